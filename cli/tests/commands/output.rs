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
    // This one is long enough, when compressed, to start the helper thread.
    let number = |n: u64| format!("<p>{:x}</p>", n.pow(2).wrapping_mul(0x9E37_79B9_7F4A_7C15));
    let packed = pulldoc_tests::pack::gzip(&generate::abiword(&(0..100_000).map(number).collect::<String>()));
    fs::write(folder.path().join("packed"), packed).unwrap();
    for line in ["text long", "events long", "html long", "text packed", "markdown packed"] {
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
pub(crate) fn run_unheard(folder: &TempDir, line: &str) -> (i32, String) {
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

#[cfg(unix)]
#[test]
fn links_are_followed_also_to_a_file_that_does_not_exist_yet() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = workspace();
    let path = |name| folder.path().join(name);
    symlink("in/second", path("first")).unwrap();
    symlink("target", path("in/second")).unwrap();
    assert_eq!(run(&folder, "text in/tides.abw -o first").0, 0);
    assert_eq!(contents(&folder, "in/target"), read::text(samples::LIBREOFFICE_ODT));
    let mode = |name| path(name).metadata().unwrap().permissions().mode() & 0o777;
    assert_eq!(mode("in/target"), mode("in/tides.abw"));

    fs::set_permissions(path("in/target"), fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(run(&folder, "markdown in/tides.abw -o first").0, 0);
    assert_eq!(contents(&folder, "in/target"), read::markdown(samples::LIBREOFFICE_ODT));
    assert_eq!((mode("in/target"), path("first").is_symlink()), (0o640, true));

    symlink("loop", path("loop")).unwrap();
    let (status, _, err) = run(&folder, "text in/tides.abw -o loop");
    assert_eq!(
        (status, err.as_str()),
        (1, "pulldoc: cannot write: loop: too many levels of symbolic links\n")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn the_name_of_a_descriptor_writes_to_that_descriptor() {
    let folder = workspace();
    std::os::unix::fs::symlink("/dev/stdout", folder.path().join("link")).unwrap();
    for name in ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link", "/dev/stderr"] {
        let mut log = fs::File::create(folder.path().join("log")).unwrap();
        log.write_all(b"before\n").unwrap();
        let mut command = command(&folder, &format!("text in/tides.abw -o {name}"));
        let copy = log.try_clone().unwrap();
        if name == "/dev/stderr" {
            command.stderr(copy)
        } else {
            command.stdout(copy)
        };
        assert!(command.status().unwrap().success());
        log.write_all(b"after\n").unwrap();
        let expected = format!("before\n{}after\n", read::text(samples::LIBREOFFICE_ODT));
        assert_eq!(contents(&folder, "log"), expected, "{name}");
    }
}

#[test]
fn a_kill_leaves_no_file_behind() {
    use std::io::BufRead;

    let folder = workspace();
    let mut child = command(&folder, "text in/tides.abw missing - -o out").spawn().unwrap();
    // After this message it has written the first file's text, and waits for standard input.
    let mut message = String::new();
    std::io::BufReader::new(child.stderr.take().unwrap()).read_line(&mut message).unwrap();
    assert!(message.starts_with("missing"));
    child.kill().unwrap();
    child.wait().unwrap();
    let names: Vec<_> = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name()).collect();
    assert_eq!(names, ["in"]);
}

#[track_caller]
pub(crate) fn assert_spares(folder: &TempDir, input: &str, command: &mut Command) {
    let before = fs::read(folder.path().join(input)).unwrap();
    let output = command.output().unwrap();
    let err = String::from_utf8(output.stderr).unwrap();
    assert!(err.ends_with(": the output is one of the inputs\n"), "{command:?}: {err}");
    assert_eq!((output.status.code(), fs::read(folder.path().join(input)).unwrap()), (Some(1), before));
}

#[cfg(unix)]
#[test]
fn no_name_of_an_input_is_written_to() {
    let folder = workspace();
    let input = folder.path().join("in/tides.odt");
    std::os::unix::fs::symlink(&input, folder.path().join("soft")).unwrap();
    fs::hard_link(&input, folder.path().join("hard")).unwrap();
    for name in ["text in/tides.abw", "markdown", "html"] {
        for output in ["in/tides.odt", "./in/../in/tides.odt", "soft", "hard"] {
            assert_spares(
                &folder,
                output,
                &mut command(&folder, &format!("{name} in/tides.odt -o {output}")),
            );
        }
    }
    // A file of this name is not what `-` means.
    fs::write(folder.path().join("-"), "").unwrap();
    assert_spares(&folder, "hard", command(&folder, "text -o hard").stdin(fs::File::open(&input).unwrap()));
    for line in ["text soft", "events soft", "info soft", "extract soft -o pictures"] {
        let appended = fs::File::options().append(true).open(&input).unwrap();
        assert_spares(&folder, "hard", command(&folder, line).stdout(appended));
    }
    let emptied = fs::File::create(folder.path().join("out")).unwrap();
    command(&folder, "text out soft").stdout(emptied).output().unwrap();
    assert_eq!(contents(&folder, "out"), read::text(samples::LIBREOFFICE_ODT));
}

#[test]
fn the_parts_of_an_unpacked_document_are_inputs_but_an_earlier_result_is_not() {
    let folder = workspace();
    fs::create_dir_all(folder.path().join("doc/pictures")).unwrap();
    fs::copy(folder.path().join("in/tides.kwd"), folder.path().join("doc/maindoc.xml")).unwrap();
    fs::write(folder.path().join("doc/documentinfo.xml"), "<document-info/>").unwrap();
    fs::write(folder.path().join("doc/pictures/a.png"), samples::PICTURE).unwrap();
    fs::write(folder.path().join("doc/pictures/b.eps"), "%!PS").unwrap();
    for input in ["doc", "doc/maindoc.xml"] {
        for part in ["doc/maindoc.xml", "doc/documentinfo.xml", "doc/pictures/a.png", "doc/pictures/b.eps"] {
            assert_spares(&folder, part, &mut command(&folder, &format!("text {input} -o {part}")));
        }
        assert_eq!(run(&folder, &format!("text {input} -o doc/out")), (0, String::new(), String::new()));
    }
}

#[test]
fn force_does_not_put_a_picture_in_place_of_its_document() {
    let folder = workspace();
    let members = [("sd.xml", &b"<smashdoc/>"[..]), ("images/a.png", samples::PICTURE)];
    fs::write(folder.path().join("a.png"), pack::zip(&members)).unwrap();
    for line in ["extract a.png -o . --force", "markdown ./a.png --media in/.. --force"] {
        assert_spares(&folder, "a.png", &mut command(&folder, line));
    }
}
