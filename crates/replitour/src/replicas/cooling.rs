//! How an ensemble's temperature falls, and when its rounds end.

use super::members::RoundTally;

/// An ensemble that ends above this temperature, in median edges, has been cut short.
const COLD: f32 = 0.01;

/// The temperature falls by `COOLING` after each round that takes less than this share of its
/// cycles.
const SLOW_SHARE: f64 = 0.08;
const COOLING: f32 = 0.85;

/// Above this many mean edges, only the few longest edges are being settled, so it falls faster.
const WARM: f32 = 0.3;
const COOLING_IF_WARM: f32 = 0.5;

/// A round that takes no more than this share is idle, and also halves the temperature.
const IDLE_SHARE: f64 = 0.01;
const MOST_IDLE_ROUNDS: usize = 2;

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
            self.temperature /= 2.0;
            self.idle += 1;
        } else {
            self.idle = 0;
        }
        let is_spent = self.idle > MOST_IDLE_ROUNDS && self.temperature < self.cold;
        !is_spent && round.cycles > 0
    }
}
