//! What goes wrong is said: no error is taken for an absence, and no warning is lost.

use std::cell::Cell;

use pulldoc::container::ReadAt;
use pulldoc::{Document, Error, ErrorKind, Event, Format, Memory, Options};
use pulldoc_tests::{generate, pack, read, samples};
use serde_json::json;

#[test]
fn warnings_that_find_no_room_are_counted() {
    let anchor = "<PARAGRAPH><TEXT>#</TEXT><FORMATS><FORMAT id='6' pos='0' len='1'>\
        <ANCHOR type='frameset' instance='f'/></FORMAT></FORMATS></PARAGRAPH>";
    let bytes =
        generate::kword(anchor, &format!("<FRAMESET name='f'><FRAME/>{}</FRAMESET>", anchor.repeat(5)));
    let cycle = "content is anchored in itself: f";
    assert_eq!(
        read::events(&bytes[..], &Options::default()).fields("warning", "message"),
        json!([cycle, cycle, "further warnings at this place: 3"])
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
        json!(["invalid base64 data", "an embedded object is not read"])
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
