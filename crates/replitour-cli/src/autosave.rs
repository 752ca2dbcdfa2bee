//! Keeps a file up to date with a running search, without holding the search up.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use replitour::Round;

use crate::console;
use crate::failure::Failure;
use crate::output::Destination;
use crate::ticker::Ticker;

/// Saves come more rarely as a run goes on, within these bounds.
const SAVE_GAPS: [Duration; 2] = [Duration::from_millis(100), Duration::from_secs(10)];

/// Each save, and each copy of the replicas, is followed by a rest of this many times its cost.
const REST_AFTER_SAVE: u32 = 10;
const REST_AFTER_COPY: u32 = 100;

/// Writes the best tour and some replicas.
type WriteTours<'a> =
    Box<dyn Fn(&mut dyn Write, &[usize], &[Vec<usize>]) -> io::Result<()> + Sync + 'a>;

pub(crate) struct Autosave<'a> {
    destination: Destination,
    format: WriteTours<'a>,
    most_replicas: usize,
    held: Mutex<Held>,
}

/// The tours are shared, so that the lock is not held while they are written.
#[derive(Clone)]
struct Held {
    best: Option<Arc<[usize]>>,
    replicas: Arc<[Vec<usize>]>,
    is_saved: bool,
    next_copy: Instant,
}

impl<'a> Autosave<'a> {
    pub(crate) fn new(destination: Destination, format: WriteTours<'a>) -> Self {
        let held =
            Held { best: None, replicas: [].into(), is_saved: true, next_copy: Instant::now() };
        Autosave { destination, format, most_replicas: 0, held: Mutex::new(held) }
    }

    /// Saves up to `most` replicas too: the `earlier` ones, until the search has its own.
    pub(crate) fn with_replicas(self, most: usize, earlier: &[Vec<usize>]) -> Self {
        self.held().replicas = earlier.into();
        Autosave { most_replicas: most, ..self }
    }

    pub(crate) fn most_tours(&self) -> usize {
        1 + self.most_replicas
    }

    pub(crate) fn keep_best(&self, tour: &[usize]) {
        let mut held = self.held();
        (held.best, held.is_saved) = (Some(tour.into()), false);
    }

    pub(crate) fn keep_replicas(&self, round: &Round) {
        let (began, mut held) = (Instant::now(), self.held());
        if self.most_replicas > 0 && began >= held.next_copy {
            (held.replicas, held.is_saved) = (round.replicas(self.most_replicas).into(), false);
            held.next_copy = began + began.elapsed() * REST_AFTER_COPY;
        }
    }

    /// Saves at intervals. A failure does not end the search: the disk may have room again later.
    pub(crate) fn run(&self, ticker: &Ticker) {
        let ([least, most], started) = (SAVE_GAPS, Instant::now());
        let (mut rest, mut was_working) = (Duration::ZERO, true);
        while ticker.sleep((started.elapsed() / 10).clamp(least, most).max(rest)) {
            let began = Instant::now();
            let saved = self.save();
            if let (Err(failure), true) = (&saved, was_working) {
                console::warning(&format_args!("{failure}; the search goes on"));
            }
            (rest, was_working) = (began.elapsed() * REST_AFTER_SAVE, saved.is_ok());
        }
    }

    /// Replaces the file, if there is anything new to put in it.
    pub(crate) fn save(&self) -> Result<(), Failure> {
        let news = {
            let mut held = self.held();
            let news = held.clone();
            held.is_saved = true;
            news
        };
        let Held { best: Some(best), replicas, is_saved: false, .. } = news else { return Ok(()) };
        let content = |out: &mut dyn Write| (self.format)(out, &best, &replicas);
        self.destination.write(content).inspect_err(|_| self.held().is_saved = false)
    }

    fn held(&self) -> MutexGuard<'_, Held> {
        self.held.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
