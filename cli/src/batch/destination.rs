//! Opening the output of a batch. A file is written in place, so that a run that was cut short can be resumed.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use super::resume::{START, begins_a_record};
use super::walk::Walk;
use crate::arguments::Batch;
use crate::output::{Identity, Place, spare};

pub(super) struct Destination {
    pub(super) out: Box<dyn Write + Send>,
    /// The same, if it is a file that can be read back and cut.
    pub(super) file: Option<File>,
    pub(super) identity: Option<Identity>,
}

impl Destination {
    pub(super) fn open(arguments: &Batch) -> io::Result<Self> {
        let place = Place::of(&arguments.output)?;
        let identity = place.identity();
        let path = match &place {
            Place::File(path) => path.clone(),
            Place::StandardOutput => "/dev/stdout".into(),
            Place::Stream(_) => arguments.output.clone(),
        };
        // The records of an earlier run may lie among the inputs. Any other file there is a document.
        if let Some(output) = identity.as_ref().filter(|_| !holds_records(&path)) {
            Walk::new(&arguments.paths, None).try_for_each(|entry| spare(&entry.path, output))?;
        }
        let is_read_back = arguments.resume && identity.is_some();
        match place {
            Place::StandardOutput if !is_read_back => {
                Ok(Self { out: Box::new(io::stdout()), file: None, identity })
            }
            Place::Stream(stream) if !is_read_back => {
                Ok(Self { out: Box::new(stream), file: None, identity })
            }
            _ => {
                let file = File::options().create(true).append(true).read(arguments.resume).open(&path)?;
                Ok(Self {
                    out: Box::new(file.try_clone()?),
                    file: Some(file),
                    identity: Identity::of_path(&path),
                })
            }
        }
    }
}

/// An empty file counts too.
fn holds_records(path: &Path) -> bool {
    let mut head = Vec::new();
    path.is_file()
        && File::open(path).and_then(|file| file.take(START.len() as u64).read_to_end(&mut head)).is_ok()
        && begins_a_record(&head)
}
