//! Replitour beside LKH and linkern on large instances.

mod record;
mod tables;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Error, Result, ensure};
use clap::ValueEnum;

use self::record::{Record, Runs, Trial};
use crate::catalogue::{Catalogue, Instance};
use crate::jobs;
use crate::journal::{self, Journal};
use crate::options::{Common, Rivals};
use crate::solvers::ours::Request;
use crate::solvers::printing::Peer;
use crate::solvers::{Outcome, digest};

const LARGE_SET: &str = "usa13509,d18512,pla85900,E100k.0,C100k.0,mona-lisa100K,E1M.0";

#[derive(clap::Args)]
#[command(after_help = "A peer without a path is left out. Runs on two threads always go alone.")]
pub(crate) struct Options {
    #[command(flatten)]
    common: Common,
    /// Where large.csv goes. Runs already in it are not made again
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    #[command(flatten)]
    rivals: Rivals,
    /// Make only these runs, replacing the earlier ones on the chosen instances
    #[arg(long, value_name = "RUNS", value_delimiter = ',')]
    only: Vec<Trial>,
    /// The instances
    #[arg(long, value_name = "NAMES", value_delimiter = ',', default_value = LARGE_SET)]
    names: Vec<String>,
}

/// Makes the runs that the raw file lacks, then prints the tables.
pub(crate) fn run(options: &Options) -> Result<()> {
    let catalogue = Catalogue::open(&options.common.data)?;
    let instances = catalogue.named(&options.names)?;
    let path = options.out.join("large.csv");
    let bench = Bench { options, journal: Journal::create(&path, options.runs_to_keep(&path)?)? };

    let (alone, shared) = (NonZeroUsize::MIN, options.common.jobs);
    let mut failures = bench.stage(&instances, &Trial::PEERS, shared);
    failures.extend(bench.stage(&instances, &[Trial::OneThread], shared));
    let on_two_threads = [Trial::TwoThreads, Trial::Budget, Trial::Default];
    failures.extend(bench.stage(&instances, &on_two_threads, alone));

    let rows: Vec<_> = instances.iter().map(|&instance| (instance, bench.runs(instance))).collect();
    print!("{}", tables::all(&rows));
    jobs::ensure_none_failed(&failures)
}

impl Options {
    /// The solver of a trial, or `None` if the trial is left out.
    fn binary(&self, trial: Trial) -> Option<&Path> {
        let binary = match trial {
            Trial::Lkh => self.rivals.lkh.as_deref(),
            Trial::Linkern => self.rivals.linkern.as_deref(),
            _ => Some(self.common.replitour.as_path()),
        };
        binary.filter(|_| self.only.is_empty() || self.only.contains(&trial))
    }

    /// The earlier runs that `--only` does not replace. A column must not mix builds.
    fn runs_to_keep(&self, path: &Path) -> Result<Vec<Record>> {
        let mut records: Vec<Record> = journal::earlier(path)?;
        records
            .retain(|run| !(self.only.contains(&run.trial) && self.names.contains(&run.instance)));
        for &trial in Trial::value_variants() {
            let Some(build) = self.binary(trial).map(digest).transpose()? else { continue };
            ensure!(
                records.iter().all(|run| run.trial != trial || run.build == build),
                "earlier runs are of another build: replace them with --only, or give another --out"
            );
        }
        Ok(records)
    }
}

struct Bench<'a> {
    options: &'a Options,
    journal: Journal<Record>,
}

impl Bench<'_> {
    /// Gives the failures. The largest instances go first, so that the jobs end together.
    fn stage(&self, instances: &[&Instance], trials: &[Trial], jobs: NonZeroUsize) -> Vec<Error> {
        let runs = trials.iter().flat_map(|&trial| trial.seeds().map(move |seed| (trial, seed)));
        let mut tasks: Vec<_> =
            instances.iter().flat_map(|&one| runs.clone().map(move |run| (one, run))).collect();
        tasks.sort_by_key(|(instance, _)| std::cmp::Reverse(instance.cities));
        let results = jobs::map(&tasks, jobs, |&(instance, (trial, seed))| {
            let name = || format!("{}, seed {seed}, {trial:?}", instance.name());
            self.fill(instance, trial, seed).with_context(name)
        });
        results.into_iter().filter_map(Result::err).collect()
    }

    fn runs(&self, instance: &Instance) -> Runs {
        Runs(self.journal.runs(|run| run.instance == instance.name()))
    }

    /// Makes a run, unless it has been made or is left out.
    fn fill(&self, instance: &Instance, trial: Trial, seed: u32) -> Result<()> {
        let (runs, limit) = (self.runs(instance), trial.limit(instance.cities));
        let is_due = runs.of(trial).all(|run| run.seed != seed);
        let Some(binary) = self.options.binary(trial).filter(|_| is_due) else { return Ok(()) };
        let ours = |time_limit, target| {
            let threads = if trial == Trial::OneThread { "1" } else { "2" };
            let (problem, options) = (&instance.load()?, vec!["--threads".into(), threads.into()]);
            Request { binary, instance, problem, seed, time_limit, target, options }.run_traced()
        };
        let Outcome { seconds, history, peak_bytes } = match (trial, limit, runs.better_peer()) {
            (Trial::Lkh, Some(limit), _) => Peer::Lkh.watch(binary, instance, seed, limit)?,
            (Trial::Linkern, Some(limit), _) => {
                Peer::Linkern.watch(binary, instance, seed, limit)?
            }
            (Trial::OneThread | Trial::TwoThreads, _, Some((peer, length))) => {
                ours(Some(peer.seconds), Some(length - 1.0))?
            }
            (Trial::Budget | Trial::Default, ..) => ours(limit, None)?,
            _ => return Ok(()),
        };
        let (instance, build) = (instance.name().to_owned(), digest(binary)?);
        eprintln!("{instance}, seed {seed}, {trial:?}: {:?} in {seconds:.1} s", history.best());
        self.journal.add(Record { trial, instance, seed, build, seconds, peak_bytes, history })
    }
}
