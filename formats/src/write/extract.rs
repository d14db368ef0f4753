//! Writes a document's pictures and attachments to a folder.

use std::borrow::ToOwned;
use std::collections::HashMap;
use std::format;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;

use crate::budget::Budget;
use crate::container::ReadAt;
use crate::event::{Event, Tag, TagEnd};
use crate::picture::sniff;
use crate::read::Document;

/// How many bytes of a resource are buffered to detect its type, which may decide the file's extension.
const SNIFF_LEN: usize = 1024;
/// The expansion charged for each file.
const DISK_BLOCK: u64 = 4096;

/// Writes each [`Tag::Resource`] to a file. Open the document with [`Options::resources`](crate::Options).
///
/// Every file lies directly inside the folder, under a name cleaned of anything a file system could act on.
#[derive(Debug)]
pub struct Extractor {
    folder: PathBuf,
    overwrites: bool,
    protected: Vec<PathBuf>,
    /// For each file name in use, in lower case, the last suffix tried for it.
    names: HashMap<String, u32>,
    current: Option<OpenResource>,
    /// Files made since the last charge.
    files: u64,
}

#[derive(Debug)]
struct OpenResource {
    resource: String,
    head: Vec<u8>,
    file: Option<(PathBuf, io::BufWriter<File>)>,
}

/// The extension for a file that starts with `head`, and whose name has the extension `own`. A picture may have been
/// converted or stored under a wrong name. An attachment may only seem to be a picture, as a web page with an SVG in it
/// does, so the types that few bytes identify replace only another picture's extension.
fn extension_for<'a>(own: &'a str, head: &[u8]) -> &'a str {
    const OF_PICTURES: [&str; 19] = [
        "png", "jpg", "jpeg", "gif", "bmp", "webp", "tif", "tiff", "wmf", "emf", "svm", "svg", "eps", "pm",
        "xpm", "bm", "xbm", "bin", "",
    ];
    let Some(found) = sniff(head).map(|picture| picture.extension) else {
        return if own.is_empty() { "bin" } else { own };
    };
    match (found, own.to_ascii_lowercase().as_str()) {
        ("jpg", "jpeg" | "jpe" | "jfif") | ("tif", "tiff") => own,
        (_, lower) if lower == found => own,
        (_, lower) if OF_PICTURES.contains(&lower) => found,
        ("png" | "jpg" | "gif" | "webp", _) => found,
        _ => own,
    }
}

impl Extractor {
    /// An extractor into `folder`, which is created when the first file is.
    pub fn new(folder: impl AsRef<Path>) -> Self {
        Self {
            folder: folder.as_ref().into(),
            overwrites: false,
            protected: Vec::new(),
            names: HashMap::new(),
            current: None,
            files: 0,
        }
    }

    /// Replaces a file that exists, instead of failing. A symbolic link is replaced, never followed.
    #[must_use]
    pub fn with_overwrite(mut self, overwrites: bool) -> Self {
        self.overwrites = overwrites;
        self
    }

    /// Fails instead of replacing this file, or one in this folder, under any name. Give it the document's own path.
    #[must_use]
    pub fn sparing(mut self, path: impl AsRef<Path>) -> Self {
        self.protected.push(path.as_ref().into());
        self
    }

    /// Whether `path` is, or lies in, a protected path. A path that does not exist is not protected.
    fn is_protected(&self, path: &Path) -> bool {
        let Ok(path) = path.canonicalize() else { return false };
        self.protected
            .iter()
            .any(|protected| protected.canonicalize().is_ok_and(|protected| path.starts_with(protected)))
    }

    /// Takes the next event. At the end of a resource, returns its name and the file that holds it.
    ///
    /// # Errors
    ///
    /// Any I/O error from creating the folder or writing the file. The kind is
    /// [`AlreadyExists`](io::ErrorKind::AlreadyExists) if the file exists and overwriting is off, and
    /// [`Other`](io::ErrorKind::Other) if overwriting would replace a [spared](Self::sparing) file.
    #[inline]
    pub fn write(&mut self, event: &Event<'_>) -> io::Result<Option<(String, PathBuf)>> {
        match event {
            Event::Start(Tag::Resource(resource)) => {
                self.current =
                    Some(OpenResource { resource: resource.name().into(), head: Vec::new(), file: None })
            }
            Event::Bytes(bytes) => {
                let Some(mut current) = self.current.take() else { return Ok(None) };
                current.head.extend_from_slice(bytes);
                if current.file.is_some() || current.head.len() >= SNIFF_LEN {
                    self.drain(&mut current)?;
                }
                self.current = Some(current);
            }
            Event::End(TagEnd::Resource) => {
                let Some(mut current) = self.current.take() else { return Ok(None) };
                self.drain(&mut current)?;
                if let Some((path, mut file)) = current.file {
                    return file.flush().map(|()| Some((current.resource, path)));
                }
            }
            _ => {}
        }
        Ok(None)
    }

    /// Counts each file as a disk block of expansion, so that a small document cannot make millions. Call it between
    /// events, as [`Writer::account`](super::Writer::account) is.
    #[inline(always)]
    pub fn account(&mut self, document: &mut Document<'_, impl ReadAt>) {
        if self.files > 0 {
            document.charge_repetition(core::mem::take(&mut self.files) * DISK_BLOCK);
        }
    }

    /// As [`Self::account`], for a [`Writer`](super::Writer) that wraps the extractor to call from its own `charge`.
    pub fn charge(&mut self, budget: &mut Budget<'_>) {
        budget.repeat(core::mem::take(&mut self.files) * DISK_BLOCK);
    }

    fn drain(&mut self, current: &mut OpenResource) -> io::Result<()> {
        let file = match &mut current.file {
            Some(file) => file,
            none => none.insert(self.create(&current.resource, &current.head)?),
        };
        file.1.write_all(&current.head)?;
        current.head.clear();
        Ok(())
    }

    fn create(&mut self, resource: &str, head: &[u8]) -> io::Result<(PathBuf, io::BufWriter<File>)> {
        let last = resource.rsplit(['/', '\\']).find(|part| !part.is_empty()).unwrap_or_default();
        let clean =
            |letter: char| if letter.is_alphanumeric() || "._-".contains(letter) { letter } else { '_' };
        let name: String = last.trim_matches(['.', '-']).chars().map(clean).collect();
        let named = name.rsplit_once('.').filter(|(_, extension)| (1..=5).contains(&extension.len()));
        let (stem, own) = named.unwrap_or((&name, ""));
        let extension = extension_for(own, head);
        let mut stem: String = stem.chars().take(56).collect();
        let device = stem
            .split('.')
            .next()
            .unwrap_or_default()
            .trim_end_matches(char::is_numeric)
            .to_ascii_uppercase();
        if stem.is_empty() || ["CON", "PRN", "AUX", "NUL", "COM", "LPT"].contains(&device.as_str()) {
            stem.insert(0, '_');
        }
        let first = format!("{stem}.{extension}");
        let mut name = first.to_owned();
        while self.names.contains_key(&name.to_lowercase()) {
            let suffix =
                self.names.entry(first.to_lowercase()).and_modify(|suffix| *suffix += 1).or_default();
            name = format!("{stem}-{suffix}.{extension}");
        }
        self.names.insert(name.to_lowercase(), 1);

        let path = self.folder.join(name);
        let with_path =
            |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", path.display()));
        fs::create_dir_all(&self.folder).map_err(with_path)?;
        if self.overwrites && path.symlink_metadata().is_ok() {
            if self.is_protected(&path) {
                return Err(with_path(io::Error::other("the output is one of the inputs")));
            }
            fs::remove_file(&path).map_err(with_path)?;
        }
        let file = File::create_new(&path).map_err(with_path)?;
        self.files += 1;
        Ok((path, io::BufWriter::new(file)))
    }
}
