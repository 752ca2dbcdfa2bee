//! One run on a large instance, as a row of the raw file.

use std::ops::RangeInclusive;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

use crate::history::History;
use crate::stats;

/// What a run was made to measure.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Trial {
    Lkh,
    Linkern,
    /// Replitour on one thread, until it passes the better peer's last length
    OneThread,
    /// The same on two threads
    TwoThreads,
    /// Replitour on two threads with a time limit
    Budget,
    /// Replitour on two threads with no other option
    Default,
}

impl Trial {
    pub(super) const PEERS: [Self; 2] = [Self::Lkh, Self::Linkern];

    /// A run that gets a minute or more is made once.
    pub(super) fn seeds(self) -> RangeInclusive<u32> {
        match self {
            Self::Lkh | Self::Linkern | Self::Budget => 1..=1,
            Self::OneThread | Self::TwoThreads | Self::Default => 1..=3,
        }
    }

    /// The seconds that a run gets, unless that depends on other runs or it is not made.
    pub(super) fn limit(self, cities: usize) -> Option<f64> {
        match (self, cities) {
            (Self::OneThread | Self::TwoThreads | Self::Default, _) => None,
            (Self::Lkh, 500_000..) => None,
            (_, 500_000..) => Some(600.0),
            (Self::Budget, _) | (_, ..50_000) => Some(60.0),
            (Self::Lkh, 100_000..) => Some(240.0),
            _ => Some(120.0),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) trial: Trial,
    pub(super) instance: String,
    pub(super) seed: u32,
    /// A digest of the solver's binary.
    pub(super) build: String,
    pub(super) seconds: f64,
    pub(super) peak_bytes: Option<u64>,
    pub(super) history: History,
}

/// The runs on one instance.
pub(super) struct Runs(pub(super) Vec<Record>);

impl Runs {
    pub(super) fn of(&self, trial: Trial) -> impl Iterator<Item = &Record> {
        self.0.iter().filter(move |run| run.trial == trial)
    }

    /// The median of a figure over the seeds. A run that lacks it counts as infinite.
    pub(super) fn median(
        &self,
        trial: Trial,
        figure: impl Fn(&Record) -> Option<f64>,
    ) -> Option<f64> {
        stats::median(self.of(trial).map(|run| figure(run).unwrap_or(f64::INFINITY)))
    }

    /// The run of the peer that ended with the shorter tour, and that tour's length.
    pub(super) fn better_peer(&self) -> Option<(&Record, f64)> {
        let peers = Trial::PEERS.into_iter().flat_map(|peer| self.of(peer));
        peers.filter_map(|run| Some((run, run.history.best()?))).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}
