//! Blocks and forms. A form is a grid that stands for a table, a list or a plain group. Its cells (`fdata`) come first,
//! and its rows (`frowvec`) then name them by id. So each cell is recorded, and played in grid order when the form
//! ends.

use pulldoc_core::{Error, ErrorKind, StartTag};

use super::super::parser::normalize_id;
use super::super::values::{BlockClass, Timing};
use super::super::vocabulary::{self as sdl, Element};
use super::layout::LayoutState;
use super::markers::{CellPrefix, read_number};
use super::{CELLS, FORM_PARTS, Inherited, Mapper, toss};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::event::nodes::{Numbering, SectionKind};
use crate::value::{Alignment, strip_prefix_ignoring_case};

records! {
    pub(super) struct FormCell: Recording as recording {
        is_open: bool,
        is_placed: bool,
        /// Whether the cell's class is `cell`, which marks a table.
        is_of_table: bool,
        /// Whether the block is shown only where a row names it, like a bullet that several list items share.
        is_async: bool,
        prefix: CellPrefix,
    }

    /// What the first column of a form's rows holds, if its class makes it a list.
    enum FormListKind { NoList, Markers, Terms }

    /// A block or a form.
    pub(super) struct OpenBlock {
        is_form: bool,
        list: FormListKind,
        /// The block's recording, if it is a cell of another form.
        cell: Option<Id<FormCell>>,
        /// The index in [`FORM_PARTS`] of the form's first [`FormPart`].
        first_part: u32,
    }

    pub(super) struct OpenFormData {}

    enum FormPartKind { Child, Row, HeaderRow, CellRef, Alignments }
}

impl OpenBlock {
    /// Whether the block is in the grid of another form.
    pub(super) fn is_cell(&self) -> bool {
        self.cell.is_some()
    }
}

/// A cell or row of an open form. [`FORM_PARTS`] lists them in file order.
#[derive(Clone, Copy)]
pub(super) enum FormPart {
    /// A cell that is a child of the form's `fdata`.
    Child(Id<FormCell>),
    /// A `frowvec`. It is followed by `len` [`FormPart::CellRef`]s.
    Row { is_header: bool, len: u32 },
    /// A cell that a row names.
    CellRef(Id<FormCell>),
    /// The [alignments](toss::TossStyle::column_alignments) of the form's columns. If it has any, this is its first
    /// part.
    Alignments(Id<StrSpan>),
}

impl Record for FormPart {
    const SIZE: usize = FormPartKind::SIZE + u32::SIZE;

    fn read(bytes: &[u8]) -> Self {
        let rest = &bytes[FormPartKind::SIZE..];
        match FormPartKind::read(bytes) {
            FormPartKind::Child => Self::Child(Id::read(rest)),
            FormPartKind::CellRef => Self::CellRef(Id::read(rest)),
            FormPartKind::Alignments => Self::Alignments(Id::read(rest)),
            kind => Self::Row { is_header: kind == FormPartKind::HeaderRow, len: u32::read(rest) },
        }
    }

    fn write(&self, bytes: &mut [u8]) {
        let (kind, rest) = bytes.split_at_mut(FormPartKind::SIZE);
        match self {
            Self::Child(_) => FormPartKind::Child,
            Self::CellRef(_) => FormPartKind::CellRef,
            Self::Alignments(_) => FormPartKind::Alignments,
            Self::Row { is_header: true, .. } => FormPartKind::HeaderRow,
            Self::Row { .. } => FormPartKind::Row,
        }
        .write(kind);
        match self {
            Self::Child(cell) | Self::CellRef(cell) => cell.write(rest),
            Self::Row { len, .. } => len.write(rest),
            Self::Alignments(alignments) => alignments.write(rest),
        }
    }
}

/// The cells that one row vector names.
#[derive(Clone, Copy)]
struct FormRow {
    /// The index in [`FORM_PARTS`] of the row's first [`FormPart::CellRef`].
    start: u32,
    len: u32,
    is_header: bool,
}

impl FormRow {
    /// Copies the rows of the form whose parts begin at `first_part` to the end of [`FORM_PARTS`], without the children
    /// between them, so that finding the next row takes one step. Returns the first row.
    fn gather(first_part: u32, out: &mut Builder<'_>) -> Option<Self> {
        let end = FORM_PARTS.len(out);
        for index in first_part..end {
            if let Some(part @ (FormPart::Row { .. } | FormPart::CellRef(_))) = FORM_PARTS.get(index, out) {
                FORM_PARTS.push(&part, out);
            }
        }
        Self::at(end, out)
    }

    fn at(index: u32, out: &Builder<'_>) -> Option<Self> {
        match FORM_PARTS.get(index, out)? {
            FormPart::Row { is_header, len } if !out.has_failed() => {
                Some(Self { start: index + 1, len, is_header })
            }
            _ => None,
        }
    }

    fn next(&self, out: &Builder<'_>) -> Option<Self> {
        Self::at(self.start + self.len, out)
    }

    fn cell(self, column: u32, out: &Builder<'_>) -> Option<Id<FormCell>> {
        match FORM_PARTS.get(self.start + column, out)? {
            FormPart::CellRef(cell) if column < self.len => Some(cell),
            _ => None,
        }
    }

    fn place_cells(self, out: &mut Builder<'_>) {
        (0..self.len).for_each(|column| place_cell(self.cell(column, out), out));
    }

    /// Visits this row and each after it.
    fn for_each(self, out: &mut Builder<'_>, mut visit: impl FnMut(Self, &mut Builder<'_>)) {
        let mut next = Some(self);
        while let Some(row) = next {
            visit(row, out);
            next = row.next(out);
        }
    }
}

/// Plays a cell, unless it has been played already. A cell that contains the form that names it gives a warning.
fn place_cell(id: Option<Id<FormCell>>, out: &mut Builder<'_>) {
    let Some(id) = id else { return };
    let cell = out.store().get(id);
    if cell.is_open {
        let warning = Error::new(ErrorKind::Cycle).with_message("a form is among its own cells");
        let warning = warning.with_detail(out.store().read(out.store().key(id)));
        out.warn().of(warning);
    } else if !cell.is_placed {
        out.store_mut().set(id, &FormCell { is_placed: true, ..cell });
        out.tape().play(id.base());
    }
}

fn add_row(row: &sdl::RowVector<'_>, out: &mut Builder<'_>) {
    let names = row.cells().split_ascii_whitespace();
    FORM_PARTS.push(&FormPart::Row { is_header: row.is_header(), len: names.clone().count() as u32 }, out);
    for name in names {
        let cell = out.store_mut().entry(CELLS, normalize_id(Some(name)).as_str());
        FORM_PARTS.push(&FormPart::CellRef(cell), out);
    }
}

/// Records the current block as a cell of the open form.
fn record_cell(name: &str, tag: &sdl::Block<'_>, out: &mut Builder<'_>) -> Id<FormCell> {
    let named = out.store_mut().entry(CELLS, name);
    let earlier = out.store().get(named);
    // A cell whose id is missing or already taken cannot be named by a row, so it is played after the grid.
    let is_taken = name.is_empty() || earlier.recording.is_recorded() || earlier.is_open;
    let id = if is_taken { out.store_mut().anonymous() } else { named };
    out.store_mut().update(id, |cell| {
        cell.is_open = true;
        cell.is_placed = false;
        cell.is_of_table = tag.class() == BlockClass::Cell;
        cell.is_async = tag.timing() == Timing::Async;
    });
    FORM_PARTS.push(&FormPart::Child(id), out);
    out.tape().record(id.base());
    id
}

impl Mapper {
    pub(super) fn start_form_element(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let is_form = |block: Option<OpenBlock>| block.is_some_and(|block| block.is_form);
        match element {
            Element::FormData if is_form(out.scope().parent_state()) => out.open(OpenFormData {}),
            Element::RowVector if is_form(out.scope().state()) => add_row(&sdl::RowVector(*tag), out),
            Element::Block | Element::Form => self.start_block(element, &sdl::Block(*tag), out),
            _ => {}
        }
    }

    fn start_block(&mut self, element: Element, tag: &sdl::Block<'_>, out: &mut Builder<'_>) {
        let name = normalize_id(tag.id());
        let inherited: Inherited = out.scope().inherited();
        let class = tag.class();
        let cell = out.scope().parent_state::<OpenFormData>().map(|_| record_cell(&name, tag, out));
        if cell.is_some() {
            self.cell_prefix = CellPrefix::default();
        }
        out.end_implicit_paragraph();
        out.aside();
        out.set_inherited(inherited);
        if cell.is_some() {
            self.bookmark_cell(&name, out)
        } else {
            self.bookmark_id(&name, true, out)
        }
        let list = match tag.ssi().unwrap_or_default() {
            _ if class != BlockClass::List => FormListKind::NoList,
            ssi if ["MARKED", "BULLET", "ORDER"]
                .iter()
                .any(|word| strip_prefix_ignoring_case(ssi, word).is_some()) =>
            {
                FormListKind::Markers
            }
            _ => FormListKind::Terms,
        };
        let block =
            OpenBlock { is_form: element == Element::Form, list, cell, first_part: FORM_PARTS.len(out) };
        self.open_forms += u32::from(block.is_form);
        out.open(block);
        out.set_inherited(Inherited { level: tag.level().unwrap_or(inherited.level), class, ..inherited });
        let mut found = toss::find(toss::StyleClass::Form(class), tag.ssi(), out);
        super::set_language(&mut found.style, tag.raw(), out);
        out.restyle(&found.style);
        if HAS_FIDELITY && block.is_form && !found.column_alignments().is_empty() {
            let alignments = out.store_mut().anonymous();
            out.store_mut().set(alignments, &found.column_alignments());
            FORM_PARTS.push(&FormPart::Alignments(alignments), out);
        }
        if out.wanted().layout() {
            self.layout.begin_block(class, found.layout(), cell, out);
        }
    }

    pub(super) fn end_block(&mut self, out: &mut Builder<'_>) {
        while out.scope().is_of_current_element() && !out.scope().is::<OpenBlock>() && out.close() {}
        let Some(block) = out.scope().state::<OpenBlock>().filter(|_| out.scope().is_of_current_element())
        else {
            return;
        };
        if block.is_form {
            self.end_form(block, out);
        }
        if let Some(id) = block.cell {
            out.store_mut().update(id, |cell| {
                cell.is_open = false;
                cell.prefix = self.cell_prefix;
            });
        }
    }

    fn end_form(&mut self, form: OpenBlock, out: &mut Builder<'_>) {
        // Playback must be paused before a call to a cell that is not recorded yet is written. Otherwise, running out
        // of memory would leave a call to a recording that does not exist.
        if !self.is_buffering && has_part(form, out, names_later_cell) {
            self.buffer_page(out);
        }
        emit_form(form, &self.layout, out);
        if !self.is_buffering && has_part(form, out, is_unplaced_child) {
            self.buffer_page(out);
        }
        self.cell_prefix.rule_out_marker();
        self.open_forms = self.open_forms.saturating_sub(1);
        if !self.is_buffering && self.open_forms == 0 {
            out.tape().forget_recordings();
        }
        FORM_PARTS.resize(form.first_part, out);
    }
}

fn has_part(form: OpenBlock, out: &Builder<'_>, test: fn(FormPart, &Builder<'_>) -> bool) -> bool {
    (form.first_part..FORM_PARTS.len(out))
        .filter_map(|index| FORM_PARTS.get(index, out))
        .any(|part| test(part, out))
}

fn names_later_cell(part: FormPart, out: &Builder<'_>) -> bool {
    matches!(part, FormPart::CellRef(id) if !out.store().get(id).recording.is_recorded())
}

/// Whether a part is a cell that its own form has not played, and so has left for a later form to name.
fn is_unplaced_child(part: FormPart, out: &Builder<'_>) -> bool {
    matches!(part, FormPart::Child(id) if !out.store().get(id).is_placed)
}

/// Emits a form's rows as a table, a list or a plain sequence, and then the cells that no row has named.
fn emit_form(form: OpenBlock, layout: &ForLayout<LayoutState>, out: &mut Builder<'_>) {
    if let Some(first) = FormRow::gather(form.first_part, out) {
        if HAS_FIDELITY && let Some(FormPart::Alignments(alignments)) = FORM_PARTS.get(form.first_part, out) {
            align_columns(first, out.store().get(alignments), out);
        }
        let is_of_table =
            |cell: Option<Id<FormCell>>| cell.is_some_and(|cell| out.store().get(cell).is_of_table);
        let is_table = first.len > 1 || is_of_table(first.cell(0, out)) && !is_of_table(form.cell);
        out.as_child(|out| match form.list {
            FormListKind::NoList if is_table => emit_table(first, layout, out),
            FormListKind::NoList => first.for_each(out, FormRow::place_cells),
            list => emit_list(first, list, layout, out),
        });
    }
    for index in form.first_part..FORM_PARTS.len(out) {
        if let Some(FormPart::Child(id)) = FORM_PARTS.get(index, out) {
            // An unused marker may yet be named by a later form.
            let cell = out.store().get(id);
            if !cell.is_async || cell.prefix.marker().is_none() {
                place_cell(Some(id), out);
            }
        }
    }
}

/// Gives the paragraphs of each cell the alignment of its column, unless they have one. The last alignment also serves
/// any further columns.
fn align_columns(first: FormRow, alignments: StrSpan, out: &mut Builder<'_>) {
    first.for_each(out, |row, out| {
        for column in 0..row.len {
            let letters = out.store().read_bytes(alignments);
            let alignment = match letters.get(column as usize).or(letters.last()) {
                Some(b'r' | b'd') => Alignment::Right,
                Some(b'c') => Alignment::Center,
                _ => continue,
            };
            let is_spanned = column > 0 && row.cell(column - 1, out) == row.cell(column, out);
            if let Some(cell) =
                row.cell(column, out).filter(|&id| !is_spanned && !out.store().get(id).is_placed)
            {
                out.tape().align(cell.base(), alignment);
            }
        }
    });
}

/// Emits the rows as list items. In a list of markers, a row's first cell becomes the item's label if it looks like a
/// bullet or number. Any other first cell of a row with several becomes a term.
fn emit_list(first: FormRow, kind: FormListKind, layout: &ForLayout<LayoutState>, out: &mut Builder<'_>) {
    let mut numbering = Numbering::Bullet;
    first.for_each(out, |row, out| {
        let marker_cell = row.cell(0, out).filter(|_| row.len > 1 && kind == FormListKind::Markers);
        let prefix = marker_cell.map(|cell| out.store().get(cell).prefix);
        let marker = prefix.as_ref().and_then(CellPrefix::marker);
        let number = marker.and_then(|marker| read_number(marker.trim_matches(['(', ')', '.']), numbering));
        if out.scope().tag() != Some(TagEnd::List) {
            let unnumbered = if marker.is_some() { Numbering::Bullet } else { Numbering::None };
            numbering = number.map_or(unnumbered, |(numbering, _)| numbering);
            out.list(numbering);
            if out.wanted().layout() && row.len > 1 {
                layout.lay_out_columns(row.len, out);
            }
        }
        if let Some(id) = marker_cell.filter(|_| marker.is_some()) {
            out.store_mut().update(id, |cell| cell.is_placed = true);
        }
        out.item(Item { number: number.map(|(_, value)| value), label: marker.into() });
        if row.len > 1 && marker.is_none() {
            out.as_child(|out| {
                out.section(Section { kind: SectionKind::Term, id: Str::EMPTY, level: 0 });
                place_cell(row.cell(0, out), out);
            });
        }
        row.place_cells(out);
        out.close();
    });
}

/// Emits the rows as a table. An id that repeats in neighbouring cells, across or down, is one spanning cell.
fn emit_table(first: FormRow, layout: &ForLayout<LayoutState>, out: &mut Builder<'_>) {
    out.block(TagEnd::Table);
    if out.wanted().layout() {
        layout.lay_out_table(first.len, out);
    }
    let mut number = 0;
    let mut above: Option<FormRow> = None;
    first.for_each(out, |row, out| {
        let mut column = 0;
        while column < row.len {
            let id = row.cell(column, out);
            let columns = (column..row.len).take_while(|&column| row.cell(column, out) == id).count() as u32;
            if above.is_none_or(|above| above.cell(column, out) != id) {
                let below = core::iter::successors(Some(row), |row| row.next(out));
                let rows = below.take_while(|row| row.cell(column, out) == id).count() as u32;
                out.as_child(|out| {
                    out.cell_at(
                        CellPosition { row: number, column },
                        Cell { is_header: row.is_header, rows, columns, background: None },
                    );
                    if out.wanted().layout() {
                        out.set_layout(&out.stored_layout(id));
                    }
                    place_cell(id, out);
                });
            }
            column += columns;
        }
        number += 1;
        above = Some(row);
    });
}
