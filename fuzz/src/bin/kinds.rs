//! What is read only on request: vectors, strokes, and the stops of a graph or a matrix.
#![no_main]

use replitour::Metric;
use replitour_formats::{InputFormat, ReadOptions, read, read_stops};

const INPUTS: [&str; 3] = [
    "from,to,km\nDepot,Old Mill,4\nOld Mill,Quay,3\nOld Mill,Farm,5\n",
    "from,to,km\n1,2,4\n2,30,3\n2,40,5\n",
    "0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n",
];

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let mut options = ReadOptions::default();
    match file.len() % 8 {
        0 => options.header = Some(true),
        1 => options.header = Some(false),
        2 => options.columns = "name=2".parse().ok(),
        3 => options.columns = "group=1".parse().ok(),
        _ => {}
    }
    for input in INPUTS {
        let mut document = read(input.as_bytes(), &ReadOptions::default()).unwrap();
        if read_stops(file, &mut document, &options).is_ok() {
            replitour_fuzz::solve_and_write(&document, false);
        }
    }
    options.format = Some(InputFormat::Vectors);
    for metric in [Metric::Cosine, Metric::Hamming] {
        options.metric = Some(metric);
        replitour_fuzz::read_with(file, &options);
    }
    (options.format, options.metric, options.strokes) = (None, None, true);
    replitour_fuzz::read_with(file, &options);
});
