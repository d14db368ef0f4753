use pulldoc::{Changes, ErrorKind, Format, Options};
use pulldoc_tests::configuration::worded;
use pulldoc_tests::generate::odt;
use pulldoc_tests::{pack, read, samples};
use serde_json::json;

fn everything() -> &'static [u8] {
    samples::of(samples::EVERYTHING, Format::Odt)
}

fn text(body: &str) -> String {
    read::text(&odt("", body))
}

#[test]
fn every_element_is_typed() {
    let trace = read::format_events(everything(), &Options::default());
    assert_eq!(
        trace.fields("unknown", "name"),
        json!(["mfrac", "mn", "mi"]),
        "only the inside of MathML is foreign"
    );
    assert_eq!(trace.fields("space", "count"), json!([2, 1]));
    assert_eq!(trace.fields("note", "note_class"), json!(["endnote"]));
    assert_eq!(trace.fields("table_column_properties", "column_width"), json!([72.0]));
    assert_eq!(trace.fields("text_properties", "color"), json!(["#aa0000"]));
    assert_eq!(trace.named("base64").len(), 1);
}

#[test]
fn the_text_comes_in_reading_order_with_its_labels() {
    let expected = "I First\nI.1 Second\ninherits code\na  b\tc\nd e f\n indented\nSay new things.\nOne[i] sentence in one piece.\n[i] endnote\nbox\n\
        潮 link see also\ndate time 4 name shown [x]\nmarked\nshape\nlist header\n1. one\n  1.a) one a\n7. seven\nin a section\n8. eight\n1. numbered\n\
        head\nhead\n• in a cell\nlast\ntable-of-content\nillustration-index\ntable-index\nobject-index\nuser-index\nalphabetical-index\nbibliography\n";
    assert_eq!(read::labelled_text(everything()), expected);
}

#[test]
fn text_that_other_readers_lose() {
    let cell = |content: &str| {
        format!("<table:table-row><table:table-cell>{content}</table:table-cell></table:table-row>")
    };
    let list = "<text:list><text:list-item><text:p>a b</text:p></text:list-item></text:list>";
    let bodies = [
        "<text:section><text:section><text:p>a b</text:p></text:section></text:section>".into(),
        format!(
            "<table:table><table:table-header-rows>{}</table:table-header-rows></table:table>",
            cell("<text:p>a b</text:p>")
        ),
        format!("<table:table>{}</table:table>", cell(list)),
        list.replace("list-item", "list-header"),
        "<text:p>a<text:s/>b</text:p>".into(),
        "<text:p>a<text:span> </text:span>b</text:p>".into(),
        "<text:p><x:y xmlns:x='other'>a</x:y> b</text:p>".into(),
        "<text:list-item><text:p>a b</text:p></text:list-item>".into(),
        format!(
            "<text:list><text:list-item><table:table>{}</table:table></text:list-item></text:list>",
            cell("a b")
        ),
    ];
    for body in bodies {
        assert_eq!(text(&body), "a b\n", "{body}");
    }
    assert_eq!(text("<text:p>a <text:p>inner</text:p>b</text:p>"), "a b\ninner\n");
}

#[test]
fn white_space_collapses_across_spans() {
    assert_eq!(
        text("<text:p>\n a\t <text:span> b </text:span> <text:s/> c <text:span> </text:span></text:p>"),
        "a b   c\n"
    );
}

#[test]
fn text_of_a_foreign_element_between_paragraphs_is_left_out_with_a_warning() {
    let trace =
        read::events(&odt("", "<text:odd>stray<text:p>kept</text:p></text:odd>")[..], &Options::default());
    assert_eq!((trace.fields("text", "text"), trace.named("warning").len()), (json!(["kept"]), 1));
}

#[test]
fn styles_are_inherited_by_family() {
    let trace = read::events(everything(), &Options::default());
    assert_eq!(crate::styled(&trace, "is_bold"), ["inherits ", "code"]);
    assert_eq!(crate::styled(&trace, "is_monospace"), ["code"]);
    let child = trace.named("paragraph")[0];
    assert_eq!((&child["style_name"], &child["alignment"]), (&json!("Child"), &json!("center")));
    assert_eq!(child["style"], json!({"is_bold": true, "size": 15.0, "language": "en-GB"}));
}

#[test]
fn automatic_styles_of_the_two_parts_are_separate() {
    let part = |root: &str, weight: &str| {
        let style = format!(
            "<style:style style:name='P1' style:family='paragraph'><style:text-properties {weight}/></style:style>"
        );
        String::from_utf8(odt(&style, "<text:p text:style-name='P1'>a</text:p>"))
            .unwrap()
            .replace("office:document", root)
    };
    let styles = part("office:document-styles", "fo:font-weight='bold'")
        .replace("<text:p text:style-name='P1'>a</text:p>", "");
    let content = part("office:document-content", "fo:font-style='italic'");
    let package = pack::zip(&[("content.xml", content.as_bytes()), ("styles.xml", styles.as_bytes())]);
    assert_eq!(
        read::events(&package[..], &Options::default()).fields("paragraph", "style"),
        json!([{"is_italic": true}])
    );
}

#[test]
fn a_style_cycle_is_a_warning() {
    let style = |name, parent| {
        format!(
            "<style:style style:name='{name}' style:parent-style-name='{parent}' style:family='paragraph'/>"
        )
    };
    let trace = read::events(
        &odt(&(style("A", "B") + &style("B", "A")), "<text:p text:style-name='A'>a</text:p>")[..],
        &Options::default(),
    );
    assert_eq!(
        (trace.fields("warning", "message"), trace.error),
        (json!([worded(ErrorKind::Cycle, "a style inherits from itself: A")]), None)
    );
}

#[test]
fn options_add_what_is_not_shown() {
    let line = |changes| {
        read::text_with(everything(), |options| options.changes = changes).lines().nth(6).unwrap().to_owned()
    };
    assert_eq!([Changes::Reject, Changes::Show].map(line), ["Say old things.", "Say [-old-]{+new+} things."]);
    let all = read::text_with(everything(), |options| *options = Options::everything());
    for part in [
        "header\nFirst",
        "things secretly.\ngone\n",
        "endnote\ncomment\nbox",
        "shownunshown",
        "\nshut\n",
        "bibliography\nfooter\n",
    ] {
        assert!(all.contains(part), "{part}");
    }
    let trace = read::events(everything(), &Options::everything());
    assert_eq!(
        [trace.fields("deletion", "author"), trace.fields("comment", "author")],
        [json!(["editor"]), json!(["reader"])]
    );
}

#[test]
fn rejecting_an_inserted_paragraph_break_joins_the_paragraphs() {
    let changes = "<text:tracked-changes><text:changed-region text:id='c'><text:insertion/></text:changed-region></text:tracked-changes>";
    let body = "<text:p>one<text:change-start text:change-id='c'/> a</text:p> <text:p>b</text:p> <text:p>c<text:change-end text:change-id='c'/> two</text:p>";
    let document = odt("", &format!("{changes}{body}<text:p>three</text:p>"));
    assert_eq!(read::text(&document), "one a\nb\nc two\nthree\n");
    assert_eq!(read::text_with(&document, |options| options.changes = Changes::Reject), "one two\nthree\n");
}

#[test]
fn tables_keep_their_spans_headers_and_repeats() {
    let trace = read::events(everything(), &Options::default());
    assert_eq!(trace.fields("cell", "row_span"), json!([1, 1, 2, 1, 1]));
    assert_eq!(trace.fields("cell", "background"), json!(["#ddeeff", "#ddeeff"]));
    assert_eq!(trace.fields("row", "is_header"), json!([true]));
    let cell = "<table:table-cell table:number-columns-repeated='2'><text:p>a<text:note><text:note-body><text:p>n</text:p></text:note-body></text:note></text:p></table:table-cell>";
    let table = odt(
        "",
        &format!(
            "<table:table><table:table-row table:number-rows-repeated='2'>{cell}</table:table-row></table:table>"
        ),
    );
    assert_eq!(read::labelled_text(&table), "a[1]\n[1] n\na[2]\n[2] n\na[3]\n[3] n\na[4]\n[4] n\n");
}

#[test]
fn a_frame_gives_its_first_alternative_and_its_description() {
    let trace = read::events(everything(), &read::rich_options()).without_layout();
    let image = json!({"event": "image", "source": "picture-1", "alternative": "two dots", "width": 72.0, "height": 36.0});
    assert_eq!(
        (trace.named("image"), trace.fields("resource", "name")),
        (vec![&image], json!(["picture-1"]))
    );
}

#[test]
fn an_embedded_formula_stands_in_for_its_preview() {
    let content = odt(
        "",
        "<text:p>x <draw:frame><draw:object xlink:href='./Object 1'/><draw:image xlink:href='preview'/></draw:frame> y</text:p>",
    );
    let formula = b"<math xmlns='http://www.w3.org/1998/Math/MathML'><semantics><msqrt><mn>2</mn></msqrt><annotation>sqrt 2</annotation></semantics></math>";
    let package = pack::zip(&[("Object 1/content.xml", formula), ("content.xml", &content)]);
    #[cfg(feature = "full")]
    assert_eq!(read::markdown(&package), "x $\\sqrt{2}$ y\n");
    assert_eq!(read::events(&package[..], &Options::default()).fields("image", "source"), json!(["preview"]));
}

#[test]
fn prefixes_do_not_matter() {
    let renamed = str::from_utf8(everything())
        .unwrap()
        .replace("xmlns:text=", "xmlns:t=")
        .replace("<text:", "<t:")
        .replace("</text:", "</t:")
        .replace(" text:", " t:");
    assert_eq!(
        read::events(renamed.as_bytes(), &Options::everything()),
        read::events(everything(), &Options::everything())
    );
}

#[cfg(feature = "full")]
#[test]
fn metadata_comes_first() {
    let info = pulldoc::Info::read(&mut pulldoc::Document::new(everything()).unwrap()).unwrap();
    assert_eq!((info.version(), info.producer()), (Some("1.2"), Some("pulldoc tests")));
    assert_eq!(
        ["keywords", "author", "shelf"].map(|key| info.metadata[key].as_str()),
        ["one, two", "writer", "7"]
    );
    assert_eq!((info.counts.headings, info.counts.tables, info.counts.notes), (2, 1, 1));
}

#[test]
fn the_text_is_the_same_without_inline_tags() {
    let spans =
        "<text:p> <text:span>a </text:span> <text:a> b<text:bookmark text:name='c'/> </text:a></text:p>";
    for bytes in [everything(), samples::LIBREOFFICE_ODT, &odt("", spans)] {
        assert_eq!(read::text_with(bytes, |options| options.inline_tags = false), read::text(bytes));
    }
}

#[test]
fn a_note_without_a_citation_has_no_label_from_earlier_text() {
    let meta = "<office:meta><dc:title>Tides</dc:title></office:meta>";
    let frame = r#"<draw:frame><draw:image xlink:href="picture.png"/></draw:frame>"#;
    let file = odt(
        "",
        &format!("{meta}<text:p>{frame}<text:note-body><text:p>note</text:p></text:note-body></text:p>"),
    );
    let trace = read::events(&file[..], &Options::default());
    assert_eq!(json!(trace.named("note_reference")), json!([{"event": "note_reference", "number": 1}]));
}

#[test]
fn a_mark_shows_the_deletion_that_had_its_id_when_it_came() {
    let change = |text: &str| {
        format!(
            r#"<text:tracked-changes><text:changed-region text:id="a"><text:deletion><text:p>{text}</text:p></text:deletion>
            </text:changed-region></text:tracked-changes><text:p><text:change text:change-id="a"/></text:p>"#
        )
    };
    let file = odt("", &(change("first") + &change("second")));
    assert_eq!(read::text_with(&file, |options| options.changes = Changes::Reject), "first\nsecond\n");
}

#[test]
fn content_that_a_delta_removes_is_a_deletion() {
    let delta = "xmlns:d='http://www.deltaxml.com/ns/track-changes/delta-namespace'";
    let file = odt("", &format!("<text:p {delta}>a<d:removed-content>b</d:removed-content>c</text:p>"));
    let text = |changes| read::text_with(&file, |options| options.changes = changes);
    assert_eq!([Changes::Accept, Changes::Reject, Changes::Show].map(text), ["ac\n", "abc\n", "a[-b-]c\n"]);
}

fn targets(bytes: &[u8]) -> serde_json::Value {
    read::events(bytes, &Options::default()).fields("link", "target")
}

fn links(addresses: &[&str]) -> Vec<u8> {
    odt(
        "",
        &crate::each(addresses.len(), |index| {
            format!("<text:a xlink:href='{}'>a</text:a>", addresses[index])
        }),
    )
}

#[test]
fn the_first_step_up_only_leaves_a_package() {
    let flat = links(&["../a.txt", "../../b", "../c:d", "../", "http://e.com/../f"]);
    assert_eq!(targets(&flat), json!(["../a.txt", "../../b", "../c:d", "../", "http://e.com/../f"]));
    let package = pack::zip(&[("content.xml", &flat)]);
    assert_eq!(targets(&package), json!(["a.txt", "../b", "./c:d", "./", "http://e.com/../f"]));
}

#[test]
fn a_link_names_a_heading_a_frame_or_a_caption() {
    let file = links(&[
        "#2.1. Set%20%C3%9Cp |outline",
        "#1.2020 plans%7Coutline",
        "#Map|graphic",
        "#Table!2|sequence",
        "#a|b",
    ]);
    assert_eq!(targets(&file), json!(["#set-üp", "#2020-plans", "#Map", "#refTable2", "#a|b"]));
    let headings = read::events(&file[..], &Options::default()).fields("link", "heading");
    assert_eq!(headings, json!(["2.1. Set Üp ", "1.2020 plans"]));
}

#[test]
fn frames_and_notes_can_be_linked_to() {
    let file = odt(
        "",
        "<text:p><draw:frame draw:name='Map'/><text:note text:id='n1'><text:note-body/></text:note>\
        <text:note-ref text:ref-name='n1'>1</text:note-ref></text:p>",
    );
    assert_eq!(read::events(&file[..], &Options::default()).fields("bookmark", "name"), json!(["Map", "n1"]));
    assert_eq!(targets(&file), json!(["#n1"]));
}

#[test]
fn a_metafile_gives_way_to_a_picture_that_browsers_show() {
    let cases = [
        (["xlink:href='a.svm'", "xlink:href='a.png'"], "a.png"),
        (["xlink:href='a' draw:mime-type='image/x-emf'", "xlink:href='b'"], "b"),
        (["xlink:href='a.svg'", "xlink:href='a.png'"], "a.svg"),
        (["xlink:href='a.EMF'", "xlink:href='a.wmf'"], "a.EMF"),
    ];
    for ([first, second], expected) in cases {
        let file = odt("", &format!("<draw:frame><draw:image {first}/><draw:image {second}/></draw:frame>"));
        assert_eq!(read::events(&file[..], &Options::default()).fields("image", "source"), json!([expected]));
    }
}

#[cfg(feature = "full")]
#[test]
fn a_style_named_like_a_heading_makes_one() {
    let style = |name| {
        format!("<style:style style:name='{name}' style:family='paragraph' style:default-outline-level=''/>")
    };
    let names = ["Heading_20_2", "Heading 3", "Heading", "Heading_20_2a"];
    let body = names.map(|name| format!("<text:p text:style-name='{name}'>a</text:p>")).concat();
    let file = odt("", &format!("<office:styles>{}</office:styles>{body}", names.map(style).concat()));
    assert_eq!(read::markdown(&file), "## a\n\n### a\n\na\n\na\n");
}

#[test]
fn a_formula_parts_two_words_and_nothing_else() {
    let formula = "<draw:frame><draw:object><math xmlns='http://www.w3.org/1998/Math/MathML'><mi>x</mi></math></draw:object></draw:frame>";
    let body =
        "<text:p>#a#<text:span>b</text:span># c #d#, (#e#<text:line-break/>#f#</text:p><text:p>g</text:p>";
    let file = odt("", &body.replace('#', formula));
    assert_eq!(read::text(&file), "a b c d, (e\nf\ng\n");
    assert_eq!(read::text_with(&file, |options| options.formulas = true), "a b c d, (e\nf\ng\n");
}

#[test]
fn a_control_shows_its_value_as_generated_text() {
    let controls = [
        ("<f:text f:id='c' f:value='old' f:current-value='new'/>", "a new b"),
        ("<f:textarea xml:id='c' f:current-value='v'><text:p>v</text:p></f:textarea>", "a v b"),
        ("<f:checkbox f:id='c' f:label='Post' f:current-state='checked'/>", "a [x] Post b"),
        ("<f:radio f:id='c'/>", "a [ ] b"),
        (
            "<f:listbox f:id='c'><f:option f:label='1' f:current-selected='true'/><f:option f:label='2' f:selected='true'/></f:listbox>",
            "a 1 b",
        ),
        ("<f:textarea f:id='c'><text:p>v</text:p><text:p>w</text:p></f:textarea>", "a v w b"),
        (
            "<f:listbox f:id='c'><f:option f:label='1' f:selected='true'/><f:option f:label='2' f:selected='true'/></f:listbox>",
            "a 1, 2 b",
        ),
        ("<f:password f:id='c' f:value='secret'/>", "ab"),
    ];
    for (control, expected) in controls {
        let forms = format!(
            "<office:forms xmlns:f='urn:oasis:names:tc:opendocument:xmlns:form:1.0'><f:form>{control}</f:form></office:forms>"
        );
        let file = odt("", &format!("{forms}<text:p>a<draw:control draw:control='c'/>b</text:p>"));
        assert_eq!([read::labelled_text(&file), read::text(&file)], [format!("{expected}\n"), "ab\n".into()]);
    }
}

#[test]
fn a_control_that_floats_follows_its_paragraph() {
    let forms = "<office:forms xmlns:f='urn:oasis:names:tc:opendocument:xmlns:form:1.0'><f:form>\
        <f:button f:id='c' f:label='Send'/></f:form></office:forms>";
    let control = "<draw:control draw:control='c' text:anchor-type='paragraph'/>";
    let file = odt("", &format!("{forms}<text:p>{control}{control}Name</text:p><text:p>End</text:p>"));
    #[cfg(feature = "full")]
    assert_eq!(read::markdown(&file), "Name\n\nSend\n\nSend\n\nEnd\n");
    assert_eq!(read::text(&file).split_whitespace().collect::<Vec<_>>(), ["Name", "End"]);
}

#[test]
fn a_form_field_from_word_shows_its_state() {
    let field = |kind, parameters: &[(&str, &str)]| {
        let parameter =
            |(name, value): &(&str, &str)| format!("\n<f:param f:name='{name}' f:value='{value}'/>");
        let parameters: String = parameters.iter().map(parameter).collect();
        format!("<f:fieldmark f:type='vnd.oasis.opendocument.field.{kind}'>{parameters}</f:fieldmark>")
    };
    let fields = [
        field("FORMCHECKBOX", &[("Checkbox_Checked", "true")]),
        field("FORMCHECKBOX", &[]),
        field(
            "FORMDROPDOWN",
            &[("Dropdown_Selected", "1"), ("Dropdown_ListEntry", "tea"), ("Dropdown_ListEntry", "milk")],
        ),
    ];
    let namespace = "xmlns:f='urn:openoffice:names:experimental:ooo-ms-interop:xmlns:field:1.0'";
    let file = odt("", &format!("<text:p {namespace}>{}</text:p>", fields.concat()));
    assert_eq!(read::labelled_text(&file), "[x] [ ] milk\n");
}

#[test]
fn only_the_page_styles_that_are_used_give_headers_and_footers() {
    let master = |name, more| {
        format!(
            "<style:master-page style:name='{name}' {more}><style:header><text:p>{name}</text:p></style:header>\
            <style:footer><text:p>/{name}</text:p></style:footer></style:master-page>"
        )
    };
    let masters = [
        master("Spare", ""),
        master("Standard", ""),
        master("First", "style:next-style-name='Next'"),
        master("Next", ""),
    ];
    let styles = "<style:style style:name='B' style:family='paragraph' style:master-page-name='First'/>\
        <style:style style:name='P' style:family='paragraph' style:parent-style-name='B'/>\
        <style:style style:name='T' style:family='table' style:master-page-name='Spare'/>";
    let text = |body| {
        let file =
            odt(styles, &format!("<office:master-styles>{}</office:master-styles>{body}", masters.concat()));
        read::text_with(&file, |options| options.headers_footers = true).replace('\n', " ")
    };
    assert_eq!(text(""), "Standard /Standard ");
    assert_eq!(
        text("<text:p text:style-name='P'>a</text:p><text:p>b</text:p>"),
        "First Next a b /First /Next "
    );
    assert_eq!(
        text("<text:p>a</text:p><table:table table:style-name='T'/>"),
        "Standard a Spare /Standard /Spare "
    );
}
