//! The `vocabulary!` macro, which generates a format's event types, name lookup and JSON from a table of elements.

use pulldoc_core::internal::{
    Classify, NameInternals as _, NamespaceCode, find_value, is_same, set_vocabulary,
};
use pulldoc_core::{StartTag, TokenizerOptions};

use crate::value::FromAttribute;

/// The namespace for attributes that are matched by local name alone, ignoring prefix and ASCII case.
pub(crate) const ANY: NamespaceCode = NamespaceCode(u8::MAX);

/// The code for the namespace at `index` of a format's list.
pub(crate) const fn namespace(index: u8) -> NamespaceCode {
    NamespaceCode(NamespaceCode::FIRST_FREE + index)
}

/// The code of a format's namespace, for a format that has only one and does not require it.
pub(crate) const OWN: NamespaceCode = namespace(0);

/// Whether an element belongs to a format that uses [`OWN`]. Any unprefixed name does, since the format's own
/// application matches the bare name.
pub(crate) fn is_own(namespace: NamespaceCode, has_prefix: bool) -> bool {
    !has_prefix || namespace == OWN
}

/// The value of the first attribute in `names` that the tag has and that parses as a `T`.
#[inline(always)]
pub(crate) fn attribute<'a, T: FromAttribute<'a>>(
    tag: &StartTag<'a>,
    namespace: NamespaceCode,
    names: &[&str],
) -> Option<T> {
    names.iter().find_map(|name| T::from_attribute(find(tag, namespace, name)?))
}

#[cfg_attr(feature = "fast", inline(always))]
fn find<'a>(tag: &StartTag<'a>, namespace: NamespaceCode, name: &str) -> Option<&'a str> {
    match namespace {
        ANY => find_in_any_case(tag, name.as_bytes()),
        _ => find_exactly(tag, namespace, name.as_bytes()),
    }
}

fn find_in_any_case<'a>(tag: &StartTag<'a>, name: &[u8]) -> Option<&'a str> {
    find_value(
        tag,
        name.len(),
        #[cfg_attr(feature = "fast", inline(always))]
        |found| {
            let local = found.local_bytes();
            (is_same(local, name) || local.eq_ignore_ascii_case(name)) && found.prefix() != Some("xmlns")
        },
    )
}

fn find_exactly<'a>(tag: &StartTag<'a>, namespace: NamespaceCode, name: &[u8]) -> Option<&'a str> {
    find_inlined(tag, namespace, name)
}

/// The raw value of an attribute. This inlines the search, which is worth its code size only for an attribute that is
/// looked up on nearly every tag.
#[inline(always)]
pub(crate) fn find_inlined<'a>(tag: &StartTag<'a>, namespace: NamespaceCode, name: &[u8]) -> Option<&'a str> {
    find_value(
        tag,
        name.len(),
        #[cfg_attr(feature = "fast", inline(always))]
        |found| found.namespace_code() == namespace && is_same(found.local_bytes(), name),
    )
}

/// The tokenizer configuration for a format: its namespaces, its element numbering and its leniencies.
pub(crate) struct Dialect {
    pub(crate) namespaces: &'static [(&'static str, NamespaceCode)],
    pub(crate) classify: Classify,
    pub(crate) leniency: pulldoc_core::Leniency,
}

impl Dialect {
    pub(crate) fn tokenizer_options(&self, options: &crate::setup::Options) -> TokenizerOptions {
        let mut options = options.lenient(self.leniency);
        set_vocabulary(&mut options, self.namespaces, self.classify);
        options
    }
}

/// Declares a format's elements, as `Element`, `Event` and a type for each element. The calling module must define
/// `DEFAULT`, the namespace of the names for which the table gives none.
///
/// ```text
/// Variant = NAMESPACE "name" | "older name" { GETTERS };
/// Variant(SharedType) = "name";
/// ```
///
/// Each element needs a doc comment that says what it means, to which the macro appends its spelling. The namespace,
/// the other spellings and the getters are optional. For the getters, see `getters!`.
///
/// `extra` adds variants that are not elements. Their payloads must implement `JsonFields` and `OwnedPayload`. For
/// `covering`, see `owned_events!`.
macro_rules! vocabulary {
    (
        extra { $($(#[$extra_meta:meta])* $extra:ident($extra_type:ty) = $extra_name:literal,)* }
        $(covering $covering:ident;)?
        $(
            $(#[$meta:meta])+
            $variant:ident $(($shared:ident))? = $($namespace:ident)? $name:literal $(| $alias:literal)* $({ $($attributes:tt)* })?;
        )*
    ) => {
        /// The kind of an element, as in [`Event::End`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Element {
            /// An element that the format does not define.
            Unknown,
            $($(#[$meta])* #[doc = concat!("\n\n`<", $name, ">`")] $variant,)*
        }
        $crate::value::serialize_by_name!(Element { Unknown $($variant)* });

        /// A format event: the file's content in the format's own terms. Each element gives its start variant, the
        /// events of its content, and then [`Event::End`].
        #[derive(Clone, Copy, Debug)]
        #[non_exhaustive]
        pub enum Event<'a> {
            /// The start of an element that the format does not define. Its content follows as usual.
            Unknown(pulldoc_core::StartTag<'a>),
            $($(#[$meta])* #[doc = concat!("\n\n`<", $name, ">`" $(, ", `<", $alias, ">`")*)] $variant($crate::format::vocabulary::vocabulary!(@type $($shared)? $variant)),)*
            /// The end of an element.
            End(Element),
            /// A piece of character data.
            Text(&'a str),
            $($(#[$extra_meta])* $extra($extra_type),)*
            /// Markup other than an element: a comment, a processing instruction, a declaration or a skipped entity.
            Markup(pulldoc_core::Token<'a>),
            /// A problem in the file that did not stop the reading.
            Warning(&'a pulldoc_core::Error),
        }

        impl Element {
            const SPELLINGS: &[$crate::format::names::Spelling] = &$crate::format::vocabulary::vocabulary!(@spellings $(
                [$($namespace,)? DEFAULT][0], Element::$variant, $name $($alias)*;
            )*);

            /// The number of the element with this name, or 0.
            pub(super) fn number(namespace: pulldoc_core::internal::NamespaceCode, name: &[u8]) -> u16 {
                use $crate::format::names::{NameTable, buckets, len};
                static NAMES: NameTable<{ buckets(Element::SPELLINGS) }, { len(Element::SPELLINGS) }> = NameTable::new(Element::SPELLINGS);
                NAMES.find(namespace, name)
            }

            /// The element for a name from an XML tokenizer that is configured with the format's dialect.
            #[inline(always)]
            #[allow(dead_code, reason = "SGML has no such numbers")]
            pub(super) fn of(name: pulldoc_core::Name<'_>) -> Self {
                Self::from_number(pulldoc_core::internal::NameInternals::symbol(&name))
            }

            #[inline(always)]
            pub(super) fn from_number(number: u16) -> Self {
                const ALL: &[Element] = &[Element::Unknown, $(Element::$variant),*];
                ALL.get(usize::from(number)).copied().unwrap_or(Self::Unknown)
            }
        }

        impl<'a> Event<'a> {
            #[inline(always)]
            pub(super) fn from_token(token: pulldoc_core::Token<'a>, element: impl FnOnce(pulldoc_core::Name<'a>) -> Element) -> Self {
                use pulldoc_core::Token;
                match token {
                    Token::Start(tag) => match element(tag.name()) {
                        Element::Unknown => Self::Unknown(tag),
                        $(Element::$variant => Self::$variant(<$crate::format::vocabulary::vocabulary!(@type $($shared)? $variant)>::new(tag)),)*
                    },
                    Token::End(name) => Self::End(element(name)),
                    Token::Text(text) => Self::Text(text),
                    Token::CData(piece) if !piece.text.is_empty() => Self::Text(piece.text),
                    Token::Warning(warning) => Self::Warning(warning),
                    token => Self::Markup(token),
                }
            }

            /// The element and its raw start tag, if this event starts an element.
            #[inline]
            pub fn start(&self) -> Option<(Element, &pulldoc_core::StartTag<'a>)> {
                match self {
                    Self::Unknown(tag) => Some((Element::Unknown, tag)),
                    $(Self::$variant(typed) => Some((Element::$variant, typed.raw())),)*
                    _ => None,
                }
            }
        }

        $crate::format::owned::owned_events!($($extra($extra_type),)* ; $(covering $covering)?);

        #[cfg(feature = "serde")]
        impl serde::Serialize for Event<'_> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use $crate::value::json::{self, JsonFields};
                let mut map = serializer.serialize_map(None)?;
                let out = &mut map;
                if let Some((element, _)) = self.start() {
                    json::field(out, "event", Some(element))?;
                }
                match self {
                    Self::Unknown(tag) => json::field(out, "name", Some(tag.name().as_str()))?,
                    $(Self::$variant(typed) => typed.fields(out)?,)*
                    Self::End(element) => json::event(out, "end").and_then(|()| json::field(out, "of", Some(element)))?,
                    Self::Text(text) => pulldoc_core::Token::Text(text).fields(out)?,
                    $(Self::$extra(payload) => json::event(out, $extra_name).and_then(|()| payload.fields(out))?,)*
                    Self::Markup(token) => token.fields(out)?,
                    Self::Warning(warning) => pulldoc_core::Token::Warning(warning).fields(out)?,
                }
                if let Some((_, tag)) = self.start() {
                    json::attributes(out, tag)?;
                }
                serde::ser::SerializeMap::end(map)
            }
        }

        $($crate::format::vocabulary::vocabulary!(@struct $(shared $shared)? $variant, $name, [$(#[$meta])*] $($($attributes)*)?);)*
    };

    (@type $name:ident $($unused:ident)?) => { $name<'a> };
    (@spellings $($namespace:expr, $element:expr, $($name:literal)*;)*) => { [$($(($namespace, $name, $element as u16),)*)*] };
    (@struct shared $shared:ident $variant:ident, $($rest:tt)*) => {};
    (@struct $variant:ident, $name:literal, [$(#[$meta:meta])*] $($getters:tt)*) => {
        $(#[$meta])*
        #[doc = concat!("\n\nThe start of `<", $name, ">`, with its attributes read on demand.")]
        #[derive(Clone, Copy, Debug)]
        pub struct $variant<'a>(pub(super) pulldoc_core::StartTag<'a>);

        #[allow(clippy::len_without_is_empty, reason = "getters have the names of their attributes")]
        impl<'a> $variant<'a> {
            #[inline(always)]
            fn new(tag: pulldoc_core::StartTag<'a>) -> Self {
                Self(tag)
            }

            /// The tag with all its attributes as written.
            #[inline(always)]
            pub fn raw(&self) -> &pulldoc_core::StartTag<'a> {
                &self.0
            }

            $crate::format::getters::getters!(fields: $($getters)*);
        }
    };
}
pub(crate) use vocabulary;
