//! The integration tests, in one binary so that they link once.

mod abiword;
mod adapters;
mod agreement;
mod amplification;
mod archives;
mod budget;
mod characters;
mod containers;
mod damage;
mod embedded;
mod everyday;
mod exact;
mod fragments;
mod html;
mod in_place;
mod kword;
mod layers;
mod limits;
mod markdown;
mod modelled;
mod nesting;
mod numbering;
mod odt;
mod owned;
mod pictures;
mod places;
mod properties;
mod rendering;
mod sdl;
mod sdxml;
mod sgml;
mod silence;
mod sloppy;
mod volumes;
mod words;
mod xml;
mod xml_writer;

use proptest::test_runner::{Config, RngSeed};

/// Property tests give the same cases on every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0x70_75_6C_6C), failure_persistence: None, ..Config::default() }
}

/// What `make` gives for each number below `count`, joined.
fn each(count: usize, make: impl Fn(usize) -> String) -> String {
    (0..count).map(make).collect()
}

/// The text of each stretch of document events for whose style a JSON field is true.
fn styled(trace: &pulldoc_tests::read::Trace, field: &str) -> Vec<String> {
    let mut styles = vec![false];
    let mut found = Vec::new();
    for event in &trace.events {
        match event["event"].as_str().unwrap() {
            "paragraph" | "heading" | "caption" | "run" => styles.push(event["style"][field] == true),
            "end" if ["paragraph", "heading", "caption", "run"].iter().any(|name| event["of"] == *name) => {
                _ = styles.pop()
            }
            "text" if styles[styles.len() - 1] => found.push(event["text"].as_str().unwrap().into()),
            _ => {}
        }
    }
    found
}
