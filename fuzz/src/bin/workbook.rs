//! Workbooks. The input is their parts, one to a line: few mutations of an archive would unpack.
#![no_main]

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

const PARTS: [&str; 6] = [
    "xl/worksheets/sheet1.xml",
    "xl/sharedStrings.xml",
    "xl/styles.xml",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "_rels/.rels",
];

libfuzzer_sys::fuzz_target!(|parts: &[u8]| {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in PARTS.into_iter().zip(parts.split(|&byte| byte == b'\n')) {
        zip.start_file(name, stored).unwrap();
        zip.write_all(content).unwrap();
    }
    replitour_fuzz::read(zip.finish().unwrap().get_ref(), None);
});
