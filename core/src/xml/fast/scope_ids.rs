//! Numbers for sets of namespace bindings, which are part of each key of the name cache.
//!
//! How a name resolves depends only on which prefixes are bound, and on the stack offset, code and cost of each
//! binding. Scopes that agree in those get the same number. So sibling elements that each declare the same prefixes
//! share their cache entries.

use super::super::expansion::Expansion;
use super::name_cache::{KeyKind, MAX_KEY_LEN, ResolvedNames};
use super::{BatchJob, FastPath};
use crate::base::buffer::Appender;

const MAX_OPEN_SCOPES: usize = 16;
/// A scope that adds more bindings than this gets a new number without a search.
const MAX_COMPARED: usize = 256;
/// The bytes that describe a binding in a key, before its prefix: its stack offset, code, cost and prefix length.
const BINDING_KEY_LEN: usize = 7;

/// The 24-bit number of a set of bindings. Names resolve the same way in scopes that have the same number.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct ScopeId(u32);

impl ScopeId {
    const UNBOUND: Self = Self(0);
    /// The scope outside the root element, in which the root's start tag is read.
    pub(super) const OUTSIDE: Self = Self(1);
    /// Numbering starts again after this many, which leaves enough of the 24 bits for all that one scope may take.
    const RESET_THRESHOLD: u32 = 1 << 23;

    /// The number shifted left by eight bits, to be packed with the rest of a key's metadata.
    #[inline(always)]
    pub(super) fn shifted(self) -> u32 {
        self.0 << 8
    }
}

#[derive(Clone, Copy)]
struct OpenScope {
    binding_count: usize,
    id: ScopeId,
}

const OUTERMOST: OpenScope = OpenScope { binding_count: 0, id: ScopeId::UNBOUND };

pub(super) struct ScopeIds {
    /// The open scopes that have a number, outermost first.
    open: heapless::Vec<OpenScope, MAX_OPEN_SCOPES>,
    /// The highest number in use.
    issued: u32,
}

impl ScopeIds {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { open: heapless::Vec::new(), issued: ScopeId::OUTSIDE.0 }
    }

    pub(super) fn close_all(&mut self) {
        self.open.clear();
    }

    #[inline(always)]
    pub(super) fn current(&self) -> ScopeId {
        self.innermost().id
    }

    fn issue(&mut self) -> ScopeId {
        self.issued += 1;
        debug_assert!(self.issued < 1 << 24);
        ScopeId(self.issued)
    }

    #[inline(always)]
    fn innermost(&self) -> OpenScope {
        self.open.last().copied().unwrap_or(OUTERMOST)
    }
}

impl BatchJob<'_> {
    /// Finds the number of the state machine's scope, after its bindings have changed.
    #[inline(never)]
    pub(super) fn identify_scope(&mut self) {
        let unchanged = self.machine.binding_changes.unchanged.take().unwrap_or_default();
        let scope_ids = &mut self.path.scope_ids;
        if scope_ids.issued >= ScopeId::RESET_THRESHOLD {
            *scope_ids = ScopeIds::new();
            self.path.name_cache.clear();
        }
        while scope_ids.innermost().binding_count > unchanged {
            scope_ids.open.pop();
        }
        let outer = scope_ids.innermost();
        let binding_count = self.machine.scope.binding_count;
        if binding_count > outer.binding_count {
            let id = self.number_bindings(outer.id, binding_count - outer.binding_count);
            let scope_ids = &mut self.path.scope_ids;
            if let Err(scope) = scope_ids.open.push(OpenScope { binding_count, id }) {
                scope_ids.open[MAX_OPEN_SCOPES - 1] = scope;
            }
        }
    }

    /// The number for the scope that adds the innermost `count` bindings to the scope `outer`.
    ///
    /// The bindings are packed into keys of the name cache, which maps each key and number to the next number.
    fn number_bindings(&mut self, outer: ScopeId, count: usize) -> ScopeId {
        let stack = &*self.context.stack;
        let FastPath { scope_ids, name_cache, .. } = &mut *self.path;
        if count > MAX_COMPARED {
            return scope_ids.issue();
        }
        let mut id = outer;
        let mut bindings = self.machine.scope.bindings.iter(stack).take(count).peekable();
        while bindings.peek().is_some() {
            let mut bytes = [0; MAX_KEY_LEN];
            let mut key = Appender { bytes: &mut bytes, len: 0 };
            while let Some((prefix, binding)) =
                bindings.next_if(|(prefix, _)| key.len + BINDING_KEY_LEN + prefix.len() <= MAX_KEY_LEN)
            {
                let [a, b, c, d] = binding.at.to_le_bytes();
                let has_cost = Expansion::cost_of(binding.uri(stack)) > 0;
                let header: [u8; BINDING_KEY_LEN] =
                    [a, b, c, d, binding.code.0, has_cost.into(), prefix.len() as u8];
                key.push(&header);
                key.push(prefix);
            }
            let issue = || Some(ResolvedNames { name_hash: scope_ids.issue().0, ..ResolvedNames::default() });
            let last = key.len.checked_sub(1);
            match last
                .and_then(|last| name_cache.find_or_insert(&bytes, last, id, KeyKind::ScopeBindings, issue))
            {
                Some(resolved) => id = ScopeId(resolved.name_hash),
                // The prefix is longer than a key.
                None => return scope_ids.issue(),
            }
        }
        id
    }
}
