//! Follows the hard links of a tar archive, and reports members that cannot be read.

use pulldoc_core::{Error, ErrorKind};

use super::Package;
use crate::budget::Decompression;
use crate::container::tar::Content;
use crate::container::{NameHash, ReadAt};

/// The work of skipping one member, in inflated bytes.
const HEADER_COST: u64 = 128;

impl<R: ReadAt> Package<'_, R> {
    /// A warning that says why the current member must be skipped, or `None` if it can be read.
    pub(crate) fn skip_warning(&self) -> Option<Error> {
        let tar = &self.stream.source;
        let message = match tar.content {
            Content::Unreadable(reason) if cfg!(feature = "tar") => reason,
            _ if !tar.is_name_complete => "a member whose name is too long is passed over",
            _ => return None,
        };
        Some(Error::new(ErrorKind::PassedOver).with_message(message).in_member(self.member()))
    }

    /// Moves to the target of the current hard link, but keeps the link's name.
    #[cold]
    #[inline(never)]
    pub(super) fn follow_link(&mut self) -> Result<(), Error> {
        let name = self.stream.source.name.clone();
        let link = self.member_number;
        let followed = self.find_target();
        self.stream.source.name = name;
        self.link = Some(link);
        if followed.is_err() && !matches!(self.stream.source.content, Content::Unreadable(_)) {
            self.stream.source.content = Content::Unreadable("a hard link whose file cannot be reached");
        }
        followed
    }

    fn find_target(&mut self) -> Result<(), Error> {
        loop {
            let target = match self.stream.source.content {
                Content::Here => return Ok(()),
                Content::Linked(target) => target,
                Content::Unreadable(reason) => {
                    return Err(Error::new(ErrorKind::Unsupported).with_message(reason));
                }
            };
            // Everything before the link is scanned twice, so a few links could cost as much as a bomb.
            let member_number = u64::from(self.member_number);
            let inflated = self.decoder().meter.written;
            self.charge_link_work(member_number * HEADER_COST + inflated / 2)?;
            let link = self.member_number;
            let mut found = None;
            self.restart()?;
            while self.member_number + 1 < link {
                self.advance_to(self.member_number + 1)?;
                if NameHash::of(self.member()) == target {
                    found = Some(self.member_number);
                }
            }
            if !self.reopen_member(found)? {
                return Err(Error::new(ErrorKind::NotFound).with_message("a hard link to no earlier member"));
            }
            self.charge_link_work(self.stream.source.left.unwrap_or(0))?;
        }
    }

    fn charge_link_work(&mut self, bytes: u64) -> Result<(), Error> {
        self.link_work = self.link_work.saturating_add(bytes);
        Decompression { read: self.size, written: 0 }.add_work(self.link_work, &self.decoder().limits)
    }

    /// Advances from a link's target back to the link, if one was followed.
    pub(super) fn return_from_link(&mut self) -> Result<(), Error> {
        self.link.take().map_or(Ok(()), |link| self.advance_to(link))
    }
}
