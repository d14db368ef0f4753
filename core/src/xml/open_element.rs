//! The state machine's handling of a start tag after the syntax check in `tags.rs`: it binds prefixes, resolves names,
//! checks for duplicate attributes, and pushes the element's frame.
//!
//! Without `fast`, no phase is inlined, so that their locals are not all on firmware's small call stack at once.

use super::duplicates::{DuplicateCheck, sort_table_len};
use super::expansion::{Expansion, NameWork};
use super::machine::{Context, Flow, Machine, State};
use super::scope::{Scope, declared_namespace};
use super::tags::{AttributeHints, TagSyntax};
use crate::base::buffer::{Appender, DEFAULT_WINDOW, rest, shift, span};
use crate::base::limits::LONG_STRING;
use crate::base::raw_error::RawError;
use crate::base::{ErrorKind, Limit};
use crate::token::namespaces::Binding;
use crate::token::raw::{Kind, TokenHeader};
use crate::token::tag::AttributeOffsets;
use crate::xml::Leniency;

/// What is known so far of the element that a start tag opens.
struct PendingElement {
    syntax: TagSyntax,
    /// Where the tag's name starts in the text.
    start: usize,
    /// The length of the rewritten tag that ends the stack, or 0.
    copy_len: usize,
    /// The scope inside the element, still without its frame.
    inner: Scope,
    binding: Binding,
    attributes: usize,
}

/// The element stack, and the tag from its name to its last attribute. The tag is in the input, or is the rewritten
/// copy.
struct StackAndTag<'a> {
    stack: &'a mut [u8],
    tag: &'a [u8],
}

impl PendingElement {
    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn split<'a>(&self, context: &'a mut Context<'_>) -> StackAndTag<'a> {
        let copy_start = context.stack.len() - self.copy_len;
        let (stack, copy) = context.stack.split_at_mut_checked(copy_start).unwrap_or_default();
        let tag =
            if self.copy_len > 0 { copy } else { span(context.text, self.start, self.syntax.attributes_end) };
        StackAndTag { stack, tag }
    }

    /// The tag's attributes. A `fast` build yields none unless they are `needed`, which skips that pass.
    #[inline(always)]
    fn attributes_if<'a>(
        &self,
        needed: bool,
        tag: &'a [u8],
    ) -> impl Iterator<Item = AttributeOffsets> + use<'a> {
        AttributeOffsets::all(
            tag,
            if needed || !cfg!(feature = "fast") { self.syntax.name_len } else { tag.len() },
        )
    }

    /// Converts an error's offset from the tag to the text. A rewritten tag's offsets do not match the text, so an
    /// error in one is placed at the element's name.
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn locate(&self, error: RawError) -> RawError {
        let start = self.start;
        if self.copy_len > 0 {
            error.moved_to(start - 1, start + self.syntax.name_len)
        } else {
            error.within(start)
        }
    }
}

impl Machine {
    /// Reads a start tag. Nothing changes until every check has passed, so the step can be run again after a warning or
    /// once scratch has grown.
    #[inline(never)]
    pub(super) fn start_tag(&mut self, context: &mut Context<'_>) -> Result<Flow, RawError> {
        let start = self.at + 1;
        let end = self.markup_end(context, b'<')?;
        let syntax = self.check_syntax(context)?;
        let mut element = PendingElement {
            syntax,
            start,
            copy_len: 0,
            inner: self.scope,
            binding: Binding::UNDECLARED,
            attributes: 0,
        };
        let name_end = start + element.syntax.name_len;
        if self.scope.depth == 0 && self.seen_root {
            return Err(RawError::quoting(ErrorKind::OutsideRoot, self.at, name_end));
        }
        if self.scope.depth >= context.options.limits.depth {
            return Err(RawError::new(ErrorKind::Limit(Limit::Depth), self.at));
        }
        let TagSyntax { attributes_end, needs_rewriting, .. } = element.syntax;
        if let Some(len) = self.rewrite(context, name_end, attributes_end, needs_rewriting)? {
            // The copy lasts only as long as the token, so it moves to the end of scratch, clear of the new frame.
            shift(context.stack, self.scope.top, context.stack.len() - len, len);
            element.copy_len = len;
            if self.stack_start() > 0 {
                // The DTD may have added attributes.
                element.syntax.hints = AttributeHints::ALL;
            }
        }
        self.bind_prefixes(context, &mut element)?;
        self.resolve_names(context, &mut element)?;
        if element.syntax.hints.may_repeat || !cfg!(feature = "fast") {
            self.check_duplicates(context, &element)?;
        }
        self.open_element(context, &element, end)
    }

    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn bind_prefixes(&self, context: &mut Context<'_>, element: &mut PendingElement) -> Result<(), RawError> {
        let options = context.options;
        let StackAndTag { stack, tag } = element.split(context);
        let mut out = Appender { bytes: stack, len: element.inner.top };
        for offsets in element.attributes_if(element.syntax.hints.may_declare, tag) {
            let declared = declared_namespace(tag, &offsets).map_err(|error| element.locate(error))?;
            if let Some((prefix, uri)) = declared {
                let declared = element.inner.declare(&mut out, prefix, uri, options);
                declared.ok_or(RawError::new(ErrorKind::Limit(Limit::Namespaces), self.at))?;
            }
        }
        element.inner.top = out.len;
        if out.overflowed() { Err(RawError::scratch_full(self.at)) } else { Ok(()) }
    }

    /// Finds the namespace of each name, and charges for that work.
    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn resolve_names(
        &mut self,
        context: &mut Context<'_>,
        element: &mut PendingElement,
    ) -> Result<(), RawError> {
        let TagSyntax { prefix_len, name_len, needs_rewriting, hints, .. } = element.syntax;
        let StackAndTag { stack, tag } = element.split(context);
        let bindings = element.inner.bindings;
        let binding = bindings.find(stack, span(tag, 0, prefix_len.saturating_sub(1)));
        if binding == Some(Binding::XMLNS) {
            return Err(element.locate(RawError::quoting(ErrorKind::InvalidNamespace, 0, name_len)));
        }
        element.binding = binding.unwrap_or(Binding::UNDECLARED);
        let unbound = |start, end| RawError::quoting(ErrorKind::UndeclaredPrefix, start, end);
        let mut undeclared = binding.is_none().then(|| unbound(0, name_len));
        let mut work = NameWork { count: 1, prefix_bytes: prefix_len, uri_bytes: 0 };
        let mut cost = binding.map_or(0, |binding| Expansion::cost_of(binding.uri(stack)));
        for offsets in element.attributes_if(hints.has_prefixes || hints.may_repeat, tag) {
            match bindings.of_attribute(stack, tag, &offsets) {
                Some(binding) if Expansion::IS_COUNTED => {
                    let uri = binding.uri(stack);
                    cost = cost.saturating_add(Expansion::cost_of(uri));
                    work.uri_bytes += uri.len().min(LONG_STRING);
                }
                Some(_) => {}
                None => undeclared = undeclared.or(Some(unbound(offsets.start, offsets.end))),
            }
            work.prefix_bytes += offsets.local - offsets.start;
            work.count += 1;
        }
        element.attributes = work.count - 1;
        if stack.len().saturating_sub(element.inner.top) < sort_table_len(element.attributes) {
            return Err(RawError::scratch_full(self.at));
        }
        let len = tag.len();
        cost = cost.saturating_add(Expansion::cost_of_names(work, element.inner.binding_count, len));
        // Rewriting scans a tag again, and so does the retry after a warning, so both are charged. A tag that the fast
        // path could also read is exempt, so that the two paths count the same expansion.
        let has_warned = self.warned != Leniency::NONE;
        if has_warned || cost > 0 || element.attributes > 255 || len > DEFAULT_WINDOW {
            let rereadings = 2 * (usize::from(needs_rewriting) + usize::from(has_warned));
            cost = cost.saturating_add(len.saturating_mul(rereadings).saturating_sub(LONG_STRING));
        }
        if Expansion::IS_COUNTED && cost > 0 {
            self.expansion.charge(&context.options.limits, context.consumed, cost, self.at)?;
        }
        undeclared.map_or(Ok(()), |error| {
            self.tolerate(context, Leniency::UNDECLARED_PREFIX, element.locate(error))
        })
    }

    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn check_duplicates(
        &mut self,
        context: &mut Context<'_>,
        element: &PendingElement,
    ) -> Result<(), RawError> {
        let PendingElement { ref syntax, inner, attributes, .. } = *element;
        let StackAndTag { stack, tag } = element.split(context);
        let (used, free) = stack.split_at_mut_checked(inner.top).unwrap_or_default();
        let names = DuplicateCheck {
            text: tag,
            start: syntax.name_len,
            count: attributes,
            bindings: inner.bindings,
            stack: used,
        };
        let Some((start, end)) = names.duplicate(free) else { return Ok(()) };
        let error = element.locate(RawError::quoting(ErrorKind::DuplicateAttribute, start, end));
        self.tolerate(context, Leniency::DUPLICATE_ATTRIBUTE, error)
    }

    /// Pushes the element's frame, and yields its start tag. `end` is where the tag ends in the text.
    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn open_element(
        &mut self,
        context: &mut Context<'_>,
        element: &PendingElement,
        end: usize,
    ) -> Result<Flow, RawError> {
        let PendingElement { ref syntax, start, copy_len, mut inner, binding, .. } = *element;
        let text = rest(context.text, start);
        let name = span(text, 0, syntax.name_len);
        let mut header = TokenHeader::of_element(name, syntax.prefix_len, binding, context.options.classify);
        header.set_flag(inner.top > self.scope.top || inner.depth == 0);
        let StackAndTag { stack, tag } = element.split(context);
        let copy_start = stack.len();
        let mut out = Appender { bytes: stack, len: inner.top };
        self.scope.write_frame(&mut out, text, &header);
        if out.overflowed() {
            return Err(RawError::scratch_full(self.at));
        }
        inner.top = out.len;
        inner.depth += 1;
        self.open_scope(inner);
        self.seen_root = true;
        if copy_len > 0 {
            self.emit_from_stack(Kind::Start, copy_start, copy_len, end);
        } else {
            self.emit(Kind::Start, start, syntax.attributes_end, end);
        }
        self.attributes_end = self.token.start + tag.len() as u32;
        self.token.header.copy_name_from(header, syntax.is_empty);
        if syntax.is_empty {
            self.state = State::EmptyEnd;
        }
        Ok(Flow::Token)
    }
}
