use proptest::prelude::*;
use pulldoc::Options;
#[cfg(feature = "full")]
use pulldoc::xml::Backend;
use pulldoc::xml::TokenizerOptions;
use pulldoc_tests::canonical::canonical;
use pulldoc_tests::configuration::IS_LEAN;
use pulldoc_tests::read::{self, Trickle};
use pulldoc_tests::samples;

const WHOLE: &[usize] = &[usize::MAX];

/// Well-formed content whose text and values need no resolving, unless `rich`.
fn content(rich: bool) -> impl Strategy<Value = String> {
    let name = "(p:|a-long-prefix:)?[a-c_é][a-c0-9.-]{0,3}(-and-a-name-that-is-longer-than-a-vector)?";
    let text = if rich {
        "([a-z \t\n>\"'é潮𝄞，]|\r\n|\r|] |&amp;|&lt;|&#x2032;|<!-- c -->|<![CDATA\\[<]]>|<\\?p d\\?>){0,90}"
    } else {
        "[a-z \n>é𝄞]{0,90}"
    };
    let value = if rich { "([a-z >/é]{0,70}|[a\t\n\\]]{0,3}|&quot;)" } else { "[a-z >/é]{0,70}" };
    let attributes =
        prop::collection::btree_map(name, (value, "[\"']", "( |\n  | )", "(=|=|=| = )"), 0..5).boxed();
    text.prop_recursive(4, 40, 6, move |inner| {
        (name, attributes.clone(), prop::collection::vec(inner, 0..6), "(|| )").prop_map(
            |(name, attributes, children, gap)| {
                let attributes: String = attributes
                    .iter()
                    .map(|(name, (value, quote, space, equals))| {
                        format!("{space}{name}{equals}{quote}{value}{quote}")
                    })
                    .collect();
                if children.is_empty() {
                    format!("<{name}{attributes}{gap}/>")
                } else {
                    format!("<{name}{attributes}{gap}>{}</{name}{gap}>", children.concat())
                }
            },
        )
    })
}

fn document(rich: bool) -> impl Strategy<Value = String> {
    prop::collection::vec(content(rich), 1..6)
        .prop_map(|parts| format!("<r xmlns:a-long-prefix=\"v\" xmlns:p=\"u\">{}</r>", parts.concat()))
}

/// A document that may have had one byte changed.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let change = prop::option::of((
        any::<prop::sample::Index>(),
        prop::sample::select(&b"<>&\"'/=: ]\0\x01\xFFx"[..]),
    ));
    (document(true), change).prop_map(|(text, change)| {
        let mut bytes = text.into_bytes();
        if let Some((index, byte)) = change {
            *index.get_mut(&mut bytes) = byte;
        }
        bytes
    })
}

fn xmlparser_canonical(text: &str) -> String {
    use xmlparser::{ElementEnd, Token};
    let name = |prefix: &str, local: &str| {
        if prefix.is_empty() { local.to_owned() } else { format!("{prefix}:{local}") }
    };
    let escape = |text: &str| text.replace('>', "&gt;").replace('\n', "&#10;");
    let mut out = String::new();
    let mut open = String::new();
    let mut attributes = std::collections::BTreeMap::new();
    for token in xmlparser::Tokenizer::from(text) {
        match token.unwrap() {
            Token::ElementStart { prefix, local, .. } => open = name(&prefix, &local),
            Token::Attribute { prefix, local, value, .. } => {
                _ = attributes.insert(name(&prefix, &local), escape(&value))
            }
            Token::ElementEnd { end: ElementEnd::Close(prefix, local), .. } => {
                out += &format!("</{}>", name(&prefix, &local))
            }
            Token::ElementEnd { end, .. } => {
                let attributes: String = std::mem::take(&mut attributes)
                    .iter()
                    .map(|(name, value)| format!(" {name}=\"{value}\""))
                    .collect();
                out += &format!(
                    "<{open}{attributes}>{}",
                    if end == ElementEnd::Empty { format!("</{open}>") } else { String::new() }
                );
            }
            Token::Text { text } => out += &escape(&text),
            other => panic!("{other:?}"),
        }
    }
    out
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn cuts_do_not_change_the_tokens(bytes in damaged(), sizes in prop::collection::vec(1..150usize, 1..5)) {
        let options = TokenizerOptions::default();
        prop_assert_eq!(read::xml(&bytes, options, &sizes), read::xml(&bytes, options, WHOLE));
    }

    #[cfg(feature = "full")]
    #[test]
    fn backends_agree(bytes in damaged()) {
        let mut options = TokenizerOptions::default();
        let traces: Vec<_> = Backend::available().map(|backend| {
            options.backend = backend;
            read::xml(&bytes, options, WHOLE)
        }).collect();
        prop_assert!(traces.len() >= 2);
        for trace in &traces[1..] {
            prop_assert_eq!(trace, &traces[0]);
        }
    }

    #[test]
    fn xmlparser_agrees(text in document(false)) {
        prop_assert_eq!(canonical(text.as_bytes()).unwrap(), xmlparser_canonical(&text));
    }
}

#[test]
fn the_tokens_are_the_same_at_every_split() {
    let utf16: Vec<u8> = str::from_utf8(samples::READABLE_XML)
        .unwrap()
        .replace("UTF-8", "UTF-16")
        .encode_utf16()
        .flat_map(u16::to_be_bytes)
        .collect();
    for bytes in [samples::READABLE_XML].into_iter().chain((!IS_LEAN).then_some(&utf16[..])) {
        let whole = read::xml(bytes, TokenizerOptions::default(), WHOLE);
        assert_eq!(whole.error, None);
        for split in 1..bytes.len() {
            assert_eq!(
                read::xml(bytes, TokenizerOptions::default(), &[split, usize::MAX]),
                whole,
                "at {split}"
            );
        }
    }
}

/// Reads of one byte split the input everywhere at once; the other sizes leave the vector path something to do.
#[test]
fn the_events_of_every_sample_are_the_same_however_it_is_cut() {
    for (name, bytes) in samples::all() {
        let mut options = read::with_layout(Options::everything());
        let whole = (read::format_events(&bytes[..], &options), read::events(&bytes[..], &options));
        assert_eq!((&whole.0.error, &whole.1.error), (&None, &None), "{name}");
        #[cfg(feature = "full")]
        let mut backends = Backend::available().collect::<Vec<_>>().into_iter().cycle();
        for size in [1, 2, 3, 7].into_iter().chain(65..110) {
            #[cfg(feature = "full")]
            {
                options.backend = backends.next().unwrap();
            }
            let cut = (
                read::format_events(Trickle::new(&bytes, &[size]), &options),
                read::events(Trickle::new(&bytes, &[size]), &options),
            );
            assert_eq!(cut, whole, "{name} in reads of {size}");
        }
    }
}

#[test]
fn a_final_space_is_dropped_wherever_the_events_are_given_out() {
    let mut window = [0; 1024];
    let mut scratch = [0; 2048];
    let mut content = [0; 8192];
    for words in 1..400 {
        let paragraph = format!("<b>{}</b><i/>", "long-word ".repeat(words));
        let bytes = format!("<smashdoc>bare <paragraph>{paragraph}</paragraph></smashdoc>");
        let memory = pulldoc::Memory::lent(&mut window, &mut scratch).with_content(&mut content);
        let document = pulldoc::Document::with_memory(bytes.as_bytes(), memory, &Options::default());
        let expected = ["bare", &vec!["long-word"; words].join(" ")];
        assert_eq!(read::trace(&mut document.unwrap()).fields("text", "text"), serde_json::json!(expected));
    }
}
