//! A number for each ordered pair of stops.

/// A square table, row by row.
#[derive(Clone)]
pub(super) struct PairTable {
    size: usize,
    cells: Vec<f64>,
}

impl PairTable {
    pub(super) fn new(size: usize, cell: impl Fn(usize, usize) -> f64) -> Self {
        let mut cells = Vec::with_capacity(size * size);
        (0..size).for_each(|from| cells.extend((0..size).map(|to| cell(from, to))));
        Self { size, cells }
    }

    #[inline]
    pub(super) fn at(&self, from: usize, to: usize) -> f64 {
        self.cells[from * self.size + to]
    }

    #[inline]
    pub(super) fn row(&self, from: usize) -> &[f64] {
        &self.cells[from * self.size..][..self.size]
    }

    pub(super) fn row_mut(&mut self, from: usize) -> &mut [f64] {
        &mut self.cells[from * self.size..][..self.size]
    }

    pub(super) fn cells(&self) -> &[f64] {
        &self.cells
    }
}
