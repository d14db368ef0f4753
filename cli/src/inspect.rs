//! The commands that look into a file: `events`, `check` and `info`.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::slice;

use pulldoc::container::{Package, ReadAt};
use pulldoc::write::{JsonToken, Writer};
use pulldoc::xml::{Leniency, Token, Tokenizer, TokenizerOptions, html_entity};
use pulldoc::{Document, Error, ErrorKind, Event, FormatEvent, FormatReader, Info, Memory, Options, Reader};

use crate::convert::{Sink, Volume, read};
use crate::input::{self, Source};
use crate::output::{Output, json_line};
use crate::report::{Ending, Reporter, visible};
use crate::{Outcome, arguments};

/// A fault of the input, or of the output.
enum Failure {
    Input(Error),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

/// Opens a file and works on it.
fn with_source<'a>(
    path: &'a Path,
    work: impl FnOnce(&mut Source, &mut Reporter<'_>) -> Result<(), Failure>,
) -> Ending<'a> {
    let mut reporter = Reporter::new(path);
    let (result, source) = match input::open(path) {
        Ok(mut source) => (work(&mut source, &mut reporter), Some(source)),
        Err(error) => (Err(error.into()), None),
    };
    match result {
        Err(Failure::Output(error)) => Ending { reporter, result: Ok(()), source, written: Err(error) },
        Err(Failure::Input(error)) => Ending { reporter, result: Err(error), source, written: Ok(()) },
        Ok(()) => Ending { reporter, result: Ok(()), source, written: Ok(()) },
    }
}

pub(crate) fn check(arguments: &arguments::Check) -> Outcome {
    let mut options = Options::default();
    options.limits = arguments.limits.limits();
    let mut all_sound = true;
    for path in &arguments.files {
        let memory = Memory::new().with_inflate_thread();
        all_sound &= with_source(path, |source, _| Ok(pulldoc::check(source, memory, &options)?)).report()?;
    }
    Ok(all_sound)
}

struct JsonLines<W>(W);

impl<W: Write> Sink for JsonLines<W> {
    fn take(&mut self, event: &Event<'_>) -> io::Result<()> {
        json_line(&mut self.0, event)
    }
}

pub(crate) fn events(arguments: &arguments::Events) -> Outcome {
    let options = arguments.reading.apply(Options::everything());
    let page = arguments.page.as_deref();
    let mut out = BufWriter::with_capacity(64 << 10, Output::open(None, slice::from_ref(&arguments.file))?);
    let ending = match (arguments.document, arguments.xml) {
        (true, _) => {
            read(&arguments.file, &options, Volume { page, pictures: None }, &mut JsonLines(&mut out))
        }
        (_, true) => {
            with_source(&arguments.file, |source, reporter| tokens(source, &options, reporter, &mut out))
        }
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

fn tokens(
    source: &mut Source,
    options: &Options,
    reporter: &mut Reporter<'_>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let mut settings = TokenizerOptions::default();
    settings.limits = options.limits;
    // The ratio is of the file, as for a document. The tokenizer would take it of the inflated bytes.
    let allowed = source.size()?.saturating_mul(std::mem::take(&mut settings.limits.expansion).into());
    settings.limits.expansion_floor = settings.limits.expansion_floor.max(allowed);
    let mut package = Package::with_memory(source, Memory::new(), options)?;
    if options.recover {
        settings.leniency = Leniency::ALL;
        settings.entity_table = Some(html_entity);
    }
    let mut tokenizer = Tokenizer::new().with_options(settings);
    while let Some(name) = package.next_member()?.map(String::from) {
        if name.ends_with(".xml") {
            json_line(out, &FormatEvent::Part(&name)).map_err(Failure::Output)?;
        } else if !name.is_empty() {
            continue;
        }
        tokenizer.reset();
        let mut reader = Reader::new(&mut package, &mut tokenizer);
        loop {
            let token = match reader.next_event() {
                Ok(Some(token)) => token,
                Err(error) if error.kind() != ErrorKind::Empty => return Err(error.in_member(&name).into()),
                _ => break,
            };
            if let Token::Warning(warning) = token {
                reporter.warn(warning);
            }
            json_line(out, &JsonToken(token)).map_err(Failure::Output)?;
        }
    }
    Ok(())
}

impl Sink for Option<Info> {
    fn begin(&mut self, document: &Document<'_, &mut Source>) {
        *self = Some(Info::new(document));
    }

    fn take(&mut self, event: &Event<'_>) -> io::Result<()> {
        self.iter_mut().for_each(|info| info.add(event));
        Ok(())
    }

    fn account(&mut self, document: &mut Document<'_, impl ReadAt>) {
        self.iter_mut().for_each(|info| info.account(document));
    }
}

pub(crate) fn info(arguments: &arguments::Info) -> Outcome {
    let mut options = arguments.reading.apply(Options::default());
    let mut info = None;
    options.comments = true;
    options.formulas = true;
    let mut out = Output::open(None, slice::from_ref(&arguments.file))?;
    let ending = read(&arguments.file, &options, Volume::default(), &mut info);
    let written = match info {
        Some(info) if arguments.json => json_line(&mut out, &info),
        Some(info) => rows(&mut out, &info),
        None => Ok(()),
    };
    ending.after(written).report()
}

fn rows(out: &mut impl Write, info: &Info) -> io::Result<()> {
    let mut row = |key: &str, value: &str| writeln!(out, "{:<13} {}", visible(key) + ":", visible(value));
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
