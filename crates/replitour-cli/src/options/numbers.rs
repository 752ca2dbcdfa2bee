//! Parsers that refuse senseless numbers before any work is done.

use std::time::Duration;

/// A time limit. Zero asks for the first tour.
pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    /// A longer limit is as good as none, and its deadline might not fit the clock.
    const CENTURY: f64 = 3.2e9;
    let seconds = number(text).ok().filter(|&seconds| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, 0 or more")?;
    Ok(Duration::from_secs_f64(seconds.min(CENTURY)))
}

/// Any number but NaN and the infinities.
pub(crate) fn number(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or("expected a finite number")
}

/// A count of threads, replicas or the like.
pub(crate) fn count<const MOST: usize>(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|count| (1..=MOST).contains(count));
    count.ok_or_else(|| format!("expected a whole number from 1 to {MOST}"))
}
