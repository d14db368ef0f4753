//! The memory that the helpers read in: the heap with the feature `full`, and lent buffers without it.

use std::cell::RefCell;

use pulldoc::Memory;
use pulldoc::container::InflateMemory;
use pulldoc::xml::Tokenizer;

thread_local! {
    /// The buffers that this thread has finished with. They are not cleared, since a reader must not rely on zeros.
    static SPARE: RefCell<Vec<Lent>> = const { RefCell::new(Vec::new()) };
}

/// One of each buffer that a reader can borrow.
#[derive(Debug)]
pub(crate) struct Lent {
    bytes: [Vec<u8>; 4],
    inflate: Box<InflateMemory>,
}

impl Lent {
    /// From the lengths of window, scratch, content buffer and LZW table in KiB.
    pub(crate) fn new(kibibytes: [usize; 4]) -> Self {
        Self { bytes: kibibytes.map(|size| vec![0; size << 10]), inflate: Box::new(InflateMemory::new()) }
    }

    pub(crate) fn memory(&mut self) -> Memory<'_> {
        let [window, scratch, content, table] = &mut self.bytes;
        Memory::lent(window, scratch).with_content(content).with_lzw(table).with_inflate(&mut self.inflate)
    }
}

/// Owns what one reader borrows, if anything.
#[derive(Debug, Default)]
pub struct Buffers(Option<Lent>);

#[cfg(feature = "full")]
impl Buffers {
    /// Memory for a reader of documents.
    pub fn memory(&mut self) -> Memory<'static> {
        Memory::new()
    }

    /// An XML tokenizer.
    pub fn tokenizer(&mut self) -> Tokenizer<'static> {
        Tokenizer::new()
    }
}

#[cfg(not(feature = "full"))]
impl Buffers {
    /// Memory for a reader of documents.
    pub fn memory(&mut self) -> Memory<'_> {
        self.lend().memory()
    }

    /// An XML tokenizer.
    pub fn tokenizer(&mut self) -> Tokenizer<'_> {
        let [window, scratch, ..] = &mut self.lend().bytes;
        Tokenizer::lent(window, scratch)
    }

    /// The largest buffer has 8 MiB, which is all that a lean build uses of one.
    fn lend(&mut self) -> &mut Lent {
        self.0.get_or_insert_with(|| {
            SPARE.with_borrow_mut(Vec::pop).unwrap_or_else(|| Lent::new([4 << 10, 4 << 10, 8 << 10, 256]))
        })
    }
}

impl Drop for Buffers {
    fn drop(&mut self) {
        SPARE.with_borrow_mut(|spare| spare.extend(self.0.take()));
    }
}
