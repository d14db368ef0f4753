#![no_main]

libfuzzer_sys::fuzz_target!(|sample: pulldoc_fuzzing::Sample| pulldoc_tests::modelled::check(&sample));
