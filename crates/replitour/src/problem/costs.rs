//! Where a problem's costs come from, and the checks on those numbers.

use std::sync::Arc;

use super::{Metric, Problem};
use crate::Error;

/// Keeps every distance finite. `ATT` squares its differences, so it has a limit of its own.
const LARGEST_COORDINATE: f64 = 1e300;
const LARGEST_ATT_COORDINATE: f64 = 1e150;

/// The numbers are shared, so that neither a clone nor a search copies them.
#[derive(Clone, Debug)]
pub(crate) enum Costs {
    Plane(Arc<Vec<[f64; 2]>>, Metric),
    Space(Arc<Vec<[f64; 3]>>, Metric),
    Matrix(Matrix),
}

impl Costs {
    /// The cost from one city to a different one.
    #[inline]
    pub(crate) fn between(&self, from: usize, to: usize) -> f64 {
        match self {
            Self::Plane(points, metric) => metric.distance(&points[from], &points[to]),
            Self::Space(points, metric) => metric.distance(&points[from], &points[to]),
            Self::Matrix(matrix) => matrix.at(from, to),
        }
    }
}

/// Checks that the points can be measured by `metric`.
pub(super) fn check_points<const D: usize>(
    points: &[[f64; D]],
    metric: Metric,
) -> Result<(), Error> {
    check_size(points.len(), Problem::MAX_POINTS, "points")?;
    if metric.is_spherical() && D != 2 {
        return Err(Error::problem("a point on the sphere has two coordinates, not three", &[]));
    }
    let largest = if metric == Metric::Att { LARGEST_ATT_COORDINATE } else { LARGEST_COORDINATE };
    let limit = |axis| match (metric, axis) {
        (Metric::GreatCircle, 0) => ("latitude", 90.0),
        (Metric::GreatCircle, _) => ("longitude", 360.0),
        _ => ("coordinate", largest),
    };
    for (city, point) in points.iter().enumerate() {
        for (axis, value) in point.iter().enumerate() {
            let (name, limit) = limit(axis);
            if value.is_nan() {
                return Err(Error::problem(
                    format!("@ has a {name} that is missing or NaN"),
                    &[city],
                ));
            }
            if value.abs() > limit {
                let fault = format!("@ has the {name} {value:?}, outside -{limit:?} to {limit:?}");
                return Err(Error::problem(fault, &[city]));
            }
        }
    }
    Ok(())
}

fn check_size(cities: usize, most: usize, form: &str) -> Result<(), Error> {
    if cities == 0 {
        return Err(Error::problem("there are no cities", &[]));
    }
    if cities > most {
        let fault = format!("there are {cities} cities, and the limit for {form} is {most}");
        return Err(Error::problem(fault, &[]));
    }
    Ok(())
}

/// A square matrix, row by row, with what one reading of it showed. Its diagonal is 0.
#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    cities: usize,
    cells: Arc<Vec<f64>>,
    pub symmetric: bool,
    /// Whether every finite cost is a whole number.
    pub integral: bool,
    /// Whether every edge exists.
    pub complete: bool,
    /// The least and the greatest finite cost off the diagonal, or zeros if there is none.
    pub range: [f64; 2],
}

impl Matrix {
    pub(super) fn new(cities: usize, mut cells: Vec<f64>) -> Result<Self, Error> {
        check_size(cities, Problem::MAX_MATRIX_CITIES, "a matrix")?;
        if cells.len() != cities * cities {
            let (needed, given) = (cities * cities, cells.len());
            let fault = format!("a matrix of {cities} cities needs {needed} costs, not {given}");
            return Err(Error::problem(fault, &[]));
        }
        let (mut integral, mut complete) = (true, true);
        let (mut least, mut greatest) = (f64::INFINITY, f64::NEG_INFINITY);
        for (from, row) in cells.chunks_exact_mut(cities).enumerate() {
            row[from] = 0.0;
            for (to, &cost) in row.iter().enumerate().filter(|&(to, _)| to != from) {
                if cost.is_finite() {
                    integral = integral && is_whole(cost);
                    (least, greatest) = (least.min(cost), greatest.max(cost));
                } else if cost == f64::INFINITY {
                    complete = false;
                } else {
                    let fault = format!("the cost from @ to @ is {cost}");
                    return Err(Error::problem(fault, &[from, to]));
                }
            }
        }
        let range = if least <= greatest { [least, greatest] } else { [0.0; 2] };
        let symmetric = is_symmetric(cities, &cells);
        Ok(Self { cities, cells: Arc::new(cells), symmetric, integral, complete, range })
    }

    #[inline]
    pub(crate) fn at(&self, from: usize, to: usize) -> f64 {
        self.cells[from * self.cities + to]
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.cells.chunks_exact(self.cities)
    }
}

fn is_whole(value: f64) -> bool {
    value as i64 as f64 == value || value.abs() >= i64::MAX as f64
}

/// Compares a band of rows at a time, so that the columns' cache lines are used in full.
fn is_symmetric(cities: usize, cells: &[f64]) -> bool {
    const BAND: usize = 32;
    (0..cities).step_by(BAND).all(|top| {
        let rows = top..cities.min(top + BAND);
        (top..cities).all(|b| rows.clone().all(|a| cells[a * cities + b] == cells[b * cities + a]))
    })
}
