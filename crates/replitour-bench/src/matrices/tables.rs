//! The tables of the matrix set. Each figure is a median over the seeds.

use super::{Record, Trial};
use crate::catalogue::Instance;
use crate::stats::{self, median};
use crate::table::{Table, cell, or_never, percent, ratio, seconds};

type Row<'a> = (&'a Instance, Vec<Record>);

pub(super) fn all(rows: &[Row]) -> String {
    let mut race =
        Table::new("Instance", ["LKH's last tour", "Found at", "Replitour passes it", "Sooner"]);
    let mut default = Table::new("Instance", ["Within 1%", "Gap", "Time", "As many points"]);
    let mut speed_ups = Vec::new();
    for (instance, runs) in rows {
        let figure = |trial, measure: &dyn Fn(&Record) -> f64| {
            median(runs.iter().filter(|run| run.trial == trial).map(measure))
        };
        let gap =
            |run: &Record| stats::gap(run.history.best().unwrap_or(f64::INFINITY), instance.length);
        let theirs = figure(Trial::Lkh, &time_of_last);
        let ours = figure(Trial::Race, &|run| time_to_pass(run, runs));
        let sooner = theirs.zip(ours).map(|(theirs, ours)| theirs / ours);
        speed_ups.extend(sooner);
        race.row(
            instance.name(),
            [
                cell(figure(Trial::Lkh, &gap), or_never(percent)),
                cell(theirs, seconds),
                cell(ours, or_never(seconds)),
                cell(sooner, ratio),
            ],
        );

        let near = figure(Trial::Default, &|run| {
            run.history.time_to(1.01 * instance.length).unwrap_or(f64::INFINITY)
        });
        let [time, points] = [Trial::Default, Trial::Points]
            .map(|trial| cell(figure(trial, &|run| run.seconds), seconds));
        default.row(
            instance.name(),
            [
                cell(near, or_never(seconds)),
                cell(figure(Trial::Default, &gap), percent),
                time,
                points,
            ],
        );
    }
    race.row("Geometric mean", ["", "", "", &cell(stats::geometric_mean(speed_ups), ratio)]);
    format!(
        "Time to pass LKH, reading included:\n\n{race}\n\
         With default options. Only the time to 1% leaves out reading:\n\n{default}"
    )
}

/// When a run found its last tour, or its whole time if it found none.
fn time_of_last(run: &Record) -> f64 {
    run.history.best().and_then(|best| run.history.time_to(best)).unwrap_or(run.seconds)
}

/// Replitour is charged its whole process. It is infinite if LKH's tour of that seed stayed
/// shorter.
fn time_to_pass(run: &Record, runs: &[Record]) -> f64 {
    let rival = runs.iter().find(|other| other.trial == Trial::Lkh && other.seed == run.seed);
    let lengths = rival.and_then(|rival| rival.history.best()).zip(run.history.best());
    if lengths.is_some_and(|(theirs, ours)| theirs < ours) { f64::INFINITY } else { run.seconds }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(trial: Trial, seed: u32, seconds: f64, length: f64) -> Record {
        let (instance, build) = (String::new(), String::new());
        let history = [(seconds / 2.0, length)].into_iter().collect();
        Record { trial, instance, seed, build, cap: 30.0, seconds, history }
    }

    #[test]
    fn a_tour_passes_if_it_is_as_short_as_that_of_the_same_seed() {
        let runs = [run(Trial::Lkh, 1, 30.0, 105.0), run(Trial::Lkh, 2, 30.0, 103.0)];
        assert_eq!(time_of_last(&runs[0]), 15.0);
        assert_eq!(time_to_pass(&run(Trial::Race, 1, 4.0, 105.0), &runs), 4.0);
        assert_eq!(time_to_pass(&run(Trial::Race, 2, 4.0, 105.0), &runs), f64::INFINITY);
    }
}
