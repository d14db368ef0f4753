//! The bar chart of docs/performance.md.

use crate::table::{OURS, QUICK_XML, SIMDXML, Speeds, XMLPARSER};

const BARS: [(&str, usize, &str); 4] = [
    ("pulldoc", OURS, "#1f6fb2"),
    ("simdxml (index only)", SIMDXML, "#b8c0c8"),
    ("quick-xml", QUICK_XML, "#e08a2e"),
    ("xmlparser", XMLPARSER, "#6aa56a"),
];

pub(crate) fn draw(files: &[Speeds]) -> String {
    let fastest = files.iter().flat_map(|file| file.of).fold(1.0, f64::max);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='760' height='{}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/><text x='130' y='20' text-anchor='end'>MB/s</text>\n",
        44 + 66 * files.len()
    );
    let mut bar = |x: usize, y: usize, width: f64, color: &str, label: &str| {
        svg += &format!("<rect x='{x}' y='{y}' width='{width:.0}' height='12' fill='{color}'/>");
        svg += &format!("<text x='{:.0}' y='{}'>{label}</text>\n", x as f64 + width + 5.0, y + 10);
    };
    for (slot, (name, index, color)) in BARS.into_iter().enumerate() {
        bar(140 + 155 * slot, 10, 12.0, color, name);
        for (row, file) in files.iter().enumerate() {
            let speed = file.of[index];
            bar(140, 40 + 66 * row + 14 * slot, 560.0 * speed / fastest, color, &format!("{speed:.0}"));
        }
    }
    for (row, file) in files.iter().enumerate() {
        svg += &format!("<text x='130' y='{}' text-anchor='end'>{}</text>\n", 71 + 66 * row, file.name);
    }
    svg + "</svg>\n"
}
