//! The best way to visit each stop, once their order is known: a shortest path through layers.
//!
//! ```text
//! stop    0     1     2     3
//! way 0   ○     ●─────●     ○
//! way 1   ●────╱○     ○╲    ○
//! way 2         ○       ╲───●
//! ```

/// Scratch space.
#[derive(Default)]
pub(crate) struct Layers {
    /// The cheapest path to each way of each layer.
    totals: Vec<f64>,
    /// The result: a way for each layer.
    pub chosen: Vec<usize>,
}

impl Layers {
    /// Chooses the cheapest path through so many layers, at least one, and returns its cost.
    /// `ways` lists those of a layer, which are at least one.
    #[inline]
    pub(crate) fn path<'a, W: Copy + 'a>(
        &mut self,
        layers: usize,
        ways: impl Fn(usize) -> &'a [W],
        cost: impl Fn(W, W) -> f64,
    ) -> f64 {
        self.totals.clear();
        self.totals.resize(ways(0).len(), 0.0);
        for layer in 1..layers {
            let (earlier, later, end) = (ways(layer - 1), ways(layer), self.totals.len());
            self.totals.resize(end + later.len(), f64::INFINITY);
            let (before, here) = self.totals[end - earlier.len()..].split_at_mut(earlier.len());
            // Which way is the best is as good as random, so this does not branch to note it.
            for (&from, &before) in earlier.iter().zip(&*before) {
                for (&to, least) in later.iter().zip(&mut *here) {
                    let total = before + cost(from, to);
                    *least = if total < *least { total } else { *least };
                }
            }
        }
        let mut end = self.totals.len() - ways(layers - 1).len();
        let (mut way, total) = least(self.totals[end..].iter().copied());
        self.chosen.clear();
        self.chosen.resize(layers, way);
        for layer in (1..layers).rev() {
            let (earlier, to) = (ways(layer - 1), ways(layer)[way]);
            end -= earlier.len();
            let totals = earlier.iter().zip(&self.totals[end..]);
            way = least(totals.map(|(&from, before)| before + cost(from, to))).0;
            self.chosen[layer - 1] = way;
        }
        total
    }

    /// As [`path`](Self::path), for a loop. That is a path for each way of the first layer, so it
    /// is exact only if they are no more than `most_tries`.
    pub(crate) fn round<'a, W: Copy + 'a>(
        &mut self,
        layers: usize,
        ways: impl Fn(usize) -> &'a [W],
        cost: impl Fn(W, W) -> f64,
        most_tries: usize,
    ) -> f64 {
        let first = ways(0);
        let tries = if first.len() <= most_tries {
            0..first.len()
        } else {
            // Far from its ends, a path twice round no longer feels where it began.
            let lead = layers.min(16);
            self.path(2 * lead + 1, |layer| ways((layers - lead + layer) % layers), &cost);
            self.chosen[lead]..self.chosen[lead] + 1
        };
        let mut best: Option<(f64, Vec<usize>)> = None;
        for way in tries {
            let pinned = |layer| if layer % layers == 0 { &first[way..=way] } else { ways(layer) };
            let total = self.path(layers + 1, pinned, &cost);
            if best.as_ref().is_none_or(|best| total < best.0) {
                best = Some((total, [&[way], &self.chosen[1..layers]].concat()));
            }
        }
        let total;
        (total, self.chosen) = best.expect("a layer has a way");
        total
    }
}

/// The index and the value of the first of the least.
#[inline(always)]
fn least(values: impl Iterator<Item = f64>) -> (usize, f64) {
    let lower = |best: (usize, f64), next: (usize, f64)| if next.1 < best.1 { next } else { best };
    values.enumerate().fold((0, f64::INFINITY), lower)
}
