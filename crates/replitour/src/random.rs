//! Seeded random streams whose values do not depend on a library's sampling methods.

use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// 2⁶⁴ over the golden ratio. Its multiples spread evenly, so it makes a cheap hash.
pub(crate) const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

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

    /// A number below `u64::MAX`, the same whatever the width of `usize`.
    pub(crate) fn word(&mut self) -> u64 {
        self.0.next_u64().saturating_sub(1)
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}

/// A number that looks random, and is always the same for the same `key` (Steele, Lea and Flood's
/// SplitMix64).
#[inline]
pub(crate) fn scramble(key: u64) -> u64 {
    let stir = |bits: u64, shift: u32, factor: u64| (bits ^ bits >> shift).wrapping_mul(factor);
    let bits = stir(key.wrapping_add(GOLDEN), 30, 0xbf58_476d_1ce4_e5b9);
    stir(stir(bits, 27, 0x94d0_49bb_1331_11eb), 31, 1)
}
