//! The system notation block, through which links and pictures reach outside the volume.

use pulldoc_core::StartTag;

use super::super::parser::id;
use super::super::vocabulary::{self as sdl, Element};
use super::{Mapper, space};
use crate::arena::{Lane, Span};
use crate::event::style::Style;
use crate::mapping::{Builder, Kind, Str};

/// The builder's scope for a notation block.
pub(super) const SCOPE: u8 = Kind::SCOPE + 4;

/// An `snref` being read. Its first item that can be shown wins, and its alternative text comes last.
#[derive(Default)]
pub(super) struct Reference {
    picture: Option<Str<'static>>,
    is_shown: bool,
    alternative: Span,
}

impl Mapper {
    /// A string that reads as the address that the id stands for, once the page has been read: `#ID`, unless a
    /// notation block says otherwise.
    pub(super) fn notation(&self, name: Option<&str>, out: &mut Builder<'_>) -> Str<'static> {
        let name = id(name);
        match self.volume.find(&out.arena, space::NOTATIONS, name.as_bytes()) {
            0 => Str::Stored(out.entry::<u32>(space::NOTATIONS, &["#".into(), name.as_str().into()])),
            node => Str::Held(Lane::Extra, self.volume.get(&out.arena, node)),
        }
    }

    pub(super) fn define_notation(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let (name, external) =
            (id(sdl::Graphic(*tag).id()), sdl::Graphic(*tag).external_id().unwrap_or_default().trim_ascii());
        let address = match element {
            Element::Graphic | Element::Audio | Element::Video | Element::Animate | Element::TextFile => {
                [external, "", ""]
            }
            Element::CrossDocument => external
                .split_once(' ')
                .map_or([external, ".sdl", ""], |(volume, page)| [volume, ".sdl#", page.trim_ascii()]),
            Element::ManPage => ["man:", external, ""],
            Element::TextItem if self.page.is_some() => {
                let node = out.recording(space::TEXTS, name.as_str().into());
                out.record(node);
                out.scope(Kind::SCOPE, &Style::default());
                return;
            }
            // What would run something leads nowhere.
            Element::SystemCommand | Element::Callback | Element::Script | Element::Switch => [""; 3],
            _ => return,
        };
        if self.page.is_some() {
            let node = out.entry::<u32>(space::NOTATIONS, &["#".into(), name.as_str().into()]);
            let address = out.intern_parts(&address.map(Str::Given));
            out.redirect(node, address);
        } else {
            let (node, start) = (
                self.volume.entry(out, space::NOTATIONS, &[name.as_str().into()], size_of::<Span>()),
                out.arena.len(Lane::Extra),
            );
            address.into_iter().for_each(|part| out.arena.push(Lane::Extra, part.as_bytes()));
            let address = out.arena.since(Lane::Extra, start);
            self.volume.update(&mut out.arena, node, |stored| *stored = address);
        }
        out.skip();
    }

    pub(super) fn start_reference(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        match element {
            Element::NotationReference => {
                self.end_reference(element, out);
                out.ensure_paragraph();
                out.bookmark(id(sdl::NotationReference(*tag).id()).as_str().into(), true);
                out.scope(Kind::SCOPE, &Style::with(Style::ELEMENTS_ONLY));
            }
            Element::AlternativeText if self.reference.is_shown => out.capture(),
            Element::AlternativeText => {
                out.scope(Kind::SCOPE, &Style::default()).style.flags &= !Style::ELEMENTS_ONLY
            }
            _ if self.reference.is_shown => out.skip(),
            _ => {
                let target = sdl::ReferenceItem(*tag).target();
                let (text, address) = (out.find(space::TEXTS, &id(target)), self.notation(target, out));
                let runs_something = match address {
                    Str::Stored(node) => Some(out.get::<u32>(node))
                        .is_some_and(|address| address != 0 && out.has_empty_key(address)),
                    address => matches!(address, Str::Held(_, span) if span.is_empty()),
                };
                if text != 0 {
                    out.play_after_paragraph(text);
                } else if runs_something {
                    return out.skip();
                }
                self.reference = Reference {
                    picture: (text == 0).then_some(address),
                    is_shown: true,
                    alternative: Span::default(),
                };
                self.cell.add_picture();
            }
        }
    }

    pub(super) fn end_reference(&mut self, element: Element, out: &mut Builder<'_>) {
        if element == Element::AlternativeText {
            self.reference.alternative =
                if self.reference.is_shown { out.captured() } else { Span::default() };
        } else if let Reference { picture: Some(source), alternative, .. } =
            core::mem::take(&mut self.reference)
        {
            out.image(source, Str::Held(Lane::Text, alternative), [None; 2]);
        }
    }
}
