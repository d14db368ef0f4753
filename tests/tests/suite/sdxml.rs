use pulldoc::{Changes, Format, Options};
use pulldoc_tests::{read, samples};
use serde_json::json;

fn everything() -> &'static [u8] {
    samples::of(samples::EVERYTHING, Format::Sdxml)
}

#[test]
fn every_element_is_typed() {
    let trace = read::format_events(everything(), &Options::default());
    assert_eq!(trace.fields("unknown", "name"), json!([]));
    assert_eq!(trace.fields("version", "kind"), json!(["content", "rewind", "style"]));
    let classes = [
        "scope_selected",
        "creation",
        "answer",
        "resolution",
        "due_date_change",
        "assignees_change",
        "invitation",
    ];
    assert_eq!(trace.fields("class_name", "name"), json!(classes));
}

#[test]
fn the_latest_state_comes_once_with_its_notes() {
    let expected = "1.1 Heading\nSay new things\nb i u s sc sd k x12 inl inline\nfont@1 link 1.1\nOne[1] sentence[2] in[3] one piece.\n[1] footnote\n[2] sidenote\n\
        [3] old footnote\n[x]Notes\ninline caption\npicture caption\nformula caption\ntable caption\nkey\nvalue\na|b\nbare\n\
        1. Old heading\n1. one\n  • inner\n2. two\n• flat\n  1. flat inner\n";
    assert_eq!(read::labelled_text(everything()), expected);
}

#[test]
fn the_redline_gives_the_changes_and_comments_follow_their_section() {
    assert!(
        read::text_with(everything(), |options| options.changes = Changes::Reject)
            .contains("\nSay old things\nb i")
    );
    assert!(
        read::text_with(everything(), |options| options.comments = true)
            .contains("\nSay new things\ncomment\nanswer\nb i")
    );
    assert_eq!(
        read::events(everything(), &Options::everything()).fields("comment", "author"),
        json!(["reader"])
    );
}

#[test]
fn formulas_have_their_tex_and_mathml() {
    let trace = read::events(everything(), &read::rich_options());
    assert_eq!(
        (trace.fields("formula", "tex"), trace.fields("math", "name")),
        (json!(["a^2", "b_1"]), json!(["msup", "mi", "mn", "mi"]))
    );
}

#[test]
fn the_caller_can_say_which_styles_are_headings() {
    let mut options = Options::default();
    assert_eq!(read::events(everything(), &options).fields("heading", "level"), json!([2, 1]));
    options.heading_level = |style| (style == "uberschrift_2").then_some(5);
    assert_eq!(read::events(everything(), &options).fields("heading", "level"), json!([5, 1]));
}

#[test]
fn a_footnote_that_nothing_refers_to_is_not_lost() {
    let document = str::from_utf8(everything()).unwrap().replace("<footnote href=\"n\"/>", "");
    assert!(read::text(document.as_bytes()).ends_with("flat inner\nfootnote\n"));
}

#[test]
fn a_note_in_a_caption_follows_the_table() {
    let caption = "<caption>Tides<sidenote>spring</sidenote> table</caption>";
    let table = format!(
        "<table num-enabled='0'>{caption}<tr><td><p>cell<sidenote>neap</sidenote></p></td></tr></table>"
    );
    let bytes = format!("<smashdoc><document>{table}<paragraph>after</paragraph></document></smashdoc>");
    assert_eq!(
        read::labelled_text(bytes.as_bytes()),
        "Tides[1] table\ncell[2]\n[2] neap\n[1] spring\nafter\n"
    );
}

#[test]
fn an_attached_section_of_any_kind_comes_at_its_note_or_last() {
    let body = "<ordered-sections><paragraph>body<footnote href='t'/></paragraph><paragraph>end</paragraph></ordered-sections>";
    let attached = "<p>loose</p><table id='t'><caption>caption</caption><tr><td>cell</td></tr></table>";
    let bytes = format!("<smashdoc>{body}<attached-sections>{attached}</attached-sections></smashdoc>");
    assert_eq!(read::text(bytes.as_bytes()), "body\ncaption\ncell\nend\nloose\n");
}

#[test]
fn a_paragraph_without_a_style_has_no_style_name_in_a_file_with_comments() {
    let trace = read::events(everything(), &Options::everything());
    assert_eq!(trace.named("comment").len(), 1);
    let nameless: Vec<_> = trace.events.iter().filter(|event| event["style_name"] == "").collect();
    assert_eq!(nameless, [&json!(null); 0]);
}

#[test]
fn a_flat_item_has_its_stored_label_or_else_a_composed_one() {
    let file = r#"<smashdoc><paragraph stylename="numbered">a</paragraph><paragraph numbering-value="1.7">b</paragraph>
        <paragraph stylename="numbered">c</paragraph><paragraph stylename="bullet">d</paragraph></smashdoc>"#;
    let trace = read::events(file.as_bytes(), &Options::default());
    assert_eq!(trace.fields("item", "label"), json!(["1.", "1.7", "8.", "•"]));
}

#[test]
fn the_body_goes_on_after_the_attached_sections() {
    let file = r#"<smashdoc version="2"><attached-sections><paragraph id="n">note</paragraph></attached-sections>
        <paragraph>body<footnote href="n"/></paragraph></smashdoc>"#;
    assert_eq!(read::text(file.as_bytes()), "body\nnote\n");
    assert_eq!(
        read::events(file.as_bytes(), &Options::default()).fields("metadata", "key"),
        json!(["version"])
    );
}

fn document(sections: &str, rest: &str) -> Vec<u8> {
    format!("<smashdoc><document><ordered-sections>{sections}</ordered-sections></document>{rest}</smashdoc>")
        .into()
}

#[test]
fn a_cross_reference_shows_what_its_attributes_ask_for() {
    let targets = "<paragraph id='h' stylename='heading_1' numbering-value='4.2'><latest><p>Our <del>old</del>\
        <a href='u'>own</a><sidenote>n</sidenote></p></latest><history><p>x</p></history></paragraph>\
        <table id='t' num-enabled='1'><caption>Rates</caption><tr><td>1</td></tr></table>";
    let cases = [
        ("h", "num", "4.2"),
        ("h", "content", "Our own"),
        ("t", "num-enabled='1' data-content", "1 Rates"),
        ("h", "pagenumber", "→"),
        ("absent", "content", "→"),
    ];
    for (id, mode, shown) in cases {
        let file = document(
            &format!("{targets}<paragraph><xref href='{id}' data-{mode}-enabled='1'/></paragraph>"),
            "",
        );
        assert_eq!(read::labelled_text(&file).lines().last(), Some(shown));
    }
}

#[test]
fn numbers_signs_and_names_are_generated() {
    let sections = "<image num-enabled='1' caption='Gate'>a</image><image numbering-value='9'>b</image>\
        <image num-enabled='1'>c</image><formula num-enabled='1' numbering-value='7'><caption/></formula>\
        <table num-enabled='1'><tr><td cell-type='currency_euro'><p> 120</p></td><td cell-type='currency_dollar'/><td>3</td></tr></table>\
        <paragraph><mention user='u9'/>: <inline-file name='a.txt' filePrefix='Annex' fileTitle=''/></paragraph>";
    let file = document(sections, "");
    assert_eq!(read::labelled_text(&file), "1 Gate\n2\n(7)\n1\n€120\n3\n@u9: Annex a.txt\n");
    assert_eq!(read::text(&file), "Gate\n120\n3\n: \n");
}

#[test]
fn an_item_has_its_level_and_a_style_name_must_say_that_it_is_one() {
    let item = |value, level| format!("<paragraph numbering-value='{value}' level='{level}'>a</paragraph>");
    let named = ["text_unnumbered", "non_numbered", "listing", "text_numbered", "bullet_1"];
    let named = named.map(|name| format!("<paragraph stylename='{name}'>b</paragraph>")).concat();
    let file = document(&[item("1.", 0), item("(a)", 1), item("2.", 0), named].concat(), "");
    assert_eq!(read::labelled_text(&file), "1. a\n  (a) a\n2. a\nb\nb\nb\n1. b\n• b\n");
}

#[cfg(feature = "full")]
#[test]
fn each_kind_of_directory_is_generated() {
    let sections = "<paragraph stylename='heading_1' numbering-value='1'>Top</paragraph>\
        <paragraph id='h' stylename='heading_2'>Sub</paragraph><image id='i' num-enabled='1' caption='Gate'>a</image>\
        <paragraph><a href='https://a.example'>site</a><index data-id='m'/><citation-link data-id='c'/>\
        <sidenote>aside</sidenote><footnote data-content='foot'/></paragraph>";
    let rest = "<indexes><index-node title='Terms'><index-node id='m' title='mortar'><index-node title='lime'/></index-node>\
        <index-node title='the glue' sorting-key='Glue' target-reference-id='m'/></index-node></indexes>\
        <bibliographies><bibliography id='x'><citation id='d'/></bibliography><bibliography id='b'><citation id='c'>\
        <meta-information value='Ann'/><meta-information value='Walls'/></citation></bibliography></bibliographies>";
    let cases = [
        ("content", "- [1 Top](#1-top)\n  - [Sub](#sub)\n"),
        ("images", "- [1 Gate](#i)\n"),
        ("weblinks", "- [site](https://a.example)\n"),
        ("sidenotes", "- aside\n"),
        ("footnotes", "- foot\n"),
        ("indexes", "- **Terms**\n  - the glue → mortar\n  - [mortar](#m)\n    - lime\n"),
        ("bibliography' target-id='b", "- <a id=\"c\"></a>\\[1\\] Ann, Walls\n"),
    ];
    for (kind, expected) in cases {
        let file = document(&format!("<directory type='{kind}'/>{sections}"), rest);
        assert_eq!(read::markdown(&file).split_once("\n# ").unwrap().0, expected);
        assert!(read::labelled_text(&file).starts_with("1 Top\nSub\n1 Gate\nsite[1][1][2]\n"));
    }
}

#[test]
fn generated_words_follow_the_changes_and_the_alphabet() {
    let heading = "<heading id='h'><latest><p>new</p><redline><p><del>old</del><ins>new</ins></p></redline></latest></heading>";
    let cell = "<table><tr><td cell-type='currency_euro'>Total</td></tr></table>";
    let terms = ["Zebra", "Construction work", "Äpfel", "Construction site"]
        .map(|title| format!("<index-node title='{title}'/>"));
    let file = document(
        &format!("<directory type='content'/>{heading}{cell}<directory type='indexes'/>"),
        &format!("<index-node title='I'>{}</index-node>", terms.concat()),
    );
    let mut options = read::rich_options();
    options.changes = Changes::Reject;
    let generated = read::events(&file[..], &options).fields("generated", "text");
    assert_eq!(generated, json!(["old", "I", "Äpfel", "Construction site", "Construction work", "Zebra"]));
}

#[test]
fn the_size_of_a_font_is_found_in_any_case_as_other_attributes_are() {
    let file =
        b"<smashdoc><document><ordered-sections><paragraph><latest><p><font SIZE='9pt'>a</font></p></latest>\
        </paragraph></ordered-sections></document></smashdoc>";
    let trace = read::events(&file[..], &Options::default());
    assert_eq!(trace.named("run")[0]["style"]["size"], 9.0);
}

fn with_changes_rejected(ordered: &str, attached: &str) -> String {
    let sections = format!(
        "<ordered-sections>{ordered}</ordered-sections><attached-sections>{attached}</attached-sections>"
    );
    let file = format!("<smashdoc><document>{sections}</document></smashdoc>");
    read::text_with(file.as_bytes(), |options| options.changes = Changes::Reject)
}

const CHANGED: &str = "<latest><p>new</p><redline><p><del>old</del><ins>new</ins></p></redline></latest>";

#[test]
fn a_note_has_its_redline_too() {
    let anchor = "<paragraph><latest><p>body<footnote href='n'/></p></latest></paragraph>";
    assert_eq!(
        with_changes_rejected(anchor, &format!("<paragraph id='n'>{CHANGED}</paragraph>")),
        "body\nold\n"
    );
}

#[test]
fn a_rejected_section_leaves_each_later_one_its_own_redline() {
    let inserted = "<table ins='1'><latest><tr><td>cell</td></tr></latest></table>";
    let ordered = format!(
        "{inserted}<paragraph>{CHANGED}</paragraph><paragraph><latest><p>kept</p></latest></paragraph>"
    );
    assert_eq!(with_changes_rejected(&ordered, ""), "old\nkept\n");
}
