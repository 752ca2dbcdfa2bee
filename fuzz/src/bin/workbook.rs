//! Workbooks. The input is their parts, one to a line: few mutations of an archive would unpack.
#![no_main]

use replitour_fuzz::{Case, archive, read_case};

const PARTS: [&str; 6] = [
    "xl/worksheets/sheet1.xml",
    "xl/sharedStrings.xml",
    "xl/styles.xml",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "_rels/.rels",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let case = Case::of(input, None);
    let parts = PARTS.into_iter().zip(case.file.split(|&byte| byte == b'\n'));
    read_case(&archive(parts), &case);
});
