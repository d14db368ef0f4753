//! One window's tokens, packed with all that they borrow, so that another thread can read them.
//!
//! A token chunk takes only what is ordinary. For anything else the tokenizer itself must go to the reader.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::super::Tokenizer;
use super::batch::token_start;
use super::batch_view::BatchView;
use crate::base::ErrorKind;
use crate::base::buffer::{Buffer, DEFAULT_WINDOW, rest, span};
use crate::scan::TextBuffer;
use crate::syntax::position::{PositionTracker, Width};
use crate::syntax::{Error, Position};
use crate::token::Step;
use crate::token::namespaces::Bindings;
use crate::token::raw::{Kind, RawToken, TokenBuffers};
use crate::token::tag::{AttributeRecord, Stack};

/// The most bytes of scratch space that are copied for one window.
const MAX_COPIED: usize = 256 << 10;

/// Room for this many is made at once. Growing to it would touch twice the memory.
const RESERVED_TOKENS: usize = 5000;

/// One step of the tokenizer: a batch, or a read if it has no tokens. The ranges count in the token chunk's lists.
#[derive(Clone, Default)]
struct PackedStep {
    /// From the current one on.
    tokens: Range<usize>,
    records: Range<usize>,
    sources: Range<usize>,
    copies: Range<usize>,
    stack: Range<usize>,
    attributes_end: u32,
    bindings: Bindings,
    /// Where it starts in the window, unless the fast path has found its tokens.
    start: Option<usize>,
    read: usize,
    scratch_len: usize,
}

/// The steps that a tokenizer has taken in one window, to be taken again.
pub struct TokenChunk {
    window: TextBuffer<'static>,
    /// How much of the window the steps reach.
    len: usize,
    tokens: Vec<RawToken>,
    records: Vec<AttributeRecord>,
    sources: Vec<u32>,
    copies: String,
    /// The stack as it was at first, and whenever its bindings have changed.
    stacks: Vec<u8>,
    steps: Vec<PackedStep>,
    /// The tokenizer's count of expansion, which no step has changed.
    expanded: u64,
    taken: usize,
    current: PackedStep,
    tracker: PositionTracker,
    counted: usize,
    width: Width,
}

fn append<T: Copy>(list: &mut Vec<T>, more: &[T]) -> Range<usize> {
    list.extend_from_slice(more);
    list.len() - more.len()..list.len()
}

impl Default for TokenChunk {
    fn default() -> Self {
        Self {
            window: TextBuffer::new(Buffer::Owned(Vec::new())),
            len: 0,
            tokens: Vec::new(),
            records: Vec::new(),
            sources: Vec::new(),
            copies: String::new(),
            stacks: Vec::new(),
            steps: Vec::new(),
            expanded: 0,
            taken: 0,
            current: PackedStep::default(),
            tracker: PositionTracker::START,
            counted: 0,
            width: Width::Utf8,
        }
    }
}

/// Packing. The tokenizer's buffers must be on the heap.
impl TokenChunk {
    /// Forgets its steps, and gives its window to the tokenizer for the text that comes next.
    pub fn open(&mut self, tokenizer: &mut Tokenizer<'static>, expanded: u64) {
        tokenizer.input.set_spare_window(core::mem::take(&mut self.window).into_buffer());
        self.len = 0;
        self.tokens.clear();
        self.records.clear();
        self.sources.clear();
        self.copies.clear();
        self.stacks.clear();
        self.steps.clear();
        self.tokens.reserve(RESERVED_TOKENS);
        self.records.reserve(RESERVED_TOKENS / 2);
        self.expanded = expanded;
        self.taken = 0;
        (self.tracker, self.counted) = tokenizer.input.tracked();
    }

    /// Notes that the tokenizer has asked for input, and has been given at most `read` bytes of text.
    pub fn add_read(&mut self, tokenizer: &Tokenizer<'_>, read: usize) {
        let stack = self.steps.last().map(|last| last.stack.clone()).unwrap_or_default();
        self.add(
            PackedStep { stack, start: Some(tokenizer.token_start()), read, ..PackedStep::default() },
            tokenizer,
        );
    }

    /// Takes the tokens that are ready, unless they are out of the ordinary. Returns whether it has.
    pub fn add_batch(&mut self, tokenizer: &mut Tokenizer<'_>) -> bool {
        let changed_top = core::mem::take(&mut tokenizer.machine.binding_changes.max_top);
        let Tokenizer { machine, scratch, fast, .. } = &*tokenizer;
        let known = self.steps.last().map(|last| last.stack.clone());
        let known = known.filter(|known| !known.is_empty() && changed_top == 0);
        let stack_len = if known.is_some() { 0 } else { machine.scope.top.max(changed_top) };
        let copies = scratch.text();
        if fast.batch.token().header.kind() == Kind::Warning
            || tokenizer.expanded() != self.expanded
            || self.copies.len() + copies.len() + self.stacks.len() + stack_len > MAX_COPIED
        {
            return false;
        }
        let stack = span(rest(scratch, machine.stack_start()), 0, stack_len);
        self.copies.push_str(copies);
        let step = PackedStep {
            tokens: append(&mut self.tokens, fast.batch.remaining()),
            records: append(&mut self.records, fast.batch.used_records()),
            sources: append(&mut self.sources, &fast.batch.sources),
            copies: self.copies.len() - copies.len()..self.copies.len(),
            stack: known.unwrap_or_else(|| append(&mut self.stacks, stack)),
            attributes_end: machine.attributes_end,
            bindings: machine.scope.bindings,
            start: tokenizer.start_in_batch().is_none().then_some(tokenizer.token_start),
            ..PackedStep::default()
        };
        self.add(step, tokenizer);
        tokenizer.skip_batch();
        true
    }

    fn add(&mut self, step: PackedStep, tokenizer: &Tokenizer<'_>) {
        debug_assert!(!tokenizer.input.has_retired_window(), "the step is in another window");
        self.len = tokenizer.input.text().len();
        self.width = tokenizer.input.width();
        self.steps.push(PackedStep { scratch_len: tokenizer.scratch_len(), ..step });
    }

    /// Whether the tokenizer has moved to another window. The token chunk must then be closed ahead of any other step.
    pub fn is_complete(&self, tokenizer: &Tokenizer<'_>) -> bool {
        tokenizer.input.has_retired_window()
    }

    /// Whether a long tag has made the window so large that there should be only one.
    pub fn is_outgrown(&self, tokenizer: &Tokenizer<'_>) -> bool {
        tokenizer.input.capacity() > DEFAULT_WINDOW
    }

    /// Takes the window of its steps: the very one if it [is complete](Self::is_complete), and otherwise a copy.
    pub fn close(&mut self, tokenizer: &mut Tokenizer<'static>) {
        self.window = tokenizer.input.take_read_window(self.len);
    }
}

/// Reading.
impl TokenChunk {
    /// Moves to the next token or read, as the tokenizer did.
    #[inline]
    pub fn advance(&mut self) -> Option<Step> {
        if self.taken > 0 && self.current.tokens.len() > 1 {
            self.current.tokens.start += 1;
            return Some(Step::Event);
        }
        self.current = self.steps.get(self.taken)?.clone();
        self.taken += 1;
        Some(if self.current.tokens.is_empty() { Step::NeedInput } else { Step::Event })
    }

    /// Whether it has no step at all.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// The current token and the rest of its batch.
    #[inline]
    pub fn batch_view(&self) -> BatchView<'_> {
        static NO_WARNING: Error = Error::new(ErrorKind::Empty);
        let step = &self.current;
        BatchView {
            tokens: &self.tokens[step.tokens.clone()],
            buffers: TokenBuffers {
                text: self.window.text(),
                stack: Stack(&self.stacks[step.stack.clone()], 0),
                records: &self.records[step.records.clone()],
                attributes_end: step.attributes_end,
                bindings: step.bindings,
                warning: &NO_WARNING,
            },
            copies: &self.copies[step.copies.clone()],
        }
    }

    /// Passes over tokens of the batch, so that `unread` come after the current one.
    #[inline]
    pub fn set_unread(&mut self, unread: usize) {
        debug_assert!(unread < self.current.tokens.len());
        self.current.tokens.start = self.current.tokens.end - 1 - unread;
    }

    /// The most text that the current read has given.
    pub fn read_len(&self) -> usize {
        self.current.read
    }

    /// The size that the tokenizer's scratch space had.
    pub fn scratch_len(&self) -> usize {
        self.current.scratch_len
    }

    /// Where the current token starts.
    pub fn position(&mut self) -> Position {
        let step = &self.current;
        let in_batch =
            || token_start(self.tokens.get(step.tokens.start)?, &self.sources[step.sources.clone()]);
        let start = step.start.or_else(in_batch).unwrap_or_default();
        let passed = span(self.window.text().as_bytes(), self.counted, start);
        self.tracker.advance(passed, self.width);
        self.counted += passed.len();
        self.tracker.position
    }
}
