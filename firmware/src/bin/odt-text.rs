//! The text of a zipped OpenDocument file. Build it with the features `odt` and `zip`, and `lean` for less flash.

#![no_std]
#![no_main]

use pulldoc::container::InflateMemory;
use pulldoc::write::{Text, Writer};
use pulldoc::{Document, ErrorKind, Memory, Options};
use pulldoc_firmware::Card;
use pulldoc_firmware::digest::Digest;

/// With the feature `layout`, the program reads all events with their layout, to measure what that takes.
#[inline(always)]
fn layout_options() -> Option<Options> {
    #[cfg(feature = "layout")]
    {
        let mut options = Options::default();
        options.layout = true;
        Some(options)
    }
    #[cfg(not(feature = "layout"))]
    None
}

fn read() -> Result<Digest, ErrorKind> {
    let inflate = &mut InflateMemory::new();
    let mut window = [0; 2816];
    let mut scratch = [0; 3072];
    let mut content = [0; if cfg!(feature = "layout") { 16384 } else { 6144 }];
    let mut digest = Digest::default();
    let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut content).with_inflate(inflate);
    // Borrowing the document where it lies saves the stack a copy of it.
    let document = &mut if let Some(options) = layout_options() {
        Document::with_memory(Card::open(), memory, &options)
    } else if cfg!(feature = "all-events") {
        Document::with_memory(Card::open(), memory, &Options::words())
    } else {
        Document::words_only(Card::open(), memory, &Options::words())
    };
    match document {
        Ok(document) => Text::new(&mut digest).write_document(document).map_err(|error| error.kind())?,
        Err(error) => return Err(error.kind()),
    }
    Ok(digest)
}

#[pulldoc_firmware::entry]
fn main() -> ! {
    pulldoc_firmware::run(read)
}
