//! TSPLIB problems.
#![no_main]

use replitour_formats::InputFormat;

libfuzzer_sys::fuzz_target!(|file: &[u8]| replitour_fuzz::read(file, Some(InputFormat::Tsplib)));
