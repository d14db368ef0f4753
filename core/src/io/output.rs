//! An adapter from `fmt::Write`, which the writers use, to `std::io::Write`.

use core::fmt;

/// Lets the writers, which take a [`fmt::Write`], write to a [`std::io::Write`]. It buffers 64 KiB.
///
/// Always call [`flush`](Self::flush) at the end. Dropping the adapter also writes the buffer, but ignores a failure.
///
/// ```
/// use pulldoc_core::{IoWriter, XmlWriter};
///
/// let mut out = IoWriter::new(std::io::stdout());
/// let mut writer = XmlWriter::new(&mut out);
/// let written = writer.start("tide", [("at", "6:40")]).and_then(|()| writer.finish().map(drop));
/// // Flush first: if writing failed, this is the error that tells why.
/// out.flush()?;
/// written?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct IoWriter<W: std::io::Write> {
    out: std::io::BufWriter<W>,
    error: Option<std::io::Error>,
}

impl<W: std::io::Write> IoWriter<W> {
    /// Wraps a destination.
    pub fn new(out: W) -> Self {
        Self { out: std::io::BufWriter::with_capacity(64 << 10, out), error: None }
    }

    /// Writes what is buffered.
    ///
    /// # Errors
    ///
    /// The I/O error behind an earlier [`fmt::Error`], if there was one, or else that of the flush itself.
    pub fn flush(&mut self) -> std::io::Result<()> {
        self.error.take().map_or_else(|| std::io::Write::flush(&mut self.out), Err)
    }
}

impl<W: std::io::Write> fmt::Write for IoWriter<W> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        std::io::Write::write_all(&mut self.out, text.as_bytes()).map_err(|error| {
            self.error = Some(error);
            fmt::Error
        })
    }
}
