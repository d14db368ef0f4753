//! From a start tag whose syntax is right to an open element: namespaces, duplicates, and its frame.
//!
//! Without `fast` each phase is a call of its own, so that they take turns on a small stack.

use super::duplicates::{Names, room_needed};
use super::expansion::{Expansion, NameWork};
use super::machine::{Context, Flow, Machine, State};
use super::scope::{Scope, declared_namespace};
use super::tags::{Hints, Shape};
use crate::base::buffer::{Appender, DEFAULT_WINDOW, rest, shift, span};
use crate::base::limits::LONG_STRING;
use crate::base::raw_error::RawError;
use crate::base::{ErrorKind, Limit};
use crate::token::namespaces::Binding;
use crate::token::raw::{Kind, TokenHeader};
use crate::token::tag::AttributeOffsets;
use crate::xml::Leniency;

/// What is known so far of the element that a start tag opens.
struct Opening {
    shape: Shape,
    /// Where the tag's name starts in the text.
    start: usize,
    /// The length of the rewritten tag that ends the stack, or 0.
    copy_len: usize,
    /// The scope inside the element, still without its frame.
    inner: Scope,
    binding: Binding,
    attributes: usize,
}

/// The stack, with the tag from its name to its last attribute: in the input, or as it has been rewritten.
struct Split<'a> {
    stack: &'a mut [u8],
    tag: &'a [u8],
}

impl Opening {
    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn split<'a>(&self, context: &'a mut Context<'_>) -> Split<'a> {
        let copy_start = context.stack.len() - self.copy_len;
        let (stack, copy) = context.stack.split_at_mut_checked(copy_start).unwrap_or_default();
        let tag =
            if self.copy_len > 0 { copy } else { span(context.text, self.start, self.shape.attributes_end) };
        Split { stack, tag }
    }

    /// The attributes, or none unless the hints say that they are `needed`.
    #[inline(always)]
    fn attributes_if<'a>(
        &self,
        needed: bool,
        tag: &'a [u8],
    ) -> impl Iterator<Item = AttributeOffsets> + use<'a> {
        AttributeOffsets::all(
            tag,
            if needed || !cfg!(feature = "fast") { self.shape.name_len } else { tag.len() },
        )
    }

    /// Moves a fault from the tag to the text. Offsets in a rewritten tag mean nothing there.
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn place(&self, error: RawError) -> RawError {
        let start = self.start;
        if self.copy_len > 0 {
            error.moved_to(start - 1, start + self.shape.name_len)
        } else {
            error.within(start)
        }
    }
}

impl Machine {
    /// Nothing changes until every check has passed, so the step can be run again after a warning or once
    /// scratch space has grown.
    #[inline(never)]
    pub(super) fn start_tag(&mut self, context: &mut Context<'_>) -> Result<Flow, RawError> {
        let start = self.at + 1;
        let end = self.markup_end(context, b'<')?;
        let shape = self.check_syntax(context)?;
        let mut opening = Opening {
            shape,
            start,
            copy_len: 0,
            inner: self.scope,
            binding: Binding::UNDECLARED,
            attributes: 0,
        };
        let name_end = start + opening.shape.name_len;
        if self.scope.depth == 0 && self.seen_root {
            return Err(RawError::quoting(ErrorKind::OutsideRoot, self.at, name_end));
        }
        if self.scope.depth >= context.options.limits.depth {
            return Err(RawError::new(ErrorKind::Limit(Limit::Depth), self.at));
        }
        let Shape { attributes_end, needs_rewriting, .. } = opening.shape;
        if let Some(len) = self.rewrite(context, name_end, attributes_end, needs_rewriting)? {
            // The copy lasts only as long as the token, so it moves out of the way of what stays on the stack.
            shift(context.stack, self.scope.top, context.stack.len() - len, len);
            opening.copy_len = len;
            if self.stack_start() > 0 {
                // The DTD may have added attributes.
                opening.shape.hints = Hints::ALL;
            }
        }
        self.bind_prefixes(context, &mut opening)?;
        self.resolve_names(context, &mut opening)?;
        if opening.shape.hints.may_repeat || !cfg!(feature = "fast") {
            self.refuse_duplicate(context, &opening)?;
        }
        self.open_element(context, &opening, end)
    }

    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn bind_prefixes(&self, context: &mut Context<'_>, opening: &mut Opening) -> Result<(), RawError> {
        let options = context.options;
        let Split { stack, tag } = opening.split(context);
        let mut out = Appender { bytes: stack, len: opening.inner.top };
        for offsets in opening.attributes_if(opening.shape.hints.may_declare, tag) {
            let declared = declared_namespace(tag, &offsets).map_err(|error| opening.place(error))?;
            if let Some((prefix, uri)) = declared {
                let declared = opening.inner.declare(&mut out, prefix, uri, options);
                declared.ok_or(RawError::new(ErrorKind::Limit(Limit::Namespaces), self.at))?;
            }
        }
        opening.inner.top = out.len;
        if out.overflowed() { Err(RawError::scratch_full(self.at)) } else { Ok(()) }
    }

    /// Finds the namespace of each name, and charges for that work.
    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn resolve_names(&mut self, context: &mut Context<'_>, opening: &mut Opening) -> Result<(), RawError> {
        let Shape { prefix_len, name_len, needs_rewriting, hints, .. } = opening.shape;
        let Split { stack, tag } = opening.split(context);
        let bindings = opening.inner.bindings;
        let binding = bindings.find(stack, span(tag, 0, prefix_len.saturating_sub(1)));
        if binding == Some(Binding::XMLNS) {
            return Err(opening.place(RawError::quoting(ErrorKind::InvalidNamespace, 0, name_len)));
        }
        opening.binding = binding.unwrap_or(Binding::UNDECLARED);
        let unbound = |start, end| RawError::quoting(ErrorKind::UndeclaredPrefix, start, end);
        let mut undeclared = binding.is_none().then(|| unbound(0, name_len));
        let mut work = NameWork { count: 1, prefix_bytes: prefix_len, uri_bytes: 0 };
        let mut cost = binding.map_or(0, |binding| Expansion::cost_of(binding.uri(stack)));
        for offsets in opening.attributes_if(hints.has_prefixes || hints.may_repeat, tag) {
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
        opening.attributes = work.count - 1;
        if stack.len().saturating_sub(opening.inner.top) < room_needed(opening.attributes) {
            return Err(RawError::scratch_full(self.at));
        }
        let len = tag.len();
        cost = cost.saturating_add(Expansion::cost_of_names(work, opening.inner.binding_count, len));
        // Rewriting goes over a tag again, and a warning has it read anew. A usual tag, which the fast path could
        // take as well, is not charged, so that the two agree.
        let has_warned = self.warned != Leniency::NONE;
        if has_warned || cost > 0 || opening.attributes > 255 || len > DEFAULT_WINDOW {
            let rereadings = 2 * (usize::from(needs_rewriting) + usize::from(has_warned));
            cost = cost.saturating_add(len.saturating_mul(rereadings).saturating_sub(LONG_STRING));
        }
        if Expansion::IS_COUNTED && cost > 0 {
            self.expansion.charge(&context.options.limits, context.consumed, cost, self.at)?;
        }
        undeclared
            .map_or(Ok(()), |error| self.tolerate(context, Leniency::UNDECLARED_PREFIX, opening.place(error)))
    }

    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn refuse_duplicate(&mut self, context: &mut Context<'_>, opening: &Opening) -> Result<(), RawError> {
        let Opening { ref shape, inner, attributes, .. } = *opening;
        let Split { stack, tag } = opening.split(context);
        let (used, free) = stack.split_at_mut_checked(inner.top).unwrap_or_default();
        let names = Names {
            text: tag,
            start: shape.name_len,
            count: attributes,
            bindings: inner.bindings,
            stack: used,
        };
        let Some((start, end)) = names.duplicate(free) else { return Ok(()) };
        let error = opening.place(RawError::quoting(ErrorKind::DuplicateAttribute, start, end));
        self.tolerate(context, Leniency::DUPLICATE_ATTRIBUTE, error)
    }

    /// `end` is where the tag ends in the text.
    #[cfg_attr(feature = "fast", inline(always))]
    #[cfg_attr(not(feature = "fast"), inline(never))]
    fn open_element(
        &mut self,
        context: &mut Context<'_>,
        opening: &Opening,
        end: usize,
    ) -> Result<Flow, RawError> {
        let Opening { ref shape, start, copy_len, mut inner, binding, .. } = *opening;
        let text = rest(context.text, start);
        let name = span(text, 0, shape.name_len);
        let mut header = TokenHeader::of_element(name, shape.prefix_len, binding, context.options.classify);
        header.set_flag(inner.top > self.scope.top || inner.depth == 0);
        let Split { stack, tag } = opening.split(context);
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
            self.emit(Kind::Start, start, shape.attributes_end, end);
        }
        self.attributes_end = self.token.start + tag.len() as u32;
        self.token.header.copy_name_from(header, shape.is_empty);
        if shape.is_empty {
            self.state = State::EmptyEnd;
        }
        Ok(Flow::Token)
    }
}
