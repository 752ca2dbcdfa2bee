//! The base solver: one itinerary under simulated annealing.

use super::descent::Descent;
use super::guide::{Guide, HEAVIEST};
use super::model::Itinerary;
use super::rebuild::Rebuilder;
use super::timeline::{Head, OUT, Timeline, Weights};
use super::tuning::{FIRST_WEIGHT, LIGHTEST, WEIGHT_STEP};
use super::{StopNumber, bubbles};
use crate::ablation::is_without;
use crate::random::Random;
use crate::task::Stopped;

pub(super) struct ItineraryReplica<'a> {
    line: Timeline<'a>,
    /// The order that a step falls back on, with its price and its times.
    kept: Vec<StopNumber>,
    price: f64,
    times: Head,
    pub best: Itinerary,
    best_price: f64,
    rebuilder: Rebuilder,
    descent: Descent,
    random: Random,
    /// Each stop's successor in `kept`.
    successors: Vec<StopNumber>,
}

impl<'a> ItineraryReplica<'a> {
    /// Starts from the stops that are `given` in order, and puts the others in one by one.
    pub(super) fn new(
        guide: &'a Guide<'a>,
        given: Option<&[StopNumber]>,
        carries: bool,
        mut random: Random,
    ) -> Self {
        let schedule = guide.schedule;
        let weights = Weights {
            late: FIRST_WEIGHT,
            finish: if schedule.minimises_finish { 1.0 } else { 0.0 },
        };
        let ends = [0, schedule.last() as StopNumber];
        let mut line = Timeline::new(guide, given.unwrap_or(&ends), weights, carries);
        let mut rebuilder = Rebuilder::default();
        let mut missing =
            Vec::from_iter((1..schedule.last()).filter(|&stop| line.places[stop] == OUT));
        random.shuffle(&mut missing);
        missing.into_iter().for_each(|stop| rebuilder.put_back(&mut line, stop, &mut random));
        let mut replica = Self {
            kept: Vec::new(),
            price: 0.0,
            times: Head::default(),
            best: schedule.itinerary(line.stops.clone()),
            best_price: f64::INFINITY,
            rebuilder,
            descent: Descent::new(schedule.stops()),
            random,
            successors: vec![0; schedule.stops()],
            line,
        };
        replica.line.stops.iter().for_each(|&stop| replica.descent.wake(stop));
        replica.descent.run(&mut replica.line);
        replica.settle();
        replica
    }

    pub(super) fn order(&self) -> &[StopNumber] {
        &self.kept
    }

    /// What the search makes of its order, with lateness weighed as the `judge` does.
    pub(super) fn energy(&self, judge: &Self) -> f64 {
        self.price + judge.line.weigh(self.times)
    }

    /// Goes on from another order.
    pub(super) fn adopt(&mut self, order: &[StopNumber]) {
        self.line.assume(order);
        self.settle();
    }

    /// Takes the stretches that are better in another order.
    pub(super) fn trade(&mut self, other: &[StopNumber]) {
        if !is_without("bubbles") && bubbles::take_better(&mut self.line, other) {
            self.settle();
        }
    }

    /// Sets what a unit of the finish weighs if it is minimised, and of lateness if that is.
    pub(super) fn insist(&mut self, weight: f64) {
        self.line.weights.finish =
            if self.line.guide.schedule.minimises_finish { weight } else { 0.0 };
        if self.line.carries {
            self.line.weights.late = (weight * (weight + self.line.weights.finish)).min(HEAVIEST);
        }
    }

    fn settle(&mut self) {
        let (price, times) = (self.line.price(), self.line.whole());
        self.note(price, times);
        self.keep(price, times);
    }

    /// Does so much work, while the temperature falls from one value to the other.
    pub(super) fn anneal(&mut self, work: usize, [hot, cold]: [f64; 2], stopped: Stopped) {
        const PARTS: usize = 4;
        self.line.work = 0;
        let mut steps = 0;
        for part in 1..=PARTS {
            let temperature =
                hot * (cold / hot).powf(part as f64 / PARTS as f64) * self.line.guide.unit;
            while self.line.work < work / PARTS * part && (steps % 16 > 0 || !stopped()) {
                self.step(temperature);
                self.line.work += 100 + self.kept.len();
                steps += 1;
            }
        }
        crate::work::count(self.line.work);
    }

    /// Ruins a part of the order, mends it, and keeps the result or not.
    fn step(&mut self, temperature: f64) {
        let (line, random) = (&mut self.line, &mut self.random);
        let place = 1 + random.below(line.stops.len() - 2);
        self.rebuilder.ruin(line, place, random);
        self.rebuilder.recreate(line, random);
        let before =
            self.rebuilder.taken.iter().map(|&stop| line.stops[line.place(stop as usize) - 1]);
        for stop in before.chain(self.rebuilder.taken.iter().chain(&self.rebuilder.gaps).copied()) {
            if self.successors[stop as usize] != line.stops[line.place(stop as usize) + 1] {
                self.descent.wake(stop);
            }
        }
        self.descent.run(line);
        let (price, times) = (line.price(), line.whole());
        let rise = price + line.weigh(times) - self.price - line.weigh(self.times);
        self.note(price, times);
        let chance = (1 + self.random.below(1 << 30)) as f64 / f64::from(1 << 30);
        if rise <= 0.0 || rise < -temperature * chance.ln() {
            self.keep(price, times);
        } else {
            self.line.assume(&self.kept);
        }
        if !self.line.carries {
            let weights = &mut self.line.weights;
            let factor = if self.times.late > 0.0 { 1.0 + WEIGHT_STEP } else { 1.0 - WEIGHT_STEP };
            weights.late = (weights.late * factor).clamp(LIGHTEST, HEAVIEST);
        }
    }

    fn keep(&mut self, price: f64, times: Head) {
        (self.price, self.times) = (price, times);
        if self.kept != self.line.stops {
            self.kept.clone_from(&self.line.stops);
            self.kept.windows(2).for_each(|pair| self.successors[pair[0] as usize] = pair[1]);
        }
    }

    /// Keeps the present order as the best, if it is. Only one that may be is scored in full.
    fn note(&mut self, price: f64, times: Head) {
        let best = self.best.score;
        let may_end_sooner = self.line.guide.schedule.minimises_finish && times.time <= best.finish;
        let may_gain = best.late > 0.0 || price < self.best_price || may_end_sooner;
        if best.faults > 0 || times.late <= best.late && may_gain {
            let score = self.line.guide.schedule.score(&self.line.stops);
            if score <= best {
                self.best.stops.clone_from(&self.line.stops);
                (self.best.score, self.best_price) = (score, price);
            }
        }
    }
}
