//! The tuning of passes over a large tour, in one process and on a cluster.

// The size of regions. Small ones are quicker for each city, and large ones lose less at their
// borders.

/// The cities of a region in the first descent.
pub(crate) const DESCENT_CITIES: usize = 1000;

/// A region grows from this many cities as the cube root of its ensemble's size.
pub(crate) const LEAST_REGION: usize = 1200;

/// A tour is cut only if it has room for more regions than this. Fewer would mostly overlap.
pub(crate) const FEWEST_REGIONS: usize = 3;

/// Regions pin the direction of the rest of a tour. Where stretches can turn that costs some
/// percent, so they are used only for more stops than this.
pub(crate) const MOST_TO_TURN_WHOLE: usize = 60_000;

/// A smaller ensemble is there to be quick, so its regions are never widened.
pub(crate) const LEAST_TO_WIDEN: usize = 20;

/// Among evenly spread cities, the longest hundredth of the edges has less than this share of the
/// length. Regions are widened by as much as it is exceeded, up to the most.
pub(crate) const EVEN_SHARE: f64 = 0.04;
pub(crate) const MOST_WIDENING: f64 = 3.0;

// Cutting.

/// The most regions that one tour is cut into. More save levels of nesting, but each costs a copy
/// of that tour.
pub(crate) const MOST_SUBREGIONS: f64 = 12.0;

/// A border runs across the longest of this many random chords. More make cells rounder, and more
/// alike from pass to pass.
pub(crate) const CELL_CHORDS: usize = 4;

/// Regions reach beyond their borders by the square root of their ensemble's size, but by no more
/// than so many cities. Most of what a large ensemble misses lies at the borders.
pub(crate) const OVERLAP: usize = 6;

/// Every so many passes, no region is skipped. Those that did not change seldom gain, but some do.
pub(crate) const FULL_PASS: usize = 3;

// The long edges between clusters.

/// They get an ensemble of their own if the longest hundredth of the edges has more than this share
/// of the length. With fewer cities, that hundredth is too few edges to tell.
pub(crate) const CLUSTERED_SHARE: f64 = 0.08;
pub(crate) const FEWEST_IN_CLUSTERS: usize = 500;

/// At most one edge in this many counts as long. More make that ensemble slower.
pub(crate) const LONG_EDGE_RARITY: usize = 50;

// Regions at once. Their number must not depend on the threads, as it changes the result.

/// A small ensemble cannot keep many threads busy, so several regions are refined at once, up to so
/// many replicas and regions. None of them sees what the others gain.
pub(crate) const REPLICAS_AT_ONCE: usize = 300;
pub(crate) const MOST_AT_ONCE: usize = 6;

/// Fewer of the regions that are cut again, or the best tour would long go without news.
pub(crate) const MOST_NESTED_AT_ONCE: usize = 2;

/// For the same reason, and to save memory, the regions at work hold at most about so many cities.
pub(crate) const MOST_CITIES_AT_ONCE: usize = 1_500_000;

// Parts, for the workers of a cluster.

/// With fewer stops, too few parts are apart from each other to keep two workers busy.
pub(crate) const FEWEST_STOPS_TO_SHARE: usize = 10_000;

/// Parts that overlap are never out at the same time, so each further worker needs so many more.
pub(crate) const PARTS_FOR_A_WORKER: usize = 6;

/// The cities in all replicas of a part. The most take a few seconds, which is little to lose with
/// a worker. The fewest take a fifth of a second, which is still long beside the sending.
pub(crate) const MOST_WORK_IN_A_PART: usize = 900_000;
pub(crate) const LEAST_WORK_IN_A_PART: usize = 50_000;

/// To give each worker one, parts shrink to this fraction of a region, but not below so many
/// cities. Smaller ones would lose too much at their borders.
pub(crate) const MOST_SHRINKING: usize = 4;
pub(crate) const LEAST_PART: usize = 1200;

/// Where the engine would give the whole tour to an ensemble of this size, parts soon find no more.
/// They then get only so many passes.
pub(crate) const USUAL_ENSEMBLE: usize = 100;
pub(crate) const PASSES_BEFORE_WHOLE: usize = 3;

/// The replicas of the one ensemble that the caller runs on a matrix, while the workers wait.
pub(crate) const MOST_AT_THE_CALLER: usize = 12;

/// Indexing a span of the rope takes as long as copying so many cities. The higher this is, the
/// sooner the rope is copied flat.
pub(crate) const CITIES_FOR_A_SPAN: usize = 8;
