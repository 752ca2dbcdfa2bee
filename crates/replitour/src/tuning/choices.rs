//! The tuning of the search of groups and strokes.

use std::ops::Range;

// Which search runs.

/// The exact solver forms at most so many sums. It keeps the costs between all passages, which for
/// so many takes 70 MB.
pub(crate) const MOST_EXACT_SUMS: f64 = 2e8;
pub(crate) const MOST_EXACT_PASSAGES: usize = 3000;

/// Where only the ends of a path have a choice, that matters among no more pieces than this.
pub(crate) const MOST_FOR_ENDS: usize = 50;

/// The most pieces that get ensembles of chains. The many passages of a closed stroke make those
/// slow, so more than a few strokes get them only from thorough effort or a time limit.
pub(crate) const MOST_FOR_ENSEMBLES: usize = 20_000;
pub(crate) const FEW_STROKES: usize = 50;

// The allowance.

/// Strokes get a share of an effort's replicas within these bounds, as a plotter is waiting. It is
/// greatest for so many strokes: fewer need less, and more would take long.
pub(crate) const SHARES_OF_STROKES: [f64; 2] = [0.08, 0.25];
pub(crate) const MOST_SEARCHED: Range<f64> = 7000.0..20_000.0;

/// Chains get this share of an effort's replicas. It falls in proportion from so many pieces on, as
/// an ensemble takes ever more rounds, and from so many passages for each piece.
pub(crate) const SHARE_OF_CHAINS: f64 = 0.5;
pub(crate) const MANY_PIECES: f64 = 1000.0;
pub(crate) const MANY_PASSAGES: f64 = 500.0;

/// Without ensembles, the engine gets so many more turns at normal effort, times the plan's share.
/// Each takes about as long as the first, and gains less.
pub(crate) const NORMAL_ROUNDS: f64 = 3.0;

// Near pieces. More let a move find rarer edges, and slow it.

/// With no more pieces than this, all count as near.
pub(crate) const ALL_NEAR: usize = 12;

/// Every passage of every piece is looked at if there are no more than so many.
pub(crate) const MOST_PASSAGES_SURVEYED: usize = 100_000;

/// A list is cut to so many pieces for each passage, within these bounds.
pub(crate) const NEAR_FOR_A_PASSAGE: usize = 2;
pub(crate) const FEWEST_NEAR: usize = 8;
pub(crate) const MOST_NEAR: usize = 32;

// Choosing passages.

/// So many pieces on each side of a new edge get their passages chosen anew. More show a move's
/// gain more truly, and make each move slower.
pub(crate) const CHOICE_REACH: usize = 2;

/// A sweep takes so many pieces at a time, and moves on by so many. The overlap frees those that
/// were held.
pub(crate) const SWEEP_STRETCH: usize = 24;
pub(crate) const SWEEP_STEP: usize = 16;

/// Of a piece's passages, only so many are tried: those that best suit its neighbours as they are.
/// The time grows as the square.
pub(crate) const MOST_PASSAGES_TRIED: usize = 12;

/// Choices are remembered for so many windows for each piece, and so many in all (10 MB).
pub(crate) const MEMORIES_FOR_A_PIECE: usize = 64;
pub(crate) const MOST_MEMORIES: usize = 1 << 18;

// Seeds.

/// Going to the nearest passage is not tried if the pieces times all passages are more than this.
pub(crate) const MOST_NEAREST_WORK: usize = 200_000_000;

/// Its seeds are more alike, so its trial must be shorter than this share of the other's.
pub(crate) const CLEAR_WIN: f64 = 0.92;

// The exchange and its repair.

/// The first temperature, in typical legs. A higher one keeps more edges in play, for more rounds.
pub(crate) const HOT_FOR_CHAINS: f32 = 0.5;

/// Blocks, of up to so many cycles, are tried once no more than one cycle in so many is taken
/// alone. They are dearer, and seldom needed before.
pub(crate) const MOST_IN_A_BLOCK: usize = 3;
pub(crate) const RARELY_TAKEN: usize = 33;

/// More subtours than this are not worth joining.
pub(crate) const MOST_SUBTOURS_OF_A_CHAIN: usize = 16;

/// How many pieces of a subtour, on each side of a new edge, are tried for a patch.
pub(crate) const PATCH_REACH: usize = 20;

/// So many patches, the cheapest with the passages as they are, are tried with those chosen anew.
/// Each such trial is as dear as a small move.
pub(crate) const PATCHES: usize = 3;

// The polish.

/// It has so many kicks for each piece, within these bounds. Its time grows in proportion.
pub(crate) const KICKS_FOR_A_PIECE: f64 = 8.0;
pub(crate) const KICKS_IN_ALL: [usize; 2] = [200, 50_000];

/// Among many pieces, it has fewer if they have more passages than this: a kick takes as their
/// square.
pub(crate) const PASSAGES_FOR_ALL_KICKS: f64 = 9.0;

/// Where no ensemble went before, kicks start at this temperature, in typical legs. It gets out of
/// more traps, and leaves fewer kicks to settle.
pub(crate) const KICK_HEAT: f64 = 0.15;

/// A kick takes out up to so many pieces. It finds them by a walk of so many steps for each, which
/// jumps to one of so many near pieces now and then. Larger kicks are slower, and fail more often.
pub(crate) const MOST_TAKEN: usize = 10;
pub(crate) const STEPS_FOR_A_TAKEN: usize = 3;
pub(crate) const NEAR_FOR_A_JUMP: usize = 6;

/// So few pieces may well lie together anywhere, so the tour roams. It leaves out passages, to try
/// no more than about so many places for a piece.
pub(crate) const MOST_TO_ROAM: usize = 24;
pub(crate) const MOST_ROAMING: u64 = 1 << 30;
