//! Small inputs that would cost the square of their size. Each is refused, or gives output in proportion.

use pulldoc::xml::TokenizerOptions;
use pulldoc::{BufferName, ErrorKind, Limit, Options};
use pulldoc_tests::configuration::{HAS_FULL_CORE, IS_FULL};
use pulldoc_tests::memory::Buffers;
use pulldoc_tests::{generate, pack, read};

use crate::each;

fn sdxml(sections: &str, after: &str) -> Vec<u8> {
    format!(
        "<smashdoc><document><ordered-sections>{sections}</ordered-sections></document>{after}</smashdoc>"
    )
    .into()
}

/// Documents in which 2,000 short elements each stand for `long`.
fn reusing(long: &str) -> Vec<(&'static str, Vec<u8>)> {
    let often = |element: &str| element.repeat(2000);
    let abiword =
        |head: String, body: String| format!("<abiword>{head}<section>{body}</section></abiword>").into();
    let styled =
        |props| abiword(format!("<styles><s name='Normal' props='{props}:{long}'/></styles>"), often("<p/>"));
    let level = format!(
        "<text:list-level-style-number text:level='1' style:num-format='1' style:num-prefix='{long}'/>"
    );
    let variable =
        format!("<FORMAT id='4' pos='0' len='4000'><VARIABLE><TYPE text='{long}'/></VARIABLE></FORMAT>");
    let tabs = each(2000, |n| format!("<FORMAT id='3' pos='{}'/>", 2 * n));
    let rows = "<table:table-row table:number-rows-repeated='2000'><table:table-cell><text:p text:style-name='s'/></table:table-cell></table:table-row>";
    vec![
        ("element namespace", generate::abiword(&format!("<p xmlns:a='{long}'>{}</p>", often("<a:b/>")))),
        (
            "attribute namespace",
            generate::abiword(&format!("<p xmlns:a='{long}'>{}</p>", often("<c a:b=''/>"))),
        ),
        ("font", styled("font-family")),
        ("language", styled("lang")),
        (
            "author",
            abiword(
                format!("<revisions><r id='1' author='{long}'/></revisions>"),
                format!("<p>{}</p>", often("<c revision='1'>x</c>")),
            ),
        ),
        (
            "formula",
            abiword(
                format!("<section><p>{}</p></section>", often("<math latexid='l'/>")),
                format!("</section><data><d name='l' base64='no'>{long}</d></data><section>"),
            ),
        ),
        (
            "label",
            generate::odt(
                &format!("<text:list-style style:name='L'>{level}</text:list-style>"),
                &format!(
                    "<text:list text:style-name='L'>{}</text:list>",
                    often("<text:list-item><text:p/></text:list-item>")
                ),
            ),
        ),
        (
            "citation",
            generate::odt(
                "",
                &format!(
                    "<text:p><text:note><text:note-citation>{long}</text:note-citation>{}</text:note></text:p>",
                    often("<text:note-body/>")
                ),
            ),
        ),
        (
            "style in repeated rows",
            generate::odt(
                &format!(
                    "<style:style style:name='s' style:family='paragraph'><style:text-properties style:font-name='{long}'/></style:style>"
                ),
                &format!("<table:table>{rows}</table:table>"),
            ),
        ),
        (
            "variable",
            generate::kword(
                &format!(
                    "<PARAGRAPH><TEXT>{}</TEXT><FORMATS>{variable}{tabs}</FORMATS></PARAGRAPH>",
                    often("##")
                ),
                "",
            ),
        ),
        (
            "notation",
            generate::sdl(
                "ISO-8859-1",
                format!("<SNB><MAN-PAGE ID=m XID=\"{long}\"></SNB><P>{}</P>", often("<LINK RID=m>x</LINK>"))
                    .as_bytes(),
            ),
        ),
        (
            "cross-reference",
            sdxml(
                &format!(
                    "<paragraph id='a' numbering-value='{long}'/><paragraph>{}</paragraph>",
                    often("<xref href='a'/>")
                ),
                "",
            ),
        ),
    ]
}

fn ending(bytes: &[u8], floor: u64) -> Result<(), ErrorKind> {
    let mut options = Options::everything();
    options.limits.expansion_floor = floor;
    let mut buffers = Buffers::default();
    let mut document = pulldoc::Document::with_memory(bytes, buffers.memory(), &options).unwrap();
    let read = read::visit(&mut document, |_| {});
    read.inspect_err(|error| assert!(error.position().is_some(), "{error}")).map_err(|error| error.kind())
}

#[test]
fn each_use_of_a_very_long_string_counts_as_expansion() {
    // A minimal tokenizer counts no expansion, since its window bounds the length of a namespace.
    let is_counted = |case: &str| HAS_FULL_CORE || !case.ends_with("namespace");
    for (case, bytes) in reusing(&"x".repeat(100_000)).into_iter().filter(|(case, _)| is_counted(case)) {
        match ending(&bytes, 1 << 20) {
            // Lent memory runs out before these cases reach the limit.
            Err(ErrorKind::OutOfMemory(BufferName::Content))
                if !IS_FULL && ["citation", "variable"].contains(&case) => {}
            ending => assert_eq!(ending, Err(ErrorKind::Limit(Limit::Expansion)), "{case}"),
        }
    }
    for (case, bytes) in reusing(&"x".repeat(1000)) {
        assert_eq!(ending(&bytes, 8 << 20), Ok(()), "{case}");
    }
}

#[test]
fn an_earlier_pass_keeps_its_allowance() {
    let paragraph = |text: &str, format: &str| {
        format!(
            "<PARAGRAPH><TEXT>{text}</TEXT><FORMATS><FORMAT pos='0' {format}</FORMAT></FORMATS></PARAGRAPH>"
        )
    };
    // The lent content buffer has 8 MiB.
    let count = if IS_FULL { 1000 } else { 500 };
    let long = paragraph(&"x".repeat(10_000), "id='1' len='10000'>").repeat(count);
    let bytes = generate::kword(
        &paragraph("#", "id='6' len='1'><ANCHOR type='frameset' instance='f'/>"),
        &format!("<FRAMESET name='f'><FRAME/>{long}</FRAMESET>"),
    );
    assert_eq!(ending(&bytes, 0), Ok(()));
}

#[test]
fn a_shared_name_does_not_multiply_bookmarks_or_comments() {
    let frameset = "<FRAMESET name='f'><FRAME/><PARAGRAPH><TEXT>x</TEXT></PARAGRAPH></FRAMESET>".repeat(50);
    let bookmarks = "<BOOKMARKITEM name='b' frameset='f' startparag='0'/>".repeat(40);
    let bytes =
        generate::kword("", &format!("{frameset}</FRAMESETS><BOOKMARKS>{bookmarks}</BOOKMARKS><FRAMESETS>"));
    assert_eq!(read::events(&bytes[..], &Options::default()).named("bookmark").len(), 40);

    let comments = "<comment><metadata><section_id>a</section_id></metadata></comment>".repeat(300);
    let bytes = sdxml(&"<paragraph id='a'/>".repeat(300), &format!("<comments>{comments}</comments>"));
    let trace = read::events(&bytes[..], &Options::everything());
    assert_eq!((trace.named("comment").len(), trace.error), (300, None));
}

#[test]
fn a_wide_sdl_grid_is_laid_out() {
    let row = format!("<FROWVEC CELLS=\"{}\">", each(3000, |n| format!("c{n} ")));
    let cells = each(3000, |n| format!("<BLOCK ID=c{n}><P>{n}</P></BLOCK>"));
    let bytes =
        generate::sdl("ISO-8859-1", format!("<FORM>{row}<FDATA>{cells}</FDATA>{row}</FORM>").as_bytes());
    assert_eq!(
        read::events(&bytes[..], &Options::default()).fields("cell", "row_span"),
        serde_json::json!(vec![2; 3000])
    );
    assert_eq!(read::text(&bytes), each(3000, |n| format!("{n}\n")));
}

#[test]
#[cfg_attr(feature = "lean", ignore = "`lean` gives no detail")]
fn the_first_duplicate_among_many_attributes_is_named() {
    let duplicate = |more: &str| {
        let bindings = each(100, |n| format!("xmlns:p{n}='u{n}' p{n}:a='' b{n}='' "));
        let trace =
            read::xml(format!("<e {bindings}{more}/>").as_bytes(), TokenizerOptions::default(), &[99]);
        trace.error.map(|error| (error.kind(), error.detail().unwrap().to_owned()))
    };
    assert_eq!(duplicate("a='' xmlns:q='v' q:a=''"), None);
    for (more, name) in [("b70='' b3=''", "b70"), ("xmlns:q='u9' q:a='' b0=''", "q:a")] {
        assert_eq!(duplicate(more), Some((ErrorKind::DuplicateAttribute, name.into())));
    }
}

#[cfg(feature = "full")]
#[test]
fn markdown_stays_in_proportion_and_keeps_the_words() {
    let words = "word\n".repeat(2000);
    let items = each(300, |level| format!("<p listid='1' level='{level}'>x</p>"));
    let address = "x".repeat(10_000);
    for body in [
        format!("{items}<p listid='1' level='300'>{words}</p>"),
        format!("{}<p>{words}</p>{}", "<table><cell>".repeat(300), "</cell></table>".repeat(300)),
        format!("<p><a href='http://{address}'>{}</a></p>", "word<foot/>".repeat(2000)),
    ] {
        let markdown = read::markdown(&generate::abiword(&body));
        assert_eq!(markdown.matches("word").count(), 2000);
        assert!(markdown.len() < 10 * body.len(), "{} from {}", markdown.len(), body.len());
    }
}

/// The archive with the directory entry of its one member given `count` times.
fn overlapping(zip: &[u8], count: usize) -> Vec<u8> {
    let find = |signature: &[u8]| zip.windows(4).rposition(|window| window == signature).unwrap();
    let directory = find(b"PK\x01\x02");
    let end = find(b"PK\x05\x06");
    let entries = zip[directory..end].repeat(count);
    let mut record = zip[end..].to_vec();
    record[12..16].copy_from_slice(&(entries.len() as u32).to_le_bytes());
    [&zip[..directory], &entries, &record].concat()
}

#[test]
fn overlapping_zip_members_count_as_decompression() {
    let check = |bytes: &[u8]| {
        let mut options = Options::default();
        options.limits.decompression = 10;
        options.limits.decompression_floor = 0;
        pulldoc::check(bytes, Buffers::default().memory(), &options).map_err(|error| error.kind())
    };
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let empty_blocks = [&b"\0\0\0\xFF\xFF".repeat(4000)[..], b"\x01\0\0\xFF\xFF"].concat();
    let stored = pack::zip_with(&[("picture", &empty_blocks)], stored);
    // The same bytes, as a deflate stream that gives nothing.
    let mut deflated = stored.clone();
    let entry = deflated.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    deflated[entry + 10] = 8;
    [16, 24].into_iter().for_each(|field| deflated[entry + field..][..4].fill(0));
    for zip in [stored, deflated] {
        assert_eq!(check(&overlapping(&zip, 1)), Ok(()));
        assert_eq!(check(&overlapping(&zip, 5)), Err(ErrorKind::Limit(Limit::Decompression)));
    }
}
