//! Meaning that is carried by position, in Markdown.

use pulldoc_tests::generate::{abiword, odt};
use pulldoc_tests::read;

use crate::odt_style;

const PROSE: &str = "The tenant shall keep the garden in good order and shall cut the hedge twice in each year, once in the \
    spring and once in the autumn, and shall carry the cuttings away.";

/// The Markdown of these AbiWord paragraphs, with `~` for a no-break space and without its blank lines.
fn markdown(paragraphs: &[&str]) -> String {
    let section: String = paragraphs.iter().map(|content| format!("<p>{content}</p>")).collect();
    read::markdown(&abiword(&section)).replace('\u{A0}', "~").replace("\n\n", "\n")
}

#[test]
fn typed_indentation_is_kept() {
    assert_eq!(markdown(&["a", "\tb", "\t  - c", " d", "\u{A0}\u{A0}e"]), "a\n~~~~b\n~~~~~~\\- c\nd\n~~e\n");
    assert_eq!(markdown(&["if a:<br/>    b<br/>  <br/>c"]), "if a:\\\n~~~~b\\\n\\\nc\n");
    assert_eq!(read::markdown(&abiword("<p props='text-align:center'>\t\ta</p>")), "a\n");
}

#[test]
fn the_indent_that_starts_a_paragraph_of_prose_is_not_kept() {
    let found = markdown(&[&format!("\t{PROSE}"), "\tHe did.", "\trun()", "\t\tHe did."]);
    assert_eq!(found, format!("{PROSE}\nHe did.\n~~~~run()\n~~~~~~~~He did.\n"));
}

#[test]
fn prose_in_courier_is_not_code() {
    let typed = |text: &str| format!("<c props='font-family:Courier'>{text}</c>");
    let bold = "<c props='font-family:Courier; font-weight:bold'>Garden. </c>";
    let found = markdown(&[&typed("Lease"), &(bold.to_owned() + &typed(PROSE)), &typed("Signed (in ink)")]);
    assert_eq!(found, format!("Lease\n**Garden.** {PROSE}\nSigned (in ink)\n"));
    let found = markdown(&["Run this:", &typed("make"), &typed(&format!("\t{PROSE}"))]);
    assert_eq!(found, format!("Run this:\n```\nmake\n```\n{PROSE}\n"));
    for line in [format!(" * {PROSE}"), format!("INSERT<br/>\t'{PROSE}")] {
        assert_eq!(
            markdown(&["Run this:", &typed("make"), &typed(&line)]).matches("```").count(),
            2,
            "{line}"
        );
        assert!(markdown(&["Run this:", &typed("make"), &typed(&line)]).ends_with("```\n"), "{line}");
    }
    assert_eq!(markdown(&[&typed("x = 1"), &typed("run")]), "```\nx = 1\nrun\n```\n");
}

#[test]
fn a_stored_table_of_contents_has_the_levels_of_its_indents() {
    let styles = [0, 20, 40]
        .map(|indent| odt_style("paragraph", &format!("i{indent}"), &format!("fo:margin-left='{indent}pt'")));
    let entry = |(indent, text)| format!("<text:p text:style-name='i{indent}'>{text}<text:tab/>1</text:p>");
    let entries = [(0, "a"), (40, "b"), (20, "c"), (40, "d"), (0, "e")].map(entry).concat();
    let body = format!(
        "<text:table-of-content><text:index-body><text:p>Contents</text:p>{entries}</text:index-body></text:table-of-content>{}",
        entry((20, "f"))
    );
    assert_eq!(
        read::markdown(&odt(&styles.concat(), &body)),
        "Contents\n\n- a\t1\n  - b\t1\n  - c\t1\n    - d\t1\n- e\t1\n\nf\t1\n"
    );
}

#[test]
fn a_blank_to_fill_in_leaves_a_mark() {
    let styles = [
        "<style:style style:name='L' style:family='paragraph'><style:paragraph-properties><style:tab-stops>\
         <style:tab-stop style:position='2cm'/><style:tab-stop style:position='9cm' style:leader-style='dotted'/>\
         </style:tab-stops></style:paragraph-properties></style:style>"
            .into(),
        odt_style("paragraph", "R", "fo:border-bottom='1pt solid #000000'"),
        odt_style("text", "U", "style:text-underline-style='solid'"),
    ];
    let markdown = |body: &str| read::markdown(&odt(&styles.concat(), body)).replace('\\', "");
    assert_eq!(
        markdown("<text:p text:style-name='L'>1<text:tab/>Name<text:tab/>Date</text:p>"),
        "1\tName ........ Date\n"
    );
    assert_eq!(
        markdown("<text:p>a<text:span text:style-name='U'><text:s text:c='9'/></text:span>.</text:p>"),
        "a ________.\n"
    );
    let underlined = |content| format!("<text:span text:style-name='U'>{content}</text:span>");
    let tab = underlined("<text:tab/>");
    assert_eq!(
        markdown(&format!("<text:p>a{tab}{}{tab}b{tab}c</text:p>", underlined("Lee"))),
        "a\tLee\tb ________ c\n"
    );
    assert_eq!(markdown(&format!("<text:h>a{tab}b</text:h>")), "# a\tb\n");
    assert_eq!(markdown("<text:p>a<text:span text:style-name='U'> </text:span>b</text:p>"), "a b\n");
    assert_eq!(markdown("<text:p text:style-name='R'>a</text:p><text:p text:style-name='R'/>"), "a\n\n___\n");
    let form = "<office:forms xmlns:form='urn:oasis:names:tc:opendocument:xmlns:form:1.0'><form:form><form:text form:id='a'/>\
        <form:textarea form:id='b'/><form:button form:id='c'/></form:form></office:forms>";
    let controls = ["a", "b", "c"].map(|id| format!("{id}<draw:control draw:control='{id}'/>")).concat();
    assert_eq!(markdown(&format!("{form}<text:p>{controls}</text:p>")), "a ________ b ________ c\n");
}
