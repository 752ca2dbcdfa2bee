//! A matrix as rows of floats, which are ranked several costs at a time.

use rayon::prelude::*;

use super::Pools;
use crate::network::{Network, Table};
use crate::structure::Structure;
use crate::task::{City, NONE, Stopped};
use crate::tuning::survey::few_edges;
use crate::work;

/// Rows that are read as one parallel job, whole or in their pools.
const BATCH: usize = 32;
const POOLS_IN_A_BATCH: usize = 64;

/// For each stop, a few others, with the costs of going there before tolls.
pub(super) type Shortlists = Vec<Vec<(City, f32)>>;

/// The edges that a tour is free to choose, and the tolls so far.
pub(super) struct Rows<'a> {
    pub network: &'a Network,
    pub table: &'a Table,
    /// The part of each row that is read, if not all is.
    pub pools: Option<&'a Pools>,
    pub structure: Structure,
    pub stopped: Stopped<'a>,
    /// Whether an edge counts as the same in both directions.
    pub is_two_way: bool,
    /// See [`start`](Self::start).
    pub is_scattered: bool,
    /// Each stop's tolls.
    pub to_leave: Vec<f32>,
    pub to_enter: Vec<f32>,
    /// The stops whose entrances are taken by fixed edges.
    closed: Vec<City>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        network: &'a Network,
        table: &'a Table,
        pools: Option<&'a Pools>,
        is_two_way: bool,
        stopped: Stopped<'a>,
    ) -> Self {
        let structure = network.structure();
        let [to_leave, to_enter] = [(); 2].map(|()| vec![0.0; structure.stops()]);
        let mut rows = Self {
            network,
            table,
            pools,
            structure,
            stopped,
            is_two_way,
            is_scattered: false,
            to_leave,
            to_enter,
            closed: Vec::new(),
        };
        rows.closed = rows.stops().filter(|&stop| !rows.can_enter(stop)).collect();
        rows
    }

    pub(super) fn stops(&self) -> std::ops::Range<City> {
        0..self.structure.stops() as City
    }

    /// How many edges a tour chooses at one `end` of a stop, its entrance or its exit, or at both
    /// if they count as one.
    pub(super) fn room(&self, stop: City, end: City) -> usize {
        let ends = self.structure.cities_of(stop).filter(|&city| self.is_two_way || city == end);
        ends.flat_map(|city| self.network.fixed()[city as usize])
            .filter(|&other| other == NONE)
            .count()
    }

    pub(super) fn can_leave(&self, stop: City) -> bool {
        self.room(stop, self.structure.exit(stop)) > 0
    }

    pub(super) fn can_enter(&self, stop: City) -> bool {
        self.room(stop, self.structure.entrance(stop)) > 0
    }

    /// The stops that fixed edges join to `stop`, and the stop itself if it is two cities.
    pub(super) fn partners(&self, stop: City) -> impl Iterator<Item = City> {
        let cities =
            self.structure.cities_of(stop).flat_map(|city| self.network.fixed()[city as usize]);
        cities.filter(|&city| city != NONE).map(|city| self.structure.stop_of(city))
    }

    /// Fills `row` with the costs from a stop, before tolls: infinite where there is no choice.
    pub(super) fn read(&self, from: City, row: &mut Vec<f32>) {
        self.table.read_row(from, row);
        for to in self.closed.iter().copied().chain(self.partners(from)) {
            row[to as usize] = f32::INFINITY;
        }
    }

    /// Where the ranking of a row starts: not at the same stop for all, or among equal costs every
    /// list would name the same few. Stops with close numbers tend to be near, so a start there
    /// sets a high bar early. But a stop needs successors that its like do not all want too.
    pub(super) fn start(&self, from: City) -> usize {
        let scattered = from.wrapping_mul(0x9e37_79b1) as usize % self.structure.stops();
        if self.is_scattered { scattered } else { from.saturating_sub(16) as usize }
    }

    pub(super) fn add_tolls(&self, from: City, row: &mut [f32]) {
        let to_leave = self.to_leave[from as usize];
        row.iter_mut().zip(&self.to_enter).for_each(|(cost, toll)| *cost += toll + to_leave);
    }

    /// Works on the rows in parallel, each batch with its own `worker`. A stop that cannot be left,
    /// or that is not reached in time, gets the default.
    pub(super) fn map<T: Default + Send, F>(&self, worker: impl Fn() -> F + Sync) -> Vec<T>
    where
        F: FnMut(City, &mut [f32]) -> T,
    {
        let stops = self.structure.stops();
        let batch = |first: usize| {
            let (mut job, mut row, is_stopped) = (worker(), Vec::new(), (self.stopped)());
            (first as City..stops.min(first + BATCH) as City).map(move |from| {
                if is_stopped || !self.can_leave(from) {
                    return T::default();
                }
                self.read(from, &mut row);
                job(from, &mut row)
            })
        };
        (0..stops).into_par_iter().step_by(BATCH).flat_map_iter(batch).collect()
    }

    /// The `count` cheapest edges of each row, with tolls.
    pub(super) fn shortlists(&self, count: usize) -> Shortlists {
        if let Some(pools) = self.pools {
            return self.pooled_shortlists(pools, count);
        }
        self.map(|| {
            let mut ranking = Ranking::default();
            move |from, row: &mut [f32]| self.shortlist(from, row, count, &mut ranking)
        })
    }

    /// The same from just the pool of each row.
    fn pooled_shortlists(&self, pools: &Pools, count: usize) -> Shortlists {
        let (hub, stops) = (self.structure.hub(), self.stops());
        let is_open: Vec<bool> = stops.clone().map(|stop| self.can_enter(stop)).collect();
        let has_tolls = self.to_enter.iter().any(|&toll| toll != 0.0);
        let batch = |first: City| {
            let (mut pool, mut ranked, is_stopped) = (Vec::new(), Vec::new(), (self.stopped)());
            let list = |from: City| {
                if is_stopped || !self.can_leave(from) {
                    return Vec::new();
                } else if Some(from) == hub {
                    pool = stops.clone().collect();
                } else {
                    pools.of(from, has_tolls, &mut pool);
                    pool.extend(hub);
                }
                let partners: Vec<City> = self.partners(from).chain([from]).collect();
                pool.retain(|to| is_open[*to as usize] && !partners.contains(to));
                let priced = |&to: &City| Some((to, self.table.open_leg(from, to)? as f32));
                ranked.clear();
                ranked.extend(pool.iter().filter_map(priced));
                let tolled = |&(to, cost): &(City, f32)| cost + self.to_enter[to as usize];
                let order = |a: &(City, f32), b: &(City, f32)| tolled(a).total_cmp(&tolled(b));
                if ranked.len() > count {
                    ranked.select_nth_unstable_by(count, order);
                    ranked.truncate(count);
                }
                ranked.sort_by(order);
                ranked.clone()
            };
            Vec::from_iter((first..stops.end.min(first + POOLS_IN_A_BATCH as City)).map(list))
        };
        work::share(stops.clone().step_by(POOLS_IN_A_BATCH), batch).into_iter().flatten().collect()
    }

    /// One of the [`shortlists`](Self::shortlists), from a row that was just read.
    pub(super) fn shortlist(
        &self,
        from: City,
        row: &mut [f32],
        count: usize,
        ranking: &mut Ranking,
    ) -> Vec<(City, f32)> {
        self.add_tolls(from, row);
        ranking
            .best(self.start(from), row, count)
            .map(|to| (to, self.table.leg(from, to) as f32))
            .collect()
    }
}

/// Whether most stops have only a few edges that a tour may use, beside many that it may not.
pub(super) fn is_sparse(lists: &Shortlists) -> bool {
    let few = few_edges(lists.len());
    2 * lists.iter().filter(|list| (1..few).contains(&list.len())).count() > lists.len()
}

/// For each stop, those in whose lists it is.
pub(super) fn transposed(lists: &Shortlists) -> Shortlists {
    let mut columns = vec![Vec::new(); lists.len()];
    for (list, from) in lists.iter().zip(0..) {
        list.iter().for_each(|&(to, cost)| columns[to as usize].push((from, cost)));
    }
    columns
}

/// Scratch space for picking the best of a row.
#[derive(Default)]
pub(super) struct Ranking(Vec<(f32, City)>);

impl Ranking {
    /// Up to `count` stops of least finite value, the least first. Ties go to the first that are
    /// met from `start` on.
    pub(super) fn best(
        &mut self,
        start: usize,
        row: &[f32],
        count: usize,
    ) -> impl Iterator<Item = City> + use<'_> {
        const LANES: usize = 16;
        let (best, mut bar) = (&mut self.0, f32::INFINITY);
        best.clear();
        for (part, first) in [(&row[start..], start), (&row[..start], 0)] {
            let mut offer = |values: &[f32], first: usize, bar: &mut f32| {
                for (&value, to) in values.iter().zip(first as City..) {
                    if value < *bar {
                        best.truncate(count - 1);
                        let place = best.iter().filter(|kept| kept.0 <= value).count();
                        best.insert(place, (value, to));
                        *bar = best.get(count - 1).map_or(f32::INFINITY, |worst| worst.0);
                    }
                }
            };
            let (chunks, rest) = part.as_chunks::<LANES>();
            for (index, chunk) in chunks.iter().enumerate() {
                if chunk.iter().fold(false, |is_any, &value| is_any | (value < bar)) {
                    offer(chunk, first + index * LANES, &mut bar);
                }
            }
            offer(rest, first + chunks.len() * LANES, &mut bar);
        }
        best.iter().map(|entry| entry.1)
    }
}
