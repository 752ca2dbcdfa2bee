//! The nearest cities that a search has met so far.

use crate::task::City;
use crate::tuning::one_tour::{NEAREST_AROUND, NEAREST_IN_QUADRANT};

/// Those around one centre in `D` dimensions, in all and in each of the `2^D` quadrants.
pub(super) struct Surroundings<const D: usize> {
    pub all: Nearest<NEAREST_AROUND>,
    pub quadrants: [Nearest<NEAREST_IN_QUADRANT>; 8],
}

impl<const D: usize> Surroundings<D> {
    pub(super) const EMPTY: Self = Self { all: Nearest::EMPTY, quadrants: [Nearest::EMPTY; 8] };

    /// Space has eight quadrants, with one city in each.
    pub(super) const IN_QUADRANT: usize = if D == 2 { NEAREST_IN_QUADRANT } else { 1 };

    /// The squared distance that a city must beat to be kept, in all or in one quadrant.
    #[inline(always)]
    pub(super) fn radius(&self, quadrant: Option<usize>) -> f64 {
        let last = quadrant.map_or(self.all.0[NEAREST_AROUND - 1], |index| {
            self.quadrants[index].0[Self::IN_QUADRANT - 1]
        });
        f64::from_bits(last & !CITY_BITS)
    }

    /// The cities kept, in all or in one quadrant, nearest first.
    pub(super) fn cities(&self, quadrant: Option<usize>) -> impl Iterator<Item = City> {
        let keys =
            quadrant.map_or(&self.all.0[..], |index| &self.quadrants[index].0[..Self::IN_QUADRANT]);
        keys.iter().filter(|&&key| key < NO_CITY).map(|&key| key as City)
    }
}

/// A key is a squared distance to six digits, with the city in place of its low bits.
const CITY_BITS: u64 = City::MAX as u64;
const NO_CITY: u64 = f64::INFINITY.to_bits();

/// The keys of a few cities, nearest first.
#[derive(Clone, Copy)]
pub(super) struct Nearest<const COUNT: usize>([u64; COUNT]);

impl<const COUNT: usize> Nearest<COUNT> {
    const EMPTY: Self = Self([NO_CITY; COUNT]);

    /// Whether a city gets in is as good as random, so this does not branch.
    #[inline(always)]
    pub(super) fn offer(&mut self, squared_distance: f64, city: City) {
        let mut key = squared_distance.to_bits() & !CITY_BITS | u64::from(city);
        for kept in &mut self.0 {
            (*kept, key) = (key.min(*kept), key.max(*kept));
        }
    }
}
