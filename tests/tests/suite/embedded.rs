//! Documents and other objects inside an ODT.

use pulldoc::{Document, Memory, Options};
use pulldoc_tests::configuration::passed_over;
use pulldoc_tests::generate::odt;
use pulldoc_tests::{pack, read};
use serde_json::{Value, json};

fn frame(object: &str) -> String {
    format!("<draw:frame>{object}<draw:image xlink:href='preview'/></draw:frame>")
}

fn reference(folder: &str) -> String {
    frame(&format!("<draw:object xlink:href='./{folder}'/>"))
}

fn inline(document: &[u8]) -> String {
    let document = str::from_utf8(document).unwrap();
    frame(&format!("<draw:object>{}</draw:object>", &document[document.find("<office:document").unwrap()..]))
}

fn host(content: &str) -> Vec<u8> {
    odt("", &format!("<text:p>a{content}b</text:p><text:p>c</text:p>"))
}

/// The same document in a package and in a flat file.
fn both(inner: &[u8]) -> [Vec<u8>; 2] {
    let outer = host(&reference("Object%201"));
    [pack::zip(&[("content.xml", &outer), ("Object 1/content.xml", inner)]), host(&inline(inner))]
}

fn of_kind(kind: &str, body: &str) -> Vec<u8> {
    String::from_utf8(odt("", body)).unwrap().replace("office:text>", &format!("office:{kind}>")).into()
}

fn warnings(bytes: &[u8]) -> Value {
    read::events(bytes, &Options::default()).fields("warning", "message")
}

/// Expands `r`, `c` and `p` to a row, a cell and a paragraph.
fn table(rows: &str) -> String {
    let names = [("r", "table:table-row"), ("c", "table:table-cell"), ("p", "text:p")];
    let expand = |rows: String, (short, name)| {
        rows.replace(&format!("<{short} "), &format!("<{name} "))
            .replace(&format!("{short}>"), &format!("{name}>"))
    };
    format!("<table:table>{}</table:table>", names.into_iter().fold(rows.into(), expand))
}

#[cfg(feature = "full")]
#[test]
fn a_text_follows_its_paragraph_and_has_styles_of_its_own() {
    let style = |weight| {
        format!(
            "<style:style style:name='P' style:family='paragraph'><style:text-properties fo:font-weight='{weight}'/></style:style>"
        )
    };
    let inner = odt(&style("bold"), "<text:p text:style-name='P'>inner</text:p>");
    let outer = |object: String| {
        odt(&style("normal"), &format!("<text:p>a{object}b</text:p><text:p text:style-name='P'>c</text:p>"))
    };
    let package = pack::zip(&[("content.xml", &outer(reference("O"))), ("O/content.xml", &inner)]);
    for file in [package, outer(inline(&inner))] {
        assert_eq!(read::markdown(&file), "a b\n\n**inner**\n\nc\n");
        assert_eq!(
            read::events(&file[..], &Options::default()).fields("metadata", "key"),
            json!(["version"])
        );
        assert_eq!(warnings(&file), json!([]));
    }
}

#[cfg(feature = "full")]
#[test]
fn a_text_in_a_package_has_its_own_folder() {
    let hidden = "<office:styles><style:style style:name='H' style:family='text'><style:text-properties text:display='none'/></style:style></office:styles>";
    let body = "<text:p><text:span text:style-name='H'>x</text:span><text:a xlink:href='../../n.txt'>\
        <draw:frame><draw:image xlink:href='p.png'/></draw:frame></text:a></text:p>";
    let members = [
        ("content.xml", host(&reference("O"))),
        ("O/content.xml", odt("", body)),
        ("O/styles.xml", odt("", hidden)),
    ];
    let package = pack::zip(&members.each_ref().map(|(name, bytes)| (*name, &bytes[..])));
    assert_eq!(read::markdown(&package), "a b\n\n[![](O/p.png)](n.txt)\n\nc\n");
}

#[cfg(feature = "full")]
#[test]
fn a_sheet_is_a_table_without_its_empty_margins() {
    let rows = "<r table:number-rows-repeated='9'><c table:number-columns-repeated='1024'/></r>\
        <r><c><p>x</p></c><c table:number-columns-repeated='2'/><c office:value='7'/><c table:number-columns-repeated='16000'/></r>\
        <r table:number-rows-repeated='2'><c table:number-columns-repeated='2'><p>y</p></c></r>\
        <r table:number-rows-repeated='1048000'><c table:number-columns-repeated='16384'/></r>";
    for file in both(&of_kind("spreadsheet", &(table(rows) + &table("<r><c></c></r>")))) {
        let expected = "a b\n\n| x |  |  | 7 |\n| --- | --- | --- | --- |\n| y | y |\n| y | y |\n\nc\n";
        assert_eq!(read::markdown(&file), expected);
    }
}

#[test]
fn an_empty_row_of_a_sheet_stays_if_a_cell_reaches_into_it() {
    let rows = "<r><c table:number-rows-spanned='3'><p>x</p></c></r><r table:number-rows-repeated='99'></r><r><c><p>y</p></c></r>";
    for file in both(&of_kind("spreadsheet", &table(rows))) {
        assert_eq!(read::events(&file[..], &Options::default()).named("row").len(), 4);
    }
}

#[cfg(feature = "full")]
#[test]
fn a_chart_gives_its_titles_and_its_data() {
    let title =
        "<c:title xmlns:c='urn:oasis:names:tc:opendocument:xmlns:chart:1.0'><text:p>Tides</text:p></c:title>";
    let data = table("<r><c office:value='NaN'><p>NaN</p></c><c><p>May</p></c></r>");
    for file in both(&of_kind("chart", &format!("{title}{data}"))) {
        assert_eq!(read::markdown(&file), "a b\n\nTides\n\n|  | May |\n| --- | --- |\n\nc\n");
    }
}

#[test]
fn documents_nest_three_deep() {
    let level = |depth: usize, object: &str| odt("", &format!("<text:p>{depth}{object}</text:p>"));
    let flat = (0..4).rev().fold(level(4, ""), |inner, depth| level(depth, &inline(&inner)));
    let members: Vec<_> =
        (0..5).map(|depth| ("O/".repeat(depth) + "content.xml", level(depth, &reference("O")))).collect();
    let members: Vec<_> = members.iter().map(|(name, bytes)| (name.as_str(), &bytes[..])).collect();
    for file in [flat, pack::zip(&members)] {
        assert_eq!(read::text(&file), "0\n1\n2\n3\n");
        assert_eq!(warnings(&file).as_array().unwrap().len(), 1);
    }
}

#[test]
fn what_is_not_read_gives_its_picture_and_a_warning() {
    let not_read = "an embedded or linked object is not read";
    let cases = [
        ("<draw:object-ole xlink:href='./O'/>", format!("{not_read}: ./O")),
        ("<draw:object xlink:href='../sheet.ods'/>", format!("{not_read}: ../sheet.ods")),
        ("<draw:object><office:binary-data>AA==</office:binary-data></draw:object>", not_read.into()),
    ];
    for (object, expected) in cases {
        let trace = read::events(&host(&frame(object))[..], &Options::default());
        assert_eq!(
            [trace.fields("warning", "message"), trace.fields("image", "source")],
            [json!([passed_over(&expected)]), json!(["preview"])]
        );
    }
}

#[test]
fn a_linked_section_is_a_warning_unless_its_text_is_stored() {
    let section = |text| {
        odt("", &format!("<text:section><text:section-source xlink:href='one.odt'/>{text}</text:section>"))
    };
    assert_eq!(warnings(&section("")), json!([passed_over("a linked part is not read: one.odt")]));
    assert_eq!(warnings(&section("<text:p/>")), json!([passed_over("a linked part is not read: one.odt")]));
    assert_eq!(warnings(&section("<text:p>a</text:p>")), json!([]));
}

#[test]
fn a_document_that_finds_no_room_leaves_the_text_around_it() {
    for file in both(&odt("", &"<text:p>inner</text:p>".repeat(2000))) {
        let [mut window, mut scratch, mut content] = [[0; 8192]; 3];
        let mut inflate = pulldoc::container::InflateMemory::new();
        let memory =
            Memory::lent(&mut window, &mut scratch).with_content(&mut content).with_inflate(&mut inflate);
        let trace = read::trace(&mut Document::with_memory(&file[..], memory, &Options::default()).unwrap());
        let texts = trace.fields("text", "text");
        assert_eq!([&texts[0], &texts[1], texts.as_array().unwrap().last().unwrap()], ["a b", "inner", "c"]);
        assert_eq!((trace.named("warning").len(), trace.error), (1, None));
    }
}

#[cfg(feature = "full")]
#[test]
fn a_drawing_and_a_chart_without_data_keep_their_picture() {
    for file in both(&of_kind("drawing", "<draw:rect><text:p>box</text:p></draw:rect>")) {
        assert_eq!(read::markdown(&file), "a![](preview) b\n\nbox\n\nc\n");
    }
    for file in both(&of_kind("chart", "")) {
        assert_eq!(read::markdown(&file), "a![](preview) b\n\nc\n");
    }
}

#[test]
fn a_document_that_two_frames_name_is_read_once_with_a_warning() {
    let outer = host(&reference("O").repeat(2));
    let package =
        pack::zip(&[("content.xml", &outer), ("O/content.xml", &odt("", "<text:p>inner</text:p>"))]);
    assert_eq!(read::text(&package), "a b\ninner\nc\n");
    assert_eq!(
        warnings(&package),
        json!([passed_over("an embedded document is shown only the first time: ./O")])
    );
}
