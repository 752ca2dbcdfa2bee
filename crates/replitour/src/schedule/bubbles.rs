//! Where two orders part, visit the same stops, and meet again, either stretch will do for both. No
//! precedence can break: each stretch keeps those within it, and the rest see the same stops.
//!
//! ```text
//!            ┌─ b ── c ── d ─┐
//!   … ── a ──┤               ├── e ── …
//!            └─ d ── b ── c ─┘
//! ```
//!
//! Elsewhere, a *bubble* is any connected part where replicas differ, which a tour may enter several
//! times. Here it is one such stretch, since time runs one way through it.

use super::StopNumber;
use super::descent::{is_timely, net};
use super::timeline::Timeline;

/// Takes each bubble's stretch from the `other` order if it is the better. Returns whether any was.
pub(super) fn take_better(line: &mut Timeline, other: &[StopNumber]) -> bool {
    let mut has_changed = false;
    for start in (0..other.len() - 1).rev() {
        let first = line.place(other[start] as usize);
        let Some(stretch) = bubble(line, first, &other[start..]) else { continue };
        let (end, prices) = (first + stretch.len() - 1, &line.guide.prices);
        let added = stretch.windows(2).map(|leg| prices.at(leg[0] as usize, leg[1] as usize)).sum();
        let (gain, inner) = (net(&line.legs[first..end], added), &stretch[1..stretch.len() - 1]);
        let places = Vec::from_iter(inner.iter().map(|&stop| line.place(stop as usize)));
        if is_timely(line, first, places.into_iter(), end, gain) {
            line.stops[first + 1..end].copy_from_slice(inner);
            line.changed(first + 1, end);
            has_changed = true;
        }
    }
    has_changed
}

/// The shortest beginning of `other` that has the stops from `first` on in another order, and ends
/// as they do.
fn bubble<'a>(line: &Timeline, first: usize, other: &'a [StopNumber]) -> Option<&'a [StopNumber]> {
    let mut furthest = 0;
    for (step, &stop) in other.iter().enumerate().skip(1) {
        let ahead = line.place(stop as usize).checked_sub(first)?;
        furthest = furthest.max(ahead);
        if ahead == step && furthest == step {
            return (step > 1).then(|| &other[..=step]);
        }
    }
    None
}
