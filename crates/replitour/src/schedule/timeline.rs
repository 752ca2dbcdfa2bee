//! An order of stops that is being changed, and what its beginnings and its endings amount to.
//!
//! A *head* sums up the stops up to a place, and a *tail* those from a place on. Joining the two
//! around a stop prices a change in constant time (Savelsbergh, 1992). For that, a late traveller
//! is put back to the closing time and pays for the difference (Vidal and others, 2013).
//!
//! ```text
//!   first ── … ── a ── x ── b ── … ── last
//!   └─── head ────┘         └─── tail ───┘
//! ```
//!
//! Say that the head leaves `a` at 30, and the tail is on time if it reaches `b` by 60. Then `x`,
//! which opens at 40 and takes 5, is priced without a look at any other stop:
//!
//! ```text
//!    a ──── 8 ────▶ x ───────────── 20 ──────▶ b
//!   leave 30        arrive 38, wait until 40,  arrive 65: 5 late
//!                   leave 45
//! ```
//!
//! Heads and tails are worked out only when they are asked for, so a change costs as much as its
//! distance from the last one.

use super::StopNumber;
use super::guide::Guide;
use super::model::{Window, later, sooner};

/// The place of a stop that is taken out.
pub(super) const OUT: StopNumber = StopNumber::MAX;

/// What a unit of lateness and of the finish cost, in units of length.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    pub late: f64,
    pub finish: f64,
}

/// When the last of some stops is left, and their lateness.
#[derive(Clone, Copy, Default)]
pub(super) struct Head {
    pub time: f64,
    pub late: f64,
}

#[derive(Clone, Copy, Default)]
struct Tail {
    /// Arriving after this adds lateness.
    latest: f64,
    late: f64,
    /// They end this long after the arrival, but not before `earliest_finish`.
    duration: f64,
    earliest_finish: f64,
}

pub(super) struct Timeline<'a> {
    pub guide: &'a Guide<'a>,
    windows: &'a [Window],
    pub stops: Vec<StopNumber>,
    pub places: Vec<StopNumber>,
    /// The price of the edge from each place to the next.
    pub legs: Vec<f64>,
    pub weights: Weights,
    /// Whether a delay is carried on to later stops, as it truly is. A change then takes as long to
    /// price as its delay lasts.
    pub carries: bool,
    heads: Vec<Head>,
    /// From the last place backwards, so that they stay put when a stop is added before them.
    tails: Vec<Tail>,
    /// The small steps taken so far.
    pub work: usize,
}

impl<'a> Timeline<'a> {
    pub(super) fn new(
        guide: &'a Guide<'a>,
        stops: &[StopNumber],
        weights: Weights,
        carries: bool,
    ) -> Self {
        let (schedule, windows) = (guide.schedule, &guide.schedule.windows[..]);
        let (time, end) = (schedule.beginning, &windows[schedule.last()]);
        let earliest_finish = end.opens + end.stay;
        let mut timeline = Self {
            guide,
            windows,
            stops: stops.to_vec(),
            places: vec![OUT; schedule.stops()],
            legs: vec![0.0; stops.len() - 1],
            weights,
            carries,
            heads: vec![Head { time: windows[0].leave(time), late: windows[0].lateness(time) }],
            tails: vec![Tail { latest: end.due, late: 0.0, duration: end.stay, earliest_finish }],
            work: 0,
        };
        timeline.places[0] = 0;
        timeline.places[schedule.last()] = stops.len() as StopNumber - 1;
        timeline.changed(1, stops.len() - 1);
        timeline
    }

    #[inline]
    pub(super) fn stop(&self, place: usize) -> usize {
        self.stops[place] as usize
    }

    #[inline]
    pub(super) fn place(&self, stop: usize) -> usize {
        self.places[stop] as usize
    }

    /// Takes note that the stops from `first` and before `end` are new there.
    pub(super) fn changed(&mut self, first: usize, end: usize) {
        for place in first..=end {
            self.places[self.stops[place] as usize] = place as StopNumber;
            self.legs[place - 1] = self.guide.prices.at(self.stop(place - 1), self.stop(place));
        }
        self.forget(first, end);
    }

    fn forget(&mut self, first: usize, end: usize) {
        self.heads.truncate(first);
        self.tails.truncate(self.stops.len() - end);
    }

    /// Changes to another order of all the stops.
    pub(super) fn assume(&mut self, stops: &[StopNumber]) {
        let differs = |(a, b): (&StopNumber, &StopNumber)| a != b;
        let Some(first) = self.stops.iter().zip(stops).position(differs) else { return };
        let end = 1 + self.stops.iter().zip(stops).rposition(differs).unwrap_or(first);
        self.stops[first..end].copy_from_slice(&stops[first..end]);
        self.changed(first, end);
    }

    /// Takes out the stops at these places, which are in order.
    pub(super) fn remove(&mut self, places: &[StopNumber]) {
        let (Some(&first), Some(&last)) = (places.first(), places.last()) else { return };
        let (first, count) = (first as usize, self.stops.len());
        let mut kept = first;
        for (index, &place) in places.iter().enumerate() {
            self.places[self.stops[place as usize] as usize] = OUT;
            let (start, end) =
                (place as usize + 1, places.get(index + 1).map_or(count, |&next| next as usize));
            self.stops.copy_within(start..end, kept);
            self.legs.copy_within(start..end.min(count - 1), kept);
            if start < end {
                self.legs[kept - 1] = self.guide.prices.at(self.stop(kept - 1), self.stop(kept));
            }
            kept += end - start;
        }
        self.stops.truncate(kept);
        self.legs.truncate(kept - 1);
        for (place, &stop) in self.stops.iter().enumerate().skip(first) {
            self.places[stop as usize] = place as StopNumber;
        }
        self.forget(first, last as usize + 1 - places.len());
    }

    /// Puts a stop in after the one at `place`.
    pub(super) fn insert(&mut self, stop: usize, place: usize) {
        self.stops.insert(place + 1, stop as StopNumber);
        self.legs.insert(place, 0.0);
        // A place that is out wraps round, and so is not counted.
        let first = place as StopNumber + 1;
        self.places.iter_mut().for_each(|at| *at += StopNumber::from(at.wrapping_add(1) > first));
        self.changed(place + 1, place + 2);
        self.work += 20 + self.stops.len() / 12;
    }

    /// The time from one stop to another. A missing edge takes none, as it is fined instead.
    #[inline]
    pub(super) fn travel(&self, from: usize, to: usize) -> f64 {
        self.time_of(self.guide.prices.at(from, to), from, to)
    }

    /// As `travel`, for an edge of this price.
    #[inline]
    pub(super) fn time_of(&self, price: f64, from: usize, to: usize) -> f64 {
        if price < 0.0 {
            self.guide.schedule.travel.at(from, to)
        } else if price < self.guide.fine {
            price
        } else {
            0.0
        }
    }

    /// The head after travelling on to a stop.
    #[inline]
    pub(super) fn extend(&self, head: Head, travel: f64, stop: usize) -> Head {
        let (window, time) = (&self.windows[stop], head.time + travel);
        let late = head.late + later(time - window.due, 0.0);
        Head {
            time: window.leave(if self.carries { time } else { sooner(time, window.due) }),
            late,
        }
    }

    /// The time from the stop at a place to the next.
    #[inline]
    fn leg_time(&self, place: usize) -> f64 {
        self.time_of(self.legs[place], self.stop(place), self.stop(place + 1))
    }

    #[inline]
    pub(super) fn head(&mut self, place: usize) -> Head {
        if place >= self.heads.len() {
            self.grow_heads(place, f64::INFINITY);
        }
        self.heads[place]
    }

    /// Works out heads as far as a place, or the first that is left after `time`.
    fn grow_heads(&mut self, last: usize, time: f64) {
        let mut head = self.heads[self.heads.len() - 1];
        while self.heads.len() <= last && head.time <= time {
            let next = self.heads.len();
            head = self.extend(head, self.leg_time(next - 1), self.stop(next));
            self.heads.push(head);
            self.work += 4;
        }
    }

    #[inline]
    fn tail(&mut self, place: usize) -> Tail {
        let index = self.stops.len() - 1 - place;
        if index >= self.tails.len() {
            self.grow_tails(place, f64::NEG_INFINITY);
        }
        self.tails[index]
    }

    /// Works out tails back to a place, or the first that must be reached before `time`.
    fn grow_tails(&mut self, first: usize, time: f64) {
        let mut tail = self.tails[self.tails.len() - 1];
        for place in (first..self.stops.len() - self.tails.len()).rev() {
            if tail.latest < time {
                break;
            }
            let window = &self.windows[self.stop(place)];
            let step = window.stay + self.leg_time(place);
            let (latest, duration) = (sooner(tail.latest - step, window.due), tail.duration + step);
            tail = Tail {
                latest: later(latest, window.opens),
                late: tail.late + later(window.opens - latest, 0.0),
                duration,
                earliest_finish: later(tail.earliest_finish, window.opens + duration),
            };
            self.tails.push(tail);
            self.work += 4;
        }
    }

    /// Of the places from `first` to `last`, those after which a stop could be on time, and one more
    /// on each side.
    pub(super) fn timely(&mut self, stop: usize, [first, last]: [usize; 2]) -> [usize; 2] {
        let Window { opens, due, stay, .. } = self.windows[stop];
        self.grow_heads(last, due);
        self.grow_tails(first + 1, opens + stay);
        let closed = self.heads.partition_point(|head| head.time <= due);
        let open = self.tails.partition_point(|tail| tail.latest >= opens + stay);
        let open = self.stops.len().saturating_sub(open + 2);
        [open.min(closed).clamp(first, last), open.max(closed).clamp(first, last)]
    }

    /// The lateness and the finish of a head that reaches the tail at `place` after `travel`. Once
    /// they are known to weigh more than `limit`, they may be understated.
    #[inline]
    pub(super) fn join(&mut self, head: Head, travel: f64, place: usize, limit: f64) -> Head {
        if self.carries {
            return self.follow(self.extend(head, travel, self.stop(place)), place, limit);
        }
        let (tail, time) = (self.tail(place), head.time + travel);
        Head {
            late: head.late + tail.late + later(time - tail.latest, 0.0),
            time: later(time + tail.duration, tail.earliest_finish),
        }
    }

    /// Follows a head from `place` until it is back in step with the present order.
    fn follow(&mut self, mut head: Head, mut place: usize, limit: f64) -> Head {
        let whole = self.head(self.stops.len() - 1);
        loop {
            let present = self.heads[place];
            let in_step = Head { late: whole.late + (head.late - present.late), ..whole };
            if head.time == present.time || head.time > present.time && self.weigh(in_step) > limit
            {
                return in_step;
            }
            if place == self.stops.len() - 1 {
                return head;
            }
            head = self.extend(head, self.leg_time(place), self.stop(place + 1));
            (place, self.work) = (place + 1, self.work + 4);
        }
    }

    /// The lateness and the finish of the present order.
    pub(super) fn whole(&mut self) -> Head {
        if !self.guide.schedule.is_timed {
            return self.heads[0];
        }
        let place = self.heads.len().min(self.stops.len() - 1);
        self.join(self.heads[place - 1], self.leg_time(place - 1), place, f64::INFINITY)
    }

    #[inline]
    pub(super) fn weigh(&self, whole: Head) -> f64 {
        self.weights.late * whole.late + self.weights.finish * (whole.time - self.heads[0].time)
    }

    /// The sum of the prices.
    pub(super) fn price(&self) -> f64 {
        let (fours, rest) = self.legs.as_chunks::<4>();
        let add =
            |sums: [f64; 4], four: &[f64; 4]| std::array::from_fn(|lane| sums[lane] + four[lane]);
        fours.iter().fold([0.0; 4], add).iter().chain(rest).sum()
    }
}
