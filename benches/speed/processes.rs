//! Measures of whole processes.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::{contenders, inputs};
use pulldoc::Format;
use pulldoc_tests::generate;
use quick_xml::events::Event;

use crate::timing;

fn this_program() -> PathBuf {
    std::env::current_exe().unwrap()
}

fn pulldoc() -> PathBuf {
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

/// This program is also the two that pulldoc is measured against.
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

/// How many times faster `check` and `text` are than their peers.
pub(crate) fn speed_ratios() -> [f64; 2] {
    let folder = tempfile::tempdir().unwrap();
    let odt = inputs::large_odt();
    [("check", inputs::member(odt.clone(), "content.xml")), ("text", odt)].map(|(command, bytes)| {
        let path = &folder.path().join(command);
        fs::write(path, bytes).unwrap();
        let [ours, peer] = timing::medians([pulldoc(), this_program()].map(|program| {
            move || {
                assert!(
                    Command::new(&program)
                        .arg(command)
                        .arg(path)
                        .stdout(Stdio::null())
                        .status()
                        .unwrap()
                        .success()
                )
            }
        }));
        peer / ours
    })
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
    println!("\n| peak MiB of `pulldoc text` | from a file | from a pipe |\n| --- | --- | --- |");
    let file = tempfile::NamedTempFile::new().unwrap();
    for format in [Format::Odt, Format::Kword, Format::Abiword, Format::Sdl, Format::Sdxml] {
        for megabytes in [30, 300] {
            fs::write(&file, generate::long(format, megabytes * 1_000_000)).unwrap();
            let [direct, piped] = [false, true].map(|is_piped| peak_memory(file.path(), is_piped));
            println!("| {format}, {megabytes} MB | {direct:.1} | {piped:.1} |");
        }
    }
}
