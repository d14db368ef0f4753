//! The table of semantics and styles.

use core::num::NonZeroU16;

use pulldoc_core::StartTag;

use super::super::parser::id;
use super::super::values::{BlockClass, HeadClass, KeyClass, Slant, Spacing, Special, Weight};
use super::super::vocabulary::{self as sdl, Element};
use super::{Inherited, TOSS, VOLUME_TEXT};
use crate::build::terms::*;
use crate::value::Length;

records! {
    pub(super) struct Entry {
        pub(super) style: Style,
        /// What the viewer shows before and after a key phrase.
        pub(super) enter: Held,
        pub(super) exit: Held,
        /// Its place in the table.
        order: u32,
    }

    enum Target { Key, Head, Form, Format }

    /// With an `ssi`, what a style is found by.
    pub(super) struct Selector {
        target: Target,
        class: u8,
        /// One more than the level, unless the style is for any.
        level: Option<NonZeroU16>,
    }
}

#[derive(Clone, Copy)]
pub(super) enum Class {
    Key(KeyClass),
    Head(HeadClass),
    Form(BlockClass),
    Format(BlockClass),
}

impl Class {
    fn at(self, level: Option<u32>) -> Selector {
        let (target, class) = match self {
            Self::Key(class) => (Target::Key, class as u8),
            Self::Head(class) => (Target::Head, class as u8),
            Self::Form(class) => (Target::Form, class as u8),
            Self::Format(class) => (Target::Format, class as u8),
        };
        let level = level.map(|level| NonZeroU16::MIN.saturating_add(level.try_into().unwrap_or(u16::MAX)));
        Selector { target, class, level }
    }
}

/// Defines the style that comes at this place of the table, unless an earlier one applies wherever it does.
pub(super) fn define(element: Element, tag: &StartTag<'_>, order: u32, out: &mut Builder<'_>) {
    let font = sdl::KeyStyle(*tag);
    let form = sdl::FormStyle(*tag);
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
    let selector = class.at(font.level());
    let ssi = id(font.ssi());
    if TOSS.get(selector, &ssi, out).is_none() {
        let enter = VOLUME_TEXT.keep(font.enter().unwrap_or_default(), out);
        let exit = VOLUME_TEXT.keep(font.exit().unwrap_or_default(), out);
        TOSS.insert(selector, &ssi, &Entry { style, enter, exit, order }, out);
    }
}

/// The first style in file order whose level and `ssi` are the element's or absent.
pub(super) fn find(class: Class, ssi: Option<&str>, out: &Builder<'_>) -> Entry {
    let ssi = id(ssi);
    let level = out.context::<Inherited>().level;
    let keys = [(None, ""), (Some(level), ""), (None, ssi.as_str()), (Some(level), ssi.as_str())];
    let entries = keys.into_iter().filter_map(|(level, ssi)| TOSS.get(class.at(level), ssi, out));
    match (entries.min_by_key(|entry| entry.order), class) {
        (None, Class::Form(class)) => find(Class::Format(class), Some(&ssi), out),
        (entry, _) => entry.unwrap_or_default(),
    }
}
