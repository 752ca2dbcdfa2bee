//! Cuts as rows of the linear programme.
//!
//! A row need not be its cut as it stands. Each node has two edges, so any multiple of that equation
//! can be taken from it. These *shifts* are chosen to leave few entries.

use std::sync::Arc;

use smallvec::SmallVec;

use super::cut::{Cut, Demand};
use super::lp::Line;
use super::model::ModelEdge;
use super::units::Units;
use crate::task::City;

/// No row's sum is this far above its least.
const OUT_OF_REACH: f64 = 1e6;

#[derive(Clone)]
pub(super) struct Row {
    form: Arc<(Cut, Vec<(City, i32)>)>,
    pub demand: Demand,
    /// The price that the programme's dual value is counted from.
    pub base: Units,
    /// For how many solves it has been loose.
    pub idle: u8,
}

impl Row {
    pub(super) fn cut(&self) -> &Cut {
        &self.form.0
    }

    pub(super) fn shifts(&self) -> &[(City, i32)] {
        &self.form.1
    }

    /// The bounds of its sum under a demand.
    pub(super) fn bounds(&self, demand: Demand) -> [f64; 2] {
        let shifted: i32 = self.shifts().iter().map(|shift| 2 * shift.1).sum();
        let least = f64::from(demand.least(self.cut()) - shifted);
        [least, if demand == Demand::Tight { least } else { least + OUT_OF_REACH }]
    }
}

/// Writes rows over some edges, which are their columns.
pub(super) struct Writer {
    edges: Vec<[City; 2]>,
    /// The columns at each node.
    at: Vec<SmallVec<[u32; 12]>>,
    run_of: Vec<u32>,
    /// The row that is being written, and the columns where it may not be 0.
    entries: Vec<i32>,
    touched: Vec<u32>,
}

impl Writer {
    pub(super) fn new(nodes: usize, edges: &[ModelEdge]) -> Self {
        let (edges, mut at) =
            (Vec::from_iter(edges.iter().map(|edge| edge.ends)), vec![SmallVec::new(); nodes]);
        for (ends, column) in edges.iter().zip(0..) {
            ends.iter().for_each(|&node| at[node as usize].push(column));
        }
        let entries = vec![0; edges.len()];
        Self { edges, at, run_of: vec![0; nodes], entries, touched: Vec::new() }
    }

    /// The row of a new cut.
    pub(super) fn write(&mut self, cut: Cut) -> (Row, Line) {
        self.count(&cut);
        let (mut shifts, mut next) = (Vec::new(), 0);
        // Each shift leaves fewer entries, so this ends.
        while let Some(&column) = self.touched.get(next) {
            next += 1;
            for node in self.edges[column as usize] {
                let entry = self.entries[column as usize];
                let gain = |&other: &u32| match self.entries[other as usize] {
                    0 => -1,
                    value => i32::from(value == entry),
                };
                if entry != 0 && self.at[node as usize].iter().map(gain).sum::<i32>() > 0 {
                    self.shift(node, entry);
                    shifts.push((node, entry));
                }
            }
        }
        let row = Row { form: Arc::new((cut, shifts)), demand: Demand::Valid, base: 0, idle: 0 };
        let line = Line { entries: self.finish(), bounds: row.bounds(row.demand), cost: 0.0 };
        (row, line)
    }

    /// The entries of a row that was written over other edges.
    pub(super) fn extend(&mut self, row: &Row) -> Vec<(u32, f32)> {
        self.count(row.cut());
        row.shifts().iter().for_each(|&(node, shift)| self.shift(node, shift));
        self.finish()
    }

    fn count(&mut self, cut: &Cut) {
        cut.count_each(self.edges.iter().copied(), &mut self.run_of, |column, count| {
            self.entries[column] = count;
            self.touched.push(column as u32);
        });
    }

    fn shift(&mut self, node: City, shift: i32) {
        for &column in &self.at[node as usize] {
            self.entries[column as usize] -= shift;
            self.touched.push(column);
        }
    }

    fn finish(&mut self) -> Vec<(u32, f32)> {
        let take =
            |column: u32| (column, std::mem::take(&mut self.entries[column as usize]) as f32);
        self.touched.drain(..).map(take).filter(|entry| entry.1 != 0.0).collect()
    }
}
