//! The system notation block (`snb`), which declares the pictures, external link targets and actions that a page or the
//! volume refers to by id, and the references (`snref`) that show them.

use pulldoc_core::StartTag;

use super::super::parser::{expand_id, normalize_id};
use super::super::vocabulary::{self as sdl, Element};
use super::{Mapper, PAGE_NOTATIONS, TEXT, TEXT_ITEMS, VOLUME_NOTATIONS, VOLUME_TEXT, ids};
use crate::build::terms::*;

const NOT_SHOWN: &str = "an item that is no picture or text is not shown";

records! {
    pub(super) struct OpenNotations {}

    pub(super) enum NotationKind {
        /// No notation block has declared the id so far.
        Unknown,
        Picture,
        /// A picture that could not be loaded from the folder of pictures.
        MissingPicture,
        /// An item that cannot be shown. At most it is the target of a link.
        Other,
    }

    /// An id that the page refers to or declares. Its address is the string `#ID`, which is redirected if the page's
    /// notation block declares the id.
    pub(super) struct PageNotation: StoredStr as address {
        kind: NotationKind,
        /// Whether the id was emitted as a picture ahead of the notation block, which may yet declare it as something
        /// else.
        is_assumed: bool,
        /// The previous id that was assumed to be a picture.
        earlier: Option<Id<PageNotation>>,
    }

    pub(super) struct VolumeNotation {
        address: StrSpan,
        kind: NotationKind,
    }
}

/// The `snref` being read. Its first item that can be shown wins. Its alternative text follows its items.
#[derive(Default)]
pub(super) struct ReferenceState {
    picture: Option<Str<'static>>,
    is_shown: bool,
    alternative: StrSpan,
    /// The address of the first item that cannot be shown. It is warned of unless another item or the alternative text
    /// is shown.
    skipped_address: Option<Str<'static>>,
}

fn page_notation(name: &str, out: &mut Builder<'_>) -> Id<PageNotation> {
    out.store_mut().joined_entry(PAGE_NOTATIONS, &["#".into(), name.into()])
}

/// The address and kind of an id. The address is final only once the page has been read: it is `#ID`, unless a notation
/// block declares the id.
pub(super) fn look_up(name: &str, out: &mut Builder<'_>) -> (Str<'static>, NotationKind) {
    if let Some(notation) = VOLUME_NOTATIONS.get((), name, out) {
        return (notation.address.into(), notation.kind);
    }
    let id = page_notation(name, out);
    (id.base::<StoredStr>().into(), out.store().get(id).kind)
}

/// Follows an address's current redirection, for a caller that copies the text.
fn redirected(address: Str<'static>, out: &Builder<'_>) -> Str<'static> {
    match address {
        Str::Stored(Some(id)) => out.store().get(id).redirection.unwrap_or(id).into(),
        _ => address,
    }
}

impl Mapper {
    pub(super) fn define_notation(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let name = normalize_id(sdl::Graphic(*tag).id());
        let external = sdl::Graphic(*tag).external_id().unwrap_or_default().trim_ascii();
        let (volume, location) = external.split_once([' ', '\t']).unwrap_or((external, ""));
        let mut kind = NotationKind::Other;
        let address = match element {
            Element::Graphic => {
                let is_available = out.load_picture(external, &mut self.next_picture);
                kind = if is_available { NotationKind::Picture } else { NotationKind::MissingPicture };
                out.label_mut().set(&[external.into()])
            }
            Element::Audio | Element::Video | Element::Animate | Element::TextFile => {
                out.label_mut().set(&[external.into()])
            }
            Element::CrossDocument if location.is_empty() => {
                out.label_mut().set(&[volume.into(), ".sdl".into()])
            }
            Element::CrossDocument => out.label_mut().set(&[
                volume.into(),
                ".sdl#".into(),
                expand_id(location.trim_ascii()).as_str().into(),
            ]),
            Element::ManPage => out.label_mut().set(&["man:".into(), external.into()]),
            Element::TextItem if self.page.is_some() => {
                self.buffer_page(out);
                let recording = out.store_mut().entry(TEXT_ITEMS, name.as_str());
                out.tape().record(recording);
                out.group();
                return;
            }
            // The switch's script is never run, so the first branch is taken.
            Element::Switch => {
                let first = normalize_id(
                    sdl::Switch(*tag).branches().and_then(|all| all.split_ascii_whitespace().next()),
                );
                ids::mark_linked(&first, out);
                let (address, _) = look_up(&first, out);
                let address = if first.is_empty() { Str::EMPTY } else { redirected(address, out) };
                out.label_mut().set(&[address])
            }
            // Commands, callbacks and scripts are never run, so a link to one has no address.
            Element::SystemCommand | Element::Callback | Element::Script => Str::EMPTY,
            _ => return,
        };
        if self.page.is_some() {
            let address = StoredStr { redirection: Some(out.store_mut().intern_parts(&[address])) };
            let notation = page_notation(&name, out);
            out.store_mut().update(notation, |old| *old = PageNotation { address, kind, ..*old });
        } else {
            let address = VOLUME_TEXT.push_joined(&[address], out);
            VOLUME_NOTATIONS.insert((), &name, &VolumeNotation { address, kind }, out);
        }
        out.skip();
    }

    pub(super) fn start_reference(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::NotationReference => {
                self.end_reference(element, out);
                out.ensure_paragraph();
                self.bookmark_id(&normalize_id(sdl::NotationReference(*tag).id()), true, out);
                out.element_group();
            }
            Element::AlternativeText if self.reference.is_shown || self.reference.picture.is_some() => {
                out.capture(TEXT)
            }
            Element::AlternativeText => {
                self.reference.skipped_address = None;
                out.group();
                out.set_flags(ScopeFlags::ELEMENT_CONTENT, false);
            }
            _ if self.reference.is_shown => out.skip(),
            _ => {
                if out.wanted().layout() {
                    self.layout.begin_reference_item(&sdl::ReferenceItem(*tag), out);
                }
                self.try_item(&normalize_id(sdl::ReferenceItem(*tag).target()), out)
            }
        }
    }

    fn try_item(&mut self, name: &str, out: &mut Builder<'_>) {
        if let Some(text) = out.store().find(TEXT_ITEMS, name) {
            out.tape().play_after_paragraph(text);
            self.reference = ReferenceState { is_shown: true, ..ReferenceState::default() };
            return self.cell_prefix.rule_out_marker();
        }
        let (address, kind) = look_up(name, out);
        // A page's heads come ahead of its notation block, so until that block an unknown id is assumed to be a
        // picture.
        if kind == NotationKind::Other || kind == NotationKind::Unknown && self.has_notations {
            self.reference.skipped_address.get_or_insert(redirected(address, out));
            return;
        }
        if kind == NotationKind::Unknown {
            let id = page_notation(name, out);
            if let notation @ PageNotation { is_assumed: false, .. } = out.store().get(id) {
                let earlier = self.assumed_pictures.replace(id);
                out.store_mut().set(id, &PageNotation { is_assumed: true, earlier, ..notation });
            }
        }
        self.reference = ReferenceState {
            picture: Some(address),
            is_shown: kind != NotationKind::MissingPicture,
            ..ReferenceState::default()
        };
        self.cell_prefix.rule_out_marker();
    }

    /// At the end of a page, warns of each id that was assumed to be a picture and is not one.
    pub(super) fn check_assumed_pictures(&mut self, out: &mut Builder<'_>) {
        while let Some(id) = self.assumed_pictures {
            let notation = out.store().get(id);
            if matches!(notation.kind, NotationKind::Unknown | NotationKind::Other) {
                let address = redirected(id.base::<StoredStr>().into(), out);
                out.warn().passed_over(NOT_SHOWN, address);
            }
            self.assumed_pictures = notation.earlier;
        }
    }

    pub(super) fn end_reference(&mut self, element: Element, out: &mut Builder<'_>) {
        if element == Element::AlternativeText {
            self.reference.alternative = out.captured();
            return;
        }
        match core::mem::take(&mut self.reference) {
            ReferenceState { picture: Some(source), alternative, .. } => {
                let wants_pictures = out.wanted().resources && !out.loads_pictures();
                if wants_pictures && !core::mem::replace(&mut self.has_warned_of_pictures, true) {
                    out.warn().passed_over(
                        "a help volume's pictures are left out unless their folder is named",
                        Str::EMPTY,
                    );
                }
                let layout = out.wanted().layout().then(|| self.layout.picture(out));
                out.external_image(Image {
                    source,
                    alternative: alternative.into(),
                    layout: layout.as_ref(),
                    ..Image::default()
                })
            }
            ReferenceState { skipped_address: Some(address), .. } => {
                out.warn().passed_over(NOT_SHOWN, address)
            }
            _ => {}
        }
    }
}
