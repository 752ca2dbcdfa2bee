//! The tables of the large set. Each figure is a median over the seeds.

use super::record::{Runs, Trial};
use crate::catalogue::Instance;
use crate::stats;
use crate::table::{MISSING, Table, cell, or_never, percent, ratio, seconds};

/// The gaps, in percent, at which growth with size is shown.
const MILESTONES: [f64; 4] = [1.0, 0.5, 0.2, 0.1];

type Row<'a> = (&'a Instance, Runs);

pub(super) fn all(rows: &[Row]) -> String {
    let last =
        table(rows, ["LKH", "linkern", "Replitour", "Replitour, no options"], |known, runs| {
            let trials = [Trial::Lkh, Trial::Linkern, Trial::Budget, Trial::Default];
            trials.map(|trial| ending(runs, trial, known))
        });
    let passing =
        table(rows, ["Its time", "1 thread", "Sooner", "2 threads", "Sooner"], |_, runs| {
            let peer = runs.better_peer().map(|(peer, _)| peer.seconds);
            let [one, two] =
                [Trial::OneThread, Trial::TwoThreads].map(|trial| time_to_pass(runs, trial));
            let sooner =
                |ours: Option<f64>| cell(peer.zip(ours).map(|(peer, ours)| peer / ours), ratio);
            [
                cell(peer, seconds),
                cell(one, or_never(seconds)),
                sooner(one),
                cell(two, or_never(seconds)),
                sooner(two),
            ]
        });
    let first = table(rows, ["LKH", "linkern", "1 thread", "2 threads"], |known, runs| {
        let trials = [Trial::Lkh, Trial::Linkern, Trial::OneThread, Trial::TwoThreads];
        trials.map(|trial| time_to_gap(runs, trial, known, 1.0))
    });
    let growth = table(rows, MILESTONES.map(|gap| format!("{gap}%")), |known, runs| {
        MILESTONES.map(|gap| time_to_gap(runs, Trial::Default, known, gap))
    });
    let memory = table(rows, ["LKH", "linkern", "Replitour"], |_, runs| {
        [Trial::Lkh, Trial::Linkern, Trial::Budget].map(|trial| {
            let bytes = runs.of(trial).find_map(|run| run.peak_bytes);
            cell(bytes.map(|bytes| bytes as f64), |bytes| format!("{:.0} MB", bytes / 1e6))
        })
    });
    format!(
        "Gap at the end of each run:\n\n{last}\n\
         Time to pass the better peer's last length:\n\n{passing}\n\
         Time to come within 1%:\n\n{first}\n\
         Replitour's time to each gap, with no options:\n\n{growth}\n\
         Peak memory:\n\n{memory}"
    )
}

/// A row for each instance, from its known length and its runs.
fn table<const N: usize>(
    rows: &[Row],
    headings: [impl ToString; N],
    cells: impl Fn(f64, &Runs) -> [String; N],
) -> Table {
    let mut table = Table::new("Instance", headings);
    rows.iter().for_each(|(one, runs)| table.row(one.name(), cells(one.length, runs)));
    table
}

fn ending(runs: &Runs, trial: Trial, known: f64) -> String {
    let length = runs.median(trial, |run| run.history.best());
    let Some((length, time)) = length.zip(runs.median(trial, |run| Some(run.seconds))) else {
        return MISSING.to_owned();
    };
    let gap =
        if length.is_finite() { percent(stats::gap(length, known)) } else { "no tour".into() };
    format!("{gap} at {}", seconds(time))
}

/// Replitour is charged its whole process.
fn time_to_pass(runs: &Runs, trial: Trial) -> Option<f64> {
    let (_, rival) = runs.better_peer()?;
    runs.median(trial, |run| (run.history.best()? < rival).then_some(run.seconds))
}

fn time_to_gap(runs: &Runs, trial: Trial, known: f64, gap: f64) -> String {
    let time = runs.median(trial, |run| run.history.time_to(known * (1.0 + gap / 100.0)));
    cell(time, or_never(seconds))
}

#[cfg(test)]
mod tests {
    use super::super::record::Record;
    use super::*;

    fn run(trial: Trial, seconds: f64, length: f64) -> Record {
        let (instance, build) = (String::new(), String::new());
        let history = [(seconds / 2.0, length)].into_iter().collect();
        Record { trial, instance, seed: 1, build, seconds, peak_bytes: None, history }
    }

    #[test]
    fn only_a_tour_shorter_than_both_peers_passes() {
        let runs = Runs(vec![
            run(Trial::Lkh, 60.0, 105.0),
            run(Trial::Linkern, 30.0, 103.0),
            run(Trial::OneThread, 30.0, 103.0),
            run(Trial::TwoThreads, 1.0, 104.0),
            run(Trial::TwoThreads, 2.0, 101.0),
            run(Trial::TwoThreads, 4.0, 102.0),
        ]);
        assert_eq!(time_to_pass(&runs, Trial::OneThread), Some(f64::INFINITY));
        assert_eq!(time_to_pass(&runs, Trial::TwoThreads), Some(4.0));
        assert_eq!(time_to_gap(&runs, Trial::Lkh, 100.0, 6.0), "30.0 s");
        assert_eq!(time_to_gap(&runs, Trial::Lkh, 100.0, 4.0), "never");
    }
}
