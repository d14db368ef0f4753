//! ODF's labels. The expected values are those of LibreOffice 7.4's text export, unless a test says otherwise.

use pulldoc_tests::configuration::IS_FULL;
use pulldoc_tests::generate::odt;
use pulldoc_tests::{pack, read};

const CONTINUES: &str = "text:continue-numbering='true'";

/// A list style with a level for each set of attributes.
fn style(name: &str, levels: &[&str]) -> String {
    let level =
        |index| format!("<text:list-level-style-number text:level='{}' {}/>", index + 1, levels[index]);
    format!("<text:list-style style:name='{name}'>{}</text:list-style>", crate::each(levels.len(), level))
}

fn legal(name: &str) -> String {
    style(name, &["style:num-format='1' style:num-suffix='.' text:display-levels='3'"; 3])
}

fn outline(levels: &[&str]) -> String {
    style("Outline", levels)
        .replace("list-style", "outline-style")
        .replace("list-level-style-number", "outline-level-style")
}

fn plain_outline() -> String {
    outline(&["style:num-format='1' text:display-levels='3'"; 3])
}

/// An item that is no markup is a paragraph.
fn list(style: &str, attributes: &str, items: &[&str]) -> String {
    let item = |index: usize| match items[index] {
        markup if markup.is_empty() || markup.starts_with('<') => {
            format!("<text:list-item>{markup}</text:list-item>")
        }
        text => format!("<text:list-item><text:p>{text}</text:p></text:list-item>"),
    };
    let style = if style.is_empty() { String::new() } else { format!("text:style-name='{style}'") };
    format!("<text:list {style} {attributes}>{}</text:list>", crate::each(items.len(), item))
}

fn sublist(items: &[&str]) -> String {
    list("", "", items)
}

fn headings(levels: &[u8]) -> String {
    crate::each(levels.len(), |index| format!("<text:h text:outline-level='{}'>h</text:h>", levels[index]))
}

fn lines(document: &[u8]) -> String {
    read::labelled_text(document).lines().map(str::trim).collect::<Vec<_>>().join(" | ")
}

fn labels(styles: &str, body: &str) -> String {
    lines(&odt(styles, body))
}

#[test]
fn a_skipped_level_is_counted() {
    assert_eq!(labels(&plain_outline(), &headings(&[2, 1, 3, 2])), "1.1 h | 2 h | 2.1.1 h | 2.2 h");
    assert_eq!(labels(&legal("N"), &list("N", "", &[&sublist(&["a"]), "b"])), "1.1. a | 2. b");
}

#[test]
fn old_numbering_leaves_a_skipped_level_of_the_outline_uncounted() {
    let settings = "<office:settings><c:config-item xmlns:c='urn:oasis:names:tc:opendocument:xmlns:config:1.0' \
        c:name='UseOldNumbering'>true</c:config-item></office:settings>";
    let package = pack::zip(&[
        ("content.xml", &odt("", &headings(&[1, 3, 2]))),
        ("styles.xml", &odt(&plain_outline(), "")),
        ("settings.xml", &odt("", settings)),
    ]);
    assert_eq!(lines(&package), "1 h | 1.0.1 h | 1.1 h");
}

#[test]
fn a_list_in_the_outline_style_counts_with_the_headings() {
    let body = [headings(&[1]), list("Outline", "", &[&headings(&[1]), "p"]), headings(&[1])].concat();
    assert_eq!(labels(&plain_outline(), &body), "1 h | 2 h | 3 p | 4 h");
}

#[test]
fn a_level_without_a_number_keeps_its_label_and_restarts_those_below() {
    let styles = outline(&[
        "style:num-format='' style:num-prefix='Annex'",
        "style:num-format='1' text:display-levels='2'",
    ]);
    assert_eq!(labels(&styles, &headings(&[1, 2, 1, 2])), "Annex h | 1 h | Annex h | 1 h");
}

#[test]
fn a_paragraph_style_joins_the_outline_or_leaves_it() {
    let paragraph_style = |name, more| {
        format!(
            "<style:style style:name='{name}' style:family='paragraph' style:default-outline-level='1' {more}/>"
        )
    };
    let styles =
        [plain_outline(), paragraph_style("H", ""), paragraph_style("O", "style:list-style-name='N'")]
            .concat();
    let body =
        "<text:p text:style-name='H'>a</text:p><text:h text:style-name='O'>b</text:h><text:h>c</text:h>";
    assert_eq!(labels("", &format!("<office:styles>{styles}</office:styles>{body}")), "1 a | b | 2 c");
}

#[test]
fn a_pattern_names_its_levels() {
    let pattern = |format, pattern| {
        let namespace = "xmlns:l='urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0'";
        format!("{namespace} style:num-format='{format}' l:num-list-format='{pattern}'")
    };
    let styles =
        style("N", &[&pattern("I", "Art %1% %2% %x%"), &pattern("", ""), &pattern("a", "(%1%-%2%-%3%)")]);
    let body = list("N", "", &[&format!("<text:p>a</text:p>{}", sublist(&[&sublist(&["b"])]))]);
    assert_eq!(labels(&styles, &body), "Art I %2% %x% a | (I-a) b");
}

#[test]
fn formats_give_their_numerals() {
    let native = if IS_FULL { "二十八" } else { "28" };
    let cases =
        [("a", "ab"), ("a' style:num-letter-sync='true", "bb"), ("一, 二, 三, ...", native), ("?", "28")];
    for (format, expected) in cases {
        let styles = style("N", &[&format!("style:num-format='{format}' text:start-value='28'")]);
        assert_eq!(labels(&styles, &list("N", "", &["x"])), format!("{expected} x"));
    }
}

#[test]
fn an_empty_item_is_not_counted_and_a_second_sublist_starts_again() {
    let first = format!("<text:p>a</text:p>{}{}", sublist(&["b"]), sublist(&["c"]));
    assert_eq!(labels(&legal("N"), &list("N", "", &[&first, "", "d"])), "1. a | 1.1. b | 1.1. c | 2. d");
}

#[test]
fn a_level_that_the_style_lacks_has_numbers() {
    assert_eq!(labels(&style("N", &[]), &(list("N", "", &["a"]) + &list("X", "", &["b"]))), "1. a | • b");
}

#[test]
fn consecutive_levels_share_one_count() {
    let styles = style("N' text:consecutive-numbering='true", &["style:num-format='1'"; 2]);
    let first = format!("<text:p>a</text:p>{}", sublist(&["b"]));
    assert_eq!(labels(&styles, &list("N", "", &[&first, "c"])), "1 a | 2 b | 3 c");
}

/// Word's rule is not that of LibreOffice 7.4.
#[test]
fn a_list_continues_the_one_just_before_it_and_for_word_any_in_its_style() {
    let styles = legal("N") + &legal("M");
    let body = [
        list("N", "", &["a"]),
        list("N", CONTINUES, &["b"]),
        list("M", "", &["c"]),
        list("N", CONTINUES, &["d"]),
    ];
    assert_eq!(labels(&styles, &body.concat()), "1. a | 2. b | 1. c | 1. d");
    let word = "<office:meta><m:generator xmlns:m='urn:oasis:names:tc:opendocument:xmlns:meta:1.0'>\
        MicrosoftOffice/15.0 MicrosoftWord</m:generator></office:meta>";
    assert_eq!(labels(&styles, &format!("{word}{}", body.concat())), "1. a | 2. b | 1. c | 3. d");
}

/// As LibreOffice's PDF shows it.
#[test]
fn headings_in_frames_and_in_notes_are_counted_apart() {
    let heading = headings(&[1]);
    let asides = format!(
        "<text:p><draw:frame><draw:text-box>{heading}</draw:text-box></draw:frame>\
        <text:note><text:note-body>{heading}</text:note-body></text:note></text:p>"
    );
    assert_eq!(
        labels(&plain_outline(), &format!("{heading}{asides}{heading}")),
        "1 h | [1] | 1 h | [1] 1 h | 2 h"
    );
}
