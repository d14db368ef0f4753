//! Formulas, and the MathML inside them.

use pulldoc_core::{Attribute, Leniency, Parser as _, Piece, StartTag, Step, Token, Tokenizer};

use super::Builder;
use crate::event::TagEnd;

use crate::event::view::Node;
use crate::store::{Str, StrSpan};

pub(crate) const MATHML_URI: &str = "http://www.w3.org/1998/Math/MathML";

/// The steps of work charged for each MathML element, for which a writer builds several strings.
const MATH_ELEMENT_STEPS: u64 = 300;

#[derive(Clone, Copy, Default)]
pub(crate) struct Formula<'a> {
    pub(crate) tex: Str<'a>,
    pub(crate) is_display: bool,
}

/// Emits formulas, and the MathML inside them.
pub(crate) struct MathWriter<'a, 'm> {
    out: &'a mut Builder<'m>,
}

impl<'m> Builder<'m> {
    #[inline(always)]
    pub(crate) fn math(&mut self) -> MathWriter<'_, 'm> {
        MathWriter { out: self }
    }
}

impl MathWriter<'_, '_> {
    /// Opens a formula. If it is unwanted or suppressed, skips the element instead and returns false.
    pub(crate) fn formula(self, formula: Formula<'_>) -> bool {
        let is_wanted = self.out.wanted().formulas && self.out.begin_visible();
        if is_wanted {
            self.out.open_inline(
                Node::of_tag(TagEnd::Formula).with_detail(formula.is_display.into()),
                &[formula.tex],
            );
            self.out.nesting.top_mut().start_math();
        } else {
            self.out.separate_words();
            self.out.skip();
        }
        is_wanted
    }

    /// Whether `source` is a well-formed MathML document that fits the small buffers of [`Self::stored_content`].
    pub(crate) fn parses_as_mathml(self, source: StrSpan) -> bool {
        let mut is_math = None;
        let is_whole = self.out.math().read_stored(source, &mut |token, _| {
            if let Token::Start(tag) = token {
                is_math.get_or_insert(tag.name().local() == "math");
            }
        });
        is_whole && is_math == Some(true)
    }

    /// Parses `source` as MathML, and writes the content of its root into the open formula.
    pub(crate) fn stored_content(self, source: StrSpan) {
        debug_assert!(self.out.scope().in_formula() || self.out.has_failed());
        let cursor = self.out.cursor;
        self.out.math().read_stored(source, &mut |token, out| match token {
            Token::Start(tag) => {
                out.cursor.enter();
                if !out.cursor.is_skipping() && out.depth() > cursor.depth() + 1 {
                    out.math().element(tag);
                }
            }
            Token::End(_) => out.leave_element(out.cursor.end_kind()),
            Token::Text(text) | Token::CData(Piece { text, .. }) if !out.cursor.is_skipping() => {
                out.collapsed(text)
            }
            _ => {}
        });
        self.out.cursor = cursor;
    }

    /// Tokenizes `source`, and returns whether it reached the end without error. This is never inlined, so that its 3
    /// KiB of buffers are on the stack only while it runs.
    #[inline(never)]
    fn read_stored(self, mut source: StrSpan, visit: &mut dyn FnMut(&Token<'_>, &mut Builder<'_>)) -> bool {
        /// The cost of setting up a tokenizer, in bytes scanned.
        const SETUP: u64 = 4096;
        let mut window = [0; 1024];
        let mut scratch = [0; 2048];
        let mut options = self.out.options.lenient(Leniency::UNDECLARED_PREFIX);
        options.limits.expansion_floor = 0;
        let mut tokenizer = Tokenizer::lent(&mut window, &mut scratch).with_options(options);
        self.out.charge().scan(SETUP + 4 * u64::from(source.len()));
        while !self.out.has_failed() {
            match tokenizer.advance() {
                Ok(Step::Event) if matches!(tokenizer.event(), Token::SkippedEntity(_)) => break,
                Ok(Step::Event) => visit(&tokenizer.event(), self.out),
                Ok(Step::NeedInput) if source.is_empty() => tokenizer.finish(),
                Ok(Step::NeedInput) => {
                    let len = tokenizer.feed(self.out.store().read_bytes(source));
                    source = source.part(len as u32, source.len());
                }
                Ok(Step::Finished) => return true,
                Err(_) => break,
            }
        }
        false
    }

    /// Opens any element inside a formula. Annotations repeat the formula in other notations, and are skipped.
    pub(crate) fn element(self, tag: &StartTag<'_>) {
        let name = tag.name().local();
        if name.starts_with("annotation") {
            return self.out.skip();
        }
        // OpenOffice.org gave MathML's attributes the namespace of its elements.
        let is_own =
            |attribute: &Attribute<'_>| attribute.name.namespace().is_none_or(|uri| uri == MATHML_URI);
        let mut attributes =
            tag.attributes().filter(is_own).map(|attribute| (attribute.name.local(), attribute.value));
        self.out.math().element_with(name, &mut attributes);
    }

    /// Opens a MathML element by name, for a format that stores formulas in another notation.
    pub(crate) fn named_element(self, name: &str, attribute: Option<(&str, &str)>) {
        self.out.math().element_with(name, &mut attribute.into_iter());
    }

    fn element_with(self, name: &str, attributes: &mut dyn Iterator<Item = (&str, &str)>) {
        self.out.charge().work(MATH_ELEMENT_STEPS);
        self.out.close_change();
        let node =
            self.out.tape.write_start(Node::of_tag(TagEnd::Math), None, &[name.into()], &mut self.out.store);
        for (name, value) in attributes {
            self.out.tape.add_string(node, name.into(), &mut self.out.store);
            self.out.tape.add_string(node, value.into(), &mut self.out.store);
        }
        self.out.push(Some(TagEnd::Math)).start_math();
    }
}
