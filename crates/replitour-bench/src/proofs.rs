//! How soon the optimum is proved.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::catalogue::{Catalogue, Instance};
use crate::options::{self, Common};
use crate::solvers::concorde;
use crate::solvers::ours::Request;
use crate::table::{MISSING, Table, cell, ratio, seconds};
use crate::uniform::uniform_points;
use crate::{jobs, stats};

#[derive(clap::Args)]
pub(crate) struct Options {
    #[command(flatten)]
    common: Common,
    /// The instances, by name [default: those of up to --max-cities whose optimum is known]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Without names, the size of the largest instance
    #[arg(long, value_name = "N", default_value = "1000")]
    max_cities: usize,
    /// Run uniform random points of these sizes instead, and give the median of each
    #[arg(long, value_name = "N", value_delimiter = ',', conflicts_with = "names")]
    uniform: Vec<usize>,
    /// How many instances each of those sizes has
    #[arg(long, value_name = "N", default_value = "15")]
    count: u32,
    /// The threads of each run of ours
    #[arg(long, value_name = "N", default_value = "1")]
    threads: usize,
    /// The seconds that each run may take
    #[arg(short, long, value_name = "SECONDS", default_value = "120", value_parser = options::seconds)]
    time_limit: f64,
    /// A Python that can import Concorde's compiled module, `_concorde`
    #[arg(long, value_name = "FILE")]
    concorde: Option<PathBuf>,
}

/// One instance's runs. A miss counts as the time limit.
struct Race {
    length: f64,
    bound: Option<f64>,
    is_proved: bool,
    ours: f64,
    concorde: Option<f64>,
}

impl Race {
    /// The race with our median time, beside Concorde's median. It keeps the greatest bound, so
    /// that no false one is hidden.
    fn median(mut races: Vec<Self>) -> Self {
        let concorde = stats::median(races.iter().filter_map(|race| race.concorde));
        let bound = stats::max(races.iter().filter_map(|race| race.bound));
        races.sort_by(|a, b| a.ours.total_cmp(&b.ours));
        Self { concorde, bound, ..races.swap_remove(races.len() / 2) }
    }
}

/// Fails if Concorde proves another length, or a bound that it has not confirmed is above a known one.
pub(crate) fn run(options: &Options) -> Result<()> {
    if options.uniform.is_empty() { public(options) } else { uniform(options) }
}

fn public(options: &Options) -> Result<()> {
    let catalogue = Catalogue::open(&options.common.data)?;
    let mut instances = catalogue.named(&options.names)?;
    if instances.is_empty() {
        let is_wanted = |one: &&Instance| one.is_solved() && one.cities <= options.max_cities;
        instances.extend(catalogue.instances.iter().filter(is_wanted));
    }
    let races = jobs::map(&instances, options.common.jobs, |instance| {
        stats::over_seeds(|seed| race(instance, seed, options)).map(Race::median)
    });
    let mut table = Table::new("Instance", ["Known length", "Length", "Bound", "Time", "Concorde"]);
    let (mut failures, mut proved) = (Vec::new(), 0);
    for (instance, race) in instances.iter().zip(races) {
        let race = match race {
            Ok(race) => race,
            Err(error) => {
                failures.push(error);
                continue;
            }
        };
        proved += usize::from(race.is_proved);
        let time = |time| if time < options.time_limit { seconds(time) } else { "miss".into() };
        let [known, length, bound] = [Some(instance.length), Some(race.length), race.bound]
            .map(|length| cell(length, |length| length.to_string()));
        table.row(
            instance.name(),
            [known, length, bound, time(race.ours), cell(race.concorde, time)],
        );
        // A published length may rest on other rounding.
        let is_confirmed =
            race.is_proved && race.concorde.is_some_and(|time| time < options.time_limit);
        if race.bound > Some(instance.length) && !is_confirmed {
            let (name, known) = (instance.name(), instance.length);
            failures.push(anyhow::anyhow!("{name}: the bound is above the known length, {known}"));
        }
    }
    println!("{table}\nProved: {proved} of {}.", instances.len());
    jobs::ensure_none_failed(&failures)
}

fn uniform(options: &Options) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let mut table = Table::new("Cities", ["Proved", "Median", "Longest", "Concorde", "Ratio"]);
    for &cities in &options.uniform {
        let seeds = Vec::from_iter(1..=options.count);
        let races = jobs::map(&seeds, options.common.jobs, |&seed| {
            let file = folder.path().join(format!("uniform{cities}.{seed}.tsp"));
            std::fs::write(&file, uniform_points(cities, seed))?;
            race(&Instance::unknown(file, cities), seed, options)
        });
        let races: Vec<Race> = races.into_iter().collect::<Result<_>>()?;
        let times = || races.iter().map(|race| race.ours);
        let (ours, theirs) =
            (stats::median(times()), stats::median(races.iter().filter_map(|race| race.concorde)));
        let proved = races.iter().filter(|race| race.is_proved).count();
        let lead = ours.zip(theirs).map_or(MISSING.into(), |(ours, theirs)| ratio(theirs / ours));
        let [median, longest, theirs] =
            [ours, stats::max(times()), theirs].map(|time| cell(time, seconds));
        table.row(
            &cities.to_string(),
            [format!("{proved}/{}", races.len()), median, longest, theirs, lead],
        );
    }
    print!("{table}");
    Ok(())
}

fn race(instance: &Instance, seed: u32, options: &Options) -> Result<Race> {
    eprintln!("{}", instance.name());
    let (problem, limit) = (&instance.load()?, options.time_limit);
    let request = Request {
        binary: &options.common.replitour,
        instance,
        problem,
        seed,
        time_limit: Some(limit),
        target: None,
        options: ["--prove", "--threads", &options.threads.to_string()].map(Into::into).into(),
    };
    let race = || {
        let run = request.run()?;
        let is_proved = run.stop == "optimal";
        // Concorde knows neither directions nor fixed edges.
        let is_plain = problem.is_symmetric() && problem.fixed_edges().next().is_none();
        let mut concorde = None;
        if let Some(python) = options.concorde.as_ref().filter(|_| is_plain) {
            let proof = concorde::prove(python, &instance.file, problem, seed, limit)?;
            let (time, length) = proof.unwrap_or((limit, run.length));
            ensure!(
                !is_proved || length == run.length,
                "Concorde proves {length}, not {}",
                run.length
            );
            concorde = Some(time);
        }
        let ours = if is_proved { run.seconds } else { limit };
        Ok(Race { length: run.length, bound: run.lower_bound, is_proved, ours, concorde })
    };
    race().with_context(|| instance.name().to_owned())
}
