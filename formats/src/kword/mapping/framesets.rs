//! Framesets: which of them are shown, as what, and in which pass.
//!
//! A frameset is the main text, a header or footer, a table cell, anchored (a paragraph refers to it by name) or free
//! (it has only a position on the page). [`super::order`] places the free ones in the main text.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::values::{FrameInfo, FrameType, HeaderPages, Processing};
use super::super::vocabulary::{self as kword, Element};
use super::order::{FrameOrder, FrameRect};
use super::parts::{self, EmbeddedPart};
use super::{
    DocumentId, FIRST_FRAMES, FRAMELESS, FRAMESETS, Mapper, Mode, TABLES, bookmarks, layout, pictures, tables,
};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::properties::Properties;
use crate::value::{Color, Length};

records! {
    /// What the prescan has learned about a frameset's name, from the frameset itself and from anchors to it.
    pub(super) struct NamedFrameset: Recording as recording {
        /// The position in the file, counted from 1, of the first frameset with this name.
        number: Option<NonZeroU32>,
        pub(super) is_anchored: bool,
        /// Whether some anchor to it lies in a frameset that is shown.
        is_wanted: bool,
        /// Whether its content is inline: a picture, a formula or a horizontal line.
        pub(super) is_inline: bool,
        pub(super) is_formula: bool,
    }
}

records! {
    /// Identifies a frameset by its position in its document, counted from 1, since it need not have a name.
    pub(super) struct FramesetNumber {
        document: DocumentId,
        number: u32,
    }
}

impl NamedFrameset {
    /// Whether a frameset with this name exists. An anchor may name one that does not.
    pub(super) fn exists(&self) -> bool {
        self.number.is_some()
    }
}

/// Which headers, or which footers, the document has.
#[derive(Clone, Copy, Default)]
struct HeaderFooterSettings {
    are_shown: bool,
    pages: Option<HeaderPages>,
}

/// A frameset that is a header or a footer.
#[derive(Clone, Copy)]
struct HeaderOrFooter {
    tag: TagEnd,
    is_used: bool,
}

/// The frameset that started most recently.
#[derive(Default)]
struct CurrentFrameset {
    /// The depth of the frameset's element, while that is open and not skipped.
    depth: Option<u32>,
    id: Option<Id<NamedFrameset>>,
    cell: Option<Id<RecordedCell>>,
    /// How many of its paragraphs have been emitted.
    paragraphs: u32,
    is_shown: bool,
    /// Whether this is the main text, and free frames are played between its paragraphs.
    is_main: bool,
    /// The recording of a free frameset, until its first frame gives it a position.
    free_recording: Option<Id<Recording>>,
    has_frame: bool,
    width: Option<Length>,
    height: Option<Length>,
    is_picture: bool,
    is_anchored: bool,
    picture: Option<Id<StoredStr>>,
    part: Option<Id<EmbeddedPart>>,
}

/// An embedded part, from its `OBJECT` until the `SETTINGS` that give it a frame.
#[derive(Clone, Copy)]
struct PendingPart {
    part: Id<EmbeddedPart>,
    is_formula: bool,
}

#[derive(Default)]
pub(super) struct FramesetState {
    has_anchors: bool,
    has_tables: bool,
    pub(super) order: FrameOrder,
    pub(super) paper: ForLayout<layout::Paper>,
    headers: HeaderFooterSettings,
    footers: HeaderFooterSettings,
    /// How many framesets of this document have started in this pass.
    count: u32,
    has_seen_body: bool,
    current: CurrentFrameset,
    object: Option<PendingPart>,
    /// The document being read, in which the names of framesets, tables and styles are looked up.
    pub(super) document: DocumentId,
}

impl FramesetState {
    pub(super) fn begin_document(&mut self, document: DocumentId) {
        self.document = document;
        self.object = None;
        self.count = 0;
        self.current.depth = None;
        self.has_seen_body = false;
    }

    pub(super) fn is_open(&self) -> bool {
        self.current.depth.is_some()
    }

    /// Called after the prescan. Returns whether the main document needs a recording pass.
    pub(super) fn needs_recording(&mut self, out: &Builder<'_>) -> bool {
        self.order.decide_reordering(self.has_tables, out) || self.has_anchors || self.has_tables
    }

    pub(super) fn is_in_main(&self) -> bool {
        self.is_open() && self.current.is_main
    }

    pub(super) fn emit_bookmarks(&self, out: &mut Builder<'_>) {
        if let Some(frameset) = self.current.id {
            bookmarks::emit(frameset, self.current.paragraphs, out);
        }
    }

    pub(super) fn count_paragraph(&mut self) {
        self.current.paragraphs += 1;
    }

    fn header_or_footer(&self, info: FrameInfo) -> Option<HeaderOrFooter> {
        use FrameInfo::*;
        use HeaderPages::{EvenOdd, First, FirstEvenOdd};
        let (tag, settings) = match info {
            FirstHeader | EvenHeader | OddHeader => (TagEnd::Header, self.headers),
            FirstFooter | EvenFooter | OddFooter => (TagEnd::Footer, self.footers),
            Body | Footnote => return None,
        };
        let has_pages = match info {
            FirstHeader | FirstFooter => matches!(settings.pages, Some(FirstEvenOdd | First)),
            EvenHeader | EvenFooter => matches!(settings.pages, Some(FirstEvenOdd | EvenOdd)),
            _ => true,
        };
        Some(HeaderOrFooter { tag, is_used: has_pages && settings.are_shown && self.document.is_outermost() })
    }

    fn read_frame(&mut self, frame: &kword::Frame<'_>, mode: Mode, out: &mut Builder<'_>) {
        if out.wanted().layout() && self.is_open() {
            self.lay_out_frame(frame, mode, out);
        }
        match mode {
            Mode::Prescan => self.order.prescan_frame(frame),
            Mode::Record if self.is_in_main() => {
                FrameRect::of(frame).into_iter().for_each(|rect| self.order.add_main_frame(rect, out))
            }
            _ => self
                .current
                .free_recording
                .take()
                .into_iter()
                .for_each(|free| FrameOrder::add_free_frame(FrameRect::of(frame), free, out)),
        }
        if !core::mem::replace(&mut self.current.has_frame, true) && mode != Mode::Prescan {
            self.read_first_frame(frame, out);
        }
    }

    /// In the prescan, stores the layout of a frameset's first frame, which may follow its text. Later, emits that of
    /// each further frame, and in a page layout that of each frame of the main text.
    fn lay_out_frame(&self, frame: &kword::Frame<'_>, mode: Mode, out: &mut Builder<'_>) {
        let is_placed_text = mode == Mode::Body
            && self.paper.is_page_layout
            && !self.current.is_picture
            && out.scope().container().is_none()
            && out.scope().flow_level() == 0;
        if mode == Mode::Prescan && !self.current.has_frame {
            let owner = out
                .store_mut()
                .entry(FIRST_FRAMES, &FramesetNumber { document: self.document, number: self.count });
            out.store_layout(owner, &layout::frame(frame));
        } else if is_placed_text || self.current.has_frame && out.scope().tag() == Some(TagEnd::Frame) {
            let mut layout = layout::frame(frame);
            self.paper.place(&mut layout, self.current.is_anchored);
            out.frame_layout(&layout);
        }
    }

    /// The layout of the current frameset's first frame, if layout is wanted and it has a frame.
    #[inline(always)]
    fn first_frame(&self, out: &Builder<'_>) -> Option<Properties> {
        let number = out
            .wanted()
            .layout()
            .then_some(FramesetNumber { document: self.document, number: self.count })?;
        let mut layout = out.stored_layout(Some(out.store().find(FIRST_FRAMES, &number)?));
        self.paper.place(&mut layout, self.current.is_anchored);
        Some(layout)
    }

    fn read_first_frame(&mut self, frame: &kword::Frame<'_>, out: &mut Builder<'_>) {
        const WHITE: Color = Color { red: 255, green: 255, blue: 255 };
        let between = |from: Option<Length>, to: Option<Length>| {
            Some(Length::from_points(to?.points() - from?.points()))
        };
        self.current.width = between(frame.left(), frame.right());
        self.current.height = between(frame.top(), frame.bottom());
        if let Some(cell) = self.current.cell {
            out.store_mut().update(cell, |recorded| {
                recorded.cell.background = frame.background().filter(|&color| color != WHITE)
            });
        }
    }

    fn mark_anchored(&mut self, name: Option<&str>, out: &mut Builder<'_>) {
        let id = out.store_mut().entry(FRAMESETS.of(self.document), name.unwrap_or_default());
        out.store_mut().update(id, |frameset| {
            frameset.is_anchored = true;
            frameset.is_wanted |= self.current.is_shown;
        });
        self.has_anchors = true;
    }

    /// Handles the start of a frameset. The prescan only takes note of it. The recording pass reads it if it is
    /// anchored, free or a table cell, and the body pass reads it otherwise.
    fn start(&mut self, tag: &kword::Frameset<'_>, mode: Mode, out: &mut Builder<'_>) {
        self.count += 1;
        let number = NonZeroU32::new(self.count);
        let header_or_footer = self.header_or_footer(tag.frame_info());
        let table_name = tag.table().filter(|name| !name.is_empty());
        let is_visible = tag.visible()
            && out
                .store()
                .find(FRAMELESS, &FramesetNumber { document: self.document, number: self.count })
                .is_none();
        let object = self.object.take();
        let is_formula = object.map_or(tag.frame_type() == FrameType::Formula, |object| object.is_formula);
        let is_inline = is_formula
            || matches!(
                tag.frame_type(),
                FrameType::Picture | FrameType::Clipart | FrameType::HorizontalLine
            );
        let is_shown = match header_or_footer {
            Some(header_or_footer) => header_or_footer.is_used && is_visible && out.wanted().headers_footers,
            None => is_visible || out.wanted().hidden,
        };
        let id = tag.name().map(|name| out.store_mut().entry(FRAMESETS.of(self.document), name));
        let table = table_name.map(|name| out.store_mut().entry(TABLES.of(self.document), name));
        self.current = CurrentFrameset {
            depth: Some(out.depth()),
            id,
            is_shown,
            is_picture: matches!(tag.frame_type(), FrameType::Picture | FrameType::Clipart),
            part: object.map(|object| object.part),
            ..CurrentFrameset::default()
        };
        if mode == Mode::Prescan {
            self.has_tables |= table.is_some();
            if is_shown && table.is_none() && header_or_footer.is_none() && self.document.is_outermost() {
                self.order.prescan_frameset(self.count);
            }
            if let Some(id) = id.filter(|&id| table.is_none() && out.store().get(id).number.is_none()) {
                out.store_mut()
                    .update(id, |old| *old = NamedFrameset { number, is_inline, is_formula, ..*old });
            }
            return;
        }

        // A table is anchored by its own name, and not by those of its cells.
        let named = table_name
            .map_or(id, |name| out.store().find(FRAMESETS.of(self.document), name))
            .map(|id| out.store().get(id))
            .unwrap_or_default();
        let is_anchored =
            named.is_anchored && (table.is_some() || named.number == number && header_or_footer.is_none());
        let is_main = self
            .order
            .is_main(self.count)
            .filter(|_| !is_anchored && header_or_footer.is_none() && self.document.is_outermost());
        let is_free = is_main == Some(false);
        let is_recorded = is_anchored || is_free || table.is_some();
        let is_body = is_shown
            && !is_anchored
            && table.is_none()
            && !is_inline
            && object.is_none()
            && is_visible
            && header_or_footer.is_none()
            && !self.has_seen_body;
        self.has_seen_body |= is_body;
        self.current.is_main = is_main == Some(true);
        self.current.is_anchored = is_anchored;
        if let Some(table) = table.filter(|_| mode == Mode::Body && !is_anchored && !is_free) {
            out.tape().play(table.base());
        }
        // The recording pass needs only the frames of the main text, to position the free frames.
        if self.current.is_main && mode == Mode::Record {
            return;
        }
        // An anchored frameset is left out if all its anchors are, as in an unused header or in hidden text.
        if !is_shown || is_recorded != (mode == Mode::Record) || is_anchored && !named.is_wanted {
            self.current.depth = None;
            return out.skip();
        }
        if let Some(table) = table {
            self.current.free_recording = is_free.then_some(table.base());
            let cell = *self.current.cell.insert(tables::record_cell(table, tag, out));
            if let Some(frame) = self.first_frame(out) {
                layout::add_cell(table.base(), cell, tag, &frame, out);
            }
        } else if is_free {
            let recording = *self.current.free_recording.insert(out.store_mut().anonymous());
            out.tape().play_last(recording);
            out.tape().record(recording);
        } else if let Some(id) = id.filter(|_| is_anchored) {
            out.tape().play_last(id.base());
            if is_inline { out.tape().record_inline(id.base()) } else { out.tape().record(id.base()) }
        }
        let is_note = is_anchored && tag.frame_info() == FrameInfo::Footnote;
        if !is_visible {
            out.hide_element();
        }
        match header_or_footer {
            Some(header_or_footer) => out.block(header_or_footer.tag),
            None if is_body
                || self.current.is_main && object.is_none()
                || is_note
                || is_inline
                || table.is_some() =>
            {
                out.group()
            }
            None => {
                out.block(TagEnd::Frame);
                if let Some(layout) = self.first_frame(out) {
                    out.set_layout(&layout);
                }
            }
        }
    }

    /// Handles the end of an `EMBEDDED`, and emits its part if no `SETTINGS` has done so. Early files have none.
    pub(super) fn end_embedded(&mut self, mode: Mode, out: &mut Builder<'_>) {
        let Some(object) = self.object.take() else { return };
        parts::mark_shown(object.part, out);
        if mode == Mode::Body {
            out.block(TagEnd::Frame);
            parts::emit(object.part, out);
        }
    }

    pub(super) fn end(&mut self, mode: Mode, out: &mut Builder<'_>) {
        if self.current.depth.take_if(|depth| *depth == out.depth()).is_none() {
            return;
        }
        let current = &self.current;
        if mode == Mode::Prescan {
            self.order.prescan_frameset_end(
                current.id,
                !current.has_frame || current.id.is_some_and(|id| out.store().get(id).is_anchored),
            );
        }
        if let Some(part) =
            current.part.filter(|_| current.is_shown && (current.has_frame || out.wanted().hidden))
        {
            parts::mark_shown(part, out);
        }
        let is_emitted = mode == Mode::Body || mode == Mode::Record && !current.is_main;
        if mode == Mode::Prescan && !current.has_frame {
            out.store_mut().entry(FRAMELESS, &FramesetNumber { document: self.document, number: self.count });
        } else if let Some(part) = current.part.filter(|_| is_emitted) {
            parts::emit(part, out);
        } else if let Some(picture) = current.picture.filter(|_| is_emitted) {
            out.image(Image {
                source: picture.into(),
                width: current.width,
                height: current.height,
                layout: self.first_frame(out).as_ref(),
                ..Image::default()
            });
        } else if is_emitted && current.is_picture && out.wanted().resources {
            out.warn().passed_over("a picture is not in the file", Str::EMPTY);
        }
        if mode == Mode::Body && current.is_main {
            out.close_element();
            self.order.play_reached_frames(true, out);
        }
    }
}

impl Mapper {
    /// Handles the elements that decide which framesets are shown, and where. Only the prescan also passes those inside
    /// paragraphs, such as anchors.
    pub(super) fn start_frameset_element(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) {
        let framesets = &mut self.framesets;
        match element {
            Element::Paper | Element::Attributes if !framesets.document.is_outermost() => {}
            Element::Object => {
                let object = kword::Object(*tag);
                let part = self.parts.find_or_add(&object, out);
                self.parts.has_objects = true;
                framesets.object = Some(PendingPart { part, is_formula: parts::is_formula(&object) });
                if self.mode == Mode::Body {
                    parts::warn_unless_read(part, &object, out);
                }
            }
            Element::Paper => {
                framesets.order.page_height =
                    kword::Paper(*tag).height().and_then(|height| NonZeroU32::new(height.points() as u32));
                framesets.headers.pages = Some(kword::Paper(*tag).header_pages());
                framesets.footers.pages = Some(kword::Paper(*tag).footer_pages());
            }
            Element::Attributes => {
                framesets.order.is_word_processing =
                    kword::Attributes(*tag).processing() == Processing::Words;
                framesets.headers.are_shown = kword::Attributes(*tag).has_header();
                framesets.footers.are_shown = kword::Attributes(*tag).has_footer();
            }
            Element::Frameset | Element::Settings if !framesets.is_open() => {
                self.paragraph.restart_counters();
                framesets.start(&kword::Frameset(*tag), self.mode, out);
            }
            Element::Frame => framesets.read_frame(&kword::Frame(*tag), self.mode, out),
            Element::Key | Element::FileName => framesets.current.picture = pictures::name(element, tag, out),
            Element::Anchor | Element::Footnote if self.mode == Mode::Prescan => framesets
                .mark_anchored(kword::Anchor(*tag).instance().or(kword::Footnote(*tag).frameset()), out),
            Element::Bookmark => bookmarks::define(&kword::Bookmark(*tag), framesets.document, out),
            _ => {}
        }
    }
}
