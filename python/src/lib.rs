//! The native part of the Python package. `pulldoc/__init__.py` gives it its public shape.

mod arguments;
mod events;
mod interrupt;

use pulldoc::write::{Html, Markdown, Text, Writer};
use pulldoc::{Error, Info, Memory, Options, Record, RecordText};
use pyo3::prelude::*;

use crate::arguments::{Settings, Source};
use crate::interrupt::Interrupt;

/// No more warnings than this are passed on for one document.
const MAX_WARNINGS: usize = 100;

/// An error or a warning, as a dictionary.
#[derive(IntoPyObject)]
struct Diagnostic {
    message: String,
    kind: String,
    line: Option<u32>,
    column: Option<u32>,
    offset: Option<u64>,
    member: Option<String>,
    errno: Option<i32>,
}

impl From<&Error> for Diagnostic {
    fn from(error: &Error) -> Self {
        let position = error.position();
        Self {
            message: error.to_string(),
            kind: format!("{:?}", error.kind()),
            line: position.map(|position| position.line),
            column: position.map(|position| position.column),
            offset: position.map(|position| position.offset),
            member: error.member().map(String::from),
            errno: error.raw_os_error(),
        }
    }
}

fn json(value: &impl serde::Serialize) -> Result<String, Error> {
    Ok(serde_json::to_string(value).map_err(std::io::Error::from)?)
}

/// The output as far as it got, the warnings, and the error.
type Converted = (String, Vec<Diagnostic>, Option<Diagnostic>);

#[pyfunction]
fn convert(py: Python<'_>, source: Source, to: String, settings: Settings) -> PyResult<Converted> {
    let mut options = settings.options()?;
    options.formulas = to != "text";
    options.generated_lists = to == "markdown" || to == "html";
    options.layout = options.generated_lists;
    options.inline_tags = to != "text";
    options.words_only = to == "text" && !settings.labels;
    options.resources = to == "html";
    let decodes_pictures = options.resources || settings.pictures_from.is_some();
    let work = move |interrupt: &Interrupt| write(source, &to, &settings, &options, interrupt);
    if decodes_pictures {
        return py.detach(|| Interrupt::run_on_thread(work));
    }
    let interrupt = Interrupt::new();
    let converted = py.detach(|| work(&interrupt));
    interrupt.reraise().map(|()| converted)
}

fn write(
    source: Source,
    to: &str,
    settings: &Settings,
    options: &Options,
    interrupt: &Interrupt,
) -> Converted {
    let mut out = String::new();
    let mut warnings = Vec::new();
    let result = source.open(interrupt).and_then(|source| {
        let document = &mut settings.open(source, Memory::new().with_inflate_thread(), options)?;
        let report = |warning: &Error| {
            if warnings.len() < MAX_WARNINGS {
                warnings.push(Diagnostic::from(warning));
            }
        };
        match to {
            "text" => interrupt
                .watch(Text::new(&mut out).with_labels(settings.labels))
                .write_document_reporting(document, report),
            "markdown" => interrupt
                .watch(
                    Markdown::new(&mut out)
                        .with_html(settings.html)
                        .with_embedded_pictures(settings.pictures_from.is_some()),
                )
                .write_document_reporting(document, report),
            "html" => interrupt.watch(Html::new(&mut out)).write_document_reporting(document, report),
            _ => {
                let mut info = interrupt.watch(Info::new(document));
                info.write_document_reporting(document, report)?;
                json(&info.inner).map(|json| out = json)
            }
        }
    });
    (out, warnings, result.as_ref().err().map(Diagnostic::from))
}

/// A line of `pulldoc batch`.
#[pyfunction]
fn record(py: Python<'_>, path: &str, bytes: &[u8], markdown: bool, settings: Settings) -> PyResult<String> {
    let options: Options = settings.options()?;
    let form = match (markdown, settings.html) {
        (false, _) => RecordText::Plain,
        (true, true) => RecordText::Markdown,
        (true, false) => RecordText::MarkdownWithoutHtml,
    };
    let interrupt = Interrupt::new();
    let source = interrupt.watch(bytes);
    let line = py.detach(|| json(&Record::read(path, source, form, &options, &mut Memory::new())));
    interrupt.reraise()?;
    line.map_err(|error| pyo3::exceptions::PyRuntimeError::new_err(error.to_string()))
}

/// The `path` of a record.
#[pyfunction]
fn name_of(path: std::path::PathBuf) -> String {
    Record::name_of(&path)
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(convert, module)?)?;
    module.add_function(wrap_pyfunction!(record, module)?)?;
    module.add_function(wrap_pyfunction!(name_of, module)?)?;
    module.add_class::<events::Events>()
}
