#![no_main]

libfuzzer_sys::fuzz_target!(|sample: pulldoc_fuzzing::XmlSample| pulldoc_tests::modelled::check_xml(&sample));
