//! How many replicas hold each edge, and the entropy of those counts.
//!
//! Say that a replica trades an edge that it alone holds for one that three others hold. The two
//! counts go from 1 and 3 to 0 and 4, and the entropy falls by 4 ln 4 − 3 ln 3 = 2.25. The move
//! back would add as much. So the entropy guards the rare edges, which the ensemble may yet need.

use hashbrown::HashMap;

use crate::task::City;

/// The edges that a city's row has room for.
const SLOTS: usize = 8;

/// An edge that a replica gained or lost.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub edge: [City; 2],
    pub is_gained: bool,
}

/// A city's edges to cities of higher number. It is one cache line, searched by vector compares.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct CountRow {
    others: [City; SLOTS],
    /// A slot whose count is 0 is free.
    counts: [u32; SLOTS],
}

impl CountRow {
    #[inline(always)]
    fn count(&self, other: City) -> u32 {
        (0..SLOTS).fold(0, |sum, slot| {
            sum | self.counts[slot] & u32::from(self.others[slot] == other).wrapping_neg()
        })
    }
}

/// The edge counts `c` of an ensemble of `R` replicas. Its entropy is `S = -Σ c ln(c / R)`.
pub(crate) struct Agreement {
    rows: Vec<CountRow>,
    /// The edges that found their row full.
    overflow: HashMap<[City; 2], u32>,
    /// `(c + 1) ln(c + 1) - c ln c`. As the counts have a constant sum, this is the entropy lost
    /// when a count rises from `c`.
    rise: Vec<f32>,
}

impl Agreement {
    /// `replicas` gives each city's two neighbours in each.
    pub(crate) fn new(replicas: &[&[[City; 2]]]) -> Self {
        let weight = |count: usize| count as f64 * (count.max(1) as f64).ln();
        let mut agreement = Self {
            rows: vec![CountRow::default(); replicas[0].len()],
            overflow: HashMap::new(),
            rise: (0..=replicas.len())
                .map(|count| (weight(count + 1) - weight(count)) as f32)
                .collect(),
        };
        for city in 0..agreement.rows.len() as City {
            for alike in replicas.chunk_by(|a, b| a[city as usize] == b[city as usize]) {
                for other in alike[0][city as usize].into_iter().filter(|&other| other > city) {
                    *agreement.entry([city, other]) += alike.len() as u32;
                }
            }
        }
        agreement
    }

    #[inline(always)]
    pub(crate) fn count(&self, [a, b]: [City; 2]) -> usize {
        let (city, other) = (a.min(b), a.max(b));
        match self.rows[city as usize].count(other) {
            0 => self.overflow.get(&[city, other]).map_or(0, |&count| count as usize),
            count => count as usize,
        }
    }

    /// The entropy lost by a change. Over a move, it is positive if the replicas grow more alike.
    #[inline(always)]
    pub(crate) fn entropy_lost(&self, change: Change) -> f32 {
        let count = self.count(change.edge);
        if change.is_gained { self.rise[count] } else { -self.rise[count.saturating_sub(1)] }
    }

    pub(super) fn record(&mut self, Change { edge: [a, b], is_gained }: Change) {
        let count = self.entry([a.min(b), a.max(b)]);
        *count = if is_gained { *count + 1 } else { *count - 1 };
    }

    /// Where the count of an edge is kept, or is to be.
    fn entry(&mut self, edge @ [city, other]: [City; 2]) -> &mut u32 {
        let row = &mut self.rows[city as usize];
        let held = (0..SLOTS).find(|&slot| row.others[slot] == other);
        let free =
            || (0..SLOTS).find(|&slot| row.counts[slot] == 0 && !self.overflow.contains_key(&edge));
        match held.or_else(free) {
            Some(slot) => {
                row.others[slot] = other;
                &mut row.counts[slot]
            }
            None => self.overflow.entry(edge).or_default(),
        }
    }
}
