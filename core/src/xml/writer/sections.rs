//! Writes sections: CDATA, comments and processing instructions, each of which may come in pieces.

use core::fmt::Write;

use super::output::check_characters;
use super::{XmlWriter, check_name};
use crate::base::ErrorKind;
use crate::syntax::Error;
use crate::syntax::chars::{ncname_end, spaces_end};
use crate::token::Piece;

/// A section that still lacks its last piece. Each variant remembers enough of the end of its text to notice a
/// terminator that is split between two pieces.
#[derive(Clone, Copy)]
pub(super) enum Section {
    CData {
        brackets: u8,
    },
    Comment {
        ends_in_hyphen: bool,
    },
    /// A comment in which the piece after a hyphen was rejected. A space replaces that piece, so that the comment can
    /// still end.
    InterruptedComment,
    /// A processing instruction whose target is buffered in the window, since only its data tells whether it lies in
    /// the DTD.
    Target {
        len: usize,
    },
    Instruction {
        has_data: bool,
        ends_in_question_mark: bool,
    },
}

fn whole(text: &str) -> Piece<'_> {
    Piece { text, is_last: true, in_dtd: false }
}

/// Checks the text of a comment or processing instruction. A carriage return is rejected: it cannot be escaped there,
/// and a parser would turn it into a line feed.
fn check_literal_text(text: &str) -> Result<(), Error> {
    check_characters(text)?;
    match text.contains('\r') {
        true => Err(Error::new(ErrorKind::InvalidCharacter)
            .with_message("a carriage return cannot be kept in a comment or processing instruction")),
        false => Ok(()),
    }
}

impl<W: Write> XmlWriter<'_, W> {
    /// Writes text as a CDATA section, which is split where the text contains `]]>` or a carriage return.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidCharacter`] for a character that XML forbids, [`ErrorKind::OutsideRoot`] if no element is
    /// open, and [the shared errors](Self#errors).
    pub fn cdata(&mut self, text: &str) -> Result<(), Error> {
        self.expect_no_section()?;
        self.cdata_piece(whole(text))
    }

    /// Writes a comment.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidComment`] if `text` contains `--` or ends in `-`, [`ErrorKind::InvalidCharacter`] for a
    /// carriage return or a character that XML forbids, and [the shared errors](Self#errors).
    pub fn comment(&mut self, text: &str) -> Result<(), Error> {
        self.expect_no_section()?;
        self.comment_piece(whole(text))
    }

    /// Writes a processing instruction.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::InvalidName`] for a bad `target`. [`ErrorKind::InvalidInstruction`] if `target` is `xml`, or `data`
    /// contains `?>` or starts with white space. [`ErrorKind::InvalidCharacter`] as for [`comment`](Self::comment), and
    /// [the shared errors](Self#errors).
    pub fn instruction(&mut self, target: &str, data: &str) -> Result<(), Error> {
        self.target(target)?;
        self.instruction_piece(whole(data)).inspect_err(|_| self.section = None)
    }

    pub(super) fn expect_no_section(&self) -> Result<(), Error> {
        match self.section {
            None => Ok(()),
            Some(_) => Err(Error::new(ErrorKind::InvalidMarkup)
                .with_message("a comment, CDATA section or processing instruction lacks its last piece")),
        }
    }

    pub(super) fn cdata_piece(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        check_characters(piece.text)?;
        let mut brackets = match self.section {
            Some(Section::CData { brackets }) => brackets,
            _ => self.open_cdata().map(|()| 0)?,
        };
        for part in piece.text.split_inclusive([']', '>', '\r']) {
            match part.strip_suffix('\r') {
                Some(line) => self.out.put([line, "]]>&#13;<![CDATA["]),
                None if part == ">" && brackets == 2 => self.out.put(["]]><![CDATA[>"]),
                None => self.out.put([part]),
            }
            brackets = if part == "]" { (brackets + 1).min(2) } else { part.ends_with(']').into() };
        }
        self.end_piece(piece, Section::CData { brackets }, "]]>")
    }

    fn open_cdata(&mut self) -> Result<(), Error> {
        self.expect_no_section()?;
        if !self.is_in_root() {
            return Err(Error::new(ErrorKind::OutsideRoot).with_detail("<![CDATA["));
        }
        self.close_pending();
        self.out.put(["<![CDATA["]);
        Ok(())
    }

    pub(super) fn comment_piece(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        let follows_hyphen = match self.section {
            Some(Section::Comment { ends_in_hyphen }) => ends_in_hyphen,
            Some(Section::InterruptedComment) => false,
            _ => self.expect_no_section().map(|()| false)?,
        };
        let text = piece.text;
        let ends_in_hyphen = text.ends_with('-') || follows_hyphen && text.is_empty();
        let checked = match has_pair(text, *b"--", follows_hyphen) || ends_in_hyphen && piece.is_last {
            true => Err(Error::new(ErrorKind::InvalidComment).with_detail(text)),
            false => check_literal_text(text),
        };
        if checked.is_err() && follows_hyphen {
            self.section = Some(Section::InterruptedComment);
        }
        checked?;
        match self.section {
            None => {
                self.begin_markup(piece.in_dtd);
                self.out.put(["<!--"]);
            }
            Some(Section::InterruptedComment) => self.out.put([" "]),
            _ => {}
        }
        self.out.put([text]);
        self.end_piece(piece, Section::Comment { ends_in_hyphen }, "-->")
    }

    pub(super) fn target(&mut self, target: &str) -> Result<(), Error> {
        self.expect_no_section()?;
        check_name(target, ncname_end)?;
        if target.eq_ignore_ascii_case("xml") {
            return Err(Error::new(ErrorKind::InvalidInstruction).with_detail(target));
        }
        self.section = Some(Section::Target { len: self.window.put(0, &[target])? });
        self.out.result()
    }

    pub(super) fn instruction_piece(&mut self, piece: Piece<'_>) -> Result<(), Error> {
        let text = piece.text;
        let refusal = || Err(Error::new(ErrorKind::InvalidInstruction).with_detail(text));
        let (had_data, follows_question_mark) = match self.section {
            Some(Section::Target { .. }) => (false, false),
            Some(Section::Instruction { has_data, ends_in_question_mark }) => {
                (has_data, ends_in_question_mark)
            }
            _ => return refusal(),
        };
        check_literal_text(text)?;
        if has_pair(text, *b"?>", follows_question_mark) || !had_data && spaces_end(text.as_bytes(), 0) > 0 {
            return refusal();
        }
        if let Some(Section::Target { len }) = self.section {
            self.begin_markup(piece.in_dtd);
            self.out.put(["<?", self.window.text(0, len)]);
        }
        let has_data = had_data || !text.is_empty();
        self.out.put([if has_data == had_data { "" } else { " " }, text]);
        let ends_in_question_mark = text.ends_with('?') || follows_question_mark && text.is_empty();
        self.end_piece(piece, Section::Instruction { has_data, ends_in_question_mark }, "?>")
    }

    /// Prepares for a comment or processing instruction. One that came from a DTD stays in the DTD only if a document
    /// type declaration is being written.
    fn begin_markup(&mut self, in_dtd: bool) {
        if in_dtd && self.is_in_doctype() { self.begin_declaration() } else { self.close_pending() }
    }

    fn end_piece(&mut self, piece: Piece<'_>, open: Section, closer: &str) -> Result<(), Error> {
        self.section = (!piece.is_last).then_some(open);
        if piece.is_last {
            self.out.put([closer]);
        }
        self.out.result()
    }
}

/// Whether `pair` occurs in `text`, or across its start if the previous piece ended with the pair's first byte.
fn has_pair(text: &str, pair: [u8; 2], follows_first: bool) -> bool {
    let bytes = text.as_bytes();
    follows_first && bytes.first() == pair.last() || bytes.windows(2).any(|two| two == pair)
}
