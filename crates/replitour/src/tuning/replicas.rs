//! The tuning of one ensemble, from its seeds to its polish.

use crate::task::Cost;

// Seeds of circuits.

/// Stretches are turned only if less than this share of the pieces are chains of fixed edges. Those
/// still run forwards, so turning gains little among many, and it makes each move dearer.
pub(crate) const MOST_CHAINS: f64 = 0.1;

/// The noise on a cost, in spreads, is up to this many times the instance's looseness. So seeds
/// differ about as much as the cheapest successors differ from a good tour.
pub(crate) const NOISE: f32 = 20.0;

/// The bids for each piece are this over the square of the looseness, up to the most. Where the
/// cheapest successors are far from a tour, finding them would give all seeds the same faults.
pub(crate) const BIDS: f32 = 0.015;
pub(crate) const MOST_BIDS: f32 = 200.0;

/// No bid raises a toll by more than so many spreads. Bolder bids end sooner, and further from the
/// cheapest successors.
pub(crate) const MOST_MARGIN: f32 = 4.0;

/// A piece that the auction leaves out takes the best of so many free successors on each side in
/// the numbering, which are mostly the near ones. Each is one more cost to read.
pub(crate) const SUCCESSOR_WINDOW: usize = 24;

// Cooling. A slower fall keeps more edges in play, for more rounds.

/// The first temperature, in mean edges. It is high, or the long edges would settle by chance.
/// Directed replicas take few moves above theirs, and their rounds are dearer.
pub(crate) const HOT: f32 = 6.0;
pub(crate) const HOT_IF_DIRECTED: f32 = 0.8;

/// The temperature falls by `COOLING` after each round that takes less than this share of its
/// cycles.
pub(crate) const SLOW_SHARE: f64 = 0.08;
pub(crate) const COOLING: f32 = 0.85;

/// Above this many mean edges, only the few longest edges are being settled, so it falls faster.
pub(crate) const WARM: f32 = 0.3;
pub(crate) const COOLING_IF_WARM: f32 = 0.5;

/// A round that takes no more than this share is idle, and the temperature falls once more.
pub(crate) const IDLE_SHARE: f64 = 0.01;
pub(crate) const COOLING_IF_IDLE: f32 = 0.5;

/// The rounds end after more idle ones in a row than this, once the temperature is below so many
/// median edges. Ending sooner leaves the last small gains.
pub(crate) const MOST_IDLE_ROUNDS: usize = 2;
pub(crate) const COLD: f32 = 0.01;

// The exchange and its repair.

/// A cycle of four edges is tried one time in this many. They are most of all cycles, and come up
/// again in every round, but bring little of the gain.
pub(crate) const SHORTEST_CYCLES_ODDS: usize = 3;

/// More subtours than this are not worth joining: their patches would use up any gain.
pub(crate) const MOST_SUBTOURS: usize = 64;

/// How many cities from a cut a repair looks. Its time grows in proportion, and the cheapest patch
/// mostly lies near a cut.
pub(crate) const REPAIR_REACH: usize = 100;
pub(crate) const REPAIR_REACH_IF_DIRECTED: usize = 40;

/// What one patch must cost less than, with so many still to make: twice its even share. A tighter
/// limit ends hopeless repairs sooner, and loses those with one dear patch.
#[inline(always)]
pub(crate) fn patch_budget(budget: Cost, patches: usize) -> Cost {
    2 * budget / (patches as Cost + 1)
}

/// How much dearer than the edge that it replaces a patch's first new edge may be. A cheap patch
/// has a cheap half, and is mostly found from that half, so the others need not be read.
#[inline(always)]
pub(crate) fn first_edge_slack(cost_to_beat: Cost) -> Cost {
    3 * cost_to_beat.max(0) / 4
}

// Bubble swaps.

/// So many replicas give their bubbles to one copy of the best, as one parallel job. Smaller jobs
/// keep more threads busy, and leave more results to merge in turn.
pub(crate) const REPLICAS_IN_A_MERGE: usize = 8;

/// Settling some bubbles can free others. Rounds of that are limited, to keep the time linear.
pub(crate) const MOST_SETTLING_ROUNDS: usize = 6;

/// A tangle of up to so many bubbles is searched whole, and a larger one in windows of so many.
/// Each further bubble may double the time of a search.
pub(crate) const MOST_IN_A_WHOLE_TANGLE: usize = 14;
pub(crate) const TANGLE_WINDOW: usize = 9;

/// A bubble with more crossings joins no other's window, so that windows stay cheap.
pub(crate) const MOST_CROSSINGS: usize = 32;

/// The joins that one search may try, beyond a few for each crossing. It then keeps its best so
/// far.
pub(crate) const TANGLE_JOINS: usize = 20_000;

/// The work allowed for all windows of a tour of so many cities. It keeps the time linear, and may
/// leave gains in a huge tangle.
pub(crate) fn tangle_work(cities: usize) -> usize {
    32 * (cities + 2_000)
}

// Contraction.

/// A second look pays only after an ensemble of at least this size, with no more than this share of
/// the cities in dispute. Otherwise it takes about as long as the first.
pub(crate) const LEAST_TO_CONTRACT: usize = 20;
pub(crate) const MOST_DISPUTED: f64 = 0.8;

/// Its ensemble has this share of the replicas. A larger one finds more, in the next ensemble's
/// time.
pub(crate) const SHARE_IF_CONTRACTED: f64 = 0.75;

// The polish.

/// The cities are shared out, so that threads can polish at once. There is a share for so many
/// replicas, if it gets enough cities. Each share costs a copy of the tour and a graft.
pub(crate) const REPLICAS_FOR_A_SHARE: usize = 6;
pub(crate) const LEAST_CITIES_IN_SHARE: usize = 150;
pub(crate) const MOST_SHARES: usize = 32;

/// The kicks that follow an ensemble of this size. They bring in edges that no replica had, in time
/// that could go to replicas.
pub(crate) fn polish_kicks(size: usize, cities: usize, is_directed: bool) -> usize {
    if size == 1 {
        return cities.div_ceil(4);
    }
    // On doubled cities kicks are dear beside the ensemble. A small directed problem gets a few,
    // which cross the plateaus that many equal costs make, and a large one gets none.
    let most = match (is_directed, cities) {
        (false, _) => usize::MAX,
        (true, ..=1000) => cities / 4,
        (true, _) => 0,
    };
    // On a small problem, whole ensembles fall into the same trap, so each replica earns a few.
    let least = size * (12_000 / cities / cities).min(4);
    (size.saturating_mul(cities) / 200).min(most).max(least)
}

// Plateaus, on a lattice.

/// Each city of each replica earns so many steps. The first replicas earn none: a small ensemble
/// leaves enough that is easier to gain.
pub(crate) const PLATEAU_STEPS: usize = 10;
pub(crate) const REPLICAS_WITHOUT_STEPS: usize = 30;

/// The most paths in one search. More reach further, and leave steps for fewer searches.
pub(crate) const MOST_PATHS: usize = 8000;

/// So many paths may end at one city, each with another gain. The greatest gain alone would not do,
/// as it mostly comes from subtours that are dear to rejoin.
pub(crate) const GAINS_AT_A_CITY: usize = 3;

/// So many cycles of one search may fail their repair, which looks so many cities from a cut.
/// Repairs are much dearer than steps.
pub(crate) const MOST_FAILURES: usize = 8;
pub(crate) const REPAIR_REACH_ON_PLATEAUS: usize = 30;
