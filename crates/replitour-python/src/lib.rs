//! `replitour._native`: the thin layer between the Python package and the library crates.
//!
//! The package, in `python/`, turns what users give it into plain arrays and reads all files.
#![cfg(feature = "python")]

mod arrays;
mod cluster;
mod errors;
mod files;
mod inspection;
mod kinds;
mod memory;
mod options;
mod parcel;
mod problem;
mod schedule;
mod search;
mod waiting;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `replitour` command, and returns its exit status.
#[pyfunction]
fn command(python: Python<'_>, arguments: Vec<OsString>) -> u8 {
    python.detach(|| replitour_cli::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        cluster::{Post, refine, solve_shared},
        command,
        errors::NoTourError,
        files::{read, read_checkpoint, read_stops, save, write_checkpoint},
        inspection::inspect,
        kinds::{from_edges, from_strokes},
        memory::{column_order, from_frame, from_matrix, from_vectors, names_axes, names_rows},
        problem::Problem,
        schedule::{
            clock, completed, heed_columns, precedences, read_service, read_windows, times, timing,
            with_clock, with_precedences, with_timing, worded_times,
        },
        search::{merge, solve},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_BYTES: u64 = replitour_formats::MAX_BYTES;
}
