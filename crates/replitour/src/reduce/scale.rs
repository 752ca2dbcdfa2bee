//! From the user's units to the search's integers.

use crate::task::Cost;

/// A linear map of a range of costs onto the integers from 0.
///
/// Every tour has the same number of edges, so the shift changes no comparison. The factor is a
/// power of two, so nothing is rounded before the last step.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    factor: f64,
    shift: f64,
    error: f64,
}

impl Scale {
    /// The finest scale that takes no cost of the range past `budget`.
    pub(super) fn finest([least, greatest]: [f64; 2], budget: f64) -> Self {
        if least == greatest {
            return Self::unchanged(least);
        }
        // Halved, since the whole width may overflow.
        let factor = power_of_two_below((budget / 2.0) / (greatest / 2.0 - least / 2.0));
        Self { factor, shift: least * factor, error: 1.0 / factor }
    }

    /// The scale that only shifts `least` to 0, for costs that need no rounding.
    pub(super) fn unchanged(least: f64) -> Self {
        Self { factor: 1.0, shift: least, error: 0.0 }
    }

    pub(super) fn factor(self) -> f64 {
        self.factor
    }

    /// What rounding can change in the difference of two costs, in the user's units.
    pub(super) fn error(self) -> f64 {
        self.error
    }

    #[inline]
    pub(super) fn cost(self, value: f64) -> Cost {
        (value * self.factor - self.shift + 0.5) as Cost
    }
}

/// The greatest finite power of two that is at most `value`, a positive number.
pub(crate) fn power_of_two_below(value: f64) -> f64 {
    const EXPONENT_BITS: u64 = 0x7ff << 52;
    f64::from_bits(value.clamp(f64::MIN_POSITIVE, f64::MAX).to_bits() & EXPONENT_BITS)
}
