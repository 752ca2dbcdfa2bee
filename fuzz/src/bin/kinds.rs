//! What is read only on request: vectors, strokes, and the stops of a graph or a matrix.
#![no_main]

use replitour_formats::InputFormat;
use replitour_fuzz::{Case, read_case, read_stops};

const INPUTS: [&str; 3] = [
    "from,to,km\nDepot,Old Mill,4\nOld Mill,Quay,3\nOld Mill,Farm,5\n",
    "from,to,km\n1,2,4\n2,30,3\n2,40,5\n",
    "0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut case = Case::of(input, None);
    read_stops(&INPUTS, &case);
    replitour_fuzz::read(input, Some(InputFormat::Vectors));
    case.options.strokes = true;
    read_case(case.file, &case);
});
