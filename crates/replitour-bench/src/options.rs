//! Options that several commands take.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::{Context, Error, Result, ensure};

/// What every benchmark needs.
#[derive(clap::Args)]
pub(crate) struct Common {
    /// The folder of instances, whose lengths.tsv has the columns file, cities, length and status
    #[arg(long, value_name = "FOLDER")]
    pub(crate) data: PathBuf,
    /// The binary to measure
    #[arg(long, value_name = "FILE", default_value = "target/release/replitour")]
    pub(crate) replitour: PathBuf,
    /// How many runs go at a time
    #[arg(long, value_name = "N", default_value = "1")]
    pub(crate) jobs: NonZeroUsize,
}

/// The peers that run on instances of any size.
#[derive(clap::Args)]
pub(crate) struct Rivals {
    /// LKH's binary
    #[arg(long, value_name = "FILE")]
    pub(crate) lkh: Option<PathBuf>,
    /// linkern's binary
    #[arg(long, value_name = "FILE")]
    pub(crate) linkern: Option<PathBuf>,
}

/// Distinct seeds in rising order, written as `1-5` or `1,4,10-12`.
#[derive(Clone, Debug)]
pub(crate) struct Seeds(pub(crate) Vec<u32>);

impl FromStr for Seeds {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut seeds = BTreeSet::new();
        for range in text.split(',') {
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            let seed = |text: &str| {
                text.parse::<u16>().with_context(|| format!("`{text}` is not a seed up to 65535"))
            };
            let (first, last) = (seed(first)?, seed(last)?);
            ensure!(first <= last, "the range {range} is empty");
            seeds.extend((first..=last).map(u32::from));
        }
        Ok(Self(seeds.into_iter().collect()))
    }
}

/// Parses a time limit.
pub(crate) fn seconds(text: &str) -> Result<f64> {
    let seconds: f64 = text.parse()?;
    ensure!(
        seconds > 0.0 && seconds <= 1e6,
        "a time must be above 0 and at most a million seconds"
    );
    Ok(seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seeds_are_ranges_and_lists() {
        assert_eq!("7,1-3,2".parse::<Seeds>().unwrap().0, [1, 2, 3, 7]);
        for wrong in ["", "3-1", "1-", "one", "1-99999999"] {
            assert!(wrong.parse::<Seeds>().is_err(), "{wrong}");
        }
    }

    #[test]
    fn times_are_positive_and_finite() {
        assert_eq!(seconds("0.5").unwrap(), 0.5);
        for wrong in ["0", "-1", "inf", "NaN", "soon"] {
            assert!(seconds(wrong).is_err(), "{wrong}");
        }
    }
}
