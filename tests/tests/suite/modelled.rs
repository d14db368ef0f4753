//! Generated documents, whose words and structure are known.

use proptest::prelude::*;
use pulldoc_fuzzing::{Format, Model, XmlSample};
use pulldoc_tests::modelled;

macro_rules! each_format {
    ($($test:ident: $format:ident,)*) => {$(
        proptest! {
            #![proptest_config(crate::seeded(100))]

            #[test]
            fn $test(model in Model::strategy(), variant in any::<u64>().no_shrink()) {
                modelled::check(&model.spell(Format::$format, variant));
            }
        }
    )*};
}

each_format! {
    odt_gives_its_model: Odt,
    kword_gives_its_model: Kword,
    abiword_gives_its_model: Abiword,
    sdl_gives_its_model: Sdl,
    sdxml_gives_its_model: Sdxml,
}

#[cfg(feature = "full")]
#[test]
fn xml_gives_its_tokens() {
    for seed in 0..500 {
        modelled::check_xml(&XmlSample::from_seed(seed));
    }
}

#[test]
fn the_harness_in_the_manual_is_a_target_that_is_run() {
    assert!(
        include_str!("../../../docs/fuzzing.md").contains(include_str!("../../../fuzz/targets/converter.rs"))
    );
}
