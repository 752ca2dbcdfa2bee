//! A directed instance without its doubled cities and fixed edges.

use crate::instance::Instance;
use crate::lists::Lists;
use crate::neighbours::Neighbour;
use crate::network::Table;
use crate::orders::{self, edges_around};
use crate::replicas::TourReplica;
use crate::search::Tour;
use crate::task::{City, Cost, NONE, Stopped, median_cost};
use crate::tuning::replicas::MOST_CHAINS;

/// Fewer pieces are left to the undirected search.
const FEWEST: usize = 5;

/// Each chain of fixed edges, and each stop on its own, is one *piece*, which is always travelled
/// from its first stop to its last. Any order of the pieces is a tour.
pub(crate) struct Pieces<'a> {
    pub(super) instance: &'a Instance,
    table: &'a Table,
    /// Each piece's first and last stop.
    ends: Vec<[City; 2]>,
    /// For each stop, the piece that it starts and the stop that it is fixed to, or [`NONE`].
    started: Vec<City>,
    followers: Vec<City>,
    /// Each piece's candidates as predecessors and as successors, cheapest first: two lists for
    /// each piece.
    candidates: Lists<Neighbour>,
    /// What the fixed edges cost.
    pub(super) fixed_cost: Cost,
    /// A typical difference between a piece's candidates: at least 1.
    pub(super) spread: Cost,
}

impl<'a> Pieces<'a> {
    /// `None` unless the instance is directed, and has enough pieces.
    pub(crate) fn new(instance: &'a Instance) -> Option<Self> {
        let structure = instance.structure();
        let table = instance.table().filter(|_| structure.is_directed)?;
        let stops = 0..structure.stops() as City;
        let followers: Vec<City> =
            stops.clone().map(|stop| instance.fixed_beside(stop, true).unwrap_or(NONE)).collect();
        let links = stops.clone().zip(&followers).filter(|&(_, &to)| to != NONE);
        let fixed_cost = links.map(|(from, &to)| table.leg(from, to)).sum();
        let firsts = stops.filter(|&stop| instance.fixed_beside(stop, false).is_none());
        let ends: Vec<[City; 2]> =
            firsts.map(|first| [first, chain(&followers, first).last().unwrap_or(first)]).collect();
        if ends.len() < FEWEST {
            return None;
        }

        let [mut started, mut ended] = [(); 2].map(|()| vec![NONE; structure.stops()]);
        for (&[first, last], piece) in ends.iter().zip(0..) {
            (started[first as usize], ended[last as usize]) = (piece, piece);
        }
        let mut candidates = Lists::default();
        for (&[first, last], piece) in ends.iter().zip(0..) {
            for (city, pieces) in
                [(structure.entrance(first), &ended), (structure.exit(last), &started)]
            {
                let as_piece = |near: &Neighbour| Neighbour {
                    city: pieces[structure.stop_of(near.city) as usize],
                    ..*near
                };
                candidates.push(
                    instance
                        .neighbours(city)
                        .iter()
                        .map(as_piece)
                        .filter(|near| near.city != piece),
                );
            }
        }
        let spreads = ends.iter().filter_map(|&[_, last]| instance.spread(structure.exit(last)));
        let mut spreads: Vec<Cost> = spreads.chain([1]).collect();
        let spread = median_cost(&mut spreads).max(1);
        Some(Self { instance, table, ends, started, followers, candidates, fixed_cost, spread })
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether it is worth trying to travel stretches backwards. It is not where many pieces are
    /// chains, as those then still run forwards.
    pub(crate) fn can_turn(&self) -> bool {
        let chains = self.ends.iter().filter(|[first, last]| first != last).count();
        self.instance.character().is_reversible && (chains as f64) < MOST_CHAINS * self.len() as f64
    }

    /// The cost from the end of one piece to the start of another.
    #[inline(always)]
    pub(super) fn cost(&self, from: City, to: City) -> Cost {
        self.table.leg(self.ends[from as usize][1], self.ends[to as usize][0])
    }

    /// Whether the loop through the pieces in this order has a leg that no tour may use.
    pub(super) fn has_missing_leg(&self, order: &[City]) -> bool {
        edges_around(order).any(|[from, to]| {
            let stops = [self.ends[from as usize][1], self.ends[to as usize][0]];
            let [a, b] = self.instance.structure().edge(stops);
            self.table.is_barred(a, b)
        })
    }

    /// The pieces worth going to from `piece`, or else worth coming from, cheapest first.
    #[inline(always)]
    pub(super) fn near(&self, piece: City, is_onward: bool) -> &[Neighbour] {
        self.candidates.get(2 * piece as usize + usize::from(is_onward))
    }

    /// The tour that always goes on to the nearest piece that is left, by the costs without tolls.
    /// On a one-way ring it is the shortest, while tolls make all edges there look alike. `None` if
    /// that would take long.
    pub(crate) fn nearest_first(&self, stopped: Stopped) -> Option<TourReplica> {
        if self.table.is_listed() {
            return None;
        }
        let mut order = Vec::from_iter(0..self.len() as City);
        let plain =
            |from, to| self.cost(from, to) - self.table.toll_to_enter(self.ends[to as usize][0]);
        orders::nearest_first(&mut order, plain, stopped)?;
        Some(self.expand(&order))
    }

    /// The order of the pieces in a tour of the instance.
    pub(super) fn order_in(&self, replica: &TourReplica) -> Vec<City> {
        self.order_among(&self.instance.structure().stops_along(replica.tour().order()))
    }

    /// The order of the pieces' first stops among all the stops.
    pub(super) fn order_among(&self, stops: &[City]) -> Vec<City> {
        stops
            .iter()
            .map(|&stop| self.started[stop as usize])
            .filter(|&piece| piece != NONE)
            .collect()
    }

    /// The tour of the instance that takes the pieces in this order.
    pub(super) fn expand(&self, order: &[City]) -> TourReplica {
        let (structure, mut cities) =
            (self.instance.structure(), Vec::with_capacity(self.instance.cities()));
        for stop in
            order.iter().flat_map(|&piece| chain(&self.followers, self.ends[piece as usize][0]))
        {
            cities.extend([structure.entrance(stop), structure.exit(stop)]);
        }
        TourReplica::new(Tour::new(self.instance, cities))
    }
}

/// The stops of the chain that starts at `first`.
fn chain(followers: &[City], first: City) -> impl Iterator<Item = City> {
    std::iter::successors(Some(first), |&stop| {
        Some(followers[stop as usize]).filter(|&next| next != NONE)
    })
}
