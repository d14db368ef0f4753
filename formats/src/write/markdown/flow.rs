//! A sequence of Markdown blocks, with the prefixes and blank lines that their containers need.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

/// The longest line prefix of one container: a number of nine digits, a delimiter and a space.
pub(super) const MAX_PREFIX_LEN: usize = 11;
const SPACES: &str = "           ";
const _: () = assert!(SPACES.len() == MAX_PREFIX_LEN);
/// The most consecutive empty lines in a code block. They are written at once, between two charges, so must be bounded.
const MAX_BLANKS: usize = 10_000;
/// How many bytes of a line's prefixes are free. The rest counts as expansion.
const FREE_PREFIX_LEN: usize = 32;

/// How an item starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Marker {
    Bullet,
    Number {
        /// At most nine digits, as CommonMark requires.
        number: u32,
        /// `.` or `)`.
        delimiter: char,
    },
}

impl Marker {
    fn delimiter(self) -> char {
        if let Self::Number { delimiter, .. } = self { delimiter } else { '.' }
    }
}

#[derive(Debug)]
enum BlockContainer {
    List {
        /// The width of the latest marker that has been written.
        indent: usize,
    },
    /// `marker` is taken when the item's first line is written. An item that never had one continues the item before
    /// it.
    Item {
        marker: Option<Marker>,
        indent: usize,
    },
    Quotation,
    /// `number` is taken when the note's first line is written.
    Note {
        number: Option<u32>,
    },
}

impl BlockContainer {
    fn width(&self) -> usize {
        match self {
            Self::List { .. } => 0,
            Self::Item { indent, .. } => *indent,
            Self::Quotation => 2,
            Self::Note { .. } => 4,
        }
    }
}

/// A list as a renderer will see it. A renderer knows only markers and their columns, so it may merge two of our lists.
#[derive(Clone, Copy, Debug)]
struct RenderedList {
    column: usize,
    last: Marker,
    /// The delimiter that was actually written after the list's numbers.
    delimiter: char,
}

/// The Markdown of the body, a note or a cell.
#[derive(Debug, Default)]
pub(super) struct BlockFlow {
    pub(super) text: String,
    /// The most that the containers around this flow put ahead of each of its lines.
    margin: usize,
    /// The sum of `margin` over all lines so far.
    margins: usize,
    /// The bytes that the enclosing flows and tables had buffered when this flow began.
    pub(super) outer_size: usize,
    /// Bytes of prefixes, plus one for each container, beyond [`FREE_PREFIX_LEN`] on each line. They count as
    /// expansion, since a deep list repeats them on every line.
    pub(super) repeated: usize,
    containers: Vec<BlockContainer>,
    rendered_lists: Vec<RenderedList>,
    has_blocks: bool,
    /// Without HTML, two lists are kept apart by the delimiter after their numbers.
    pub(super) is_html_disabled: bool,
    /// How many containers the last block shares with the next.
    shared: usize,
    was_paragraph: bool,
    /// The last line is only the marker of an item, which a blank line would end.
    is_in_empty_item: bool,
    /// The fence length of the open code block, and the number of empty lines pending inside it.
    code: Option<(usize, usize)>,
}

impl BlockFlow {
    pub(super) fn of_note(number: u32) -> Self {
        Self { containers: alloc::vec![BlockContainer::Note { number: Some(number) }], ..Self::default() }
    }

    /// `nesting` counts the containers around the cell, its table too.
    pub(super) fn of_cell(nesting: usize) -> Self {
        Self { margin: (nesting - 1) * MAX_PREFIX_LEN, ..Self::default() }
    }

    /// An upper bound on the text's size once the enclosing containers have added their prefixes.
    pub(super) fn size(&self) -> usize {
        self.text.len() + self.margins
    }

    pub(super) fn is_at_top(&self) -> bool {
        self.containers.is_empty()
    }

    pub(super) fn finish(mut self) -> String {
        self.end_code();
        self.text.truncate(self.text.trim_end_matches('\n').len());
        self.text
    }

    /// An empty note still needs its definition.
    pub(super) fn finish_note(mut self) -> String {
        if !self.has_blocks {
            self.line("");
        }
        self.finish()
    }

    pub(super) fn begin_list(&mut self) {
        self.push(BlockContainer::List { indent: 0 });
    }

    /// An item without a marker continues the one before it.
    pub(super) fn begin_item(&mut self, marker: Option<Marker>) {
        let indent = match (marker, self.containers.last()) {
            (Some(Marker::Bullet), _) => 2,
            (Some(Marker::Number { number, .. }), _) => number.max(1).ilog10() as usize + 3,
            (None, Some(BlockContainer::List { indent })) => *indent,
            (None, _) => 0,
        };
        self.push(BlockContainer::Item { marker, indent });
    }

    /// The marker of the innermost item, if the next block is its first.
    pub(super) fn pending_marker(&self) -> Option<Marker> {
        match self.containers.last()? {
            BlockContainer::Item { marker, .. } => *marker,
            _ => None,
        }
    }

    /// Drops the markers and indentation of the open lists, so that what follows stands outside them.
    pub(super) fn leave_lists(&mut self) {
        self.end_code();
        for container in self.containers.iter_mut().rev() {
            match container {
                BlockContainer::List { .. } => *container = BlockContainer::List { indent: 0 },
                BlockContainer::Item { .. } => *container = BlockContainer::Item { marker: None, indent: 0 },
                BlockContainer::Quotation | BlockContainer::Note { .. } => break,
            }
        }
    }

    pub(super) fn begin_quotation(&mut self) {
        self.push(BlockContainer::Quotation);
    }

    fn push(&mut self, container: BlockContainer) {
        self.end_code();
        self.containers.push(container);
    }

    pub(super) fn end_container(&mut self) {
        self.end_code();
        self.containers.pop();
        self.shared = self.shared.min(self.containers.len());
    }

    pub(super) fn paragraph(&mut self, text: &str) {
        self.block(text);
        self.was_paragraph = true;
    }

    /// Writes the pending marker on a line of its own.
    pub(super) fn bare_marker(&mut self) {
        self.separate(true);
        self.line("");
        self.was_paragraph = true;
        self.is_in_empty_item = true;
    }

    pub(super) fn quotation(&mut self, text: &str) {
        self.begin_quotation();
        self.block(text);
        self.end_container();
    }

    /// Writes lines that are Markdown already.
    pub(super) fn block(&mut self, text: &str) {
        if !text.is_empty() {
            self.end_code();
            self.separate(false);
            self.lines(text);
        }
    }

    /// Appends lines to the last block.
    pub(super) fn lines(&mut self, text: &str) {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text.as_bytes()) {
            self.line(&text[start..end]);
            start = end + 1;
        }
        self.line(&text[start..]);
    }

    /// Writes lines of code. Neighbouring paragraphs share a block.
    pub(super) fn code(&mut self, code: &str) {
        if code.trim().is_empty() {
            return self.code.iter_mut().for_each(|(_, blanks)| *blanks += 1);
        }
        let needed = code.split(|letter| letter != '`').map(str::len).max().unwrap_or(0).max(2) + 1;
        let (fence, blanks) = self.code.filter(|&(fence, _)| fence >= needed).unwrap_or_else(|| {
            self.block(&"`".repeat(needed));
            (needed, 0)
        });
        (0..blanks.min(MAX_BLANKS)).for_each(|_| self.line(""));
        self.lines(code);
        self.code = Some((fence, 0));
    }

    pub(super) fn is_in_code(&self) -> bool {
        self.code.is_some()
    }

    pub(super) fn end_code(&mut self) {
        if let Some((fence, _)) = self.code.take() {
            self.line(&"`".repeat(fence));
        }
    }

    /// Writes the blank line ahead of a block, unless the block starts an item of a tight list.
    fn separate(&mut self, is_empty: bool) {
        let mut column = 0;
        let mut entered = None;
        for (at, container) in self.containers.iter().enumerate() {
            match *container {
                BlockContainer::Item { marker: Some(marker), .. } => entered = Some((at, Some(marker))),
                BlockContainer::Quotation | BlockContainer::Note { .. } if at >= self.shared => {
                    entered = Some((at, None))
                }
                _ => column += container.width(),
            }
            if entered.is_some() {
                break;
            }
        }
        let marker = entered.and_then(|(_, marker)| marker);
        let is_in_item = self.rendered_lists.last().is_some_and(|list| list.column < column);
        let neighbour = self.rendered_lists.iter().find(|list| list.column == column).copied();
        self.rendered_lists.retain(|list| list.column < column);
        let mut delimiter = marker.map_or('.', Marker::delimiter);
        let separator: &[&str] = match (marker, neighbour) {
            _ if !self.has_blocks || core::mem::take(&mut self.is_in_empty_item) && is_in_item => &[],
            (
                Some(Marker::Number { number, .. }),
                Some(RenderedList {
                    last: Marker::Number { number: last, delimiter: wanted },
                    delimiter: last_delimiter,
                    ..
                }),
            ) => {
                // A renderer reads only a list's first number, so a jump in numbering needs a new list.
                if number == last + 1 && delimiter == wanted {
                    delimiter = last_delimiter;
                    if self.was_paragraph { &[] } else { &[""] }
                } else if delimiter != last_delimiter {
                    &[""]
                } else if self.is_html_disabled {
                    delimiter = if last_delimiter == '.' { ')' } else { '.' };
                    &[""]
                } else {
                    &["", "<!-- -->", ""]
                }
            }
            (Some(Marker::Bullet), Some(RenderedList { last: Marker::Bullet, .. })) if self.was_paragraph => {
                &[]
            }
            // Only a bullet or the number 1 can start a list in the middle of a paragraph.
            (Some(Marker::Bullet | Marker::Number { number: 1, .. }), None)
                if self.was_paragraph && is_in_item && !is_empty =>
            {
                &[]
            }
            _ => &[""],
        };
        for line in separator {
            let inner = self.containers.split_off(entered.map_or(self.containers.len(), |(at, _)| at));
            self.line(line);
            self.containers.extend(inner);
        }
        self.rendered_lists.extend(marker.map(|last| RenderedList { column, last, delimiter }));
        self.has_blocks = true;
        self.shared = self.containers.len();
        self.was_paragraph = false;
    }

    fn line(&mut self, line: &str) {
        let start = self.text.len();
        let mut column = 0;
        let mut list_indent = None;
        for container in &mut self.containers {
            let width = container.width();
            match container {
                BlockContainer::List { indent } => list_indent = Some(indent),
                BlockContainer::Item { marker: None, .. } => self.text.push_str(&SPACES[..width]),
                BlockContainer::Item { marker: pending @ Some(_), .. } => {
                    let last = pending.take().unwrap_or(Marker::Bullet);
                    // `separate` has already registered the outermost new item, and chosen its delimiter.
                    let delimiter = self
                        .rendered_lists
                        .pop_if(|list| list.column == column)
                        .map_or(last.delimiter(), |list| list.delimiter);
                    self.rendered_lists.push(RenderedList { column, last, delimiter });
                    let _ = match last {
                        Marker::Bullet => self.text.write_str("- "),
                        Marker::Number { number, .. } => write!(self.text, "{number}{delimiter} "),
                    };
                    list_indent.take().into_iter().for_each(|indent| *indent = width);
                }
                BlockContainer::Quotation => self.text.push_str("> "),
                BlockContainer::Note { number } => match number.take() {
                    Some(number) => _ = write!(self.text, "[^{number}]: "),
                    None => self.text.push_str(&SPACES[..width]),
                },
            }
            column += width;
        }
        // A container takes time even if it has no prefix.
        self.repeated += (self.text.len() - start + self.containers.len()).saturating_sub(FREE_PREFIX_LEN);
        self.margins += self.margin;
        if line.is_empty() {
            self.text.truncate(self.text.trim_end_matches(' ').len());
        }
        self.text.push_str(line);
        self.text.push('\n');
    }
}
