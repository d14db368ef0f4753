use pulldoc::abiword::{self, Value};
use pulldoc::{Changes, Color, ErrorKind, Format, Length, Options, Reader};
use pulldoc_tests::configuration::{IS_FULL, passed_over};
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::read::{self, Trickle};
use pulldoc_tests::samples;
use serde_json::json;

fn everything() -> &'static [u8] {
    samples::of(samples::EVERYTHING, Format::Abiword)
}

#[test]
fn every_element_is_typed() {
    let trace = read::format_events(everything(), &Options::default());
    assert_eq!(trace.fields("unknown", "name"), json!([]));
    assert_eq!(
        trace.fields("field", "kind"),
        json!(["page_number", "endnote_ref", "list_label", "list_label"])
    );
    assert_eq!(
        (trace.fields("section", "kind"), trace.fields("list", "kind")),
        (json!(["header"]), json!(["lower_roman"]))
    );
}

#[test]
fn properties_have_typed_values() {
    let mut reader = Reader::new(
        &b"<c props='a:1; b: 2,5cm;;none; color:0000ff; bgcolor:transparent; a:x:y; c:-1.5e1'/>"[..],
        abiword::Parser::new(),
    );
    let Some(abiword::Event::Run(run)) = reader.next_event().unwrap() else { panic!() };
    let props = run.props().unwrap();
    let blue = Color { red: 0, green: 0, blue: 255 };
    let length = Value::Length(Length::from_points(2.5 * (72.0 / 2.54)));
    let expected = [
        Value::Number(1.0),
        length,
        Value::Color(Some(blue)),
        Value::Color(None),
        Value::Text("x:y"),
        Value::Number(-15.0),
    ];
    assert_eq!(props.map(|property| property.value()).collect::<Vec<_>>(), expected);
    assert_eq!(props.get("a").unwrap().text, "x:y");
}

#[test]
fn data_is_decoded_in_pieces_of_any_size() {
    let document = format!("<d>\n{}dGlk\r\n ZQ==</d>", "dGlkZXMg".repeat(100));
    for size in 1..300 {
        let mut reader = Reader::new(
            Trickle::new(document.as_bytes(), std::slice::from_ref(&size)),
            abiword::Parser::new(),
        );
        let mut bytes = Vec::new();
        while let Some(event) = reader.next_event().unwrap() {
            if let abiword::Event::Base64(piece) = event {
                piece.decode(|more| bytes.extend_from_slice(more)).unwrap();
            }
        }
        assert_eq!(bytes, ("tides ".repeat(100) + "tide").as_bytes(), "in reads of {size}");
    }
}

#[test]
fn the_text_comes_in_reading_order_with_its_labels() {
    let expected = "Heading\ninherits slanted\na\nb\nc\nd e link\nSay new things, joined.\nOne[1] sentence[1] in one piece.\n[1] bare endnote\n[1] footnote\n\
        box\n(iv) four\n(v) five\n– undeclared list\ntall\nafter a gap\nwide\n";
    assert_eq!(read::labelled_text(everything()), expected);
}

#[test]
fn styles_may_be_built_in_or_come_last() {
    let trace = read::events(everything(), &Options::default());
    assert_eq!(trace.fields("heading", "level"), json!([2]));
    assert_eq!(crate::styled(&trace, "is_bold"), ["Heading", "inherits ", " things"]);
    assert_eq!(crate::styled(&trace, "is_italic"), ["slanted"]);
}

#[test]
fn revisions() {
    let text = |changes| read::text_with(everything(), |options| options.changes = changes);
    assert!(text(Changes::Reject).contains("\nSay old things\n, joined.\n"));
    assert!(text(Changes::Show).contains("\nSay [-old-]{+new+}[-brief-] things\n"));
}

#[test]
fn the_attach_properties_give_rows_spans_and_gaps() {
    let trace = read::events(everything(), &Options::default());
    assert_eq!(
        (trace.fields("cell", "row_span"), trace.fields("cell", "column_span")),
        (json!([2, 1, 1, 1]), json!([1, 1, 1, 2]))
    );
    assert_eq!(trace.named("row").len(), 2);
}

#[test]
fn the_files_of_1998() {
    let document = b"<AWML><SECTION><ColumnModel><Column/></ColumnModel><P STYLE='font-weight:bold'>a<C PROPS='font-weight:normal'>b</C></P></SECTION></AWML>";
    let trace = read::events(&document[..], &Options::default());
    assert_eq!(
        (crate::styled(&trace, "is_bold"), trace.fields("text", "text")),
        (vec!["a".to_owned()], json!(["a", "b"]))
    );
}

#[test]
fn an_undeclared_prefix_is_a_warning_and_targets_are_decoded() {
    let trace = read::events(
        &pulldoc_tests::generate::abiword("<p><a xlink:href='caf%C3%A9%zz'>a</a></p>")[..],
        &Options::default(),
    );
    assert_eq!((trace.fields("link", "target"), trace.named("warning").len()), (json!(["café%zz"]), 1));
}

#[test]
fn a_nested_table_with_stray_content_does_not_take_the_spans_of_the_outer_one() {
    let inner = r#"<table><p>stray</p><cell props="top-attach:0"><p>a</p></cell><cell props="top-attach:2"><p>b</p></cell></table>"#;
    let file = format!(
        r#"<abiword><section><table><cell props="bot-attach:9">{inner}</cell></table></section></abiword>"#
    );
    let trace = read::events(file.as_bytes(), &Options::default());
    assert_eq!(
        trace.named("row").len(),
        3,
        "one outer row, and two inner ones with no empty row between them"
    );
}

fn section(content: &str) -> Vec<u8> {
    pulldoc_tests::generate::abiword(content)
}

#[test]
fn a_span_covers_its_own_columns_of_its_own_table() {
    let cell = |row: u32, column: u32, rows: u32, content: &str| {
        format!(
            "<cell props='top-attach:{row};left-attach:{column};bot-attach:{}'>{content}</cell>",
            row + rows
        )
    };
    // The second row has a gap, a covered place, and a cell.
    let table = |content| {
        format!("<table>{}{}{}</table>", cell(0, 0, 1, ""), cell(0, 1, 2, content), cell(1, 2, 1, ""))
    };
    let shape = |table: &str| -> String {
        let events = read::events(&section(table)[..], &Options::default()).events;
        let letter = |event: &serde_json::Value| match event["event"].as_str() {
            Some("row") => "/".into(),
            Some("cell") => event["row_span"].to_string(),
            _ => String::new(),
        };
        events.iter().map(letter).collect()
    };
    let plain = table("");
    assert_eq!(shape(&plain), "/12/11");
    assert_eq!(shape(&table(&plain)), "/12/12/11/11");
}

#[test]
fn a_bookmark_lies_where_its_range_starts() {
    let file = section("<p>a<bookmark type='start' name='m'/>b<bookmark type='end' name='m'/>c</p>");
    let events = read::events(&file[..], &Options::default()).events;
    let expected = json!([{"event": "text", "text": "a"}, {"event": "bookmark", "name": "m"}, {"event": "text", "text": "bc"}]);
    assert_eq!(json!(events[1..events.len() - 1]), expected);
}

#[test]
fn a_sublist_shows_its_parents_number_only_with_a_separator() {
    let labels = |separator: &str| {
        let file = format!(
            "<abiword><lists><l id='1' type='0'/><l id='2' parentid='1' type='1' list-delim='(%L)' list-decimal='{separator}'/></lists>\
            <section><p listid='1' level='1'>a</p><p listid='2' level='2'>b</p></section></abiword>"
        );
        read::events(file.as_bytes(), &Options::default()).fields("item", "label")
    };
    assert_eq!(labels("-"), json!(["1", "1-(a)"]));
    assert_eq!(labels("NULL"), json!(["1", "(a)"]));
}

fn with_props(props: &str, content: &str) -> Vec<u8> {
    format!("<abiword props='{props}'>{content}</abiword>").into_bytes()
}

#[cfg(feature = "full")]
#[test]
fn notes_are_marked_as_the_document_asks() {
    let notes = "<section><p><foot/><endnote/><foot/></p></section><section><p><foot/></p></section>";
    let cases = [
        ("", ["1", "1", "2", "3"]),
        ("document-footnote-initial:7; document-endnote-type:lower-roman-paren", ["7", "(i)", "8", "9"]),
        (
            "document-footnote-type:upper-paren-open; document-footnote-restart-section:1",
            ["A)", "1", "B)", "A)"],
        ),
        ("document-footnote-type:numeric-square-brackets", ["[1]", "1", "[2]", "[3]"]),
    ];
    for (props, marks) in cases {
        let trace = read::events(&with_props(props, notes)[..], &Options::default());
        assert_eq!(trace.fields("note_reference", "label"), json!(marks), "{props}");
    }
    let file = with_props("document-footnote-type:lower", "<section><p><foot><p>n</p></foot></p></section>");
    assert_eq!(read::labelled_text(&file), "[a]\n[a] n\n");
    let page = read::html(&file);
    assert!(page.contains("doc-noteref\">a</a>") && page.contains("value=\"1\" data-label=\"a\"><p>n</p>"));
}

#[test]
fn a_note_may_be_referred_to_again_or_in_advance() {
    let mark = "<field type='footnote_ref' footnote-id='5'/>";
    let file = section(&format!(
        "<p>a{mark} b{mark}<foot footnote-id='5'><p>n</p></foot> c{mark}<c> d</c>{mark}</p>"
    ));
    #[cfg(feature = "full")]
    assert_eq!(read::markdown(&file), "a1 b[^1] c[^1] d[^1]\n\n[^1]: n\n");
    #[cfg(feature = "full")]
    assert_eq!(read::html(&file).matches("id=\"note-ref-1\"").count(), 1);
    assert_eq!(read::text(&file), "a b c d\nn\n");
}

#[cfg(feature = "full")]
#[test]
fn a_table_of_contents_lists_the_paragraphs_of_its_styles() {
    let file = |props: &str| {
        let text = "<p style='Heading 1'>One<foot><p>n</p></foot><c revision='-1'> old</c></p><p style='Mine'>Use</p>\
            <p style='Heading 1'>Two</p><p style='Heading 2'/><p style='Heading 2'>Use</p><p style='Block Text'>Said</p>";
        with_props(
            "",
            &format!(
                "<section><toc props='{props}'/>{text}</section><styles><s name='Mine' basedon='Heading 2'/></styles>"
            ),
        )
    };
    let contents = |props| read::markdown(&file(props)).split("\n# ").next().unwrap().to_owned();
    assert_eq!(
        contents(""),
        "**Contents**\n\n- 1 [One](#one)\n  - 1.1 [Use](#use)\n- 2 [Two](#two)\n  - 2.1 [Use](#use-1)\n"
    );
    assert_eq!(
        contents(
            "toc-has-heading:0; toc-label-type1:upper-roman; toc-source-style2:Block Text; toc-has-label2:0"
        ),
        "- I [One](#one)\n- II [Two](#two)\n  - [Said](#contents-entry-3)\n"
    );
    assert!(read::labelled_text(&file("")).starts_with("One"));
}

#[cfg(feature = "full")]
#[test]
fn each_format_revision_lies_over_those_before_it() {
    let file =
        section("<p><c revision='1,!2{font-weight:bold;color:ff0000},!3{font-style:italic}'>a</c></p>");
    assert_eq!(read::markdown(&file), "**_a_**\n");
}

fn grid(cells: &[(u32, u32, &str)]) -> String {
    let cell = |(row, column, content): &(u32, u32, &str)| {
        format!("<cell props='top-attach:{row};left-attach:{column}'><p>{content}</p></cell>")
    };
    format!("<table>{}</table>", cells.iter().map(cell).collect::<String>())
}

#[test]
fn cells_are_placed_whatever_their_order() {
    let inner = grid(&[(1, 0, "c"), (0, 0, "b")]);
    let table = grid(&[(1, 1, "e"), (0, 1, &format!("</p>{inner}<p>")), (1, 0, "d"), (0, 0, "a")]);
    let file = section(&format!("<p>0</p>{table}<p>f</p>"));
    assert_eq!(read::text(&file), "0\na\nb\nc\nd\ne\nf\n");
    let cut = str::from_utf8(&file).unwrap().find(">b<").unwrap() + 2;
    let (text, result) = read::try_text(&file[..cut], &Options::default());
    assert_eq!((text.as_str(), result.is_err()), ("0\nb\nc\ne\n", true));
}

#[cfg(feature = "full")]
#[test]
fn a_sum_adds_up_the_other_cells_of_its_column_or_row() {
    let [column, row] = ["<field type='sum_rows'/>", "<field type='sum_cols'/>"];
    let cells = [
        (0, 0, "1.5"),
        (0, 1, " -4 "),
        (0, 2, row),
        (1, 0, column),
        (1, 1, "3 kg"),
        (1, 2, "0.125"),
        (2, 0, "2.5"),
        (2, 1, column),
        (2, 2, column),
    ];
    let expected = "| 1.5 | -4 | -2.50 |\n| --- | --- | --- |\n| 4 | 3 kg | 0.125 |\n| 2.5 | -4 | -2.375 |\n";
    assert_eq!(read::markdown(&section(&grid(&cells))), expected);
}

#[test]
fn a_field_shows_what_the_file_has_for_it_and_the_others_give_one_warning() {
    let fields = ["meta_title", "mail_merge' param='Name", "date", "meta_subject", "page_number"]
        .map(|kind| format!("<field type='{kind}'/>,"));
    let file = with_props(
        "",
        &format!(
            "<section><p>{}</p></section><metadata><m key='dc.title'>A\nB</m></metadata>",
            fields.concat()
        ),
    );
    assert_eq!([read::labelled_text(&file), read::text(&file)], ["A B,<Name>,,,,\n", ",,,,,\n"]);
    let warnings = read::events(&file[..], &Options::default()).fields("warning", "message");
    assert_eq!(
        warnings,
        json!([passed_over("fields whose value is not in the file are left out, such as: date")])
    );
}

#[cfg(feature = "full")]
#[test]
fn a_formula_is_its_stored_mathml_or_else_its_tex_or_else_a_warning() {
    let file = |mathml: &str, tex: &str| {
        let math = "<math dataid='m' latexid='t'/>";
        let data =
            format!("<d name='m' base64='no'><![CDATA[\n{mathml}]]></d><d name='t' base64='no'>{tex}</d>");
        with_props("", &format!("<section><p>{math} and {math}</p></section><data>{data}</data>"))
    };
    let half =
        "<?xml version='1.0'?><math><mfrac><mn>1</mn> <mn>2</mn></mfrac><annotation>x</annotation></math>";
    assert_eq!(read::markdown(&file(half, "")), "$\\frac{1}{2}$ and $\\frac{1}{2}$\n");
    assert_eq!(
        read::html(&file(half, "h")).matches("<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>").count(),
        2
    );
    assert_eq!(read::markdown(&file("<math><mi>&alpha;</mi></math>", "a")), "$a$ and $a$\n");
    let trace = read::events(&file("<math>", "")[..], &read::rich_options());
    assert_eq!(trace.fields("warning", "message")[0], "an embedded object is not read: m");
}

#[test]
fn labels_are_composed_as_abiword_does() {
    let labels = |outer: &str, inner: &str| {
        let lists = format!("<lists><l id='1' {outer}/><l id='2' parentid='1' {inner}/></lists>");
        let items = "<p listid='1' props='display:none'>x</p><p listid='1'/><p listid='2' level='2'/>";
        let trace = read::events(
            &with_props("", &format!("{lists}<section>{items}</section>"))[..],
            &Options::default(),
        );
        trace.fields("item", "label")
    };
    assert_eq!(labels("list-delim='Article %L'", ""), json!(["Article 2", "Article 2.1"]));
    let styled =
        "<styles><s name='S' props='list-delim:%L)'/></styles><lists><l id='1' list-delim='%L'/></lists>";
    let file = with_props("", &format!("{styled}<section><p listid='1' style='S'>a</p></section>"));
    assert_eq!(read::labelled_text(&file), "1) a\n");
    assert_eq!(labels("list-delim='%L.'", "list-delim='%L)'"), json!(["2.", "2.1)"]));
    assert_eq!(labels("list-delim='(%L)'", "type='1' start-value='28'"), json!(["(2)", "(2).bb"]));
    assert_eq!(
        labels("type='128' list-delim='%L.'", "type='129' start-value='15'"),
        json!(if IS_FULL { ["٢", "טו"] } else { ["2", "15"] })
    );
}

#[test]
fn a_link_is_unescaped_twice_and_a_direction_may_be_forced() {
    let file =
        section("<p><a href='?a&amp;amp;b&amp;c&amp;amp;lt;'><c props='dir-override:rtl'>ab</c></a></p>");
    assert_eq!(read::events(&file[..], &Options::default()).fields("link", "target"), json!(["?a&b&c&lt;"]));
    #[cfg(feature = "full")]
    assert!(
        read::html(&file).contains("<span style=\"unicode-bidi:bidi-override;direction:rtl;\">ab</span>")
    );
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "needs `std`")]
fn bzip2_is_read_in_one_stream_or_several_and_its_damage_is_named() {
    let pack = |bytes: &[u8]| {
        let mut packed = Vec::new();
        std::io::copy(&mut bzip2::read::BzEncoder::new(bytes, bzip2::Compression::fast()), &mut packed)
            .unwrap();
        packed
    };
    let (start, end) = everything().split_at(1500);
    let packed = [pack(start), pack(end)].concat();
    assert_eq!(
        read::events(Trickle::new(&packed, &[1, 7]), &Options::default()).without(&["warning"]),
        read::events(everything(), &Options::default()).without(&["warning"])
    );
    let (text, result) = read::try_text(&packed[..packed.len() - 20], &Options::default());
    assert_eq!((text.lines().next(), result.unwrap_err().kind()), (Some("Heading"), ErrorKind::Truncated));
    let mut spoilt = packed.clone();
    spoilt[packed.len() - 200] ^= 1;
    assert_eq!(read::try_text(&spoilt, &Options::default()).1.unwrap_err().kind(), ErrorKind::Corrupt);
    let trace = read::events(&[pack(&section("")), b"\0more".into()].concat()[..], &Options::default());
    assert_eq!(trace.named("warning").len(), 1);
}

#[test]
fn a_sum_in_every_row_of_a_long_table_costs_little_and_leaves_notes_out() {
    let row = |row| {
        format!(
            "<cell props='top-attach:{row};left-attach:0'><p>5<foot><p>7</p></foot></p></cell><cell><p><field type='sum_cols'/></p></cell>"
        )
    };
    let file = section(&format!("<table>{}</table>", crate::each(3000, row)));
    assert_eq!(
        read::events(&file[..], &Options::default()).fields("generated", "text"),
        json!(vec!["5"; 3000])
    );
}

#[test]
fn a_deleted_heading_has_no_place_in_the_contents() {
    let [top, sub] = ["<p style='Heading 1'>T</p>", "<p style='Heading 2'><field type='meta_title'/></p>"];
    let gone = "<p style='Heading 1' revision='-1'><c revision='-1'>Old</c></p>";
    let text = format!(
        "<metadata><m key='dc.title'>S</m></metadata><section><toc/><p>a</p>{gone}{top}{sub}{top}{sub}</section>"
    );
    let trace = read::events(&with_props("", &text)[..], &read::rich_options());
    assert_eq!(trace.fields("link", "heading"), json!(["1.T", "1.1.S", "2.T", "2.1.S"]));
}
