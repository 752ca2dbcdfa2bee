//! Keeps a few copies of the replicas while a search runs.

use std::time::Duration;

use replitour::Problem;

const MOST_KEPT: usize = 48;
const MOST_SHOWN: usize = 8;
/// The most cities in all the copies together, which bounds their memory.
const MOST_CITIES: usize = 4_000_000;
/// Replicas whose mean length rose by this share are taken for a fresh ensemble.
const FRESH_START: f64 = 0.005;

/// Copies of some replicas from rounds spread evenly over a run, for [`Details`](crate::Details).
///
/// Copies are taken ever more rarely, so their number grows with the logarithm of the rounds.
#[derive(Clone, Debug, Default)]
pub struct Snapshots {
    kept: Vec<Snapshot>,
    rounds: u64,
    /// One round in two to this power is copied.
    thinnings: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    pub(crate) elapsed: Duration,
    pub(crate) tours: Vec<Vec<usize>>,
}

impl Snapshots {
    /// How many replicas a copy holds at most.
    pub const REPLICAS: usize = 10;

    /// Call this after each round, with the time on the clock of [`Details::trace`](crate::Details).
    /// `copy` gives up to so many replicas.
    pub fn offer(&mut self, elapsed: Duration, copy: impl FnOnce(usize) -> Vec<Vec<usize>>) {
        let is_due = self.rounds.is_multiple_of(1 << self.thinnings);
        self.rounds += 1;
        let tours = if is_due { copy(Self::REPLICAS) } else { Vec::new() };
        if tours.len() < 2 {
            return;
        }
        let most = (MOST_CITIES / (Self::REPLICAS * tours[0].len())).clamp(4, MOST_KEPT);
        self.kept.push(Snapshot { elapsed, tours });
        if self.kept.len() > most {
            self.kept = std::mem::take(&mut self.kept).into_iter().step_by(2).collect();
            self.thinnings += 1;
        }
    }

    /// A few snapshots of the ensemble that was watched longest. A run anneals several in turn,
    /// and only within one does the backbone grow.
    pub(crate) fn story(&self, problem: &Problem) -> Vec<&Snapshot> {
        let mean = |snapshot: &Snapshot| {
            let lengths = snapshot.tours.iter().filter_map(|tour| problem.measure(tour).ok());
            lengths.sum::<f64>() / snapshot.tours.len() as f64
        };
        let measured: Vec<_> = self.kept.iter().map(|kept| (mean(kept), kept)).collect();
        let ensembles = measured.chunk_by(|a, b| b.0 - a.0 <= FRESH_START * a.0.abs());
        let longest = ensembles.max_by_key(|ensemble| ensemble.len()).unwrap_or_default();
        let shown = longest.len().min(MOST_SHOWN);
        (0..shown).map(|step| longest[step * (longest.len() - 1) / (shown - 1).max(1)].1).collect()
    }
}
