//! The tables of the large set.

use super::record::{Record, Runs, Trial};
use crate::catalogue::Instance;
use crate::stats;
use crate::table::{MISSING, Table, cell, percent, ratio, seconds};

/// The gaps, in percent, at which growth with size is shown.
const MILESTONES: [f64; 4] = [1.0, 0.5, 0.2, 0.1];

type Row<'a> = (&'a Instance, Runs);

pub(super) fn all(rows: &[Row]) -> String {
    let last =
        table(rows, ["LKH", "linkern", "Replitour", "Replitour, no options"], |known, runs| {
            let trials = [Trial::Lkh, Trial::Linkern, Trial::Budget, Trial::Default];
            trials.map(|trial| runs.get(trial).map_or(MISSING.to_owned(), |run| ending(run, known)))
        });
    let passing =
        table(rows, ["Its time", "1 thread", "Sooner", "2 threads", "Sooner"], |_, runs| {
            let peer = runs.better_peer().map(|(peer, _)| peer.seconds);
            let [one, two] =
                [Trial::OneThread, Trial::TwoThreads].map(|trial| time_to_pass(runs, trial));
            let sooner =
                |ours: Option<f64>| cell(peer.zip(ours).map(|(peer, ours)| peer / ours), ratio);
            [cell(peer, seconds), cell(one, seconds), sooner(one), cell(two, seconds), sooner(two)]
        });
    let first = table(rows, ["LKH", "linkern", "1 thread", "2 threads"], |known, runs| {
        let trials = [Trial::Lkh, Trial::Linkern, Trial::OneThread, Trial::Budget];
        trials.map(|trial| time_to_gap(runs.get(trial), known, 1.0))
    });
    let growth = table(rows, MILESTONES.map(|gap| format!("{gap}%")), |known, runs| {
        MILESTONES.map(|gap| time_to_gap(runs.get(Trial::Budget), known, gap))
    });
    let memory = table(rows, ["LKH", "linkern", "Replitour"], |_, runs| {
        [Trial::Lkh, Trial::Linkern, Trial::Budget].map(|trial| {
            let bytes = runs.get(trial).and_then(|run| run.peak_bytes);
            cell(bytes.map(|bytes| bytes as f64), |bytes| format!("{:.0} MB", bytes / 1e6))
        })
    });
    format!(
        "Gap at the end of each run:\n\n{last}\n\
         Time to pass the better peer's last length:\n\n{passing}\n\
         Time to come within 1%:\n\n{first}\n\
         Replitour's time to each gap, on two threads:\n\n{growth}\n\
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

fn ending(run: &Record, known: f64) -> String {
    let gap =
        run.history.best().map_or("no tour".to_owned(), |best| percent(stats::gap(best, known)));
    format!("{gap} at {}", seconds(run.seconds))
}

/// Replitour is charged its whole process.
fn time_to_pass(runs: &Runs, trial: Trial) -> Option<f64> {
    let (run, (_, rival)) = (runs.get(trial)?, runs.better_peer()?);
    (run.history.best()? < rival).then_some(run.seconds)
}

fn time_to_gap(run: Option<&Record>, known: f64, gap: f64) -> String {
    let Some(run) = run else { return MISSING.to_owned() };
    run.history.time_to(known * (1.0 + gap / 100.0)).map_or("never".to_owned(), seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(trial: Trial, seconds: f64, length: f64) -> Record {
        let (instance, build) = (String::new(), String::new());
        let history = [(seconds / 2.0, length)].into_iter().collect();
        Record { trial, instance, build, seconds, peak_bytes: None, history }
    }

    #[test]
    fn only_a_tour_shorter_than_both_peers_passes() {
        let runs = Runs(vec![
            run(Trial::Lkh, 60.0, 105.0),
            run(Trial::Linkern, 30.0, 103.0),
            run(Trial::OneThread, 30.0, 103.0),
            run(Trial::TwoThreads, 4.0, 102.0),
        ]);
        assert_eq!(time_to_pass(&runs, Trial::OneThread), None);
        assert_eq!(time_to_pass(&runs, Trial::TwoThreads), Some(4.0));
        assert_eq!(time_to_gap(runs.get(Trial::Lkh), 100.0, 6.0), "30.0 s");
        assert_eq!(time_to_gap(runs.get(Trial::Lkh), 100.0, 4.0), "never");
    }
}
