//! Counts the words of any document: `cargo run --example word_count FILE`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: word_count FILE")?;
    let info = pulldoc::Info::read(&mut pulldoc::open(path)?)?;
    println!("{} words of {}", info.counts.words, info.format);
    Ok(())
}
