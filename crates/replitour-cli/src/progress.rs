//! The history of a search: shown live on a terminal, and written as a trace.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use replitour::Problem;

use crate::output::plain;

/// The time between redraws. A run that ends sooner draws nothing.
const TICK: Duration = Duration::from_millis(100);

/// Each new best length, with its time on the process's clock.
pub(crate) struct History {
    started: Instant,
    rows: Mutex<Vec<(Duration, f64)>>,
}

impl History {
    pub(crate) fn new(started: Instant) -> History {
        History { started, rows: Mutex::default() }
    }

    pub(crate) fn record(&self, length: f64) {
        self.rows().push((self.started.elapsed(), length));
    }

    pub(crate) fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "seconds,length")?;
        let rows = self.rows();
        rows.iter()
            .try_for_each(|(time, length)| writeln!(out, "{:.6},{length}", time.as_secs_f64()))
    }

    /// Runs `search`, with a progress bar if standard error is a terminal.
    pub(crate) fn show_during<T>(
        &self,
        problem: &Problem,
        limit: Option<Duration>,
        search: impl FnOnce() -> T,
    ) -> T {
        if !io::stderr().is_terminal() {
            return search();
        }
        thread::scope(|scope| {
            // Dropping the sender, as the search returns, wakes the drawing thread and ends it.
            let (_running, ended) = mpsc::channel();
            // The search can do without a bar, if there is no thread to be had for one.
            let _ = thread::Builder::new().spawn_scoped(scope, || self.draw(problem, limit, ended));
            search()
        })
    }

    fn draw(&self, problem: &Problem, limit: Option<Duration>, ended: Receiver<()>) {
        let template =
            if limit.is_some() { "[{bar:24}] {wide_msg}" } else { "{spinner} {wide_msg}" };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::no_length().with_style(style.progress_chars("=> "));
        while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            let elapsed = self.started.elapsed();
            bar.set_message(self.status(problem, elapsed));
            bar.update(|state| {
                state.set_len(limit.unwrap_or_default().as_millis() as u64);
                state.set_pos(elapsed.as_millis() as u64);
            });
        }
        bar.finish_and_clear();
    }

    fn status(&self, problem: &Problem, elapsed: Duration) -> String {
        let best = self.rows().last().map(|&(_, length)| length);
        let state = match best {
            Some(length) => {
                format!("best {}  (Ctrl-C stops and keeps it)", plain::length(problem, length))
            }
            None => "looking for a first tour".into(),
        };
        format!("{:.1} s  {state}", elapsed.as_secs_f64())
    }

    fn rows(&self) -> MutexGuard<'_, Vec<(Duration, f64)>> {
        self.rows.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
