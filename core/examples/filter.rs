//! Copies standard input without one kind of element: `cargo run --example filter NAME < FILE`.

use pulldoc_core::{IoWriter, Reader, Token, XmlWriter};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let unwanted = std::env::args().nth(1).ok_or("usage: filter NAME < FILE")?;
    let mut reader = Reader::from_reader(std::io::stdin().lock());
    let mut writer = XmlWriter::new(IoWriter::new(std::io::stdout().lock()));
    while let Some(token) = reader.next_event()? {
        match token {
            Token::Start(tag) if tag.name().as_str() == unwanted => reader.skip_element()?,
            Token::Warning(warning) => eprintln!("warning: {warning}"),
            token => writer.token(token)?,
        }
    }
    Ok(writer.finish()?.flush()?)
}
