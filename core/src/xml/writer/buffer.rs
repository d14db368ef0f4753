//! The type of the writer's window and scratch: a buffer that grows on demand, and names itself in errors.

use crate::base::buffer::{Appender, Buffer, MAX_LEN, span};
use crate::base::{BufferName, ErrorKind};
use crate::scan::as_text;
use crate::syntax::Error;

pub(super) struct WriterBuffer<'m> {
    pub(super) buffer: Buffer<'m>,
    name: BufferName,
}

impl<'m> WriterBuffer<'m> {
    pub(super) fn new(buffer: Buffer<'m>, name: BufferName) -> Self {
        Self { buffer, name }
    }

    /// Makes the buffer at least this long.
    pub(super) fn reserve(&mut self, len: usize) -> Result<(), Error> {
        if len > self.buffer.len() && len <= MAX_LEN {
            self.buffer.try_grow_to(len.max(256).next_power_of_two().min(MAX_LEN));
        }
        if len > self.buffer.len() { Err(ErrorKind::OutOfMemory(self.name).into()) } else { Ok(()) }
    }

    /// Calls `fill` to write from offset `at` on, and again if the buffer had to grow. Returns where the output ends.
    #[inline]
    pub(super) fn fill(
        &mut self,
        at: usize,
        mut fill: impl FnMut(&mut Appender<'_>),
    ) -> Result<usize, Error> {
        loop {
            let mut out = Appender { bytes: &mut self.buffer, len: at };
            fill(&mut out);
            let end = out.len;
            if !out.overflowed() {
                return Ok(end);
            }
            self.reserve(end)?;
        }
    }

    /// Copies texts to offset `at`, and returns where they end.
    #[inline]
    pub(super) fn put(&mut self, at: usize, parts: &[&str]) -> Result<usize, Error> {
        self.fill(at, |out| parts.iter().for_each(|part| out.push(part.as_bytes())))
    }

    /// The text between `start` and `end`, which must have been written as whole characters.
    #[inline]
    pub(super) fn text(&self, start: usize, end: usize) -> &str {
        let text = as_text(span(&self.buffer, start, end));
        debug_assert!(text.is_some(), "the range is not whole characters");
        text.unwrap_or_default()
    }
}
