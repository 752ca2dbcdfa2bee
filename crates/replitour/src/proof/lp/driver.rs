//! The simplex method as an [`Lp`]: the changes that a proof makes to it, and the loop of steps.

use std::sync::Arc;

use super::pivot::{Step, StepVectors};
use super::simplex::{Simplex, Variable};
use super::sparse::Sparse;
use super::{Limits, Line, Lp, Status, keep};

fn negated([least, most]: [f64; 2]) -> [f64; 2] {
    [-most, -least]
}

/// Adds lines to a matrix, and makes its transpose anew.
fn append(matrix: &mut Arc<Sparse<f32>>, transpose: &mut Arc<Sparse<f32>>, lines: &[Line]) {
    let own = Arc::make_mut(matrix);
    lines.iter().for_each(|line| own.push(line.entries.iter().copied()));
    *transpose = Arc::new(own.transposed(transpose.lines()));
}

impl Lp for Simplex {
    fn add_columns(&mut self, columns: &[Line]) {
        let variable = |&Line { bounds, cost, .. }: &Line| Variable {
            bounds,
            cost,
            is_basic: false,
            weight: 0.0,
        };
        let place = self.columns.lines();
        self.insert(place, columns.iter().map(variable));
        let moved = self.basis.iter_mut().filter(|basic| basic.variable >= place);
        moved.for_each(|basic| basic.variable += columns.len());
        append(&mut self.columns, &mut self.rows, columns);
    }

    fn add_rows(&mut self, rows: &[Line]) {
        let variable = |row: &Line| Variable {
            bounds: negated(row.bounds),
            cost: -row.cost,
            is_basic: true,
            weight: 0.0,
        };
        self.insert(self.variables.len(), rows.iter().map(variable));
        append(&mut self.rows, &mut self.columns, rows);
        self.needs_factor = true;
    }

    fn retain(&mut self, columns: &[bool], rows: &[bool]) {
        let (mut numbers, mut count) = (Vec::with_capacity(columns.len()), 0);
        for &is_kept in columns {
            numbers.push(is_kept.then_some(count));
            count += u32::from(is_kept);
        }
        let mut kept = Sparse::default();
        for row in (0..rows.len()).filter(|&row| rows[row]) {
            let entries = self.rows.line(row).iter();
            kept.push(entries.filter_map(|&(column, x)| Some((numbers[column as usize]?, x))));
        }
        self.columns = Arc::new(kept.transposed(count as usize));
        self.rows = Arc::new(kept);
        for list in [&mut self.values, &mut self.reduced, &mut self.sides] {
            keep(list, columns.iter().chain(rows));
        }
        keep(&mut self.variables, columns.iter().chain(rows));
        self.basis.clear();
        self.needs_factor = true;
    }

    fn bound_column(&mut self, column: usize, bounds: [f64; 2]) {
        self.bound(column, bounds);
    }

    fn bound_row(&mut self, row: usize, bounds: [f64; 2]) {
        self.bound(self.columns.lines() + row, negated(bounds));
    }

    fn set_costs(&mut self, columns: &[f64], rows: &[f64]) {
        let costs = columns.iter().copied().chain(rows.iter().map(|cost| -cost));
        self.variables.iter_mut().zip(costs).for_each(|(variable, cost)| variable.cost = cost);
        self.needs_values = true;
    }

    fn solve(&mut self, limits: Limits) -> (Status, usize) {
        let mut scratch = StepVectors::new(self.rows.lines(), self.variables.len());
        let mut pivots = 0;
        self.ray = None;
        let status = loop {
            if self.needs_factor {
                self.refactor();
            }
            if self.needs_values {
                self.recompute();
            }
            if self.objective > limits.objective {
                break Status::Above;
            } else if pivots >= limits.pivots {
                break Status::Unfinished;
            }
            match self.step(&mut scratch) {
                Step::Ended(status) => break status,
                Step::Taken if !self.factor.is_worn() => {}
                Step::Taken | Step::Inaccurate => {
                    self.settle();
                    self.needs_factor = true;
                }
            }
            pivots += 1;
        };
        self.settle();
        (status, pivots)
    }

    fn objective(&self) -> f64 {
        self.objective
    }

    fn values(&self) -> &[f64] {
        &self.values[..self.columns.lines()]
    }

    fn duals(&self) -> Vec<f64> {
        let of_rows = self.variables.iter().zip(&self.reduced).skip(self.columns.lines());
        let duals = of_rows.map(|(variable, reduced)| variable.cost - reduced);
        self.ray.clone().unwrap_or_else(|| duals.collect())
    }

    fn is_loose(&self, row: usize) -> bool {
        self.variables[self.columns.lines() + row].is_basic
    }

    fn bytes(&self) -> usize {
        64 * self.variables.len()
            + 96 * self.basis.len()
            + 16 * (self.rows.size() + self.factor.size())
    }
}
