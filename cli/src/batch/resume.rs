//! Finding out how far an earlier run came.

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
use crate::report::say;

/// How every record begins.
pub(super) const START: &[u8] = b"{\"path\":";
/// Only so many records that are out of step are looked for from other folders: each takes a search.
const MOST_SOUGHT: usize = 100;

#[derive(Deserialize)]
struct Record {
    path: String,
    error: Option<IgnoredAny>,
}

#[derive(Default)]
pub(super) struct Done {
    pub(super) tally: Tally,
    /// Bytes of whole records.
    pub(super) len: u64,
    /// The number of records of each path that is out of step with the walk, because files have come or gone.
    others: HashMap<PathBuf, usize>,
    resolver: Resolver,
}

impl Done {
    /// Whether the file has a record that is out of step. Each record stands for one file.
    pub(super) fn claim(&mut self, entry: &Entry) -> bool {
        !self.others.is_empty()
            && names_of(entry).any(|name| {
                let count = self.others.get_mut(&self.resolver.resolve(name.as_ref()));
                count.filter(|count| **count > 0).map(|count| *count -= 1).is_some()
            })
    }
}

/// Whether these bytes could begin a record. A kill cuts a line short.
pub(super) fn begins_a_record(bytes: &[u8]) -> bool {
    bytes.iter().zip(START).all(|(found, expected)| found == expected)
}

/// Whether this could be what is left of a record. A power cut may leave zeros in its place, or in that of its start,
/// but many other files begin with zeros too.
fn is_remnant(line: &[u8], follows_records: bool) -> bool {
    let (written, rest) = line.split_at(line.iter().position(|&byte| byte == 0).unwrap_or(line.len()));
    begins_a_record(written)
        && (follows_records || written.len() >= START.len() || rest.iter().all(|&byte| byte == 0))
}

/// Moves the walk past the files that the output has records of.
pub(super) fn skip_done(output: &File, walk: &mut Peekable<Walk>, arguments: &Batch) -> io::Result<Done> {
    let mut reader = BufReader::new(output);
    let mut line = Vec::new();
    let mut done = Done::default();
    let mut recorded = Resolver::default();
    let mut form = FormCheck::new(arguments.form(), arguments.content.options());
    loop {
        line.clear();
        reader.read_until(b'\n', &mut line)?;
        if !line.ends_with(b"\n") {
            break;
        }
        let record: Record = serde_json::from_slice(&line).map_err(|_| foreign(&done))?;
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
        if done.others.len() < MOST_SOUGHT && is_from_elsewhere(path, &arguments.paths) {
            let advice = "resume in the folder where the run began";
            return Err(io::Error::other(format!(
                "it has a record of {}, which is not found from here; {advice}",
                record.path
            )));
        }
        form.add(path, &line)?;
        *done.others.entry(recorded.resolve(path)).or_default() += 1;
    }
    if !is_remnant(&line, done.len > 0) {
        return Err(foreign(&done));
    }
    if form.is_in_doubt() {
        let output = arguments.output.display();
        say(&format!("{output}: warning: cannot tell whether its records were written with the same --to"));
    }
    Ok(done)
}

fn foreign(done: &Done) -> io::Error {
    let number = done.tally.records + 1;
    io::Error::other(format!("line {number} is no record of `pulldoc batch`, so there is nothing to resume"))
}
