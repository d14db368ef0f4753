//! MathML inside a formula.

use pulldoc_core::StartTag;

use super::builder::{Builder, Str};
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::tape::{Node, op};

pub(crate) const MATHML_URI: &str = "http://www.w3.org/1998/Math/MathML";

impl Builder<'_> {
    /// Opens a formula, or skips the element if formulas are not wanted. Returns which.
    pub(crate) fn formula(&mut self, tex: Str<'_>, is_display: bool) -> bool {
        let is_wanted = self.options.formulas && self.begin_visible();
        if is_wanted {
            self.inline(TagEnd::Formula, is_display.into(), &[tex]);
            self.top.style.flags = Style::ELEMENTS_ONLY;
        } else {
            self.skip();
        }
        is_wanted
    }

    #[inline]
    pub(crate) fn in_formula(&self) -> bool {
        self.top.kind == TagEnd::Formula as u8 || self.top.kind == TagEnd::Math as u8
    }

    /// Opens any element inside a formula. Annotations repeat the formula in other notations, and are skipped.
    pub(crate) fn math(&mut self, tag: &StartTag<'_>) {
        let name = tag.name().local();
        if name.starts_with("annotation") {
            return self.skip();
        }
        self.close_change();
        let at = self.tape_len();
        self.write_node(
            op::START,
            Node { kind: TagEnd::Math as u8, ..Node::default() },
            None,
            &[name.into()],
        );
        // OpenOffice.org gave MathML's attributes the namespace of its elements.
        let is_own = |attribute: &pulldoc_core::Attribute<'_>| {
            attribute.name.namespace().is_none_or(|uri| uri == MATHML_URI)
        };
        for attribute in tag.attributes().filter(is_own) {
            self.add_string(at, attribute.name.local().into());
            self.add_string(at, attribute.value.into());
        }
        self.push(TagEnd::Math as u8).style.flags = Style::ELEMENTS_ONLY;
    }
}
