//! The format events of an uncompressed document. Build it with the feature of one format.

#![no_std]
#![no_main]

use pulldoc::{ErrorKind, Memory, Options, Reader};
use pulldoc_firmware::digest::Digest;
use pulldoc_firmware::{Card, digest_events};

fn read() -> Result<Digest, ErrorKind> {
    let mut window = [0; 4096];
    let mut scratch = [0; 4096];
    let memory = Memory::lent(&mut window, &mut scratch);
    let card = Card::open();
    let options = &Options::default();
    #[cfg(feature = "kword")]
    let mut paragraph = [0; 3072];
    #[cfg(feature = "kword")]
    let parser = pulldoc::kword::Parser::with_memory(memory.with_content(&mut paragraph), options);
    #[cfg(feature = "kword")]
    let digest =
        digest_events!(Reader::new(card, parser), kword, Event::FormatRun(run) => run.text().as_bytes());
    #[cfg(feature = "odt")]
    let digest = digest_events!(Reader::new(card, pulldoc::odt::Parser::with_memory(memory, options)), odt);
    #[cfg(feature = "abiword")]
    let digest =
        digest_events!(Reader::new(card, pulldoc::abiword::Parser::with_memory(memory, options)), abiword);
    #[cfg(feature = "sdl")]
    let digest = digest_events!(Reader::new(card, pulldoc::sdl::Parser::with_memory(memory, options)), sdl);
    #[cfg(feature = "sdxml")]
    let digest =
        digest_events!(Reader::new(card, pulldoc::sdxml::Parser::with_memory(memory, options)), sdxml);
    Ok(digest)
}

#[pulldoc_firmware::entry]
fn main() -> ! {
    pulldoc_firmware::run(read)
}
