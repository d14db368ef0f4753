//! Format events for OpenDocument Text.

use pulldoc_core::Leniency;

use super::vocabulary::{Element, Event, NAMESPACES};
use crate::format::parsers::xml_parser;
use crate::format::vocabulary::Dialect;

pub(super) const DIALECT: Dialect = Dialect {
    namespaces: NAMESPACES,
    classify: |namespace, _, name| Element::number(namespace, name),
    leniency: Leniency::NONE,
};

xml_parser!(Odt, base64 in BinaryData if |_| true);
