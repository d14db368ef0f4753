//! The format events of a compressed stream. Build it with `kword,gzip,tar` or with `abiword,gzip`.

#![no_std]
#![no_main]

use pulldoc::container::{Gzip, InflateMemory};
use pulldoc::{ErrorKind, Memory, Options, Reader};
use pulldoc_firmware::digest::Digest;
use pulldoc_firmware::{Card, digest_events};

fn read() -> Result<Digest, ErrorKind> {
    let inflate = &mut InflateMemory::new();
    let mut window = [0; 4096];
    let mut scratch = [0; 2048];
    let mut paragraph = [0; 6144];
    let source = Gzip::lent(Card::open(), inflate);
    let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut paragraph);
    let options = &Options::default();
    #[cfg(feature = "kword")]
    let digest = {
        let mut archive = pulldoc::container::Tar::new(source);
        while archive.next_member().map_err(|error| error.kind())?.ok_or(ErrorKind::NotFound)?
            != "maindoc.xml"
        {}
        let reader = Reader::new(archive, pulldoc::kword::Parser::with_memory(memory, options));
        digest_events!(reader, kword, Event::FormatRun(run) => run.text().as_bytes())
    };
    #[cfg(feature = "abiword")]
    let digest =
        digest_events!(Reader::new(source, pulldoc::abiword::Parser::with_memory(memory, options)), abiword);
    Ok(digest)
}

#[pulldoc_firmware::entry]
fn main() -> ! {
    pulldoc_firmware::run(read)
}
