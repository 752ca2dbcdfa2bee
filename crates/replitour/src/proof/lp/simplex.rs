//! The bounded dual simplex method: its state, and how that is computed afresh.
//!
//! The *variables* are the columns and then one for each row, which is minus the row's sum. So all
//! rows read `sum + variable = 0`. The steps are in [`pivot`](super::pivot).

use std::sync::Arc;

use super::factor::Factor;
use super::sparse::Sparse;

/// A reduced cost of the wrong sign up to this is mended by shifting the cost.
const MOST_SHIFT: f64 = 1e-7;

#[derive(Clone, Default)]
pub(in crate::proof) struct Simplex {
    pub(super) columns: Arc<Sparse<f32>>,
    pub(super) rows: Arc<Sparse<f32>>,
    pub(super) variables: Vec<Variable>,
    /// For each variable. During a solve, the values of basic ones are kept in `basis` instead.
    pub(super) values: Vec<f64>,
    pub(super) reduced: Vec<f64>,
    /// The way that each can move: 1 up, -1 down, or 0 if it is basic or fixed.
    pub(super) sides: Vec<f64>,
    /// The basic variable that is placed at each row.
    pub(super) basis: Vec<Basic>,
    pub(super) factor: Factor,
    pub(super) objective: f64,
    pub(super) ray: Option<Vec<f64>>,
    /// Whether the rows have changed since `factor`, and anything else since the values.
    pub(super) needs_factor: bool,
    pub(super) needs_values: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub bounds: [f64; 2],
    pub cost: f64,
    pub is_basic: bool,
    /// As in [`Basic`], or 0 if that is still to be computed.
    pub weight: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Basic {
    pub variable: usize,
    pub value: f64,
    pub bounds: [f64; 2],
    /// The squared length of its row of the inverse.
    pub weight: f64,
}

impl Simplex {
    /// Calls `visit` with each row and coefficient of a variable.
    #[inline]
    pub(super) fn for_entries(&self, variable: usize, mut visit: impl FnMut(usize, f64)) {
        match variable.checked_sub(self.columns.lines()) {
            Some(row) => visit(row, 1.0),
            None => (self.columns.line(variable).iter())
                .for_each(|&(row, value)| visit(row as usize, f64::from(value))),
        }
    }

    /// Factors the basis. If it is singular, the variables of some rows replace some columns.
    pub(super) fn refactor(&mut self) {
        let (columns, rows) = (self.columns.lines(), self.rows.lines());
        let is_basic = Vec::from_iter(self.variables.iter().map(|variable| variable.is_basic));
        let basic = Vec::from_iter((0..columns as u32).filter(|&column| is_basic[column as usize]));
        let placed;
        (self.factor, placed) = Factor::new(&self.columns, &basic, &is_basic[columns..]);
        self.variables.iter_mut().for_each(|variable| variable.is_basic = false);
        self.basis.clear();
        let mut inverse_row = vec![0.0; rows];
        for (row, column) in placed.into_iter().enumerate() {
            let variable = column.map_or(columns + row, |column| column as usize);
            let Variable { bounds, mut weight, .. } = self.variables[variable];
            if weight == 0.0 || !is_basic[variable] {
                inverse_row.fill(0.0);
                inverse_row[row] = 1.0;
                self.factor.solve_row(&mut inverse_row);
                weight = inverse_row.iter().map(|value| value * value).sum();
            }
            self.variables[variable].is_basic = true;
            self.basis.push(Basic { variable, value: 0.0, bounds, weight });
        }
        (self.needs_factor, self.needs_values) = (false, true);
    }

    /// Computes the reduced costs, puts each other variable at the bound that suits its reduced cost,
    /// and computes the basic ones.
    pub(super) fn recompute(&mut self) {
        let mut duals =
            Vec::from_iter(self.basis.iter().map(|basic| self.variables[basic.variable].cost));
        self.factor.solve_row(&mut duals);
        let mut sums = vec![0.0; duals.len()];
        for index in 0..self.variables.len() {
            let Variable { bounds: [least, most], cost, is_basic, .. } = self.variables[index];
            (self.reduced[index], self.sides[index]) = (0.0, 0.0);
            if is_basic {
                continue;
            }
            let mut reduced = cost;
            self.for_entries(index, |row, value| reduced -= duals[row] * value);
            let is_high =
                if reduced.abs() > MOST_SHIFT { reduced < 0.0 } else { self.values[index] >= most };
            let (value, side) = if is_high { (most, -1.0) } else { (least, 1.0) };
            let side = if least == most { 0.0 } else { side };
            if reduced * side < 0.0 {
                self.variables[index].cost -= std::mem::take(&mut reduced);
            }
            (self.values[index], self.reduced[index], self.sides[index]) = (value, reduced, side);
            if value != 0.0 {
                self.for_entries(index, |row, entry| sums[row] -= entry * value);
            }
        }
        self.factor.solve_column(&mut sums);
        for (basic, value) in self.basis.iter_mut().zip(sums) {
            (basic.value, basic.bounds) = (value, self.variables[basic.variable].bounds);
        }
        let costs = self.reduced.iter().zip(&self.values);
        self.objective = costs.map(|(reduced, value)| reduced * value).sum();
        self.needs_values = false;
    }

    /// Copies what `basis` knows to the variables, which outlast it.
    pub(super) fn settle(&mut self) {
        for basic in &self.basis {
            self.values[basic.variable] = basic.value;
            self.variables[basic.variable].weight = basic.weight;
        }
    }

    pub(super) fn insert(
        &mut self,
        place: usize,
        variables: impl ExactSizeIterator<Item = Variable>,
    ) {
        for list in [&mut self.values, &mut self.reduced, &mut self.sides] {
            list.splice(place..place, std::iter::repeat_n(0.0, variables.len()));
        }
        self.variables.splice(place..place, variables);
        self.needs_values = true;
    }

    pub(super) fn bound(&mut self, variable: usize, bounds: [f64; 2]) {
        self.variables[variable].bounds = bounds;
        self.needs_values = true;
    }
}
