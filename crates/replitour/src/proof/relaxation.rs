//! The linear programme of one branch: some of the edges as columns, and some cuts as rows.
//!
//! Its first rows say that each node has two edges. Its costs are not the edges' own, but what is left
//! of them under exact *base* prices, divided by a *unit*. The base is 0 until floats are too coarse
//! to go on. Then [`rebase`](Relaxation::rebase) magnifies what is left (after Gleixner, Steffy and
//! Wolter, INFORMS Journal on Computing 28(3), 2016).

use smallvec::SmallVec;

use super::cut::{Cut, Demand, Violated};
use super::ledger::{MOST_PRICE, Prices};
use super::lp::{Line, Lp, keep};
use super::model::ModelEdge;
use super::row::{Row, Writer};
use super::separation::Point;
use super::tuning::{self, MOST_COST, PERTURBATION};
use super::units::Units;
use crate::random::scramble;
use crate::structure::Structure;

/// What the largest dual value of a ray is scaled to.
pub(super) const RAY_LENGTH: f64 = (1u64 << 60) as f64;

#[derive(Clone)]
pub(super) struct Relaxation<L> {
    pub lp: L,
    pub columns: Vec<ModelEdge>,
    /// The rows after those of the nodes.
    pub rows: Vec<Row>,
    node_bases: Vec<Units>,
    /// What a cost of 1 in the programme stands for.
    pub unit: f64,
}

impl<L: Lp> Relaxation<L> {
    pub(super) fn new(nodes: usize, unit: Units, edges: Vec<ModelEdge>) -> Self {
        let mut lp = L::default();
        lp.add_rows(&vec![Line { entries: Vec::new(), bounds: [2.0; 2], cost: 0.0 }; nodes]);
        let (columns, rows, node_bases) = (Vec::new(), Vec::new(), vec![0; nodes]);
        let mut relaxation = Self { lp, columns, rows, node_bases, unit: unit as f64 };
        relaxation.add_edges(edges);
        relaxation
    }

    pub(super) fn nodes(&self) -> usize {
        self.node_bases.len()
    }

    pub(super) fn add_edges(&mut self, edges: Vec<ModelEdge>) {
        if !edges.is_empty() {
            self.lp.add_columns(&self.columns_of(&edges));
            self.columns.extend(edges);
        }
    }

    fn columns_of(&self, edges: &[ModelEdge]) -> Vec<Line> {
        let of_nodes = |edge: &ModelEdge| {
            let bases = edge.ends.map(|node| self.node_bases[node as usize]);
            (edge.cost - bases[0] - bases[1], Vec::from(edge.ends.map(|node| (node, 1.0))))
        };
        let mut columns = Vec::from_iter(edges.iter().map(of_nodes));
        let mut writer = Writer::new(self.nodes(), edges);
        for (row, number) in self.rows.iter().zip(self.nodes() as u32..) {
            for (column, entry) in writer.extend(row) {
                let (cost, entries) = &mut columns[column as usize];
                *cost -= row.base * entry as Units;
                entries.push((number, entry));
            }
        }
        let line = |(edge, (cost, entries)): (&ModelEdge, (Units, _))| {
            // Ties would make the simplex method stall.
            let noise = scramble(u64::from(edge.ends[0]) << 32 | u64::from(edge.ends[1]));
            let noise = PERTURBATION * noise as f64 / u64::MAX as f64;
            let bounds = [f64::from(edge.is_fixed), 1.0];
            Line { entries, bounds, cost: self.guide(cost) + noise }
        };
        edges.iter().zip(columns).map(line).collect()
    }

    fn guide(&self, cost: Units) -> f64 {
        (cost as f64 / self.unit).clamp(-MOST_COST, MOST_COST)
    }

    /// Adds all subtour cuts, and those others that are furthest from the point and unlike each other.
    pub(super) fn add_best_cuts(&mut self, cuts: Vec<Violated>) {
        if cuts.is_empty() {
            return;
        }
        let mut writer = Writer::new(self.nodes(), &self.columns);
        let weigh = |Violated { cut, violation }| {
            let (row, line) = writer.write(cut);
            let norm = line.entries.iter().map(|entry| entry.1 * entry.1).sum::<f32>().sqrt();
            (violation as f32 / norm, norm, row, line)
        };
        let mut weighed = Vec::from_iter(cuts.into_iter().map(weigh));
        weighed.sort_by(|a, b| b.0.total_cmp(&a.0));
        // For each column, the chosen rows that have it, scaled to length 1.
        let mut chosen_at = vec![SmallVec::<[(usize, f32); 4]>::new(); self.columns.len()];
        let (mut lines, mut overlaps) = (Vec::new(), Vec::new());
        for (_, norm, row, line) in weighed {
            overlaps.clear();
            overlaps.resize(lines.len(), 0.0);
            for &(column, entry) in &line.entries {
                for &(other, share) in &chosen_at[column as usize] {
                    overlaps[other] += entry * share;
                }
            }
            let is_new = overlaps.iter().all(|&sum: &f32| sum <= tuning::MOST_LIKENESS * norm);
            if row.cut().least() == 2 || (is_new && lines.len() < tuning::most_cuts(self.nodes())) {
                for &(column, entry) in &line.entries {
                    chosen_at[column as usize].push((lines.len(), entry / norm));
                }
                self.rows.push(row);
                lines.push(line);
            }
        }
        self.lp.add_rows(&lines);
    }

    /// Adds all these cuts, and gives their places among `rows`.
    pub(super) fn add_cuts(&mut self, cuts: Vec<Cut>) -> std::ops::Range<usize> {
        let (mut writer, first) = (Writer::new(self.nodes(), &self.columns), self.rows.len());
        let (rows, lines): (Vec<_>, Vec<_>) = cuts.into_iter().map(|cut| writer.write(cut)).unzip();
        self.rows.extend(rows);
        self.lp.add_rows(&lines);
        first..self.rows.len()
    }

    pub(super) fn demand(&mut self, row: usize, demand: Demand) {
        self.rows[row].demand = demand;
        self.lp.bound_row(self.nodes() + row, self.rows[row].bounds(demand));
    }

    pub(super) fn fix(&mut self, column: usize) {
        self.columns[column].is_fixed = true;
        self.lp.bound_column(column, [1.0; 2]);
    }

    /// Keeps only the marked columns, and drops the cuts that have been loose for over `patience`
    /// calls.
    pub(super) fn prune(&mut self, columns: &[bool], patience: u8) {
        let mut rows = vec![true; self.nodes()];
        for row in &mut self.rows {
            let is_spare = row.demand == Demand::Valid && row.base == 0;
            row.idle = if is_spare && self.lp.is_loose(rows.len()) { row.idle + 1 } else { 0 };
            rows.push(row.idle <= patience);
        }
        if columns.iter().chain(&rows).any(|is_kept| !is_kept) {
            self.lp.retain(columns, &rows);
            keep(&mut self.columns, columns);
            keep(&mut self.rows, &rows[self.node_bases.len()..]);
        }
    }

    /// The programme's solution.
    pub(super) fn point(&self, structure: Structure) -> Point {
        let values = self.columns.iter().zip(self.lp.values());
        Point::new(structure, values.map(|(edge, &value)| (edge.ends, value)))
    }

    /// The programme's dual values as exact numbers, one for each of its rows.
    pub(super) fn duals(&self, is_ray: bool) -> Vec<Units> {
        let duals = self.lp.duals();
        let exact = |dual: f64| (dual as Units).clamp(-MOST_PRICE, MOST_PRICE);
        if is_ray {
            let longest = duals.iter().fold(0.0, |most, dual| dual.abs().max(most));
            return duals.iter().map(|dual| exact(dual / longest * RAY_LENGTH)).collect();
        }
        let bases = self.node_bases.iter().chain(self.rows.iter().map(|row| &row.base));
        let mut duals =
            Vec::from_iter(bases.zip(duals).map(|(base, y)| base + exact(y * self.unit)));
        for (row, dual) in self.rows.iter().zip(&mut duals[self.nodes()..]) {
            // Dust would cost time in every sum, and keep the row from being dropped.
            if row.demand != Demand::Tight && (*dual as f64) < tuning::DUST * self.unit {
                *dual = 0;
            }
        }
        duals
    }

    /// The prices of nodes and cuts that amount to these duals of shifted rows.
    pub(super) fn prices(&self, duals: &[Units], is_ray: bool) -> Prices<'_> {
        let (of_nodes, of_rows) = duals.split_at(self.nodes());
        let (mut nodes, mut cuts) = (of_nodes.to_vec(), Vec::new());
        for (row, &price) in self.rows.iter().zip(of_rows).filter(|(_, price)| **price != 0) {
            for &(node, shift) in row.shifts() {
                nodes[node as usize] -= price * Units::from(shift);
            }
            cuts.push((row.cut(), row.demand, price));
        }
        Prices { nodes, cuts, counts_costs: !is_ray }
    }

    /// Counts the programme's costs from its present duals, in a finer unit.
    pub(super) fn rebase(&mut self, unit: Units) {
        let mut duals = self.duals(false);
        let of_rows = duals.split_off(self.nodes());
        self.rows.iter_mut().zip(of_rows).for_each(|(row, dual)| row.base = dual);
        (self.node_bases, self.unit) = (duals, unit as f64);
        let columns = Vec::from_iter(self.columns_of(&self.columns).iter().map(|line| line.cost));
        let mut rows = vec![0.0; self.nodes()];
        let cost = |row: &Row| if row.demand == Demand::Tight { 0.0 } else { self.guide(row.base) };
        rows.extend(self.rows.iter().map(cost));
        self.lp.set_costs(&columns, &rows);
    }

    /// About how much memory it holds, if it shares none.
    pub(super) fn bytes(&self) -> usize {
        let of_row = |row: &Row| 128 + size_of_val(row.cut().runs()) + size_of_val(row.shifts());
        let lists = size_of_val(&self.columns[..]) + size_of_val(&self.node_bases[..]);
        self.lp.bytes() + lists + self.rows.iter().map(of_row).sum::<usize>()
    }
}
