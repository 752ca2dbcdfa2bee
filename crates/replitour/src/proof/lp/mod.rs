//! Linear programmes in floating point. Their answers only guide a proof: none is trusted.

mod driver;
mod elimination;
mod factor;
mod pivot;
mod simplex;
mod sparse;
#[cfg(test)]
mod tests;

pub(super) use simplex::Simplex;

/// A column or a row.
#[derive(Clone, Debug)]
pub(super) struct Line {
    /// Its coefficients, by the number of the row or column that it crosses.
    pub entries: Vec<(u32, f32)>,
    /// The least and greatest value of a column, or sum of a row. Both are finite.
    pub bounds: [f64; 2],
    /// What each unit of that value or sum costs.
    pub cost: f64,
}

/// When to give up on an optimum.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub pivots: usize,
    /// It is enough to know that the optimum is above this.
    pub objective: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Optimal,
    /// The duals are then a ray, along which the objective grows without end.
    Infeasible,
    /// The limit on the objective was passed.
    Above,
    /// The limit on pivots was reached.
    Unfinished,
}

/// A programme that minimises. Each solve goes on from the last, whatever has changed since.
pub(super) trait Lp: Clone + Default + Send + Sync {
    fn add_columns(&mut self, columns: &[Line]);
    fn add_rows(&mut self, rows: &[Line]);
    /// Keeps the columns and rows that are marked, in their order.
    fn retain(&mut self, columns: &[bool], rows: &[bool]);
    fn bound_column(&mut self, column: usize, bounds: [f64; 2]);
    fn bound_row(&mut self, row: usize, bounds: [f64; 2]);
    fn set_costs(&mut self, columns: &[f64], rows: &[f64]);

    /// Also gives the number of pivots that it took.
    fn solve(&mut self, limits: Limits) -> (Status, usize);
    /// No more than the optimum, even if the last solve was cut short.
    fn objective(&self) -> f64;
    /// The value of each column.
    fn values(&self) -> &[f64];
    /// The dual value of each row.
    fn duals(&self) -> Vec<f64>;
    /// Whether a row could go without changing the solution.
    fn is_loose(&self, row: usize) -> bool;
    /// About how much memory it holds.
    fn bytes(&self) -> usize;
}

/// Keeps the items that are marked.
pub(super) fn keep<'a, T>(items: &mut Vec<T>, marks: impl IntoIterator<Item = &'a bool>) {
    let mut marks = marks.into_iter();
    items.retain(|_| marks.next() == Some(&true));
}
