//! The `replitour` binary.

use std::process::ExitCode;

fn main() -> ExitCode {
    replitour_cli::main(std::env::args_os().collect()).into()
}
