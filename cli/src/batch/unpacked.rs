//! Telling an unpacked document from a collection in which one was unpacked.

use std::fs::File;
use std::path::Path;

use pulldoc::Document;
use pulldoc::container::Input;

/// The files that hold an unpacked document's text, and that of the objects embedded in it.
const MAIN_PARTS: [&str; 3] = ["content.xml", "maindoc.xml", "sd.xml"];
/// A file named so is a document, even if it is too damaged to be recognized.
const EXTENSIONS: [&str; 11] =
    ["odt", "ott", "odm", "fodt", "sxw", "kwd", "kwt", "abw", "awt", "zabw", "sdl"];

pub(super) fn is_main_part(path: &Path) -> bool {
    MAIN_PARTS.iter().any(|part| path.ends_with(part))
}

/// Whether another document lies anywhere in an unpacked document's folder.
/// What cannot be listed is the error of the folder's own record.
pub(super) fn holds_another_document(folder: &Path) -> bool {
    let Ok(entries) = folder.read_dir() else { return false };
    entries.flatten().any(|entry| {
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            // An embedded object has no `mimetype`.
            return path.join("mimetype").is_file() || holds_another_document(&path);
        }
        path.is_file() && !is_main_part(&path) && is_document(&path)
    })
}

fn is_document(file: &Path) -> bool {
    let extension = file.extension().unwrap_or_default();
    EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
        || File::open(file).is_ok_and(|file| Document::new(Input::from(file)).is_ok())
}
