//! Frames and pictures that are anchored to a page. The file has them all ahead of its first paragraph, so each is
//! recorded, and played when the text reaches its place.
//!
//! The file tells on which page a paragraph is, but not how far down. That is estimated from the amount of text. The
//! estimate uses no style, so that the order is the same if only words are wanted.

use super::super::vocabulary::Element;
use super::frames::Placement;
use super::{Mapper, PAGE_FLOATS};
use crate::build::terms::*;
use crate::event::TagEnd;

// These are in points, for 12-point text on A4 paper.
const TOP_MARGIN: f32 = 57.0;
const TEXT_HEIGHT: f32 = 728.0;
/// The height that a letter adds. A line of 15 points has about 75, without its spaces.
const LETTER_HEIGHT: f32 = 0.2;
/// The height that a paragraph or a row adds to that of its letters.
const BLOCK_HEIGHT: f32 = 15.0;
/// The same for a heading, which is larger and has space above it.
const HEADING_HEIGHT: f32 = 32.0;

records! {
    #[derive(PartialOrd, Ord)]
    pub(super) struct PageFloat {
        page: u32,
        /// See [`Float::order`].
        order: i32,
        recording: Id<Recording>,
        /// The top edge, in points below the top margin.
        top: u32,
        /// The height, if text has to go on below the float.
        height: u32,
    }
}

/// How much of the current page has been read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// What is above the latest text.
    Text,
    WholePage,
}

#[derive(Default)]
pub(super) struct PageFloats {
    /// How many of [`PAGE_FLOATS`] have not been played. They are the last ones.
    waiting: u32,
    /// The letters on the current page. They are counted as a whole number, so that it does not matter how text is
    /// split.
    letters: u32,
    /// The height of all else on the current page.
    height: f32,
    /// The pages that the text must have filled, in a file that stores no soft breaks.
    filled_pages: u32,
}

impl PageFloats {
    pub(super) fn start_page(&mut self) {
        self.letters = 0;
        self.height = 0.0;
    }

    fn reached(&self) -> f32 {
        self.height + self.letters as f32 * LETTER_HEIGHT
    }
}

/// Puts the floats in reading order, once all have been recorded.
pub(super) fn sort(out: &mut Builder<'_>) {
    if HAS_FIDELITY {
        PAGE_FLOATS.sort_from::<{ PageFloat::SIZE }>(0, out);
    }
}

/// Whether content at this point takes room from the main text.
fn is_on_page(out: &Builder<'_>) -> bool {
    !out.scope().has(ScopeFlags::IN_FRAME | ScopeFlags::IN_NOTE) && !out.scope().in_formula()
}

impl Mapper {
    #[inline(always)]
    pub(super) fn has_waiting_floats(&self) -> bool {
        HAS_FIDELITY && self.layout.pages.floats.waiting > 0
    }

    /// Records the current element's blocks, if they are anchored to a page. They stay in place if the text has begun,
    /// since a recording keeps all of the tape before it, or if memory is short.
    pub(super) fn record_for_page(&mut self, placement: Placement, out: &mut Builder<'_>) {
        let Placement { float, height, page: Some(page) } = placement else { return };
        let pages = &mut self.layout.pages;
        if pages.has_started || !out.may_break_page() || out.scope().container().is_some() {
            return;
        }
        if !out.is_short_of_memory() {
            let recording = out.store_mut().anonymous();
            let top = (float.y.points() - TOP_MARGIN) as u32;
            let height = if float.is_wide() { height.points() as u32 } else { 0 };
            PAGE_FLOATS
                .push(&PageFloat { page: page.get(), order: float.order(), recording, top, height }, out);
            pages.floats.waiting = PAGE_FLOATS.len(out);
            out.tape().play_last(recording);
            out.tape().record(recording);
        }
    }

    #[inline(never)]
    pub(super) fn measure_text(&mut self, text: &str, out: &Builder<'_>) {
        if is_on_page(out) {
            let floats = &mut self.layout.pages.floats;
            let letters = text.chars().filter(|letter| !letter.is_ascii_whitespace()).count();
            floats.letters = floats.letters.saturating_add(letters as u32);
        }
    }

    /// Adds the height of a frame or picture that is anchored in the text.
    pub(super) fn measure_frame(&mut self, height: f32, out: &Builder<'_>) {
        if self.layout.pages.has_started && is_on_page(out) {
            self.layout.pages.floats.height += height;
        }
    }

    /// Handles an end tag. After a paragraph of the main text, plays the floats that it has reached.
    #[inline(never)]
    pub(super) fn measure_block(&mut self, element: Element, out: &mut Builder<'_>) {
        let is_paragraph = matches!(element, Element::Paragraph | Element::Heading)
            && out.scope().in_paragraph()
            && out.may_break_page();
        if is_paragraph || element == Element::TableRow && is_on_page(out) {
            self.layout.pages.floats.height +=
                if element == Element::Heading { HEADING_HEIGHT } else { BLOCK_HEIGHT };
        }
        // A float that would part a heading from its text waits for the next block.
        if is_paragraph && element == Element::Paragraph {
            self.play_floats(Reach::Text, out, |recording, out| out.tape().play_after_paragraph(recording));
        }
    }

    /// Plays the floats that are above the next paragraph or table, unless that is in a list.
    #[inline]
    pub(super) fn play_floats_before_block(&mut self, reach: Reach, out: &mut Builder<'_>) {
        if self.has_waiting_floats()
            && self.pending_item.is_none()
            && matches!(out.scope().container(), None | Some(TagEnd::Section))
        {
            self.play_floats(reach, out, |recording, out| out.tape().play(recording));
        }
    }

    fn play_floats(
        &mut self,
        reach: Reach,
        out: &mut Builder<'_>,
        play: fn(Id<Recording>, &mut Builder<'_>),
    ) {
        let pages = &mut self.layout.pages;
        let floats = &mut pages.floats;
        if !pages.has_soft_breaks && floats.reached() > TEXT_HEIGHT {
            let filled = (floats.reached() / TEXT_HEIGHT) as u32;
            floats.filled_pages = floats.filled_pages.saturating_add(filled);
            floats.height -= filled as f32 * TEXT_HEIGHT;
        }
        let page = out.page().saturating_add(floats.filled_pages);
        while let Some(float) = PAGE_FLOATS.get(PAGE_FLOATS.len(out).saturating_sub(floats.waiting), out) {
            // The float is next once no further line fits above it.
            let is_reached = reach == Reach::WholePage || float.top as f32 <= floats.reached() + BLOCK_HEIGHT;
            if float.page > page || float.page == page && !is_reached {
                return;
            }
            floats.waiting -= 1;
            if float.page == page && float.height > 0 {
                // The text goes on at the float's lower edge or below, which corrects an estimate that fell short.
                floats.height += (float.top as f32 - floats.reached()).max(0.0) + float.height as f32;
            }
            play(float.recording, out);
        }
    }
}
