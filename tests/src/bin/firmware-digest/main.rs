//! The host's side of the firmware checks.
//!
//! `firmware-digest make KIND` prints a document, and `firmware-digest PROGRAM FILE` the digest that the
//! program must give for a file.

#[allow(unreachable_pub)]
#[path = "../../../../firmware/src/digest.rs"]
mod digest;

use std::io::Write;
use std::{env, fs, io};

use digest::Digest;
use pulldoc::container::Package;
use pulldoc::write::{Text, Writer};
use pulldoc::xml::Tokenizer;
use pulldoc::{Document, Error, ErrorKind, Format, Reader};
use pulldoc_tests::{generate, pack, samples};

fn make(kind: &str) -> Vec<u8> {
    let long = |format| generate::long(format, 210_000);
    let volume = || {
        String::from_utf8_lossy(samples::of(samples::EVERYTHING, Format::Sdl))
            .replace("\"THREE\"", "\"SDL-RESERVED-HOMETOPIC\"")
    };
    match kind {
        "libreoffice" => samples::LIBREOFFICE_ODT.into(),
        "kword-tgz" => pack::gzip(&pack::tar(&[
            ("documentinfo.xml", b"<document-info/>"),
            ("maindoc.xml", &long(Format::Kword)),
        ])),
        "abiword-gz" => pack::gzip(&long(Format::Abiword)),
        "volume" => pack::compress_volume(&generate::with_offsets(&volume())),
        "long-tag" => format!("<a b='{}'/>", "x".repeat(5000)).into(),
        "deep" => "<a>".repeat(500).into(),
        "long-paragraph" => {
            generate::kword(&format!("<PARAGRAPH><TEXT>{}</TEXT></PARAGRAPH>", "x".repeat(5000)), "")
        }
        name => {
            long(samples::FORMATS.into_iter().find(|format| format.name() == name).expect("no such kind"))
        }
    }
}

fn events(bytes: &[u8]) -> Result<Digest, ErrorKind> {
    let format = Document::new(bytes).map_err(|error| error.kind())?.format();
    let mut source = Package::new(bytes).map_err(|error| error.kind())?;
    if source.open("maindoc.xml") != Ok(true) {
        source.rewind().map_err(|error| error.kind())?;
    }
    Ok(match format {
        Format::Odt => digest_events!(Reader::new(source, pulldoc::odt::Parser::new()), odt),
        Format::Abiword => digest_events!(Reader::new(source, pulldoc::abiword::Parser::new()), abiword),
        Format::Sdl => digest_events!(Reader::new(source, pulldoc::sdl::Parser::new()), sdl),
        Format::Sdxml => digest_events!(Reader::new(source, pulldoc::sdxml::Parser::new()), sdxml),
        _ => {
            digest_events!(Reader::new(source, pulldoc::kword::Parser::new()), kword, Event::FormatRun(run) => run.text().as_bytes())
        }
    })
}

fn digest(program: &str, bytes: &[u8]) -> Result<Digest, Error> {
    let mut digest = Digest::default();
    match program {
        "empty" => digest.add(bytes),
        "tokens" => {
            let mut reader = Reader::new(bytes, Tokenizer::new());
            while let Some(token) = reader.next_event()? {
                digest.add_token(&token);
            }
        }
        "events" | "unpack" => digest = events(bytes)?,
        _ => {
            let mut document = Document::new(bytes)?;
            if program == "help-page" {
                document.select_page("SDL-RESERVED-HOMETOPIC")?;
            }
            Text::new(&mut digest).write_document(&mut document)?;
        }
    }
    Ok(digest)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [command, kind] if command == "make" => io::stdout().write_all(&make(kind))?,
        [program, file] => println!("{:08x}", digest(program, &fs::read(file)?)?.0),
        _ => return Err("usage: firmware-digest make KIND | firmware-digest PROGRAM FILE".into()),
    }
    Ok(())
}
