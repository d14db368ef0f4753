//! Elements, their attributes and their namespaces.

use super::text::Serialized;
use super::{Fragment, XmlAttribute, XmlGenerator, XmlToken};
use crate::rng::Rng;

const LOCAL_NAMES: [&str; 9] =
    ["a", "b", "item", "_x-1.y", "A", "a-name-that-is-longer-than-thirty-two-bytes", "né", "潮", "\u{10400}"];
/// The empty prefix stands for the default namespace.
const PREFIXES: [&str; 4] = ["", "p", "q", "long-prefix"];
const URIS: [&str; 3] = ["urn:one", "urn:two", "http://example.org/?a=1&b=2"];
const XML_URI: &str = "http://www.w3.org/XML/1998/namespace";

const MAX_DEPTH: usize = 6;
const MAX_ELEMENTS: usize = 200;

#[derive(Clone, Copy, Default)]
pub(super) struct ElementScope {
    /// The bound namespaces, indexed like [`PREFIXES`].
    uris: [Option<&'static str>; PREFIXES.len()],
    depth: usize,
    /// The content is the top level of an entity, which may be expanded under any default namespace. So each element
    /// there declares its own.
    is_in_entity: bool,
}

impl ElementScope {
    pub(super) const IN_ENTITY: Self = Self { uris: [None; _], depth: MAX_DEPTH - 2, is_in_entity: true };
}

fn qualified(prefix: &str, local: &str) -> String {
    if prefix.is_empty() { local.into() } else { format!("{prefix}:{local}") }
}

impl<D: Rng> XmlGenerator<'_, D> {
    pub(super) fn local_name(&mut self) -> &'static str {
        let name = self.rng.pick(&LOCAL_NAMES);
        if name.chars().all(|character| self.encoding.can_encode(character)) { name } else { LOCAL_NAMES[0] }
    }

    /// Picks the index in [`PREFIXES`] of a bound prefix, or else 0.
    fn prefix(&mut self, scope: &ElementScope) -> usize {
        let index = self.rng.below(PREFIXES.len());
        if scope.uris[index].is_some() { index } else { 0 }
    }

    /// Adds random namespace bindings to `scope`, and returns the attributes that declare them.
    fn declarations(&mut self, scope: &mut ElementScope) -> Vec<String> {
        let mut declarations = Vec::new();
        for (index, prefix) in PREFIXES.into_iter().enumerate() {
            if self.rng.one_in(5) || index == 0 && std::mem::take(&mut scope.is_in_entity) {
                let uri = (index > 0 || self.rng.one_in(2)).then(|| self.rng.pick(&URIS));
                let name = if index == 0 { "xmlns".into() } else { format!("xmlns:{prefix}") };
                declarations.push(format!("{name}='{}'", uri.unwrap_or_default().replace('&', "&amp;")));
                scope.uris[index] = uri;
            }
        }
        declarations
    }

    /// Generates attributes. Returns what a parser must report, and the source text of each written attribute.
    fn attributes(&mut self, element: &str, scope: &ElementScope) -> (Vec<XmlAttribute>, Vec<String>) {
        let mut attributes = Vec::<XmlAttribute>::new();
        let mut sources = Vec::new();
        for _ in 0..self.rng.pick(&[0, 0, 1, 1, 2, 3, 12]) {
            let index = self.prefix(scope);
            let (name, uri) = match self.rng.one_in(12) {
                true => ("xml:lang".into(), Some(XML_URI)),
                false => {
                    (qualified(PREFIXES[index], self.local_name()), scope.uris[index].filter(|_| index > 0))
                }
            };
            let is_same = |other: &XmlAttribute| {
                other.namespace.as_deref() == uri && other.name.rsplit(':').next() == name.rsplit(':').next()
            };
            if attributes.iter().any(is_same) {
                continue;
            }
            let Serialized { source, value } = self.value();
            sources.push(format!("{name}{}{source}", self.rng.pick(&["=", "=", "=", " = ", "\n=\t"])));
            let value = self.dtd.normalize(element, &name, value);
            attributes.push(XmlAttribute { name, namespace: uri.map(Into::into), value });
        }
        self.dtd.add_defaults(element, &mut attributes);
        (attributes, sources)
    }

    /// Generates an element, with a random name unless `name` is given.
    pub(super) fn element(&mut self, name: Option<&str>, outer: &ElementScope, out: &mut Fragment) {
        self.elements += 1;
        let mut scope = ElementScope { depth: outer.depth + 1, ..*outer };
        let declarations = self.declarations(&mut scope);
        let prefix = if name.is_some() { 0 } else { self.prefix(&scope) };
        let name = name.map_or_else(|| qualified(PREFIXES[prefix], self.local_name()), Into::into);
        let (attributes, mut sources) = self.attributes(&name, &scope);
        // A namespace declaration applies to the whole tag, so it may stand anywhere among the attributes.
        for declaration in declarations {
            sources.insert(self.rng.below(sources.len() + 1), declaration);
        }
        out.source += &format!("<{name}");
        for source in sources {
            out.source += &format!("{}{source}", self.space());
        }
        out.source += self.rng.pick(&["", "", "", " "]);
        out.push(XmlToken::Start {
            name: name.clone(),
            namespace: scope.uris[prefix].map(Into::into),
            attributes,
        });
        if self.rng.one_in(4) {
            out.source += "/>";
        } else {
            out.source.push('>');
            self.content(&scope, out);
            out.source += &format!("</{name}{}>", self.rng.pick(&["", "", "", "\n"]));
        }
        out.push(XmlToken::End { name });
    }

    pub(super) fn content(&mut self, scope: &ElementScope, out: &mut Fragment) {
        for _ in 0..self.rng.below(6) {
            match self.rng.below(12) {
                1..=4 if scope.depth < MAX_DEPTH && self.elements < MAX_ELEMENTS => {
                    self.element(None, scope, out)
                }
                5 => self.cdata(out),
                6 => self.comment(out),
                7 => self.instruction(out),
                8 | 9 => self.dtd.refer_in_content(self.rng, out),
                _ => self.text(out),
            }
        }
    }
}
