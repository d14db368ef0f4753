//! The tokenizer beside its peers, the five readers, and growth with size: by criterion, or with `--table [CHART]`
//! as ratios. `--conversion [OTHER]` gives only the tables of conversion, with `batch` against another build.

mod chart;
mod contenders;
mod conversion;
mod everyday;
mod growth;
mod inputs;
mod processes;
mod table;
mod timing;

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput};
use pulldoc::Format;

fn parsers(criterion: &mut Criterion) {
    for input in inputs::documents().into_iter().chain(inputs::everyday()).chain([inputs::tiny()]) {
        let mut group = criterion.benchmark_group(&input.name);
        group.throughput(Throughput::Bytes(input.bytes.len() as u64));
        let tokenizers = contenders::TOKENIZERS.into_iter().filter(|_| input.format != Some(Format::Sdl));
        let readers = input.format.into_iter().flat_map(|format| {
            [
                ("format-events", contenders::format_events(format)),
                ("document-events", contenders::document_events),
            ]
        });
        for (name, contender) in tokenizers.chain(readers) {
            group.bench_function(name, |bencher| bencher.iter(|| contender(&input.bytes)));
        }
    }
}

/// Time is linear where the throughput is the same at both scales.
fn growth(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("growth");
    for (name, make, contender) in growth::CASES {
        for scale in [1, 10] {
            let bytes = make(scale);
            group.throughput(Throughput::Bytes(bytes.len() as u64));
            group.bench_function(BenchmarkId::new(name, scale), |bencher| bencher.iter(|| contender(&bytes)));
        }
    }
}

fn run_criterion() {
    let brief = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(300));
    let mut criterion = brief.measurement_time(Duration::from_secs(1)).configure_from_args();
    parsers(&mut criterion);
    growth(&mut criterion);
    criterion.final_summary();
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--table", ref chart @ ..] => table::print(chart.first().copied()),
        ["--conversion", ref other @ ..] => {
            processes::build_pulldoc();
            conversion::print(other.first().copied())
        }
        [peer @ ("check" | "text"), path] if std::path::Path::new(path).is_file() => {
            processes::act_as_peer(peer, path)
        }
        _ => run_criterion(),
    }
}
