//! Seeded random streams whose values do not depend on a library's sampling methods.

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// One stream. Work that runs in parallel takes a [`fork`](Self::fork) each, drawn in a fixed
/// order, so that results do not depend on the number of threads.
#[derive(Clone)]
pub(crate) struct Random(Pcg64Mcg);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    /// A new stream, independent of this one.
    pub(crate) fn fork(&mut self) -> Self {
        Self::new(self.0.next_u64())
    }

    /// A number in `0..bound`.
    #[inline]
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
