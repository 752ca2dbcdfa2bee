//! How much of a run threads can share, and the speed-up that follows from it.

use std::path::PathBuf;

use anyhow::Result;
use replitour::{Problem, Settings, Solution, solve};

use crate::catalogue::Catalogue;
use crate::stats;
use crate::table::{Table, percent, ratio, seconds};

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The folder of instances, whose lengths.tsv has the columns file, cities, length and status
    #[arg(long, value_name = "FOLDER")]
    data: PathBuf,
    /// The instances, by name
    #[arg(value_name = "NAME", required = true)]
    names: Vec<String>,
    /// The size of every ensemble [default: the solver's choice]
    #[arg(long, value_name = "N")]
    replicas: Option<usize>,
}

/// Solves each instance on one thread, which times its own jobs, and then on two as a check.
pub(crate) fn run(options: &Options) -> Result<()> {
    let figures = ["1 thread", "Serial part", "2, measured", "2, predicted", "16, predicted"];
    let mut table = Table::new("Instance", figures);
    for instance in Catalogue::open(&options.data)?.named(&options.names)? {
        eprintln!("{}", instance.name());
        let problem = instance.load()?;
        let runs = stats::over_seeds(|seed| measure(&problem, options.replicas, seed))?;
        let [alone, serial, speed_ups @ ..]: [f64; 5] = std::array::from_fn(|figure| {
            stats::median(runs.iter().map(|run| run[figure])).expect("there is a run")
        });
        let cells = [seconds(alone), percent(100.0 * serial)];
        table.row(instance.name(), cells.into_iter().chain(speed_ups.map(ratio)));
    }
    print!("{table}");
    Ok(())
}

/// One seed's figures, in the order of the table.
fn measure(problem: &Problem, replicas: Option<usize>, seed: u32) -> Result<[f64; 5]> {
    let on = |threads| {
        let mut settings = Settings::default();
        (settings.threads, settings.replicas, settings.seed) =
            (Some(threads), replicas, seed.into());
        solve(problem, &settings)
    };
    let (Solution { elapsed, work, .. }, on_two) = (on(1)?, on(2)?.elapsed);
    let [serial, span] = [work.shared, work.saved].map(|time| 1.0 - time.div_duration_f64(elapsed));
    let measured = elapsed.div_duration_f64(on_two);
    Ok([elapsed.as_secs_f64(), serial, measured, speed_up(span, 2.0), speed_up(span, 16.0)])
}

/// The least speed-up, by Brent's bound (1974), of a run whose longest chain of jobs takes this
/// share of its time. It knows nothing of caches, or of the time to hand a job over.
fn speed_up(span: f64, threads: f64) -> f64 {
    (span + (1.0 - span) / threads).recip()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_chain_limits_the_speed_up() {
        assert_eq!([0.0, 0.2, 1.0].map(|span| speed_up(span, 16.0)), [16.0, 4.0, 1.0]);
    }
}
