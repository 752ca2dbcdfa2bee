//! One step of the dual simplex method.
//!
//! The row is chosen by steepest edge (Forrest and Goldfarb, 1992). The ratio test flips bounds while
//! that pays (Fourer, 1994), and prefers large pivots within a tolerance (Harris, 1973).

use super::Status;
use super::factor::TINY;
use super::simplex::{Basic, Simplex};

/// How far a value may pass its bound, and a reduced cost may pass zero.
const PRIMAL_TOLERANCE: f64 = 1e-7;
const DUAL_TOLERANCE: f64 = 1e-9;

const LEAST_PIVOT: f64 = 1e-7;

/// A pivot is computed from its row and from its column. If they differ by more than this share, the
/// factors have drifted.
const MOST_DRIFT: f64 = 1e-7;

const LEAST_WEIGHT: f64 = 1e-4;

pub(super) enum Step {
    Taken,
    /// Nothing was done, and the basis must be factored anew.
    Inaccurate,
    Ended(Status),
}

/// The vectors that each step fills.
pub(super) struct StepVectors {
    /// The leaving row of the inverse, and that row of the whole tableau.
    inverse: Vec<f64>,
    tableau: Vec<f64>,
    /// The entering column, and `inverse` as a column.
    pair: Vec<[f64; 2]>,
    others: Vec<(u32, f64)>,
    candidates: Vec<Candidate>,
    flips: Vec<usize>,
}

/// A variable whose move would bring the leaving one towards its bound.
#[derive(Clone, Copy, Default)]
struct Candidate {
    variable: usize,
    /// The magnitudes of its entry in the leaving row, and of its reduced cost.
    entry: f64,
    reduced: f64,
}

impl StepVectors {
    pub(super) fn new(rows: usize, variables: usize) -> Self {
        Self {
            inverse: vec![0.0; rows],
            tableau: vec![0.0; variables],
            pair: vec![[0.0; 2]; rows],
            others: vec![(0, 0.0); rows],
            candidates: vec![Candidate::default(); variables],
            flips: Vec::new(),
        }
    }
}

impl Simplex {
    pub(super) fn step(&mut self, scratch: &mut StepVectors) -> Step {
        let Some(place) = self.leaving() else { return Step::Ended(Status::Optimal) };
        let leaving = self.basis[place];
        let target = leaving.value.clamp(leaving.bounds[0], leaving.bounds[1]);
        let excess = leaving.value - target;
        self.fill_row(place, scratch);
        let Some(entering) = self.entering(excess, scratch) else {
            if self.factor.age() > 0 {
                return Step::Inaccurate;
            }
            self.ray = Some(scratch.inverse.iter().map(|value| value * excess.signum()).collect());
            return Step::Ended(Status::Infeasible);
        };
        let StepVectors { inverse, pair, tableau, .. } = scratch;
        pair.iter_mut().zip(&*inverse).for_each(|(pair, &value)| *pair = [0.0, value]);
        self.for_entries(entering, |row, value| pair[row][0] = value);
        self.factor.solve_columns(pair);
        let pivot = pair[place][0];
        if (pivot - tableau[entering]).abs() > MOST_DRIFT * pivot.abs() && self.factor.age() > 0 {
            return Step::Inaccurate;
        }
        let pivot = if pivot == 0.0 { tableau[entering] } else { pivot };
        let weight = inverse.iter().map(|value| value * value).sum::<f64>();

        self.flip(scratch);
        let distance = (self.basis[place].value - target) / pivot;
        if self.reduced[entering] * self.sides[entering] < 0.0 {
            self.variables[entering].cost -= std::mem::take(&mut self.reduced[entering]);
        }
        self.objective += self.reduced[entering] * distance;
        let ratio = self.reduced[entering] / scratch.tableau[entering];
        let entries = self.reduced.iter_mut().zip(&scratch.tableau);
        entries.for_each(|(reduced, entry)| *reduced -= ratio * entry);
        self.exchange(place, pivot, distance, weight, scratch);

        let (old, [least, most]) = (leaving.variable, leaving.bounds);
        (self.values[old], self.reduced[old]) = (target, -ratio);
        self.sides[old] = if least == most { 0.0 } else { -excess.signum() };
        (self.variables[old].is_basic, self.variables[entering].is_basic) = (false, true);
        (self.reduced[entering], self.sides[entering]) = (0.0, 0.0);
        self.basis[place] = Basic {
            variable: entering,
            value: self.values[entering] + distance,
            bounds: self.variables[entering].bounds,
            weight: (weight / (pivot * pivot)).max(LEAST_WEIGHT),
        };
        Step::Taken
    }

    /// The place of the basic variable that is furthest outside its bounds, for its weight.
    fn leaving(&self) -> Option<usize> {
        let (mut best, mut score) = (None, 0.0);
        for (place, basic) in self.basis.iter().enumerate() {
            let (below, above) = (basic.bounds[0] - basic.value, basic.value - basic.bounds[1]);
            let excess = if below > above { below } else { above };
            if (excess > PRIMAL_TOLERANCE) & (excess * excess > score * basic.weight) {
                (best, score) = (Some(place), excess * excess / basic.weight);
            }
        }
        best
    }

    fn fill_row(&self, place: usize, StepVectors { inverse, tableau, .. }: &mut StepVectors) {
        inverse.fill(0.0);
        inverse[place] = 1.0;
        self.factor.solve_row(inverse);
        let (of_columns, of_rows) = tableau.split_at_mut(self.columns.lines());
        of_columns.fill(0.0);
        of_rows.copy_from_slice(inverse);
        for (row, &times) in inverse.iter().enumerate().filter(|(_, times)| times.abs() > TINY) {
            for &(column, value) in self.rows.line(row) {
                of_columns[column as usize] += times * f64::from(value);
            }
        }
    }

    /// The variable that enters in the place of one with this `excess` over its bound, unless none can
    /// make that up. It also lists the variables that go to their other bound first.
    fn entering(&self, excess: f64, scratch: &mut StepVectors) -> Option<usize> {
        let StepVectors { tableau, candidates, flips, .. } = scratch;
        let (sign, mut count) = (excess.signum(), 0);
        for (variable, (entry, side)) in tableau.iter().zip(&self.sides).enumerate() {
            candidates[count].variable = variable;
            count += usize::from(entry * side * sign > LEAST_PIVOT);
        }
        for Candidate { variable, entry, reduced } in &mut candidates[..count] {
            *entry = tableau[*variable].abs();
            *reduced = self.reduced[*variable] * self.sides[*variable];
        }
        let (mut rest, mut left) = (&mut candidates[..count], excess.abs());
        flips.clear();
        loop {
            let mut reach = f64::INFINITY;
            for candidate in rest.iter() {
                if candidate.reduced + DUAL_TOLERANCE < reach * candidate.entry {
                    reach = (candidate.reduced + DUAL_TOLERANCE) / candidate.entry;
                }
            }
            let mut reached = 0;
            for index in 0..rest.len() {
                if rest[index].reduced <= reach * rest[index].entry {
                    rest.swap(reached, index);
                    reached += 1;
                }
            }
            let group;
            (group, rest) = rest.split_at_mut(reached);
            let largest = group.iter().max_by(|a, b| a.entry.total_cmp(&b.entry))?;
            for candidate in group.iter() {
                let [least, most] = self.variables[candidate.variable].bounds;
                left -= candidate.entry * (most - least);
            }
            if left <= PRIMAL_TOLERANCE {
                return Some(largest.variable);
            }
            flips.extend(group.iter().map(|candidate| candidate.variable));
        }
    }

    /// Moves the listed variables to their other bounds.
    fn flip(&mut self, StepVectors { flips, inverse: sums, .. }: &mut StepVectors) {
        if flips.is_empty() {
            return;
        }
        sums.fill(0.0);
        for &variable in flips.iter() {
            let value = self.variables[variable].bounds[usize::from(self.sides[variable] > 0.0)];
            let change = value - std::mem::replace(&mut self.values[variable], value);
            self.sides[variable] *= -1.0;
            self.objective += self.reduced[variable] * change;
            self.for_entries(variable, |row, entry| sums[row] += entry * change);
        }
        self.factor.solve_column(sums);
        self.basis.iter_mut().zip(sums).for_each(|(basic, change)| basic.value -= *change);
    }

    /// Brings the factors, and the other basic values and weights, up to date with a pivot.
    fn exchange(
        &mut self,
        place: usize,
        pivot: f64,
        distance: f64,
        weight: f64,
        scratch: &mut StepVectors,
    ) {
        let StepVectors { pair, others, .. } = scratch;
        pair[place][0] = 0.0;
        let (mut count, inverse) = (0, 1.0 / pivot);
        for (&[entry, _], row) in pair.iter().zip(0..) {
            others[count] = (row, entry);
            count += usize::from(entry.abs() > TINY);
        }
        for &(row, entry) in &others[..count] {
            let (basic, share) = (&mut self.basis[row as usize], entry * inverse);
            basic.value -= entry * distance;
            let updated = basic.weight + share * (share * weight - 2.0 * pair[row as usize][1]);
            basic.weight = if updated > LEAST_WEIGHT { updated } else { LEAST_WEIGHT };
        }
        self.factor.replace(place, pivot, &others[..count]);
    }
}
