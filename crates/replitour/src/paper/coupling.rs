//! The geometrical distance coupling step (the paper's appendix).

use super::positions;
use crate::instance::Instance;
use crate::random::Random;
use crate::search::Tour;
use crate::task::{City, Cost, Stopped};

/// Moves between two looks at the clock.
const MOVES_A_POLL: usize = 512;

/// Step 1b: the most common edge at the standard city. Tours have no direction, so both of its
/// neighbours count.
pub(super) fn common_edge<'a>(tours: impl Iterator<Item = &'a Tour>, standard: City) -> [City; 2] {
    let neighbours = tours.flat_map(|tour| [tour.next(standard), tour.previous(standard)]);
    let (partner, _) = positions::most_common(neighbours).expect("an ensemble has a replica");
    [standard, partner]
}

/// A tour that starts with the common edge, and its cities' positions (step 1c).
pub(super) struct Aligned {
    pub order: Vec<City>,
    pub positions: Vec<f64>,
    length: Cost,
}

impl Aligned {
    /// `None` if the tour lacks the edge.
    pub(super) fn new(instance: &Instance, tour: &Tour, [from, to]: [City; 2]) -> Option<Self> {
        let is_forward = tour.next(from) == to;
        (is_forward || tour.previous(from) == to).then(|| {
            let order = positions::turned(tour.order(), tour.place(from), is_forward);
            let positions = positions::along(&order, |a, b| instance.cost(a, b) as f64);
            Self { order, positions, length: tour.length() }
        })
    }

    /// The place, other than S's, whose position is closest to `position`.
    pub(super) fn closest(&self, position: f64) -> usize {
        let at = |city: City| self.positions[city as usize];
        let last = self.order.len() - 1;
        let above = self.order.partition_point(|&city| at(city) < position).clamp(2, last);
        let [low, high] = [above - 1, above].map(|place| at(self.order[place]));
        if position - low <= high - position { above - 1 } else { above }
    }

    /// Step 2: tries N − 2 times to move a random city to its average position or, if there are no
    /// `averages`, to a random place. Returns the new tour, and the cities whose edges changed.
    pub(super) fn couple(
        &self,
        instance: &Instance,
        averages: Option<&[f64]>,
        tolerance: f64,
        random: &mut Random,
        stopped: Stopped,
    ) -> (Tour, Vec<City>) {
        let cities = self.order.len();
        let mut linked =
            LinkedTour::new(instance, &self.order, (tolerance * self.length as f64) as Cost);
        for count in 0..cities - 2 {
            if count % MOVES_A_POLL == MOVES_A_POLL - 1 && stopped() {
                break;
            }
            let place = 2 + random.below(cities - 2);
            let target = match averages {
                Some(averages) => self.closest(averages[self.order[place] as usize]),
                None => 1 + random.below(cities - 1),
            };
            linked.try_move(place, target);
        }
        let order = linked.order();
        debug_assert_eq!(Tour::new(instance, order.clone()).length(), self.length + linked.rise);
        (Tour::new(instance, order), linked.changed)
    }
}

/// An aligned tour as a linked list, whose nodes are named by their places before any move.
///
/// A chain of fixed edges moves as one *piece*. The common edge counts as fixed.
pub(super) struct LinkedTour<'a> {
    instance: &'a Instance,
    cities: &'a [City],
    nodes: Vec<LinkedCity>,
    /// How much one move may lengthen the tour, and how much all have.
    allowance: Cost,
    rise: Cost,
    changed: Vec<City>,
}

#[derive(Clone, Copy)]
struct LinkedCity {
    before: u32,
    after: u32,
    /// The first and the last node of its piece.
    piece: [u32; 2],
}

impl<'a> LinkedTour<'a> {
    pub(super) fn new(instance: &'a Instance, cities: &'a [City], allowance: Cost) -> Self {
        let count = cities.len() as u32;
        let mut nodes = Vec::with_capacity(cities.len());
        let is_tied = |&a: &City, &b: &City| a == cities[0] || instance.is_fixed(a, b);
        for piece in cities.chunk_by(is_tied) {
            let (first, last) = (nodes.len() as u32, (nodes.len() + piece.len() - 1) as u32);
            nodes.extend((first..=last).map(|place| LinkedCity {
                before: place.wrapping_sub(1),
                after: place + 1,
                piece: [first, last],
            }));
        }
        (nodes[0].before, nodes[cities.len() - 1].after) = (count - 1, 0);
        if instance.is_fixed(cities[cities.len() - 1], cities[0]) {
            // The piece of S begins at the end of the order.
            let (first, last) = (nodes[cities.len() - 1].piece[0], nodes[0].piece[1]);
            let places = (first..count).chain(0..=last);
            places.for_each(|place| nodes[place as usize].piece = [first, last]);
        }
        Self { instance, cities, nodes, allowance, rise: 0, changed: Vec::new() }
    }

    /// Moves the piece of `place` just past that of `target`, if the rise is allowed. So it takes
    /// the target's place, and the cities between them close up.
    pub(super) fn try_move(&mut self, place: usize, target: usize) {
        let (home, piece, goal) =
            (self.nodes[0].piece, self.nodes[place].piece, self.nodes[target].piece);
        if piece == home || piece == goal {
            return;
        }
        let node = |place: u32| self.nodes[place as usize];
        let goes_after = if goal == home { target <= home[1] as usize } else { target > place };
        let (left, right) = match goes_after {
            true => (goal[1], node(goal[1]).after),
            false => (node(goal[0]).before, goal[0]),
        };
        let [first, last] = piece;
        if left == last || right == first {
            return;
        }
        let (before, after) = (node(first).before, node(last).after);
        let added = [[before, after], [left, first], [last, right]];
        let cost = |edge: [u32; 2]| {
            self.instance.cost(self.cities[edge[0] as usize], self.cities[edge[1] as usize])
        };
        let removed = cost([before, first]) + cost([last, after]) + cost([left, right]);
        let rise = added.into_iter().map(cost).sum::<Cost>() - removed;
        if rise <= self.allowance {
            self.rise += rise;
            for [from, to] in added {
                (self.nodes[from as usize].after, self.nodes[to as usize].before) = (to, from);
                self.changed.extend([from, to].map(|place| self.cities[place as usize]));
            }
        }
    }

    pub(super) fn order(&self) -> Vec<City> {
        let places = std::iter::successors(Some(0), |&at| Some(self.nodes[at].after as usize));
        places.take(self.cities.len()).map(|place| self.cities[place]).collect()
    }
}
