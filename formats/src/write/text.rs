//! The plain-text writer.

use core::fmt::{self, Write};

use super::{Writer, printable};
use crate::event::{Event, Tag, TagEnd};
use crate::value::may_be_letter;

/// Writes the words of a document, a paragraph to a line, without a heap.
///
/// Empty paragraphs, formulas and ruby text produce nothing, though a formula between two words becomes a space.
/// Tracked changes that are shown look like `[-old-]{+new+}`.
#[derive(Debug)]
pub struct Text<W> {
    out: W,
    has_labels: bool,
    is_line_open: bool,
    /// The line holds only a label so far.
    is_after_label: bool,
    /// How many tags whose text is left out are open.
    muted: u32,
    lists: u32,
    /// The last byte of the line so far.
    last_byte: u8,
    is_after_formula: bool,
}

impl<W: Write> Text<W> {
    /// A writer to `out`.
    pub fn new(out: W) -> Self {
        Self {
            out,
            has_labels: false,
            is_line_open: false,
            is_after_label: false,
            muted: 0,
            lists: 0,
            last_byte: 0,
            is_after_formula: false,
        }
    }

    /// Adds what a viewer would generate: bullets, the numbers of items, headings and notes, and check boxes.
    #[must_use]
    pub fn with_labels(mut self, has_labels: bool) -> Self {
        self.has_labels = has_labels;
        self
    }

    #[inline(always)]
    fn text(&mut self, text: &str) -> fmt::Result {
        self.is_line_open = true;
        self.is_after_label = false;
        self.last_byte = text.as_bytes().last().copied().unwrap_or_default();
        printable(text, |piece| self.out.write_str(piece))
    }

    #[inline(never)]
    fn text_after_formula(&mut self, text: &str) -> fmt::Result {
        self.is_after_formula = false;
        if self.is_line_open && may_be_letter(self.last_byte) && text.starts_with(char::is_alphanumeric) {
            self.out.write_char(' ')?;
        }
        self.text(text)
    }

    #[inline]
    fn end_line(&mut self) -> fmt::Result {
        self.is_after_label = false;
        if core::mem::take(&mut self.is_line_open) { self.out.write_char('\n') } else { Ok(()) }
    }

    fn note_mark(&mut self, number: u32, label: Option<&str>) -> fmt::Result {
        self.text("[")?;
        match label {
            Some(label) => self.text(label.trim_matches(['[', ']']))?,
            None => write_digits(number, &mut self.out)?,
        }
        self.text("]")
    }

    fn label(&mut self, event: &Event<'_>) -> fmt::Result {
        let label = match event {
            Event::Start(Tag::List(_)) => {
                self.lists += 1;
                None
            }
            Event::End(TagEnd::List) => {
                self.lists = self.lists.saturating_sub(1);
                None
            }
            Event::End(TagEnd::Item | TagEnd::Note) => return self.end_line(),
            Event::Start(Tag::Heading(heading)) => heading.label(),
            Event::Start(Tag::Item(item)) => {
                if item.label().is_some() && !self.is_after_label {
                    (1..self.lists).try_for_each(|_| self.out.write_str("  "))?;
                }
                item.label()
            }
            Event::Start(Tag::Note(note)) => {
                self.note_mark(note.number(), note.label()).map(|()| Some(""))?
            }
            Event::NoteReference(note) | Event::RepeatedNoteReference(note) => {
                return self.note_mark(note.number(), note.label());
            }
            Event::Checkbox(is_checked) => return self.text(if *is_checked { "[x]" } else { "[ ]" }),
            Event::Generated(text) if self.muted == 0 => return self.text(text),
            _ => None,
        };
        if let Some(label) = label {
            self.text(label)?;
            self.text(" ")?;
            self.is_after_label = true;
        }
        Ok(())
    }
}

/// Writes a decimal number. `write!` would link all of `core::fmt` into firmware.
fn write_digits(number: u32, out: &mut impl Write) -> fmt::Result {
    if number >= 10 {
        write_digits(number / 10, out)?;
    }
    out.write_char((b'0' + (number % 10) as u8).into())
}

impl<W: Write> Writer for Text<W> {
    #[inline(always)]
    fn write(&mut self, event: &Event<'_>) -> fmt::Result {
        match event {
            Event::Text(text) if self.muted == 0 && !self.is_after_formula => self.text(text),
            Event::Text(text) if self.muted == 0 => self.text_after_formula(text),
            Event::End(TagEnd::Paragraph | TagEnd::Heading | TagEnd::Caption) | Event::PageBreak => {
                self.end_line()
            }
            Event::Start(Tag::Run(_)) | Event::End(TagEnd::Run) => Ok(()),
            Event::LineBreak => {
                self.is_line_open = true;
                self.end_line()
            }
            Event::Start(Tag::Formula(_) | Tag::RubyText) => {
                self.muted += 1;
                Ok(())
            }
            Event::End(kind @ (TagEnd::Formula | TagEnd::RubyText)) => {
                self.is_after_formula |= *kind == TagEnd::Formula;
                self.muted = self.muted.saturating_sub(1);
                Ok(())
            }
            Event::Start(Tag::Insertion(_)) => self.text("{+"),
            Event::End(TagEnd::Insertion) => self.text("+}"),
            Event::Start(Tag::Deletion(_)) => self.text("[-"),
            Event::End(TagEnd::Deletion) => self.text("-]"),
            _ if self.has_labels => self.label(event),
            _ => Ok(()),
        }
    }

    fn finish(&mut self) -> fmt::Result {
        self.end_line()
    }
}
