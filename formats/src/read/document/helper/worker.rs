//! The code that runs on the helper thread. It inflates and tokenizes, and asks the reader's thread for the file's
//! bytes.

use alloc::boxed::Box;
use alloc::vec::Vec;
use std::sync::mpsc::{Receiver, Sender};

use pulldoc_core::internal::{TokenChunk, XmlInternals as _};
use pulldoc_core::{Error, ErrorKind, Parser as _, Step, Tokenizer};

use crate::container::{Package, ReadAt, refill};

/// How many token chunks, of one window each, the helper may be ahead of the reader.
const TOKEN_CHUNKS: usize = 8;
/// A read of at least this size is taken to be sequential, so the next one is requested ahead of time.
const LONG_READ: usize = 4096;

/// Spare token chunks. They are boxed because each is also sent alone in a [`Message`].
pub(super) type TokenChunks = Vec<Box<TokenChunk>>;

/// A read of the file, first as a request and then as its answer.
pub(super) struct FileRead {
    pub(super) offset: u64,
    pub(super) bytes: Vec<u8>,
    pub(super) result: Result<usize, Error>,
}

/// A message from the helper to the reader's thread.
pub(super) enum Message {
    ReadRequest(FileRead),
    TokenChunk(Box<TokenChunk>),
    Handback(Handback),
}

/// The tokenizer, handed back because it has reached something that a token chunk cannot hold.
pub(super) struct Handback {
    pub(super) tokenizer: Box<Tokenizer<'static>>,
    /// The step that the tokenizer has taken and the reader has not seen, if there is one.
    pub(super) step: Option<Result<Step, Error>>,
    pub(super) has_trailing_data: bool,
}

pub(super) fn disconnected() -> Error {
    Error::new(ErrorKind::Io).with_message("the helper thread has ended")
}

/// A proxy for the source, which stays on the reader's thread because it need not be `Send`. One read is prefetched.
pub(super) struct RemoteFile {
    messages: Sender<Message>,
    answers: Receiver<FileRead>,
    has_pending_request: bool,
    size: u64,
}

impl RemoteFile {
    pub(super) fn new(messages: Sender<Message>, answers: Receiver<FileRead>, size: u64) -> Self {
        Self { messages, answers, has_pending_request: false, size }
    }

    fn ask(&mut self, offset: u64, bytes: Vec<u8>) -> Result<(), Error> {
        self.has_pending_request = true;
        self.messages
            .send(Message::ReadRequest(FileRead { offset, bytes, result: Ok(0) }))
            .map_err(|_| disconnected())
    }

    fn answer(&mut self) -> Result<FileRead, Error> {
        self.has_pending_request = false;
        self.answers.recv().map_err(|_| disconnected())
    }
}

impl ReadAt for RemoteFile {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        let prefetched = if self.has_pending_request { Some(self.answer()?) } else { None };
        let read = match prefetched.filter(|read| read.offset == offset && read.bytes.len() == buffer.len()) {
            Some(read) => read,
            None => self.ask(offset, alloc::vec![0; buffer.len()]).and_then(|()| self.answer())?,
        };
        let len = read.result?.min(buffer.len());
        buffer[..len].copy_from_slice(&read.bytes[..len]);
        if len >= LONG_READ {
            self.ask(offset + len as u64, read.bytes)?;
        }
        Ok(len)
    }

    fn size(&mut self) -> Result<u64, Error> {
        Ok(self.size)
    }
}

/// The state of the helper thread. The thread ends when any of its channels is closed.
pub(super) struct Worker {
    pub(super) package: Package<'static, RemoteFile>,
    pub(super) messages: Sender<Message>,
    /// Receives the tokenizer whenever it needs input.
    pub(super) tokenizers: Receiver<Box<Tokenizer<'static>>>,
    pub(super) used_token_chunks: Receiver<TokenChunks>,
}

impl Worker {
    /// Runs until the reader closes a channel. The `Option` only serves `?`.
    pub(super) fn run(mut self, member_number: u32) -> Option<()> {
        let mut token_chunks: TokenChunks = (0..TOKEN_CHUNKS).map(|_| Box::default()).collect();
        let reopened = self.package.reopen_current(member_number);
        loop {
            let mut tokenizer = self.tokenizers.recv().ok()?;
            let step = match &reopened {
                Ok(()) => self.read_ahead(&mut tokenizer, &mut token_chunks)?,
                Err(error) => Some(Err(error.clone())),
            };
            let has_trailing_data = self.package.has_trailing_data();
            self.messages.send(Message::Handback(Handback { tokenizer, step, has_trailing_data })).ok()?;
        }
    }

    /// Sends token chunks for as long as the tokens are ordinary, and returns the step for the [`Handback`]. The outer
    /// `None` means that a channel is closed.
    fn read_ahead(
        &mut self,
        tokenizer: &mut Tokenizer<'static>,
        token_chunks: &mut TokenChunks,
    ) -> Option<Option<Result<Step, Error>>> {
        let expanded = tokenizer.expanded();
        let mut step = Ok(Step::NeedInput);
        loop {
            // Prefer chunks that have been used, because touching new memory is slow.
            token_chunks.extend(self.used_token_chunks.try_iter().flatten());
            if token_chunks.is_empty() {
                *token_chunks = self.used_token_chunks.recv().ok()?;
            }
            let mut token_chunk = token_chunks.pop()?;
            token_chunk.open(tokenizer, expanded);
            let filled = self.fill(&mut token_chunk, tokenizer, step);
            token_chunk.close(tokenizer);
            if token_chunk.is_empty() {
                token_chunks.push(token_chunk);
            } else {
                self.messages.send(Message::TokenChunk(token_chunk)).ok()?;
            }
            match filled {
                FillOutcome::Complete(next) => step = next,
                FillOutcome::Unusual(step) => return Some(step),
            }
        }
    }

    fn fill(
        &mut self,
        token_chunk: &mut TokenChunk,
        tokenizer: &mut Tokenizer<'static>,
        mut step: Result<Step, Error>,
    ) -> FillOutcome {
        while !token_chunk.is_complete(tokenizer) {
            match step {
                Ok(Step::NeedInput) => match refill(&mut self.package, tokenizer) {
                    Ok(len) => token_chunk.add_read(tokenizer, tokenizer.most_decoded(len)),
                    Err(error) => return FillOutcome::Unusual(Some(Err(error))),
                },
                Ok(Step::Event) if token_chunk.add_batch(tokenizer) => {}
                step => return FillOutcome::Unusual(Some(step)),
            }
            if token_chunk.is_outgrown(tokenizer) {
                return FillOutcome::Unusual(None);
            }
            step = tokenizer.advance();
        }
        FillOutcome::Complete(step)
    }
}

/// Why filling a token chunk stopped, with the step that was not added to it.
enum FillOutcome {
    Complete(Result<Step, Error>),
    Unusual(Option<Result<Step, Error>>),
}
