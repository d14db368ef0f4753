//! Finds members by name. A part is a member that belongs to the document, named relative to the document's folder.

use pulldoc_core::{Error, ErrorKind};

use super::{Container, Package};
use crate::container::{NameHash, ReadAt, defer_error};

/// The archive's folder that contains the document, as the length and hash of its name. The name is empty or ends in
/// `/`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RootFolder {
    len: usize,
    hash: NameHash,
}

impl RootFolder {
    pub(crate) fn at(folder: &str) -> Self {
        Self { len: folder.len(), hash: NameHash::of(folder) }
    }
}

/// What one scan of the list of members has found.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ArchiveLayout {
    /// Where the document lies.
    pub(crate) root: RootFolder,
    /// Whether two parts may have the same name, so that a lookup must go on to find the last.
    pub(crate) may_repeat: bool,
    /// How many members come before the end of the list, or before damage to it.
    pub(crate) member_count: u32,
    pub(crate) is_damaged: bool,
}

impl Default for ArchiveLayout {
    fn default() -> Self {
        Self { root: RootFolder::at(""), may_repeat: true, member_count: u32::MAX, is_damaged: false }
    }
}

impl<R: ReadAt> Package<'_, R> {
    /// Moves to the member with this name, and returns whether there is one. Of several it takes the last, which is the
    /// one that unpacking leaves.
    ///
    /// # Errors
    ///
    /// As [`next_member`](Self::next_member), except that a zip's missing directory is not reported. Once a member of
    /// this name has been found, only [`ErrorKind::Io`] is.
    pub fn open(&mut self, name: &str) -> Result<bool, Error> {
        self.rewind()?;
        let mut last = None;
        loop {
            match self.advance() {
                Ok(true) if self.member() == name => last = Some(self.member_number),
                Ok(true) => {}
                Err(error) if last.is_none() || error.kind() == ErrorKind::Io => return Err(error),
                // A member that comes before the damage is worth reading.
                Ok(false) | Err(_) => return self.reopen_member(last),
            }
        }
    }

    /// Moves to the document's part with this name.
    pub(crate) fn open_part(&mut self, name: &str) -> Result<bool, Error> {
        self.restart()?;
        let mut last = None;
        while self.advance_in_layout()? {
            if self.part() == Some(name) {
                if !self.layout.may_repeat {
                    return Ok(true);
                }
                last = Some(self.member_number);
            }
        }
        self.reopen_member(last)
    }

    /// Rescans from the start to the member with this number. Returns false for `None`.
    pub(super) fn reopen_member(&mut self, member_number: Option<u32>) -> Result<bool, Error> {
        let Some(member_number) = member_number else { return Ok(false) };
        self.restart()?;
        self.advance_to(member_number).map(|()| true)
    }

    pub(super) fn advance_to(&mut self, member_number: u32) -> Result<(), Error> {
        while self.member_number < member_number {
            if !self.advance()? {
                return Err(file_changed());
            }
        }
        Ok(())
    }

    /// Moves to the next member, and stops before a damaged entry, which [`Self::verify_list`] reports.
    pub(crate) fn advance_in_layout(&mut self) -> Result<bool, Error> {
        Ok(self.link.unwrap_or(self.member_number) < self.layout.member_count && self.advance()?)
    }

    /// The current member's name within the document, if it belongs to it.
    pub(crate) fn part(&self) -> Option<&str> {
        let RootFolder { len, hash } = self.layout.root;
        let (folder, name) = self.member().split_at_checked(len)?;
        (NameHash::of(folder) == hash).then_some(name)
    }

    /// Calls `visit` with each member's name. The caller fills in the result's `root` and `may_repeat` from those
    /// names.
    pub(crate) fn list(&mut self, mut visit: impl FnMut(&str)) -> Result<ArchiveLayout, Error> {
        self.restart()?;
        loop {
            match defer_error(self.advance())? {
                Some(true) => visit(self.member()),
                // Start again from the local headers. Earlier names are visited twice, which at worst sets
                // `may_repeat`.
                None if self.container == Container::Zip && self.directory.fall_back_to_local_headers() => {
                    self.restart()?
                }
                ended => {
                    return Ok(ArchiveLayout {
                        member_count: self.member_number,
                        is_damaged: ended.is_none(),
                        ..ArchiveLayout::default()
                    });
                }
            }
        }
    }

    pub(crate) fn set_layout(&mut self, layout: ArchiveLayout) {
        self.layout = layout;
    }

    /// Reports damage that reading the parts cannot show: to the list of members, or to a gzip around them.
    pub(crate) fn verify_list(&mut self) -> Result<(), Error> {
        if self.layout.is_damaged {
            self.restart()?;
            while self.advance()? {}
            return Err(file_changed());
        }
        self.check_directory()
    }
}

fn file_changed() -> Error {
    Error::new(ErrorKind::Io).with_message("the file changed while it was read")
}
