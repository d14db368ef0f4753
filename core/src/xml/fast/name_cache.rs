//! The name cache, which maps the markup between attribute values to checked and resolved names.
//!
//! A key runs from a tag's name, or from the end of a value, to the next quote or `>`: `p style="`, ` id="`, `br/>`.
//! Documents use few distinct keys, so each is checked and resolved once in each scope, and afterwards recognised by
//! one comparison.

use core::ops::BitOrAssign;

use super::super::expansion::{Expansion, NameWork};
use super::heap_slots::HeapSlots;
use super::scope_ids::ScopeId;
use crate::base::buffer::{rest, span};
use crate::scan::{BLOCK, Controls, Scanner, skip_to};
use crate::syntax::chars::{byte_at, qualified_name, spaces_end};
use crate::token::namespaces::{Binding, Bindings};
use crate::token::raw::TokenHeader;
use crate::token::tag::AttributeName;
use crate::xml::TokenizerOptions;

/// The longest key that is cached. A longer one is parsed each time.
pub(super) const MAX_KEY_LEN: usize = 64;
const BUCKET_BITS: u32 = 10;
const BUCKETS: usize = 1 << BUCKET_BITS;
const EMPTY_BUCKET: u16 = 0;
/// How many buckets are tried for one key.
const PROBES: usize = 8;
/// How many slots lie inside the tokenizer, and so need no heap. More would make a tokenizer slow to move.
const INLINE_SLOTS: usize = 72;
const HEAP_SLOTS: usize = BUCKETS * 3 / 4 - INLINE_SLOTS;

/// Once cache misses have cost this much, a further costly one goes to the state machine, which charges it as
/// expansion.
const MAX_RESOLVE_COST: usize = 1 << 26;

/// The reasons why a start tag needs the slow path in `complex_tag`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct TagFlags(u8);

impl TagFlags {
    pub(super) const NONE: Self = Self(0);
    /// The element needs more than a plain frame: it is the root, or its name is long.
    const SPECIAL_FRAME: Self = Self(1);
    /// The DTD gives the element's attributes defaults or types.
    pub(super) const HAS_ATTLIST: Self = Self(2);
    /// An attribute declares a namespace, or a prefix is not declared outside the tag.
    pub(super) const UNRESOLVED: Self = Self(4);
    /// Two attributes have local names with the same hash.
    pub(super) const MAY_HAVE_DUPLICATE: Self = Self(8);
    /// A value contains a control character, which includes tabs and line ends.
    pub(super) const HAS_CONTROLS: Self = Self(16);

    pub(super) fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }
}

impl BitOrAssign for TagFlags {
    #[inline(always)]
    fn bitor_assign(&mut self, more: Self) {
        self.0 |= more.0;
    }
}

/// The value that the cache stores for a key.
#[derive(Clone, Copy, Default)]
pub(super) struct ResolvedNames {
    /// The element's header, if the key starts a tag.
    pub(super) element: TokenHeader,
    /// The attribute's name, if the key ends with a quote.
    pub(super) attribute: AttributeName,
    /// A hash of the attribute's local name. For a [`KeyKind::ScopeBindings`] key, the number of the scope instead.
    pub(super) name_hash: u32,
    pub(super) flags: TagFlags,
}

/// What a key's bytes are.
#[derive(Clone, Copy)]
pub(super) enum KeyKind {
    StartsTag,
    FollowsValue,
    /// A description of namespace bindings: see [`ScopeIds`](super::scope_ids::ScopeIds).
    ScopeBindings,
}

/// The rest of a key beside its bytes, packed in a word: its scope, its kind and the index of its last byte.
#[derive(Clone, Copy, PartialEq, Eq)]
struct KeyMeta(u32);

impl KeyMeta {
    #[inline(always)]
    fn new(scope: ScopeId, kind: KeyKind, last: usize) -> Self {
        debug_assert!(last < MAX_KEY_LEN);
        Self(scope.shifted() + (kind as u32) * MAX_KEY_LEN as u32 + last as u32)
    }
}

#[derive(Clone, Copy)]
struct Slot {
    bytes: [u8; MAX_KEY_LEN],
    resolved: ResolvedNames,
    meta: KeyMeta,
}

/// The text and the context that are needed to resolve a name on a cache miss.
pub(super) struct Resolver<'a> {
    pub(super) text: &'a [u8],
    pub(super) scope: ScopeId,
    pub(super) bindings: Bindings,
    pub(super) binding_count: usize,
    pub(super) options: &'a TokenizerOptions,
    pub(super) declarations: &'a [u8],
}

/// A hash table with linear probing, whose buckets point to slots that hold the keys and values.
pub(super) struct NameCache {
    /// Each bucket is the index of a slot plus one, or [`EMPTY_BUCKET`].
    buckets: [u16; BUCKETS],
    inline: arrayvec::ArrayVec<Slot, INLINE_SLOTS>,
    heap: HeapSlots<Slot>,
    /// How many keys could not be inserted since the cache was last cleared.
    rejected_inserts: usize,
    /// The result of the latest cache miss, which [`resolve_miss`](Self::resolve_miss) returns a reference to.
    latest: ResolvedNames,
    /// The total [cost](Expansion::cost_of_names) of all cache misses. Clearing the cache does not reset it.
    resolve_cost: usize,
}

/// For each index of a key's last byte, the mask that drops the bytes after it from a 64-bit word.
static MASKS: [u64; MAX_KEY_LEN] = {
    let mut masks = [u64::MAX; MAX_KEY_LEN];
    let mut last = 0;
    while last < 7 {
        masks[last] = (1 << (8 * last + 8)) - 1;
        last += 1;
    }
    masks
};

/// The first bucket to try for the bytes up to index `last`.
#[inline(always)]
fn bucket(bytes: &[u8; MAX_KEY_LEN], last: usize, meta: KeyMeta) -> usize {
    let word =
        |at: usize| bytes[at..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word)) & MASKS[last];
    // Only two words are hashed. They cover a short key, and skip the start of a long one, which is mostly a prefix or
    // indentation and so tells keys apart poorly.
    let sample = word(last / 16 * 4).rotate_left(11).wrapping_add(word(last.saturating_sub(8)));
    (sample.wrapping_add(meta.0.into()).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - BUCKET_BITS))
        as usize
}

impl NameCache {
    #[inline(always)]
    pub(super) fn new(may_allocate: bool) -> Self {
        Self {
            buckets: [EMPTY_BUCKET; BUCKETS],
            inline: arrayvec::ArrayVec::new(),
            heap: HeapSlots::new(may_allocate),
            rejected_inserts: 0,
            latest: ResolvedNames::default(),
            resolve_cost: 0,
        }
    }

    pub(super) fn clear(&mut self) {
        if !self.inline.is_empty() {
            self.buckets.fill(EMPTY_BUCKET);
        }
        self.inline.clear();
        self.heap.clear();
        self.rejected_inserts = 0;
    }

    fn len(&self) -> usize {
        self.inline.len() + self.heap.slots().len()
    }

    #[inline(always)]
    fn slot(&self, bucket: usize) -> Option<&Slot> {
        let number = usize::from(self.buckets[bucket % BUCKETS]).wrapping_sub(1);
        self.inline.get(number).or_else(|| self.heap.slots().get(number.wrapping_sub(INLINE_SLOTS)))
    }

    /// Looks up the key `bytes[..=last]`, in its first bucket only.
    #[inline(always)]
    pub(super) fn find<S: Scanner>(
        &self,
        scanner: S,
        bytes: &[u8; MAX_KEY_LEN],
        last: usize,
        scope: ScopeId,
        is_first: bool,
    ) -> Option<&ResolvedNames> {
        let meta =
            KeyMeta::new(scope, if is_first { KeyKind::StartsTag } else { KeyKind::FollowsValue }, last);
        let slot = self.slot(bucket(bytes, last, meta))?;
        (slot.meta == meta && scanner.same(bytes, &slot.bytes, last + 1)).then_some(&slot.resolved)
    }

    /// Looks up the key `bytes[..=last]` in all its buckets. If it is missing, calls `make`, and caches the result if
    /// there is free space.
    #[inline(always)]
    pub(super) fn find_or_insert(
        &mut self,
        bytes: &[u8; MAX_KEY_LEN],
        last: usize,
        scope: ScopeId,
        kind: KeyKind,
        make: impl FnOnce() -> Option<ResolvedNames>,
    ) -> Option<ResolvedNames> {
        let meta = KeyMeta::new(scope, kind, last);
        let first = bucket(bytes, last, meta);
        let mut free = None;
        for bucket in first..first + PROBES {
            match self.slot(bucket) {
                Some(slot) if slot.meta == meta && slot.bytes[..=last] == bytes[..=last] => {
                    let resolved = slot.resolved;
                    // The key is likely to come again soon, so move it to the bucket that `find` tries.
                    self.buckets.swap(first, bucket % BUCKETS);
                    return Some(resolved);
                }
                Some(_) => {}
                None => {
                    free = Some(bucket % BUCKETS);
                    break;
                }
            }
        }
        let resolved = make()?;
        let number = self.len();
        match free.filter(|_| self.push_slot(Slot { bytes: *bytes, resolved, meta })) {
            Some(bucket) => self.buckets[bucket] = number as u16 + 1,
            // A full cache still serves some of a document's names, so it is only cleared as stale once it has rejected
            // twice as many keys as it has.
            None if self.rejected_inserts > 2 * number => self.clear(),
            None => self.rejected_inserts += 1,
        }
        Some(resolved)
    }

    #[inline(always)]
    fn push_slot(&mut self, slot: Slot) -> bool {
        if self.inline.is_full() {
            return self.heap.push(slot, HEAP_SLOTS);
        }
        self.inline.try_push(slot).is_ok()
    }

    /// Resolves the key at `start` that [`find`](Self::find) missed, and also returns the offset of its last byte.
    /// `last` is the index of that byte in the key, or at least [`MAX_KEY_LEN`] if it has yet to be found.
    #[cold]
    #[inline(never)]
    pub(super) fn resolve_miss(
        &mut self,
        start: usize,
        mut last: usize,
        is_first: bool,
        resolver: &Resolver<'_>,
        stack: &[u8],
    ) -> Option<(&ResolvedNames, usize)> {
        let text = rest(resolver.text, start);
        let mut resolve_cost = self.resolve_cost;
        let mut parse = |last| {
            let work = NameWork { count: 1 + usize::from(is_first), prefix_bytes: last, uri_bytes: 0 };
            let cost = Expansion::cost_of_names(work, resolver.binding_count, last);
            if cost > 0 && resolve_cost > MAX_RESOLVE_COST {
                return None;
            }
            resolve_cost += cost;
            parse(text, last, is_first, resolver, stack)
        };
        self.latest = if last < MAX_KEY_LEN {
            let kind = if is_first { KeyKind::StartsTag } else { KeyKind::FollowsValue };
            self.find_or_insert(text.first_chunk()?, last, resolver.scope, kind, || parse(last))?
        } else {
            last = skip_to(text, MAX_KEY_LEN, *b"\"'><", Controls::None);
            last += rest(text, last).iter().position(|byte| b"\"'><".contains(byte))?;
            parse(last)?
        };
        self.resolve_cost = resolve_cost;
        Some((&self.latest, start + last))
    }
}

/// The hash of an attribute's local name, for finding duplicates.
pub(super) fn name_hash(local: &[u8]) -> u32 {
    crate::base::map::hash(0, local)
}

/// The binding of `prefix`, unless it is undeclared, is `xmlns`, or has a URI so long that each use counts as
/// expansion.
pub(super) fn uncharged_binding(bindings: Bindings, stack: &[u8], prefix: &[u8]) -> Option<Binding> {
    let binding = bindings.find(stack, prefix)?;
    (binding != Binding::XMLNS && Expansion::cost_of(binding.uri(stack)) == 0).then_some(binding)
}

/// Checks the syntax of the key `text[..=last]`, and resolves its names.
#[inline(never)]
fn parse(
    text: &[u8],
    last: usize,
    is_first: bool,
    resolver: &Resolver<'_>,
    stack: &[u8],
) -> Option<ResolvedNames> {
    let mut resolved = ResolvedNames::default();
    let mut flags = TagFlags::NONE;
    let resolve = |prefix, flags: &mut TagFlags| {
        uncharged_binding(resolver.bindings, stack, prefix).unwrap_or_else(|| {
            *flags |= TagFlags::UNRESOLVED;
            Binding::UNDECLARED
        })
    };
    let mut name_end = 0;
    if is_first {
        let local;
        (local, name_end) = qualified_name(text, 0).ok().filter(|&(local, _)| local <= u8::MAX.into())?;
        let name = span(text, 0, name_end);
        let binding = resolve(span(text, 0, local.saturating_sub(1)), &mut flags);
        resolved.element = TokenHeader::of_element(name, local, binding, resolver.options.classify);
        if name_end >= BLOCK || resolver.scope == ScopeId::OUTSIDE {
            flags |= TagFlags::SPECIAL_FRAME;
        }
        if super::super::dtd::AttributeList::of(resolver.declarations, name)
            .is_some_and(|list| list.affects_tags())
        {
            flags |= TagFlags::HAS_ATTLIST;
        }
    }
    let start = spaces_end(text, name_end);
    match span(text, start, last + 1) {
        b">" | b"/>" => {}
        [.., b'"' | b'\''] if start > name_end => {
            let (local, end) = qualified_name(text, start).ok()?;
            let equals = spaces_end(text, end);
            if byte_at(text, equals) != b'=' || spaces_end(text, equals + 1) != last {
                return None;
            }
            if span(text, start, end) == b"xmlns" {
                flags |= TagFlags::UNRESOLVED;
            }
            let binding = if local == start {
                Binding::NONE
            } else {
                resolve(span(text, start, local - 1), &mut flags)
            };
            resolved.attribute = AttributeName {
                binding_at: binding.at,
                code: binding.code,
                before_value: u8::try_from(last + 1 - start).ok()?,
                prefix_len: (local - start) as u8,
                len: (end - start) as u8,
            };
            resolved.name_hash = name_hash(span(text, local, end));
        }
        _ => return None,
    }
    Some(ResolvedNames { flags, ..resolved })
}
