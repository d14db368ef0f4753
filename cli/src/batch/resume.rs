//! `--resume`: reads an earlier run's output to find which files are already done.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::iter::Peekable;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::Tally;
use super::form::FormCheck;
use super::paths::{Resolver, is_from_elsewhere, names_of};
use super::walk::{Entry, Walk};
use crate::arguments::Batch;
use crate::report::print_diagnostic;

/// How every record begins.
pub(super) const RECORD_PREFIX: &[u8] = b"{\"path\":";
/// Only this many unmatched records are checked for a changed working folder, since each check searches the file
/// system.
const MAX_SEARCHES: usize = 100;

#[derive(Deserialize)]
struct StoredRecord {
    path: String,
    error: Option<IgnoredAny>,
}

#[derive(Default)]
pub(super) struct ResumeState {
    pub(super) tally: Tally,
    /// The length of the output's complete records. Anything after them is truncated.
    pub(super) len: u64,
    /// For each path, how many of its records did not match the walk's order, because files have been added or removed.
    unmatched: HashMap<PathBuf, usize>,
    resolver: Resolver,
}

impl ResumeState {
    /// Whether the file has an unmatched record. If so, that record is used up.
    pub(super) fn claim(&mut self, entry: &Entry) -> bool {
        !self.unmatched.is_empty()
            && names_of(entry).any(|name| {
                let count = self.unmatched.get_mut(&self.resolver.resolve(name.as_ref()));
                count.filter(|count| **count > 0).map(|count| *count -= 1).is_some()
            })
    }
}

/// Whether these bytes could begin a record. They may be fewer than the prefix, since a kill can cut a line short.
pub(super) fn begins_a_record(bytes: &[u8]) -> bool {
    bytes.iter().zip(RECORD_PREFIX).all(|(found, expected)| found == expected)
}

/// Whether a last line could be an incomplete record. A power cut may leave zeros in place of a record or of its start,
/// but many other files begin with zeros too.
fn is_partial_record(line: &[u8], follows_records: bool) -> bool {
    let (written, rest) = line.split_at(line.iter().position(|&byte| byte == 0).unwrap_or(line.len()));
    begins_a_record(written)
        && (follows_records || written.len() >= RECORD_PREFIX.len() || rest.iter().all(|&byte| byte == 0))
}

/// Moves the walk past the files that the output has records of.
pub(super) fn skip_done(
    output: &File,
    walk: &mut Peekable<Walk>,
    arguments: &Batch,
) -> io::Result<ResumeState> {
    let mut reader = BufReader::new(output);
    let mut line = Vec::new();
    let mut done = ResumeState::default();
    let mut recorded = Resolver::default();
    let mut form = FormCheck::new(arguments.form(), arguments.content.options());
    loop {
        line.clear();
        reader.read_until(b'\n', &mut line)?;
        if !line.ends_with(b"\n") {
            break;
        }
        let record: StoredRecord = serde_json::from_slice(&line).map_err(|_| not_a_record(&done))?;
        done.len += line.len() as u64;
        done.tally.add(record.error.is_some());
        let path = Path::new(&record.path);
        let mut is_same = |name: String| {
            name == record.path || done.resolver.resolve(name.as_ref()) == recorded.resolve(path)
        };
        if let Some(entry) = walk.next_if(|entry| names_of(entry).any(&mut is_same)) {
            form.add(&entry.path, &line)?;
            continue;
        }
        if done.unmatched.len() < MAX_SEARCHES && is_from_elsewhere(path, &arguments.paths) {
            let advice = "resume in the folder where the run began";
            return Err(io::Error::other(format!(
                "it has a record of {}, which is not found from here; {advice}",
                record.path
            )));
        }
        form.add(path, &line)?;
        *done.unmatched.entry(recorded.resolve(path)).or_default() += 1;
    }
    if !is_partial_record(&line, done.len > 0) {
        return Err(not_a_record(&done));
    }
    if form.is_unknown() {
        let output = arguments.output.display();
        print_diagnostic(&format!(
            "{output}: warning: cannot tell whether its records were written with the same --to"
        ));
    }
    Ok(done)
}

fn not_a_record(done: &ResumeState) -> io::Error {
    let number = done.tally.records + 1;
    io::Error::other(format!("line {number} is no record of `pulldoc batch`, so there is nothing to resume"))
}
