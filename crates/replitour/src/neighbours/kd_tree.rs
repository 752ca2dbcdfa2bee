//! A k-d tree whose leaves, read in order, are a space-filling curve.
//!
//! It is our own because general-purpose trees offer neither that order nor a search confined to a
//! quadrant. Splitting at medians keeps it balanced under clusters, outliers and repeated points.

use std::ops::Range;

use super::surroundings::Surroundings;
use crate::task::{City, Stopped};
use crate::tuning::one_tour::{POINTS_IN_A_LEAF, QUADRANT_VISITS};
use crate::work;

/// Subtrees larger than this are built in parallel.
const PARALLEL: usize = 4096;

#[derive(Clone, Copy)]
struct BoundingBox<const D: usize> {
    low: [f64; D],
    high: [f64; D],
}

impl<const D: usize> BoundingBox<D> {
    const EMPTY: Self = Self { low: [f64::INFINITY; D], high: [f64::NEG_INFINITY; D] };

    fn of<'a>(points: impl Iterator<Item = &'a [f64; D]>) -> Self {
        points.fold(Self::EMPTY, |bounds, point| Self {
            low: std::array::from_fn(|axis| {
                if point[axis] < bounds.low[axis] { point[axis] } else { bounds.low[axis] }
            }),
            high: std::array::from_fn(|axis| {
                if point[axis] > bounds.high[axis] { point[axis] } else { bounds.high[axis] }
            }),
        })
    }

    fn widest_axis(&self) -> usize {
        let width = |axis: usize| self.high[axis] - self.low[axis];
        (0..D).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0)
    }

    #[inline]
    fn squared_distance(&self, point: &[f64; D]) -> f64 {
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        (0..D)
            .map(|axis| {
                larger(larger(self.low[axis] - point[axis], point[axis] - self.high[axis]), 0.0)
                    .powi(2)
            })
            .sum()
    }

    /// Whether the box may hold a point of `quadrant`.
    #[inline]
    fn reaches(&self, centre: &[f64; D], quadrant: usize) -> bool {
        (0..D).all(|axis| {
            let (side, is_open) = (
                quadrant >> axis & 1 == 1,
                D == 2 && (quadrant >> 1 == quadrant & 1) == (axis == 0),
            );
            let reach =
                if side { self.high[axis] - centre[axis] } else { centre[axis] - self.low[axis] };
            reach > 0.0 || (reach == 0.0 && !is_open && (D == 2 || side))
        })
    }
}

/// Cities are numbered by their position in the tree.
pub(crate) struct KdTree<const D: usize> {
    points: Vec<[f64; D]>,
    /// A node that holds the cities `range` is at `middle(range) / (POINTS_IN_A_LEAF / 2)` if it
    /// splits. It stores the bounds of its two halves.
    halves: Vec<[BoundingBox<D>; 2]>,
}

fn middle(range: &Range<usize>) -> usize {
    range.start + range.len() / 2
}

impl<const D: usize> KdTree<D> {
    /// The tree, and the index in `points` of each of its cities.
    pub(crate) fn new(points: &[[f64; D]], stopped: Stopped) -> (Self, Vec<City>) {
        let mut items: Vec<_> = points.iter().copied().zip(0..).collect();
        if let Some(first) = points.first() {
            arrange(&mut items, *first, stopped);
        }
        let (points, order): (Vec<_>, _) = items.into_iter().unzip();
        let mut tree = Self {
            halves: vec![[BoundingBox::EMPTY; 2]; points.len() / (POINTS_IN_A_LEAF / 2) + 1],
            points,
        };
        tree.measure(0..tree.points.len());
        (tree, order)
    }

    fn measure(&mut self, range: Range<usize>) -> BoundingBox<D> {
        if range.len() <= POINTS_IN_A_LEAF {
            return BoundingBox::of(self.points[range].iter());
        }
        let split = middle(&range);
        let halves = [self.measure(range.start..split), self.measure(split..range.end)];
        self.halves[split / (POINTS_IN_A_LEAF / 2)] = halves;
        BoundingBox::of(halves.iter().flat_map(|half| [&half.low, &half.high]))
    }

    /// Which of the `2^D` quadrants around `centre` holds `city`; `None` if they share a point.
    /// In the plane, each quadrant owns one of the four half-axes.
    #[inline]
    fn quadrant(&self, centre: City, city: City) -> Option<usize> {
        let (from, to) = (&self.points[centre as usize], &self.points[city as usize]);
        // Which side a city lies on is as good as random, so this does not branch.
        let is_above = |axis: usize| {
            let on_the_line = match (D, axis) {
                (2, 0) => to[1] < from[1],
                (2, _) => to[0] > from[0],
                _ => true,
            };
            (to[axis] > from[axis]) | (to[axis] == from[axis]) & on_the_line
        };
        (from != to).then(|| (0..D).map(|axis| usize::from(is_above(axis)) << axis).sum())
    }

    /// Finds the cities nearest to `centre`, in all and in each quadrant, in one descent.
    pub(super) fn surroundings(&self, centre: City) -> Surroundings<D> {
        let (found, visits) = (Surroundings::EMPTY, [QUADRANT_VISITS; 8]);
        let mut query = SurroundingsQuery { tree: self, centre, found, visits };
        query.visit(0..self.points.len());
        query.found
    }
}

/// Orders `items` so that every range that the tree halves is split at a median. The half on the
/// side of `entry` goes first, which keeps the curve's jumps short.
fn arrange<const D: usize>(items: &mut [([f64; D], City)], entry: [f64; D], stopped: Stopped) {
    let is_large = items.len() > PARALLEL;
    if items.len() <= POINTS_IN_A_LEAF || (is_large && stopped()) {
        return;
    }
    let bounds = BoundingBox::of(items.iter().map(|item| &item.0));
    let axis = bounds.widest_axis();
    let sign =
        if entry[axis] - bounds.low[axis] <= bounds.high[axis] - entry[axis] { 1.0 } else { -1.0 };
    let split = items.len() / 2;
    let (_, median, _) = items
        .select_nth_unstable_by(split, |a, b| (sign * a.0[axis]).total_cmp(&(sign * b.0[axis])));
    let median = median.0;
    let (first, second) = items.split_at_mut(split);
    if is_large {
        work::share([(first, entry), (second, median)], |(half, from)| {
            arrange(half, from, stopped)
        });
    } else {
        arrange(first, entry, stopped);
        arrange(second, first[split - 1].0, stopped);
    }
}

struct SurroundingsQuery<'a, const D: usize> {
    tree: &'a KdTree<D>,
    centre: City,
    found: Surroundings<D>,
    /// What is left for each quadrant.
    visits: [usize; 8],
}

impl<const D: usize> SurroundingsQuery<'_, D> {
    fn visit(&mut self, range: Range<usize>) {
        let centre = &self.tree.points[self.centre as usize];
        if range.len() <= POINTS_IN_A_LEAF {
            for (point, city) in self.tree.points[range.clone()].iter().zip(range.start as City..) {
                let distance = (0..D).map(|axis| (point[axis] - centre[axis]).powi(2)).sum();
                if let Some(quadrant) = self.tree.quadrant(self.centre, city) {
                    self.found.quadrants[quadrant].offer(distance, city);
                }
                if city != self.centre {
                    self.found.all.offer(distance, city);
                }
            }
            return;
        }
        let split = middle(&range);
        let halves = &self.tree.halves[split / (POINTS_IN_A_LEAF / 2)];
        let distances = [halves[0].squared_distance(centre), halves[1].squared_distance(centre)];
        let nearer = if distances[0] == distances[1] {
            self.centre as usize >= split
        } else {
            distances[1] < distances[0]
        };
        for half in [usize::from(nearer), usize::from(!nearer)] {
            if distances[half] < self.found.radius(None)
                || self.spend_visit(&halves[half], distances[half])
            {
                self.visit(if half == 0 { range.start..split } else { split..range.end });
            }
        }
    }

    /// Says whether some quadrant wants to look into a box at this distance, and charges it.
    #[inline]
    fn spend_visit(&mut self, bounds: &BoundingBox<D>, distance: f64) -> bool {
        let centre = &self.tree.points[self.centre as usize];
        let wants = |&quadrant: &usize| {
            distance < self.found.radius(Some(quadrant))
                && self.visits[quadrant] > 0
                && bounds.reaches(centre, quadrant)
        };
        (0..1 << D).find(wants).map(|quadrant| self.visits[quadrant] -= 1).is_some()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn agrees_with_brute_force<const D: usize>(points: &[[i8; D]]) {
        let points: Vec<_> = points.iter().map(|point| point.map(f64::from)).collect();
        let (tree, order) = KdTree::new(&points, &|| false);
        assert!(
            order.iter().zip(&tree.points).all(|(&index, point)| points[index as usize] == *point)
        );
        for centre in 0..points.len() as City {
            let found = tree.surroundings(centre);
            for quadrant in (0..1 << D).map(Some).chain([None]) {
                let (from, points) = (tree.points[centre as usize], &tree.points);
                let distance = |city: City| -> f64 {
                    (0..D).map(|axis| (points[city as usize][axis] - from[axis]).powi(2)).sum()
                };
                let is_inside = |&city: &City| {
                    city != centre
                        && (quadrant.is_none() || tree.quadrant(centre, city) == quadrant)
                };
                let mut expected: Vec<f64> =
                    (0..points.len() as City).filter(is_inside).map(distance).collect();
                expected.sort_by(f64::total_cmp);
                expected.truncate(quadrant.map_or(crate::tuning::one_tour::NEAREST_AROUND, |_| {
                    Surroundings::<D>::IN_QUADRANT
                }));
                assert_eq!(Vec::from_iter(found.cities(quadrant).map(distance)), expected);
            }
        }
    }

    proptest! {
        #![proptest_config(crate::fixtures::seeded(40))]

        #[test]
        fn finds_the_nearest_on_a_crowded_lattice(points in prop::collection::vec([-6i8..6, -6i8..6], 1..150)) {
            agrees_with_brute_force(&points);
        }

        #[test]
        fn finds_the_nearest_in_space(points in prop::collection::vec([-4i8..4, -4i8..4, -4i8..4], 1..100)) {
            agrees_with_brute_force(&points);
        }
    }
}
