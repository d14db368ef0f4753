//! Writes documents for any fuzzer to start from: `cargo run -p pulldoc-fuzzing --example seeds DIR COUNT`.
//!
//! Each format gets a folder. Beside each file NAME, `NAME.txt` holds its text.

use std::path::Path;
use std::{env, fs, process};

use pulldoc_fuzzing::{Format, Model};

const MIN_WORDS: usize = 48;

fn write_seeds(folder: &Path, count: usize) -> std::io::Result<()> {
    for &format in Format::ALL {
        let folder = folder.join(format.name());
        fs::create_dir_all(&folder)?;
        let samples = (0..).map(|seed| Model::from_seed(seed).spell(format, seed));
        let long = samples.filter(|sample| sample.text().split_whitespace().count() >= MIN_WORDS);
        for (index, sample) in long.take(count).enumerate() {
            let name = format!("{index:04}.{}", sample.extension());
            fs::write(folder.join(&name), sample.bytes())?;
            fs::write(folder.join(name + ".txt"), sample.text())?;
        }
    }
    Ok(())
}

fn main() {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let count = arguments.get(1).and_then(|count| count.to_str()?.parse().ok());
    let ([folder, _], Some(count)) = (&arguments[..], count) else {
        eprintln!("usage: seeds DIR COUNT");
        process::exit(2);
    };
    if let Err(error) = write_seeds(Path::new(folder), count) {
        eprintln!("seeds: {}: {error}", folder.display());
        process::exit(1);
    }
}
