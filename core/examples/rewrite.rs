//! Copies an XML file through the reader and the writer to standard output: `cargo run --example rewrite FILE`.

use pulldoc_core::{ErrorKind, IoWriter, Reader, Token, XmlWriter};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut reader = Reader::open(std::env::args_os().nth(1).ok_or("usage: rewrite FILE")?)?;
    let mut writer = XmlWriter::new(IoWriter::new(std::io::stdout().lock()));
    while let Some(token) = reader.next_event()? {
        match token {
            Token::Warning(warning) => eprintln!("warning: {warning}"),
            Token::SkippedEntity(name) => eprintln!("warning: the entity {name} is not read"),
            _ => {}
        }
        match writer.token(token) {
            // The copy has no internal parameter entities, which are what allowed an undeclared entity in the input.
            Err(error) if error.kind() == ErrorKind::UndeclaredEntity => eprintln!("left out: {error}"),
            result => result.map_err(|error| error.at(reader.position()))?,
        }
    }
    Ok(writer.finish()?.flush()?)
}
