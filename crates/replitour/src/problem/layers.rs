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
    /// The cheapest path to each way of the layer before, and of this one.
    before: Vec<f64>,
    here: Vec<f64>,
    /// For each way of each layer but the first, the way before it on that path.
    trail: Vec<u32>,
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
        self.trail.clear();
        self.here.clear();
        self.here.resize(ways(0).len(), 0.0);
        for layer in 1..layers {
            std::mem::swap(&mut self.before, &mut self.here);
            self.here.clear();
            let earlier = ways(layer - 1);
            for &way in ways(layer) {
                let totals = earlier.iter().zip(&self.before);
                let (from, total) = least(totals.map(|(&from, before)| before + cost(from, way)));
                self.here.push(total);
                self.trail.push(from as u32);
            }
        }
        let (mut way, total) = least(self.here.iter().copied());
        self.chosen.clear();
        self.chosen.resize(layers, way);
        let mut end = self.trail.len();
        for layer in (1..layers).rev() {
            end -= ways(layer).len();
            way = self.trail[end + way] as usize;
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
pub(crate) fn least(values: impl Iterator<Item = f64>) -> (usize, f64) {
    let lower = |best: (usize, f64), next: (usize, f64)| if next.1 < best.1 { next } else { best };
    values.enumerate().fold((0, f64::INFINITY), lower)
}
