//! The interface through which a writer reports its costs to the budget.

use alloc::collections::VecDeque;

use pulldoc_core::{Error, ErrorKind, Limit};

use super::{Headroom, Meters};

/// What a [`Writer`](crate::write::Writer) reports its costs to, so that they count against the document's
/// [`Limits`](crate::Limits). If a limit is exceeded, the document's next event is the error.
///
/// ```
/// # #[cfg(feature = "abiword")] {
/// use pulldoc::write::{Budget, Writer};
/// use pulldoc::{Document, Event};
///
/// struct Words(String);
///
/// impl Writer for Words {
///     fn write(&mut self, event: &Event<'_>) -> std::fmt::Result {
///         if let Event::Text(text) = event {
///             self.0.push_str(text);
///         }
///         Ok(())
///     }
///
///     fn charge(&mut self, budget: &mut Budget<'_>) {
///         budget.hold(self.0.capacity());
///     }
///
///     fn finish(&mut self) -> std::fmt::Result {
///         Ok(())
///     }
/// }
///
/// let mut writer: Box<dyn Writer> = Box::new(Words(String::new()));
/// writer.write_document(&mut Document::new(b"<abiword><section><p>Hi</p></section></abiword>".as_slice())?)?;
/// # }
/// # Ok::<(), pulldoc::Error>(())
/// ```
#[derive(Debug)]
pub struct Budget<'a> {
    meters: &'a Meters,
    warnings: &'a mut VecDeque<Error>,
    /// `None` for a writer that reports nothing, which lets the compiler drop its whole charge.
    cost: Option<Cost>,
}

/// The sum of what a writer, and those that it wraps, have reported in one charge.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    buffered: u64,
    repeated: u64,
    work: u64,
    picture_work: u64,
    /// The factor by which the next event's size may add to `buffered`, or 0 if nothing is buffered.
    growth: u64,
}

impl<'a> Budget<'a> {
    #[inline(always)]
    pub(crate) fn new(meters: &'a Meters, warnings: &'a mut VecDeque<Error>) -> Self {
        Self { meters, warnings, cost: None }
    }

    #[inline(always)]
    pub(crate) fn into_cost(self) -> Option<Cost> {
        self.cost
    }

    /// Reports the bytes of memory that the writer holds now. Each charge starts from 0, so report them every time.
    ///
    /// Too many give [`Limit::Scratch`], as [`Limits::scratch`](crate::Limits::scratch) describes.
    pub fn hold(&mut self, bytes: usize) {
        self.buffer_growing(bytes, 1);
    }

    /// As [`Self::hold`], for a writer whose buffers may grow by `growth` times the size of an event.
    pub(crate) fn buffer_growing(&mut self, bytes: usize, growth: u64) {
        let cost = self.cost.get_or_insert_default();
        cost.buffered = cost.buffered.saturating_add(bytes as u64);
        cost.growth = cost.growth.max(growth);
    }

    /// Reports bytes that the writer has repeated since the last charge. Too many give [`Limit::Expansion`].
    pub fn repeat(&mut self, bytes: u64) {
        let cost = self.cost.get_or_insert_default();
        cost.repeated = cost.repeated.saturating_add(bytes);
    }

    /// Reports work since the last charge, in steps of about a nanosecond.
    ///
    /// Too much gives "work limit exceeded". Work has no [`Limit`] of its own, so the error's kind is
    /// [`Limit::Decompression`] for a compressed file, and otherwise [`Limit::Expansion`]. Raising that limit allows more.
    pub fn work(&mut self, steps: u64) {
        let cost = self.cost.get_or_insert_default();
        cost.work = cost.work.saturating_add(steps);
    }

    /// Queues a warning for the document to emit among its events, as for content that the writer has left out.
    pub fn warn(&mut self, warning: Error) {
        self.work(super::work::WARNING);
        self.warnings.push_back(warning);
    }

    /// Reports the work of making this many bytes of markup.
    pub(crate) fn output(&mut self, bytes: usize) {
        self.work((bytes as u64).saturating_mul(super::work::OUTPUT_BYTE));
    }

    /// Reports work that has been taken from [`Self::headroom`].
    pub(crate) fn picture_work(&mut self, steps: u64) {
        self.cost.get_or_insert_default().picture_work += steps;
    }

    /// What the meters have left once the costs reported so far are deducted.
    pub(crate) fn headroom(&self) -> Headroom {
        let cost = self.cost.unwrap_or_default();
        let mut headroom = self.meters.headroom();
        headroom.memory = self.meters.memory.for_writer().saturating_sub(cost.buffered);
        headroom.expansion = headroom.expansion.saturating_sub(cost.repeated);
        headroom.work = headroom.work.saturating_sub(cost.picture_work);
        headroom
    }
}

impl Meters {
    /// Charges a writer's costs. Returns the size of the largest event that it can still buffer, or `None` if it
    /// buffers no events.
    pub(crate) fn charge_writer(&mut self, cost: Cost) -> Result<Option<u64>, ErrorKind> {
        self.work.add(cost.work);
        self.work.add_picture(cost.picture_work);
        self.work.check_with_grace()?;
        let headroom = self.memory.set_buffered(cost.buffered).ok_or(ErrorKind::Limit(Limit::Scratch))?;
        self.charge_repetition(cost.repeated)?;
        Ok(headroom.checked_div(cost.growth))
    }

    pub(crate) fn charge_repetition(&mut self, bytes: u64) -> Result<(), ErrorKind> {
        // Skip the check for 0 bytes: if the reader has overdrawn the meter, earlier events must still be written.
        if bytes == 0 { Ok(()) } else { self.expand(bytes) }
    }
}
