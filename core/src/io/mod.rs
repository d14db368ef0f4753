//! Thin adapters that pump bytes from a source into a [`Parser`](crate::Parser).

mod blocking;
mod gather;
#[cfg(feature = "alloc")]
mod in_place;
mod nonblocking;
#[cfg(feature = "std")]
mod output;
mod xml;

#[cfg(feature = "std")]
pub use blocking::Io;
pub use blocking::{Reader, Source};
#[cfg(feature = "alloc")]
pub use in_place::InPlace;
#[cfg(feature = "tokio")]
pub use nonblocking::Tokio;
pub use nonblocking::{AsyncReader, AsyncSource, SendSource, Sendable};
#[cfg(feature = "std")]
pub use output::IoWriter;

/// Makes a source of an `embedded_io::Read` or an `embedded_io_async::Read`.
#[cfg(feature = "embedded-io")]
#[derive(Debug)]
pub struct EmbeddedIo<R>(pub R);

#[cfg(feature = "embedded-io")]
fn embedded_error(error: impl embedded_io::Error) -> crate::syntax::Error {
    crate::syntax::Error::new(crate::base::ErrorKind::Io).with_detail(error.kind())
}
