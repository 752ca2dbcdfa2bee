//! Nested boxes around points, and the least that an edge into a box can cost.

use std::array::from_fn;

use crate::neighbours::KdTree;
use crate::problem::metric::{EARTH_RADIUS, GEO_RADIUS, GEOM_RADIUS, geo_radians};
use crate::reduce::unit_vector;
use crate::task::Stopped;
use crate::{Metric, Problem};

/// The most points in a box that is not split.
const LEAF: usize = 10;

/// Beyond this many degrees, rounding parts TSPLIB's `GEO` formula from the sphere.
const LARGEST_GEO: f64 = 720.0;

type Position = [f64; 3];

/// The points `start..end`. Its first half is the next cell.
pub(super) struct Cell {
    pub start: u32,
    pub end: u32,
    /// The index of its second half, or 0 in a leaf.
    pub second: u32,
    low: Position,
    high: Position,
}

/// The plane is taken as a part of space, and the sphere as unit vectors.
pub(super) struct Places {
    metric: Metric,
    points: Vec<Position>,
    /// Each cell comes before its halves.
    pub cells: Vec<Cell>,
}

impl Places {
    /// Puts `cities` in the order of the boxes, if the problem has points.
    pub(super) fn arrange(
        problem: &Problem,
        cities: &mut [usize],
        stopped: Stopped,
    ) -> Option<Self> {
        let metric = problem.metric()?;
        let place = |&city: &usize| match (metric, problem.coordinates(city)?) {
            (Metric::GreatCircle | Metric::Geom, &[a, b]) => {
                Some(unit_vector([a, b].map(f64::to_radians)))
            }
            (Metric::Geo, &[a, b]) => {
                (a.abs().max(b.abs()) <= LARGEST_GEO).then(|| unit_vector([a, b].map(geo_radians)))
            }
            (_, point) => Some(from_fn(|axis| point.get(axis).copied().unwrap_or(0.0))),
        };
        let points: Vec<Position> = cities.iter().map(place).collect::<Option<_>>()?;
        let order = KdTree::new(&points, stopped).1;
        let (arranged, points): (Vec<_>, _) =
            order.iter().map(|&index| (cities[index as usize], points[index as usize])).unzip();
        cities.copy_from_slice(&arranged);
        let mut places = Self { metric, points, cells: Vec::new() };
        places.enclose(0, cities.len() as u32);
        Some(places)
    }

    /// Adds the cells of a range, halving it as the k-d tree did. Returns its box's two corners.
    fn enclose(&mut self, start: u32, end: u32) -> [Position; 2] {
        let (index, first) = (self.cells.len(), self.points[start as usize]);
        self.cells.push(Cell { start, end, second: 0, low: first, high: first });
        let widen = |[low, high]: [Position; 2], point: &Position| {
            [from_fn(|i| low[i].min(point[i])), from_fn(|i| high[i].max(point[i]))]
        };
        let corners = if (end - start) as usize <= LEAF {
            self.points[start as usize..end as usize].iter().fold([first; 2], widen)
        } else {
            let middle = start + (end - start) / 2;
            let half = self.enclose(start, middle);
            self.cells[index].second = self.cells.len() as u32;
            self.enclose(middle, end).iter().fold(half, widen)
        };
        [self.cells[index].low, self.cells[index].high] = corners;
        corners
    }

    /// No edge from `node` into `cell` costs less, in the user's units.
    #[inline]
    pub(super) fn least_into(&self, node: u32, cell: &Cell) -> f64 {
        let from = &self.points[node as usize];
        let nearest = from_fn(|axis| {
            let above = if from[axis] < cell.low[axis] { cell.low[axis] } else { from[axis] };
            if above > cell.high[axis] { cell.high[axis] } else { above }
        });
        self.least(from, &nearest)
    }

    /// The edge costs no less than this, which is quicker to find than its cost.
    #[inline]
    pub(super) fn least_between(&self, a: u32, b: u32) -> f64 {
        self.least(&self.points[a as usize], &self.points[b as usize])
    }

    /// Every metric grows with the gap along each axis. The margins are far above what rounding
    /// can change in that, and leave whole numbers alone so that ties are pruned.
    #[inline]
    fn least(&self, a: &Position, b: &Position) -> f64 {
        let angle = |margin: f64| {
            2.0 * ((Metric::Euclidean.distance(a, b) - margin) / 2.0).clamp(0.0, 1.0).asin()
        };
        match self.metric {
            Metric::GreatCircle => EARTH_RADIUS * angle(1e-13),
            Metric::Geo => (GEO_RADIUS * angle(1e-6) + 1.0).trunc(),
            Metric::Geom => (GEOM_RADIUS * angle(1e-13) + 1.0).trunc(),
            metric => match metric.distance(a, b) {
                whole if metric.is_integral() && whole < 1e15 => whole,
                real => real * (1.0 - 1e-14),
            },
        }
    }
}
