//! Measures of whole processes.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use pulldoc::Format;
use pulldoc_tests::{generate, pack, samples};
use quick_xml::events::Event;

use crate::{contenders, timing};

pub(crate) fn this_program() -> PathBuf {
    std::env::current_exe().unwrap()
}

pub(crate) fn pulldoc() -> PathBuf {
    this_program().with_file_name("..").join("pulldoc")
}

pub(crate) fn build_pulldoc() {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR")).args([
        "build",
        "--quiet",
        "--release",
        "-p",
        "pulldoc-cli",
    ]);
    assert!(cargo.status().unwrap().success());
}

/// With certain arguments, this binary acts as one of the two programs that pulldoc is measured against.
pub(crate) fn act_as_peer(peer: &str, path: &str) {
    if peer == "check" {
        return println!("{}", contenders::quick_xml(&fs::read(path).unwrap()));
    }
    let mut archive = zip::ZipArchive::new(File::open(path).unwrap()).unwrap();
    let content = BufReader::with_capacity(64 << 10, archive.by_name("content.xml").unwrap());
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut buffer = Vec::new();
    let mut out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
    loop {
        match reader.read_event_into(&mut buffer).unwrap() {
            Event::Text(text) => out.write_all(text.as_bytes()).unwrap(),
            Event::End(tag) if matches!(tag.name().as_ref(), "text:p" | "text:h") => {
                out.write_all(b"\n").unwrap()
            }
            Event::Eof => return out.flush().unwrap(),
            _ => {}
        }
        buffer.clear();
    }
}

/// Runs a command whose output is not wanted. With `is_on_one_core` it needs `taskset`.
pub(crate) fn run(program: &Path, arguments: &[&str], path: &Path, is_on_one_core: bool) -> bool {
    let mut command = Command::new(if is_on_one_core { Path::new("taskset") } else { program });
    if is_on_one_core {
        command.args(["-c", "0"]).arg(program);
    }
    command.args(arguments).arg(path).stdout(Stdio::null()).stderr(Stdio::null()).status().unwrap().success()
}

/// MiB resident at the peak, by GNU time.
fn peak_memory(path: &Path, is_piped: bool) -> f64 {
    let mut time = Command::new("time");
    time.args(["-f", "%M"]).arg(pulldoc()).arg("text").arg(if is_piped { Path::new("-") } else { path });
    let mut child =
        time.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().expect("GNU time");
    if is_piped {
        io::copy(&mut File::open(path).unwrap(), child.stdin.as_mut().unwrap()).unwrap();
    }
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stderr).unwrap().lines().last().unwrap().parse::<f64>().unwrap() / 1024.0
}

pub(crate) fn print_peak_memory() {
    println!(
        "\n| `pulldoc text` on 300 MB | peak MiB from a file | from a pipe | time per byte, against 30 MB |"
    );
    println!("|{}", " --- |".repeat(4));
    let files = [(); 2].map(|()| tempfile::NamedTempFile::new().unwrap());
    let plain = samples::FORMATS.map(|format| (format, false));
    for (format, is_zipped) in plain.into_iter().chain([(Format::Odt, true)]) {
        for (file, megabytes) in files.iter().zip([30, 300]) {
            let markup = generate::long(format, megabytes * 1_000_000);
            fs::write(file, if is_zipped { zipped(&markup) } else { markup }).unwrap();
        }
        let [direct, piped] = [false, true].map(|is_piped| peak_memory(files[1].path(), is_piped));
        let text = |path| move || assert!(run(&pulldoc(), &["text"], path, false));
        let [short, long] = timing::medians(files.each_ref().map(|file| text(file.path())));
        let packing = if is_zipped { ", zipped" } else { "" };
        println!("| {format}{packing} | {direct:.1} | {piped:.1} | {:.2} |", long / short / 10.0);
    }
}

/// Generated text repeats itself so much that it would pass the limit on decompression if it were packed tightly.
fn zipped(content: &[u8]) -> Vec<u8> {
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    pack::zip_with(
        &[("mimetype", b"application/vnd.oasis.opendocument.text"), ("content.xml", content)],
        options,
    )
}
