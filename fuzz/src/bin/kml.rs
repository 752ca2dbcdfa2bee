//! KML, and the same inside a KMZ archive: few mutations of an archive would unpack.
#![no_main]

use replitour_formats::InputFormat;
use replitour_fuzz::{Case, archive, read_case};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    replitour_fuzz::read(input, Some(InputFormat::Kml));
    let case = Case::of(input, None);
    let parts: [(_, &[u8]); 2] = [("layers/more.kml", b"<kml/>"), ("doc.kml", case.file)];
    read_case(&archive(parts), &case);
});
