//! Concorde, as a compiled module for Python.

use std::ops::ControlFlow;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use replitour::Problem;
use serde::Deserialize;

use crate::process;

const DRIVER: &str = include_str!("concorde_driver.py");

#[derive(Deserialize)]
struct Printed {
    seconds: f64,
    tour: Vec<usize>,
}

/// The seconds that a proof took, without starting Python, and the length that it proved. `None` if
/// there was none within the `limit`.
pub(crate) fn prove(
    python: &Path,
    file: &Path,
    problem: &Problem,
    seed: u32,
    limit: f64,
) -> Result<Option<(f64, f64)>> {
    // It leaves files where it runs.
    let folder = tempfile::tempdir()?;
    let mut command = Command::new(std::path::absolute(python)?);
    command.args(["-c", DRIVER]).arg(file).arg(seed.to_string());
    command.current_dir(&folder).env("OPENBLAS_NUM_THREADS", "1");
    let mut printed: Option<Printed> = None;
    let ending = process::watch(&mut command, limit + 1.0, |_, line| {
        printed = serde_json::from_str(line).ok();
        if printed.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    ensure!(ending.status.is_none(), "Concorde gave no proof: {}", ending.errors);
    let Some(Printed { seconds, tour }) = printed.filter(|printed| printed.seconds <= limit) else {
        return Ok(None);
    };
    Ok(Some((seconds, problem.measure(&tour).context("Concorde's tour is not valid")?)))
}
