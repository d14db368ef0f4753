//! The commands that look into a file: `events`, `check` and `info`.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::slice;

use pulldoc::write::{Budget, Writer};
use pulldoc::{Document, Event, FormatReader, Info, Memory, Options};

use crate::convert::{Sink, VolumeOptions, read};
use crate::input::{self, BoxedSource};
use crate::output::{Output, json_line};
use crate::report::{Failure, ReadOutcome, Reporter, sanitized};
use crate::{Outcome, arguments, tokens};

/// Opens a file, and runs `work` on it.
fn with_source<'a>(
    path: &'a Path,
    work: impl FnOnce(&mut BoxedSource, &mut Reporter<'_>) -> Result<(), Failure>,
) -> ReadOutcome<'a> {
    ReadOutcome::of_work(path, input::open(path), work)
}

pub(crate) fn check(arguments: &arguments::Check) -> Outcome {
    let mut options = Options::default();
    options.limits = arguments.limits.limits();
    let mut all_valid = true;
    for path in &arguments.files {
        let memory = Memory::new().with_inflate_thread();
        all_valid &= with_source(path, |source, _| Ok(pulldoc::check(source, memory, &options)?)).report()?;
    }
    Ok(all_valid)
}

struct JsonLines<W>(W);

impl<W: Write> Sink for JsonLines<W> {
    fn take(&mut self, event: &Event<'_>) -> io::Result<()> {
        json_line(&mut self.0, event)
    }
}

pub(crate) fn events(arguments: &arguments::Events) -> Outcome {
    let mut options = arguments.reading.apply(Options::everything());
    options.layout = true;
    let page = arguments.page.as_deref();
    let mut out = BufWriter::with_capacity(64 << 10, Output::open(None, slice::from_ref(&arguments.file))?);
    let ending = match (arguments.document, arguments.xml) {
        (true, _) => {
            read(&arguments.file, &options, VolumeOptions { page, pictures: None }, &mut JsonLines(&mut out))
        }
        (_, true) => tokens::print(&arguments.file, &options, arguments.fragments, &mut out),
        _ => with_source(&arguments.file, |source, reporter| {
            let mut reader = FormatReader::with_memory(source, Memory::new(), &options)?;
            page.map_or(Ok(()), |page| reader.select_page(page))?;
            while let Some(event) = reader.next_event()? {
                event.warning().into_iter().for_each(|warning| reporter.warn(warning));
                json_line(&mut out, &event).map_err(Failure::Output)?;
            }
            Ok(())
        }),
    };
    ending.after(out.flush()).report()
}

impl Sink for Option<Info> {
    fn begin(&mut self, document: &Document<'_, &mut BoxedSource>) {
        *self = Some(Info::new(document));
    }

    fn take(&mut self, event: &Event<'_>) -> io::Result<()> {
        self.iter_mut().for_each(|info| info.add(event));
        Ok(())
    }

    fn charge(&mut self, budget: &mut Budget<'_>) {
        self.iter_mut().for_each(|info| info.charge(budget));
    }
}

pub(crate) fn info(arguments: &arguments::Info) -> Outcome {
    let mut options = arguments.reading.apply(Options::default());
    let mut info = None;
    options.comments = true;
    options.formulas = true;
    let mut out = Output::open(None, slice::from_ref(&arguments.file))?;
    let ending = read(&arguments.file, &options, VolumeOptions::default(), &mut info);
    let written = match info {
        Some(info) if arguments.json => json_line(&mut out, &info),
        Some(info) => rows(&mut out, &info),
        None => Ok(()),
    };
    ending.after(written).report()
}

fn rows(out: &mut impl Write, info: &Info) -> io::Result<()> {
    let mut row = |key: &str, value: &str| writeln!(out, "{:<13} {}", sanitized(key) + ":", sanitized(value));
    row("format", &info.format.to_string())?;
    row("container", serde_json::to_value(info.container)?.as_str().unwrap_or_default())?;
    let mut metadata: Vec<_> = info.metadata.iter().collect();
    metadata.sort_by_key(|(key, _)| {
        ["version", "producer", "title"].iter().position(|first| first == key).unwrap_or(usize::MAX)
    });
    metadata.into_iter().try_for_each(|(key, value)| row(key, value))?;
    info.counts
        .iter()
        .filter(|&(name, count)| count > 0 || name == "words")
        .try_for_each(|(name, count)| row(name, &count.to_string()))
}
