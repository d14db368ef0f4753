//! A cache of the markup between attribute values.
//!
//! A segment runs from a tag's name, or from the end of a value, to the next quote or `>`: `p style="`,
//! ` id="`, `br/>`. Documents use few of them, so each is checked and resolved once in each scope, and afterwards
//! recognised by one comparison.

use core::ops::BitOrAssign;

use super::super::expansion::{Expansion, NameWork};
use super::heap_slots::Heap;
use super::scope_ids::ScopeId;
use crate::base::buffer::{rest, span};
use crate::scan::{BLOCK, Controls, Scanner, skip_to};
use crate::syntax::chars::{byte_at, qualified_name, spaces_end};
use crate::token::namespaces::{Binding, Bindings};
use crate::token::raw::Facts;
use crate::token::tag::AttributeName;
use crate::xml::TokenizerOptions;

/// The longest segment that is kept.
pub(super) const KEY: usize = 64;
const BUCKET_BITS: u32 = 10;
const BUCKETS: usize = 1 << BUCKET_BITS;
const FREE: u16 = 0;
/// How many buckets are tried for one segment.
const PROBES: usize = 8;
/// Slots that need no heap. More would make a tokenizer slow to move.
const INLINE_SLOTS: usize = 72;
const HEAP_SLOTS: usize = BUCKETS * 3 / 4 - INLINE_SLOTS;

/// After this, names that are dear to resolve and not yet known are left to the machine, which counts them.
const MOST_DEBT: usize = 1 << 26;

/// Why a start tag needs more than the inner loop does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Marks(u8);

impl Marks {
    pub(super) const NONE: Self = Self(0);
    /// The element needs more than a plain frame: it is the root, or its name is long.
    const FRAMED: Self = Self(1);
    /// The DTD gives the element's attributes defaults or types.
    pub(super) const LISTED: Self = Self(2);
    /// An attribute declares a namespace, or a prefix is not declared outside the tag.
    pub(super) const UNRESOLVED: Self = Self(4);
    /// Two attributes have local names that hash alike.
    pub(super) const MAY_REPEAT: Self = Self(8);
    /// A value holds a character below the space.
    pub(super) const HAS_CONTROLS: Self = Self(16);

    pub(super) fn has(self, mark: Self) -> bool {
        self.0 & mark.0 != 0
    }
}

impl BitOrAssign for Marks {
    #[inline(always)]
    fn bitor_assign(&mut self, more: Self) {
        self.0 |= more.0;
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Meaning {
    /// The element, if the segment starts a tag.
    pub(super) element: Facts,
    /// The attribute, if the segment ends with a quote.
    pub(super) attribute: AttributeName,
    /// A hash of the attribute's local name, or the number of a scope.
    pub(super) digest: u32,
    pub(super) marks: Marks,
}

/// What a key's bytes are.
#[derive(Clone, Copy)]
pub(super) enum Role {
    StartsTag,
    FollowsValue,
    /// They describe namespace bindings: see [`Scopes`](super::scope_ids::Scopes).
    NamesScope,
}

/// A key apart from its bytes: its scope, its role and the index of its last byte.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp(u32);

impl Stamp {
    #[inline(always)]
    fn new(scope: ScopeId, role: Role, last: usize) -> Self {
        debug_assert!(last < KEY);
        Self(scope.shifted() + (role as u32) * KEY as u32 + last as u32)
    }
}

#[derive(Clone, Copy)]
struct Slot {
    bytes: [u8; KEY],
    meaning: Meaning,
    stamp: Stamp,
}

/// What it takes to resolve a name.
pub(super) struct Resolver<'a> {
    pub(super) text: &'a [u8],
    pub(super) scope: ScopeId,
    pub(super) bindings: Bindings,
    pub(super) binding_count: usize,
    pub(super) options: &'a TokenizerOptions,
    pub(super) declarations: &'a [u8],
}

pub(super) struct Segments {
    /// The number of a slot plus one, or [`FREE`].
    buckets: [u16; BUCKETS],
    inline: arrayvec::ArrayVec<Slot, INLINE_SLOTS>,
    heap: Heap<Slot>,
    /// Segments that found no room since the cache was last cleared.
    refused: usize,
    /// The meaning of the latest segment that was learned.
    latest: Meaning,
    /// What learning has [cost](Expansion::cost_of_names). Clearing does not forgive it.
    debt: usize,
}

/// For each index of a last byte, the mask of the bytes up to it in a word.
static MASKS: [u64; KEY] = {
    let mut masks = [u64::MAX; KEY];
    let mut last = 0;
    while last < 7 {
        masks[last] = (1 << (8 * last + 8)) - 1;
        last += 1;
    }
    masks
};

/// The first bucket to try for the bytes up to index `last`.
#[inline(always)]
fn bucket(bytes: &[u8; KEY], last: usize, stamp: Stamp) -> usize {
    let word =
        |at: usize| bytes[at..].first_chunk().map_or(0, |word| u64::from_le_bytes(*word)) & MASKS[last];
    // Two words cover a short segment. A long one starts with a prefix or with indentation, which tell little.
    let sample = word(last / 16 * 4).rotate_left(11).wrapping_add(word(last.saturating_sub(8)));
    (sample.wrapping_add(stamp.0.into()).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - BUCKET_BITS))
        as usize
}

impl Segments {
    #[inline(always)]
    pub(super) fn new(may_allocate: bool) -> Self {
        Self {
            buckets: [FREE; BUCKETS],
            inline: arrayvec::ArrayVec::new(),
            heap: Heap::new(may_allocate),
            refused: 0,
            latest: Meaning::default(),
            debt: 0,
        }
    }

    pub(super) fn clear(&mut self) {
        if !self.inline.is_empty() {
            self.buckets.fill(FREE);
        }
        self.inline.clear();
        self.heap.clear();
        self.refused = 0;
    }

    fn len(&self) -> usize {
        self.inline.len() + self.heap.slots().len()
    }

    #[inline(always)]
    fn slot(&self, bucket: usize) -> Option<&Slot> {
        let number = usize::from(self.buckets[bucket % BUCKETS]).wrapping_sub(1);
        self.inline.get(number).or_else(|| self.heap.slots().get(number.wrapping_sub(INLINE_SLOTS)))
    }

    /// The meaning of the bytes up to index `last`, if their first bucket has it.
    #[inline(always)]
    pub(super) fn find<S: Scanner>(
        &self,
        scanner: S,
        bytes: &[u8; KEY],
        last: usize,
        scope: ScopeId,
        is_first: bool,
    ) -> Option<&Meaning> {
        let stamp = Stamp::new(scope, if is_first { Role::StartsTag } else { Role::FollowsValue }, last);
        let slot = self.slot(bucket(bytes, last, stamp))?;
        (slot.stamp == stamp && scanner.same(bytes, &slot.bytes, last + 1)).then_some(&slot.meaning)
    }

    /// The meaning of the bytes up to index `last`. If it is not known, it is made, and kept if there is room.
    #[inline(always)]
    pub(super) fn find_or_insert(
        &mut self,
        bytes: &[u8; KEY],
        last: usize,
        scope: ScopeId,
        role: Role,
        make: impl FnOnce() -> Option<Meaning>,
    ) -> Option<Meaning> {
        let stamp = Stamp::new(scope, role, last);
        let first = bucket(bytes, last, stamp);
        let mut free = None;
        for bucket in first..first + PROBES {
            match self.slot(bucket) {
                Some(slot) if slot.stamp == stamp && slot.bytes[..=last] == bytes[..=last] => {
                    let meaning = slot.meaning;
                    // It is likely to come again soon.
                    self.buckets.swap(first, bucket % BUCKETS);
                    return Some(meaning);
                }
                Some(_) => {}
                None => {
                    free = Some(bucket % BUCKETS);
                    break;
                }
            }
        }
        let meaning = make()?;
        let number = self.len();
        match free.filter(|_| self.keep(Slot { bytes: *bytes, meaning, stamp })) {
            Some(bucket) => self.buckets[bucket] = number as u16 + 1,
            // A full cache still serves part of a document that has more names. In time it is taken to be stale.
            None if self.refused > 2 * number => self.clear(),
            None => self.refused += 1,
        }
        Some(meaning)
    }

    #[inline(always)]
    fn keep(&mut self, slot: Slot) -> bool {
        if self.inline.is_full() {
            return self.heap.push(slot, HEAP_SLOTS);
        }
        self.inline.try_push(slot).is_ok()
    }

    /// The meaning of a segment that [`find`](Self::find) missed, and the offset of its last byte. `last` is the
    /// index of that byte, unless it is [`KEY`] or more.
    #[cold]
    #[inline(never)]
    pub(super) fn learn(
        &mut self,
        start: usize,
        mut last: usize,
        is_first: bool,
        resolver: &Resolver<'_>,
        stack: &[u8],
    ) -> Option<(&Meaning, usize)> {
        let text = rest(resolver.text, start);
        let mut debt = self.debt;
        let mut parse = |last| {
            let work = NameWork { count: 1 + usize::from(is_first), prefix_bytes: last, uri_bytes: 0 };
            let cost = Expansion::cost_of_names(work, resolver.binding_count, last);
            if cost > 0 && debt > MOST_DEBT {
                return None;
            }
            debt += cost;
            parse(text, last, is_first, resolver, stack)
        };
        self.latest = if last < KEY {
            let role = if is_first { Role::StartsTag } else { Role::FollowsValue };
            self.find_or_insert(text.first_chunk()?, last, resolver.scope, role, || parse(last))?
        } else {
            last = skip_to(text, KEY, *b"\"'><", Controls::None);
            last += rest(text, last).iter().position(|byte| b"\"'><".contains(byte))?;
            parse(last)?
        };
        self.debt = debt;
        Some((&self.latest, start + last))
    }
}

/// The hash that is equal for attributes of equal local name.
pub(super) fn digest(local: &[u8]) -> u32 {
    crate::base::map::hash(0, local)
}

/// The namespace of a prefix, if using it costs nothing and is allowed on an element.
pub(super) fn plain_binding(bindings: Bindings, stack: &[u8], prefix: &[u8]) -> Option<Binding> {
    let binding = bindings.find(stack, prefix)?;
    (binding != Binding::XMLNS && Expansion::cost_of(binding.uri(stack)) == 0).then_some(binding)
}

/// Checks the segment that ends at index `last` of `text`.
#[inline(never)]
fn parse(text: &[u8], last: usize, is_first: bool, resolver: &Resolver<'_>, stack: &[u8]) -> Option<Meaning> {
    let mut meaning = Meaning::default();
    let mut marks = Marks::NONE;
    let resolve = |prefix, marks: &mut Marks| {
        plain_binding(resolver.bindings, stack, prefix).unwrap_or_else(|| {
            *marks |= Marks::UNRESOLVED;
            Binding::UNDECLARED
        })
    };
    let mut name_end = 0;
    if is_first {
        let local;
        (local, name_end) = qualified_name(text, 0).ok().filter(|&(local, _)| local <= u8::MAX.into())?;
        let name = span(text, 0, name_end);
        let binding = resolve(span(text, 0, local.saturating_sub(1)), &mut marks);
        meaning.element = Facts::of_element(name, local, binding, resolver.options.classify);
        if name_end >= BLOCK || resolver.scope == ScopeId::OUTSIDE {
            marks |= Marks::FRAMED;
        }
        if super::super::dtd::AttributeList::of(resolver.declarations, name)
            .is_some_and(|list| list.matters())
        {
            marks |= Marks::LISTED;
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
                marks |= Marks::UNRESOLVED;
            }
            let binding = if local == start {
                Binding::NONE
            } else {
                resolve(span(text, start, local - 1), &mut marks)
            };
            meaning.attribute = AttributeName {
                binding_at: binding.at,
                code: binding.code,
                before_value: u8::try_from(last + 1 - start).ok()?,
                prefix_len: (local - start) as u8,
                len: (end - start) as u8,
            };
            meaning.digest = digest(span(text, local, end));
        }
        _ => return None,
    }
    Some(Meaning { marks, ..meaning })
}
