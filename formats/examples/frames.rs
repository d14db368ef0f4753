//! Prints the page and place of each frame and picture of any document: `cargo run --example frames FILE`.

use pulldoc::layout::Layout;
use pulldoc::{Event, Length, Options};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: frames FILE")?;
    let mut options = Options::default();
    options.layout = true;
    let mut document = pulldoc::open_with(path, &options)?;
    let mut page = 1;
    while let Some(event) = document.next_event()? {
        match event {
            Event::NewPage(new) => page = new.number(),
            Event::FrameLayout(layout) => print("frame", layout, page),
            Event::Image(image) => print(image.source(), image.layout(), page),
            _ => {}
        }
    }
    Ok(())
}

/// Lengths are in points. For a frame that states no page, `page` counts the stored breaks before it.
fn print(name: &str, layout: Layout<'_>, page: u32) {
    let points =
        |length: Option<Length>| length.map_or("-".into(), |length| format!("{:.1}", length.points()));
    let x = layout.horizontal_alignment().map_or(points(layout.x()), |side| format!("{side:?}"));
    let y = layout.vertical_alignment().map_or(points(layout.y()), |side| format!("{side:?}"));
    let origin = layout.vertical_origin().map_or(String::new(), |origin| format!(" from {origin:?}"));
    let anchor = layout.anchor().map_or("-".into(), |anchor| format!("{anchor:?}"));
    let width = layout.relative_width().map_or(points(layout.width()), |percent| format!("{percent}%"));
    let height = points(layout.height().or(layout.min_height()));
    let page = layout.page().map_or(format!("{page} or later"), |page| page.to_string());
    println!("page {page}: {name}, anchor {anchor}, at {x}, {y}{origin}, {width} by {height}");
}
