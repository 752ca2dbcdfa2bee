//! Markdown tables, and the way figures are written in them.

use std::fmt;

/// Stands for a figure that was not measured.
pub(crate) const MISSING: &str = "–";

/// A table of names and figures, aligned so that it also reads well as plain text.
pub(crate) struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    /// Starts a table with the headings of its column of names and of its columns of figures.
    pub(crate) fn new(name: &str, figures: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self { rows: Vec::new() };
        table.row(name, figures);
        table
    }

    pub(crate) fn row(&mut self, name: &str, figures: impl IntoIterator<Item = impl ToString>) {
        let figures = figures.into_iter().map(|figure| figure.to_string());
        self.rows.push([name.to_owned()].into_iter().chain(figures).collect());
    }

    fn width(&self, column: usize) -> usize {
        let cells = self.rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count()).fold(3, usize::max)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths: Vec<_> = (0..self.rows[0].len()).map(|column| self.width(column)).collect();
        let mut rule: Vec<_> = widths.iter().map(|width| format!("{:->width$}", ":")).collect();
        rule[0] = "-".repeat(widths[0]);
        for row in [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]) {
            write!(out, "| {:<width$} |", row[0], width = widths[0])?;
            for (column, width) in widths.iter().enumerate().skip(1) {
                write!(out, " {:>width$} |", row.get(column).map_or("", String::as_str))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// Writes a figure that may be missing.
pub(crate) fn cell(figure: Option<f64>, write: impl Fn(f64) -> String) -> String {
    figure.map_or_else(|| MISSING.to_owned(), write)
}

/// As `write`, but for a figure that was never reached.
pub(crate) fn or_never(write: fn(f64) -> String) -> impl Fn(f64) -> String {
    move |figure| if figure.is_finite() { write(figure) } else { "never".to_owned() }
}

/// Joins names with commas, and says so if there are none.
pub(crate) fn list(names: impl Iterator<Item = String>) -> String {
    names.reduce(|list, name| format!("{list}, {name}")).unwrap_or_else(|| "none".to_owned())
}

pub(crate) fn seconds(time: f64) -> String {
    if time.abs() < 0.1 {
        format!("{} ms", significant(time * 1000.0, 3))
    } else {
        format!("{} s", significant(time, 3))
    }
}

/// Only an exact zero is written as 0%.
pub(crate) fn percent(gap: f64) -> String {
    format!("{}%", significant(gap, 3))
}

pub(crate) fn ratio(ratio: f64) -> String {
    format!("{}×", significant(ratio, 3))
}

fn significant(value: f64, digits: i32) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    let decimals = (digits - 1 - value.abs().log10().floor() as i32).max(0) as usize;
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up() {
        let mut table = Table::new("Name", ["Time", "×"]);
        table.row("ring500", ["1 s", "2.5×"]);
        table.row("Mean", ["2 s"]);
        let expected = "| Name    | Time |    × |\n\
                        | ------- | ---: | ---: |\n\
                        | ring500 |  1 s | 2.5× |\n\
                        | Mean    |  2 s |      |\n";
        assert_eq!(table.to_string(), expected);
    }

    #[test]
    fn figures_keep_three_digits() {
        let times = [0.001234, 0.25, 60.0, 1234.5].map(seconds);
        assert_eq!(times, ["1.23 ms", "0.250 s", "60.0 s", "1234 s"]);
        assert_eq!([0.0, 0.000177, -0.5].map(percent), ["0%", "0.000177%", "-0.500%"]);
        assert_eq!(cell(None, ratio), MISSING);
    }
}
