//! `pulldoc batch`: many files to one record each, in parallel but in a stable order.

mod resume;
mod walk;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};
use pulldoc::container::Input;
use pulldoc::{Memory, Options, Record, RecordText};
use walk::{Entry, Walk};

use crate::Outcome;
use crate::arguments::{Batch, Form};
use crate::output::{json_line, naming};

/// Workers pause while this many bytes of records wait for an earlier one.
const MOST_WAITING: usize = 16 << 20;

#[derive(Clone, Copy, Default)]
struct Tally {
    records: u64,
    errors: u64,
}

/// The output, and the records that have come ahead of their turn.
struct Ordered {
    out: BufWriter<File>,
    next: usize,
    waiting: BTreeMap<usize, (Vec<u8>, bool)>,
    waiting_bytes: usize,
    tally: Tally,
    failure: Option<io::Error>,
}

impl Ordered {
    /// Takes the line with this index.
    fn add(&mut self, index: usize, line: &[u8], has_error: bool) {
        if index != self.next {
            self.waiting_bytes += line.len();
            self.waiting.insert(index, (line.to_vec(), has_error));
            return;
        }
        self.write(line, has_error);
        while let Some((line, has_error)) = self.waiting.remove(&self.next) {
            self.waiting_bytes -= line.len();
            self.write(&line, has_error);
        }
    }

    fn write(&mut self, line: &[u8], has_error: bool) {
        if self.failure.is_none() {
            self.failure = self.out.write_all(line).err();
        }
        self.next += 1;
        self.tally =
            Tally { records: self.tally.records + 1, errors: self.tally.errors + u64::from(has_error) };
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

fn progress(arguments: &Batch, done: u64) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} files, {per_sec}, {eta} left");
    let bar = ProgressBar::no_length()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_position(done);
    if !bar.is_hidden() {
        let bar = bar.clone();
        let walk = Walk::new(&arguments.paths, &arguments.output);
        // Counting a large tree takes a while, and the work need not wait for it.
        std::thread::spawn(move || bar.set_length(walk.count() as u64));
    }
    bar
}

pub(crate) fn run(arguments: &Batch) -> Outcome {
    let path = &arguments.output;
    let existing =
        path.canonicalize().ok().filter(|_| path.extension().is_none_or(|extension| extension != "jsonl"));
    if existing.is_some() && arguments.paths.iter().any(|input| input.canonicalize().ok() == existing) {
        return Err(naming(path)(io::Error::other("the output is one of the inputs")));
    }
    let file =
        File::options().create(true).append(true).read(arguments.resume).open(path).map_err(naming(path))?;
    let is_file = file.metadata()?.is_file();
    let mut walk = Walk::new(&arguments.paths, path).peekable();
    let done = if arguments.resume && is_file {
        resume::skip_done(&file, &mut walk).map_err(naming(path))?
    } else {
        Default::default()
    };
    if is_file {
        file.set_len(done.len).map_err(naming(path))?;
    }

    let bar = progress(arguments, done.tally.records);
    let options = arguments.content.options();
    let form = if let Form::Markdown = arguments.to { RecordText::Markdown } else { RecordText::Plain };
    let entries = Mutex::new(
        walk.filter(|entry| done.others.is_empty() || !done.others.contains(&entry.name())).enumerate(),
    );
    let out = BufWriter::with_capacity(64 << 10, file);
    let ordered = Mutex::new(Ordered {
        out,
        next: 0,
        waiting: BTreeMap::new(),
        waiting_bytes: 0,
        tally: done.tally,
        failure: None,
    });
    let has_room = Condvar::new();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(arguments.jobs.map_or(0, Into::into))
        .build()
        .map_err(io::Error::other)?;
    pool.broadcast(|_| {
        let mut memory = Memory::new();
        let mut line = Vec::new();
        loop {
            let Some((index, entry)) = lock(&entries).next() else { return };
            let record = convert(entry, form, &options, &mut memory);
            line.clear();
            let written = json_line(&mut line, &record);
            let mut ordered = lock(&ordered);
            let was_full = ordered.waiting_bytes > MOST_WAITING;
            ordered.failure = ordered.failure.take().or(written.err());
            ordered.add(index, &line, record.error.is_some());
            if was_full {
                has_room.notify_all();
            }
            bar.inc(1);
            let is_full = |ordered: &mut Ordered| ordered.waiting_bytes > MOST_WAITING;
            if has_room.wait_while(ordered, is_full).unwrap_or_else(PoisonError::into_inner).failure.is_some()
            {
                return;
            }
        }
    });
    bar.finish_and_clear();

    let Ordered { mut out, tally, failure, .. } =
        ordered.into_inner().unwrap_or_else(PoisonError::into_inner);
    // Some file systems report a full disk only when asked to make the data safe.
    let flushed = failure
        .map_or_else(|| out.flush(), Err)
        .and_then(|()| if is_file { out.get_ref().sync_data() } else { Ok(()) });
    flushed.map_err(naming(path))?;
    crate::report::say(&format!("{} records, {} with an error", tally.records, tally.errors));
    Ok(tally.errors == 0)
}
