//! What a reader sees of headings, drawings, charts and the like, beyond their stored words.

use pulldoc::write::Extractor;
use pulldoc::{Document, Options};
use pulldoc_tests::generate::{abiword, odt, sdl};
use pulldoc_tests::{pack, read};
use serde_json::{Value, json};

use crate::{each, html_body, odt_style};

const SENTENCE: &str = "The first pump ran well until the frost came, when its housing split along the seam.";

/// A flat ODT with these common styles.
fn with_common(styles: &str, body: &str) -> Vec<u8> {
    String::from_utf8(odt(styles, body)).unwrap().replace("office:automatic-styles>", "office:styles>").into()
}

fn is_heading(attributes: &str, content: &str) -> bool {
    let style = |name, more, text| {
        format!(
            "<style:style style:name='{name}' style:family='paragraph' {more}><style:text-properties {text}/></style:style>"
        )
    };
    let styles = [
        style("Body", "", ""),
        style("Code", "", "fo:font-family='Courier'"),
        style("Plain", "style:default-outline-level='1'", ""),
        style("Heading", "", ""),
        style("Blue", "", "fo:color='#000099'"),
        style("Large", "", "fo:font-size='18pt'"),
        odt_style("text", "Bold", "fo:font-weight='bold'"),
    ];
    let file = with_common(&styles.concat(), &format!("<text:h {attributes}>{content}</text:h>"));
    read::check_layout(&file, &Options::default());
    !read::events(&file[..], &Options::default()).named("heading").is_empty()
}

#[test]
fn body_text_and_listings_are_no_headings() {
    let long = SENTENCE.repeat(3);
    for (attributes, content) in [
        ("text:style-name='Body'", SENTENCE),
        ("text:style-name='Body' text:outline-level='10'", "and so on"),
        ("text:style-name='Body'", "int main() {"),
        ("text:style-name='Code'", "x = 1"),
        ("text:style-name='Plain'", &long),
    ] {
        assert!(!is_heading(attributes, content), "{attributes} {content}");
    }
}

#[test]
fn whatever_may_be_a_heading_stays_one() {
    let (long, numbered) = (SENTENCE.repeat(3), format!("2.1 {SENTENCE}"));
    let bold = format!("<text:span text:style-name='Bold'>{long}</text:span>");
    for (attributes, content) in [
        ("text:style-name='Body'", "Introduction."),
        ("text:style-name='Body'", &numbered),
        ("text:style-name='Body'", &bold),
        ("text:style-name='Body'", "Definitions;"),
        ("text:style-name='Code'", "open()"),
        ("text:style-name='Code'", "GET /users/{id}"),
        ("text:style-name='Code'", "The &lt;table> element"),
        ("text:style-name='Heading'", SENTENCE),
        ("text:style-name='Blue'", SENTENCE),
        ("text:style-name='Large'", &long),
        ("text:style-name='Plain'", SENTENCE),
        ("text:style-name='Plain' text:outline-level='10'", "int main();"),
        ("", SENTENCE),
    ] {
        assert!(is_heading(attributes, content), "{attributes} {content}");
    }
}

#[test]
fn a_false_heading_is_found_in_any_format_wherever_the_tape_is_played() {
    let styles = "<styles><s name='Heading 1' props='font-size:12pt; font-weight:normal'/></styles>";
    let body = each(500, |_| format!("<p>a</p><p style='Heading 1'>{}</p>", SENTENCE.repeat(3)));
    let file = format!("<abiword>{styles}<section>{body}<p style='Heading 1'>Real</p></section></abiword>");
    assert_eq!(read::events(file.as_bytes(), &Options::default()).named("heading").len(), 1);
}

#[test]
fn a_style_that_the_file_lacks_is_the_built_in_one() {
    let styles =
        "<style:style style:name='P1' style:family='paragraph' style:parent-style-name='Heading_20_2'/>";
    let body =
        ["Title", "P1", "Other"].map(|name| format!("<text:p text:style-name='{name}'>a</text:p>")).concat();
    assert_eq!(read::markdown(&odt(styles, &body)), "# a\n\n## a\n\na\n");
}

fn in_paragraph(content: &str) -> Vec<u8> {
    odt("", &format!("<text:p>a{content}b</text:p>"))
}

fn warnings(file: &[u8]) -> Value {
    read::events(file, &Options::default()).fields("warning", "message")
}

#[test]
fn a_shape_gives_its_text_its_description_or_a_warning() {
    let described = in_paragraph(
        "<draw:g text:anchor-type='as-char'><svg:desc>A star</svg:desc><draw:path/><draw:line/></draw:g>",
    );
    assert_eq!((read::markdown(&described), warnings(&described)), ("a![A star]() b\n".into(), json!([])));
    assert_eq!(read::text(&described), "a b\n");
    let titled = in_paragraph("<draw:rect><svg:title>Box</svg:title><svg:desc>Long</svg:desc></draw:rect>");
    assert_eq!((read::markdown(&titled), warnings(&titled)), ("ab\n\n![Box]()\n".into(), json!([])));
    let grouped = |frame| {
        read::markdown(&odt(
            "",
            &format!(
                "<text:p><draw:g><svg:desc>All</svg:desc><draw:frame>{frame}</draw:frame></draw:g></text:p>"
            ),
        ))
    };
    assert_eq!(grouped("<draw:image xlink:href='p'/><svg:desc>Own</svg:desc>"), "![Own](p)\n");
    assert_eq!(grouped("<draw:text-box><text:p>box</text:p></draw:text-box>"), "![All]()\n\nbox\n");
    assert_eq!(warnings(&in_paragraph("<draw:rect><text:p>words</text:p></draw:rect>")), json!([]));
    let bare = in_paragraph("<draw:line><text:p/></draw:line><draw:g><draw:path/></draw:g>");
    assert_eq!(warnings(&bare), json!(["drawn shapes are left out, but for their text and descriptions"]));
}

#[test]
fn texmaths_gives_its_tex_and_keeps_its_picture() {
    let description = |mode| {
        format!(
            "<svg:title>TexMaths</svg:title><svg:desc>12§{mode}§x^2 % c¤+1$ if $y§svg§600§FALSE§</svg:desc>"
        )
    };
    let outlines = in_paragraph(&format!(
        "<draw:g text:anchor-type='as-char'>{}<draw:path/></draw:g>",
        description("inline")
    ));
    assert_eq!(
        (read::markdown(&outlines), warnings(&outlines)),
        ("a $x^2  +1\\text{ if }y$ b\n".into(), json!([]))
    );
    assert_eq!(read::text(&outlines), "a b\n");
    let image = "<draw:image xlink:href='f.svg'/>";
    let framed = format!("<draw:frame>{image}{}</draw:frame>", description("display"));
    assert!(read::markdown(&odt("", &format!("<text:p><text:tab/>{framed}</text:p>"))).contains("$$x^2"));
    let grouped = format!("<draw:g>{}<draw:frame>{image}</draw:frame></draw:g>", description("display"));
    for file in [framed, grouped].map(|content| in_paragraph(&content)) {
        assert_eq!(read::markdown(&file), "a $x^2  +1\\text{ if }y$ b\n");
        assert_eq!(html_body(&file), "<p>a<img alt=\"x^2  +1\\text{ if }y\">b</p>\n");
    }
}

#[test]
fn a_citation_leads_to_its_address() {
    let mark = |address| format!("<text:bibliography-mark text:url='{address}'>1</text:bibliography-mark>");
    assert_eq!(
        read::markdown(&in_paragraph(&(mark("https://e.com") + &mark("")))),
        "a[1](https://e.com)1b\n"
    );
    let markdown = read::markdown(&in_paragraph(&(mark("www.e.com") + &mark("doi: 10.1/x"))));
    assert_eq!(markdown, "a[1](https://www.e.com)[1](https://doi.org/10.1/x)b\n");
}

/// A text that embeds a chart or sheet with these styles and this content.
fn embedding(kind: &str, styles: &str, content: &str) -> Vec<u8> {
    let inner =
        String::from_utf8(odt(styles, content)).unwrap().replace("office:text>", &format!("office:{kind}>"));
    let inner = inner.replacen(
        "xmlns:text",
        "xmlns:chart='urn:oasis:names:tc:opendocument:xmlns:chart:1.0' xmlns:text",
        1,
    );
    let outer = odt("", "<text:p><draw:frame><draw:object xlink:href='o'/></draw:frame></text:p>");
    pack::zip(&[("content.xml", &outer), ("o/content.xml", inner.as_bytes())])
}

fn row(cells: &[&str]) -> String {
    let cell = |text: &&str| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>");
    format!("<table:table-row>{}</table:table-row>", cells.iter().map(cell).collect::<String>())
}

#[test]
fn a_chart_has_no_number_that_it_does_not_draw() {
    let words = |plot: &str, rows: [[&str; 2]; 3]| {
        let table = format!("{plot}<table:table>{}</table:table>", rows.map(|cells| row(&cells)).concat());
        read::text(&embedding("chart", "", &table)).replace('\n', " ")
    };
    let domain = |range| format!("<chart:domain table:cell-range-address='local-table.{range}'/>");
    let rows = [["", "x"], ["1", "20"], ["May", "40"]];
    assert_eq!(words("", rows), "x 1 20 May 40 ");
    assert_eq!(words(&domain("$B$2:.$B$3"), rows), "x 20 May 40 ");
    assert_eq!(words(&domain("$A$2:.$A$3"), rows), "x 1 20 May 40 ");
    let rows = [["", "x"], ["7", "20"], ["New</text:p><text:p>York", "40"]];
    assert_eq!(words(&domain("$B$2:.$B$3"), rows), "x 7 20 New York 40 ");
    assert_eq!(words(&domain("$B$2:.$C$2"), [["", "1"], ["x", "20"], ["y", "40"]]), "x 20 y 40 ");
}

#[test]
fn a_trend_line_has_its_name() {
    let styles = odt_style("chart", "t", "chart:regression-name='Growth'") + &odt_style("chart", "u", "");
    let curves =
        "<chart:regression-curve chart:style-name='t'/><chart:regression-curve chart:style-name='u'/>";
    assert_eq!(read::text(&embedding("chart", &styles, curves)), "Growth\n");
}

#[test]
fn a_sheets_cell_has_the_emphasis_of_its_own_style_or_its_rows_or_its_columns() {
    let style = |name, text| {
        format!(
            "<style:style style:name='{name}' style:family='table-cell'><style:text-properties {text}/></style:style>"
        )
    };
    let styles =
        style("b", "fo:font-weight='bold'") + &style("i", "fo:font-style='italic'") + &style("n", "");
    let rows = [
        row(&["a", "b"]),
        row(&["c", "d"]).replace("<table:table-cell>", "<table:table-cell table:style-name='n'>"),
        row(&["e", "f"]).replace("<table:table-row>", "<table:table-row table:default-cell-style-name='i'>"),
    ];
    let table = format!(
        "<table:table><table:table-column/><table:table-column table:default-cell-style-name='b'/>{}</table:table>",
        rows.concat()
    );
    assert_eq!(
        read::markdown(&embedding("spreadsheet", &styles, &table)),
        "| a | **b** |\n| --- | --- |\n| c | d |\n| *e* | *f* |\n"
    );
}

#[test]
fn punctuation_in_a_run_of_its_own_has_the_script_of_the_letters_before_it() {
    let span = |text| format!("<text:span text:style-name='C'>{text}</text:span>");
    let body = format!("<text:p>{}</text:p>", ["ص", ".", "ب", " a", "."].map(span).concat());
    assert_eq!(
        read::markdown(&odt(&odt_style("text", "C", "style:font-weight-complex='bold'"), &body)),
        "**ص.ب** a.\n"
    );
}

#[test]
fn each_line_of_abiwords_contents_leads_to_its_paragraph() {
    let part = |text| format!("<p style='Part'>{text}</p>");
    let note = format!(
        "<p>a<field type='footnote_ref' footnote-id='1'/><foot footnote-id='1'>{}</foot></p>",
        part("note")
    );
    let section = format!(
        "{}<toc props='toc-source-style1:Part; toc-has-label1:0'/>{note}{}",
        part("One"),
        part("Two")
    );
    let file = String::from_utf8(abiword(&section))
        .unwrap()
        .replace("<section>", "<styles><s name='Part'/></styles><section>");
    let page = html_body(file.as_bytes());
    for (number, title) in [(1, "One"), (2, "Two")] {
        assert!(page.contains(&format!("<a href=\"#contents-entry-{number}\">{title}</a>")), "{page}");
        assert!(page.contains(&format!("<span id=\"contents-entry-{number}\"></span>{title}")), "{page}");
    }
}

#[test]
fn sdl_has_its_defaults_languages_and_column_alignments() {
    assert_eq!(read::text(&sdl("UTF-8", b"<BLOCK><CP>a\nb</CP></BLOCK>")), "a b\n");
    let page = sdl(
        "UTF-8",
        b"<HEAD LANGUAGE=fr>a</HEAD><BLOCK LANGUAGE='de_DE.UTF-8'><P>b</P></BLOCK><BLOCK><P>c</P></BLOCK>",
    );
    let trace = read::events(&page[..], &Options::default());
    assert_eq!(trace.fields("heading", "style"), json!([{"language": "fr"}]));
    assert_eq!(trace.fields("paragraph", "style"), json!([{"language": "de-DE"}, {}]));

    let cells = each(4, |index| format!("<BLOCK ID=c{index}><P>{index}</P></BLOCK>"));
    let form = format!(
        "<FORM CLASS=TABLE><FDATA>{cells}</FDATA><FSTYLE NCOLS=3><FROWVEC CELLS='c0 c0 c1'><FROWVEC CELLS='c2 c3 c3'></FSTYLE></FORM>"
    );
    let volume = String::from_utf8(sdl("UTF-8", form.as_bytes())).unwrap();
    let volume = volume.replace("<VSTRUCT>", "<VSTRUCT><TOSS><FORMSTYLE CLASS=TABLE COLJ='l c R'></TOSS>");
    read::check_layout(volume.as_bytes(), &Options::default());
    let trace = read::events(volume.as_bytes(), &Options::default());
    let alignments: Value =
        trace.named("paragraph").iter().map(|paragraph| paragraph["alignment"].clone()).collect();
    assert_eq!(alignments, json!([null, "right", null, "center"]));
}

#[test]
fn sd_xml_of_2018_numbers_paragraphs_with_its_headings_and_pictures_by_default() {
    let sections = "<heading enumeration='0'>a</heading><paragraph enumeration='1'>b</paragraph><paragraph enumeration='1'>c</paragraph>\
        <paragraph enumeration='1' restartNumbering='1'>d</paragraph><heading enumeration='0'>e</heading>\
        <heading enumeration='0' restartNumbering='1'>f</heading><image caption='g'>x</image><image num-enabled='0' caption='h'>x</image>";
    let file = format!("<smashdoc><document>{sections}</document></smashdoc>");
    assert_eq!(read::labelled_text(file.as_bytes()), "1. a\n1.1. b\n1.2. c\n1.1. d\n2. e\n1. f\n1 g\nh\n");
}

#[test]
fn a_picture_is_written_with_the_extension_of_its_type() {
    let (png, jpeg): (&[u8], &[u8]) = (b"\x89PNG", b"\xFF\xD8");
    let members: [(&str, &[u8]); 7] = [
        ("content.xml", &odt("", "")),
        ("Pictures/a.jpg", png),
        ("Pictures/b.JPEG", jpeg),
        ("Pictures/c.php", jpeg),
        ("Pictures/d.png", b"<svg/>"),
        ("Pictures/e.html", b"<p><svg/>"),
        ("Pictures/f.png", b"unknown"),
    ];
    let (file, folder) = (pack::zip(&members), tempfile::tempdir().unwrap());
    let mut extractor = Extractor::new(&folder);
    let mut names = Vec::new();
    read::visit(&mut Document::with_options(&file[..], &read::rich_options()).unwrap(), |event| {
        names.extend(extractor.write(event).unwrap().map(|(_, path)| path.file_name().unwrap().to_owned()))
    })
    .unwrap();
    assert_eq!(names, ["a.png", "b.JPEG", "c.jpg", "d.svg", "e.html", "f.png"]);
}
