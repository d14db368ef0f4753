//! The integration tests, in one binary so that they link once.
//!
//! `.ci/minimal` also runs them without the feature `full`, where pulldoc has no heap and its stubs run. A test that
//! cannot compile there is under `cfg`, and one that cannot pass is ignored with the reason.

#![cfg_attr(not(feature = "full"), allow(unused, reason = "for the tests that are left out"))]

mod abiword;
mod adapters;
#[cfg(feature = "full")]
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
#[cfg(feature = "full")]
mod fidelity;
#[cfg(feature = "full")]
mod fragments;
mod getters;
#[cfg(feature = "full")]
mod html;
#[cfg(feature = "full")]
mod html_layout;
#[cfg(feature = "full")]
mod in_place;
mod kword;
mod layers;
#[cfg(feature = "layout")]
mod layout;
mod limits;
#[cfg(feature = "full")]
mod markdown;
mod modelled;
mod nesting;
mod numbering;
mod odt;
#[cfg(feature = "full")]
mod owned;
#[cfg(feature = "full")]
mod pictures;
#[cfg(feature = "full")]
mod places;
#[cfg(feature = "full")]
mod position;
mod properties;
#[cfg(feature = "full")]
mod reading_order;
#[cfg(feature = "full")]
mod rendering;
mod sdl;
mod sdxml;
mod sgml;
mod silence;
#[cfg(feature = "full")]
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

/// An ODT style of this family, with these attributes on the element of its own properties.
fn odt_style(family: &str, name: &str, properties: &str) -> String {
    format!(
        "<style:style style:name='{name}' style:family='{family}'><style:{family}-properties {properties}/></style:style>"
    )
}

/// The content of the HTML page of a sound document.
#[cfg(feature = "full")]
fn html_body(bytes: &[u8]) -> String {
    pulldoc_tests::read::html(bytes).split_once("<main>\n").unwrap().1.split_once("</main>").unwrap().0.into()
}

/// The text of each run of document events for whose style a JSON field is true.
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
