use pulldoc::Format;
use pulldoc_tests::generate::{abiword, odt};
use pulldoc_tests::{read, samples};

use crate::html_body as body;

#[test]
fn a_page_is_semantic_and_its_notes_link_both_ways() {
    let page = read::html(samples::LIBREOFFICE_ODT);
    let parts = [
        "<html lang=\"en-GB\">",
        "<title>Reading the tides</title>",
        "<h1 id=\"reading-the-tides\"",
        "<strong>dry </strong>",
        "<em>six hours</em>",
        "<a id=\"note-ref-1\" href=\"#note-1\"",
        "<li id=\"note-1\"",
        "href=\"#note-ref-1\"",
        "<ol>\n<li><p",
        "<td colspan=\"2\">",
    ];
    for part in parts {
        assert!(page.contains(part), "{part} in {page}");
    }
}

#[test]
fn every_sample_is_balanced_and_its_internal_links_work() {
    for (name, bytes) in samples::all() {
        let page = read::html(&bytes);
        let mut open = Vec::new();
        let after_head = page.split_once("</head>").unwrap().1;
        for tag in after_head.split('<').skip(1).map(|tag| tag.split([' ', '>']).next().unwrap()) {
            match tag.strip_prefix('/') {
                Some(closed) => assert_eq!(open.pop().unwrap_or("html"), closed, "{name}"),
                None => {
                    open.extend(Some(tag).filter(|tag| !["br", "col", "hr", "img", "input"].contains(tag)))
                }
            }
        }
        assert!(open.is_empty(), "{name}");
        for target in page
            .split("href=\"#")
            .skip(1)
            .map(|rest| rest.split('"').next().unwrap())
            .filter(|&target| target != "NOWHERE")
        {
            assert!(page.contains(&format!("id=\"{target}\"")), "{name}: #{target}");
        }
    }
}

#[test]
fn a_volume_gets_a_list_of_contents() {
    let page = read::html(samples::of(samples::EVERYTHING, Format::Sdl));
    let expected = "<li><a href=\"#ONE\">First page</a><ul>\n<li><a href=\"#TWO\">Second page</a></li>\n<li><a href=\"#THREE\">Third page</a></li></ul></li></ul>";
    assert!(page.contains(expected), "{page}");
}

#[test]
fn stored_pictures_are_embedded_and_no_other_is_loaded() {
    assert!(
        body(samples::of(samples::EVERYTHING, Format::Abiword))
            .contains("<img src=\"data:image/png;base64,iVBOR")
    );
    let outside = odt(
        "",
        "<text:p><draw:frame><draw:image xlink:href='//localhost/a.png'/><svg:title>a \"b\"</svg:title></draw:frame></text:p>",
    );
    assert_eq!(body(&outside), "<p><img alt=\"a &quot;b&quot;\"></p>\n");
}

#[test]
fn a_link_that_could_run_something_is_defused() {
    let targets = [
        "javascript:a",
        " JaVaScRiPt:a",
        "java&#9;script:a",
        "java&#10;script:a",
        "java%73cript:a",
        "%01javascript:a",
        "javascript&amp;colon;a",
        "javascript&amp;#58a",
        "R&amp;D&amp;#x3A;a",
        "data:text/html,a",
        "vbscript:a",
    ];
    for target in targets {
        let document = abiword(&format!("<p><a href='{target}'>a</a></p>"));
        assert_eq!(
            (body(&document).as_str(), read::markdown(&document).as_str()),
            ("<p><a>a</a></p>\n", "a\n"),
            "{target}"
        );
    }
    assert_eq!(
        body(&abiword("<p><a href='a\"b?c=d&amp;e:f'>a</a></p>")),
        "<p><a href=\"a&quot;b?c=d&amp;e:f\">a</a></p>\n"
    );
}

#[test]
fn an_ampersand_alone_does_not_defuse_a_link() {
    let document = abiword("<p><a href='R&amp;D &amp; more.odt'>a</a></p>");
    assert_eq!(body(&document), "<p><a href=\"R&amp;D &amp; more.odt\">a</a></p>\n");
    assert_eq!(read::markdown(&document), "[a](R\\&D%20\\&%20more.odt)\n");
}

#[test]
fn text_stays_text() {
    let document =
        abiword("<p props='lang:en\"x; font-family:a}b'><bookmark name='\">'/>&lt;script>&#x9B;2J&#x7F;</p>");
    assert_eq!(body(&document), "<p><span id=\"&quot;&gt;\"></span>&lt;script&gt;2J</p>\n");
    assert_eq!(read::text(&document), "<script>2J\n");
}

#[test]
fn mathml_is_limited_to_what_is_listed() {
    let math = "<math xmlns='http://www.w3.org/1998/Math/MathML'><mi href='javascript:a' mathvariant='bold'>a</mi><script>b</script></math>";
    let document = format!("<smashdoc><formula>{math}</formula></smashdoc>");
    assert_eq!(
        body(document.as_bytes()),
        "<p><math display=\"block\"><mi mathvariant=\"bold\">a</mi><mrow>b</mrow></math></p>\n"
    );
}

#[test]
fn direction_alignment_and_legible_colours_are_kept() {
    let document = abiword(
        "<p props='text-align:center'>שלום</p><p><c props='color:aa0000'>a</c><c props='color:ffffff'>b</c></p>",
    );
    assert_eq!(
        body(&document),
        "<p dir=\"rtl\" style=\"text-align:center\">שלום</p>\n<p><span style=\"color:#aa0000;\">a</span>b</p>\n"
    );
}

#[test]
fn every_alignment_but_the_default_is_kept() {
    let html = |alignment| body(&abiword(&format!("<p props='text-align:{alignment}'>a</p>")));
    for alignment in ["center", "justify", "right"] {
        assert_eq!(html(alignment), format!("<p style=\"text-align:{alignment}\">a</p>\n"));
    }
    assert_eq!(html("end"), html("right"));
    assert_eq!([html("left"), html("start")], ["<p>a</p>\n"; 2]);
}

#[test]
fn what_lies_outside_the_main_flow_has_an_element_of_its_own() {
    let file = "<abiword><section type='header'><p>h</p></section><section type='footer'><p>f</p></section>\
        <section><p>a<annotate props='annotation-author:me;annotation-date:today'><p>c</p></annotate></p></section></abiword>";
    let mut page = String::new();
    read::write(file.as_bytes(), &pulldoc::Options::everything(), pulldoc::write::Html::new(&mut page))
        .unwrap();
    assert_eq!(
        page.split_once("<main>\n").unwrap().1.split_once("</main>").unwrap().0,
        "<header>\n<p>h</p>\n</header>\n<footer>\n<p>f</p>\n</footer>\n<p>a</p>\n\
        <aside class=\"comment\"><cite>me, today</cite>\n<p>c</p>\n</aside>\n"
    );
}

#[test]
fn a_link_reaches_the_heading_that_has_its_place_or_else_its_title() {
    let headings = [
        (1, "Client"),
        (2, "Usage"),
        (1, "Server"),
        (2, "Usage"),
        (1, "3. Index "),
        (1, "C++"),
        (1, "C#"),
        (1, "?"),
    ];
    let headings = headings
        .map(|(level, title)| format!("<text:h text:outline-level='{level}'>{title}</text:h>"))
        .concat();
    let cases = [
        ("2.1.Usage", "usage-1"),
        ("1.1.Usage", "usage"),
        ("7.Server", "server"),
        ("2.Renamed", "server"),
        ("3. Index", "3-index"),
        ("9.Gone", "gone"),
        ("C#", "c-1"),
        ("?", "heading"),
        ("server!", "server"),
    ];
    for (heading, id) in cases {
        let link = format!("<text:p><text:a xlink:href='#{heading}|outline'>a</text:a></text:p>");
        for content in [format!("{link}{headings}"), format!("{headings}{link}")] {
            assert!(body(&odt("", &content)).contains(&format!("<a href=\"#{id}\">")), "{heading}");
        }
    }
}

#[test]
fn no_id_occurs_twice_and_none_is_lost() {
    let content = "<text:section text:name='empty'/><text:h>a</text:h>\
        <text:p><text:bookmark text:name='a'/><text:bookmark text:name='note-1'/><text:a xlink:href='#note-1'>b</text:a></text:p>";
    let expected = "<h1 id=\"a\"><span id=\"empty\"></span>a</h1>\n<p><span id=\"note-1_\"></span><a href=\"#note-1_\">b</a></p>\n";
    assert_eq!(body(&odt("", content)), expected);
}

#[test]
fn a_heading_leaves_its_list_and_takes_the_label() {
    let level = |level| {
        format!(
            "<text:list-level-style-number text:level='{level}' style:num-format='1' style:num-suffix='.' text:display-levels='2'/>"
        )
    };
    let styles = format!("<text:list-style style:name='L'>{}{}</text:list-style>", level(1), level(2));
    let content = "<text:list text:style-name='L'><text:list-item><text:p>a</text:p></text:list-item>\
        <text:list-item><text:list><text:list-item><text:h>b</text:h><text:p>c</text:p></text:list-item>\
        <text:list-item><text:p>d</text:p></text:list-item></text:list></text:list-item></text:list>";
    let expected = "<ol>\n<li><p>a</p>\n</li>\n</ol>\n<h1 id=\"b\">1.1. b</h1>\n<p>c</p>\n\
        <ul>\n<li class=\"unmarked\"><p><span class=\"label\">1.2. </span>d</p>\n</li>\n</ul>\n";
    assert_eq!(body(&odt(&styles, content)), expected);
}

#[test]
fn a_floating_picture_stands_above_its_text_or_beside_it() {
    let picture = "<draw:frame text:anchor-type='char'><draw:image xlink:href='p'/></draw:frame>";
    let expected = "<p><img class=\"apart\" alt=\"p\">a<img class=\"beside\" alt=\"p\"></p>\n";
    assert_eq!(body(&odt("", &format!("<text:p>{picture}a{picture}</text:p>"))), expected);
}
