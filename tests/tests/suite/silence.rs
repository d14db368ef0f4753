//! What goes wrong is said: no error is taken for an absence, and no warning is lost.

use pulldoc::Options;
use pulldoc_tests::{generate, read};
use serde_json::json;

#[test]
fn warnings_that_find_no_room_are_counted() {
    let anchor = "<PARAGRAPH><TEXT>#</TEXT><FORMATS><FORMAT id='6' pos='0' len='1'>\
        <ANCHOR type='frameset' instance='f'/></FORMAT></FORMATS></PARAGRAPH>";
    let bytes =
        generate::kword(anchor, &format!("<FRAMESET name='f'><FRAME/>{}</FRAMESET>", anchor.repeat(5)));
    let cycle = "content is anchored in itself: f";
    assert_eq!(
        read::events(&bytes[..], &Options::default()).fields("warning", "message"),
        json!([cycle, cycle, "further warnings at this place: 3"])
    );
}
