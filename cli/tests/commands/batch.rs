//! `pulldoc batch`.

use super::*;

#[test]
fn batch_writes_a_record_for_each_file_in_a_stable_order() {
    let folder = workspace();
    let (status, _, summary) = run(&folder, "batch in -o in/out.jsonl -j 4");
    assert_eq!((status, summary.as_str()), (1, "18 records, 1 with an error\n"));
    let first = contents(&folder, "in/out.jsonl");
    for record in json_lines(&first) {
        let bytes = fs::read(folder.path().join(record["path"].as_str().unwrap())).unwrap();
        let (text, result) = read::try_text(&bytes, &Default::default());
        assert_eq!((&record["text"], record["error"].is_null()), (&text.into(), result.is_ok()));
    }
    run(&folder, "batch in -o in/out.jsonl -j 1");
    assert_eq!(contents(&folder, "in/out.jsonl"), first);
    run(&folder, "batch in/tides.abw -o out.jsonl --to markdown");
    assert_eq!(
        json_lines(&contents(&folder, "out.jsonl"))[0]["text"],
        read::markdown(samples::LIBREOFFICE_ODT)
    );
}

#[test]
fn batch_resumes_wherever_it_was_cut() {
    let folder = workspace();
    run(&folder, "batch in -o out.jsonl");
    let whole = contents(&folder, "out.jsonl");
    for len in [0, 3, whole.find('\n').unwrap() + 1, whole.len() / 2, whole.len() - 1, whole.len()] {
        fs::write(folder.path().join("out.jsonl"), &whole.as_bytes()[..len]).unwrap();
        assert_eq!(run(&folder, "batch in -o out.jsonl --resume").2, "18 records, 1 with an error\n");
        assert_eq!(contents(&folder, "out.jsonl"), whole, "cut at {len}");
    }
    fs::write(folder.path().join("in/added"), samples::LIBREOFFICE_ODT).unwrap();
    assert_eq!(run(&folder, "batch in -o out.jsonl --resume").2, "19 records, 1 with an error\n");
    fs::write(folder.path().join("notes"), "not records\n").unwrap();
    assert_eq!(
        (run(&folder, "batch in -o notes --resume").0, contents(&folder, "notes")),
        (1, "not records\n".into())
    );
}

fn abiword(words: &str) -> String {
    format!("<abiword><section><p>{words}</p></section></abiword>")
}

fn put(folder: &TempDir, path: impl AsRef<Path>, content: impl AsRef<[u8]>) {
    let path = folder.path().join(path);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

/// One field of each record in `out`.
fn column(folder: &TempDir, field: &str) -> Vec<String> {
    json_lines(&contents(folder, "out")).iter().map(|record| record[field].as_str().unwrap().into()).collect()
}

fn keep_records(folder: &TempDir, count: usize) {
    put(folder, "out", contents(folder, "out").split_inclusive('\n').take(count).collect::<String>());
}

/// A folder with the documents `in/a`, `in/b` and `in/c`.
fn three_documents() -> TempDir {
    let folder = TempDir::new().unwrap();
    for name in ["a", "b", "c"] {
        put(&folder, format!("in/{name}"), abiword(name));
    }
    folder
}

#[test]
fn a_dash_is_standard_output() {
    let folder = three_documents();
    run(&folder, "batch in -o out");
    assert_eq!(
        run(&folder, "batch in -o -"),
        (0, contents(&folder, "out"), "3 records, 0 with an error\n".into())
    );
    assert_eq!(output::run_unheard(&folder, "batch in -o -"), (0, String::new()));
    assert_eq!(output::run_unheard(&folder, "batch missing in -o -"), (1, String::new()));
}

#[cfg(unix)]
#[test]
fn a_document_among_the_inputs_is_not_overwritten() {
    let folder = three_documents();
    fs::hard_link(folder.path().join("in/b"), folder.path().join("hard.jsonl")).unwrap();
    for line in ["batch in -o in/b", "batch in -o in/b --resume", "batch ./in/b -o hard.jsonl"] {
        output::assert_spares(&folder, "in/b", &mut command(&folder, line));
    }
    let inside = fs::File::create(folder.path().join("in/z")).unwrap();
    assert!(command(&folder, "batch in -o -").stdout(inside).output().unwrap().status.success());
    assert_eq!(contents(&folder, "in/z").lines().count(), 3);
}

#[cfg(unix)]
#[test]
fn documents_beside_an_unpacked_one_get_their_records() {
    let folder = TempDir::new().unwrap();
    put(&folder, "in/mimetype", "application/vnd.oasis.opendocument.text");
    for part in ["in/content.xml", "in/Object 1/content.xml"] {
        put(&folder, part, include_bytes!("../../../tests/samples/tides.fodt"));
    }
    put(&folder, "in/Pictures/a.png", samples::PICTURE);
    assert_eq!((run(&folder, "batch in -o out").0, column(&folder, "path")), (0, vec!["in".into()]));
    for (name, content) in [("in/Z/nameless", abiword("kept")), ("in/Z/damaged.ODT", "PK".into())] {
        put(&folder, name, content);
        run(&folder, "batch in -o out");
        assert_eq!(
            column(&folder, "path"),
            ["in", "in/Object 1/content.xml", "in/Pictures/a.png", name, "in/mimetype"]
        );
        assert_eq!(column(&folder, "text")[0], read::text(samples::LIBREOFFICE_ODT));
        fs::remove_file(folder.path().join(name)).unwrap();
    }
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_are_not_utf8_stay_distinct_and_older_records_of_them_resume() {
    use std::os::unix::ffi::OsStrExt;

    let folder = TempDir::new().unwrap();
    let names =
        [&b"in/\xC0"[..], b"in/\xC1", b"in/\xC2", "in/\u{FFFD}C0".as_bytes(), "in/\u{FFFD}x".as_bytes()];
    for (number, name) in names.into_iter().enumerate() {
        put(&folder, std::ffi::OsStr::from_bytes(name), abiword(&number.to_string()));
    }
    run(&folder, "batch in -o out");
    let paths: Vec<_> = column(&folder, "path").iter().map(|path| path.replace('\u{FFFD}', "?")).collect();
    assert_eq!(paths, ["in/?C0", "in/?C1", "in/?C2", "in/?EF?BF?BDC0", "in/?x"]);

    let older = |text| {
        let rest = r#""metadata":{},"warnings":[],"error":null"#;
        format!("{{\"path\":\"in/\u{FFFD}\",\"format\":\"abiword\",\"text\":\"{text}\\n\",{rest}}}\n")
    };
    put(&folder, "out", older(0) + &older(1) + "{\"path\":\"in/");
    assert_eq!(run(&folder, "batch in -o out --resume").2, "5 records, 0 with an error\n");
    assert_eq!(column(&folder, "text").concat(), "0\n1\n2\n3\n4\n");

    // A new first file puts every record out of step with the walk.
    keep_records(&folder, 2);
    put(&folder, "in/a", abiword("new"));
    run(&folder, "batch in -o out --resume");
    assert_eq!(column(&folder, "text").concat(), "0\n1\nnew\n2\n3\n4\n");
}

#[cfg(unix)]
#[test]
fn resume_knows_a_path_in_any_spelling() {
    let folder = three_documents();
    std::os::unix::fs::symlink("in", folder.path().join("link")).unwrap();
    let absolute = folder.path().join("in");
    for paths in ["./in", "in/", "in/../in", "link", absolute.to_str().unwrap(), "./in/c ./in/b ./in/a"] {
        run(&folder, "batch in -o out");
        keep_records(&folder, 2);
        assert_eq!(run(&folder, &format!("batch {paths} -o out --resume")).2, "3 records, 0 with an error\n");
        assert_eq!(column(&folder, "text").concat(), "a\nb\nc\n", "{paths}");
    }
}

#[cfg(unix)]
#[test]
fn resume_from_another_folder_is_refused_but_other_inputs_may_be_added() {
    let folder = three_documents();
    run(&folder, "batch in -o out");
    let (status, _, err) = run(folder.path().join("in"), "batch . -o ../out --resume");
    let cause =
        "it has a record of in/a, which is not found from here; resume in the folder where the run began";
    assert_eq!((status, err), (1, format!("pulldoc: cannot write: ../out: {cause}\n")));

    fs::remove_dir_all(folder.path().join("in")).unwrap();
    put(&folder, "more/a", abiword("d"));
    let warning = "out: warning: cannot tell whether its records were written with the same --to";
    assert_eq!(
        run(&folder, "batch more -o out --resume").2,
        format!("{warning}\n4 records, 0 with an error\n")
    );
    assert_eq!(column(&folder, "text").concat(), "a\nb\nc\nd\n");
}

#[test]
fn resume_does_not_mix_text_and_markdown() {
    let folder = three_documents();
    // The first record is the same in both forms.
    put(&folder, "in/b", abiword("*b*"));
    for (first, second) in [("text", "markdown"), ("markdown", "text")] {
        run(&folder, &format!("batch in -o out --to {first}"));
        keep_records(&folder, 2);
        let before = contents(&folder, "out");
        let (status, _, err) = run(&folder, &format!("batch in -o out --to {second} --resume"));
        assert_eq!(err, format!("pulldoc: cannot write: out: its records were written with --to {first}\n"));
        assert_eq!((status, contents(&folder, "out")), (1, before));
        assert_eq!(
            run(&folder, &format!("batch in -o out --to {first} --resume")).2,
            "3 records, 0 with an error\n"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_is_standard_output_resumes() {
    let folder = three_documents();
    run(&folder, "batch in -o out");
    for name in ["-", "/dev/stdout"] {
        keep_records(&folder, 1);
        let appended = fs::File::options().append(true).open(folder.path().join("out")).unwrap();
        command(&folder, &format!("batch in -o {name} --resume")).stdout(appended).output().unwrap();
        assert_eq!(column(&folder, "text").concat(), "a\nb\nc\n", "{name}");
    }
}

#[test]
fn a_huge_document_is_one_record_among_the_others() {
    let folder = three_documents();
    let paragraph = format!("<p>{}</p>", "word ".repeat(200));
    put(&folder, "in/b", pack::gzip(&generate::abiword(&paragraph.repeat(40_000))));
    let (status, _, summary) = run(&folder, "batch in -o out -j 2 --max-scratch 40M");
    assert_eq!((status, summary.as_str()), (1, "3 records, 1 with an error\n"));
    let texts = column(&folder, "text");
    assert_eq!([&texts[0], &texts[2]], ["a\n", "c\n"]);
    assert!((17 << 20..30 << 20).contains(&texts[1].len()) && texts[1].starts_with("word word"));
    let error = &json_lines(&contents(&folder, "out"))[1]["error"];
    assert!(error.as_str().unwrap().ends_with("scratch space limit exceeded"), "{error}");
}

#[test]
fn zeros_stand_for_a_lost_record_only_in_a_file_of_records() {
    let folder = three_documents();
    let image = "\0".repeat(100) + "precious";
    put(&folder, "image", &image);
    output::assert_spares(&folder, "image", &mut command(&folder, "batch image -o image"));
    assert_eq!(
        (run(&folder, "batch in -o image --resume").0, contents(&folder, "image")),
        (1, image.clone())
    );
    for (records, remnant) in [(0, &image[..100]), (1, &image)] {
        run(&folder, "batch in -o out");
        keep_records(&folder, records);
        put(&folder, "out", contents(&folder, "out") + remnant);
        run(&folder, "batch in -o out --resume");
        assert_eq!(column(&folder, "text").concat(), "a\nb\nc\n");
    }
}

#[cfg(unix)]
#[test]
fn resume_knows_an_unpacked_document_through_a_link() {
    let folder = TempDir::new().unwrap();
    put(&folder, "doc/mimetype", "");
    put(&folder, "doc/content.xml", generate::odt("", ""));
    std::os::unix::fs::symlink("doc", folder.path().join("link")).unwrap();
    run(&folder, "batch doc -o out");
    run(&folder, "batch link -o out --resume");
    assert_eq!(column(&folder, "path"), ["doc"]);
}

#[test]
fn markdown_without_html_is_a_form_of_its_own() {
    let folder = three_documents();
    put(&folder, "in/b", abiword("<bookmark type='start' name='x'/>b"));
    assert_eq!(run(&folder, "markdown --no-html in/b").1, "b\n");
    put(&folder, "in/b", abiword("<bookmark type='start' name='x'/>*"));
    run(&folder, "batch in -o out --to markdown --no-html");
    assert_eq!(column(&folder, "text"), ["a\n", "\\*\n", "c\n"]);
    let (status, _, message) = run(&folder, "batch in -o out --to markdown --resume");
    assert!(status != 0 && message.contains("--to markdown --no-html"), "{message}");
    assert_eq!(run(&folder, "batch in -o out --to markdown --no-html --resume").0, 0);
}

#[test]
fn a_stored_line_of_markdown_that_would_now_be_code_is_resumed() {
    let folder = three_documents();
    put(&folder, "in/a", abiword("<c props='font-family:Courier'>a</c>"));
    run(&folder, "batch in -o out");
    keep_records(&folder, 1);
    assert_eq!(run(&folder, "batch in -o out --to markdown --resume").0, 0);
    assert_eq!(column(&folder, "text"), ["a\n", "b\n", "c\n"]);
}
