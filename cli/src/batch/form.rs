//! Finding out whether earlier records hold text or Markdown. They do not say, so their files are read again.

use std::io;
use std::path::Path;

use pulldoc::container::Input;
use pulldoc::{Memory, Options, Record, RecordText};
use serde::Deserialize;

/// No more files than this are read again.
const MOST_TRIALS: usize = 200;

#[derive(Deserialize)]
struct Stored {
    #[serde(default)]
    text: String,
}

pub(super) struct FormCheck {
    wanted: RecordText,
    options: Options,
    memory: Memory<'static>,
    trials: usize,
    finding: Finding,
}

#[derive(PartialEq)]
enum Finding {
    /// Every record so far would be the same in both forms.
    Either,
    /// Some record could not be checked, or matches neither form.
    Unknown,
    Wanted,
}

impl FormCheck {
    pub(super) fn new(wanted: RecordText, options: Options) -> Self {
        Self { wanted, options, memory: Memory::new(), trials: 0, finding: Finding::Either }
    }

    /// Fails if the record shows that the earlier run wrote the other form.
    pub(super) fn add(&mut self, file: &Path, record: &[u8]) -> io::Result<()> {
        // The text is most of a record, so it is decoded only while it can change the finding.
        if self.finding == Finding::Wanted || (self.is_in_doubt() && self.trials == MOST_TRIALS) {
            return Ok(());
        }
        let Stored { text } = serde_json::from_slice(record)?;
        if text.is_empty() {
            return Ok(());
        }
        if self.trials == MOST_TRIALS || !(file.is_file() || file.is_dir()) {
            self.finding = Finding::Unknown;
            return Ok(());
        }
        self.trials += 1;
        let (other, other_name) = match self.wanted {
            RecordText::Markdown => (RecordText::Plain, "text"),
            _ => (RecordText::Markdown, "markdown"),
        };
        let mut is_in = |form| {
            Input::open(file).is_ok_and(|input| {
                Record::read("", input, form, &self.options, &mut self.memory).text == text
            })
        };
        match (is_in(self.wanted), is_in(other)) {
            (true, true) => {}
            (true, false) => self.finding = Finding::Wanted,
            (false, false) => self.finding = Finding::Unknown,
            (false, true) => {
                return Err(io::Error::other(format!("its records were written with --to {other_name}")));
            }
        }
        Ok(())
    }

    pub(super) fn is_in_doubt(&self) -> bool {
        self.finding == Finding::Unknown
    }
}
