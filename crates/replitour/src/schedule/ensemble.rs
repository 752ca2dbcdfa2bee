//! Replicas that cool together. Between stages they trade bubbles, and the worst give way to orders
//! that keep what the others agree on. In the end, the best such order is sought.

use super::guide::Guide;
use super::model::Itinerary;
use super::replica::ItineraryReplica;
use super::tuning::{AVERAGED, COLD, INSISTENCE, STAGES, STEPS_FOR_A_BEGINNING};
use super::{StopNumber, backbone};
use crate::ablation::is_without;
use crate::random::Random;
use crate::task::Stopped;
use crate::work;

pub(super) struct ItineraryEnsemble<'a> {
    pub guide: &'a Guide<'a>,
    pub replicas: usize,
    /// The steps that they take in all.
    pub steps: u64,
    /// The temperature at which they begin, in the guide's units.
    pub heat: f64,
    /// Whether it seeks the least lateness, rather than none.
    pub carries: bool,
    pub stopped: Stopped<'a>,
}

impl ItineraryEnsemble<'_> {
    /// The best itinerary that it reaches. The first replicas start from the `given` ones.
    pub(super) fn anneal(
        &self,
        given: &[Vec<StopNumber>],
        random: &mut Random,
        mut watch: impl FnMut(&Itinerary, &[ItineraryReplica]),
    ) -> Itinerary {
        let seeds = (0..self.replicas).map(|index| (given.get(index), random.fork()));
        let mut replicas = Vec::from_iter(
            work::share(seeds.enumerate(), |(index, (given, random))| {
                let given = given.map(|given| &given[..]);
                (index == 0 || !(self.stopped)())
                    .then(|| ItineraryReplica::new(self.guide, given, self.carries, random))
            })
            .into_iter()
            .flatten(),
        );
        let steps = self.steps.div_ceil((STAGES * self.replicas) as u64) as usize;
        for stage in 0..STAGES {
            watch(best(&replicas), &replicas);
            if (self.stopped)() {
                break;
            }
            let progress = [stage, stage + 1].map(|stage| stage as f64 / STAGES as f64);
            let temperatures =
                progress.map(|progress| self.heat * (COLD / self.heat).powf(progress));
            work::share(&mut replicas, |replica| {
                replica.insist(INSISTENCE.powf((3.0 * progress[1] - 2.0).max(0.0)));
                replica.anneal(steps, temperatures, self.stopped);
            });
            if replicas.len() > 1 && !is_without("coupling") {
                trade(&mut replicas, random);
                replace_the_worst(&mut replicas, random);
            }
        }
        let mut reached = best(&replicas).clone();
        watch(&reached, &replicas);
        if !is_without("coupling") {
            let bests = Vec::from_iter(replicas.iter().map(|replica| replica.best.clone()));
            reached = self.merge(&bests, reached);
        }
        reached
    }

    /// How many beginnings of each size a programme may hold, for a small share of this work.
    pub(super) fn width(&self) -> usize {
        (self.steps / (STEPS_FOR_A_BEGINNING * self.guide.schedule.stops()) as u64) as usize
    }

    /// The best of `best` and what can be made of it and the `others`.
    pub(super) fn merge(&self, others: &[Itinerary], best: Itinerary) -> Itinerary {
        let mut replica =
            ItineraryReplica::new(self.guide, Some(&best.stops), self.carries, Random::new(0));
        replica.insist(INSISTENCE);
        others.iter().for_each(|other| replica.trade(&other.stops));
        let best = if replica.best.score < best.score { replica.best } else { best };
        if is_without("backbone") {
            return best;
        }
        let orders = Vec::from_iter(others.iter().chain([&best]).map(|other| &other.stops[..]));
        let width = self.width().div_ceil(2);
        let found = backbone::recombine(self.guide, &orders, &best, width, self.stopped);
        found.filter(|found| found.score < best.score).unwrap_or(best)
    }
}

/// Each replica takes the bubbles that another passes through better.
fn trade(replicas: &mut [ItineraryReplica], random: &mut Random) {
    let (orders, shift) = (orders(replicas), 1 + random.below(replicas.len() - 1));
    work::share(replicas.iter_mut().enumerate(), |(index, replica)| {
        replica.trade(&orders[(index + shift) % orders.len()]);
    });
}

/// The worst quarter start afresh: from the average of all the others, from that of a few of them,
/// and from blends of two.
fn replace_the_worst(replicas: &mut [ItineraryReplica], random: &mut Random) {
    let (count, orders) = (replicas.len(), orders(replicas));
    let energies = Vec::from_iter(replicas.iter().map(|replica| replica.energy(&replicas[0])));
    let mut ranks = Vec::from_iter(0..count);
    ranks.sort_by(|&a, &b| energies[a].total_cmp(&energies[b]));
    let (better, worst) = ranks.split_at(count - (count + random.below(4)) / 4);
    let better = Vec::from_iter(better.iter().map(|&index| &orders[index][..]));
    let any = |random: &mut Random| better[random.below(better.len())];
    for (rank, &index) in worst.iter().rev().enumerate() {
        let order = match rank {
            _ if is_without("backbone") => better[rank].to_vec(),
            0 => backbone::average(&better),
            1 => backbone::average(&[(); AVERAGED].map(|()| any(random))),
            _ => {
                let mut places = [(); 2].map(|()| random.below(orders[0].len()));
                places.sort_unstable();
                backbone::blend(better[rank - 2], any(random), places)
            }
        };
        replicas[index].adopt(&order);
    }
}

fn orders(replicas: &[ItineraryReplica]) -> Vec<Vec<StopNumber>> {
    replicas.iter().map(|replica| replica.order().to_vec()).collect()
}

fn best<'a>(replicas: &'a [ItineraryReplica]) -> &'a Itinerary {
    let bests = replicas.iter().map(|replica| &replica.best);
    bests
        .reduce(|best, other| if other.score < best.score { other } else { best })
        .expect("there is one")
}
