//! Excel's old workbooks. The input is their stream of records, as few mutations of a compound file
//! would open. An input that starts as a compound file does is read as it is.
#![no_main]

use std::io::{Cursor, Write};

use cfb::{CompoundFile, Version};
use replitour_fuzz::{Case, read_case};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let case = Case::of(input, None);
    if case.file.starts_with(b"\xd0\xcf") {
        return read_case(case.file, &case);
    }
    let mut file = CompoundFile::create_with_version(Version::V3, Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(case.file).unwrap();
    read_case(file.into_inner().get_ref(), &case);
});
