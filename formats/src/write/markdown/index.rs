//! Writes a stored table of contents, or another index, as nested lists. Its entries are paragraphs, whose indents give
//! their levels.

use alloc::vec::Vec;

use super::flow::{BlockFlow, Marker};

/// As many levels as an outline has. Deeper entries join the last.
const MAX_LEVELS: usize = 10;
/// Indents that differ by less than this many points are of one level.
const TOLERANCE: f32 = 2.0;

#[derive(Debug, Default)]
pub(super) struct IndexLists {
    /// The indent of each open list, in points. Each has an open item.
    indents: Vec<f32>,
}

impl IndexLists {
    /// Opens the item for an entry with this indent.
    pub(super) fn begin_entry(&mut self, indent: f32, flow: &mut BlockFlow) {
        while matches!(self.indents[..], [.., outer, _] if indent < outer + TOLERANCE) {
            self.end_list(flow);
        }
        let is_full = self.indents.len() == MAX_LEVELS;
        match self.indents.last_mut() {
            Some(last) if indent < *last + TOLERANCE || is_full => {
                *last = indent;
                flow.end_container();
            }
            _ => {
                self.indents.push(indent);
                flow.begin_list();
            }
        }
        flow.begin_item(Some(Marker::Bullet));
    }

    /// Closes the lists, ahead of anything that is no entry.
    #[inline]
    pub(super) fn end(&mut self, flow: &mut BlockFlow) {
        while !self.indents.is_empty() {
            self.end_list(flow);
        }
    }

    fn end_list(&mut self, flow: &mut BlockFlow) {
        self.indents.pop();
        flow.end_container();
        flow.end_container();
    }
}
