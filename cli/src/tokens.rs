//! `events --xml`: the tokens of any XML, bare or in an archive.

use std::io::Write;
use std::path::Path;

use pulldoc::container::Package;
use pulldoc::write::JsonToken;
use pulldoc::xml::{Leniency, Token, Tokenizer, TokenizerOptions, html_entity};
use pulldoc::{ErrorKind, FormatEvent, Io, Memory, Options, Parser, Pull, Source};

use crate::input::{self, FollowedInput};
use crate::output::json_line;
use crate::report::{Failure, ReadOutcome, Reporter};

pub(crate) fn print<'a>(
    path: &'a Path,
    options: &Options,
    fragments: bool,
    out: &mut impl Write,
) -> ReadOutcome<'a> {
    let mut settings = TokenizerOptions::default();
    settings.limits = options.limits;
    settings.fragments = fragments;
    if options.recover {
        settings.leniency = Leniency::ALL;
        settings.entity_table = Some(html_entity);
    }
    let opened = match fragments.then(|| input::follow(path)) {
        Some(Ok(FollowedInput::Pipe(pipe))) => {
            let mut reporter = Reporter::new(path);
            let mut tokenizer = Tokenizer::new().with_options(settings);
            let result = print_stream(&mut Io(pipe), &mut tokenizer, &mut reporter, out);
            return ReadOutcome::new(reporter, result);
        }
        Some(Ok(FollowedInput::Whole(source))) => Ok(source),
        Some(Err(error)) => Err(error),
        None => input::open(path),
    };
    ReadOutcome::of_work(path, opened, |source, reporter| {
        print_members(source, options, settings, reporter, out)
    })
}

fn print_members(
    source: &mut input::BoxedSource,
    options: &Options,
    mut settings: TokenizerOptions,
    reporter: &mut Reporter<'_>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let size = source.size()?;
    if size == 0 && settings.fragments {
        return Ok(());
    }
    // Apply the expansion ratio to the file's size, as for a document. The tokenizer would apply it to the inflated
    // bytes.
    let allowed = size.saturating_mul(std::mem::take(&mut settings.limits.expansion).into());
    settings.limits.expansion_floor = settings.limits.expansion_floor.max(allowed);
    let mut package = Package::with_memory(source, Memory::new(), options)?;
    let mut tokenizer = Tokenizer::new().with_options(settings);
    while let Some(name) = package.next_member()?.map(String::from) {
        if name.ends_with(".xml") {
            json_line(out, &FormatEvent::Part(&name)).map_err(Failure::Output)?;
        } else if !name.is_empty() {
            continue;
        }
        tokenizer.reset();
        match print_stream(&mut package, &mut tokenizer, reporter, out) {
            Err(Failure::Input(error)) if error.kind() == ErrorKind::Empty => {}
            Err(Failure::Input(error)) => return Err(error.in_member(&name).into()),
            printed => printed?,
        }
    }
    Ok(())
}

fn print_stream(
    source: &mut impl Source,
    tokenizer: &mut Tokenizer<'_>,
    reporter: &mut Reporter<'_>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    loop {
        match tokenizer.pull()? {
            Pull::Event(token) => {
                if let Token::Warning(warning) = token {
                    reporter.warn(warning);
                }
                json_line(out, &JsonToken(token)).map_err(Failure::Output)?;
            }
            Pull::NeedInput => {
                // Flush first, since the next read from a pipe may block for a long time.
                out.flush().map_err(Failure::Output)?;
                match source.read(tokenizer.input_buffer()) {
                    Ok(0) => tokenizer.finish(),
                    Ok(len) => tokenizer.commit(len),
                    Err(error) => return Err(error.at(tokenizer.position()).into()),
                }
            }
            Pull::Finished => return Ok(()),
        }
    }
}
