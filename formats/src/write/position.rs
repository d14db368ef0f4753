//! Meaning that a document carries by position: typed indentation, tabs and blanks to fill in. Markdown and HTML find
//! it in the same way.

use alloc::vec::Vec;

use crate::event::layout::{Distance, Layout, TabStop};

/// A line of more bytes than this is running text.
pub(super) const MAX_SHORT_LINE_LEN: usize = 160;

/// The width of the white space that a line starts with, in spaces. A single space is taken for a slip, and gives 0.
#[inline]
pub(super) fn typed_indentation(line: &str) -> usize {
    if line.as_bytes().first().is_none_or(u8::is_ascii_graphic) {
        return 0;
    }
    let widths = line.chars().take(MAX_SHORT_LINE_LEN).map_while(|letter| match letter {
        '\t' => Some(4),
        '\u{2003}' | '\u{3000}' => Some(2),
        ' ' | '\u{A0}' | '\u{2002}' => Some(1),
        _ => None,
    });
    Some(widths.sum::<usize>().min(MAX_SHORT_LINE_LEN)).filter(|&width| width > 1).unwrap_or(0)
}

pub(super) fn ends_sentence(text: &str) -> bool {
    text.trim_end().ends_with(['.', '!', '?', ':', '…', '"', '”', '»', '。'])
}

/// Whether this text would be a blank to fill in, if it were underlined.
pub(super) fn is_gap(text: &str) -> bool {
    text.chars().all(|letter| letter.is_whitespace() && letter != '\n') && typed_indentation(text) > 2
}

/// A distance in points. A relative one is given for 12-point text.
pub(super) fn points(distance: Option<Distance>) -> f32 {
    match distance {
        Some(Distance::Length(length)) => length.points(),
        Some(Distance::Characters(count)) => 6.0 * count,
        Some(Distance::Lines(count)) => 12.0 * count,
        Some(Distance::Levels(count)) => 24.0 * count,
        None => 0.0,
    }
}

/// Whether a paragraph with this layout is a ruled line if it is empty.
pub(super) fn is_ruled(layout: &Layout<'_>) -> bool {
    let borders = layout.borders();
    borders.top.or(borders.bottom).is_some() && borders.left.or(borders.right).is_none()
}

/// The tab stops of the open paragraph. The width of text is not known, so a line's first tab is taken to lead to the
/// first stop, and so on.
#[derive(Debug, Default)]
pub(super) struct TabStops {
    stops: Vec<TabStop>,
    /// How many tabs the line has had.
    passed: usize,
}

impl TabStops {
    /// Takes a paragraph's stops, unless none of them `matters`.
    #[inline]
    pub(super) fn begin(&mut self, layout: &Layout<'_>, matters: impl Fn(TabStop) -> bool) {
        self.stops.clear();
        self.passed = 0;
        if layout.tab_stops().any(matters) {
            self.stops.extend(layout.tab_stops());
            self.stops.sort_unstable_by(|a, b| a.position.points().total_cmp(&b.position.points()));
        }
    }

    /// Whether a further tab of this line would lead to a stop.
    #[inline(always)]
    pub(super) fn has_next(&self) -> bool {
        self.passed < self.stops.len()
    }

    /// Moves on to the next stop. Returns it, and its distance from the previous one in points.
    pub(super) fn next(&mut self) -> Option<(TabStop, f32)> {
        let stop = *self.stops.get(self.passed)?;
        let previous = self.stops[..self.passed].last().map_or(0.0, |stop| stop.position.points());
        self.passed += 1;
        Some((stop, stop.position.points() - previous))
    }

    pub(super) fn break_line(&mut self) {
        self.passed = 0;
    }
}
