//! Finds the sections that have a redline: a second copy of the text, with the changes marked. Unless changes are
//! accepted, the redline replaces the lines that precede it. Those must then be skipped, so an earlier pass looks for
//! it.

use super::super::vocabulary::Element;
use super::REDLINES;
use crate::build::terms::*;

/// The depth of a section in `ordered-sections` or `attached-sections`.
const SECTION_DEPTH: u32 = 4;

records! {
    /// Identifies a `latest` element by its section's number and its index in that section. Each pass skips different
    /// content but sees every section's start tag, so the key is the same in all passes.
    pub(super) struct LatestKey {
        is_attached: bool,
        section: u32,
        index: u16,
    }
}

#[derive(Default)]
pub(super) struct Redlines {
    ordered_sections: u32,
    attached_sections: u32,
    latest: LatestKey,
}

impl Redlines {
    /// Updates the current key. Called for each start tag outside the metadata and the comments.
    pub(super) fn count(&mut self, element: Element, is_attached: bool, out: &Builder<'_>) {
        use Element::*;
        match element {
            Paragraph | Heading | Table | Image | Formula | ListItem | BulletItem | NumberedItem
                if out.depth() <= SECTION_DEPTH =>
            {
                let count =
                    if is_attached { &mut self.attached_sections } else { &mut self.ordered_sections };
                *count = count.saturating_add(1);
                self.latest = LatestKey { is_attached, section: *count, index: 0 };
            }
            Latest => self.latest.index = self.latest.index.saturating_add(1),
            _ => {}
        }
    }

    /// Notes that the most recent `latest` has a redline.
    pub(super) fn mark(&self, out: &mut Builder<'_>) {
        out.store_mut().entry(REDLINES, &self.latest);
    }

    pub(super) fn has_redline(&self, out: &Builder<'_>) -> bool {
        out.store().find(REDLINES, &self.latest).is_some()
    }
}
