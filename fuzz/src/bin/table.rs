//! Tables in text, their encodings, and the recognition of every format.
#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| replitour_fuzz::read(file, None));
