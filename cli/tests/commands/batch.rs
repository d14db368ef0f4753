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
