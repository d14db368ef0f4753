//! The values of format events' getters, through their JSON form, which calls every one.

use proptest::prelude::*;
use pulldoc::{CalendarDate, DateTime, Options, Period, TimeOfDay};
use pulldoc_tests::read;
use serde_json::{Value, json};

/// The event for a tag, given without its angle brackets, as the child of a format's root.
fn event(format: &str, tag: &str) -> Value {
    let odf = [
        ("office", "office"),
        ("text", "text"),
        ("style", "style"),
        ("table", "table"),
        ("meta", "meta"),
        ("draw", "drawing"),
        ("fo", "xsl-fo-compatible"),
        ("svg", "svg-compatible"),
    ];
    let declarations = odf
        .map(|(prefix, name)| format!("xmlns:{prefix}='urn:oasis:names:tc:opendocument:xmlns:{name}:1.0'"))
        .join(" ");
    let file = match format {
        "odt" => format!(
            "<office:document {declarations} office:mimetype='application/vnd.oasis.opendocument.text'><{tag}/></office:document>"
        ),
        "kword" => format!("<DOC mime='application/x-kword'><{tag}/></DOC>"),
        "abiword" => format!("<abiword><{tag}/></abiword>"),
        "sdxml" => format!("<smashdoc><{tag}/></smashdoc>"),
        _ => format!("<sdldoc><{tag}></sdldoc>"),
    };
    let trace = read::format_events(file.as_bytes(), &Options::default());
    trace.events.get(1).unwrap_or_else(|| panic!("{tag}: {:?}", trace.error)).clone()
}

/// Checks some fields of the event for each tag. A null stands for a field that must be missing.
#[track_caller]
fn check(format: &str, cases: Value) {
    for (tag, fields) in cases.as_object().unwrap() {
        let event = event(format, tag);
        for (name, value) in fields.as_object().unwrap() {
            assert_eq!(&event[name], value, "{name} of <{tag}>");
        }
    }
}

#[test]
fn dates_are_read_from_iso_8601_and_from_unix_time() {
    let shown = |text| DateTime::from_text(text).map(|date| date.to_string());
    for same in [
        "2004-03-02T10:20:30",
        "2024-02-29",
        "-0044-03-15",
        "12:30:00",
        "24:00:00",
        "2018-08-30T13:56:00Z",
        "2004-03-02-05:30",
        "10:20:30.123456789+01:00",
    ] {
        assert_eq!(shown(same).as_deref(), Some(same));
    }
    for (text, date) in [
        (" 2004-03-02T10:20 ", "2004-03-02T10:20:00"),
        ("10:20:30,5", "10:20:30.500"),
        ("0", "1970-01-01T00:00:00Z"),
        ("951868799", "2000-02-29T23:59:59Z"),
        ("4107542400", "2100-03-01T00:00:00Z"),
        ("1570800513.952", "2019-10-11T13:28:33.952Z"),
        ("PT13H05M09S", "13:05:09"),
    ] {
        assert_eq!(shown(text).as_deref(), Some(date));
    }
    for wrong in [
        "",
        "Z",
        "1900-02-29",
        "0000-00-00T00:00:00",
        "2004-03-02T",
        "24:00:01",
        "10:60",
        "1.é",
        "-1",
        "18446744073709551615",
    ] {
        assert_eq!(shown(wrong), None, "{wrong}");
    }
    let parts = DateTime::from_text("2004-03-02T10:20:30.25-01:30").unwrap();
    assert_eq!(parts.date, Some(CalendarDate { year: 2004, month: 3, day: 2 }));
    assert_eq!(parts.time, Some(TimeOfDay { hour: 10, minute: 20, second: 30, nanosecond: 250_000_000 }));
    assert_eq!(parts.utc_offset, Some(-90));
}

#[test]
fn periods_keep_months_and_seconds_apart() {
    let parts = |text| Period::from_text(text).map(|period| (period.months, period.seconds));
    assert_eq!(parts("P1Y2M3DT4H5M6.5S"), Some((14, 273_906.5)));
    assert_eq!(parts("-P1MT1M"), Some((-1, -60.0)));
    for wrong in ["", "P", "PT", "1H", "P1H", "PT1D", "P1", "P-1D", "P1é", "P4000000000Y"] {
        assert_eq!(parts(wrong), None, "{wrong}");
    }
}

#[test]
fn odt_values_have_their_types() {
    check(
        "odt",
        json!({
            "table:table-cell office:value='1234567.89' office:date-value='2004-03-02' office:time-value='PT1M'":
                {"number": 1234567.89, "date": "2004-03-02", "time": {"months": 0, "seconds": 60.0}},
            "table:table-cell office:value='inf'": {"number": null},
            "style:text-properties fo:font-size='120%' style:font-size-asian='1pc' fo:font-weight='bold' style:font-weight-complex='300'":
                {"font_size_latin": {"percent": 120.0}, "font_size_asian": 12.0, "font_weight_latin": 700, "font_weight_complex": 300},
            "style:text-properties style:text-position='super 58%'": {"baseline_shift": "super", "shifted_size": 58.0},
            "style:text-properties style:text-position='-33%'": {"baseline_shift": -33.0, "shifted_size": null},
            "style:text-properties fo:background-color='transparent' style:text-underline-color='#12AB56'":
                {"background": "transparent", "text_underline_color": "#12ab56"},
            "style:text-properties style:text-emphasize='disc below' style:text-rotation-angle='100grad'":
                {"emphasis_mark": "disc", "emphasis_position": "below", "text_rotation_angle": 90.0},
            "style:paragraph-properties fo:keep-with-next='always' fo:margin-left='1in' fo:border-top='none' style:shadow='#808080 2pt -3pt'": {
                "keep_with_next": "always", "left_margin": 72.0, "right_margin": null,
                "top_border": {"width": 0.0, "style": "none"}, "shadow": {"color": "#808080", "x": 2.0, "y": -3.0},
            },
            "style:table-cell-properties style:border-line-width='1pt 2pt 3pt' style:cell-protect='formula-hidden protected'":
                {"border_line_width": {"inner": 1.0, "gap": 2.0, "outer": 3.0}, "cell_protect": "protected_and_formula_hidden"},
            "style:table-column-properties style:rel-column-width='2500*'": {"width_share": 2500},
            "style:graphic-properties fo:clip='rect(1pt, auto, 3pt 1in)' style:mirror='vertical horizontal-on-odd' svg:stroke-opacity='0.5'": {
                "clip": {"top": 1.0, "right": 0.0, "bottom": 3.0, "left": 72.0},
                "mirror": ["vertical", "horizontal_on_odd"], "stroke_opacity": 50.0,
            },
            "style:background-image style:position='center bottom'": {"horizontal_position": "center", "vertical_position": "bottom"},
            "draw:frame style:rel-width='50%' style:rel-height='scale'": {"rel_width": 50.0, "rel_height": "scale"},
            "text:user-defined office:date-value='2004-03-02'": {"date": "2004-03-02"},
        }),
    );
}

#[test]
fn kword_values_have_their_types() {
    check(
        "kword",
        json!({
            "FRAME bkRed='18' bkGreen='171' bkBlue='86' tRed='0' tGreen='0' tBlue='255' bkStyle='11'":
                {"background": "#12ab56", "border_colors": [null, null, "#0000ff", null], "fill_pattern": "cross"},
            "COLOR red='-1' green='-1' blue='-1'": {"color": null},
            "COUNTER start='c'": {"start_value": 3},
            "COUNTER start=''": {"start_value": 1},
            "SHADOW text-shadow='#12AB56 3pt 1pt'": {"shadow": {"color": "#12ab56", "x": 3.0, "y": 1.0}},
            "SHADOW text-shadow='none'": {"shadow": null},
            "KEY year='2004' month='3' day='2' hour='10' minute='20' second='30' msec='7'": {"modified_at": "2004-03-02T10:20:30.007"},
            "TIME hour='9' minute='5' second='0'": {"date_time": "09:05:00"},
            "PAPER format='28'": {"format": "tabloid"},
            "FIELD subtype='18'": {"kind": "subject"},
        }),
    );
}

#[test]
fn abiword_values_have_their_types() {
    check(
        "abiword",
        json!({
            "pagesize width='8.5' height='11' units='inch'": {"page_width": 612.0, "page_height": 792.0, "unit": "inch"},
            "section props='columns:3; column-gap:0.25in' num_columns='2'": {"columns": 3, "column_gap": 18.0},
            "r time-started='86400'": {"started_at": "1970-01-02T00:00:00Z"},
            "p props='widows:1; line-height:14pt+; tabstops:1in/R1, 2in; widows:2; odd:1'": {"formatting": {
                "widows": 2, "line_height": {"at_least": 14.0},
                "tab_stops": [{"position": 72.0, "kind": "right", "leader": "dot"}, {"position": 144.0, "kind": "left", "leader": "none"}],
            }},
            "p props='line-height:1.5'": {"formatting": {"line_height": {"multiple": 1.5}}},
            "p props='line-height:1pi'": {"formatting": {"line_height": {"exactly": 12.0}}},
            "table props='table-column-props:1in/0.5in/'": {"formatting": {"column_widths": [72.0, 36.0]}},
            "annotate props='annotation-date:12-22-2011'": {"formatting": {"annotation_date": "2011-12-22"}},
        }),
    );
}

#[test]
fn sdl_values_have_their_types() {
    let column = |width, grow, shrink, may_overhang| json!({"width": width, "grow": grow, "shrink": shrink, "may_overhang": may_overhang});
    check(
        "sdl",
        json!({
            "formstyle colw='1 +20,5  80,0,5' colj='D l'": {
                "columns": [column(1, 0, 0, false), column(20, 5, 5, true), column(80, 0, 5, false)],
                "column_alignments": ["numeric", "left"],
            },
            "formstyle colw='1 x 3'": {"columns": [column(1, 0, 0, false)]},
            "headstyle f-margin='-2' headw='3750' color='RGB:1212/abab/5656' justify='NUMERIC-JUSTIFY'":
                {"first_indent": -2, "width_percent": 37.5, "text_color": "#12ab56", "justification": "numeric"},
            "spc name='[bull  ]'": {"character": "•"},
            "sdldoc timestmp='Sun Dec 20 00:32:11 2026'": {"built_at": "2026-12-20T00:32:11"},
            "sdldoc timestmp='Sun 20 Dec 2026, 00:32'": {"built_at": "2026-12-20T00:32:00"},
            "sdldoc timestmp='spring'": {"built_at": null},
        }),
    );
}

#[test]
fn sdxml_values_have_their_types() {
    check(
        "sdxml",
        json!({
            "td border-top='1.5pt #12AB56 double' border-left='1' border-right='0'": {
                "top_border": {"width": 1.5, "style": "double", "color": "#12ab56"},
                "left_border": {"width": 0.75, "style": "solid"}, "right_border": {"width": 0.0, "style": "none"},
            },
            "image width='31.50%'": {"width_percent": 31.5},
            "inline-file created='1570800513.952'": {"created_seconds": 1570800513.952, "created_at": "2019-10-11T13:28:33.952Z"},
        }),
    );
}

#[test]
fn a_missing_attribute_gives_its_default() {
    check(
        "odt",
        json!({"text:notes-configuration": {"start_value": 1}, "style:tab-stop": {"alignment": "left"}}),
    );
    check(
        "kword",
        json!({"PAPER": {"footnote_line_width": 2.0}, "STYLE": {"outline": false}, "COUNTER": {"numbering": "none"}}),
    );
    check("abiword", json!({"s": {"followed_by": "Normal"}}));
    check(
        "sdl",
        json!({
            "cp": {"layout": "dynamic"},
            "id": {"level": 1},
            "headstyle pointsz='12'": {"set_width": 12, "border": "none", "position": "center", "left_indent": 0},
        }),
    );
    check(
        "sdxml",
        json!({"paragraph": {"level": 0}, "heading": {"level": null}, "table": {"is_numbered": true}, "formula": {"is_numbered": false}}),
    );
}

#[test]
fn a_deprecated_getter_keeps_its_field() {
    check(
        "odt",
        json!({
            "style:paragraph-properties fo:line-height='150%' fo:margin-left='1in' fo:margin-top='50%'":
                {"line_height": "150%", "margin_left": 72.0, "margin_top": null},
            "style:tab-stop": {"kind": null},
        }),
    );
    check("kword", json!({"COUNTER start='c' align='2'": {"start": "c", "align": 2}}));
}

proptest! {
    #![proptest_config(super::seeded(256))]

    #[test]
    fn no_value_makes_a_getter_panic(value in "(rect\\(|P|Dec |[-+]|99999|[0-9]{1,4}|[TZYMSe:.,/%* é#)]|pt|rad){0,12}") {
        let _ = DateTime::from_text(&value).map(|date| date.to_string());
        let _ = Period::from_text(&value);
        let all = |names: &str| names.split(' ').map(|name| format!(" {name}='{value}'")).collect::<String>();
        event("odt", &format!("style:graphic-properties{}", all("fo:clip style:shadow style:mirror style:border-line-width")));
        event("odt", &format!("style:text-properties{}", all("style:text-position style:text-rotation-angle")));
        event("kword", &format!("KEY{}", all("year month day hour minute second msec")));
        event("abiword", &format!("p props='tabstops:{value}; line-height:{value}; annotation-date:{value}'"));
        event("sdl", &format!("formstyle{}", all("colw color")));
        event("sdl", &format!("sdldoc{}", all("timestmp")));
    }
}
