//! Layout and pages in document events. `read::check_layout` shows for most other tests that they change nothing else.

use pulldoc::Options;
use pulldoc_tests::read::{self, Trace};
use pulldoc_tests::samples;
use serde_json::{Value, json};

use crate::each;

const NAMESPACES: &str = "xmlns:office='urn:oasis:names:tc:opendocument:xmlns:office:1.0' \
    xmlns:text='urn:oasis:names:tc:opendocument:xmlns:text:1.0' \
    xmlns:style='urn:oasis:names:tc:opendocument:xmlns:style:1.0' \
    xmlns:table='urn:oasis:names:tc:opendocument:xmlns:table:1.0' \
    xmlns:draw='urn:oasis:names:tc:opendocument:xmlns:drawing:1.0' \
    xmlns:config='urn:oasis:names:tc:opendocument:xmlns:config:1.0' \
    xmlns:fo='urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0' \
    xmlns:svg='urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0' xmlns:xlink='http://www.w3.org/1999/xlink'";

/// Rounds to a hundredth, and writes whole numbers without a fraction.
fn rounded(value: Value) -> Value {
    match value {
        Value::Number(number) => match (number.as_f64().unwrap() * 100.0).round() / 100.0 {
            whole if whole.fract() == 0.0 && whole.abs() < 1e15 => json!(whole as i64),
            number => json!(number),
        },
        Value::Array(items) => items.into_iter().map(rounded).collect(),
        Value::Object(fields) => fields.into_iter().map(|(name, value)| (name, rounded(value))).collect(),
        other => other,
    }
}

fn events(file: &str) -> Trace {
    let mut options = Options::default();
    read::check_layout(file.as_bytes(), &options);
    options.layout = true;
    let trace = read::events(file.as_bytes(), &options);
    assert_eq!(trace.error, None);
    Trace { events: trace.events.into_iter().map(rounded).collect(), ..trace }
}

/// The layout of each event with this name.
fn layouts(trace: &Trace, name: &str) -> Value {
    let layout = |event: &Value| match event.clone() {
        Value::Object(mut fields) if name.ends_with("_layout") => {
            fields.remove("event");
            fields.into()
        }
        event => event.get("layout").cloned().unwrap_or(json!({})),
    };
    trace.named(name).into_iter().map(layout).collect()
}

/// The text, with each new page and each page's width in brackets.
fn pages(trace: &Trace) -> String {
    let shown = |event: &Value| match event["event"].as_str().unwrap() {
        "text" => event["text"].as_str().unwrap().into(),
        "new_page" => format!("[{} {}]", event["number"], event["cause"].as_str().unwrap()),
        "page_layout" => format!("[{}]", event["width"]),
        _ => String::new(),
    };
    trace.events.iter().map(shown).collect()
}

/// A flat file. `head` has what precedes the body, and `body` may start with attributes of `office:text` and a `>`.
fn odt(head: &str, body: &str) -> Trace {
    let end = if body.starts_with('<') { ">" } else { "" };
    events(&format!(
        "<office:document {NAMESPACES} office:mimetype='application/vnd.oasis.opendocument.text'>{head}\
         <office:body><office:text {end}{body}</office:text></office:body></office:document>"
    ))
}

/// A style with one element of properties, whose attributes may be followed by a `>` and its children.
fn style(family: &str, attributes: &str, properties: &str) -> String {
    let end = if properties.contains('>') { "" } else { ">" };
    format!(
        "<style:style style:family='{family}' {attributes}><style:{family}-properties {properties}{end}\
         </style:{family}-properties></style:style>"
    )
}

fn styles(common: &[String], automatic: &[String]) -> String {
    format!(
        "<office:styles>{}</office:styles><office:automatic-styles>{}</office:automatic-styles>",
        common.concat(),
        automatic.concat()
    )
}

fn solid(width: f64, color: &str) -> Value {
    rounded(json!({"width": width, "style": "solid", "color": color}))
}

#[test]
fn layout_comes_only_when_it_is_asked_for() {
    for (name, bytes) in samples::all() {
        read::check_layout(&bytes, &Options::everything());
        let mut words = Options::words();
        words.layout = true;
        for options in [Options::everything(), words] {
            let trace = read::events(&bytes[..], &options);
            assert_eq!(trace.clone().without_layout(), trace, "{name}");
        }
    }
}

#[test]
fn stray_content_in_what_is_read_only_for_layout_stays_out() {
    let stray = "x<text:p>x</text:p><text:span>x</text:span>x";
    let head = format!(
        "<office:styles><style:style style:name='G' style:family='graphic'>{stray}</style:style>{}<style:page-layout>{stray}</style:page-layout>\
         <text:list-style><text:list-level-style-number>{stray}</text:list-level-style-number></text:list-style></office:styles>\
         <office:master-styles>{stray}</office:master-styles>",
        style(
            "paragraph",
            "style:name='P'",
            &format!(">{stray}<style:tab-stops>{stray}</style:tab-stops>{stray}")
        ),
    );
    let trace = odt(&head, "<text:p>a</text:p>");
    assert_eq!((pages(&trace).as_str(), trace.named("warning").len()), ("a", 0));
}

#[test]
fn an_odt_paragraph_inherits_each_property_separately() {
    let common = [
        style(
            "paragraph",
            "style:name='Child' style:parent-style-name='Base'",
            "fo:margin-left='50%' fo:border-top='none'",
        ),
        style(
            "paragraph",
            "style:name='Base'",
            "fo:margin-left='1in' fo:margin='2pt' fo:text-indent='-9pt' fo:line-height='115%' fo:keep-with-next='always' \
             fo:border='1pt solid #102030' fo:background-color='#ffff00'><style:tab-stops>\
             <style:tab-stop style:position='2in' style:type='right' style:leader-style='dotted'/>\
             <style:tab-stop style:position='3in' style:type='char'/></style:tab-stops>",
        ),
    ];
    let automatic = [style(
        "paragraph",
        "style:name='P1' style:parent-style-name='Child'",
        "fo:margin='100%' fo:margin-top='6pt' style:line-height-at-least='14pt' fo:keep-with-next='auto' fo:border='none' \
         fo:background-color='transparent'><style:tab-stops/>",
    )];
    let trace = odt(
        &styles(&common, &automatic),
        "<text:p text:style-name='Child'/><text:p text:style-name='P1'/><text:p/>",
    );
    let border = solid(1.0, "#102030");
    let expected = json!([
        {
            "margins": {"top": 2, "right": 2, "bottom": 2, "left": 36},
            "borders": {"right": border, "bottom": border, "left": border},
            "background": "#ffff00", "first_line_indent": -9, "line_spacing": {"percent": 115},
            "are_tabs_from_indent": true, "keeps_with_next": true,
            "tab_stops": [{"position": 144, "alignment": "right", "leader": "."}, {"position": 216, "alignment": "decimal"}],
        },
        {"margins": {"top": 6, "right": 2, "bottom": 2, "left": 36}, "first_line_indent": -9, "line_spacing": {"at_least": 14}},
        {},
    ]);
    assert_eq!(layouts(&trace, "paragraph"), expected);
}

#[test]
fn an_odt_setting_says_what_tab_stops_are_measured_from() {
    let settings = "<office:settings><config:config-item-set><config:config-item config:name='TabsRelativeToIndent'>false\
                    </config:config-item></config:config-item-set></office:settings>";
    let stops = each(100, |index| format!("<style:tab-stop style:position='{index}pt'/>"));
    let tabs =
        style("paragraph", "style:name='Tabs'", &format!("><style:tab-stops>{stops}</style:tab-stops>"));
    let trace = odt(&(settings.to_owned() + &styles(&[tabs], &[])), "<text:p text:style-name='Tabs'/>");
    let layout = &layouts(&trace, "paragraph")[0];
    assert_eq!(
        (layout.get("are_tabs_from_indent"), layout["tab_stops"].as_array().unwrap().len()),
        (None, 64)
    );
}

#[test]
fn an_odt_list_indents_its_paragraphs_unless_their_style_says_otherwise() {
    let level = |element: &str, properties: &str| {
        format!(
            "<text:{element} text:level='1' style:num-format='1'><style:list-level-properties {properties}\
             </style:list-level-properties></text:{element}>"
        )
    };
    let aligned = "text:list-level-position-and-space-mode='label-alignment'>\
                   <style:list-level-label-alignment fo:margin-left='40pt' fo:text-indent='-10pt'/>";
    let added = "text:space-before='20pt' text:min-label-width='5pt'>";
    let common = [
        style("paragraph", "style:name='Title'", ""),
        style("paragraph", "style:name='Body'", "fo:margin-left='7pt'"),
        style("paragraph", "style:name='Listed' style:list-style-name='New'", "fo:margin-left='8pt'"),
        format!(
            "<text:list-style style:name='New'>{}</text:list-style>",
            level("list-level-style-number", aligned)
        ),
        format!(
            "<text:list-style style:name='Old'>{}</text:list-style>",
            level("list-level-style-number", added)
        ),
        format!("<text:outline-style>{}</text:outline-style>", level("outline-level-style", aligned)),
    ];
    let automatic =
        [style("paragraph", "style:name='P1' style:parent-style-name='Body'", "fo:margin-left='9pt'")];
    let item = |names: &[&str]| {
        format!(
            "<text:list-item>{}</text:list-item>",
            each(names.len(), |at| format!("<text:p text:style-name='{}'/>", names[at]))
        )
    };
    let body = format!(
        "<text:h text:outline-level='1'/><text:p text:style-name='Title'/>\
         <text:list text:style-name='New'>{}{}{}</text:list>\
         <text:list text:style-name='Old'>{}</text:list>",
        item(&["Body", "Body"]),
        item(&["Listed"]),
        item(&["P1"]),
        item(&["Body", "Body"]),
    );
    let trace = odt(&styles(&common, &automatic), &body);
    let indents = |[left, first]: [i32; 2]| json!({"margins": {"left": left}, "first_line_indent": first});
    assert_eq!(layouts(&trace, "heading"), json!([indents([40, -10]), {}]));
    assert_eq!(
        layouts(&trace, "paragraph"),
        json!([[40, -10], [40, 0], [8, -10], [9, -10], [32, -5], [32, 0]].map(indents))
    );
}

fn odt_pages(body: &str) -> Trace {
    let page = |name: &str, width: u32| {
        format!(
            "<style:page-layout style:name='{name}'><style:page-layout-properties fo:page-width='{width}pt' \
             fo:page-height='800pt' fo:margin='1in'><style:columns fo:column-count='2' fo:column-gap='9pt'/>\
             </style:page-layout-properties></style:page-layout>"
        )
    };
    let automatic = [
        page("Usual", 500),
        page("Wide", 700),
        style("paragraph", "style:name='Before'", "fo:break-before='page'"),
        style("paragraph", "style:name='After'", "fo:break-after='page'"),
        style("paragraph", "style:name='Column'", "fo:break-before='column'"),
        style("paragraph", "style:name='Cover' style:master-page-name='Cover'", ""),
        style("table", "style:name='T'", "fo:break-before='page'"),
    ];
    let masters = "<office:master-styles>\
        <style:master-page style:name='Cover' style:page-layout-name='Wide' style:next-style-name='Standard'/>\
        <style:master-page style:name='Standard' style:page-layout-name='Usual'>\
        <style:header><text:p>head</text:p></style:header></style:master-page></office:master-styles>";
    odt(&(styles(&[], &automatic) + masters), body)
}

#[test]
fn odt_styles_start_pages_and_choose_their_layout() {
    let body = ["Before", "After", "Before", "Column", "Cover", "After", "", "After"];
    let trace =
        odt_pages(&each(body.len(), |at| format!("<text:p text:style-name='{}'>{at}</text:p>", body[at])));
    assert_eq!(pages(&trace), "[500]01[2 style_break]23[3 style_break][700]45[4 style_break][500]67");
    let margins = json!({"top": 72, "right": 72, "bottom": 72, "left": 72});
    assert_eq!(
        layouts(&trace, "page_layout")[0],
        json!({"width": 500, "height": 800, "margins": margins, "columns": 2, "column_gap": 9})
    );
    assert_eq!(layouts(&trace, "paragraph")[3], json!({"break_before": "column"}));
    assert_eq!(pages(&odt_pages("<text:p text:style-name='Cover'>a</text:p>")), "[700]a");
}

#[test]
fn each_odt_page_is_counted_once() {
    let soft = "<text:soft-page-break/>";
    let row = |first: &str, second: &str| {
        format!(
            "<table:table-row><table:table-cell><text:p>{first}</text:p></table:table-cell>\
             <table:table-cell><text:p text:style-name='Before'>{second}</text:p></table:table-cell></table:table-row>"
        )
    };
    let frame = format!(
        "<draw:frame><draw:text-box><text:p text:style-name='Before'>{soft}</text:p></draw:text-box></draw:frame>"
    );
    let body = format!(
        "text:use-soft-page-breaks='true'><text:p>{frame}a{soft}b</text:p><text:p text:style-name='Before'>{soft}c</text:p>\
         <table:table table:style-name='T'>{}{soft}{}</table:table><text:p>{frame}</text:p>",
        row(&format!("d{soft}e"), &format!("f{soft}g{soft}h")),
        row("i", "j"),
    );
    let trace = odt_pages(&body);
    assert_eq!(
        pages(&trace),
        "[500]a[2 soft_break]b[3 style_break]c[4 style_break]d[5 soft_break]efg[6 soft_break]h[7 soft_break]ij"
    );
    assert_eq!(trace.fields("frame_layout", "page"), json!([1, 7]));

    // Word stores soft breaks between paragraphs, and ahead of forced ones too.
    let body = format!(
        "<text:p>{soft}a</text:p>{soft}<text:p text:style-name='Before'>b</text:p>{soft}<text:p>c</text:p>"
    );
    assert_eq!(pages(&odt_pages(&body)), "[500]a[2 style_break]b[3 soft_break]c");
    for (content, expected) in
        [("", "[500]a[2 style_break]b"), (&frame, "[500]a[2 style_break][3 soft_break]b")]
    {
        let body = format!(
            "<text:p>a</text:p><text:p text:style-name='Before'>{content}</text:p>{soft}<text:p>b</text:p>"
        );
        assert_eq!(pages(&odt_pages(&body)), expected);
    }
}

#[test]
fn odt_frames_pictures_and_shapes_have_their_places() {
    let common = [style(
        "graphic",
        "style:name='Frame'",
        "style:wrap='run-through' style:run-through='background' style:horizontal-pos='center' style:vertical-rel='page' \
         fo:padding-left='3pt'",
    )];
    let automatic = [
        style(
            "graphic",
            "style:name='fr1' style:parent-style-name='Frame'",
            "style:horizontal-pos='from-left' fo:border-left='2pt double #000080'",
        ),
        style(
            "graphic",
            "style:name='fr2'",
            "fo:clip='rect(1pt, 2pt, 3pt, 4pt)' style:wrap='none' style:vertical-pos='top'",
        ),
    ];
    let body = "<draw:frame draw:style-name='fr1' text:anchor-type='page' text:anchor-page-number='1' svg:x='10pt' svg:y='20pt' \
        svg:width='1in' draw:z-index='2'><draw:text-box fo:min-height='30pt'><text:p>\
        <draw:frame draw:style-name='fr2' text:anchor-type='as-char' text:anchor-page-number='1' svg:width='5pt' svg:height='6pt' \
        style:rel-width='100%'><draw:image xlink:href='a.png'/></draw:frame></text:p></draw:text-box></draw:frame>\
        <text:p><draw:g text:anchor-type='char'><draw:line svg:x1='9pt' svg:x2='4pt' svg:y1='1pt' svg:y2='3pt'/></draw:g></text:p>";
    let trace = odt(&styles(&common, &automatic), body);
    let expected = json!([
        {
            "width": 72, "min_height": 30, "borders": {"left": {"width": 2, "style": "double", "color": "#000080"}},
            "padding": {"left": 3}, "anchor": "page", "page": 1, "x": 10, "y": 20, "vertical_origin": "page",
            "wrap": "behind", "z_index": 2,
        },
        {"width": 5, "height": 2, "anchor": "character", "x": 4, "y": 1},
    ]);
    assert_eq!(layouts(&trace, "frame_layout"), expected);
    let picture = json!([{
        "width": 5, "relative_width": 100, "height": 6, "anchor": "inline", "vertical_alignment": "top",
        "wrap": "top_and_bottom", "crop": {"top": 1, "right": 2, "bottom": 3, "left": 4},
    }]);
    assert_eq!(layouts(&trace, "image"), picture);
}

#[test]
fn an_odt_shape_inherits_each_attribute_of_its_fill_outline_and_layer() {
    let common = [style(
        "graphic",
        "style:name='G'",
        "draw:stroke='solid' svg:stroke-width='2pt' svg:stroke-color='#ff0000' draw:fill='none' draw:fill-color='#00ff00' \
         style:wrap='none' style:run-through='background'",
    )];
    let automatic = [
        style(
            "graphic",
            "style:name='A' style:parent-style-name='G'",
            "svg:stroke-width='5pt' draw:fill='solid' style:wrap='run-through'",
        ),
        style(
            "graphic",
            "style:name='B' style:parent-style-name='G'",
            "fo:border='none' fo:background-color='#0000ff'",
        ),
    ];
    let body = "<draw:rect draw:style-name='A'/><draw:rect draw:style-name='B'/>\
        <draw:g draw:style-name='G' draw:z-index='4'><draw:rect draw:transform='rotate (0.5) translate (1pt 2pt)'/></draw:g>";
    let line = solid(5.0, "#ff0000");
    let expected = json!([
        {"borders": {"top": line, "right": line, "bottom": line, "left": line}, "background": "#00ff00", "wrap": "behind"},
        {"background": "#0000ff", "wrap": "top_and_bottom"},
        {"x": 1, "y": 2, "wrap": "top_and_bottom", "z_index": 4},
    ]);
    assert_eq!(layouts(&odt(&styles(&common, &automatic), body), "frame_layout"), expected);
}

#[test]
fn an_odt_page_is_known_ahead_of_its_frames_and_hidden_text_starts_none() {
    let frame =
        "<draw:frame text:anchor-type='page'><draw:text-box><text:p>a</text:p></draw:text-box></draw:frame>";
    assert_eq!(pages(&odt_pages(frame)), "[500]a");
    let row = "<table:table-row><table:table-cell><text:p/></table:table-cell></table:table-row>";
    assert_eq!(
        pages(&odt_pages(&format!("<table:table>{row}<text:soft-page-break/>{row}</table:table>"))),
        "[500][2 soft_break]"
    );
    let hidden = "<abiword><section><p>a<c props='display:none'><pbr/></c><c revision='-1'><pbr/></c></p></section></abiword>";
    let trace = read::events(hidden.as_bytes(), &read::with_layout(Options::everything()));
    assert_eq!((trace.named("page_break").len(), trace.named("new_page").len()), (2, 0));
}

#[test]
fn odt_tables_and_sections_have_their_widths() {
    let automatic = [
        style("table", "style:name='T'", "style:width='200pt' style:rel-width='50%' table:align='center'"),
        style("table-column", "style:name='T'", "style:column-width='50pt' style:rel-column-width='100*'"),
        style("table-column", "style:name='B'", "style:column-width='100pt' style:rel-column-width='200*'"),
        style("table-row", "style:name='T'", "style:min-row-height='12pt' fo:keep-together='always'"),
        style(
            "table-cell",
            "style:name='T'",
            "fo:border-bottom='0.5pt solid #000000' style:vertical-align='middle'",
        ),
        style(
            "section",
            "style:name='T'",
            "fo:margin-left='4pt'><style:columns fo:column-count='3'><style:column fo:end-indent='1pt'/>\
             <style:column fo:start-indent='2pt' fo:end-indent='9pt'/></style:columns>",
        ),
    ];
    let body = "<text:section text:style-name='T'><table:table table:style-name='T'><table:table-columns>\
        <table:table-column table:style-name='T' table:number-columns-repeated='2'/></table:table-columns>\
        <table:table-column table:style-name='B'/><table:table-header-rows><table:table-row table:style-name='T'>\
        <table:table-cell table:style-name='T'/></table:table-row></table:table-header-rows></table:table></text:section>";
    let trace = odt(&styles(&[], &automatic), body);
    let names = [
        "section",
        "table",
        "table_layout",
        "column_layout",
        "column_layout",
        "column_layout",
        "row",
        "cell",
    ];
    assert_eq!(trace.events.iter().map(|event| &event["event"]).take(8).collect::<Vec<_>>(), names);
    assert_eq!(layouts(&trace, "section"), json!([{"margins": {"left": 4}, "columns": 3, "column_gap": 3}]));
    assert_eq!(
        layouts(&trace, "table_layout"),
        json!([{"width": 200, "relative_width": 50, "horizontal_alignment": "center"}])
    );
    assert_eq!(trace.fields("column_layout", "width"), json!([50, 50, 100]));
    assert_eq!(trace.fields("column_layout", "relative_width"), json!([25, 25, 50]));
    assert_eq!(layouts(&trace, "row"), json!([{"min_height": 12, "keeps_together": true}]));
    assert_eq!(
        layouts(&trace, "cell"),
        json!([{"borders": {"bottom": solid(0.5, "#000000")}, "vertical_alignment": "middle"}])
    );

    let endless =
        "<table:table><table:table-column table:number-columns-repeated='4000000000'/></table:table>";
    assert_eq!(odt("", endless).named("column_layout").len(), 1000);
}

fn kword(attributes: &str, framesets: &str, styles: &str) -> Trace {
    events(&format!(
        "<DOC mime='application/x-kword' syntaxVersion='3'><PAPER width='500' height='800' {attributes}>\
         <PAPERBORDERS left='1' top='2' right='3' bottom='4'/></PAPER><ATTRIBUTES processing='0'/>\
         <FRAMESETS>{framesets}</FRAMESETS><STYLES>{styles}</STYLES></DOC>"
    ))
}

fn kword_text(layouts: &[&str]) -> String {
    let paragraphs = each(layouts.len(), |at| {
        format!("<PARAGRAPH><TEXT>{at}</TEXT><LAYOUT>{}</LAYOUT></PARAGRAPH>", layouts[at])
    });
    format!("<FRAMESET name='Main'><FRAME left='0' top='0' right='500' bottom='800'/>{paragraphs}</FRAMESET>")
}

#[test]
fn a_kword_paragraph_takes_its_styles_layout_unless_kword_saved_its_own() {
    let own = "<NAME value='Quote'/><OFFSETS before='5'/><LINESPACING type='multiple' spacingvalue='1.5'/>\
               <TABULATOR type='2' ptpos='90' filling='1'/><LEFTBORDER width='2' style='2' red='255' green='0' blue='0'/>";
    let text = kword_text(&[own, "<NAME value='Quote'/><FLOW align='left'/>"]);
    let trace = kword(
        "",
        &text,
        "<STYLE><NAME value='Quote'/><INDENTS left='30' first='-6'/><TABULATOR ptpos='10'/></STYLE>",
    );
    let expected = json!([
        {
            "margins": {"top": 5, "right": 0, "bottom": 0, "left": 30},
            "borders": {"left": {"width": 2, "style": "dotted", "color": "#ff0000"}},
            "first_line_indent": -6, "line_spacing": {"percent": 150},
            "tab_stops": [{"position": 90, "alignment": "right", "leader": "."}],
        },
        {},
    ]);
    assert_eq!(layouts(&trace, "paragraph"), expected);
    let margins = json!({"top": 2, "right": 3, "bottom": 4, "left": 1});
    assert_eq!(
        layouts(&trace, "page_layout"),
        json!([{"width": 500, "height": 800, "margins": margins, "columns": 1}])
    );
}

#[test]
fn a_kword_break_starts_a_page_only_after_text_in_one_column() {
    let (before, after) =
        ("<PAGEBREAKING hardFrameBreak='true'/>", "<PAGEBREAKING hardFrameBreakAfter='true'/>");
    let text = kword_text(&[before, after, before, before]);
    assert_eq!(pages(&kword("", &text, "")), "[500]01[2 typed_break]2[3 typed_break]3");
    let in_columns = kword("columns='2'", &text, "");
    assert_eq!(pages(&in_columns), "[500]0123");
    assert_eq!(layouts(&in_columns, "paragraph")[1], json!({"break_after": "column"}));
}

#[test]
fn a_kword_page_of_1998_is_in_millimetres() {
    let trace = events("<DOC mime='application/x-kword'><PAPER width='127' height='254'/></DOC>");
    assert_eq!(layouts(&trace, "page_layout"), json!([{"width": 360, "height": 720, "columns": 1}]));
}

#[test]
fn kword_frames_and_tables_are_placed_on_their_pages() {
    let cell = |row: u32, column: u32, columns: u32, [left, right]: [u32; 2]| {
        format!(
            "<FRAMESET grpMgr='T' row='{row}' col='{column}' cols='{columns}'><FRAME left='{left}' right='{right}' \
             top='{}' bottom='1700' bWidth='1' bRed='0' bGreen='0' bBlue='255'/></FRAMESET>",
            1650 + 20 * row
        )
    };
    // The first frame follows its text, and the cells are out of order.
    let framesets = [
        kword_text(&[""]),
        "<FRAMESET name='Box'><PARAGRAPH><TEXT>box</TEXT></PARAGRAPH>\
         <FRAME left='10' right='40' top='900' bottom='950' runaround='1' runaroundSide='left'/>\
         <FRAME left='11' right='40' top='1600' bottom='1610'/></FRAMESET>"
            .into(),
        cell(1, 1, 1, [60, 130]),
        cell(0, 0, 2, [20, 130]),
        cell(1, 0, 1, [20, 60]),
    ];
    let trace = kword("", &framesets.concat(), "");
    let on_page = |mut fields: Value| {
        let common = [("anchor", "page"), ("horizontal_origin", "page"), ("vertical_origin", "page")];
        common.into_iter().for_each(|(name, value)| fields[name] = value.into());
        fields
    };
    let frames = [
        json!({"width": 30, "height": 50, "page": 2, "x": 10, "y": 100, "wrap": "left"}),
        json!({"width": 29, "height": 10, "page": 3, "x": 11, "y": 0}),
    ];
    assert_eq!(layouts(&trace, "frame_layout"), json!(frames.map(on_page)));
    assert_eq!(
        layouts(&trace, "table_layout"),
        json!([on_page(json!({"width": 110, "page": 3, "x": 20, "y": 50}))])
    );
    assert_eq!(layouts(&trace, "column_layout"), json!([{"width": 40}, {"width": 70}]));
    assert_eq!(layouts(&trace, "cell")[0], json!({"borders": {"bottom": solid(1.0, "#0000ff")}}));
}

#[test]
fn the_main_text_of_a_kword_page_layout_has_its_boxes() {
    let file = format!(
        "<DOC mime='application/x-kword'><ATTRIBUTES processing='1'/><FRAMESETS>{}</FRAMESETS></DOC>",
        kword_text(&[""])
    );
    assert_eq!(events(&file).fields("frame_layout", "width"), json!([500]));
}

#[test]
fn abiword_pages_and_paragraphs_have_its_defaults() {
    let trace = events(
        "<abiword><styles><s name='Deep' basedon='Block Text' props='line-height:14pt+; tabstops:1in/C2,2in/B0,3in'/></styles>\
         <pagesize pagetype='Letter' orientation='landscape'/><section props='columns:2; page-margin-top:0.5in'>\
         <p style='Deep' props='margin-right:0.25; bot-style:2; shading-foreground-color:00ff00'>a<pbr/>b</p></section>\
         <section type='footer'><p>c<pbr/></p></section><section><p style='Heading 1'>d</p></section></abiword>",
    );
    assert_eq!(pages(&trace), "[792]a[2 typed_break]b[792]d");
    let margins = json!({"top": 36, "right": 72, "bottom": 72, "left": 72});
    assert_eq!(
        layouts(&trace, "page_layout")[0],
        json!({"width": 792, "height": 612, "margins": margins, "columns": 2, "column_gap": 18})
    );
    let expected = json!([{
        "margins": {"right": 18, "bottom": 6, "left": 72}, "borders": {"bottom": {"width": 0.72, "style": "dotted"}},
        "background": "#00ff00", "line_spacing": {"at_least": 14},
        "tab_stops": [{"position": 72, "alignment": "center", "leader": "-"}, {"position": 216, "alignment": "left"}],
    }]);
    assert_eq!(layouts(&trace, "paragraph"), expected);
    assert_eq!(
        layouts(&trace, "heading"),
        json!([{"margins": {"top": 22, "bottom": 3}, "keeps_with_next": true}])
    );
}

#[test]
fn an_abiword_style_of_lists_or_contents_indents_without_being_stored() {
    let trace = events(
        "<abiword><section><p style='Bullet List'/><p style='Contents 2'/><p style='5'/></section></abiword>",
    );
    let indents = |left: u32| json!({"margins": {"left": left}, "first_line_indent": -21.6});
    assert_eq!(layouts(&trace, "paragraph"), json!([indents(36), indents(72), {}]));
}

#[test]
fn a_narrow_abiword_table_takes_no_columns_from_one_with_the_same_widths() {
    let table = |end: u32| {
        format!("<table props='table-column-props:1in/2in/3in/'><cell props='right-attach:{end}'/></table>")
    };
    let trace = events(&format!("<abiword><section>{}{}</section></abiword>", table(1), table(3)));
    assert_eq!(layouts(&trace, "table_layout")[1], json!({"width": 432}));
}

const NO_BORDERS: &str = "top-style:0; right-style:0; bot-style:0; left-style:0";

#[test]
fn abiword_frames_use_the_position_that_they_name() {
    let frame = |to: &str| {
        format!(
            "<frame props='{NO_BORDERS}; {to}; xpos:1pt; ypos:2pt; frame-page-xpos:3pt; frame-page-ypos:4pt; frame-width:1in'/>"
        )
    };
    let frames =
        frame("wrap-mode:wrapped-to-left") + &frame("position-to:page-above-text; frame-pref-page:2");
    let trace = events(&format!(
        "<abiword><section><p><image dataid='a' props='width:9pt; cropl:2pt'/></p>{frames}</section></abiword>"
    ));
    let expected = json!([
        {"width": 72, "anchor": "paragraph", "x": 1, "y": 2, "horizontal_origin": "paragraph", "vertical_origin": "paragraph", "wrap": "left"},
        {"width": 72, "anchor": "page", "page": 3, "x": 3, "y": 4, "horizontal_origin": "page", "vertical_origin": "page", "wrap": "in_front"},
    ]);
    assert_eq!(layouts(&trace, "frame_layout"), expected);
    assert_eq!(layouts(&trace, "image"), json!([{"width": 9, "anchor": "inline", "crop": {"left": 2}}]));
}

#[test]
fn an_abiword_table_has_the_columns_that_it_uses_in_any_order_of_cells() {
    let first = format!(
        "<cell props='left-attach:0; right-attach:1; {NO_BORDERS}; top-style:1; top-thickness:2pt; top-color:ff0000'/>"
    );
    let second = format!("<cell props='left-attach:1; right-attach:2; {NO_BORDERS}; vert-align:100'/>");
    for cells in [first.clone() + &second, second.clone() + &first] {
        let trace = events(&format!(
            "<abiword><section><table props='table-column-props:1in/2in/1in/2in/'>{cells}</table></section></abiword>"
        ));
        assert_eq!(layouts(&trace, "table_layout"), json!([{"width": 216}]));
        assert_eq!(layouts(&trace, "column_layout"), json!([{"width": 72}, {"width": 144}]));
        assert_eq!(
            layouts(&trace, "cell"),
            json!([{"borders": {"top": solid(2.0, "#ff0000")}}, {"vertical_alignment": "bottom"}])
        );
    }
}

fn sdl(toss: &str, page: &str) -> Trace {
    events(&format!(
        "<sdldoc><vstruct><toss>{toss}</toss></vstruct><virpage id='a'>{page}</virpage></sdldoc>"
    ))
}

#[test]
fn sdl_side_margins_add_up_and_vertical_ones_take_the_greatest() {
    let toss = "<formstyle class='list' ssi='MARKED' l-margin='2' t-margin='3' colw='1 99,0,98' colj='d l'>\
        <frmtstyle class='text' ssi='OUTER' l-margin='4' r-margin='1' t-margin='2' b-margin='5' f-margin='-1'>\
        <frmtstyle class='text' ssi='P' l-margin='3' t-margin='1' b-margin='1' border='left-border'>";
    let page = "<block ssi='OUTER'><p ssi='P'>a</p><p ssi='P'>b</p></block><block><p>c</p></block>\
        <form class='list' ssi='MARKED'><fdata><block id='m' class='item'><p>*</p></block><block id='t' class='item'><p>d</p></block>\
        </fdata><fstyle ncols='2'><frowvec cells='m t'></fstyle></form>";
    let trace = sdl(toss, page);
    let inner = |top: u32| {
        json!({
            "margins": {"top": {"lines": top}, "right": {"characters": 1}, "bottom": {"lines": 1}, "left": {"characters": 7}},
            "borders": {"left": {"width": 0.75, "style": "solid"}}, "first_line_indent": {"characters": -1},
        })
    };
    let item = json!({"margins": {"top": {"lines": 3}, "left": {"characters": 2}}});
    assert_eq!(
        layouts(&trace, "paragraph"),
        json!([inner(2), inner(1), {"margins": {"top": {"lines": 5}}}, item])
    );
    let columns = json!([{"relative_width": 1, "horizontal_alignment": "decimal"}, {"relative_width": 99, "horizontal_alignment": "left"}]);
    assert_eq!(layouts(&trace, "column_layout"), columns);
}

#[test]
fn an_sdl_table_and_its_cells_combine_the_styles_of_their_nested_forms() {
    let toss = "<formstyle class='table' ssi='ALL' border='top-border' l-margin='3'>\
        <formstyle class='table' ssi='GRID' colw='20,5 40' colj='r'><formstyle class='cell' ssi='RULE' border='bottom-border'>\
        <formstyle class='cell' ssi='ENTRY' l-margin='1' vjust='bottom-vjust'>";
    let cell = |id: usize| {
        format!(
            "<form id='c{id}' class='cell' ssi='RULE'><fdata><block id='b{id}' class='cell' ssi='ENTRY'><p>x</p></block></fdata>\
             <fstyle><frowvec cells='b{id}'></fstyle></form>"
        )
    };
    let page = format!(
        "<form class='table' ssi='ALL'><fdata><form id='g' class='table' ssi='GRID'><fdata>{}</fdata>\
         <fstyle ncols='3'><frowvec cells='c0 c1 c2'></fstyle></form></fdata><fstyle><frowvec cells='g'></fstyle></form>",
        each(3, cell)
    );
    let trace = sdl(toss, &page);
    let line = json!({"width": 0.75, "style": "solid"});
    assert_eq!(
        layouts(&trace, "table_layout"),
        json!([{"margins": {"left": {"characters": 3}}, "borders": {"top": line}}])
    );
    let columns = json!([{"relative_width": 20, "horizontal_alignment": "right"}, {"relative_width": 40}, {"relative_width": 40}]);
    assert_eq!(layouts(&trace, "column_layout"), columns);
    let cell = json!({"borders": {"bottom": line}, "padding": {"left": {"characters": 1}}, "vertical_alignment": "bottom"});
    assert_eq!(layouts(&trace, "cell"), json!([cell, cell, cell]));
    assert_eq!(layouts(&trace, "paragraph"), json!([{}, {}, {}]));
}

#[test]
fn an_sdl_picture_floats_in_a_head_that_text_wraps_around() {
    let toss = "<headstyle class='head' ssi='LEFT' orient='left-orient' flow='wrap'><grphstyle class='figure' r-margin='2'>";
    let picture = "<snref><refitem rid='g' class='figure'></refitem></snref>";
    let trace = sdl(
        toss,
        &format!(
            "<snb><graphic id='g' xid='a.pm'></snb><block><p><head ssi='LEFT'>{picture}</head>a{picture}</p></block>"
        ),
    );
    let margins = json!({"right": {"characters": 2}});
    let expected = json!([
        {"margins": margins, "anchor": "paragraph", "horizontal_alignment": "left", "wrap": "right"},
        {"margins": margins, "anchor": "inline"},
    ]);
    assert_eq!(layouts(&trace, "image"), expected);
}

#[test]
fn sdxml_widths_and_indents_stay_relative() {
    let trace = events(
        "<smashdoc><document><paragraph indent='2'>a</paragraph><pagebreak/><ul indent='1'><li>b</li></ul>\
         <table width='80.0%' alignment='center' border-color='#0000ff'><latest><caption>c</caption>\
         <column_width>x<p>x</p><item>30</item><item>70</item></column_width><tr min-height='1in'>\
         <td border-top='1' border-left='0' border-right='1.5pt #ff0000 dashed' vertical-align='middle'/></tr></latest></table>\
         <image width='31%'>a.png</image></document></smashdoc>",
    );
    assert_eq!(pages(&trace), "a[2 typed_break]bc");
    assert_eq!(
        layouts(&trace, "paragraph"),
        json!([{"margins": {"left": {"levels": 2}}}, {"margins": {"left": {"levels": 1}}}, {}])
    );
    assert_eq!(
        layouts(&trace, "table_layout"),
        json!([{"relative_width": 80, "horizontal_alignment": "center"}])
    );
    assert_eq!(trace.fields("column_layout", "relative_width"), json!([30, 70]));
    assert_eq!(layouts(&trace, "row"), json!([{"min_height": 72}]));
    let borders = json!({"top": solid(0.75, "#0000ff"), "right": {"width": 1.5, "style": "dashed", "color": "#ff0000"}});
    assert_eq!(layouts(&trace, "cell"), json!([{"borders": borders, "vertical_alignment": "middle"}]));
    assert_eq!(layouts(&trace, "image"), json!([{"relative_width": 31, "anchor": "inline"}]));
}

#[test]
fn a_size_that_overflows_is_still_a_number() {
    let trace = kword(
        "",
        &(kword_text(&[""])
            + "<FRAMESET><FRAME left='-3e38' right='3e38' top='3e38' bottom='0'/></FRAMESET>"),
        "",
    );
    assert!(trace.fields("frame_layout", "width")[0].as_f64().unwrap() > 3e38);
}
