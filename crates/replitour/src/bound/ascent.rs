//! Subgradient ascent: seeks the penalties under which the lightest 1-tree is most like a tour.
//!
//! It goes in *legs*. The steps of a leg see only the candidate edges. The leg's best penalties are
//! then put to the whole graph, which gives a true bound and shows which candidates were missing.

use std::time::Duration;

use web_time::Instant;

use super::graph::BoundGraph;
use super::trees::Trees;
use super::walk::Walk;
use crate::task::Stopped;

/// How many of each node's lightest edges become candidates before the first leg, and each other.
const FIRST_CANDIDATES: usize = 5;
const LATER_CANDIDATES: usize = 3;

/// The nodes times the steps, as far as the fewest and the most steps allow.
const WORK: usize = 10_000_000;
const FEWEST_STEPS: usize = 100;
const MOST_STEPS: usize = 2000;

const STEPS_PER_LEG: usize = 100;

/// With fewer legs, the candidates lack edges between clusters, which must then move with care.
const FEWEST_LEGS: usize = 4;

/// Where every cost must be read, the nodes squared times the legs stay below this.
const MATRIX_WORK: usize = 500_000_000;

/// About how many steps take as long as one exact 1-tree.
const STEPS_PER_EXACT: f64 = 10.0;

/// The greatest value of an exact 1-tree that was found before `stopped`, which is true from the
/// `deadline` on.
pub(super) fn climb(
    graph: &BoundGraph,
    deadline: Option<Instant>,
    stopped: Stopped,
) -> Option<i128> {
    let (length, mut trees) = (graph.tour_length(), Trees::new(graph));
    let mut best = vec![0; graph.nodes()];
    let began = Instant::now();
    let mut exact = trees.exact(&best, stopped)?;
    let mut bound = exact.value(&best);
    let mut schedule = Pacing::new(graph, deadline, began.elapsed());
    if !schedule.has_room() {
        return Some(bound);
    }
    let daring = (schedule.legs as f32 / FEWEST_LEGS as f32).min(1.0).powi(2);
    let gap = (length - bound) as f64;
    let mut walk = Walk::new(graph, &exact, gap, schedule.expected_steps, daring);
    let mut candidates = FIRST_CANDIDATES;
    while !graph.proves(bound, length) && schedule.has_room() {
        trees.widen(&exact, candidates, &best, stopped);
        candidates = LATER_CANDIDATES;
        schedule.begin_leg();
        let mut estimate = None;
        while !stopped()
            && let Some(progress) = schedule.step()
        {
            let tree = trees.sparse(&walk.penalties);
            let value = tree.value(&walk.penalties);
            if Some(value) > estimate {
                estimate = Some(value);
                best.copy_from_slice(&walk.penalties);
                // Ending the leg early is worth an exact 1-tree, but not over and over.
                if graph.proves(value, length) && schedule.take_shortcut() {
                    break;
                }
            }
            walk.step(&tree, progress);
        }
        let Some(tree) = estimate.and_then(|_| trees.exact(&best, stopped)) else { break };
        exact = tree;
        bound = bound.max(exact.value(&best));
    }
    Some(bound)
}

/// Shares out the steps among the legs, or the time if that is scarcer.
struct Pacing {
    steps: usize,
    /// Fewer than `steps`, if time is short.
    expected_steps: usize,
    taken: usize,
    legs: usize,
    /// How many more legs may end early.
    shortcuts: usize,
    /// The progress at which this leg ends.
    leg_end: f64,
    /// When the steps began, and how long they may take.
    clock: Option<(Instant, Duration)>,
}

impl Pacing {
    /// `exact` is the time that an exact 1-tree took.
    fn new(graph: &BoundGraph, deadline: Option<Instant>, exact: Duration) -> Self {
        let (nodes, now) = (graph.nodes(), Instant::now());
        let steps = (WORK / nodes).clamp(FEWEST_STEPS, MOST_STEPS);
        let mut legs = (steps / STEPS_PER_LEG).max(FEWEST_LEGS);
        if graph.places.is_none() {
            legs = legs.min(MATRIX_WORK / nodes / nodes).max(2);
        }
        // Penalties weaken the pruning, so the last exact 1-tree is left longer than the first
        // took.
        let time = deadline
            .map(|end| end.saturating_duration_since(now).mul_f64(0.9).saturating_sub(2 * exact));
        let exacts = time.map_or(f64::INFINITY, |time| time.div_duration_f64(exact));
        let legs = legs.min((exacts / 4.0) as usize).max(1);
        Self {
            steps,
            expected_steps: steps.min((exacts * STEPS_PER_EXACT / 2.0) as usize),
            taken: 0,
            legs,
            shortcuts: legs,
            leg_end: 0.0,
            clock: time.map(|time| (now, time)),
        }
    }

    /// From 0, and at least 1 at the end.
    fn progress(&self) -> f64 {
        let by_clock = |(began, time): (Instant, Duration)| {
            if time.is_zero() { 1.0 } else { began.elapsed().div_duration_f64(time) }
        };
        (self.taken as f64 / self.steps as f64).max(self.clock.map_or(0.0, by_clock))
    }

    /// Whether there is room for another leg.
    fn has_room(&self) -> bool {
        self.progress() < 1.0
    }

    fn begin_leg(&mut self) {
        self.leg_end = (self.progress() + 1.0 / self.legs as f64).min(1.0);
    }

    /// Counts a step and gives the progress, unless the leg is over.
    fn step(&mut self) -> Option<f64> {
        let progress = Some(self.progress()).filter(|&progress| progress < self.leg_end)?;
        self.taken += 1;
        Some(progress)
    }

    fn take_shortcut(&mut self) -> bool {
        self.shortcuts.checked_sub(1).map(|left| self.shortcuts = left).is_some()
    }
}
