//! Section 6 of the paper: inference over 24 replicas, and what their agreement says.

use std::fmt::Write;
use std::time::Duration;

use anyhow::{Result, ensure};
use replitour::{Inspection, Method, Settings};

use super::lab::{Lab, Subject, Trial, axis, length, mean};
use crate::plot::{Axis, Chart, Line, PALETTE};
use crate::stats;
use crate::table::{self, Table};

/// The paper's lengths after inference. Its figures are of the first instance.
const PUBLISHED: [(&str, f64); 2] = [("lin318", 42029.0), ("att532", 27881.0)];

/// The upper ends of the ranges of p in the table of q.
const BANDS: [f64; 5] = [0.5, 0.7, 0.9, 0.99, 1.0];

/// How long the default method may look for an optimal tour to compare with.
const PATIENCE: Duration = Duration::from_secs(60);

pub(super) fn run(lab: &mut Lab) -> Result<String> {
    let headings =
        ["Paper", "Runs that match it", "Optimal runs", "Mean", "Before inference", "Longest run"];
    let (mut table, mut agreement) = (Table::new("Instance", headings), None);
    for (name, published) in PUBLISHED {
        let subject = lab.load(name)?;
        let trials = lab.repeat(&subject, "3-opt RIB", lab.settings(Method::Rib, 3))?;
        let reaching = |length: f64| {
            let count = trials.iter().filter(|trial| trial.length <= length).count();
            format!("{count} of {}", trials.len())
        };
        let longest = stats::max(trials.iter().map(|trial| trial.cpu_seconds));
        let cells = [
            length(published),
            reaching(published),
            reaching(subject.instance.length),
            length(mean(&trials, |trial| trial.length)),
            length(mean(&trials, |trial| trial.best_replica)),
            table::cell(longest, table::seconds),
        ];
        table.row(name, cells);
        if agreement.is_none() {
            agreement = Some(study_agreement(lab, &subject, &trials)?);
        }
    }
    Ok(format!("## Inference\n\n{table}\n{}", agreement.unwrap_or_default()))
}

/// Writes p_j by city and q against p, for every seed, and describes them.
fn study_agreement(lab: &Lab, subject: &Subject, trials: &[Trial]) -> Result<String> {
    let optimal = optimal_tour(subject)?;
    let inspect =
        |trial: &Trial| replitour::inspect(&subject.problem, &trial.replicas, Some(&optimal));
    let inspections = trials.iter().map(inspect).collect::<Result<Vec<_>, _>>()?;

    let (mut by_city, mut by_level) = ("seed,city,p\n".to_owned(), "seed,p,q,cities\n".to_owned());
    for (seed, inspection) in lab.seeds.iter().zip(&inspections) {
        for (p, city) in inspection.agreement.iter().zip(1..) {
            writeln!(by_city, "{seed},{city},{p}")?;
        }
        for level in inspection.reliability.iter().flatten() {
            writeln!(by_level, "{seed},{},{},{}", level.p, level.q, level.cities)?;
        }
    }
    lab.write("agreement.csv", &by_city)?;
    lab.write("reliability.csv", &by_level)?;
    draw(lab, subject.instance.name(), &inspections)?;

    let mut table = Table::new("p", ["Cities", "q"]);
    for (low, high) in [0.0].into_iter().chain(BANDS).zip(BANDS) {
        let (cities, q) = pooled(&inspections, |p| low < p && p <= high);
        let band = if high == 1.0 { "1".to_owned() } else { format!("over {low}, up to {high}") };
        table.row(&band, [cities.to_string(), table::cell(q, |q| format!("{q:.3}"))]);
    }
    let backbone = stats::mean(inspections.iter().map(|one| one.backbone.len() as f64));
    Ok(format!(
        "On {}, the backbone holds {} cities on average. Over all seeds, q against p is:\n\n{table}",
        subject.instance.name(),
        table::cell(backbone, length),
    ))
}

/// The number of cities whose p is wanted, and their q.
fn pooled(inspections: &[Inspection], is_wanted: impl Fn(f64) -> bool) -> (usize, Option<f64>) {
    let levels = inspections.iter().flat_map(|inspection| inspection.reliability.iter().flatten());
    let levels = Vec::from_iter(levels.filter(|level| is_wanted(level.p)));
    let cities: usize = levels.iter().map(|level| level.cities).sum();
    let right: f64 = levels.iter().map(|level| level.q * level.cities as f64).sum();
    (cities, (cities > 0).then(|| right / cities as f64))
}

fn draw(lab: &Lab, name: &str, inspections: &[Inspection]) -> Result<()> {
    let chart = |title: String, subtitle: String, [x, y]: [Axis; 2], points, dots| {
        let line = Line { name: String::new(), colour: PALETTE[1], points, dots, bold: false };
        Chart { title, subtitle, x, y, lines: vec![line], notes: Vec::new() }.svg()
    };
    let (first, replicas) = (&inspections[0].agreement, inspections[0].lengths.len());
    let by_city = chart(
        format!("Agreement by city on {name}"),
        format!("The share of {replicas} replicas that give a city the same two neighbours"),
        [axis("City", first.len() as f64), axis("Agreement (p)", 1.0)],
        first.iter().zip(1..).map(|(&p, city)| (f64::from(city), p)).collect(),
        false,
    );
    lab.write("agreement.svg", &by_city)?;

    let levels = (1..=replicas).map(|count| count as f64 / replicas as f64);
    let by_level = chart(
        format!("Agreement and optimality on {name}"),
        format!(
            "How often the most common neighbours are optimal, over {} runs",
            inspections.len()
        ),
        [axis("Agreement (p)", 1.0), axis("Share in an optimal tour (q)", 1.0)],
        levels.filter_map(|level| Some((level, pooled(inspections, |p| p == level).1?))).collect(),
        true,
    );
    lab.write("reliability.svg", &by_level)
}

fn optimal_tour(subject: &Subject) -> Result<Vec<usize>> {
    let mut settings = Settings::default();
    (settings.target, settings.time_limit) = (Some(subject.instance.length), Some(PATIENCE));
    let solution = replitour::solve(&subject.problem, &settings)?;
    let is_optimal = solution.length <= subject.instance.length;
    ensure!(is_optimal, "no optimal tour of {} was found", subject.instance.name());
    Ok(solution.tour)
}
