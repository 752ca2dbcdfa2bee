//! Takes a few near stops out, and puts each back where it is cheapest (ruin and recreate, with the
//! strings of Christiaens and Vanden Berghe, 2020).

use super::StopNumber;
use super::model::sooner;
use super::timeline::{OUT, Timeline};
use super::tuning::{BLINK, MOST_STRINGS, PERCENT_WITH_MATES, STRINGS_ELSEWHERE, STRINGS_ON_A_MAP};
use crate::random::Random;

/// Scratch space, and the stops that the last rebuild moved.
#[derive(Default)]
pub(super) struct Rebuilder {
    pub taken: Vec<StopNumber>,
    /// The stops that came before them.
    pub gaps: Vec<StopNumber>,
    places: Vec<StopNumber>,
    /// The stops that are out and have been met in a search for limits.
    met: Vec<StopNumber>,
}

impl Rebuilder {
    /// Takes out a string of stops around the one at `place`, and around some that are near it.
    pub(super) fn ruin(&mut self, line: &mut Timeline, place: usize, random: &mut Random) {
        let (guide, last) = (line.guide, line.stops.len() - 1);
        let (first, mut centre) = (line.stop(place), place);
        self.places.clear();
        let strings = if guide.is_like_a_map { STRINGS_ON_A_MAP } else { STRINGS_ELSEWHERE };
        let longest =
            if random.below(100) < strings.percent_long { strings.long } else { strings.short };
        for _ in 0..1 + random.below(MOST_STRINGS) {
            let length = 1 + random.below(longest);
            let start = centre.saturating_sub(random.below(length));
            self.places
                .extend((start.max(1)..last.min(start + length)).map(|place| place as StopNumber));
            let near = &[&guide.onward, &guide.inward][random.below(2)][first];
            centre = match near.len() {
                0 => 1 + random.below(last - 1),
                count => line.place(near[random.below(count)].0 as usize),
            };
        }
        // A stop that is tied to just one other can seldom move far without it.
        if random.below(100) < PERCENT_WITH_MATES {
            let precedence = &guide.schedule.precedence;
            for index in 0..self.places.len() {
                let stop = line.stop(self.places[index] as usize);
                if let ([mate], []) | ([], [mate]) =
                    (&precedence.before[stop][..], &precedence.after[stop][..])
                {
                    self.places.push(line.places[*mate as usize]);
                }
            }
        }
        self.take_out(line);
    }

    fn take_out(&mut self, line: &mut Timeline) {
        self.places.sort_unstable();
        self.places.dedup();
        self.taken.clear();
        self.taken.extend(self.places.iter().map(|&place| line.stops[place as usize]));
        self.gaps.clear();
        self.gaps.extend(self.places.iter().map(|&place| line.stops[place as usize - 1]));
        line.remove(&self.places);
    }

    /// Puts back the stops that are out, in a random order.
    pub(super) fn recreate(&mut self, line: &mut Timeline, random: &mut Random) {
        random.shuffle(&mut self.taken);
        for index in 0..self.taken.len() {
            self.put_back(line, self.taken[index] as usize, random);
        }
    }

    /// Puts a stop in, unless it is. A pair of stops that are both out go in together.
    pub(super) fn put_back(&mut self, line: &mut Timeline, stop: usize, random: &mut Random) {
        if line.places[stop] != OUT {
            return;
        }
        let precedence = &line.guide.schedule.precedence;
        let only = |list: &[StopNumber]| match *list {
            [other] if line.places[other as usize] == OUT => Some(other as usize),
            _ => None,
        };
        let leader =
            only(&precedence.before[stop]).filter(|&other| precedence.after[other].len() == 1);
        let stop = leader.unwrap_or(stop);
        let follower =
            only(&precedence.after[stop]).filter(|&other| precedence.before[other].len() == 1);
        let span = self.span(line, stop);
        if follower.is_some_and(|follower| put_pair(line, [stop, follower], span, random)) {
            return;
        }
        let place = cheapest(line, stop, span, random);
        line.insert(stop, place);
        if let Some(follower) = follower {
            let place = cheapest(line, follower, [place + 1, span[1] + 1], random);
            line.insert(follower, place);
        }
    }

    /// The first and the last place after which precedences let a stop go.
    fn span(&mut self, line: &Timeline, stop: usize) -> [usize; 2] {
        let precedence = &line.guide.schedule.precedence;
        let (mut first, mut end) = (0, line.stops.len() - 1);
        self.limits(line, &precedence.before, stop, |place| first = first.max(place));
        self.limits(line, &precedence.after, stop, |place| end = end.min(place));
        [first, end - 1]
    }

    /// Shows `meet` the places of a stop's `ties`, looking through those that are out.
    fn limits(
        &mut self,
        line: &Timeline,
        ties: &[Vec<StopNumber>],
        stop: usize,
        mut meet: impl FnMut(usize),
    ) {
        self.met.clear();
        let (mut next, mut index) = (Some(stop), 0);
        while let Some(stop) = next {
            for &other in &ties[stop] {
                match line.places[other as usize] {
                    OUT if self.met.contains(&other) => {}
                    OUT => self.met.push(other),
                    place => meet(place as usize),
                }
            }
            (next, index) = (self.met.get(index).map(|&stop| stop as usize), index + 1);
        }
    }
}

/// Puts in a stop and its follower where they add least to the length, unless that adds lateness.
fn put_pair(
    line: &mut Timeline,
    pair: [usize; 2],
    [first, last]: [usize; 2],
    random: &mut Random,
) -> bool {
    let (guide, late) = (line.guide, line.whole().late);
    let [(into, onward), (into_follower, from_follower)] =
        pair.map(|stop| (guide.prices_into().row(stop), guide.prices.row(stop)));
    let between = onward[pair[1]];
    // Going backwards: the best place for the follower so far, and the best places for both.
    let (mut ahead, mut least_ahead) = (last, f64::INFINITY);
    let (mut best, mut least) = ([last; 2], f64::INFINITY);
    let mut next = line.stop(last + 1);
    let edges = line.stops[first..=last].iter().zip(&line.legs[first..=last]);
    for (step, (&here, &leg)) in edges.enumerate().rev() {
        let (here, place, leaving) = (here as usize, first + step, from_follower[next]);
        let (together, apart) = (between + leaving, onward[next] + least_ahead);
        let added = into[here] - leg + sooner(together, apart);
        if added < least && is_seen(random) {
            (best, least) = ([place, if together < apart { place } else { ahead }], added);
        }
        let added = into_follower[here] + leaving - leg;
        if added < least_ahead && is_seen(random) {
            (ahead, least_ahead) = (place, added);
        }
        next = here;
    }
    line.work += 2 * (last - first) + 40;
    line.insert(pair[1], best[1]);
    line.insert(pair[0], best[0]);
    let is_timely = line.whole().late <= late;
    if !is_timely {
        line.remove(&pair.map(|stop| line.places[stop]));
    }
    is_timely
}

/// Now and then a place is overlooked, so that the same stops do not always go back the same way.
#[inline]
fn is_seen(random: &mut Random) -> bool {
    random.below(BLINK) > 0
}

/// The place in `span` after which a stop costs least.
fn cheapest(line: &mut Timeline, stop: usize, mut span: [usize; 2], random: &mut Random) -> usize {
    let guide = line.guide;
    let (into, onward) = (guide.prices_into().row(stop), guide.prices.row(stop));
    let is_timed = guide.schedule.is_timed;
    if is_timed && !line.carries {
        span = line.timely(stop, span);
    }
    let whole = line.whole();
    let present = line.weigh(whole);
    line.work += span[1] - span[0] + 60;
    let (mut best, mut least) = (span[0] + random.below(span[1] - span[0] + 1), f64::INFINITY);
    for place in span[0]..span[1] + 1 {
        let (here, next) = (line.stop(place), line.stop(place + 1));
        let mut added = into[here] + onward[next] - line.legs[place];
        if added >= least {
            continue;
        }
        if is_timed {
            let head = line.head(place);
            let head = line.extend(head, line.time_of(into[here], here, stop), stop);
            let (travel, limit) = (line.time_of(onward[next], stop, next), least - added + present);
            let whole = line.join(head, travel, place + 1, limit);
            added += line.weigh(whole) - present;
            line.work += 6;
        }
        if added < least && is_seen(random) {
            (best, least) = (place, added);
        }
    }
    best
}
