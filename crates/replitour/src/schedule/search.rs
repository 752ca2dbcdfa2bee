//! The main loop: ensembles of growing size, and after each an attempt at a proof.

use super::ensemble::ItineraryEnsemble;
use super::guide::Guide;
use super::model::{Itinerary, Score};
use super::programme::{Limit, Programme};
use super::relaxed::{self, Relaxed};
use super::replica::ItineraryReplica;
use super::tuning::{
    BEGINNINGS_FOR_A_PROOF, ELITE, GROWTH, HOT, LARGEST, REPLICAS_FOR_A_ROOT, STEPS_FOR_A_STOP,
    WARM,
};
use super::{StopNumber, conflict};
use crate::ablation::is_without;
use crate::engine::Ladder;
use crate::memory::Bytes;
use crate::random::Random;
use crate::run::Referee;
use crate::search::exact::MOST_PIECES as MOST_EXACT;
use crate::task::{Clock, Plan, Stopped};
use crate::{Error, Problem, Stage};

/// Up to [`MOST_EXACT`] stops between the ends are solved by the programme alone, if it needs no more
/// beginnings of one size than this.
const WIDEST: usize = 200_000;

/// How a search ended.
pub(super) enum Ending {
    /// No itinerary is better than the best one reported, if one was valid.
    Proved,
    /// No itinerary is on time, for this reason.
    Conflict(Error),
    Open,
}

pub(super) struct ScheduleSearch<'a, 'r> {
    pub guide: &'a Guide<'a>,
    /// What the guide's schedule was made from.
    pub problem: &'a Problem,
    pub referee: &'a Referee<'r>,
    /// The user's tour for an order of the stops.
    pub restore: &'a (dyn Fn(&[StopNumber]) -> Vec<usize> + Sync),
    pub stopped: Stopped<'a>,
    pub allows_late: bool,
    /// Whether no itinerary is on time beyond doubt.
    pub must_be_late: bool,
    pub best: Option<Itinerary>,
}

impl<'a> ScheduleSearch<'a, '_> {
    pub(super) fn run(&mut self, plan: &Plan, given: Vec<Itinerary>) -> Ending {
        let schedule = self.guide.schedule;
        given.iter().for_each(|given| self.offer(given));
        let inner = schedule.stops() - 2;
        if inner < 2 {
            self.offer(&schedule.itinerary(schedule.precedence.order.clone()));
            return self.conflict().map_or(Ending::Proved, Ending::Conflict);
        }
        if plan.exact && inner <= MOST_EXACT && self.prove(WIDEST, &|| false) && self.has_tour() {
            return Ending::Proved;
        }
        self.referee.entered(Stage::Replicas);
        self.climb(plan, given.into_iter().map(|given| given.stops).collect())
    }

    /// Runs an ensemble of each size. The first starts from the `given` orders, and the second from
    /// the plain search's tour if that is of use.
    fn climb(&mut self, plan: &Plan, mut given: Vec<Vec<StopNumber>>) -> Ending {
        let schedule = self.guide.schedule;
        let mut ladder = Ladder::new(schedule.stops(), plan, self.referee.deadline());
        ladder.steepen(GROWTH, LARGEST);
        let (mut random, mut elite) = (Random::new(plan.seed), Vec::new());
        let takes = |size| Bytes::ITINERARY.times(size, schedule.stops());
        for round in 0.. {
            let Some(size) = ladder.next_within(self.referee.memory(), takes) else { break };
            let (mut ensemble, mut starts) =
                (self.ensemble(plan, size, round), std::mem::take(&mut given));
            if round == 1 {
                let (problem, referee) = (self.problem, self.referee);
                match relaxed::search(problem, schedule, plan, referee, &mut |found| {
                    self.offer(found)
                }) {
                    Relaxed::Kept => break,
                    Relaxed::Near(orders) => {
                        starts = orders.into_iter().cycle().take(ensemble.replicas).collect();
                        ensemble.heat = WARM;
                    }
                    Relaxed::Far => {}
                }
                ladder.restart_clock();
            }
            let watch =
                |best: &Itinerary, replicas: &[ItineraryReplica]| self.watch(best, replicas);
            let reached = ensemble.anneal(&starts, &mut random, watch);
            let score = reached.score;
            self.offer(&reached);
            elite.push(reached);
            self.merge(&ensemble, &mut elite);

            let width = match schedule.stops() {
                stops if stops - 2 <= MOST_EXACT => WIDEST,
                stops if round == 1 => ensemble.width().max(BEGINNINGS_FOR_A_PROOF / stops),
                _ => ensemble.width(),
            };
            let is_proved = plan.exact && self.prove(width, self.stopped);
            match self.conflict() {
                Some(conflict) => return Ending::Conflict(conflict),
                None if is_proved => return Ending::Proved,
                None if (self.stopped)() => break,
                None => {}
            }
            let best = self.best.as_ref().map_or(score, |best| best.score);
            ladder.record(self.is_valid(score).then(|| score.digest()), best.digest());
        }
        Ending::Open
    }

    /// The ensemble for a size of the ladder. While it is open whether a tour can be on time, rounds
    /// take turns to seek one that is, and the least late.
    fn ensemble(&self, plan: &Plan, size: usize, round: usize) -> ItineraryEnsemble<'a> {
        let is_late = self.best.as_ref().is_some_and(|best| best.score.late > 0.0);
        let replicas = (REPLICAS_FOR_A_ROOT * (size as f64).sqrt()).round() as usize;
        ItineraryEnsemble {
            guide: self.guide,
            replicas: plan.replicas.unwrap_or(replicas),
            steps: (size as u64)
                .saturating_mul((self.guide.schedule.stops() * STEPS_FOR_A_STOP) as u64),
            heat: HOT,
            carries: self.allows_late && is_late && (self.must_be_late || round % 2 == 1),
            stopped: self.stopped,
        }
    }

    /// Merges the best results of the ensembles so far, and forgets the others.
    fn merge(&mut self, ensemble: &ItineraryEnsemble, elite: &mut Vec<Itinerary>) {
        elite.sort_by(|a, b| a.score.partial_cmp(&b.score).expect("scores are numbers"));
        elite.truncate(ELITE);
        if let Some(best) = self.best.clone().filter(|_| elite.len() > 1 && !is_without("coupling"))
        {
            self.offer(&ensemble.merge(elite, best));
        }
    }

    /// Runs the programme on the whole problem. Returns whether that left no doubt.
    fn prove(&mut self, width: usize, stopped: Stopped) -> bool {
        let (guide, schedule) = (self.guide, self.guide.schedule);
        let programme = Programme {
            schedule,
            precedence: &schedule.precedence,
            allows_late: self.must_be_late,
            to_beat: self.best.as_ref().map(|best| (best.score, &guide.tolls)),
            limit: Limit::GiveUp(width),
        };
        let Ok(found) = programme.run(stopped) else { return false };
        found.inspect(|found| self.offer(found));
        let is_on_time = |best: &Itinerary| best.score.faults == 0 && best.score.late == 0.0;
        if !self.allows_late || self.must_be_late || self.best.as_ref().is_some_and(is_on_time) {
            return true;
        }
        self.must_be_late = true;
        self.prove(width, stopped)
    }

    /// Seeks a reason why the best itinerary is late. Where that is allowed, it only takes note.
    fn conflict(&mut self) -> Option<Error> {
        let best =
            self.best.as_ref().filter(|best| best.score.faults == 0 && best.score.late > 0.0);
        let attempt = best.filter(|_| !self.must_be_late)?;
        let conflict = conflict::find(self.guide.schedule, &attempt.stops, self.stopped)?;
        self.must_be_late = true;
        (!self.allows_late).then_some(conflict)
    }

    fn is_valid(&self, score: Score) -> bool {
        score.faults == 0 && (self.allows_late || score.late == 0.0)
    }

    fn has_tour(&self) -> bool {
        self.best.as_ref().is_some_and(|best| self.is_valid(best.score))
    }

    fn watch(&mut self, best: &Itinerary, replicas: &[ItineraryReplica]) {
        self.offer(best);
        let valid =
            replicas.iter().map(|replica| &replica.best).filter(|best| self.is_valid(best.score));
        self.referee.round_ended(&|most| {
            valid.clone().take(most).map(|best| (self.restore)(&best.stops)).collect()
        });
    }

    fn offer(&mut self, itinerary: &Itinerary) {
        if self.best.as_ref().is_none_or(|best| itinerary.score < best.score) {
            if self.is_valid(itinerary.score) {
                self.referee.receive(|| Ok((self.restore)(&itinerary.stops)));
            }
            self.best = Some(itinerary.clone());
        }
    }
}
