//! How each solver is started, and how its results are read.

pub(crate) mod fast_tsp;
pub(crate) mod ours;
pub(crate) mod printing;

use crate::history::History;

/// What one run of any solver gave.
pub(crate) struct Outcome {
    /// Wall time of the whole run.
    pub(crate) seconds: f64,
    pub(crate) history: History,
}
