//! A tour that takes a new order for some of its cities without moving the others.

use crate::search::{Cut, Places, Stretch};
use crate::task::City;

/// Indexing a run takes as long as copying so many cities.
const CITIES_FOR_A_RUN: usize = 8;

/// Consecutive entries of the store, which the tour visits in one go.
#[derive(Clone, Copy)]
struct Run {
    start: u32,
    cities: u32,
    is_reversed: bool,
}

/// A closed tour, as a list of runs. A splice stores its own cities anew, and only relists the runs
/// between them. When splices have together cost as much as a copy of the tour, it becomes one run.
#[derive(Default)]
pub(super) struct Rope {
    store: Vec<City>,
    /// Where each city was last stored.
    slots: Vec<u32>,
    /// In the order of the tour, and the place at which each begins.
    runs: Vec<Run>,
    places: Vec<u32>,
    /// The start and the index of each run, in the order of the store.
    stored: Vec<[u32; 2]>,
    /// What the splices have cost, in cities.
    spent: usize,
}

impl Rope {
    pub(super) fn new(order: Vec<City>) -> Self {
        let mut slots = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&city, slot)| slots[city as usize] = slot);
        let whole = Run { start: 0, cities: order.len() as u32, is_reversed: false };
        let mut rope = Self { store: order, slots, ..Self::default() };
        rope.list(vec![whole]);
        rope
    }

    pub(super) fn order(&self) -> Vec<City> {
        let mut order = Vec::with_capacity(self.cities());
        for run in &self.runs {
            let cities = &self.store[run.start as usize..][..run.cities as usize];
            if run.is_reversed { order.extend(cities.iter().rev()) } else { order.extend(cities) }
        }
        order
    }

    /// Gives a new `order` to the cities of a `cut` of this tour as it is now.
    pub(super) fn splice(&mut self, cut: &Cut, order: &[City]) {
        let mut runs = Vec::with_capacity(self.runs.len());
        let mut inside = Run { start: self.store.len() as u32, cities: 0, is_reversed: false };
        for (city, outside) in cut.splice(order) {
            self.slots[city as usize] = self.store.len() as u32;
            self.store.push(city);
            inside.cities += 1;
            if let Some((stretch, is_reversed)) = outside {
                runs.push(inside);
                self.copy(stretch, is_reversed, &mut runs);
                (inside.start, inside.cities) = (self.store.len() as u32, 0);
            }
        }
        runs.extend(Some(inside).filter(|run| run.cities > 0));
        self.spent += order.len() + CITIES_FOR_A_RUN * runs.len();
        self.list(runs);
        if self.spent > self.cities() {
            *self = Self::new(self.order());
        }
    }

    /// Appends the runs of a stretch.
    fn copy(&self, stretch: Stretch, is_reversed: bool, runs: &mut Vec<Run>) {
        let (first, mut left) = (runs.len(), stretch.cities as u32);
        let (mut index, mut skipped) = self.run_at(stretch.start);
        while left > 0 {
            let run = self.runs[index];
            let cities = left.min(run.cities - skipped);
            let offset = if run.is_reversed { run.cities - skipped - cities } else { skipped };
            let is_reversed = run.is_reversed != is_reversed;
            runs.push(Run { start: run.start + offset, cities, is_reversed });
            left -= cities;
            (index, skipped) = (if index + 1 == self.runs.len() { 0 } else { index + 1 }, 0);
        }
        if is_reversed {
            runs[first..].reverse();
        }
    }

    fn list(&mut self, runs: Vec<Run>) {
        let begin =
            |place: &mut u32, run: &Run| Some(std::mem::replace(place, *place + run.cities));
        self.places = runs.iter().scan(0, begin).collect();
        self.stored = runs.iter().zip(0..).map(|(run, index)| [run.start, index]).collect();
        self.stored.sort_unstable_by_key(|&[start, _]| start);
        self.runs = runs;
    }

    /// The index of the run that holds a place, and how many of its cities come before that.
    fn run_at(&self, place: usize) -> (usize, u32) {
        let index = self.places.partition_point(|&first| first as usize <= place) - 1;
        (index, place as u32 - self.places[index])
    }
}

impl Run {
    /// Turns a count from its first city in the tour into one from its first in the store, or back.
    fn turn(self, offset: u32) -> u32 {
        if self.is_reversed { self.cities - 1 - offset } else { offset }
    }
}

impl Places for Rope {
    fn cities(&self) -> usize {
        self.slots.len()
    }

    fn place(&self, city: City) -> usize {
        let slot = self.slots[city as usize];
        let [start, index] = self.stored[self.stored.partition_point(|entry| entry[0] <= slot) - 1];
        (self.places[index as usize] + self.runs[index as usize].turn(slot - start)) as usize
    }

    fn at(&self, place: usize) -> City {
        let (index, offset) = self.run_at(place);
        self.store[(self.runs[index].start + self.runs[index].turn(offset)) as usize]
    }
}
