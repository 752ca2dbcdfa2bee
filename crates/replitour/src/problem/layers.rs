//! The best passage through each stop, once their order is known: a shortest path through layers.
//!
//! ```text
//! stop        0     1     2     3
//! passage 0   ○     ●─────●     ○
//! passage 1   ●────╱○     ○╲    ○
//! passage 2         ○       ╲───●
//! ```

/// Where a stop is entered and left: a city of a group twice, or the vertices of a stroke at which
/// the pen goes down and comes up. Vertices are numbered through all strokes.
pub(crate) type Passage = [u32; 2];

/// Scratch space.
#[derive(Default)]
pub(crate) struct Layers {
    /// The cheapest path to each passage of each layer.
    totals: Vec<f64>,
    /// The result: a passage for each layer.
    pub chosen: Vec<usize>,
}

impl Layers {
    /// Chooses the cheapest path through so many layers, at least one, and returns its cost.
    /// `passages` lists those of a layer, which are at least one.
    #[inline]
    pub(crate) fn path<'a, W: Copy + 'a>(
        &mut self,
        layers: usize,
        passages: impl Fn(usize) -> &'a [W],
        cost: impl Fn(W, W) -> f64,
    ) -> f64 {
        self.totals.clear();
        self.totals.resize(passages(0).len(), 0.0);
        for layer in 1..layers {
            let (earlier, later, end) = (passages(layer - 1), passages(layer), self.totals.len());
            self.totals.resize(end + later.len(), f64::INFINITY);
            let (before, here) = self.totals[end - earlier.len()..].split_at_mut(earlier.len());
            // Which passage is the best is as good as random, so this does not branch to note it.
            for (&from, &before) in earlier.iter().zip(&*before) {
                for (&to, least) in later.iter().zip(&mut *here) {
                    let total = before + cost(from, to);
                    *least = if total < *least { total } else { *least };
                }
            }
        }
        let mut end = self.totals.len() - passages(layers - 1).len();
        let (mut passage, total) = least(self.totals[end..].iter().copied());
        self.chosen.clear();
        self.chosen.resize(layers, passage);
        for layer in (1..layers).rev() {
            let (earlier, to) = (passages(layer - 1), passages(layer)[passage]);
            end -= earlier.len();
            let totals = earlier.iter().zip(&self.totals[end..]);
            passage = least(totals.map(|(&from, before)| before + cost(from, to))).0;
            self.chosen[layer - 1] = passage;
        }
        total
    }

    /// As [`path`](Self::path), for a loop. That is a path for each passage of the first layer, so it
    /// is exact only if they are no more than `most_tries`.
    pub(crate) fn round<'a, W: Copy + 'a>(
        &mut self,
        layers: usize,
        passages: impl Fn(usize) -> &'a [W],
        cost: impl Fn(W, W) -> f64,
        most_tries: usize,
    ) -> f64 {
        let first = passages(0);
        let tries = if first.len() <= most_tries {
            0..first.len()
        } else {
            // Far from its ends, a path twice round no longer feels where it began.
            let lead = layers.min(16);
            self.path(2 * lead + 1, |layer| passages((layers - lead + layer) % layers), &cost);
            self.chosen[lead]..self.chosen[lead] + 1
        };
        let mut best: Option<(f64, Vec<usize>)> = None;
        for passage in tries {
            let pinned = |layer| {
                if layer % layers == 0 { &first[passage..=passage] } else { passages(layer) }
            };
            let total = self.path(layers + 1, pinned, &cost);
            if best.as_ref().is_none_or(|best| total < best.0) {
                best = Some((total, [&[passage], &self.chosen[1..layers]].concat()));
            }
        }
        let total;
        (total, self.chosen) = best.expect("a layer has a passage");
        total
    }
}

/// The index and the value of the first of the least.
#[inline(always)]
fn least(values: impl Iterator<Item = f64>) -> (usize, f64) {
    let lower = |best: (usize, f64), next: (usize, f64)| if next.1 < best.1 { next } else { best };
    values.enumerate().fold((0, f64::INFINITY), lower)
}
