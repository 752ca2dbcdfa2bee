//! The tuning of the ladder: how large each ensemble is, and how many replicas an effort allows.

// Sizes. A larger ensemble ends nearer the optimum, and later.

/// The smallest ensemble that is worth its set-up.
pub(crate) const SMALLEST: usize = 4;

/// The first ensemble is small, for a good tour early. The second is the least that often finds the
/// optimum of a small problem. From there sizes grow by `GROWTH`, and after the largest they start
/// again: some optima need many tries rather than one great one.
pub(crate) const FIRST: f64 = 8.0;
pub(crate) const SECOND: f64 = 36.0;
pub(crate) const GROWTH: f64 = 1.4;
pub(crate) const LARGEST: f64 = 600.0;

/// Small ensembles seldom finish a large problem, so there the third has a replica for so many
/// cities, up to `THIRD`.
pub(crate) const CITIES_FOR_THIRD: f64 = 60.0;
pub(crate) const THIRD: f64 = 100.0;

/// From so many cities, the first two ensembles are smaller, as they are long awaited.
pub(crate) const LARGE: f64 = 10_000.0;
pub(crate) const FIRST_IF_LARGE: f64 = 6.0;
pub(crate) const SECOND_IF_LARGE: f64 = 24.0;

/// A directed problem of more stops takes long to survey, so its first ensemble is worth more care.
pub(crate) const LARGE_IF_DIRECTED: usize = 1000;
pub(crate) const FIRST_IF_DIRECTED: f64 = 12.0;

// The allowance. More replicas miss the optimum less often, and the time grows in proportion.

/// The work of the other efforts, where that of normal effort is 1.
pub(crate) const QUICK_WORK: f64 = 0.1;
pub(crate) const THOROUGH_WORK: f64 = 4.0;

/// Normal effort allows 330 replicas for 100 cities, 500 for 1,000, and 50 for a million.
pub(crate) fn normal_allowance(cities: f64) -> f64 {
    (500.0 * (1000.0 / cities).cbrt()).min(280.0 + cities / 2.0).min(500.0)
}

/// It ends sooner once ensembles of so many replicas in all have each reached the best length.
/// Fewer would more often agree on a tour that is not the shortest.
pub(crate) fn normal_quorum(cities: f64) -> f64 {
    (cities / 2.0).clamp(SECOND, 150.0)
}

/// The share of the allowance for directed replicas of so many stops. Those that turn stretches
/// take ever longer to agree on their directions, so they get fewer as the problem grows. The
/// others need fewer than as many points if the problem is small, and more if it is large.
pub(crate) fn share_if_directed(stops: usize, is_reversible: bool) -> f64 {
    let thousands = stops as f64 / 1000.0;
    if is_reversible { thousands.sqrt().recip().min(1.0) } else { thousands.clamp(0.5, 1.3) }
}

/// With fewer stops, ensembles mostly agree before the allowance is spent, so it is left as it is.
pub(crate) const FEWEST_TO_SCALE: usize = 200;

/// A walk through a whole street network has so many ties that it needs the replicas of this many.
pub(crate) const MOST_TO_SCALE_IF_LISTED: usize = 5000;

/// The shares of the allowance where replicas are dear: in a sparse graph each seed must be
/// rescued, and among vectors each cost is computed. There, more gain only hundredths of a percent.
pub(crate) const SHARE_IF_SPARSE: f64 = 0.2;
pub(crate) const SHARE_IF_VECTORS: f64 = 0.15;

/// From so many vectors on, their share falls in proportion.
pub(crate) const MANY_VECTORS: f64 = 30_000.0;

// Under a time limit.

/// Time grows as this power of the size, since a larger ensemble also takes more rounds.
pub(crate) const TIME_EXPONENT: f64 = 1.2;

/// The share of the time left that the last ensemble is planned to take. One that is cut short
/// gives little.
pub(crate) const FILL: f64 = 0.9;
