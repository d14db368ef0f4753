//! The table of semantics and styles (`toss`). An element finds its style there by its class, its level and its `ssi`
//! (source semantic identifier). Of the styles that match, the first in the file wins.

use core::num::NonZeroU16;

use pulldoc_core::StartTag;

use super::super::parser::normalize_id;
use super::super::values::{
    BlockClass, HeadClass, KeyClass, ReferenceClass, Slant, Spacing, Special, Weight,
};
use super::super::vocabulary::{self as sdl, Element};
use super::{Inherited, TOSS, VOLUME_TEXT};
use crate::build::terms::*;
use crate::format::vocabulary::{ANY, attribute};
use crate::value::Length;

records! {
    pub(super) struct TossStyle {
        pub(super) style: Style,
        /// What the viewer shows before and after a key phrase. Other styles keep their [layout](Self::layout) in
        /// `enter`, so that a reader without layout pays nothing for it.
        pub(super) enter: StrSpan,
        pub(super) exit: StrSpan,
        /// The style's index in the toss.
        order: u32,
    }

    enum TossStyleKind { Key, Head, Form, Format, Graphic }

    /// The key of a style in [`TOSS`], together with its `ssi`.
    pub(super) struct Selector {
        kind: TossStyleKind,
        class: u8,
        /// The level plus 1, or `None` if the style applies at any level.
        level: Option<NonZeroU16>,
    }
}

impl TossStyle {
    /// The encoded layout of any style but a key phrase's, if layout is wanted.
    pub(super) fn layout(&self) -> StrSpan {
        self.enter
    }

    /// The `colj` of any style but a key phrase's, as one lower-case letter for each column. It is kept in `exit`.
    pub(super) fn column_alignments(&self) -> StrSpan {
        self.exit
    }
}

#[derive(Clone, Copy)]
pub(super) enum StyleClass {
    Key(KeyClass),
    Head(HeadClass),
    Form(BlockClass),
    Format(BlockClass),
    Graphic(ReferenceClass),
}

impl StyleClass {
    fn selector(self, level: Option<u32>) -> Selector {
        let (kind, class) = match self {
            Self::Key(class) => (TossStyleKind::Key, class as u8),
            Self::Head(class) => (TossStyleKind::Head, class as u8),
            Self::Form(class) => (TossStyleKind::Form, class as u8),
            Self::Format(class) => (TossStyleKind::Format, class as u8),
            Self::Graphic(class) => (TossStyleKind::Graphic, class as u8),
        };
        let level = level.map(|level| NonZeroU16::MIN.saturating_add(level.try_into().unwrap_or(u16::MAX)));
        Selector { kind, class, level }
    }
}

/// Defines the style at index `order` of the toss, unless an earlier one has the same selector and `ssi`.
pub(super) fn define(element: Element, tag: &StartTag<'_>, order: u32, out: &mut Builder<'_>) {
    let font = sdl::KeyStyle(*tag);
    let form = sdl::FormStyle(*tag);
    let class = match element {
        Element::KeyStyle => font.class().map(StyleClass::Key),
        Element::HeadStyle => sdl::HeadStyle(*tag).class().map(StyleClass::Head),
        Element::FormStyle => form.class().map(StyleClass::Form),
        Element::GraphicStyle if out.wanted().layout() => {
            sdl::GraphicStyle(*tag).class().map(StyleClass::Graphic)
        }
        _ => form.class().map(StyleClass::Format),
    };
    let Some(class) = class else { return };
    let mut style = Style::default();
    let flags = [
        (StyleFlags::BOLD, font.weight().map(|weight| weight == Weight::Bold)),
        (StyleFlags::ITALIC, font.slant().map(|slant| slant != Slant::Roman)),
        (StyleFlags::MONOSPACE, font.spacing().map(|spacing| spacing == Spacing::Monospace)),
        (StyleFlags::UNDERLINE, font.special().map(|special| special == Special::Underline)),
        (StyleFlags::STRIKE, font.special().map(|special| special == Special::Strikeout)),
    ];
    flags.into_iter().filter_map(|(flag, on)| Some((flag, on?))).for_each(|(flag, on)| style.set(flag, on));
    style.set_size(font.point_size().map(|size| Length::from_points(size as f32)));
    style.set_alignment(attribute(tag, ANY, &["justify"]));
    if let Some(color) = font.text_color() {
        style.set_color(Some(color));
    }
    let selector = class.selector(font.level());
    let ssi = normalize_id(font.ssi());
    if TOSS.get(selector, &ssi, out).is_none() {
        let enter = if out.wanted().layout() && element != Element::KeyStyle {
            VOLUME_TEXT.push_bytes(super::layout::read_style(element, tag).as_bytes(), out)
        } else {
            VOLUME_TEXT.push(font.enter().unwrap_or_default(), out)
        };
        let exit = if HAS_FIDELITY && element != Element::KeyStyle {
            let words = attribute::<&str>(tag, ANY, &["colj"]).unwrap_or_default().split_ascii_whitespace();
            let letters = words.filter_map(|word| word.bytes().next()).filter(u8::is_ascii);
            letters.fold(StrSpan::default(), |span, letter| {
                VOLUME_TEXT.extend(
                    span,
                    char::from(letter.to_ascii_lowercase()).encode_utf8(&mut [0; 4]),
                    out,
                )
            })
        } else {
            VOLUME_TEXT.push(font.exit().unwrap_or_default(), out)
        };
        TOSS.insert(selector, &ssi, &TossStyle { style, enter, exit, order }, out);
    }
}

/// The first style in file order whose level is the element's or absent, and whose `ssi` is one of `ssis`. If no form
/// style matches, a format style of the same class is tried.
fn first_match(class: StyleClass, ssis: &[&str], out: &Builder<'_>) -> Option<TossStyle> {
    let level = out.scope().inherited::<Inherited>().level;
    let of_class = |class: StyleClass| {
        let mut first: Option<TossStyle> = None;
        for selector in [class.selector(None), class.selector(Some(level))] {
            for entry in ssis.iter().filter_map(|ssi| TOSS.get(selector, ssi, out)) {
                if first.as_ref().is_none_or(|first| entry.order < first.order) {
                    first = Some(entry);
                }
            }
        }
        first
    };
    let fallback = if let StyleClass::Form(class) = class { Some(StyleClass::Format(class)) } else { None };
    of_class(class).or_else(|| of_class(fallback?))
}

/// The style of an element: the first that has the element's `ssi`, or has no `ssi`.
pub(super) fn find(class: StyleClass, ssi: Option<&str>, out: &Builder<'_>) -> TossStyle {
    let ssi = normalize_id(ssi);
    let ssis = ["", ssi.as_str()];
    first_match(class, &ssis[..if ssi.is_empty() { 1 } else { 2 }], out).unwrap_or_default()
}

/// What a paragraph's own `ssi` adds to the style of its block.
pub(super) fn of_paragraph(ssi: &str, out: &Builder<'_>) -> TossStyle {
    let class = StyleClass::Form(out.scope().inherited::<Inherited>().class);
    first_match(class, &[&normalize_id(Some(ssi))], out).unwrap_or_default()
}
