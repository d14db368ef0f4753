//! Prints the elements of any XML file as a tree: `cargo run --example outline FILE`.

use pulldoc_core::{Io, Reader, Token, Tokenizer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::fs::File::open(std::env::args().nth(1).ok_or("usage: outline FILE")?)?;
    let mut reader = Reader::new(Io(file), Tokenizer::new());
    let mut indent = 0;
    while let Some(token) = reader.next_event()? {
        match token {
            Token::Start(tag) => {
                print!("{:indent$}{}", "", tag.name());
                tag.attributes().for_each(|attribute| print!(" {}={:?}", attribute.name, attribute.value));
                println!();
                indent += 2;
            }
            Token::End(_) => indent -= 2,
            _ => {}
        }
    }
    Ok(())
}
