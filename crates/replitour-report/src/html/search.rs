//! What the report tells of the search: its lengths over time, and where its tours agree.

use std::time::Duration;

use replitour::{Inspection, inspect};
use replitour_formats::Report;
use serde_json::{Value, json};

use super::Details;

/// The search of fewer stops, or one with fewer new best tours, is over too soon to be worth a chart.
const FEWEST_STUDIED: usize = 30;
const FEWEST_IMPROVEMENTS: usize = 4;

pub(super) fn trace(report: &Report, details: &Details) -> Value {
    let is_telling =
        report.tour().len() >= FEWEST_STUDIED && details.trace.len() >= FEWEST_IMPROVEMENTS;
    let rows = details.trace.iter().filter(|_| is_telling);
    rows.map(|(time, length)| json!([time.as_secs_f64(), length])).collect()
}

pub(super) fn ensembles(
    report: &Report,
    details: &Details,
) -> Result<Vec<Value>, replitour::Error> {
    let (problem, tour) = (report.document().problem(), report.tour());
    let mut stop_of = vec![0; tour.len()];
    tour.iter().enumerate().for_each(|(stop, &city)| stop_of[city] = stop);

    let given = &details.tours[..details.tours.len().min(Inspection::MAX_TOURS)];
    let is_worth_showing = given.len() > usize::from(details.optimal.is_none());
    let snapshots = details.snapshots.filter(|_| tour.len() >= FEWEST_STUDIED);
    let mut story = snapshots.map(|snapshots| snapshots.story(problem)).unwrap_or_default();
    // Replicas that never differ show nothing that the tour does not.
    if story.iter().all(|moment| moment.tours.iter().all(|tour| *tour == moment.tours[0])) {
        story.clear();
    }
    let moments = story.iter().map(|moment| (Some(moment.elapsed), &*moment.tours));
    let ensembles =
        moments.chain(is_worth_showing.then_some((None, given))).map(|(time, tours)| {
            Ok(ensemble(time, tours, &inspect(problem, tours, details.optimal)?, &stop_of))
        });
    ensembles.collect()
}

fn ensemble(
    time: Option<Duration>,
    tours: &[Vec<usize>],
    inspection: &Inspection,
    stop_of: &[usize],
) -> Value {
    // By stop: how many tours agree on it, and its bubble from 1, or 0 on the backbone.
    let (mut votes, mut bubble_of) = (vec![0; stop_of.len()], vec![0; stop_of.len()]);
    for (&stop, share) in stop_of.iter().zip(&inspection.agreement) {
        votes[stop] = (share * tours.len() as f64).round() as usize;
    }
    for (index, bubble) in inspection.bubbles.iter().enumerate() {
        bubble.cities.iter().for_each(|&city| bubble_of[stop_of[city]] = index + 1);
    }
    let reliability = inspection.reliability.iter().flatten();
    json!({
        "seconds": time.map(|time| time.as_secs_f64()),
        "lengths": inspection.lengths,
        "tours": tours.iter().map(|tour| stretches(tour, stop_of)).collect::<Value>(),
        "votes": votes,
        "bubbleOf": bubble_of,
        "bubbles": inspection.bubbles.len(),
        "reliability": reliability.map(|at| json!([at.p, at.q, at.cities])).collect::<Value>(),
    })
}

/// The first and last stop of each stretch that a tour shares with the reported one. Good tours
/// share most edges, so this is far shorter than the tour.
fn stretches(tour: &[usize], stop_of: &[usize]) -> Value {
    let shared = tour.chunk_by(|&a, &b| stop_of[a].abs_diff(stop_of[b]) == 1);
    shared.flat_map(|cities| [stop_of[cities[0]], stop_of[cities[cities.len() - 1]]]).collect()
}
