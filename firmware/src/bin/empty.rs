//! Reads the file and parses nothing: what the other programs' flash is measured against.

#![no_std]
#![no_main]

use pulldoc::{ErrorKind, Source};
use pulldoc_firmware::Card;
use pulldoc_firmware::digest::Digest;

fn read() -> Result<Digest, ErrorKind> {
    let mut card = Card::open();
    let mut byte = [0];
    let mut digest = Digest::default();
    while card.read(&mut byte).map_err(|error| error.kind())? > 0 {
        digest.add(&byte);
    }
    Ok(digest)
}

#[pulldoc_firmware::entry]
fn main() -> ! {
    pulldoc_firmware::run(read)
}
