//! Runs a search with all that watches it: the history, its display, and a file kept up to date.

use std::sync::{Mutex, PoisonError};

use replitour::{Cancel, Observer, Progress, Round, Settings, Solution, Stage};
use replitour_formats::Document;
use replitour_report::Snapshots;
use replitour_report::words::Standing;

use crate::autosave::Autosave;
use crate::failure::{Failure, Status};
use crate::progress::History;
use crate::ticker;

#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    pub(crate) document: &'a Document,
    pub(crate) history: &'a History,
    /// Whether to hide the progress.
    pub(crate) quiet: bool,
    /// Saved at intervals. The last save is left to the caller.
    pub(crate) autosave: Option<&'a Autosave<'a>>,
    /// Copies of the replicas, if a report will show them.
    pub(crate) snapshots: Option<&'a Mutex<Snapshots>>,
}

impl Watch<'_> {
    pub(crate) fn solve(self, settings: &Settings, cancel: &Cancel) -> Result<Solution, Failure> {
        let (document, problem) = (self.document, self.document.problem());
        let search = || replitour::solve_with(problem, settings, &mut { self }, cancel);
        let saved_search = || match self.autosave {
            Some(autosave) => ticker::beside(|ticker| autosave.run(&ticker), search),
            None => search(),
        };
        let found = if self.quiet {
            saved_search()
        } else {
            ticker::beside(|ticker| self.history.show(document, &ticker), saved_search)
        };
        found.map_err(|error| match Failure::of_solver(&error, document) {
            failure if cancel.is_cancelled() => {
                Failure::new(Status::Interrupted, format!("interrupted: {failure}"))
            }
            failure => failure,
        })
    }
}

impl Observer for Watch<'_> {
    fn improved(&mut self, progress: &Progress) {
        self.history.record(Standing::of(self.document.problem(), progress.tour, progress.length));
        if let Some(autosave) = self.autosave {
            autosave.keep_best(progress.tour);
        }
    }

    fn entered(&mut self, stage: Stage) {
        self.history.enter(stage);
    }

    fn bounded(&mut self, lower_bound: f64) {
        self.history.raise_bound(lower_bound);
    }

    fn round_ended(&mut self, round: &Round) {
        if let Some(autosave) = self.autosave {
            autosave.keep_replicas(round);
        }
        if let Some(snapshots) = self.snapshots {
            let mut snapshots = snapshots.lock().unwrap_or_else(PoisonError::into_inner);
            snapshots.offer(self.history.elapsed(), |most| round.replicas(most));
        }
    }
}
