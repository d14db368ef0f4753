//! Prints the stored values of each row of a worksheet from an XLSX file: `cargo run --example sheet FILE`.

use pulldoc_core::{Reader, Token};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut reader = Reader::open(std::env::args().nth(1).ok_or("usage: sheet FILE")?)?;
    let mut row = Vec::new();
    while let Some(token) = reader.next_event()? {
        match token {
            Token::Start(tag) if matches!(tag.name().local(), "v" | "is") => row.push(reader.read_text()?),
            Token::End(name) if name.local() == "row" => println!("{}", std::mem::take(&mut row).join("\t")),
            _ => {}
        }
    }
    Ok(())
}
