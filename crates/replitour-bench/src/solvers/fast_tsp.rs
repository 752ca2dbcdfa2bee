//! fast-tsp: a Python package that takes a matrix and a budget, and returns only its last tour.

use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use replitour::Problem;
use serde::Deserialize;
use tempfile::NamedTempFile;

use super::Outcome;
use crate::process;

const DRIVER: &str = include_str!("fast_tsp_driver.py");

/// A problem, with its matrix ready on disk.
pub(crate) struct Matrix<'a> {
    problem: &'a Problem,
    file: NamedTempFile,
}

#[derive(Deserialize)]
struct Printed {
    seconds: f64,
    tour: Vec<usize>,
}

impl<'a> Matrix<'a> {
    /// Writes 16-bit costs: fast-tsp takes no larger values, and starts soonest on that type.
    pub(crate) fn write(problem: &'a Problem) -> Result<Self> {
        let mut file = BufWriter::new(NamedTempFile::new()?);
        for from in 0..problem.cities() {
            for to in 0..problem.cities() {
                let cost = if from == to { 0.0 } else { problem.cost(from, to) };
                ensure!(f64::from(cost as u16) == cost, "fast-tsp cannot take the cost {cost}");
                file.write_all(&(cost as u16).to_ne_bytes())?;
            }
        }
        Ok(Self { problem, file: file.into_inner()? })
    }

    /// Times the call alone, without starting Python or loading the matrix.
    pub(crate) fn solve(&self, python: &Path, budget: f64) -> Result<Outcome> {
        let mut command = Command::new(python);
        command.args(["-c", DRIVER]).arg(self.file.path());
        command.args([self.problem.cities().to_string(), budget.to_string()]);
        // NumPy's idle threads would otherwise spin beside whatever else is being timed.
        command.env("OPENBLAS_NUM_THREADS", "1");
        let (_, json) = process::finish(&mut command, Some(budget))?;
        let Printed { seconds, tour } = serde_json::from_str(&json)?;
        let length = self.problem.measure(&tour).context("its tour is not valid")?;
        Ok(Outcome::at_end(seconds, length))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn costs_are_written_exactly_or_refused() {
        let pair = |cost| Problem::from_matrix(2, vec![9.0, cost, cost, 9.0]).unwrap();
        let written = std::fs::read(Matrix::write(&pair(65535.0)).unwrap().file.path()).unwrap();
        assert_eq!(written, [0, 0, 255, 255, 255, 255, 0, 0]);
        for cost in [65536.0, 0.5, -1.0] {
            assert!(Matrix::write(&pair(cost)).is_err(), "{cost}");
        }
    }
}
