//! The lanes of the arena, and the typed handles to them.

use core::marker::PhantomData;

use super::record::records;

records! {
    pub(crate) enum Lane {
        /// The builder's open scopes.
        Scopes,
        /// Calls to asides, which wait for the end of their paragraph or table.
        Asides,
        /// The line state of each paragraph that an aside or a recording has interrupted.
        Lines,
        /// The player's return addresses.
        Calls,
        /// For each column of the open tables, the first row that no row span covers.
        Grid,
        /// Recordings to play at the end of the document, unless they are played earlier.
        Unanchored,
        /// The label that is being composed.
        Label,
        /// The inheritance chain of the style that is being resolved.
        Ancestors,
        // The lanes that a mapping declares with `lanes!`.
        First,
        Second,
        Third,
        Fourth,
        Fifth,
        Sixth,
        Seventh,
        Eighth,
        /// Every record that has an id, such as interned strings and named styles.
        Entries,
        /// The encoded events.
        Tape,
    }

    /// A range of text in a lane. It is valid until that lane is cleared or truncated.
    pub(crate) struct StrSpan {
        pub(super) lane: Lane,
        pub(super) start: u32,
        pub(super) end: u32,
    }
}

impl Lane {
    pub(super) const COUNT: usize = Self::Tape as usize + 1;
    pub(crate) const FOR_MAPPINGS: [Self; 8] = [
        Self::First,
        Self::Second,
        Self::Third,
        Self::Fourth,
        Self::Fifth,
        Self::Sixth,
        Self::Seventh,
        Self::Eighth,
    ];
}

impl StrSpan {
    pub(crate) fn len(self) -> u32 {
        debug_assert!(self.start <= self.end);
        self.end.saturating_sub(self.start)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The subspan from byte `start` to byte `end`.
    pub(crate) fn part(self, start: u32, end: u32) -> Self {
        debug_assert!(start <= end && end <= self.len());
        Self { lane: self.lane, start: self.start + start, end: self.start + end }
    }
}

/// A lane of records.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stack<T> {
    pub(crate) lane: Lane,
    record: PhantomData<T>,
}

impl<T> Stack<T> {
    pub(crate) const fn new(lane: Lane) -> Self {
        Self { lane, record: PhantomData }
    }
}

/// A lane of text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StrLane {
    pub(crate) lane: Lane,
}

impl StrLane {
    pub(crate) const fn new(lane: Lane) -> Self {
        Self { lane }
    }
}

/// A lane that maps a name and a `Qualifier` to a record. Unlike a lookup table, it survives `forget_ids`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dictionary<Qualifier, T> {
    pub(super) lane: Lane,
    types: PhantomData<(Qualifier, T)>,
}

impl<Qualifier, T> Dictionary<Qualifier, T> {
    pub(crate) const fn new(lane: Lane) -> Self {
        Self { lane, types: PhantomData }
    }
}

/// Declares all the lanes of a mapping, each a [`Stack`], a [`StrLane`] or a [`Dictionary`]. More than eight lanes, or
/// a second declaration for the same mapping, does not compile.
macro_rules! lanes {
    (for $owner:ty { $($(#[$meta:meta])* $vis:vis $name:ident: $type:ty,)* }) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, reason = "it numbers the constants")]
        enum LaneNumber { $($name,)* }
        $($(#[$meta])* $vis const $name: $type = <$type>::new(<$owner>::LANES[LaneNumber::$name as usize]);)*

        impl $owner {
            const LANES: &'static [$crate::store::Lane] = &$crate::store::Lane::FOR_MAPPINGS;
        }
    };
}
pub(crate) use lanes;
