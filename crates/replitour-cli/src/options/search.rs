//! When to stop, and how to search.

use std::time::Duration;

use clap::{Args, ValueEnum};
use replitour::{Effort, Settings};

use super::numbers::{count, number, seconds};

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct SearchOptions {
    /// How hard to search before stopping [default: normal, unless there is a time limit]
    #[arg(long, ignore_case = true)]
    effort: Option<EffortName>,

    /// Stop this long after the process started. Without --effort, the time is used in full
    #[arg(short, long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    time_limit: Option<Duration>,

    /// Stop on finding a tour of at most this length
    #[arg(long, value_name = "LENGTH", value_parser = number, allow_hyphen_values = true)]
    target: Option<f64>,

    /// Also say how far above optimal the tour can be, at most
    #[arg(long)]
    bound: bool,

    /// Go on until the tour is proved optimal, or the time limit or the target is reached
    #[arg(long)]
    prove: bool,

    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed, allow_negative_numbers = true)]
    seed: u64,

    /// The number of threads [default: every core]
    #[arg(long, value_name = "N", value_parser = count::<{ Settings::MAX_THREADS }>, allow_negative_numbers = true)]
    threads: Option<usize>,

    /// The number of tours that the search holds at once [default: from the size and the time]
    #[arg(long, value_name = "R", value_parser = count::<{ Settings::MAX_REPLICAS }>, allow_negative_numbers = true)]
    replicas: Option<usize>,
}

#[derive(Clone, Copy, ValueEnum)]
enum EffortName {
    Quick,
    Normal,
    Thorough,
}

impl SearchOptions {
    /// The time limit on the process's clock.
    pub(crate) fn time_limit(&self) -> Option<Duration> {
        self.time_limit
    }

    /// The settings of a search that starts now, when `spent` of the time limit is not its to use.
    pub(crate) fn settings(&self, spent: Duration) -> Settings {
        let mut settings = Settings::default();
        settings.effort = self.effort.map(|name| match name {
            EffortName::Quick => Effort::Quick,
            EffortName::Normal => Effort::Normal,
            EffortName::Thorough => Effort::Thorough,
        });
        settings.time_limit = self.time_limit.map(|limit| limit.saturating_sub(spent));
        settings.target = self.target;
        settings.bound = self.bound;
        settings.prove = self.prove;
        settings.seed = self.seed;
        settings.threads = self.threads;
        settings.replicas = self.replicas;
        settings
    }
}
