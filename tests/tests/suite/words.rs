//! `Options::words_only` and `Document::words_only`: the same text, in less memory.

use proptest::prelude::*;
use pulldoc::write::{Text, Writer};
use pulldoc::{BufferName, Changes, Document, ErrorKind, Memory, Options};
use pulldoc_tests::generate::{odt, sdl};
use pulldoc_tests::memory::Buffers;
use pulldoc_tests::read::{self, Sizes};
use pulldoc_tests::samples;

use crate::each;

/// The text in 12 KiB of buffers, which all the document events do not fit.
#[track_caller]
fn text_in_little_memory(bytes: &[u8]) -> String {
    let sizes = Sizes::in_kibibytes([3, 3, 6, 0]);
    let whole = read::lent_text(bytes, sizes, &Options::default());
    assert_eq!(whole.unwrap_err().kind(), ErrorKind::OutOfMemory(BufferName::Content));
    read::lent_text(bytes, sizes, &Options::words()).unwrap()
}

#[test]
fn every_sample_has_the_same_text_whatever_it_includes() {
    let sets = [samples::TIDES, samples::EVERYTHING];
    for bytes in sets.into_iter().flat_map(|set| samples::FORMATS.map(|format| samples::of(set, format))) {
        for options in [Options::default(), Options::everything()] {
            read::check_words(bytes, &options);
        }
    }
}

#[test]
fn the_constructor_gives_the_same_text_as_the_default_options() {
    for (name, bytes) in samples::all() {
        let (mut buffers, mut text) = (Buffers::default(), String::new());
        let mut document = Document::words_only(&bytes[..], buffers.memory(), &Options::default()).unwrap();
        Text::new(&mut text).write_document(&mut document).unwrap();
        assert_eq!(text, read::text(&bytes), "{name}");
    }
}

#[test]
fn the_constructor_keeps_limits_and_recovery_and_refuses_to_read_more_than_words() {
    let read = |change: fn(&mut Options)| {
        let (mut buffers, mut options) = (Buffers::default(), Options::default());
        change(&mut options);
        Document::words_only(b"<abiword><section><p>Low wa".as_slice(), buffers.memory(), &options)
            .and_then(|mut document| Text::new(String::new()).write_document(&mut document))
            .map_err(|error| error.kind())
    };
    assert_eq!(read(|_| {}), Err(ErrorKind::UnexpectedEnd));
    assert_eq!(read(|options| options.recover = true), Ok(()));
    assert_eq!(read(|options| options.limits.depth = 2), Err(ErrorKind::Limit(pulldoc::Limit::Depth)));
    let more: [fn(&mut Options); 6] = [
        |options| options.headers_footers = true,
        |options| options.comments = true,
        |options| options.hidden = true,
        |options| options.formulas = true,
        |options| options.generated_lists = true,
        |options| options.changes = Changes::Reject,
    ];
    assert_eq!(more.map(read), [Err(ErrorKind::Unsupported); 6]);
}

fn styled(common: &str, automatic: &str, body: &str) -> Vec<u8> {
    let both = format!("<office:styles>{common}</office:styles><office:automatic-styles>");
    String::from_utf8(odt(automatic, body)).unwrap().replace("<office:automatic-styles>", &both).into()
}

#[test]
fn styles_that_leave_the_words_alone_take_no_room() {
    let style = |number| {
        let display = if number == 700 { "text:display='none'" } else { "" };
        format!(
            "<style:style style:family='paragraph' style:name='P{number}'>\
             <style:text-properties fo:font-size='{number}pt' {display}/></style:style>"
        )
    };
    let bullets =
        each(2000, |number| format!("<style:style style:family='text' style:name='WW8Num{number}z0'/>"));
    let body = each(3, |number| format!("<text:p text:style-name='P{}'>w{number}</text:p>", 699 + number));
    assert_eq!(text_in_little_memory(&styled(&bullets, &each(2000, style), &body)), "w0\nw2\n");
}

fn form(cells: &str, rows: &[&str]) -> String {
    let rows = each(rows.len(), |index| format!("<FROWVEC CELLS=\"{}\">", rows[index]));
    format!("<FORM><FDATA>{cells}</FDATA><FSTYLE>{rows}</FSTYLE></FORM>")
}

fn cell(id: &str, text: &str) -> String {
    format!("<BLOCK ID=\"{id}\"><P>{text}</P></BLOCK>")
}

#[test]
fn a_long_page_is_held_one_form_at_a_time() {
    let words = "ebb ".repeat(100);
    let reordered = |number| {
        let cells = cell(&format!("A{number}"), &words) + &cell(&format!("B{number}"), "flood");
        form(&cells, &[&format!("B{number} A{number}")]) + &cell("", "slack")
    };
    let expected = format!("flood\n{}\nslack\n", words.trim_end()).repeat(30);
    assert_eq!(text_in_little_memory(&sdl("UTF-8", each(30, reordered).as_bytes())), expected);
}

#[test]
fn a_form_may_name_a_cell_of_another() {
    let filler = cell("", &"and ".repeat(20_000));
    let ahead = form("", &["LATE"]) + &filler + &form(&cell("LATE", "first"), &[]);
    assert!(read::text(&sdl("UTF-8", ahead.as_bytes())).starts_with("first\nand and"));
    let unused = "<BLOCK ID=\"MARK\" TIMING=\"ASYNC\"><P>1.</P></BLOCK>";
    let behind = form(unused, &[]) + &form(&cell("", "other"), &[]) + &filler + &form("", &["MARK"]);
    assert!(read::text(&sdl("UTF-8", behind.as_bytes())).ends_with("and and\n1.\n"));
}

#[test]
fn running_out_of_memory_leaves_no_hole_in_a_page() {
    let later = cell("LATE", "one") + &cell("", "three");
    let page = cell("", "zero") + &form(&cell("OWN", "two"), &["LATE OWN"]) + &form(&later, &[]);
    let volume = sdl("UTF-8", page.as_bytes());
    let texts: Vec<_> = (0..2000)
        .step_by(8)
        .map(|len| {
            let [mut window, mut scratch, mut content] = [512, 512, len].map(|len| vec![0; len]);
            let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut content);
            let mut text = String::new();
            let document = &mut Document::with_memory(&volume[..], memory, &Options::words()).unwrap();
            let read = Text::new(&mut text).write_document(document);
            assert!("zero\none\ntwo\nthree\n".starts_with(&text), "{text:?} in {len} bytes");
            (text.lines().count(), read.is_ok())
        })
        .collect();
    assert!(texts.contains(&(1, false)) && texts.ends_with(&[(4, true)]));
}

#[test]
fn stray_text_among_the_styles_is_read_all_the_same() {
    let stray = "<text:list-style>a</text:list-style><style:style style:family='table-cell'>b</style:style>";
    assert_eq!(read::text(&odt(stray, "<text:p>c</text:p>")), "ab\nc\n");
}

const NAMES: [&str; 6] = ["ListLabel", "b", "c", "d", "e", "f"];
const PROPERTIES: [&str; 6] = [
    "",
    "fo:font-weight='bold'",
    "text:display='none'",
    "text:display='true'",
    "fo:font-family='Symbol'",
    "fo:font-family='Serif'",
];

/// Styles of both families, each under a name of its own.
fn styles(names: &'static [&'static str]) -> impl Strategy<Value = String> {
    let style = (proptest::option::of(0..NAMES.len()), 0..PROPERTIES.len());
    proptest::collection::vec(style, 2 * names.len()).prop_map(move |styles| {
        each(styles.len(), |index| {
            let (parent, properties) = styles[index];
            let parent = parent.map(|parent| format!("style:parent-style-name='{}'", NAMES[parent]));
            format!(
                "<style:style style:family='{}' style:name='{}' {}><style:text-properties {}/></style:style>",
                ["paragraph", "text"][index % 2],
                names[index / 2],
                parent.unwrap_or_default(),
                PROPERTIES[properties]
            )
        })
    })
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    /// Two names are of both a common and an automatic style, and nothing defines `f`.
    #[test]
    fn no_style_that_alters_a_word_is_dropped(
        defaults in 0..PROPERTIES.len(),
        common in styles(&NAMES[..3]),
        automatic in styles(&["ListLabel", "c", "d", "e"]),
    ) {
        let body = each(NAMES.len().pow(3), |number| {
            let [paragraph, outer, inner] = [1, 6, 36].map(|unit| NAMES[number / unit % 6]);
            format!(
                "<text:p text:style-name='{paragraph}'>{number}\u{F061}<text:span text:style-name='{outer}'>\u{F062}\
                 <text:span text:style-name='{inner}'>\u{F063}</text:span></text:span></text:p>"
            )
        });
        let common = format!(
            "<style:default-style style:family='paragraph'><style:text-properties {}/>\
             </style:default-style>{common}",
            PROPERTIES[defaults]
        );
        let document = styled(&common, &automatic, &body);
        prop_assert_eq!(read::try_text(&document, &Options::words()), (read::text(&document), Ok(())));
    }
}
