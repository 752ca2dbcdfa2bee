//! The calls that give a tour.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use pyo3::types::PyDict;
use replitour::{Cancel, Error, Observer, Progress, Solution};

use crate::arrays::Cities;
use crate::options;
use crate::problem::Problem;
use crate::waiting::{POLL, wait, wait_polling};

/// A tour, its length, a lower bound, the stop and the seconds.
pub(crate) type Found = (Cities, f64, Option<f64>, String, f64);

/// The newest best tour that Python has yet to see, with its length, the seconds and a lower bound.
type News = Arc<Mutex<Option<(Cities, f64, f64, Option<f64>)>>>;

const UNPOISONED: &str = "nothing panics while it holds the news";

/// Leaves news for the calling thread, so that the search never waits for the GIL.
#[derive(Clone, Default)]
pub(crate) struct Reporter {
    news: Option<News>,
    bound: Option<f64>,
    /// In a proof, a greater bound is news too. It needs the call's start, and the best tour.
    proving_since: Option<Instant>,
    best: Option<(Vec<usize>, f64)>,
}

impl Reporter {
    /// It and its clones share their news.
    pub(crate) fn new(is_watched: bool, is_proving: bool) -> Self {
        let (news, proving_since) = (is_watched.then(News::default), is_proving.then(Instant::now));
        Self { news, proving_since, ..Self::default() }
    }

    /// Calls `watch` with the news or `None`. It ends the search by returning true.
    pub(crate) fn tell(&self, watch: &Bound<'_, PyAny>, cancel: &Cancel) -> PyResult<()> {
        let item = self.news.as_ref().and_then(|news| news.lock().expect(UNPOISONED).take());
        if watch.call1((item,))?.is_truthy()? {
            cancel.cancel();
        }
        Ok(())
    }

    fn leave(&self, tour: &[usize], length: f64, elapsed: Duration) {
        if let Some(news) = &self.news {
            let item = (Cities(tour.to_vec()), length, elapsed.as_secs_f64(), self.bound);
            *news.lock().expect(UNPOISONED) = Some(item);
        }
    }
}

impl Observer for Reporter {
    fn improved(&mut self, progress: &Progress) {
        self.leave(progress.tour, progress.length, progress.elapsed);
        self.best = self.proving_since.map(|_| (progress.tour.to_vec(), progress.length));
    }

    fn bounded(&mut self, lower_bound: f64) {
        self.bound = Some(lower_bound);
        if let (Some(since), Some((tour, length))) = (self.proving_since, &self.best) {
            self.leave(tour, *length, since.elapsed());
        }
    }
}

/// `watch` is called at intervals with the news or `None`, and ends the search by returning true.
#[pyfunction]
#[pyo3(signature = (problem, keywords, initial, watch=None))]
pub(crate) fn solve(
    problem: &Problem,
    keywords: &Bound<'_, PyDict>,
    initial: Vec<Cities>,
    watch: Option<Bound<'_, PyAny>>,
) -> PyResult<Found> {
    let mut settings = options::settings(keywords)?;
    settings.initial = problem.tours(initial);
    let (reporter, cancel) = (Reporter::new(watch.is_some(), settings.prove), Cancel::new());
    let (document, mut observer, flag) = (problem.0.clone(), reporter.clone(), cancel.clone());
    let work = move || replitour::solve_with(document.problem(), &settings, &mut observer, &flag);
    let poll = || watch.iter().try_for_each(|watch| reporter.tell(watch, &cancel));
    found(problem, wait_polling(keywords.py(), POLL, work, poll).inspect_err(|_| cancel.cancel())?)
}

#[pyfunction]
pub(crate) fn merge(python: Python<'_>, problem: &Problem, tours: Vec<Cities>) -> PyResult<Found> {
    let (document, tours) = (problem.0.clone(), problem.tours(tours));
    found(problem, wait(python, move || replitour::merge(document.problem(), &tours))?)
}

pub(crate) fn found(problem: &Problem, solution: Result<Solution, Error>) -> PyResult<Found> {
    let Solution { tour, length, lower_bound, stop, elapsed, .. } =
        solution.map_err(problem.raise())?;
    Ok((Cities(tour), length, lower_bound, stop.to_string(), elapsed.as_secs_f64()))
}
