//! The tables of docs/performance.md.

use pulldoc::Format;

use crate::contenders::{
    self, Column, FOR_EACH, IN_PLACE, LENT, PORTABLE, QUICK_XML, REUSED, SIMDXML, STREAM, TOKENIZERS,
    XMLPARSER,
};
use crate::inputs::{self, Input};
use crate::{chart, conversion, growth, processes, timing};

const TYPED: &str = "format events";

/// Megabytes a second on one input.
pub(crate) struct Speeds {
    pub(crate) name: String,
    format: Option<Format>,
    by_column: Vec<(&'static str, f64)>,
}

impl Speeds {
    fn measure<const N: usize>(input: &Input, columns: [Column; N]) -> Self {
        let seconds = timing::medians(columns.map(|(_, contender)| move || contender(&input.bytes)));
        let speeds = seconds.map(|seconds| input.bytes.len() as f64 / seconds / 1e6);
        let by_column = columns.map(|(name, _)| name).into_iter().zip(speeds).collect();
        Self { name: input.name.clone(), format: input.format, by_column }
    }

    fn of_each_parser(input: &Input) -> Self {
        match input.format.map(|format| (format, (TYPED, contenders::format_events(format)))) {
            None => Self::measure(input, TOKENIZERS),
            Some((Format::Sdl, typed)) => Self::measure(input, [typed]),
            Some((_, typed)) => {
                let column = |index| TOKENIZERS.get(index).copied().unwrap_or(typed);
                Self::measure::<{ TOKENIZERS.len() + 1 }>(input, std::array::from_fn(column))
            }
        }
    }

    pub(crate) fn get(&self, column: &str) -> Option<f64> {
        self.by_column.iter().find(|(name, _)| *name == column).map(|&(_, speed)| speed)
    }

    pub(crate) fn ratio(&self, ours: &str, peer: &str) -> Option<f64> {
        Some(self.get(ours)? / self.get(peer)?)
    }
}

fn print_speeds<'a>(files: impl IntoIterator<Item = &'a Speeds>) {
    let columns: Vec<_> = TOKENIZERS.map(|(name, _)| name).into_iter().chain([TYPED]).collect();
    println!("| MB/s | {} |\n|{}", columns.join(" | "), " --- |".repeat(1 + columns.len()));
    for file in files {
        let cell = |column: &&str| file.get(column).map_or(" |".into(), |speed| format!(" {speed:.0} |"));
        println!("| {} |{}", file.name, columns.iter().map(cell).collect::<String>());
    }
}

fn ratios<'a>(files: impl IntoIterator<Item = &'a Speeds>, ours: &str, peer: &str) -> Vec<f64> {
    files.into_iter().filter_map(|file| file.ratio(ours, peer)).collect()
}

/// The geometric mean.
fn mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// The mean of a ratio and its lowest value, as two cells.
fn summary<'a>(files: impl IntoIterator<Item = &'a Speeds>, ours: &str, peer: &str) -> String {
    let ratios = ratios(files, ours, peer);
    format!("{:.2} | {:.2}", mean(&ratios), ratios.iter().copied().fold(f64::INFINITY, f64::min))
}

fn print_ratios(documents: &[Speeds], everyday: &[Speeds]) {
    println!("\n| measure | documents: mean | lowest | everyday: mean | lowest | both: mean | lowest |");
    println!("|{}", " --- |".repeat(7));
    for (measure, (ours, _), (peer, _)) in [
        ("`Reader::new` and `next_event`", STREAM, QUICK_XML),
        ("in place, `next_event`", IN_PLACE, QUICK_XML),
        ("in place, `for_each`", FOR_EACH, QUICK_XML),
        ("the same", FOR_EACH, SIMDXML),
        ("lent memory", LENT, QUICK_XML),
        ("portable back end", PORTABLE, XMLPARSER),
    ] {
        let both = summary(documents.iter().chain(everyday), ours, peer);
        let [documents, everyday] = [documents, everyday].map(|files| summary(files, ours, peer));
        println!("| {measure}, against {peer} | {documents} | {everyday} | {both} |");
    }
}

fn print_other_ratios(documents: &[Speeds]) {
    println!("\n| measure | times as fast |\n| --- | --- |");
    let tiny = Speeds::measure(&inputs::tiny(), [STREAM, REUSED, QUICK_XML]);
    for (measure, (ours, _)) in [("a new reader each time", STREAM), ("one tokenizer, reset", REUSED)] {
        println!(
            "| `{}`, {measure}, against quick-xml | {:.2} |",
            tiny.name,
            tiny.ratio(ours, QUICK_XML.0).unwrap()
        );
    }
    for format in [Format::Odt, Format::Kword, Format::Abiword, Format::Sdxml] {
        let files = documents.iter().filter(|file| file.format == Some(format));
        println!(
            "| {format} format events against quick-xml | {:.2} |",
            mean(&ratios(files, TYPED, QUICK_XML.0))
        );
    }
}

fn print_growth() {
    println!("\n| input | time per byte at 10 times the size |\n| --- | --- |");
    for (name, make, contender) in growth::CASES {
        let inputs = [make(1), make(10)];
        let [small, large] = timing::medians(inputs.each_ref().map(|bytes| move || contender(bytes)));
        println!("| {name} | {:.2} |", (large / inputs[1].len() as f64) / (small / inputs[0].len() as f64));
    }
}

/// Prints every table, and draws the chart if it is given a file.
pub(crate) fn print(chart_path: Option<&str>) {
    processes::build_pulldoc();
    let [documents, everyday] = [inputs::documents(), inputs::everyday()]
        .map(|set| set.iter().map(Speeds::of_each_parser).collect::<Vec<_>>());
    print_speeds(documents.iter().chain(&everyday));
    print_ratios(&documents, &everyday);
    print_other_ratios(&documents);
    conversion::print(None);
    print_growth();
    if let Some(path) = chart_path {
        std::fs::write(path, chart::draw(documents.iter().chain(&everyday))).unwrap();
    }
    processes::print_peak_memory();
}
