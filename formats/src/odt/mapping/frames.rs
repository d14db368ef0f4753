//! Frames: pictures, text boxes and objects.
//!
//! The children of a `draw:frame` are alternatives for the same content. The first that can be read claims the frame,
//! and the others are skipped.

use core::num::NonZeroU32;

use pulldoc_core::StartTag;

use super::super::values::AnchorType;
use super::super::vocabulary::{self as odt, Element};
use super::shapes::OpenDrawing;
use super::texmaths::TexMaths;
use super::{FRAME_LAYOUT, LOEXT_URI, Mapper, TEXT, layout_properties, objects, page_breaks};
use crate::build::terms::*;
use crate::event::nodes::Numbering;

use crate::format::vocabulary::attribute;
use crate::value::base64::Carry;
use crate::value::{Length, contains, contains_ignoring_case, split_at_last};

records! {
    /// The kind of alternative that has claimed a frame.
    enum Alternative {
        Nothing,
        /// A picture that browsers cannot show. A later picture that they can show replaces it.
        Metafile,
        Content,
    }

    pub(super) struct OpenFrame {
        chosen: Alternative,
    }
}

/// Where a frame or shape floats.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub(super) float: Float,
    pub(super) height: Length,
    /// The page that it is anchored to, if any.
    pub(super) page: Option<NonZeroU32>,
}

impl Placement {
    /// `None` for a frame in the line.
    pub(super) fn of(frame: &odt::Frame<'_>) -> Option<Self> {
        let anchor = frame.anchor_type().filter(|&anchor| anchor != AnchorType::AsChar)?;
        Some(Self {
            float: Float::new(frame.x(), frame.y(), frame.width()),
            height: frame.height().unwrap_or_default(),
            page: attribute(frame.raw(), odt::TEXT, &["anchor-page-number"])
                .and_then(NonZeroU32::new)
                .filter(|_| anchor == AnchorType::Page),
        })
    }
}

/// A picture that is emitted at the end of its frame, since `svg:title` and `svg:desc` follow the `draw:image`.
#[derive(Default)]
pub(super) struct PendingPicture {
    source: Option<StrSpan>,
    description: StrSpan,
    width: Option<Length>,
    height: Option<Length>,
    is_floating: bool,
    /// The description is that of a shape or group. It goes to the group's first picture, if that has none.
    is_drawing: ForLayout<bool>,
    formula: ForLayout<Option<TexMaths>>,

    /// The number of pictures stored as base64 so far, from which their names are generated.
    inline_count: u32,
    pub(super) carry: Carry,
}

impl PendingPicture {
    pub(super) fn uses_text_lane(&self) -> bool {
        self.source.is_some() || !self.description.is_empty()
    }

    fn set_size(&mut self, frame: &odt::Frame<'_>) {
        self.width = frame.width();
        self.height = frame.height();
        // A picture as wide as its text box pushes the caption after it to the next line.
        self.is_floating = frame.anchor_type().is_some_and(|anchor| anchor != AnchorType::AsChar)
            || attribute(frame.raw(), odt::STYLE, &["rel-width"]) == Some("100%");
    }

    /// Sets the alternative text. A title takes precedence over a description.
    pub(super) fn set_description(&mut self, is_title: bool, text: StrSpan, out: &Builder<'_>) {
        if HAS_FIDELITY && let Some(formula) = TexMaths::parse(text, out) {
            *self.formula = Some(formula);
        }
        let replaces_group = HAS_FIDELITY
            && !text.is_empty()
            && self.source.is_some()
            && core::mem::take(&mut *self.is_drawing);
        if !text.is_empty() && (is_title || replaces_group || self.description.is_empty()) {
            self.description = text;
        }
    }

    /// Makes the description that comes next that of a drawing, which has no source.
    pub(super) fn describe_drawing(&mut self, is_floating: bool) {
        *self.is_drawing = true;
        (self.width, self.height, self.is_floating) = (None, None, is_floating);
    }

    pub(super) fn emit(&mut self, out: &mut Builder<'_>) {
        let source = self.source.take();
        let is_drawing = HAS_FIDELITY && core::mem::take(&mut *self.is_drawing) && source.is_none();
        if source.is_none() && !is_drawing {
            return;
        }
        let Self { width, height, is_floating, .. } = *self;
        let layout = (out.wanted().layout() && !is_drawing).then(|| FRAME_LAYOUT.load(out));
        let mut image = Image {
            source: source.unwrap_or_default().into(),
            alternative: core::mem::take(&mut self.description).into(),
            width,
            height,
            is_floating,
            layout: layout.as_ref(),
        };
        if HAS_FIDELITY && let Some(formula) = self.formula.take() {
            let formula = formula.formula(out);
            image.alternative = formula.tex;
            if out.wanted().formulas {
                return out.as_child(|out| {
                    if !out.is_suppressed() && out.math().formula(formula) && !is_drawing {
                        out.image(image);
                    }
                });
            }
        }
        if is_drawing { out.external_image(image) } else { out.image(image) }
    }

    /// Names a picture that is stored as base64, and opens its resource.
    fn start_binary_data(&mut self, out: &mut Builder<'_>) {
        self.inline_count += 1;
        out.label_mut().clear();
        out.label_mut().push_number(Numbering::Decimal, self.inline_count);
        let name = TEXT.push_joined(&["picture-".into(), out.label()], out);
        self.source = Some(name);
        self.carry = Carry::default();
        if out.wanted().resources {
            out.resource(Resource { name: name.into(), ..Resource::default() });
        } else {
            out.skip();
        }
    }
}

/// Claims the parent frame, if any, for the current element. If the frame is already claimed, skips the element and
/// returns false.
pub(super) fn claim_frame(out: &mut Builder<'_>) -> bool {
    claim_as(Alternative::Content, Alternative::Nothing, out)
}

/// Whether the current element's parent is a frame that an earlier alternative has claimed.
pub(super) fn is_claimed(out: &Builder<'_>) -> bool {
    out.scope().parent_state::<OpenFrame>().is_some_and(|frame| frame.chosen != Alternative::Nothing)
}

/// Claims the innermost frame for content that is nested inside one of its alternatives.
pub(super) fn claim_open_frame(out: &mut Builder<'_>) {
    if out.scope().is::<OpenFrame>() {
        out.attach(OpenFrame { chosen: Alternative::Content });
    }
}

/// As [`claim_frame`], but also overrides an earlier claim of the kind `replaceable`.
fn claim_as(chosen: Alternative, replaceable: Alternative, out: &mut Builder<'_>) -> bool {
    match out.scope().parent_state::<OpenFrame>() {
        Some(frame) if frame.chosen != Alternative::Nothing && frame.chosen != replaceable => {
            out.skip();
            return false;
        }
        Some(_) => out.attach(OpenFrame { chosen }),
        None => {}
    }
    true
}

/// Whether a picture's type or name shows that browsers cannot draw it.
fn is_metafile(image: &odt::Image<'_>) -> bool {
    let media_type = image.mime_type().or_else(|| image.raw().attribute_ns(LOEXT_URI, "mime-type"));
    let name = image.href().unwrap_or_default();
    let extension = split_at_last(name, b'.').map_or("", |(_, extension)| extension);
    let kinds = [
        "svm",
        "vclgraphic",
        "gdimetafile",
        "emf",
        "emz",
        "wmf",
        "wmz",
        "eps",
        "postscript",
        "pdf",
        "tif",
        "pct",
        "pict",
    ];
    contains(name, "ObjectReplacements/")
        || kinds.iter().any(|kind| contains_ignoring_case(media_type.unwrap_or(extension), kind))
}

impl Mapper {
    /// Keeps the place and layout of a frame or shape for whatever it turns out to hold.
    pub(super) fn place_frame(
        &mut self,
        frame: &odt::Frame<'_>,
        group: Option<OpenDrawing>,
        out: &mut Builder<'_>,
    ) {
        if HAS_FIDELITY {
            let placement = group.map_or_else(|| Placement::of(frame), |group| group.place(frame));
            if placement.is_none_or(|placement| placement.float.is_wide()) && self.has_waiting_floats() {
                self.measure_frame(frame.height().map_or(0.0, Length::points), out);
            }
            self.layout.placement = placement;
        }
        if page_breaks::are_read(out) {
            self.layout.pages.start_frame(out);
        }
        if out.wanted().layout() {
            self.begin_frame_layout(frame.raw(), out);
        }
    }

    /// Opens the frame for a shape, a text box or an embedded document. Returns false if it is suppressed.
    pub(super) fn open_frame(&mut self, out: &mut Builder<'_>) -> bool {
        if HAS_FIDELITY && self.picture.source.is_none() {
            // The description of a group is no part of the first text box in it.
            self.picture.emit(out);
        }
        if HAS_FIDELITY && let Some(placement) = self.layout.placement {
            self.record_for_page(placement, out);
            out.float(placement.float);
        }
        let is_open = out.frame();
        if is_open && out.wanted().layout() {
            out.set_layout(&FRAME_LAYOUT.load(out));
        }
        is_open
    }

    /// Emits the pending picture, if there is one.
    pub(super) fn emit_picture(&mut self, out: &mut Builder<'_>) {
        if HAS_FIDELITY
            && self.picture.source.is_some()
            && let Some(placement) = self.layout.placement
        {
            return out.as_child(|out| {
                self.record_for_page(placement, out);
                out.float_picture(placement.float);
                self.picture.emit(out);
            });
        }
        self.picture.emit(out);
    }

    pub(super) fn start_in_frame(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::Frame => self.start_frame(&odt::Frame(*tag), out),
            Element::TextBox if claim_frame(out) => {
                if out.wanted().layout() {
                    FRAME_LAYOUT.update(out, |layout| layout_properties::read(tag, layout));
                }
                self.open_frame(out);
            }
            Element::TextBox => {}
            Element::Image => self.start_image(&odt::Image(*tag), out),
            Element::SvgTitle | Element::SvgDescription if self.start_drawing_description(out) => {}
            Element::BinaryData | Element::SvgTitle | Element::SvgDescription if !out.wanted().details => {
                out.skip()
            }
            Element::BinaryData if self.picture.source.is_some_and(StrSpan::is_empty) => {
                self.picture.start_binary_data(out)
            }
            Element::SvgTitle | Element::SvgDescription if self.picture.source.is_some() => out.capture(TEXT),
            Element::Object => self.start_object(&odt::Image(*tag), out),
            Element::ObjectOle | Element::Applet | Element::FloatingFrame | Element::Plugin => {
                objects::start_unsupported(&odt::Image(*tag), out)
            }
            Element::Math => self.start_inline_formula(out),
            _ => out.skip(),
        }
    }

    fn start_frame(&mut self, frame: &odt::Frame<'_>, out: &mut Builder<'_>) {
        let group = out.scope().parent_state::<OpenDrawing>().filter(|_| HAS_FIDELITY);
        if group.is_none() || self.picture.source.is_some() {
            self.emit_picture(out);
        }
        // A frame may be all that a list item or a comment holds.
        if !out.scope().in_paragraph() {
            self.before_block(None, out);
        }
        if out.wanted().details {
            self.picture.set_size(frame);
        }
        self.place_frame(frame, group, out);
        out.implicit_bookmark(frame.name().into());
        out.open(OpenFrame { chosen: Alternative::Nothing });
        out.set_flags(ScopeFlags::ELEMENT_CONTENT, true);
    }

    fn start_image(&mut self, image: &odt::Image<'_>, out: &mut Builder<'_>) {
        let is_chosen = if is_metafile(image) {
            claim_as(Alternative::Metafile, Alternative::Nothing, out)
        } else {
            claim_as(Alternative::Content, Alternative::Metafile, out)
        };
        if is_chosen && !out.wanted().details {
            self.picture.source = Some(StrSpan::default());
        } else if is_chosen {
            self.picture.source = None;
            self.clear_unused_text(out);
            let source = image.href().unwrap_or_default();
            let is_inside = !(source.is_empty() || source.starts_with("../") || source.contains(':'));
            let folder = if is_inside { objects::folder(out).into() } else { Str::EMPTY };
            let source = source.strip_prefix("./").unwrap_or_else(|| self.relative_to_folder(source, out));
            self.picture.source = Some(TEXT.push_joined(&[folder, source.into()], out));
        }
    }
}
