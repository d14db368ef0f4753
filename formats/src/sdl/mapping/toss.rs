//! The table of semantics and styles.

use pulldoc_core::StartTag;

use super::super::parser::id;
use super::super::values::{BlockClass, HeadClass, KeyClass, Slant, Spacing, Special, Weight};
use super::super::vocabulary::{self as sdl, Element};
use super::{LEVEL, space};
use crate::arena::{Lane, Span, records};
use crate::event::style::Style;
use crate::mapping::{Builder, Store};
use crate::value::Length;

records! {
    pub(super) struct Entry {
        pub(super) style: Style,
        /// Text in [`Lane::Extra`] that the viewer shows before and after a key phrase.
        pub(super) enter: Span,
        pub(super) exit: Span,
        is_defined: u32,
    }
}

#[derive(Clone, Copy)]
pub(super) enum Class {
    Key(KeyClass),
    Head(HeadClass),
    Form(BlockClass),
    Format(BlockClass),
}

/// The space of one class of styles at one level, or at any. No node lies this high.
fn space(class: Class, level: Option<u32>) -> u32 {
    let (kind, class) = match class {
        Class::Key(class) => (0, class as u32),
        Class::Head(class) => (1, class as u32),
        Class::Form(class) => (2, class as u32),
        Class::Format(class) => (3, class as u32),
    };
    space::TOSS | kind << 4 | class << 6 | level.map_or(0, |level| level.min(1 << 16) + 1) << 12
}

pub(super) fn define(volume: Store, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
    let (font, form) = (sdl::KeyStyle(*tag), sdl::FormStyle(*tag));
    let class = match element {
        Element::KeyStyle => font.class().map(Class::Key),
        Element::HeadStyle => sdl::HeadStyle(*tag).class().map(Class::Head),
        Element::FormStyle => form.class().map(Class::Form),
        _ => form.class().map(Class::Format),
    };
    let Some(class) = class else { return };
    let mut style = Style::default();
    let flags = [
        (Style::BOLD, font.weight().map(|weight| weight == Weight::Bold)),
        (Style::ITALIC, font.slant().map(|slant| slant != Slant::Roman)),
        (Style::MONOSPACE, font.spacing().map(|spacing| spacing == Spacing::Monospace)),
        (Style::UNDERLINE, font.special().map(|special| special == Special::Underline)),
        (Style::STRIKE, font.special().map(|special| special == Special::Strikeout)),
    ];
    flags.into_iter().filter_map(|(flag, on)| Some((flag, on?))).for_each(|(flag, on)| style.set(flag, on));
    style.set_size(font.point_size().map(|size| Length::from_points(size as f32)));
    style.set_alignment(form.justify());
    let node =
        volume.entry(out, space(class, font.level()), &[id(font.ssi()).as_str().into()], size_of::<Entry>());
    if volume.get::<Entry>(&out.arena, node).is_defined == 0 {
        let [enter, exit] = [font.enter(), font.exit()]
            .map(|text| out.arena.push_text(Lane::Extra, text.unwrap_or_default()));
        volume.update(&mut out.arena, node, |entry| *entry = Entry { style, enter, exit, is_defined: 1 });
    }
}

/// The first style in file order whose level and `ssi` are the element's or absent. Nodes lie in that order.
pub(super) fn find(volume: Store, class: Class, ssi: Option<&str>, out: &Builder<'_>) -> Entry {
    let (ssi, level) = (id(ssi), out.top.list[LEVEL]);
    let keys = [(None, ""), (Some(level), ""), (None, ssi.as_str()), (Some(level), ssi.as_str())];
    let nodes =
        keys.into_iter().map(|(level, ssi)| volume.find(&out.arena, space(class, level), ssi.as_bytes()));
    match (nodes.filter(|&node| node != 0).min(), class) {
        (None, Class::Form(class)) => find(volume, Class::Format(class), Some(&ssi), out),
        (node, _) => volume.get(&out.arena, node.unwrap_or(0)),
    }
}
