//! The tables of time to the optimum.

use super::record::{Solver, Trial};
use super::results::Results;
use crate::stats;
use crate::table::{self, MISSING, Table, cell};

/// The section on the middle set, if it was run.
pub(super) fn middle(results: &Results) -> Option<String> {
    let figures = Comparison::new(results, Trial::Optimum)?.figures();
    let (seeds, cap) = (results.middle.seeds.len(), results.cap);
    let jobs = results.records.iter().map(|run| run.jobs).max()?;
    Some(format!(
        "## Time to the optimum\n\n\
         Median of {seeds} seeds, from the start of the process. A miss counts as the cap, {cap} s. \
         Each solver has one thread unless stated. The speed-up is over the fastest peer on that \
         instance.\n\n\
         {figures}\n\
         Method:\n\n\
         - A peer's time ends when it prints the optimal length. Replitour's ends when its process \
           does, and each of its tours is validated and measured again.\n\
         - A peer's run is stopped once it cannot change that peer's median or beat another \
           peer's, and is not needed for a gap. \"> x\" marks a median known only to exceed x. The \
           fastest peer's median is exact.\n\
         - Replitour's remaining seeds are left out once most have missed.\n\
         - LKH has its defaults, with runs repeated. linkern has its defaults, with kicks repeated. \
           GA-EAX has a population of 100 and 30 children, with trials repeated; it takes no seed, so \
           the seed rotates its list of cities. \"Restart\" is GA-EAX-restart, with that population \
           and 30 children.\n\
         - One-thread runs went {jobs} at a time, and two-thread runs alone.\n"
    ))
}

/// The section on the small set, if it was run.
pub(super) fn small(results: &Results) -> Option<String> {
    let figures = Comparison::new(results, Trial::Small)?.figures();
    Some(format!(
        "## Small instances\n\n\
         Time of the whole process, from its start to its exit at the optimum. Median of {} seeds, \
         one run at a time, the solvers taking turns after an untimed run each.\n\n\
         {figures}",
        results.small.seeds.len()
    ))
}

struct Comparison<'a> {
    results: &'a Results,
    trial: Trial,
    instances: &'a [String],
    ours: Vec<Solver>,
    peers: Vec<Solver>,
}

impl<'a> Comparison<'a> {
    fn new(results: &'a Results, trial: Trial) -> Option<Self> {
        let instances = &results.set(trial).instances;
        let ours = results.present(trial, &Solver::OURS);
        let peers = results.present(trial, &Solver::RACERS);
        let empty = ours.is_empty() && peers.is_empty();
        (!empty).then_some(Self { results, trial, instances, ours, peers })
    }

    fn figures(&self) -> String {
        let verdicts: String = self.ours.iter().map(|&ours| self.verdict(ours)).collect();
        format!("{}\n{verdicts}", self.table())
    }

    fn table(&self) -> Table {
        let mut headings: Vec<_> = self.peers.iter().map(|peer| peer.name()).collect();
        headings.extend(self.ours.iter().flat_map(|ours| [ours.name(), "Speed-up"]));
        let mut table = Table::new("Instance", headings);
        for instance in self.instances {
            let mut cells: Vec<_> = self.peers.iter().map(|&p| self.time(instance, p)).collect();
            for &ours in &self.ours {
                cells.push(self.time(instance, ours));
                cells.push(cell(self.speed_up(instance, ours), table::ratio));
            }
            table.row(instance, cells);
        }
        let means = self.ours.iter().map(|&ours| cell(self.mean_speed_up(ours), table::ratio));
        let blanks = self.peers.iter().map(|_| String::new());
        table.row("Geometric mean", blanks.chain(means.flat_map(|mean| [String::new(), mean])));
        table
    }

    fn time(&self, instance: &str, solver: Solver) -> String {
        let median = self.results.median_time(self.trial, instance, solver);
        match median.exact() {
            Some(time) if time >= self.results.cap => "miss".to_owned(),
            Some(time) => table::seconds(time),
            None if median.low > 0.0 => format!("> {}", table::seconds(median.low)),
            None => MISSING.to_owned(),
        }
    }

    /// Taking the peers' lower bounds means that unfinished runs can never flatter Replitour.
    fn speed_up(&self, instance: &str, ours: Solver) -> Option<f64> {
        let median = |solver| self.results.median_time(self.trial, instance, solver);
        let best = stats::min(self.peers.iter().map(|&peer| median(peer).low));
        Some(best.filter(|&time| time > 0.0)? / median(ours).exact()?)
    }

    fn mean_speed_up(&self, ours: Solver) -> Option<f64> {
        let speed_ups = self.instances.iter().map(|instance| self.speed_up(instance, ours));
        stats::geometric_mean(speed_ups.collect::<Option<Vec<_>>>()?)
    }

    /// Names the losses, and every run that missed.
    fn verdict(&self, ours: Solver) -> String {
        let slower = self.instances.iter().filter_map(|instance| {
            self.speed_up(instance, ours).filter(|&ratio| ratio < 1.0).map(|_| instance.clone())
        });
        let missed = self.instances.iter().filter_map(|instance| {
            let runs = self.results.runs(self.trial, instance, ours);
            let misses = runs.iter().filter(|run| run.hit().is_none()).count();
            (misses > 0).then(|| format!("{instance} ({misses} of {} runs)", runs.len()))
        });
        let slower = match self.mean_speed_up(ours) {
            Some(_) => table::list(slower),
            None => "not known, as runs are lacking".to_owned(),
        };
        let (name, missed) = (ours.name(), table::list(missed));
        format!("- {name}. Slower than a peer on: {slower}. Missed the optimum on: {missed}.\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::peers::record::Record;

    #[test]
    fn the_table_shows_bounds_wins_and_losses() {
        let expected = "\
| Instance       |    LKH |  linkern | Replitour | Speed-up |
| -------------- | -----: | -------: | --------: | -------: |
| grid           | 10.0 s | > 10.0 s |    1.25 s |    8.00× |
| ring           | 1.00 s |   4.00 s |    2.00 s |   0.500× |
| Geometric mean |        |          |           |    2.00× |

- Replitour. Slower than a peer on: ring. Missed the optimum on: none.
";
        assert_eq!(
            Comparison::new(&Results::example(), Trial::Optimum).unwrap().figures(),
            expected
        );
        assert_eq!(small(&Results::example()), None);
    }

    #[test]
    fn a_miss_counts_as_the_cap_and_is_named() {
        let mut results = Results::example();
        results.records[0] =
            Record::example(Trial::Optimum, "grid", Solver::Replitour, 60.0, &[(1.0, 101.0)]);
        let comparison = Comparison::new(&results, Trial::Optimum).unwrap();
        assert_eq!(comparison.time("grid", Solver::Replitour), "miss");
        assert_eq!(comparison.speed_up("grid", Solver::Replitour), Some(10.0 / 60.0));
        assert!(comparison.verdict(Solver::Replitour).contains("grid (1 of 1 runs)"));
    }

    #[test]
    fn there_is_no_mean_while_a_peer_lacks_an_instance() {
        let mut results = Results::example();
        results.records.retain(|run| !run.is(Trial::Optimum, "ring", Solver::Lkh));
        let comparison = Comparison::new(&results, Trial::Optimum).unwrap();
        assert_eq!(comparison.mean_speed_up(Solver::Replitour), None);
        assert!(comparison.verdict(Solver::Replitour).contains("not known"));
    }
}
