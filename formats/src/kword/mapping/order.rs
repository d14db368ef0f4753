//! Where free (unanchored) frames come in the reading order.
//!
//! The file stores the position of each frame, but not of any paragraph. So the main text is assumed to fill its own
//! frames evenly, and a free frame is played at the point of the text that is level with it on the page.
//!
//! A *position* in the main text is the area of its frames up to that point, in square points. The *weight* of a text
//! is its length in bytes, plus [`PARAGRAPH_WEIGHT`] for each paragraph.

use core::num::NonZeroU32;

use super::super::vocabulary as kword;
use super::framesets::NamedFrameset;
use super::{FREE_FRAMES, MAIN_FRAMES};
use crate::build::terms::*;
use crate::value::Length;

/// The area of one letter of 12-point text, in square points.
const LETTER_AREA: u64 = 90;
/// The weight added for each paragraph: the letters that would fill the rest of its last line.
const PARAGRAPH_WEIGHT: u32 = 40;
/// How many frames of the main text are examined on either side of the one that a binary search finds for a free frame.
const NEARBY_FRAMES: u32 = 8;
/// An estimate of the tape that recorded text takes, in bytes for each unit of weight.
const TAPE_BYTES_PER_WEIGHT: u32 = 2;

records! {
    /// A frame's edges in points. The pages lie one below the other, so `top` and `bottom` grow through the document.
    #[derive(PartialOrd, Ord)]
    pub(super) struct FrameRect {
        top: u32,
        left: u32,
        bottom: u32,
        right: u32,
    }

    /// A frame of the main text.
    pub(super) struct MainFrame {
        rect: FrameRect,
        /// The position at which the frame starts: the total area of the frames before it.
        start: u32,
    }

    #[derive(PartialOrd, Ord)]
    pub(super) struct FreeFrame {
        /// The position in the main text at which the frame is played.
        position: u32,
        rect: FrameRect,
        recording: Id<Recording>,
    }
}

impl FrameRect {
    pub(super) fn of(frame: &kword::Frame<'_>) -> Option<Self> {
        let points = |length: Option<Length>| Some(length?.points() as u32);
        Some(Self {
            top: points(frame.top())?,
            left: points(frame.left())?,
            bottom: points(frame.bottom())?,
            right: points(frame.right())?,
        })
    }

    /// The area of the part of the frame that lies above `y`.
    fn area_above(&self, y: u32) -> u32 {
        y.min(self.bottom).saturating_sub(self.top).saturating_mul(self.right.saturating_sub(self.left))
    }

    fn area(&self) -> u32 {
        self.area_above(self.bottom)
    }
}

/// What the prescan has measured of one frameset: the weight of its text and the area of its frames.
#[derive(Clone, Copy, Default)]
struct FlowMetrics {
    number: u32,
    weight: u32,
    area: u32,
    last_frame_area: u32,
    frames: u32,
    breaks: u32,
}

#[derive(Default)]
pub(super) struct FrameOrder {
    pub(super) page_height: Option<NonZeroU32>,
    /// The frameset being prescanned, if it could be the main text or a free frame.
    candidate: Option<FlowMetrics>,
    /// Whether the document is in word-processing mode, and so has a main text that comes first in the file.
    pub(super) is_word_processing: bool,
    /// The main text: the first text in word-processing mode, and the longest in a page layout.
    main: FlowMetrics,
    main_id: Option<Id<NamedFrameset>>,
    /// How many other candidates there are. They are the free framesets.
    others: u32,
    others_weight: u32,
    /// Whether free frames are recorded and played in the main text. If not, they stay in the file's order.
    is_reordering: bool,
    /// How many frames of the main text have been read.
    main_frames: u32,
    /// The position that the main text has reached.
    reached: u32,
    /// The index of the frame that the last frame break led to, and the position at which that frame starts.
    frame: u32,
    frame_start: u32,
    /// How many free frames have been played.
    played: u32,
}

impl FrameOrder {
    pub(super) fn prescan_frameset(&mut self, number: u32) {
        self.candidate = Some(FlowMetrics { number, ..FlowMetrics::default() });
    }

    pub(super) fn prescan_frame(&mut self, frame: &kword::Frame<'_>) {
        if let Some(flow) = &mut self.candidate {
            flow.last_frame_area = FrameRect::of(frame).map_or(0, |rect| rect.area());
            flow.area = flow.area.saturating_add(flow.last_frame_area);
            flow.frames = flow.frames.saturating_add(1);
        }
    }

    #[inline]
    pub(super) fn prescan_text(&mut self, text: &str) {
        if let Some(flow) = &mut self.candidate {
            flow.weight = flow.weight.saturating_add(text.len() as u32);
        }
    }

    pub(super) fn prescan_paragraph(&mut self, has_break: bool) {
        if let Some(flow) = &mut self.candidate {
            flow.weight = flow.weight.saturating_add(PARAGRAPH_WEIGHT);
            flow.breaks = flow.breaks.saturating_add(has_break.into());
        }
    }

    /// Makes the candidate the main text or counts it as free, unless it is anchored. `is_anchored` reflects only the
    /// anchors seen so far, but an anchor seldom follows its frameset.
    pub(super) fn prescan_frameset_end(&mut self, id: Option<Id<NamedFrameset>>, is_anchored: bool) {
        let Some(mut flow) = self.candidate.take().filter(|_| !is_anchored) else { return };
        let is_settled = self.is_word_processing && self.main.weight > 0;
        if flow.weight > self.main.weight && !is_settled || self.main.number == 0 {
            self.main_id = id;
            core::mem::swap(&mut flow, &mut self.main);
        }
        self.others += u32::from(flow.number != 0);
        self.others_weight = self.others_weight.saturating_add(flow.weight);
    }

    /// Called after the prescan. Returns whether free frames are to be recorded and reordered: there must be some, and
    /// a main text, and they must be small enough to buffer.
    pub(super) fn decide_reordering(&mut self, has_free_tables: bool, out: &Builder<'_>) -> bool {
        let buffered_bytes = self
            .others_weight
            .saturating_add(self.others.saturating_mul(PARAGRAPH_WEIGHT))
            .saturating_mul(TAPE_BYTES_PER_WEIGHT);
        let has_main = self.main.area > 0 && !self.main_id.is_some_and(|id| out.store().get(id).is_anchored);
        self.is_reordering =
            (self.others > 0 || has_free_tables) && has_main && out.may_buffer(buffered_bytes);
        self.is_reordering
    }

    /// Whether the frameset with this number is the main text, and `None` if frames stay in the file's order.
    pub(super) fn is_main(&self, number: u32) -> Option<bool> {
        self.is_reordering.then_some(number == self.main.number)
    }

    pub(super) fn add_main_frame(&mut self, rect: FrameRect, out: &mut Builder<'_>) {
        let before = self.main_frames.checked_sub(1).and_then(|last| out.store().look_up(MAIN_FRAMES, &last));
        let start = before.map_or(0, |before| before.start.saturating_add(before.rect.area()));
        out.store_mut().insert(MAIN_FRAMES, &self.main_frames, &MainFrame { rect, start });
        self.main_frames += 1;
    }

    /// Adds a free frame. A frame without coordinates is sorted last.
    pub(super) fn add_free_frame(rect: Option<FrameRect>, recording: Id<Recording>, out: &mut Builder<'_>) {
        let rect = rect.unwrap_or(FrameRect { top: u32::MAX, ..FrameRect::default() });
        FREE_FRAMES.push(&FreeFrame { position: 0, rect, recording }, out);
    }

    /// Called after the recording pass. Computes the position of each free frame, and sorts the frames by it.
    pub(super) fn sort(&self, out: &mut Builder<'_>) {
        for index in 0..FREE_FRAMES.len(out) {
            let Some(free) = FREE_FRAMES.get(index, out) else {
                return;
            };
            FREE_FRAMES.fill(
                index..index + 1,
                &FreeFrame { position: self.position(free.rect, out), ..free },
                out,
            );
        }
        FREE_FRAMES.sort_from::<{ FreeFrame::SIZE }>(0, out);
    }

    /// The position in the main text that is level with the top of a free frame. It is taken from a main frame on the
    /// same page that overlaps the free one horizontally, or else from the last main frame that starts no lower.
    fn position(&self, free: FrameRect, out: &Builder<'_>) -> u32 {
        let page = |rect: FrameRect| self.page_height.map(|height| rect.top / height);
        // The main frames are in page order, but in any order within a page. So a binary search finds only the
        // neighbourhood, which is then scanned.
        let mut near = 0..self.main_frames;
        while near.len() > 1 {
            let middle = near.start.midpoint(near.end);
            let is_above =
                out.store().look_up(MAIN_FRAMES, &middle).is_some_and(|frame| frame.rect.top <= free.top);
            near = if is_above { middle..near.end } else { near.start..middle };
        }
        let near = near.start.saturating_sub(NEARBY_FRAMES)..near.end.saturating_add(NEARBY_FRAMES);
        let mut in_column = None;
        let mut in_any = 0;
        for MainFrame { rect: frame, start } in
            near.filter_map(|index| out.store().look_up(MAIN_FRAMES, &index))
        {
            // The added point puts a frame after a paragraph that starts at the same height.
            let position = start.saturating_add(frame.area_above(free.top.saturating_add(1)));
            let is_in_column =
                page(frame) == page(free) && frame.left < free.right && free.left < frame.right;
            if is_in_column && (frame.top <= free.top || in_column.is_none()) {
                in_column = Some(position);
            }
            if frame.top <= free.top {
                in_any = position;
            }
        }
        in_column.unwrap_or(in_any)
    }

    /// Advances the position in the main text by a paragraph of `len` bytes.
    pub(super) fn advance(&mut self, len: u32) {
        let FlowMetrics { weight, area, last_frame_area, frames, breaks, .. } = self.main;
        let natural_area = u64::from(weight) * LETTER_AREA;
        // The text has filled all of its frames but the last, and one for each break.
        let unfilled = (area / frames.max(1)).saturating_mul(breaks).saturating_add(last_frame_area);
        let min_area = area.saturating_sub(unfilled);
        let filled_area = natural_area.clamp(min_area.into(), area.into());
        let share = filled_area * u64::from(len.saturating_add(PARAGRAPH_WEIGHT).min(weight))
            / u64::from(weight.max(1));
        self.reached = self.reached.saturating_add(share as u32);
    }

    /// Advances the position to the start of the main text's next frame, for a page or column break.
    pub(super) fn break_frame(&mut self, out: &Builder<'_>) {
        while self.frame_start <= self.reached
            && let Some(frame) = out.store().look_up(MAIN_FRAMES, &self.frame)
        {
            self.frame += 1;
            self.frame_start = frame.start.saturating_add(frame.rect.area());
        }
        self.reached = self.reached.max(self.frame_start);
    }

    /// Plays the free frames whose position the main text has reached or, if `is_at_end`, all that remain.
    pub(super) fn play_reached_frames(&mut self, is_at_end: bool, out: &mut Builder<'_>) {
        while let Some(free) = FREE_FRAMES
            .get(self.played, out)
            .filter(|free| is_at_end || free.position <= self.reached && free.position < self.main.area)
        {
            self.played += 1;
            out.end_flat_lists();
            out.tape().play(free.recording);
        }
    }
}
