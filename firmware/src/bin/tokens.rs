//! The XML tokenizer alone.

#![no_std]
#![no_main]

use pulldoc::xml::Tokenizer;
use pulldoc::{ErrorKind, Parser, Source, Step};
use pulldoc_firmware::Card;
use pulldoc_firmware::digest::Digest;

fn read() -> Result<Digest, ErrorKind> {
    let mut window = [0; 1024];
    let mut scratch = [0; 272];
    let mut card = Card::open();
    let mut digest = Digest::default();
    let mut tokenizer = Tokenizer::lent(&mut window, &mut scratch);
    // A `Reader` would do the same, and keep one more error on the stack.
    loop {
        match tokenizer.advance().map_err(|error| error.kind())? {
            Step::Event => add(&mut digest, &tokenizer),
            Step::Finished => return Ok(digest),
            Step::NeedInput => match card.read(tokenizer.input_buffer()).map_err(|error| error.kind())? {
                0 => tokenizer.finish(),
                len => tokenizer.commit(len),
            },
        }
    }
}

/// A function of its own, so that the token reuses the stack that the tokenizer has just released.
#[inline(never)]
fn add(digest: &mut Digest, tokenizer: &Tokenizer<'_>) {
    digest.add_token(&tokenizer.event());
}

#[pulldoc_firmware::entry]
fn main() -> ! {
    pulldoc_firmware::run(read)
}
