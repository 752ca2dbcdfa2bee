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

use std::ffi::OsString;
use std::time::Instant;

use clap::{CommandFactory, Parser, Subcommand};

use crate::commands::{
    check::Check, inspect::Inspect, lkh::Lkh, manual, merge::Merge, solve::Solve,
};
use crate::failure::{Failure, Status};
use crate::interrupt::Interrupt;
pub use crate::output::{SaveError, save};

/// Finds the shortest route through a set of places: the travelling salesman problem.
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
    /// Combine tours from any solver, taking the shorter stretch wherever they differ
    Merge(Merge),
    /// Show where several tours agree, and where they differ
    Inspect(Inspect),
    /// Run a parameter file that was written for the solver LKH
    Lkh(Lkh),
    /// Print a script that completes this program's commands and options in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

const EXAMPLES: &str = "\
Examples:
  replitour solve stops.csv --start Depot -o route.csv
  replitour solve board.tsp --time-limit 5 -o board.tour
  replitour check board.tsp board.tour";

/// Runs the command and returns its exit status. The first argument is the program's name.
///
/// This takes over the process's signals and may end the process, so it is only for a program's
/// entry point: the binary's, and that of the script which the Python package installs.
#[doc(hidden)]
pub fn main(arguments: Vec<OsString>) -> u8 {
    let started = Instant::now();
    let arguments = Arguments::parse_from(commands::lkh::arguments(arguments));
    let status = run(arguments.command, started).unwrap_or_else(|failure| {
        console::error(&failure);
        failure.status()
    });
    status as u8
}

fn run(command: Command, started: Instant) -> Result<Status, Failure> {
    let interrupt = Interrupt::install()?;
    let ended = match command {
        Command::Solve(solve) => solve.run(started, interrupt),
        Command::Check(check) => check.run(),
        Command::Merge(merge) => merge.run(),
        Command::Inspect(inspect) => inspect.run(),
        Command::Lkh(lkh) => return lkh.run(started, interrupt),
        Command::Completions { shell } => manual::completions(shell, Arguments::command()),
        Command::Man => manual::man(Arguments::command()),
    };
    ended.map_err(Failure::with_hint)
}
