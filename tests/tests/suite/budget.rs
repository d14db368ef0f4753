//! A document has one budget, which is measured against its file and shared by every stage.

#[cfg(feature = "full")]
use pulldoc::write::{Budget, Extractor, Html, Markdown};
use pulldoc::write::{Text, Writer};
use pulldoc::xml::TokenizerOptions;
use pulldoc::{Document, ErrorKind, Event, Limit, Memory, Options, Reader};
#[cfg(feature = "full")]
use pulldoc::{Info, Record, RecordText};
use pulldoc_tests::configuration::HAS_FULL_CORE;
use pulldoc_tests::memory::Buffers;
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::{generate, pack, read, samples};

use crate::each;

const MIB: usize = 1 << 20;

/// Options under which a small file may have this much of each, and no more.
fn allowing(expansion: usize, decompression: usize) -> Options {
    let mut options = read::rich_options();
    options.limits.expansion_floor = expansion as u64;
    options.limits.decompression_floor = decompression as u64;
    options
}

fn limit(result: Result<(), pulldoc::Error>) -> Option<Limit> {
    match result.map_err(|error| error.kind()) {
        Err(ErrorKind::Limit(limit)) => Some(limit),
        other => other.map(|()| None).unwrap(),
    }
}

fn padding(len: usize) -> String {
    format!("<!--{}-->", " ".repeat(len))
}

/// An ODT in which `&m;` makes up 1 MiB that is not shown.
fn with_entity(body: &str) -> Vec<u8> {
    let file = String::from_utf8(generate::odt("", body)).unwrap();
    let entities = format!("<!ENTITY k '{}'><!ENTITY m '{}'>", padding(4070), "&k;".repeat(256));
    format!("<!DOCTYPE d [{entities}]>{}", file.split_once("?>").unwrap().1).into()
}

fn spaces(count: usize) -> String {
    format!("<text:p>a<text:s text:c='{count}'/>b</text:p>")
}

#[test]
fn expansion_is_measured_against_the_file_and_not_what_it_inflates_to() {
    let options = allowing(MIB, 64 * MIB);
    let check = |bare: &[u8]| {
        assert_eq!(limit(read::try_text(bare, &options).1), None);
        for packed in [pack::gzip(bare), pack::zip(&[("content.xml", bare)])] {
            assert_eq!(limit(read::try_text(&packed, &options).1), Some(Limit::Expansion));
        }
    };
    check(&generate::odt("", &(padding(MIB) + &spaces(2 * MIB))));
    if !HAS_FULL_CORE {
        return;
    }
    let entities = with_entity(&format!("{}&m;&m;", padding(MIB)));
    check(&entities);
    let packed = pack::gzip(&entities);
    assert_eq!(limit(pulldoc::check(&packed[..], Memory::new(), &options)), Some(Limit::Expansion));
    assert_eq!(
        read::format_events(&packed[..], &options).error.unwrap().kind(),
        ErrorKind::Limit(Limit::Expansion)
    );
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `dtd`")]
fn entities_and_repetition_share_one_allowance_over_all_members() {
    let options = allowing(5 * MIB / 2, 64 * MIB);
    let (none, one, two) = (with_entity(""), with_entity("&m;"), with_entity("&m;&m;"));
    let mixed = with_entity(&format!("&m;{}", spaces(MIB)));
    let mixed_late = with_entity(&format!("{}&m;", spaces(MIB)));
    for content in [&two, &mixed, &mixed_late] {
        let ending = |styles| {
            limit(read::try_text(&pack::zip(&[("styles.xml", styles), ("content.xml", content)]), &options).1)
        };
        assert_eq!([ending(&none), ending(&one)], [None, Some(Limit::Expansion)]);
    }
    let check = |second| {
        limit(pulldoc::check(&pack::zip(&[("a.xml", &two), ("b.xml", second)])[..], Memory::new(), &options))
    };
    assert_eq!([check(&none), check(&one)], [None, Some(Limit::Expansion)]);
}

#[test]
fn the_members_of_a_zip_share_the_limit_on_decompression() {
    let part = generate::odt("", &padding(MIB));
    for name in ["styles.xml", "Pictures/a.png", "Object 1/content.xml"] {
        let other =
            if name.starts_with('O') { [padding(MIB).as_bytes(), b"<a/>"].concat() } else { part.clone() };
        let zip = pack::zip(&[(name, &other), ("content.xml", &part)]);
        let ending = |allowed| limit(read::try_text(&zip, &allowing(0, allowed)).1);
        assert_eq!([ending(5 * MIB / 2), ending(3 * MIB / 2)], [None, Some(Limit::Decompression)], "{name}");
    }
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `dtd`")]
fn a_member_that_is_read_twice_is_paid_for_once() {
    let entities = format!("<!DOCTYPE d [<!ENTITY k '{}'>]>", padding(1000));
    let body = format!("<PARAGRAPH><TEXT>a</TEXT></PARAGRAPH>{}{}", padding(MIB), "&k;".repeat(1000));
    let zip = pack::zip(&[("maindoc.xml", &[entities.as_bytes(), &generate::kword(&body, "")].concat())]);
    assert_eq!(read::try_text(&zip, &allowing(3 * MIB / 2, 3 * MIB / 2)), ("a\n".into(), Ok(())));
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `dtd`, `fast` or `alloc`")]
fn work_on_names_out_of_proportion_counts_as_expansion() {
    let bindings = |count, prefix: &str| each(count, |n| format!(" xmlns:{prefix}{n}='u{n}'"));
    let long = "p".repeat(200);
    let hostile = [
        (bindings(1000, "p"), "<a xmlns:q='u'/>".into()),
        (bindings(1000, &long), format!("<a {long}0:b='' {long}0:c=''/>")),
        (bindings(200, "p"), format!("<a{}/>", each(200, |n| format!(" p{n}:a=''")))),
        (String::new(), format!("<a{}/>", each(2000, |n| format!(" a{n}=''")))),
    ];
    let usual = [
        (bindings(40, "prefix"), "<math xmlns='http://www.w3.org/1998/Math/MathML' prefix0:a='b'/>".into()),
        (
            bindings(40, "prefix"),
            format!("<prefix0:a{}/>", each(20, |n| format!(" prefix1:property{n}='a value'"))),
        ),
    ];
    let ending = |(bindings, tag): (String, String)| {
        let mut options = TokenizerOptions::default();
        options.limits.expansion = 0;
        options.limits.expansion_floor = 1 << 18;
        let document = format!("<r{bindings}>{}</r>", tag.repeat(1_000_000 / tag.len()));
        let mut buffers = Buffers::default();
        let mut reader = Reader::new(document.as_bytes(), buffers.tokenizer().with_options(options));
        limit(reader.for_each(|_| std::ops::ControlFlow::<()>::Continue(())).map(drop))
    };
    assert_eq!(hostile.map(ending), [Some(Limit::Expansion); 4]);
    assert_eq!(usual.map(ending), [None; 2]);
}

#[test]
fn dense_markup_counts_as_decompression() {
    let options = allowing(0, 2 * MIB);
    let ending = |unit: &str| {
        let bare = generate::abiword(&format!("<p>first</p>{}", unit.repeat(3 * MIB / 2 / unit.len())));
        assert_eq!(limit(read::try_text(&bare, &allowing(0, 0)).1), None);
        let (text, result) = read::try_text(&pack::gzip(&bare), &options);
        assert!(text.starts_with("first\n"));
        limit(result)
    };
    let lines = format!("<p>{}</p>", "a\n".repeat(100));
    assert_eq!(["<p/>", "<a/>", &lines, "<a:b/>"].map(ending), [Some(Limit::Decompression); 4]);
    assert_eq!(ending("<p style='Normal'>OK</p>"), None);
}

/// Options under which a small compressed file has little more room than this.
fn with_room(room: usize) -> Options {
    let mut options = Options::everything();
    options.resources = true;
    options.limits.scratch = room;
    options
}

fn write_all(bytes: &[u8], options: &Options, mut writer: impl Writer) -> Option<Limit> {
    let mut document = Document::with_memory(bytes, Memory::new(), options).unwrap();
    limit(
        writer
            .write_document(&mut document)
            .inspect_err(|error| assert!(error.position().is_some(), "{error}")),
    )
}

/// The limit that text, Markdown and HTML each meet.
#[cfg(feature = "full")]
fn limits_of_writers(bare: &[u8], options: &Options) -> [Option<Limit>; 3] {
    let bytes = pack::gzip(bare);
    let mut outputs = [const { String::new() }; 3];
    let [text, markdown, html] = &mut outputs;
    let limits = [
        write_all(&bytes, options, Text::new(text)),
        write_all(&bytes, options, Markdown::new(markdown)),
        write_all(&bytes, options, Html::new(html)),
    ];
    assert!(outputs.iter().all(|output| output.contains("first")) && outputs[2].ends_with("</html>\n"));
    limits
}

#[cfg(feature = "full")]
#[test]
fn what_a_writer_holds_counts_as_scratch_space() {
    const SCRATCH: Option<Limit> = Some(Limit::Scratch);
    let words = "some words ".repeat(100);
    let paragraph = format!("<text:p>{words}</text:p>");
    let cell = format!("<table:table-cell>{paragraph}</table:table-cell>");
    let note =
        format!("<text:p><text:note><text:note-body>{paragraph}</text:note-body></text:note></text:p>");
    let math = "<draw:frame><draw:object><math xmlns='http://www.w3.org/1998/Math/MathML'>#</math></draw:object></draw:frame>";
    let formula = format!("<text:p>{math}</text:p>");
    let cases: [(&str, &str, _); 7] = [
        ("#", &paragraph, [None; 3]),
        ("<text:p>#</text:p>", &words, [None, SCRATCH, SCRATCH]),
        (&formula, &format!("<mi>{words}</mi>"), [None, SCRATCH, SCRATCH]),
        ("<table:table><table:table-row>#</table:table-row></table:table>", &cell, [None, SCRATCH, None]),
        ("<text:list><text:list-item>#</text:list-item></text:list>", &note, [None, SCRATCH, SCRATCH]),
        ("#", &note, [None, None, SCRATCH]),
        ("#", &format!("<text:p><text:bookmark text:name='{words}@'/></text:p>"), [None, SCRATCH, SCRATCH]),
    ];
    for (around, unit, expected) in cases {
        let body = format!(
            "<text:p>first</text:p>{}",
            around.replace('#', &crate::each(4000, |index| unit.replace('@', &index.to_string())))
        );
        assert_eq!(
            limits_of_writers(&generate::odt("", &body), &with_room(2 * MIB)),
            expected,
            "{around} {:.40}",
            unit
        );
    }
}

#[cfg(feature = "full")]
#[test]
fn one_event_that_a_writer_has_no_room_for_is_refused() {
    let bare = generate::odt("", &format!("<text:p>first</text:p>{}", spaces(MIB)));
    assert_eq!(
        limits_of_writers(&bare, &with_room(8 * MIB)),
        [None, Some(Limit::Scratch), Some(Limit::Scratch)]
    );
    assert_eq!(limits_of_writers(&bare, &with_room(64 * MIB)), [None; 3]);
}

#[cfg(feature = "full")]
#[test]
fn a_large_file_has_room_in_proportion() {
    let bare = generate::abiword(&format!("<p>{}</p>", "word ".repeat(MIB)));
    let mut markdown = String::new();
    assert_eq!(write_all(&bare, &with_room(MIB), Markdown::new(&mut markdown)), None);
    assert_eq!(markdown.len(), 5 * MIB);
}

#[cfg(feature = "full")]
#[test]
fn what_markdown_repeats_counts_as_expansion() {
    let paragraphs = "<text:p>first</text:p>".repeat(20_000);
    let levels =
        each(10, |n| format!("<text:list-level-style-number text:level='{}' style:num-format='1'/>", n + 1));
    let styles = format!("<text:list-style style:name='L'>{levels}</text:list-style>");
    let containers = [
        (
            "<text:list text:style-name='L'><text:list-item><text:p>a</text:p>",
            "</text:list-item></text:list>",
        ),
        (
            "<table:table><table:table-row><table:table-cell>",
            "</table:table-cell></table:table-row></table:table>",
        ),
    ];
    for (start, end) in containers {
        let nested = |depth| {
            generate::odt(
                &styles,
                &[start.repeat(depth), paragraphs.clone(), end.repeat(depth), paragraphs.clone()].concat(),
            )
        };
        let mut options = allowing(1000, 64 * MIB);
        options.limits.expansion = 0;
        assert_eq!(limits_of_writers(&nested(2), &options), [None; 3]);
        assert_eq!(limits_of_writers(&nested(24), &options), [None, Some(Limit::Expansion), None]);
    }
}

#[cfg(feature = "full")]
#[test]
fn a_picture_that_is_shown_too_often_is_a_warning_and_the_text_goes_on() {
    let picture = [samples::PICTURE, &[0; 300_000]].concat();
    let frame = "<text:p><draw:frame><draw:image xlink:href='a.png'/></draw:frame></text:p>";
    let content = generate::odt("", &format!("{}<text:p>last</text:p>", frame.repeat(10)));
    let zip = pack::zip(&[("content.xml", &content), ("a.png", &picture)]);
    let page = |options| {
        let mut page = String::new();
        let mut warnings = Vec::new();
        let mut document = Document::with_memory(&zip[..], Memory::new(), &options).unwrap();
        let report = |warning: &pulldoc::Error| warnings.push(warning.kind());
        Html::new(&mut page).write_document_reporting(&mut document, report).unwrap();
        assert!(page.contains("<p>last</p>"));
        (page.matches("<img src=").count(), page.matches("limit keeps a picture").count(), warnings)
    };
    assert_eq!(page(allowing(8 * MIB, 64 * MIB)), (10, 0, vec![]));
    assert_eq!(page(allowing(2 * MIB, 64 * MIB)), (5, 5, vec![ErrorKind::Limit(Limit::Expansion)]));
    assert_eq!(page(with_room(MIB)), (0, 10, vec![ErrorKind::Limit(Limit::Scratch)]));
}

#[cfg(feature = "full")]
#[test]
fn a_record_holds_no_more_than_there_is_room_for() {
    let words = "some words ".repeat(20);
    let text = generate::abiword(&format!("<p>{words}</p>").repeat(20_000));
    let metadata = format!(
        "<abiword><metadata>{}</metadata></abiword>",
        format!("<m key='a'>{words}</m>").repeat(20_000)
    );
    for bytes in [pack::gzip(&text), pack::gzip(metadata.as_bytes())] {
        for form in [RecordText::Plain, RecordText::Markdown] {
            let read = |room| Record::read("a", &bytes[..], form, &with_room(room), &mut Memory::new());
            let record = read(2 * MIB);
            assert_eq!(record.error.unwrap().kind(), ErrorKind::Limit(Limit::Scratch));
            assert!(
                (MIB / 2..2 * MIB)
                    .contains(&(record.text.len() + record.metadata.get("a").map_or(0, String::len)))
            );
            assert_eq!(read(32 * MIB).error, None);
        }
    }
    let bytes = pack::gzip(metadata.as_bytes());
    let info =
        Info::read(&mut Document::with_memory(&bytes[..], Memory::new(), &with_room(2 * MIB)).unwrap());
    assert_eq!(limit(info.map(drop)), Some(Limit::Scratch));
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "needs `alloc`")]
fn the_readers_buffers_share_their_room() {
    let names = format!("<{}>", "n".repeat(MIB)).repeat(28);
    let citation = format!("<text:p><text:note><text:note-citation>{}", "a".repeat(28 * MIB));
    let ending = |body: &str| {
        let (_, result) = read::try_text(&pack::gzip(&generate::odt("", body)), &with_room(32 * MIB));
        result.unwrap_err().kind()
    };
    assert_eq!([ending(&names), ending(&citation)], [ErrorKind::MismatchedEndTag; 2]);
    assert_eq!(ending(&(names + &citation)), ErrorKind::Limit(Limit::Scratch));
}

#[cfg(feature = "full")]
#[test]
fn each_extracted_file_counts_as_expansion() {
    let bytes = pack::gzip(
        format!("<abiword><data>{}</data></abiword>", "<d name='a'>YQ==</d>".repeat(1000)).as_bytes(),
    );
    let folder = tempfile::tempdir().unwrap();
    let mut extractor = Extractor::new(&folder);
    let mut document = Document::with_memory(&bytes[..], Memory::new(), &allowing(10 * 4096, MIB)).unwrap();
    let error = loop {
        match document.next_event() {
            Ok(event) => _ = extractor.write(&event.unwrap()).unwrap(),
            Err(error) => break error,
        }
        extractor.account(&mut document);
    };
    assert_eq!(
        (error.kind(), folder.path().read_dir().unwrap().count()),
        (ErrorKind::Limit(Limit::Expansion), 11)
    );
}

#[cfg(feature = "full")]
#[test]
fn a_failure_to_finish_does_not_hide_the_documents_error() {
    struct Full;
    impl std::fmt::Write for Full {
        fn write_str(&mut self, _: &str) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    let mut document = Document::new(&b"<abiword><section>"[..]).unwrap();
    assert_eq!(Html::new(Full).write_document(&mut document).unwrap_err().kind(), ErrorKind::UnexpectedEnd);
}

#[cfg(feature = "full")]
#[test]
fn what_a_writer_makes_of_a_short_string_counts_as_work() {
    let file = |language: &str| {
        let paragraphs = "<p>a</p>".repeat(20_000);
        generate::abiword(&format!(
            "<p props='lang:en'>first</p></section><section props='lang:{language}'>{paragraphs}"
        ))
    };
    let options = allowing(0, MIB);
    assert_eq!(limits_of_writers(&file("de"), &options), [None; 3]);
    assert_eq!(
        limits_of_writers(&file(&"a\"".repeat(100)), &options),
        [None, None, Some(Limit::Decompression)]
    );
}

#[test]
fn the_look_for_a_page_counts_as_work() {
    let options = allowing(0, MIB);
    let select = |front: &str, page: &str| {
        let volume = format!(
            "<SDLDOC><VSTRUCT></VSTRUCT>{front}<VIRPAGE ID=A>{page}</VIRPAGE><VIRPAGE ID=B></VIRPAGE></SDLDOC>"
        );
        let bytes = pack::gzip(volume.as_bytes());
        limit(Document::with_memory(&bytes[..], Memory::new(), &options).unwrap().select_page("B"))
    };
    let (sparse, dense) = ("a".repeat(600_000), "&<".repeat(300_000));
    assert_eq!(
        [select("", &sparse), select(&dense, ""), select("", &dense)],
        [None, Some(Limit::Decompression), Some(Limit::Decompression)]
    );
}

#[cfg(feature = "full")]
#[test]
fn a_writer_is_given_all_that_came_before_the_readers_limit() {
    let body = format!(
        "{}<text:p>first</text:p>{}",
        "<text:p>a<text:line-break/></text:p>".repeat(10),
        spaces(2 * MIB)
    );
    assert_eq!(
        limits_of_writers(&generate::odt("", &body), &allowing(MIB, MIB)),
        [Some(Limit::Expansion); 3]
    );
}

#[test]
fn a_text_that_is_held_and_then_given_is_no_expansion() {
    let words = "word ".repeat(1000);
    let run = "<FORMAT id='1' pos='0' len='5000'><WEIGHT value='75'/></FORMAT>";
    let paragraphs =
        format!("<PARAGRAPH><TEXT>{words}</TEXT><FORMATS>{run}</FORMATS></PARAGRAPH>").repeat(200);
    let bytes = pack::gzip(&generate::kword(&paragraphs, ""));
    let mut options = allowing(0, 64 * MIB);
    options.limits.expansion = 0;
    assert_eq!(read::try_text(&bytes, &options), (format!("{words}\n").repeat(200), Ok(())));
    assert_eq!(read::format_events(&bytes[..], &options).error, None);
}

#[test]
fn a_limit_that_only_a_survey_meets_is_an_error_too() {
    let pictures = "<d/>".repeat(120_000);
    let hiding = "<styles><s name='H' props='display:none'/></styles>";
    let file =
        format!("<abiword><data>{pictures}</data>{hiding}<section><p style='H'>a</p></section></abiword>");
    let bytes = pack::gzip(file.as_bytes());
    let endings = [MIB, 4 * MIB].map(|allowed| {
        let (text, result) = read::try_text(&bytes, &allowing(0, allowed));
        (text, limit(result))
    });
    assert_eq!(endings, [("a\n".into(), Some(Limit::Decompression)), (String::new(), None)]);
}

#[cfg(feature = "full")]
#[test]
fn a_record_that_is_stopped_anywhere_is_a_start_of_the_whole() {
    let words = "some words ".repeat(50);
    let note = format!("<foot><p>{words}<br/></p></foot>");
    let bytes = pack::gzip(&generate::abiword(&format!("<p>{words}{note}<br/>a</p>").repeat(1000)));
    let read = |room| Record::read("a", &bytes[..], RecordText::Plain, &with_room(room), &mut Memory::new());
    let whole = read(64 * MIB);
    assert_eq!(whole.error, None);
    for room in (100_000..400_000).step_by(4567) {
        let record = read(room);
        assert!(record.text.len() > room / 2 && whole.text.starts_with(record.text.trim_end()), "{room}");
        assert_eq!(record.error.unwrap().kind(), ErrorKind::Limit(Limit::Scratch), "{room}");
    }
}

#[cfg(feature = "full")]
#[test]
fn a_writer_behind_dyn_is_charged() {
    let bytes =
        pack::gzip(&generate::abiword(&format!("<p>first</p><p>{}</p>", "some words ".repeat(400_000))));
    let boxed: Box<dyn Writer> = Box::new(Markdown::new(String::new()));
    assert_eq!(write_all(&bytes, &with_room(2 * MIB), boxed), Some(Limit::Scratch));
    let borrowed: &mut dyn Writer = &mut Html::new(String::new());
    assert_eq!(write_all(&bytes, &with_room(2 * MIB), borrowed), Some(Limit::Scratch));
}

/// A third party's writer, which reports the text that it has taken in a way of its own.
#[cfg(feature = "full")]
struct Reporting {
    taken: usize,
    report: fn(&mut usize, &mut Budget<'_>),
}

#[cfg(feature = "full")]
impl Writer for Reporting {
    fn write(&mut self, event: &Event<'_>) -> std::fmt::Result {
        if let Event::Text(text) = event {
            self.taken += text.len();
        }
        Ok(())
    }

    fn charge(&mut self, budget: &mut Budget<'_>) {
        (self.report)(&mut self.taken, budget);
    }

    fn finish(&mut self) -> std::fmt::Result {
        Ok(())
    }
}

#[cfg(feature = "full")]
#[test]
fn a_third_partys_writer_can_charge_each_meter() {
    let bytes = pack::gzip(&generate::abiword(&format!("<p>{}</p>", "word ".repeat(200)).repeat(4000)));
    let mut options = with_room(2 * MIB);
    options.limits.expansion_floor = MIB as u64;
    options.limits.expansion = 0;
    let ending = |report| write_all(&bytes, &options, Reporting { taken: 0, report });
    assert_eq!(ending(|taken, budget| budget.hold(*taken / 4)), None);
    assert_eq!(ending(|taken, budget| budget.hold(*taken)), Some(Limit::Scratch));
    assert_eq!(ending(|taken, budget| budget.repeat(std::mem::take(taken) as u64)), Some(Limit::Expansion));
    assert_eq!(ending(|_, budget| budget.work(1000)), None);
    assert_eq!(
        ending(|taken, budget| budget.work(u64::MAX * u64::from(*taken > 0))),
        Some(Limit::Decompression)
    );
}

#[cfg(feature = "full")]
#[test]
fn a_writers_warning_about_the_last_event_is_given() {
    let bytes = generate::abiword("<p>a</p><p>b</p>");
    let report = |taken: &mut usize, budget: &mut Budget<'_>| {
        if *taken == 2 {
            *taken = 0;
            budget.warn(pulldoc::Error::new(ErrorKind::PassedOver).with_message("b is left out"));
        }
    };
    let mut warnings = Vec::new();
    Reporting { taken: 0, report }
        .write_document_reporting(&mut Document::new(&bytes[..]).unwrap(), |warning| {
            warnings.push(warning.to_string())
        })
        .unwrap();
    assert_eq!(warnings, ["b is left out"]);
}

#[cfg(feature = "full")]
#[test]
fn work_that_has_run_out_is_named_in_any_pass_and_by_the_writer() {
    let reason = |bare: &[u8], allowed| {
        let mut options = allowing(0, allowed);
        options.recover = true;
        let mut document = Document::with_memory(pack::gzip(bare), Memory::new(), &options).unwrap();
        Html::new(String::new()).write_document(&mut document).unwrap_err().reason().to_string()
    };
    let in_survey = format!("<abiword><data>{}</data></abiword>", "<d/>".repeat(250_000)).into_bytes();
    let in_body = generate::odt("", &format!("<text:p>{}</text:p>", "a\x01".repeat(100_000)));
    let in_writer = generate::abiword(&format!(
        "<p props='lang:en'>a</p></section><section props='lang:{}'>{}",
        "a\"".repeat(100),
        "<p>a</p>".repeat(20_000)
    ));
    for bare in [in_survey, in_body, in_writer] {
        assert_eq!(reason(&bare, MIB), "work limit exceeded");
    }
    assert_eq!(reason(&generate::odt("", &padding(2 * MIB)), MIB), "decompression limit exceeded");
}

#[test]
fn markup_that_gives_no_events_is_work() {
    let fits = |bare: &[u8]| limit(read::try_text(&pack::gzip(bare), &allowing(0, MIB)).1).is_none();
    let half = |unit: &str| unit.repeat(MIB / 2 / unit.len());
    assert!(fits(&generate::abiword(&half("<a>   </a>"))));
    assert!(!fits(&generate::abiword(&half("<?a b?>"))));
    assert!(!fits(&generate::abiword(&format!("<p revision='{}'/>", half("1,")))));
    assert!(fits(&generate::sdl("UTF-8", half("<BLOCK>                </BLOCK>").as_bytes())));
    let attributes = each(26, |number| format!(" A{number}='{}'", "a".repeat(20)));
    assert!(!fits(&generate::sdl("UTF-8", half(&format!("<BLOCK{attributes}></BLOCK>")).as_bytes())));
}

#[cfg(feature = "full")]
#[test]
fn xml_in_another_encoding_is_work_by_what_it_can_be_decoded_to() {
    let ending = |encoding: &str, memory| {
        let body = padding(1000).repeat(2000);
        let file = format!("<?xml version='1.0' encoding='{encoding}'?><abiword>{body}</abiword>");
        let document = Document::with_memory(pack::gzip(file.as_bytes()), memory, &allowing(0, 2 * MIB));
        limit(Text::new(String::new()).write_document(&mut document.unwrap()))
    };
    for memory in [Memory::new, || Memory::new().with_inflate_thread()] {
        assert_eq!(ending("UTF-8", memory()), None);
        assert_eq!(ending("ISO-8859-1", memory()), Some(Limit::Decompression));
    }
}

#[cfg(feature = "full")]
#[test]
fn ids_formulas_and_pages_are_more_work_than_their_markup() {
    let fits = |bare: &[u8]| {
        let (file, options) = (pack::gzip(bare), allowing(0, MIB));
        let markdown = write_all(&file, &options, Markdown::new(String::new()));
        assert_eq!(markdown, write_all(&file, &options, Html::new(String::new())));
        markdown.is_none()
    };
    let blocks = |name| generate::odt("", &format!("<text:{name}>a</text:{name}>").repeat(28_000));
    let around_math = |name| {
        let tags = "<mi/>".repeat(700);
        let paragraph = format!(
            "<paragraph><{name} xmlns='http://www.w3.org/1998/Math/MathML'>{tags}</{name}></paragraph>"
        );
        let body = format!("<ordered-sections>{}</ordered-sections>", paragraph.repeat(100));
        format!("<smashdoc><document>{body}</document></smashdoc>").into_bytes()
    };
    let in_volume =
        |name| format!("<SDLDOC>{}</SDLDOC>", format!("<{name}></{name}>").repeat(30_000)).into_bytes();
    let pairs =
        [["p", "h"].map(blocks), ["b", "math"].map(around_math), ["COMMENT", "VIRPAGE"].map(in_volume)];
    assert_eq!(pairs.map(|pair| pair.map(|bare| fits(&bare))), [[true, false]; 3]);
}

#[cfg(feature = "full")]
#[test]
fn the_copies_in_a_deep_formula_are_expansion() {
    let markdown = |depth, len| {
        let [start, end] = ["<msqrt>", "</msqrt>"].map(|tag| tag.repeat(depth));
        let file = format!(
            "<smashdoc><document><ordered-sections><paragraph><math xmlns='http://www.w3.org/1998/Math/MathML'>\
            {start}{}{end}</math></paragraph></ordered-sections></document></smashdoc>",
            "x".repeat(len)
        );
        let mut out = String::new();
        let ending =
            write_all(&pack::gzip(file.as_bytes()), &allowing(MIB, 64 * MIB), Markdown::new(&mut out));
        assert_eq!(out.matches('x').count(), len);
        (out.matches("sqrt").count(), ending)
    };
    assert_eq!(markdown(500, 100), (500, None));
    assert_eq!(markdown(500, 10_000).1, Some(Limit::Expansion));
    let (roots, ending) = markdown(500, MIB / 4);
    assert_eq!(ending, Some(Limit::Expansion));
    assert!(roots < 10, "{roots} copies");
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "needs `std`")]
fn a_byte_of_bzip2_counts_once_and_each_further_stream_is_work() {
    let packed = |bytes: &[u8]| {
        let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
        std::io::Write::write_all(&mut encoder, bytes).unwrap();
        encoder.finish().unwrap()
    };
    let document = packed(&generate::odt("", &format!("{}<text:p>a</text:p>", padding(MIB / 2))));
    let after = |streams| {
        read::try_text(&[packed(b"").repeat(streams), document.clone()].concat(), &allowing(0, MIB))
    };
    assert_eq!(after(4), ("a\n".into(), Ok(())));
    assert_eq!(after(100).1.unwrap_err().reason().to_string(), "work limit exceeded");
}

#[test]
fn a_long_text_area_is_no_expansion() {
    let lines = each(1500, |number| format!("<text:p>Line {number} of the licence.</text:p>"));
    let forms = format!(
        "<office:forms xmlns:f='urn:oasis:names:tc:opendocument:xmlns:form:1.0'><f:textarea f:id='c'>{lines}</f:textarea></office:forms>"
    );
    let file = generate::odt("", &format!("{forms}<text:p><draw:control draw:control='c'/></text:p>"));
    let expected = each(1500, |number| format!("Line {number} of the licence. "));
    assert_eq!(read::labelled_text(&file).trim_end(), expected.trim_end());
    assert_eq!(limit(read::try_text(&file, &allowing(0, 0)).1), None);
}
