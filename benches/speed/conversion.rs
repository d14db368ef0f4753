//! The tables of conversion: from a file to text, Markdown or HTML.

use std::fs;
use std::path::Path;

use pulldoc::write::{Html, Markdown, Text, Writer};
use pulldoc::{Document, Options};

use crate::processes::{pulldoc, run, this_program};
use crate::{inputs, timing};

fn print_against_peers() {
    let folder = tempfile::tempdir().unwrap();
    let [odt, content] = ["document.odt", "content.xml"].map(|name| folder.path().join(name));
    fs::write(&odt, inputs::large_odt()).unwrap();
    fs::write(&content, inputs::member(inputs::large_odt(), "content.xml")).unwrap();
    let times_as_fast = |ours, theirs, path: &Path, is_on_one_core| {
        timing::paired_ratio(
            || assert!(run(&this_program(), &[theirs], path, is_on_one_core)),
            || assert!(run(&pulldoc(), &[ours], path, is_on_one_core)),
        )
    };
    println!("| `text`, times as fast as the dump | {:.2} |", times_as_fast("text", "text", &odt, false));
    println!("| the same, both held to one core | {:.2} |", times_as_fast("text", "text", &odt, true));
    for command in ["markdown", "html"] {
        let multiple = times_as_fast(command, "text", &odt, false).recip();
        println!("| `{command}`, as a multiple of the dump's time | {multiple:.2} |");
    }
    let check = times_as_fast("check", "check", &content, false);
    println!("| `check` on its `content.xml`, times as fast as a quick-xml program | {check:.2} |");
}

fn print_batch_against(other: &Path) {
    let folder = tempfile::tempdir().unwrap();
    for (index, bytes) in inputs::small_documents().into_iter().enumerate() {
        fs::write(folder.path().join(index.to_string()), bytes).unwrap();
    }
    let output = tempfile::NamedTempFile::new().unwrap();
    let arguments = ["batch", "-j", "1", "-o", output.path().to_str().unwrap()];
    let batch = |program: &Path| {
        // Some of the files are damaged, so the status is 1.
        run(program, &arguments, folder.path(), false);
        assert!(fs::metadata(&output).unwrap().len() > 0);
    };
    let ratio = timing::paired_ratio(|| batch(other), || batch(&pulldoc()));
    println!("| `batch -j 1` on files under 120 KB, times as fast as the other build | {ratio:.2} |");
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Text,
    Markdown,
    Html,
}

/// With the options of the command, on one thread.
fn convert(file: &[u8], form: Form) -> String {
    let mut options = Options::default();
    options.words_only = form == Form::Text;
    options.formulas = form != Form::Text;
    options.layout = form != Form::Text;
    options.generated_lists = form != Form::Text;
    options.resources = form == Form::Html;
    let document = &mut Document::with_options(file, &options).unwrap();
    let mut out = String::new();
    match form {
        Form::Text => Text::new(&mut out).write_document(document),
        Form::Markdown => Markdown::new(&mut out).write_document(document),
        Form::Html => Html::new(&mut out).write_document(document),
    }
    .unwrap();
    out
}

fn print_speeds() {
    println!("\n| MB/s | `text` | `markdown` | `html` |\n|{}", " --- |".repeat(4));
    for inputs::Whole { name, file, markup_len } in inputs::largest_of_each_format() {
        let file = &file;
        let seconds =
            timing::medians([Form::Text, Form::Markdown, Form::Html].map(|form| move || convert(file, form)));
        let [text, markdown, html] = seconds.map(|seconds| markup_len as f64 / seconds / 1e6);
        println!("| {name} | {text:.0} | {markdown:.0} | {html:.0} |");
    }
}

/// `other` is the path of another build of the command.
pub(crate) fn print(other: Option<&str>) {
    println!("\n| whole processes | ratio |\n| --- | --- |");
    print_against_peers();
    other.into_iter().for_each(|other| print_batch_against(Path::new(other)));
    print_speeds();
}
