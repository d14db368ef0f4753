//! The commands that convert document events: `text`, `markdown`, `html` and `extract`.

use std::fmt;
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::slice;

use pulldoc::container::ReadAt;
use pulldoc::write::{Budget, Extractor, Html, IoWriter, Markdown, Text, Writer};
use pulldoc::{Document, ErrorKind, Event, Memory, Options};

use crate::arguments;
use crate::input::{self, BoxedSource};
use crate::output::Output;
use crate::report::{ReadOutcome, Reporter, sanitized};
use crate::{Outcome, outcome};

/// A consumer of a document's events. Unlike a [`Writer`], it can fail with an I/O error.
pub(crate) trait Sink {
    fn begin(&mut self, _document: &Document<'_, &mut BoxedSource>) {}

    fn take(&mut self, event: &Event<'_>) -> io::Result<()>;

    /// As [`Writer::charge`].
    fn charge(&mut self, _budget: &mut Budget<'_>) {}

    /// Runs for a document that could be opened, before any error in it is reported.
    fn end(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Adapts a sink to [`Writer`], and stores the I/O error that a `fmt::Error` cannot carry.
struct AsWriter<'a, S> {
    sink: &'a mut S,
    error: Option<io::Error>,
}

impl<S> AsWriter<'_, S> {
    #[cold]
    fn store_error(&mut self, error: io::Error) -> fmt::Error {
        self.error = Some(error);
        fmt::Error
    }
}

impl<S: Sink> Writer for AsWriter<'_, S> {
    #[inline(always)]
    fn write(&mut self, event: &Event<'_>) -> fmt::Result {
        self.sink.take(event).map_err(|error| self.store_error(error))
    }

    #[inline(always)]
    fn charge(&mut self, budget: &mut Budget<'_>) {
        self.sink.charge(budget);
    }

    fn finish(&mut self) -> fmt::Result {
        self.sink.end().map_err(|error| self.store_error(error))
    }
}

/// The options that apply only to a help volume.
#[derive(Clone, Copy, Default)]
pub(crate) struct VolumeOptions<'a> {
    pub(crate) page: Option<&'a str>,
    pub(crate) pictures: Option<&'a Path>,
}

impl<'a> VolumeOptions<'a> {
    fn of(conversion: &'a arguments::Conversion, pictures: Option<&'a Path>) -> Self {
        Self { page: conversion.page.as_deref(), pictures }
    }

    fn apply(self, document: &mut Document<'_, impl ReadAt>) -> Result<(), pulldoc::Error> {
        self.pictures.map_or(Ok(()), |folder| document.load_pictures_from(folder))?;
        self.page.map_or(Ok(()), |page| document.select_page(page))
    }
}

/// Passes a file's events to a sink, and reports its warnings.
pub(crate) fn read<'a>(
    path: &'a Path,
    options: &Options,
    volume: VolumeOptions<'_>,
    sink: &mut impl Sink,
) -> ReadOutcome<'a> {
    let mut reporter = Reporter::new(path);
    let mut source = match input::open(path) {
        Ok(source) => source,
        Err(error) => return ReadOutcome { reporter, result: Err(error), source: None, written: Ok(()) },
    };
    let mut written = Ok(());
    let result = match Document::with_memory(&mut source, Memory::new().with_inflate_thread(), options) {
        Err(error) => Err(error),
        Ok(mut document) => match volume.apply(&mut document) {
            Err(error) => Err(error),
            Ok(()) => {
                sink.begin(&document);
                let mut writer = AsWriter { sink, error: None };
                let result = writer.write_document_reporting(&mut document, |warning| reporter.warn(warning));
                written = writer.error.map_or(Ok(()), Err);
                result.or_else(|error| match error.kind() {
                    ErrorKind::Write if written.is_err() => Ok(()),
                    _ => Err(error),
                })
            }
        },
    };
    ReadOutcome { reporter, result, source: Some(source), written }
}

/// A dummy error for a failed write. The [`IoWriter`] has stored the real one, and returns it on flush.
fn write_failed(_: fmt::Error) -> io::Error {
    io::ErrorKind::Other.into()
}

struct WriterSink<W>(W);

impl<W: Writer> Sink for WriterSink<W> {
    #[inline(always)]
    fn take(&mut self, event: &Event<'_>) -> io::Result<()> {
        self.0.write(event).map_err(write_failed)
    }

    #[inline(always)]
    fn charge(&mut self, budget: &mut Budget<'_>) {
        self.0.charge(budget);
    }

    fn end(&mut self) -> io::Result<()> {
        self.0.finish().map_err(write_failed)
    }
}

/// Converts each file, and keeps the output file only if all are read.
fn to_output<'a>(
    mut output: Output,
    files: impl IntoIterator<Item = &'a PathBuf>,
    mut convert: impl FnMut(&'a Path, &mut IoWriter<&mut Output>) -> ReadOutcome<'a>,
) -> Outcome {
    let mut out = IoWriter::new(&mut output);
    let mut all_read = true;
    for path in files {
        let ending = convert(path, &mut out).after(out.flush());
        let is_stopped = ending.written.is_err();
        match ending.report() {
            Ok(is_read) => all_read &= is_read,
            Err(error) => return outcome(all_read, Err(error)),
        }
        if is_stopped {
            break;
        }
    }
    drop(out);
    if all_read { output.commit().map(|()| true) } else { Ok(false) }
}

pub(crate) fn text(arguments: &arguments::Text) -> Outcome {
    let conversion = &arguments.conversion;
    let mut options = conversion.content.options();
    options.inline_tags = false;
    options.words_only = !arguments.labels;
    let output = Output::open(conversion.output.as_deref(), &arguments.files)?;
    to_output(output, &arguments.files, |path, out| {
        let mut sink = WriterSink(Text::new(out).with_labels(arguments.labels));
        read(path, &options, VolumeOptions::of(conversion, None), &mut sink)
    })
}

pub(crate) fn html(arguments: &arguments::Html) -> Outcome {
    let mut options = arguments.conversion.content.options();
    options.formulas = true;
    options.generated_lists = true;
    options.layout = true;
    options.resources = true;
    let title = arguments
        .file
        .file_stem()
        .filter(|&stem| stem != "-")
        .map_or("Untitled".into(), |stem| stem.to_string_lossy());
    let output = Output::open(arguments.conversion.output.as_deref(), slice::from_ref(&arguments.file))?;
    to_output(output, [&arguments.file], |path, out| {
        read(
            path,
            &options,
            VolumeOptions::of(&arguments.conversion, arguments.pictures_from.as_deref()),
            &mut WriterSink(Html::new(out).with_title(&title)),
        )
    })
}

struct WithMedia<'a, W> {
    markdown: Markdown<W>,
    extractor: Extractor,
    /// The Markdown file, which links are relative to.
    output: Option<&'a Path>,
}

impl<W: fmt::Write> Sink for WithMedia<'_, W> {
    fn take(&mut self, event: &Event<'_>) -> io::Result<()> {
        if let Some((name, path)) = self.extractor.write(event)? {
            let path = self.output.and_then(|output| relative_to(output, &path)).unwrap_or(path);
            self.markdown
                .link_resource(&name, &path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"));
        }
        self.markdown.write(event).map_err(write_failed)
    }

    #[inline(always)]
    fn charge(&mut self, budget: &mut Budget<'_>) {
        self.extractor.charge(budget);
        self.markdown.charge(budget);
    }

    fn end(&mut self) -> io::Result<()> {
        self.markdown.finish().map_err(write_failed)
    }
}

/// The relative path from the folder of `file` to `target`.
fn relative_to(file: &Path, target: &Path) -> Option<PathBuf> {
    let folder = std::path::absolute(file).ok()?.parent()?.canonicalize().ok()?;
    let target = target.canonicalize().ok()?;
    let shared = folder.components().zip(target.components()).take_while(|(a, b)| a == b).count();
    Some(
        folder
            .components()
            .skip(shared)
            .map(|_| Component::ParentDir)
            .chain(target.components().skip(shared))
            .collect(),
    )
}

pub(crate) fn markdown(arguments: &arguments::Markdown) -> Outcome {
    let conversion = &arguments.conversion;
    let mut options = conversion.content.options();
    options.formulas = true;
    options.generated_lists = true;
    options.layout = true;
    options.resources = arguments.media.is_some();
    let volume = VolumeOptions::of(conversion, arguments.pictures_from.as_deref());
    let output = Output::open(conversion.output.as_deref(), slice::from_ref(&arguments.file))?;
    let target = output.target().map(Path::to_path_buf);
    to_output(output, [&arguments.file], |path, out| {
        let markdown = Markdown::new(out).with_html(!arguments.no_html);
        let Some(media) = &arguments.media else {
            let markdown = markdown.with_embedded_pictures(volume.pictures.is_some());
            return read(path, &options, volume, &mut WriterSink(markdown));
        };
        let extractor = extractor(path, media, arguments.force);
        read(path, &options, volume, &mut WithMedia { markdown, extractor, output: target.as_deref() })
    })
}

fn extractor(input: &Path, folder: &Path, overwrites: bool) -> Extractor {
    let extractor = Extractor::new(folder);
    if !overwrites {
        return extractor;
    }
    let input = if input == "-" { Path::new("/dev/stdin") } else { input::folder_of(input).unwrap_or(input) };
    extractor.with_overwrite(true).sparing(input)
}

/// Lists each file as it is written.
impl Sink for Extractor {
    fn take(&mut self, event: &Event<'_>) -> io::Result<()> {
        let Some((_, path)) = self.write(event)? else { return Ok(()) };
        // Ignore a failed write: the files are the result, and a closed pipe must not stop their extraction.
        let _ = writeln!(io::stdout(), "{}", sanitized(&path.to_string_lossy()));
        Ok(())
    }

    fn charge(&mut self, budget: &mut Budget<'_>) {
        Self::charge(self, budget);
    }
}

pub(crate) fn extract(arguments: &arguments::Extract) -> Outcome {
    let mut options = arguments.reading.apply(Options::everything());
    options.resources = true;
    // The list of files goes to standard output, which must not be the document.
    drop(Output::open(None, slice::from_ref(&arguments.file))?);
    let volume = VolumeOptions { page: None, pictures: arguments.pictures_from.as_deref() };
    read(
        &arguments.file,
        &options,
        volume,
        &mut extractor(&arguments.file, &arguments.output, arguments.force),
    )
    .report()
}
