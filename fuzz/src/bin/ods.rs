//! OpenDocument spreadsheets. The input is their content.xml, which is put into an archive here.
#![no_main]

use replitour_fuzz::{Case, archive, read_case};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let case = Case::of(input, None);
    read_case(&archive([("content.xml", case.file)]), &case);
});
