//! Shows one page of a CDE help volume, or lists the pages: `cargo run --example help_page FILE [ID]`.

use pulldoc::container::Input;
use pulldoc::sdl::Volume;
use pulldoc::write::{Text, Writer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: help_page FILE [ID]")?;
    let Some(id) = std::env::args().nth(2) else {
        let mut volume = Volume::new(Input::open(path)?)?;
        return Ok(volume.contents(|page| println!("{} {}", page.level, page.id))?);
    };
    let mut document = pulldoc::open(path)?;
    let mut text = String::new();
    document.select_page(&id)?;
    Text::new(&mut text).write_document(&mut document)?;
    print!("{text}");
    Ok(())
}
