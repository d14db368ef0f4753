//! Helpers that serialize tokens and events as JSON objects.

use pulldoc_core::{Error, ExternalId, Piece, StartTag, Token};
use serde::Serialize;
use serde::ser::SerializeMap;

/// Something that adds its fields to an event's object.
pub(crate) trait JsonFields {
    fn fields<M: SerializeMap>(&self, out: &mut M) -> Result<(), M::Error>;
}

/// Serializes a value as an object of its fields.
pub(crate) fn object<S: serde::Serializer>(
    value: &impl JsonFields,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut map = serializer.serialize_map(None)?;
    value.fields(&mut map)?;
    map.end()
}

/// Writes a field, unless it has no value.
pub(crate) fn field<M: SerializeMap>(
    out: &mut M,
    name: &str,
    value: Option<impl Serialize>,
) -> Result<(), M::Error> {
    value.map_or(Ok(()), |value| out.serialize_entry(name, &value))
}

pub(crate) fn snake_case(variant: &str) -> heapless::String<64> {
    let mut name = heapless::String::new();
    for letter in variant.chars() {
        if letter.is_ascii_uppercase() && !name.is_empty() {
            let _ = name.push('_');
        }
        let _ = name.push(letter.to_ascii_lowercase());
    }
    name
}

pub(crate) fn event<M: SerializeMap>(out: &mut M, name: &str) -> Result<(), M::Error> {
    out.serialize_entry("event", name)
}

pub(crate) fn attributes<M: SerializeMap>(out: &mut M, tag: &StartTag<'_>) -> Result<(), M::Error> {
    let all = || tag.attributes().map(|attribute| (attribute.name.as_str(), attribute.value));
    field(out, "attributes", all().next().map(|_| Pairs(all)))
}

/// An object made of the pairs that a function lists.
pub(crate) struct Pairs<F>(pub(crate) F);

impl<'a, F: Fn() -> I, I: Iterator<Item = (&'a str, &'a str)>> Serialize for Pairs<F> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0())
    }
}

pub(crate) struct Displayed<T>(pub(crate) T);

impl<T: core::fmt::Display> Serialize for Displayed<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl JsonFields for Error {
    fn fields<M: SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
        field(out, "message", Some(Displayed(self.reason())))?;
        field(out, "member", self.member())?;
        field(out, "line", self.position().map(|position| position.line))?;
        field(out, "column", self.position().map(|position| position.column))?;
        field(out, "offset", self.position().map(|position| position.offset))
    }
}

impl JsonFields for Piece<'_> {
    fn fields<M: SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
        field(out, "text", Some(self.text))?;
        field(out, "is_last", Some(self.is_last))
    }
}

impl JsonFields for ExternalId<'_> {
    fn fields<M: SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
        field(out, "name", Some(self.name))?;
        field(out, "public_id", self.public_id)?;
        field(out, "system_id", self.system_id)
    }
}

impl JsonFields for crate::value::Base64<'_> {
    fn fields<M: SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
        field(out, "text", Some(self.as_str()))
    }
}

impl JsonFields for char {
    fn fields<M: SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
        field(out, "text", Some(self))
    }
}

/// Event names that a format also uses for an element get the prefix `xml_`.
impl JsonFields for Token<'_> {
    fn fields<M: SerializeMap>(&self, out: &mut M) -> Result<(), M::Error> {
        let mut with_text =
            |name, key, text: &str| event(out, name).and_then(|()| field(out, key, Some(text)));
        match self {
            Self::Start(tag) => {
                with_text("start", "name", tag.name().as_str())?;
                field(out, "namespace", tag.name().namespace())?;
                attributes(out, tag)
            }
            Self::End(name) => with_text("end", "of", name.as_str()),
            Self::Text(text) => with_text("text", "text", text),
            Self::Instruction(target) => with_text("xml_instruction", "target", target),
            Self::SkippedEntity(name) => with_text("skipped_entity", "name", name),
            Self::Declaration(declaration) => {
                with_text("xml_declaration", "version", declaration.version)?;
                field(out, "encoding", declaration.encoding)?;
                field(out, "standalone", declaration.standalone)
            }
            Self::CData(piece) => event(out, "cdata").and_then(|()| piece.fields(out)),
            Self::Comment(piece) => event(out, "xml_comment").and_then(|()| piece.fields(out)),
            Self::InstructionData(piece) => {
                event(out, "xml_instruction_data").and_then(|()| piece.fields(out))
            }
            Self::Doctype(id) => event(out, "doctype").and_then(|()| id.fields(out)),
            Self::Notation(id) => event(out, "notation").and_then(|()| id.fields(out)),
            Self::ExternalEntity(id) => event(out, "external_entity").and_then(|()| id.fields(out)),
            Self::Escaped(character) => event(out, "escaped").and_then(|()| character.fields(out)),
            Self::Warning(warning) => event(out, "warning").and_then(|()| warning.fields(out)),
            _ => event(out, "markup"),
        }
    }
}
