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
            assert_eq!(
                rendered::sorted_words(&renderer.text(&read::markdown(&bytes))),
                rendered::sorted_words(&read::text(&bytes)),
                "{name} in {renderer:?}"
            );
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
        ("<msub>AB</msub>", "{a}_{b}"),
        ("<msubsup>ABA</msubsup>", "{a}_{b}^{a}"),
        ("<mover>AB</mover>", r"\overset{b}{a}"),
        ("<munder>AB</munder>", r"\underset{b}{a}"),
        ("<mtext>if</mtext><mi>sin</mi>A", r"\text{if}\mathrm{sin}a"),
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
