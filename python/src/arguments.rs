//! The arguments that Python passes in, and their conversion to the library's options.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::PathBuf;

use pulldoc::container::{Input, ReadAt};
use pulldoc::{Changes, Document, Error, Io, Memory, Options};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::interrupt::Interrupt;

pub(crate) type BoxedSource = Box<dyn ReadAt + Send>;

#[derive(FromPyObject)]
pub(crate) enum Source {
    Bytes(PyBackedBytes),
    Path(PathBuf),
}

impl Source {
    pub(crate) fn open(self, interrupt: &Interrupt) -> Result<BoxedSource, Error> {
        Ok(match self {
            Self::Bytes(bytes) => Box::new(interrupt.watch(Io(Cursor::new(bytes)))),
            Self::Path(path) => Box::new(interrupt.watch(Input::open(path)?)),
        })
    }
}

/// The Rust side of `pulldoc._types.Settings`.
#[derive(FromPyObject)]
pub(crate) struct Settings {
    pub(crate) page: Option<String>,
    pub(crate) labels: bool,
    pub(crate) html: bool,
    pub(crate) pictures_from: Option<std::path::PathBuf>,
    changes: String,
    headers_footers: bool,
    comments: bool,
    hidden: bool,
    recover: bool,
    limits: Option<BTreeMap<String, u64>>,
}

impl Settings {
    pub(crate) fn options(&self) -> PyResult<Options> {
        let mut options = Options::default();
        options.changes = match self.changes.as_str() {
            "accept" => Changes::Accept,
            "reject" => Changes::Reject,
            "show" => Changes::Show,
            other => {
                return Err(PyValueError::new_err(format!(
                    "changes is accept, reject or show, not {other:?}"
                )));
            }
        };
        options.headers_footers = self.headers_footers;
        options.comments = self.comments;
        options.hidden = self.hidden;
        options.recover = self.recover;
        let limits = &mut options.limits;
        for (name, &value) in self.limits.iter().flatten() {
            match name.as_str() {
                "depth" => limits.depth = value.try_into()?,
                "tag_size" => limits.tag_size = value.try_into()?,
                "attributes" => limits.attributes = value.try_into()?,
                "namespaces" => limits.namespaces = value.try_into()?,
                "scratch" => limits.scratch = value.try_into()?,
                "expansion" => limits.expansion = value.try_into()?,
                "expansion_floor" => limits.expansion_floor = value,
                "decompression" => limits.decompression = value.try_into()?,
                "decompression_floor" => limits.decompression_floor = value,
                other => return Err(PyValueError::new_err(format!("there is no limit named {other:?}"))),
            }
        }
        Ok(options)
    }

    pub(crate) fn open(
        &self,
        source: BoxedSource,
        memory: Memory<'static>,
        options: &Options,
    ) -> Result<Document<'static, BoxedSource>, Error> {
        let mut document = Document::with_memory(source, memory, options)?;
        self.pictures_from.as_ref().map_or(Ok(()), |folder| document.load_pictures_from(folder))?;
        self.page.as_deref().map_or(Ok(()), |page| document.select_page(page))?;
        Ok(document)
    }
}
