//! Start and end tags.
//!
//! A start tag is first copied to the window in the form that the tokenizer rewrites tags in, with NUL for quotes, so
//! that the tokenizer's own checks can run on it.

use core::fmt::Write;

use super::super::duplicates::{DuplicateCheck, sort_table_len};
use super::super::scope::{Scope, declared_namespace};
use super::output::{EscapeContext, check_characters};
use super::{Stage, XmlWriter, check_name};
use crate::base::buffer::span;
use crate::base::{ErrorKind, Limit};
use crate::syntax::Error;
use crate::syntax::chars::qualified_name;
use crate::token::StartTag;
use crate::token::namespaces::{Binding, NamespaceCode};
use crate::token::raw::TokenHeader;
use crate::token::tag::AttributeOffsets;

/// A start tag in the window that is not written yet.
struct Draft {
    /// The length of the prefix and its colon.
    prefix_len: usize,
    name_len: usize,
    len: usize,
    attributes: usize,
    /// The scope inside the element, still without the element's frame.
    inner: Scope,
}

impl<W: Write> XmlWriter<'_, W> {
    /// Opens an element. Namespaces are declared as attributes, with `xmlns`.
    ///
    /// # Errors
    ///
    /// - [`ErrorKind::InvalidName`] or [`ErrorKind::InvalidCharacter`] for a bad name or value.
    /// - [`ErrorKind::DuplicateAttribute`], [`ErrorKind::UndeclaredPrefix`] or [`ErrorKind::InvalidNamespace`] if the
    ///   names break those rules.
    /// - [`ErrorKind::OutsideRoot`] for a second root, and [`ErrorKind::Limit`] for a prefix of 65,535 bytes or more.
    /// - [The shared errors](Self#errors).
    pub fn start<'a>(
        &mut self,
        name: &str,
        attributes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<(), Error> {
        let draft = self.draft(name, attributes)?;
        self.open(draft, false)
    }

    /// Writes an empty element, as in `<br/>`.
    ///
    /// # Errors
    ///
    /// As for [`start`](Self::start).
    pub fn empty<'a>(
        &mut self,
        name: &str,
        attributes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<(), Error> {
        let draft = self.draft(name, attributes)?;
        self.open(draft, true)?;
        self.end()
    }

    /// Closes the innermost open element.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::OutsideRoot`] if no element is open, and [the shared errors](Self#errors).
    pub fn end(&mut self) -> Result<(), Error> {
        self.expect_no_section()?;
        let Some(name) = self.innermost_name() else {
            return Err(Error::new(ErrorKind::OutsideRoot).with_message("no element is open"));
        };
        match self.stage {
            Stage::InTag => self.out.put(["/>"]),
            _ => self.out.put(["</", self.scratch.text(name.start, name.end), ">"]),
        }
        self.scope.pop(&self.scratch.buffer);
        self.stage = if self.scope.depth == 0 { Stage::AfterRoot } else { Stage::InRoot };
        self.out.result()
    }

    pub(super) fn start_token(&mut self, tag: StartTag<'_>) -> Result<(), Error> {
        let attributes = tag.attributes().map(|attribute| (attribute.name.as_str(), attribute.value));
        let mut draft = self.draft(tag.name().as_str(), attributes)?;
        for (prefix, uri) in tag.used_namespaces() {
            let stack = &self.scratch.buffer;
            let binding = draft.inner.bindings.find(stack, prefix.as_bytes());
            if binding.is_none_or(|binding| binding.uri(stack) != uri.as_bytes()) {
                let colon = if prefix.is_empty() { "" } else { ":" };
                self.add_attribute(&mut draft, ["xmlns", colon, prefix], uri)?;
            }
        }
        self.open(draft, tag.is_empty())
    }

    pub(super) fn end_token(&mut self, name: &str) -> Result<(), Error> {
        match self.innermost_name().map(|open| self.scratch.text(open.start, open.end)) {
            Some(open) if open != name => Err(Error::new(ErrorKind::MismatchedEndTag)
                .with_detail(format_args!("</{name}> inside <{open}>"))),
            _ => self.end(),
        }
    }

    /// The range of scratch that has the innermost open element's name.
    fn innermost_name(&self) -> Option<core::ops::Range<usize>> {
        let (start, header) = self.is_in_root().then(|| self.scope.innermost(&self.scratch.buffer))??;
        Some(start..start + header.len())
    }

    fn draft<'a>(
        &mut self,
        name: &str,
        attributes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Draft, Error> {
        self.expect_no_section()?;
        if self.stage == Stage::AfterRoot {
            return Err(Error::new(ErrorKind::OutsideRoot).with_detail(name));
        }
        check_qualified_name(name)?;
        let prefix_len = name.bytes().position(|byte| byte == b':').map_or(0, |colon| colon + 1);
        if prefix_len > usize::from(u16::MAX) {
            return Err(ErrorKind::Limit(Limit::TagSize).into());
        }
        let len = self.window.put(0, &[name])?;
        let mut draft = Draft { prefix_len, name_len: len, len, attributes: 0, inner: self.scope };
        for (name, value) in attributes {
            check_qualified_name(name)?;
            self.add_attribute(&mut draft, [name, "", ""], value)?;
        }
        Ok(draft)
    }

    /// Adds the attribute whose name is the three parts of `name` joined, and binds the namespace that it declares, if
    /// any.
    fn add_attribute(&mut self, draft: &mut Draft, name: [&str; 3], value: &str) -> Result<(), Error> {
        check_characters(value)?;
        let start = draft.len;
        let name_end = self.window.put(start, &[" ", name[0], name[1], name[2]])?;
        draft.len = self.window.put(name_end, &["=\0", value, "\0"])?;
        draft.attributes += 1;
        let tag = span(&self.window.buffer, 0, draft.len);
        let Some(offsets) =
            name[0].starts_with("xmlns").then(|| AttributeOffsets::next(tag, start)).flatten()
        else {
            return Ok(());
        };
        let refusal = |_| {
            Error::new(ErrorKind::InvalidNamespace).with_detail(self.window.text(offsets.start, name_end))
        };
        if let Some((prefix, uri)) = declared_namespace(tag, &offsets).map_err(refusal)? {
            let outer = draft.inner.bindings;
            draft.inner.top = self.scratch.fill(draft.inner.top, |out| {
                draft.inner.bindings = outer;
                draft.inner.bindings.push(out, prefix, uri, NamespaceCode::OTHER);
            })?;
        }
        Ok(())
    }

    /// Checks that each prefix is declared, and that no attribute comes twice.
    fn check_names(&mut self, draft: &Draft) -> Result<(), Error> {
        self.scratch.reserve(draft.inner.top + sort_table_len(draft.attributes))?;
        let (stack, free) = self.scratch.buffer.split_at_mut(draft.inner.top);
        let text = span(&self.window.buffer, 0, draft.len);
        let bindings = draft.inner.bindings;
        let refuse = |kind, start, end| Err(Error::new(kind).with_detail(self.window.text(start, end)));
        match bindings.find(stack, span(text, 0, draft.prefix_len.saturating_sub(1))) {
            None => return refuse(ErrorKind::UndeclaredPrefix, 0, draft.name_len),
            Some(Binding::XMLNS) => return refuse(ErrorKind::InvalidNamespace, 0, draft.name_len),
            Some(_) => {}
        }
        let is_undeclared =
            |offsets: &AttributeOffsets| bindings.of_attribute(stack, text, offsets).is_none();
        if let Some(offsets) = AttributeOffsets::all(text, draft.name_len).find(is_undeclared) {
            return refuse(ErrorKind::UndeclaredPrefix, offsets.start, offsets.end);
        }
        let names = DuplicateCheck { text, start: draft.name_len, count: draft.attributes, bindings, stack };
        match (draft.attributes > 1).then(|| names.duplicate(free)).flatten() {
            Some((start, end)) => refuse(ErrorKind::DuplicateAttribute, start, end),
            None => Ok(()),
        }
    }

    fn open(&mut self, draft: Draft, may_be_empty: bool) -> Result<(), Error> {
        self.check_names(&draft)?;
        let Draft { prefix_len, name_len, len, mut inner, .. } = draft;
        let tag = span(&self.window.buffer, 0, len);
        let mut header = TokenHeader::of_element(span(tag, 0, name_len), prefix_len, Binding::NONE, None);
        header.set_flag(inner.top > self.scope.top);
        inner.top = self.scratch.fill(inner.top, |out| self.scope.write_frame(out, tag, &header))?;
        inner.depth += 1;

        self.close_pending();
        self.scope = inner;
        let tag = self.window.text(0, len);
        self.out.put(["<"]);
        for (index, part) in tag.split('\0').enumerate() {
            let is_value = index % 2 == 1;
            if is_value {
                self.out.put(["\""]);
                self.out.put_escaped(part, EscapeContext::DoubleQuotes);
                self.out.put(["\""]);
            } else {
                self.out.put([part]);
            }
        }
        self.stage = Stage::InTag;
        if !may_be_empty {
            self.close_pending();
        }
        self.out.result()
    }
}

fn check_qualified_name(name: &str) -> Result<(), Error> {
    check_name(name, |text, at| qualified_name(text, at).map(|(_, end)| end))
}
