//! The costs of a matrix: four bytes for each pair of stops, in the search's own numbering.

use rayon::prelude::*;

use crate::structure::Structure;
use crate::task::{City, Cost, CostFn, RowFn, Stopped, Task, pick};

/// A larger matrix is read where it lies, since a copy would take over 200 MB.
const MOST_STOPS: usize = 7000;

/// A cell that stands for its row's giant: the first cost there that did not fit. Missing and
/// forbidden edges all cost the same, so they are mostly this.
const GIANT: u32 = u32::MAX;

/// A cell whose cost did not fit, and is to be asked of the task.
const ASK: u32 = u32::MAX - 1;

/// The task's costs, plus a *toll* on each end of an edge. Every tour pays each toll, so tolls
/// change no comparison of tours, but they do change which edges look cheap.
pub(crate) struct Table {
    structure: Structure,
    stops: usize,
    /// Row by row, with the tolls. Empty if there are too many stops.
    cells: Vec<u32>,
    /// For each row, without tolls.
    giants: Vec<Cost>,
    /// The cost between two ways in or two ways out, without tolls.
    crossed: Cost,
    /// The cost of an edge that no tour may use, without tolls.
    barred: Cost,
    /// Whether there are too many stops to read every cost even once.
    is_listed: bool,
    source: Source,
    /// For each city.
    in_task: Vec<City>,
    tolls: Vec<Cost>,
}

/// The task's costs, and its rows.
type Source = (CostFn, RowFn);

impl Table {
    /// The costs between the cities that `task` knows as `in_task`, with no tolls yet. If it is
    /// stopped, it holds no cells and is only slower.
    pub(crate) fn new(task: &Task, rows: &RowFn, in_task: Vec<City>, stopped: Stopped) -> Self {
        let mut table = Self { is_listed: false, ..Self::listed(task, rows, in_task) };
        table.fill(stopped, |table, from, costs| table.ask_row(from, costs));
        table
    }

    /// As [`new`](Self::new), for costs that are never read whole.
    pub(crate) fn listed(task: &Task, rows: &RowFn, in_task: Vec<City>) -> Self {
        let (source, tolls) = ((task.cost.clone(), rows.clone()), vec![0; in_task.len()]);
        let table = Self::without_cells(task.structure, source, in_task, tolls);
        Self { barred: rows(0, &mut vec![0; table.stops]), is_listed: true, ..table }
    }

    /// The toll of the way into a stop.
    pub(crate) fn toll_to_enter(&self, stop: City) -> Cost {
        self.tolls[self.structure.way_in(stop) as usize]
    }

    /// Whether no tour may use the edge between two cities. Part of a task's table does not know.
    pub(crate) fn is_barred(&self, a: City, b: City) -> bool {
        self.edge(a, b) - self.tolls[a as usize] - self.tolls[b as usize] >= self.barred
    }

    /// Whether there are too many stops to read every cost even once.
    pub(crate) fn is_listed(&self) -> bool {
        self.is_listed
    }

    /// The cost from one stop to a different one, unless no tour may use that edge. The table must
    /// be a whole task's, with no tolls yet.
    #[inline]
    pub(crate) fn open_leg(&self, from: City, to: City) -> Option<Cost> {
        Some(self.leg(from, to)).filter(|&cost| cost < self.barred)
    }

    /// The costs among the cities `kept`, which have this structure.
    pub(super) fn among(&self, structure: Structure, kept: &[City]) -> Self {
        let (in_task, tolls) = (pick(&self.in_task, kept), pick(&self.tolls, kept));
        let mut table = Self::without_cells(structure, self.source.clone(), in_task, tolls);
        (table.crossed, table.is_listed) = (self.crossed, self.is_listed);
        if self.cells.is_empty() {
            // Asking the task for them all would take too long to go without a look at the clock.
            return table;
        }
        let outer = |stop| self.structure.stop_of(kept[structure.way_in(stop) as usize]);
        let outer: Vec<City> = (0..structure.stops() as City).map(outer).collect();
        table.fill(&|| false, |_, from, costs| {
            costs.clear();
            costs.extend(outer.iter().map(|&to| self.leg(outer[from as usize], to)));
        });
        table
    }

    fn without_cells(
        structure: Structure,
        source: Source,
        in_task: Vec<City>,
        tolls: Vec<Cost>,
    ) -> Self {
        let stops = structure.stops();
        let way_in = |stop| in_task[structure.way_in(stop) as usize];
        let crossed = if stops > 1 { source.0(way_in(0), way_in(1)) } else { 0 };
        let (cells, giants, barred, is_listed) = (Vec::new(), Vec::new(), Cost::MAX, false);
        Self { structure, stops, cells, giants, crossed, barred, is_listed, source, in_task, tolls }
    }

    /// `read` gives the costs from a stop, with tolls.
    fn fill(&mut self, stopped: Stopped, read: impl Fn(&Self, City, &mut Vec<Cost>) + Sync) {
        if self.stops > MOST_STOPS || stopped() {
            return;
        }
        let mut cells = vec![0; self.stops * self.stops];
        let fill_row = |costs: &mut Vec<Cost>, (from, row): (usize, &mut [u32])| {
            if from % 16 == 0 && stopped() {
                return None;
            }
            read(self, from as City, costs);
            costs[from] = 0;
            let mut giant = None;
            for ((cell, &cost), to) in row.iter_mut().zip(&*costs).zip(0..) {
                *cell = fitted(cost).unwrap_or_else(|| {
                    let plain = cost - self.tolls_of(from as City, to);
                    if *giant.get_or_insert(plain) == plain { GIANT } else { ASK }
                });
            }
            Some(giant.unwrap_or(0))
        };
        let giants =
            cells.par_chunks_mut(self.stops).enumerate().map_init(Vec::new, fill_row).collect();
        if let Some(giants) = giants {
            (self.cells, self.giants) = (cells, giants);
        }
    }

    /// Fills `costs` with the task's costs from a stop to each. This table must have all its stops.
    fn ask_row(&self, from: City, costs: &mut Vec<Cost>) {
        let structure = self.structure;
        let in_task = |stop: City| structure.stop_of(self.in_task[structure.way_in(stop) as usize]);
        costs.resize(2 * self.stops, 0);
        let (ours, theirs) = costs.split_at_mut(self.stops);
        self.source.1(in_task(from), theirs);
        ours.iter_mut().zip(0..).for_each(|(cost, to)| *cost = theirs[in_task(to) as usize]);
    }

    /// Sets each city's toll, on a table that has none. All are raised alike, as far as it takes to
    /// keep every cost from being negative. If it is stopped, it sets none.
    pub(super) fn charge(&mut self, mut tolls: Vec<Cost>, stopped: Stopped) {
        let (structure, stops) = (self.structure, self.stops as City);
        let to_enter: Vec<Cost> =
            (0..stops).map(|to| tolls[structure.way_in(to) as usize]).collect();
        let least_to_enter = to_enter.iter().min();
        let least_of_row = |costs: &mut Vec<Cost>, from: City| {
            if self.is_listed {
                return Some(least_to_enter? + tolls[structure.way_out(from) as usize]);
            }
            if from.is_multiple_of(16) && stopped() {
                return None;
            }
            match self.cells_from(from) {
                // A cell that stands for a giant is at most that, which only errs on the safe side.
                Some(cells) => {
                    costs.clear();
                    costs.extend(cells.iter().map(|&cell| Cost::from(cell.min(ASK))));
                }
                None => self.ask_row(from, costs),
            }
            costs[from as usize] = Cost::from(ASK);
            let least = costs.iter().zip(&to_enter).map(|(cost, toll)| cost + toll).min()?;
            Some(least + tolls[structure.way_out(from) as usize])
        };
        let rows: Option<Vec<Cost>> =
            (0..stops).into_par_iter().map_init(Vec::new, least_of_row).collect();
        let Some(least) = rows.and_then(|rows| rows.into_iter().min()) else { return };
        let rise = (1 - least).div_euclid(2);
        let least_toll = tolls.iter().min().map_or(0, |toll| toll + rise);
        if structure.is_directed {
            // No tour that is worth anything has such an edge, so it may as well cost more.
            self.crossed += (-2 * least_toll).max(0);
        }
        self.cells.par_chunks_mut(self.stops).enumerate().for_each(|(from, row)| {
            let to_leave = tolls[structure.way_out(from as City) as usize] + 2 * rise;
            for (cell, toll) in row.iter_mut().zip(&to_enter).filter(|(cell, _)| **cell < ASK) {
                *cell = fitted(Cost::from(*cell) + to_leave + toll).unwrap_or(ASK);
            }
        });
        tolls.iter_mut().for_each(|toll| *toll += rise);
        self.tolls = tolls;
    }

    /// Where a leg's cell is, if there are cells. Only a table without any is so large that this wraps.
    #[inline(always)]
    fn index(&self, from: City, to: City) -> usize {
        (from as usize).wrapping_mul(self.stops).wrapping_add(to as usize)
    }

    fn cells_from(&self, stop: City) -> Option<&[u32]> {
        self.cells.get(self.index(stop, 0)..)?.get(..self.stops)
    }

    /// The cost of the edge between two cities.
    #[inline(always)]
    pub(super) fn edge(&self, a: City, b: City) -> Cost {
        if !self.structure.is_directed {
            return self.leg(a, b);
        }
        self.directed_edge(a, b)
    }

    fn directed_edge(&self, a: City, b: City) -> Cost {
        match self.structure.leg(a, b) {
            Some([from, to]) if from == to => 0,
            Some([from, to]) => self.leg(from, to),
            None => self.crossed + self.tolls[a as usize] + self.tolls[b as usize],
        }
    }

    /// The cost from one stop to a different one.
    #[inline(always)]
    pub(crate) fn leg(&self, from: City, to: City) -> Cost {
        match self.cells.get(self.index(from, to)) {
            Some(&cell) if cell < ASK => Cost::from(cell),
            cell => self.leg_without_cell(from, to, cell == Some(&GIANT)),
        }
    }

    #[inline(never)]
    fn leg_without_cell(&self, from: City, to: City, is_giant: bool) -> Cost {
        self.tolls_of(from, to)
            + if is_giant { self.giants[from as usize] } else { self.ask(from, to) }
    }

    #[inline]
    fn ask(&self, from: City, to: City) -> Cost {
        let [a, b] = self.structure.edge([from, to]);
        if from == to {
            0
        } else {
            self.source.0(self.in_task[a as usize], self.in_task[b as usize])
        }
    }

    #[inline]
    fn tolls_of(&self, from: City, to: City) -> Cost {
        let [a, b] = self.structure.edge([from, to]);
        self.tolls[a as usize] + self.tolls[b as usize]
    }

    /// Fills `row` with the costs from a stop to each, roughly, for work that only ranks them. Its
    /// own entry is infinite, as are those that no tour may use. The table must be a whole task's,
    /// with no tolls yet.
    pub(crate) fn read_row(&self, from: City, row: &mut Vec<f32>) {
        row.clear();
        if let Some(cells) = self.cells_from(from) {
            // As signed numbers, cells convert several at a time. The larger ones turn negative.
            row.extend(cells.iter().map(|&cell| cell as i32 as f32));
            if row.iter().fold(false, |is_any, &cost| is_any | (cost < 0.0)) {
                let wrong = row.iter_mut().zip(0..).filter(|(cost, _)| **cost < 0.0);
                wrong.for_each(|(cost, to)| *cost = self.leg(from, to) as f32);
            }
        } else {
            let mut costs = Vec::new();
            self.ask_row(from, &mut costs);
            row.extend(costs[..self.stops].iter().map(|&cost| cost as f32));
        }
        let barred = self.barred as f32;
        row.iter_mut().for_each(|cost| *cost = if *cost < barred { *cost } else { f32::INFINITY });
        row[from as usize] = f32::INFINITY;
    }
}

#[inline]
fn fitted(cost: Cost) -> Option<u32> {
    u32::try_from(cost).ok().filter(|&cell| cell < ASK)
}
