//! LKH, the two GA-EAX and linkern: the peers that print improvements as they find them.

use std::fs;
use std::ops::ControlFlow;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use super::Outcome;
use crate::catalogue::Instance;
use crate::history::History;
use crate::process;

/// More runs, trials or kicks than fit in any time limit.
const ENDLESS: &str = "1000000000";

/// The children of each pair of parents, in both GA-EAX.
const CHILDREN: &str = "30";

/// LKH adds one to its seed for each run, so neighbouring seeds would repeat each other's runs.
const LKH_SEED_SPACING: u32 = 10_000;

#[derive(Clone, Copy)]
pub(crate) enum Peer {
    Lkh,
    /// LKH with the settings that suit matrices. It goes on past a length that is not proved
    /// optimal.
    LkhOnMatrices,
    GaEax,
    /// GA-EAX-restart with this population. It prints its best length only every 50 generations,
    /// but the optimum at once.
    Restart(u32),
    Linkern,
}

impl Peer {
    /// Runs until the instance's known length or `limit` seconds, stamping each improvement.
    pub(crate) fn watch(
        self,
        binary: &Path,
        instance: &Instance,
        seed: u32,
        limit: f64,
    ) -> Result<Outcome> {
        let folder = tempfile::tempdir()?;
        let instance = &instance.unpacked(folder.path())?;
        // Into a pipe, C's standard output would arrive in blocks, long after it was printed.
        let mut command = Command::new("stdbuf");
        command.arg("-oL").arg(std::path::absolute(binary)?).current_dir(&folder);
        self.prepare(&mut command, folder.path(), instance, seed)?;

        let mut history = History::default();
        let mut last_line = String::new();
        let ending = process::watch(&mut command, limit, |seconds, line| {
            line.clone_into(&mut last_line);
            let Some(length) = self.length_in(line) else { return ControlFlow::Continue(()) };
            history.offer(seconds, length);
            if self.goal(instance).is_some_and(|goal| length <= goal) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        if let Some(status) = ending.status {
            bail!("it gave up with {status}: {last_line} {}", ending.errors);
        }
        history.best().map_or(Ok(()), |length| instance.check_possible(length))?;
        Ok(Outcome { seconds: ending.seconds, history, peak_bytes: ending.peak_bytes })
    }

    /// Adds the arguments, and writes the files that they name into `folder`.
    fn prepare(
        self,
        command: &mut Command,
        folder: &Path,
        instance: &Instance,
        seed: u32,
    ) -> Result<()> {
        let copy = |places| -> Result<&str> {
            let text = fs::read_to_string(&instance.file)?;
            fs::write(folder.join("rotated.tsp"), rotated_copy(&text, places)?)?;
            Ok("rotated.tsp")
        };
        match self {
            Self::Lkh | Self::LkhOnMatrices => {
                fs::write(folder.join("run.par"), self.lkh_parameters(instance, seed))?;
                command.arg("run.par");
            }
            Self::GaEax => {
                command.args([ENDLESS, "result", "100", CHILDREN, copy(seed)?]);
            }
            Self::Restart(population) => {
                command.args([copy(0)?, &population.to_string(), CHILDREN]);
                command.args([&instance.length.to_string(), ENDLESS, &seed.to_string()]);
            }
            Self::Linkern => {
                command.args(linkern_options(instance, seed)).arg(&instance.file);
            }
        }
        Ok(())
    }

    /// The length at which a run ends.
    fn goal(self, instance: &Instance) -> Option<f64> {
        (instance.is_solved() || !matches!(self, Self::LkhOnMatrices)).then_some(instance.length)
    }

    fn lkh_parameters(self, instance: &Instance, seed: u32) -> String {
        let tuning = match self {
            Self::LkhOnMatrices => {
                "INITIAL_PERIOD = 100\nMAX_CANDIDATES = 6\nMOVE_TYPE = 3\nPATCHING_C = 3\nPATCHING_A = 2\n"
            }
            // By default, LKH's preprocessing takes time in the square of the cities.
            _ if instance.cities >= 10_000 => {
                "CANDIDATE_SET_TYPE = POPMUSIC\nINITIAL_PERIOD = 100\n"
            }
            _ => "",
        };
        let goal =
            self.goal(instance).map(|goal| format!("OPTIMUM = {goal}\n")).unwrap_or_default();
        let (file, seed) = (instance.file.display(), seed * LKH_SEED_SPACING + 1);
        format!("PROBLEM_FILE = {file}\n{goal}RUNS = {ENDLESS}\nSEED = {seed}\n{tuning}")
    }

    /// The tour length that a line of output reports, if it reports one.
    fn length_in(self, line: &str) -> Option<f64> {
        let words: Vec<_> = line.split_whitespace().collect();
        let length = match (self, words.as_slice()) {
            (Self::Lkh | Self::LkhOnMatrices, ["*" | "Run", _, "Cost", "=", length, ..]) => {
                length.trim_end_matches(',')
            }
            (Self::Restart(_), ["Find", "optimal", "solution", length, ..]) => {
                length.trim_end_matches(',')
            }
            (Self::GaEax | Self::Restart(_), [generation, best, _mean]) => {
                generation.strip_suffix(':')?.parse::<u32>().ok()?;
                best
            }
            (Self::Linkern, ["Starting" | "Final", "Cycle:", length])
            | (Self::Linkern, [_, "Steps", "Best:", length, ..]) => length,
            _ => return None,
        };
        length.parse().ok()
    }
}

/// Times the whole of a silent linkern process, with nothing between it and the clock.
pub(crate) fn time_linkern(
    binary: &Path,
    instance: &Instance,
    seed: u32,
    limit: f64,
) -> Result<Outcome> {
    let mut command = Command::new(binary);
    command.args(linkern_options(instance, seed)).args(["-Q", "-t", &limit.to_string()]);
    let (ending, output) = process::finish(command.arg(&instance.file), Some(limit))?;
    let length = output.lines().rev().find_map(|line| Peer::Linkern.length_in(line));
    let length = length.context("it printed no length")?;
    instance.check_possible(length)?;
    Ok(Outcome::at_end(ending.seconds, length))
}

fn linkern_options(instance: &Instance, seed: u32) -> [String; 6] {
    ["-s", &seed.to_string(), "-R", ENDLESS, "-h", &instance.length.to_string()].map(String::from)
}

/// The same instance with its list of cities rotated by `seed` places.
///
/// GA-EAX takes no seed and always draws the same numbers, so this is what varies its runs. Unlike
/// a shuffle, it keeps near cities near in memory. GA-EAX also needs spaces around a header's
/// colon.
fn rotated_copy(tsplib: &str, seed: u32) -> Result<String> {
    let (header, nodes) =
        tsplib.split_once("NODE_COORD_SECTION").context("the instance has no coordinates")?;
    let mut points: Vec<_> = nodes
        .lines()
        .filter_map(|line| line.trim().split_once(char::is_whitespace))
        .map(|(_number, point)| point)
        .collect();
    ensure!(!points.is_empty(), "the instance has no cities");
    let places = seed as usize % points.len();
    points.rotate_left(places);

    let fields = header.lines().filter_map(|line| line.split_once(':'));
    let header: String =
        fields.map(|(key, value)| format!("{} : {}\n", key.trim(), value.trim())).collect();
    let nodes: String = (1..).zip(points).map(|(n, point)| format!("{n} {point}\n")).collect();
    Ok(format!("{header}NODE_COORD_SECTION\n{nodes}EOF\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lengths(peer: Peer, output: &str) -> Vec<f64> {
        output.lines().filter_map(|line| peer.length_in(line)).collect()
    }

    #[test]
    fn lkh_reports_trials_and_runs_but_a_bound_is_no_tour() {
        let output = "OPTIMUM = 900\n\
                      Lower bound = 880.5, Gap = 2.17%, Ascent time = 0.01 sec.\n\
                      * 1: Cost = 950, Gap = 5.5556%, Time = 0.02 sec.\n\
                      Run 1: Cost = 940, Gap = 4.4444%, Time = 0.04 sec.\n\
                      Cost.min = 1, Cost.avg = 2.00, Cost.max = 3";
        assert_eq!(lengths(Peer::Lkh, output), [950.0, 940.0]);
    }

    #[test]
    fn ga_eax_reports_the_best_of_each_generation() {
        let output = "0: 990 1200.250000\n\
                      17: 905 910.500000\n\
                      n = 0 val = 905 Gen = 17 Time = 0 0\n\
                      cities: 12 3";
        assert_eq!(lengths(Peer::GaEax, output), [990.0, 905.0]);
    }

    #[test]
    fn ga_eax_restart_reports_some_generations_and_the_optimum() {
        let output = "0:\t990\t1200.25\n50:\t905\t910.5\nFind optimal solution 900, exit";
        assert_eq!(lengths(Peer::Restart(30), output), [990.0, 905.0, 900.0]);
    }

    #[test]
    fn linkern_reports_its_start_its_kicks_and_its_end() {
        let output = "Number of Nodes: 40\n\
                      Starting Cycle: 1100\n   \
                      0 Steps   Best: 960   0.00 seconds\n\
                      12000 Steps   Best: 910   1.50 seconds\n\
                      12000 Total Steps.\n\
                      Final Cycle: 910";
        assert_eq!(lengths(Peer::Linkern, output), [1100.0, 960.0, 910.0, 910.0]);
    }

    #[test]
    fn rotation_renumbers_the_same_points() {
        let original =
            "NAME: three\nEDGE_WEIGHT_TYPE :ATT\nNODE_COORD_SECTION\n 1 0 0\n2 5e1 0\n3 0 7\nEOF\n";
        let rotated = "NAME : three\nEDGE_WEIGHT_TYPE : ATT\nNODE_COORD_SECTION\n1 5e1 0\n2 0 7\n3 0 0\nEOF\n";
        assert_eq!(rotated_copy(original, 4).unwrap(), rotated);
        assert!(rotated_copy("EDGE_WEIGHT_SECTION\n1 2 3\n", 1).is_err());
    }
}
