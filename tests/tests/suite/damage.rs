use pulldoc::{ErrorKind, Format, Memory, Options};
use pulldoc_tests::configuration::{IS_LEAN, assert_mentions};
use pulldoc_tests::memory::Buffers;
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::{generate, pack, read, samples};

fn recovering() -> Options {
    let mut options = Options::default();
    options.recover = true;
    options
}

#[test]
fn a_foreign_file_is_refused_by_name() {
    let odf = |kind: &str| {
        String::from_utf8(generate::odt("", ""))
            .unwrap()
            .replace("office:text>", &format!("office:{kind}>"))
            .replace("office:mimetype", "other")
    };
    let manifest = b"<manifest:manifest><manifest:file-entry><manifest:encryption-data/></manifest:file-entry></manifest:manifest>";
    let files: [(Vec<u8>, &str); 11] = [
        (pack::zip(&[("content.xml", b"\x9C\x01cipher"), ("META-INF/manifest.xml", manifest)]), "password"),
        (
            pack::zip(&[
                ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
                ("content.xml", b"<a/>"),
            ]),
            "a spreadsheet",
        ),
        (pack::zip(&[("content.xml", odf("presentation").as_bytes())]), "a presentation"),
        (odf("spreadsheet").into(), "a spreadsheet"),
        (pack::zip(&[("[Content_Types].xml", b"<a/>"), ("word/document.xml", b"<a/>")]), ".docx"),
        (pack::zip(&[("maindoc.xml", b"<spreadsheet mime='application/x-kspread'/>")]), "KSpread"),
        (b"<DOC mime='application/x-kpresenter'/>".into(), "KPresenter"),
        (b"<html/>".into(), "root element is: html"),
        (b"%PDF-1.4".into(), "PDF"),
        (samples::LIBREOFFICE_ODT[..100].into(), "truncated"),
        (Vec::new(), "empty"),
    ];
    for (bytes, cause) in files {
        assert_mentions(&pulldoc::Document::new(&bytes[..]).unwrap_err(), cause);
    }
}

/// `read::try_text` checks the invariants of whatever events there are.
#[test]
fn every_prefix_gives_events_and_then_an_error() {
    let mut buffers = Buffers::default();
    for (name, bytes) in samples::all() {
        let whole = read::text(&bytes);
        let mut had_text = false;
        for len in 0..bytes.len() {
            let (text, result) = read::try_text(&bytes[..len], &Options::default());
            assert!(result.is_err() || text == whole, "{name} cut at {len} loses text in silence");
            had_text |= result.is_err() && !text.is_empty();

            let reader =
                pulldoc::FormatReader::with_memory(&bytes[..len], buffers.memory(), &Options::default());
            if let Ok(mut reader) = reader {
                while let Ok(Some(_)) = reader.next_event() {}
            }
        }
        assert!(had_text, "{name}");
    }
}

#[test]
fn the_text_before_broken_xml_is_given() {
    for format in [Format::Odt, Format::Kword, Format::Abiword, Format::Sdxml] {
        let broken =
            str::from_utf8(samples::of(samples::TIDES, format)).unwrap().replace("low water", "low <water");
        let (text, result) = read::try_text(broken.as_bytes(), &Options::default());
        assert!(
            text.starts_with("Reading the tides\nThe causeway") && text.contains("Find low"),
            "{format}: {text}"
        );
        assert!(result.unwrap_err().position().is_some());
    }
}

#[test]
fn damage_is_an_error_after_the_text_and_a_warning_when_recovering() {
    let content = generate::long(Format::Odt, 5000);
    let sound = pack::zip_with(
        &[("content.xml", &content)],
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
    );
    let changed = |to: &[u8]| {
        let mut bytes = sound.clone();
        let at = sound.windows(6).rposition(|window| window == b"Monday").unwrap();
        bytes[at..at + to.len()].copy_from_slice(to);
        bytes
    };
    let cases = [
        (samples::LIBREOFFICE_ODT[..samples::LIBREOFFICE_ODT.len() - 900].into(), ErrorKind::Truncated),
        (changed(b"Sunday"), ErrorKind::Checksum),
        (changed(b"<<"), ErrorKind::Checksum),
        (
            generate::abiword("<p>Safe crossing \u{7F}</p>")
                .into_iter()
                .map(|byte| if byte == 0x7F { 0xFF } else { byte })
                .collect(),
            ErrorKind::Undecodable,
        ),
    ];
    for (bytes, kind) in cases {
        let (text, result) = read::try_text(&bytes, &Options::default());
        assert_eq!((text.contains("Safe crossing"), result.map_err(|error| error.kind())), (true, Err(kind)));
        assert_eq!(
            pulldoc::check(&bytes[..], Memory::new(), &recovering()).map_err(|error| error.kind()),
            Err(kind)
        );
        for trace in [read::events(&bytes[..], &recovering()), read::format_events(&bytes[..], &recovering())]
        {
            assert_eq!((trace.named("warning").len(), &trace.error), (1, &None), "{kind:?}");
        }
    }
}

#[test]
#[cfg_attr(feature = "lean", ignore = "`lean` reads only UTF-8")]
fn undecodable_bytes_are_replaced_when_recovering() {
    let bytes =
        [&b"<abiword><section><p>"[..], &b"caf\xE9 ".repeat(30_000), b"</p></section></abiword>"].concat();
    assert!(read::try_text(&bytes, &recovering()) == ("caf\u{FFFD} ".repeat(30_000) + "\n", Ok(())));
}

#[test]
fn broken_styles_do_not_hold_back_the_body() {
    let package = pack::zip(&[
        ("styles.xml", b"<a><b></a>"),
        ("content.xml", &generate::odt("", "<text:p>a</text:p>")),
    ]);
    let (text, result) = read::try_text(&package, &Options::default());
    let expected = if IS_LEAN {
        "1:7: mismatched end tag"
    } else {
        "styles.xml:1:7: mismatched end tag: </a> inside <b>"
    };
    assert_eq!((text.as_str(), result.unwrap_err().to_string().as_str()), ("a\n", expected));
}
