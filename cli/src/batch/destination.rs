//! Opens the output of a batch. A file is written in place, so that a run that was cut short can be resumed.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use super::resume::{RECORD_PREFIX, begins_a_record};
use super::walk::Walk;
use crate::arguments::Batch;
use crate::output::{FileId, OutputTarget, refuse_overwrite};

pub(super) struct Destination {
    pub(super) out: Box<dyn Write + Send>,
    /// The output again, if it is a regular file that can be read back and truncated.
    pub(super) file: Option<File>,
    pub(super) file_id: Option<FileId>,
}

impl Destination {
    pub(super) fn open(arguments: &Batch) -> io::Result<Self> {
        let resolved = OutputTarget::of(&arguments.output)?;
        let file_id = resolved.file_id();
        let path = match &resolved {
            OutputTarget::File(path) => path.clone(),
            OutputTarget::StandardOutput => "/dev/stdout".into(),
            OutputTarget::Stream(_) => arguments.output.clone(),
        };
        // An earlier run's output may lie among the inputs. Any other input is a document, and must not be overwritten.
        if let Some(output) = file_id.as_ref().filter(|_| !contains_records(&path)) {
            Walk::new(&arguments.paths, None).try_for_each(|entry| refuse_overwrite(&entry.path, output))?;
        }
        let is_read_back = arguments.resume && file_id.is_some();
        match resolved {
            OutputTarget::StandardOutput if !is_read_back => {
                Ok(Self { out: Box::new(io::stdout()), file: None, file_id })
            }
            OutputTarget::Stream(stream) if !is_read_back => {
                Ok(Self { out: Box::new(stream), file: None, file_id })
            }
            _ => {
                let file = File::options().create(true).append(true).read(arguments.resume).open(&path)?;
                Ok(Self {
                    out: Box::new(file.try_clone()?),
                    file: Some(file),
                    file_id: FileId::of_path(&path),
                })
            }
        }
    }
}

/// Whether a file starts like the output of a batch. An empty file counts too.
fn contains_records(path: &Path) -> bool {
    let mut head = Vec::new();
    path.is_file()
        && File::open(path)
            .and_then(|file| file.take(RECORD_PREFIX.len() as u64).read_to_end(&mut head))
            .is_ok()
        && begins_a_record(&head)
}
