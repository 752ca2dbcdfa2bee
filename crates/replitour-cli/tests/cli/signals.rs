//! Ctrl-C and SIGTERM.

use std::io::Write;
use std::process::{Child, Command};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::harness::{Folder, PATIENCE, Run};

/// Sends the signal twice, as `timeout` does, and waits for the end with standard input still open.
pub(crate) fn interrupt(mut child: Child, signal: &str) -> Run {
    let kill = format!("kill -{signal} {0}; kill -{signal} {0}", child.id());
    Command::new("sh").args(["-c", &kill]).status().unwrap();
    let sent = Instant::now();
    while child.try_wait().unwrap().is_none() {
        if sent.elapsed() > PATIENCE {
            child.kill().unwrap();
        }
        sleep(Duration::from_millis(5));
    }
    child.wait_with_output().unwrap().into()
}

/// Interrupts a search. Nothing shows when it has begun, so a signal that came too early is sent
/// again to a new process, later.
fn interrupt_search(folder: &Folder, signal: &str) -> Run {
    let attempt = |doublings: u32| {
        let child = folder.spawn("solve board.tsp -t 1000 --json -o a.tour --trace trace.csv");
        sleep(Duration::from_millis(200 << doublings));
        interrupt(child, signal)
    };
    (0..7).map(attempt).find(|run| !run.stdout.is_empty()).expect("a tour is printed")
}

#[test]
fn the_best_tour_so_far_is_printed_and_written() {
    for signal in ["INT", "TERM"] {
        let folder = Folder::new();
        let result = interrupt_search(&folder, signal).exits(130).json();
        assert_eq!(result["stop"], "interrupted");
        assert_eq!(folder.json("check board.tsp a.tour")["tour"], result["tour"]);
        assert!(folder.read("trace.csv").ends_with(&format!(",{}\n", result["length"])));
    }
}

#[test]
fn a_process_that_waits_for_input_ends() {
    for signal in ["INT", "TERM"] {
        let folder = Folder::new();
        let mut child = folder.spawn("solve - -o a.tour");
        // This is more than a pipe holds, so once it is written the process is reading.
        child.stdin.as_mut().unwrap().write_all(&[b'\n'; 1 << 21]).unwrap();
        assert_eq!(interrupt(child, signal).exits(130).stdout, "");
        assert_eq!(folder.new_files(), [""; 0]);
    }
}

#[test]
fn a_checkpoint_is_saved_early_and_on_a_signal() {
    for signal in ["INT", "TERM"] {
        let folder = Folder::new();
        let child = folder.spawn("solve board.tsp -t 1000 --json --checkpoint saved");
        folder.wait_for("saved");
        let result = interrupt(child, signal).exits(130).json();
        assert_eq!(folder.json("check board.tsp saved")["lengths"][0], result["length"]);
    }
}
