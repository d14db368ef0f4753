//! Frames: pictures, text boxes and embedded formulas. Of a frame's alternatives, the first that can be read wins.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::{FORMULAS, Mapper, TEXT};
use crate::build::terms::*;
use crate::event::nodes::Numbering;
use crate::value::base64::Carry;
use crate::value::{Length, percent_decode};

records! {
    pub(super) struct OpenFrame {
        /// One of its alternatives has been read.
        is_taken: bool,
    }

    /// An embedded object that may turn out to hold a formula.
    pub(super) struct OpenObject {}
}

/// A picture waits for the end of its frame, since its description comes after it.
#[derive(Default)]
pub(super) struct Picture {
    source: Option<Held>,
    description: Held,
    width: Option<Length>,
    height: Option<Length>,
    /// How many pictures have been stored as base64.
    inline_count: u32,
    pub(super) carry: Carry,
}

impl Picture {
    pub(super) fn holds_text(&self) -> bool {
        self.source.is_some() || !self.description.is_empty()
    }

    pub(super) fn describe(&mut self, is_title: bool, text: Held) {
        if !text.is_empty() && (is_title || self.description.is_empty()) {
            self.description = text;
        }
    }

    pub(super) fn give(&mut self, out: &mut Builder<'_>) {
        if let Some(source) = self.source.take() {
            let alternative = core::mem::take(&mut self.description).into();
            out.image(Image { source: source.into(), alternative, width: self.width, height: self.height });
        }
    }

    /// Names a picture that is stored as base64, and opens its resource.
    fn start_data(&mut self, out: &mut Builder<'_>) {
        self.inline_count += 1;
        out.clear_label();
        out.add_number_to_label(Numbering::Decimal, self.inline_count);
        let name = TEXT.keep_joined(&["picture-".into(), out.label()], out);
        self.source = Some(name);
        self.carry = Carry::default();
        if out.options().resources {
            out.resource(Resource { name: name.into(), ..Resource::default() });
        } else {
            out.skip();
        }
    }
}

/// Claims the frame for the current element, or skips the element if the frame is taken.
pub(super) fn take_alternative(out: &mut Builder<'_>) -> bool {
    match out.parent() {
        Some(OpenFrame { is_taken: true }) => {
            out.skip();
            return false;
        }
        Some(_) => out.attach(OpenFrame { is_taken: true }),
        None => {}
    }
    true
}

impl Mapper {
    pub(super) fn start_in_frame(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::Frame => self.start_frame(&odt::Frame(*tag), out),
            Element::TextBox if take_alternative(out) => _ = out.frame(),
            Element::Image if take_alternative(out) => {
                self.picture.source = None;
                self.forget_unused_text(out);
                let source = odt::Image(*tag).href().unwrap_or_default();
                self.picture.source = Some(TEXT.keep(source.strip_prefix("./").unwrap_or(source), out));
            }
            Element::TextBox | Element::Image => {}
            Element::BinaryData if self.picture.source.is_some_and(Held::is_empty) => {
                self.picture.start_data(out)
            }
            Element::SvgTitle | Element::SvgDescription if self.picture.source.is_some() => out.capture(TEXT),
            Element::Object => start_object(odt::Image(*tag).href().unwrap_or_default(), out),
            Element::Math => {
                if out.options().formulas && out.parent::<OpenObject>().is_some() {
                    // The formula stands in for the frame's other alternatives.
                    out.close();
                    if out.is_in::<OpenFrame>() {
                        out.attach(OpenFrame { is_taken: true });
                    }
                }
                out.formula(Formula::default());
            }
            _ => out.skip(),
        }
    }

    fn start_frame(&mut self, frame: &odt::Frame<'_>, out: &mut Builder<'_>) {
        self.picture.give(out);
        // A frame may be all that a list item or a comment holds.
        if !out.in_paragraph() {
            self.before_block(None, out);
        }
        self.picture.width = frame.width();
        self.picture.height = frame.height();
        out.open(OpenFrame { is_taken: false }, &Style::with(Style::ELEMENTS_ONLY));
    }
}

fn start_object(href: &str, out: &mut Builder<'_>) {
    let name = href.trim_start_matches(['#', '.', '/']).trim_end_matches('/');
    match find_formula(name, out).filter(|&formula| out.get(formula).is_recorded()) {
        Some(formula) => {
            if take_alternative(out) {
                out.play_inline(formula);
            }
            out.skip();
        }
        None if out.parent() == Some(OpenFrame { is_taken: true }) => out.skip(),
        None => out.open(OpenObject {}, &Style::default()),
    }
}

/// The address is an IRI, though most programs write the folder's plain name.
#[inline(never)]
fn find_formula(address: &str, out: &mut Builder<'_>) -> Option<Id<Recording>> {
    out.find(FORMULAS, address).or_else(|| {
        let mut name = heapless::String::<255>::new();
        let mut fits = true;
        percent_decode(address, |piece| fits &= name.push_str(piece).is_ok());
        out.find(FORMULAS, name.as_str()).filter(|_| fits)
    })
}

/// Records the root of an embedded object if it is a formula, and gives up on the object otherwise.
pub(super) fn start_embedded(element: Element, formula: Id<Recording>, out: &mut Builder<'_>) {
    if element == Element::Math {
        out.record_inline(formula);
        out.formula(Formula::default());
    } else {
        out.end_pass();
    }
}
