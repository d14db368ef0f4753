use pulldoc::container::InflateMemory;
use pulldoc::xml::TokenizerOptions;
use pulldoc::{BufferName, Document, ErrorKind, Limit, Limits, Memory, Options};
use pulldoc_tests::configuration::{HAS_FULL_CORE, IS_FULL};
use pulldoc_tests::{generate, pack, read, samples};

fn passed(bytes: &[u8], change: impl FnOnce(&mut Limits)) -> Option<Limit> {
    let mut options = Options::default();
    change(&mut options.limits);
    let read =
        read::try_text(bytes, &options).1.inspect_err(|error| assert!(error.position().is_some(), "{error}"));
    match read.map_err(|error| error.kind()) {
        Err(ErrorKind::Limit(limit)) => Some(limit),
        other => other.map(|()| None).unwrap(),
    }
}

#[test]
fn the_default_limits_stop_hostile_documents() {
    let attributes = |count, name: &str| {
        generate::abiword(&format!(
            "<p {}/>",
            (0..count).map(|n| format!("{name}{n}='u' ")).collect::<String>()
        ))
    };
    let entities: String = (1..=10)
        .map(|level| format!("<!ENTITY e{level} '{}'>", format!("&e{};", level - 1).repeat(10)))
        .collect();
    let laughs = |body| {
        format!(
            "<!DOCTYPE abiword [<!ENTITY e0 'ha'>{entities}]><abiword><section>{body}</section></abiword>"
        )
        .into_bytes()
    };
    let chain: String = (1..100).map(|level| format!("<!ENTITY e{level} '&e{};'>", level + 1)).collect();
    let cell = "<table:table-cell table:number-columns-repeated='1000000'/>";
    let cases = [
        (laughs("<p>&e10;</p>"), Limit::Expansion),
        (laughs("<p a='&e10;'/>"), Limit::Expansion),
        (format!("<!DOCTYPE abiword [{chain}]><abiword>&e1;</abiword>").into(), Limit::EntityDepth),
        (generate::odt("", &format!("<text:p>{}", "<text:span>".repeat(200_000))), Limit::Depth),
        (attributes(300_000, "a"), Limit::Attributes),
        (attributes(3000, "xmlns:a"), Limit::Namespaces),
        (generate::odt("", "<text:p><text:s text:c='2000000000'/></text:p>"), Limit::Expansion),
        (generate::odt("", "<text:p><text:s text:c='99999999999999999999'/></text:p>"), Limit::Expansion),
        (
            generate::odt(
                "",
                &format!(
                    "<table:table><table:table-row table:number-rows-repeated='1000000'>{cell}</table:table-row></table:table>"
                ),
            ),
            Limit::Expansion,
        ),
    ];
    for (index, (bytes, limit)) in cases.iter().enumerate() {
        if HAS_FULL_CORE || !bytes.starts_with(b"<!DOCTYPE") {
            assert_eq!(passed(bytes, |_| {}), Some(*limit), "case {index}");
        }
    }
    // Lent memory runs out before this table reaches the limit.
    let spanning = generate::abiword(
        "<table><cell props='top-attach:0;bot-attach:4000000000'/><cell props='top-attach:3000000000'/></table>",
    );
    let expected = if IS_FULL {
        ErrorKind::Limit(Limit::Expansion)
    } else {
        ErrorKind::OutOfMemory(BufferName::Content)
    };
    let error = read::try_text(&spanning, &Options::default()).1.unwrap_err();
    assert_eq!((error.kind(), error.position().is_some()), (expected, true));
}

#[test]
fn each_limit_can_be_changed() {
    let long = "a".repeat(1 << 20);
    let gzipped = pack::gzip(&generate::abiword(&format!("<p>{long}</p>")));
    let paragraph = generate::kword(&format!("<PARAGRAPH><TEXT>{long}</TEXT></PARAGRAPH>"), "");
    let tag = generate::abiword(&format!("<p a='{long}'/>"));
    assert_eq!([&gzipped, &paragraph, &tag].map(|bytes| passed(bytes, |_| {})), [None; 3]);
    assert_eq!(passed(&gzipped, |limits| limits.decompression_floor = 1000), Some(Limit::Decompression));
    assert_eq!(
        passed(&gzipped, |limits| (limits.decompression_floor, limits.decompression) = (1000, 2000)),
        None
    );
    // This limit applies only to the heap.
    assert_eq!(passed(&paragraph, |limits| limits.scratch = 100_000), IS_FULL.then_some(Limit::Scratch));
    assert_eq!(passed(&tag, |limits| limits.tag_size = 100_000), Some(Limit::TagSize));
}

#[test]
fn a_limit_is_met_exactly_on_the_vector_path_too() {
    let document = format!("<a><b c='' d=''><e f='' g='' h=''/></b>{}</a>", " ".repeat(200));
    let kind = |depth, attributes, tag_size| {
        let mut options = TokenizerOptions::default();
        options.limits.depth = depth;
        options.limits.attributes = attributes;
        options.limits.tag_size = tag_size;
        read::xml(document.as_bytes(), options, &[usize::MAX]).error.map(|error| error.kind())
    };
    let expected =
        [Limit::Depth, Limit::Attributes, Limit::TagSize].map(|limit| Some(ErrorKind::Limit(limit)));
    assert_eq!([kind(2, 3, 999), kind(3, 2, 999), kind(3, 3, 18)], expected);
    assert_eq!([kind(3, 3, 999), kind(3, 3, 19)], [None; 2]);
}

#[test]
fn too_little_lent_memory_names_the_buffer() {
    let volume = pack::compress_volume(samples::of(samples::EVERYTHING, pulldoc::Format::Sdl));
    let missing = |bytes: &[u8], sizes: [usize; 4], has_inflate: bool| {
        let [mut window, mut scratch, mut content, mut table] = sizes.map(|size| vec![0; size]);
        let mut inflate = InflateMemory::new();
        let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut content).with_lzw(&mut table);
        let memory = if has_inflate { memory.with_inflate(&mut inflate) } else { memory };
        Document::with_memory(bytes, memory, &Options::default())
            .and_then(|mut document| read::visit(&mut document, |_| {}))
            .err()
            .map(|error| error.kind())
    };
    let odt = samples::LIBREOFFICE_ODT;
    let big = 16 << 10;
    assert_eq!([missing(odt, [big; 4], true), missing(&volume, [big; 4], false)], [None; 2]);
    for small in [0, 100] {
        let found = [
            missing(odt, [small, big, big, big], true),
            missing(odt, [big, small, big, big], true),
            missing(odt, [big, big, small, big], true),
            missing(odt, [big; 4], false),
            missing(&volume, [big, big, big, small], true),
        ];
        let names = [
            BufferName::Window,
            BufferName::Scratch,
            BufferName::Content,
            BufferName::Inflate,
            BufferName::Lzw,
        ];
        assert_eq!(found, names.map(|name| Some(ErrorKind::OutOfMemory(name))));
    }
}

#[test]
fn running_text_needs_no_more_memory_as_it_grows() {
    for format in samples::FORMATS {
        let bytes = generate::long(format, 400_000);
        let mut window = [0; 1024];
        let mut scratch = [0; 2048];
        let mut content = [0; 8192];
        let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut content);
        let lent = read::trace(&mut Document::with_memory(&bytes[..], memory, &Options::default()).unwrap());
        assert_eq!(lent.error, None, "{format}");
        assert!(lent == read::events(&bytes[..], &Options::default()), "{format}");
    }
}

#[test]
fn running_out_of_memory_anywhere_keeps_the_events_well_formed() {
    let mut options = Options::everything();
    options.resources = true;
    for format in samples::FORMATS {
        let bytes = samples::of(samples::EVERYTHING, format);
        for size in (0..9000).step_by(13) {
            let mut window = [0; 4096];
            let mut scratch = [0; 4096];
            let mut content = vec![0; size];
            let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut content);
            // `visit` checks every event's place among the others.
            let result = Document::with_memory(bytes, memory, &options)
                .and_then(|mut document| read::visit(&mut document, |_| {}));
            if let Err(error) = result {
                assert_eq!(error.kind(), ErrorKind::OutOfMemory(BufferName::Content), "{format} in {size}");
            }
        }
    }
}

#[test]
#[cfg_attr(not(feature = "full-core"), ignore = "needs `fast` or `alloc`")]
fn many_attributes_ask_for_a_table_instead_of_quadratic_time() {
    let tag = format!("<a {}/>", (0..1000).map(|n| format!("a{n}='' ")).collect::<String>());
    let read = |size| {
        let mut window = vec![0; 16 << 10];
        let mut scratch = vec![0; size];
        let tokenizer = pulldoc::xml::Tokenizer::lent(&mut window, &mut scratch);
        pulldoc::Reader::new(tag.as_bytes(), tokenizer).next_event().map(drop).map_err(|error| error.kind())
    };
    assert_eq!([read(1 << 10), read(17 << 10)], [Err(ErrorKind::OutOfMemory(BufferName::Scratch)), Ok(())]);
}
