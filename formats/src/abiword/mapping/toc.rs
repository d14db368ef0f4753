//! Tables of contents (TOCs). AbiWord does not store their entries, so an extra pass collects the paragraphs to list.

use pulldoc_core::StartTag;

use super::super::props::Props;
use super::super::vocabulary::{self as abiword, Element};
use super::notes::numerals_named;
use super::revisions::RevisionAttribute;
use super::{STYLES, TOC_PARAGRAPHS, TOC_STYLES, TOC_TEXT, fields, styles};
use crate::build::terms::*;
use crate::value::FromAttribute;
use crate::value::numerals::Numerals;

const HEADINGS: [&str; 4] = ["Heading 1", "Heading 2", "Heading 3", "Heading 4"];
/// Bounds the walk up a style's parents, which may form a cycle. No real style has more ancestors.
const MAX_ANCESTORS: usize = 10;
/// A title is cut at the first character boundary from this many bytes on.
const MAX_TITLE_LEN: usize = 1024;
/// The work charged for adding one character of a field to a title.
const CHARACTER_STEPS: u64 = 50;
/// The work charged for each collected paragraph, in each table of contents.
const PARAGRAPH_STEPS: u64 = 400;

records! {
    /// A paragraph that some table of contents lists.
    pub(super) struct TocParagraph {
        style: Option<Id<NamedStyle>>,
        /// The paragraph's position in the outline, such as `2.1.`. Empty unless it is a heading.
        outline_number: StrSpan,
        title: StrSpan,
    }
}

/// The `toc-` properties for one of the four levels of a table of contents.
#[derive(Clone, Copy, Default)]
struct TocLevel<'a> {
    source: Option<&'a str>,
    has_label: Option<&'a str>,
    kind: Option<&'a str>,
    start: Option<&'a str>,
    inherits: Option<&'a str>,
    before: Option<&'a str>,
    after: Option<&'a str>,
}

fn levels(props: Props<'_>) -> [TocLevel<'_>; 4] {
    let mut levels = HEADINGS.map(|name| TocLevel { source: Some(name), ..TocLevel::default() });
    for property in props {
        let name = property.name.trim_end_matches(char::is_numeric);
        let index =
            u32::from_attribute(&property.name[name.len()..]).and_then(|number| number.checked_sub(1));
        let Some(level) = index.and_then(|index| levels.get_mut(index as usize)) else { continue };
        *match name {
            "toc-source-style" => &mut level.source,
            "toc-has-label" => &mut level.has_label,
            "toc-label-type" => &mut level.kind,
            "toc-label-start" => &mut level.start,
            "toc-label-inherits" => &mut level.inherits,
            "toc-label-before" => &mut level.before,
            "toc-label-after" => &mut level.after,
            _ => continue,
        } = Some(property.text);
    }
    levels
}

/// The first `Some` that `pick` returns for a style or, in order, its ancestors.
fn find_in_ancestry<T>(
    style: Option<Id<NamedStyle>>,
    out: &Builder<'_>,
    pick: impl FnMut(Id<NamedStyle>) -> Option<T>,
) -> Option<T> {
    core::iter::successors(style, |&id| out.styles().parent(id)).take(MAX_ANCESTORS).find_map(pick)
}

/// Adds the styles that a table of contents lists to [`TOC_STYLES`].
pub(super) fn prescan(props: Props<'_>, out: &mut Builder<'_>) {
    for level in levels(props) {
        let style = out.store_mut().entry(STYLES, level.source.unwrap_or_default());
        out.store_mut().entry(TOC_STYLES, &style);
    }
}

/// The state of [`super::Pass::Contents`], which fills [`TOC_PARAGRAPHS`].
#[derive(Default)]
pub(super) struct TocCollector {
    outline: Counters,
    open: Option<TocParagraph>,
}

impl TocCollector {
    pub(super) fn start(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        use Element::{
            Annotation, Data, Embed, Endnote, Field, Footnote, LineBreak, Math, Paragraph, Run, Section,
        };
        let revision = RevisionAttribute::read(abiword::Run(*tag).revision(), out);
        let is_removed = revision.change.removes(out.wanted().changes);
        match element {
            _ if is_removed => out.skip(),
            Paragraph if self.open.is_none() => {
                self.start_paragraph(&abiword::Paragraph(*tag), &revision, out)
            }
            Section if abiword::Section(*tag).kind().is_some() => out.skip(),
            Run if styles::of_run(&abiword::Run(*tag), &revision, out).has(StyleFlags::HIDDEN) => out.skip(),
            LineBreak => self.text(" ", out),
            Field => {
                let mut value =
                    fields::property(tag, out).map(|value| out.store().key(value)).unwrap_or_default();
                while self.open.is_some_and(|listed| (listed.title.len() as usize) < MAX_TITLE_LEN)
                    && let Some(character) = out.store().take_char(&mut value)
                    && out.charge().work(CHARACTER_STEPS)
                {
                    self.text(character.encode_utf8(&mut [0; 4]), out);
                }
                out.skip();
            }
            Footnote | Endnote | Annotation | Math | Embed | Data => out.skip(),
            _ => {}
        }
    }

    fn start_paragraph(
        &mut self,
        tag: &abiword::Paragraph<'_>,
        revision: &RevisionAttribute<'_>,
        out: &mut Builder<'_>,
    ) {
        let resolved = styles::of_paragraph(tag, revision, out);
        let style = style_of(tag, revision, out);
        let is_listed = find_in_ancestry(style, out, |id| out.store().find(TOC_STYLES, &id)).is_some();
        out.label_mut().clear();
        if let Some(level) = resolved.heading_level().map(u32::from) {
            for above in 0..level {
                let number = self.outline.get(above).filter(|_| above + 1 < level);
                let number = number.unwrap_or_else(|| self.outline.count(above, 1, None));
                out.label_mut().push_numeral(Numerals::DECIMAL, number);
                out.label_mut().push(".".into());
            }
        }
        if !is_listed || resolved.has(StyleFlags::HIDDEN) {
            return out.skip();
        }
        let outline_number = TOC_TEXT.push_joined(&[out.label()], out);
        self.open = Some(TocParagraph { style, outline_number, title: StrSpan::default() });
    }

    pub(super) fn text(&mut self, text: &str, out: &mut Builder<'_>) {
        if let Some(listed) = &mut self.open {
            let remaining = MAX_TITLE_LEN.saturating_sub(listed.title.len() as usize);
            listed.title = TOC_TEXT.extend(listed.title, &text[..text.ceil_char_boundary(remaining)], out);
        }
    }

    pub(super) fn end_paragraph(&mut self, out: &mut Builder<'_>) {
        if let Some(listed) = self.open.take() {
            TOC_PARAGRAPHS.push(&TocParagraph { title: out.store().trimmed(listed.title), ..listed }, out);
        }
    }
}

fn style_of(
    tag: &abiword::Paragraph<'_>,
    revision: &RevisionAttribute<'_>,
    out: &Builder<'_>,
) -> Option<Id<NamedStyle>> {
    out.store().find(STYLES, revision.style.unwrap_or(tag.style()))
}

/// Composes the address of entry `index` of [`TOC_PARAGRAPHS`], after `prefix`, as the builder's label.
fn compose_address(prefix: &str, index: u32, out: &mut Builder<'_>) -> Str<'static> {
    out.label_mut().set(&[prefix.into(), "contents-entry-".into()]);
    out.label_mut().push_numeral(Numerals::DECIMAL, index + 1);
    out.label()
}

/// Follows [`TOC_PARAGRAPHS`] through the body pass, to give a bookmark to each that is no heading.
#[derive(Default)]
pub(super) struct TocTargets {
    next: u32,
}

impl TocTargets {
    /// Handles the paragraph that has just been opened. It must leave out the same ones as [`TocCollector`].
    pub(super) fn mark(&mut self, tag: &abiword::Paragraph<'_>, out: &mut Builder<'_>) {
        let Some(listed) = TOC_PARAGRAPHS.get(self.next, out) else { return };
        let revision = RevisionAttribute::read(tag.revision(), out);
        if style_of(tag, &revision, out) == listed.style
            && !out.scope().has(ScopeFlags::IN_NOTE)
            && !revision.change.removes(out.wanted().changes)
            && !styles::of_paragraph(tag, &revision, out).has(StyleFlags::HIDDEN)
        {
            if listed.outline_number.is_empty() {
                let name = compose_address("", self.next, out);
                out.implicit_bookmark(name);
            }
            self.next += 1;
        }
    }
}

/// Emits the table of contents that has these properties.
pub(super) fn emit(props: Props<'_>, out: &mut Builder<'_>) {
    let levels = levels(props);
    let sources = levels.map(|level| out.store().find(STYLES, level.source.unwrap_or_default()));
    let [has_title, title] = props.pick(["toc-has-heading", "toc-heading"]);
    out.generated_list((has_title != Some("0")).then(|| title.unwrap_or("Contents").into()));
    let mut counters = Counters::default();
    for index in 0..TOC_PARAGRAPHS.len(out) {
        let Some(listed) = TOC_PARAGRAPHS.get(index, out).filter(|_| out.charge().work(PARAGRAPH_STEPS))
        else {
            return;
        };
        let depth =
            find_in_ancestry(listed.style, out, |id| sources.iter().position(|&source| source == Some(id)));
        let Some(depth) = depth.filter(|_| !listed.title.is_empty()) else { continue };
        counters.count(depth as u32, levels[depth].start.and_then(u32::from_attribute).unwrap_or(1), None);
        out.generated_list_entry(depth as u32, |out| {
            emit_label(&levels[..=depth], &counters, out);
            // The title is written three times: as the text, the heading and the target of its link.
            if !out.charge().expansion(3 * u64::from(listed.title.len())) {
                return;
            }
            if listed.outline_number.is_empty() {
                let address = compose_address("#", index, out);
                out.link(Link::to(address));
            } else {
                out.label_mut().set(&[listed.outline_number.into(), listed.title.into()]);
                out.heading_link(Str::EMPTY);
            }
            out.generated(listed.title.into());
        });
    }
}

/// Emits an entry's label, such as `2.1`. `levels` runs from the top level down to the entry's own.
fn emit_label(levels: &[TocLevel<'_>], counters: &Counters, out: &mut Builder<'_>) {
    let Some(own) = levels.last().filter(|own| own.has_label != Some("0") && own.kind != Some("none")) else {
        return;
    };
    let first = levels.iter().rposition(|level| level.inherits == Some("0")).unwrap_or(0);
    out.label_mut().set(&[own.before.into()]);
    let mut separator = "";
    for (depth, level) in levels.iter().enumerate().skip(first) {
        if let Some(number) = counters.get(depth as u32) {
            out.label_mut().push(core::mem::replace(&mut separator, ".").into());
            out.label_mut().push_numeral(numerals_named(level.kind.unwrap_or_default()), number);
        }
    }
    out.label_mut().push(own.after.into());
    out.label_mut().push(" ".into());
    let len = out.label_span().len();
    if out.charge().expansion(len.into()) {
        out.generated(out.label());
    }
}
