//! Local search: block swaps that keep direction, Or-moves among them, and 2-opt.
//!
//! ```text
//!   swap     … a │ b … c │ d … e │ f …    becomes    … a │ d … e │ b … c │ f …
//!   2-opt    … a │ b … c │ d …            becomes    … a │ c … b │ d …
//! ```
//!
//! A swap is found one cut at a time. Each new edge but the last leads to a near stop, whose edge in
//! is then the next to be cut, and the gain must stay above 0 on the way:
//!
//! ```text
//!   cut a→b  +9    join a→d  −2     gain 7     d is near a
//!   cut c→d  +4    join c→f  −3     gain 8     f is near c
//!   cut e→f  +5    join e→b  −6     gain 7     this closes the order
//! ```
//!
//! A move's length is priced in constant time. Only one that gains is tried against the precedences
//! and the windows of the stops that it moves; the rest of the order is a head and a tail.

use super::StopNumber;
use super::timeline::Timeline;

/// A gain must be more than this share of what is removed, or it may be rounding.
const NOISE: f64 = 1e-11;

/// The stops around which a move may gain.
pub(super) struct Descent {
    queue: Vec<StopNumber>,
    is_queued: Vec<bool>,
}

impl Descent {
    pub(super) fn new(stops: usize) -> Self {
        Self { queue: Vec::new(), is_queued: vec![false; stops] }
    }

    /// Has the edge that leaves a stop looked at.
    #[inline]
    pub(super) fn wake(&mut self, stop: StopNumber) {
        if !std::mem::replace(&mut self.is_queued[stop as usize], true) {
            self.queue.push(stop);
        }
    }

    /// Makes gaining moves until there is none, or it has made many.
    pub(super) fn run(&mut self, line: &mut Timeline) {
        let mut moves_left = 20 * line.stops.len();
        while let Some(stop) = self.queue.pop() {
            self.is_queued[stop as usize] = false;
            let place = line.place(stop as usize);
            line.work += 40;
            if moves_left > 0
                && place + 1 < line.stops.len()
                && (self.swap_from(line, place)
                    || line.guide.is_reversible && self.turn_from(line, place))
            {
                moves_left -= 1;
            }
        }
    }

    /// Seeks a swap that cuts after a place. Each new edge but the last leads to a near stop.
    fn swap_from(&mut self, line: &mut Timeline, first: usize) -> bool {
        let guide = line.guide;
        let excess = |line: &Timeline, place: usize| {
            guide.tolls.excess(line.stop(place), line.stop(place + 1), line.legs[place])
        };
        let (opened, loose) = (excess(line, first), guide.prices_into().row(line.stop(first + 1)));
        let count = line.stops.len();
        let around =
            |place: usize| if place > first { place - first } else { place + count - first };
        for &(near, added) in
            guide.onward[line.stop(first)].iter().take_while(|near| near.1 < opened)
        {
            let second = line.place(near as usize) - 1;
            if second == first {
                continue;
            }
            let gain = opened - added + excess(line, second);
            for &(near, _) in
                guide.onward[line.stop(second)].iter().take_while(|near| near.1 < gain)
            {
                let third = line.place(near as usize) - 1;
                line.work += 6;
                if third == first || around(third) <= around(second) {
                    continue;
                }
                let removed = [first, second, third].map(|place| line.legs[place]);
                let added = guide.prices.at(line.stop(first), line.stop(second + 1))
                    + guide.prices.at(line.stop(second), near as usize)
                    + loose[line.stop(third)];
                let gain = net(&removed, added);
                if gain > 0.0 {
                    let mut cuts = [first, second, third];
                    cuts.sort_unstable();
                    if self.swap(line, cuts, gain) {
                        return true;
                    }
                }
            }
        }
        false
    }

    /// Swaps the two blocks between the cuts, if they may, and times cost less than `gain`.
    fn swap(&mut self, line: &mut Timeline, [first, second, third]: [usize; 3], gain: f64) -> bool {
        let precedence = &line.guide.schedule.precedence;
        let (left, right) = (first + 1..second + 1, second + 1..third + 1);
        let is_tied = if left.len() < right.len() {
            has_tie(line, &precedence.after, left.clone().rev(), &right)
        } else {
            has_tie(line, &precedence.before, right.clone(), &left)
        };
        if is_tied || !is_timely(line, first, right.chain(left), third + 1, gain) {
            return false;
        }
        [first, second, third].into_iter().for_each(|place| self.wake(line.stops[place]));
        line.stops[first + 1..=third].rotate_left(second - first);
        line.changed(first + 1, third + 1);
        true
    }

    /// Seeks a 2-opt move that cuts after a place, and joins either stop there to a near one.
    fn turn_from(&mut self, line: &mut Timeline, cut: usize) -> bool {
        let guide = line.guide;
        let (a, b) = (line.stop(cut), line.stop(cut + 1));
        let opened = guide.tolls.excess(a, b, line.legs[cut]);
        for (list, shift) in [(&guide.onward[a], 0), (&guide.inward[b], 1)] {
            for &(near, _) in list.iter().take_while(|near| near.1 < opened) {
                let other = line.place(near as usize).wrapping_sub(shift);
                let (first, second) = (cut.min(other), cut.max(other));
                line.work += 6;
                if second >= line.legs.len() || second - first < 2 {
                    continue;
                }
                let added = guide.prices.at(line.stop(first), line.stop(second))
                    + guide.prices.at(line.stop(first + 1), line.stop(second + 1));
                let gain = net(&[line.legs[first], line.legs[second]], added);
                if gain > 0.0 && self.turn(line, [first, second], gain) {
                    return true;
                }
            }
        }
        false
    }

    /// Turns round the stops between the cuts, if they may, and that costs less than `gain`.
    fn turn(&mut self, line: &mut Timeline, [first, second]: [usize; 2], mut gain: f64) -> bool {
        let (guide, block) = (line.guide, first + 1..second + 1);
        if has_tie(line, &guide.schedule.precedence.before, block.clone(), &block) {
            return false;
        }
        let back = |place: usize| guide.prices_into().at(line.stop(place), line.stop(place + 1));
        gain += (first + 1..second).map(|place| line.legs[place] - back(place)).sum::<f64>();
        if gain <= 0.0 || !is_timely(line, first, block.clone().rev(), second + 1, gain) {
            return false;
        }
        [first, first + 1, second].into_iter().for_each(|place| self.wake(line.stops[place]));
        line.stops[block].reverse();
        line.changed(first + 1, second + 1);
        true
    }
}

/// What is gained beyond doubt by removing some edges and adding others.
#[inline]
pub(super) fn net(removed: &[f64], added: f64) -> f64 {
    removed.iter().map(|price| price - NOISE * price.abs()).sum::<f64>() - added
}

/// Whether a stop at any of the `places` has one of its `ties` within `others`.
fn has_tie(
    line: &Timeline,
    ties: &[Vec<StopNumber>],
    mut places: impl Iterator<Item = usize>,
    others: &std::ops::Range<usize>,
) -> bool {
    let is_within = |&stop: &StopNumber| others.contains(&line.place(stop as usize));
    line.guide.schedule.precedence.is_any
        && places.any(|place| ties[line.stop(place)].iter().any(is_within))
}

/// Whether visiting the stops at `places` between the places `first` and `end` costs less in time
/// than the `gain`.
pub(super) fn is_timely(
    line: &mut Timeline,
    first: usize,
    places: impl Iterator<Item = usize>,
    end: usize,
    gain: f64,
) -> bool {
    if !line.guide.schedule.is_timed {
        return gain > 0.0;
    }
    let (mut head, mut from) = (line.head(first), line.stop(first));
    let whole = line.whole();
    let limit = line.weigh(whole) + gain;
    for place in places {
        let to = line.stop(place);
        (head, from) = (line.extend(head, line.travel(from, to), to), to);
        line.work += 6;
        if line.weights.late * head.late >= limit {
            return false;
        }
    }
    let whole = line.join(head, line.travel(from, line.stop(end)), end, limit);
    line.weigh(whole) < limit
}
