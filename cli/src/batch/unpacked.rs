//! Distinguishes an unpacked document from a folder of documents into which one was unpacked.

use std::fs::File;
use std::path::Path;

use pulldoc::container::Input;
use pulldoc::{Document, Format};

fn suggested_format(path: &Path) -> Option<Format> {
    Format::suggested_by(&path.file_name()?.to_string_lossy())
}

/// Whether a file holds the text of an unpacked document, or of an object embedded in one.
pub(super) fn is_main_part(path: &Path) -> bool {
    suggested_format(path).and_then(Format::main_part).is_some_and(|part| path.ends_with(part))
}

/// Whether another document lies anywhere in an unpacked document's folder. A folder that cannot be listed counts as
/// having none; the document's own record reports that error.
pub(super) fn contains_another_document(folder: &Path) -> bool {
    let Ok(entries) = folder.read_dir() else { return false };
    entries.flatten().any(|entry| {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            // An embedded object has no `mimetype`.
            return path.join("mimetype").is_file() || contains_another_document(&path);
        }
        path.is_file() && !is_main_part(&path) && is_document(&path)
    })
}

/// A file that is named like a document is one, even if it is too damaged to be recognized.
fn is_document(file: &Path) -> bool {
    suggested_format(file).is_some()
        || File::open(file).is_ok_and(|file| Document::new(Input::from(file)).is_ok())
}
