//! A direct-mapped cache of the layouts that paragraphs have been given. Composing one takes several lookups and
//! copies, and most paragraphs repeat one of a few.

use super::labels::LevelRef;
use crate::build::terms::*;

/// Without the feature `fast` there is no cache, which saves RAM in firmware.
const SLOTS: usize = if cfg!(feature = "fast") { 32 } else { 0 };

/// All that a paragraph's layout depends on, as long as no style or setting changes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LayoutKey {
    pub(super) style: Id<NamedStyle>,
    /// The level of a list or of the outline, and whether the paragraph has its label.
    pub(super) level: Option<(LevelRef, bool)>,
}

#[derive(Default)]
pub(super) struct LayoutCache([Option<(LayoutKey, Id<StoredLayout>)>; SLOTS]);

impl LayoutKey {
    fn slot(self) -> usize {
        let level =
            self.level.map_or(0, |(level, _)| level.style.map_or(0, |id| id.offset().get()) ^ level.index);
        ((self.style.offset().get() ^ level.rotate_left(16)).wrapping_mul(0x9E37_79B1) >> 27) as usize
    }
}

impl LayoutCache {
    pub(super) fn get(&self, key: LayoutKey) -> Option<Id<StoredLayout>> {
        self.0.get(key.slot())?.filter(|(cached, _)| *cached == key).map(|(_, layout)| layout)
    }

    pub(super) fn insert(&mut self, key: LayoutKey, layout: Id<StoredLayout>) {
        if let Some(slot) = self.0.get_mut(key.slot()) {
            *slot = Some((key, layout));
        }
    }
}
