//! Whatever a document's text is, a renderer of our Markdown shows that text and no other.

use proptest::prelude::*;
use proptest::sample::select;
use pulldoc_tests::generate::odt;
use pulldoc_tests::read;
use pulldoc_tests::rendered::{RENDERERS, Renderer, Styled, words};

const FRAGMENTS: &[&str] = &[
    "a",
    "b",
    "1",
    " ",
    " ",
    "\n",
    "é",
    "“",
    "潮",
    "€",
    "\u{A0}",
    "&amp;",
    "&#42;",
    "<b>",
    "1. ",
    "[^1]",
    "---",
    "    ",
    "](x)",
    "[x] ",
    "a]:b",
    "~~",
    "**",
    "http://e.com",
    "HTTPS://e.com/",
    "ftp://",
    "://",
    "www.e.com",
    "www.",
    "a@e.com",
    "@",
    "mailto:",
    "xmpp:",
    "<img src=x onerror=y>",
    "<a@e.com>",
    "<http://e.com>",
];
const PROPERTIES: [&str; 4] = [
    "fo:font-weight='bold'",
    "fo:font-style='italic'",
    "style:text-line-through-style='solid'",
    "fo:font-family='Courier'",
];
/// What may follow a run's text, and gives none.
const OBJECTS: [&str; 4] = [
    "<text:note><text:note-body/></text:note>",
    "<draw:frame><draw:image xlink:href='a.png'/><svg:title>^1 http://e.com/*</svg:title></draw:frame>",
    "<draw:frame><draw:object><math xmlns='http://www.w3.org/1998/Math/MathML'><mi>x</mi></math></draw:object></draw:frame>",
    "<text:bookmark text:name='http://e.com'/>",
];
const PLACES: [&str; 5] = [
    "<text:h>#</text:h>",
    "<text:p>#</text:p>",
    "<text:list><text:list-item><text:p>#</text:p></text:list-item></text:list>",
    "<table:table><table:table-row><table:table-cell><text:p>#</text:p></table:table-cell></table:table-row></table:table>",
    "<table:table><table:table-row><table:table-cell table:number-columns-spanned='2'><text:p>#</text:p></table:table-cell></table:table-row></table:table>",
];

#[derive(Clone, Debug, Default)]
struct Run {
    text: String,
    /// Which of [`PROPERTIES`] it has.
    has: [bool; 4],
    is_link: bool,
    object: Option<&'static str>,
}

fn plain(text: &str) -> Run {
    Run { text: text.into(), ..Run::default() }
}

fn document(runs: &[Run], place: &str) -> Vec<u8> {
    let mut styles = String::new();
    let mut content = String::new();
    for (index, run) in runs.iter().enumerate() {
        let properties: Vec<_> =
            PROPERTIES.iter().zip(run.has).filter(|(_, has)| *has).map(|(name, _)| *name).collect();
        styles += &format!(
            "<style:style style:name='s{index}' style:family='text'><style:text-properties {}/></style:style>",
            properties.join(" ")
        );
        let text = run.text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let text = text.replace(' ', "<text:s/>").replace('\n', "<text:line-break/>");
        let span = format!(
            "<text:span text:style-name='s{index}'>{text}{}</text:span>",
            run.object.unwrap_or_default()
        );
        content += &if run.is_link { format!("<text:a xlink:href='to (x)'>{span}</text:a>") } else { span };
    }
    odt(&styles, &place.replace('#', &content))
}

/// The text of the runs, with the space that parts a formula from a word beside it.
fn spaced_text(runs: &[Run]) -> String {
    let mut text = String::new();
    let mut follows_formula = false;
    for run in runs {
        if !run.text.is_empty()
            && std::mem::take(&mut follows_formula)
            && run.text.starts_with(char::is_alphanumeric)
        {
            text.push(' ');
        }
        text += &run.text;
        follows_formula |= run.object == Some(OBJECTS[2]);
        if run.object == Some(OBJECTS[2]) && text.ends_with(char::is_alphanumeric) {
            text.push(' ');
        }
    }
    text
}

fn markdown(runs: &[Run]) -> String {
    read::markdown(&document(runs, PLACES[1]))
}

#[test]
fn an_address_stays_bare_unless_a_renderer_would_take_more_or_less_for_it() {
    let cases = [
        ("see http://e.com/a_b?c=1, www.e.com.", "see http://e.com/a_b?c=1, www.e.com."),
        ("(http://e.com/~al/?x=1&y=2).", "(<http://e.com/~al/?x=1&y=2>)."),
        ("http://e.com/[a b]", r"<http://e.com/>\[a b\]"),
        ("http://e.com/_(a)_", r"<http://e.com/_(a)>\_"),
        ("http://e.com/<img src=x>", r"<http://e.com/>\<img src=x>"),
        ("http://e.com\nb", "<http://e.com>\\\nb"),
        ("http://e.com/?a&amp;b", r"http\://e.com/?a\&amp;b"),
        ("www.e.com/~al", r"www\.e.com/\~al"),
        ("file:///~al a_b@e.com", r"file:///\~al a_b@e.com"),
    ];
    for (text, expected) in cases {
        assert_eq!(markdown(&[plain(text)]), format!("{expected}\n"));
    }
    let address = plain("http://e.com");
    assert_eq!(
        markdown(&[Run { object: Some(OBJECTS[0]), ..address.clone() }]),
        "<http://e.com>[^1]\n\n[^1]:\n"
    );
    assert_eq!(markdown(&[Run { is_link: true, ..address }]), "[http://e.com](to%20\\(x\\))\n");
}

#[test]
fn emphasis_looks_past_strikethrough() {
    let bold = |text| Run { has: [true, false, false, false], ..plain(text) };
    let struck = Run { has: [false, false, true, false], ..plain("b") };
    assert_eq!(markdown(&[bold("(a)"), struck.clone()]), "<strong>(a)</strong>~~b~~\n");
    assert_eq!(markdown(&[bold("a"), struck]), "**a**~~b~~\n");
}

#[test]
fn a_formula_starts_no_address() {
    let formula =
        "<smashdoc><paragraph><inline-formula data-tex='a http://e.com www.e.com'/></paragraph></smashdoc>";
    assert_eq!(read::markdown(formula.as_bytes()), "$a http:{}//e.com www{}.e.com$\n");
}

#[test]
fn neither_code_nor_a_formula_is_taken_for_other_markup() {
    let code = Run { has: [false, false, false, true], is_link: true, ..plain("a]:b") };
    assert_eq!(markdown(&[code]), "[<code>a\\]:b</code>](to%20\\(x\\))\n");
    let formula = r"<smashdoc><paragraph><inline-formula data-tex='a*b*c [d]: \operatorname*{e}'/></paragraph></smashdoc>";
    assert_eq!(read::markdown(formula.as_bytes()), "$a∗b∗c [d] : \\operatorname*{e}$\n");
    assert_eq!(
        markdown(&[Run { object: Some(OBJECTS[1]), ..plain("") }]),
        "![\\^1 http://e.com/\\*](a.png)\n"
    );
}

fn runs() -> impl Strategy<Value = Vec<Run>> {
    let fragment = prop_oneof![2 => select(FRAGMENTS).prop_map(String::from), 1 => "[!-/:-@\\[-`{-~]"];
    let text = prop::collection::vec(fragment, 1..5).prop_map(|fragments| fragments.concat());
    let has = [0.4, 0.4, 0.25, 0.1].map(prop::bool::weighted);
    let run = (text, has, prop::bool::weighted(0.15), prop::option::weighted(0.15, select(&OBJECTS[..])));
    prop::collection::vec(
        run.prop_map(|(text, has, is_link, object)| Run { text, has, is_link, object }),
        1..7,
    )
}

const TEX: &[&str] = &[
    "x",
    "1",
    "é",
    " ",
    "_",
    "_",
    "~",
    "~",
    "{",
    "}",
    "{x}_{1}",
    "^",
    "*",
    "[",
    "]",
    "(",
    ")",
    "!",
    "\\_",
    "\\~",
    "\\\\",
    "\\sum",
    "\\text{a~b}",
    "\\operatorname*{e}",
    "\\begin{align*}",
    "<b>",
    "`",
    "|",
    "&",
];

/// SD-XML in which each piece of TeX stands between two words, inside some of these tags.
fn with_formulas(formulas: &[(String, [bool; 4])]) -> String {
    let tags = [("b", ""), ("i", ""), ("s", ""), ("a", " href='to'")];
    let run = |(tex, has): &(String, [bool; 4])| {
        let tex = tex.replace('&', "&amp;").replace('<', "&lt;");
        let tags = tags.iter().zip(has).filter(|(_, has)| **has);
        tags.fold(format!("a<inline-formula data-tex='{tex}'/>b"), |inner, ((name, attributes), _)| {
            format!("<{name}{attributes}>{inner}</{name}>")
        })
    };
    format!(
        "<smashdoc><paragraph>{}</paragraph></smashdoc>",
        Vec::from_iter(formulas.iter().map(run)).join(" _c ")
    )
}

fn formulas() -> impl Strategy<Value = Vec<(String, [bool; 4])>> {
    let tex = prop::collection::vec(select(TEX), 1..6).prop_map(|pieces| pieces.concat());
    let tex = tex.prop_filter("an empty formula is left out", |tex| !tex.trim().is_empty());
    prop::collection::vec((tex, [0.25; 4].map(prop::bool::weighted)), 1..4)
}

#[test]
fn a_subscript_and_a_tie_stay_what_they_are_in_tex() {
    let tex = r"x_1 {y}_{2} a~b \_ \~n {z}_";
    let markdown = read::markdown(with_formulas(&[(tex.into(), [false; 4])]).as_bytes());
    assert_eq!(markdown, "a $x_1 {y}_ {2} a\\ b \\_ \\~n {z}_ {}$ b\n");
}

fn list_styles() -> String {
    let style = |(name, format, stop)| {
        let level = |level| {
            format!(
                "<text:list-level-style-number text:level='{}' style:num-format='{format}' style:num-suffix='{stop}'/>",
                level + 1
            )
        };
        format!("<text:list-style style:name='{name}'>{}</text:list-style>", crate::each(10, level))
    };
    let code = "<style:style style:name='C' style:family='text'><style:text-properties fo:font-family='Courier'/></style:style>";
    [("N", "1", "."), ("P", "1", ")"), ("A", "a", ".")].map(style).concat() + code
}

/// Paragraphs, headings and code, in lists and tables that hold each other.
fn blocks() -> impl Strategy<Value = String> {
    let leaves = [
        "<text:p>p</text:p>",
        "<text:p>p</text:p>",
        "<text:p>7. p</text:p>",
        "<text:p/>",
        "<text:h>h</text:h>",
        "<text:p><text:span text:style-name='C'>c</text:span></text:p>",
        "<text:p><draw:frame draw:name='f' text:anchor-type='char'><draw:image xlink:href='a'/></draw:frame></text:p>",
    ];
    let sequence =
        |block: BoxedStrategy<String>| prop::collection::vec(block, 1..4).prop_map(|blocks| blocks.concat());
    let block = select(leaves.to_vec()).prop_map(String::from).prop_recursive(4, 24, 3, move |inner| {
        let items = (select(&["", "", "text:start-value='9'"][..]), sequence(inner.clone()))
            .prop_map(|(start, content)| format!("<text:list-item {start}>{content}</text:list-item>"));
        let list = (select(&["N", "N", "P", "A", "bullets"][..]), any::<bool>(), sequence(items.boxed())).prop_map(|(style, goes_on, items)| {
            format!("<text:list text:style-name='{style}' text:continue-numbering='{goes_on}'>{items}</text:list>")
        });
        let cells = (1..3, sequence(inner))
            .prop_map(|(span, content)| format!("<table:table-cell table:number-columns-spanned='{span}'>{content}</table:table-cell>"));
        let rows = sequence(cells.boxed()).prop_map(|cells| format!("<table:table-row>{cells}</table:table-row>"));
        prop_oneof![5 => list, 1 => sequence(rows.boxed()).prop_map(|rows| format!("<table:table>{rows}</table:table>"))]
    });
    sequence(block.boxed())
}

proptest! {
    #![proptest_config(crate::seeded(8000))]

    #[test]
    fn any_text_comes_back_with_its_emphasis(runs in runs(), place in select(&PLACES[..])) {
        let document = document(&runs, place);
        let markdown = read::markdown(&document);
        let is_heading = place == PLACES[0];
        let is_visible = |(letter, ..): &Styled| !letter.is_whitespace();
        let is_prose = !markdown.starts_with("```");
        let styled = |run: &Run| run.text.chars().map(|letter| (letter, run.has[0] && is_prose && !is_heading, run.has[1] && is_prose)).collect::<Vec<_>>();
        let expected: Vec<_> = runs.iter().flat_map(styled).filter(is_visible).collect();
        let text = spaced_text(&runs);
        for renderer in RENDERERS {
            let found: Vec<_> = renderer.characters(&markdown).into_iter().filter(is_visible).collect();
            prop_assert!(found == expected, "{:?} shows {:?} for {}", renderer, renderer.text(&markdown), markdown);
            let seen = renderer.text(&markdown);
            prop_assert!(seen.split_whitespace().eq(text.split_whitespace()), "{:?} shows {:?} for {}", renderer, seen, markdown);
        }
    }

    #[test]
    fn no_part_of_a_formula_is_read_as_markdown(formulas in formulas()) {
        let markdown = read::markdown(with_formulas(&formulas).as_bytes());
        let seen = Renderer::BeforeMath.characters(&markdown);
        let parts: Vec<_> = seen.split(|(letter, ..)| *letter == '$').collect();
        prop_assert_eq!(parts.len(), 2 * formulas.len() + 1, "{}", markdown);
        let signs = |text: &mut dyn Iterator<Item = char>| text.filter(|&letter| letter != '\\').collect::<String>();
        for (index, (written, (_, has))) in markdown.split('$').skip(1).step_by(2).zip(&formulas).enumerate() {
            let (shown, after) = (parts[2 * index + 1], parts[2 * index + 2][1]);
            prop_assert_eq!(signs(&mut shown.iter().map(|styled| styled.0)), signs(&mut written.chars()), "{}", markdown);
            let has_own_style = |styled: &Styled| [styled.1, styled.2] == has[..2];
            prop_assert!(has_own_style(&after) && (written.contains(['*', '_']) || shown.iter().all(has_own_style)), "{}", markdown);
        }
        let words = Vec::from_iter(formulas.iter().map(|_| "ab")).join("_c");
        prop_assert_eq!(Renderer::GitHub.text(&markdown).split_whitespace().collect::<String>(), words, "{}", markdown);
    }

    #[test]
    fn any_text_comes_back_without_html(runs in runs(), place in select(&PLACES[..])) {
        let markdown = read::pure_markdown(&document(&runs, place));
        let visible = |text: String| text.split_whitespace().collect::<String>();
        let text = visible(runs.iter().map(|run| run.text.as_str()).collect());
        for renderer in RENDERERS {
            prop_assert!(!renderer.finds_html(&markdown), "{:?} finds HTML in {}", renderer, markdown);
            prop_assert!(visible(renderer.text(&markdown)) == text, "{:?} shows {:?} for {}", renderer, renderer.text(&markdown), markdown);
        }
    }

    #[test]
    fn any_blocks_come_back_with_their_labels(body in blocks()) {
        let document = odt(&list_styles(), &body);
        let text = read::shown_text(&document);
        let pure = read::pure_markdown(&document);
        for renderer in RENDERERS {
            prop_assert!(!renderer.finds_html(&pure), "{:?} finds HTML in {}", renderer, pure);
            for markdown in [&read::markdown(&document), &pure] {
                let seen = renderer.text(markdown);
                prop_assert!(words(&seen) == words(&text), "{:?} shows {:?} and not {:?} for\n{}", renderer, seen, text, markdown);
            }
        }
    }
}
