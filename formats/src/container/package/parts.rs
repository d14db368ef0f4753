//! Finding a member by its name, and the parts of the document that an archive holds.

use pulldoc_core::Error;

use super::Package;
use crate::container::ReadAt;
use crate::container::name::{MemberName, name_hash};

impl<R: ReadAt> Package<'_, R> {
    /// Moves to the member with this name, and tells whether there is one.
    pub fn open(&mut self, name: &str) -> Result<bool, Error> {
        self.seek_member(|package| package.member() == name)
    }

    /// Moves to the document's part with this name.
    pub(crate) fn open_part(&mut self, name: &str) -> Result<bool, Error> {
        self.seek_member(|package| package.part() == Some(name))
    }

    fn seek_member(&mut self, is_wanted: impl Fn(&Self) -> bool) -> Result<bool, Error> {
        self.rewind()?;
        while self.advance()? {
            if is_wanted(self) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The current member's name within the document, if it belongs to it.
    pub(crate) fn part(&self) -> Option<&str> {
        let (folder, name) = self.member().split_at_checked(self.root.0)?;
        (name_hash(folder.as_bytes()) == self.root.1).then_some(name)
    }

    /// Finds the document's main part: the best of these in the outermost folder that has one.
    pub(crate) fn find_main_part(
        &mut self,
        parts: &[Option<&'static str>],
    ) -> Result<Option<&'static str>, Error> {
        self.rewind()?;
        let mut best = None;
        loop {
            match self.advance() {
                Ok(true) => {}
                Err(error) if best.is_none() => return Err(error),
                // Whatever was found before the damage is worth reading.
                _ => return Ok(best.and_then(|(_, index): (usize, usize)| parts[index])),
            }
            let name: &MemberName = &self.stream.source.name;
            let (folder, file) = name.split_at(name.rfind('/').map_or(0, |at| at + 1));
            let rank = parts
                .iter()
                .position(|part| *part == Some(file))
                .map(|index| (folder.matches('/').count(), index));
            // These folders hold embedded documents, which must not pass for the whole.
            let is_embedded = folder.starts_with("Object")
                || folder.strip_prefix("part").is_some_and(|rest| rest.starts_with(char::is_numeric));
            if rank.is_some() && !is_embedded && (best.is_none() || rank < best) {
                best = rank;
                self.root = (folder.len(), name_hash(folder.as_bytes()));
            }
            if best == Some((0, 0)) {
                return Ok(parts[0]);
            }
        }
    }
}
