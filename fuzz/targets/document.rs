#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    xsift_fuzz::document::check(data);
});
