//! The result as people read it.

use std::io::{self, Write};

use replitour_formats::{Itinerary, Report};
use unicode_width::UnicodeWidthStr;

use super::{Ruler, timetable};

const LINE_WIDTH: usize = 80;

/// A longer name pushes its own row out, instead of widening the table.
const NAME_WIDTH: usize = 40;

/// Writes the cities in visiting order: as a table, or as running text if numbers say all.
pub(super) fn write_order(out: &mut dyn Write, report: &Report, ruler: Ruler) -> io::Result<()> {
    let (document, problem) = (report.document(), report.document().problem());
    let has_more = problem.revisits() || problem.stroke(0).is_some() || problem.timing().is_some();
    if document.label(0).is_some() || has_more {
        write_table(out, &report.itinerary()?, ruler)?;
    } else {
        write_numbers(out, report)?;
    }
    writeln!(out)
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

fn write_table(out: &mut dyn Write, itinerary: &Itinerary, ruler: Ruler) -> io::Result<()> {
    let (report, legs) = (itinerary.report(), itinerary.legs());
    let (document, tour) = (report.document(), report.tour());
    let name = |city| match document.label(city) {
        Some(_) => document.describe(city),
        None => document.number(city).to_string(),
    };
    let heading = if document.problem().stroke(0).is_some() { "Stroke" } else { "City" };
    let widths = tour.iter().map(|&city| name(city).width());
    let name_width = widths.max().unwrap_or(0).clamp(heading.len(), NAME_WIDTH);
    let stop_width = digits(tour.len() as u64).max("Stop".len());
    let scale = Scale::new(report, ruler);
    let width = scale.width(report.length());
    let mut row = |stop: &str, name: &str, leg: &str, total: &str, rest: &str| {
        let pad = name_width.saturating_sub(name.width());
        write!(out, "{stop:>stop_width$}  {name}{:pad$}  {leg:>width$}  {total:>width$}", "")?;
        writeln!(out, "{}", rest.trim_end())
    };

    let mut times = timetable::columns(itinerary).into_iter();
    row("Stop", heading, "Leg", "Total", &times.next().unwrap_or_default())?;
    let mut total = 0.0;
    for (place, leg) in [0.0].iter().chain(legs).enumerate() {
        total += leg;
        let stop = if place < tour.len() { (place + 1).to_string() } else { "back".into() };
        let rest = format!("{}  {}", times.next().unwrap_or_default(), itinerary.remark(place));
        row(&stop, &name(tour[place % tour.len()]), &scale.show(*leg), &scale.show(total), &rest)?;
    }
    Ok(())
}

/// How a table shows its costs.
enum Scale {
    Worded(Ruler),
    Decimals(usize),
    Scientific,
}

impl Scale {
    /// Costs with no unit all get the precision that shows the tour's length to six digits.
    fn new(report: &Report, ruler: Ruler) -> Scale {
        let (length, is_integral) = (report.length(), report.document().problem().is_integral());
        let magnitude = if length == 0.0 { 0.0 } else { length.abs().log10().floor() };
        let decimals = if is_integral { 0 } else { (5.0 - magnitude).max(0.0) as usize };
        match decimals {
            _ if ruler.has_unit() => Scale::Worded(ruler),
            _ if is_integral && magnitude < f64::DIGITS.into() => Scale::Decimals(0),
            ..8 if magnitude < 9.0 => Scale::Decimals(decimals),
            _ => Scale::Scientific,
        }
    }

    /// The width of a column of costs that sum to `length`.
    fn width(&self, length: f64) -> usize {
        let least = if let Scale::Worded(_) = self { "59 min 59 s".len() } else { 9 };
        self.show(length).len().max(least)
    }

    fn show(&self, cost: f64) -> String {
        match *self {
            Scale::Worded(ruler) => ruler.show(cost),
            Scale::Decimals(decimals) => format!("{cost:.decimals$}"),
            Scale::Scientific => format!("{cost:.3e}"),
        }
    }
}

fn digits(number: u64) -> usize {
    number.checked_ilog10().unwrap_or(0) as usize + 1
}
