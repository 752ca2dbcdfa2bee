//! The best length of a run over time.

use serde::{Deserialize, Serialize};

/// Improvements as (seconds, length), each later and shorter than the last.
///
/// It fits one CSV cell, as `0.01:430 0.25:426`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct History(Vec<(f64, f64)>);

impl History {
    /// Keeps the length if it is a new best: solvers that restart print worse ones too.
    pub(crate) fn offer(&mut self, seconds: f64, length: f64) {
        if self.best().is_none_or(|best| length < best) {
            self.0.push((seconds, length));
        }
    }

    pub(crate) fn best(&self) -> Option<f64> {
        self.best_by(f64::INFINITY)
    }

    /// The best length at that time, or `None` before the first tour.
    pub(crate) fn best_by(&self, time: f64) -> Option<f64> {
        self.0.iter().rfind(|&&(seconds, _)| seconds <= time).map(|&(_, length)| length)
    }

    /// When the run first had a tour as short as this.
    pub(crate) fn time_to(&self, target: f64) -> Option<f64> {
        self.0.iter().find(|&&(_, length)| length <= target).map(|&(seconds, _)| seconds)
    }
}

impl FromIterator<(f64, f64)> for History {
    fn from_iter<I: IntoIterator<Item = (f64, f64)>>(points: I) -> Self {
        let mut history = Self::default();
        points.into_iter().for_each(|(seconds, length)| history.offer(seconds, length));
        history
    }
}

impl From<History> for String {
    fn from(history: History) -> Self {
        let points = history.0.iter().map(|(seconds, length)| format!("{seconds}:{length}"));
        points.collect::<Vec<_>>().join(" ")
    }
}

impl TryFrom<String> for History {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let point = |word: &str| {
            let (seconds, length) = word.split_once(':')?;
            Some((seconds.parse().ok()?, length.parse().ok()?))
        };
        text.split_whitespace()
            .map(|word| point(word).ok_or_else(|| format!("`{word}` is not seconds:length")))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn history() -> History {
        History::from_iter([(0.5, 120.0), (1.0, 110.0), (2.0, 115.0), (3.0, 110.0), (4.0, 100.0)])
    }

    #[test]
    fn reads_the_best_so_far() {
        let lengths = [0.4, 0.5, 2.5, 9.0].map(|time| history().best_by(time));
        assert_eq!(lengths, [None, Some(120.0), Some(110.0), Some(100.0)]);
        assert_eq!(history().time_to(112.0), Some(1.0));
        assert_eq!(history().time_to(99.0), None);
    }

    #[test]
    fn survives_being_text() {
        assert_eq!(String::from(history()), "0.5:120 1:110 4:100");
        assert_eq!(History::try_from(String::from(history())), Ok(history()));
        assert!(History::try_from("0.5:120 1:".to_owned()).is_err());
    }
}
