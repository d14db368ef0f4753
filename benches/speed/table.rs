//! The tables of docs/performance.md.

use crate::{chart, contenders, growth, inputs, processes, timing};
use pulldoc::Format;

/// Megabytes a second on one XML input, in the order of `TOKENIZERS`, and then for format events.
pub(crate) struct Speeds {
    pub(crate) name: String,
    format: Format,
    pub(crate) of: [f64; 7],
}

pub(crate) const OURS: usize = 0;
const STREAM: usize = 1;
const PORTABLE: usize = 2;
pub(crate) const QUICK_XML: usize = 3;
pub(crate) const SIMDXML: usize = 4;
pub(crate) const XMLPARSER: usize = 5;
const TYPED: usize = 6;

fn measure_files() -> Vec<Speeds> {
    println!("| MB/s | {} | format events |", contenders::TOKENIZERS.map(|(name, _)| name).join(" | "));
    println!("|{}", " --- |".repeat(8));
    let mut all = Vec::new();
    for inputs::Input { name, format, bytes } in inputs::all() {
        let (bytes, typed) = (&bytes, contenders::format_events(format));
        let speed = |seconds| bytes.len() as f64 / seconds / 1e6;
        if format == Format::Sdl {
            println!("| {name} |{} {:.0} |", " |".repeat(6), speed(timing::best([|| typed(bytes)])[0]));
            continue;
        }
        let contender = |index| contenders::TOKENIZERS.get(index).map_or(typed, |&(_, contender)| contender);
        let of = timing::best(std::array::from_fn(|index| move || contender(index)(bytes))).map(speed);
        println!("| {name} | {} |", of.map(|speed| format!("{speed:.0}")).join(" | "));
        all.push(Speeds { name, format, of });
    }
    all
}

/// The geometric mean of a ratio, and its lowest value.
fn ratio<'a>(files: impl IntoIterator<Item = &'a Speeds>, ours: usize, peer: usize) -> (f64, f64) {
    let ratios: Vec<_> = files.into_iter().map(|file| file.of[ours] / file.of[peer]).collect();
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    (mean, ratios.into_iter().fold(f64::INFINITY, f64::min))
}

fn row(measure: &str, reached: f64, target: f64) {
    println!("| {measure} | {reached:.2} | {target} | {} |", if reached >= target { "yes" } else { "no" });
}

fn print_ratios(files: &[Speeds]) {
    println!("\n| measure | reached | target | met |\n| --- | --- | --- | --- |");
    let (mean, lowest) = ratio(files, OURS, QUICK_XML);
    row("tokenizer against quick-xml, geometric mean", mean, 3.0);
    row("the same, lowest file", lowest, 2.0);
    row("tokenizer against simdxml's `parse`, geometric mean", ratio(files, OURS, SIMDXML).0, 1.0);
    row("streaming through 64 KiB against a slice", ratio(files, STREAM, OURS).0, 0.85);
    row("portable back end against xmlparser", ratio(files, PORTABLE, XMLPARSER).0, 1.5);
    for format in [Format::Odt, Format::Kword, Format::Abiword, Format::Sdxml] {
        let files = files.iter().filter(|file| file.format == format);
        row(&format!("{format} format events against quick-xml"), ratio(files, TYPED, QUICK_XML).0, 1.5);
    }
    let [check, text] = processes::speed_ratios();
    row("`pulldoc check` against a quick-xml program", check, 2.5);
    row("`pulldoc text` against a zip and quick-xml dump", text, 1.5);
}

fn print_growth() {
    println!("\n| input | time per byte at 10 times the size |\n| --- | --- |");
    for (name, make, contender) in growth::CASES {
        let inputs = [make(1), make(10)];
        let [small, large] = timing::best(inputs.each_ref().map(|bytes| move || contender(bytes)));
        println!("| {name} | {:.2} |", (large / inputs[1].len() as f64) / (small / inputs[0].len() as f64));
    }
}

/// Prints every table, and draws the chart if it is given a file.
pub(crate) fn print(chart_path: Option<&str>) {
    processes::build_pulldoc();
    let files = measure_files();
    print_ratios(&files);
    print_growth();
    if let Some(path) = chart_path {
        std::fs::write(path, chart::draw(&files)).unwrap();
    }
    processes::print_peak_memory();
}
