//! The history of a search: shown while it runs, and written as a trace.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use replitour::Stage;
use replitour_formats::Document;
use replitour_report::words::{self, Aims, Ruler, Standing, Units};

use crate::console;
use crate::ticker::Ticker;

/// The time between redraws. A run that ends sooner draws nothing.
const REDRAW: Duration = Duration::from_millis(100);

/// Lines in a log come more rarely as a run goes on, within these bounds.
const LINE_GAPS: [Duration; 2] = [Duration::from_secs(2), Duration::from_secs(60)];

/// The standing of each new best tour, with its time on the process's clock.
pub(crate) struct History {
    started: Instant,
    limit: Option<Duration>,
    units: Option<Units>,
    log: Mutex<Log>,
}

#[derive(Default)]
struct Log {
    rows: Vec<(Duration, Standing)>,
    stage: Option<Stage>,
    bound: Option<f64>,
}

impl History {
    /// The time `limit` counts from `started`.
    pub(crate) fn new(started: Instant, limit: Option<Duration>) -> History {
        History { started, limit, units: None, log: Mutex::default() }
    }

    pub(crate) fn shown_in(self, units: Option<Units>) -> History {
        History { units, ..self }
    }

    /// The time on the process's clock.
    pub(crate) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub(crate) fn record(&self, standing: Standing) {
        self.log().rows.push((self.started.elapsed(), standing));
    }

    pub(crate) fn enter(&self, stage: Stage) {
        self.log().stage = Some(stage);
    }

    pub(crate) fn raise_bound(&self, bound: f64) {
        self.log().bound = Some(bound);
    }

    pub(crate) fn lengths(&self) -> Vec<(Duration, f64)> {
        self.log().rows.iter().map(|&(time, standing)| (time, standing.length)).collect()
    }

    /// Whatever counts before the length gets a column after it.
    pub(crate) fn write_csv(&self, out: &mut dyn Write, aims: Aims) -> io::Result<()> {
        let more = [(aims.lateness, ",late"), (aims.finish, ",finish")];
        let more: String = more.iter().filter(|column| column.0).map(|column| column.1).collect();
        writeln!(out, "seconds,length{more}")?;
        self.log().rows.iter().try_for_each(|&(time, Standing { late, finish, length })| {
            write!(out, "{:.6},{length}", time.as_secs_f64())?;
            let mut more = aims.lateness.then_some(late).into_iter().chain(finish);
            more.try_for_each(|value| write!(out, ",{value}"))?;
            writeln!(out)
        })
    }

    /// Keeps a bar on a terminal, and otherwise adds a line now and then.
    pub(crate) fn show(&self, document: &Document, ticker: &Ticker) {
        if io::stderr().is_terminal() {
            return self.draw(document, ticker);
        }
        let [least, most] = LINE_GAPS;
        while ticker.sleep((self.started.elapsed() / 5).clamp(least, most)) {
            console::progress(&self.status(document));
        }
    }

    fn draw(&self, document: &Document, ticker: &Ticker) {
        let template =
            if self.limit.is_some() { "[{bar:16}] {wide_msg}" } else { "{spinner} {wide_msg}" };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::no_length().with_style(style.progress_chars("=> "));
        while ticker.sleep(REDRAW) {
            bar.set_message(self.status(document) + "  (Ctrl-C keeps it)");
            bar.update(|state| {
                state.set_len(self.limit.unwrap_or_default().as_millis() as u64);
                state.set_pos(self.started.elapsed().as_millis() as u64);
            });
        }
        bar.finish_and_clear();
    }

    fn status(&self, document: &Document) -> String {
        let (log, ruler) = (self.log(), Ruler::new(document, self.units));
        let stage = match log.stage {
            Some(Stage::FirstTour) => "local search",
            Some(Stage::Replicas) => "replicas",
            Some(Stage::Regions) => "regions",
            Some(Stage::Bound) => "lower bound",
            Some(Stage::Proof) => "proof",
            _ => "searching",
        };
        let best = log.rows.last().map(|(_, standing)| standing.show(document, ruler));
        let time = words::elapsed(self.elapsed().as_secs_f64(), 1);
        let best = best.as_deref().unwrap_or("not yet known");
        let bound = log.bound.map(|bound| format!(", lower bound {}", ruler.show(bound)));
        format!("{time}, {stage}, best {} {best}{}", ruler.noun(), bound.unwrap_or_default())
    }

    fn log(&self) -> MutexGuard<'_, Log> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
