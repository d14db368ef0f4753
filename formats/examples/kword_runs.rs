//! Lists the frames and the bold runs of a KWord file: `cargo run --example kword_runs FILE`.

use pulldoc::kword::{self, Element, Event};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: kword_runs FILE")?;
    let mut reader = kword::open(path)?;
    let mut run = String::new();
    while let Some(event) = reader.next_event()? {
        match event {
            Event::Frameset(frameset) => println!("frameset {}", frameset.name().unwrap_or_default()),
            Event::Frame(frame) => {
                let [left, top] =
                    [frame.left(), frame.top()].map(|edge| edge.map_or(0.0, |edge| edge.points()));
                println!("  frame at {left}, {top} pt");
            }
            // A run's properties are its children, so they come after it.
            Event::FormatRun(format) => run = format.text().into(),
            Event::Weight(weight) if weight.value() > 50 && !run.is_empty() => println!("  bold: {run}"),
            Event::End(Element::FormatRun) => run.clear(),
            _ => {}
        }
    }
    Ok(())
}
