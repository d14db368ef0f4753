//! Diagnostics on standard error.

use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use pulldoc::container::{Package, ReadAt};
use pulldoc::{Error, ErrorKind, Source};

use crate::{Outcome, outcome};

/// More warnings than this about one file are only counted.
const MAX_WARNINGS: usize = 20;
/// Bytes of the offending line to show on either side of the error.
const CONTEXT: usize = 48;

/// Text from a file, or a file's name, made safe for a terminal.
pub(crate) fn sanitized(text: &str) -> String {
    text.chars()
        .map(|letter| {
            if letter.is_whitespace() {
                ' '
            } else if letter.is_control() {
                '\u{FFFD}'
            } else {
                letter
            }
        })
        .collect()
}

/// Writes a line to standard error, which may be closed.
pub(crate) fn print_diagnostic(line: &str) {
    let _ = writeln!(io::stderr(), "{}", sanitized(line));
}

/// Reports on one input.
pub(crate) struct Reporter<'a> {
    path: &'a Path,
    warnings: usize,
}

impl<'a> Reporter<'a> {
    pub(crate) fn new(path: &'a Path) -> Self {
        Self { path, warnings: 0 }
    }

    fn line(&self, label: &str, error: &Error) -> String {
        let name = if self.path == "-" { "<stdin>".into() } else { self.path.to_string_lossy() };
        let place = error.position().map(|position| format!(":{position}")).unwrap_or_default();
        let member = error.member().map(|member| format!(" (in {member})")).unwrap_or_default();
        let flag =
            if let ErrorKind::Limit(limit) = error.kind() { crate::arguments::flag_of(limit) } else { None };
        format!(
            "{name}{place}: {label}{}{member}{}",
            error.reason(),
            flag.map(|flag| format!("; --{flag} raises it")).unwrap_or_default()
        )
    }

    #[cold]
    pub(crate) fn warn(&mut self, warning: &Error) {
        self.warnings += 1;
        // A warning from recovery says what content is missing, so it is never suppressed.
        if self.warnings <= MAX_WARNINGS
            || matches!(warning.kind(), ErrorKind::Truncated | ErrorKind::Checksum | ErrorKind::UnexpectedEnd)
        {
            print_diagnostic(&self.line("warning: ", warning));
        }
    }
}

/// Adapts a [`Source`] to [`Read`], treating an error as the end.
struct LossyReader<S>(S);

impl<S: Source> Read for LossyReader<S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.0.read(buffer).unwrap_or(0))
    }
}

/// The text around an error on its line: the part before its position, and the part from there on.
fn excerpt(source: impl ReadAt, error: &Error) -> Option<(String, String)> {
    let offset = error
        .position()
        .filter(|_| !matches!(error.kind(), ErrorKind::Limit(_) | ErrorKind::Checksum | ErrorKind::Io))?
        .offset;
    let mut package = Package::new(source).ok()?;
    if !package.open(error.member().unwrap_or_default()).ok()? {
        package.rewind().ok()?;
    }
    let start = offset.saturating_sub(CONTEXT as u64);
    let mut reader = LossyReader(package);
    let mut bytes = Vec::new();
    io::copy(&mut (&mut reader).take(start), &mut io::sink()).ok()?;
    reader.take(2 * CONTEXT as u64).read_to_end(&mut bytes).ok()?;
    let (before, after) = bytes.split_at_checked((offset - start) as usize)?;
    let ends_line = |byte: &u8| matches!(byte, b'\n' | b'\r');
    // Dropping the zero bytes makes the ASCII of UTF-16 legible.
    let show = |bytes: &[u8]| sanitized(&String::from_utf8_lossy(bytes).replace('\0', ""));
    let before = show(before.rsplit(ends_line).next()?);
    let after = show(after.split(ends_line).next()?);
    (!before.is_empty() || !after.is_empty()).then_some((before, after))
}

/// An error in reading the input, or in writing the output.
pub(crate) enum Failure {
    Input(Error),
    Output(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

/// How reading a file ended. The outcome is reported once the output before it has been flushed.
#[must_use]
pub(crate) struct ReadOutcome<'a> {
    pub(crate) reporter: Reporter<'a>,
    pub(crate) result: Result<(), Error>,
    pub(crate) source: Option<crate::input::BoxedSource>,
    /// Whether the output took all that it was given.
    pub(crate) written: io::Result<()>,
}

impl<'a> ReadOutcome<'a> {
    /// Runs `work` on the source opened from `path`, or records why it could not be opened.
    pub(crate) fn of_work(
        path: &'a Path,
        opened: Result<crate::input::BoxedSource, Error>,
        work: impl FnOnce(&mut crate::input::BoxedSource, &mut Reporter<'_>) -> Result<(), Failure>,
    ) -> Self {
        let mut reporter = Reporter::new(path);
        match opened {
            Ok(mut source) => {
                let result = work(&mut source, &mut reporter);
                Self { source: Some(source), ..Self::new(reporter, result) }
            }
            Err(error) => Self::new(reporter, Err(error.into())),
        }
    }

    pub(crate) fn new(reporter: Reporter<'a>, result: Result<(), Failure>) -> Self {
        let (result, written) = match result {
            Err(Failure::Output(error)) => (Ok(()), Err(error)),
            Err(Failure::Input(error)) => (Err(error), Ok(())),
            Ok(()) => (Ok(()), Ok(())),
        };
        Self { reporter, result, source: None, written }
    }
    /// Adds the result of flushing. Its error takes precedence, because a buffered writer returns the real cause of a
    /// failed write there.
    pub(crate) fn after(self, flushed: io::Result<()>) -> Self {
        Self { written: flushed.and(self.written), ..self }
    }

    pub(crate) fn report(self) -> Outcome {
        let Self { reporter, result, source, written } = self;
        if reporter.warnings > MAX_WARNINGS {
            print_diagnostic(&format!(
                "{}: warning: {} warnings in all",
                reporter.path.display(),
                reporter.warnings
            ));
        }
        if let Err(error) = &result {
            reporter.fail(error, source);
        }
        outcome(result.is_ok(), written)
    }
}

impl Reporter<'_> {
    fn fail(&self, error: &Error, source: Option<crate::input::BoxedSource>) {
        if !io::stderr().is_terminal() {
            return print_diagnostic(&self.line("", error));
        }
        let is_coloured = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let [bold, red, plain] = if is_coloured { ["\x1b[1m", "\x1b[1;31m", "\x1b[0m"] } else { [""; 3] };
        let mut message = format!("{bold}{}{plain}\n", sanitized(&self.line("", error)));
        if let Some((before, after)) = source.and_then(|source| excerpt(source, error)) {
            message +=
                &format!("  | {before}{after}\n  | {}{red}^{plain}\n", " ".repeat(before.chars().count()));
        }
        let _ = io::stderr().write_all(message.as_bytes());
    }
}
