//! Finding a member by its name, and the parts of the document that an archive holds.

use pulldoc_core::{Error, ErrorKind};

use super::{Container, Package};
use crate::container::{NameHash, ReadAt, despite_damage};

/// A folder in an archive. Its name is empty or ends in `/`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Root {
    len: usize,
    hash: NameHash,
}

impl Root {
    pub(crate) fn at(folder: &str) -> Self {
        Self { len: folder.len(), hash: NameHash::of(folder) }
    }
}

/// What one reading of the list of members has shown.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    /// Where the document lies.
    pub(crate) root: Root,
    /// Two parts may have one name, so that the first to be found need not count.
    pub(crate) may_repeat: bool,
    /// How many members come before the end of the list, or before damage to it.
    pub(crate) member_count: u32,
    pub(crate) is_damaged: bool,
}

impl Default for Layout {
    fn default() -> Self {
        Self { root: Root::at(""), may_repeat: true, member_count: u32::MAX, is_damaged: false }
    }
}

impl<R: ReadAt> Package<'_, R> {
    /// Moves to the member with this name, and tells whether there is one. Of several, it is the last, which is the
    /// one that unpacking leaves.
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

    /// Moves to the member that was current when this many had been passed, and tells whether there is one.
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

    /// Moves to the next member, and stops short of the damage that [`Self::verify_list`] reports.
    pub(crate) fn advance_in_layout(&mut self) -> Result<bool, Error> {
        Ok(self.link.unwrap_or(self.member_number) < self.layout.member_count && self.advance()?)
    }

    /// The current member's name within the document, if it belongs to it.
    pub(crate) fn part(&self) -> Option<&str> {
        let Root { len, hash } = self.layout.root;
        let (folder, name) = self.member().split_at_checked(len)?;
        (NameHash::of(folder) == hash).then_some(name)
    }

    /// Shows `visit` each member's name. The layout that it gives lacks what only the names can tell.
    pub(crate) fn list(&mut self, mut visit: impl FnMut(&str)) -> Result<Layout, Error> {
        self.restart()?;
        loop {
            match despite_damage(self.advance())? {
                Some(true) => visit(self.member()),
                // The names before the damage come again, which only makes the look-ups careful.
                None if self.container == Container::Zip && self.directory.fall_back_to_local_headers() => {
                    self.restart()?
                }
                ended => {
                    return Ok(Layout {
                        member_count: self.member_number,
                        is_damaged: ended.is_none(),
                        ..Layout::default()
                    });
                }
            }
        }
    }

    pub(crate) fn set_layout(&mut self, layout: Layout) {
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
