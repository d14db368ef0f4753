//! Writes a model as AbiWord.

use super::SpelledFile;
use crate::markup::{Attributes, Encoding, MarkupWriter};
use crate::model::{Block, Capabilities, Inline, List, Model, Presence, Span, Table};
use crate::pack;
use crate::rng::{Rng, SplitMix64};

const CAPABILITIES: Capabilities =
    Capabilities { frame_depth: Some(0), frames_come_last: true, ..Capabilities::ALL };

const BOLD: &str = "font-weight:bold";
const ITALIC: &str = "font-style:italic";

pub(crate) fn spell(model: &Model, rng: SplitMix64) -> SpelledFile {
    let model = CAPABILITIES.restrict(model);
    let mut out = MarkupWriter::new(rng, Encoding::ASCII_COMPATIBLE);
    let mut writer = Writer { out: out.fork(), lists: out.fork(), ids: 0, has_changes: false };
    writer.blocks(&model.blocks);

    if out.rng.one_in(2) {
        out.raw("<!DOCTYPE abiword PUBLIC \"-//ABISOURCE//DTD AWML 1.0 Strict//EN\" \"awml.dtd\">\n");
    }
    let mut root =
        vec![("xmlns:xlink", "http://www.w3.org/1999/xlink"), ("fileformat", out.rng.pick(&["1.1", "1.0"]))];
    root.extend(out.rng.one_in(2).then_some(("xmlns", "http://www.abisource.com/awml.dtd")));
    out.start("abiword", &root);
    if writer.has_changes {
        out.start("revisions", &[("show", "1"), ("mark", "0"), ("show-level", "0")]);
        out.empty("r", &[("id", "1"), ("time-started", "946684800"), ("version", "1")]);
        out.end();
    }
    out.start("styles", &[]);
    out.empty("s", &[("name", "Louder"), ("type", "C"), ("basedon", "Loud")]);
    out.empty("s", &[("name", "Loud"), ("type", "C"), ("props", BOLD)]);
    out.empty("s", &[("name", "Slanted"), ("type", "C"), ("props", ITALIC)]);
    for level in 1..=4 {
        out.empty(
            "s",
            &[("name", &format!("Title {level}")), ("type", "P"), ("basedon", &format!("Heading {level}"))],
        );
    }
    out.end();
    if !writer.lists.is_empty() {
        out.start("lists", &[]);
        out.append(writer.lists);
        out.end();
    }
    out.start("section", &[]);
    out.append(writer.out);

    let is_gzipped = out.rng.one_in(3);
    let plain = out.finish();
    let (bytes, extension) = if is_gzipped { (pack::gzip(&plain), "zabw") } else { (plain, "abw") };
    SpelledFile { bytes, extension, model, capabilities: CAPABILITIES }
}

struct Writer {
    out: MarkupWriter,
    lists: MarkupWriter,
    ids: usize,
    has_changes: bool,
}

impl Writer {
    fn new_id(&mut self) -> String {
        self.ids += 1;
        self.ids.to_string()
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Paragraph(content) => {
                    let style = self.out.rng.pick(&[&[][..], &[("style", "Normal")]]);
                    self.paragraph(style, None, content);
                }
                Block::Heading(level, content) => {
                    let name = format!("{} {level}", self.out.rng.pick(&["Heading", "Title"]));
                    self.paragraph(&[("style", &name)], None, content);
                }
                Block::List(list) => self.list(list, "0", 1),
                Block::Table(table) => self.table(table),
            }
        }
    }

    /// Writes a paragraph and then its frames. `field` is the list label or note anchor that it starts with, if any.
    fn paragraph(&mut self, attributes: &Attributes<'_>, field: Option<&Attributes<'_>>, content: &[Inline]) {
        self.out.indent();
        self.out.start("p", attributes);
        if let Some(field) = field {
            self.out.empty("field", field);
            if field.contains(&("type", "list_label")) {
                self.out.text("\t");
            }
        }
        for inline in content {
            match inline {
                Inline::Text(span, presence) => self.span(span, *presence),
                Inline::LineBreak => self.out.empty("br", &[]),
                Inline::Note(blocks) => self.note(blocks),
                Inline::Frame(_) => {}
            }
        }
        self.out.end();
        for inline in content {
            if let Inline::Frame(blocks) = inline {
                let props =
                    "frame-type:textbox; position-to:block-above-text; frame-width:5in; frame-height:1in";
                self.out.start("frame", &[("props", props)]);
                self.blocks(blocks);
                self.out.end();
            }
        }
    }

    fn span(&mut self, span: &Span, presence: Presence) {
        let depth = self.out.depth();
        if let Some(link) = &span.link {
            self.out.start("a", &[("xlink:href", link)]);
        }
        let mut props = Vec::new();
        let mut attributes = Vec::new();
        for (is_on, property, styles) in
            [(span.is_bold, BOLD, &["Loud", "Louder"][..]), (span.is_italic, ITALIC, &["Slanted"])]
        {
            if is_on && attributes.is_empty() && self.out.rng.one_in(2) {
                attributes.push(("style", self.out.rng.pick(styles)));
            } else if is_on {
                props.push(property);
            }
        }
        match presence {
            Presence::Plain => {}
            Presence::Inserted => attributes.push(("revision", "1")),
            Presence::Deleted => attributes.push(("revision", "-1")),
            Presence::Hidden => props.push("display:none"),
        }
        self.has_changes |= matches!(presence, Presence::Inserted | Presence::Deleted);
        let props = props.join(self.out.rng.pick(&["; ", ";"]));
        attributes.extend((!props.is_empty()).then_some(("props", props.as_str())));
        if !attributes.is_empty() || self.out.rng.one_in(2) {
            self.out.start("c", &attributes);
        }
        self.out.text(&span.text);
        self.out.end_to(depth);
    }

    fn note(&mut self, blocks: &[Block]) {
        let id = self.new_id();
        let [element, key, reference, anchor] = self.out.rng.pick(&[
            ["foot", "footnote-id", "footnote_ref", "footnote_anchor"],
            ["endnote", "endnote-id", "endnote_ref", "endnote_anchor"],
        ]);
        self.out.empty("field", &[("type", reference), (key, &id)]);
        self.out.start(element, &[(key, &id)]);
        let Some((Block::Paragraph(first), rest)) = blocks.split_first() else {
            unreachable!("a note holds paragraphs")
        };
        self.paragraph(&[], Some(&[("type", anchor), (key, &id)]), first);
        self.blocks(rest);
        self.out.end();
    }

    fn list(&mut self, list: &List, parent: &str, level: usize) {
        let id = self.new_id();
        let [kind, delimiter, props] = if list.is_ordered {
            ["0", "%L.", "list-style:Numbered List"]
        } else {
            ["5", "%L", "list-style:Bullet List"]
        };
        let place = [("id", id.as_str()), ("parentid", parent), ("type", kind)];
        self.lists.empty(
            "l",
            &[&place[..], &[("start-value", "1"), ("list-delim", delimiter), ("list-decimal", ".")]].concat(),
        );
        for item in &list.items {
            let attributes = [
                ("listid", id.as_str()),
                ("parentid", parent),
                ("level", &level.to_string()),
                ("props", props),
            ];
            self.paragraph(&attributes, Some(&[("type", "list_label")]), &item.content);
            item.sublist.iter().for_each(|sublist| self.list(sublist, &id, level + 1));
        }
    }

    fn table(&mut self, table: &Table) {
        // AbiWord wants a paragraph on either side of a table.
        self.out.empty("p", &[]);
        self.out.start("table", &[]);
        for (row, cell) in table.cells() {
            let (left, right, bottom) = (cell.column, cell.column + cell.column_span, row + cell.row_span);
            let props =
                format!("left-attach:{left}; right-attach:{right}; top-attach:{row}; bot-attach:{bottom}");
            self.out.indent();
            self.out.start("cell", &[("props", &props)]);
            self.blocks(&cell.blocks);
            self.out.end();
        }
        self.out.end();
        self.out.empty("p", &[]);
    }
}
