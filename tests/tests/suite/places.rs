//! Where tokens and events lie in the input.

use pulldoc::xml::{Leniency, Token, Tokenizer, TokenizerOptions};
use pulldoc::{Document, ErrorKind, Event, Memory, Options, OwnedEvent, Parser, Reader, Step, Tag};
use pulldoc_tests::generate::odt;
use pulldoc_tests::{agreement, samples};

fn lenient() -> TokenizerOptions {
    let mut options = TokenizerOptions::default();
    options.leniency = Leniency::ALL;
    options
}

/// The markup of each token. Every way of reading must agree on its range.
fn markup(xml: &str) -> String {
    let xml = format!("{xml}{:99}", "");
    agreement::check(xml.as_bytes(), lenient(), &[1]);
    let mut reader = Reader::from_str(&xml).with_options(lenient());
    let mut all = Vec::new();
    while let Some(placed) = reader.next_placed().unwrap() {
        assert_eq!(&xml[placed.range.start as usize..placed.range.end as usize], placed.markup);
        all.push(placed.markup.to_owned());
    }
    all.join("|")
}

#[test]
fn each_kind_of_token_has_its_markup() {
    assert_eq!(
        markup(
            "<?xml version='1.0'?> <a b='>' c=\"'&lt;\" >é<e />&amp;&#65;&#66;\r<!--c--><![CDATA[d]]><?t d?></a >"
        ),
        "<?xml version='1.0'?>|<a b='>' c=\"'&lt;\" >|é|<e />|<e />|&amp;|&#65;&#66;|\r|c|-->|d|]]>|<?t|d|?>|</a >"
    );
}

#[test]
fn what_an_entity_holds_is_placed_at_the_reference() {
    assert_eq!(
        markup("<!DOCTYPE a SYSTEM 's' [<!ENTITY t 'x;y'><!ENTITY m '<b>&t;</b>'>]><a>&t;&m;&unread;</a>"),
        "<!DOCTYPE a SYSTEM 's' [|<a>|&t;|&m;|&m;|&m;|&unread;|</a>"
    );
}

#[test]
fn a_warning_does_not_move_the_place_of_its_token() {
    assert_eq!(
        markup("<a>\n<b c='1'\n c='2' p:d=''/></a>"),
        "<a>|\n|||<b c='1'\n c='2' p:d=''/>|<b c='1'\n c='2' p:d=''/>|</a>"
    );
}

fn second_element(bytes: &[u8]) -> Result<String, ErrorKind> {
    let mut reader = Reader::from_slice(bytes).with_options(lenient());
    while !matches!(reader.next_event().unwrap(), Some(Token::Start(tag)) if tag.name() == "b") {}
    reader.read_markup().map(String::from).map_err(|error| error.kind())
}

#[test]
fn an_element_comes_as_it_is_written_or_not_at_all() {
    let element = format!("<b x='é'>\r\n{}<b/></b >", "é&lt;".repeat(30_000));
    let in_encoding = |label: &str| format!("<?xml version='1.0' encoding='{label}'?><a>é{element}é</a>");
    let wide: Vec<_> =
        format!("\u{FEFF}{}", in_encoding("UTF-16")).encode_utf16().flat_map(u16::to_be_bytes).collect();
    let marked = format!("\u{FEFF}{}", in_encoding("UTF-8")).into_bytes();
    let narrow = |label| encoding_rs::WINDOWS_1252.encode(&in_encoding(label)).0.into_owned();
    for bytes in [marked, wide, narrow("ISO-8859-1"), narrow("windows-1250")] {
        assert!(second_element(&bytes).is_ok_and(|found| found == element));
    }
    assert_eq!(second_element(b"<a><b/></a>").unwrap(), "<b/>");
    assert_eq!(second_element(b"<a>\xFF<b>x</b>....</a>"), Err(ErrorKind::Undecodable));
    let japanese = b"<?xml version='1.0' encoding='Shift_JIS'?><a>\xB1<b/></a>";
    assert_eq!(second_element(japanese), Err(ErrorKind::UnsupportedEncoding));
}

#[test]
fn a_fed_tokenizer_gives_each_token_at_its_last_byte() {
    let stream = "<s><m to='>'>é&amp;&#65;<![CDATA[x]]></m><!--c--><p/><?t?></s>";
    for prolog in ["", "<?xml version='1.0'?>", "\u{FEFF}"] {
        let mut tokenizer = Tokenizer::new();
        let mut tokens = 0;
        for (fed, byte) in (1..).zip(prolog.bytes().chain(stream.bytes())) {
            assert_eq!(tokenizer.feed(&[byte]), 1);
            while tokenizer.advance().unwrap() == Step::Event {
                let placed = tokenizer.placed();
                // Only what follows a target shows that it has ended.
                assert!(
                    placed.range.end == fed || matches!(placed.token, Token::Instruction(_)),
                    "{placed:?}"
                );
                tokens += 1;
            }
        }
        assert_eq!(tokens, 15 + usize::from(prolog.starts_with('<')));
    }
}

/// Each event of a document, with its member and offset. They must be the events that it gives without places.
fn placed_events(bytes: &[u8], options: &Options) -> Vec<(OwnedEvent, Option<String>, Option<usize>)> {
    let open = || Document::with_memory(bytes, Memory::new(), options).unwrap();
    let mut plain = open();
    let mut placing = open().with_places();
    let mut all = Vec::new();
    while let Some(placed) = placing.next_event().unwrap() {
        assert_eq!(Some(placed.event), plain.next_event().unwrap());
        let offset = placed.position.map(|position| position.offset as usize);
        all.push((placed.event.into_owned(), placed.member.map(String::from), offset));
    }
    assert_eq!(plain.next_event(), Ok(None));
    all
}

#[test]
fn all_text_of_every_sample_has_a_place() {
    let mut options = Options::everything();
    options.resources = true;
    for (name, bytes) in samples::all() {
        let events = placed_events(&bytes, &options);
        assert!(events.iter().any(|(_, _, offset)| offset.is_some()), "{name}");
        for (event, member, offset) in events {
            let is_text = matches!(event.as_event(), Event::Text(_));
            assert!(offset.is_some() || !is_text, "{name}: {event:?} in {member:?}");
        }
    }
}

#[test]
fn an_event_tells_its_member() {
    let events = placed_events(samples::LIBREOFFICE_ODT, &Options::default());
    for (event, member, _) in events {
        let is_property = matches!(event.as_event(), Event::Metadata(found) if found.key() != "version");
        let expected = if is_property { "meta.xml" } else { "content.xml" };
        assert_eq!(member.as_deref(), Some(expected), "{event:?}");
    }
}

#[test]
fn text_that_is_moved_or_played_in_batches_keeps_its_place() {
    let note = |number| {
        format!("<text:note><text:note-body><text:p>n{number}</text:p></text:note-body></text:note>")
    };
    let long = crate::each(9000, |number| format!("<text:a xlink:href='u'>w{number} </text:a>"));
    let body = crate::each(900, |number| format!("<text:p>a{number}{}b{number}</text:p>", note(number)));
    let file = odt("", &format!("{body}<text:p>{long}</text:p>{body}"));
    let mut texts = 0;
    for (event, _, offset) in placed_events(&file, &Options::default()) {
        let written = &file[offset.unwrap()..];
        match event.as_event() {
            // A space that was kept back is placed at its word.
            Event::Text(" ") => assert!(written.starts_with(b"w")),
            Event::Text(text) => {
                assert!(written.starts_with(text.as_bytes()), "{text}");
                texts += 1;
            }
            Event::Start(Tag::Paragraph(_)) => assert!(written.starts_with(b"<text:p>")),
            Event::Start(Tag::Link(_)) => assert!(written.starts_with(b"<text:a ")),
            _ => {}
        }
    }
    assert!(texts >= 9000 + 6 * 900);
}

#[test]
fn ranges_stay_exact_past_bytes_that_are_replaced() {
    let no_reference = [&b"&#5"[..], &[0xED; 100], b";"].concat();
    let parts: [&[u8]; 7] =
        [b"<a>", b"caf\xE9 \xF0\x9F", b"<b c='\xFF' d='\xFF'>", b"\xE9", b"</b>", &no_reference, b"</a>"];
    let bytes = parts.concat();
    agreement::check(&bytes, lenient(), &[1]);
    let mut reader = Reader::from_slice(&bytes).with_options(lenient());
    let mut found: Vec<Vec<u8>> = Vec::new();
    let mut was_text = false;
    while let Some(placed) = reader.next_placed().unwrap() {
        let written = &bytes[placed.range.start as usize..placed.range.end as usize];
        match placed.token {
            Token::Warning(_) => continue,
            Token::Text(_) if was_text => found.last_mut().unwrap().extend(written),
            _ => found.push(written.into()),
        }
        was_text = matches!(placed.token, Token::Text(_));
    }
    assert_eq!(found, parts);
}
