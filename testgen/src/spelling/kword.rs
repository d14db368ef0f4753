//! Writes a model as KWord.

use super::{SpelledFile, zip};
use crate::markup::{Encoding, MarkupWriter};
use crate::model::{Block, Capabilities, Inline, List, Model, Span, Table};
use crate::pack;
use crate::rng::{Rng, SplitMix64};

const CAPABILITIES: Capabilities = Capabilities {
    changes: false,
    hidden_text: false,
    frame_depth: Some(0),
    table_depth: 0,
    ..Capabilities::ALL
};
const MEDIA_TYPE: &str = "application/x-kword";

pub(crate) fn spell(model: &Model, mut rng: SplitMix64) -> SpelledFile {
    let model = CAPABILITIES.restrict(model);
    let syntax = rng.pick(&["3", "2"]);
    let mut out = MarkupWriter::new(rng, Encoding::ALL);
    let mut root = vec![("mime", MEDIA_TYPE), ("syntaxVersion", syntax), ("editor", "KWord")];
    if out.rng.one_in(2) {
        out.raw("<!DOCTYPE DOC PUBLIC \"-//KDE//DTD kword 1.2//EN\" \"kword-1.2.dtd\">\n");
        root.push(("xmlns", "http://www.koffice.org/DTD/kword"));
    }
    out.start("DOC", &root);
    out.empty(
        "PAPER",
        &[("format", "1"), ("width", "595"), ("height", "841"), ("orientation", "0"), ("columns", "1")],
    );
    out.empty("ATTRIBUTES", &[("processing", "0")]);

    let mut writer = Writer { template: out.fork(), framesets: Vec::new(), names: 0 };
    writer.frameset(&[("frameInfo", "0"), ("name", "Body")], &model.blocks);
    // The body is finished last and must come first. The others may be in any order.
    writer.framesets.reverse();
    out.rng.shuffle(&mut writer.framesets[1..]);
    out.start("FRAMESETS", &[]);
    writer.framesets.into_iter().for_each(|frameset| out.append(frameset));
    out.end();
    styles(syntax == "3", &mut out);

    let mut rng = SplitMix64(out.rng.next());
    let main = out.finish();
    let members = [
        ("mimetype", MEDIA_TYPE.as_bytes()),
        ("maindoc.xml", &main),
        ("documentinfo.xml", b"<document-info/>"),
    ];
    let bytes = match rng.below(3) {
        0 => zip(&members, &mut rng),
        1 => pack::gzip(&pack::tar(&members[1..])),
        _ => main,
    };
    SpelledFile { bytes, extension: "kwd", model, capabilities: CAPABILITIES }
}

fn chapter_counter(level: u8, out: &mut MarkupWriter) {
    out.empty(
        "COUNTER",
        &[("type", "1"), ("numberingtype", "1"), ("depth", &(level - 1).to_string()), ("start", "1")],
    );
}

fn styles(marks_outline: bool, out: &mut MarkupWriter) {
    out.start("STYLES", &[]);
    for (name, is_bold) in [("Standard", false), ("Loud", true)] {
        out.start("STYLE", &[]);
        out.empty("NAME", &[("value", name)]);
        out.start("FORMAT", &[("id", "1")]);
        write_format(&Span { is_bold, ..Span::default() }, false, out);
        out.end();
        out.end();
    }
    for level in 1..=4 {
        out.start("STYLE", if marks_outline { &[("outline", "true")] } else { &[] });
        out.empty("NAME", &[("value", &format!("Head {level}"))]);
        chapter_counter(level, out);
        out.end();
    }
    out.end();
}

/// Writes the children of a `FORMAT`: only the properties in which the run differs from its paragraph.
fn write_format(span: &Span, is_paragraph_bold: bool, out: &mut MarkupWriter) {
    if span.is_bold != is_paragraph_bold {
        out.empty("WEIGHT", &[("value", if span.is_bold { "75" } else { "50" })]);
    }
    if span.is_italic {
        out.empty("ITALIC", &[("value", "1")]);
    }
}

#[derive(Clone, Copy)]
enum Role {
    Body,
    Heading(u8),
    Item { is_ordered: bool, is_first: bool, depth: usize },
}

/// A paragraph being built. KWord stores all of its text first, and then the runs that format it.
struct Paragraph {
    text: String,
    runs: MarkupWriter,
}

impl Paragraph {
    /// Adds text, and starts a run of this kind over it.
    fn start_run(&mut self, kind: &str, text: &str) {
        let [start, len] = [&self.text, text].map(|text| text.encode_utf16().count().to_string());
        self.runs.start("FORMAT", &[("id", kind), ("pos", &start), ("len", &len)]);
        self.text += text;
    }

    fn anchor(&mut self, name: &str) {
        self.start_run("6", "#");
        self.runs.empty("ANCHOR", &[("type", "frameset"), ("instance", name)]);
        self.runs.end();
    }

    fn span(&mut self, span: &Span, is_paragraph_bold: bool) {
        if let Some(link) = &span.link {
            self.start_run("4", "#");
            self.runs.start("VARIABLE", &[]);
            self.runs.empty("TYPE", &[("type", "9"), ("key", "STRING"), ("text", &span.text)]);
            self.runs.empty("LINK", &[("linkName", &span.text), ("hrefName", link)]);
            self.runs.end();
        } else if span.is_bold != is_paragraph_bold || span.is_italic || self.runs.rng.one_in(3) {
            self.start_run("1", &span.text);
        } else {
            return self.text += &span.text;
        }
        write_format(span, is_paragraph_bold, &mut self.runs);
        self.runs.end();
    }

    fn write(self, role: Role, style: &str, out: &mut MarkupWriter) {
        out.indent();
        out.start("PARAGRAPH", &[]);
        out.start("TEXT", &[("xml:space", "preserve")]);
        out.text(&self.text);
        out.end();
        if !self.runs.is_empty() {
            out.start("FORMATS", &[]);
            out.append(self.runs);
            out.end();
        }
        out.start("LAYOUT", &[]);
        out.empty("NAME", &[("value", style)]);
        match role {
            Role::Body => {}
            Role::Heading(level) => chapter_counter(level, out),
            Role::Item { is_ordered, is_first, depth } => {
                let [kind, after] = if is_ordered { ["1", "."] } else { ["10", ""] };
                let depth = depth.to_string();
                out.empty(
                    "COUNTER",
                    &[
                        ("type", kind),
                        ("numberingtype", "0"),
                        ("depth", &depth),
                        ("start", "1"),
                        ("restart", if is_first { "true" } else { "false" }),
                        ("righttext", after),
                    ],
                );
            }
        }
        out.end();
        out.end();
    }
}

struct Writer {
    /// Never written to. The writers for framesets and runs are forked from it.
    template: MarkupWriter,
    framesets: Vec<MarkupWriter>,
    names: usize,
}

impl Writer {
    fn new_name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem} {}", self.names)
    }

    fn new_paragraph(&mut self) -> Paragraph {
        Paragraph { text: String::new(), runs: self.template.fork() }
    }

    fn frameset(&mut self, attributes: &[(&str, &str)], blocks: &[Block]) {
        let mut frameset = self.template.fork();
        let out = &mut frameset;
        out.start("FRAMESET", &[attributes, &[("frameType", "1")]].concat());
        out.empty("FRAME", &[("left", "28"), ("top", "42"), ("right", "566"), ("bottom", "798")]);
        for block in blocks {
            match block {
                Block::Paragraph(content) => self.paragraph(Role::Body, content, out),
                Block::Heading(level, content) => self.paragraph(Role::Heading(*level), content, out),
                Block::List(list) => self.list(list, 0, out),
                Block::Table(table) => self.table(table, out),
            }
        }
        out.end();
        self.framesets.push(frameset);
    }

    fn list(&mut self, list: &List, depth: usize, out: &mut MarkupWriter) {
        for (index, item) in list.items.iter().enumerate() {
            let role = Role::Item { is_ordered: list.is_ordered, is_first: index == 0, depth };
            self.paragraph(role, &item.content, out);
            item.sublist.iter().for_each(|sublist| self.list(sublist, depth + 1, out));
        }
    }

    fn table(&mut self, table: &Table, out: &mut MarkupWriter) {
        let group = self.new_name("Table");
        let mut paragraph = self.new_paragraph();
        paragraph.anchor(&group);
        paragraph.write(Role::Body, "Standard", out);
        for (row, cell) in table.cells() {
            let name = self.new_name("Cell");
            let [row, column, rows, columns] =
                [row, cell.column, cell.row_span, cell.column_span].map(|number| number.to_string());
            let place = [("row", &*row), ("col", &*column), ("rows", &*rows), ("cols", &*columns)];
            self.frameset(
                &[&place[..], &[("frameInfo", "0"), ("name", &name), ("grpMgr", &group)]].concat(),
                &cell.blocks,
            );
        }
    }

    fn paragraph(&mut self, role: Role, content: &[Inline], out: &mut MarkupWriter) {
        let is_bold = !matches!(role, Role::Heading(_)) && out.rng.one_in(5);
        let mut paragraph = self.new_paragraph();
        for inline in content {
            match inline {
                Inline::Text(span, _) => paragraph.span(span, is_bold),
                Inline::LineBreak => paragraph.text.push('\n'),
                Inline::Note(blocks) => self.note(blocks, &mut paragraph),
                Inline::Frame(blocks) => {
                    let name = self.new_name("Box");
                    paragraph.anchor(&name);
                    self.frameset(&[("frameInfo", "0"), ("name", &name)], blocks);
                }
            }
        }
        match role {
            Role::Heading(level) => paragraph.write(role, &format!("Head {level}"), out),
            _ => paragraph.write(role, if is_bold { "Loud" } else { "Standard" }, out),
        }
    }

    fn note(&mut self, blocks: &[Block], paragraph: &mut Paragraph) {
        let name = self.new_name("Note");
        let number = self.names.to_string();
        paragraph.start_run("4", "#");
        let runs = &mut paragraph.runs;
        let kind = runs.rng.pick(&["footnote", "endnote"]);
        runs.start("VARIABLE", &[]);
        runs.empty("TYPE", &[("type", "11"), ("key", "STRING"), ("text", &number)]);
        runs.empty(
            "FOOTNOTE",
            &[("value", &number), ("notetype", kind), ("numberingtype", "auto"), ("frameset", &name)],
        );
        runs.end_to(0);
        self.frameset(&[("frameInfo", "7"), ("name", &name)], blocks);
    }
}
