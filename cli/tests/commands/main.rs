//! The command line, as a user runs it.

mod batch;
mod output;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use pulldoc::Format;
use pulldoc_tests::{generate, pack, read, samples};
use serde_json::Value;
use tempfile::TempDir;

const BROKEN: &[u8] = b"<abiword><section>\n<p>before</p><p></q>";

/// A folder that holds every sample, and `broken.abw`.
fn workspace() -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("in")).unwrap();
    for (name, bytes) in samples::all().into_iter().chain([("broken.abw", BROKEN.into())]) {
        fs::write(folder.path().join("in").join(name), bytes).unwrap();
    }
    folder
}

fn command(folder: impl AsRef<Path>, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pulldoc"));
    command
        .current_dir(folder)
        .args(line.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// The exit status, standard output and standard error.
fn run_with(folder: impl AsRef<Path>, line: &str, input: &[u8]) -> (i32, String, String) {
    let mut child = command(&folder, line).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn run(folder: impl AsRef<Path>, line: &str) -> (i32, String, String) {
    run_with(folder, line, b"")
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn contents(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn text_reads_files_and_pipes() {
    let folder = workspace();
    let text = read::text(samples::LIBREOFFICE_ODT);
    assert_eq!(run(&folder, "text in/tides.odt in/tides.kwd"), (0, text.repeat(2), String::new()));
    assert_eq!(run_with(&folder, "text", samples::LIBREOFFICE_ODT), (0, text, String::new()));
    assert_eq!(run(&folder, "text in/compressed.sdl --page three").1, "Third page\nterm\nmeaning\n");
}

#[test]
fn damage_exits_1_with_its_place_and_the_other_files_are_still_read() {
    let (status, out, err) = run(workspace(), "text in/broken.abw missing in/tides.abw");
    assert_eq!((status, out.starts_with("before\nReading the tides")), (1, true));
    assert!(
        err.starts_with("in/broken.abw:2:17: mismatched end tag: </q> inside <p>\nmissing: cannot read"),
        "{err}"
    );
    let (status, out, err) = run(workspace(), "text --recover in/broken.abw");
    assert_eq!(
        (status, out.as_str(), err.starts_with("in/broken.abw:2:17: warning: ")),
        (0, "before\n", true)
    );
}

#[test]
fn wrong_usage_exits_2() {
    for line in
        ["text --changes maybe", "convert", "batch in", "events --xml --document", "text --max-depth many"]
    {
        assert_eq!(run(".", line).0, 2, "{line}");
    }
    assert!(
        run(".", "--help").1.contains("Examples:") && run(".", "completions bash").1.contains("--recover")
    );
}

#[test]
fn check_is_strict_where_reading_is_not() {
    let folder = workspace();
    let lenient = b"\n<?xml version='1.0'?><abiword/>";
    assert_eq!(
        run(&folder, "check in/tides.odt in/tarred.kwd in/compressed.sdl"),
        (0, String::new(), String::new())
    );
    assert_eq!([run_with(&folder, "check", lenient).0, run_with(&folder, "text", lenient).0], [1, 0]);
}

#[test]
fn a_limit_names_its_flag() {
    let (status, _, err) = run(workspace(), "text --max-depth 3 in/tides.abw");
    assert_eq!(
        (status, err.contains("element depth limit exceeded; --max-depth raises it")),
        (1, true),
        "{err}"
    );
}

#[test]
fn events_come_at_three_levels() {
    let folder = workspace();
    for (flags, expected) in [("", "format_run"), (" --document", "note_reference"), (" --xml", "start")] {
        let events = json_lines(&run(&folder, &format!("events in/tarred.kwd{flags}")).1);
        assert!(events.iter().any(|event| event["event"] == expected), "{flags}");
    }
    assert!(run_with(".", "events --xml", "<a>\u{9B}</a>".as_bytes()).1.contains("\\u009b"));
}

#[test]
fn info() {
    let folder = workspace();
    let info = &json_lines(&run(&folder, "info --json in/zipped.kwd").1)[0];
    assert_eq!(
        [&info["format"], &info["container"], &info["version"], &info["metadata"]["title"]],
        ["kword", "zip", "3", "Everything"]
    );
    assert!(run(&folder, "info in/tides.odt").1.starts_with("format:       OpenDocument Text\n"));
}

#[test]
fn extract_stays_inside_its_folder_and_overwrites_only_when_told() {
    let folder = workspace();
    let members = [
        ("sd.xml", &b"<smashdoc/>"[..]),
        ("../../up.png", b"1"),
        ("/root/UP.png", b"2"),
        ("..\\.hidden", samples::PICTURE),
    ];
    fs::write(folder.path().join("hostile"), pack::zip(&members)).unwrap();
    assert_eq!(
        run(&folder, "extract hostile -o out").1.replace('\\', "/"),
        "out/up.png\nout/UP-2.png\nout/hidden.png\n"
    );
    fs::write(folder.path().join("out/up.png"), "mine").unwrap();
    assert_eq!(
        (run(&folder, "extract hostile -o out").0, contents(&folder, "out/up.png")),
        (1, "mine".into())
    );
    assert_eq!(
        (run(&folder, "extract hostile -o out --force").0, contents(&folder, "out/up.png")),
        (0, "1".into())
    );
}

#[test]
fn markdown_links_to_the_pictures_that_it_writes() {
    let folder = workspace();
    for (file, link) in [
        ("everything.zabw", "dots.png"),
        ("tarred.kwd", "picture1.png"),
        ("everything.fodt", "picture-1.png"),
    ] {
        assert_eq!(run(&folder, &format!("markdown in/{file} --media media -o in/out.md")).0, 0);
        assert!(contents(&folder, "in/out.md").contains(&format!("](../media/{link})")), "{file}");
        assert!(fs::read(folder.path().join("media").join(link)).unwrap().starts_with(b"\x89PNG"));
    }
}

#[test]
fn a_volume_has_its_pictures_from_the_named_folder() {
    let folder = TempDir::new().unwrap();
    let page = r#"<SNB><GRAPHIC ID="G" XID="a.gif"></SNB><P><SNREF><REFITEM RID="G"></REFITEM></SNREF></P>"#;
    fs::write(folder.path().join("a.sdl"), format!("<SDLDOC><VIRPAGE ID=A>{page}</VIRPAGE></SDLDOC>"))
        .unwrap();
    fs::write(folder.path().join("a.gif"), "GIF89a").unwrap();
    assert_eq!(run(&folder, "markdown a.sdl --pictures-from .").1, "![](data:image/gif;base64,R0lGODlh)\n");
    assert!(run(&folder, "html a.sdl --pictures-from .").1.contains("src=\"data:image/gif;base64,R0lGODlh"));
    assert_eq!(run(&folder, "extract a.sdl --pictures-from . -o out").0, 0);
    assert_eq!(contents(&folder, "out/a.gif"), "GIF89a");
    let (status, _, err) = run(&folder, "html a.sdl --pictures-from nowhere");
    assert_eq!((status, err.as_str()), (1, "a.sdl: there is no such folder of pictures: nowhere\n"));
}

#[test]
fn an_error_is_printed_after_the_text_before_it() {
    let folder = workspace();
    for line in ["text in/broken.abw", "html in/broken.abw", "events in/broken.abw"] {
        let both = fs::File::create(folder.path().join("both")).unwrap();
        command(&folder, line).stdout(both.try_clone().unwrap()).stderr(both).status().unwrap();
        let printed = fs::read_to_string(folder.path().join("both")).unwrap();
        assert!(printed.find("before").unwrap() < printed.find("mismatched").unwrap(), "{printed}");
    }
}

#[test]
fn fragments_are_printed_while_their_pipe_is_open() {
    use std::io::{BufRead, BufReader};

    let mut child = command(".", "events --xml --fragments").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    for (sent, expected) in [
        ("<s>", r#"{"event":"start","name":"s"}"#),
        ("</s>", r#"{"event":"end","of":"s"}"#),
        ("<?xml version='1.0'?>", r#"{"event":"xml_declaration","version":"1.0"}"#),
    ] {
        input.write_all(sent.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap(), expected);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_pipe_in_utf16_or_with_a_control_code_is_followed_too() {
    use std::io::{BufRead, BufReader};

    for sent in [&b"\xFF\xFE<\0s\0/\0>\0"[..], b"<s>\x01\0</s>"] {
        let mut child = command(".", "events --xml --fragments --recover").spawn().unwrap();
        child.stdin.as_mut().unwrap().write_all(sent).unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        assert_eq!(lines.next().unwrap(), r#"{"event":"start","name":"s"}"#);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn fragments_may_be_compressed_or_none() {
    let (status, out, _) = run_with(".", "events --xml --fragments", &pack::gzip(b"<a/><b/>"));
    assert_eq!((status, json_lines(&out).len()), (0, 4));
    let members = [("log.xml", &b"<a/><b/>"[..])];
    for archive in [pack::tar(&members), pack::zip(&members)] {
        assert_eq!(json_lines(&run_with(".", "events --xml --fragments", &archive).1).len(), 5);
    }
    assert_eq!(run_with(".", "events --xml", b"<a/><b/>").0, 1);
    assert_eq!(run(".", "events --xml --fragments"), (0, String::new(), String::new()));
}

#[test]
fn sloppy_tokens_are_recovered_with_warnings() {
    let (status, out, err) = run_with(".", "events --xml --recover", b"<a>&nbsp;&</a>");
    let events = json_lines(&out);
    let text: String = events.iter().filter_map(|event| event["text"].as_str()).collect();
    assert_eq!((status, text.as_str(), err.lines().count()), (0, "\u{A0}&", 2));
    assert_eq!(run_with(".", "check", b"<a>&nbsp;</a>").0, 1);
}
