//! The `replitour` command: a thin layer of files, signals and words over the library crates.

mod autosave;
mod checkpoint;
mod commands;
mod console;
mod failure;
mod input;
mod interrupt;
mod options;
mod output;
mod progress;
mod ticker;
mod watch;

use std::process::ExitCode;
use std::time::Instant;

use clap::{Parser, Subcommand};

use crate::commands::{check::Check, inspect::Inspect, lkh::Lkh, merge::Merge, solve::Solve};
use crate::failure::{Failure, Status};
use crate::interrupt::Interrupt;

/// Finds short tours for the travelling salesman problem.
#[derive(Parser)]
#[command(name = "replitour", version, max_term_width = 100, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find a short tour
    Solve(Solve),
    /// Validate any solver's tour and measure it
    Check(Check),
    /// Combine tours from any solver by swapping bubbles
    Merge(Merge),
    /// Compare tours: agreement, backbone, bubbles and coupling distances
    Inspect(Inspect),
    /// Stand in for LKH on TSP and ATSP, as the program does when it is invoked as LKH
    Lkh(Lkh),
}

const EXAMPLES: &str = "\
Examples:
  replitour solve stops.csv --start Depot -o route.csv
  replitour solve board.tsp --time-limit 5 -o board.tour
  replitour check board.tsp board.tour";

fn main() -> ExitCode {
    let started = Instant::now();
    let arguments = Arguments::parse_from(commands::lkh::arguments());
    let status = run(arguments.command, started).unwrap_or_else(|failure| {
        console::error(&failure);
        failure.status()
    });
    status.into()
}

fn run(command: Command, started: Instant) -> Result<Status, Failure> {
    let interrupt = Interrupt::install()?;
    match command {
        Command::Solve(solve) => solve.run(started, interrupt),
        Command::Check(check) => check.run(),
        Command::Merge(merge) => merge.run(),
        Command::Inspect(inspect) => inspect.run(),
        Command::Lkh(lkh) => lkh.run(started, interrupt),
    }
}
