//! A second thread that inflates, checks and tokenizes a long main part, ahead of the mapping.
//!
//! It sends token chunks of ordinary tokens. At a warning, an error, expansion or the end it sends the tokenizer itself,
//! which is read here until it needs input. So the steps are the same as without it.

mod worker;

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::thread::JoinHandle;

use pulldoc_core::internal::{TokenChunk, XmlInternals};
use pulldoc_core::{Error, Parser as _, Position, Step, Tokenizer};

use self::worker::{Block, Remote, Report, Returned, TokenChunks, Worker, parted};
use crate::build::{Driver, Mapping, TokenFeed};
use crate::container::inflate::has_second_core;
use crate::container::{Package, ReadAt};
use crate::setup::Memory;

/// Starting a thread pays for a part that is compressed to this much.
const LEAST_COMPRESSED: u64 = 128 << 10;
/// Waking the helper takes a call to the system, so it gets this many token chunks back at once.
const TOKEN_CHUNKS_RETURNED: usize = 4;

/// The reader's ends of the channels.
struct Channels {
    /// The mutex only makes this `Sync`.
    reports: Mutex<Receiver<Report>>,
    answers: Sender<Block>,
    tokenizers: Sender<Box<Tokenizer<'static>>>,
    used_token_chunks: Sender<TokenChunks>,
}

/// What the current token is in.
enum Holder {
    Tokenizer(Box<Tokenizer<'static>>),
    TokenChunk(Box<TokenChunk>),
}

/// The reading of one part with the helper.
pub(super) struct Relay {
    /// Until it is stopped.
    thread: Option<(Channels, JoinHandle<()>)>,
    holder: Holder,
    /// Reports that have been passed over in serving the helper's reads.
    waiting: VecDeque<Report>,
    used_token_chunks: TokenChunks,
    expanded: u64,
    allowance: u64,
}

pub(super) struct Helper {
    is_allowed: bool,
    relay: Option<Box<Relay>>,
}

impl Helper {
    /// Takes over the memory's leave to use a thread.
    pub(super) fn new(memory: &mut Memory<'_>) -> Self {
        Self { is_allowed: memory.inflater.allow_thread(false), relay: None }
    }

    #[cfg(feature = "places")]
    pub(super) fn forbid(&mut self) {
        self.is_allowed = false;
    }

    pub(super) fn give_back(&self, memory: &mut Memory<'_>) {
        memory.inflater.allow_thread(self.is_allowed);
    }

    /// Starts on the member that has just been opened, if that pays. It borrows the buffers of `xml`.
    pub(super) fn begin(&mut self, package: &Package<'_, impl ReadAt>, xml: &mut Tokenizer<'_>) {
        debug_assert!(self.relay.is_none());
        if self.is_allowed && package.compressed_len() >= LEAST_COMPRESSED && has_second_core() {
            self.relay = Relay::start(package, xml);
        }
    }

    /// Ends the thread. The place that the reading has reached stays known.
    pub(super) fn stop(&mut self) {
        self.relay.iter_mut().for_each(|relay| relay.stop());
    }

    /// Is done with the member, and returns what has been borrowed.
    pub(super) fn end(&mut self, xml: &mut Tokenizer<'_>) {
        if let Some(Holder::Tokenizer(tokenizer)) = self.relay.take().as_mut().map(|relay| &mut relay.holder)
        {
            let (window, scratch) = tokenizer.take_buffers();
            xml.replace_buffers(window, scratch);
        }
    }

    #[inline]
    pub(super) fn relay(&mut self) -> Option<&mut Relay> {
        self.relay.as_deref_mut()
    }
}

impl Relay {
    fn start(package: &Package<'_, impl ReadAt>, xml: &mut Tokenizer<'_>) -> Option<Box<Self>> {
        let (report, reports) = channel();
        let (answers, blocks) = channel();
        let (tokenizers, handed_over) = channel();
        let (used_token_chunks, token_chunks) = channel();
        let (fork, passed) = package.fork(Remote::new(report.clone(), blocks, package.size()));
        let worker = Worker {
            package: fork,
            reports: report,
            tokenizers: handed_over,
            used_token_chunks: token_chunks,
        };
        let builder = std::thread::Builder::new().name("pulldoc-helper".into());
        let thread = builder.spawn(move || _ = worker.run(passed)).ok()?;
        let mut relay = Box::new(Self {
            thread: Some((
                Channels { reports: reports.into(), answers, tokenizers, used_token_chunks },
                thread,
            )),
            holder: Holder::TokenChunk(Box::default()),
            waiting: VecDeque::new(),
            used_token_chunks: Vec::new(),
            expanded: 0,
            allowance: 0,
        });
        relay.holder = Holder::Tokenizer(xml.move_to_heap()?);
        Some(relay)
    }

    fn stop(&mut self) {
        if let Some((channels, thread)) = self.thread.take() {
            drop(channels);
            let _ = thread.join();
        }
    }

    /// As [`Driver::pump`], and the input that is needed has been given.
    pub(super) fn pump(
        &mut self,
        package: &mut Package<'_, impl ReadAt>,
        driver: &mut Driver<'_>,
        mapping: &mut impl Mapping,
    ) -> Result<Step, Error> {
        let step = driver.pump(&mut Served { relay: self, package }, mapping)?;
        if let (Step::NeedInput, Holder::TokenChunk(token_chunk)) = (step, &self.holder) {
            driver.add_input(token_chunk.read_len());
        }
        Ok(step)
    }

    pub(super) fn position(&mut self) -> Position {
        match &mut self.holder {
            Holder::Tokenizer(tokenizer) => tokenizer.position(),
            Holder::TokenChunk(token_chunk) => token_chunk.position(),
        }
    }

    pub(super) fn scratch_len(&self) -> usize {
        match &self.holder {
            Holder::Tokenizer(tokenizer) => tokenizer.scratch_len(),
            Holder::TokenChunk(token_chunk) => token_chunk.scratch_len(),
        }
    }

    /// Is done with the holder, and waits for the next. Gives the step that comes with that, if one does.
    #[inline(never)]
    fn exchange(&mut self, package: &mut Package<'_, impl ReadAt>) -> Result<Option<Step>, Error> {
        let (channels, _) = self.thread.as_mut().ok_or_else(parted)?;
        // What cannot be sent is no longer wanted: the helper has ended, as the wait for a report shows.
        match core::mem::replace(&mut self.holder, Holder::TokenChunk(Box::default())) {
            Holder::Tokenizer(tokenizer) => {
                self.expanded = XmlInternals::expanded(&*tokenizer);
                let _ = channels.tokenizers.send(tokenizer);
            }
            Holder::TokenChunk(token_chunk) => self.used_token_chunks.push(token_chunk),
        }
        if self.used_token_chunks.len() == TOKEN_CHUNKS_RETURNED {
            let _ = channels.used_token_chunks.send(core::mem::take(&mut self.used_token_chunks));
        }
        let reports = channels.reports.get_mut().unwrap_or_else(PoisonError::into_inner);
        while let Some(report) =
            if self.waiting.is_empty() { reports.recv().ok() } else { reports.try_recv().ok() }
        {
            match report {
                Report::Wanted(mut block) => {
                    block.result = package.read_file(block.offset, &mut block.bytes);
                    let _ = channels.answers.send(block);
                }
                report => self.waiting.push_back(report),
            }
        }
        match self.waiting.pop_front() {
            Some(Report::TokenChunk(token_chunk)) => {
                self.holder = Holder::TokenChunk(token_chunk);
                Ok(None)
            }
            Some(Report::Returned(Returned { mut tokenizer, step, has_trail })) => {
                package.set_trailing_data(has_trail);
                XmlInternals::allow_expansion(&mut *tokenizer, self.allowance);
                self.holder = Holder::Tokenizer(tokenizer);
                step.transpose()
            }
            Some(Report::Wanted(_)) | None => Err(parted()),
        }
    }
}

impl Drop for Relay {
    fn drop(&mut self) {
        self.stop();
    }
}

/// A relay with the file that its helper reads.
struct Served<'a, 'm, R> {
    relay: &'a mut Relay,
    package: &'a mut Package<'m, R>,
}

impl<R: ReadAt> TokenFeed for Served<'_, '_, R> {
    #[inline]
    fn step(&mut self) -> Result<Step, Error> {
        loop {
            let at_hand = match &mut self.relay.holder {
                Holder::Tokenizer(tokenizer) => {
                    Some(tokenizer.advance()?).filter(|&step| step != Step::NeedInput)
                }
                Holder::TokenChunk(token_chunk) => token_chunk.advance(),
            };
            if let Some(step) = at_hand {
                return Ok(step);
            }
            if let Some(step) = self.relay.exchange(self.package)? {
                return Ok(step);
            }
        }
    }

    #[inline]
    fn dispatch(&mut self, driver: &mut Driver<'_>, mapping: &mut impl Mapping) {
        match &mut self.relay.holder {
            Holder::Tokenizer(tokenizer) => tokenizer.dispatch(driver, mapping),
            Holder::TokenChunk(token_chunk) => {
                token_chunk.set_unread(driver.dispatch_batch(&token_chunk.batch_view(), mapping))
            }
        }
    }

    fn expanded(&self) -> u64 {
        match &self.relay.holder {
            Holder::Tokenizer(tokenizer) => XmlInternals::expanded(&**tokenizer),
            Holder::TokenChunk(_) => self.relay.expanded,
        }
    }

    fn allow_expansion(&mut self, bytes: u64) {
        self.relay.allowance = bytes;
        if let Holder::Tokenizer(tokenizer) = &mut self.relay.holder {
            XmlInternals::allow_expansion(&mut **tokenizer, bytes);
        }
    }
}
