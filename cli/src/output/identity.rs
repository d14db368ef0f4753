//! Detects whether two paths name the same file.

use std::path::Path;

/// The identity of a regular file, whatever name or link it was reached by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FileId {
    #[cfg(unix)]
    device_and_inode: (u64, u64),
    #[cfg(not(unix))]
    canonical_path: std::path::PathBuf,
}

/// Each constructor returns `None` for what is not a regular file, or cannot be examined. Opening it later reports why.
#[cfg(unix)]
impl FileId {
    pub(crate) fn of(_path: &Path, metadata: &std::fs::Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        metadata.is_file().then(|| Self { device_and_inode: (metadata.dev(), metadata.ino()) })
    }

    pub(crate) fn of_stream(stream: impl std::os::fd::AsFd) -> Option<Self> {
        let file = std::fs::File::from(stream.as_fd().try_clone_to_owned().ok()?);
        Self::of(Path::new(""), &file.metadata().ok()?)
    }
}

#[cfg(not(unix))]
impl FileId {
    pub(crate) fn of(path: &Path, metadata: &std::fs::Metadata) -> Option<Self> {
        Some(Self { canonical_path: path.canonicalize().ok().filter(|_| metadata.is_file())? })
    }

    pub(crate) fn of_stream<S>(_stream: S) -> Option<Self> {
        None
    }
}

impl FileId {
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        Self::of(path, &path.metadata().ok()?)
    }
}
