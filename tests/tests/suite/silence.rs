//! Every problem is reported: no error is taken for a missing part, and no warning is lost.

use std::cell::Cell;

use pulldoc::container::ReadAt;
use pulldoc::{Document, Error, ErrorKind, Event, Format, Memory, Options};
use pulldoc_tests::configuration::{passed_over, worded};
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::{generate, pack, read, samples};
use serde_json::json;

#[test]
fn warnings_that_find_no_room_are_counted() {
    let anchor = "<PARAGRAPH><TEXT>#</TEXT><FORMATS><FORMAT id='6' pos='0' len='1'>\
        <ANCHOR type='frameset' instance='f'/></FORMAT></FORMATS></PARAGRAPH>";
    let bytes =
        generate::kword(anchor, &format!("<FRAMESET name='f'><FRAME/>{}</FRAMESET>", anchor.repeat(5)));
    let cycle = worded(ErrorKind::Cycle, "content is anchored in itself: f");
    assert_eq!(
        read::events(&bytes[..], &Options::default()).fields("warning", "message"),
        json!([cycle, cycle, worded(ErrorKind::Cycle, "further warnings at this place: 3")])
    );
}

#[test]
fn bad_base64_gives_the_bytes_before_it_however_it_is_cut() {
    let mut options = Options::everything();
    options.resources = true;
    for (digits, expected) in [("YWJjZGVm*Z2hp", "abcdef"), ("YWJjZGV*m", "abcde"), ("YWJj*", "abc")] {
        let bytes = format!("<abiword><data><d name='p'>{digits}</d></data></abiword>");
        for size in 1..bytes.len() {
            let sizes = [size];
            let source = read::Trickle::new(bytes.as_bytes(), &sizes);
            let mut document = Document::with_memory(source, Memory::new(), &options).unwrap();
            let mut decoded = Vec::new();
            let mut warnings = 0;
            read::visit(&mut document, |event| match event {
                Event::Bytes(piece) => decoded.extend_from_slice(piece),
                Event::Warning(_) => warnings += 1,
                _ => {}
            })
            .unwrap();
            assert_eq!((&decoded[..], warnings), (expected.as_bytes(), 1), "{digits} in reads of {size}");
        }
    }
}

#[test]
fn a_damaged_formula_is_a_warning() {
    let bytes =
        "<abiword><section><p><math latexid='l'/></p></section><data><d name='l'>YWJj*</d></data></abiword>";
    let trace = read::events(bytes.as_bytes(), &Options::everything());
    assert_eq!(
        trace.fields("warning", "message"),
        json!([
            worded(ErrorKind::Corrupt, "invalid base64 data"),
            passed_over("an embedded object is not read")
        ])
    );
    assert_eq!(trace.fields("formula", "tex"), json!([]));
}

/// Fails one read, and gives the others in pieces.
struct Flaky<'a> {
    bytes: &'a [u8],
    /// How many reads are left before the one that fails. It is `None` once that has.
    left: &'a Cell<Option<usize>>,
}

impl Flaky<'_> {
    fn count(&self) -> Result<(), Error> {
        let left = self.left.get();
        self.left.set(left.and_then(|left| left.checked_sub(1)));
        if left == Some(0) { Err(ErrorKind::Io.into()) } else { Ok(()) }
    }
}

impl ReadAt for Flaky<'_> {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        self.count()?;
        let len = buffer.len().min(700);
        self.bytes.read_at(offset, &mut buffer[..len])
    }

    fn size(&mut self) -> Result<u64, Error> {
        self.count()?;
        self.bytes.size()
    }
}

/// Tries `read` with each of its reads failing in turn. It must give that error, or all that it gives otherwise.
fn fail_each_read(name: &str, bytes: &[u8], read: impl Fn(Flaky<'_>) -> read::Trace) {
    let whole = read(Flaky { bytes, left: &Cell::new(None) });
    for reads in 0.. {
        let left = Cell::new(Some(reads));
        let trace = read(Flaky { bytes, left: &left });
        if left.get().is_some() {
            return assert!(reads > 1 && trace == whole, "{name}");
        }
        let error = trace.error.as_ref().map(Error::kind);
        assert!(error == Some(ErrorKind::Io) || trace == whole, "{name}, read {reads}: {error:?}");
    }
}

/// The samples, and files in which a look ahead decides what is shown.
fn files() -> Vec<(&'static str, Vec<u8>)> {
    let hiding = "<style:style style:name='H' style:family='text'><style:text-properties text:display='none'/></style:style>";
    let styles = generate::odt(hiding, "");
    let styles = String::from_utf8(styles).unwrap().replace("automatic-styles", "styles");
    let body = "<text:p>shown <text:span text:style-name='H'>hidden</text:span>\
        <draw:frame><draw:object xlink:href='./Object 1'/></draw:frame></text:p>";
    let content = generate::odt("", body);
    let members = [
        ("content.xml", &content[..]),
        ("Pictures/a.png", samples::PICTURE),
        ("Object 1/content.xml", b"<math xmlns='http://www.w3.org/1998/Math/MathML'><mi>x</mi></math>"),
        ("styles.xml", styles.as_bytes()),
        ("mimetype", b"application/vnd.oasis.opendocument.text"),
    ];
    let sheet = String::from_utf8(content.clone()).unwrap().replace("office:text>", "office:spreadsheet>");
    let sheet = sheet
        .replace("office:mimetype", "other")
        .replace("<office:body>", &format!("{:2000}<office:body>", ""));
    let mut files = samples::all();
    files.extend([
        ("zip", pack::zip(&members)),
        ("tar", pack::tar(&members)),
        ("tar.gz", pack::gzip(&pack::tar(&members))),
        ("sheet", sheet.into()),
    ]);
    files
}

#[test]
fn a_failed_read_is_an_error_or_changes_nothing() {
    for (name, bytes) in files() {
        for recover in [false, true] {
            let mut options = read::rich_options();
            options.recover = recover;
            fail_each_read(name, &bytes, |source| read::events(source, &options));
            fail_each_read(name, &bytes, |source| read::format_events(source, &options));
        }
        fail_each_read(name, &bytes, |source| read::Trace {
            events: Vec::new(),
            error: pulldoc::check(source, Memory::new(), &Options::default()).err(),
        });
    }
}

#[test]
fn a_failed_read_does_not_hide_a_page() {
    let plain = samples::of(samples::EVERYTHING, Format::Sdl);
    let ids = read::events(plain, &Options::default()).fields("section", "id");
    let last = ids.as_array().unwrap().last().unwrap().as_str().unwrap();
    for bytes in [plain, &pack::compress_volume(plain)] {
        fail_each_read(last, bytes, |source| {
            let selected = Document::new(source).and_then(|mut document| {
                document.select_page(last)?;
                Ok(read::trace(&mut document))
            });
            selected.unwrap_or_else(|error| read::Trace { events: Vec::new(), error: Some(error) })
        });
    }
}

#[test]
#[cfg_attr(feature = "lean", ignore = "`lean` reads only UTF-8")]
fn readers_take_iso_8859_1_for_windows_1252() {
    let upper: Vec<u8> = (0x80..=0xFF).collect();
    let (windows, ..) = encoding_rs::WINDOWS_1252.decode(&upper);
    let around = |file: Vec<u8>| {
        let (before, after) = file.split_at(file.iter().position(|&byte| byte == b'@').unwrap());
        [before, &upper, &after[1..]].concat()
    };
    let declared = |file: Vec<u8>| {
        let file = String::from_utf8(file).unwrap();
        let root = file.split_once("?>").map_or(&file[..], |(_, root)| root);
        around(format!("<?xml version='1.0' encoding='iso-8859-1'?>{root}").into())
    };
    let abiword = declared(generate::abiword("<p>@</p>"));
    let files = [
        abiword.clone(),
        declared(generate::odt("", "<text:p>@</text:p>")),
        declared(generate::kword("<PARAGRAPH><TEXT>@</TEXT></PARAGRAPH>", "")),
        declared(b"<smashdoc><paragraph>@</paragraph></smashdoc>".into()),
        around(generate::sdl("ISO-8859-1", b"<P>@</P>")),
        around(generate::sdl("", b"<P>@</P>")),
        around(generate::sdl("ISO-8859-1", b"<P><KEY CHARSET='UTF-8'></KEY>@</P>")),
    ];
    for bytes in files {
        assert_eq!(read::events(&bytes[..], &Options::default()).fields("text", "text"), json!([windows]));
    }
    assert_eq!(
        read::format_events(&abiword[..], &Options::default()).fields("text", "text"),
        json!([windows])
    );
    let latin1: String = upper.iter().map(|&byte| char::from(byte)).collect();
    assert_eq!(read::xml(&abiword, Default::default(), &[99]).fields("text", "text"), json!([latin1]));
}

fn warnings(bytes: &[u8], wants_resources: bool) -> serde_json::Value {
    let mut options = Options::default();
    options.resources = wants_resources;
    let trace = read::events(bytes, &options);
    assert_eq!(trace.error, None);
    trace.fields("warning", "message")
}

fn kword_object(format: &str) -> Vec<u8> {
    generate::kword(&format!("<PARAGRAPH><TEXT>#</TEXT><FORMATS>{format}</FORMATS></PARAGRAPH>"), "")
}

#[test]
fn a_note_or_a_frame_that_the_file_lacks_is_a_warning() {
    let files = [
        generate::abiword("<p>see<field type='footnote_ref' footnote-id='7'/></p>"),
        generate::abiword("<p><field type='endnote_ref' endnote-id='7'/>a<foot footnote-id='7'/></p>"),
        kword_object("<FORMAT id='4' pos='0' len='1'><VARIABLE><FOOTNOTE frameset='7'/></VARIABLE></FORMAT>"),
        b"<smashdoc><paragraph><footnote href='7'/></paragraph></smashdoc>".to_vec(),
        b"<smashdoc><paragraph><footnote href='7' data-content=''/></paragraph></smashdoc>".to_vec(),
        generate::odt(
            "",
            "<text:p><text:note><text:note-citation>7</text:note-citation></text:note></text:p>",
        ),
    ];
    for file in files {
        assert_eq!(
            warnings(&file, false),
            json!([passed_over("a note that is referred to is not in the file: 7")])
        );
    }
    let anchor =
        kword_object("<FORMAT id='6' pos='0' len='1'><ANCHOR type='frameset' instance='f'/></FORMAT>");
    assert_eq!(
        warnings(&anchor, false),
        json!([passed_over("a frame that is anchored here is not in the file: f")])
    );
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "needs `alloc`")]
fn a_picture_that_the_file_lacks_is_one_warning_if_resources_are_wanted() {
    let frame = |name| format!("<text:p><draw:frame><draw:image xlink:href='{name}'/></draw:frame></text:p>");
    let content = generate::odt("", &["./a%20b.png", "images/gone", "images/gone"].map(frame).concat());
    let files = [
        pack::zip(&[("content.xml", &content), ("a b.png", samples::PICTURE)]),
        generate::abiword("<p><image dataid='images/gone'/></p>"),
        kword_object("<FORMAT id='2' pos='0' len='1'><FILENAME value='images/gone'/></FORMAT>"),
        b"<smashdoc><paragraph><inline-image src='gone'/></paragraph></smashdoc>".to_vec(),
    ];
    for file in files {
        assert_eq!(warnings(&file, true), json!(["a picture is not in the file: images/gone"]));
        assert_eq!(warnings(&file, false), json!([]));
    }
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "needs `alloc`")]
fn a_missing_attachment_and_a_picture_frame_without_a_picture_are_warnings() {
    let attachment = b"<smashdoc><paragraph><inline-file name='a'/></paragraph></smashdoc>";
    assert_eq!(warnings(attachment, true), json!(["an attachment is not in the file: inline-files/a"]));
    let frame = generate::kword("", "<FRAMESET frameType='2' name='f'><FRAME/><PICTURE/></FRAMESET>");
    assert_eq!(warnings(&frame, true), json!(["a picture is not in the file"]));
    assert_eq!([warnings(attachment, false), warnings(&frame, false)], [json!([]), json!([])]);
}

#[test]
fn a_help_volume_says_which_pictures_it_cannot_show() {
    let shown = |id| format!("<SNREF><REFITEM RID='{id}'></REFITEM></SNREF>");
    let page =
        format!("<HEAD>{}</HEAD><SNB><GRAPHIC ID='G' XID='a.pm'></SNB>", ["G", "X", "X"].map(shown).concat());
    let volume = format!("<SDLDOC><VIRPAGE ID='A'>{page}</VIRPAGE></SDLDOC>");
    let unknown = passed_over("an item that is no picture or text is not shown: #X");
    assert_eq!(warnings(volume.as_bytes(), false), json!([unknown]));
    assert_eq!(
        warnings(volume.as_bytes(), true),
        json!([passed_over("a help volume's pictures are left out unless their folder is named"), unknown])
    );
}

#[cfg(feature = "full")]
#[test]
fn the_source_of_an_error_is_the_whole_io_error() {
    struct Failing;
    impl ReadAt for Failing {
        fn read_at(&mut self, _: u64, _: &mut [u8]) -> Result<usize, Error> {
            Err(std::io::Error::new(std::io::ErrorKind::TimedOut, "a long cause ".repeat(10)).into())
        }

        fn size(&mut self) -> Result<u64, Error> {
            Ok(100)
        }
    }
    fn is_shareable<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(error: T) -> T {
        error
    }
    let error = is_shareable(Document::new(Failing).unwrap_err()).with_message("other words");
    let source = std::error::Error::source(&error).unwrap().downcast_ref::<std::io::Error>().unwrap();
    assert_eq!(
        (source.kind(), source.to_string()),
        (std::io::ErrorKind::TimedOut, "a long cause ".repeat(10))
    );
    assert!(std::error::Error::source(&Error::new(ErrorKind::Empty)).is_none());
}

#[test]
fn a_foreign_file_is_not_supported_whatever_it_starts_with() {
    let starts: [&[u8]; 8] = [
        &[0; 100],
        &[0xFF; 100],
        b"\xFF\xD8\xFF\xE0\0<",
        b"\0\0\0\x18ftyp",
        b"\0\x01\0\0\0",
        b"\xFF\xFBmp3",
        b"\xFF\xFEa\0b\0",
        b"\x01\0\0\0",
    ];
    for start in starts {
        let errors = [
            Document::new(start).unwrap_err(),
            pulldoc::check(start, Memory::new(), &Options::default()).unwrap_err(),
        ];
        assert_eq!(errors.map(|error| error.kind()), [ErrorKind::Unsupported; 2], "{start:?}");
    }
}

#[test]
#[cfg_attr(feature = "lean", ignore = "`lean` gives no detail")]
fn a_zip_of_documents_says_that_it_is_one() {
    let document = generate::abiword("<p>a</p>");
    let refusal = |names: &[&str]| {
        let members: Vec<_> = names.iter().map(|&name| (name, &document[..])).collect();
        Document::new(&pack::zip(&members)[..]).unwrap_err().to_string()
    };
    assert!(refusal(&["a.abw", "b/c.odt"]).contains("several documents"));
    assert!(refusal(&["a.abw", "notes.txt"]).contains("a document as a file"));
    assert!(refusal(&["a.xml", "b.xml"]).contains("unpack it first"));
    assert!(refusal(&["notes.txt"]).contains("no supported document"));
}
