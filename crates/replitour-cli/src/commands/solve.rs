//! `replitour solve`: finds a short tour.

use std::io::Write;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use replitour::{Cancel, Progress, Settings, Solution, Stop};
use replitour_formats::{Document, Report};

use crate::failure::{Failure, Status};
use crate::input;
use crate::interrupt::Interrupt;
use crate::options::{ProblemOptions, SearchOptions};
use crate::output::{Files, Outcome, OutputOptions};
use crate::progress::History;

#[derive(Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    output: OutputOptions,

    /// Write a CSV row of seconds and length for each new best tour
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    trace: Option<PathBuf>,

    #[command(flatten)]
    search: SearchOptions,

    /// Start from the tours in a file
    #[arg(long, value_name = "FILE", help_heading = "Search")]
    initial: Option<PathBuf>,

    #[command(flatten)]
    problem: ProblemOptions,
}

impl Solve {
    pub(crate) fn run(self, started: Instant, interrupt: Interrupt) -> Result<Status, Failure> {
        let mut files =
            Files::reading([self.problem.path()].into_iter().chain(self.initial.as_deref()))?;
        let outputs = self.output.plan(&mut files)?;
        let trace = self.trace.as_deref().map(|path| files.claim(path)).transpose()?;
        let document = self.problem.load(self.output.quiet)?;
        outputs.check(document)?;
        let initial =
            self.initial.as_deref().map(|path| input::read_tours(path, document)).transpose()?;

        let mut settings = self.search.settings(started.elapsed() + outputs.time_needed(document));
        settings.initial = initial.unwrap_or_default();
        let history = History::new(started);
        let solution = self.search(document, &settings, &history, &interrupt.defer()?)?;

        let elapsed = started.elapsed();
        let report = Report::of_solution(document, &solution, elapsed, settings.seed);
        let remark = remark(solution.stop, elapsed);
        let traced = trace.map(|trace| trace.write(|out: &mut dyn Write| history.write_csv(out)));
        let delivered = outputs.deliver(&Outcome { report, remark, fields: Default::default() });
        Failure::all(traced.into_iter().chain([delivered]).filter_map(Result::err))?;
        Ok(if solution.stop == Stop::Interrupted { Status::Interrupted } else { Status::Success })
    }

    fn search(
        &self,
        document: &Document,
        settings: &Settings,
        history: &History,
        cancel: &Cancel,
    ) -> Result<Solution, Failure> {
        let problem = document.problem();
        let mut observer = |progress: &Progress| history.record(progress.length);
        let mut search = || replitour::solve_with(problem, settings, &mut observer, cancel);
        let found = if self.output.quiet {
            search()
        } else {
            history.show_during(problem, self.search.time_limit(), search)
        };
        found.map_err(|error| match Failure::of_solver(&error, document) {
            failure if cancel.is_cancelled() => {
                Failure::new(Status::Interrupted, format!("interrupted: {failure}"))
            }
            failure => failure,
        })
    }
}

/// Why and when the search ended.
fn remark(stop: Stop, elapsed: Duration) -> String {
    let ending = match stop {
        Stop::Optimal => "Proved optimal in",
        Stop::Converged => "Converged in",
        Stop::Target => "Reached the target in",
        Stop::TimeLimit => "Stopped at the time limit, after",
        Stop::Interrupted => "Interrupted after",
        _ => "Stopped after",
    };
    format!("{ending} {:.3} s.", elapsed.as_secs_f64())
}
