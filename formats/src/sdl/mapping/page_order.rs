//! The order of a volume's pages. The viewer opens at the home topic, but the file has its pop-ups and other pages of
//! level 0 ahead of that. So the body pass skips those, and the start of the file is read again for them at the end.

use super::super::parser::{SdlId, expand_id, normalize_id};
use super::super::vocabulary as sdl;

const HOME_TOPIC: &str = "_hometopic";

#[derive(Default)]
pub(super) struct PageOrder {
    /// The id that the volume gives as its `first-page`.
    pub(super) first_page: SdlId,
    /// The id of the latest page that was skipped, until the topics begin.
    skipped: SdlId,
    has_topics: bool,
    has_postponed: bool,
    is_in_remainder: bool,
}

/// What to do with a page.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PageAction {
    Read,
    Skip,
    /// All the pages have been read.
    Stop,
}

impl PageOrder {
    pub(super) fn start_page(&mut self, page: &sdl::Virpage<'_>) -> PageAction {
        if self.has_topics {
            return PageAction::Read;
        }
        let id = normalize_id(page.id());
        let is_home = !id.is_empty() && id == self.first_page
            || id == expand_id(HOME_TOPIC)
            || page.ssi().is_some_and(|ssi| ssi.eq_ignore_ascii_case(HOME_TOPIC));
        self.has_topics = is_home || page.level() > 0;
        self.skipped.clear();
        match (self.has_topics, self.is_in_remainder) {
            (true, true) => PageAction::Stop,
            (false, false) => {
                self.has_postponed = true;
                self.skipped = id;
                PageAction::Skip
            }
            _ => PageAction::Read,
        }
    }

    /// The id of the page that is being skipped, for the place of an error in it.
    pub(super) fn skipped(&self) -> &str {
        &self.skipped
    }

    pub(super) fn is_in_remainder(&self) -> bool {
        self.is_in_remainder
    }

    /// Whether some pages are still to come after the end of the file.
    pub(super) fn has_postponed(&self) -> bool {
        self.has_postponed
    }

    pub(super) fn begin_remainder(&mut self) -> bool {
        self.has_topics = false;
        self.is_in_remainder = core::mem::take(&mut self.has_postponed);
        self.is_in_remainder
    }
}
