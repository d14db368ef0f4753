//! Removes from a model whatever a format cannot represent.

use super::{Block, Inline, Item, List, Model, Presence, Table};

/// The features that one dialect of a format supports.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Capabilities {
    pub(crate) changes: bool,
    pub(crate) hidden_text: bool,
    /// The most paragraphs that a note may have, or 0 if there are no notes.
    pub(crate) note_paragraphs: usize,
    /// How many cells may enclose a frame's anchor, or `None` if there are no frames.
    pub(crate) frame_depth: Option<usize>,
    /// How many cells and frames may enclose a table.
    pub(crate) table_depth: usize,
    pub(crate) lists_in_cells: bool,
    /// The format stores each item's number, or the number at which counting starts.
    pub(crate) item_numbers: bool,
    /// A frame is stored after its paragraph, and so follows that paragraph's notes.
    pub(crate) frames_come_last: bool,
    /// Links can lead only to manual pages, not to the web.
    pub(crate) only_manual_links: bool,
    /// A run of spaces and tabs reads as one space, or as none at either end of a line.
    pub(crate) collapses_space: bool,
}

impl Capabilities {
    pub(crate) const ALL: Self = Self {
        changes: true,
        hidden_text: true,
        note_paragraphs: usize::MAX,
        frame_depth: Some(usize::MAX),
        table_depth: usize::MAX,
        lists_in_cells: true,
        item_numbers: true,
        frames_come_last: false,
        only_manual_links: false,
        collapses_space: false,
    };

    pub(crate) fn restrict(self, model: &Model) -> Model {
        Model { blocks: self.blocks(model.blocks.clone(), 0) }
    }

    /// Restricts each block. A list or a table that is not allowed at this depth is replaced by its content.
    fn blocks(self, blocks: Vec<Block>, depth: usize) -> Vec<Block> {
        let mut restricted = Vec::new();
        for block in blocks {
            match block {
                Block::Paragraph(content) => restricted.push(Block::Paragraph(self.content(content, depth))),
                Block::Heading(level, content) => {
                    restricted.push(Block::Heading(level, self.content(content, depth)))
                }
                Block::List(list) if depth == 0 || self.lists_in_cells => {
                    restricted.push(Block::List(self.list(list, depth)))
                }
                Block::List(list) => restricted.extend(self.blocks(list.into_blocks(), depth)),
                Block::Table(mut table) if depth <= self.table_depth => {
                    for cell in table.rows.iter_mut().flatten() {
                        cell.blocks = self.blocks(std::mem::take(&mut cell.blocks), depth + 1);
                    }
                    restricted.push(Block::Table(table));
                }
                Block::Table(table) => restricted.extend(self.blocks(table.into_blocks(), depth)),
            }
        }
        restricted
    }

    fn list(self, list: List, depth: usize) -> List {
        let item = |Item { content, sublist }| Item {
            content: self.content(content, depth),
            sublist: sublist.map(|sublist| self.list(sublist, depth)),
        };
        List { items: list.items.into_iter().map(item).collect(), ..list }
    }

    fn content(self, content: Vec<Inline>, depth: usize) -> Vec<Inline> {
        let mut restricted: Vec<_> =
            content.into_iter().filter_map(|inline| self.inline(inline, depth)).collect();
        // A frame at the start of a paragraph could be read before or after it, so move such frames to the end.
        let is_frame = |inline: &Inline| matches!(inline, Inline::Frame(_));
        if self.frames_come_last || restricted.first().is_some_and(is_frame) {
            restricted.sort_by_key(is_frame);
        }
        restricted
    }

    fn inline(self, inline: Inline, depth: usize) -> Option<Inline> {
        match inline {
            Inline::Text(_, Presence::Deleted) if !self.changes => None,
            Inline::Text(_, Presence::Hidden) if !self.hidden_text => None,
            Inline::Text(mut span, presence) => {
                if self.only_manual_links {
                    span.link = span.link.map(|link| {
                        format!("man:{}", link.replace(|character: char| !character.is_alphanumeric(), ""))
                    });
                }
                let is_kept = presence != Presence::Inserted || self.changes;
                Some(Inline::Text(span, if is_kept { presence } else { Presence::Plain }))
            }
            Inline::LineBreak => Some(inline),
            Inline::Note(mut blocks) => {
                blocks.truncate(self.note_paragraphs);
                (self.note_paragraphs > 0).then(|| Inline::Note(self.blocks(blocks, depth + 1)))
            }
            Inline::Frame(blocks) => {
                (Some(depth) <= self.frame_depth).then(|| Inline::Frame(self.blocks(blocks, depth + 1)))
            }
        }
    }
}

impl List {
    /// The items as paragraphs, each followed by its sublist.
    pub(super) fn into_blocks(self) -> Vec<Block> {
        let blocks = |item: Item| [Some(Block::Paragraph(item.content)), item.sublist.map(Block::List)];
        self.items.into_iter().flat_map(blocks).flatten().collect()
    }
}

impl Table {
    /// The content of the cells, in reading order.
    pub(super) fn into_blocks(self) -> Vec<Block> {
        self.rows.into_iter().flatten().flat_map(|cell| cell.blocks).collect()
    }
}
