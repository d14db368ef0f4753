#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| pulldoc_fuzz::picture(data));
