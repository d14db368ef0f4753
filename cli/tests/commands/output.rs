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
