//! The Held–Karp lower bound: subgradient ascent on 1-trees, in the problem's own units.
//!
//! Each 1-tree spans the complete graph, in quadratic time and linear memory. Fixed edges are left
//! free and an edge costs the less of its two directions: both can only lower the bound.

use crate::Problem;

const MOST_TREES: usize = 300;

/// The most pairs of cities that an ascent looks at.
const MOST_PAIRS: usize = 1 << 30;

/// A length that no tour beats, unless `stopped` or the size rules out even one 1-tree.
pub(crate) fn held_karp(problem: &Problem, stopped: &dyn Fn() -> bool) -> Option<f64> {
    // A path is closed through one more node.
    let nodes = problem.cities() + usize::from(!problem.is_closed());
    if nodes < 3 {
        return None;
    }
    let trees = MOST_TREES.min(MOST_PAIRS / nodes * 2 / nodes);
    let mut penalties = vec![0.0; nodes];
    let (mut best, mut first_step) = (None::<f64>, None);
    for round in 0..trees {
        let Some(edges) = one_tree(problem, &penalties, stopped) else { break };
        let mut excess = vec![-2.0; nodes];
        let (mut value, mut size) = (0.0, 0.0);
        for &[a, b] in &edges {
            let cost = cost(problem, a, b);
            value += cost;
            size += cost.abs();
            excess[a] += 1.0;
            excess[b] += 1.0;
        }
        value += penalties.iter().zip(&excess).map(|(p, e)| p * e).sum::<f64>();
        // This covers the rounding of the sums, and of the comparisons that chose the tree.
        let largest = penalties.iter().fold(0.0, |most: f64, p| most.max(p.abs()));
        let count = nodes as f64;
        value -= 8.0 * f64::EPSILON * count * (size + 4.0 * count * largest);
        if !value.is_finite() {
            break;
        }
        best = Some(best.map_or(value, |best| best.max(value)));
        if excess.iter().all(|&excess| excess == 0.0) {
            break;
        }
        let decay = 0.005_f64.powf(round as f64 / trees as f64);
        let step = *first_step.get_or_insert(0.2 * size / count) * decay;
        penalties.iter_mut().zip(&excess).for_each(|(p, e)| *p += step * e);
    }
    best.map(|best| if problem.is_integral() { best.ceil() + 0.0 } else { best })
}

/// The cost between two nodes, which is infinite where no tour joins them.
fn cost(problem: &Problem, a: usize, b: usize) -> f64 {
    if a.max(b) == problem.cities() {
        return 0.0;
    }
    let way = |a, b| if problem.allows(a, b) { problem.cost(a, b) } else { f64::INFINITY };
    if problem.is_symmetric() { way(a, b) } else { way(a, b).min(way(b, a)) }
}

/// A least spanning tree of all nodes but the last (Prim), and the last node's two best edges.
fn one_tree(
    problem: &Problem,
    penalties: &[f64],
    stopped: &dyn Fn() -> bool,
) -> Option<Vec<[usize; 2]>> {
    let last = penalties.len() - 1;
    let weight = |a: usize, b: usize| cost(problem, a, b) + penalties[a] + penalties[b];
    let mut outside: Vec<_> = (1..last).map(|node| (f64::INFINITY, node, 0)).collect();
    let (mut edges, mut newest) = (Vec::new(), 0);
    while !outside.is_empty() {
        if stopped() {
            return None;
        }
        let mut nearest = (f64::INFINITY, 0);
        for (place, (least, node, parent)) in outside.iter_mut().enumerate() {
            let weight = weight(newest, *node);
            if weight < *least {
                (*least, *parent) = (weight, newest);
            }
            if *least < nearest.0 {
                nearest = (*least, place);
            }
        }
        let (_, node, parent) = outside.swap_remove(nearest.1);
        edges.push([parent, node]);
        newest = node;
    }
    let is_end =
        |node| !problem.is_closed() && [problem.start(), problem.end()].contains(&Some(node));
    let rank = |node| if is_end(node) { f64::NEG_INFINITY } else { weight(node, last) };
    let mut others: Vec<_> = (0..last).collect();
    others.select_nth_unstable_by(1, |&a, &b| rank(a).total_cmp(&rank(b)));
    edges.extend(others[..2].iter().map(|&node| [node, last]));
    Some(edges)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::{Problem, Settings, solve};

    proptest! {
        #[test]
        fn the_bound_never_exceeds_the_exact_optimum(
            costs in prop::collection::vec(-50..200, 49),
            [symmetric, real, open, start, end, fix, forbid] in any::<[bool; 7]>(),
        ) {
            let entry = |i: usize| if symmetric { i.min(i % 7 * 7 + i / 7) } else { i };
            let unit = if real { 0.37 } else { 1.0 };
            let costs = (0..49).map(|i| f64::from(costs[entry(i)]) * unit).collect();
            let mut problem = Problem::from_matrix(7, costs).unwrap();
            problem.set_open(open);
            if start { problem.set_start(0).unwrap(); }
            if end { problem.set_end(1).unwrap(); }
            if fix { problem.fix(2, 3).unwrap(); }
            if forbid { problem.forbid(4, 6).unwrap(); }
            let optimum = solve(&problem, &Settings::default()).unwrap().length;
            prop_assert!(super::held_karp(&problem, &|| false).unwrap() <= optimum);
        }
    }

    #[test]
    fn a_bound_that_meets_the_length_proves_it() {
        let points = (0..40).map(|i| [f64::from(i * i), 0.0]).collect();
        let mut problem = Problem::from_points(points, crate::Metric::Euclidean).unwrap();
        problem.set_open(true);
        let solution = solve(&problem, &Settings { bound: true, ..Settings::default() }).unwrap();
        assert_eq!((solution.stop, solution.lower_bound), (crate::Stop::Optimal, Some(1521.0)));
    }
}
