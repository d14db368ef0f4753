//! What the HTML page makes of layout.

use pulldoc::Options;
use pulldoc::write::Html;
use pulldoc_tests::generate::{abiword, odt};
use pulldoc_tests::{pack, read};

use crate::{html_body as body, odt_style};

fn styled_paragraph(properties: &str, content: &str) -> String {
    body(&odt(
        &odt_style("paragraph", "P", properties),
        &format!("<text:p text:style-name='P'>{content}</text:p>"),
    ))
}

#[test]
fn indents_shrink_with_the_screen_and_leave_room_for_the_text() {
    assert_eq!(
        styled_paragraph("fo:margin-left='36pt' fo:margin-right='9pt' fo:text-indent='-50pt'", "a"),
        "<p style=\"margin-inline-start:calc(36*var(--pt));margin-inline-end:calc(9*var(--pt));text-indent:calc(-36*var(--pt))\">a</p>\n"
    );
    assert_eq!(
        styled_paragraph("fo:margin-left='900pt' fo:margin-right='50pt'", "a"),
        "<p style=\"margin-inline-start:calc(320*var(--pt))\">a</p>\n"
    );
    assert_eq!(styled_paragraph("fo:margin-left='-20pt' fo:margin-right='-20pt'", "a"), "<p>a</p>\n");
}

#[test]
fn a_list_is_indented_only_by_what_it_has_beyond_the_usual() {
    let list = |indent| {
        let styles = odt_style("paragraph", "P", &format!("fo:margin-left='{indent}pt'"));
        body(&odt(
            &styles,
            "<text:list><text:list-item><text:p text:style-name='P'>a</text:p></text:list-item></text:list>",
        ))
    };
    assert!(!list(36).contains("style"));
    assert!(
        list(56).starts_with("<ul style=\"margin-inline-start:calc(20*var(--pt))\">\n<li><p>a"),
        "{}",
        list(56)
    );
}

#[test]
fn neighbours_with_the_same_box_share_it_and_an_empty_one_can_be_a_rule() {
    let style = odt_style("paragraph", "P", "fo:border='1pt solid #ff0000' fo:background-color='#000080'");
    let css = "style=\"border:1px solid #ff0000;background:#000080;color:#fff\"";
    assert_eq!(
        body(&odt(&style, &"<text:p text:style-name='P'>a</text:p>".repeat(2))),
        format!("<p class=\"boxed\" {css}>a</p>\n<p class=\"boxed joined\" {css}>a</p>\n")
    );
    assert_eq!(
        styled_paragraph("fo:border-bottom='1pt dotted #000000'", ""),
        "<p class=\"rule\" style=\"border-bottom:1px dotted\"></p>\n"
    );
}

#[test]
fn the_lines_of_a_listing_are_close_and_keep_their_blank_lines() {
    let code = "<p props='font-family:Courier'>a</p>";
    let line = "<p class=\"mono line\">a</p>\n";
    assert_eq!(
        body(&abiword(&format!("<p/>{code}<p/><p/>{code}<p/>"))),
        format!("{line}<div class=\"gap\"></div>\n{line}")
    );
}

#[test]
fn right_to_left_text_is_flush_with_the_side_that_libreoffice_draws() {
    for (properties, side) in [
        ("fo:text-align='end' style:writing-mode='rl-tb'", "right"),
        ("fo:text-align='start' style:writing-mode='rl-tb'", "left"),
        ("fo:text-align='end'", "right"),
    ] {
        assert_eq!(
            styled_paragraph(properties, "شط"),
            format!("<p dir=\"rtl\" style=\"text-align:{side}\">شط</p>\n")
        );
    }
}

#[test]
fn a_table_has_its_own_widths_and_borders_or_else_a_grid() {
    let styles = [
        odt_style("table", "T", "style:width='241pt' table:align='center'"),
        odt_style("table-column", "A", "style:column-width='1in'"),
        odt_style("table-column", "B", "style:column-width='3in'"),
        odt_style("table-cell", "C", "fo:border-bottom='2pt double #000000' style:vertical-align='middle'"),
    ];
    let table = "<table:table table:style-name='T'><table:table-column table:style-name='A'/><table:table-column table:style-name='B'/>\
        <table:table-row><table:table-cell/><table:table-cell table:style-name='C'/></table:table-row></table:table>";
    let file = odt(&styles.concat(), table);
    assert_eq!(
        body(&file),
        "<div class=\"table\"><table style=\"margin-inline:auto;width:50%\">\n<colgroup><col style=\"width:25%\"><col style=\"width:75%\"></colgroup>\n\
         <tr><td></td><td style=\"border-bottom:3px double;vertical-align:middle\"></td></tr>\n</table></div>\n"
    );
    let mut page = String::new();
    read::write(&file, &Options::default(), Html::new(&mut page)).unwrap();
    assert!(page.contains("<main>\n<table>\n<tr><td></td><td></td></tr>\n</table>\n"));
}

#[test]
fn tab_stops_make_columns_blanks_and_the_end_of_a_line() {
    let with_stops = |stops: &[&str], content: &str| {
        let stops: String = stops.iter().map(|stop| format!("<style:tab-stop {stop}/>")).collect();
        let style = format!(
            "<style:style style:name='P' style:family='paragraph'><style:paragraph-properties><style:tab-stops>{stops}\
             </style:tab-stops></style:paragraph-properties></style:style>"
        );
        body(&odt(
            &style,
            &format!("<text:p text:style-name='P'>{}</text:p>", content.replace('\t', "<text:tab/>")),
        ))
    };
    let (left, right) = ("style:position='90pt'", "style:position='480pt' style:type='right'");
    assert_eq!(
        with_stops(&[left], "a\tb\tc"),
        "<p><span class=\"column\" style=\"min-width:calc(90*var(--pt))\">a\t</span>b\tc</p>\n"
    );
    assert_eq!(
        with_stops(&[right], "<text:a xlink:href='u'>a\t1</text:a>!"),
        "<p><a href=\"u\">a<span class=\"line-end\">\t1</span></a>!</p>\n"
    );
    assert_eq!(
        with_stops(&[right, "style:position='240pt' style:type='center'"], "\tx\t(1)<text:line-break/>y"),
        "<p style=\"text-align:center\">x<span class=\"line-end\">\t(1)</span><br>y</p>\n"
    );
    assert_eq!(
        with_stops(&["style:position='90pt' style:leader-style='solid'"], "\t"),
        "<p><span class=\"blank\">\t</span></p>\n"
    );
}

/// The markup of a picture, without its address.
fn picture(bytes: &[u8], properties: &str, frame: &str) -> String {
    let frame = format!(
        "<text:p><draw:frame draw:style-name='G' {frame}><draw:image xlink:href='a'/></draw:frame></text:p>"
    );
    let page = body(&pack::zip(&[
        ("content.xml", &odt(&odt_style("graphic", "G", properties), &frame)),
        ("a", bytes),
    ]));
    let (before, rest) = page.split_once(" src=\"").unwrap();
    [before, rest.split_once('"').unwrap().1].concat()
}

/// The start of a PNG of 96 by 48 pixels, with these chunks after its header.
fn png(chunks: &[u8]) -> Vec<u8> {
    [b"\x89PNG\r\n\x1A\n\0\0\0\x0DIHDR\0\0\0\x60\0\0\0\x30.........", chunks].concat()
}

#[test]
fn a_picture_is_cropped_at_its_natural_size() {
    // Each of these is 72 by 36 points but for the last two, whose pixels are twice as large.
    let gif = b"GIF89a\x60\0\x30\0".to_vec();
    let bmp = [&b"BM"[..], &[0; 16], b"\x60\0\0\0\xD0\xFF\xFF\xFF", &[0; 20]].concat();
    let jpeg =
        b"\xFF\xD8\xFF\xE0\0\x10JFIF\0\x01\x01\x01\0\x30\0\x30\0\0\xFF\xC0\0\x0B\x08\0\x30\0\x60".to_vec();
    let coarse = png(b"\0\0\0\x09pHYs\0\0\x07\x62\0\0\x07\x62\x01....");
    for (bytes, scale) in [(png(b""), 1), (gif, 1), (bmp, 1), (jpeg, 2), (coarse, 2)] {
        let clip = format!("fo:clip='rect({}pt, {}pt, 0pt, {0}pt)'", 18 * scale, 36 * scale);
        let found = picture(&bytes, &clip, "svg:width='30pt' svg:height='30pt'");
        let expected = "<p><span style=\"overflow:hidden;width:40px;aspect-ratio:40/40\"><img class=\"cropped\" \
            style=\"left:-100%;top:-100%;width:400%;height:200%\" alt=\"\" width=\"40\"></span></p>\n";
        assert_eq!(found.replace(".0%", "%").replace(".1%", "%").replace(".2%", "%"), expected);
    }
}

#[test]
fn a_crop_that_does_not_fit_its_picture_is_not_made() {
    for clip in ["rect(0pt, 80pt, 0pt, 0pt)", "rect(30pt, 0pt, 0pt, 0pt)"] {
        let found = picture(&png(b""), &format!("fo:clip='{clip}'"), "svg:width='30pt' svg:height='30pt'");
        assert_eq!(found, "<p><img alt=\"\" width=\"40\"></p>\n");
    }
}

#[test]
fn a_floating_picture_is_at_its_side() {
    for (properties, x, class) in [
        ("style:horizontal-pos='center'", 0, "apart centered"),
        ("style:wrap='none'", 190, "apart centered"),
        ("style:wrap='none'", 380, "apart right"),
        ("style:wrap='parallel'", 0, "beside left"),
        ("style:wrap='dynamic' style:horizontal-pos='right'", 0, "beside"),
    ] {
        let found = picture(
            &png(b""),
            properties,
            &format!("text:anchor-type='paragraph' svg:x='{x}pt' svg:width='99pt'"),
        );
        assert_eq!(found, format!("<p><img class=\"{class}\" alt=\"\" width=\"132\"></p>\n"));
    }
}

#[test]
fn a_frame_in_the_line_is_placed_by_its_paragraph_and_drawn_only_if_the_document_draws_it() {
    let frame = "<draw:frame text:anchor-type='as-char' svg:width='75pt'><draw:text-box><text:p>a</text:p></draw:text-box></draw:frame>";
    assert_eq!(
        styled_paragraph("fo:text-align='center'", frame),
        "<aside class=\"bare\" style=\"width:100px;margin-inline:auto\">\n<p>a</p>\n</aside>\n"
    );
}

#[test]
fn a_label_is_text_unless_it_is_only_a_number() {
    let list = |affixes: &str, content: &str| {
        let style = format!(
            "<text:list-style style:name='L'><text:list-level-style-number text:level='1' style:num-format='1' {affixes}/></text:list-style>"
        );
        body(&odt(
            &style,
            &format!("<text:list text:style-name='L'><text:list-item>{content}</text:list-item></text:list>"),
        ))
    };
    let article = "style:num-prefix='Art &lt;'";
    assert_eq!(
        list(article, "<text:p/><text:p>a</text:p>"),
        "<ul>\n<li class=\"unmarked\"><p><span class=\"label\">Art &lt;1 </span>a</p>\n</li>\n</ul>\n"
    );
    assert_eq!(
        list(article, "<text:p/>"),
        "<ul>\n<li class=\"unmarked\"><span class=\"label apart\">Art &lt;1 </span></li>\n</ul>\n"
    );
    assert_eq!(
        list("style:num-suffix=')'", "<text:p>a</text:p>"),
        "<ol>\n<li data-label=\"1)\"><p>a</p>\n</li>\n</ol>\n"
    );
}

#[test]
fn the_head_has_the_author_and_the_date() {
    let metadata =
        "<metadata><m key='dc.creator'>A \"B\"</m><m key='dc.date'>2015</m><m key='other'>c</m></metadata>";
    let page = read::html(format!("<abiword>{metadata}<section><p>a</p></section></abiword>").as_bytes());
    let expected = "</title>\n<meta name=\"author\" content=\"A &quot;B&quot;\">\n<meta name=\"dcterms.created\" content=\"2015\">\n<style>";
    assert!(page.contains(expected), "{page}");
}
