//! Settles a tiny problem whatever the magnitudes of its costs, by the dynamic programme of Bellman,
//! Held and Karp in sums that round nothing.
//!
//! The search's exact solver and the branches both add integers of one scale. A cost of −10³⁰⁰ that
//! the best tour does not use leaves them no digits for the others.

use std::collections::BTreeMap;

use super::model::Model;
use crate::search::exact::MOST_PIECES;
use crate::task::City;

/// A sum of floats, in digits of 64 bits from that of 2⁻¹⁰⁷⁴ up. The highest comes first, and is the
/// only one with a sign, so sums compare as their digits do.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct ExactSum([i128; 34]);

impl ExactSum {
    const ZERO: Self = Self([0; 34]);

    fn plus(mut self, cost: f64) -> Self {
        let (digits, place) = super::units::binary(cost);
        let mut carry = digits << (place % 64);
        for digit in self.0[1..].iter_mut().rev().skip(place as usize / 64) {
            let total = *digit + carry;
            (*digit, carry) = (total & i128::from(u64::MAX), total >> 64);
        }
        self.0[0] += carry;
        self
    }
}

/// A *piece* is a chain of fixed edges, and the hub of a path may be one more.
pub(super) fn is_few(model: &Model) -> bool {
    model.nodes() <= u64::BITS as usize && model.piece_starts().count() <= MOST_PIECES + 1
}

/// The nodes of a shortest tour, if there is a tour. The model [`is_few`].
pub(super) fn shortest(model: &Model) -> Option<Vec<City>> {
    let (nodes, home) = (model.nodes() as City, model.piece_starts().next().unwrap_or(0));
    let cost = |a: City, b: City| model.cost(a.min(b), a.max(b));
    // For each set of nodes and the last of them, the shortest path from home.
    let mut paths = BTreeMap::from([((1u64 << home, home), (ExactSum::ZERO, vec![home]))]);
    for _ in 1..nodes {
        for ((set, last), (sum, path)) in std::mem::take(&mut paths) {
            let left = || (0..nodes).filter(|node| set >> node & 1 == 0);
            let due = left().find(|&node| model.must_join(last.min(node), last.max(node)));
            for next in left().filter(|&node| due.is_none_or(|due| due == node)) {
                let Some(sum) = cost(last, next).map(|cost| sum.clone().plus(cost)) else {
                    continue;
                };
                let key = (set | 1 << next, next);
                if paths.get(&key).is_none_or(|held| sum < held.0) {
                    paths.insert(key, (sum, [&path[..], &[next]].concat()));
                }
            }
        }
    }
    let close = |((_, last), (sum, path)): ((u64, City), (ExactSum, _))| {
        Some((sum.plus(cost(last, home)?), path))
    };
    paths.into_iter().filter_map(close).min().map(|(_, tour)| tour)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_keep_the_least_float_beside_the_greatest() {
        let sum = |costs: &[f64]| costs.iter().fold(ExactSum::ZERO, |sum, &cost| sum.plus(cost));
        assert!(sum(&[f64::MAX, 5e-324, f64::MIN]) == sum(&[5e-324]));
        assert!(sum(&[0.75, -2.0]) == sum(&[-1.25]));
        let rising: [&[f64]; 5] =
            [&[f64::MIN; 9], &[-1e300, -0.1], &[-1e300], &[0.1, 0.2, -0.3], &[f64::MAX; 9]];
        assert!(rising.map(sum).is_sorted_by(|a, b| a < b));
    }
}
