//! The bar chart of docs/performance.md.

use crate::contenders::{FOR_EACH, QUICK_XML, STREAM};
use crate::table::Speeds;

const BARS: [(&str, &str, &str); 2] =
    [("Reader::new, next_event", STREAM.0, "#1f6fb2"), ("in place, for_each", FOR_EACH.0, "#8fbbe0")];
const LEFT: usize = 160;
const TOP: usize = 40;
const ROW: usize = 34;
const WIDEST: f64 = 540.0;

/// Each file's speed as a multiple of quick-xml's.
pub(crate) fn draw<'a>(files: impl Iterator<Item = &'a Speeds>) -> String {
    let files: Vec<_> = files.filter(|file| file.get(QUICK_XML.0).is_some()).collect();
    let ratio = |file: &Speeds, column| file.ratio(column, QUICK_XML.0).unwrap();
    let highest =
        files.iter().flat_map(|file| BARS.map(|(_, column, _)| ratio(file, column))).fold(1.0, f64::max);
    let bottom = TOP + ROW * files.len();
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='760' height='{}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n",
        bottom + 24
    );
    let mut bar = |x: usize, y: usize, width: f64, color: &str, label: &str| {
        svg += &format!("<rect x='{x}' y='{y}' width='{width:.0}' height='12' fill='{color}'/>");
        svg += &format!("<text x='{:.0}' y='{}'>{label}</text>\n", x as f64 + width + 5.0, y + 10);
    };
    for (slot, (name, column, color)) in BARS.into_iter().enumerate() {
        bar(LEFT + 220 * slot, 10, 12.0, color, name);
        for (row, file) in files.iter().enumerate() {
            let ratio = ratio(file, column);
            bar(LEFT, TOP + ROW * row + 14 * slot, WIDEST * ratio / highest, color, &format!("{ratio:.1}"));
        }
    }
    for (row, file) in files.iter().enumerate() {
        svg += &format!(
            "<text x='{}' y='{}' text-anchor='end'>{}</text>\n",
            LEFT - 10,
            TOP + 17 + ROW * row,
            file.name
        );
    }
    let level = LEFT as f64 + WIDEST / highest;
    svg += &format!("<path d='M{level:.0} {}V{bottom}' stroke='#e08a2e' stroke-width='2'/>", TOP - 6);
    svg + &format!(
        "<text x='{level:.0}' y='{}' text-anchor='middle'>quick-xml = 1</text>\n</svg>\n",
        bottom + 14
    )
}
