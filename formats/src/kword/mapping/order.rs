//! Where free frames come in the main text.
//!
//! The file has the place of each frame, but not of any paragraph. So the main text is taken to fill its own frames
//! evenly, and a free frame comes at the point that is level with it.

use core::num::NonZeroU32;

use super::super::vocabulary as kword;
use super::framesets::NamedFrameset;
use super::{FREE_FRAMES, MAIN_FRAMES};
use crate::build::terms::*;
use crate::value::Length;

/// The square points that a letter of 12 points takes.
const LETTER_AREA: u64 = 90;
/// The letters that would fill the rest of a paragraph's last line.
const PARAGRAPH_WEIGHT: u32 = 40;
/// Frames of the main text that are looked at on either side of a free one.
const NEARBY_FRAMES: u32 = 8;
/// What a paragraph takes on the tape beside its text, in such weights.
const TAPE_BYTES_PER_WEIGHT: u32 = 2;

records! {
    /// In points, with the pages one below the other.
    #[derive(PartialOrd, Ord)]
    pub(super) struct FrameRect {
        top: u32,
        left: u32,
        bottom: u32,
        right: u32,
    }

    pub(super) struct MainFrame {
        rect: FrameRect,
        /// The size of those before it.
        start: u32,
    }

    #[derive(PartialOrd, Ord)]
    pub(super) struct FreeFrame {
        /// How much of the main text's frames lies ahead of it, in square points.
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

    /// How much of it lies above a level.
    fn area_above(&self, y: u32) -> u32 {
        y.min(self.bottom).saturating_sub(self.top).saturating_mul(self.right.saturating_sub(self.left))
    }

    fn area(&self) -> u32 {
        self.area_above(self.bottom)
    }
}

/// What the survey has found of one frameset.
#[derive(Clone, Copy, Default)]
struct FlowMetrics {
    number: u32,
    weight: u32,
    area: u32,
    last_frame_area: u32,
    has_breaks: bool,
}

#[derive(Default)]
pub(super) struct FrameOrder {
    pub(super) page_height: Option<NonZeroU32>,
    /// The one that the survey is in, if it could be free.
    candidate: Option<FlowMetrics>,
    /// The document has a main text of its own, which comes first in the file.
    pub(super) is_word_processing: bool,
    /// That, or in a page layout the longest text.
    main: FlowMetrics,
    main_id: Option<Id<NamedFrameset>>,
    others: u32,
    others_weight: u32,
    /// Free frames are recorded, and played in the main text.
    is_reordering: bool,
    /// How many frames of the main text have been read.
    main_frames: u32,
    /// How far the main text has come, in square points, and the frame that it is in with where that starts.
    reached: u32,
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
            flow.has_breaks |= has_break;
        }
    }

    /// `is_anchored` is as far as is known. An anchor seldom follows its frameset.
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

    /// Takes the end of the survey. Returns whether free frames are to be recorded.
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

    /// One without a place comes last.
    pub(super) fn add_free_frame(rect: Option<FrameRect>, recording: Id<Recording>, out: &mut Builder<'_>) {
        let rect = rect.unwrap_or(FrameRect { top: u32::MAX, ..FrameRect::default() });
        FREE_FRAMES.push(&FreeFrame { position: 0, rect, recording }, out);
    }

    /// Takes the end of the recording pass.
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

    /// Level with the frame in its own column, or else in whichever has started last.
    fn position(&self, free: FrameRect, out: &Builder<'_>) -> u32 {
        let page = |rect: FrameRect| self.page_height.map(|height| rect.top / height);
        // The frames go down the pages, though within a page in any order.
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
            // What starts level with a paragraph comes after it.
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

    /// Moves on in the main text by a paragraph of this many bytes.
    pub(super) fn advance(&mut self, len: u32) {
        let FlowMetrics { weight, area, last_frame_area, has_breaks, .. } = self.main;
        let natural_area = u64::from(weight) * LETTER_AREA;
        // Without breaks, the text has filled all of its frames but the last.
        let min_area = if has_breaks { 0 } else { area.saturating_sub(last_frame_area) };
        let filled_area = natural_area.clamp(min_area.into(), area.into());
        let share = filled_area * u64::from(len.saturating_add(PARAGRAPH_WEIGHT).min(weight))
            / u64::from(weight.max(1));
        self.reached = self.reached.saturating_add(share as u32);
    }

    /// Moves on to the next frame of the main text.
    pub(super) fn break_frame(&mut self, out: &Builder<'_>) {
        while self.frame_start <= self.reached
            && let Some(frame) = out.store().look_up(MAIN_FRAMES, &self.frame)
        {
            self.frame += 1;
            self.frame_start = frame.start.saturating_add(frame.rect.area());
        }
        self.reached = self.reached.max(self.frame_start);
    }

    /// Gives the free frames that the main text has reached, or at its end all.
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
