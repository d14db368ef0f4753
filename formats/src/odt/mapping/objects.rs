//! Embedded objects: formulas, and whole documents.
//!
//! In a package, each object has a folder and is recorded before the body is read. In a flat file it is read in place.

use core::num::NonZeroU16;

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::charts::Chart;
use super::labels::ListStyle;
use super::sheets::Sheet;
use super::{DocumentId, LIST_STYLES, Mapper, OBJECTS, OPEN_DOCUMENTS, frames};
use crate::build::terms::*;

use crate::value::percent_decode;

/// The maximum nesting depth of embedded documents.
const MAX_DEPTH: u32 = 3;

records! {
    /// The object in one folder of a package.
    pub(super) struct EmbeddedObject: Recording as recording {
        /// The document's id, or `None` for a formula.
        document: Option<NonZeroU16>,
        /// The object is a drawing or has no readable content, so its frame's picture is emitted too.
        needs_picture: bool,
        is_shown: bool,
    }

    /// An embedded document that is being read.
    pub(super) struct EmbeddedDocument {
        /// `None` in a flat file.
        object: Option<Id<EmbeddedObject>>,
        /// Whether `office:text` has been seen. Until then, tables are treated as spreadsheets.
        pub(super) is_text: bool,
        pub(super) sheet: Sheet,
        pub(super) chart: ForLayout<Chart>,
        is_truncated: bool,
        is_drawing: bool,
        has_content: bool,
        /// The enclosing document's id and outline style, which are restored when this one ends.
        outer_document: DocumentId,
        outer_outline: Option<Id<ListStyle>>,
    }

    /// A `draw:object` that refers to no known folder. Its content, if any, is inline.
    pub(super) struct OpenObject {
        /// The object has been read or reported, so its end needs no warning.
        is_handled: bool,
    }
}

/// Which document the current tokens belong to.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Embedding {
    #[default]
    Outermost,
    /// A member whose root has not been read yet. The builder's label holds the name of its folder.
    UnknownMember,
    /// The last of [`OPEN_DOCUMENTS`].
    Embedded,
}

#[derive(Default)]
pub(super) struct Objects {
    pub(super) embedding: Embedding,
    /// How many embedded documents have been given an id.
    document_count: u16,
    /// The current pass is [`super::Pass::ListObjects`].
    is_listing: bool,
    /// Formulas are not wanted, and at least one got no entry in [`OBJECTS`] because memory was short.
    has_unlisted_formulas: bool,
    /// The inline document that has just ended had content, so it replaces its frame's other alternatives.
    claims_frame: bool,
}

impl Objects {
    pub(super) fn has_documents(&self) -> bool {
        self.document_count > 0
    }

    fn next_document(&mut self) -> Option<NonZeroU16> {
        self.document_count = self.document_count.checked_add(1)?;
        NonZeroU16::new(self.document_count)
    }
}

pub(super) fn innermost(out: &Builder<'_>) -> Option<EmbeddedDocument> {
    OPEN_DOCUMENTS.last(out)
}

/// Whether the tables being read are those of an embedded sheet or chart.
pub(super) fn is_in_sheet(out: &Builder<'_>) -> bool {
    innermost(out).is_some_and(|embedded| !embedded.is_text)
}

pub(super) fn update_innermost(embedded: &EmbeddedDocument, out: &mut Builder<'_>) {
    OPEN_DOCUMENTS.set_last(embedded, out);
}

/// The folder of the document being read, with a trailing slash. Empty for the outermost document.
pub(super) fn folder(out: &Builder<'_>) -> StrSpan {
    let object = OPEN_DOCUMENTS.get(0, out).and_then(|embedded| embedded.object);
    object.map_or_else(StrSpan::default, |object| out.store().key(object))
}

/// How many folders deep `folder` is within the package.
pub(super) fn depth_of(folder: StrSpan, out: &Builder<'_>) -> usize {
    out.store().read_bytes(folder).iter().filter(|&&byte| byte == b'/').count()
}

impl Mapper {
    pub(super) fn begin_objects_pass(&mut self, is_listing: bool, out: &mut Builder<'_>) {
        while self.leave_document(out) {}
        self.objects.embedding = Embedding::Outermost;
        self.objects.is_listing = is_listing;
    }

    /// Prepares to read a member of an object's folder. Returns whether the current pass needs the member.
    pub(super) fn begin_object_member(&mut self, name: &str, out: &mut Builder<'_>) -> bool {
        self.begin_objects_pass(self.objects.is_listing, out);
        let folder = name.trim_end_matches(|character| character != '/');
        if self.objects.is_listing {
            self.objects.embedding = Embedding::UnknownMember;
            out.label_mut().set(&[folder.into()]);
            return true;
        }
        let object = out.store().find(OBJECTS, folder);
        let Some(document) = object.and_then(|object| out.store().get(object).document) else { return false };
        self.enter_document(document, object, out);
        true
    }

    fn enter_document(
        &mut self,
        number: NonZeroU16,
        object: Option<Id<EmbeddedObject>>,
        out: &mut Builder<'_>,
    ) {
        let outer_document =
            core::mem::replace(&mut self.styles.document, DocumentId { number: number.get() });
        let outline = out.store().find(LIST_STYLES.of(self.styles.document), "Outline");
        let outer_outline = core::mem::replace(&mut self.styles.outline, outline);
        OPEN_DOCUMENTS.push(
            &EmbeddedDocument { object, outer_document, outer_outline, ..EmbeddedDocument::default() },
            out,
        );
        self.objects.embedding = Embedding::Embedded;
    }

    /// Ends the innermost embedded document. Returns false if none is open.
    pub(super) fn leave_document(&mut self, out: &mut Builder<'_>) -> bool {
        let Some(embedded) = innermost(out) else { return false };
        self.styles.document = embedded.outer_document;
        self.styles.outline = embedded.outer_outline;
        self.styles.stop_reading();
        let needs_picture = embedded.is_drawing || !embedded.has_content;
        match embedded.object {
            Some(object) => out.store_mut().update(object, |object| object.needs_picture = needs_picture),
            None => self.objects.claims_frame = !needs_picture,
        }
        let len = OPEN_DOCUMENTS.len(out) - 1;
        OPEN_DOCUMENTS.resize(len, out);
        if len == 0 {
            self.objects.embedding = Embedding::Outermost;
        }
        true
    }

    /// Intercepts each start tag of an embedded object. Returns false if the element is left to the normal handling.
    #[inline(never)]
    pub(super) fn start_embedded(
        &mut self,
        element: Element,
        tag: &StartTag<'_>,
        out: &mut Builder<'_>,
    ) -> bool {
        if self.objects.embedding == Embedding::UnknownMember {
            self.list_member(element, out);
            return true;
        }
        let Some(mut embedded) = innermost(out) else { return false };
        if let Some(object) = embedded.object.filter(|_| out.depth() == 1 && !self.styles.is_in_styles_part())
        {
            // If two members have the same name, keep the first.
            if out.store().get(object).recording.is_recorded() {
                out.end_pass();
                return true;
            }
            // The frame is opened where the object is shown, since only there its layout is known.
            out.tape().record(object.base());
            out.set_flags(ScopeFlags::IN_FRAME, true);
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
        let is_ignored =
            element == Element::Unknown && matches!(tag.name().local(), "notes" | "tracked-changes");
        match element {
            _ if is_truncated(out) || is_ignored => out.skip(),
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

    /// Classifies a member by its root. A formula is recorded at once, and a document gets its id.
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
            matches!(root, Element::Document | Element::DocumentContent) && depth <= MAX_DEPTH as usize;
        if out.is_short_of_memory() {
            self.objects.has_unlisted_formulas |= is_formula;
            if is_document {
                out.warn().passed_over(NO_CAPACITY, folder);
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
        if frames::is_claimed(out) {
            return out.skip();
        }
        let href = tag.href().unwrap_or_default();
        let Some(id) = find_object(href, out) else {
            let is_missing = !href.is_empty();
            if is_missing && self.objects.has_unlisted_formulas && !href.starts_with("../") {
                out.separate_words();
            } else if is_missing {
                out.warn().passed_over(NOT_READ, href.into());
            }
            return out.open(OpenObject { is_handled: is_missing });
        };
        let object = out.store().get(id);
        if object.is_shown {
            out.warn().passed_over("an embedded document is shown only the first time", href.into());
        } else if object.document.is_some() {
            let is_shown = !out.is_suppressed();
            out.store_mut().set(id, &EmbeddedObject { is_shown, ..object });
            if !object.needs_picture {
                frames::claim_frame(out);
            }
            out.separate_words();
            if self.open_frame(out) {
                out.tape().play(id.base());
            }
        } else if object.recording.is_recorded() {
            frames::claim_frame(out);
            out.tape().play_inline(id.base());
        } else {
            out.separate_words();
        }
        out.skip();
    }

    pub(super) fn end_object(&mut self, out: &mut Builder<'_>) {
        if core::mem::take(&mut self.objects.claims_frame) {
            frames::claim_open_frame(out);
        } else if out.scope().is_of_current_element()
            && out.scope().state() == Some(OpenObject { is_handled: false })
        {
            out.warn().passed_over(NOT_READ, Str::EMPTY);
        }
    }

    pub(super) fn start_inline_formula(&mut self, out: &mut Builder<'_>) {
        if out.scope().parent_state::<OpenObject>().is_some() {
            out.attach(OpenObject { is_handled: true });
            if out.wanted().formulas {
                out.close();
                frames::claim_open_frame(out);
            }
        }
        out.math().formula(Formula::default());
    }

    pub(super) fn start_inline_document(&mut self, out: &mut Builder<'_>) {
        let is_wanted =
            out.scope().parent_state::<OpenObject>().is_some() && OPEN_DOCUMENTS.len(out) < MAX_DEPTH;
        let Some(number) = is_wanted.then(|| self.objects.next_document()).flatten() else {
            return out.skip();
        };
        out.close();
        out.separate_words();
        if self.open_frame(out) {
            self.enter_document(number, None, out);
        }
    }
}

const NOT_READ: &str = "an embedded or linked object is not read";
const NO_CAPACITY: &str = "the content buffer has no room for all of an embedded document";

/// Skips an OLE object, applet, plug-in or floating frame, with a warning unless its frame is already claimed.
pub(super) fn start_unsupported(tag: &odt::Image<'_>, out: &mut Builder<'_>) {
    if !frames::is_claimed(out) {
        out.warn().passed_over(NOT_READ, tag.href().into());
    }
    out.skip();
}

/// Whether to skip the rest of the embedded document because memory is short, so that the outer document can still be
/// read. Warns the first time.
#[inline(never)]
pub(super) fn is_truncated(out: &mut Builder<'_>) -> bool {
    let Some(embedded) = innermost(out) else { return false };
    let is_truncated = embedded.is_truncated || out.is_short_of_memory();
    if is_truncated && !embedded.is_truncated {
        update_innermost(&EmbeddedDocument { is_truncated, ..embedded }, out);
        let folder = folder(out);
        out.warn().passed_over(NO_CAPACITY, folder.into());
    }
    is_truncated
}

/// Finds the object that `href` refers to. That is an IRI, but most programs write the folder's plain name, so the name
/// is tried as written and then percent-decoded.
#[inline(never)]
fn find_object(href: &str, out: &mut Builder<'_>) -> Option<Id<EmbeddedObject>> {
    let mut name = href.trim_start_matches('#');
    while let Some(rest) = name.strip_prefix("./") {
        name = rest;
    }
    let name = name.trim_matches(|character| character == '/');
    let folder = folder(out);
    out.label_mut().set(&[folder.into(), name.into(), "/".into()]);
    out.store().find(OBJECTS, out.store().read(out.label_span())).or_else(|| {
        out.label_mut().set(&[folder.into()]);
        percent_decode(name, |piece| out.label_mut().push(piece.into()));
        out.label_mut().push("/".into());
        out.store().find(OBJECTS, out.store().read(out.label_span()))
    })
}
