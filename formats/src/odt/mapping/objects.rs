//! Embedded objects: formulas, and whole documents.
//!
//! In a package each has a folder, and is recorded ahead of the body. In a flat file it is read where it stands.

use core::num::NonZeroU16;

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::labels::ListStyle;
use super::sheets::Sheet;
use super::{DocumentId, EMBEDDED, LIST_STYLES, Mapper, OBJECTS, frames};
use crate::build::terms::*;
use crate::event::TagEnd;
use crate::value::percent_decode;

/// How deep documents may lie in each other.
const DEEPEST: u32 = 3;

records! {
    /// What a folder holds. Its key is the folder's name.
    pub(super) struct Object: Recording as recording {
        /// `None` is a formula.
        document: Option<NonZeroU16>,
        /// What is read of it does not show it, so its frame's picture is given too.
        needs_picture: bool,
        is_shown: bool,
    }

    /// An embedded document that is being read.
    pub(super) struct Embedded {
        /// `None` in a flat file.
        object: Option<Id<Object>>,
        /// Until its body turns out to be a text, its tables are taken for sheets.
        pub(super) is_text: bool,
        pub(super) sheet: Sheet,
        is_cut_short: bool,
        is_drawing: bool,
        has_content: bool,
        outer_document: DocumentId,
        outer_outline: Option<Id<ListStyle>>,
    }

    /// An object whose content, if it has any, is inside its element.
    pub(super) struct OpenObject {
        is_settled: bool,
    }
}

/// What the tokens belong to.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Nesting {
    #[default]
    Outermost,
    /// A member whose root will tell what it is. The label holds the name of its folder.
    UnknownMember,
    /// The last of [`EMBEDDED`].
    Embedded,
}

#[derive(Default)]
pub(super) struct Objects {
    pub(super) nesting: Nesting,
    /// How many documents have been given a number.
    documents: u16,
    /// The members are being told apart.
    is_listing: bool,
    /// For lack of room, some formula that is not wanted has no entry.
    has_unlisted_formulas: bool,
    /// The document that has just ended stands in for its frame's other alternatives.
    takes_frame: bool,
}

impl Objects {
    pub(super) fn has_documents(&self) -> bool {
        self.documents > 0
    }

    fn next_document(&mut self) -> Option<NonZeroU16> {
        self.documents = self.documents.checked_add(1)?;
        NonZeroU16::new(self.documents)
    }
}

pub(super) fn innermost(out: &Builder<'_>) -> Option<Embedded> {
    EMBEDDED.get(EMBEDDED.len(out).checked_sub(1)?, out)
}

pub(super) fn update_innermost(embedded: &Embedded, out: &mut Builder<'_>) {
    let len = EMBEDDED.len(out);
    EMBEDDED.fill(len.saturating_sub(1)..len, embedded, out);
}

/// The folder of the document being read, with a slash, unless that is the package itself.
pub(super) fn folder(out: &Builder<'_>) -> StrSpan {
    let object = EMBEDDED.get(0, out).and_then(|embedded| embedded.object);
    object.map_or_else(StrSpan::default, |object| out.store().key(object))
}

/// How many folders deep it lies.
pub(super) fn depth_of(folder: StrSpan, out: &Builder<'_>) -> usize {
    out.store().read_bytes(folder).iter().filter(|&&byte| byte == b'/').count()
}

impl Mapper {
    pub(super) fn begin_objects_pass(&mut self, is_listing: bool, out: &mut Builder<'_>) {
        while self.leave_document(out) {}
        self.objects.nesting = Nesting::Outermost;
        self.objects.is_listing = is_listing;
    }

    /// Returns whether the member is to be read.
    pub(super) fn begin_object_member(&mut self, name: &str, out: &mut Builder<'_>) -> bool {
        self.begin_objects_pass(self.objects.is_listing, out);
        let folder = name.trim_end_matches(|letter| letter != '/');
        if self.objects.is_listing {
            self.objects.nesting = Nesting::UnknownMember;
            out.label_mut().set(&[folder.into()]);
            return true;
        }
        let object = out.store().find(OBJECTS, folder);
        let Some(document) = object.and_then(|object| out.store().get(object).document) else { return false };
        self.enter_document(document, object, out);
        true
    }

    fn enter_document(&mut self, number: NonZeroU16, object: Option<Id<Object>>, out: &mut Builder<'_>) {
        let outer_document =
            core::mem::replace(&mut self.styles.document, DocumentId { number: number.get() });
        let outline = out.store().find(LIST_STYLES.of(self.styles.document), "Outline");
        let outer_outline = core::mem::replace(&mut self.styles.outline, outline);
        EMBEDDED.push(&Embedded { object, outer_document, outer_outline, ..Embedded::default() }, out);
        self.objects.nesting = Nesting::Embedded;
    }

    /// Returns whether there was one to leave.
    pub(super) fn leave_document(&mut self, out: &mut Builder<'_>) -> bool {
        let Some(embedded) = innermost(out) else { return false };
        self.styles.document = embedded.outer_document;
        self.styles.outline = embedded.outer_outline;
        self.styles.stop_reading();
        let needs_picture = embedded.is_drawing || !embedded.has_content;
        match embedded.object {
            Some(object) => out.store_mut().update(object, |object| object.needs_picture = needs_picture),
            None => self.objects.takes_frame = !needs_picture,
        }
        let len = EMBEDDED.len(out) - 1;
        EMBEDDED.resize(len, out);
        if len == 0 {
            self.objects.nesting = Nesting::Outermost;
        }
        true
    }

    /// Sees each element outside the outermost document first. Returns whether it has dealt with it.
    #[inline(never)]
    pub(super) fn start_embedded(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) -> bool {
        if self.objects.nesting == Nesting::UnknownMember {
            self.list_member(element, out);
            return true;
        }
        let Some(mut embedded) = innermost(out) else { return false };
        if let Some(object) = embedded.object.filter(|_| out.depth() == 1 && !self.styles.is_in_styles_part())
        {
            // Of two members with one name, the first stays.
            if out.store().get(object).recording.is_recorded() {
                out.end_pass();
                return true;
            }
            out.tape().record(object.base());
            out.block(TagEnd::Frame);
        }
        let is_drawing =
            element == Element::Unknown && matches!(tag.name().local(), "drawing" | "presentation");
        let is_content =
            matches!(element, Element::Paragraph | Element::Heading | Element::TableCell | Element::Frame);
        if is_drawing || is_content && !embedded.has_content {
            embedded.is_drawing |= is_drawing;
            embedded.has_content |= is_content;
            update_innermost(&embedded, out);
        }
        let is_aside =
            element == Element::Unknown && matches!(tag.name().local(), "notes" | "tracked-changes");
        match element {
            _ if is_cut_short(out) || is_aside => out.skip(),
            Element::Meta | Element::Settings | Element::MasterStyles | Element::DdeLinks => out.skip(),
            Element::Document | Element::DocumentContent if out.depth() == 1 => {}
            Element::OfficeText => {
                embedded.is_text = true;
                update_innermost(&embedded, out);
            }
            _ => return !embedded.is_text && self.start_in_sheet(element, tag, embedded, out),
        }
        true
    }

    /// Takes the root of a member. A formula is recorded at once, and a document gets its number.
    fn list_member(&mut self, root: Element, out: &mut Builder<'_>) {
        let folder = out.label();
        let is_formula = root == Element::Math;
        if is_formula && out.wanted().formulas {
            let object = out.store_mut().joined_entry(OBJECTS, &[folder]);
            out.tape().record_inline(object.base());
            out.math().formula(Formula::default());
            return;
        }
        let depth = depth_of(out.label_span(), out);
        let is_document =
            matches!(root, Element::Document | Element::DocumentContent) && depth <= DEEPEST as usize;
        if out.is_short_of_memory() {
            self.objects.has_unlisted_formulas |= is_formula;
            if is_document {
                out.warn().passed_over(NO_ROOM, folder);
            }
        } else if is_formula {
            out.store_mut().joined_entry(OBJECTS, &[folder]);
        } else if let Some(document) = is_document.then(|| self.objects.next_document()).flatten() {
            let object = out.store_mut().joined_entry(OBJECTS, &[folder]);
            out.store_mut().update(object, |object| object.document = Some(document));
        }
        out.end_pass();
    }

    pub(super) fn start_object(&mut self, tag: &odt::Image<'_>, out: &mut Builder<'_>) {
        if frames::is_taken(out) {
            return out.skip();
        }
        let address = tag.href().unwrap_or_default();
        let Some(id) = find_object(address, out) else {
            let is_missing = !address.is_empty();
            if is_missing && self.objects.has_unlisted_formulas && !address.starts_with("../") {
                out.separate_words();
            } else if is_missing {
                out.warn().passed_over(NOT_READ, address.into());
            }
            return out.open(OpenObject { is_settled: is_missing });
        };
        let object = out.store().get(id);
        if object.is_shown {
            out.warn().passed_over("an embedded document is shown only the first time", address.into());
        } else if object.document.is_some() {
            let is_shown = !out.is_suppressed();
            out.store_mut().set(id, &Object { is_shown, ..object });
            if !object.needs_picture {
                frames::take_alternative(out);
            }
            out.separate_words();
            match out.scope().in_paragraph() {
                _ if out.is_suppressed() => {}
                true => out.tape().play_after_paragraph(id.base()),
                false => out.tape().play(id.base()),
            }
        } else if object.recording.is_recorded() {
            frames::take_alternative(out);
            out.tape().play_inline(id.base());
        } else {
            out.separate_words();
        }
        out.skip();
    }

    pub(super) fn end_object(&mut self, out: &mut Builder<'_>) {
        if core::mem::take(&mut self.objects.takes_frame) {
            frames::take_open_frame(out);
        } else if out.scope().is_of_current_element()
            && out.scope().state() == Some(OpenObject { is_settled: false })
        {
            out.warn().passed_over(NOT_READ, Str::EMPTY);
        }
    }

    pub(super) fn start_inline_formula(&mut self, out: &mut Builder<'_>) {
        if out.scope().parent_state::<OpenObject>().is_some() {
            out.attach(OpenObject { is_settled: true });
            if out.wanted().formulas {
                out.close();
                frames::take_open_frame(out);
            }
        }
        out.math().formula(Formula::default());
    }

    pub(super) fn start_inline_document(&mut self, out: &mut Builder<'_>) {
        let is_wanted = out.scope().parent_state::<OpenObject>().is_some() && EMBEDDED.len(out) < DEEPEST;
        let Some(number) = is_wanted.then(|| self.objects.next_document()).flatten() else {
            return out.skip();
        };
        out.close();
        out.separate_words();
        if out.frame() {
            self.enter_document(number, None, out);
        }
    }
}

const NOT_READ: &str = "an embedded or linked object is not read";
const NO_ROOM: &str = "the content buffer has no room for all of an embedded document";

/// Takes an object of a kind that is never read.
pub(super) fn start_foreign(tag: &odt::Image<'_>, out: &mut Builder<'_>) {
    if !frames::is_taken(out) {
        out.warn().passed_over(NOT_READ, tag.href().into());
    }
    out.skip();
}

/// Whether the rest of the embedded document is left out, so that the text around it can still be read.
#[inline(never)]
pub(super) fn is_cut_short(out: &mut Builder<'_>) -> bool {
    let Some(embedded) = innermost(out) else { return false };
    let is_cut_short = embedded.is_cut_short || out.is_short_of_memory();
    if is_cut_short && !embedded.is_cut_short {
        update_innermost(&Embedded { is_cut_short, ..embedded }, out);
        let folder = folder(out);
        out.warn().passed_over(NO_ROOM, folder.into());
    }
    is_cut_short
}

/// The address is an IRI, though most programs write the folder's plain name.
#[inline(never)]
fn find_object(address: &str, out: &mut Builder<'_>) -> Option<Id<Object>> {
    let mut name = address.trim_start_matches('#');
    while let Some(rest) = name.strip_prefix("./") {
        name = rest;
    }
    let name = name.trim_matches(|letter| letter == '/');
    let folder = folder(out);
    out.label_mut().set(&[folder.into(), name.into(), "/".into()]);
    out.store().find(OBJECTS, out.store().read(out.label_span())).or_else(|| {
        out.label_mut().set(&[folder.into()]);
        percent_decode(name, |piece| out.label_mut().push(piece.into()));
        out.label_mut().push("/".into());
        out.store().find(OBJECTS, out.store().read(out.label_span()))
    })
}
