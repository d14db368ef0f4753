//! Format events for AbiWord.

use pulldoc_core::Leniency;
use pulldoc_core::internal::NamespaceCode;

use super::vocabulary::{DataItem, Element, Event};
use crate::format::parsers::xml_parser;
use crate::format::vocabulary::{ANY, Dialect, OWN, is_own};

const NAMESPACES: &[(&str, NamespaceCode)] =
    &[("http://www.abisource.com/awml.dtd", OWN), ("http://www.abisource.com/2003/", OWN)];

pub(super) const DIALECT: Dialect = Dialect {
    namespaces: NAMESPACES,
    classify: |namespace, has_prefix, name| {
        if is_own(namespace, has_prefix) { Element::number(ANY, name) } else { 0 }
    },
    leniency: Leniency::UNDECLARED_PREFIX,
};

xml_parser!(Abiword, base64 in DataItem if |tag| DataItem(*tag).is_base64());
