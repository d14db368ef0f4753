//! The `pulldoc` command: arguments, files, threads and progress. The parsing is the library's.

mod arguments;
mod batch;
mod convert;
mod input;
mod inspect;
mod output;
mod report;
mod tokens;

use std::io::{self, Write};
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};

/// Whether every input could be read. An `Err` is a failure of the output, which ends the run.
type Outcome = io::Result<bool>;

/// Combines the results of reading and writing. A closed pipe alone exits with 0, so it must not hide a failed read.
fn outcome(all_read: bool, written: io::Result<()>) -> Outcome {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe && !all_read => Ok(false),
        written => written.map(|()| all_read),
    }
}

fn run(command: Command) -> Outcome {
    match command {
        Command::Text(text) => convert::text(&text),
        Command::Markdown(markdown) => convert::markdown(&markdown),
        Command::Html(html) => convert::html(&html),
        Command::Extract(extract) => convert::extract(&extract),
        Command::Events(events) => inspect::events(&events),
        Command::Check(check) => inspect::check(&check),
        Command::Info(info) => inspect::info(&info),
        Command::Batch(batch) => batch::run(&batch),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "pulldoc", &mut script);
            io::stdout().write_all(&script).map(|()| true)
        }
    }
}

fn main() -> ExitCode {
    match run(Arguments::parse().command) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            report::print_diagnostic(&format!("pulldoc: cannot write: {error}"));
            ExitCode::FAILURE
        }
    }
}
