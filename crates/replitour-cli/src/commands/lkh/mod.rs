//! `replitour lkh`: stands in for LKH, for scripts that write its parameter files.

mod parameters;
mod problem;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use replitour::{Settings, Solution, Stop};
use replitour_formats::{Document, ReadOptions, Report, write_tours};
use replitour_report::words::Standing;

use crate::autosave::Autosave;
use crate::console;
use crate::failure::{Failure, Status};
use crate::input;
use crate::interrupt::Interrupt;
use crate::output::{Destination, Files, time_to_write};
use crate::progress::History;
use crate::watch::Watch;
use parameters::{Parameters, literally};
use problem::{fixed_length, penalised_type};

#[derive(Args)]
pub(crate) struct Lkh {
    /// A parameter file in LKH's syntax
    #[arg(value_name = "FILE.par")]
    file: PathBuf,
}

/// The process's arguments, with this command put in if the program is invoked as `LKH`, `LKH-3`,
/// `lkh.exe` or the like.
pub(crate) fn arguments(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let name = arguments.first().and_then(|program| Path::new(program).file_name());
    if name.is_some_and(|name| name.to_string_lossy().to_ascii_uppercase().starts_with("LKH")) {
        arguments.splice(..1, ["replitour".into(), "lkh".into()]);
    }
    arguments
}

impl Lkh {
    pub(crate) fn run(self, started: Instant, interrupt: Interrupt) -> Result<Status, Failure> {
        let file = literally(&self.file);
        let parameters = Parameters::parse(&input::read_bytes(&file)?)
            .map_err(|cause| Failure::file(cause).about(file.display()))?;
        if parameters.trace_level > 1 && !parameters.ignored.is_empty() {
            console::warning(&format_args!("ignored: {}", parameters.ignored.join(", ")));
        }
        let job = LkhRun { file, parameters, started };
        job.tour_files().try_for_each(|pattern| job.claim(pattern, 0.0).map(drop))?;
        let document = job.load()?;
        let solution = job.search(&document, interrupt)?;
        job.deliver(&document, &solution)?;
        Ok(solution.stop.into())
    }
}

/// The run that a parameter file asks for.
struct LkhRun {
    file: PathBuf,
    parameters: Parameters,
    started: Instant,
}

impl LkhRun {
    fn is_quiet(&self) -> bool {
        self.parameters.trace_level == 0
    }

    /// The names of the files to write, in which `$` stands for the length.
    fn tour_files(&self) -> impl Iterator<Item = &PathBuf> {
        self.parameters.output_tour_file.iter().chain(&self.parameters.tour_file)
    }

    /// Scripts often write over the tour that they start from, or name one file twice. Neither
    /// loses anything, so only the problem and the parameters are guarded.
    fn claim(&self, pattern: &Path, length: f64) -> Result<Destination, Failure> {
        let path = pattern.to_string_lossy().replace('$', &length.to_string());
        Files::reading([&*self.file, &self.parameters.problem_file])?.claim(Path::new(&path))
    }

    fn load(&self) -> Result<Document, Failure> {
        let path = &self.parameters.problem_file;
        let mut document = input::read_problem(path, &ReadOptions::default(), self.is_quiet())?;
        let completed = problem::complete(&mut document, &self.parameters);
        completed.map_err(|failure| failure.about(self.file.display()))?;
        Ok(document)
    }

    fn search(&self, document: &Document, interrupt: Interrupt) -> Result<Solution, Failure> {
        let parameters = &self.parameters;
        let mut settings = Settings::default();
        settings.effort = Some(parameters.effort(document.problem().stops()));
        settings.seed = parameters.seed.unwrap_or(settings.seed);
        // A target is a length, which says nothing of a makespan.
        let optimum =
            parameters.optimum.filter(|_| !parameters.passes_optimum && !parameters.makespan);
        settings.target = optimum.map(|cost| cost + fixed_length(document.problem()));
        settings.initial =
            input::read_all_tours(&parameters.initial_files, document, self.is_quiet())?;
        let history = History::new(self.started, parameters.time_limit());
        let autosave = self.autosave(document)?;
        let watch = Watch {
            document,
            history: &history,
            quiet: self.is_quiet(),
            autosave: autosave.as_ref(),
            snapshots: None,
        };
        let cancel = interrupt.defer()?;

        settings.time_limit = self.time_left(document);
        let solution = watch.solve(&settings, &cancel)?;
        if solution.stop != Stop::Target || Some(solution.length) == settings.target {
            return Ok(solution);
        }
        // LKH stops only at the very length. One that is beaten was copied from another problem.
        (settings.target, settings.time_limit) = (None, self.time_left(document));
        settings.initial.push(solution.tour);
        watch.solve(&settings, &cancel)
    }

    fn time_left(&self, document: &Document) -> Option<Duration> {
        let spent = self.started.elapsed() + time_to_write(self.tour_files().count(), document);
        self.parameters.time_limit().map(|limit| limit.saturating_sub(spent))
    }

    /// Keeps OUTPUT_TOUR_FILE up to date, unless each new length would make a new file.
    fn autosave<'a>(&self, document: &'a Document) -> Result<Option<Autosave<'a>>, Failure> {
        let path = self.parameters.output_tour_file.as_deref();
        let Some(path) = path.filter(|path| !path.to_string_lossy().contains('$')) else {
            return Ok(None);
        };
        let format = |out: &mut dyn Write, best: &[usize], _: &[Vec<usize>]| {
            write_tours(out, &[costed(Report::of_tour(document, best).map_err(io::Error::other)?)])
        };
        let file = self.claim(path, 0.0)?.durable();
        Ok(file.map(|file| Autosave::new(file, Box::new(format))))
    }

    /// Tries every output, whatever fails. A tour that cannot reach its place is printed instead.
    fn deliver(&self, document: &Document, solution: &Solution) -> Result<(), Failure> {
        let elapsed = self.started.elapsed();
        let report = costed(input::report(document, &solution.tour)?);
        let tour = |out: &mut dyn Write| write_tours(out, &[report]);
        let fixed = if self.parameters.makespan { 0.0 } else { fixed_length(document.problem()) };
        let cost = report.length() - fixed;
        let write = |pattern: &PathBuf| self.claim(pattern, cost)?.write(tour);
        let failures: Vec<_> = self.tour_files().filter_map(|file| write(file).err()).collect();
        let printed = Destination::stdout().write(|out: &mut dyn Write| {
            if !failures.is_empty() {
                tour(out)?;
            }
            self.write_summary(out, penalised_type(document.problem()), cost, elapsed.as_secs_f64())
        });
        Failure::all(failures.into_iter().chain(printed.err()))
    }

    /// The lines that scripts look for in LKH's output, for a single run. A problem of a
    /// `penalised` type has more, and its penalty is always 0.
    fn write_summary(
        &self,
        out: &mut dyn Write,
        penalised: Option<&str>,
        cost: f64,
        seconds: f64,
    ) -> io::Result<()> {
        let optimum = self.parameters.optimum;
        if !self.is_quiet() {
            let penalty = penalised.map_or("", |_| "0_");
            writeln!(out, "Run 1: Cost = {penalty}{cost}, Time = {seconds:.2} sec.")?;
        }
        writeln!(out, "Successes/Runs = {}/1", u8::from(Some(cost) <= optimum))?;
        writeln!(out, "Cost.min = {cost}, Cost.avg = {cost:.2}, Cost.max = {cost}")?;
        // Scripts count lines from the end, so none is left out.
        let gap = optimum
            .filter(|&optimum| optimum != 0.0)
            .map_or(0.0, |optimum| (cost - optimum) / optimum.abs());
        let gap = format!("{:.4}%", 100.0 * gap);
        writeln!(out, "Gap.min = {gap}, Gap.avg = {gap}, Gap.max = {gap}")?;
        if penalised.is_some() {
            writeln!(out, "Penalty.min = 0, Penalty.avg = 0.00, Penalty.max = 0")?;
        }
        writeln!(out, "Trials.min = 1, Trials.avg = 1.0, Trials.max = 1")?;
        let time = format!("{seconds:.2} sec.");
        writeln!(out, "Time.min = {time}, Time.avg = {time}, Time.max = {time}")?;
        if let Some(kind) = penalised {
            writeln!(out, "Best {kind} solution:\n  Cost = 0_{cost}")?;
        }
        writeln!(out)
    }
}

/// LKH's tour file gives a makespan as its length.
fn costed(report: Report) -> Report {
    Standing::of_report(&report).finish.map_or(report, |finish| report.costing(finish))
}
