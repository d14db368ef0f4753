//! An output file that has no name until it is complete, so that no interrupt or kill can leave it behind.

use std::fs::File;
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

pub(crate) struct AtomicFile {
    pub(super) file: File,
    target: PathBuf,
}

impl AtomicFile {
    pub(super) fn new(target: PathBuf) -> io::Result<Self> {
        let folder = folder_of(&target);
        let file = linkable::create(folder).or_else(|_| tempfile::tempfile_in(folder))?;
        Ok(Self { file, target })
    }

    /// Replaces the target with the file. Only a rename is atomic, so the file first gets a temporary name beside the
    /// target.
    pub(super) fn commit(mut self) -> io::Result<()> {
        let permissions = match self.target.metadata() {
            Ok(existing) => Some(existing.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let copy_permissions =
            |file: &File| permissions.clone().map_or(Ok(()), |permissions| file.set_permissions(permissions));
        copy_permissions(&self.file)?;
        self.file.sync_all()?;
        let named = match create_beside(&self.target, |name| linkable::link(&self.file, name)) {
            Ok(linked) => linked.into_temp_path(),
            // The system or the file system cannot link an unnamed file, so copy it.
            Err(_) => {
                let mut copy = create_beside(&self.target, |name| File::create_new(name))?;
                copy_permissions(copy.as_file())?;
                self.file.rewind()?;
                io::copy(&mut self.file, copy.as_file_mut())?;
                copy.as_file().sync_all()?;
                copy.into_temp_path()
            }
        };
        named.persist(&self.target).map_err(|failure| failure.error)
    }
}

fn folder_of(target: &Path) -> &Path {
    debug_assert!(target.is_absolute());
    target.parent().unwrap_or(target)
}

fn create_beside<F>(target: &Path, make: impl FnMut(&Path) -> io::Result<F>) -> io::Result<NamedTempFile<F>> {
    tempfile::Builder::new().prefix(".pulldoc-").make_in(folder_of(target), make)
}

#[cfg(target_os = "linux")]
mod linkable {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    use super::{File, Path, io};

    pub(super) fn create(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
        Ok(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?.into())
    }

    pub(super) fn link(file: &File, name: &Path) -> io::Result<()> {
        let descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(rustix::fs::linkat(CWD, descriptor, CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod linkable {
    use super::{File, Path, io};

    pub(super) fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(super) fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_file_that_cannot_be_linked_is_copied() {
        let folder = tempfile::tempdir().unwrap();
        let target = folder.path().join("out");
        // A file whose name was removed can never have one again.
        let mut file = tempfile::NamedTempFile::new_in(&folder).unwrap().into_file();
        file.write_all(b"words").unwrap();
        AtomicFile { file, target: target.clone() }.commit().unwrap();
        assert_eq!(std::fs::read(target).unwrap(), b"words");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
