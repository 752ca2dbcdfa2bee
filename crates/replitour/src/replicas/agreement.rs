//! How many replicas hold each edge, and the entropy of those counts.

use super::Replica;
use crate::task::City;

/// An edge that a replica gained or lost.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub edge: [City; 2],
    pub is_gained: bool,
}

/// The edge counts `c` of an ensemble of `R` replicas. Its entropy is `S = -Σ c ln(c / R)`.
pub(crate) struct Agreement {
    /// For each city, its edges to cities of higher number, with their counts.
    counts: Vec<Vec<(City, u32)>>,
    /// `(c + 1) ln(c + 1) - c ln c`. As the counts have a constant sum, this is the entropy lost
    /// when a count rises from `c`.
    rise: Vec<f32>,
}

impl Agreement {
    pub(crate) fn new(replicas: &[Replica]) -> Self {
        let weight = |count: usize| count as f64 * (count.max(1) as f64).ln();
        let mut agreement = Self {
            counts: vec![Vec::new(); replicas[0].links().len()],
            rise: (0..=replicas.len())
                .map(|count| (weight(count + 1) - weight(count)) as f32)
                .collect(),
        };
        for replica in replicas {
            for (links, city) in replica.links().iter().zip(0..) {
                for &other in links.iter().filter(|&&other| other > city) {
                    agreement.record(Change { edge: [city, other], is_gained: true });
                }
            }
        }
        agreement
    }

    #[inline]
    pub(crate) fn count(&self, [a, b]: [City; 2]) -> usize {
        let other = a.max(b);
        self.counts[a.min(b) as usize]
            .iter()
            .find(|entry| entry.0 == other)
            .map_or(0, |entry| entry.1 as usize)
    }

    /// The entropy lost by a change. Over a move, it is positive if the replicas grow more alike.
    #[inline]
    pub(super) fn entropy_lost(&self, change: Change) -> f32 {
        let count = self.count(change.edge);
        if change.is_gained { self.rise[count] } else { -self.rise[count.saturating_sub(1)] }
    }

    pub(super) fn record(&mut self, Change { edge: [a, b], is_gained }: Change) {
        let (edges, other) = (&mut self.counts[a.min(b) as usize], a.max(b));
        match edges.iter().position(|entry| entry.0 == other) {
            None => edges.push((other, 1)),
            Some(index) if is_gained => edges[index].1 += 1,
            Some(index) if edges[index].1 > 1 => edges[index].1 -= 1,
            Some(index) => drop(edges.swap_remove(index)),
        }
    }
}
