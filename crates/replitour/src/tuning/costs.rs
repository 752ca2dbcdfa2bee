//! The tuning of how costs are held. Storing them all makes each quick to read, and takes time and
//! memory in the square of the cities.

/// Up to this many cities, or nodes of pieces, costs that take a call are stored (18 MB). So are
/// those of more nodes, if the call is slow.
pub(crate) const MOST_STORED: usize = 1500;
pub(crate) const MOST_STORED_IF_SLOW: usize = 3500;

/// A larger matrix is read where it lies, since a copy would take over 200 MB.
pub(crate) const MOST_STOPS_TO_COPY: usize = 7000;

/// A graph becomes a matrix if it has no more cities than this, or an edge for so many pairs.
pub(crate) const MOST_GRAPH_CITIES_IN_A_MATRIX: usize = 1000;
pub(crate) const PAIRS_FOR_AN_EDGE: usize = 8;

/// Up to so many strokes that keep their direction become a matrix.
pub(crate) const MOST_STROKES_IN_A_MATRIX: usize = 1500;

/// Up to so many vectors become a matrix in full precision.
pub(crate) const MOST_VECTORS_IN_FULL: usize = 200;

/// The distances of up to so many are all computed once. So are those of more, if they have over so
/// many dimensions.
pub(crate) const MOST_VECTORS_IN_A_TABLE: usize = 3000;
pub(crate) const MOST_LONG_VECTORS_IN_A_TABLE: usize = 7000;
pub(crate) const LONG_VECTOR: usize = 256;

/// Real costs are rounded to fit four bytes only if those that decide between tours then differ by
/// so many steps. Fewer would blur the choice, and more would send more costs the slow way.
pub(crate) const STEPS_IN_GRAIN: f64 = (1 << 16) as f64;
