//! Generates the internal DTD subset, and applies its entities, defaults and attribute types to the expected tokens.

use super::elements::ElementScope;
use super::text::Serialized;
use super::{Fragment, XmlAttribute, XmlGenerator, XmlToken};
use crate::rng::Rng;

/// Entities without markup: the replacement text, its expansion in content, and its expansion in an attribute value.
const PLAIN_ENTITIES: [[&str; 3]; 5] = [
    ["spring tide", "spring tide", "spring tide"],
    ["", "", ""],
    ["a\tb\nc", "a\tb\nc", "a b c"],
    ["&#9;&lt;&#38;", "\t<&", "\t<&"],
    ["'100%\"", "'100%\"", "'100%\""],
];

struct Entity {
    name: String,
    in_content: Vec<XmlToken>,
    /// The expansion in an attribute value, or `None` if the entity may contain markup.
    in_value: Option<&'static str>,
}

struct AttributeDefinition {
    element: &'static str,
    name: &'static str,
    /// The attribute's type is not CDATA, so the spaces in its value are collapsed.
    is_tokenized: bool,
    default: Option<String>,
}

#[derive(Default)]
pub(super) struct Dtd {
    entities: Vec<Entity>,
    definitions: Vec<AttributeDefinition>,
}

impl Dtd {
    pub(super) fn pick_for_value(&self, rng: &mut impl Rng) -> Option<Serialized> {
        let entity = self.entities.get(rng.below(self.entities.len() + 1))?;
        Some(Serialized { source: format!("&{};", entity.name), value: entity.in_value?.into() })
    }

    pub(super) fn refer_in_content(&self, rng: &mut impl Rng, out: &mut Fragment) {
        if let Some(entity) = self.entities.get(rng.below(self.entities.len() + 1)) {
            out.source += &format!("&{};", entity.name);
            entity.in_content.iter().for_each(|token| out.push(token.clone()));
        }
    }

    fn definition(&self, element: &str, name: &str) -> Option<&AttributeDefinition> {
        self.definitions.iter().find(|definition| definition.element == element && definition.name == name)
    }

    pub(super) fn normalize(&self, element: &str, name: &str, value: String) -> String {
        if self.definition(element, name).is_some_and(|definition| definition.is_tokenized) {
            return value.split(' ').filter(|token| !token.is_empty()).collect::<Vec<_>>().join(" ");
        }
        value
    }

    pub(super) fn add_defaults(&self, element: &str, attributes: &mut Vec<XmlAttribute>) {
        for AttributeDefinition { name, default, .. } in
            self.definitions.iter().filter(|definition| definition.element == element)
        {
            if let Some(default) =
                default.clone().filter(|_| attributes.iter().all(|given| given.name != *name))
            {
                attributes.push(XmlAttribute {
                    name: name.to_string(),
                    namespace: None,
                    value: self.normalize(element, name, default),
                });
            }
        }
    }
}

/// The quoted entity value that has this replacement text. Line ends are not escaped, so the parser normalizes them
/// once, as it reads the declaration.
fn literal(replacement: &str) -> String {
    format!("\"{}\"", replacement.replace('&', "&#38;").replace('%', "&#37;").replace('"', "&#34;"))
}

impl<D: Rng> XmlGenerator<'_, D> {
    pub(super) fn doctype(&mut self, root: &'static str, is_standalone: bool) -> String {
        let mut declarations = Vec::new();
        for _ in 0..self.rng.below(3) {
            let [replacement, in_content, in_value] = self.rng.pick(&PLAIN_ENTITIES);
            declarations.push(self.entity(
                replacement,
                vec![XmlToken::Text(in_content.into())],
                Some(in_value),
            ));
        }
        for _ in 0..self.rng.below(4) {
            let declaration = self.attribute_list(root);
            declarations.push(declaration);
        }
        // Entities with markup are generated last, since the attribute lists apply to the elements in them.
        for _ in 0..self.rng.below(3) {
            let mut content = Fragment::default();
            self.content(&ElementScope::IN_ENTITY, &mut content);
            declarations.push(self.entity(&content.source, content.tokens, None));
        }
        let mut subset = String::new();
        for (index, declaration) in declarations.iter().enumerate() {
            subset += self.rng.pick(&["", "\n", "<!ELEMENT unused (#PCDATA|a)*>", "<!-- ]> -->", "<?x ]>?>"]);
            // A standalone document may not rely on an entity that a parameter entity declares.
            if !is_standalone && self.rng.one_in(4) {
                subset += &format!("<!ENTITY % part{index} {}>%part{index};", literal(declaration));
            } else {
                subset += declaration;
            }
        }
        format!("<!DOCTYPE {root}{}[{subset}]{}>", self.space(), self.rng.pick(&["", " "]))
    }

    fn entity(
        &mut self,
        replacement: &str,
        in_content: Vec<XmlToken>,
        in_value: Option<&'static str>,
    ) -> String {
        let name = format!("e{}", self.dtd.entities.len());
        let mut declaration = format!("<!ENTITY {name} {}>", literal(replacement));
        if self.rng.one_in(6) {
            declaration += &format!("<!ENTITY {name} 'the first declaration holds'>");
        }
        self.dtd.entities.push(Entity { name, in_content, in_value });
        declaration
    }

    fn attribute_list(&mut self, root: &'static str) -> String {
        let element = if self.rng.one_in(3) { root } else { self.local_name() };
        let name = self.local_name();
        let kind = self.rng.pick(&["CDATA", "NMTOKENS"]);
        let default = self.rng.one_in(2).then(|| self.value());
        let source = default.as_ref().map_or("#IMPLIED", |default| &default.source);
        let declaration = format!("<!ATTLIST {element} {name} {kind} {source}>");
        if self.dtd.definition(element, name).is_none() {
            let default = default.map(|default| default.value);
            self.dtd.definitions.push(AttributeDefinition {
                element,
                name,
                is_tokenized: kind != "CDATA",
                default,
            });
        }
        declaration
    }
}
