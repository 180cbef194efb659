#![no_main]

libfuzzer_sys::fuzz_target!(init: xsift::Index::silence_damage(), |data: &[u8]| {
    xsift_fuzz::index::check(data);
});
