//! Frames: pictures, text boxes and embedded formulas. Of a frame's alternatives, the first that can be read wins.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::{Mapper, scope, space};
use crate::arena::{Lane, Span};
use crate::event::style::Style;
use crate::event::tape::Recording;
use crate::mapping::{Builder, Str};
use crate::value::Length;
use crate::value::base64::Carry;

/// A picture waits for the end of its frame, since its description comes after it.
#[derive(Default)]
pub(super) struct Picture {
    source: Option<Span>,
    description: Span,
    size: [Option<Length>; 2],
    /// How many pictures have been stored as base64.
    inline_count: u32,
    pub(super) carry: Carry,
}

impl Picture {
    pub(super) fn is_pending(&self) -> bool {
        self.source.is_some()
    }

    pub(super) fn describe(&mut self, is_title: bool, text: Span) {
        if !text.is_empty() && (is_title || self.description.is_empty()) {
            self.description = text;
        }
    }
}

impl Mapper {
    pub(super) fn give_picture(&mut self, out: &mut Builder<'_>) {
        if let Some(source) = self.picture.source.take() {
            out.image(
                Str::Held(Lane::Text, source),
                Str::Held(Lane::Text, self.picture.description),
                self.picture.size,
            );
        }
    }

    /// Claims the frame for the current element, or skips the element if the frame is taken.
    pub(super) fn take_alternative(&mut self, out: &mut Builder<'_>) -> bool {
        let is_taken =
            out.parent(scope::FRAME).is_some_and(|frame| core::mem::replace(&mut frame.own[0], 1) != 0);
        if is_taken {
            out.skip();
        }
        !is_taken
    }

    pub(super) fn start_in_frame(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::Frame => {
                self.give_picture(out);
                self.before_frame(out);
                let frame = odt::Frame(*tag);
                (self.picture.size, self.picture.description) =
                    ([frame.width(), frame.height()], Span::default());
                out.scope(scope::FRAME, &Style::with(Style::ELEMENTS_ONLY));
            }
            Element::TextBox if self.take_alternative(out) => out.frame(),
            Element::Image if self.take_alternative(out) => {
                if self.captured == [Span::default(); 2] {
                    out.arena.clear(Lane::Text);
                }
                let source = odt::Image(*tag).href().unwrap_or_default();
                self.picture.source =
                    Some(out.arena.push_text(Lane::Text, source.strip_prefix("./").unwrap_or(source)));
            }
            Element::TextBox | Element::Image => {}
            Element::BinaryData if self.picture.source.is_some_and(Span::is_empty) => {
                self.picture.inline_count += 1;
                let start = out.arena.len(Lane::Text);
                out.clear_label();
                out.add_number_to_label(crate::event::nodes::Numbering::Decimal, self.picture.inline_count);
                ["picture-".into(), out.label()].into_iter().for_each(|part| out.append(Lane::Text, part));
                let name = out.arena.since(Lane::Text, start);
                (self.picture.source, self.picture.carry) = (Some(name), Carry::default());
                if out.options.resources {
                    out.resource(Str::Held(Lane::Text, name), "".into())
                } else {
                    out.skip()
                }
            }
            Element::SvgTitle | Element::SvgDescription if self.picture.is_pending() => out.capture(),
            Element::Object => {
                let name = odt::Image(*tag)
                    .href()
                    .unwrap_or_default()
                    .trim_start_matches(['#', '.', '/'])
                    .trim_end_matches('/');
                let node = out.find(space::FORMULAS, name);
                if out.get::<Recording>(node).end == 0 {
                    let is_taken = out.parent(scope::FRAME).is_some_and(|frame| frame.own[0] != 0);
                    if is_taken {
                        out.skip();
                    } else {
                        out.scope(scope::OBJECT, &Style::default());
                    }
                    return;
                }
                if self.take_alternative(out) {
                    out.play_inline(node);
                    out.skip();
                }
            }
            Element::Math => {
                if out.options.formulas && out.parent(scope::OBJECT).is_some() {
                    // The formula stands in for the frame's other alternatives.
                    out.pop();
                    out.top.own[0] |= u32::from(out.top.kind == scope::FRAME);
                }
                out.formula("".into(), false);
            }
            _ => out.skip(),
        }
    }

    /// A frame may be all that a list item or a comment holds.
    fn before_frame(&mut self, out: &mut Builder<'_>) {
        if !out.in_paragraph() {
            self.before_block(None, out);
        }
    }

    /// Records the root of an embedded object if it is a formula, and gives up on the object otherwise.
    pub(super) fn start_embedded_formula(&mut self, element: Element, out: &mut Builder<'_>) {
        if element == Element::Math {
            out.record_inline(self.formula);
            out.formula("".into(), false);
        } else {
            out.wants_pass_ended = true;
        }
    }
}
