//! The tuning of a matrix's survey. Reading more gives a surer guide, and delays the first tour.

// The numbering.

/// The stops are halved across the longest of this many chords. More keep near stops closer.
pub(crate) const ORDER_CHORDS: usize = 4;

// Whether direction matters.

/// How many stops are looked at, and how many neighbours of each.
pub(crate) const SKEW_SAMPLE: usize = 64;
pub(crate) const SKEW_NEIGHBOURS: usize = 8;

/// Direction matters little up to this mean skew. Street networks with few one-way streets have
/// 0.03 to 0.1, and those with many 0.4 or more.
pub(crate) const MOST_SKEW: f64 = 0.25;

/// The sweeps that find the heights. Each makes the costs a little more symmetric.
pub(crate) const HEIGHT_SWEEPS: usize = 4;

// The terrain.

/// So many stops are looked at, with so many neighbours of each, and so many of theirs.
pub(crate) const TERRAIN_SAMPLE: usize = 200;
pub(crate) const TERRAIN_NEIGHBOURS: [usize; 2] = [4, 8];

/// The share of a stop's neighbours' neighbours that are its own too: about 0.8 on a map, 0.3 among
/// clusters in 50 dimensions, and 0.02 for random costs. These are the borders between them.
pub(crate) const LEAST_FOR_A_MAP: f64 = 0.5;
pub(crate) const LEAST_FOR_CLUSTERS: f64 = 0.1;

/// Among so many stops, a graph is sparse if most have fewer edges than this. Its survey then
/// aims at finding any tour, rather than at seeds that differ.
pub(crate) fn few_edges(stops: usize) -> usize {
    (stops / 4).min(12)
}

// Tolls.

/// Tolls are set on so many of the cheapest edges of each row. They can make no other edge dear.
pub(crate) const TWO_WAY_SHORTLIST: usize = 20;
pub(crate) const ONE_WAY_SHORTLIST: usize = 24;

/// Two-way tolls are settled this many times, each on new shortlists, for which the matrix is read
/// again. Any settling takes so many sweeps of the shortlists.
pub(crate) const SETTLINGS: usize = 2;
pub(crate) const TOLL_SWEEPS: usize = 16;

/// With fewer stops the search needs no guide, and one-way tolls lead every seed into the same
/// trap.
pub(crate) const FEWEST_FOR_ONE_WAY_TOLLS: usize = 128;

/// With no more stops than this, the shortlists hold so much of each row that most edges seem to
/// have a cheap way back. So that does not rule out an auction.
pub(crate) const MOST_TO_SEEM_MUTUAL: usize = 4 * ONE_WAY_SHORTLIST;

/// The looseness of city streets, which is assumed where no auction measures it, and that of
/// points. A higher one makes seeds noisier.
pub(crate) const LOOSENESS_OF_STREETS: f32 = 0.2;
pub(crate) const LOOSENESS_OF_POINTS: f32 = 0.4;

// The auction. Its unit is the typical gap between a row's cheap edges.

/// A stop reads its row again only when tolls have made so many of its cheapest edges dearer than
/// the rest may be. A longer list is read again less often, and slows each bid.
pub(crate) const AUCTION_SHORTLIST: usize = 16;

/// No bid raises a toll by more than so many units, even for a stop's only successor.
pub(crate) const WIDEST_MARGIN: f32 = 100.0;

/// Each phase's step is this much smaller than the last. Faster refinement saves phases, and makes
/// each take more bids.
pub(crate) const REFINEMENT: f32 = 4.0;

/// The phases end with a step below so many units times the looseness. Finer tolls would be lost in
/// the cost of joining the loops.
pub(crate) const FINEST_STEP: f32 = 2.0;

/// The auction gives up after reading the matrix this many times. A small matrix counts as one with
/// so many more columns, to leave room for the bids.
pub(crate) const MOST_READINGS: usize = 30;
pub(crate) const SPARE_COLUMNS: usize = 1000;

/// So many loops count at least, or a small problem would get seeds that are all alike. Where
/// edges are scarce, seeds must rather be tours at all.
pub(crate) const FEWEST_LOOPS: usize = 10;

// Candidates. More let the search find rarer edges, and slow each of its steps.

/// How many edges of a row are picked by their cost with tolls. One-way streets force long legs on
/// a good tour. Among random costs the tolls are a sure guide, and short lists let a search go
/// deep.
pub(crate) const CANDIDATES_IF_ONE_WAY: usize = 20;
pub(crate) const CANDIDATES_IF_TWO_WAY: usize = 8;
pub(crate) const CANDIDATES_IF_RANDOM: usize = 5;

/// One-way lists are longer where many rows have more edges than this that tie with the cheapest.
pub(crate) const TIED: usize = 8;
pub(crate) const CANDIDATES_IF_TIED: usize = 2 * CANDIDATES_IF_ONE_WAY;

/// So many more lead further, by alpha-nearness. On one-way costs, so many of those also become
/// candidates of the stop that they lead to.
pub(crate) const CANDIDATES_BY_ALPHA: usize = 5;
pub(crate) const FAR_CANDIDATES_INWARD: usize = 2;

// Pools of vectors.

/// There are so many pivots for the square root of the sites. More make wards that fit a site more
/// closely, but each site is compared with all of them.
pub(crate) const PIVOTS: f64 = 2.5;

/// A pool has so many sites, or more if all pools together then have no more than so many. A larger
/// one misses fewer near sites.
pub(crate) const POOL: usize = 2500;
pub(crate) const ALL_POOLS: usize = 100_000_000;

/// Before there are tolls, one part in so many is enough to set them by.
pub(crate) const FIRST_PART: usize = 4;

/// It is taken from at most so many wards, unless it is all sites. Each site keeps a list of them.
pub(crate) const WARDS: usize = 48;

// Bridges between islands.

/// Each island gets so many bridges to each of so many others. With too few, a tour must leave it
/// by an edge that is no candidate.
pub(crate) const BRIDGES: usize = 6;
pub(crate) const SHORES: usize = 8;

/// They are sought among so many stops of each island, in time that grows as the square.
pub(crate) const LANDINGS: usize = 24;

/// An island is compared with so many others on each side in the numbering, to keep the time
/// linear.
pub(crate) const ISLAND_WINDOW: usize = 500;
