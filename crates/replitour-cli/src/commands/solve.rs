//! `replitour solve`: finds a short tour.

use std::io::Write;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use clap::Args;
use replitour::Stop;
use replitour_formats::Report;
use replitour_report::Details;
use replitour_report::words::{self, Aims};

use crate::autosave::Autosave;
use crate::checkpoint::CheckpointFile;
use crate::console;
use crate::failure::{Failure, Status};
use crate::input;
use crate::interrupt::Interrupt;
use crate::options::{MethodOptions, ProblemOptions, SearchOptions};
use crate::output::{Files, Outcome, OutputOptions, Ruler, time_to_write};
use crate::progress::History;
use crate::watch::Watch;

#[derive(Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    output: OutputOptions,

    /// Write a CSV row of seconds and length for each new best tour
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    trace: Option<PathBuf>,

    #[command(flatten)]
    search: SearchOptions,

    /// Start from the tours in a file. Repeatable
    #[arg(long, value_name = "FILE", help_heading = "Search")]
    initial: Vec<PathBuf>,

    /// Save the search at intervals and on exit; if the file exists, resume from it
    #[arg(long, value_name = "FILE", help_heading = "Search")]
    checkpoint: Option<PathBuf>,

    #[command(flatten)]
    problem: ProblemOptions,

    #[command(flatten)]
    method: MethodOptions,
}

impl Solve {
    pub(crate) fn run(self, started: Instant, interrupt: Interrupt) -> Result<Status, Failure> {
        let mut files =
            Files::reading(self.problem.paths().chain(self.initial.iter().map(PathBuf::as_path)))?;
        let outputs = self.output.plan(&mut files)?;
        let trace = self.trace.as_deref().map(|path| files.claim(path)).transpose()?;
        let checkpoint = self.checkpoint.as_deref();
        let checkpoint =
            checkpoint.map(|path| CheckpointFile::claim(path, &mut files)).transpose()?;
        let document = self.problem.load(self.output.quiet)?;
        outputs.check(document)?;
        let mut initial = input::read_all_tours(&self.initial, document, self.output.quiet)?;
        let opened = checkpoint.map(|file| file.resume(document, &mut initial)).transpose()?;
        let (autosave, resumed) = opened.unzip();
        let (autosave, ruler) = (autosave.as_ref(), outputs.ruler(document));
        let resumed = resumed
            .flatten()
            .map(|standing| format!("{} {}", ruler.noun(), standing.show(document, ruler)));
        if let Some(length) = resumed.as_ref().filter(|_| !self.output.quiet) {
            console::progress(&format_args!("resumed from the checkpoint, at {length}"));
        }

        let last_save = time_to_write(autosave.map_or(0, Autosave::most_tours), document);
        let mut settings =
            self.search.settings(started.elapsed() + outputs.time_needed(document) + last_save);
        self.method.apply(&mut settings, self.output.quiet);
        settings.initial = initial;
        let history = History::new(started, self.search.time_limit()).shown_in(self.output.units);
        let snapshots = outputs.shows_replicas(document).then(Mutex::default);
        let watch = Watch {
            document,
            history: &history,
            quiet: self.output.quiet,
            autosave,
            snapshots: snapshots.as_ref(),
        };
        let solution =
            watch.solve(&settings, &interrupt.defer()?).map_err(Failure::naming_option)?;

        let elapsed = started.elapsed();
        let report = Report::of_solution(document, &solution, elapsed, settings.seed);
        let beginning = resumed.map(|length| format!("Resumed from {length}. "));
        let mut remark =
            beginning.unwrap_or_default() + &words::ending(&report, solution.stop, elapsed);
        if (settings.bound || settings.prove) && solution.stop != Stop::Optimal {
            remark += &gap(solution.length, solution.lower_bound, ruler);
        }
        let saved = autosave.map(Autosave::save);
        let write_trace =
            |out: &mut dyn Write| history.write_csv(out, Aims::of(document.problem()));
        let traced = trace.map(|trace| trace.write(write_trace));
        let snapshots =
            snapshots.map(|kept| kept.into_inner().unwrap_or_else(PoisonError::into_inner));
        let (rows, mut details) = (history.lengths(), Details::default());
        (details.trace, details.lower_bound) = (&rows, solution.lower_bound);
        details.snapshots = snapshots.as_ref();
        let delivered =
            outputs.deliver(&Outcome { report, remark, fields: Default::default(), details });
        Failure::all(
            [saved, traced, Some(delivered)].into_iter().flatten().filter_map(Result::err),
        )?;
        Ok(solution.stop.into())
    }
}

/// How far a length can be from the optimum, rounded up.
fn gap(length: f64, bound: Option<f64>, ruler: Ruler) -> String {
    match bound {
        Some(bound) if bound > 0.0 => {
            let percent = ((length / bound - 1.0) * 1e4).ceil() / 100.0;
            format!(" It is at most {percent:.2}% above optimal.")
        }
        Some(bound) => format!(" No tour is shorter than {}.", ruler.show(bound)),
        None => " No lower bound was found in time.".into(),
    }
}
