//! The helper thread changes nothing but the time, and never outlives its use.
//!
//! These tests count the threads of the process, so they have one of their own and take turns.

use std::fmt::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pulldoc::container::ReadAt;
use pulldoc::write::{Text, Writer};
use pulldoc::{Document, Error, ErrorKind, Event, Memory, Options, Tag};
use pulldoc_tests::{generate, pack};

fn take_turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether a helper is running, where the system tells and there is a core for one.
fn has_helper() -> Option<bool> {
    std::thread::available_parallelism().ok().filter(|cores| cores.get() > 1)?;
    let mut names = std::fs::read_dir("/proc/self/task").ok()?.flatten().map(|task| task.path().join("comm"));
    Some(names.any(|name| std::fs::read_to_string(name).is_ok_and(|name| name == "pulldoc-helper\n")))
}

/// A thread that has been joined may be listed for a moment longer.
fn assert_helper_has_ended() {
    let start = Instant::now();
    while has_helper() == Some(true) {
        assert!(start.elapsed() < Duration::from_secs(10), "the helper is still running");
        std::thread::yield_now();
    }
}

/// Paragraphs that compress badly. After every so many comes the next of the `oddities`.
fn paragraphs(count: u64, [open, close]: [&str; 2], oddities: &[&str]) -> String {
    let mut text = String::new();
    for index in 0..count {
        let word = u128::from(index).pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835);
        let oddity =
            oddities.get((index / 331) as usize % oddities.len().max(1)).filter(|_| index % 331 == 330);
        writeln!(text, "{open}{word:x} é&amp;日本 {}{close}", oddity.unwrap_or(&"")).unwrap();
    }
    text
}

fn abiword(count: u64, oddities: &[&str]) -> Vec<u8> {
    generate::abiword(&paragraphs(count, ["<p>", "</p>"], oddities))
}

fn odt(oddities: &[&str]) -> Vec<u8> {
    let content = generate::odt("", &paragraphs(9000, ["<text:p>", "</text:p>"], oddities));
    pack::zip(&[("mimetype", b"application/vnd.oasis.opendocument.text"), ("content.xml", &content)])
}

fn open<R: ReadAt>(source: R, options: &Options) -> Document<'static, R> {
    Document::with_memory(source, Memory::new().with_inflate_thread(), options).unwrap()
}

/// Every event as it comes, and then the error with its place.
fn lines(document: &mut Document<'_, impl ReadAt>) -> Vec<String> {
    let mut lines = Vec::new();
    loop {
        match document.next_event() {
            Ok(Some(Event::Warning(warning))) => {
                lines.push(format!("warning: {warning} {:?}", warning.position()))
            }
            // JSON leaves these attributes out.
            Ok(Some(Event::Start(Tag::Math(math)))) => {
                lines.push(format!("{:?}", Vec::from_iter(math.attributes())))
            }
            Ok(Some(event)) => lines.push(serde_json::to_string(&event).unwrap()),
            Ok(None) => return lines,
            Err(error) => return [lines, vec![format!("error: {error} {:?}", error.position())]].concat(),
        }
    }
}

/// Returns the lines, which are the same either way.
fn read_both_ways(bytes: &[u8], options: &Options) -> Vec<String> {
    let alone = lines(&mut Document::with_memory(bytes, Memory::new(), options).unwrap());
    let helped = lines(&mut open(bytes, options));
    assert!(bytes.len() > 140 << 10 && alone.len() > 1000, "{} bytes, {} lines", bytes.len(), alone.len());
    assert_eq!(alone.iter().zip(&helped).find(|(alone, helped)| alone != helped), None);
    assert_eq!(alone.len(), helped.len());
    alone
}

fn count(lines: &[String], part: &str) -> usize {
    lines.iter().filter(|line| line.contains(part)).count()
}

#[test]
fn namespaces_and_rewritten_tokens_come_the_same() {
    let _turn = take_turn();
    let long_tag = format!(
        "<text:a xmlns:l='http://www.w3.org/1999/xlink' l:href='{}'>long</text:a>",
        "x".repeat(150_000)
    );
    let math = |namespace| {
        let root = "<math xmlns='http://www.w3.org/1998/Math/MathML'>";
        format!(
            "<draw:frame><draw:object>{root}<mspace xmlns:m='{namespace}' m:width='1em'/></math></draw:object></draw:frame>"
        )
    };
    let oddities = [
        &math("http://www.w3.org/1998/Math/MathML"),
        &math("http://www.w3.org/1998/Math/OTHERS"),
        "<t:span xmlns:t='urn:oasis:names:tc:opendocument:xmlns:text:1.0'>bound</t:span>",
        "<text:bookmark text:name='a&#x20;&lt;\tb'/>&#x263A;<![CDATA[<raw>]]><!-- note --><?mark data?>\r\n",
        "<draw:frame><draw:object-ole/></draw:frame>",
    ];
    for (bytes, counts) in
        [(odt(&oddities), [6, 5, 5]), (odt(&[&oddities[..], &[&long_tag]].concat()), [5, 4, 4])]
    {
        let lines = read_both_ways(&bytes, &Options::everything());
        assert_eq!([count(&lines, "1em"), count(&lines, "<raw>"), count(&lines, "warning: ")], counts);
    }
}

#[test]
fn entities_warnings_and_encodings_come_the_same() {
    let _turn = take_turn();
    let body = abiword(9000, &["&word;", "<c unbound:a='1'>odd</c>", "&outside;"]);
    let prolog = "<!DOCTYPE abiword [<!ENTITY word '<c>made</c>'><!ENTITY outside SYSTEM 'x'>]>";
    let text = [prolog, str::from_utf8(&body).unwrap()].concat();
    let wide: Vec<u8> = ["\u{FEFF}", &text].concat().encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin = ["<?xml version='1.0' encoding='ISO-8859-1'?>", &text].concat();
    for bytes in [text.as_bytes(), &wide, latin.as_bytes()] {
        let lines = read_both_ways(&pack::gzip(bytes), &Options::default());
        assert_eq!([count(&lines, "made"), count(&lines, "warning: "), count(&lines, "error: ")], [9, 18, 0]);
    }
}

#[test]
fn each_container_and_its_surplus_come_the_same() {
    let _turn = take_turn();
    let kword = generate::kword(&paragraphs(9000, ["<PARAGRAPH><TEXT>", "</TEXT></PARAGRAPH>"], &[]), "");
    let tarred = pack::gzip(&pack::tar(&[("picture.png", &[0; 5000]), ("maindoc.xml", &kword)]));
    assert_eq!(count(&read_both_ways(&tarred, &Options::default()), "日本"), 9000);
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    std::io::Write::write_all(&mut bzip2, &abiword(9000, &[])).unwrap();
    for stream in [pack::gzip(&abiword(9000, &[])), bzip2.finish().unwrap()] {
        let lines = read_both_ways(&[&stream[..], b"trail"].concat(), &Options::default());
        assert_eq!(count(&lines, "bytes after the end"), 1);
    }
}

#[test]
fn damage_and_limits_come_the_same_and_end_the_helper() {
    let _turn = take_turn();
    let content = abiword(20_000, &[]);
    let whole = pack::gzip(&content);
    let spoiled =
        |bytes: &[u8], at: usize, junk: &[u8]| [&bytes[..at], junk, &bytes[at + junk.len()..]].concat();
    let mut recovering = Options::default();
    recovering.recover = true;
    for bytes in [
        whole[..200_000].to_vec(),
        spoiled(&whole, 100_000, &[0xFF; 400]),
        spoiled(&whole, whole.len() - 8, b"sum!"),
        pack::gzip(&spoiled(&content, 300_000, b"\xFF")),
        pack::gzip(&spoiled(&content, 300_000, b"<<")),
    ] {
        assert!(read_both_ways(&bytes, &Options::default()).last().unwrap().starts_with("error: "));
        assert!(count(&read_both_ways(&bytes, &recovering), "warning: ") > 0);
        let mut document = open(&bytes[..], &Options::default());
        lines(&mut document);
        assert_helper_has_ended();
    }
    let mut strict = Options::default();
    strict.limits.expansion = 0;
    strict.limits.expansion_floor = 1000;
    let spaced = odt(&["<text:s text:c='200'/>"]);
    assert!(read_both_ways(&spaced, &strict).last().unwrap().contains("expansion"));
    let mut document = open(&spaced[..], &strict);
    lines(&mut document);
    assert_helper_has_ended();
}

/// A file with a stretch from `fails_at` on that cannot be read.
struct Failing<'a> {
    bytes: &'a [u8],
    fails_at: u64,
}

impl ReadAt for Failing<'_> {
    fn read_at(&mut self, offset: u64, buffer: &mut [u8]) -> Result<usize, Error> {
        if (self.fails_at..self.fails_at + 40_000).contains(&offset) {
            return Err(ErrorKind::Io.into());
        }
        self.bytes.read_at(offset, buffer)
    }

    fn size(&mut self) -> Result<u64, Error> {
        self.bytes.size()
    }
}

#[test]
fn a_failed_read_comes_the_same() {
    let _turn = take_turn();
    let bytes = pack::gzip(&abiword(20_000, &[]));
    let [alone, helped] = [Memory::new(), Memory::new().with_inflate_thread()].map(|memory| {
        let source = Failing { bytes: &bytes, fails_at: 100_000 };
        lines(&mut Document::with_memory(source, memory, &Options::default()).unwrap())
    });
    assert!(alone == helped && alone.len() > 1000 && alone.last().unwrap().starts_with("error: "));
}

/// A document in the middle of its text, with its helper running.
fn half_read(bytes: &[u8]) -> Document<'static, &[u8]> {
    let mut document = open(bytes, &Options::default());
    (0..1000).for_each(|_| assert!(document.next_event().unwrap().is_some()));
    assert_ne!(has_helper(), Some(false));
    document
}

#[test]
fn dropping_a_document_ends_the_helper() {
    let _turn = take_turn();
    let bytes = odt(&[]);
    drop(half_read(&bytes));
    assert_helper_has_ended();
    let memory = half_read(&bytes).into_memory();
    assert_helper_has_ended();
    let mut next = Document::with_memory(&bytes[..], memory, &Options::default()).unwrap();
    assert_eq!(count(&lines(&mut next), "日本"), 9000);
}

struct Closed;

impl Write for Closed {
    fn write_str(&mut self, _: &str) -> fmt::Result {
        Err(fmt::Error)
    }
}

#[test]
fn a_closed_output_leaves_the_rest_of_the_file_unread() {
    let _turn = take_turn();
    let content = generate::odt("", &paragraphs(100_000, ["<text:p>", "</text:p>"], &[]));
    let bytes = pack::gzip(&content);
    // A read of the second half would be the error, in place of the write.
    let mut document = open(Failing { bytes: &bytes, fails_at: bytes.len() as u64 / 2 }, &Options::default());
    assert_eq!(Text::new(Closed).write_document(&mut document).unwrap_err().kind(), ErrorKind::Write);
    assert_ne!(has_helper(), Some(false));
    drop(document);
    assert_helper_has_ended();
}

#[test]
fn a_small_file_starts_no_helper() {
    let _turn = take_turn();
    let bytes = pack::gzip(&abiword(2000, &[]));
    let mut document = open(&bytes[..], &Options::default());
    (0..1000).for_each(|_| assert!(document.next_event().unwrap().is_some()));
    assert_ne!(has_helper(), Some(true));
}
