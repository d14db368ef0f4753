//! Formulas, and the MathML inside them.

use pulldoc_core::{Attribute, StartTag};

use super::Builder;
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::view::Node;
use crate::store::Str;

pub(crate) const MATHML_URI: &str = "http://www.w3.org/1998/Math/MathML";

#[derive(Clone, Copy, Default)]
pub(crate) struct Formula<'a> {
    pub(crate) tex: Str<'a>,
    pub(crate) is_display: bool,
}

impl Builder<'_> {
    /// Opens a formula, or skips the element if formulas are not wanted. Returns which.
    pub(crate) fn formula(&mut self, formula: Formula<'_>) -> bool {
        let is_wanted = self.options.formulas && self.begin_visible();
        if is_wanted {
            self.open_inline(
                Node::of_tag(TagEnd::Formula).with_detail(formula.is_display.into()),
                &[formula.tex],
            );
            self.nesting.top_mut().style.replace_flags(Style::ELEMENTS_ONLY);
        } else {
            self.part_words();
            self.skip();
        }
        is_wanted
    }

    #[inline]
    pub(crate) fn in_formula(&self) -> bool {
        matches!(self.innermost(), Some(TagEnd::Formula | TagEnd::Math))
    }

    /// Opens any element inside a formula. Annotations repeat the formula in other notations, and are skipped.
    pub(crate) fn math(&mut self, tag: &StartTag<'_>) {
        let name = tag.name().local();
        if name.starts_with("annotation") {
            return self.skip();
        }
        self.close_change();
        let node = self.tape.write_start(Node::of_tag(TagEnd::Math), None, &[name.into()], &mut self.store);
        // OpenOffice.org gave MathML's attributes the namespace of its elements.
        let is_own =
            |attribute: &Attribute<'_>| attribute.name.namespace().is_none_or(|uri| uri == MATHML_URI);
        for attribute in tag.attributes().filter(is_own) {
            self.tape.add_string(node, attribute.name.local().into(), &mut self.store);
            self.tape.add_string(node, attribute.value.into(), &mut self.store);
        }
        self.push(Some(TagEnd::Math)).style.replace_flags(Style::ELEMENTS_ONLY);
    }
}
