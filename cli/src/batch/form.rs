//! Checks that a resumed batch has the same `--to` as the earlier run. Records do not store their form, so some of
//! their files are converted again and compared.

use std::io;
use std::path::Path;

use pulldoc::container::Input;
use pulldoc::{Memory, Options, Record, RecordText};
use serde::Deserialize;

/// No more files than this are read again.
const MAX_TRIALS: usize = 200;

/// Each form, with the value of `--to` that selects it.
const FORMS: [(RecordText, &str); 3] = [
    (RecordText::Plain, "text"),
    (RecordText::Markdown, "markdown"),
    (RecordText::MarkdownWithoutHtml, "markdown --no-html"),
];

#[derive(Deserialize)]
struct StoredText {
    #[serde(default)]
    text: String,
}

pub(super) struct FormCheck {
    wanted: RecordText,
    options: Options,
    memory: Memory<'static>,
    trials: usize,
    verdict: Verdict,
    /// No record has shown yet whether its Markdown may have HTML.
    is_html_undecided: bool,
}

#[derive(PartialEq)]
enum Verdict {
    /// Every record so far would be the same in both forms.
    Either,
    /// Some record could not be checked, or matches neither form.
    Unknown,
    /// Some record matches the wanted form, and tells text from Markdown.
    Wanted,
}

impl FormCheck {
    pub(super) fn new(wanted: RecordText, options: Options) -> Self {
        Self {
            wanted,
            options,
            memory: Memory::new(),
            trials: 0,
            verdict: Verdict::Either,
            is_html_undecided: wanted != RecordText::Plain,
        }
    }

    /// Fails if the record shows that the earlier run wrote another form.
    pub(super) fn add(&mut self, file: &Path, record: &[u8]) -> io::Result<()> {
        // The text is most of a record, so it is decoded only while it can change the verdict.
        let is_settled = self.verdict == Verdict::Wanted && !self.is_html_undecided;
        if is_settled || (self.verdict != Verdict::Either && self.trials == MAX_TRIALS) {
            return Ok(());
        }
        let StoredText { text } = serde_json::from_slice(record)?;
        if text.is_empty() {
            return Ok(());
        }
        if self.trials == MAX_TRIALS || !(file.is_file() || file.is_dir()) {
            self.mark_unknown();
            return Ok(());
        }
        self.trials += 1;
        let mut is_in = |form| {
            Input::open(file).is_ok_and(|input| {
                Record::read("", input, form, &self.options, &mut self.memory).text == text
            })
        };
        let [plain, markdown, without_html] = FORMS.map(|(form, _)| is_in(form));
        let matching = || {
            FORMS
                .into_iter()
                .zip([plain, markdown, without_html])
                .filter(|(_, is_in)| *is_in)
                .map(|(form, _)| form)
        };
        if matching().any(|(form, _)| form == self.wanted) {
            self.is_html_undecided &= markdown == without_html;
            if plain != (markdown || without_html) {
                self.verdict = Verdict::Wanted;
            }
            return Ok(());
        }
        match matching().next() {
            Some((_, flags)) if !(plain && self.may_have_been_markdown(file, &text)) => {
                Err(io::Error::other(format!("its records were written with --to {flags}")))
            }
            _ => {
                self.mark_unknown();
                Ok(())
            }
        }
    }

    /// Whether a record that matches plain text could still be Markdown. A stored record may have one plain line where
    /// this build writes a code fence or generated text.
    fn may_have_been_markdown(&mut self, file: &Path, text: &str) -> bool {
        let marks_up = |markdown: &str| {
            !markdown.starts_with("```") && markdown.contains(['*', '#', '[', '\\', '`', '<', '~'])
        };
        text.lines().count() == 1
            && Input::open(file).is_ok_and(|input| {
                !marks_up(&Record::read("", input, self.wanted, &self.options, &mut self.memory).text)
            })
    }

    fn mark_unknown(&mut self) {
        if self.verdict == Verdict::Either {
            self.verdict = Verdict::Unknown;
        }
    }

    pub(super) fn is_unknown(&self) -> bool {
        self.verdict == Verdict::Unknown
    }
}
