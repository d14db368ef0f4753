//! Paragraphs. A paragraph's runs and layout follow its text in the file, so all three are buffered and the paragraph
//! is emitted at its end tag.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::run::FormatRun;
use super::super::text::utf16_units;
use super::super::vocabulary::Element;
use super::counters::CounterState;
use super::runs::{BufferedRun, RunKind};
use super::styles::named_heading_level;
use super::{Mapper, PARAGRAPH_LAYOUT, RUN_OF_UNIT, RUN_STRINGS, RUNS, STYLES, TEXT};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::layout::Break;
use crate::event::properties::{BREAK_AFTER, BREAK_BEFORE, TAB_INTERVAL};

#[derive(Default)]
pub(super) struct ParagraphState {
    /// The depth of the `PARAGRAPH` element, while that is open.
    pub(super) depth: Option<u32>,
    pub(super) in_formats: bool,
    /// The run whose `FORMAT` is open.
    run: Option<BufferedRun>,
    /// Whether the paragraph emitted last was a heading.
    was_heading: bool,
    /// Whether a paragraph has been emitted since the latest forced break. If not, a further break starts no page.
    has_content_on_page: bool,
    chapters: CounterState,
    lists: CounterState,
}

impl ParagraphState {
    pub(super) fn is_open(&self) -> bool {
        self.depth.is_some()
    }

    pub(super) fn restart_counters(&mut self) {
        self.chapters = CounterState::default();
        self.lists = CounterState::default();
    }

    pub(super) fn end_run(&mut self, out: &mut Builder<'_>) {
        if let Some(run) = self.run.take() {
            RUNS.push(&run, out);
        }
    }
}

impl Mapper {
    pub(super) fn start_paragraph(&mut self, out: &mut Builder<'_>) {
        TEXT.clear(out);
        RUNS.clear(out);
        RUN_STRINGS.clear(out);
        RUN_OF_UNIT.clear(out);
        self.paragraph.depth = Some(out.depth());
        self.layout = Default::default();
    }

    pub(super) fn start_in_paragraph(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match (element, &mut self.paragraph.run) {
            (Element::ParagraphText, _) => out.capture(TEXT),
            (Element::Formats, _) => self.paragraph.in_formats = true,
            (Element::Format, None) if self.paragraph.in_formats => {
                self.paragraph.run = Some(BufferedRun::new(&FormatRun::new(*tag)))
            }
            (_, Some(run)) => run.read(element, tag, self.framesets.document, out),
            (_, None) => self.layout.read(element, tag, self.framesets.document, out),
        }
    }

    pub(super) fn emit_paragraph(&mut self, out: &mut Builder<'_>) {
        if self.paragraph.depth.take().is_none() {
            return;
        }
        self.paragraph.end_run(out);
        self.paragraph.in_formats = false;
        let mut text = RunCursor::new(out);
        if self.layout.breaks_before {
            self.break_frame(out);
        }
        if self.framesets.is_in_main() {
            // Free frames wait if playing them here would split a list, or separate a heading from its text.
            if !(self.layout.counter.is_some() && out.scope().container() == Some(TagEnd::Item)
                || self.paragraph.was_heading)
            {
                self.framesets.order.play_reached_frames(false, out);
            }
            self.framesets.order.advance(text.all.len());
        }
        // Tables and text frames that are anchored before the first character go ahead of the paragraph.
        while let Some(run) = text.run(out).filter(|run| run.kind == RunKind::AnchoredBlocks) {
            out.end_flat_lists();
            if let Some(anchored) = run.recording {
                out.tape().play(anchored);
            }
            text = text.after(&run, out);
        }
        if text.at == 0 || !text.is_at_end() {
            self.open_paragraph(out);
            if out.wanted().layout() {
                self.lay_out_paragraph(out);
            }
            self.framesets.emit_bookmarks(out);
            // KWord saves an empty paragraph as one space.
            let is_blank = out.store().read_bytes(text.all) == b" ";
            while !text.is_at_end() && !is_blank && !out.has_failed() {
                out.as_child(|out| text = text.emit_piece(out));
            }
            out.close_element();
        }
        if out.wanted().layout() && out.may_break_page() {
            self.paragraph.has_content_on_page = true;
        }
        if self.layout.breaks_after {
            self.break_frame(out);
        }
        self.framesets.count_paragraph();
    }

    fn break_frame(&mut self, out: &mut Builder<'_>) {
        out.end_flat_lists();
        let starts_page = out.wanted().layout()
            && out.may_break_page()
            && core::mem::take(&mut self.paragraph.has_content_on_page)
            && self.framesets.paper.forced_break() == Break::Page;
        if starts_page {
            out.page_break()
        } else {
            out.column_break()
        }
        if self.framesets.is_in_main() {
            self.framesets.order.break_frame(out);
        }
    }

    /// Gives the paragraph that has just been opened its layout.
    fn lay_out_paragraph(&self, out: &mut Builder<'_>) {
        let own = &self.layout;
        // From 1.2 on, KWord saves all of a paragraph's layout but its zeros, and takes none of it from the style. It
        // always saves the alignment. Older files and those of other programs may leave the layout to the style.
        let is_complete = self.syntax >= 3 && own.style.alignment().is_some();
        let style = self.defined_style(out).or_else(|| self.standard_style(out)).filter(|_| !is_complete);
        let mut layout = out.stored_layout(style);
        layout.apply(&PARAGRAPH_LAYOUT.load(out));
        let paper = &self.framesets.paper;
        layout.update(TAB_INTERVAL, paper.tab_interval);
        layout.update(BREAK_BEFORE, own.breaks_before.then(|| paper.forced_break()));
        layout.update(BREAK_AFTER, own.breaks_after.then(|| paper.forced_break()));
        out.set_layout(&layout);
    }

    #[inline(always)]
    fn defined_style(&self, out: &Builder<'_>) -> Option<Id<NamedStyle>> {
        self.layout.name.filter(|&name| out.styles().is_defined(name))
    }

    #[inline(always)]
    fn standard_style(&self, out: &Builder<'_>) -> Option<Id<NamedStyle>> {
        out.store().find(STYLES.of(self.framesets.document), "Standard")
    }

    fn open_paragraph(&mut self, out: &mut Builder<'_>) {
        let layout = &self.layout;
        let defined = self.defined_style(out);
        let named = defined.or_else(|| self.standard_style(out));
        let mut style = layout.style.over(&out.styles_mut().resolve(named));
        if defined.is_none() {
            style.set_heading_level(
                layout.name.and_then(|name| named_heading_level(out.store().read(out.store().key(name)))),
            );
        }
        // A style's counter is only a template, since each paragraph is saved with its own.
        let counter = layout.counter;
        let counted_level = counter.map_or(1, |counter| counter.depth + 1);
        let numbers_chapters =
            counter.is_some_and(|counter| counter.is_chapter && counter.numbering.is_ordered());
        match layout.is_outline {
            Some(true) if style.heading_level().is_none() => style.set_heading_level(Some(counted_level)),
            _ if numbers_chapters && style.heading_level().is_some() => {
                style.set_heading_level(Some(counted_level))
            }
            None if numbers_chapters && style.inherits_level() => {
                style.set_heading_level(Some(counted_level))
            }
            _ => {}
        }
        self.paragraph.was_heading = style.heading_level().is_some();
        out.label_mut().clear();
        if let Some(counter) = counter {
            let counters =
                if counter.is_chapter { &mut self.paragraph.chapters } else { &mut self.paragraph.lists };
            let number = counters.count(&counter, out);
            if counter.is_chapter {
                self.paragraph.lists = CounterState::default();
            }
            if style.heading_level().is_none() && !out.label_span().is_empty() {
                let list = counter.is_chapter.into();
                out.flat_item(FlatItem {
                    level: counter.depth.into(),
                    list,
                    numbering: counter.numbering,
                    number,
                });
                return out.paragraph(&style);
            }
        }
        out.end_flat_lists();
        out.labelled_paragraph(&style, out.label());
    }
}

/// A cursor over the paragraph's buffered text. It finds each character's run in [`RUN_OF_UNIT`].
#[derive(Clone, Copy)]
struct RunCursor {
    all: StrSpan,
    /// The cursor's offset in bytes. `unit` is the same offset in UTF-16 units.
    at: u32,
    unit: u32,
}

impl RunCursor {
    /// Fills [`RUN_OF_UNIT`], and returns a cursor at the start of the text. Where runs overlap, the later one wins, as
    /// in KWord's loader. Objects are applied last, so they win over any text run.
    fn new(out: &mut Builder<'_>) -> Self {
        let all = TEXT.all(out);
        if RUNS.len(out) > 0 {
            let total = out.store().read_bytes(all).iter().map(|&byte| utf16_units(byte)).sum();
            RUN_OF_UNIT.resize(total, out);
            for is_object_round in [false, true] {
                for index in 0..RUNS.len(out) {
                    let Some(run) = RUNS.get(index, out).filter(|run| run.is_object() == is_object_round)
                    else {
                        continue;
                    };
                    let covered = run.pos.min(total)..run.pos.saturating_add(run.len).min(total);
                    if out.charge().scan(covered.len() as u64) {
                        RUN_OF_UNIT.fill(covered, &NonZeroU32::new(index + 1), out);
                    }
                }
            }
        }
        Self { all, at: 0, unit: 0 }
    }

    fn is_at_end(&self) -> bool {
        self.at >= self.all.len()
    }

    fn run_number(&self, out: &Builder<'_>) -> Option<NonZeroU32> {
        RUN_OF_UNIT.get(self.unit, out).flatten()
    }

    /// The run of the next character.
    fn run(&self, out: &Builder<'_>) -> Option<BufferedRun> {
        RUNS.get(self.run_number(out)?.get() - 1, out)
    }

    /// The cursor after all the characters that share the next character's run. In a text run it also stops at any
    /// control character but a tab.
    fn after(mut self, run: &BufferedRun, out: &Builder<'_>) -> Self {
        let run_number = self.run_number(out);
        let start = self.at;
        for &byte in out.store().read_bytes(self.all.part(start, self.all.len())) {
            let is_control = !run.is_object() && byte < b' ' && byte != b'\t';
            if utf16_units(byte) > 0 && (is_control || self.at > start && self.run_number(out) != run_number)
            {
                break;
            }
            self.at += 1;
            self.unit += utf16_units(byte);
        }
        self
    }

    /// Emits the next stretch of text, control character or object, and returns the cursor after it.
    fn emit_piece(self, out: &mut Builder<'_>) -> Self {
        let run = self.run(out).unwrap_or_default();
        if run.style != Style::default() {
            out.run(&run.style);
        }
        let next = self.after(&run, out);
        if run.is_object() {
            run.emit_object(out);
        } else if next.at > self.at {
            out.text_from_span(self.all.part(self.at, next.at));
        } else {
            if out.store().read_bytes(self.all.part(self.at, self.at + 1)) == b"\n" {
                out.line_break();
            }
            return Self { at: self.at + 1, unit: self.unit + 1, ..self };
        }
        next
    }
}
