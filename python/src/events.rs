//! The iterator behind `pulldoc.events`. It returns events in batches, so that the GIL seldom changes hands.

use std::sync::{Mutex, PoisonError};

use pulldoc::{Document, Error, FormatReader, Memory, Options};
use pyo3::prelude::*;

use crate::arguments::{BoxedSource, Settings, Source};
use crate::interrupt::Interrupt;
use crate::{Diagnostic, json};

const BATCH_BYTES: usize = 32 << 10;

enum Reader {
    Document(Box<Document<'static, BoxedSource>>),
    Format(Box<FormatReader<'static, BoxedSource>>),
    Failed(Error),
}

impl Reader {
    fn open(
        source: BoxedSource,
        document: bool,
        settings: &Settings,
        options: &Options,
    ) -> Result<Self, Error> {
        if document {
            // No helper thread: a forked child may keep using the reader, and would wait for the thread for ever.
            return Ok(Self::Document(settings.open(source, Memory::new(), options)?.into()));
        }
        let mut reader = FormatReader::with_memory(source, Memory::new(), options)?;
        settings.page.as_deref().map_or(Ok(()), |page| reader.select_page(page))?;
        Ok(Self::Format(reader.into()))
    }

    fn next_json(&mut self) -> Result<Option<String>, Error> {
        match self {
            Self::Document(reader) => reader.next_event()?.as_ref().map(json).transpose(),
            Self::Format(reader) => reader.next_event()?.as_ref().map(json).transpose(),
            Self::Failed(error) => Err(error.clone()),
        }
    }
}

#[pyclass(frozen)]
pub(crate) struct Events {
    reader: Mutex<Reader>,
    interrupt: Interrupt,
}

#[pymethods]
impl Events {
    #[new]
    fn new(
        py: Python<'_>,
        source: Source,
        document: bool,
        layout: bool,
        settings: Settings,
    ) -> PyResult<Self> {
        let mut options = settings.options()?;
        options.formulas = true;
        options.generated_lists = true;
        options.layout = layout;
        let interrupt = Interrupt::new();
        let reader = py.detach(|| Reader::open(source.open(&interrupt)?, document, &settings, &options));
        interrupt.reraise()?;
        Ok(Self { reader: reader.unwrap_or_else(Reader::Failed).into(), interrupt })
    }

    /// The next events as a JSON array, which is empty at the end, and any error that follows them.
    fn next_batch(&self, py: Python<'_>) -> PyResult<(String, Option<Diagnostic>)> {
        let batch = py.detach(|| {
            let mut reader = self.reader.lock().unwrap_or_else(PoisonError::into_inner);
            let mut batch = String::new();
            let error = loop {
                match reader.next_json() {
                    Ok(Some(event)) => batch.extend([&event, ","]),
                    ended => break ended.err(),
                }
                if batch.len() >= BATCH_BYTES {
                    break None;
                }
            };
            (format!("[{}]", batch.trim_end_matches(',')), error.as_ref().map(Diagnostic::from))
        });
        self.interrupt.reraise().map(|()| batch)
    }
}
