use pulldoc::container::Lzw;
use pulldoc::sdl::Volume;
use pulldoc::{Document, ErrorKind, Format, Options, Source};
use pulldoc_tests::configuration::{HAS_FULL_CORE, IS_LEAN, worded};
use pulldoc_tests::generate::sdl;
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::{pack, read, samples};
use serde_json::{Value, json};

fn everything() -> &'static [u8] {
    samples::of(samples::EVERYTHING, Format::Sdl)
}

fn rest_of(volume: &mut Volume<'_, &[u8]>) -> Vec<Value> {
    std::iter::from_fn(|| volume.next_event().unwrap().map(|event| json!(event)))
        .filter(|event| event["event"] != "text")
        .collect()
}

#[test]
fn every_element_is_typed() {
    let trace = read::format_events(everything(), &Options::default());
    assert_eq!(trace.fields("unknown", "name"), json!([]));
    assert_eq!(trace.fields("virpage", "id"), json!(["ONE", "TWO", "THREE"]));
    assert_eq!(trace.fields("system_command", "command"), json!(["true &"]));
    assert_eq!(trace.fields("escaped", "text"), json!(["&", "<", "&", "\n", "<"]));
}

#[test]
fn the_text_comes_in_reading_order() {
    let expected = "First page\nsubhead\na < b & café x2 ©\nforced slanted [Esc] revised then inside command dangling\none line\nanother\nif (a <b) <\n    x;\n\
        Shown  here not run\ncaption\nboilerplate\nSecond page\nα á α\nleft\nright\ntall\nb\nc\nunplaced\nThird page\nterm\nmeaning\n";
    let expected = if HAS_FULL_CORE { expected.into() } else { expected.replace('α', "á") };
    assert_eq!(read::labelled_text(everything()), expected);
}

#[test]
fn styles_links_and_grids_are_resolved() {
    let trace = read::events(everything(), &Options::default());
    assert_eq!(crate::styled(&trace, "is_italic"), ["slanted"]);
    assert!(
        crate::styled(&trace, "is_bold").contains(&"á".into()),
        "the first style that fits the level wins"
    );
    assert_eq!(crate::styled(&trace, "is_monospace"), ["Esc"]);
    assert_eq!(trace.fields("link", "target"), json!(["Other.sdl#SPOT", "#SPOT", "", "#NOWHERE"]));
    assert_eq!(trace.fields("image", "source"), json!(["dots.tif", "logo.pm"]));
    assert_eq!(
        (trace.fields("cell", "row_span"), trace.fields("row", "is_header")),
        (json!([1, 1, 2, 1, 1]), json!([true]))
    );
    assert_eq!(trace.fields("heading", "level"), json!([1, 2, 2]));
}

#[test]
fn a_page_by_id_has_the_same_events_as_when_read_through() {
    let wrong_offsets = String::from_utf8_lossy(everything()).replace("OFFSET=\"00", "OFFSET=\"01");
    for bytes in [everything(), &pack::compress_volume(everything()), wrong_offsets.as_bytes()] {
        let mut volume = Volume::new(bytes).unwrap();
        let mut document = Document::new(bytes).unwrap();
        let mut contents = Vec::new();
        volume.contents(|entry| contents.push((entry.id.to_owned(), entry.level))).unwrap();
        assert_eq!(contents, [("ONE".into(), 1), ("TWO".into(), 2), ("THREE".into(), 2)]);
        let whole = [rest_of(&mut volume), read::trace(&mut document).events];
        let mut joined = [Vec::new(), Vec::new()];
        for id in ["one", "SPOT", "Three"] {
            volume.select_page(id).and(document.select_page(id)).unwrap();
            joined[0].extend(rest_of(&mut volume));
            joined[1].extend(
                read::trace(&mut document).events.into_iter().filter(|event| event["event"] != "metadata"),
            );
        }
        joined[0].push(json!({"event": "end", "of": "sdldoc"}));
        for (whole, joined) in whole.iter().zip(joined) {
            let first =
                whole.iter().position(|event| event["id"] == "ONE" && event["event"] != "id_entry").unwrap();
            assert_eq!(whole[first..], joined);
        }
        assert_eq!(document.select_page("FOUR").unwrap_err().kind(), ErrorKind::NotFound);
    }
}

#[test]
fn a_corrupt_page_spoils_neither_those_before_it_nor_one_opened_by_id() {
    let mut bytes = pack::compress_volume(everything());
    let mut offsets = Vec::new();
    Volume::new(&bytes[..]).unwrap().contents(|entry| offsets.push(entry.offset as usize)).unwrap();
    bytes[offsets[1] + 4] = b'?';
    let (text, result) = read::try_text(&bytes, &Options::default());
    assert!(text.ends_with("boilerplate\n"));
    let ending =
        worded(ErrorKind::Corrupt, &format!("a compressed page is corrupt: at offset {}", offsets[1]));
    let message = result.unwrap_err().to_string();
    assert!(message.ends_with(&ending), "{message}");
    let mut document = Document::new(&bytes[..]).unwrap();
    document.select_page("THREE").unwrap();
    assert_eq!(read::trace(&mut document).fields("text", "text"), json!(["Third page", "term", "meaning"]));
}

#[test]
fn a_cut_page_is_named_after_the_cells_that_it_had() {
    let cut = everything().windows(4).position(|window| window == b"left").unwrap();
    let (text, result) = read::try_text(&everything()[..cut], &Options::default());
    assert!(text.ends_with("tall\nb\nc\n"), "{text}");
    assert_eq!(
        result.map_err(|error| (error.kind(), error.member().map(String::from))),
        Err((ErrorKind::UnexpectedEnd, (!IS_LEAN).then(|| "TWO".into())))
    );
}

#[test]
fn lzw_follows_every_width_and_clear_code() {
    let text: Vec<u8> = (0..60_000u32)
        .map(|number| b'a' + (number.wrapping_mul(number).wrapping_mul(2_654_435_761) >> 28) as u8)
        .collect();
    for (text, max_width) in [(&text[..], 9), (&text, 12), (&text, 16), (&[b'a'; 5000], 16)] {
        let piece = pack::lzw_piece(text, max_width);
        let mut decoder = Lzw::new(&piece[..]);
        let mut buffer = [0; 100];
        let mut expanded = Vec::new();
        while let len @ 1.. = decoder.read(&mut buffer).unwrap() {
            expanded.extend_from_slice(&buffer[..len]);
        }
        assert!(expanded == text, "at most {max_width} bits");
    }
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `encodings`")]
fn character_sets() {
    let text = |charset, bytes: &[u8]| {
        read::try_text(&sdl(charset, &[b"<BLOCK><P>", bytes, b"</P></BLOCK>"].concat()), &Options::default())
    };
    for (charset, bytes) in [
        ("EUC-JP", &b"\xC9\xBD"[..]),
        ("SJIS", b"\x95\x5C"),
        ("UTF-8", "表".as_bytes()),
        ("EUC-JP", b"&#201;&#189"),
    ] {
        assert_eq!(text(charset, bytes), ("表\n".into(), Ok(())), "{charset}");
    }
    assert_eq!(text("HP-KANA8", b"a").1.unwrap_err().reason().to_string(), "unsupported encoding: HP-KANA8");
    assert_eq!(text("EUC-JP", b"a\xC9").1.unwrap_err().kind(), ErrorKind::Undecodable);
}

#[test]
fn a_form_among_its_own_cells_ends() {
    let inner = "<FORM ID=\"F\"><FDATA><BLOCK ID=\"B\"><P>b</P></BLOCK></FDATA><FSTYLE><FROWVEC CELLS=\"F\"><FROWVEC CELLS=\"B GONE\"></FSTYLE></FORM>";
    let volume = sdl(
        "UTF-8",
        format!("<FORM><FDATA>{inner}</FDATA><FSTYLE><FROWVEC CELLS=\"F\"></FSTYLE></FORM>").as_bytes(),
    );
    let trace = read::events(&volume[..], &Options::default());
    assert_eq!(
        (trace.fields("text", "text"), trace.named("warning").len(), trace.error),
        (json!(["b"]), 1, None)
    );
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `encodings`")]
fn half_a_character_is_an_error_at_its_place_however_the_input_is_cut() {
    for after in [" x", "<KEY>x</KEY>", "\rx", "&<x", "&#32;x", "&#x"] {
        let bytes = sdl("SJIS", &[b"<P>\x88\x9F\x88", after.as_bytes(), b"</P>"].concat());
        let place = bytes.iter().rposition(|&byte| byte == 0x88).unwrap();
        for sizes in [[1], [usize::MAX]] {
            let trace = read::events(read::Trickle::new(&bytes, &sizes), &Options::default());
            assert_eq!(trace.fields("text", "text"), json!(["亜"]), "{after:?}");
            let error = trace.error.unwrap();
            let position = error.position().unwrap();
            assert_eq!(
                (error.kind(), position.offset, position.column),
                (ErrorKind::Undecodable, place as u64, place as u32 + 1)
            );
        }
    }
    assert_eq!(read::text(&sdl("SJIS", b"<P>\x95&\\&a</P>")), "表a\n");
}

#[test]
fn a_stray_reference_item_is_not_shown_on_a_later_page() {
    let volume = r#"<SDLDOC><VIRPAGE ID="A"><SNB><GRAPHIC ID="STRAY" XID="stray"></SNB><BLOCK><P>a<REFITEM RID="STRAY"></REFITEM></P></BLOCK></VIRPAGE>
        <VIRPAGE ID="B"><SNB><GRAPHIC ID="OWN" XID="own"></SNB><BLOCK><P><SNREF><REFITEM RID="OWN"></REFITEM></SNREF></P></BLOCK></VIRPAGE></SDLDOC>"#;
    let trace = read::events(volume.as_bytes(), &Options::default());
    assert_eq!(json!(trace.named("image")), json!([{"event": "image", "source": "own"}]));
}

#[test]
fn the_title_is_the_first_head_of_the_volume_itself() {
    let volume =
        "<SDLDOC><VSTRUCT><HEAD>inner</HEAD></VSTRUCT><HEAD>first\nhead</HEAD><HEAD>second</HEAD></SDLDOC>";
    let trace = read::events(volume.as_bytes(), &Options::default());
    let titles: Vec<_> =
        trace.named("metadata").into_iter().filter(|event| event["key"] == "title").collect();
    assert_eq!(json!(titles), json!([{"event": "metadata", "key": "title", "value": "first head"}]));
}
