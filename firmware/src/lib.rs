//! What the programs share: a file read through the debugger, and the report of the result.
//!
//! On a real board, replace [`Card`] with your own `Source` or `ReadAt`, or wrap a driver in `EmbeddedIo`.

#![no_std]

pub mod digest;

#[cfg(target_arch = "arm")]
pub use cortex_m_rt::entry;
use digest::Digest;
use pulldoc::container::ReadAt;
use pulldoc::{BufferName, Error, ErrorKind, Source};
#[cfg(target_arch = "riscv32")]
pub use riscv_rt::entry;
use semihosting::fs::File;
use semihosting::io::{Read, Seek, SeekFrom, Write};

/// The most that one read gives, as from a small buffer of a driver.
const SECTOR: usize = 64;

/// The host's file `document`.
pub struct Card(File);

impl Card {
    /// Opens the file, or ends the program.
    pub fn open() -> Self {
        Self(File::open(c"document").unwrap_or_else(|_| semihosting::process::exit(2)))
    }
}

impl Source for Card {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let len = buffer.len().min(SECTOR);
        self.0.read(&mut buffer[..len]).map_err(|_| ErrorKind::Io.into())
    }
}

impl ReadAt for Card {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        // The debugger refuses to seek past the end.
        if offset >= self.size()? {
            return Ok(0);
        }
        self.0.seek(SeekFrom::Start(offset)).map_err(|_| ErrorKind::Io)?;
        self.read(buffer)
    }

    fn size(&mut self) -> Result<u64, Error> {
        self.0.metadata().map(|metadata| metadata.len()).map_err(|_| ErrorKind::Io.into())
    }
}

/// Prints without `core::fmt`, which would take more flash than the tokenizer's tags.
fn print(label: &str, number: u32) {
    let mut digits = [b'\n'; 9];
    for (digit, shift) in digits.iter_mut().zip((0..8).rev()) {
        *digit = b"0123456789abcdef"[(number >> (4 * shift)) as usize % 16];
    }
    if let Ok(mut out) = semihosting::io::stdout() {
        let _ = out.write(label.as_bytes()).and(out.write(&digits));
    }
}

/// Runs a program, prints its digest or its error, and exits. On Arm it also prints how much stack it took.
#[inline(always)]
pub fn run(program: fn() -> Result<Digest, ErrorKind>) -> ! {
    #[cfg(target_arch = "arm")]
    cortex_m_stack::repaint_stack();
    // The function must not be inlined, or its buffers would lie in this stack frame, which was not painted.
    let result = core::hint::black_box(program)();
    #[cfg(target_arch = "arm")]
    let stack = cortex_m_stack::stack_size() - cortex_m_stack::stack_painted();
    match result {
        Ok(digest) => print("digest ", digest.0),
        Err(ErrorKind::OutOfMemory(BufferName::Window)) => print("enlarge-window ", 0),
        Err(ErrorKind::OutOfMemory(BufferName::Scratch)) => print("enlarge-scratch ", 0),
        Err(ErrorKind::OutOfMemory(BufferName::Content)) => print("enlarge-content ", 0),
        Err(ErrorKind::OutOfMemory(BufferName::Lzw)) => print("enlarge-lzw ", 0),
        Err(_) => print("error ", 0),
    }
    #[cfg(target_arch = "arm")]
    print("stack ", stack);
    semihosting::process::exit(0)
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    semihosting::process::exit(3)
}
