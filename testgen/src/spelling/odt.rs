//! Writes a model as OpenDocument Text.

use super::{SpelledFile, zip};
use crate::markup::{Encoding, MarkupWriter};
use crate::model::{Block, Capabilities, Inline, List, Model, Presence, Span, Table};
use crate::rng::{Rng, SplitMix64};

const MEDIA_TYPE: &str = "application/vnd.oasis.opendocument.text";
const NAMESPACES: [(&str, &str); 9] = [
    ("xmlns:office", "urn:oasis:names:tc:opendocument:xmlns:office:1.0"),
    ("xmlns:style", "urn:oasis:names:tc:opendocument:xmlns:style:1.0"),
    ("xmlns:text", "urn:oasis:names:tc:opendocument:xmlns:text:1.0"),
    ("xmlns:table", "urn:oasis:names:tc:opendocument:xmlns:table:1.0"),
    ("xmlns:draw", "urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"),
    ("xmlns:fo", "urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"),
    ("xmlns:svg", "urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0"),
    ("xmlns:xlink", "http://www.w3.org/1999/xlink"),
    ("xmlns:dc", "http://purl.org/dc/elements/1.1/"),
];

const BOLD: (&str, &str) = ("fo:font-weight", "bold");
const ITALIC: (&str, &str) = ("fo:font-style", "italic");
const HIDDEN: (&str, &str) = ("text:display", "none");

/// The text styles for each format: a common style, an automatic one, and an automatic one that inherits from the
/// first.
const BOLD_STYLES: [&str; 3] = ["Loud", "T1", "T2"];
const ITALIC_STYLES: [&str; 3] = ["Slanted", "T3", "T4"];
const HIDDEN_STYLES: [&str; 3] = ["Unseen", "T5", "T6"];
const TEXT_FORMATS: [([&str; 3], (&str, &str)); 3] =
    [(BOLD_STYLES, BOLD), (ITALIC_STYLES, ITALIC), (HIDDEN_STYLES, HIDDEN)];

pub(crate) fn spell(model: &Model, mut rng: SplitMix64) -> SpelledFile {
    let is_flat = rng.one_in(3);
    let version = rng.pick(&["1.3", "1.2", "1.1"]);
    let mut out = MarkupWriter::new(rng, if is_flat { Encoding::ASCII_COMPATIBLE } else { Encoding::ALL });
    // LibreOffice detects a flat file by its root's usual prefixes, so vary them only in a package.
    if !is_flat {
        out.prefix_suffix = out.rng.pick(&["", "2", "-ns"]);
    }
    let mut writer = Writer { out: out.fork(), changes: out.fork(), names: 0 };
    writer.blocks(&model.blocks);

    let root = [&NAMESPACES[..], &[("office:version", version)]].concat();
    let mut styles = out.fork();
    if is_flat {
        out.start_plainly("office:document", &[&root[..], &[("office:mimetype", MEDIA_TYPE)]].concat());
        common_styles(&mut out);
    } else {
        out.start("office:document-content", &root);
        styles.start("office:document-styles", &root);
        common_styles(&mut styles);
    }
    automatic_styles(&mut out);
    out.start("office:body", &[]);
    out.start("office:text", &[]);
    if !writer.changes.is_empty() {
        out.start("text:tracked-changes", &[]);
        out.append(writer.changes);
        out.end();
    }
    out.append(writer.out);

    let mut rng = SplitMix64(out.rng.next());
    let content = out.finish();
    let (bytes, extension) = if is_flat {
        (content, "fodt")
    } else {
        (package(&content, &styles.finish(), version, &mut rng), "odt")
    };
    SpelledFile { bytes, extension, model: model.clone(), capabilities: Capabilities::ALL }
}

fn package(content: &[u8], styles: &[u8], version: &str, rng: &mut SplitMix64) -> Vec<u8> {
    let entry = |path, media_type| {
        format!("<manifest:file-entry manifest:full-path='{path}' manifest:media-type='{media_type}'/>")
    };
    let manifest = format!(
        "<?xml version='1.0' encoding='UTF-8'?>\n<manifest:manifest manifest:version='{version}' \
         xmlns:manifest='urn:oasis:names:tc:opendocument:xmlns:manifest:1.0'>{}{}{}</manifest:manifest>",
        entry("/", MEDIA_TYPE).replace("/>", &format!(" manifest:version='{version}'/>")),
        entry("content.xml", "text/xml"),
        entry("styles.xml", "text/xml"),
    );
    let mut members = [
        ("mimetype", MEDIA_TYPE.as_bytes()),
        ("content.xml", content),
        ("styles.xml", styles),
        ("META-INF/manifest.xml", manifest.as_bytes()),
    ];
    rng.shuffle(&mut members[1..]);
    zip(&members, rng)
}

fn text_style(name: &str, properties: &[(&str, &str)], out: &mut MarkupWriter) {
    out.indent();
    out.start("style:style", &[("style:name", name), ("style:family", "text")]);
    out.empty("style:text-properties", properties);
    out.end();
}

fn common_styles(out: &mut MarkupWriter) {
    out.start("office:styles", &[]);
    out.empty("style:style", &[("style:name", "Standard"), ("style:family", "paragraph")]);
    for ([name, ..], property) in TEXT_FORMATS {
        text_style(name, &[property], out);
    }
    out.end();
}

fn automatic_styles(out: &mut MarkupWriter) {
    out.start("office:automatic-styles", &[]);
    for ([parent, own, child], property) in TEXT_FORMATS {
        text_style(own, &[property], out);
        out.empty(
            "style:style",
            &[("style:name", child), ("style:family", "text"), ("style:parent-style-name", parent)],
        );
    }
    text_style("T7", &[BOLD, ITALIC], out);
    for (name, element, marker) in [
        ("Numbers", "text:list-level-style-number", ("style:num-format", "1")),
        ("Bullets", "text:list-level-style-bullet", ("text:bullet-char", "•")),
    ] {
        out.start("text:list-style", &[("style:name", name)]);
        for level in ["1", "2", "3"] {
            let suffix = ("style:num-suffix", if name == "Numbers" { "." } else { "" });
            out.empty(element, &[("text:level", level), marker, suffix]);
        }
        out.end();
    }
    out.end();
}

struct Writer {
    out: MarkupWriter,
    changes: MarkupWriter,
    names: usize,
}

impl Writer {
    fn new_name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            self.out.indent();
            let depth = self.out.depth();
            if depth == 0 && self.out.rng.one_in(12) {
                let name = self.new_name("Part");
                self.out.start("text:section", &[("text:name", &name)]);
            }
            match block {
                Block::Paragraph(content) => self.paragraph(content),
                Block::Heading(level, content) => {
                    self.out.start("text:h", &[("text:outline-level", &level.to_string())]);
                    self.content(content);
                }
                Block::List(list) => self.list(list),
                Block::Table(table) => self.table(table),
            }
            self.out.end_to(depth);
        }
        self.out.indent();
    }

    fn paragraph(&mut self, content: &[Inline]) {
        let style = self.out.rng.pick(&[&[][..], &[("text:style-name", "Standard")]]);
        self.out.start("text:p", style);
        self.content(content);
        self.out.end();
    }

    fn list(&mut self, list: &List) {
        self.out
            .start("text:list", &[("text:style-name", if list.is_ordered { "Numbers" } else { "Bullets" })]);
        for item in &list.items {
            self.out.indent();
            self.out.start("text:list-item", &[]);
            self.paragraph(&item.content);
            item.sublist.iter().for_each(|sublist| self.list(sublist));
            self.out.end();
        }
        self.out.end();
    }

    fn table(&mut self, table: &Table) {
        let name = self.new_name("Table");
        self.out.start("table:table", &[("table:name", &name)]);
        self.out
            .empty("table:table-column", &[("table:number-columns-repeated", &table.columns.to_string())]);
        for cells in &table.rows {
            self.out.indent();
            self.out.start("table:table-row", &[]);
            for column in 0..table.columns {
                let Some(cell) = cells.iter().find(|cell| cell.column == column) else {
                    self.out.empty("table:covered-table-cell", &[]);
                    continue;
                };
                let [columns, rows] = [cell.column_span, cell.row_span].map(|span| span.to_string());
                let mut spans =
                    vec![("table:number-columns-spanned", &*columns), ("table:number-rows-spanned", &*rows)];
                spans.retain(|&(_, span)| span != "1" || self.out.rng.one_in(4));
                self.out.start("table:table-cell", &spans);
                self.blocks(&cell.blocks);
                self.out.end();
            }
            self.out.end();
        }
        self.out.end();
    }

    fn content(&mut self, content: &[Inline]) {
        let is_plain_word = |inline: Option<&Inline>| matches!(inline, Some(Inline::Text(span, Presence::Plain)) if !span.text.starts_with([' ', '\t']));
        for (index, inline) in content.iter().enumerate() {
            let depth = self.out.depth();
            match inline {
                Inline::Text(span, Presence::Plain) => {
                    write_span(span, false, is_plain_word(content.get(index + 1)), &mut self.out)
                }
                Inline::Text(span, Presence::Hidden) => write_span(span, true, false, &mut self.out),
                Inline::Text(span, change) => self.change(span, *change),
                Inline::LineBreak => self.out.empty("text:line-break", &[]),
                Inline::Note(blocks) => {
                    let id = self.new_name("note");
                    let class = self.out.rng.pick(&["footnote", "endnote"]);
                    self.out.start("text:note", &[("text:id", &id), ("text:note-class", class)]);
                    self.out.element("text:note-citation", &self.names.to_string());
                    self.out.start("text:note-body", &[]);
                    self.blocks(blocks);
                }
                Inline::Frame(blocks) => {
                    let name = self.new_name("Frame");
                    let anchor = self.out.rng.pick(&["as-char", "char"]);
                    self.out.start(
                        "draw:frame",
                        &[("draw:name", &name), ("text:anchor-type", anchor), ("svg:width", "6cm")],
                    );
                    self.out.start("draw:text-box", &[("fo:min-height", "1cm")]);
                    self.blocks(blocks);
                }
            }
            self.out.end_to(depth);
        }
    }

    fn change(&mut self, span: &Span, change: Presence) {
        let id = self.new_name("change");
        let mark = [("text:change-id", id.as_str())];
        let changes = &mut self.changes;
        changes.start("text:changed-region", &[("text:id", &id)]);
        changes.start(if change == Presence::Deleted { "text:deletion" } else { "text:insertion" }, &[]);
        changes.start("office:change-info", &[]);
        changes.element("dc:creator", "editor");
        changes.element("dc:date", "2000-01-01T00:00:00");
        changes.end();
        if change == Presence::Deleted {
            changes.start("text:p", &[]);
            write_span(span, false, false, changes);
            self.out.empty("text:change", &mark);
        } else {
            self.out.empty("text:change-start", &mark);
            write_span(span, false, false, &mut self.out);
            self.out.empty("text:change-end", &mark);
        }
        changes.end_to(0);
    }
}

/// Writes a span. `is_followed` says that a word comes next; otherwise a trailing space is written as `text:s`, since a
/// reader would drop a literal one.
fn write_span(span: &Span, is_hidden: bool, is_followed: bool, out: &mut MarkupWriter) {
    let depth = out.depth();
    if let Some(link) = &span.link {
        out.start("text:a", &[("xlink:type", "simple"), ("xlink:href", link)]);
    }
    let mut styles = vec![];
    if span.is_bold && span.is_italic && out.rng.one_in(2) {
        styles.push("T7");
    } else {
        styles.extend(span.is_bold.then(|| out.rng.pick(&BOLD_STYLES)));
        styles.extend(span.is_italic.then(|| out.rng.pick(&ITALIC_STYLES)));
    }
    styles.extend(is_hidden.then(|| out.rng.pick(&HIDDEN_STYLES)));
    styles.iter().for_each(|style| out.start("text:span", &[("text:style-name", style)]));

    let mut rest = span.text.as_str();
    let mut follows_word = false;
    while !rest.is_empty() {
        let word_len = rest.find([' ', '\t']).unwrap_or(rest.len());
        let spaces = rest.len() - rest.trim_start_matches(' ').len();
        let mut len = 1;
        if word_len > 0 {
            out.text(&rest[..word_len]);
            len = word_len;
        } else if spaces == 0 {
            out.empty("text:tab", &[]);
        } else if follows_word && (rest.len() > 1 || is_followed) {
            let space = out.rng.pick(&[" ", " ", " ", " ", "\n", "  ", "\r\n\t"]);
            out.raw(space);
        } else if spaces == 1 {
            out.empty("text:s", &[]);
        } else {
            out.empty("text:s", &[("text:c", &spaces.to_string())]);
            len = spaces;
        }
        follows_word = word_len > 0;
        rest = &rest[len..];
    }
    out.end_to(depth);
}
