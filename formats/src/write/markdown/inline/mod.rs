//! Renders one paragraph's inline content, with links and emphasis that a renderer is sure to recognize.
//!
//! Text is collected as styled spans. `render` nests the spans into tokens, chooses a delimiter or an HTML element for
//! each mark, and escapes the text.

mod blanks;
mod code;
mod delimiters;
mod pictures;
mod without_html;

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use pulldoc_core::internal::LONG_STRING;

pub(super) use self::code::CodeDetector;
use super::anchors::Address;
use super::autolink::AutolinkMode;
use super::escape::{LineMode, escape};
use crate::event::TagEnd;
use crate::event::nodes::TextStyle;
use crate::write::RETAINED_CAPACITY;
use crate::write::escape::push_printable;

/// The marks (kinds of emphasis), outermost first: Markdown's delimiter if it has one, and the HTML element.
const MARKS: [(&str, &str); 8] = [
    ("", "ins"),
    ("", "del"),
    ("~~", "s"),
    ("**", "strong"),
    ("*", "em"),
    ("", "sup"),
    ("", "sub"),
    ("`", "code"),
];
// The `u16` constants are masks of `SpanStyle::marks`. The `usize` ones are indices into `MARKS`, and bit numbers.
const INSERTED: u16 = 1;
const DELETED: u16 = 1 << 1;
const STRUCK: usize = 2;
const BOLD: usize = 3;
const ITALIC: usize = 4;
const SUPERSCRIPT: u16 = 1 << 5;
const SUBSCRIPT: u16 = 1 << 6;
const CODE: usize = 7;
/// Text that is not written.
const MUTED: u16 = 1 << 8;
/// A link is repeated after each note or link inside it. A link with a long address is written at most this often.
const MAX_LINK_USES: usize = 16;
/// The most bytes of a line break, with the prefixes of the deepest line that may have one.
const MAX_BREAK_LEN: usize = 128;
/// The estimated memory of a span, and again of each of its marks with their tags.
const SPAN_SIZE: usize = 48;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct SpanStyle {
    marks: u16,
    /// An index into `Inline::links` plus one, or 0 outside a link.
    link: usize,
    /// The font is monospace, whether or not the span is marked as code.
    is_monospace: bool,
    is_underlined: bool,
}

#[derive(Clone, Debug)]
struct Span {
    /// In `Inline::text`, where a line feed is a line break.
    range: Range<usize>,
    style: SpanStyle,
    is_markup: bool,
}

#[derive(Clone, Debug)]
enum InlineToken {
    Text(Range<usize>),
    Markup(Range<usize>),
    /// The index of the mark and, once known, how it is spelled: `""` for HTML.
    Open(usize, &'static str),
    Close(usize, &'static str),
    LinkOpen,
    LinkClose(usize),
}

#[derive(Debug, Default)]
pub(super) struct Inline {
    pub(super) is_html_disabled: bool,
    /// Line breaks are written as spaces.
    joins_lines: bool,
    /// A word that comes next needs a space: after a formula, a blank, or a picture with no word just ahead of it.
    needs_space: bool,
    text: String,
    spans: Vec<Span>,
    links: Vec<Address>,
    styles: Vec<SpanStyle>,
    /// Marks that the paragraph's kind implies, such as a heading's bold, and that are therefore not written.
    ignored: u16,
    /// Marks added to all text to imitate a block that is not possible here, such as bold for a heading in a cell.
    added_marks: u16,
    tokens: Vec<InlineToken>,
    /// An empty buffer to reuse for the next rendering.
    recycled: String,
    /// How much text and how many spans [`Self::size`] has measured. `added` is what escapes, marks and addresses add.
    measured_text: usize,
    measured_spans: usize,
    added: usize,
    /// Bytes of addresses that have been written again.
    pub(super) repeated: usize,
}

/// The kind of block that a paragraph becomes, which limits its inline syntax.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum ParagraphKind {
    #[default]
    Paragraph,
    /// In a cell, or nested too deeply for more lines.
    OneLine,
    Heading,
    HeadingInCell,
    CodeInCell,
}

fn marks(style: &TextStyle<'_>) -> u16 {
    let all = [
        style.is_struck(),
        style.is_bold(),
        style.is_italic(),
        style.is_superscript(),
        style.is_subscript(),
        style.is_monospace(),
    ];
    all.into_iter().zip(2..).map(|(is_on, bit)| u16::from(is_on) << bit).sum()
}

impl Inline {
    pub(super) fn begin(&mut self, style: &TextStyle<'_>, setting: ParagraphKind) {
        self.ignored = match setting {
            ParagraphKind::Heading => marks(style) | 1 << BOLD,
            ParagraphKind::CodeInCell => 0,
            _ => marks(style) & 1 << CODE,
        };
        self.joins_lines =
            setting == ParagraphKind::Heading || self.is_html_disabled && setting != ParagraphKind::Paragraph;
        self.needs_space = false;
        if self.text.capacity() + self.spans.capacity() * SPAN_SIZE > RETAINED_CAPACITY {
            let Self { is_html_disabled, joins_lines, ignored, repeated, .. } = *self;
            *self = Self { is_html_disabled, joins_lines, ignored, repeated, ..Self::default() };
        }
        self.text.clear();
        self.spans.clear();
        self.measured_text = 0;
        self.measured_spans = 0;
        self.added = 0;
        self.links.clear();
        self.styles.clear();
        self.added_marks = match setting {
            ParagraphKind::HeadingInCell => 1 << BOLD,
            ParagraphKind::CodeInCell => 1 << CODE,
            _ => 0,
        };
        self.styles.push(SpanStyle {
            marks: self.marks(style),
            link: 0,
            is_monospace: style.is_monospace(),
            is_underlined: style.is_underlined(),
        });
    }

    /// Makes all of the paragraph bold.
    pub(super) fn embolden(&mut self) {
        self.added_marks |= 1 << BOLD & !self.ignored;
        self.styles.iter_mut().for_each(|style| style.marks |= self.added_marks);
    }

    fn marks(&self, style: &TextStyle<'_>) -> u16 {
        marks(style) & !self.ignored | self.added_marks
    }

    /// Adds a label and a space, outside any mark, and returns the length of the text so far.
    pub(super) fn label(&mut self, label: &str) -> usize {
        if !label.is_empty() && !label.trim().is_empty() {
            self.styles.push(SpanStyle { marks: self.added_marks & 1 << BOLD, ..SpanStyle::default() });
            self.text(label.trim());
            self.text(" ");
            self.styles.pop();
        }
        self.text.len()
    }

    /// Whether the paragraph has visible text. A long text counts as visible unchecked.
    pub(super) fn has_text(&self) -> bool {
        self.text.len() > LONG_STRING || !self.is_blank()
    }

    pub(super) fn is_blank(&self) -> bool {
        self.text.trim_start().is_empty()
    }

    /// The text with its markup spans, and with a line feed for each line break.
    pub(super) fn plain_text(&self) -> &str {
        &self.text
    }

    pub(super) fn has_tab_or_link(&self) -> bool {
        !self.links.is_empty() || self.text.trim().contains('\t')
    }

    pub(super) fn is_in_link(&self) -> bool {
        self.style().link != 0
    }

    /// The text without its markup spans, and whether there were none. With `has_note_marks`, the numbers of note
    /// references are included, as in a renderer's slug.
    pub(super) fn words(&self, has_note_marks: bool) -> (Cow<'_, str>, bool) {
        let shown = trimmed_range(&self.text, 0);
        if !self.spans.iter().any(|span| span.is_markup) {
            return (self.text[shown].into(), true);
        }
        let words = self.spans.iter().filter_map(|span| {
            let text = self.text.get(span.range.start.max(shown.start)..span.range.end.min(shown.end))?;
            if span.is_markup {
                text.strip_prefix("[^")?.strip_suffix(']').filter(|_| has_note_marks)
            } else {
                Some(text)
            }
        });
        (words.collect::<String>().into(), false)
    }

    /// An upper bound on the paragraph's rendered size.
    pub(super) fn size(&mut self) -> usize {
        // A short paragraph cannot matter to the budget, so skip the counting.
        if self.text.len() > 4096 {
            let byte_size = |byte: &u8| match byte {
                b'\n' => MAX_BREAK_LEN,
                // Indentation becomes no-break spaces, of two bytes each.
                b'\t' => 7,
                b' ' => 1,
                _ => usize::from(byte.is_ascii_punctuation()),
            };
            let span_size = |span: &Span| {
                let address =
                    span.style.link.checked_sub(1).map_or(0, |link| self.links[link].len().min(LONG_STRING));
                SPAN_SIZE * (1 + span.style.marks.count_ones() as usize) + 3 * address
            };
            self.added += self.text.as_bytes()[self.measured_text..].iter().map(byte_size).sum::<usize>();
            self.added += self.spans[self.measured_spans..].iter().map(span_size).sum::<usize>();
            self.measured_text = self.text.len();
            self.measured_spans = self.spans.len();
        }
        self.text.len() + self.added
    }

    fn style(&self) -> SpanStyle {
        self.styles.last().copied().unwrap_or_default()
    }

    pub(super) fn begin_run(&mut self, style: &TextStyle<'_>) {
        let kept = self.style().marks & (INSERTED | DELETED | MUTED);
        self.styles.push(SpanStyle {
            marks: self.marks(style) | kept,
            is_monospace: style.is_monospace(),
            is_underlined: style.is_underlined(),
            ..self.style()
        });
    }

    pub(super) fn begin_mark(&mut self, kind: TagEnd) {
        let mark = match kind {
            TagEnd::Insertion => INSERTED,
            TagEnd::Deletion => DELETED,
            _ => MUTED,
        };
        self.write_change_marker(kind, "{+", "[-");
        self.styles.push(SpanStyle { marks: self.style().marks | mark, ..self.style() });
    }

    pub(super) fn end_mark(&mut self, kind: TagEnd) {
        self.end();
        self.write_change_marker(kind, "+}", "-]");
    }

    /// Starts a link. Adjacent links to one address are merged.
    pub(super) fn begin_link(&mut self, address: Option<Address>) {
        let mut style = self.style();
        if let Some(address) = address {
            if self.links.last() != Some(&address) {
                let copies = if address.len() > LONG_STRING { 3 * MAX_LINK_USES } else { 1 };
                self.added += SPAN_SIZE + copies * address.len();
                self.links.push(address);
            }
            style.link = self.links.len();
        }
        self.styles.push(style);
    }

    pub(super) fn end(&mut self) {
        self.styles.pop();
    }

    #[inline(always)]
    fn add(&mut self, is_markup: bool, write: impl FnOnce(&mut String)) {
        let start = self.text.len();
        let mut style = self.style();
        if style.marks & MUTED != 0 {
            return;
        }
        write(&mut self.text);
        if is_markup {
            style.marks &= !(1 << CODE);
        }
        match self.spans.last_mut() {
            _ if self.text.len() == start => {}
            Some(last) if last.style == style && !last.is_markup && !is_markup => {
                last.range.end = self.text.len()
            }
            _ => self.spans.push(Span { range: start..self.text.len(), style, is_markup }),
        }
    }

    #[inline(never)]
    pub(super) fn text(&mut self, text: &str) {
        if self.needs_space {
            self.space_before(text);
        }
        self.add(false, |out| push_printable(out, text));
    }

    pub(super) fn line_break(&mut self) {
        let line_break = if self.joins_lines { ' ' } else { '\n' };
        self.needs_space = false;
        self.add(false, |out| out.push(line_break));
    }

    /// Adds Markdown that is complete in itself. A note's reference cannot be inside a link.
    pub(super) fn markup(&mut self, markup: &str) {
        self.add(true, |out| out.push_str(markup));
        if let Some(last) = self.spans.last_mut().filter(|last| last.is_markup && markup.starts_with("[^")) {
            last.style = SpanStyle { marks: last.style.marks & (INSERTED | DELETED), ..SpanStyle::default() };
        }
    }

    /// Adds TeX between dollars.
    pub(super) fn formula(&mut self, tex: &str) {
        // A formula that starts with an exponent or an index belongs to the word before it.
        let body = tex.trim_start_matches(['$', '{', '}']);
        if body.starts_with(|first| !matches!(first, '^' | '_')) && self.text.ends_with(char::is_alphanumeric)
        {
            self.text(" ");
        }
        self.needs_space |= !tex.is_empty();
        let spans = self.spans.len();
        if self.style().link == 0 {
            self.markup(tex)
        } else {
            self.markup(&super::tex::with_paired_brackets(tex))
        }
        // A `_` or `*` in TeX opens no emphasis, but could close one around the formula.
        if let Some(span) = self.spans.get_mut(spans).filter(|_| tex.contains(['*', '_'])) {
            span.style.marks &= !(1 << BOLD | 1 << ITALIC);
        }
    }

    pub(super) fn render(&mut self, mode: LineMode) -> String {
        if self.is_html_disabled {
            self.separate_spans();
        }
        let mut tokens = core::mem::take(&mut self.tokens);
        tokens.clear();
        let Range { start, end } = trimmed_range(&self.text, 0);
        let mut uses = BTreeMap::new();
        for group in self.spans.chunk_by(|a, b| a.style.link == b.style.link) {
            let link = group[0].style.link.checked_sub(1).filter(|&index| {
                self.links[index].len() <= LONG_STRING
                    || *uses.entry(index).and_modify(|uses| *uses += 1).or_insert(0) < MAX_LINK_USES
            });
            let ends = link.map(|index| (InlineToken::LinkOpen, InlineToken::LinkClose(index)));
            self.enclose(group, start..end, ends, 0, &mut tokens);
        }
        self.choose_delimiters(&mut tokens);
        if self.is_html_disabled {
            self.drop_elements(&mut tokens);
        }
        let mut out = core::mem::take(&mut self.recycled);
        out.reserve(self.text.len() + 16 * tokens.len());
        let mut is_verbatim = false;
        let mut autolinks = AutolinkMode::Linked;
        let mut links_written = 0;
        for (index, token) in tokens.iter().enumerate() {
            match *token {
                InlineToken::Text(ref range) if !is_verbatim => {
                    let autolinks =
                        if index + 1 == tokens.len() { AutolinkMode::LinkedAtEnd } else { autolinks };
                    escape(&mut out, &self.text[range.clone()], mode, autolinks);
                }
                InlineToken::Text(ref range) => out.push_str(&self.text[range.clone()]),
                InlineToken::Markup(ref range) => {
                    out.push_str(&self.text[range.clone()]);
                    if self.runs_into(&out, tokens.get(index + 1)) {
                        out.push_str(if self.is_html_disabled { " " } else { "<!---->" });
                    }
                    // After a picture's bracket, a renderer may forget that it is in a link.
                    if autolinks == AutolinkMode::Ignored {
                        autolinks = AutolinkMode::Forbidden;
                    }
                }
                InlineToken::Open(mark, "") => out.extend(["<", MARKS[mark].1, ">"]),
                InlineToken::Close(mark, "") => out.extend(["</", MARKS[mark].1, ">"]),
                InlineToken::Open(CODE, _) | InlineToken::Close(CODE, _) => {
                    is_verbatim = !is_verbatim;
                    out.push('`');
                }
                InlineToken::Open(_, delimiter) | InlineToken::Close(_, delimiter) => out.push_str(delimiter),
                InlineToken::LinkOpen => {
                    out.push('[');
                    autolinks = AutolinkMode::Ignored;
                }
                InlineToken::LinkClose(link) => {
                    self.links[link].push_to(&mut out);
                    self.repeated += if link < links_written { self.links[link].len() } else { 0 };
                    links_written = links_written.max(link + 1);
                    autolinks = AutolinkMode::Linked;
                }
            }
        }
        self.tokens = tokens;
        out
    }

    /// Takes back the string that [`Self::render`] returned, to reuse its buffer.
    pub(super) fn recycle(&mut self, mut rendered: String) {
        if rendered.capacity() <= RETAINED_CAPACITY / 16 {
            rendered.clear();
            self.recycled = rendered;
        }
    }

    /// Whether a renderer would join the markup that `out` ends with to the next token.
    fn runs_into(&self, out: &str, next: Option<&InlineToken>) -> bool {
        match (out.as_bytes().last(), next) {
            // A digit or another dollar would keep a formula from ending.
            (Some(b'$'), Some(InlineToken::Text(next) | InlineToken::Markup(next))) => {
                self.text[next.clone()].starts_with(|first| matches!(first, '0'..='9' | '$'))
            }
            // A note's reference would be the text of a link.
            (Some(b']'), Some(InlineToken::LinkOpen)) => true,
            (Some(b']'), Some(InlineToken::Text(next))) => self.text[next.clone()].starts_with('['),
            _ => false,
        }
    }

    /// Turns the part of `spans` that lies `within` into tokens, nesting the marks from index `mark` on.
    /// White space at the edges stays outside the two `ends`.
    #[inline(always)]
    fn enclose(
        &self,
        spans: &[Span],
        within: Range<usize>,
        ends: Option<(InlineToken, InlineToken)>,
        mark: usize,
        tokens: &mut Vec<InlineToken>,
    ) {
        let start = within.start.max(spans[0].range.start);
        let end = within.end.min(spans[spans.len() - 1].range.end);
        let Some(text) = self.text.get(start..end).filter(|text| !text.is_empty()) else { return };
        let Some((open, close)) = ends else { return self.nest(spans, start..end, mark, tokens) };
        let inner = trimmed_range(text, start);
        push_text(tokens, start..inner.start);
        if !inner.is_empty() {
            tokens.push(open);
            self.nest(spans, inner.clone(), mark, tokens);
            tokens.push(close);
        }
        push_text(tokens, inner.end..end);
    }

    /// As [`Self::enclose`] without ends, for a part that is not empty.
    #[inline(always)]
    fn nest(&self, spans: &[Span], within: Range<usize>, mark: usize, tokens: &mut Vec<InlineToken>) {
        match spans {
            [only] if only.style.marks >> mark == 0 && !only.is_markup => push_text(tokens, within),
            _ => self.split_by_marks(spans, within, mark, tokens),
        }
    }

    fn split_by_marks(
        &self,
        spans: &[Span],
        within: Range<usize>,
        mark: usize,
        tokens: &mut Vec<InlineToken>,
    ) {
        let used = spans.iter().fold(0, |used, span| used | span.style.marks) >> mark;
        if used == 0 {
            for span in spans {
                let range = span.range.start.max(within.start)..span.range.end.min(within.end);
                if span.is_markup && !range.is_empty() {
                    tokens.push(InlineToken::Markup(range))
                } else {
                    push_text(tokens, range)
                }
            }
            return;
        }
        let mark = mark + used.trailing_zeros() as usize;
        let has = |span: &Span| span.style.marks >> mark & 1 != 0;
        for group in spans.chunk_by(|a, b| has(a) == has(b)) {
            let ends = has(&group[0]).then_some((InlineToken::Open(mark, ""), InlineToken::Close(mark, "")));
            self.enclose(group, within.clone(), ends, mark + 1, tokens);
        }
    }
}

/// The range of `text` without the white space at its ends, given that `text` begins at offset `start`.
#[inline(always)]
fn trimmed_range(text: &str, start: usize) -> Range<usize> {
    let is_visible = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_visible(text.as_bytes().first()) && is_visible(text.as_bytes().last()) {
        return start..start + text.len();
    }
    let rest = text.trim_start();
    let start = start + text.len() - rest.len();
    start..start + rest.trim_end().len()
}

#[inline(always)]
fn push_text(tokens: &mut Vec<InlineToken>, range: Range<usize>) {
    match tokens.last_mut() {
        _ if range.is_empty() => {}
        Some(InlineToken::Text(last)) if last.end == range.start => last.end = range.end,
        _ => tokens.push(InlineToken::Text(range)),
    }
}
