use pulldoc::xml::{Leniency, TokenizerOptions};
use pulldoc::{ErrorKind, Position};
use pulldoc_tests::canonical::canonical;
use pulldoc_tests::configuration::{HAS_FULL_CORE, IS_LEAN, worded};
use pulldoc_tests::{read, samples};
use serde_json::json;

fn trace(bytes: impl AsRef<[u8]>) -> read::Trace {
    read::xml(bytes.as_ref(), TokenizerOptions::default(), &[usize::MAX])
}

fn place(position: Option<Position>) -> (u64, u32, u32) {
    position.map(|position| (position.offset, position.line, position.column)).unwrap()
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `dtd`")]
fn every_construct() {
    let expected = "<?inside the subset?><!DOCTYPE log [\n<!NOTATION chart PUBLIC '-//pulldoc//chart'>\n]>\n\
        <log n:by=\"watch &quot;B&quot;\" xmlns=\"urn:log\" xmlns:n=\"urn:note\">&#10; \
        <entry kind=\"low water\" n:at=\"a&lt;b&#9;c d\">At the <em>outer</em> buoy: 3′ &amp; falling ] ]] &lt;calm&gt; ]] </entry>&#10; \
        <n:é kind=\"x\" xmlns=\"\"><empty></empty>潮𝄞</n:é>&#10; <?mark page 2?>&#10;</log>";
    assert_eq!(canonical(samples::XML).unwrap(), expected);
    let trace = trace(samples::XML);
    assert_eq!(trace.fields("start", "namespace"), json!(["urn:log", "urn:log", "urn:log", "urn:note"]));
    assert_eq!(trace.fields("external_entity", "system_id"), json!(["outside.xml"]));
    assert_eq!(trace.fields("skipped_entity", "name"), json!(["outside"]));
    assert_eq!(trace.fields("xml_comment", "text"), json!([" before the root "]));
}

#[test]
fn line_ends_are_normalized_unless_spelled_as_references() {
    let form = canonical(b"<a b='1\r\n2\r3&#13;'>1\r\n2\r3\r\r\n&#13;<![CDATA[\r\n]]></a>").unwrap();
    assert_eq!(form, "<a b=\"1 2 3&#13;\">1&#10;2&#10;3&#10;&#10;&#13;&#10;</a>");
}

/// The tag lies in the middle of a document, where the fast path reads it.
fn in_the_middle(tag: &str) -> String {
    format!("<a>{0}{tag}{0}</a>", "<b/>".repeat(100))
}

#[test]
fn a_long_value_is_checked_and_normalized_after_its_first_control_character() {
    let lines = "a\r\n\r\r\t\"\n".repeat(20);
    let trace_of = |end| trace(in_the_middle(&format!("<c d='{lines}{end}' e=''/>")));
    let form = canonical(in_the_middle(&format!("<c d='{lines}\r' e=''/>")).as_bytes()).unwrap();
    assert!(form.contains(&format!("<c d=\"{} \" e=\"\">", "a    &quot; ".repeat(20))), "{form}");
    assert_eq!(trace_of("\u{1}").error.unwrap().kind(), ErrorKind::InvalidCharacter);
    assert_eq!(trace_of("<").error.unwrap().kind(), ErrorKind::InvalidAttribute);
}

#[test]
fn long_names_in_any_script_are_checked_to_their_end() {
    let name = "éa中𐀀abcdefghi".repeat(30);
    let tag = format!("<{name}:{name} xmlns:{name}='u' {name}:{name}='1' {name}='2'/>");
    let trace_of = |tag: &str| trace(in_the_middle(tag));
    assert!(trace_of(&tag).error.is_none());
    assert_eq!(trace_of(&tag).fields("start", "namespace"), json!(["u"]));
    for bad in ["×", "\u{2190}", "\u{F0000}", ":a:a"] {
        assert!(trace_of(&format!("<c {name}{bad}=''/>")).error.is_some(), "{bad}");
    }
    assert_eq!(trace_of(&format!("&{name};")).error.unwrap().kind(), ErrorKind::UndeclaredEntity);
}

#[test]
fn faults_are_named() {
    use ErrorKind::*;
    let inside = [
        ("\u{1}", InvalidCharacter),
        ("\u{FFFF}", InvalidCharacter),
        ("&#0;", InvalidCharacter),
        ("&#xD800;", InvalidCharacter),
        ("&#99999999999999999999;", InvalidCharacter),
        ("& b", InvalidReference),
        ("&#X41;", InvalidReference),
        ("&b;", UndeclaredEntity),
        ("]]>", InvalidMarkup),
        ("<1/>", InvalidName),
        ("<b:c:d/>", InvalidName),
        ("<b c/>", InvalidAttribute),
        ("<b c='<'/>", InvalidAttribute),
        ("<b c=''d=''/>", InvalidTag),
        ("<b/ >", InvalidTag),
        ("<b c='' c=''/>", DuplicateAttribute),
        ("<p:b/>", UndeclaredPrefix),
        ("<b xmlns:p='u' xmlns:q='u'><c p:d='' q:d=''/></b>", DuplicateAttribute),
        ("<b xmlns:p=''/>", InvalidNamespace),
        ("<b xmlns:xml='u'/>", InvalidNamespace),
        ("<xmlns:b/>", InvalidNamespace),
        ("<b></c>", MismatchedEndTag),
        ("<!-- a -- b -->", InvalidComment),
        ("<?XmL?>", MisplacedDeclaration),
        ("<?a?b?>", InvalidInstruction),
        ("</a><a>", OutsideRoot),
    ];
    // The padding brings each within reach of the vector path.
    let padded = inside.map(|(fault, kind)| (format!("<a><b/>{fault}{}</a>", " ".repeat(200)), kind));
    let whole = [
        ("", Empty),
        (" ", NoRoot),
        ("<a>", UnexpectedEnd),
        ("<a/>b", OutsideRoot),
        (" <?xml version='1.0'?><a/>", MisplacedDeclaration),
        ("<?xml version='2.0'?><a/>", InvalidDeclaration),
        ("<?xml version='1.0' encoding='tide'?><a/>", UnsupportedEncoding),
        ("<?xml version='1.0' encoding='UTF-16'?><a/>", EncodingMismatch),
        ("<!DOCTYPE a [<!ELEMENT a (b|c,d)>]><a/>", InvalidDtd),
        ("<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>", RecursiveEntity),
        ("<!DOCTYPE a [<!ENTITY e '<b>'>]><a>&e;</b></a>", UnbalancedEntity),
        ("<!DOCTYPE a [<!ENTITY e SYSTEM 's'>]><a b='&e;'/>", ForbiddenEntity),
        ("<!DOCTYPE a [<!ENTITY e '%p;'>]><a/>", InvalidDtd),
    ];
    for (text, kind) in padded.into_iter().chain(whole.map(|(text, kind)| (text.into(), kind))) {
        let kind = match kind {
            _ if !HAS_FULL_CORE && text.starts_with("<!DOCTYPE") => Unsupported,
            EncodingMismatch if IS_LEAN => UnsupportedEncoding,
            kind => kind,
        };
        assert_eq!(trace(&text).error.map(|error| error.kind()), Some(kind), "{text}");
    }
}

#[test]
fn an_error_has_its_place_and_follows_what_could_be_read() {
    let trace = trace(format!("<a>{}é<b>text</c>", "line\r\n".repeat(20_000)));
    assert_eq!(trace.events.last(), Some(&json!({"event": "text", "text": "text"})));
    let error = trace.error.unwrap();
    assert_eq!(place(error.position()), (120_012, 20_001, 9));
    assert_eq!(
        error.to_string(),
        format!("20001:9: {}", worded(error.kind(), "mismatched end tag: </c> inside <b>"))
    );
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
#[cfg_attr(feature = "lean", ignore = "`lean` reads only UTF-8")]
fn encodings() {
    let document = |label: &str, text: &str| {
        format!("<?xml version='1.0' encoding='{label}'?><a b='{text}'>{}</a>", text.repeat(30_000))
    };
    let expected = |text: &str| Ok(format!("<a b=\"{text}\">{}</a>", text.repeat(30_000)));
    for mark in ["\u{FEFF}", ""] {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert!(
                canonical(&utf16(&(mark.to_owned() + &document("UTF-16", "é𝄞")), to_bytes)) == expected("é𝄞")
            );
        }
    }
    let latin1: Vec<u8> = document("ISO-8859-1", "é\u{80}").chars().map(|letter| letter as u8).collect();
    assert!(canonical(&latin1) == expected("é\u{80}"));
    if !HAS_FULL_CORE {
        return;
    }
    for (label, text) in [
        ("windows-1252", "€é"),
        ("KOI8-R", "прилив"),
        ("GBK", "潮汐"),
        ("Shift_JIS", "潮表"),
        ("EUC-KR", "조수"),
    ] {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        assert!(canonical(&encoding.encode(&document(label, text)).0) == expected(text), "{label}");
    }
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `encodings`")]
fn japanese_standards_are_not_read_as_windows_would() {
    let read = |label: &str, bytes: &[u8]| {
        canonical(
            &[format!("<?xml version='1.0' encoding='{label}'?><a>").as_bytes(), bytes, b"</a>"].concat(),
        )
    };
    assert_eq!(read("EUC-JP", b"\xA1\xDD\xA1\xF2x").unwrap(), "<a>\u{2212}£x</a>");
    assert_eq!(read("windows-31j", b"\x81\x7C").unwrap(), "<a>\u{FF0D}</a>");
}

#[test]
fn an_undecodable_byte_has_its_place() {
    let lone_surrogate = [utf16("\u{FEFF}<a>\né", u16::to_le_bytes), vec![0, 0xDC]].concat();
    let cases: [(&[u8], _); 3] = [
        (b"<a>\n\xC3\xA9\xFF</a>", (6, 2, 2)),
        (&lone_surrogate, (12, 2, 2)),
        (b"<?xml version='1.0' encoding='Shift_JIS'?><a>\n\xB1\x81 </a>", (47, 2, 2)),
    ];
    let readable = if HAS_FULL_CORE {
        3
    } else if IS_LEAN {
        1
    } else {
        2
    };
    for (bytes, expected) in cases.into_iter().take(readable) {
        let error = trace(bytes).error.unwrap();
        assert_eq!((error.kind(), place(error.position())), (ErrorKind::Undecodable, expected));
    }
}

#[test]
fn a_leniency_turns_its_fault_into_one_warning() {
    let cases: [(_, &[u8]); 7] = [
        (Leniency::UNDECLARED_PREFIX, b"<p:a>x</p:a>"),
        (Leniency::CONTROL_CHARACTER, b"<a b='\x01'>x</a>"),
        (Leniency::DUPLICATE_ATTRIBUTE, b"<a b='' b=''>x</a>"),
        (Leniency::STRAY_END_TAG, b"<a>x</a></a>"),
        (Leniency::LEADING_SPACE, b"\n\n<?xml version='1.0'?><a>x</a>"),
        (Leniency::ENCODING_MISMATCH, b"\xEF\xBB\xBF<?xml version='1.0' encoding='ISO-8859-1'?><a>x</a>"),
        (Leniency::UNDECODABLE, b"<a b='\xFF'>x</a>"),
    ];
    // A lean build replaces no undecodable bytes.
    for (leniency, bytes) in cases.into_iter().filter(|case| !IS_LEAN || case.0 != Leniency::UNDECODABLE) {
        let mut options = TokenizerOptions::default();
        options.leniency = leniency;
        let lenient = read::xml(bytes, options, &[3]);
        assert_eq!(
            (lenient.named("warning").len(), lenient.fields("text", "text"), &lenient.error),
            (1, json!(["x"]), &None),
            "{leniency:?}"
        );
        assert!(trace(bytes).error.is_some(), "{leniency:?}");
    }
}

#[test]
fn the_caller_can_supply_entities() {
    let mut options = TokenizerOptions::default();
    options.entities = &[("nbsp", "\u{A0}"), ("tag", "<b>")];
    let trace = read::xml(b"<a b='&nbsp;'>&nbsp;&tag;</a>", options, &[1]);
    assert_eq!(
        (trace.fields("start", "attributes"), trace.fields("text", "text")),
        (json!([{"b": "\u{A0}"}]), json!(["\u{A0}<b>"]))
    );
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `dtd`")]
fn declarations_after_an_unread_entity_are_ignored() {
    let subset = "<!DOCTYPE a [<!ENTITY % p SYSTEM 'p'>%p;<!ATTLIST a b CDATA 'c'>]><a/>";
    assert_eq!(canonical(subset.as_bytes()).unwrap(), "<a></a>");
    assert_eq!(
        canonical(format!("<?xml version='1.0' standalone='yes'?>{subset}").as_bytes()).unwrap(),
        "<a b=\"c\"></a>"
    );
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `dtd`")]
fn defaults_apply_to_an_empty_element_at_the_very_end() {
    assert_eq!(
        canonical(b"<!DOCTYPE a [<!ATTLIST a xmlns CDATA 'a long name'>]><a/>").unwrap(),
        "<a xmlns=\"a long name\"></a>"
    );
}

#[test]
#[cfg_attr(feature = "lean", ignore = "`lean` reads only UTF-8")]
fn mixed_text_in_a_wide_encoding_is_read_whole_and_placed_exactly() {
    let place_of_fault = |label: &str, rare: &str, encode: &dyn Fn(&str) -> Vec<u8>| {
        let text: String = (0..60).map(|len| "x".repeat(len) + rare).collect();
        let head = format!("<?xml version='1.0' encoding='{label}'?><a>{text}\n{text}");
        let trace = trace(encode(&format!("{head}</b>")));
        assert_eq!(trace.fields("text", "text"), json!([format!("{text}\n{text}")]), "{label}");
        let column = text.chars().count() as u32 + 1;
        assert_eq!(
            place(trace.error.unwrap().position()),
            (encode(&head).len() as u64, 2, column),
            "{label}"
        );
    };
    place_of_fault("UTF-16", "é\u{141}𝄞", &|text| utf16(text, u16::to_le_bytes));
    place_of_fault("UTF-16", "\u{4100}", &|text| utf16(text, u16::to_be_bytes));
    place_of_fault("ISO-8859-1", "é", &|text| text.chars().map(|letter| letter as u8).collect());
    if HAS_FULL_CORE {
        place_of_fault("Shift_JIS", "潮", &|text| encoding_rs::SHIFT_JIS.encode(text).0.into());
    }
}

#[test]
#[cfg_attr(feature = "lean", ignore = "`lean` reads only UTF-8")]
fn a_place_after_long_lines_of_latin_1_is_exact() {
    let line = [0xE9; 300];
    let bytes = [
        &b"<?xml version='1.0' encoding='ISO-8859-1'?><a>"[..],
        &line,
        b"\r\n",
        &line,
        b"\r",
        &line,
        b"</b>",
    ]
    .concat();
    for sizes in [[1], [347], [usize::MAX]] {
        let position =
            read::xml(&bytes, TokenizerOptions::default(), &sizes).error.unwrap().position().unwrap();
        assert_eq!((position.offset, position.line, position.column), (bytes.len() as u64 - 4, 3, 301));
    }
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `dtd`")]
fn line_ends_in_identifiers_are_normalized() {
    let document = "<!DOCTYPE a PUBLIC 'p\nq' 'x\n\ny' [<!ENTITY t 'text'><!NOTATION n SYSTEM 'a\nb'>\
        <!ENTITY e PUBLIC 'c\nd' 'e\n' NDATA n>]><a>&t;</a>";
    let tokens = |document: &str| {
        let trace = pulldoc_tests::read::xml(document.as_bytes(), Default::default(), &[7]);
        assert_eq!(trace.error, None);
        Vec::from_iter(trace.events.into_iter().filter(|event| event["event"] != "start"))
    };
    assert_eq!(serde_json::to_string(&tokens(document)).unwrap().matches("\\n").count(), 6);
    for line_end in ["\r\n", "\r"] {
        assert_eq!(tokens(&document.replace('\n', line_end)), tokens(document));
    }
}
