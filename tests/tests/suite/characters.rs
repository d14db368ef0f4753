//! What a style does to the characters themselves.

use pulldoc::Options;
use pulldoc_tests::generate::{abiword, odt};
use pulldoc_tests::read;

/// One paragraph, in whose text `[` and `]` enclose a span with these properties.
fn spanned(properties: &str, text: &str) -> Vec<u8> {
    let fonts = "<style:font-face style:name='Wingdings2' svg:font-family='Wingdings'/>";
    let style = format!(
        "<style:style style:name='T' style:family='text'><style:text-properties {properties}/></style:style>"
    );
    let text = text.replace('[', "<text:span text:style-name='T'>").replace(']', "</text:span>");
    odt(&(fonts.to_owned() + &style), &format!("<text:p>{text}</text:p>"))
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "needs `symbols`")]
fn a_symbol_font_gives_the_characters_that_it_draws() {
    let cases = [
        ("fo:font-family='Symbol'", "5 [\u{F06D}m \u{F0B1} \u{F0FF}]\u{F06D}", "5 μm ± \u{F0FF}\u{F06D}\n"),
        ("style:font-name='Wingdings2'", "[\u{F04A}\u{F0FE}]", "☺☑\n"),
        ("fo:font-family=\"'Wingdings 2'\"", "[\u{F052}]", "☑\n"),
        ("fo:font-family='StarSymbol'", "[\u{E52F}]", "✓\n"),
        ("fo:font-family='Segoe UI Symbol'", "[\u{F06D}]", "\u{F06D}\n"),
    ];
    for (font, text, expected) in cases {
        for inline_tags in [true, false] {
            assert_eq!(
                read::text_with(&spanned(font, text), |options| options.inline_tags = inline_tags),
                expected
            );
        }
    }
    assert_eq!(read::text(&abiword("<p><c props='font-family:Dingbats'>\u{F034}</c></p>")), "✔\n");
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "needs `symbols`")]
fn a_bullet_is_drawn_in_the_font_of_its_level_or_of_its_style() {
    let level = |number, more, child| {
        format!(
            "<text:list-level-style-bullet text:level='{number}' text:bullet-char='\u{F0A7}' {more}>{child}\
            </text:list-level-style-bullet>"
        )
    };
    let font = |name| format!("<style:text-properties fo:font-family='{name}'/>");
    let styles = format!(
        "<style:style style:name='S' style:family='text'>{}</style:style><text:list-style style:name='L'>{}{}{}</text:list-style>",
        font("Symbol"),
        level(1, "text:style-name='S'", String::new()),
        level(2, "text:style-name='S'", font("Wingdings")),
        level(3, "", String::new()),
    );
    let body = "<text:list text:style-name='L'><text:list-item><text:p>a</text:p>".repeat(3)
        + &"</text:list-item></text:list>".repeat(3);
    assert_eq!(read::labelled_text(&odt(&styles, &body)), "♣ a\n  ▪ a\n    • a\n");
}

#[test]
#[cfg_attr(not(feature = "full"), ignore = "needs `symbols`")]
fn a_span_inherits_its_font_from_a_style_that_is_defined_after_its_own() {
    let child = |name| {
        format!("<style:style style:name='{name}' style:family='text' style:parent-style-name='Greek'/>")
    };
    let parent = "<style:style style:name='Greek' style:family='text'><style:text-properties fo:font-family='Symbol'/></style:style>";
    let styles = format!("<office:styles>{}{}{parent}</office:styles>", child("T1"), child("T2"));
    let document =
        odt("", &format!("{styles}<text:p><text:span text:style-name='T2'>\u{F061}</text:span></text:p>"));
    assert_eq!(read::text_with(&document, |options| options.inline_tags = false), "α\n");
}

#[cfg(feature = "full")]
#[test]
fn weight_and_slant_go_by_script() {
    let markdown = |properties| read::markdown(&spanned(properties, "[a 重要 です, b שלום עולם]"));
    assert_eq!(markdown("style:font-weight-asian='bold'"), "a **重要 です,** b שלום עולם\n");
    assert_eq!(markdown("style:font-style-complex='italic'"), "a 重要 です, b *שלום עולם*\n");
    assert_eq!(
        markdown("fo:font-weight='bold' style:font-weight-asian='normal'"),
        "**a** 重要 です, **b שלום עולם**\n"
    );
    assert_eq!(markdown("fo:font-weight='bold'"), "**a 重要 です, b שלום עולם**\n");
}

#[test]
fn the_runs_of_a_script_do_not_depend_on_how_the_input_is_cut() {
    let document = spanned("style:font-weight-asian='bold'", "[重要 (です) a 潮<text:line-break/>潮 ]");
    let whole = read::events(&document[..], &Options::default());
    assert_eq!(crate::styled(&whole, "is_bold"), ["重要 (です) ", "潮", "潮"]);
    assert_eq!(read::events(read::Trickle::new(&document, &[1]), &Options::default()), whole);
}

#[cfg(feature = "full")]
#[test]
fn only_html_shows_capitals() {
    let odt = spanned("fo:text-transform='uppercase'", "[aBc]");
    for document in [odt, abiword("<p><c props='text-transform:uppercase'>aBc</c></p>")] {
        assert_eq!([read::text(&document), read::markdown(&document)], ["aBc\n", "aBc\n"]);
        assert!(
            read::html(&document).contains("<p><span style=\"text-transform:uppercase;\">aBc</span></p>")
        );
    }
}

#[test]
fn a_font_size_in_percent_is_taken_of_the_inherited_size_or_of_12_points() {
    let style = |name, family, size| {
        let properties = format!("<style:text-properties fo:font-size='{size}'/>");
        format!("<style:style style:name='{name}' style:family='{family}'>{properties}</style:style>")
    };
    let span = "<text:span text:style-name='T'>a<text:span text:style-name='T'>b</text:span></text:span>";
    let odt = pulldoc_tests::generate::odt(
        &(style("P", "paragraph", "10pt") + &style("T", "text", "150%")),
        &format!("<text:p text:style-name='P'>{span}</text:p><text:p>{span}</text:p>"),
    );
    let abiword = pulldoc_tests::generate::abiword(
        "<p props='font-size:10pt'><c props='font-size:150%'>a</c></p><p><c props='font-size:50%'>a</c></p>",
    );
    let sdxml = b"<smashdoc><document><ordered-sections><paragraph><latest><p><font size='200%'>a</font></p></latest>\
        </paragraph></ordered-sections></document></smashdoc>";
    for (file, expected) in
        [(&odt[..], &[15.0, 22.5, 18.0, 27.0][..]), (&abiword, &[15.0, 6.0]), (sdxml, &[24.0])]
    {
        let trace = pulldoc_tests::read::events(file, &pulldoc::Options::default());
        let sizes: Vec<_> =
            trace.named("run").iter().map(|run| run["style"]["size"].as_f64().unwrap()).collect();
        assert_eq!(sizes, expected);
    }
}
