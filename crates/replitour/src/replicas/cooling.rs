//! How an ensemble's temperature falls, and when its rounds end.

use super::members::RoundTally;
use crate::tuning::replicas::{
    COLD, COOLING, COOLING_IF_IDLE, COOLING_IF_WARM, IDLE_SHARE, MOST_IDLE_ROUNDS, SLOW_SHARE, WARM,
};

pub(crate) struct Cooling {
    pub temperature: f32,
    warm: f32,
    cold: f32,
    /// Idle rounds in a row.
    idle: usize,
}

impl Cooling {
    /// Starts from this temperature, where the mean edge and the median one cost so much.
    pub(crate) fn new(temperature: f32, [mean, median]: [f32; 2]) -> Self {
        Self { temperature, warm: WARM * mean, cold: COLD * median, idle: 0 }
    }

    /// Notes what a round did, and says whether another is worth running.
    pub(crate) fn after(&mut self, round: RoundTally) -> bool {
        let share = round.moves as f64 / round.cycles.max(1) as f64;
        if share < SLOW_SHARE {
            let is_warm = COOLING * self.temperature > self.warm;
            self.temperature *= if is_warm { COOLING_IF_WARM } else { COOLING };
        }
        if share <= IDLE_SHARE {
            self.temperature *= COOLING_IF_IDLE;
            self.idle += 1;
        } else {
            self.idle = 0;
        }
        let is_spent = self.idle > MOST_IDLE_ROUNDS && self.temperature < self.cold;
        !is_spent && round.cycles > 0
    }
}
