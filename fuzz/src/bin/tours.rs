//! Tour files and checkpoints, against a problem of each kind.
#![no_main]

use std::sync::LazyLock;

use replitour_formats::{
    Checkpoint, Document, ReadOptions, Report, explain, read, read_stated_tours, read_stops,
};
use replitour_fuzz::accepted;

const YARD: &str = "name,x,y,kind,closes\nDepot,0,0,a,\nMill,4,3,b,9\nQuay,4,0,b,\nFarm,0,3,c,20\n";
const ROADS: &str = "from,to,km\nDepot,Mill,4\nMill,Quay,3\nMill,Farm,5\n";
const STROKES: &str = r#"{"type": "MultiLineString", "coordinates":
    [[[0, 0], [1, 0]], [[2, 2], [3, 2], [3, 3], [2, 2]], [[5, 0], [5, 1], [6, 1]]]}"#;

static DOCUMENTS: LazyLock<[Document; 6]> = LazyLock::new(|| {
    let with = |file: &str, ask: fn(&mut ReadOptions)| {
        let mut options = ReadOptions::default();
        ask(&mut options);
        read(file.as_bytes(), &options).unwrap()
    };
    let mut roads = with(ROADS, |_| {});
    read_stops(b"Depot\nQuay\nFarm\n", &mut roads, &ReadOptions::default()).unwrap();
    [
        with(YARD, |_| {}),
        with(YARD, |options| options.columns = "group=kind".parse().ok()),
        with(YARD, |options| options.windows = true),
        with(STROKES, |options| options.strokes = true),
        with(STROKES, |options| (options.strokes, options.keep_direction) = (true, true)),
        roads,
    ]
});

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for document in &*DOCUMENTS {
        let problem = document.problem();
        if let Some(tours) = accepted(Checkpoint::new(document).read(file)) {
            assert_eq!(tours.is_empty(), file.is_empty());
            assert!(tours.iter().all(|tour| problem.measure(tour).is_ok()));
        }
        let Some(tours) = accepted(read_stated_tours(file, document)) else { continue };
        assert!(!tours.is_empty());
        for mut stated in tours {
            assert_eq!(stated.tour.len(), problem.stops());
            let length = Report::of_stated(document, &stated).map(|report| report.length());
            // A file's tour may break a rule, and a plain problem has none.
            assert!(length.is_ok() || !problem.is_plain() || problem.is_scheduled());
            if let Some(length) = accepted(length.map_err(|error| explain(&error, document))) {
                accepted(stated.walk_fault(document, length).map_or(Ok(()), Err));
                stated.turn_to_start(document);
                assert!(Report::of_stated(document, &stated).is_ok());
            }
        }
    }
});
