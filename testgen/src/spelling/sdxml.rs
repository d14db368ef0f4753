//! Writes a model as SMASHDOCs SD-XML.

use super::{SpelledFile, zip};
use crate::markup::{Attributes, Encoding, MarkupWriter};
use crate::model::{Block, Capabilities, DECOY, Inline, List, Model, Presence, Span, Table};
use crate::rng::{Rng, SplitMix64};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    /// Version 2.25.0, which stores several states of each section, and tells a section's kind only by its style.
    Documented,
    Flat2018,
    /// As [`Self::Flat2018`], but list elements enclose their items.
    Flat2017,
}

pub(crate) fn spell(model: &Model, mut rng: SplitMix64) -> SpelledFile {
    let dialect = rng.pick(&[Dialect::Documented, Dialect::Documented, Dialect::Flat2018, Dialect::Flat2017]);
    let capabilities = Capabilities {
        changes: dialect == Dialect::Documented,
        hidden_text: false,
        note_paragraphs: 1,
        frame_depth: None,
        table_depth: 0,
        lists_in_cells: dialect == Dialect::Flat2018,
        item_numbers: dialect == Dialect::Documented,
        collapses_space: true,
        ..Capabilities::ALL
    };
    let model = capabilities.restrict(model);
    let mut out = MarkupWriter::new(rng, Encoding::ALL);
    let mut writer = Writer { out: out.fork(), dialect, notes: Vec::new(), ids: 0 };
    writer.blocks(&model.blocks);

    let root = match dialect {
        Dialect::Documented => ("version", "2.25.0"),
        Dialect::Flat2018 => ("version", "2.6.1.1"),
        Dialect::Flat2017 => ("id", "1"),
    };
    out.start("smashdoc", &[root]);
    out.start("document", &[]);
    if dialect == Dialect::Documented {
        out.start("ordered-sections", &[]);
        let body = std::mem::replace(&mut writer.out, out.fork());
        out.append(body);
        out.end();
        writer.attach_notes();
    }
    out.append(writer.out);

    let mut rng = SplitMix64(out.rng.next());
    let main = out.finish();
    let (bytes, extension) =
        if rng.one_in(2) { (zip(&[("sd.xml", &main)], &mut rng), "sdox") } else { (main, "sd.xml") };
    SpelledFile { bytes, extension, model, capabilities }
}

/// A note that is yet to be written among the attached sections.
struct Note {
    id: String,
    blocks: Vec<Block>,
}

struct Writer {
    out: MarkupWriter,
    dialect: Dialect,
    notes: Vec<Note>,
    ids: usize,
}

fn has_changes(content: &[Inline]) -> bool {
    content.iter().any(|inline| matches!(inline, Inline::Text(_, Presence::Inserted | Presence::Deleted)))
}

impl Writer {
    fn new_id(&mut self) -> String {
        self.ids += 1;
        format!("s{}", self.ids)
    }

    fn attach_notes(&mut self) {
        self.out.start("attached-sections", &[]);
        let mut notes = std::mem::take(&mut self.notes);
        self.out.rng.shuffle(&mut notes);
        for Note { id, blocks } in &notes {
            let [Block::Paragraph(content)] = &blocks[..] else { unreachable!("a note has one paragraph") };
            self.section("paragraph", &[("id", id), ("stylename", "null")], content);
        }
        self.out.end();
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            let id = self.new_id();
            let id = ("id", id.as_str());
            match block {
                Block::Paragraph(content) => self.section("paragraph", &[id], content),
                Block::Heading(level, content) if self.dialect == Dialect::Documented => {
                    let style = format!("{}_{level}", self.out.rng.pick(&["quick_heading", "uberschrift"]));
                    self.section("paragraph", &[id, ("stylename", &style)], content);
                }
                Block::Heading(level, content) => {
                    let key = self.out.rng.pick(&["level", "enumeration"]);
                    self.section("heading", &[id, (key, &(level - 1).to_string())], content);
                }
                Block::List(list) => self.list(list, 0),
                Block::Table(table) => self.table(table),
            }
        }
    }

    fn section(&mut self, name: &str, attributes: &Attributes<'_>, content: &[Inline]) {
        self.out.indent();
        let depth = self.out.depth();
        self.out.start(name, attributes);
        if self.dialect != Dialect::Documented {
            self.content(content, true);
            return self.out.end();
        }
        self.out.start("latest", &[]);
        self.out.start("p", &[]);
        let ids = self.ids;
        self.content(content, false);
        self.out.end();
        if has_changes(content) {
            // Rewind the ids, so that the redline refers to the same notes.
            self.ids = ids;
            self.out.start("redline", &[]);
            self.out.start("p", &[]);
            self.content(content, true);
        }
        self.out.end_to(depth + 1);
        if self.out.rng.one_in(4) {
            self.out.start("history", &[]);
            self.out.start("version", &[("type", "VERSION"), ("idx", "0")]);
            self.out.element("p", DECOY);
        }
        self.out.end_to(depth);
    }

    fn list(&mut self, list: &List, depth: usize) {
        let indent = depth.to_string();
        let indent = ("indent", indent.as_str());
        let [whole, flat] = if list.is_ordered { ["ol", "ol-li"] } else { ["ul", "ul-li"] };
        let outer = self.out.depth();
        if self.dialect == Dialect::Flat2017 {
            self.out.start(whole, &[indent]);
        }
        for (index, item) in list.items.iter().enumerate() {
            match self.dialect {
                Dialect::Flat2017 => self.section("li", &[], &item.content),
                Dialect::Flat2018 => self.section(flat, &[indent], &item.content),
                Dialect::Documented if list.is_ordered => {
                    let number = format!("{}.", index + 1);
                    let attributes =
                        [("stylename", "quick_text_2_numbered"), ("numbering-value", &number), indent];
                    self.section("paragraph", &attributes, &item.content);
                }
                Dialect::Documented => {
                    self.section("paragraph", &[("stylename", "bullet_1"), indent], &item.content)
                }
            }
            item.sublist.iter().for_each(|sublist| self.list(sublist, depth + 1));
        }
        self.out.end_to(outer);
    }

    fn table(&mut self, table: &Table) {
        let depth = self.out.depth();
        self.out.start("table", &[]);
        if self.dialect == Dialect::Documented {
            self.out.start("latest", &[]);
        }
        for cells in &table.rows {
            self.out.indent();
            self.out.start("tr", &[]);
            for cell in cells {
                let [columns, rows] = [cell.column_span, cell.row_span].map(|span| span.to_string());
                let mut spans = vec![("colspan", &*columns), ("rowspan", &*rows)];
                spans.retain(|&(_, span)| span != "1");
                self.out.start("td", &spans);
                cell.blocks.iter().for_each(|block| self.cell_block(block));
                self.out.end();
            }
            self.out.end();
        }
        self.out.end_to(depth);
    }

    fn cell_block(&mut self, block: &Block) {
        match block {
            Block::Paragraph(content) => {
                self.out.start("p", &[]);
                self.content(content, true);
                self.out.end();
            }
            Block::List(list) => self.list(list, 0),
            Block::Heading(..) | Block::Table(_) => unreachable!("a cell holds paragraphs and lists"),
        }
    }

    /// Writes inline content, with tracked changes marked if `shows_changes`, and otherwise accepted.
    fn content(&mut self, content: &[Inline], shows_changes: bool) {
        for inline in content {
            let depth = self.out.depth();
            match inline {
                Inline::Text(_, Presence::Deleted) if !shows_changes => {}
                Inline::Text(span, presence) => {
                    if shows_changes && *presence != Presence::Plain {
                        self.out.start(
                            if *presence == Presence::Deleted { "del" } else { "ins" },
                            &[("user", "editor")],
                        );
                    }
                    self.span(span);
                }
                Inline::LineBreak => self.out.empty("br", &[]),
                Inline::Note(blocks) => self.note(blocks),
                Inline::Frame(_) => unreachable!("it has no frames"),
            }
            self.out.end_to(depth);
        }
    }

    fn span(&mut self, span: &Span) {
        let link = span.link.as_deref().map(|link| vec![("href", link)]);
        let tags = [("a", link), ("b", span.is_bold.then(Vec::new)), ("i", span.is_italic.then(Vec::new))];
        let mut tags: Vec<_> =
            tags.into_iter().filter_map(|(name, attributes)| Some((name, attributes?))).collect();
        self.out.rng.shuffle(&mut tags);
        tags.iter().for_each(|(name, attributes)| self.out.start(name, attributes));
        self.out.text(&span.text);
    }

    fn note(&mut self, blocks: &[Block]) {
        let id = self.new_id();
        if self.dialect != Dialect::Documented {
            let [Block::Paragraph(content)] = blocks else { unreachable!("a note has one paragraph") };
            self.out.start("footnote", &[]);
            return self.content(content, true);
        }
        self.out.empty("footnote", &[("href", &id)]);
        if self.notes.iter().all(|note| note.id != id) {
            self.notes.push(Note { id, blocks: blocks.to_vec() });
        }
    }
}
