//! The helper: a second thread that inflates, validates and tokenizes a long main part, ahead of the mapping.
//!
//! The helper sends chunks of ordinary tokens. At a warning, an error, an expansion or the end, it sends the tokenizer
//! itself, and the reader's thread runs that until it needs input. The mapping therefore sees the same steps with and
//! without the helper.

mod worker;

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::thread::JoinHandle;

use pulldoc_core::internal::{TokenChunk, XmlInternals};
use pulldoc_core::{Error, Parser as _, Position, Step, Tokenizer};

use self::worker::{FileRead, Handback, Message, RemoteFile, TokenChunks, Worker, disconnected};
use crate::build::{Driver, Mapping, TokenFeed};
use crate::container::inflate::has_second_core;
use crate::container::{Package, ReadAt};
use crate::setup::Memory;

/// The smallest compressed size of a part for which starting a thread pays off.
const MIN_COMPRESSED_LEN: u64 = 128 << 10;
/// How many used token chunks are returned at once. Waking the helper takes a system call, so they are batched.
const TOKEN_CHUNKS_RETURNED: usize = 4;

/// The reader's ends of the channels.
struct Channels {
    /// The mutex is never locked. It only makes the receiver, and so `Document`, `Sync`.
    messages: Mutex<Receiver<Message>>,
    answers: Sender<FileRead>,
    tokenizers: Sender<Box<Tokenizer<'static>>>,
    used_token_chunks: Sender<TokenChunks>,
}

/// Where the reader's thread currently takes its tokens from.
enum TokenSource {
    Tokenizer(Box<Tokenizer<'static>>),
    TokenChunk(Box<TokenChunk>),
}

/// The reader's side of a helper thread that is reading one part.
pub(super) struct Pipeline {
    /// `None` once the thread has been stopped.
    thread: Option<(Channels, JoinHandle<()>)>,
    current: TokenSource,
    /// Messages that were received while looking for read requests, and have not been handled yet.
    waiting: VecDeque<Message>,
    used_token_chunks: TokenChunks,
    expanded: u64,
    allowance: u64,
}

pub(super) struct Helper {
    is_allowed: bool,
    pipeline: Option<Box<Pipeline>>,
}

impl Helper {
    /// Takes over the memory's permission to use a thread, so that the inflater does not start one as well.
    pub(super) fn new(memory: &mut Memory<'_>) -> Self {
        Self { is_allowed: memory.inflater.allow_thread(false), pipeline: None }
    }

    #[cfg(feature = "places")]
    pub(super) fn forbid(&mut self) {
        self.is_allowed = false;
    }

    pub(super) fn give_back(&self, memory: &mut Memory<'_>) {
        memory.inflater.allow_thread(self.is_allowed);
    }

    /// Starts a thread for the member that has just been opened, if that pays off. The thread borrows the buffers of
    /// `xml`.
    pub(super) fn begin(&mut self, package: &Package<'_, impl ReadAt>, xml: &mut Tokenizer<'_>) {
        debug_assert!(self.pipeline.is_none());
        if self.is_allowed && package.compressed_len() >= MIN_COMPRESSED_LEN && has_second_core() {
            self.pipeline = Pipeline::start(package, xml);
        }
    }

    /// Stops the thread. The current position stays available, for errors.
    pub(super) fn stop(&mut self) {
        self.pipeline.iter_mut().for_each(|pipeline| pipeline.stop());
    }

    /// Drops the pipeline, and returns the borrowed buffers to `xml` if the tokenizer is on this thread.
    pub(super) fn end(&mut self, xml: &mut Tokenizer<'_>) {
        if let Some(TokenSource::Tokenizer(tokenizer)) =
            self.pipeline.take().as_mut().map(|pipeline| &mut pipeline.current)
        {
            let (window, scratch) = tokenizer.take_buffers();
            xml.replace_buffers(window, scratch);
        }
    }

    #[inline]
    pub(super) fn pipeline(&mut self) -> Option<&mut Pipeline> {
        self.pipeline.as_deref_mut()
    }
}

impl Pipeline {
    fn start(package: &Package<'_, impl ReadAt>, xml: &mut Tokenizer<'_>) -> Option<Box<Self>> {
        let (message, messages) = channel();
        let (answers, answered) = channel();
        let (tokenizers, handed_over) = channel();
        let (used_token_chunks, token_chunks) = channel();
        let (fork, member_number) = package.fork(RemoteFile::new(message.clone(), answered, package.size()));
        let worker = Worker {
            package: fork,
            messages: message,
            tokenizers: handed_over,
            used_token_chunks: token_chunks,
        };
        let builder = std::thread::Builder::new().name("pulldoc-helper".into());
        let thread = builder.spawn(move || _ = worker.run(member_number)).ok()?;
        let mut pipeline = Box::new(Self {
            thread: Some((
                Channels { messages: messages.into(), answers, tokenizers, used_token_chunks },
                thread,
            )),
            current: TokenSource::TokenChunk(Box::default()),
            waiting: VecDeque::new(),
            used_token_chunks: Vec::new(),
            expanded: 0,
            allowance: 0,
        });
        pipeline.current = TokenSource::Tokenizer(xml.move_to_heap()?);
        Some(pipeline)
    }

    fn stop(&mut self) {
        if let Some((channels, thread)) = self.thread.take() {
            drop(channels);
            let _ = thread.join();
        }
    }

    /// Like [`Driver::pump`], except that the helper has already supplied the input when this returns
    /// [`Step::NeedInput`].
    pub(super) fn pump(
        &mut self,
        package: &mut Package<'_, impl ReadAt>,
        driver: &mut Driver<'_>,
        mapping: &mut impl Mapping,
    ) -> Result<Step, Error> {
        let step = driver.pump(&mut PipelineFeed { pipeline: self, package }, mapping)?;
        if let (Step::NeedInput, TokenSource::TokenChunk(token_chunk)) = (step, &self.current) {
            driver.add_input(token_chunk.read_len());
        }
        Ok(step)
    }

    pub(super) fn position(&mut self) -> Position {
        match &mut self.current {
            TokenSource::Tokenizer(tokenizer) => tokenizer.position(),
            TokenSource::TokenChunk(token_chunk) => token_chunk.position(),
        }
    }

    pub(super) fn scratch_len(&self) -> usize {
        match &self.current {
            TokenSource::Tokenizer(tokenizer) => tokenizer.scratch_len(),
            TokenSource::TokenChunk(token_chunk) => token_chunk.scratch_len(),
        }
    }

    /// Returns the current token source to the helper and waits for the next, serving read requests meanwhile. If the
    /// tokenizer comes back, returns any step that it has already taken.
    #[inline(never)]
    fn exchange(&mut self, package: &mut Package<'_, impl ReadAt>) -> Result<Option<Step>, Error> {
        let (channels, _) = self.thread.as_mut().ok_or_else(disconnected)?;
        // Errors in sending are ignored. They mean that the helper has ended, which the wait for a message detects.
        match core::mem::replace(&mut self.current, TokenSource::TokenChunk(Box::default())) {
            TokenSource::Tokenizer(tokenizer) => {
                self.expanded = XmlInternals::expanded(&*tokenizer);
                let _ = channels.tokenizers.send(tokenizer);
            }
            TokenSource::TokenChunk(token_chunk) => self.used_token_chunks.push(token_chunk),
        }
        if self.used_token_chunks.len() == TOKEN_CHUNKS_RETURNED {
            let _ = channels.used_token_chunks.send(core::mem::take(&mut self.used_token_chunks));
        }
        let messages = channels.messages.get_mut().unwrap_or_else(PoisonError::into_inner);
        while let Some(message) =
            if self.waiting.is_empty() { messages.recv().ok() } else { messages.try_recv().ok() }
        {
            match message {
                Message::ReadRequest(mut read) => {
                    read.result = package.read_file(read.offset, &mut read.bytes);
                    let _ = channels.answers.send(read);
                }
                message => self.waiting.push_back(message),
            }
        }
        match self.waiting.pop_front() {
            Some(Message::TokenChunk(token_chunk)) => {
                self.current = TokenSource::TokenChunk(token_chunk);
                Ok(None)
            }
            Some(Message::Handback(Handback { mut tokenizer, step, has_trailing_data })) => {
                package.set_trailing_data(has_trailing_data);
                XmlInternals::allow_expansion(&mut *tokenizer, self.allowance);
                self.current = TokenSource::Tokenizer(tokenizer);
                step.transpose()
            }
            Some(Message::ReadRequest(_)) | None => Err(disconnected()),
        }
    }
}

impl Drop for Pipeline {
    fn drop(&mut self) {
        self.stop();
    }
}

/// The [`TokenFeed`] for a pipeline. It has the package, to serve the helper's read requests.
struct PipelineFeed<'a, 'm, R> {
    pipeline: &'a mut Pipeline,
    package: &'a mut Package<'m, R>,
}

impl<R: ReadAt> TokenFeed for PipelineFeed<'_, '_, R> {
    #[inline]
    fn step(&mut self) -> Result<Step, Error> {
        loop {
            let ready = match &mut self.pipeline.current {
                TokenSource::Tokenizer(tokenizer) => {
                    Some(tokenizer.advance()?).filter(|&step| step != Step::NeedInput)
                }
                TokenSource::TokenChunk(token_chunk) => token_chunk.advance(),
            };
            if let Some(step) = ready {
                return Ok(step);
            }
            if let Some(step) = self.pipeline.exchange(self.package)? {
                return Ok(step);
            }
        }
    }

    #[inline]
    fn dispatch(&mut self, driver: &mut Driver<'_>, mapping: &mut impl Mapping) {
        match &mut self.pipeline.current {
            TokenSource::Tokenizer(tokenizer) => tokenizer.dispatch(driver, mapping),
            TokenSource::TokenChunk(token_chunk) => {
                token_chunk.set_unread(driver.dispatch_batch(&token_chunk.batch_view(), mapping))
            }
        }
    }

    fn expanded(&self) -> u64 {
        match &self.pipeline.current {
            TokenSource::Tokenizer(tokenizer) => XmlInternals::expanded(&**tokenizer),
            TokenSource::TokenChunk(_) => self.pipeline.expanded,
        }
    }

    fn allow_expansion(&mut self, bytes: u64) {
        self.pipeline.allowance = bytes;
        if let TokenSource::Tokenizer(tokenizer) = &mut self.pipeline.current {
            XmlInternals::allow_expansion(&mut **tokenizer, bytes);
        }
    }
}
