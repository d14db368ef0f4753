//! A model written as a file in some format, with the text that a reader must find in it.

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};

use crate::html;
use crate::model::{Model, Presence};
use crate::oracle::{self, Mismatch, Passage, PassageCollector, Place};
use crate::rng::SplitMix64;
use crate::spelling::{self, SpelledFile};

/// A format that a [`Model`] can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// OpenDocument Text, flat or zipped.
    Odt,
    /// KWord in syntax 2 or 3: bare, as a tar.gz, or zipped. It has no tracked changes and no hidden text.
    Kword,
    /// AbiWord, plain or gzipped.
    Abiword,
    /// A CDE help volume, plain or compressed. It has no notes, frames, tracked changes or hidden text.
    Sdl,
    /// SMASHDOCs SD-XML in three dialects, bare or zipped. It has no frames and no hidden text.
    Sdxml,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Odt, Self::Kword, Self::Abiword, Self::Sdl, Self::Sdxml];

    /// The format's name in lower case, such as `odt`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Odt => "odt",
            Self::Kword => "kword",
            Self::Abiword => "abiword",
            Self::Sdl => "sdl",
            Self::Sdxml => "sdxml",
        }
    }
}

impl Model {
    /// Writes the model as a file in `format`, leaving out whatever that format cannot represent.
    ///
    /// `variant` seeds the choices that must not affect what is read: the container, the dialect, the encoding,
    /// prefixes, quotes, character references, and whether formatting is direct or in a named style.
    pub fn spell(&self, format: Format, variant: u64) -> Sample {
        let rng = SplitMix64(variant);
        let spelled = match format {
            Format::Odt => spelling::odt::spell(self, rng),
            Format::Kword => spelling::kword::spell(self, rng),
            Format::Abiword => spelling::abiword::spell(self, rng),
            Format::Sdl => spelling::sdl::spell(self, rng),
            Format::Sdxml => spelling::sdxml::spell(self, rng),
        };
        Sample { format, variant, spelled }
    }
}

/// A generated file, and the content that a reader must find in it. [`Model::spell`] makes one.
#[derive(Clone)]
pub struct Sample {
    format: Format,
    variant: u64,
    spelled: SpelledFile,
}

impl Sample {
    /// The file's format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The file's content.
    pub fn bytes(&self) -> &[u8] {
        &self.spelled.bytes
    }

    /// The usual extension of such a file, without the leading dot.
    pub fn extension(&self) -> &'static str {
        self.spelled.extension
    }

    /// The visible paragraphs and headings in reading order, with tracked changes accepted. A note or a frame follows
    /// the paragraph that it is anchored in.
    pub fn passages(&self) -> Vec<Passage> {
        self.read(&[Presence::Deleted, Presence::Hidden])
    }

    /// As [`Self::passages`], with tracked changes rejected.
    pub fn passages_before_changes(&self) -> Vec<Passage> {
        self.read(&[Presence::Inserted, Presence::Hidden])
    }

    /// As [`Self::passages`], with hidden text included.
    pub fn passages_with_hidden_text(&self) -> Vec<Passage> {
        self.read(&[Presence::Deleted])
    }

    fn read(&self, left_out: &'static [Presence]) -> Vec<Passage> {
        let mut collector =
            PassageCollector { left_out, capabilities: self.spelled.capabilities, passages: Vec::new() };
        collector.blocks(&self.spelled.model.blocks, &Place::default());
        collector.passages
    }

    /// The plain text as `pulldoc text` prints it: each passage starts a new line, and there are no bullets, item
    /// numbers or note references.
    pub fn text(&self) -> String {
        let line = |passage: &Passage| {
            let text = passage.text();
            if text.ends_with('\n') { text } else { text + "\n" }
        };
        self.passages().iter().map(line).collect()
    }

    /// Checks that `output` has each visible word exactly once, no other word, and the body's words in order.
    ///
    /// Only marker words such as `ebb0017` are compared. So the output may be plain text or Markdown, may have list
    /// labels, and may put notes and frames anywhere.
    ///
    /// # Errors
    ///
    /// The first [`Mismatch`] found: a word that is repeated, lost, out of order, or should not be there.
    pub fn check_words(&self, output: &str) -> Result<(), Mismatch> {
        oracle::check_words(&self.passages(), output)
    }

    /// As [`Self::check_words`], for the text of an HTML page. Attributes, comments and the elements `head`, `nav`,
    /// `script` and `style` are ignored, so they may repeat words.
    ///
    /// # Errors
    ///
    /// As for [`Self::check_words`].
    pub fn check_html(&self, html: &str) -> Result<(), Mismatch> {
        self.check_words(&html::text(html))
    }
}

/// A sample in any format. For one format, take a [`Model`] and a `u64`, and [spell](Model::spell) it.
impl Arbitrary<'_> for Sample {
    fn arbitrary(bytes: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        let format = *bytes.choose(Format::ALL)?;
        let variant = bytes.arbitrary::<u16>()?.into();
        Ok(Model::arbitrary(bytes)?.spell(format, variant))
    }
}

/// Omits the bytes, which the format, the variant and the model determine.
impl fmt::Debug for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { format, variant, spelled } = self;
        f.debug_struct("Sample")
            .field("format", format)
            .field("variant", variant)
            .field("model", &spelled.model)
            .finish()
    }
}
