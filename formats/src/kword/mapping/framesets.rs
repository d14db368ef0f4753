//! Framesets: which are shown and where, tables made of them, pictures and bookmarks.

use pulldoc_core::StartTag;

use super::super::values::{FrameInfo, FrameType, HeaderPages};
use super::super::vocabulary::{self as kword, Element};
use super::{Mapper, Pass, space};
use crate::arena::{Lane, records};
use crate::event::TagEnd;
use crate::event::style::Style;
use crate::event::tape::Recording;
use crate::mapping::{Builder, Str};
use crate::value::Length;

// The marks of a frameset's recording, whose `next` is the number of the frameset that has the name.
const ANCHORED: u8 = 1;
/// Anchored in something that is shown.
const WANTED: u8 = 2;
const PICTURE: u8 = 4;

records! {
    /// A table's recording has the last of its cells as `next`, and each cell's has the one before.
    struct Cell {
        recording: Recording,
        place: [u32; 2],
        size: [u32; 2],
        background: u32,
        is_header: u32,
    }

    /// Its space is the frameset's node, and its key the paragraph's number. More bookmarks there follow `next`.
    struct Bookmark {
        name: u32,
        next: u32,
    }
}

#[derive(Default)]
pub(super) struct Framesets {
    pub(super) needs_recording: bool,
    /// For headers and then footers: whether there are any, and which pages have their own.
    has_margins: [bool; 2],
    margin_pages: [Option<HeaderPages>; 2],
    /// How many have started in this pass.
    count: u32,
    has_seen_body: bool,
    bookmarks: u32,
    // Of the current one:
    depth: u32,
    node: u32,
    cell: u32,
    pub(super) paragraphs: u32,
    is_shown: bool,
    has_frame: bool,
    size: [Option<Length>; 2],
    picture: u32,
}

impl Framesets {
    pub(super) fn begin_pass(&mut self) {
        (self.count, self.depth, self.has_seen_body) = (0, 0, false);
    }

    pub(super) fn is_open(&self) -> bool {
        self.depth != 0
    }

    /// `None` for a frameset that is no header or footer.
    fn margin(&self, info: FrameInfo) -> Option<(TagEnd, bool)> {
        use HeaderPages::*;
        let index = (info as usize).checked_sub(1).filter(|&index| index < 6)?;
        let pages = self.margin_pages[index / 3].unwrap_or(Same);
        let is_used =
            [matches!(pages, FirstEvenOdd | First), matches!(pages, FirstEvenOdd | EvenOdd), true][index % 3];
        Some(([TagEnd::Header, TagEnd::Footer][index / 3], is_used && self.has_margins[index / 3]))
    }
}

pub(super) fn is_picture(node: u32, out: &Builder<'_>) -> bool {
    out.get::<Recording>(node).marks & PICTURE != 0
}

/// The recording of the table or frameset with this name.
pub(super) fn anchored(name: Option<&str>, out: &Builder<'_>) -> u32 {
    let find = |space| Some(out.find(space, name.unwrap_or_default())).filter(|&node| node != 0);
    find(space::TABLES).or(find(space::FRAMESETS)).unwrap_or(0)
}

/// A string that reads as the picture's member name once the picture list has given one.
pub(super) fn picture_name(element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) -> u32 {
    if element == Element::FileName {
        return out.intern(kword::FileName(*tag).value().unwrap_or_default());
    }
    let key = kword::Key(*tag);
    let file = out.intern(key.file_name().unwrap_or_default());
    // Two pictures may share a file name, and then differ in their time.
    let time =
        [key.year(), key.month(), key.day(), key.hour(), key.minute(), key.second(), key.millisecond()];
    let time =
        time.into_iter().fold(0u32, |hash, part| hash.wrapping_mul(61).wrapping_add(part.unwrap_or(0)));
    let exact = out.numbered_entry::<u32>(file.max(space::BOOKMARKS + 1), time);
    if let Some(member) = key.name() {
        let member = out.intern(member.trim_start_matches("tar:").trim_start_matches('/'));
        [exact, file].into_iter().filter(|&node| node != member).for_each(|node| out.redirect(node, member));
    }
    if out.get::<u32>(exact) == 0 { file } else { exact }
}

/// Records each table from its cells.
pub(super) fn assemble_tables(out: &mut Builder<'_>) {
    for index in 0..out.arena.len(Lane::Leftovers) / 4 {
        let table = out.arena.get(Lane::Leftovers, index * 4);
        let Recording { next: mut node, end: 0, .. } = out.get(table) else { continue };
        out.arena.clear(Lane::Records);
        while node != 0 {
            let cell: Cell = out.get(node);
            out.arena.push_record(Lane::Records, &[cell.place[0], cell.place[1], node].map(u32::to_be));
            node = cell.recording.next;
        }
        out.arena.bytes_mut(Lane::Records).as_chunks_mut::<12>().0.sort_unstable();
        out.depth = 1;
        out.record(table);
        out.plain_block(TagEnd::Table);
        out.depth = 2;
        for at in (8..out.arena.len(Lane::Records)).step_by(12) {
            let node = u32::from_be(out.arena.get(Lane::Records, at));
            let cell: Cell = out.get(node);
            out.cell_at(cell.place, cell.size, cell.is_header != 0, cell.background);
            out.play(node);
            out.close_element();
        }
        out.close_all();
    }
}

impl Mapper {
    /// The elements, outside paragraphs or in the survey, that bear on what is shown.
    pub(super) fn start_frameset_part(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) {
        let sets = &mut self.framesets;
        match element {
            Element::Paper => {
                sets.margin_pages =
                    [kword::Paper(*tag).header_pages(), kword::Paper(*tag).footer_pages()].map(Some)
            }
            Element::Attributes => {
                sets.has_margins =
                    [kword::Attributes(*tag).has_header(), kword::Attributes(*tag).has_footer()]
            }
            Element::Frameset if sets.depth == 0 => self.start_frameset(&kword::Frameset(*tag), out),
            Element::Frame if !core::mem::replace(&mut sets.has_frame, true) => {
                let frame = kword::Frame(*tag);
                let between = |from: Option<Length>, to: Option<Length>| {
                    Some(Length::from_points(to?.points() - from?.points()))
                };
                sets.size = [between(frame.left(), frame.right()), between(frame.top(), frame.bottom())];
                let background =
                    frame.background().filter(|color| [color.red, color.green, color.blue] != [255; 3]);
                out.update(sets.cell, |cell: &mut Cell| {
                    cell.background = background.map_or(0, |color| Style::pack(Some(color)))
                });
            }
            Element::Key | Element::FileName => sets.picture = picture_name(element, tag, out),
            Element::Anchor | Element::Footnote if self.pass == Pass::Survey => {
                let name = kword::Anchor(*tag).instance().or(kword::Footnote(*tag).frameset());
                let (node, marks) = (
                    out.recording(space::FRAMESETS, name.into()),
                    if sets.is_shown { ANCHORED | WANTED } else { ANCHORED },
                );
                out.update(node, |recording: &mut Recording| recording.marks |= marks);
                sets.needs_recording = true;
            }
            Element::Bookmark => {
                let tag = kword::Bookmark(*tag);
                let frameset = out.recording(space::FRAMESETS, tag.frameset().into());
                let first =
                    out.numbered_entry::<Bookmark>(frameset.max(space::BOOKMARKS + 1), tag.start_paragraph());
                sets.bookmarks += 1;
                let (node, name) = (
                    out.numbered_entry::<Bookmark>(space::BOOKMARKS, sets.bookmarks),
                    out.intern(tag.name().unwrap_or_default()),
                );
                let next = out.get::<Bookmark>(first).next;
                out.update(node, |bookmark| *bookmark = Bookmark { name, next });
                out.update(first, |first: &mut Bookmark| first.next = node);
            }
            _ => {}
        }
    }

    pub(super) fn give_bookmarks(&self, out: &mut Builder<'_>) {
        let first = if self.framesets.node == 0 {
            0
        } else {
            out.find_numbered(self.framesets.node, self.framesets.paragraphs)
        };
        let mut bookmark: Bookmark = out.get(first);
        // Of several framesets with one name, the first has the bookmarks.
        out.update(first, |first: &mut Bookmark| first.next = 0);
        while bookmark.next != 0 {
            bookmark = out.get(bookmark.next);
            out.bookmark(Str::Stored(bookmark.name), false);
        }
    }

    fn start_frameset(&mut self, tag: &kword::Frameset<'_>, out: &mut Builder<'_>) {
        let sets = &mut self.framesets;
        sets.count += 1;
        (sets.cell, sets.paragraphs, sets.has_frame, sets.size, sets.picture) = (0, 0, false, [None; 2], 0);
        (self.paragraph.chapters, self.paragraph.lists) = Default::default();
        let (margin, table) = (sets.margin(tag.frame_info()), tag.table().filter(|name| !name.is_empty()));
        let is_visible = tag.visible() && out.find_numbered(space::FRAMELESS, sets.count) == 0;
        let is_picture =
            matches!(tag.frame_type(), FrameType::Picture | FrameType::Clipart | FrameType::HorizontalLine);
        sets.is_shown = match margin {
            Some((_, is_used)) => is_used && is_visible && out.options.headers_footers,
            None => is_visible || out.options.hidden,
        };
        sets.node = tag.name().map_or(0, |name| out.recording(space::FRAMESETS, name.into()));
        let table_node = table.map_or(0, |name| out.recording(space::TABLES, name.into()));
        let count = sets.count;
        if self.pass == Pass::Survey {
            sets.needs_recording |= table.is_some();
            out.update(sets.node, |recording: &mut Recording| {
                if recording.next == 0 && table.is_none() {
                    (recording.next, recording.marks) =
                        (count, recording.marks | if is_picture { PICTURE } else { 0 });
                }
            });
            sets.depth = out.depth;
            return;
        }
        let own: Recording = out.get(sets.node);
        let marks =
            table.map_or(own.marks, |name| out.get::<Recording>(out.find(space::FRAMESETS, name)).marks);
        let is_anchored = marks & ANCHORED != 0 && (table.is_some() || own.next == count && margin.is_none());
        let is_recorded = is_anchored || table.is_some();
        if self.pass == Pass::Body && table.is_some() && !is_anchored {
            out.play(table_node);
        }
        // What only a header or hidden text refers to is left out with it.
        if !sets.is_shown || is_recorded != (self.pass == Pass::Record) || is_anchored && marks & WANTED == 0
        {
            return out.skip();
        }
        sets.depth = out.depth;
        if table.is_some() {
            sets.cell = out.numbered_entry::<Cell>(space::CELLS, count);
            let (cell, mut next) = (sets.cell, 0);
            out.update(table_node, |table: &mut Recording| next = core::mem::replace(&mut table.next, cell));
            let (place, size) = ([tag.row(), tag.column()], [tag.rows(), tag.columns()]);
            let recording = Recording { next, ..Recording::default() };
            out.update(cell, |cell| {
                *cell = Cell { recording, place, size, background: 0, is_header: tag.removable().into() }
            });
            if next == 0 {
                out.play_last(table_node);
            }
            out.record(cell);
        } else if is_anchored {
            out.play_last(sets.node);
            if is_picture { out.record_inline(sets.node) } else { out.record(sets.node) }
        }
        let is_note = is_anchored && tag.frame_info() == FrameInfo::Footnote;
        let is_body = !is_recorded
            && !is_picture
            && is_visible
            && margin.is_none()
            && !core::mem::replace(&mut sets.has_seen_body, true);
        if !is_visible {
            out.conceal();
        }
        match margin {
            Some((kind, _)) => out.plain_block(kind),
            None if is_body || is_note || is_picture || table.is_some() => {
                _ = out.scope(crate::mapping::Kind::SCOPE, &Style::default())
            }
            None => out.plain_block(TagEnd::Frame),
        }
    }

    pub(super) fn end_frameset(&mut self, out: &mut Builder<'_>) {
        let sets = &mut self.framesets;
        if sets.depth != out.depth {
            return;
        }
        if self.pass == Pass::Survey && !sets.has_frame {
            out.numbered_entry::<()>(space::FRAMELESS, sets.count);
        } else if self.pass != Pass::Survey && sets.picture != 0 {
            out.image(Str::Stored(sets.picture), "".into(), sets.size);
        }
        sets.depth = 0;
    }
}
