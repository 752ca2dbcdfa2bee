//! The constants that were set by measurement. None of them bears on whether a proof is right.

// The programme. Its costs are in a unit that is at first the mean cost along the known tour.

/// How many of each node's cheapest edges are columns from the start.
pub(super) const FIRST_EDGES: usize = 4;

/// Greater costs are cut down to this, as they would drown the others.
pub(super) const MOST_COST: f64 = 1e6;

/// The most that is added to a cost to break ties. The unit is made finer when the gap is less than
/// so many times what that can take from the bound.
pub(super) const PERTURBATION: f64 = 1e-7;
pub(super) const LEAST_GAP: f64 = 10.0;

/// A smaller dual value is taken for 0, and an edge that gains less does not become a column.
pub(super) const DUST: f64 = 1e-10;
pub(super) const LEAST_GAIN: f64 = 2.0 * PERTURBATION;
pub(super) const LEAST_GAIN_ON_RAY: f64 = 1e-10;

/// A cut goes when it has been loose for more rounds than this.
pub(super) const IDLE_ROUNDS: u8 = 4;

/// A branch lists the edges that it still needs once they are no more than this.
pub(super) fn most_listed(nodes: usize) -> usize {
    20_000 + 100 * nodes
}

// Rounds of cuts.

/// Cuts wait while the edges that are no columns yet account for more than this share of the gap.
/// Splitting waits while they account for more than the second.
pub(super) const DEFICIT_FOR_CUTS: f64 = 0.4;
pub(super) const DEFICIT_FOR_SPLITS: f64 = 0.05;

/// Cutting goes on while so many rounds close this share of the gap.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    pub rounds: usize,
    pub share: f64,
}

pub(super) const AT_ROOT: Patience = Patience { rounds: 5, share: 0.03 };
pub(super) const BELOW_ROOT: Patience = Patience { rounds: 2, share: 0.12 };

/// There the gap counts as this share of a tour at most, since the known tour may be poor.
pub(super) const WIDEST_GAP: f64 = 0.002;

/// The most domino cuts that a round adds. It weighs twice as many.
pub(super) fn most_cuts(nodes: usize) -> usize {
    20 + nodes / 5
}

/// The greatest cosine between two rows of one round.
pub(super) const MOST_LIKENESS: f32 = 0.7;

/// Guards against floats that go round in circles: the rounds of a branch, and the pivots of a round.
pub(super) const MOST_ROUNDS: usize = 2000;

pub(super) fn most_pivots(nodes: usize) -> usize {
    1000 + 20 * nodes
}

/// How many pivots pass between looks at the stop rules, and take as long as the rest of a round.
pub(super) const PIVOTS_BETWEEN_LOOKS: usize = 100;
pub(super) const WORK_OF_ROUND: usize = 50;

// Separation.

/// Domino cuts are sought once there is no more than one subtour cut for so many nodes.
pub(super) const NODES_PER_SUBTOUR: usize = 50;

/// A cut on the graph of the stops that is violated by this much spares the search of the larger one.
pub(super) const AMPLE_VIOLATION: f64 = 0.5;

/// The greatest slack of a border that is kept, and of one from which a set still grows.
pub(super) const MOST_SLACK: f64 = 0.4;
pub(super) const MOST_SLACK_IN_GROWTH: f64 = 2.0;
pub(super) const BORDERS_PER_VERTEX: usize = 3;

/// The greatest weight of a domino, and of a single edge, that a cut may take in.
pub(super) const HEAVIEST_DOMINO: f64 = 0.35;
pub(super) const HEAVIEST_EDGE: f64 = 0.8;

/// What each edge of a border or domino counts beside its slack or weight. Short rows are quicker.
pub(super) const WEIGHT_OF_SIZE: f64 = 0.009;

/// The most noise on the weights, for each basis that is tried.
pub(super) const NOISES: [f64; 4] = [0.02, 0.1, 0.2, 0.4];

// Splitting.

/// How many edges are tried, and as many larger sets; and the pivots that each gets at first.
pub(super) struct Trials {
    pub candidates: usize,
    pub pivots: usize,
}

pub(super) fn trials(nodes: usize) -> Trials {
    if nodes <= 202 {
        Trials { candidates: 8, pivots: 5 }
    } else {
        Trials { candidates: 20, pivots: 15 }
    }
}

/// One candidate in so many goes on to the next heat, with so many times the pivots.
pub(super) const ONE_IN: usize = 5;
pub(super) const MORE_PIVOTS: usize = 4;

/// A larger set is tried if its border's value is within this of 3.
pub(super) const NEAR_THREE: f64 = 0.25;

/// The most branches of a batch. Together they start from at most one part in so many of the memory.
pub(super) const BATCH: usize = 64;
pub(super) const ROOM_FOR_BATCH: usize = 16;

/// The work that a proof gets while its units are too coarse for its best tour.
pub(super) const WORK_IF_BLURRED: usize = 10_000;
