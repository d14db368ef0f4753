//! Checks a corpus for what its own scorer cannot see, and measures how much of it each size of buffer reads.
//!
//! Usage: `corpus-check FOLDER`

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use pulldoc::{Document, Error, Format, FormatReader, Options};
use pulldoc_tests::read::Sizes;
use pulldoc_tests::{canonical, links, read, rendered, rewrite, samples};

fn files(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Prints how many files pass, and returns whether all do.
fn tally(title: &str, paths: &[PathBuf], passes: impl Fn(&Path, &[u8]) -> bool) -> bool {
    let failed: Vec<_> = paths.iter().filter(|path| !passes(path, &fs::read(path).unwrap())).collect();
    failed.iter().for_each(|path| println!("{title}: {} fails", path.display()));
    println!("{title} {}/{}", paths.len() - failed.len(), paths.len());
    failed.is_empty() && !paths.is_empty()
}

/// The files of `xml`, and those of `xmlconf` that are well-formed.
fn well_formed(corpus: &Path) -> Vec<PathBuf> {
    let manifest = fs::read_to_string(corpus.join("xmlconf/manifest.tsv")).unwrap();
    let accepted =
        manifest.lines().filter(|row| row.contains("\taccept\t")).filter_map(|row| row.split('\t').next());
    accepted
        .map(|name| corpus.join("xmlconf/files").join(name))
        .chain(files(&corpus.join("xml/files")))
        .collect()
}

fn pages_match(bytes: &[u8]) -> bool {
    let mut document = Document::new(bytes).unwrap();
    let whole = read::trace(&mut document).events;
    let starts: Vec<_> =
        (0..whole.len()).filter(|&at| whole[at]["kind"] == "page").chain([whole.len()]).collect();
    starts.windows(2).step_by(16).all(|page| {
        document.select_page(whole[page[0]]["id"].as_str().unwrap()).unwrap();
        read::trace(&mut document).events.ends_with(&whole[page[0]..page[1]])
    })
}

/// Words cannot be compared here, since Markdown may have a character in place of markup.
fn is_pure_and_whole(bytes: &[u8]) -> bool {
    let letters = |text: &str| {
        let mut letters: Vec<_> = text.chars().filter(|letter| letter.is_alphanumeric()).collect();
        letters.sort_unstable();
        letters
    };
    let markdown = read::pure_markdown(bytes);
    let expected = letters(&read::shown_text(bytes));
    rendered::RENDERERS
        .iter()
        .all(|renderer| !renderer.finds_html(&markdown) && letters(&renderer.text(&markdown)) == expected)
}

fn links_arrive(path: &Path, bytes: &[u8]) -> bool {
    let names = links::names_in(bytes);
    let pages = [
        ("HTML", read::html(bytes)),
        ("Markdown", links::rendered(&read::markdown(bytes))),
        ("Markdown without HTML", links::rendered(&read::pure_markdown(bytes))),
    ];
    let mut is_sound = true;
    for (output, page) in pages {
        for fault in links::faults(&page, &names) {
            println!("{}, {output}: {fault}", path.display());
            is_sound = false;
        }
    }
    is_sound
}

/// What a file is read for.
#[derive(Clone, Copy, Debug)]
enum Level {
    Format,
    Document,
    Words,
}

/// A small buffer may cut an embedded document short, with a warning. For words, that counts as not fitting.
fn fits(bytes: &[u8], sizes: Sizes, level: Level) -> Result<bool, Error> {
    let options = &Options::default();
    match level {
        Level::Format => sizes.lend(|memory| {
            let mut reader = FormatReader::with_memory(bytes, memory, options)?;
            while reader.next_event()?.is_some() {}
            Ok(true)
        }),
        Level::Document => sizes.lend(|memory| {
            read::visit(&mut Document::with_memory(bytes, memory, options)?, |_| {}).map(|()| true)
        }),
        Level::Words => {
            Ok(read::lent_text(bytes, sizes, &Options::words())? == read::try_text(bytes, options).0)
        }
    }
}

fn main() -> ExitCode {
    let corpus = PathBuf::from(env::args_os().nth(1).expect("usage: corpus-check FOLDER"));
    let is_sound = |path: &PathBuf| read::try_text(&fs::read(path).unwrap(), &Options::default()).1.is_ok();
    let set = |format: Format| {
        files(&corpus.join(format.name()).join("files")).into_iter().filter(is_sound).collect::<Vec<_>>()
    };
    let sets = samples::FORMATS.map(set);
    let results = [
        tally("canonical form", &files(&corpus.join("xmlconf/canonical")), |path, expected| {
            let source = fs::read(corpus.join("xmlconf/files").join(path.file_name().unwrap())).unwrap();
            canonical::canonical(&source).is_ok_and(|form| form.as_bytes() == expected)
        }),
        tally("a copy keeps the canonical form", &well_formed(&corpus), |_, bytes| {
            let copied = rewrite::rewrite(bytes).and_then(|copy| canonical::canonical(copy.as_bytes()));
            copied.is_ok() && copied == canonical::canonical(bytes)
        }),
        tally("Markdown keeps the words", &sets.concat(), |_, bytes| {
            let markdown = read::markdown(bytes);
            let text = read::shown_text(bytes);
            rendered::RENDERERS.iter().all(|renderer| {
                rendered::sorted_words(&renderer.text(&markdown)) == rendered::sorted_words(&text)
            })
        }),
        tally("Markdown without HTML has none, and keeps the letters", &sets.concat(), |_, bytes| {
            is_pure_and_whole(bytes)
        }),
        tally("links arrive, and no id comes twice", &sets.concat(), links_arrive),
        tally("the same text without inline tags, and for words alone", &sets.concat(), |_, bytes| {
            read::text_with(bytes, |options| options.inline_tags = false) == read::text(bytes)
        }),
        tally("every sixteenth page by id", &set(Format::Sdl), |_, bytes| pages_match(bytes)),
    ];
    println!(
        "\n| events | window | scratch | content | LZW | odt | kword | abiword | sdl | sdxml |\n|{}",
        " --- |".repeat(10)
    );
    let sizes = [
        (Level::Format, [1, 1, 1, 32]),
        (Level::Format, [4, 4, 3, 70]),
        (Level::Words, [3, 3, 6, 32]),
        (Level::Words, [4, 4, 24, 70]),
        (Level::Words, [4, 4, 56, 70]),
        (Level::Document, [3, 3, 6, 32]),
        (Level::Document, [4, 8, 46, 70]),
        (Level::Document, [32, 32, 512, 256]),
    ];
    for (level, kibibytes) in sizes {
        let sizes = Sizes::in_kibibytes(kibibytes);
        let share = |paths: &Vec<PathBuf>| {
            let read = paths.iter().filter(|path| fits(&fs::read(path).unwrap(), sizes, level) == Ok(true));
            format!("{}/{}", read.count(), paths.len())
        };
        let level = format!("{level:?}").to_lowercase();
        let sizes = kibibytes.map(|size| size.to_string());
        println!("| {level} | {} | {} |", sizes.join(" | "), sets.each_ref().map(share).join(" | "));
    }
    if results.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
