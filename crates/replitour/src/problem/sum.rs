//! Sums of costs.

use crate::Error;

/// Refuses a length whose sum overflowed.
pub(crate) fn finite(length: f64) -> Result<f64, Error> {
    let fault = "the tour's length overflows a 64-bit float: use smaller costs";
    if length.is_finite() { Ok(length) } else { Err(Error::problem(fault, &[])) }
}

/// Adds up what each addition rounds off (Knuth's two-sum), so that a giant cost does not swallow
/// the others and a tour has the same length wherever it begins.
pub(crate) fn sum(costs: impl Iterator<Item = f64>) -> f64 {
    let (total, lost) = costs.fold((0.0, 0.0), |(total, lost): (f64, f64), cost| {
        let next = total + cost;
        let added = next - total;
        (next, lost + ((total - (next - added)) + (cost - added)))
    });
    if lost.is_finite() { total + lost } else { total }
}
