//! The lines that document events give.

use pulldoc::nodes::TextStyle;
use pulldoc::{Document, Event, Options, Tag};
use pulldoc_fuzzing::Flow;

use super::nesting::{Level, Nesting};
use super::{Line, Lines};
use crate::memory::Buffers;
use crate::read;

fn set_style(level: &mut Level, style: TextStyle<'_>) {
    level.style.is_bold = style.is_bold();
    level.style.is_italic = style.is_italic();
}

/// Panics on a warning, since nothing that is generated deserves one.
pub(super) fn lines(bytes: &[u8], options: &Options) -> Vec<Line> {
    let mut lines = Lines::default();
    let mut nesting = Nesting::new();
    let mut buffers = Buffers::default();
    let document = &mut Document::with_memory(bytes, buffers.memory(), options).unwrap();
    let read = read::visit(document, |event| match *event {
        Event::Start(Tag::Paragraph(paragraph) | Tag::Heading(paragraph)) => {
            let level = nesting.open();
            level.place.heading = paragraph.level();
            set_style(level, paragraph.style());
        }
        Event::Start(Tag::Run(run)) => set_style(nesting.open(), run.style()),
        Event::Start(Tag::Link(link)) => nesting.open().style.link = Some(link.target().into()),
        Event::Start(Tag::List(list)) => nesting.open_list(list.numbering().is_ordered(), 1),
        Event::Start(Tag::Item(item)) => nesting.open_item(item.number()),
        Event::Start(Tag::Row(_)) => nesting.open_row(),
        Event::Start(Tag::Cell(cell)) => {
            nesting.open_cell(cell.row_span() as usize, cell.column_span() as usize)
        }
        Event::Start(Tag::Note(_)) => nesting.open_flow(Flow::Note),
        Event::Start(Tag::Frame) => nesting.open_flow(Flow::Frame),
        Event::Start(_) => _ = nesting.open(),
        Event::End(tag) => {
            nesting.close();
            if tag.is_block() {
                lines.end();
            }
        }
        Event::Text(text) => {
            let level = nesting.top();
            lines.add(text, &level.style, &level.place);
        }
        Event::LineBreak => lines.break_at(&nesting.top().place),
        Event::Warning(warning) => panic!("{warning}"),
        _ => {}
    });
    read.map(|()| lines.lines).unwrap()
}
