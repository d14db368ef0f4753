#![no_main]

libfuzzer_sys::fuzz_target!(init: pulldoc_tests::configuration::check(), |data: &[u8]| pulldoc_fuzz::lent(data));
libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    pulldoc_fuzz::mutate_markup(data, size, max_size, seed)
});
