//! The order that replicas agree on, and new orders that keep it, and so keep every precedence.
//!
//! Elsewhere, a *backbone* is the edges that all replicas hold. Here it is the pairs of stops that
//! all visit in the same order, however far apart. In `a b c` and `b a c`, those are `a` before `c`
//! and `b` before `c`.

use super::StopNumber;
use super::guide::Guide;
use super::model::Itinerary;
use super::precedence::Precedence;
use super::programme::{Limit, Programme};
use super::sets::{Sets, toggle};
use crate::task::Stopped;

/// An itinerary that visits two stops in the same order wherever all of `orders` do, and may beat
/// `best`. At most `width` beginnings of each size are tried.
pub(super) fn recombine(
    guide: &Guide,
    orders: &[&[StopNumber]],
    best: &Itinerary,
    width: usize,
    stopped: Stopped,
) -> Option<Itinerary> {
    let programme = Programme {
        schedule: guide.schedule,
        precedence: &agreed(orders),
        allows_late: best.score.late > 0.0,
        to_beat: Some((best.score, &guide.tolls)),
        limit: Limit::KeepBest(width),
    };
    programme.run(stopped).ok().flatten()
}

/// The precedences that every order keeps, leaving out the two ends.
fn agreed(orders: &[&[StopNumber]]) -> Precedence {
    let count = orders[0].len();
    let mut earlier = Sets::new(count, count);
    for (index, order) in orders.iter().enumerate() {
        let mut visited = Sets::new(1, count);
        for &stop in &order[1..count - 1] {
            for (word, seen) in earlier.get_mut(stop as usize).iter_mut().zip(visited.get(0)) {
                *word = if index == 0 { *seen } else { *word & seen };
            }
            toggle(visited.get_mut(0), stop as usize);
        }
    }
    Precedence::new(earlier, orders[0].to_vec())
}

/// The stops by their average place, as in the paper's coupling.
pub(super) fn average(orders: &[&[StopNumber]]) -> Vec<StopNumber> {
    let mut sums = vec![0; orders[0].len()];
    for order in orders {
        order.iter().enumerate().for_each(|(place, &stop)| sums[stop as usize] += place);
    }
    let mut stops = orders[0].to_vec();
    stops.sort_by_key(|&stop| sums[stop as usize]);
    stops
}

/// An order that follows `host`, but between the two `places` takes the stops that are left as
/// `guest` has them.
pub(super) fn blend(
    host: &[StopNumber],
    guest: &[StopNumber],
    places: [usize; 2],
) -> Vec<StopNumber> {
    let (mut stops, mut is_taken) = (Vec::with_capacity(host.len()), vec![false; host.len()]);
    for (order, end) in [(host, places[0]), (guest, places[1]), (host, host.len())] {
        let left =
            order.iter().filter(|&&stop| !std::mem::replace(&mut is_taken[stop as usize], true));
        stops.extend(left.take(end - stops.len()));
    }
    stops
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_every_order_keeps_is_agreed() {
        let orders: [&[StopNumber]; 3] =
            [&[0, 1, 2, 3, 4, 5], &[0, 2, 1, 3, 4, 5], &[0, 2, 1, 4, 3, 5]];
        let before: [&[StopNumber]; 6] = [&[], &[], &[], &[2, 1], &[2, 1], &[]];
        assert_eq!(agreed(&orders).before, before);
        assert_eq!(average(&orders), [0, 2, 1, 3, 4, 5]);
    }

    #[test]
    fn a_blend_follows_the_guest_between_its_places() {
        let (host, guest) = ([0, 1, 2, 3, 4, 5, 6], [0, 5, 1, 4, 3, 2, 6]);
        assert_eq!(blend(&host, &guest, [2, 4]), [0, 1, 5, 4, 2, 3, 6]);
        assert_eq!(blend(&host, &guest, [3, 3]), host);
        assert_eq!(blend(&host, &guest, [0, 7]), guest);
    }
}
