//! Summaries of measurements. Each is `None` for no values.

use std::time::Instant;

use anyhow::Result;

/// How far a length lies above the known one, in percent.
pub(crate) fn gap(length: f64, known: f64) -> f64 {
    100.0 * (length - known) / known
}

pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0), |(sum, n), value| (sum + value, n + 1));
    (count > 0).then(|| sum / f64::from(count))
}

/// The sample standard deviation, which needs two values.
pub(crate) fn deviation(values: &[f64]) -> Option<f64> {
    let mean = mean(values.iter().copied())?;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    (values.len() > 1).then(|| (squares / (values.len() - 1) as f64).sqrt())
}

pub(crate) fn geometric_mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    mean(values.into_iter().map(f64::ln)).map(f64::exp)
}

/// The middle value, or the higher of the two middle ones, so that it is always one run's figure.
pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// The runs behind one figure: those of seeds 1 to 3, or only the first if it takes a minute.
pub(crate) fn over_seeds<T>(mut run: impl FnMut(u32) -> Result<T>) -> Result<Vec<T>> {
    let began = Instant::now();
    let first = run(1)?;
    let last = if began.elapsed().as_secs() < 60 { 3 } else { 1 };
    std::iter::once(Ok(first)).chain((2..=last).map(run)).collect()
}

pub(crate) fn min(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    values.into_iter().reduce(f64::min)
}

pub(crate) fn max(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    values.into_iter().reduce(f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn summaries_match_hand_calculation() {
        assert_eq!(gap(201.0, 200.0), 0.5);
        assert_eq!(mean([1.0, 2.0, 6.0]), Some(3.0));
        assert_eq!([deviation(&[1.0, 3.0, 5.0]), deviation(&[1.0])], [Some(2.0), None]);
        assert!((geometric_mean([0.5, 4.0, 32.0]).unwrap() - 4.0).abs() < 1e-12);
        assert_eq!(median([9.0, 1.0, 4.0]), Some(4.0));
        assert_eq!(median([9.0, 1.0, 4.0, 2.0]), Some(4.0));
        assert_eq!((min([2.0, 1.0, 3.0]), max([2.0, 3.0, 1.0])), (Some(1.0), Some(3.0)));
    }

    #[test]
    fn a_quick_run_is_repeated_and_a_failure_is_not_hidden() {
        assert_eq!(over_seeds(Ok).unwrap(), [1, 2, 3]);
        assert!(over_seeds(|seed| if seed < 3 { Ok(()) } else { anyhow::bail!("no") }).is_err());
    }

    #[test]
    fn nothing_has_no_summary() {
        assert_eq!([mean([]), geometric_mean([]), median([]), min([]), max([])], [None; 5]);
    }
}
