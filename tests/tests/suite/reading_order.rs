//! The order of floating frames, pictures and pages. `read::text` also checks that words alone, and layout, give the
//! same.

use pulldoc::{Document, Memory, Options};
use pulldoc_tests::generate::{abiword, odt};
use pulldoc_tests::read::{self, Sizes};
use serde_json::json;

use crate::{each, odt_style};

fn text_box(place: &str, text: &str) -> String {
    format!("<draw:frame {place}><draw:text-box><text:p>{text}</text:p></draw:text-box></draw:frame>")
}

fn floating(y: u32, width: u32, text: &str) -> String {
    text_box(&format!("text:anchor-type='paragraph' svg:y='{y}pt' svg:width='{width}pt'"), text)
}

fn on_page(page: u32, y: u32, text: &str) -> String {
    text_box(&format!("text:anchor-type='page' text:anchor-page-number='{page}' svg:y='{y}pt'"), text)
}

fn picture(y: u32, name: &str) -> String {
    format!(
        "<draw:frame text:anchor-type='paragraph' svg:y='{y}pt'><draw:image xlink:href='{name}'/></draw:frame>"
    )
}

fn words(file: &[u8]) -> String {
    read::text(file).trim_end().replace('\n', " ")
}

#[test]
fn the_floats_of_a_paragraph_come_from_the_top_down_and_from_left_to_right() {
    let right = text_box("text:anchor-type='char' svg:x='300pt' svg:y='50pt'", "right");
    let frames = [floating(200, 90, "low"), right, floating(52, 90, "left"), floating(0, 90, "top")].concat();
    assert_eq!(
        words(&odt("", &format!("<text:p>{frames}a</text:p><text:p>b</text:p>"))),
        "a top left right low b"
    );

    let frame = |y, text| format!("<frame props='ypos:{y}in'><p>{text}</p></frame>");
    assert_eq!(
        words(&abiword(&format!("<p>a</p>{}{}<p>b</p>", frame(2, "low"), frame(1, "high")))),
        "a high low b"
    );
}

#[test]
fn a_wide_frame_at_the_top_precedes_its_paragraph_but_not_an_items_label() {
    let (wide, low) = (floating(0, 400, "figure"), floating(99, 400, "low"));
    assert_eq!(
        words(&odt("", &format!("<text:p>a</text:p><text:h>{low}{wide}b</text:h>"))),
        "a figure b low"
    );
    assert_eq!(words(&odt("", &format!("<text:p>a{wide}b</text:p>"))), "ab figure");
    let item = format!("<text:list><text:list-item><text:p>{wide}a</text:p></text:list-item></text:list>");
    assert_eq!(words(&odt("", &item)), "a figure");
}

#[test]
fn a_frame_precedes_its_paragraph_wherever_the_tape_is_played() {
    let body = each(3000, |index| format!("<text:p>{}p{index}</text:p>", floating(0, 400, "f")));
    assert_eq!(read::text(&odt("", &body)), each(3000, |index| format!("f\np{index}\n")));
    let cell = format!("<table:table-cell><text:p>{}p</text:p></table:table-cell>", floating(0, 400, "f"));
    let cells = each(60, |index| "<table:table-cell/>".repeat(index) + &cell);
    let file = odt("", &format!("<table:table><table:table-row>{cells}</table:table-row></table:table>"));
    assert_eq!(
        read::lent_text(&file, Sizes::in_kibibytes([4, 4, 4, 0]), &Options::words()),
        Ok("f\np\n".repeat(60))
    );
}

#[test]
fn a_picture_below_the_first_line_follows_its_paragraph() {
    let markdown = |content: String| read::markdown(&odt("", &format!("<text:p>{content}</text:p>")));
    assert_eq!(markdown(picture(0, "a") + "text"), "![](a)\n\ntext\n");
    assert_eq!(markdown(picture(80, "b") + &picture(20, "a") + "text"), "text\n\n![](a)\n\n![](b)\n");
    let linked = format!("<draw:a xlink:href='to'>{}</draw:a>text", picture(80, "a"));
    assert_eq!(markdown(linked), "[![](a)](to)\n\ntext\n");
    let linked = format!("a <text:a xlink:href='to'><text:span>{}</text:span></text:a> b", picture(80, "a"));
    assert_eq!(words(&odt("", &format!("<text:p>{linked}</text:p>"))), "a  b");
    assert_eq!(markdown(linked), "a  b\n\n[![](a)](to)\n");
}

#[test]
fn a_frame_of_a_page_comes_on_that_page_after_the_text_above_it() {
    let styles = odt_style("paragraph", "B", "fo:break-before='page'")
        + &odt_style("table", "T", "fo:break-before='page'");
    let frames = [
        on_page(9, 0, "beyond"),
        on_page(3, 0, "third"),
        on_page(2, 700, "foot"),
        on_page(2, 105, "middle"),
        on_page(1, 0, "logo"),
    ];
    let body = format!(
        "{}<text:p>one</text:p><text:p text:style-name='B'>a</text:p>{}\
         <table:table table:style-name='T'><table:table-row><table:table-cell><text:p>cell</text:p></table:table-cell></table:table-row></table:table>",
        frames.concat(),
        ["b", "c", "d"].map(|text| format!("<text:p>{text}</text:p>")).concat()
    );
    assert_eq!(words(&odt(&styles, &body)), "logo one a b c middle d foot third cell beyond");
}

#[test]
fn pages_are_told_by_soft_breaks_or_else_by_the_amount_of_text() {
    let item = |text| format!("<text:list-item><text:p>{text}</text:p></text:list-item>");
    let list =
        format!("<text:list>{}</text:list>", ["a", "b<text:soft-page-break/>c", "d"].map(item).concat());
    let file = String::from_utf8(odt("", &(on_page(2, 0, "figure") + &list))).unwrap();
    let file = file.replace("<office:text>", "<office:text text:use-soft-page-breaks='true'>");
    assert_eq!(words(file.as_bytes()), "a bc figure d");

    let lines = each(150, |_| "<text:p>line</text:p>".into());
    let text = read::text(&odt("", &(on_page(3, 0, "figure") + &lines)));
    // Two pages hold about 100 lines.
    assert!(matches!(text.lines().position(|line| line == "figure"), Some(90..=110)), "{text}");
}

#[test]
fn waiting_frames_keep_no_running_text_and_outlast_damage() {
    let file = odt("", &(on_page(5000, 0, "figure") + &"<text:p>some running text</text:p>".repeat(20_000)));
    let (mut window, mut scratch, mut content) = ([0; 2048], [0; 2048], [0; 8192]);
    let memory = Memory::lent(&mut window, &mut scratch).with_content(&mut content);
    let trace = read::trace(&mut Document::with_memory(&file[..], memory, &Options::default()).unwrap());
    assert_eq!((&trace.error, &trace.named("text").last().unwrap()["text"]), (&None, &json!("figure")));

    let (text, ending) = read::try_text(&file[..3000], &Options::default());
    assert!(ending.is_err() && text.ends_with("figure\n"), "{text}");
}

#[test]
fn a_break_that_a_style_asks_for_is_a_page_break() {
    let styles = [
        odt_style("paragraph", "Before", "fo:break-before='page'"),
        odt_style("paragraph", "After", "fo:break-after='page'"),
        odt_style("paragraph", "Column", "fo:break-before='column'"),
        "<style:style style:name='Master' style:family='paragraph' style:master-page-name='M'/>".into(),
    ];
    let body = ["Before", "Before", "After", "", "Column", "Master"]
        .map(|name| format!("<text:p text:style-name='{name}'>x</text:p>"));
    let file = odt(&styles.concat(), &body.concat());
    read::check_layout(&file, &Options::default());
    let events = read::events(&file[..], &Options::default()).events;
    let shown = events
        .iter()
        .filter_map(|event| event["text"].as_str().or((event["event"] == "page_break").then_some("|")));
    assert_eq!(shown.collect::<String>(), "x|xx|xx|x");
}

#[test]
fn kwords_frames_keep_their_place_after_a_hard_break() {
    let frame =
        |top: usize, bottom: usize| format!("<FRAME left='0' right='500' top='{top}' bottom='{bottom}'/>");
    let paragraph = |text: &str, layout: &str| {
        format!("<PARAGRAPH><TEXT>{text}</TEXT><LAYOUT>{layout}</LAYOUT></PARAGRAPH>")
    };
    let main = each(5, |page| frame(800 * page, 800 * page + 700))
        + &paragraph("title", "<PAGEBREAKING hardFrameBreakAfter='true'/>")
        + &each(8, |index| paragraph(&index.to_string(), ""));
    let free = frame(1630, 2300) + &paragraph("plan", "");
    let file = format!(
        "<DOC mime='application/x-kword'><PAPER height='800'/><ATTRIBUTES/><FRAMESET>{main}</FRAMESET><FRAMESET>{free}</FRAMESET></DOC>"
    );
    assert_eq!(words(file.as_bytes()), "title 0 1 2 3 plan 4 5 6 7");
}

fn volume(root: &str, pages: &[(&str, u32)]) -> Vec<u8> {
    let page =
        |(id, level): &(&str, u32)| format!("<VIRPAGE ID={id} LEVEL={level}><HEAD>{id}</HEAD></VIRPAGE>");
    let index = "<INDEX><ENTRY LOCS=popup>word</ENTRY></INDEX>";
    format!(
        "<SDLDOC {root}><VSTRUCT>{index}</VSTRUCT>{}</SDLDOC>",
        pages.iter().map(page).collect::<String>()
    )
    .into()
}

#[test]
fn a_volume_starts_at_its_home_topic() {
    let pages = [("popup", 0), ("title", 0), ("home", 1), ("task", 2), ("glossary", 0)];
    assert_eq!(words(&volume("", &pages)), "home task glossary popup title");
    assert_eq!(words(&volume("FIRST-PAGE=title", &pages)), "title home task glossary popup");
    assert_eq!(words(&volume("", &pages[..2])), "popup title");
    assert!(read::markdown(&volume("", &pages)).ends_with("title\n\n**Index**\n\n- word: [popup](#POPUP)\n"));
}

#[test]
fn a_damaged_volume_still_gives_its_postponed_pages_and_one_error() {
    let whole = volume("", &[("popup", 0), ("title", 0), ("home", 1), ("task", 2)]);
    for (cut_at, text, page) in
        [("task</HEAD>", "home\npopup\ntitle\n", "TASK"), ("title</HEAD>", "popup\n", "TITLE")]
    {
        let file = &whole[..str::from_utf8(&whole).unwrap().find(cut_at).unwrap()];
        let (found, ending) = read::try_text(file, &Options::default());
        assert_eq!((&*found, ending.unwrap_err().member()), (text, Some(page)));
        let mut options = Options::default();
        options.recover = true;
        assert_eq!(read::events(file, &options).named("warning").len(), 1);
    }
}
