//! Writes a model in CDE's Semantic Delivery Language, which is SGML. Each heading starts a page.

use std::fmt::Write;

use super::SpelledFile;
use crate::markup::{Attributes, Encoding};
use crate::model::{Block, Capabilities, Inline, List, Model, Span, Table};
use crate::pack::lzw_piece;
use crate::rng::{Rng, SplitMix64};

const CAPABILITIES: Capabilities = Capabilities {
    changes: false,
    hidden_text: false,
    note_paragraphs: 0,
    frame_depth: None,
    only_manual_links: true,
    collapses_space: true,
    ..Capabilities::ALL
};

/// Spare bytes for a compressed header. Its space is measured with all page offsets zero, and the real offsets may
/// compress less well.
const SLACK: usize = 64;

pub(crate) fn spell(model: &Model, mut rng: SplitMix64) -> SpelledFile {
    let model = CAPABILITIES.restrict(model);
    let is_compressed = rng.one_in(2);
    let prefers_latin1 = rng.one_in(2);
    let mut writer = Writer {
        is_lower_case: rng.one_in(4),
        rng,
        out: String::new(),
        ids: 0,
        links: Vec::new(),
        bullet: None,
    };
    let pages: Vec<_> = model
        .blocks
        .chunk_by(|_, next| !matches!(next, Block::Heading(..)))
        .map(|blocks| writer.page(blocks))
        .collect();

    let is_latin1 = prefers_latin1
        && pages
            .iter()
            .flat_map(|page| page.markup.chars())
            .all(|character| Encoding::Latin1.can_encode(character));
    let encoding = if is_latin1 { Encoding::Latin1 } else { Encoding::Utf8 };
    let piece = |markup: &str| {
        let bytes = encoding.encode(markup);
        if is_compressed { lzw_piece(&bytes, 16) } else { bytes }
    };
    let pieces: Vec<_> = pages.iter().map(|page| piece(&page.markup)).collect();
    let header = |offsets: &[usize]| piece(&header(&pages, offsets, encoding));
    let header_capacity =
        header(&vec![0; pages.len()]).len() + if is_compressed { SLACK + 8 * pages.len() } else { 0 };
    let offsets: Vec<_> = pieces
        .iter()
        .scan(header_capacity, |at, piece| Some(std::mem::replace(at, *at + piece.len())))
        .collect();
    let mut bytes = header(&offsets);
    debug_assert!(bytes.len() <= header_capacity);
    bytes.resize(header_capacity, 0xFF);
    bytes.extend(pieces.concat());
    bytes.extend(b"</SDLDOC>\n");
    SpelledFile { bytes, extension: "sdl", model, capabilities: CAPABILITIES }
}

struct Page {
    id: String,
    level: u8,
    markup: String,
}

fn header(pages: &[Page], offsets: &[usize], encoding: Encoding) -> String {
    let id = |(page, offset): (&Page, &usize)| {
        format!(
            "<ID TYPE=\"VIRPAGE\" RID=\"{}\" RLEVEL=\"{}\" OFFSET=\"{offset:07}\">\n",
            page.id, page.level
        )
    };
    format!(
        "<SDLDOC PUB-ID=\"test\" DOC-ID=\"test\" TIMESTMP=\"0\" FIRST-PAGE=\"{}\" LANGUAGE=\"C\" CHARSET=\"{}\" SDLDTD=\"1.1.1\">\n\
         <VSTRUCT DOC-ID=\"test\">\n<LOIDS COUNT=\"{}\">\n{}</LOIDS>\n<TOSS COUNT=\"4\">\n\
         <KEYSTYLE CLASS=\"TERM\" WEIGHT=\"BOLD\">\n<KEYSTYLE CLASS=\"EMPH\" SSI=\"LOUD\" WEIGHT=\"BOLD\">\n\
         <KEYSTYLE CLASS=\"EMPH\" SSI=\"SLANTED\" SLANT=\"ITALIC\">\n<KEYSTYLE CLASS=\"BOOK\" SLANT=\"ITALIC\">\n</TOSS>\n</VSTRUCT>\n",
        pages[0].id,
        encoding.label(),
        pages.len(),
        pages.iter().zip(offsets).map(id).collect::<String>(),
    )
}

struct Link {
    id: String,
    manual_page: String,
}

struct Writer {
    rng: SplitMix64,
    is_lower_case: bool,
    out: String,
    ids: usize,
    /// The links of the current page.
    links: Vec<Link>,
    /// The id of the block that holds this page's bullet. Later items refer to the same block.
    bullet: Option<String>,
}

impl Writer {
    fn new_id(&mut self) -> String {
        self.ids += 1;
        format!("SDL-RESERVED{}", self.ids)
    }

    fn name(&self, name: &str) -> String {
        if self.is_lower_case { name.to_lowercase() } else { name.into() }
    }

    fn start(&mut self, name: &str, attributes: &Attributes<'_>) {
        self.out += &format!("<{}", self.name(name));
        for (name, value) in attributes {
            let quote = self.rng.pick(&['"', '"', '"', '\'']);
            let _ = write!(self.out, " {}={quote}{value}{quote}", self.name(name));
        }
        self.out.push('>');
    }

    fn end(&mut self, name: &str) {
        self.out += &format!("</{}>", self.name(name));
    }

    /// Writes a structural start tag, followed by a line end.
    fn start_line(&mut self, name: &str, attributes: &Attributes<'_>) {
        self.start(name, attributes);
        self.out.push('\n');
    }

    fn end_line(&mut self, name: &str) {
        self.end(name);
        self.out.push('\n');
    }

    fn page(&mut self, mut blocks: &[Block]) -> Page {
        self.bullet = None;
        let id = format!("PAGE{}", self.ids);
        self.ids += 1;
        let level = if let Block::Heading(level, _) = blocks[0] { level } else { 1 };
        self.start_line("VIRPAGE", &[("ID", &id), ("LEVEL", &level.to_string()), ("DOC-ID", "test")]);
        if let Block::Heading(_, content) = &blocks[0] {
            self.start("HEAD", &[]);
            self.content(content);
            self.end_line("HEAD");
            blocks = &blocks[1..];
        }
        let head = std::mem::take(&mut self.out);
        blocks.iter().for_each(|block| _ = self.block(block, "TEXT"));
        let body = std::mem::replace(&mut self.out, head);
        if !self.links.is_empty() {
            self.start_line("SNB", &[]);
            for link in std::mem::take(&mut self.links) {
                self.start_line("MAN-PAGE", &[("ID", &link.id), ("XID", &link.manual_page)]);
            }
            self.end_line("SNB");
        }
        self.out += &body;
        self.end_line("VIRPAGE");
        Page { id, level, markup: std::mem::take(&mut self.out) }
    }

    /// Writes a block, and returns its id.
    fn block(&mut self, block: &Block, class: &str) -> String {
        match block {
            Block::Paragraph(content) => {
                self.text_block(&[("CLASS", class)], |writer| writer.content(content))
            }
            Block::Heading(..) => unreachable!("a heading starts a page"),
            Block::List(list) => self.list(list),
            Block::Table(table) => self.table(table),
        }
    }

    fn text_block(&mut self, attributes: &Attributes<'_>, content: impl FnOnce(&mut Self)) -> String {
        let id = self.new_id();
        self.start_line("BLOCK", &[&[("ID", id.as_str())], attributes].concat());
        self.start("P", &[]);
        content(self);
        self.end_line("P");
        self.end_line("BLOCK");
        id
    }

    /// Writes a `FORM`, and returns its id. `cells` writes the cells, and returns their ids row by row.
    fn form(
        &mut self,
        attributes: &Attributes<'_>,
        cells: impl FnOnce(&mut Self) -> Vec<Vec<String>>,
    ) -> String {
        let id = self.new_id();
        self.start_line("FORM", &[&[("ID", id.as_str())], attributes].concat());
        self.start_line("FDATA", &[]);
        let rows = cells(self);
        self.end_line("FDATA");
        self.start_line("FSTYLE", &[("NCOLS", &rows[0].len().to_string())]);
        rows.iter().for_each(|row| self.start_line("FROWVEC", &[("CELLS", &row.join(" "))]));
        self.end_line("FSTYLE");
        self.end_line("FORM");
        id
    }

    /// Writes blocks one below the other, as one cell of a form, and returns the cell's id.
    fn column(&mut self, class: &str, blocks: &[Block]) -> String {
        match blocks {
            [paragraph @ Block::Paragraph(_)] if self.rng.one_in(2) => self.block(paragraph, class),
            _ => self.form(&[("CLASS", class)], |writer| {
                blocks.iter().map(|block| vec![writer.block(block, "TEXT")]).collect()
            }),
        }
    }

    fn list(&mut self, list: &List) -> String {
        let kind = if list.is_ordered { "ORDER-TIGHT" } else { "MARKED-LOOSE" };
        self.form(&[("CLASS", "LIST"), ("SSI", kind)], |writer| {
            let mut rows = Vec::new();
            for (index, item) in list.items.iter().enumerate() {
                let marker = writer.marker(list.is_ordered.then_some(index + 1));
                let mut blocks = vec![Block::Paragraph(item.content.clone())];
                blocks.extend(item.sublist.clone().map(Block::List));
                rows.push(vec![marker, writer.column("ITEM", &blocks)]);
            }
            rows
        })
    }

    fn marker(&mut self, number: Option<usize>) -> String {
        if let Some(number) = number {
            return self.text_block(&[("CLASS", "ITEM")], |writer| writer.out += &format!("{number}."));
        }
        if self.bullet.is_none() {
            let bullet = |writer: &mut Self| writer.start("SPC", &[("NAME", "[bull  ]")]);
            self.bullet = Some(self.text_block(&[("CLASS", "ITEM"), ("TIMING", "ASYNC")], bullet));
        }
        self.bullet.clone().unwrap_or_default()
    }

    fn table(&mut self, table: &Table) -> String {
        self.form(&[("CLASS", "TABLE")], |writer| {
            // The `FROWVEC` rows position the cells by id, so the cells may be written in any order.
            let mut cells: Vec<_> = table.cells().map(|(_, cell)| cell).enumerate().collect();
            if writer.rng.one_in(2) {
                writer.rng.shuffle(&mut cells);
            }
            let mut ids = vec![String::new(); cells.len()];
            for (index, cell) in cells {
                ids[index] = writer.column("CELL", &cell.blocks);
            }
            let row =
                |row| (0..table.columns).map(|column| ids[table.covering(row, column)].clone()).collect();
            (0..table.rows.len()).map(row).collect()
        })
    }

    fn content(&mut self, content: &[Inline]) {
        for inline in content {
            match inline {
                Inline::Text(span, _) => self.span(span),
                Inline::LineBreak => self.out += "&\n",
                Inline::Note(_) | Inline::Frame(_) => unreachable!("it has no notes or frames"),
            }
        }
    }

    fn span(&mut self, span: &Span) {
        if let Some(link) = &span.link {
            let id = format!("LINK{}", self.new_id());
            self.start("LINK", &[("RID", &id)]);
            self.links.push(Link { id, manual_page: link.trim_start_matches("man:").into() });
        }
        let bold = self.rng.pick(&[&[("CLASS", "TERM")][..], &[("CLASS", "EMPH"), ("SSI", "LOUD")]]);
        let italic = self.rng.pick(&[&[("CLASS", "BOOK")][..], &[("CLASS", "EMPH"), ("SSI", "SLANTED")]]);
        let keys: Vec<_> =
            [span.is_bold.then_some(bold), span.is_italic.then_some(italic)].into_iter().flatten().collect();
        keys.iter().for_each(|key| self.start("KEY", key));
        let mut last = ' ';
        for character in span.text.chars() {
            match character {
                '<' if self.rng.one_in(2) => self.start("SPC", &[("NAME", "[lt    ]")]),
                '\u{A0}' if self.rng.one_in(2) => self.start("SPC", &[("NAME", "[nbsp  ]")]),
                '<' | '&' => self.out.extend(['&', character]),
                // Use a line end for a space only after a digit: between two Chinese characters it may not read as one.
                ' ' if last.is_ascii_digit() && self.rng.one_in(4) => self.out.push('\n'),
                _ => self.out.push(character),
            }
            last = character;
        }
        keys.iter().for_each(|_| self.end("KEY"));
        if span.link.is_some() {
            self.end("LINK");
        }
    }
}
