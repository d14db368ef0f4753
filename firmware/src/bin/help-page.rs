//! The text of one page of a compressed help volume. Build it with the features `sdl` and `lzw`.

#![no_std]
#![no_main]

use pulldoc::write::{Text, Writer};
use pulldoc::{Document, ErrorKind, Memory, Options};
use pulldoc_firmware::Card;
use pulldoc_firmware::digest::Digest;

fn read() -> Result<Digest, ErrorKind> {
    let mut window = [0; 1024];
    let mut scratch = [0; 1536];
    let mut content = [0; 16 << 10];
    let mut table = [0; 70 << 10];
    let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut content).with_lzw(&mut table);
    let mut document = Document::words_only(Card::open(), memory, &Options::words());
    let mut digest = Digest::default();
    let document = document.as_mut().map_err(|error| error.kind())?;
    document
        .select_page("SDL-RESERVED-HOMETOPIC")
        .and_then(|()| Text::new(&mut digest).write_document(document))
        .map_err(|error| error.kind())?;
    Ok(digest)
}

#[pulldoc_firmware::entry]
fn main() -> ! {
    pulldoc_firmware::run(read)
}
