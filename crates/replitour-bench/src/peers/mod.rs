//! Replitour beside LKH, GA-EAX, GA-EAX-restart, linkern and fast-tsp.
//!
//! `schedule` makes the runs, as few as `race` allows, and adds each to the `journal` as a
//! `record`. The tables (`times`, `gaps`) and the plot (`curves`) are made from the journal alone.

mod curves;
mod gaps;
mod race;
mod record;
mod results;
mod schedule;
mod times;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use self::record::{Record, Solver, Trial};
use self::results::Results;
use self::schedule::{Entrant, Schedule};
use crate::catalogue::Catalogue;
use crate::jobs;
use crate::journal::{self, Journal};
use crate::options::{self, Common, Rivals, Seeds};
use crate::solvers::digest;

const RAW_FILE: &str = "runs.csv";

const MIDDLE_SET: &str =
    "lin318,att532,rat783,pr1002,pcb1173,d1291,fl1577,u2152,pr2392,pcb3038,fl3795,fnl4461,rl5915";
/// The paper's instances below 300 cities.
const SMALL_SET: &str = "eil51,berlin52,eil76,pr76,ch130,ts225,a280";

#[derive(clap::Args)]
#[command(after_help = "A peer without a path is left out. All but fast-tsp are run through \
    `stdbuf`, of GNU coreutils. Runs on two threads and runs of the small set always go alone.")]
pub(crate) struct Options {
    #[command(flatten)]
    common: Common,
    /// Where runs.csv, tables.md and gap.svg go. Runs already in runs.csv are not made again
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    #[command(flatten)]
    rivals: Rivals,
    /// GA-EAX's binary
    #[arg(long, value_name = "FILE")]
    ga_eax: Option<PathBuf>,
    /// GA-EAX-restart's binary, which is run with populations of 30 and 100
    #[arg(long, value_name = "FILE")]
    ga_eax_restart: Option<PathBuf>,
    /// A Python interpreter that has fast-tsp and NumPy
    #[arg(long, value_name = "FILE")]
    fast_tsp: Option<PathBuf>,
    /// Run only these solvers, replacing their earlier runs on the chosen instances
    #[arg(long, value_name = "SOLVERS", value_delimiter = ',')]
    only: Vec<Solver>,
    /// Instances for the time to the optimum and the gap at each budget; none if given alone
    #[arg(long, value_name = "NAMES", value_delimiter = ',', num_args = 0..=1, default_value = MIDDLE_SET)]
    middle: Vec<String>,
    /// Instances for the time of the whole process; none if given alone
    #[arg(long, value_name = "NAMES", value_delimiter = ',', num_args = 0..=1, default_value = SMALL_SET)]
    small: Vec<String>,
    /// Seeds for the middle set
    #[arg(long, default_value = "1-5")]
    seeds: Seeds,
    /// Seeds for the small set
    #[arg(long, value_name = "SEEDS", default_value = "1-51")]
    small_seeds: Seeds,
    /// The longest run, and what a miss counts as
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = options::seconds)]
    cap: f64,
    /// The times at which gaps are compared
    #[arg(long, value_name = "SECONDS", value_delimiter = ',', default_value = "0.1,0.5,2,8", value_parser = options::seconds)]
    budgets: Vec<f64>,
}

/// Makes the runs that the raw file lacks, then reports.
pub(crate) fn run(options: &Options) -> Result<()> {
    let catalogue = Catalogue::open(&options.common.data)?;
    let (middle, small) = (catalogue.named(&options.middle)?, catalogue.named(&options.small)?);
    let entrants = options.entrants()?;
    let journal = Journal::create(&options.out.join(RAW_FILE), options.runs_to_keep(&entrants)?)?;
    let failures = Schedule { options, entrants, journal }.run(&middle, &small);
    let reported = report(&options.out);
    jobs::ensure_none_failed(&failures).and(reported)
}

/// Prints the tables of a folder's raw file, and writes them and the plot beside it.
pub(crate) fn report(folder: &Path) -> Result<()> {
    let results = Results::new(journal::read(&folder.join(RAW_FILE))?)?;
    let sections = [times::middle(&results), gaps::section(&results), times::small(&results)];
    let tables = sections.into_iter().flatten().collect::<Vec<_>>().join("\n");
    let write = |name, text: &str| {
        let path = folder.join(name);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))
    };
    write("tables.md", &tables)?;
    if let Some(chart) = curves::chart(&results) {
        write("gap.svg", &chart.svg())?;
    }
    print!("{tables}");
    Ok(())
}

impl Options {
    /// The solvers to run.
    fn entrants(&self) -> Result<Vec<Entrant<'_>>> {
        let binaries = [
            (Solver::Replitour, Some(&self.common.replitour)),
            (Solver::Replitour2, Some(&self.common.replitour)),
            (Solver::Lkh, self.rivals.lkh.as_ref()),
            (Solver::GaEax, self.ga_eax.as_ref()),
            (Solver::Restart30, self.ga_eax_restart.as_ref()),
            (Solver::Restart100, self.ga_eax_restart.as_ref()),
            (Solver::Linkern, self.rivals.linkern.as_ref()),
            (Solver::FastTsp, self.fast_tsp.as_ref()),
        ];
        let mut entrants = Vec::new();
        for (solver, binary) in binaries {
            let named = self.only.contains(&solver);
            ensure!(
                binary.is_some() || !named,
                "--only names {}, which has no path",
                solver.name()
            );
            if let Some(binary) = binary.filter(|_| named || self.only.is_empty()) {
                entrants.push(Entrant { solver, binary, build: digest(binary)? });
            }
        }
        Ok(entrants)
    }

    /// The earlier runs that `--only` does not replace. A table must not mix builds or caps.
    fn runs_to_keep(&self, entrants: &[Entrant]) -> Result<Vec<Record>> {
        let mut records: Vec<Record> = journal::earlier(&self.out.join(RAW_FILE))?;
        records.retain(|record| {
            let set = if record.trial == Trial::Small { &self.small } else { &self.middle };
            !(self.only.contains(&record.solver) && set.contains(&record.instance))
        });
        for Record { solver, build, instance, cap, .. } in &records {
            ensure!(
                *cap == self.cap,
                "the earlier runs had --cap {cap}: give that, or another --out"
            );
            ensure!(
                entrants.iter().all(|entrant| entrant.solver != *solver || entrant.build == *build),
                "the earlier runs of {} on {instance} are of another build: replace them with \
                 --only, or give another --out",
                solver.name()
            );
        }
        Ok(records)
    }
}
