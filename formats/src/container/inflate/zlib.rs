//! The deflate engine with `std`: zlib-rs, on this thread or running ahead on another.

use alloc::boxed::Box;
use alloc::vec::Vec;
use std::sync::mpsc::{Receiver, Sender, SyncSender, channel, sync_channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};

use zlib_rs::{Inflate, InflateFlush, Status};

use super::{BoxedEngine, Engine, Inflated, Inflater, Outcome};

const CHUNK: usize = 64 << 10;
const CHUNKS_AHEAD: usize = 8;
/// A thread is worth starting only once a stream has produced [`CHUNK`] bytes, and this much input is pending.
const MIN_PENDING_INPUT: usize = 16 << 10;

/// Continues a CRC-32. With wide carry-less multiplication, `crc32fast` is twice as fast as zlib-rs.
pub(crate) fn crc32(crc: u32, bytes: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(crc);
    hasher.update(bytes);
    hasher.finalize()
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn step(state: &mut Inflate, input: &[u8], output: &mut [u8]) -> Inflated {
    let before = (state.total_in(), state.total_out());
    let outcome = match state.decompress(input, output, InflateFlush::NoFlush) {
        Ok(Status::StreamEnd) => Outcome::Done,
        Ok(_) => Outcome::More,
        Err(_) => Outcome::Corrupt,
    };
    let read = (state.total_in() - before.0) as usize;
    let written = (state.total_out() - before.1) as usize;
    Inflated { read, written, outcome }
}

/// The result of one step, and whether the thread stops after it.
struct OutputChunk {
    bytes: Vec<u8>,
    done: Inflated,
    is_last: bool,
}

/// A thread that inflates the input that was pending when it started.
struct InflateThread {
    /// The mutex is only there to make the engine `Sync`.
    chunks: Mutex<Receiver<OutputChunk>>,
    recycled: Sender<Vec<u8>>,
    thread: JoinHandle<()>,
    /// The chunk being copied out, and the offset reached in it.
    current: Option<(OutputChunk, usize)>,
}

impl InflateThread {
    fn start(state: Arc<Mutex<Inflate>>, input: Vec<u8>) -> Option<Self> {
        let (full, chunks) = sync_channel(CHUNKS_AHEAD);
        let (recycled, empty) = channel();
        let thread =
            thread::Builder::new().spawn(move || Self::run(&mut lock(&state), &input, &full, &empty));
        Some(Self { chunks: chunks.into(), recycled, thread: thread.ok()?, current: None })
    }

    fn run(state: &mut Inflate, mut input: &[u8], full: &SyncSender<OutputChunk>, empty: &Receiver<Vec<u8>>) {
        loop {
            let mut bytes = empty.try_recv().unwrap_or_else(|_| alloc::vec![0; CHUNK]);
            let done = step(state, input, &mut bytes);
            input = &input[done.read..];
            let is_last = input.is_empty() || done.outcome != Outcome::More || done.read + done.written == 0;
            if full.send(OutputChunk { bytes, done, is_last }).is_err() || is_last {
                return;
            }
        }
    }

    /// Copies part of a chunk to `output`. Also returns whether that finished the thread's last chunk.
    fn take(&mut self, output: &mut [u8]) -> (Inflated, bool) {
        let Some((chunk, at)) = self.current.take().or_else(|| Some((lock(&self.chunks).recv().ok()?, 0)))
        else {
            return (Inflated { read: 0, written: 0, outcome: Outcome::Corrupt }, true);
        };
        let written = output.len().min(chunk.done.written - at);
        output[..written].copy_from_slice(&chunk.bytes[at..at + written]);
        if at + written < chunk.done.written {
            self.current = Some((chunk, at + written));
            return (Inflated { read: 0, written, outcome: Outcome::More }, false);
        }
        let _ = self.recycled.send(chunk.bytes);
        (Inflated { written, ..chunk.done }, chunk.is_last)
    }
}

pub(super) struct Zlib {
    state: Arc<Mutex<Inflate>>,
    input: Vec<u8>,
    may_use_thread: bool,
    worker: Option<InflateThread>,
}

impl Zlib {
    pub(super) fn new(may_use_thread: bool) -> Self {
        let input = alloc::vec![0; if may_use_thread { 256 << 10 } else { 32 << 10 }];
        Self { state: Arc::new(Inflate::new(false, 15).into()), input, may_use_thread, worker: None }
    }

    fn stop_thread(&mut self) {
        if let Some(InflateThread { chunks, thread, .. }) = self.worker.take() {
            drop(chunks);
            let _ = thread.join();
        }
    }
}

impl Drop for Zlib {
    fn drop(&mut self) {
        self.stop_thread();
    }
}

impl Engine for Zlib {
    fn reset(&mut self) {
        self.stop_thread();
        lock(&self.state).reset(false);
    }

    fn input(&mut self) -> &mut [u8] {
        &mut self.input
    }

    fn inflate(&mut self, start: usize, end: usize, output: &mut [u8]) -> Inflated {
        if let Some(worker) = &mut self.worker {
            let (done, was_last) = worker.take(output);
            if was_last {
                self.stop_thread();
            }
            return done;
        }
        let input = &self.input[start..end];
        let mut state = lock(&self.state);
        let done = step(&mut state, input, output);
        let is_long = state.total_out() >= CHUNK as u64 && input.len() - done.read >= MIN_PENDING_INPUT;
        drop(state);
        if self.may_use_thread && is_long && done.outcome == Outcome::More {
            self.may_use_thread = has_second_core();
            if self.may_use_thread {
                self.worker = InflateThread::start(self.state.clone(), input[done.read..].into());
            }
        }
        done
    }
}

pub(super) fn on_heap(may_use_thread: bool) -> Option<BoxedEngine> {
    Some(Box::new(Zlib::new(may_use_thread)))
}

/// Whether this process may run on more than one core.
pub(crate) fn has_second_core() -> bool {
    thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
}

impl Inflater<'_> {
    pub(crate) fn threaded() -> Self {
        Self::Heap { engine: None, may_use_thread: true }
    }

    /// Sets whether an engine that is allocated later may use a thread, and returns the previous setting.
    #[cfg(feature = "fast")]
    pub(crate) fn allow_thread(&mut self, is_allowed: bool) -> bool {
        match self {
            Self::Heap { may_use_thread, .. } => core::mem::replace(may_use_thread, is_allowed),
            Self::Missing | Self::Lent(_) => false,
        }
    }
}
