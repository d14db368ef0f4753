//! Support for Ctrl-C. Python runs a signal's handler only when native code checks for signals, so work that has
//! released the GIL must check periodically.

use std::fmt;
use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use pulldoc::container::ReadAt;
use pulldoc::write::{Budget, Writer};
use pulldoc::{Error, Event};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// The time between checks. A check takes the GIL, which a busy thread may hold for some milliseconds.
const INTERVAL: Duration = Duration::from_millis(200);
/// Reads are cut to this length, since their bytes may inflate a thousandfold and yet produce no event, and so no
/// check.
const MAX_READ_LEN: usize = 48 << 10;
/// The clock is read once in so many events.
const EVENTS_PER_CHECK: u32 = 1024;

#[derive(Clone)]
pub(crate) struct Interrupt(Arc<Mutex<State>>);

struct State {
    /// When signals were last checked. `None` on a worker thread, which is stopped through `is_abandoned` instead.
    checked_at: Option<Instant>,
    raised: Option<PyErr>,
    is_abandoned: bool,
}

impl Interrupt {
    pub(crate) fn new() -> Self {
        Self::checked_at(Some(Instant::now()))
    }

    fn checked_at(checked_at: Option<Instant>) -> Self {
        Self(Arc::new(Mutex::new(State { checked_at, raised: None, is_abandoned: false })))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_raised(&self) -> bool {
        let is_due = {
            let state = self.state();
            if state.raised.is_some() || state.is_abandoned {
                return true;
            }
            state.checked_at.is_some_and(|checked_at| checked_at.elapsed() >= INTERVAL)
        };
        if !is_due {
            return false;
        }
        // The lock is released for the check, since a thread that has the GIL may be waiting for it.
        let raised = Python::try_attach(|py| py.check_signals().err()).flatten();
        let mut state = self.state();
        state.checked_at = Some(Instant::now());
        state.raised = raised;
        state.raised.is_some()
    }

    /// Returns the exception that a signal handler raised, to report instead of the error with which the work stopped.
    pub(crate) fn reraise(&self) -> PyResult<()> {
        self.state().raised.take().map_or(Ok(()), Err)
    }

    /// Runs work that may not check for a long time, such as decoding a picture, on a thread of its own. A handler's
    /// exception is returned at once, and the work stops at its next check.
    pub(crate) fn run_on_thread<T: Send + 'static>(
        work: impl FnOnce(&Self) -> T + Send + 'static,
    ) -> PyResult<T> {
        let shared = Self::checked_at(None);
        let interrupt = shared.clone();
        let (sender, receiver) = mpsc::sync_channel(1);
        thread::Builder::new().spawn(move || _ = sender.send(work(&interrupt)))?;
        loop {
            match receiver.recv_timeout(INTERVAL) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("the conversion has panicked"));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if let Some(Err(raised)) = Python::try_attach(|py| py.check_signals()) {
                shared.state().is_abandoned = true;
                return Err(raised);
            }
        }
    }

    pub(crate) fn watch<T>(&self, inner: T) -> Interruptible<T> {
        Interruptible { inner, interrupt: self.clone(), events: 0 }
    }
}

/// A source or a writer that fails once a handler has raised. Both are needed: hidden text is read and yields no
/// events, and entities yield events with no reading.
pub(crate) struct Interruptible<T> {
    pub(crate) inner: T,
    interrupt: Interrupt,
    events: u32,
}

impl<S: ReadAt> ReadAt for Interruptible<S> {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        if self.interrupt.is_raised() {
            return Err(io::Error::other("interrupted").into());
        }
        let len = buffer.len().min(MAX_READ_LEN);
        self.inner.read_at(offset, &mut buffer[..len])
    }

    fn size(&mut self) -> Result<u64, Error> {
        self.inner.size()
    }
}

impl<W: Writer> Writer for Interruptible<W> {
    #[inline(always)]
    fn write(&mut self, event: &Event<'_>) -> fmt::Result {
        self.events = self.events.wrapping_add(1);
        if (self.events.is_multiple_of(EVENTS_PER_CHECK) || matches!(event, Event::Image(_)))
            && self.interrupt.is_raised()
        {
            return Err(fmt::Error);
        }
        self.inner.write(event)
    }

    #[inline(always)]
    fn charge(&mut self, budget: &mut Budget<'_>) {
        self.inner.charge(budget);
    }

    fn finish(&mut self) -> fmt::Result {
        if self.interrupt.is_raised() {
            return Err(fmt::Error);
        }
        self.inner.finish()
    }
}
