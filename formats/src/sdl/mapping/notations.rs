//! The system notation block, through which links and pictures reach outside the volume.

use pulldoc_core::StartTag;

use super::super::parser::id;
use super::super::vocabulary::{self as sdl, Element};
use super::{Mapper, PAGE_NOTATIONS, TEXT, TEXT_ITEMS, VOLUME_NOTATIONS, VOLUME_TEXT};
use crate::build::terms::*;

records! {
    pub(super) struct OpenNotations {}
}

/// An `snref` being read. Its first item that can be shown wins, and its alternative text comes last.
#[derive(Default)]
pub(super) struct Reference {
    picture: Option<Str<'static>>,
    is_shown: bool,
    alternative: Held,
}

fn page_notation(name: &str, out: &mut Builder<'_>) -> Id<Text> {
    out.joined_entry(PAGE_NOTATIONS, &["#".into(), name.into()])
}

/// A string that reads as the address that the id stands for, once the page has been read: `#ID`, unless a
/// notation block says otherwise.
pub(super) fn address(name: Option<&str>, out: &mut Builder<'_>) -> Str<'static> {
    let name = id(name);
    VOLUME_NOTATIONS.get((), &name, out).map_or_else(|| page_notation(&name, out).into(), Str::Held)
}

/// Whether a notation block has said by now that the address leads nowhere.
fn leads_nowhere(address: Str<'_>, out: &Builder<'_>) -> bool {
    match address {
        Str::Held(address) => address.is_empty(),
        Str::Stored(Some(id)) => out.get(id).redirection.is_some_and(|address| out.key(address).is_empty()),
        Str::Stored(None) | Str::Given(_) => false,
    }
}

impl Mapper {
    pub(super) fn define_notation(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let name = id(sdl::Graphic(*tag).id());
        let external = sdl::Graphic(*tag).external_id().unwrap_or_default().trim_ascii();
        let address = match element {
            Element::Graphic | Element::Audio | Element::Video | Element::Animate | Element::TextFile => {
                [external, "", ""]
            }
            Element::CrossDocument => external
                .split_once(' ')
                .map_or([external, ".sdl", ""], |(volume, page)| [volume, ".sdl#", page.trim_ascii()]),
            Element::ManPage => ["man:", external, ""],
            Element::TextItem if self.page.is_some() => {
                let recording = out.entry(TEXT_ITEMS, name.as_str());
                out.record(recording);
                out.group(&Style::default());
                return;
            }
            // What would run something leads nowhere.
            Element::SystemCommand | Element::Callback | Element::Script | Element::Switch => [""; 3],
            _ => return,
        };
        if self.page.is_some() {
            let notation = page_notation(&name, out);
            let address = out.intern_parts(&address.map(Str::Given));
            out.redirect(notation, address);
        } else {
            let address = VOLUME_TEXT.keep_joined(&address.map(Str::Given), out);
            VOLUME_NOTATIONS.insert((), &name, &address, out);
        }
        out.skip();
    }

    pub(super) fn start_reference(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::NotationReference => {
                self.end_reference(element, out);
                out.ensure_paragraph();
                out.implicit_bookmark(id(sdl::NotationReference(*tag).id()).as_str().into());
                out.group(&Style::with(Style::ELEMENTS_ONLY));
            }
            Element::AlternativeText if self.reference.is_shown => out.capture(TEXT),
            Element::AlternativeText => out.group(&Style::without(Style::ELEMENTS_ONLY)),
            _ if self.reference.is_shown => out.skip(),
            _ => {
                let target = sdl::ReferenceItem(*tag).target();
                let text = out.find(TEXT_ITEMS, id(target).as_str());
                let address = address(target, out);
                match text {
                    Some(text) => out.play_after_paragraph(text),
                    None if leads_nowhere(address, out) => return out.skip(),
                    None => {}
                }
                let picture = text.is_none().then_some(address);
                self.reference = Reference { picture, is_shown: true, alternative: Held::default() };
                self.cell.add_picture();
            }
        }
    }

    pub(super) fn end_reference(&mut self, element: Element, out: &mut Builder<'_>) {
        if element == Element::AlternativeText {
            self.reference.alternative = out.captured();
        } else if let Reference { picture: Some(source), alternative, .. } =
            core::mem::take(&mut self.reference)
        {
            out.image(Image { source, alternative: alternative.into(), ..Image::default() });
        }
    }
}
