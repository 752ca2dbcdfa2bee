//! The paper's methods and their settings.

use clap::{Args, ValueEnum};
use replitour::paper::{Coupling, Moves};
use replitour::{Method, Settings};

use super::numbers::number;
use crate::console;

#[derive(Args)]
#[command(next_help_heading = "The paper's methods")]
pub(crate) struct MethodOptions {
    /// Replitour's own search, or the paper's: bare k-opt, with coupling, or with inference too
    #[arg(long, ignore_case = true, default_value = "auto")]
    method: MethodName,

    /// The edges that a k-opt move exchanges [default: 3]
    #[arg(long, value_name = "2|3", value_parser = clap::value_parser!(u8).range(2..=3), allow_negative_numbers = true)]
    k: Option<u8>,

    /// How k-opt finds its moves: over neighbour lists, or by the paper's random trials [default:
    /// descent, unless steps are given]
    #[arg(long, ignore_case = true)]
    moves: Option<MovesName>,

    /// The random trials on each new replica [default: 1000000]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    initial_steps: Option<u64>,

    /// The random trials on each replica after a coupling step [default: 15000]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    round_steps: Option<u64>,

    /// The coupling steps, or for kopt the fresh starts after the first [default: from the effort]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    rounds: Option<u64>,

    /// How much one coupling move may lengthen a tour, as in 0.005 or 0.5% [default: 6 / cities]
    #[arg(long, value_name = "SHARE", value_parser = share, allow_hyphen_values = true)]
    tolerance: Option<f64>,

    /// How much longer than its best tour a replica may get before it goes back; 1 gives the
    /// paper's loop [default: 2 / cities]
    #[arg(long, value_name = "SHARE", value_parser = share, allow_hyphen_values = true)]
    drift: Option<f64>,

    /// Where a coupling move takes a city; random is a control [default: average]
    #[arg(long, ignore_case = true)]
    coupling: Option<CouplingName>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MethodName {
    Auto,
    Kopt,
    Gdc,
    Rib,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum MovesName {
    Descent,
    Random,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum CouplingName {
    Average,
    Random,
}

impl MethodOptions {
    /// Unless `quiet`, it warns of options that have no effect.
    pub(crate) fn apply(&self, settings: &mut Settings, quiet: bool) {
        self.idle().iter().filter(|_| !quiet).for_each(|warning| console::warning(warning));
        settings.method = match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Kopt => Method::Kopt,
            MethodName::Gdc => Method::Gdc,
            MethodName::Rib => Method::Rib,
        };
        let paper = &mut settings.paper;
        paper.k = self.k.map_or(paper.k, usize::from);
        paper.moves = if self.is_random() { Moves::Random } else { Moves::Descent };
        paper.initial_steps = self.initial_steps.unwrap_or(paper.initial_steps);
        paper.round_steps = self.round_steps.unwrap_or(paper.round_steps);
        paper.rounds = self.rounds;
        paper.tolerance = self.tolerance;
        paper.drift = self.drift;
        if self.coupling == Some(CouplingName::Random) {
            paper.coupling = Coupling::Random;
        }
    }

    /// A warning for each option that was given, but that the method has no use for.
    fn idle(&self) -> Vec<String> {
        let unless = |holds: bool, need| (!holds).then_some(need);
        let paper = unless(self.method != MethodName::Auto, "--method kopt, gdc or rib");
        let is_coupled = matches!(self.method, MethodName::Gdc | MethodName::Rib);
        let coupled = unless(is_coupled, "--method gdc or rib");
        let random = unless(self.is_random(), "--moves random");
        let options = [
            ("k", self.k.is_some(), paper),
            ("moves", self.moves.is_some(), paper),
            ("initial-steps", self.initial_steps.is_some(), paper.or(random)),
            ("round-steps", self.round_steps.is_some(), coupled.or(random)),
            ("rounds", self.rounds.is_some(), paper),
            ("tolerance", self.tolerance.is_some(), coupled),
            ("drift", self.drift.is_some(), coupled),
            ("coupling", self.coupling.is_some(), coupled),
        ];
        let warning = |(name, is_given, need): (&str, bool, Option<&str>)| {
            need.filter(|_| is_given).map(|need| format!("--{name} has no effect without {need}"))
        };
        options.into_iter().filter_map(warning).collect()
    }

    fn is_random(&self) -> bool {
        let has_steps = self.initial_steps.or(self.round_steps).is_some();
        self.moves.map_or(has_steps, |moves| moves == MovesName::Random)
    }
}

fn share(text: &str) -> Result<f64, &'static str> {
    let (text, whole) = text.strip_suffix('%').map_or((text, 1.0), |text| (text, 100.0));
    let share = number(text).ok().map(|part| part / whole);
    let share = share.filter(|share| (0.0..=1.0).contains(share));
    share.ok_or("expected a share from 0 to 1, or a percentage such as 0.5%")
}
