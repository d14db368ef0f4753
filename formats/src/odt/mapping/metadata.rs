//! The properties of the document: its title, author, dates and the like.

use pulldoc_core::StartTag;

use super::super::vocabulary::{self as odt, Element};
use super::{Mapper, TEXT};
use crate::build::terms::*;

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
}
