//! The integers in which a proof adds, and the way there from the user's numbers and back.

/// A cost, a dual value or a bound, in the units of a [`UnitScale`].
pub(super) type Units = i128;

/// More than any tour costs, and far from overflow.
pub(super) const ENDLESS: Units = 1 << 120;

/// A magnitude of the size that a scale is made for has this many bits.
const SIZE_BITS: i32 = 72;

/// Greater costs are lowered to this. One such edge outweighs any tour of the scale's size.
const GREATEST_BITS: i32 = 92;
pub(super) const GREATEST: Units = 1 << GREATEST_BITS;

/// A finite float as a whole number, and how far that is shifted up from 2⁻¹⁰⁷⁴.
#[inline]
pub(super) fn binary(value: f64) -> (i128, i32) {
    let (exponent, fraction) = (value.to_bits() >> 52 & 0x7ff, value.to_bits() & ((1 << 52) - 1));
    let digits = (fraction | u64::from(exponent > 0) << 52) as i64;
    ((if value < 0.0 { -digits } else { digits }).into(), exponent.max(1) as i32 - 1)
}

/// A multiplication by a power of two, which rounds nothing but the last bits.
#[derive(Clone, Copy)]
pub(super) struct UnitScale {
    bits: i32,
}

impl UnitScale {
    /// The scale for sums of about this magnitude, and no cost below minus that.
    pub(super) fn of_size(size: f64) -> Self {
        let size = if size == 0.0 { 1.0 } else { size.min(f64::MAX) };
        Self { bits: SIZE_BITS - size.log2().ceil() as i32 }
    }

    /// Rounds down, so that what bounds the units bounds the costs.
    #[inline]
    pub(super) fn floor(self, cost: f64) -> Units {
        let (digits, place) = binary(cost);
        let (digits, shift) = (digits.unsigned_abs() as u64, place - 1074 + self.bits);
        let signed = |magnitude: Units| if cost < 0.0 { -magnitude } else { magnitude };
        if digits == 0 {
            0
        } else if shift < 0 {
            signed(digits.into()) >> (-shift).min(127)
        } else if digits.ilog2() as i32 + shift < GREATEST_BITS {
            signed(Units::from(digits) << shift)
        } else {
            signed(GREATEST)
        }
    }

    pub(super) fn ceil(self, cost: f64) -> Units {
        -self.floor(-cost)
    }

    /// A number of the user's that is no greater than so many units.
    pub(super) fn restore(self, units: Units) -> f64 {
        // In two halves, since the whole factor may not be a float.
        let halves = [self.bits / 2, self.bits - self.bits / 2].map(|bits| 0.5f64.powi(bits));
        let nearest = (units as f64 * halves[0] * halves[1]).min(f64::MAX);
        if self.ceil(nearest) <= units { nearest } else { nearest.next_down() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn costs_are_rounded_down_and_whole_ones_not_at_all() {
        let scale = UnitScale::of_size(1024.0);
        assert_eq!([3.0, -0.5, 0.0].map(|cost| scale.floor(cost)), [3 << 62, -1 << 61, 0]);
        assert_eq!([1e-300, -1e-300, 1e300].map(|cost| scale.floor(cost)), [0, -1, GREATEST]);
        assert_eq!(scale.ceil(1e-300), 1);
    }

    #[test]
    fn a_bound_comes_back_no_greater_at_any_magnitude() {
        for size in [5e-324, 1e-310, 1e-20, 0.1, 7.0, 1e17, 1e308] {
            let scale = UnitScale::of_size(size);
            for cost in [size, -size] {
                assert_eq!(scale.restore(scale.floor(cost)), cost);
                assert_eq!(scale.restore(scale.floor(cost) - 1), cost.next_down());
            }
        }
    }
}
