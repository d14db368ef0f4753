//! Where results go, and what happens when they cannot.

use super::*;

#[test]
fn a_failure_leaves_the_output_file_as_it_was() {
    let folder = workspace();
    assert_eq!(
        [run(&folder, "markdown in/tides.abw -o out").0, run(&folder, "markdown in/broken.abw -o out").0],
        [0, 1]
    );
    assert_eq!(contents(&folder, "out"), read::markdown(samples::LIBREOFFICE_ODT));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = workspace();
    fs::write(folder.path().join("long"), generate::long(Format::Abiword, 2 << 20)).unwrap();
    for line in ["text long", "events long", "html long"] {
        let mut child = command(&folder, line).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for line in ["batch in/tides.abw -o /dev/full", "text in/tides.abw -o /dev/full"] {
        let (status, _, err) = run(workspace(), line);
        assert_eq!((status, err.contains("No space left")), (1, true), "{err}");
    }
}

/// The exit status and standard error of a command whose standard output nobody reads.
fn run_unheard(folder: &TempDir, line: &str) -> (i32, String) {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(folder, line).stdout(writer).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_closed_pipe_does_not_hide_a_failure() {
    let folder = workspace();
    let (status, err) = run_unheard(&folder, "text missing in/tides.abw");
    assert_eq!((status, err.lines().count(), err.starts_with("missing: cannot read")), (1, 1, true));
    for name in
        ["text", "markdown", "html", "events", "events --document", "events --xml", "info", "info --json"]
    {
        assert_eq!(
            run_unheard(&folder, &format!("{name} in/broken.abw")),
            (1, "in/broken.abw:2:17: mismatched end tag: </q> inside <p>\n".into()),
            "{name}"
        );
    }
}
