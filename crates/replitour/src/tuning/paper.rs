//! The defaults of the paper's methods, where the user sets none.

/// The paper's numbers of replicas, for coupling and for inference.
pub(crate) const COUPLED_REPLICAS: usize = 20;
pub(crate) const INFERENCE_REPLICAS: usize = 24;

/// The coupling steps at quick, normal and thorough effort. 2-opt gains less in each, and gets
/// twice as many.
pub(crate) const COUPLING_ROUNDS: [u64; 3] = [100, 1000, 5000];

/// Under a time limit, inference gets its turn when this share of the time has passed. Later it
/// would have better replicas, but might not finish.
pub(crate) const COUPLING_SHARE: f64 = 0.85;

/// The tolerance and the drift, in average edges of the tour. More lets coupling take replicas
/// further from their local minima, and leaves more for k-opt to undo.
pub(crate) const TOLERATED_EDGES: f64 = 6.0;
pub(crate) const DRIFTED_EDGES: f64 = 2.0;

/// Where cities are numbered by place, a nearest-neighbour tour tries so many free cities on each
/// side in that order. That keeps its time linear, and may miss the very nearest.
pub(crate) const NEAREST_WINDOW: usize = 1024;
