//! Prints the titles and links of an RSS or Atom feed, however sloppy: `cargo run --example feed FILE`.

use pulldoc_core::{Leniency, Reader, Token, TokenizerOptions, html_entity};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut options = TokenizerOptions::default();
    options.leniency = Leniency::ALL;
    options.entity_table = Some(html_entity);
    let mut reader = Reader::open(std::env::args().nth(1).ok_or("usage: feed FILE")?)?.with_options(options);
    while let Some(token) = reader.next_event()? {
        let Token::Start(tag) = token else { continue };
        match (tag.name().as_str(), tag.attribute("href")) {
            ("title", _) => println!("{}", reader.read_text()?.trim()),
            ("link", Some(address)) => println!("    {address}"),
            ("link", None) => println!("    {}", reader.read_text()?.trim()),
            _ => {}
        }
    }
    Ok(())
}
