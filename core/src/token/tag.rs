//! Start tags, names and attributes: views into a tokenizer's buffers.

use core::fmt;

use super::namespaces::{Binding, Bindings, NamespaceCode};
use crate::scan::{Controls, skip_name_in_any_script, skip_to, substr};
use crate::syntax::chars::qualified_name;

/// The name of an element or attribute.
#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub(crate) text: &'a str,
    pub(crate) start: u32,
    /// The length of the prefix and its colon.
    pub(crate) prefix_len: u32,
    pub(crate) len: u32,
    pub(crate) binding: Binding,
    pub(crate) symbol: u16,
    pub(crate) stack: Stack<'a>,
}

/// Scratch, and the offset in it at which the stack of open elements starts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Stack<'a>(pub(crate) &'a [u8], pub(crate) u32);

impl<'a> Stack<'a> {
    pub(super) fn bytes(self) -> &'a [u8] {
        crate::base::buffer::rest(self.0, self.1 as usize)
    }

    #[inline]
    fn uri(self, binding: Binding) -> Option<&'a str> {
        crate::scan::as_text(binding.uri(self.bytes())).filter(|uri| !uri.is_empty())
    }

    pub(crate) fn namespace_of(self, bindings: Bindings, prefix: &str) -> Option<&'a str> {
        self.uri(bindings.find(self.bytes(), prefix.as_bytes())?)
    }
}

impl<'a> Name<'a> {
    /// The name as written, with any prefix. SGML names are in lower case.
    #[inline(always)]
    pub fn as_str(&self) -> &'a str {
        substr(self.text, self.start, self.len)
    }

    /// The part after the colon, or the whole name.
    #[inline(always)]
    pub fn local(&self) -> &'a str {
        substr(self.text, self.start + self.prefix_len, self.len - self.prefix_len)
    }

    /// The part before the colon.
    #[inline]
    pub fn prefix(&self) -> Option<&'a str> {
        (self.prefix_len > 0).then(|| substr(self.text, self.start, self.prefix_len - 1))
    }

    /// The namespace URI.
    pub fn namespace(&self) -> Option<&'a str> {
        self.stack.uri(self.binding)
    }

    // `is_same` is not a `PartialEq` because a second implementation would keep `name == &string` from compiling.
    pub(crate) fn is_same(&self, other: &Name<'_>) -> bool {
        self.as_str() == other.as_str() && self.namespace() == other.namespace()
    }
}

impl PartialEq<&str> for Name<'_> {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.namespace().map_or(Ok(()), |uri| write!(f, "{{{uri}}}"))?;
        f.write_str(self.as_str())
    }
}

/// A name and its normalized value.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Attribute<'a> {
    /// The name.
    pub name: Name<'a>,
    /// The value.
    pub value: &'a str,
}

impl PartialEq for Attribute<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.name.is_same(&other.name) && self.value == other.value
    }
}

impl Eq for Attribute<'_> {}

/// The offsets and namespace of an attribute, recorded by the fast path so that the tag need not be parsed again.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct AttributeRecord {
    pub(crate) value_start: u32,
    pub(crate) value_len: u32,
    pub(crate) name: AttributeName,
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(8))]
pub(crate) struct AttributeName {
    pub(crate) binding_at: u32,
    pub(crate) code: NamespaceCode,
    /// The distance in bytes from the start of the name to the start of the value.
    pub(crate) before_value: u8,
    pub(crate) prefix_len: u8,
    pub(crate) len: u8,
}

#[cfg(feature = "fast")]
impl AttributeName {
    pub(crate) const ZERO: Self =
        Self { binding_at: 0, code: NamespaceCode::NONE, before_value: 0, prefix_len: 0, len: 0 };
}

#[cfg(feature = "fast")]
impl AttributeRecord {
    #[inline(always)]
    pub(crate) fn offsets(&self) -> AttributeOffsets {
        let start = (self.value_start - u32::from(self.name.before_value)) as usize;
        AttributeOffsets {
            start,
            local: start + usize::from(self.name.prefix_len),
            end: start + usize::from(self.name.len),
            value_start: self.value_start as usize,
            value_end: (self.value_start + self.value_len) as usize,
        }
    }
}

/// A start tag that has passed every check.
///
/// ```
/// # #[cfg(feature = "alloc")] {
/// use pulldoc_core::{Reader, Token};
///
/// let mut reader = Reader::from_str("<t:ebb xmlns:t='urn:tides' t:at='6:40' note='a &lt; b'/>");
/// let Some(Token::Start(tag)) = reader.next_event()? else { panic!() };
/// assert_eq!((tag.name().local(), tag.name().namespace()), ("ebb", Some("urn:tides")));
/// assert_eq!(tag.attribute_ns("urn:tides", "at"), Some("6:40"));
/// assert_eq!(tag.attribute("note"), Some("a < b"));
/// # }
/// # Ok::<(), pulldoc_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct StartTag<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) is_empty: bool,
    pub(crate) records: &'a [AttributeRecord],
    /// If the tag has no `records`, its attributes are parsed from the text between the name's end and this offset.
    pub(crate) attributes_end: u32,
    pub(crate) bindings: Bindings,
}

impl<'a> StartTag<'a> {
    /// The element's name.
    #[inline(always)]
    pub fn name(&self) -> Name<'a> {
        self.name
    }

    /// Whether the element has no end tag of its own, as in `<br/>`.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    /// The attributes in file order, namespace declarations included, then defaults from the DTD.
    #[inline(always)]
    pub fn attributes(&self) -> Attributes<'a> {
        Attributes {
            text: self.name.text,
            stack: self.name.stack,
            records: self.records.iter(),
            at: self.name.start + self.name.len,
            end: self.attributes_end,
            bindings: self.bindings,
        }
    }

    /// The value of the attribute with this name as written, prefix included.
    pub fn attribute(&self, name: &str) -> Option<&'a str> {
        self.attributes().find(|attribute| attribute.name == name).map(|attribute| attribute.value)
    }

    /// The value of the attribute with this namespace URI and local name, whatever its prefix.
    pub fn attribute_ns(&self, namespace: &str, local: &str) -> Option<&'a str> {
        let matches = |name: Name<'_>| name.local() == local && name.namespace() == Some(namespace);
        self.attributes().find(|attribute| matches(attribute.name)).map(|attribute| attribute.value)
    }

    /// The URI that a prefix stands for in this tag, or the default namespace for an empty one.
    ///
    /// ```
    /// # #[cfg(feature = "alloc")] {
    /// use pulldoc_core::{Reader, Token};
    ///
    /// let mut reader = Reader::from_str("<height xmlns:si='urn:units' unit='si:metre'/>");
    /// let Some(Token::Start(height)) = reader.next_event()? else { panic!() };
    /// let (prefix, unit) = height.attribute("unit").and_then(|unit| unit.split_once(':')).unwrap();
    /// assert_eq!((height.namespace_of(prefix), unit), (Some("urn:units"), "metre"));
    /// # }
    /// # Ok::<(), pulldoc_core::Error>(())
    /// ```
    pub fn namespace_of(&self, prefix: &str) -> Option<&'a str> {
        self.name.stack.namespace_of(self.bindings, prefix)
    }
}

impl<'a> StartTag<'a> {
    /// Each prefix that the tag uses, with its URI, which is empty for no namespace. A prefix may come more than once.
    /// The prefix of a value that looks like a qualified name counts too, as in `xsi:type="xs:int"`.
    pub(crate) fn used_namespaces(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let tag = *self;
        let of_name = |name: Name<'a>| name.prefix().zip(name.namespace());
        let of_value = move |value: &'a str| {
            let (local, end) = qualified_name(value.as_bytes(), 0).ok()?;
            let prefix = value.get(..local.checked_sub(1)?).filter(|_| end == value.len())?;
            Some((prefix, tag.namespace_of(prefix)?))
        };
        let own = match self.name.prefix() {
            None => Some(("", self.name.namespace().unwrap_or_default())),
            Some(_) => of_name(self.name),
        };
        let others =
            self.attributes().flat_map(move |attribute| [of_name(attribute.name), of_value(attribute.value)]);
        core::iter::once(own).chain(others).flatten()
    }

    /// The value of the first attribute whose local name has `len` bytes and which `matches`.
    #[inline(always)]
    pub(crate) fn find_value(&self, len: usize, matches: impl Fn(Name<'a>) -> bool) -> Option<&'a str> {
        let attributes = self.attributes();
        if !cfg!(feature = "fast") || attributes.at < attributes.end {
            return self.find_parsed_value(matches);
        }
        let has_len =
            |record: &&AttributeRecord| usize::from(record.name.len - record.name.prefix_len) == len;
        let record =
            self.records.iter().filter(has_len).find(|record| matches(attributes.recorded_name(record)))?;
        Some(substr(self.name.text, record.value_start, record.value_len))
    }

    #[cfg_attr(feature = "fast", cold, inline(never))]
    fn find_parsed_value(&self, matches: impl Fn(Name<'a>) -> bool) -> Option<&'a str> {
        self.attributes().find(|attribute| matches(attribute.name)).map(|attribute| attribute.value)
    }
}

/// Two tags are equal if they have the same name, the same attributes in the same order, and the same
/// [`is_empty`](StartTag::is_empty).
impl PartialEq for StartTag<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.name.is_same(&other.name)
            && self.is_empty == other.is_empty
            && self.attributes().eq(other.attributes())
    }
}

impl Eq for StartTag<'_> {}

impl fmt::Debug for StartTag<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{:?}", self.name)?;
        self.attributes()
            .try_for_each(|attribute| write!(f, " {:?}={:?}", attribute.name, attribute.value))?;
        f.write_str(if self.is_empty { "/>" } else { ">" })
    }
}

/// The attributes of a [`StartTag`].
#[derive(Clone)]
pub struct Attributes<'a> {
    text: &'a str,
    stack: Stack<'a>,
    records: core::slice::Iter<'a, AttributeRecord>,
    at: u32,
    end: u32,
    bindings: Bindings,
}

impl<'a> Attributes<'a> {
    #[inline(always)]
    fn recorded_name(&self, record: &AttributeRecord) -> Name<'a> {
        Name {
            text: self.text,
            start: record.value_start - u32::from(record.name.before_value),
            prefix_len: record.name.prefix_len.into(),
            len: record.name.len.into(),
            binding: Binding { at: record.name.binding_at, code: record.name.code },
            symbol: 0,
            stack: self.stack,
        }
    }

    #[inline(always)]
    fn recorded(&self, record: &AttributeRecord) -> Attribute<'a> {
        Attribute {
            name: self.recorded_name(record),
            value: substr(self.text, record.value_start, record.value_len),
        }
    }

    #[inline(always)]
    fn parse_next(&mut self) -> Option<Attribute<'a>> {
        let (offsets, binding) =
            resolve_next(self.text.as_bytes(), self.at, self.end, self.bindings, self.stack)?;
        self.at = offsets.value_end as u32 + 1;
        let name = Name {
            text: self.text,
            start: offsets.start as u32,
            prefix_len: (offsets.local - offsets.start) as u32,
            len: (offsets.end - offsets.start) as u32,
            binding,
            symbol: 0,
            stack: self.stack,
        };
        let value_len = offsets.value_end - offsets.value_start;
        Some(Attribute { name, value: substr(self.text, offsets.value_start as u32, value_len as u32) })
    }

    /// The part of [`fold`](Self::fold) for a tag without records. It is separate so that `fold` stays small enough to
    /// be inlined.
    #[cfg(feature = "fast")]
    #[cold]
    #[inline(never)]
    fn fold_parsed<B>(self, mut sum: B, mut add: impl FnMut(B, Attribute<'a>) -> B) -> B {
        for attribute in self {
            sum = add(sum, attribute);
        }
        sum
    }
}

impl<'a> Iterator for Attributes<'a> {
    type Item = Attribute<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Attribute<'a>> {
        match self.records.next() {
            Some(record) if cfg!(feature = "fast") => Some(self.recorded(record)),
            _ if self.at < self.end => self.parse_next(),
            _ => None,
        }
    }

    #[cfg(feature = "fast")]
    #[inline(always)]
    fn fold<B, F: FnMut(B, Attribute<'a>) -> B>(self, mut sum: B, mut add: F) -> B {
        if self.at < self.end {
            // Passing a copy, and not `self`, lets the loop below keep the iterator in registers.
            return Self { records: self.records.clone(), ..self }.fold_parsed(sum, add);
        }
        for record in self.records.clone() {
            sum = add(sum, self.recorded(record));
        }
        sum
    }
}

impl fmt::Debug for Attributes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

#[cold]
#[inline(never)]
fn resolve_next(
    text: &[u8],
    at: u32,
    end: u32,
    bindings: Bindings,
    stack: Stack<'_>,
) -> Option<(AttributeOffsets, Binding)> {
    let offsets = AttributeOffsets::next(crate::base::buffer::span(text, 0, end as usize), at as usize)?;
    Some((offsets, bindings.of_attribute(stack.bytes(), text, &offsets).unwrap_or(Binding::UNDECLARED)))
}

/// The offsets of one attribute in a tag whose syntax has been checked. The quote is whichever byte follows the `=`: a
/// tag that was rewritten in scratch uses NUL, which no value can contain.
#[derive(Clone, Copy)]
pub(crate) struct AttributeOffsets {
    pub(crate) start: usize,
    pub(crate) local: usize,
    pub(crate) end: usize,
    pub(crate) value_start: usize,
    pub(crate) value_end: usize,
}

impl AttributeOffsets {
    /// The first attribute at or after `at`, in a `tag` that ends with its last attribute.
    #[inline(never)]
    pub(crate) fn next(tag: &[u8], mut at: usize) -> Option<Self> {
        let is_space = |byte: u8| byte <= b' ' && byte != 0;
        while is_space(*tag.get(at)?) {
            at += 1;
        }
        let start = at;
        let mut local = at;
        loop {
            at = skip_name_in_any_script(tag, at);
            match *tag.get(at)? {
                b':' if local == start => local = at + 1,
                b'=' | ..=b' ' => break,
                _ => {}
            }
            at += 1;
        }
        let end = at;
        while matches!(*tag.get(at)?, b'=' | 1..=b' ') {
            at += 1;
        }
        let quote = *tag.get(at)?;
        let mut value_end = skip_to(tag, at + 1, [quote], Controls::None);
        while *tag.get(value_end)? != quote {
            value_end += 1;
        }
        Some(Self { start, local, end, value_start: at + 1, value_end })
    }

    /// Every attribute from `at` on.
    pub(crate) fn all(tag: &[u8], mut at: usize) -> impl Iterator<Item = Self> {
        core::iter::from_fn(move || Self::next(tag, at).inspect(|offsets| at = offsets.value_end + 1))
    }
}
