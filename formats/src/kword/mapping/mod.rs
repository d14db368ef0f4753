//! KWord as document events, in up to three passes over the main part.
//!
//! The survey reads styles, picture lists and bookmarks, and notes what is anchored. If anything is, the second
//! pass records those framesets, with tables and notes. The last gives the rest and plays the recordings.

mod bookmarks;
mod counters;
mod framesets;
mod layout;
mod paragraphs;
mod pictures;
mod runs;
mod tables;

use core::num::NonZeroU32;

use pulldoc_core::{Name, StartTag};

use super::vocabulary::{self as kword, Element};
use crate::build::terms::*;

spaces!(for Mapper {
    STYLES: Space<str, NamedStyle>,
    FRAMESETS: Space<str, framesets::Frameset>,
    /// The framesets that have no frame, by their number.
    FRAMELESS: Space<u32, ()>,
    TABLES: Space<str, tables::Table>,
    /// The first of each paragraph.
    BOOKMARKS: Space<bookmarks::ParagraphKey, Option<Id<bookmarks::Bookmark>>>,
    /// Each is redirected to the name of its member.
    PICTURES: Space<pictures::PictureKey, Text>,
});

lanes!(for Mapper {
    /// The paragraph, or a property of the document.
    TEXT: Shelf,
    RUNS: Stack<runs::Run>,
    RUN_STRINGS: Shelf,
    /// For each UTF-16 unit of the paragraph, the number of its run, from 1.
    PAINT: Stack<Option<NonZeroU32>>,
    PLACED_CELLS: Stack<PlacedCell>,
});

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Pass {
    #[default]
    Information,
    Survey,
    Record,
    Body,
}

#[derive(Default)]
pub(crate) struct Mapper {
    is_package: bool,
    pass: Pass,
    syntax: u32,
    in_author: bool,
    framesets: framesets::Framesets,
    layout: layout::Layout,
    paragraph: paragraphs::Paragraph,
}

impl Mapper {
    pub(super) fn new(is_package: bool) -> Self {
        Self { is_package, ..Self::default() }
    }

    fn information_key(&self, element: Element) -> Option<&'static str> {
        Some(match element {
            Element::Title if !self.in_author => "title",
            Element::FullName => "author",
            Element::Abstract => "description",
            Element::Subject => "subject",
            Element::Keyword => "keywords",
            Element::CreationDate => "created",
            Element::ModificationDate => "modified",
            Element::Company => "company",
            Element::Email => "email",
            _ => return None,
        })
    }
}

impl Mapping for Mapper {
    fn begin_pass(&mut self, index: u8, out: &mut Builder<'_>) -> Option<Part> {
        if self.pass == Pass::Record {
            PLACED_CELLS.assemble(0, out);
        }
        self.pass = [Pass::Information, Pass::Survey, Pass::Record]
            .get(usize::from(index))
            .copied()
            .unwrap_or(Pass::Body);
        self.layout = Default::default();
        self.paragraph = Default::default();
        self.framesets.begin_pass();
        match self.pass {
            Pass::Information => self.is_package.then_some(Part::Named("documentinfo.xml")),
            Pass::Survey => Some(Part::Survey),
            Pass::Record => self.framesets.needs_recording.then_some(Part::Survey),
            Pass::Body => Some(Part::Body),
        }
    }

    fn start(&mut self, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::*;
        let element = Element::of(tag.name());
        let is_survey = self.pass == Pass::Survey;
        match element {
            _ if self.pass == Pass::Information => match element {
                Author => self.in_author = true,
                _ if self.information_key(element).is_some() => out.capture(TEXT),
                _ => {}
            },
            Doc if is_survey => {
                let doc = kword::Doc(*tag);
                self.syntax = doc.syntax_version();
                out.metadata("producer".into(), doc.editor().into());
                out.metadata("version".into(), tag.attribute("syntaxVersion").unwrap_or("0").into());
            }
            Paper | Attributes | Frameset | Frame | Key | FileName | Bookmark | Anchor | Footnote
                if !self.paragraph.is_open() || is_survey =>
            {
                self.start_frameset_part(element, tag, out);
            }
            Styles | Pictures | Pixmaps | Cliparts | Bookmarks if !is_survey => out.skip(),
            Embedded | Formula | FrameStyles | TableStyles | FootnoteManager => out.skip(),
            Style if is_survey => self.layout = layout::Layout::of_style(kword::Style(*tag).outline()),
            _ if is_survey => self.layout.read(element, tag, out),
            // A paragraph outside any frameset is given with the body.
            Paragraph if self.pass == Pass::Record && !self.framesets.is_open() => out.skip(),
            Paragraph if !self.paragraph.is_open() => self.start_paragraph(out),
            _ if self.paragraph.is_open() => self.start_in_paragraph(element, tag, out),
            _ => {}
        }
    }

    fn end(&mut self, name: Name<'_>, out: &mut Builder<'_>) {
        match Element::of(name) {
            Element::Author => self.in_author = false,
            element if self.pass == Pass::Information => {
                if let Some(key) = self.information_key(element) {
                    out.captured_metadata(key.into());
                    TEXT.clear(out);
                }
            }
            Element::Style => core::mem::take(&mut self.layout).define(self.syntax, out),
            Element::Frameset => self.framesets.end(self.pass, out),
            Element::Formats => self.paragraph.in_formats = false,
            Element::Format => self.paragraph.end_run(out),
            Element::Paragraph if self.paragraph.depth == Some(out.depth()) => self.give_paragraph(out),
            _ => {}
        }
    }

    fn text(&mut self, _: &str, _: &mut Builder<'_>) {}

    fn interrupt(&mut self, out: &mut Builder<'_>) {
        if self.pass == Pass::Survey {
            return;
        }
        self.give_paragraph(out);
    }
}
