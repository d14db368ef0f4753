//! Prints the text of AbiWord markup as it arrives, without the heap: `cargo run --example fixed_memory < FILE`.
//!
//! Standard input stands in for a socket. `Io` takes any `std::io::Read`, such as a `TcpStream`.

use pulldoc::abiword::{Element, Event, Parser};
use pulldoc::{Io, Memory, Options, Reader};

fn main() -> Result<(), pulldoc::Error> {
    let mut window = [0; 4096];
    let mut scratch = [0; 2048];
    let parser = Parser::with_memory(Memory::lent(&mut window, &mut scratch), &Options::default());
    let mut reader = Reader::new(Io(std::io::stdin()), parser);
    let mut open_paragraphs = 0;
    while let Some(event) = reader.next_event()? {
        match event {
            Event::Paragraph(_) => open_paragraphs += 1,
            Event::Text(text) if open_paragraphs > 0 => print!("{text}"),
            Event::End(Element::Paragraph) => {
                open_paragraphs -= 1;
                println!();
            }
            _ => {}
        }
    }
    Ok(())
}
