//! Prevents a command from overwriting one of its inputs.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::FileId;
use crate::input;

/// Fails if the file that will be written is this input, or a part of it.
pub(crate) fn refuse_overwrite(input: &Path, output: &FileId) -> io::Result<()> {
    // Allow an empty input. In `text * > out` the shell has emptied it already, and the others are still worth reading.
    if input != "-" && input.metadata().is_ok_and(|input| input.is_file() && input.len() == 0) {
        return Ok(());
    }
    let file_id = if input == "-" { FileId::of_stream(io::stdin()) } else { FileId::of_path(input) };
    if file_id.as_ref() == Some(output)
        || input::folder_of(input).is_some_and(|folder| has_part(folder, output, true))
    {
        return Err(io::Error::other("the output is one of the inputs"));
    }
    Ok(())
}

/// Whether `output` is a part of the unpacked document in `folder`. False if the folder cannot be listed, as the
/// document cannot be read then either.
fn has_part(folder: &Path, output: &FileId, is_top: bool) -> bool {
    let Ok(entries) = folder.read_dir() else { return false };
    entries.flatten().any(|entry| {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            return has_part(&path, output, false);
        }
        FileId::of_path(&path).as_ref() == Some(output) && (!is_top || is_part(&path))
    })
}

/// Whether a file at the top of a document's folder is a part of it. Text other than XML is not: it may be the output
/// of an earlier run.
fn is_part(path: &Path) -> bool {
    let is_xml =
        path.extension().is_some_and(|extension| ["xml", "rdf", "svg"].iter().any(|&xml| extension == xml));
    let mut head = Vec::new();
    let is_text = File::open(path).and_then(|file| file.take(1024).read_to_end(&mut head)).is_ok()
        && !head.contains(&0)
        && str::from_utf8(&head).err().is_none_or(|error| error.error_len().is_none());
    is_xml || path.ends_with("mimetype") || !is_text
}
