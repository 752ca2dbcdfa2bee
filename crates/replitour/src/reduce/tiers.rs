//! Keeps a few giant numbers from flattening the rest.
//!
//! Sorted by magnitude, the numbers fall into the ordinary ones and *tiers* of giants, with wide
//! gaps between. All that a tour can tell of such a gap is that one number above it outweighs many
//! below. So the gaps are narrowed, which leaves the integer scale enough steps for every tier.
//!
//! ```text
//!             ordinary      a tier                   another
//!   before    4   8         10¹²    10¹² + 6         10³⁰
//!   after     4   8         8,192   8,198            8,394,752
//!                   └ × 1,024 ┘           └ × 1,024 ┘
//! ```
//!
//! Here 4 is typical, and the headroom lets numbers be 3 million times that. The two gaps share
//! that room, each as a power of two. The order is kept, and so is the difference of 6 within a
//! tier.

use super::scale::power_of_two_below;

/// The least ratio across a gap, before and after it is narrowed.
const LEAST_GAP: f64 = 256.0;

/// Tiers keep the order of sums of up to this many numbers: those below a gap cannot bridge it.
pub(super) const MOST_ORDERED_TERMS: usize = LEAST_GAP as usize / 4;

/// An increasing map of magnitudes that leaves the ordinary ones as they are.
pub(super) struct Tiers {
    /// The greatest ordinary magnitude.
    ordinary: f64,
    giants: Vec<Tier>,
}

struct Tier {
    least: f64,
    width: f64,
    /// Where `least` is moved to.
    base: f64,
    /// What a difference within the tier is multiplied by.
    slope: f64,
}

impl Tiers {
    pub(super) const NONE: Self = Self { ordinary: f64::INFINITY, giants: Vec::new() };

    /// Narrows the gaps above `typical` as far as it takes to end near `typical * headroom`.
    pub(super) fn new(magnitudes: impl Iterator<Item = f64>, typical: f64, headroom: f64) -> Self {
        let bands = bands(magnitudes, typical);
        let [[_, ordinary], ref giants @ ..] = bands[..] else { return Self::NONE };
        // The room is the headroom less what the bands themselves take of it.
        let spread: f64 = giants.iter().map(|[least, greatest]| greatest / least).product();
        let room = headroom / (ordinary / typical * spread);
        let gap = power_of_two_below(room.powf(1.0 / giants.len() as f64)).max(LEAST_GAP);
        let mut top = ordinary;
        let giants: Vec<_> = giants
            .iter()
            .map(|&[least, greatest]| {
                let tier = Tier::new(least, greatest - least, least.min(top * gap));
                top = tier.lower(greatest);
                tier
            })
            .collect();
        if giants.iter().all(|tier| tier.base == tier.least) {
            return Self::NONE;
        }
        Self { ordinary, giants }
    }

    pub(super) fn is_none(&self) -> bool {
        self.giants.is_empty()
    }

    pub(super) fn ordinary(&self) -> f64 {
        self.ordinary
    }

    /// Whether each tier is one giant plus ordinary numbers, all of which survive the map.
    pub(super) fn keep_differences(&self) -> bool {
        self.giants.iter().all(|tier| tier.slope == 1.0 && tier.width <= self.ordinary)
    }

    /// Maps one of the magnitudes.
    #[inline]
    pub(super) fn lower(&self, magnitude: f64) -> f64 {
        self.tier(magnitude).map_or(magnitude, |tier| tier.lower(magnitude))
    }

    /// Moves a coordinate of a point at one of the magnitudes from the origin. The points of a tier
    /// keep their shape.
    pub(super) fn pull_in(&self, coordinate: f64, magnitude: f64) -> f64 {
        self.tier(magnitude).map_or(coordinate, |tier| coordinate / tier.least * tier.base)
    }

    #[inline]
    fn tier(&self, magnitude: f64) -> Option<&Tier> {
        if magnitude <= self.ordinary {
            return None;
        }
        self.giants.iter().rfind(|tier| tier.least <= magnitude)
    }
}

impl Tier {
    /// A wide tier shrinks in proportion. In a narrow one, a sum with fewer giants must stay the
    /// smaller, whatever their differences. So those shrink only as far as that takes.
    fn new(least: f64, width: f64, base: f64) -> Self {
        let slope = (base / least).max(base / width / MOST_ORDERED_TERMS as f64).min(1.0);
        Self { least, width, base, slope }
    }

    #[inline]
    fn lower(&self, magnitude: f64) -> f64 {
        self.base + (magnitude - self.least) * self.slope
    }
}

/// The least and greatest magnitude of each run between gaps. The first run holds `typical`.
fn bands(magnitudes: impl Iterator<Item = f64>, typical: f64) -> Vec<[f64; 2]> {
    // No gap lies within one power of two, so the numbers need no sorting.
    let mut by_exponent = vec![[f64::INFINITY, 0.0]; 1 << 11];
    for magnitude in magnitudes {
        let [least, greatest] = &mut by_exponent[(magnitude.to_bits() >> 52) as usize];
        (*least, *greatest) = (magnitude.min(*least), magnitude.max(*greatest));
    }
    let mut bands: Vec<[f64; 2]> = Vec::new();
    for [least, greatest] in by_exponent.into_iter().filter(|[least, _]| least.is_finite()) {
        match bands.last_mut() {
            Some([_, top]) if *top < typical || least < *top * LEAST_GAP => *top = greatest,
            _ => bands.push([least, greatest]),
        }
    }
    bands
}

/// At most a few hundred evenly spaced items: enough to tell what is typical.
pub(super) fn sample<T>(items: impl ExactSizeIterator<Item = T>) -> impl Iterator<Item = T> {
    let step = items.len().div_ceil(255);
    items.step_by(step)
}

/// The lower median, unless there are no values.
pub(crate) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_picture_is_true() {
        let before = [4.0, 8.0, 1e12, 1e12 + 6.0, 1e30];
        let tiers = Tiers::new(before.into_iter(), 4.0, 3e6);
        assert_eq!(before.map(|one| tiers.lower(one)), [4.0, 8.0, 8192.0, 8198.0, 8_394_752.0]);
        assert!(tiers.keep_differences());
    }
}
