//! A matrix of costs, kept in the type of number that it was given in.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use crate::Error;

/// A square matrix, row by row, with what one reading of it showed. Its diagonal is 0.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    cities: usize,
    cells: Arc<Cells>,
    pub symmetric: bool,
    /// Whether every finite cost is a whole number.
    pub integral: bool,
    /// Whether every edge exists.
    pub complete: bool,
    /// No finite cost off the diagonal lies outside this. It is zeros if there is none.
    pub range: [f64; 2],
}

#[derive(Debug)]
pub(super) enum Cells {
    F64(Vec<f64>),
    F32(Vec<f32>),
    I32(Vec<i32>),
    Function(Function),
}

/// The cost from one city to a different one.
pub(crate) struct Function(pub Box<dyn Fn(usize, usize) -> f64 + Send + Sync>);

impl Function {
    fn at(&self, from: usize, to: usize) -> f64 {
        if from == to { 0.0 } else { self.0(from, to) }
    }
}

impl fmt::Debug for Function {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Function")
    }
}

// A problem can cross `catch_unwind` whatever its costs: the function is only ever read.
impl RefUnwindSafe for Function {}
impl UnwindSafe for Function {}

impl Matrix {
    /// `cities` is at least 1, and `kind` is the variant for these cells.
    pub(super) fn new<T>(
        cities: usize,
        mut cells: Vec<T>,
        kind: fn(Vec<T>) -> Cells,
    ) -> Result<Self, Error>
    where
        T: Copy + Default + PartialEq + Into<f64>,
    {
        if cells.len() != cities * cities {
            let (needed, given) = (cities * cities, cells.len());
            let fault = format!("a matrix of {cities} cities needs {needed} costs, not {given}");
            return Err(Error::problem(fault, &[]));
        }
        cells.iter_mut().step_by(cities + 1).for_each(|cell| *cell = T::default());
        let symmetric = is_symmetric(cities, |from, to| cells[from * cities + to]);
        Self::survey(cities, kind(cells), symmetric)
    }

    /// The matrix whose cells are computed when they are read.
    pub(super) fn of_function(cities: usize, cost: Function) -> Result<Self, Error> {
        let symmetric = is_symmetric(cities, |from, to| cost.at(from, to));
        Self::survey(cities, Cells::Function(cost), symmetric)
    }

    /// As [`of_function`](Self::of_function), but without reading every cell. The costs must be
    /// symmetric, and lie from 0 to `greatest`.
    pub(super) fn of_distances(cities: usize, cost: Function, greatest: f64) -> Self {
        let (cells, range) = (Arc::new(Cells::Function(cost)), [0.0, greatest]);
        Self { cities, cells, symmetric: true, integral: false, complete: true, range }
    }

    /// The matrix of these cells, row by row, which are a checked problem's costs or sums of them.
    /// It counts as symmetric only if it `may_be`.
    pub(crate) fn of_cells(cities: usize, cells: Vec<f64>, may_be: bool) -> Self {
        let matrix = Self::new(cities, cells, Cells::F64).expect("the costs were checked");
        Self { symmetric: matrix.symmetric && may_be, ..matrix }
    }

    /// The costs among these cities, read where they lie.
    pub(super) fn among(&self, cities: &[usize]) -> Self {
        if cities.iter().copied().eq(0..self.cities) {
            return self.clone();
        }
        let (whole, kept) = (self.clone(), cities.to_vec());
        let cost = Function(Box::new(move |from, to| whole.at(kept[from], kept[to])));
        Self::survey(cities.len(), Cells::Function(cost), self.symmetric).expect("it was checked")
    }

    fn survey(cities: usize, cells: Cells, symmetric: bool) -> Result<Self, Error> {
        let (cells, range) = (Arc::new(cells), [0.0; 2]);
        let mut matrix = Self { cities, cells, symmetric, integral: true, complete: true, range };
        let (mut least, mut greatest, mut row) =
            (f64::INFINITY, f64::NEG_INFINITY, vec![0.0; cities]);
        for from in 0..cities {
            matrix.convert_row(from, &mut row, |cost| cost);
            for (to, &cost) in row.iter().enumerate().filter(|&(to, _)| to != from) {
                // One test passes nearly every cost, once a few have been seen.
                if !(least <= cost && cost <= greatest) {
                    if cost.is_finite() {
                        (least, greatest) = (least.min(cost), greatest.max(cost));
                    } else if cost == f64::INFINITY {
                        matrix.complete = false;
                    } else {
                        let fault = format!("the cost from @ to @ is {cost}");
                        return Err(Error::problem(fault, &[from, to]));
                    }
                }
            }
            matrix.integral =
                matrix.integral && row.iter().fold(true, |all, &cost| all & is_whole(cost));
        }
        if least <= greatest {
            matrix.range = [least, greatest];
        }
        Ok(matrix)
    }

    pub(crate) fn cities(&self) -> usize {
        self.cities
    }

    #[inline]
    pub(crate) fn at(&self, from: usize, to: usize) -> f64 {
        let index = from * self.cities + to;
        match &*self.cells {
            Cells::F64(cells) => cells[index],
            Cells::F32(cells) => cells[index].into(),
            Cells::I32(cells) => cells[index].into(),
            Cells::Function(cost) => cost.at(from, to),
        }
    }

    pub(crate) fn row(&self, from: usize) -> impl Iterator<Item = f64> {
        (0..self.cities).map(move |to| self.at(from, to))
    }

    /// Fills the start of `out` with a row, each cost after `convert`. It is several times as quick
    /// as [`row`](Self::row).
    #[inline]
    pub(crate) fn convert_row<U>(&self, from: usize, out: &mut [U], convert: impl Fn(f64) -> U) {
        fn fill<T: Copy + Into<f64>, U>(row: &[T], out: &mut [U], convert: impl Fn(f64) -> U) {
            out.iter_mut().zip(row).for_each(|(slot, &cost)| *slot = convert(cost.into()));
        }
        let row = from * self.cities..(from + 1) * self.cities;
        match &*self.cells {
            Cells::F64(cells) => fill(&cells[row], out, convert),
            Cells::F32(cells) => fill(&cells[row], out, convert),
            Cells::I32(cells) => fill(&cells[row], out, convert),
            Cells::Function(cost) => {
                let slots = out.iter_mut().zip(0..self.cities);
                slots.for_each(|(slot, to)| *slot = convert(cost.at(from, to)));
            }
        }
    }
}

/// Infinity counts as whole. From 2⁵² on a float has no fraction, so adding that much rounds.
#[inline]
fn is_whole(value: f64) -> bool {
    const NO_FRACTION: f64 = (1u64 << 52) as f64;
    (value.abs() >= NO_FRACTION) | ((value.abs() + NO_FRACTION) - NO_FRACTION == value.abs())
}

/// Compares a band of rows at a time, so that the columns' cache lines are used in full.
fn is_symmetric<T: PartialEq>(cities: usize, at: impl Fn(usize, usize) -> T) -> bool {
    const BAND: usize = 32;
    (0..cities).step_by(BAND).all(|top| {
        let rows = top..cities.min(top + BAND);
        (top..cities).all(|b| rows.clone().all(|a| at(a, b) == at(b, a)))
    })
}
