//! The plot of mean gap against time.

use super::gaps;
use super::record::{Solver, Standing};
use super::results::Results;
use crate::plot::{self, Axis, Chart, Line, PALETTE};

/// Points on the line of a peer whose every improvement was stamped.
const SAMPLES: u32 = 120;

/// The chart, if there are two budgets for it to span.
pub(super) fn chart(results: &Results) -> Option<Chart> {
    let [first, .., last] = results.budgets[..] else { return None };
    let mut lines = Vec::new();
    let mut notes = vec![
        "A line starts once the solver has a tour in every run. Dots are separate runs with that \
         time limit."
            .to_owned(),
    ];
    for solver in gaps::solvers(results) {
        if solver == Solver::FastTsp {
            notes.push("Time runs from process start, except for fast-tsp, whose matrix is built beforehand.".to_owned());
        }
        let times = if solver.plans_ahead() { results.budgets.clone() } else { sweep(first, last) };
        lines.push(line(results, solver, &times));
        if results.mean_standing(solver, last) == Standing::NoTour {
            notes.push(no_tour_note(results, solver, last));
        }
    }
    let (instances, seeds) = (&results.middle.instances, results.middle.seeds.len());
    let (smallest, largest) = (instances.first()?, instances.last()?);
    Some(Chart {
        title: "Distance above the optimal tour, by time (lower is better)".to_owned(),
        subtitle: format!(
            "Mean of {} instances, {smallest} to {largest}, with {seeds} seeds each, on one thread",
            instances.len()
        ),
        x: Axis {
            title: "Time".to_owned(),
            ticks: results.budgets.iter().map(|&budget| (budget, format!("{budget} s"))).collect(),
            scale: f64::log10,
        },
        y: gap_axis(&lines),
        lines,
        notes,
    })
}

/// Times evenly spaced on a logarithmic axis.
fn sweep(first: f64, last: f64) -> Vec<f64> {
    let time = |step| first * (last / first).powf(f64::from(step) / f64::from(SAMPLES));
    (0..SAMPLES).map(time).chain([last]).collect()
}

fn line(results: &Results, solver: Solver, times: &[f64]) -> Line {
    let point = |&time: &f64| Some((time, results.mean_standing(solver, time).gap()?));
    Line {
        name: solver.name().to_owned(),
        colour: PALETTE[Solver::PEERS.iter().position(|&peer| peer == solver).map_or(0, |n| n + 1)],
        points: times.iter().filter_map(point).collect(),
        dots: solver.plans_ahead(),
        bold: solver == Solver::Replitour,
    }
}

/// A logarithmic axis has no zero, so a line that gets there ends on an extra tick below the rest.
fn gap_axis(lines: &[Line]) -> Axis {
    let gaps: Vec<_> = lines.iter().flat_map(|line| &line.points).map(|&(_, gap)| gap).collect();
    let mut ticks: Vec<_> =
        plot::decades(&gaps).into_iter().map(|tick| (tick, format!("{tick}%"))).collect();
    if gaps.iter().any(|&gap| gap <= 0.0) {
        ticks.insert(0, (ticks[0].0 / 3.0, "optimal".to_owned()));
    }
    Axis { title: "Mean gap".to_owned(), ticks, scale: f64::log10 }
}

fn no_tour_note(results: &Results, solver: Solver, time: f64) -> String {
    let lacking = results.without_tour(solver, time);
    let place = match lacking.len() {
        0..=4 => lacking.join(", "),
        many => format!("{many} instances"),
    };
    format!(
        "{} is not drawn: at {time} s it still had runs without a tour, on {place}.",
        solver.name()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_starts_with_a_tour_in_every_run() {
        let points = line(&Results::example(), Solver::Lkh, &[1.0, 2.0, 4.0, 16.0]).points;
        assert_eq!(points, [(4.0, 0.5), (16.0, 0.0)]);
    }

    #[test]
    fn a_peer_without_a_line_is_explained() {
        let results = Results { budgets: vec![0.5, 2.0], ..Results::example() };
        let note = "LKH is not drawn: at 2 s it still had runs without a tour, on grid.";
        assert!(chart(&results).unwrap().svg().contains(note));
    }
}
