use pulldoc::{Format, Options};
use pulldoc_tests::configuration::{IS_FULL, passed_over};
use pulldoc_tests::generate::kword;
#[cfg(not(feature = "full"))]
use pulldoc_tests::no_heap::*;
use pulldoc_tests::{read, samples};
use serde_json::json;

fn everything() -> &'static [u8] {
    samples::of(samples::EVERYTHING, Format::Kword)
}

fn paragraph(text: &str, formats: &str) -> String {
    format!("<PARAGRAPH><TEXT>{text}</TEXT><FORMATS>{formats}</FORMATS></PARAGRAPH>")
}

fn bold(pos: u32, len: u32, weight: u32) -> String {
    format!("<FORMAT id='1' pos='{pos}' len='{len}'><WEIGHT value='{weight}'/></FORMAT>")
}

fn anchor(name: &str) -> String {
    paragraph("a#", &format!("<FORMAT id='6' pos='1' len='1'><ANCHOR instance='{name}'/></FORMAT>"))
}

#[test]
fn every_element_is_typed() {
    let trace = read::format_events(everything(), &Options::default());
    assert_eq!(trace.fields("unknown", "name"), json!([]));
    assert_eq!(trace.fields("paper", "orientation"), json!(["landscape"]));
    assert_eq!(trace.fields("flow", "align"), json!(["center", "right"]));
    assert_eq!(trace.fields("counter", "kind"), json!(["upper_roman"]));
    assert_eq!((trace.named("format").len(), trace.named("format_run").len()), (2, 14));
}

#[test]
fn runs_count_utf16_units_in_any_order() {
    let text = "é𝄞".repeat(100) + "end";
    let runs =
        [bold(300, 99, 75), bold(1, 2, 75), bold(297, 3, 75), bold(2, 2, 75), bold(999, 1, 75)].concat();
    let trace = read::format_events(&kword(&paragraph(&text, &runs), "")[..], &Options::default());
    assert_eq!(trace.fields("format_run", "text"), json!(["end", "𝄞", "é𝄞", "é", ""]));
}

#[test]
fn a_later_run_replaces_an_earlier_one() {
    let document = kword(&paragraph("𝄞abcdef", &(bold(2, 5, 75) + &bold(3, 2, 50))), "");
    assert_eq!(crate::styled(&read::events(&document[..], &Options::default()), "is_bold"), ["a", "de"]);
}

#[test]
fn a_run_lies_over_its_layout_and_style() {
    let trace = read::events(everything(), &Options::default());
    assert_eq!(crate::styled(&trace, "is_bold"), ["bold"]);
    assert_eq!(crate::styled(&trace, "is_italic"), ["𝄞 é ", "bold", " "]);
    assert_eq!(trace.fields("image", "source"), json!(["pictures/picture1.png"]));
}

#[test]
fn what_is_anchored_comes_at_its_anchor() {
    let expected = "I. Chapter\n𝄞 é bold plain\ndate time page custom merge field 9 #1\nBefore[i] after,\nlink\n[i] endnote\nbox\nEnd of body\nloose frame\n";
    assert_eq!(read::labelled_text(everything()), expected);
    let all = read::text_with(everything(), |options| *options = Options::everything());
    assert!(
        all.starts_with("header\ninvisible\n") && all.contains("#1\ncomment\n") && !all.contains("footer"),
        "{all}"
    );
}

#[test]
#[cfg_attr(feature = "lean", ignore = "`lean` reads only UTF-8")]
fn utf16_reads_the_same() {
    let text =
        "\u{FEFF}".to_owned() + &str::from_utf8(everything()).unwrap().replace("UTF-8", "ISO-10646-UCS2");
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(
        read::events(&bytes[..], &Options::default()).without(&["warning"]),
        read::events(everything(), &Options::default()).without(&["warning"])
    );
}

#[test]
fn faults_that_kword_wrote_are_warnings() {
    let document =
        [kword(&paragraph("a\u{1}b", "<FORMAT id='3' id='3' pos='1'/>"), ""), b"</DOC>".into()].concat();
    let trace = read::events(&document[..], &Options::default());
    assert_eq!(
        (trace.fields("text", "text"), trace.named("warning").len(), trace.error),
        (json!(["a\tb"]), 3, None)
    );
    assert!(pulldoc::check(&document[..], pulldoc::Memory::new(), &Options::default()).is_err());
}

#[test]
fn a_frameset_anchored_in_itself_ends_with_a_warning() {
    let inner = format!("<FRAMESET name='B'><FRAME/>{}</FRAMESET>", anchor("B"));
    for (document, expected) in
        [(kword(&anchor("Body"), ""), json!(["a"])), (kword(&anchor("B"), &inner), json!(["a", "a"]))]
    {
        let trace = read::events(&document[..], &Options::default());
        assert_eq!(
            (trace.fields("text", "text"), trace.named("warning").len(), trace.error),
            (expected, 1, None)
        );
    }
}

#[test]
fn a_frameset_whose_anchor_lies_past_the_text_is_not_lost() {
    let other = format!("<FRAMESET name='B'><FRAME/>{}</FRAMESET>", paragraph("b", ""));
    assert_eq!(read::text(&kword(&anchor("B").replace("pos='1'", "pos='9'"), &other)), "a#\nb\n");
}

#[test]
fn a_run_without_room_for_its_text_gives_no_empty_event() {
    for size in 0..2000 {
        let mut window = [0; 512];
        let mut scratch = [0; 1024];
        let mut content = vec![0; size];
        let memory = pulldoc::Memory::lent(&mut window, &mut scratch).with_content(&mut content);
        let document = kword(&paragraph(&"x".repeat(300), ""), "");
        let trace = read::trace(
            &mut pulldoc::Document::with_memory(&document[..], memory, &Options::default()).unwrap(),
        );
        assert!(trace.error.is_some() || trace.fields("text", "text") == json!(["x".repeat(300)]));
    }
}

#[test]
fn a_paragraph_outside_any_frameset_comes_once() {
    let paragraph = |text| format!("<PARAGRAPH><TEXT>{text}</TEXT></PARAGRAPH>");
    let table = format!("<FRAMESET name='cell' grpMgr='table'><FRAME/>{}</FRAMESET>", paragraph("cell"));
    let bytes = kword(&paragraph("body"), &(paragraph("loose") + &table));
    assert_eq!(read::text(&bytes), "body\nloose\ncell\n");
}

#[test]
fn the_format_of_a_layout_after_the_runs_is_the_paragraphs_own() {
    let paragraph = "<PARAGRAPH><TEXT>one two</TEXT>\
        <FORMATS><FORMAT id='1' pos='4' len='3'><ITALIC value='1'/></FORMAT></FORMATS>\
        <LAYOUT><FORMAT id='1'><WEIGHT value='75'/></FORMAT></LAYOUT></PARAGRAPH>";
    let trace = read::events(&kword(paragraph, "")[..], &Options::default());
    assert_eq!(crate::styled(&trace, "is_bold"), ["one ", "two"]);
    assert_eq!(crate::styled(&trace, "is_italic"), ["two"]);
}

fn counted(counters: &[&str]) -> String {
    let paragraph =
        |counter| format!("<PARAGRAPH><TEXT>a</TEXT><LAYOUT><COUNTER {counter}/></LAYOUT></PARAGRAPH>");
    let text = read::labelled_text(&kword(&counters.iter().map(paragraph).collect::<String>(), ""));
    text.lines().map(|line| line.trim_end_matches('a').trim()).collect::<Vec<_>>().join("|")
}

#[test]
fn counters_are_computed_as_kword_does() {
    let [number, deeper, bullet] = ["type='1'", "type='2' depth='2' righttext=')'", "type='10'"];
    let chapter = "type='5' numberingtype='1'";
    assert_eq!(counted(&[number, bullet, number, deeper, bullet, deeper]), "1|•|2|2.0.a)|•|2.0.b)");
    assert_eq!(
        counted(&[number, chapter, number, "type='4'", "type='4' restart='true' start='4'"]),
        "1|I|1|i|iv"
    );
    assert_eq!(counted(&[deeper, "type='1' depth='2' display-levels='1'"]), "0.0.a)|1");
    assert_eq!(counted(&["numberingtype='1' lefttext='Part:'", "numberingtype='1' righttext='.'"]), "Part:|");
    let bullets = counted(&["type='6' bullet='174' bulletfont='symbol'", "type='6' bullet='174'"]);
    assert_eq!(bullets, if IS_FULL { "→|®" } else { "®|®" });
}

#[cfg(feature = "full")]
#[test]
fn a_style_decides_the_outline_and_lends_no_counter() {
    let counter = "<COUNTER type='1' numberingtype='1' righttext='.'/>";
    let style = |name, outline| format!("<STYLE outline='{outline}'><NAME value='{name}'/>{counter}</STYLE>");
    let line = |name, counter| {
        format!("<PARAGRAPH><TEXT>a</TEXT><LAYOUT><NAME value='{name}'/>{counter}</LAYOUT></PARAGRAPH>")
    };
    let body = [line("Top", ""), line("Top", counter), line("Clause", counter)].concat();
    let file = kword(&body, &format!("<STYLES>{}{}</STYLES>", style("Top", true), style("Clause", false)));
    assert_eq!(read::markdown(&file), "# a\n\n# 1. a\n\n2. a\n");
}

#[test]
fn a_variable_without_saved_text_generates_its_value() {
    let cases = [
        ("<CUSTOM name='n' value='Birch'/>", "Birch"),
        ("<DATE year='2000' month='10' day='3'/>", "2000-10-03"),
        ("<TIME hour='9' minute='5'/>", "09:05"),
        ("<MAILMERGE name='Town'/>", "<Town>"),
    ];
    for (variable, value) in cases {
        let file = kword(&paragraph("#.", &format!("<FORMAT id='4' pos='0'><TYPE/>{variable}</FORMAT>")), "");
        assert_eq!([read::labelled_text(&file), read::text(&file)], [format!("{value}.\n"), ".\n".into()]);
    }
}

#[cfg(feature = "full")]
#[test]
fn capitals_and_symbols_are_shown() {
    let runs = "<FORMAT id='1' pos='0' len='1'><FONTATTRIBUTE value='uppercase'/></FORMAT>\
        <FORMAT id='1' pos='1' len='1'><FONT name='Symbol'/></FORMAT>";
    let page = read::html(&kword(&paragraph("a\u{F061}", runs), ""));
    assert!(page.contains("<p><span style=\"text-transform:uppercase;\">a</span>α</p>"));
}

/// KFormula's markup, in which `[ab]` is a sequence of characters.
fn formula(markup: &str) -> String {
    let mut is_inside = false;
    let spell = |letter| match letter {
        '[' | ']' => {
            is_inside = letter == '[';
            String::from(if is_inside { "<SEQUENCE>" } else { "</SEQUENCE>" })
        }
        _ if is_inside => format!("<TEXT CHAR='{letter}'/>"),
        _ => letter.into(),
    };
    format!("<FORMULA>{}</FORMULA>", markup.chars().map(spell).collect::<String>())
}

#[cfg(feature = "full")]
#[test]
fn a_formula_becomes_mathml_and_tex() {
    let file = |markup| {
        kword(
            &anchor("F"),
            &format!(
                "<FRAMESET name='F' frameType='4'><FRAME/><FORMULA>{}</FORMULA></FRAMESET>",
                formula(markup)
            ),
        )
    };
    let cases = [
        (
            "<FRACTION><NUMERATOR>[a+1]</NUMERATOR><DENOMINATOR>[20]</DENOMINATOR></FRACTION>",
            r"\frac{a+1}{20}",
        ),
        (
            "<INDEX><CONTENT>[x]</CONTENT><UPPERLEFT>[a]</UPPERLEFT><UPPERRIGHT>[2]</UPPERRIGHT><LOWERRIGHT>[i]</LOWERRIGHT></INDEX>",
            "{}^{a}{x}_ {i}^{2}",
        ),
        (
            "<ROOT><CONTENT>[x]</CONTENT></ROOT><ROOT><CONTENT>[y]</CONTENT><ROOTINDEX>[3]</ROOTINDEX></ROOT>",
            r"\sqrt{x}\sqrt[3]{y}",
        ),
        (
            "<SYMBOL TYPE='1002'><CONTENT>[k]</CONTENT><LOWER>[1]</LOWER><UPPER>[n]</UPPER></SYMBOL>",
            "{∑}_ {1}^{n}k",
        ),
        (
            "<BRACKET LEFT='40' RIGHT='1000'><CONTENT><MATRIX COLUMNS='2'>[1][2][3][4]</MATRIX></CONTENT></BRACKET>",
            r"(\begin{matrix}1 & 2 \\ 3 & 4\end{matrix}",
        ),
        ("<NAMESEQUENCE>[sin]</NAMESEQUENCE><TEXT CHAR='a' SYMBOL='1'/>", r"\mathrm{sin}\ α"),
        ("<math><msup><mi>e</mi> <mn>2</mn></msup></math>", "{e}^{2}"),
    ];
    for (markup, tex) in cases {
        let space = if tex.starts_with("{}^") { "" } else { " " };
        assert_eq!(read::markdown(&file(markup)), format!("a{space}${tex}$\n"));
    }
    assert!(read::html(&file("[x=3.14]")).contains("<p>a<math><mi>x</mi><mo>=</mo><mn>3.14</mn></math></p>"));
    assert_eq!(read::text(&file("[x]")), "a\n");
}

#[test]
fn embedded_texts_and_formulas_are_read_in_place_and_other_parts_give_a_warning() {
    let embed = |mime, url, name| {
        format!(
            "<EMBEDDED><OBJECT mime='application/x-{mime}' url='{url}'/><SETTINGS name='{name}'><FRAME/></SETTINGS></EMBEDDED>"
        )
    };
    let anchors = [anchor("Text"), anchor("Math"), paragraph("end", "")].concat();
    let objects = [
        embed("kword", "tar:/0", "Text"),
        embed("kformula", "tar:/1", "Math"),
        embed("kspread", "tar:/2", "Sheet"),
    ];
    // The inner text has framesets of the same names.
    let framed = format!("<FRAMESET name='Math'><FRAME/>{}</FRAMESET>", paragraph("framed", ""));
    let file = pulldoc_tests::pack::zip(&[
        ("part0/part0.xml", &kword(&paragraph("innermost", ""), "")),
        (
            "part0/maindoc.xml",
            &kword(&(anchor("Math") + &anchor("Text")), &(framed + &embed("kword", "0", "Text"))),
        ),
        (
            "part1/maindoc.xml",
            format!("<KFORMULA><FORMULASETTINGS/>{}</KFORMULA>", formula("[x]")).as_bytes(),
        ),
        ("part2/maindoc.xml", b"<spreadsheet/>"),
        ("maindoc.xml", &kword(&anchors, &objects.concat())),
    ]);
    #[cfg(feature = "full")]
    assert_eq!(read::markdown(&file), "a\n\na\n\nframed\n\na\n\ninnermost\n\na $x$\n\nend\n");
    let warnings = read::events(&file[..], &Options::default()).fields("warning", "message");
    assert_eq!(
        warnings,
        json!([passed_over("an embedded or linked object is not read: application/x-kspread")])
    );
}

#[test]
fn free_frames_come_where_they_lie_in_the_main_text() {
    let frame = |[left, top, right, bottom]: [u32; 4]| {
        format!("<FRAME left='{left}' top='{top}' right='{right}' bottom='{bottom}'/>")
    };
    let free = |text, area| format!("<FRAMESET>{}{}</FRAMESET>", frame(area), paragraph(text, ""));
    let columns = [[0, 100, 100, 200], [100, 100, 200, 200], [0, 300, 100, 400]].map(frame).concat();
    let text = ["a", "b", "c", "d", "e", "f"].map(|letter| paragraph(&letter.repeat(50), "")).concat();
    let framesets = [
        free("foot", [0, 550, 200, 560]),
        format!("<FRAMESET>{columns}{text}</FRAMESET>"),
        free("right", [110, 110, 190, 120]),
        free("left", [10, 140, 90, 150]),
        format!("<FRAMESET grpMgr='t'>{}{}</FRAMESET>", frame([0, 310, 90, 320]), paragraph("cell", "")),
        free("title", [0, 10, 200, 90]),
    ];
    let file = format!("<DOC mime='application/x-kword'><PAPER height='300'/>{}</DOC>", framesets.concat());
    let text = read::text(file.as_bytes());
    let lines: Vec<_> = text.lines().map(|line| if line.len() == 50 { &line[..1] } else { line }).collect();
    assert_eq!(lines, ["title", "a", "left", "b", "c", "right", "d", "e", "cell", "f", "foot"]);
}

#[test]
fn the_first_text_of_a_letter_is_its_main_one_however_many_frames_there_are() {
    let frame = |top| format!("<FRAME left='0' right='99' top='{top}' bottom='{}'/>", top + 50);
    let set = |frames: &str, text: &str| format!("<FRAMESET>{frames}{}</FRAMESET>", paragraph(text, ""));
    let boxes = crate::each(5000, |page| set(&frame(page * 100 + 60), "longer"));
    let main = set(&crate::each(5000, |page| frame(page * 100)), "a");
    let file = format!("<DOC mime='application/x-kword'><ATTRIBUTES/>{main}{boxes}</DOC>");
    assert_eq!(read::text(file.as_bytes()), "a\n".to_owned() + &"longer\n".repeat(5000));
    assert_eq!(read::events(file.as_bytes(), &Options::default()).named("frame").len(), 5000);
}

#[test]
fn nothing_of_a_hidden_part_is_given() {
    let object = "<EMBEDDED><OBJECT url='tar:/0'/><SETTINGS visible='0'><FRAME/></SETTINGS></EMBEDDED>";
    let part = kword(&anchor("B"), &format!("<FRAMESET name='B'><FRAME/>{}</FRAMESET>", paragraph("b", "")));
    let file = pulldoc_tests::pack::zip(&[
        ("part0.xml", &part),
        ("maindoc.xml", &kword(&paragraph("main", ""), object)),
    ]);
    assert_eq!(read::text(&file), "main\n");
    assert_eq!(read::text_with(&file, |options| options.hidden = true), "main\na\nb\n");
}
