//! The properties of the document: its title, author, dates and the like.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::{Mapper, TEXT};
use crate::build::terms::*;

/// The settings that change how a document is read.
#[derive(Clone, Copy)]
pub(super) enum Setting {
    UseOldNumbering,
    TabsRelativeToIndent,
}

impl Mapper {
    pub(super) fn start_metadata(&mut self, element: Element, tag: &StartTag<'_>, out: &mut Builder<'_>) {
        let key = match element {
            Element::DcTitle => "title",
            Element::DcSubject => "subject",
            Element::DcDescription => "description",
            Element::MetaKeyword => "keywords",
            Element::MetaInitialCreator => "author",
            Element::DcCreator => "modified-by",
            Element::DcLanguage => "language",
            Element::MetaCreationDate => "created",
            Element::DcDate => "modified",
            Element::Generator => "producer",
            Element::MetaUserDefined => odt::MetaUserDefined(*tag).name().unwrap_or_default(),
            _ => return out.skip(),
        };
        self.metadata_key = TEXT.push(key, out);
        out.capture(TEXT);
    }

    pub(super) fn start_setting(&mut self, item: &odt::ConfigItem<'_>, out: &mut Builder<'_>) {
        self.setting = match item.name() {
            Some("UseOldNumbering") => Some(Setting::UseOldNumbering),
            Some("TabsRelativeToIndent") if out.wanted().layout() => Some(Setting::TabsRelativeToIndent),
            _ => return out.skip(),
        };
        out.capture(TEXT);
    }

    pub(super) fn end_setting(&mut self, out: &mut Builder<'_>) {
        let is_on = out.store().read(out.captured()) == "true";
        match self.setting.take() {
            Some(Setting::UseOldNumbering) if is_on => self.styles.use_old_numbering(out),
            Some(Setting::TabsRelativeToIndent) if out.wanted().layout() => {
                self.layout.are_tabs_from_margin = !is_on
            }
            _ => {}
        }
    }
}
