//! Drives the real binary, as a user or a script would.

mod bound;
#[cfg(unix)]
mod browser;
mod check;
mod checkpoint;
mod constraints;
mod harness;
mod kind_options;
mod lkh;
mod manual;
#[cfg(target_os = "linux")]
mod memory;
mod outputs;
mod paper;
mod pictures;
mod public_instances;
mod reading;
mod released;
#[cfg(unix)]
mod report;
mod routes;
mod save;
mod schedule_options;
#[cfg(unix)]
mod signals;
mod solve;
#[cfg(unix)]
mod special_files;
mod timetables;
mod words;
