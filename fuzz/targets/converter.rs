#![no_main]

use pulldoc_fuzzing::{Format, Model};

fn convert(odt: &[u8]) -> Result<String, pulldoc::Error> {
    use pulldoc::write::{Markdown, Writer};
    let mut markdown = String::new();
    Markdown::new(&mut markdown).write_document(&mut pulldoc::Document::new(odt)?)?;
    Ok(markdown)
}

libfuzzer_sys::fuzz_target!(|input: (u64, Model)| {
    let (variant, model) = input;
    let sample = model.spell(Format::Odt, variant);
    let output = convert(sample.bytes()).expect("the document is sound");
    if let Err(mismatch) = sample.check_words(&output) {
        panic!("{mismatch} in:\n{output}");
    }
});
