//! One window's tokens, packed with all that they borrow, so that another thread can read them.
//!
//! The helper thread records the tokenizer's steps in a [`TokenChunk`], and the reader's thread replays them. A chunk
//! takes only ordinary tokens. For anything else, such as a warning, the tokenizer itself must be sent to the reader.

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

/// The most bytes of scratch that are copied for one window.
const MAX_COPIED: usize = 256 << 10;

/// Capacity for this many tokens is reserved at once. Growing to it step by step would touch twice the memory.
const RESERVED_TOKENS: usize = 5000;

/// One step of the tokenizer: a batch, or a read of input if it has no tokens. The ranges index the chunk's vectors.
#[derive(Clone, Default)]
struct PackedStep {
    /// The tokens of the batch, from the current one on.
    tokens: Range<usize>,
    records: Range<usize>,
    sources: Range<usize>,
    copies: Range<usize>,
    stack: Range<usize>,
    attributes_end: u32,
    bindings: Bindings,
    /// Where the step starts in the window, or `None` for a batch from the fast path, whose tokens know their starts.
    start: Option<usize>,
    read: usize,
    scratch_len: usize,
}

/// The steps that a tokenizer took in one window, together with that window, to be replayed on another thread.
pub struct TokenChunk {
    window: TextBuffer<'static>,
    /// How many bytes of the window's text the steps cover.
    len: usize,
    tokens: Vec<RawToken>,
    records: Vec<AttributeRecord>,
    sources: Vec<u32>,
    copies: String,
    /// Copies of the element stack: one for the first batch, and one for each batch in which the bindings changed.
    stacks: Vec<u8>,
    steps: Vec<PackedStep>,
    /// The tokenizer's count of expansion. A batch that changes the count is not accepted.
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

/// Recording, on the tokenizer's thread. The tokenizer's buffers must be on the heap.
impl TokenChunk {
    /// Empties the chunk, and gives its old window to the tokenizer as the spare window. `expanded` is the tokenizer's
    /// count of expansion, which no batch in the chunk may change.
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

    /// Records that the tokenizer asked for input, and received at most `read` bytes of text.
    pub fn add_read(&mut self, tokenizer: &Tokenizer<'_>, read: usize) {
        let stack = self.steps.last().map(|last| last.stack.clone()).unwrap_or_default();
        self.add(
            PackedStep { stack, start: Some(tokenizer.token_start()), read, ..PackedStep::default() },
            tokenizer,
        );
    }

    /// Moves the tokenizer's batch into the chunk, and returns whether it did. It refuses a warning, a batch that has
    /// added to the count of expansion, and one that needs too much of scratch copied.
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

    /// Whether the tokenizer has moved to the spare window. The chunk must then be closed before any other step is
    /// added.
    pub fn is_complete(&self, tokenizer: &Tokenizer<'_>) -> bool {
        tokenizer.input.has_retired_window()
    }

    /// Whether a long tag has grown the window past its default size, so that a second one would take too much memory.
    pub fn is_outgrown(&self, tokenizer: &Tokenizer<'_>) -> bool {
        tokenizer.input.capacity() > DEFAULT_WINDOW
    }

    /// Takes the window that the steps refer to: the window itself if the chunk [is complete](Self::is_complete), and
    /// otherwise a copy.
    pub fn close(&mut self, tokenizer: &mut Tokenizer<'static>) {
        self.window = tokenizer.input.take_read_window(self.len);
    }
}

/// Replaying, on the reader's thread.
impl TokenChunk {
    /// Moves to the next token or read, as the tokenizer did. Returns `None` after the last step.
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

    /// Whether the chunk has no steps.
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

    /// Skips tokens of the batch, so that `unread` remain after the current one.
    #[inline]
    pub fn set_unread(&mut self, unread: usize) {
        debug_assert!(unread < self.current.tokens.len());
        self.current.tokens.start = self.current.tokens.end - 1 - unread;
    }

    /// The most bytes of text that the current read has added.
    pub fn read_len(&self) -> usize {
        self.current.read
    }

    /// The size of the tokenizer's scratch at the current step.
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
