//! The tuning of all that works on one tour: its candidates, its construction and its local search.

use crate::task::Cost;

// Candidates of points.

/// The most points in a leaf of the k-d tree. Larger leaves mean fewer nodes, but more distances.
pub(crate) const POINTS_IN_A_LEAF: usize = 10;

/// A city's candidates are so many nearest, and so many in each quadrant of the plane. More let the
/// search find rarer edges, and slow each of its steps.
pub(crate) const NEAREST_AROUND: usize = 8;
pub(crate) const NEAREST_IN_QUADRANT: usize = 3;

/// Nodes that a query may visit for the sake of one quadrant. Fewer miss far cities. Without a
/// limit, a quadrant that only grazes the points, as on a sphere, would cost O(√n).
pub(crate) const QUADRANT_VISITS: usize = 300;

/// The candidate that tells how far a city's surroundings reach. Among evenly spread points, it is
/// dearer than the first by about one edge of a good tour.
pub(crate) const TELLING_CANDIDATE: usize = 5;

// Greedy tours.

/// Where cities are numbered by place, the end of a path tries so many ends on each side in that
/// order. More give shorter last edges, for more costs read.
pub(crate) const GREEDY_WINDOW: usize = 8;

/// A random greedy tour passes over one near city in this many. Skipping more often makes seeds
/// differ more, and leaves more to their descent.
pub(crate) const SKIP_ODDS: usize = 10;

// Lin–Kernighan.

/// The most 3-opt moves in a chain. Longer chains find more, but most are taken back. Among random
/// costs, the edge that would close a chain is seldom cheap, so chains must be long.
pub(crate) const DEPTH: usize = 6;
pub(crate) const DEPTH_IF_RANDOM: usize = 30;

/// A descent gives up after so many steps for each city that it starts from. Few come near that,
/// but where the tour runs in long, close strands, tiny gains can follow each other without end.
pub(crate) const DESCENT_STEPS: usize = 150;

// Kicks.

/// A random walk takes so many steps from one cut to the next, and tries so many places for its
/// four cuts. Wider kicks get out of deeper traps, and take longer to descend from.
pub(crate) const KICK_WALK: usize = 4;
pub(crate) const KICK_TRIES: usize = 12;

/// The steps that a kick may take on average, for each move of the longest chain. Where the tour
/// runs in long, close strands, a kick takes a hundred times its usual work, so fewer are made.
pub(crate) const KICK_STEPS: usize = 500;

/// One kick may take the steps of so many. One that is cut short is mostly lost.
pub(crate) const MOST_KICKS_WORTH: usize = 16;

// Strands.

/// An edge is long if it costs so many times the telling candidate of either end. Each long edge
/// that is tried takes a run through the whole tour.
pub(crate) const LONG_EDGE: Cost = 10;

/// So many long edges are tried, if each has this share of the length. The best tour gets more than
/// a seed, of which there are many.
pub(crate) const TOUR_EDGES: usize = 12;
pub(crate) const TOUR_SHARE: f64 = 0.002;
pub(crate) const SEED_EDGES: usize = 4;
pub(crate) const SEED_SHARE: f64 = 0.03;

/// A strand may always skip up to so many cities, and so many longer skips are tried at each city.
/// The time grows as their sum.
pub(crate) const SHORT_SKIP: usize = 8;
pub(crate) const PROBES: usize = 2;

// The rescue from missing edges.

/// It gives up after so many steps for each city, all of which are lost if there is no tour.
pub(crate) const RESCUE_STEPS: usize = 2000;

/// A change that makes one more loop is kept one time in so many. That gets out of dead ends, and
/// undoes some progress.
pub(crate) const SETBACK_ODDS: usize = 20;
