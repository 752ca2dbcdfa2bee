//! The result as people read it.

use std::io::{self, Write};

use replitour::{Metric, Problem};
use replitour_formats::Report;
use unicode_width::UnicodeWidthStr;

use super::Outcome;

const LINE_WIDTH: usize = 80;

/// A longer name pushes its own row out, instead of widening the table.
const NAME_WIDTH: usize = 40;

/// Writes the cities in visiting order: names as a table, and bare numbers as running text.
pub(super) fn write_order(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    match report.document().label(0) {
        Some(_) => write_table(out, report)?,
        None => write_numbers(out, report)?,
    }
    writeln!(out)
}

/// Writes the length, and then the command's own remark.
pub(super) fn write_summary(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    let problem = outcome.report.document().problem();
    let length = length(problem, outcome.report.length());
    let shape = if problem.is_closed() { "loop" } else { "path" };
    let count = problem.cities();
    let cities = if count == 1 { "city" } else { "cities" };
    writeln!(out, "Length {length}, a {shape} of {count} {cities}. {}", outcome.remark)
}

/// A length without the noise in a sum's last digits, and with its unit where that is known.
pub(crate) fn length(problem: &Problem, length: f64) -> String {
    if problem.is_integral() {
        return length.to_string();
    }
    let rounded: f64 = format!("{length:.9e}").parse().unwrap_or(length);
    match problem.metric() {
        Some(Metric::GreatCircle) => format!("{rounded} m"),
        _ if rounded == 0.0 || (1e-6..1e16).contains(&rounded.abs()) => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

fn write_numbers(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let mut column = 0;
    for &city in report.tour() {
        let number = report.document().number(city);
        let digits = digits(number);
        if column > 0 {
            let fits = column + digits <= LINE_WIDTH;
            out.write_all(if fits { b" " } else { b"\n" })?;
            column = if fits { column } else { 0 };
        }
        write!(out, "{number}")?;
        column += digits + 1;
    }
    writeln!(out)
}

fn write_table(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let (document, tour) = (report.document(), report.tour());
    let problem = document.problem();
    let widths = (0..tour.len()).map(|city| document.describe(city).width());
    let name_width = widths.max().unwrap_or(0).clamp("City".len(), NAME_WIDTH);
    let stop_width = digits(tour.len() as u64).max("Stop".len());
    let scale = Scale::new(problem, report.length());
    let mut row = |stop: &str, name: &str, leg: &str, total: &str| {
        let pad = name_width.saturating_sub(name.width());
        writeln!(out, "{stop:>stop_width$}  {name}{:pad$}  {leg:>9}  {total:>9}", "")
    };

    row("Stop", "City", &format!("Leg{}", scale.unit), &format!("Total{}", scale.unit))?;
    let way_back = (problem.is_closed() && tour.len() > 1).then_some(&tour[0]);
    let (mut previous, mut total) = (tour[0], 0.0);
    for (place, &city) in tour.iter().chain(way_back).enumerate() {
        let leg = problem.cost(previous, city);
        (previous, total) = (city, total + leg);
        let stop = if place < tour.len() { (place + 1).to_string() } else { "back".into() };
        row(&stop, &document.describe(city), &scale.show(leg), &scale.show(total))?;
    }
    Ok(())
}

/// The one unit and precision of a table's costs.
struct Scale {
    unit: &'static str,
    divisor: f64,
    /// `None` asks for scientific notation.
    decimals: Option<usize>,
}

impl Scale {
    /// Shows `length` to six digits.
    fn new(problem: &Problem, length: f64) -> Scale {
        let on_earth = problem.metric() == Some(Metric::GreatCircle);
        let (unit, divisor) = if on_earth { (" km", 1000.0) } else { ("", 1.0) };
        let magnitude = if length == 0.0 { 0.0 } else { (length / divisor).abs().log10().floor() };
        let decimals = if problem.is_integral() { 0 } else { (5.0 - magnitude).max(0.0) as usize };
        let decimals = if on_earth { decimals.min(3) } else { decimals };
        Scale { unit, divisor, decimals: (decimals < 8 && magnitude < 9.0).then_some(decimals) }
    }

    fn show(&self, cost: f64) -> String {
        let cost = cost / self.divisor;
        match self.decimals {
            Some(decimals) => format!("{cost:.decimals$}"),
            None => format!("{cost:.3e}"),
        }
    }
}

fn digits(number: u64) -> usize {
    number.checked_ilog10().unwrap_or(0) as usize + 1
}
