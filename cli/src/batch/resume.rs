//! Finding out how far an earlier run came.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::iter::Peekable;

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::Tally;
use super::walk::Walk;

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
    /// The paths that were done out of step with the walk, because files have come or gone since.
    pub(super) others: HashSet<String>,
}

/// Moves the walk past the files that the output has records of.
pub(super) fn skip_done(output: &File, walk: &mut Peekable<Walk>) -> io::Result<Done> {
    const START: &[u8] = b"{\"path\":";
    let mut reader = BufReader::new(output);
    let mut line = Vec::new();
    let mut done = Done::default();
    let foreign = |number: u64| {
        io::Error::other(format!(
            "line {number} is no record of `pulldoc batch`, so there is nothing to resume"
        ))
    };
    loop {
        line.clear();
        reader.read_until(b'\n', &mut line)?;
        if !line.ends_with(b"\n") {
            // A kill cuts the last line short, and a power cut may leave zeros in its place.
            let is_cut_record =
                line.iter().zip(START).all(|(found, expected)| found == expected || *found == 0);
            return if is_cut_record { Ok(done) } else { Err(foreign(done.tally.records + 1)) };
        }
        let record: Record = serde_json::from_slice(&line).map_err(|_| foreign(done.tally.records + 1))?;
        done.len += line.len() as u64;
        done.tally = Tally {
            records: done.tally.records + 1,
            errors: done.tally.errors + u64::from(record.error.is_some()),
        };
        if walk.next_if(|entry| entry.name() == record.path).is_none() {
            done.others.insert(record.path);
        }
    }
}
