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
        if let Some(output) = &identity {
            spare_inputs(arguments, output, &place)?;
        }
        match place {
            Place::File(path) => {
                let file = File::options().create(true).append(true).read(arguments.resume).open(&path)?;
                Ok(Self {
                    out: Box::new(file.try_clone()?),
                    file: Some(file),
                    identity: Identity::of_path(&path),
                })
            }
            _ if arguments.resume && identity.is_some() => {
                Err(io::Error::other("to resume a file, give its own name"))
            }
            Place::StandardOutput => Ok(Self { out: Box::new(io::stdout()), file: None, identity }),
            Place::Stream(stream) => Ok(Self { out: Box::new(stream), file: None, identity }),
        }
    }
}

/// The records of an earlier run may lie among the inputs. Any other file there is a document.
fn spare_inputs(arguments: &Batch, output: &Identity, place: &Place) -> io::Result<()> {
    let path = match place {
        Place::File(path) => path,
        Place::StandardOutput => Path::new("/dev/stdout"),
        Place::Stream(_) => &arguments.output,
    };
    if holds_records(path) {
        return Ok(());
    }
    Walk::new(&arguments.paths, None).try_for_each(|entry| spare(&entry.path, output))
}

/// An empty file counts too.
fn holds_records(path: &Path) -> bool {
    let mut head = Vec::new();
    path.is_file()
        && File::open(path).and_then(|file| file.take(START.len() as u64).read_to_end(&mut head)).is_ok()
        && begins_a_record(&head)
}
