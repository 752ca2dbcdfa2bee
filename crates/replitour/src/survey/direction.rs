//! How much it costs to travel a stretch backwards.
//!
//! A cost for leaving or entering a stop, such as a service time, makes a matrix asymmetric, yet
//! every tour pays it in either direction. So what counts is the difference around a loop.

use super::rows::Shortlists;
use crate::network::Table;
use crate::task::{City, Cost, Stopped, median_cost};
use crate::tuning::survey::{HEIGHT_SWEEPS, MOST_SKEW, SKEW_NEIGHBOURS, SKEW_SAMPLE};

/// Whether small triangles cost about the same both ways round, beside how much near stops differ
/// in their distance.
pub(super) fn matters_little(table: &Table, stops: usize, stopped: Stopped) -> bool {
    let skew_at = |a: City| {
        let others = (0..stops as City).filter(|&b| b != a);
        let mut near: Vec<(Cost, City)> =
            others.map(|b| (table.leg(a, b) + table.leg(b, a), b)).collect();
        near.select_nth_unstable(SKEW_NEIGHBOURS - 1);
        near[..SKEW_NEIGHBOURS].sort_unstable();
        let spread = (near[SKEW_NEIGHBOURS - 1].0 - near[0].0).max(1) as f64 / 2.0;
        let triangle = |pair: &[(Cost, City)]| {
            let (b, c) = (pair[0].1, pair[1].1);
            let skew = skew(table, a, b) + skew(table, b, c) + skew(table, c, a);
            (skew.abs() as f64 / spread).min(1.0)
        };
        near[..SKEW_NEIGHBOURS].windows(2).map(triangle).sum::<f64>() / (SKEW_NEIGHBOURS - 1) as f64
    };
    if stops <= SKEW_NEIGHBOURS {
        return false;
    }
    let sample = (0..stops as City).step_by(stops.div_ceil(SKEW_SAMPLE)).take_while(|_| !stopped());
    let skews: Vec<f64> = sample.map(skew_at).collect();
    skews.iter().sum::<f64>() < MOST_SKEW * skews.len() as f64
}

/// How much dearer the way back is.
fn skew(table: &Table, from: City, to: City) -> Cost {
    if from == to { 0 } else { table.leg(to, from) - table.leg(from, to) }
}

/// A *height* for each stop, such that costs are nearly symmetric once leaving a stop costs its
/// height and entering earns it. This first guess compares each stop with a few fixed ones.
pub(super) fn heights(table: &Table, stops: usize) -> Vec<f32> {
    let marks: Vec<City> = (0..stops as City).step_by(stops.div_ceil(SKEW_NEIGHBOURS)).collect();
    let height = |stop: City| {
        let via = |&mark: &City| skew(table, stop, mark) + skew(table, mark, marks[0]);
        let mut skews: Vec<Cost> = marks.iter().map(via).collect();
        median_cost(&mut skews) as f32 / 2.0
    };
    (0..stops as City).map(height).collect()
}

/// Improves the heights for the first few edges of each list, or flattens them if they do no good.
/// Each in turn moves as far as it makes its edges more symmetric in sum.
pub(super) fn level(table: &Table, lists: &Shortlists, heights: &mut [f32]) {
    // For each stop, its neighbours, and how far above each it would best lie.
    let mut steps: Shortlists = vec![Vec::new(); lists.len()];
    let [mut if_flat, mut as_is] = [0.0; 2];
    for (list, from) in lists.iter().zip(0..) {
        for &(to, cost) in list.iter().take(SKEW_NEIGHBOURS) {
            let step = skew(table, from, to) as f32 / 2.0;
            steps[from as usize].push((to, step));
            steps[to as usize].push((from, -step));
            // The cap is for edges that are missing one way.
            let misfit = |rise: f32| f64::from((step - rise).abs().min(cost));
            if_flat += misfit(0.0);
            as_is += misfit(heights[from as usize] - heights[to as usize]);
        }
    }
    if if_flat <= as_is {
        return heights.fill(0.0);
    }
    let mut wishes = Vec::new();
    for _ in 0..HEIGHT_SWEEPS {
        for (stop, list) in steps.iter().enumerate().filter(|(_, list)| !list.is_empty()) {
            wishes.clear();
            wishes.extend(list.iter().map(|&(other, step)| heights[other as usize] + step));
            wishes.sort_unstable_by(f32::total_cmp);
            heights[stop] =
                heights[stop].clamp(wishes[(list.len() - 1) / 2], wishes[list.len() / 2]);
        }
    }
}
