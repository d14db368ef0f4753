use pulldoc_tests::generate::{abiword, odt};
use pulldoc_tests::{read, rendered, samples};

fn markdown(section: &str) -> String {
    read::markdown(&abiword(section))
}

fn run(text: &str, props: &str) -> String {
    format!("<c props='{props}'>{}</c>", text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;"))
}

#[test]
fn one_document_gives_the_same_markdown_from_all_five_formats() {
    let expected = include_str!("../../samples/tides.md");
    for (name, bytes) in samples::TIDES.into_iter().chain([("tides.odt", samples::LIBREOFFICE_ODT)]) {
        let without_note = expected.replace("[^1]: Less at spring tides.\n\n", "").replace("[^1]", "");
        assert_eq!(
            read::markdown(bytes),
            if name.ends_with(".sdl") { &without_note } else { expected },
            "{name}"
        );
    }
}

#[test]
fn every_sample_keeps_its_words() {
    for (name, bytes) in samples::all() {
        for renderer in rendered::RENDERERS {
            for markdown in [read::markdown(&bytes), read::pure_markdown(&bytes).replace("1^2", "12")] {
                assert_eq!(
                    rendered::sorted_words(&renderer.text(&markdown)),
                    rendered::sorted_words(&read::shown_text(&bytes)),
                    "{name} in {renderer:?}"
                );
            }
        }
    }
}

#[test]
fn emphasis_uses_delimiters_only_where_they_render() {
    let bold = |text| run(text, "font-weight:bold");
    assert_eq!(markdown(&format!("<p>a{}{} d</p>", bold(" b"), bold("c "))), "a **bc**  d\n");
    assert_eq!(markdown(&format!("<p>a{}c</p>", bold("(b)"))), "a<strong>(b)</strong>c\n");
    assert_eq!(markdown(&format!("<p>{}</p>", run("a", "font-weight:bold;font-style:italic"))), "**_a_**\n");
}

#[test]
fn lists_continue_restart_and_stay_apart() {
    let style = "<text:list-style style:name='L'><text:list-level-style-number text:level='1' style:num-format='1'/></text:list-style>";
    let list = |more| {
        format!(
            "<text:list text:style-name='L' {more}><text:list-item><text:p>a</text:p><text:p>b</text:p></text:list-item></text:list>"
        )
    };
    let document = odt(
        style,
        &format!("{}<text:p>c</text:p>{}{}", list(""), list("text:continue-numbering='true'"), list("")),
    );
    assert_eq!(read::markdown(&document), "1. a\n\n   b\n\nc\n\n2. a\n\n   b\n\n<!-- -->\n\n1. a\n\n   b\n");
}

#[test]
fn a_simple_table_has_pipes_and_its_notes_follow_it() {
    let cell = |row, column, content| {
        format!("<cell props='top-attach:{row};left-attach:{column}'><p>{content}</p></cell>")
    };
    let cells =
        [cell(0, 0, "a|b"), cell(0, 1, "c<br/>d"), cell(1, 0, "e<foot><p>note</p></foot>"), cell(1, 1, "")]
            .concat();
    assert_eq!(
        markdown(&format!("<table>{cells}</table>")),
        "| a\\|b | c<br>d |\n| --- | --- |\n| e[^1] |  |\n\n[^1]: note\n"
    );
}

#[test]
fn listings_share_a_fence_that_they_cannot_close() {
    let line = |text| format!("<p style='Plain Text'>{text}</p>");
    assert_eq!(markdown(&[line("```"), line(""), line("  *b*")].concat()), "````\n```\n\n  *b*\n````\n");
}

#[test]
fn tex_holds_no_markup() {
    let document = "<smashdoc><paragraph><inline-formula data-tex='$ &lt;b> [a](javascript:x) |'/></paragraph></smashdoc>";
    assert_eq!(read::markdown(document.as_bytes()), "$\\$ \\lt b\\gt  [a] (javascript:x) \\vert$\n");
}

#[test]
fn the_braces_of_tex_are_balanced() {
    let tex = |source| {
        read::markdown(
            format!("<smashdoc><paragraph><inline-formula data-tex='{source}'/></paragraph></smashdoc>")
                .as_bytes(),
        )
    };
    let cases = [("{a}", "{a}"), ("a}", r"a\}"), ("{{a", "{{a}}"), (r"\{a", r"\{a"), (r"{a\}", r"{a\}}")];
    assert_eq!(tex(r"\text{a>{b|}} >"), "$\\text{a\\textgreater{}{b\\textbar{}}} \\gt$\n");
    for (source, expected) in cases {
        assert_eq!(tex(source), format!("${expected}$\n"), "{source}");
    }
}

#[test]
fn mathml_becomes_tex() {
    let cases = [
        ("<mo>{}#%&amp;_$</mo>", r"\{\}\#\%\&\_\$"),
        (r"<mo>\^~</mo><mn>1</mn>", r"\backslash \wedge \sim 1"),
        ("<mfrac>AB</mfrac>", r"\frac{a}{b}"),
        ("<mroot>AB</mroot>", r"\sqrt[b]{a}"),
        ("<msqrt>AB</msqrt>", r"\sqrt{ab}"),
        ("<msup>AB</msup>", "{a}^{b}"),
        ("<msub>AB</msub>", "{a}_ {b}"),
        ("<msubsup>ABA</msubsup>", "{a}_ {b}^{a}"),
        ("<mover>AB</mover>", r"\overset{b}{a}"),
        ("<munder>AB</munder>", r"\underset{b}{a}"),
        ("<mtext>if</mtext><mi>sin</mi>A", r"\text{if}\ \mathrm{sin}\ a"),
        ("<mtext>a &gt; b_c\\</mtext>", r"\text{a }\gt \text{ b}\_\text{c}\backslash"),
        ("<mfenced open='{'>AB</mfenced>", r"\{a,b)"),
        ("<mtable><mtr>AB</mtr><mtr>BA</mtr></mtable>", r"\begin{matrix}a & b \\ b & a\end{matrix}"),
    ];
    for (math, expected) in cases {
        let math = math.replace('A', "<mi>a</mi>").replace('B', "<mi>b</mi>");
        let document = format!(
            "<smashdoc><paragraph><math xmlns='http://www.w3.org/1998/Math/MathML'>{math}</math></paragraph></smashdoc>"
        );
        assert_eq!(read::markdown(document.as_bytes()), format!("${expected}$\n"), "{math}");
    }
}

fn both(styles: &str, body: &str) -> [String; 2] {
    let document = odt(styles, body);
    [read::markdown(&document), read::pure_markdown(&document)]
}

fn of_odt(styles: &str, body: &str) -> String {
    read::markdown(&odt(styles, body))
}

/// The list style `L`, whose two levels have these attributes.
fn list_style(attributes: &str) -> String {
    let level = |index| format!("<text:list-level-style-number text:level='{}' {attributes}/>", index + 1);
    format!("<text:list-style style:name='L'>{}</text:list-style>", crate::each(2, level))
}

fn list(items: &[&str]) -> String {
    let items =
        crate::each(items.len(), |index| format!("<text:list-item>{}</text:list-item>", items[index]));
    format!("<text:list text:style-name='L'>{items}</text:list>")
}

fn table(rows: &[&[(&str, &str)]]) -> String {
    let cell =
        |(span, content): &(&str, &str)| format!("<table:table-cell {span}>{content}</table:table-cell>");
    let row = |index: usize| {
        format!("<table:table-row>{}</table:table-row>", rows[index].iter().map(cell).collect::<String>())
    };
    format!("<table:table table:name='T'>{}</table:table>", crate::each(rows.len(), row))
}

fn link(target: &str) -> String {
    format!("<text:p><text:a xlink:href='#{target}'>a</text:a></text:p>")
}

const A: &str = "<text:p>a</text:p>";
const LEGAL: &str = "style:num-format='1' style:num-suffix='.' text:display-levels='2'";
const OUTLINE: &str = "<text:outline-style><text:outline-level-style text:level='1' style:num-format='I' style:num-suffix='.'/></text:outline-style>";

#[test]
fn a_label_that_markdown_lacks_follows_a_bullet() {
    let letters = list_style("style:num-format='a' style:num-prefix='(' style:num-suffix=')'");
    assert_eq!(of_odt(&letters, &list(&[A, "<text:p/>", A])), "- (a) a\n- (b)\n- (c) a\n");
    let nested = list(&[&format!("{A}{}", list(&[A])), A]);
    assert_eq!(of_odt(&list_style(LEGAL), &nested), "1. a\n   - 1.1. a\n2. a\n");
    assert_eq!(
        of_odt(&list_style("style:num-format='1' style:num-suffix=')'"), &list(&[A, A])),
        "1) a\n2) a\n"
    );
    let ticks = list_style("text:bullet-char='☑'").replace("style-number", "style-bullet");
    assert_eq!(of_odt(&ticks, &list(&[A])), "- ☑ a\n");
    assert_eq!(of_odt(&list_style("style:num-format='01, 02, 03, ...'"), &list(&[A])), "- 01 a\n");
}

#[test]
fn a_heading_in_a_list_is_a_heading() {
    let inner = list(&[&format!("<text:h text:outline-level='2'>c</text:h>{A}")]);
    let body = list(&[&format!("<text:h>b</text:h>{inner}"), A]);
    assert_eq!(of_odt(&list_style(LEGAL), &body), "# 1. b\n\n## 1.1. c\n\na\n\n2. a\n");
}

#[test]
fn without_html_two_lists_differ_in_their_stop() {
    let [_, pure] = both(&list_style(LEGAL), &list(&[A, A]).repeat(2));
    assert_eq!(pure, "1. a\n2. a\n\n1) a\n2) a\n");
}

#[test]
fn a_cell_keeps_paragraphs_and_a_flat_list_on_its_line() {
    let body = table(&[
        &[("", "<text:h>1. h</text:h>"), ("", &A.repeat(2))],
        &[("", &list(&[A, A])), ("", "<text:p>- C#</text:p>")],
    ]);
    let [markdown, pure] = both("", &body);
    assert_eq!(markdown, "| **1. h** | a<br>a |\n| --- | --- |\n| • a<br>• a | - C# |\n");
    assert_eq!(pure, markdown.replace("<br>", " "));
}

#[test]
fn without_html_spans_and_inner_tables_are_flattened() {
    let inner = table(&[&[("", A), ("", "<text:p>b</text:p>")]]);
    let body = table(&[
        &[("table:number-rows-spanned='2' table:number-columns-spanned='2'", A), ("", &inner)],
        &[("", "<text:p>c<text:line-break/>d</text:p>")],
    ]);
    let [_, pure] = both("", &body);
    assert_eq!(pure, "| a |  | a b |\n| --- | --- | --- |\n|  |  | c d |\n");
}

#[test]
fn without_html_a_large_table_that_widens_loses_no_cell() {
    let narrow: &[_] = &[("", A)];
    let mut rows = vec![narrow; 30_000];
    rows.push(&[("", A), ("", "<text:p>last</text:p>")]);
    let [_, pure] = both("", &table(&rows));
    assert_eq!(pure.matches(" a ").count(), 30_001);
    assert!(rendered::Renderer::Pulldown.text(&pure).contains("last"));
}

#[test]
fn without_html_an_exponent_and_a_change_still_show() {
    let document = abiword(
        "<p>10<c props='text-position:superscript'>3</c> m<c props='text-position:superscript'>2</c></p>",
    );
    assert_eq!(read::pure_markdown(&document), "10^3 m2\n");
    let document = abiword(
        "<p>2<c props='text-position:superscript'>n</c> 1<c props='text-position:superscript'>st</c> \
        <c props='text-position:superscript'>1</c>23 <c props='text-decoration:line-through'>10.</c>20</p>",
    );
    assert_eq!(read::pure_markdown(&document), "2^n 1st 1 23 ~~10.~~ 20\n");
    let mut markdown = String::new();
    let writer = pulldoc::write::Markdown::new(&mut markdown).with_html(false);
    read::write(
        samples::of(samples::EVERYTHING, pulldoc::Format::Odt),
        &pulldoc::Options::everything(),
        writer,
    )
    .unwrap();
    assert!(markdown.contains(r"Say \[-old-\]{+new+} things"), "{markdown}");
}

#[test]
fn pasted_code_is_one_block_and_a_typed_letter_is_none() {
    let code = |text: &str| format!("<p>{}</p>", run(text, "font-family:Courier"));
    let pasted = ["<p>Run:</p>", &code("make *"), "<p/>", &code("  --all"), "<p/><p>Done.</p>"].concat();
    assert_eq!(markdown(&pasted), "Run:\n\n```\nmake *\n\n  --all\n```\n\nDone.\n");
    assert_eq!(markdown("<p props='font-family:Courier'>Dear Sir,</p>"), "Dear Sir,\n");
    let lines = "<p props='font-family:Courier'>if a:</p><p props='font-family:Courier'>  b</p>";
    assert_eq!(markdown(&format!("<p style='Heading 1'>H</p>{lines}")), "# H\n\n```\nif a:\n  b\n```\n");
    assert_eq!(
        markdown(&format!("<table><cell>{lines}</cell></table>")),
        "| if a:<br>\u{A0}\u{A0}b |\n| --- |\n"
    );
    let long = "word ".repeat(40);
    let typed = markdown(&format!(
        "<p>Memo</p><p props='font-family:Courier'>{long}</p><p props='font-family:Courier'>Yours</p>"
    ));
    assert_eq!(typed, format!("Memo\n\n{}\n\nYours\n", long.trim()));
}

#[test]
fn a_floating_picture_stands_apart() {
    let picture =
        |name| format!("<draw:frame text:anchor-type='char'><draw:image xlink:href='{name}'/></draw:frame>");
    let linked = format!("<draw:a xlink:href='x'>{}</draw:a>", picture("2"));
    let body = format!("<text:p>{}a{linked}b</text:p><text:h>{}c</text:h>", picture("1"), picture("3"));
    assert_eq!(of_odt("", &body), "![](1)\n\nab\n\n[![](2)](x)\n\n# c\n\n![](3)\n");
}

#[test]
fn a_link_uses_the_slug_of_its_heading() {
    let heading = "<text:h><text:bookmark text:name='__RefHeading__1'/>Set up, now</text:h>";
    let links = link("__RefHeading__1") + &link("2.Set up, now|outline");
    let shown_links = "[a](#i-set-up-now)\n\n[a](#ii-set-up-now)\n\n";
    let expected = format!("{shown_links}# I. Set up, now\n\n# II. Set up, now\n\n{}\n", shown_links.trim());
    assert_eq!(both(OUTLINE, &[&links, heading, heading, &links].concat()), [expected.clone(), expected]);
}

#[test]
fn an_anchor_is_written_once_if_an_author_or_a_link_wants_it() {
    let marked = |name| format!("<text:p><text:bookmark text:name='{name}'/>b</text:p>");
    let citation = marked("ZOTERO_ITEM CSL_CITATION {}");
    let body =
        [marked("mine"), marked("mine"), marked("_Toc1"), citation, marked("_Ref 2"), link("_Ref%202")]
            .concat();
    assert_eq!(
        of_odt("", &body),
        "<a id=\"mine\"></a>b\n\nb\n\nb\n\nb\n\n<a id=\"_Ref 2\"></a>b\n\n[a](#_Ref%202)\n"
    );
    assert_eq!(of_odt("", "<text:h><text:bookmark text:name='h'/>H</text:h>"), "# H\n");
    let [markdown, pure] = both("", &format!("<text:h>H</text:h>{}{}", marked("h"), link("h")));
    assert_eq!(markdown, "# H\n\n<a id=\"h-1\"></a>b\n\n[a](#h-1)\n");
    assert_eq!(pure, "# H\n\nb\n\n[a](#h)\n");
}

#[test]
fn a_heading_whose_slug_is_in_doubt_gets_an_anchor_if_it_is_linked() {
    let body = format!("<text:h>x²</text:h><text:h>y²</text:h>{}", link("y²|outline"));
    let noted = "<text:h>T<text:note><text:note-body/></text:note></text:h>".to_owned() + &link("T|outline");
    assert_eq!(both("", &noted)[1], "# T[^1]\n\n[^1]:\n\n[a](#t1)\n");
    assert_eq!(of_odt("", &body), "# x²\n\n# <a id=\"y²\"></a>y²\n\n[a](#y²)\n");
}

#[test]
fn links_arrive_across_more_than_is_held() {
    let filler = format!("<text:p>{}</text:p>", "word ".repeat(200)).repeat(9000);
    let start =
        format!("<text:h>Top</text:h>{}{}{}", table(&[&[("", A)]]), link("_Toc1"), link("2.End|outline"));
    let end = format!("<text:h><text:bookmark text:name='_Toc1'/>End</text:h>{}", link("T|table"));
    let markdown = of_odt(OUTLINE, &[start, filler, end].concat());
    let expected = [
        "# I. Top",
        "| a |",
        "| --- |",
        "[a](#_Toc1)",
        "[a](#end)",
        "# <a id=\"_Toc1\"></a><a id=\"end\"></a>II. End",
        "[a](#i-top)",
    ];
    assert!(markdown.lines().filter(|line| !line.is_empty() && !line.starts_with("word")).eq(expected));
}
