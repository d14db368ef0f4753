//! Members of a tar archive whose bytes are elsewhere.

use pulldoc_core::{Error, ErrorKind};

use super::Package;
use crate::budget::Decompression;
use crate::container::tar::Content;
use crate::container::{NameHash, ReadAt};

/// What passing a member weighs, in inflated bytes.
const HEADER_COST: u64 = 128;

impl<R: ReadAt> Package<'_, R> {
    /// Why the current member cannot be given under its name, if it cannot.
    pub(crate) fn obstacle(&self) -> Option<Error> {
        let tar = &self.stream.source;
        let message = match tar.content {
            Content::Unreadable(reason) if cfg!(feature = "tar") => reason,
            _ if !tar.is_name_complete => "a member whose name is too long is passed over",
            _ => return None,
        };
        Some(Error::new(ErrorKind::PassedOver).with_message(message).in_member(self.member()))
    }

    /// Moves to the bytes that the current member stands for, and keeps its name.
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
            // All before the link is gone over twice, so a few links could cost as much as a bomb.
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

    /// Goes on from a link's target to the link.
    pub(super) fn return_from_link(&mut self) -> Result<(), Error> {
        self.link.take().map_or(Ok(()), |link| self.advance_to(link))
    }
}
