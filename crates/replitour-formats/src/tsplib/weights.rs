//! The nine layouts of an explicit matrix.

use std::ops::Range;

use crate::error::Result;
use crate::limits;

/// Which part of each row a file lists. A triangle by columns is its mirror image by rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum WeightFormat {
    Full,
    Upper { diagonal: bool },
    Lower { diagonal: bool },
}

impl WeightFormat {
    pub(super) fn named(name: &str) -> Option<WeightFormat> {
        let diagonal = name.contains("DIAG");
        match name {
            "FULL_MATRIX" => Some(WeightFormat::Full),
            "UPPER_ROW" | "UPPER_DIAG_ROW" | "LOWER_COL" | "LOWER_DIAG_COL" => {
                Some(WeightFormat::Upper { diagonal })
            }
            "LOWER_ROW" | "LOWER_DIAG_ROW" | "UPPER_COL" | "UPPER_DIAG_COL" => {
                Some(WeightFormat::Lower { diagonal })
            }
            _ => None,
        }
    }

    pub(super) fn columns(self, row: usize, cities: usize) -> Range<usize> {
        match self {
            WeightFormat::Full => 0..cities,
            WeightFormat::Upper { diagonal } => row + usize::from(!diagonal)..cities,
            WeightFormat::Lower { diagonal } => 0..row + usize::from(diagonal),
        }
    }

    pub(super) fn entries(self, cities: usize) -> usize {
        (0..cities).map(|row| self.columns(row, cities).len()).sum()
    }

    /// Spreads exactly `entries(cities)` weights over a full matrix, in place.
    pub(super) fn expand(self, mut weights: Vec<f64>, cities: usize) -> Result<Vec<f64>> {
        if self == WeightFormat::Full {
            return Ok(weights);
        }
        let mut end = weights.len();
        limits::reserve(&mut weights, cities * cities - end)?;
        weights.resize(cities * cities, 0.0);
        // Rows only move towards the end, so going backwards overwrites nothing that is still to
        // move.
        for row in (0..cities).rev() {
            let columns = self.columns(row, cities);
            weights.copy_within(end - columns.len()..end, row * cities + columns.start);
            end -= columns.len();
        }
        for row in 0..cities {
            for column in self.columns(row, cities) {
                weights[column * cities + row] = weights[row * cities + column];
            }
            weights[row * cities + row] = 0.0;
        }
        Ok(weights)
    }
}
