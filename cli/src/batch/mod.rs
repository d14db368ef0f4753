//! `pulldoc batch`: converts many files to one record each, in parallel but in a stable order.

mod destination;
mod form;
mod paths;
mod resume;
mod unpacked;
mod walk;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use destination::Destination;
use indicatif::{ProgressBar, ProgressStyle};
use pulldoc::container::Input;
use pulldoc::{Memory, Options, Record, RecordText};
use walk::{Entry, Walk};

use crate::arguments::{Batch, Form};
use crate::output::{FileId, json_line, with_path};
use crate::{Outcome, outcome};

/// Workers pause while this many bytes of records wait for an earlier one.
const MAX_BUFFERED: usize = 16 << 20;

#[derive(Clone, Copy, Default)]
struct Tally {
    records: u64,
    errors: u64,
}

impl Tally {
    fn add(&mut self, has_error: bool) {
        self.records += 1;
        self.errors += u64::from(has_error);
    }
}

impl Batch {
    fn form(&self) -> RecordText {
        match self.to {
            Form::Text => RecordText::Plain,
            Form::Markdown if self.no_html => RecordText::MarkdownWithoutHtml,
            Form::Markdown => RecordText::Markdown,
        }
    }
}

/// A record that is ready to be written as a line.
enum Line<'a> {
    Json {
        json: Cow<'a, [u8]>,
        has_error: bool,
    },
    /// A large record is serialized straight to the output, so that it is not in memory twice.
    Large(Box<Record>),
}

impl Line<'_> {
    fn size(&self) -> usize {
        match self {
            Self::Json { json, .. } => json.len(),
            Self::Large(record) => size_of_strings(record),
        }
    }

    fn into_owned(self) -> Line<'static> {
        match self {
            Self::Json { json, has_error } => Line::Json { json: json.into_owned().into(), has_error },
            Self::Large(record) => Line::Large(record),
        }
    }
}

fn size_of_strings(record: &Record) -> usize {
    record.text.len() + record.metadata.iter().map(|(key, value)| key.len() + value.len()).sum::<usize>()
}

/// The output, and the records that have finished before an earlier one.
struct ReorderBuffer {
    out: BufWriter<Box<dyn Write + Send>>,
    next: usize,
    waiting: BTreeMap<usize, Line<'static>>,
    waiting_bytes: usize,
    tally: Tally,
    failure: Option<io::Error>,
}

impl ReorderBuffer {
    /// Writes the line with this index and any that waited for it, or buffers it if it is early.
    fn add(&mut self, index: usize, line: Line<'_>) {
        if index != self.next {
            self.waiting_bytes += line.size();
            self.waiting.insert(index, line.into_owned());
            return;
        }
        self.write(&line);
        while let Some(line) = self.waiting.remove(&self.next) {
            self.waiting_bytes -= line.size();
            self.write(&line);
        }
    }

    fn write(&mut self, line: &Line<'_>) {
        if self.failure.is_none() {
            self.failure = match line {
                Line::Json { json, .. } => self.out.write_all(json).err(),
                Line::Large(record) => json_line(&mut self.out, record).err(),
            };
        }
        self.next += 1;
        self.tally.add(match line {
            Line::Json { has_error, .. } => *has_error,
            Line::Large(record) => record.error.is_some(),
        });
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn convert(entry: Entry, form: RecordText, options: &Options, memory: &mut Memory<'static>) -> Record {
    let name = entry.name();
    match entry.error.map_or_else(|| Input::open(&entry.path), Err) {
        Ok(input) => Record::read(name, input, form, options, memory),
        Err(error) => Record::failed(name, error),
    }
}

fn progress(arguments: &Batch, output: Option<FileId>, done: u64) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} files, {per_sec}, {eta} left");
    let bar = ProgressBar::no_length()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_position(done);
    if !bar.is_hidden() {
        let bar = bar.clone();
        let walk = Walk::new(&arguments.paths, output);
        // Counting a large tree takes a while, and the work need not wait for it.
        std::thread::spawn(move || bar.set_length(walk.count() as u64));
    }
    bar
}

pub(crate) fn run(arguments: &Batch) -> Outcome {
    let path = &arguments.output;
    let Destination { out, file, file_id } = Destination::open(arguments).map_err(with_path(path))?;
    let mut walk = Walk::new(&arguments.paths, file_id.clone()).peekable();
    let mut done = resume::ResumeState::default();
    if let Some(file) = &file {
        if arguments.resume {
            done = resume::skip_done(file, &mut walk, arguments).map_err(with_path(path))?;
        }
        file.set_len(done.len).map_err(with_path(path))?;
    }

    let tally = done.tally;
    let bar = progress(arguments, file_id, tally.records);
    let options = arguments.content.options();
    let form = arguments.form();
    let entries = Mutex::new(walk.filter(|entry| !done.claim(entry)).enumerate());
    let out = BufWriter::with_capacity(64 << 10, out);
    let ordered = Mutex::new(ReorderBuffer {
        out,
        next: 0,
        waiting: BTreeMap::new(),
        waiting_bytes: 0,
        tally,
        failure: None,
    });
    let has_capacity = Condvar::new();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.jobs.map_or(0, Into::into))
        .build()
        .map_err(io::Error::other)?;
    let has_idle_cores =
        std::thread::available_parallelism().is_ok_and(|cores| cores.get() >= 2 * pool.current_num_threads());
    pool.broadcast(|_| {
        let mut memory = if has_idle_cores { Memory::new().with_inflate_thread() } else { Memory::new() };
        let mut json = Vec::new();
        loop {
            let Some((index, entry)) = lock(&entries).next() else { return };
            let record = convert(entry, form, &options, &mut memory);
            let mut written = Ok(());
            let line = if size_of_strings(&record) > MAX_BUFFERED {
                Line::Large(Box::new(record))
            } else {
                json.clear();
                written = json_line(&mut json, &record);
                Line::Json { json: json.as_slice().into(), has_error: record.error.is_some() }
            };
            let mut ordered = lock(&ordered);
            let was_full = ordered.waiting_bytes > MAX_BUFFERED;
            ordered.failure = ordered.failure.take().or(written.err());
            ordered.add(index, line);
            if was_full {
                has_capacity.notify_all();
            }
            bar.inc(1);
            let is_full = |ordered: &mut ReorderBuffer| ordered.waiting_bytes > MAX_BUFFERED;
            if has_capacity
                .wait_while(ordered, is_full)
                .unwrap_or_else(PoisonError::into_inner)
                .failure
                .is_some()
            {
                return;
            }
        }
    });
    bar.finish_and_clear();

    let ReorderBuffer { mut out, tally, failure, .. } =
        ordered.into_inner().unwrap_or_else(PoisonError::into_inner);
    // Some file systems report a full disk only when asked to sync the data.
    let flushed =
        failure.map_or_else(|| out.flush(), Err).and_then(|()| file.as_ref().map_or(Ok(()), File::sync_data));
    if flushed.is_err() {
        return outcome(tally.errors == 0, flushed.map_err(with_path(path)));
    }
    crate::report::print_diagnostic(&format!("{} records, {} with an error", tally.records, tally.errors));
    Ok(tally.errors == 0)
}
