//! A search that posts its news. Its worker hears nothing meanwhile, and is stopped by ending it.

use std::time::Duration;

use replitour::{Cancel, Error, Observer, Progress, Round, Settings, solve_with};
use replitour_formats::{Document, Report};
use replitour_report::{Snapshots, words};
use wasm_bindgen::prelude::wasm_bindgen;
use web_time::Instant;

/// Copies of the replicas may take this much time, and beyond it one part in so many of the search's.
const ALLOWANCE: Duration = Duration::from_millis(20);
const PARTS: u32 = 50;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postTour)]
    fn post_tour(tour: &[usize]);

    #[wasm_bindgen(js_name = postReplicas)]
    fn post_replicas(seconds: f64, replicas: &[usize]);
}

/// Posts the result last, and says why and when the search ended.
pub(crate) fn run(document: &Document, settings: &Settings) -> Result<String, Error> {
    let mut poster = Poster { copying: Duration::ZERO };
    let solution = solve_with(document.problem(), settings, &mut poster, &Cancel::new())?;
    post_tour(&solution.tour);
    Ok(words::ending(&Report::of_tour(document, &solution.tour)?, solution.stop, solution.elapsed))
}

struct Poster {
    copying: Duration,
}

impl Observer for Poster {
    fn improved(&mut self, progress: &Progress) {
        post_tour(progress.tour);
    }

    fn round_ended(&mut self, round: &Round) {
        if self.copying <= ALLOWANCE + round.elapsed / PARTS {
            let began = Instant::now();
            post_replicas(
                round.elapsed.as_secs_f64(),
                &round.replicas(Snapshots::REPLICAS).concat(),
            );
            self.copying += began.elapsed();
        }
    }
}
