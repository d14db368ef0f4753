//! Matches a record's path to a file, however the path was spelt.

use std::path::{Component, Path, PathBuf};

use super::walk::Entry;

/// Canonicalizes the folders of paths. The file name is kept, since a link to a file has a record of its own.
#[derive(Default)]
pub(super) struct Resolver {
    /// The last folder as spelt and as resolved. This cache hits often, since a folder's files are consecutive.
    last: Option<(PathBuf, PathBuf)>,
}

impl Resolver {
    pub(super) fn resolve(&mut self, path: &Path) -> PathBuf {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return canonical(path) };
        // An unpacked document may be reached through a link.
        if path.is_dir() {
            return canonical(path);
        }
        let resolved = match self.last.take() {
            Some((original, resolved)) if original == folder => resolved,
            _ => canonical(folder),
        };
        let path = resolved.join(name);
        self.last = Some((folder.into(), resolved));
        path
    }
}

/// The canonical form of as much of the path as exists, and then the rest.
fn canonical(path: &Path) -> PathBuf {
    Path::new(".").join(path).canonicalize().unwrap_or_else(|_| match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => canonical(folder).join(name),
        _ => path.into(),
    })
}

/// The paths that a record of this file may have.
///
/// Older records have a bare U+FFFD for bytes that are not UTF-8, unless that is the name of another file.
pub(super) fn names_of(entry: &Entry) -> impl Iterator<Item = String> {
    let name = entry.name();
    let lossy = entry.path.to_string_lossy().into_owned();
    let is_free = |lossy: &String| entry.path == **lossy || Path::new(lossy).symlink_metadata().is_err();
    let older = Some(lossy).filter(|lossy| *lossy != name && is_free(lossy));
    [Some(name), older].into_iter().flatten()
}

/// Whether a record's path leads nowhere, but would lead to an input from another working folder.
pub(super) fn is_from_elsewhere(recorded: &Path, inputs: &[PathBuf]) -> bool {
    if recorded.is_absolute() || recorded.symlink_metadata().is_ok() {
        return false;
    }
    let descent: PathBuf =
        recorded.components().skip_while(|part| !matches!(part, Component::Normal(_))).collect();
    inputs.iter().map(|input| canonical(input)).any(|input| {
        input
            .ancestors()
            .map(|base| base.join(&descent))
            .any(|path| path.starts_with(&input) && path.exists())
    })
}
