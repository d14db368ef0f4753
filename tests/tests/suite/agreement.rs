//! The same XML, read in place, from a stream, by the fast path and by the state machine.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use pulldoc::ErrorKind;
use pulldoc::xml::{Leniency, TokenizerOptions, html_entity};
use pulldoc_tests::{agreement, samples};

const DTD: &str = "<!DOCTYPE r [\r\n<!-- a\r\ncomment --><?in subset?>\
    <!ATTLIST b d CDATA 'de&#9;fault' t NMTOKENS #IMPLIED p:e CDATA 'prefixed'><!ATTLIST c t ID #IMPLIED><!ATTLIST _x xml:lang CDATA 'en'>\
    <!ATTLIST p:b xmlns:q CDATA 'urn:default' xmlns CDATA 'urn:d' t NMTOKENS ' x  y '><!ATTLIST a k CDATA #IMPLIED>\
    <!ENTITY plain 'plain \té'><!ENTITY none ''><!ENTITY nested '&plain;]&#38;#60;'>\
    <!ENTITY markup '<b t=\" &plain; \">x</b>'><!ENTITY outside SYSTEM 'o'>]>";

const NAMES: &[&str] = &[
    "a",
    "b",
    "c",
    "p:b",
    "q:b",
    "é",
    "_x",
    "\u{FB01}n",
    "xml:a",
    "exactly-thirty-two-bytes-of-name",
    "p:a-name-that-is-longer-than-two-vectors-of-thirty-two-bytes-can-be-asked-to-hold",
];
const ATTRIBUTES: &[&str] = &[
    "d",
    "t",
    "k",
    "e",
    "p:e",
    "q:k",
    "xml:lang",
    "\u{FB01}",
    "xmlns",
    "xmlns:p",
    "xmlns:q",
    "xmlns:z",
    "an-attribute-whose-name-is-longer-than-two-vectors-of-thirty-two-bytes",
];
const IN_VALUES: &[&str] = &[
    "v",
    "urn:1",
    "urn:2",
    " ",
    "  ",
    "é",
    "，",
    "]",
    ">",
    "/",
    "\t",
    "\n",
    "\r\n",
    "\r",
    "&lt;",
    "&amp;",
    "&quot;",
    "&#32;",
    "&#x1D11E;",
    "&#0000000000065;",
    "&supplied;",
    "a value that fills more than one vector of bytes",
];
const IN_TEXT: &[&str] = &[
    "x",
    " ",
    "\n  ",
    "\r\n",
    "\r",
    "é，𝄞",
    "] ",
    "]] ",
    " >",
    "&gt;",
    "&apos;",
    "&#233;",
    "&#x41;&#66;",
    "&supplied;",
    "<!---->",
    "<!-- a - b\r\n<c>&]]>\r-->",
    "<![CDATA[]]>",
    "<![CDATA[<p>&，]\r\n\r\n]]\r]]]>",
    "<?p?>",
    "<?p\r\n d?\r\n?>",
    "some words that are enough to fill a whole block of sixty-four bytes",
];
const ENTITIES: &[&str] = &["&plain;", "&none;", "&nested;"];

fn joined(parts: Vec<&'static str>, most: usize) -> impl Strategy<Value = String> + Clone {
    prop::collection::vec(select(parts), 0..most).prop_map(|parts| parts.concat())
}

/// Content that is nearly always well formed, given a root that binds `p` and `q`.
fn content(has_dtd: bool) -> impl Strategy<Value = String> {
    let entities = if has_dtd { ENTITIES } else { &[] };
    let only_in_text: &[&str] = if has_dtd { &["&markup;", "&outside;"] } else { &[] };
    let space = select(vec![" ".into(), " ".into(), "\r\n\t".into(), format!("\n{:70}", "")]);
    let spelling = (joined([IN_VALUES, entities].concat(), 4), select(&["\"", "'"][..]), space, "=|=|=| = ");
    let attributes = prop::collection::btree_map(select(ATTRIBUTES), spelling, 0..4).prop_map(|attributes| {
        let spell = |(name, (value, quote, space, equals)): (&str, (String, &str, String, String))| {
            // A prefix may not be bound to nothing.
            let scheme = if name.starts_with("xmlns:") { name } else { "" };
            format!("{space}{name}{equals}{quote}{scheme}{value}{quote}")
        };
        attributes.into_iter().map(spell).collect::<String>()
    });
    let attributes = attributes.boxed();
    joined([IN_TEXT, entities, only_in_text].concat(), 5).prop_recursive(5, 60, 6, move |inner| {
        let element = (select(NAMES), attributes.clone(), prop::collection::vec(inner, 0..6), "||| |\r\n");
        element.prop_map(|(name, attributes, children, gap)| match children.is_empty() {
            true => format!("<{name}{attributes}{gap}/>"),
            false => format!("<{name}{attributes}{gap}>{}</{name}{gap}>", children.concat()),
        })
    })
}

/// The content comes more than once, so that it also meets what has been learned of its names.
fn document() -> impl Strategy<Value = String> {
    let with_prolog = |prolog: &'static str| {
        (prop::collection::vec(content(prolog == DTD), 1..6), 1..4usize).prop_map(move |(parts, times)| {
            format!(
                "{prolog}<r xmlns:p='urn:p' xmlns:q='urn:q'>{}</r>\n<!--end-->",
                parts.concat().repeat(times)
            )
        })
    };
    prop_oneof![
        with_prolog(DTD),
        with_prolog(""),
        with_prolog("<!--\r\nfirst-->\n<?p d?> <!DOCTYPE r SYSTEM 's'>")
    ]
}

fn encoded(text: &str, encoding: usize) -> Vec<u8> {
    let declared = |label| format!("<?xml version=\"1.0\" encoding=\"{label}\"?>{text}");
    match encoding {
        0 => declared("UTF-16").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => declared("ISO-8859-1").chars().map(|letter| u8::try_from(letter).unwrap_or(0xFC)).collect(),
        2 => format!("\u{FEFF}{text}").into(),
        3 => declared("UTF-8").into(),
        _ => text.into(),
    }
}

fn options() -> TokenizerOptions {
    let mut options = TokenizerOptions::default();
    options.entities = &[("supplied", "<\t>")];
    options
}

fn lenient() -> TokenizerOptions {
    let mut options = options();
    options.leniency = Leniency::ALL;
    options.entity_table = Some(html_entity);
    options
}

fn sizes() -> impl Strategy<Value = Vec<usize>> {
    prop::collection::vec(1..400usize, 1..4)
}

const DAMAGE: &[&[u8]] = &[
    b"<",
    b">",
    b"&",
    b"\"",
    b"'",
    b"/",
    b"=",
    b":",
    b" ",
    b"]]>",
    b"--",
    b"\0",
    b"\x01",
    b"\xFF",
    b"\xEF\xBF\xBF",
    b"&unknown;",
    b"&#0;",
    b"&nbsp;",
    b"&#7;",
    b"&#xD83D;&#xDE00;",
    b"\0\0\0",
    b" q:e=''",
    b" y:e=''",
    b" xmlns:q='urn:p'",
    b"<![CDATA[",
    b"<?xml ",
    b"</r>",
];

proptest! {
    #![proptest_config(crate::seeded(250))]

    #[test]
    fn on_sound_documents(text in document(), encoding in 0..8usize, sizes in sizes()) {
        prop_assert_eq!(agreement::check(&encoded(&text, encoding), options(), &sizes), None);
    }

    #[test]
    fn on_damaged_documents(
        text in document(),
        encoding in 0..8usize,
        damage in prop::collection::vec((any::<Index>(), select(DAMAGE)), 1..3),
        is_lenient: bool,
        sizes in sizes(),
    ) {
        let mut bytes = encoded(&text, encoding);
        for (index, inserted) in damage {
            let at = index.index(bytes.len());
            bytes.splice(at..at, inserted.iter().copied());
        }
        agreement::check(&bytes, if is_lenient { lenient() } else { options() }, &sizes);
    }

    #[test]
    fn on_streams_of_documents(texts in prop::collection::vec(document(), 1..3), sizes in sizes()) {
        let mut options = options();
        options.fragments = true;
        let stream: String = texts.iter().map(|text| format!("<?xml version='1.0'?>{text}&lt;\r")).collect();
        prop_assert_eq!(agreement::check(stream.as_bytes(), options, &sizes), None);
    }

#[test]
    fn on_where_a_limit_is_passed(text in document(), limit in 0..7, size in 1..7usize, sizes in sizes()) {
        let mut options = options();
        let limits = &mut options.limits;
        match limit {
            0 => limits.depth = size,
            1 => limits.attributes = size,
            2 => limits.namespaces = size,
            3 => limits.tag_size = 60 * size,
            4 | 5 => limits.scratch = 170 * size + if text.starts_with(DTD) { 700 } else { 0 },
            _ => {
                limits.expansion = 0;
                limits.expansion_floor = 150 * size as u64;
            }
        }
        agreement::check(text.as_bytes(), options, &sizes);
    }
}

#[test]
fn on_every_prefix_of_the_samples() {
    for sample in [samples::XML, samples::EVERYDAY_XML].map(<[u8]>::trim_ascii_end) {
        for len in 0..=sample.len() {
            let error = agreement::check(&sample[..len], options(), &[7]);
            assert_eq!(error.is_none(), len == sample.len(), "at {len}");
        }
    }
}

#[test]
fn on_each_fault_wherever_the_input_is_cut() {
    let faults = [
        ("]]>", ErrorKind::InvalidMarkup),
        ("<!-- a --->", ErrorKind::InvalidComment),
        ("<e xmlns:y='u'><y:f/></e><e xmlns:z='u'><y:f/></e>", ErrorKind::UndeclaredPrefix),
        ("<b xmlns:q='urn:p' q:e='as the default p:e'/>", ErrorKind::DuplicateAttribute),
        ("<e a='\u{FFFE}'/>", ErrorKind::InvalidCharacter),
    ];
    for (fault, kind) in faults {
        let head = format!("{DTD}<r xmlns:p='urn:p'><e/>");
        let text = format!("{head}a\r\n{fault}{:99}</r>", "");
        for cut in 0..fault.len() + 3 {
            let error = agreement::check(text.as_bytes(), options(), &[head.len() + cut, usize::MAX]);
            assert_eq!(error.map(|error| error.kind()), Some(kind), "{fault} at {cut}");
        }
    }
}

#[test]
fn on_how_much_scratch_space_a_document_needs() {
    let nested = "<e t='&amp; twenty letters more'>".repeat(10) + &"</e>".repeat(10);
    let wide = format!("<e{}/>", (0..65).map(|n| format!(" a{n}=''")).collect::<String>());
    // The root takes 60 bytes and each element 48; then comes one copy of a tag, or a table of its names.
    for (content, needed) in
        [(nested, 60 + 10 * 48 + "e t='& twenty letters more'".len()), (wide, 60 + 65 * 16)]
    {
        for scratch in [needed - 1, needed, 2 * needed] {
            let mut options = options();
            options.limits.scratch = scratch;
            let error = agreement::check(format!("<r>{content}{:99}</r>", "").as_bytes(), options, &[1]);
            assert_eq!(error.is_none(), scratch >= needed, "{scratch}");
        }
    }
}

/// Each construct comes often enough to fill a batch, the cache of names, and several windows.
#[test]
fn on_long_runs_of_each_construct() {
    let constructs: [fn(usize) -> String; 9] = [
        |n| format!("<name{n} attribute{n}='{n}'/>"),
        |n| format!("<e xmlns:n{n}='u{n}' n{n}:a=''><n{n}:f/></e>"),
        |n| format!("<e xmlns:p='{}'><p:f p:a=''/></e>", "u".repeat(1 + n % 300)),
        |n| format!("<b t=' {n}  &lt;\r\n'/>"),
        |n| format!("&plain;{n}&#65;"),
        |n| format!("<![CDATA[{}]]>", "<\r\n".repeat(n % 400 / 399 * 700)),
        |n| format!("<e {}/>", (0..n % 300 / 299 * 280).map(|k| format!("a{k}='' ")).collect::<String>()),
        |n| format!("<e a='{}'/>", "&amp;é\n".repeat(n % 1000 / 999 * 20_000)),
        |n| "<e xmlns='u'>".repeat(n % 100 / 99 * 40) + &"<f/></e>".repeat(n % 100 / 99 * 40),
    ];
    for construct in constructs {
        let text = format!("{DTD}<r xmlns:p='urn:p'>{}</r>", (0..2000).map(construct).collect::<String>());
        assert_eq!(agreement::check(text.as_bytes(), options(), &[1500]), None);
    }
}

#[test]
fn on_a_fault_at_each_place_around_the_end_of_a_stretch() {
    for len in (64 << 10) - 12..(64 << 10) + 2 {
        for (fault, options) in [(&b"\xE6\xBD"[..], options()), (b"\xE6\xBD", lenient()), (b"]]>", options())]
        {
            let bytes =
                [b"<a>\n", "x".repeat(len).as_bytes(), "𝄞\r\n".as_bytes(), fault, b"<b/></a>"].concat();
            let error = agreement::check(&bytes, options, &[50_000]);
            assert_eq!(error.is_some(), options.leniency == Leniency::NONE);
        }
    }
}

/// The first byte of such a name is a stop, and may be the last that a batch has.
#[test]
fn an_end_tag_is_never_cut_inside_its_name() {
    for count in 0..300 {
        let text = format!("<r>{}<\u{FB01}n></\u{FB01}n>{:99}</r>", "<e/>".repeat(count), "");
        assert_eq!(agreement::check(text.as_bytes(), options(), &[usize::MAX]), None);
    }
}
