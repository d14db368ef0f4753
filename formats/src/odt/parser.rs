//! Format events for OpenDocument Text.

use pulldoc_core::internal::{NameInternals as _, XmlInternals as _};
use pulldoc_core::{Leniency, Parser as _};

use super::vocabulary::{Element, Event, NAMESPACES};
use crate::format::parsers::base64_parser;
use crate::format::vocabulary::Dialect;

pub(super) const DIALECT: Dialect = Dialect {
    namespaces: NAMESPACES,
    classify: |namespace, _, name| Element::number(namespace, name),
    leniency: Leniency::NONE,
};

base64_parser!(Odt, BinaryData, |_| true);
