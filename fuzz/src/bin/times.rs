//! Windows, service and precedences, in a table of points or of stops.
#![no_main]

use replitour_fuzz::{Case, read_case, read_stops};

const INPUTS: [&str; 2] = [
    r#"{"code": "Ok", "durations": [[0, 600, 900], [660, 0, 300], [960, 360, 0]]}"#,
    "from,to,minutes\nDepot,Mill,4\nMill,Quay,3\nMill,Farm,5\n",
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut case = Case::of(input, None);
    case.options.windows = true;
    read_stops(&INPUTS, &case);
    case.options.speed = case.options.speed.or("30km/h".parse().ok());
    read_case(case.file, &case);
});
