//! Tour files and checkpoints.
#![no_main]

use replitour_formats::{Checkpoint, ReadOptions, read, read_tours};

const YARD: &[u8] = b"name,x,y\nDepot,0,0\nMill,4,3\nQuay,4,0\nFarm,0,3\n";

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let document = read(YARD, &ReadOptions::default()).unwrap();
    for read in [read_tours(file, &document), Checkpoint::new(&document).read(file)] {
        match read {
            Ok(tours) => {
                assert!(!tours.is_empty() || file.is_empty());
                assert!(tours.iter().all(|tour| document.problem().measure(tour).is_ok()));
            }
            Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
        }
    }
});
