//! What each stop costs at least to leave and to enter: the duals of an assignment of successors,
//! by shortest augmenting paths (Jonker and Volgenant, 1987).

use super::table::PairTable;
use crate::task::Stopped;

/// The assignment is given up after reading so many costs. Its tolls so far are valid.
const MOST_WORK: usize = 200_000_000;

/// No edge costs less than the tolls at its ends, and every itinerary pays each toll once.
pub(super) struct Tolls {
    pub to_leave: Vec<f64>,
    pub to_enter: Vec<f64>,
}

impl Tolls {
    /// `costs` are infinite where no itinerary can go. The last stop is not left, nor the first
    /// entered.
    pub(super) fn new(costs: &PairTable, stops: usize, stopped: Stopped) -> Self {
        let least = |costs: &mut dyn Iterator<Item = f64>| {
            Some(costs.fold(f64::INFINITY, f64::min)).filter(|cost| cost.is_finite()).unwrap_or(0.0)
        };
        let to_leave =
            Vec::from_iter((0..stops).map(|from| least(&mut costs.row(from).iter().copied())));
        let mut tolls = Self { to_leave, to_enter: vec![0.0; stops] };
        let (mut holders, mut work) = (vec![None; stops], 0);
        for from in 0..stops - 1 {
            if work > MOST_WORK || stopped() {
                break;
            }
            work += stops * tolls.assign(costs, from, &mut holders);
        }
        tolls
    }

    /// What an edge of this `cost` costs above its tolls.
    #[inline]
    pub(super) fn excess(&self, from: usize, to: usize, cost: f64) -> f64 {
        cost - self.to_leave[from] - self.to_enter[to]
    }

    pub(super) fn sum(&self) -> f64 {
        self.to_leave.iter().chain(&self.to_enter).sum()
    }

    /// Their sum without signs.
    pub(super) fn size(&self) -> f64 {
        self.to_leave.iter().chain(&self.to_enter).map(|toll| toll.abs()).sum()
    }

    /// Gives one more stop a successor, if it can. `holders` has each stop's predecessor. Returns
    /// the number of rows that it read.
    fn assign(&mut self, costs: &PairTable, first: usize, holders: &mut [Option<usize>]) -> usize {
        let stops = holders.len();
        // For each stop: how far it is, and the stop whose holder leads there.
        let (mut distances, mut sources) = (vec![f64::INFINITY; stops], vec![None; stops]);
        let (mut open, mut settled) = (Vec::from_iter(1..stops), Vec::new());
        let (mut from, mut source, mut distance) = (first, None, 0.0);
        let mut free = loop {
            let (row, base) = (costs.row(from), distance - self.to_leave[from]);
            let (mut nearest, mut least) = (0, f64::INFINITY);
            for (index, &to) in open.iter().enumerate() {
                let reached = base + row[to] - self.to_enter[to];
                if reached < distances[to] {
                    (distances[to], sources[to]) = (reached, source);
                }
                if distances[to] < least || distances[to] == least && holders[to].is_none() {
                    (nearest, least) = (index, distances[to]);
                }
            }
            if least == f64::INFINITY {
                return settled.len() + 1;
            }
            let to = open.swap_remove(nearest);
            distance = least;
            let Some(holder) = holders[to] else { break to };
            settled.push((holder, to));
            (from, source) = (holder, Some(to));
        };
        self.to_leave[first] += distance;
        for &(holder, to) in &settled {
            self.to_leave[holder] += distance - distances[to];
            self.to_enter[to] -= distance - distances[to];
        }
        while let Some(source) = sources[free] {
            (holders[free], free) = (holders[source], source);
        }
        holders[free] = Some(first);
        settled.len() + 1
    }
}
