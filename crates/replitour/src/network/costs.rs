//! Edge costs in the form that is quickest to read.

use std::sync::Arc;

use super::Table;
use crate::structure::Structure;
use crate::task::{City, Cost, CostFn, Rounding, pick};
use crate::tuning::costs::MOST_STORED;

/// The place of the hub. Its distances are NaN, which casts to its cost of 0.
pub(crate) const NOWHERE: [f64; 2] = [f64::NAN; 2];

/// An enum rather than a trait: the branch is always predicted, and the search is compiled once.
pub(crate) enum EdgeCosts {
    Nearest(Vec<[f64; 2]>),
    Up(Vec<[f64; 2]>),
    Stored {
        cities: usize,
        cells: Vec<Cost>,
    },
    Call {
        cost: CostFn,
        ids: Vec<City>,
    },
    Matrix(Arc<Table>),
    /// The stops of a directed matrix, each edge at the mean of its two directions.
    Mean(Arc<Table>),
}

impl EdgeCosts {
    pub(crate) fn euclidean(points: Vec<[f64; 2]>, rounding: Rounding) -> Self {
        match rounding {
            Rounding::Nearest => Self::Nearest(points),
            Rounding::Up => Self::Up(points),
        }
    }

    /// The costs between the points that `cost` knows as `ids`.
    pub(crate) fn general(cost: &CostFn, ids: Vec<City>) -> Self {
        if ids.len() <= MOST_STORED {
            Self::stored(&ids, &**cost)
        } else {
            Self::Call { cost: cost.clone(), ids }
        }
    }

    fn stored(ids: &[City], cost: impl Fn(City, City) -> Cost) -> Self {
        let cities = ids.len();
        let mut cells = vec![0; cities * cities];
        for a in 0..cities {
            for b in 0..a {
                let value = cost(ids[a], ids[b]);
                cells[a * cities + b] = value;
                cells[b * cities + a] = value;
            }
        }
        Self::Stored { cities, cells }
    }

    /// The costs among `kept`, which have this structure when numbered in that order.
    pub(super) fn among(&self, structure: Structure, kept: &[City]) -> Self {
        match self {
            Self::Nearest(points) => Self::Nearest(pick(points, kept)),
            Self::Up(points) => Self::Up(pick(points, kept)),
            Self::Stored { .. } => Self::stored(kept, |a, b| self.get(a, b)),
            Self::Call { cost, ids } => Self::Call { cost: cost.clone(), ids: pick(ids, kept) },
            Self::Matrix(table) => Self::Matrix(Arc::new(table.among(structure, kept))),
            Self::Mean(_) => unreachable!("only seeds are made without direction"),
        }
    }

    /// Whether the edge costs less than `limit`. Among points, most that do not are known by
    /// their squares.
    #[inline(always)]
    pub(super) fn is_below(&self, a: City, b: City, limit: Cost) -> bool {
        if let Self::Nearest(points) | Self::Up(points) = self {
            let reach = limit as f64;
            if squared_distance(points[a as usize], points[b as usize]) > reach * reach.abs() {
                return false;
            }
        }
        self.get(a, b) < limit
    }

    #[inline(always)]
    pub(super) fn get(&self, a: City, b: City) -> Cost {
        let (a, b) = (a as usize, b as usize);
        match self {
            Self::Nearest(points) => (distance(points[a], points[b]) + 0.5) as Cost,
            Self::Up(points) => {
                // `ceil` is a library call on baseline x86-64.
                let exact = distance(points[a], points[b]);
                let whole = exact as Cost;
                whole + Cost::from((whole as f64) < exact)
            }
            Self::Stored { cities, cells } => cells[a * cities + b],
            Self::Call { cost, ids } => cost(ids[a], ids[b]),
            Self::Matrix(table) => table.edge(a as City, b as City),
            Self::Mean(table) => {
                (table.leg(a as City, b as City) + table.leg(b as City, a as City)) >> 1
            }
        }
    }
}

#[inline(always)]
pub(crate) fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    squared_distance(a, b).sqrt()
}

#[inline(always)]
fn squared_distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    dx * dx + dy * dy
}
