//! A tour in two levels, whose flips take O(√n) time (Fredman, Johnson, McGeoch and Ostheimer,
//! 1995).
//!
//! The cities lie in one array, cut into segments. A flip within a segment reverses that part of
//! the array. A longer one cuts the segments at its ends, and reverses a list of segments.

use super::Tour;
use super::route::{FIXED, Route};
use crate::instance::Instance;
use crate::task::{City, Cost};

/// The array is laid out afresh when cuts have multiplied the segments by this.
const MOST_GROWTH: usize = 4;

#[derive(Clone, Copy, Default)]
struct Spot {
    place: u32,
    segment: u32,
}

/// The places `low..=high` of the array.
#[derive(Clone, Copy)]
struct Segment {
    low: u32,
    high: u32,
    /// Its index in the sequence.
    rank: u32,
    is_reversed: bool,
}

pub(crate) struct Segmented<'a> {
    instance: &'a Instance,
    cities: Vec<City>,
    spots: Vec<Spot>,
    segments: Vec<Segment>,
    /// The segments in the order of travel.
    sequence: Vec<u32>,
    most_segments: usize,
    length: Cost,
}

impl<'a> Segmented<'a> {
    pub(crate) fn new(instance: &'a Instance, tour: &Tour) -> Self {
        Self::laid_out(instance, tour.order().to_vec(), tour.length())
    }

    fn laid_out(instance: &'a Instance, cities: Vec<City>, length: Cost) -> Self {
        let (mut spots, mut segments) = (vec![Spot::default(); cities.len()], Vec::new());
        let mut place = 0;
        for (chunk, segment) in cities.chunks(cities.len().isqrt()).zip(0..) {
            segments.push(Segment {
                low: place,
                high: place + chunk.len() as u32 - 1,
                rank: segment,
                is_reversed: false,
            });
            for &city in chunk {
                spots[city as usize] = Spot { place, segment };
                place += 1;
            }
        }
        let (sequence, most_segments) =
            ((0..segments.len() as u32).collect(), MOST_GROWTH * segments.len());
        Self { instance, cities, spots, segments, sequence, most_segments, length }
    }

    pub(crate) fn order(&self) -> Vec<City> {
        let mut order = Vec::with_capacity(self.cities.len());
        for &segment in &self.sequence {
            let Segment { low, high, is_reversed, .. } = self.segments[segment as usize];
            let cities = self.cities[low as usize..=high as usize].iter();
            if is_reversed { order.extend(cities.rev()) } else { order.extend(cities) }
        }
        order
    }

    #[inline(always)]
    fn locate(&self, city: City) -> (u32, Segment) {
        let spot = self.spots[city as usize];
        (spot.place, self.segments[spot.segment as usize])
    }

    /// A number that grows along the tour.
    #[inline(always)]
    fn key(&self, city: City) -> u64 {
        let (place, segment) = self.locate(city);
        u64::from(segment.rank) << 32 | u64::from(if segment.is_reversed { !place } else { place })
    }

    /// Reverses the cities from `first` on to `last` if they lie in one segment.
    fn reverse_within(&mut self, first: City, last: City) -> bool {
        let [from, to] = [first, last].map(|city| self.spots[city as usize]);
        let is_within = from.segment == to.segment && self.key(first) <= self.key(last);
        if is_within {
            let places = from.place.min(to.place)..=from.place.max(to.place);
            let cities = &mut self.cities[*places.start() as usize..=*places.end() as usize];
            cities.reverse();
            cities
                .iter()
                .zip(places)
                .for_each(|(&city, place)| self.spots[city as usize].place = place);
        }
        is_within
    }

    /// Makes `city` the first of a segment. The smaller part becomes a new one.
    fn cut_before(&mut self, city: City) {
        let (place, old) = self.locate(city);
        let split = place + u32::from(old.is_reversed);
        if split == old.low || split > old.high {
            return;
        }
        let (lower, upper) = (Segment { high: split - 1, ..old }, Segment { low: split, ..old });
        let is_upper_new = old.high - split < split - old.low;
        let (kept, new) = if is_upper_new { (lower, upper) } else { (upper, lower) };
        let number = self.segments.len() as u32;
        self.segments[self.spots[city as usize].segment as usize] = kept;
        self.segments.push(new);
        for &city in &self.cities[new.low as usize..=new.high as usize] {
            self.spots[city as usize].segment = number;
        }
        let rank = old.rank + u32::from(is_upper_new != old.is_reversed);
        self.sequence.insert(rank as usize, number);
        for (&segment, rank) in self.sequence[rank as usize..].iter().zip(rank..) {
            self.segments[segment as usize].rank = rank;
        }
    }

    /// Reverses the cities from `first` up to `beyond`, or all the others.
    fn reverse_segments(&mut self, first: City, beyond: City) {
        self.cut_before(first);
        self.cut_before(beyond);
        let [from, to] = [first, beyond].map(|city| self.locate(city).1.rank);
        let sequence = &mut self.sequence[from.min(to) as usize..from.max(to) as usize];
        sequence.reverse();
        for (&segment, rank) in sequence.iter().zip(from.min(to)..) {
            let segment = &mut self.segments[segment as usize];
            (segment.rank, segment.is_reversed) = (rank, !segment.is_reversed);
        }
        if self.segments.len() > self.most_segments {
            *self = Self::laid_out(self.instance, self.order(), self.length);
        }
    }
}

impl Route for Segmented<'_> {
    fn length(&self) -> Cost {
        self.length
    }

    #[inline(always)]
    fn beside(&self, city: City, forward: bool) -> City {
        let (place, segment) = self.locate(city);
        let is_up = forward != segment.is_reversed;
        let place = if place != if is_up { segment.high } else { segment.low } {
            if is_up { place + 1 } else { place - 1 }
        } else {
            let count = self.sequence.len();
            let rank = (segment.rank as usize + if forward { 1 } else { count - 1 }) % count;
            let other = self.segments[self.sequence[rank] as usize];
            if forward != other.is_reversed { other.low } else { other.high }
        };
        self.cities[place as usize]
    }

    #[inline(always)]
    fn step(&self, city: City, forward: bool) -> (City, Cost) {
        let other = self.beside(city, forward);
        (
            other,
            if self.instance.is_fixed(city, other) {
                FIXED
            } else {
                self.instance.cost(city, other)
            },
        )
    }

    #[inline(always)]
    fn between(&self, a: City, b: City, c: City) -> bool {
        self.key(b).wrapping_sub(self.key(a)) <= self.key(c).wrapping_sub(self.key(a))
    }

    fn flip(&mut self, instance: &Instance, [a, b, c, d]: [City; 4]) {
        if b == c || a == d {
            return;
        }
        let [a, b, c, d] = if self.next(a) == b { [a, b, c, d] } else { [b, a, d, c] };
        debug_assert!(self.next(a) == b && self.next(c) == d);
        self.length +=
            instance.cost(a, c) + instance.cost(b, d) - instance.cost(a, b) - instance.cost(c, d);
        if !self.reverse_within(b, c) && !self.reverse_within(d, a) {
            self.reverse_segments(b, d);
        }
    }
}
