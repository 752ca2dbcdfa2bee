//! How close the lower bound comes to the known lengths.

use anyhow::{Context, Result, ensure};

use crate::catalogue::{Catalogue, Instance};
use crate::options::Common;
use crate::solvers::ours::Request;
use crate::table::{Table, seconds};
use crate::{jobs, stats};

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    common: Common,
    /// The instances, by name [default: all of up to --max-cities]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Without names, the size of the largest instance
    #[arg(long, value_name = "N", default_value = "99999")]
    max_cities: usize,
}

/// Fails if a bound is missing, or above the length of a known tour.
pub(crate) fn run(options: &Options) -> Result<()> {
    let catalogue = Catalogue::open(&options.common.data)?;
    let mut instances = catalogue.named(&options.names)?;
    if instances.is_empty() {
        instances.extend(catalogue.instances.iter().filter(|one| one.cities <= options.max_cities));
    }
    let rows = jobs::map(&instances, options.common.jobs, |instance| {
        eprintln!("{}", instance.name());
        measure(instance, &options.common).with_context(|| instance.name().to_owned())
    });
    let mut table = Table::new("Instance", ["Known length", "Bound", "Share", "Stop", "Time"]);
    let mut failures = Vec::new();
    for (instance, row) in instances.iter().zip(rows) {
        match row {
            Ok(row) => table.row(instance.name(), row),
            Err(error) => failures.push(error),
        }
    }
    print!("{table}");
    jobs::ensure_none_failed(&failures)
}

/// The time is that of the whole process on one thread, with a quick search. The row is that of
/// the seed with the median time.
fn measure(instance: &Instance, common: &Common) -> Result<[String; 5]> {
    let (problem, known) = (&instance.load()?, instance.length);
    let mut runs = stats::over_seeds(|seed| {
        let options = ["--bound", "--effort", "quick", "--threads", "1"].map(Into::into).into();
        let (binary, time_limit, target) = (&common.replitour, None, None);
        let run = Request { binary, instance, problem, seed, time_limit, target, options }.run()?;
        let bound = run.lower_bound.context("it gave no bound")?;
        ensure!(bound <= known, "the bound {bound} is above the known length, {known}");
        Ok((run, bound))
    })?;
    runs.sort_by(|a, b| a.0.seconds.total_cmp(&b.0.seconds));
    let (run, bound) = runs.swap_remove(runs.len() / 2);
    let share = format!("{:.2}%", (1e4 * bound / known).floor() / 100.0);
    Ok([known.to_string(), bound.to_string(), share, run.stop, seconds(run.seconds)])
}
