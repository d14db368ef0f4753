//! The bodies of the fuzz targets. Each panics if pulldoc breaks a promise.

#![cfg_attr(not(feature = "full"), allow(unused_imports, reason = "for the targets that need a heap"))]

mod differential;
#[cfg(feature = "full")]
mod tokens;

pub use differential::differential;
use pulldoc::container::{Container, Gzip, InflateMemory, Lzw, Package, Tar};
#[cfg(feature = "full")]
use pulldoc::write::{Html, Markdown};
use pulldoc::write::{Text, Writer};
use pulldoc::xml::{Dialect, Leniency, SgmlTokenizer, Tokenizer, TokenizerOptions};
use pulldoc::{Changes, Document, Error, ErrorKind, Format, Limits, Memory, Options, Parser, Source};
use pulldoc_tests::memory::Buffers;
use pulldoc_tests::read::{self, Trickle};
#[cfg(feature = "full")]
use pulldoc_tests::{agreement, pack};
#[cfg(feature = "full")]
pub use tokens::{fragments, sloppy, writer};

const WHOLE: &[usize] = &[usize::MAX];

/// Changes a whole element, or else lets libFuzzer change bytes.
pub fn mutate_markup(data: &mut [u8], size: usize, max_size: usize, seed: u32) -> usize {
    pulldoc_fuzzing::mutate_markup(data, size, max_size, seed)
        .unwrap_or_else(|| libfuzzer_sys::fuzzer_mutate(data, size, max_size))
}

/// Low floors, so that bombs end at once and the limits get their share of the runs.
fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.expansion = 2;
    limits.expansion_floor = 16 << 10;
    limits.decompression = 20;
    limits.decompression_floor = 256 << 10;
    limits
}

/// A number that varies with the input, to choose settings by. The input itself stays a plain document.
fn choice(data: &[u8]) -> usize {
    data.iter().rev().take(16).fold(data.len(), |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()))
}

fn tokenizer_options(data: &[u8]) -> TokenizerOptions {
    let mut options = TokenizerOptions::default();
    options.limits = limits();
    if choice(data).is_multiple_of(4) {
        options.leniency =
            Leniency::UNDECLARED_PREFIX | Leniency::CONTROL_CHARACTER | Leniency::DUPLICATE_ATTRIBUTE;
        options.leniency =
            options.leniency | Leniency::STRAY_END_TAG | Leniency::LEADING_SPACE | Leniency::UNDECODABLE;
    }
    options
}

fn options(data: &[u8]) -> Options {
    let mut options = if choice(data).is_multiple_of(2) { Options::everything() } else { Options::default() };
    options.changes = [Changes::Accept, Changes::Reject, Changes::Show][choice(data) / 2 % 3];
    options.limits = limits();
    options.resources = true;
    options.recover = choice(data).is_multiple_of(5);
    options.inline_tags = !choice(data).is_multiple_of(7);
    if choice(data) % 11 < 6 { read::with_layout(options) } else { options }
}

/// The XML tokenizer, in ample memory and in very little lent memory.
pub fn xml(data: &[u8]) {
    let whole = read::xml(data, tokenizer_options(data), WHOLE);
    let mut window = vec![0; choice(data) % 400];
    let mut scratch = vec![0; choice(data) / 7 % 1500];
    let tokenizer = Tokenizer::lent(&mut window, &mut scratch).with_options(tokenizer_options(data));
    let lent = read::tokens(tokenizer, |tokenizer| tokenizer.event(), data, WHOLE);
    if !lent.error.as_ref().is_some_and(|error| matches!(error.kind(), ErrorKind::OutOfMemory(_))) {
        assert_eq!(lent, whole);
    }
}

/// The SGML tokenizer, whole and in pieces.
#[cfg(feature = "full")]
pub fn sgml(data: &[u8]) {
    let mut dialect = Dialect::default();
    dialect.empty = &["id", "spc", "anchor", "frowvec", "keystyle"];
    dialect.cdata = &["cp"];
    dialect.charset_attribute = "charset";
    let read = |sizes| read::tokens(SgmlTokenizer::new(dialect), |tokenizer| tokenizer.event(), data, sizes);
    assert_eq!(read(&[1 + choice(data) % 9]), read(WHOLE));
}

/// XML tokens and document events must not depend on how the input is cut.
pub fn split(data: &[u8]) {
    let sizes = [1 + choice(data) % 7, 1 + choice(data) / 7 % 200];
    assert_eq!(
        read::xml(data, tokenizer_options(data), &sizes),
        read::xml(data, tokenizer_options(data), WHOLE)
    );
    let [cut, whole] = [&sizes, WHOLE].map(|sizes| {
        // Bytes come in pieces as text does, and a warning may come a little ahead of its place.
        read::events(Trickle::new(data, sizes), &options(data)).without(&["bytes", "warning"])
    });
    // The limit on expansion grows with the input read so far, so it does depend on how the input is cut.
    if ![&cut, &whole]
        .iter()
        .any(|trace| trace.error.as_ref().is_some_and(|error| matches!(error.kind(), ErrorKind::Limit(_))))
    {
        assert_eq!(cut.events, whole.events);
    }
}

/// Reading in place, from a stream, by the fast path and by the state machine must agree, on every back end.
#[cfg(feature = "full")]
pub fn agreement(data: &[u8]) {
    let mut options = tokenizer_options(data);
    options.entities = &[("nbsp", "\u{A0}")];
    if choice(data).is_multiple_of(5) {
        options.limits.depth = 2 + choice(data) / 5 % 6;
        options.limits.attributes = 1 + choice(data) / 30 % 8;
        options.limits.namespaces = 2 + choice(data) / 240 % 4;
        options.limits.tag_size = 70 + choice(data) / 960 % 400;
    }
    if choice(data).is_multiple_of(7) {
        options.limits.scratch = 200 + choice(data) / 7 % 1200;
    }
    agreement::check(data, options, &[1 + choice(data) % 300, 1 + choice(data) / 300 % 7]);
}

fn drain(source: &mut impl Source, chunk: usize) -> (Vec<u8>, Option<Error>) {
    let mut bytes = Vec::new();
    let mut buffer = vec![0; chunk];
    loop {
        match source.read(&mut buffer) {
            Ok(len @ 1..) => bytes.extend(&buffer[..len]),
            ended => return (bytes, ended.err()),
        }
    }
}

/// Every member of any container, and then the document in it.
pub fn zip(data: &[u8]) {
    if let Ok(mut package) = Package::with_memory(data, Buffers::default().memory(), &options(data)) {
        while let Ok(Some(_)) = package.next_member() {
            drain(&mut package, 4096);
        }
    }
    let _ = read::try_text(data, &options(data));
    let _ = pulldoc::check(data, Buffers::default().memory(), &options(data));
}

/// A tar archive as a forward stream, and as a package.
pub fn tar(data: &[u8]) {
    // Hardly any change would get past the checksum, so each header gets a right one.
    let mut repaired = data.to_vec();
    for block in repaired.chunks_exact_mut(512).filter(|block| block[257..].starts_with(b"ustar")) {
        block[148..156].fill(b' ');
        let sum = format!("{:07o}\0", block.iter().map(|&byte| u32::from(byte)).sum::<u32>());
        block[148..156].copy_from_slice(sum.as_bytes());
    }
    let mut archive = Tar::new(&repaired[..]);
    while let Ok(Some(_)) = archive.next_member() {
        drain(&mut archive, 1 + choice(data) % 700);
    }
    zip(&repaired);
}

/// The two inflate engines must agree on whatever both accept.
#[cfg(feature = "full")]
pub fn gzip(data: &[u8]) {
    let mut memory = InflateMemory::new();
    let lent = drain(&mut Gzip::lent(data, &mut memory).with_limits(limits()), 1 + choice(data) % 700);
    let heap = drain(&mut Gzip::new(data).with_limits(limits()), 4096);
    if lent.1.is_none() && heap.1.is_none() {
        assert_eq!(lent.0, heap.0);
    }
    let _ = read::try_text(data, &options(data));
}

/// Any input as a stored picture. It is in the page or there is a warning, and the text goes on.
#[cfg(feature = "full")]
pub fn picture(data: &[u8]) {
    let mut options = Options::default();
    options.resources = true;
    options.limits = limits();
    // A thirtieth of the default work, as the sanitizer slows each step.
    options.limits.decompression_floor = 4 << 20;
    let file = pulldoc_tests::pictures::showing(&[data]);
    let mut page = String::new();
    let mut warnings = 0;
    let mut document = Document::with_memory(&file[..], Memory::new(), &options).unwrap();
    Html::new(&mut page).write_document_reporting(&mut document, |_| warnings += 1).unwrap();
    assert_eq!(page.matches("<img src=").count() + warnings, 1);
    assert!(page.contains("<p>after</p>"));
}

/// Any input as compressed pieces, and as the content of one.
#[cfg(feature = "full")]
pub fn lzw(data: &[u8]) {
    let mut table = vec![0; choice(data) % 5000];
    drain(&mut Lzw::lent(data, &mut table).with_limits(limits()), 1 + choice(data) % 700);
    // Reads of a few bytes never enter LZW's fast loop. The limit is checked between reads.
    let [long, short] = [4096, 16].map(|chunk| drain(&mut Lzw::new(data).with_limits(limits()), chunk));
    if ![&long, &short]
        .iter()
        .any(|(_, error)| error.as_ref().is_some_and(|error| matches!(error.kind(), ErrorKind::Limit(_))))
    {
        assert_eq!(long, short);
    }
    let piece = pack::lzw_piece(data, 9 + choice(data) as u32 % 3);
    assert_eq!(drain(&mut Lzw::new(&piece[..]), 100), (data.to_vec(), None));
}

/// One format, from format events through to every writer, and to the same text in very little lent memory.
#[cfg(feature = "full")]
pub fn format(data: &[u8], format: Format) {
    let options = options(data);
    let Ok(mut document) = Document::with_memory(data, Memory::new(), &options) else { return };
    if document.format() != format {
        return;
    }
    let mut page = String::new();
    let mut markdown = String::new();
    let mut text = String::new();
    let mut writers =
        (Html::new(&mut page), Markdown::new(&mut markdown), Text::new(&mut text).with_labels(true));
    let read = read::visit(&mut document, |event| {
        writers.0.write(event).and(writers.1.write(event)).and(writers.2.write(event)).unwrap()
    });
    writers.0.finish().and(writers.1.finish()).and(writers.2.finish()).unwrap();
    assert!(!page.contains("<script") && !page.contains("href=\"javascript"));
    assert!(![&page, &markdown, &text].iter().any(|output| has_control(output)));
    if document.select_page("two").is_ok() {
        let _ = read::visit(&mut document, |_| {});
    }
    if choice(data).is_multiple_of(4) {
        read::format_events(data, &options);
    }
    if choice(data).is_multiple_of(3) {
        places(data, &options);
    }
    if choice(data) % 3 == 1 && !hides_paragraph(data) {
        read::check_words(data, &options);
    }
    if choice(data) % 3 == 2 && !hides_paragraph(data) {
        let mut plain = options;
        plain.layout = false;
        read::check_layout(data, &plain);
    }
    same_words_in_little_memory(data, &options, format, read.is_ok().then_some(&text));
}

/// What firmware runs: tokens, format events and text, in lent memory, for any format and container.
pub fn lent(data: &[u8]) {
    xml(data);
    split(data);
    differential(data);
    zip(data);
    let options = options(data);
    let mut buffers = Buffers::default();
    let Ok(mut document) = Document::with_memory(data, buffers.memory(), &options) else { return };
    let format = document.format();
    let is_archive = matches!(document.container(), Container::Zip | Container::Tar | Container::TarGzip);
    let (text, read) = labelled_text(&mut document);
    // A lean build validates UTF-8 with code of its own.
    assert!(str::from_utf8(text.as_bytes()).is_ok());
    assert!(!has_control(&text));

    read::format_events(data, &options);
    // A reading of words alone opens fewer members of an archive, so it may miss their damage.
    if !is_archive && !hides_paragraph(data) {
        read::check_words(data, &options);
    }
    same_words_in_little_memory(data, &options, format, read.is_ok().then_some(&text));
}

/// Whether `output` has a control character that no writer may let through.
fn has_control(output: &str) -> bool {
    output.contains(|c: char| c.is_control() && !"\t\n".contains(c))
}

fn labelled_text(document: &mut Document<'_, &[u8]>) -> (String, Result<(), Error>) {
    let mut text = String::new();
    let mut writer = Text::new(&mut text).with_labels(true);
    let read = read::visit(document, |event| writer.write(event).unwrap());
    writer.finish().unwrap();
    (text, read)
}

/// Whether the input may hide a paragraph. How much of one can still be hidden depends on how many bytes its events
/// take, and on how many the content buffer holds.
fn hides_paragraph(data: &[u8]) -> bool {
    data.windows(16).any(|name| name == b"hidden-paragraph")
}

/// Reads in very little lent memory. If that suffices, the words must be those of `text`, from a complete reading.
fn same_words_in_little_memory(data: &[u8], options: &Options, format: Format, text: Option<&str>) {
    let mut window = vec![0; 2048];
    let mut scratch = vec![0; 4096];
    let mut content = vec![0; choice(data) % 12_000];
    let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut content);
    let Ok(mut document) = Document::with_memory(data, memory, options) else { return };
    if let ((lent_text, Ok(())), Some(text), false) =
        (labelled_text(&mut document), text, hides_paragraph(data))
    {
        let mut words = [words(&lent_text), words(text)];
        // KWord's free frames stay in the file's order where there is no memory to move them.
        if format == Format::Kword {
            words.iter_mut().for_each(|words| words.sort_unstable());
        }
        assert_eq!(words[0], words[1]);
    }
}

/// Asking for places, or owning an event, must change no event.
#[cfg(feature = "full")]
fn places(data: &[u8], options: &Options) {
    let open = || Document::with_memory(data, Memory::new(), options).unwrap();
    let mut plain = open();
    let mut placing = open().with_places();
    while let (Ok(Some(event)), Ok(Some(placed))) = (plain.next_event(), placing.next_event()) {
        assert_eq!(placed.event.into_owned().as_event(), event);
    }
}

/// The words of a text, without the marks that close a change.
fn words(text: &str) -> Vec<&str> {
    text.split([' ', '\n', '+', '}', '-', ']']).filter(|word| !word.is_empty()).collect()
}
