//! Iterated local search: a double bridge among near cities, a descent, and a way back if the tour
//! got longer (Martin, Otto and Felten, 1991; the random walk is Applegate, Cook and Rohe's, 2003).

use std::ops::Range;

use super::LocalSearch;
use crate::random::Random;
use crate::task::{City, Stopped};
use crate::tuning::one_tour::{KICK_STEPS, KICK_TRIES, KICK_WALK, MOST_KICKS_WORTH};

impl LocalSearch<'_> {
    /// Tries up to `kicks` kicks near these cities, on a tour whose queue is empty. The tour never
    /// gets longer.
    pub(crate) fn kick(
        &mut self,
        kicks: usize,
        near: Range<City>,
        random: &mut Random,
        stopped: Stopped,
    ) {
        let share = KICK_STEPS * self.depth();
        let limit = self.steps.saturating_add(kicks.saturating_mul(share));
        for count in 0..kicks {
            if self.steps > limit || count % 8 == 0 && stopped() {
                return;
            }
            let (length, city) =
                (self.tour.length(), near.start + random.below(near.len()) as City);
            if let Some(cuts) = self.choose_cuts(city, random) {
                self.double_bridge(cuts);
                self.work_until(self.steps + MOST_KICKS_WORTH * share);
                self.forget_queue();
                if self.tour.length() > length {
                    self.undo(0);
                }
                self.journal.clear();
            }
        }
    }

    /// Four free edges near `city`, each given by its first city, in tour order.
    fn choose_cuts(&self, mut city: City, random: &mut Random) -> Option<[City; 4]> {
        let tour = &self.tour;
        let mut places = [usize::MAX; 4];
        let mut chosen = 0;
        for _ in 0..KICK_TRIES {
            let place = tour.place(city);
            let place = if tour.leg(place) >= 0 { place } else { tour.before(place) };
            if tour.leg(place) >= 0 && !places.contains(&place) {
                places[chosen] = place;
                chosen += 1;
                if chosen == places.len() {
                    places.sort_unstable();
                    return Some(places.map(|place| tour.order()[place]));
                }
            }
            for _ in 0..KICK_WALK {
                // Tour edges count as steps too, or a walk would never cross a fixed edge.
                let near = self.instance.neighbours(city);
                let choice = random.below(near.len() + 2);
                city = near
                    .get(choice)
                    .map_or_else(|| tour.beside(city, choice == near.len()), |near| near.city);
            }
        }
        None
    }

    /// Turns the stretches A B C D into A D C B, none of them reversed.
    fn double_bridge(&mut self, [a, b, c, d]: [City; 4]) {
        let [after_a, after_b, after_c, after_d] = [a, b, c, d].map(|city| self.tour.next(city));
        self.flip([a, after_a, d, after_d]);
        self.flip([a, d, after_c, c]);
        self.flip([d, c, after_b, b]);
        self.flip([c, b, after_a, after_d]);
        for city in [a, after_a, b, after_b, c, after_c, d, after_d] {
            self.wake(city);
        }
    }
}
