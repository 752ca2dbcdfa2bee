//! Whether the first row and column of a square of numbers are costs, or the cities' own numbers.
//!
//! ```text
//! 0  1  2  3      0 1 2 3
//! 1  0 40 90      1 0 1 2     On the left, cities that are 1 and 2 from the first cannot be 40
//! 2 40  0 50      2 1 0 1     apart. On the right they stand in a row.
//! 3 90 50  0      3 2 1 0
//! ```

use super::is_like_a_map;
use crate::sample::median;

#[derive(PartialEq, Eq)]
pub(crate) enum FirstRow {
    Costs,
    /// More likely costs.
    Doubtful,
    Names,
}

/// Judges a square of `size` rows, of which the first few are enough.
pub(crate) fn first_row(size: usize, cell: impl Fn(usize, usize) -> Option<f64>) -> FirstRow {
    let count = size.min(40).saturating_sub(1);
    let id = |city: usize| {
        cell(0, city + 1)
            .filter(|&id| id >= 0.0 && id.fract() == 0.0 && cell(city + 1, 0) == Some(id))
    };
    let Some(ids) = (0..count).map(id).collect::<Option<Vec<f64>>>() else {
        return FirstRow::Costs;
    };
    let cost = |from: usize, to: usize| cell(from + 1, to + 1).filter(|cost| cost.is_finite());
    let pairs = || (0..count).flat_map(|from| (from + 1..count).map(move |to| (from, to)));
    let costs = || pairs().filter_map(|(a, b)| Some((ids[a], ids[b], cost(a, b).or(cost(b, a))?)));
    // Like 1, 2, 3 and then 4, 5, 6: a made-up matrix that simply counts on.
    let counts_on =
        || (1..).zip(costs()).all(|(step, (.., cost))| cost == ids[count - 1] + f64::from(step));
    if count < 2 || pairs().any(|(a, b)| ids[a] == ids[b]) || counts_on() {
        return FirstRow::Costs;
    }
    let broken = costs().filter(|&(a, b, cost)| cost > a + b || cost < (a - b).abs()).count();
    let step = ids[1] - ids[0];
    if step < 0.0 || ids.windows(2).any(|two| two[1] - two[0] != step) {
        // Any numbers can be costs, but not on a map where detours through them alone are shorter.
        let is_foreign = count >= 4 && 6 * broken > costs().count() && is_like_a_map(count, cost);
        return match (is_foreign, ids.is_sorted()) {
            (true, true) if count > 5 || 2 * broken > costs().count() => FirstRow::Names,
            (true, _) if 2 * broken > costs().count() => FirstRow::Doubtful,
            (_, true) if count > 5 && broken > 0 => FirstRow::Doubtful,
            _ => FirstRow::Costs,
        };
    }
    let is_in_a_row = costs().all(|(a, b, cost)| cost == b - a);
    let is_larger =
        median(costs().map(|(.., cost)| cost)).is_some_and(|cost| cost > 3.0 * ids[count - 1]);
    match count {
        _ if is_in_a_row => FirstRow::Costs,
        4.. if broken > 0 && (step == 1.0 || count > 5 || 2 * broken > costs().count()) => {
            FirstRow::Names
        }
        5.. if step > 1.0 && ids[0] > 3.0 * step => FirstRow::Names,
        3.. if is_larger => FirstRow::Names,
        4.. => FirstRow::Doubtful,
        3 if broken > 0 && step == 1.0 => FirstRow::Doubtful,
        _ if is_larger => FirstRow::Doubtful,
        _ => FirstRow::Costs,
    }
}
