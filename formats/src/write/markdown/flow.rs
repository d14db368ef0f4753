//! A sequence of Markdown blocks, with the prefixes and blank lines that their containers need.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::event::nodes::Numbering;

/// Of one container: a number of nine digits, a stop and a space.
pub(super) const WIDEST_PREFIX: usize = 11;
/// Empty lines of code are written all at once, so there may not be millions.
const MOST_BLANKS: usize = 10_000;
/// Of all the containers of a line.
const USUAL_PREFIX: usize = 32;

#[derive(Debug)]
enum Container {
    List {
        numbering: Numbering,
        /// The width of the latest item's marker, or 0 if there has been no item.
        indent: usize,
        next_number: u32,
    },
    /// An item, a quotation or a note. The marker is written with its first line.
    Prefix { marker: Option<String>, rest: String },
}

#[derive(Debug, Default)]
pub(super) struct Flow {
    pub(super) text: String,
    /// The most that the containers around this flow put ahead of each of its lines.
    margin: usize,
    /// What those margins come to.
    margins: usize,
    /// What the flows and tables around it held when it began.
    pub(super) held_around: usize,
    /// Bytes of prefixes beyond what is usual, which one deep list could multiply.
    pub(super) repeated: usize,
    containers: Vec<Container>,
    /// How many blocks there have been, and how many of them were plain paragraphs at the top.
    blocks: usize,
    paragraphs: usize,
    /// How many containers the last block shares with the next.
    shared: usize,
    /// The list that has just ended, which another of its kind would run into: whether it was ordered.
    ended_list: Option<bool>,
    was_paragraph: bool,
    /// The fence of the open code block, and the empty lines that wait inside it.
    code: Option<(usize, usize)>,
}

impl Flow {
    pub(super) fn of_note(number: u32) -> Self {
        let prefix = Container::Prefix { marker: Some(format!("[^{number}]: ")), rest: "    ".into() };
        Self { containers: alloc::vec![prefix], ..Self::default() }
    }

    /// `nesting` counts the containers around the cell, its table too.
    pub(super) fn of_cell(nesting: usize) -> Self {
        Self { margin: (nesting - 1) * WIDEST_PREFIX, ..Self::default() }
    }

    /// The most that its text comes to, once it has taken its place.
    pub(super) fn size(&self) -> usize {
        self.text.len() + self.margins
    }

    pub(super) fn is_at_top(&self) -> bool {
        self.containers.is_empty()
    }

    /// Whether it would fit the cell of a pipe table.
    pub(super) fn is_one_line(&self) -> bool {
        self.blocks <= 1 && self.paragraphs == self.blocks
    }

    pub(super) fn finish(mut self) -> String {
        self.end_code();
        self.text.truncate(self.text.trim_end_matches('\n').len());
        self.text
    }

    /// An empty note still needs its definition.
    pub(super) fn finish_note(mut self) -> String {
        if self.blocks == 0 {
            self.line("");
        }
        self.finish()
    }

    pub(super) fn begin_list(&mut self, numbering: Numbering) {
        self.push(Container::List { numbering, indent: 0, next_number: 1 });
    }

    /// An item without a label goes on with the one before it.
    pub(super) fn begin_item(&mut self, number: Option<u32>, has_label: bool) {
        let (marker, indent) = match self.containers.last_mut() {
            Some(Container::List { numbering, indent, .. })
                if !has_label && number.is_none() && *numbering != Numbering::None =>
            {
                (None, *indent)
            }
            Some(Container::List { numbering, indent, next_number }) if numbering.is_ordered() => {
                let number = number.unwrap_or(*next_number).min(999_999_999);
                // A renderer reads only a list's first number, so a jump takes a new list.
                if number != *next_number && core::mem::take(indent) > 0 {
                    self.ended_list = Some(true);
                }
                *next_number = number + 1;
                let marker = format!("{number}. ");
                (Some(marker.clone()), marker.len())
            }
            _ => (Some("- ".into()), 2),
        };
        self.push(Container::Prefix { marker, rest: " ".repeat(indent) });
    }

    pub(super) fn begin_quotation(&mut self) {
        self.push(Container::Prefix { marker: None, rest: "> ".into() });
    }

    fn push(&mut self, container: Container) {
        self.end_code();
        self.containers.push(container);
    }

    pub(super) fn end_container(&mut self) {
        self.end_code();
        if let Some(Container::List { numbering, indent: 1.., .. }) = self.containers.pop() {
            self.ended_list = Some(numbering.is_ordered());
        } else if self.shared > self.containers.len() {
            self.ended_list = None;
        }
        self.shared = self.shared.min(self.containers.len());
    }

    pub(super) fn paragraph(&mut self, text: &str) {
        self.block(text);
        self.paragraphs += usize::from(self.is_at_top());
        self.was_paragraph = true;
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
            self.separate();
            self.lines(text);
        }
    }

    /// Goes on with the last block.
    pub(super) fn lines(&mut self, text: &str) {
        text.split('\n').for_each(|line| self.line(line));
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
        (0..blanks.min(MOST_BLANKS)).for_each(|_| self.line(""));
        self.lines(code);
        self.code = Some((fence, 0));
    }

    pub(super) fn end_code(&mut self) {
        if let Some((fence, _)) = self.code.take() {
            self.line(&"`".repeat(fence));
        }
    }

    /// Writes the blank line ahead of a block, unless the block starts an item of a tight list.
    fn separate(&mut self) {
        let opening = self
            .containers
            .iter()
            .position(|container| matches!(container, Container::Prefix { marker: Some(_), .. }));
        let list = opening.and_then(|at| Some((at, self.containers.get(at.checked_sub(1)?)?)));
        let (is_tight, new_list) = match list {
            Some((at, Container::List { numbering, indent, .. })) => {
                // Only a bullet or the number 1 can start a list in the middle of a paragraph.
                let may_interrupt = matches!(&self.containers[at], Container::Prefix { marker: Some(marker), .. } if marker == "- " || marker == "1. ");
                let is_sublist = at > 2 && self.shared + 1 >= at && may_interrupt;
                (
                    self.was_paragraph && (*indent > 0 && self.shared >= at || is_sublist),
                    (*indent == 0).then_some(numbering.is_ordered()),
                )
            }
            _ => (false, None),
        };
        let runs_into_last = self.ended_list.take().is_some_and(|was_ordered| new_list == Some(was_ordered));
        let gap: &[&str] = if runs_into_last {
            &["", "<!-- -->", ""]
        } else if is_tight || self.blocks == 0 {
            &[]
        } else {
            &[""]
        };
        for line in gap {
            let inner = self.containers.split_off(self.shared.min(opening.unwrap_or(usize::MAX)));
            self.line(line);
            self.containers.extend(inner);
        }
        self.blocks += 1;
        self.shared = self.containers.len();
        self.was_paragraph = false;
    }

    fn line(&mut self, line: &str) {
        let start = self.text.len();
        let mut list_indent: Option<&mut usize> = None;
        for container in &mut self.containers {
            match container {
                Container::List { indent, .. } => list_indent = Some(indent),
                Container::Prefix { marker, rest } => {
                    if let (Some(indent), Some(_)) = (list_indent.take(), &marker) {
                        *indent = rest.len();
                    }
                    self.text.push_str(marker.take().as_ref().unwrap_or(rest));
                }
            }
        }
        self.repeated += (self.text.len() - start).saturating_sub(USUAL_PREFIX);
        self.margins += self.margin;
        if line.is_empty() {
            self.text.truncate(self.text.trim_end_matches(' ').len());
        }
        self.text.extend([line, "\n"]);
    }
}
