//! The constructors that pulldoc has only with `alloc`, as traits that lend memory.
//!
//! A test that imports these runs unchanged in a build without a heap. The buffers are leaked, so code that opens
//! thousands of documents uses [`Buffers`](crate::memory::Buffers) instead.

use std::fmt::Write;

use pulldoc::container::{Lzw, Package, ReadAt};
use pulldoc::xml::{Dialect, SgmlTokenizer, Tokenizer, XmlWriter};
use pulldoc::{Document, Error, Memory, Options, Reader, Source, abiword, sdl};

use crate::memory::Lent;

fn leak(kibibytes: usize) -> &'static mut [u8] {
    vec![0; kibibytes << 10].leak()
}

/// `new` without arguments.
pub trait New {
    /// The value, in lent memory.
    fn new() -> Self;
}

impl New for Memory<'static> {
    fn new() -> Self {
        Box::leak(Box::new(Lent::new([32, 32, 256, 256]))).memory()
    }
}

impl New for Tokenizer<'static> {
    fn new() -> Self {
        Self::lent(leak(64), leak(64))
    }
}

impl New for abiword::Parser<'static> {
    fn new() -> Self {
        Self::with_memory(Memory::lent(leak(4), leak(4)), &Options::default())
    }
}

/// `new` with one argument.
pub trait NewFrom<T> {
    /// `Self`, or a `Result` of it.
    type Output;

    /// The value, in lent memory.
    fn new(argument: T) -> Self::Output;
}

impl<R: ReadAt> NewFrom<R> for Document<'static, R> {
    type Output = Result<Self, Error>;

    fn new(source: R) -> Self::Output {
        Self::with_memory(source, Memory::new(), &Options::default())
    }
}

impl<R: ReadAt> NewFrom<R> for Package<'static, R> {
    type Output = Result<Self, Error>;

    fn new(source: R) -> Self::Output {
        Self::with_memory(source, Memory::new(), &Options::default())
    }
}

impl<R: ReadAt> NewFrom<R> for sdl::Volume<'static, R> {
    type Output = Result<Self, Error>;

    fn new(source: R) -> Self::Output {
        Self::with_memory(source, Memory::new(), &Options::default())
    }
}

impl<S: Source> NewFrom<S> for Lzw<'static, S> {
    type Output = Self;

    fn new(source: S) -> Self {
        Self::lent(source, leak(256))
    }
}

impl NewFrom<Dialect> for SgmlTokenizer<'static> {
    type Output = Self;

    fn new(dialect: Dialect) -> Self {
        Self::lent(dialect, leak(4), leak(4))
    }
}

impl<W: Write> NewFrom<W> for XmlWriter<'static, W> {
    type Output = Self;

    fn new(output: W) -> Self {
        Self::lent(output, leak(2), leak(2))
    }
}

/// The constructors that read XML in place. Here it is copied into a window.
pub trait FromSlice<'a>: Sized {
    /// A reader of `bytes`.
    fn from_slice(bytes: &'a [u8]) -> Self;

    /// A reader of `text`.
    fn from_str(text: &'a str) -> Self {
        Self::from_slice(text.as_bytes())
    }
}

impl<'a> FromSlice<'a> for Reader<&'a [u8], Tokenizer<'static>> {
    fn from_slice(bytes: &'a [u8]) -> Self {
        Self::new(bytes, Tokenizer::lent(leak(2), leak(4)))
    }
}
