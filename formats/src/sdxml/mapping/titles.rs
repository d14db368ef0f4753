//! The titles pass, which collects the words that cross-references and directories quote: headings, captions, notes and
//! the text of links.

use pulldoc_core::StartTag;

use super::super::values::DirectoryKind;
use super::super::vocabulary::{self as sdxml, Element};
use super::directories::{DirectoryKinds, DirectoryLine};
use super::numbers::{SectionNumbers, heading_level, is_removed};
use super::{DIRECTORY_LINES, OBJECT_TEXT, TARGETS, TargetInfo};
use crate::build::terms::*;
use crate::setup::Changes;

/// Titles are cut after about this many bytes, at a character boundary.
const MAX_TITLE_LEN: usize = 1024;

/// An element whose words are being collected in [`OBJECT_TEXT`], from the offset `start`.
#[derive(Clone, Copy)]
struct OpenTitle {
    depth: u32,
    start: u32,
    /// The index of the element's line in [`DIRECTORY_LINES`], if a directory lists it.
    line: Option<u32>,
    target: Option<Id<TargetInfo>>,
    /// Whether only the caption's words are collected, as for a picture, table or formula.
    is_captioned: bool,
}

#[derive(Default)]
pub(super) struct TitleCollector {
    /// The open elements. Three suffice for a section, a note in it, and a link in the note.
    open: heapless::Vec<OpenTitle, 3>,
    /// The depth of the open caption.
    caption: Option<u32>,
    in_attached: bool,
}

impl TitleCollector {
    pub(super) fn start(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        kinds: DirectoryKinds,
        numbers: &mut SectionNumbers,
        out: &mut Builder<'_>,
    ) {
        use Element::*;
        let is_rejecting = out.wanted().changes == Changes::Reject;
        match element {
            // A redline replaces the lines before it.
            Redline if is_rejecting => {
                self.open.last().into_iter().for_each(|open| OBJECT_TEXT.truncate(open.start, out))
            }
            Deletion if is_rejecting => {}
            Insertion if is_rejecting => out.skip(),
            Meta | History | Redline | Comments | Deletion | AcceptedDeletion | Math | Tex | Source => {
                out.skip()
            }
            AttachedSections => self.in_attached = true,
            Paragraph | Heading | ListItem | BulletItem | NumberedItem | Image | Table | Formula
                if self.open.is_empty() =>
            {
                numbers.compose(element, tag, out);
                self.start_section(element, tag, kinds, out);
            }
            Caption if self.caption.is_none() => self.caption = Some(out.depth()),
            Line | LineBreak => self.text(" ", out),
            Link if kinds.has(DirectoryKind::Links) => {
                let address =
                    out.store_mut().intern(sdxml::Link(*tag).href().unwrap_or_default().trim_ascii());
                self.open(
                    Some(DirectoryLine { kind: DirectoryKind::Links, address, ..DirectoryLine::default() }),
                    None,
                    false,
                    out,
                );
            }
            Footnote | Sidenote => {
                let kind =
                    if element == Footnote { DirectoryKind::Footnotes } else { DirectoryKind::Sidenotes };
                self.open(
                    kinds.has(kind).then(|| DirectoryLine { kind, ..DirectoryLine::default() }),
                    None,
                    false,
                    out,
                );
                self.text(sdxml::Footnote(*tag).content().unwrap_or_default(), out);
            }
            _ => {}
        }
    }

    fn start_section(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        kinds: DirectoryKinds,
        out: &mut Builder<'_>,
    ) {
        let section = sdxml::Image(*tag);
        if is_removed(tag, out) {
            return out.skip();
        }
        let level = heading_level(element, tag, out);
        let kind = match element {
            _ if self.in_attached => Some(DirectoryKind::Footnotes),
            Element::Image => Some(DirectoryKind::Images),
            Element::Table => Some(DirectoryKind::Tables),
            _ => level.map(|_| DirectoryKind::Contents),
        };
        let line = kind.filter(|&kind| kinds.has(kind)).map(|kind| {
            let target =
                section.id().filter(|_| !self.in_attached).map(|id| out.store_mut().entry(TARGETS, id));
            target.into_iter().for_each(|id| out.store_mut().update(id, |target| target.is_listed = true));
            let label = Some(out.label_mut().intern());
            DirectoryLine {
                kind,
                level: level.unwrap_or(0).into(),
                label,
                target,
                ..DirectoryLine::default()
            }
        });
        let target = section
            .id()
            .and_then(|id| out.store().find(TARGETS, id))
            .filter(|&id| out.store().get(id).title.is_some());
        let is_captioned = matches!(element, Element::Image | Element::Table | Element::Formula);
        self.open(line, target, is_captioned, out);
        OBJECT_TEXT.extend(StrSpan::default(), section.caption().unwrap_or_default(), out);
    }

    fn open(
        &mut self,
        line: Option<DirectoryLine>,
        target: Option<Id<TargetInfo>>,
        is_captioned: bool,
        out: &mut Builder<'_>,
    ) {
        let start = OBJECT_TEXT.all(out).len();
        let index = DIRECTORY_LINES.len(out);
        match self.open.push(OpenTitle {
            depth: out.depth(),
            start,
            line: line.map(|_| index),
            target,
            is_captioned,
        }) {
            Ok(()) => line.iter().for_each(|line| DIRECTORY_LINES.push(line, out)),
            Err(_) => out.skip(),
        }
    }

    pub(super) fn text(&self, text: &str, out: &mut Builder<'_>) {
        let Some(open) = self.open.last().filter(|open| open.is_captioned == self.caption.is_some()) else {
            return;
        };
        for (index, word) in text.split([' ', '\t', '\n', '\r']).enumerate() {
            let all = OBJECT_TEXT.all(out);
            let free_bytes = MAX_TITLE_LEN.saturating_sub(all.len().saturating_sub(open.start) as usize);
            let lacks_space = index > 0 && free_bytes > 0 && !out.store().read_bytes(all).ends_with(b" ");
            OBJECT_TEXT.push_joined(
                &[
                    if lacks_space { " " } else { "" }.into(),
                    word[..word.ceil_char_boundary(free_bytes)].into(),
                ],
                out,
            );
        }
    }

    pub(super) fn end(&mut self, element: Element, out: &mut Builder<'_>) {
        self.caption.take_if(|depth| *depth == out.depth());
        self.in_attached &= element != Element::AttachedSections;
        let Some(open) = self.open.last().copied().filter(|open| open.depth == out.depth()) else { return };
        self.open.pop();
        let all = OBJECT_TEXT.all(out);
        let words = out.store().trimmed(all.part(open.start.min(all.len()), all.len()));
        let is_wanted = !words.is_empty() && (open.line.is_some() || open.target.is_some());
        let title = is_wanted.then(|| out.store_mut().intern_parts(&[words.into()]));
        if let Some((index, line)) =
            open.line.and_then(|index| Some((index, DIRECTORY_LINES.get(index, out)?)))
        {
            DIRECTORY_LINES.fill(index..index + 1, &DirectoryLine { title, ..line }, out);
        }
        if let Some((deferred, title)) =
            open.target.and_then(|target| out.store().get(target).title).zip(title)
        {
            out.store_mut().redirect(deferred, title);
        }
        // A link's words stay in the buffer, since they also belong to the section around it.
        if element != Element::Link || self.open.is_empty() {
            OBJECT_TEXT.truncate(open.start, out);
        }
    }
}
