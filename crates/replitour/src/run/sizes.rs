//! The sizes up to which the search stores its costs, as the estimate of memory knows them.

pub(super) const LONG_VECTOR: usize = 256;
pub(super) const MOST_GRAPH_CITIES_IN_A_MATRIX: usize = 1000;
pub(super) const MOST_LONG_VECTORS_IN_A_TABLE: usize = 7000;
pub(super) const MOST_STOPS_TO_COPY: usize = 7000;
pub(super) const MOST_STORED: usize = 1500;
pub(super) const MOST_STORED_IF_SLOW: usize = 3500;
pub(super) const MOST_STROKES_IN_A_MATRIX: usize = 1500;
pub(super) const MOST_VECTORS_IN_A_TABLE: usize = 3000;
pub(super) const PAIRS_FOR_AN_EDGE: usize = 8;
pub(super) const MOST_PASSAGES_SURVEYED: usize = 100_000;
pub(super) const LARGEST: f64 = 600.0;
