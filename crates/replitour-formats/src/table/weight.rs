//! Weighs the readings of a table by how much of its first rows each explains.
//!
//! A reading's weight is the trust in its witness, less for each row that it cannot read, must
//! mend, or leaves with a number stuck behind another delimiter. A bad row lowers the weight but
//! does not rule a reading out: the user should hear of that row, and not get a worse reading.
//!
//! ```text
//! name;x;y
//! Mill;1,5;2
//! Quay;3,5;
//! ```
//!
//! Split at semicolons, this header names the axes, which is a trust of 95. Two rows of three are
//! read, for a factor of 0.5 + 0.5 × 2/3, and having a bad row at all costs a tenth: the weight is
//! 71. Split at commas, no heading speaks for the table, and cells such as `Mill;1` trap a number,
//! which leaves 0.4 of their rows' worth. So the first reading wins, and its empty cell is reported.

use std::borrow::Cow;
use std::collections::HashMap;
use std::mem::discriminant;

use super::Head;
use super::cells::{BLANKS, GAPS, Row};
use super::reading::{Plan, Reading};
use super::strokes::Segments;
use super::witness::Witness;
use crate::error::{Error, Result};
use crate::number::{is_cost, is_number, rough_value};

/// Readings whose weights differ by less than this share are a near tie.
const NEAR: f64 = 0.052;

/// How well a reading takes one row.
#[derive(Clone, Copy, PartialEq)]
enum Fit {
    Whole,
    /// Its cells had to be joined, or some were missing.
    Mended,
    Title,
    Bad,
}

struct Weighed<'h, 'a> {
    reading: Reading<'h, 'a>,
    weight: f64,
    bad_rows: usize,
    /// The numbers that it takes from the rows, to tell whether two readings differ.
    gist: Vec<f64>,
}

/// The heaviest reading, or the first of equals. A near tie with another result is told.
pub(super) fn choose<'h, 'a>(
    readings: impl Iterator<Item = Reading<'h, 'a>>,
) -> Result<Reading<'h, 'a>> {
    let mut all: Vec<Weighed> = readings.map(weigh).collect();
    all.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let best = all.iter().position(|weighed| weighed.reading.witness != Witness::Chance);
    let mut best = all.remove(best.ok_or_else(|| Error::file("the table is empty"))?);
    let all = all.into_iter();
    let is_refusal = |weighed: &Weighed| matches!(weighed.reading.plan, Plan::Refusal(_));
    let rival = all.take_while(|other| other.weight > best.weight * (1.0 - NEAR)).find(|other| {
        !is_refusal(other)
            && other.bad_rows <= best.bad_rows
            && (other.gist != best.gist
                || discriminant(&other.reading.plan) != discriminant(&best.reading.plan))
    });
    let Some(rival) = rival.filter(|_| !is_refusal(&best)) else { return Ok(best.reading) };
    let (taken, other) = (&best.reading, &rival.reading);
    let (head, delimiters) = (taken.head, [taken, other].map(|one| one.head.sheet.delimiter));
    if delimiters[0] != delimiters[1] && taken.witness == other.witness {
        let [first, second] = delimiters.map(delimiter_name);
        let cause = format!(
            "the table splits at each {first} and at each {second} alike, with different \
             results; pass --delimiter"
        );
        return Err(head.sheet.error(&head.rows[0], cause));
    }
    let (taken, (other, option)) = (describe(taken).0, describe(other));
    let doubt =
        format!("the table was read as {taken}, but could be {other}; for that, pass {option}");
    best.reading.warnings.push(doubt);
    Ok(best.reading)
}

fn delimiter_name(delimiter: u8) -> &'static str {
    match delimiter {
        b'\t' => "tab",
        b';' => "semicolon",
        b',' => "comma",
        b'|' => "bar",
        GAPS => "wide gap",
        _ => "space",
    }
}

/// A reading in words, and the option that asks for it.
fn describe(reading: &Reading) -> (String, &'static str) {
    match &reading.plan {
        Plan::Matrix(shape) if shape.names.is_some() && shape.side.is_some() => (
            format!("a matrix of {} cities with names in its first row and column", shape.cities),
            "--format matrix --header",
        ),
        Plan::Matrix(shape) if shape.names.is_none() && shape.cities > 3 => {
            (format!("a matrix of {} cities", shape.cities), "--format matrix --no-header")
        }
        Plan::Matrix(shape) => (format!("a matrix of {} cities", shape.cities), "--format matrix"),
        Plan::Points(layout) if !layout.headings.is_empty() && layout.is_guessed => {
            let columns = layout.axes.columns().iter().map(|column| (column + 1).to_string());
            (format!("points in column {}", Vec::from_iter(columns).join(", ")), "--columns")
        }
        Plan::Points(_) => ("points".into(), "--format points"),
        Plan::Vectors(_) => ("vectors".into(), "--delimiter"),
        Plan::Strokes(_) => ("strokes".into(), "--delimiter"),
        Plan::Edges(_) | Plan::Refusal(_) => ("a list of edges".into(), "--format edges"),
    }
}

fn weigh<'h, 'a>(reading: Reading<'h, 'a>) -> Weighed<'h, 'a> {
    let (head, mut gist) = (reading.head, Vec::new());
    let usual = usual_width(head).0;
    let fits: Vec<Fit> =
        (0..head.rows.len()).map(|index| fit(&reading, index, usual, &mut gist)).collect();
    let count = |fit| fits.iter().filter(|&&other| other == fit).count();
    let share = |sum: f64| sum / fits.len() as f64;
    let (bad_rows, mended) = (count(Fit::Bad), count(Fit::Mended));
    let read =
        share(count(Fit::Whole) as f64 + 0.8 * mended as f64 + 0.5 * count(Fit::Title) as f64);
    let flawless = if bad_rows + mended == 0 { 1.0 } else { 0.9 };
    let rows = head.rows.iter().zip(&fits);
    let clean = rows.map(|(row, &fit)| if fit == Fit::Title { 1.0 } else { purity(&reading, row) });
    let gaps = if head.sheet.delimiter == GAPS { 0.98 } else { 1.0 };
    let trust = f64::from(reading.witness as u8);
    let weight = trust * (0.5 + 0.5 * read) * flawless * share(clean.sum()) * gaps;
    Weighed { reading, weight, bad_rows, gist }
}

/// The commonest number of cells above 1, and how many rows have it.
fn usual_width(head: &Head) -> (usize, usize) {
    let mut counts: HashMap<usize, usize> = HashMap::new();
    for width in head.rows.iter().map(|row| row.cells.len()).filter(|&width| width > 1) {
        *counts.entry(width).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(width, count)| (count, width)).unwrap_or((usize::MAX, 0))
}

pub(super) fn even_rows(head: &Head) -> usize {
    usual_width(head).1
}

fn fit(reading: &Reading, index: usize, usual_width: usize, gist: &mut Vec<f64>) -> Fit {
    let Reading { head, plan, .. } = reading;
    let row = &head.rows[index];
    let (top, has_header) = match plan {
        Plan::Points(layout) => (layout.top, !layout.headings.is_empty()),
        Plan::Matrix(shape) => (shape.top, shape.names.is_some()),
        Plan::Edges(ends) => (ends.top, !ends.headings.is_empty()),
        Plan::Vectors(grid) | Plan::Strokes(Segments { grid, .. }) => {
            (grid.top, !grid.headings.is_empty())
        }
        Plan::Refusal(_) => {
            let is_usual = |row: &Row| row.cells.len() == usual_width;
            (head.rows.iter().position(is_usual).unwrap_or(0), false)
        }
    };
    if index < top {
        return if has_header && index + 1 == top { Fit::Whole } else { Fit::Title };
    }
    let judge = |is_good| if is_good { Fit::Whole } else { Fit::Bad };
    match plan {
        Plan::Points(layout) => {
            let mut mended = row.clone();
            let is_good = layout.arrange(&head.sheet, &mut mended).is_ok();
            let point = layout.point(&mended, rough_value).ok().filter(|_| is_good);
            gist.extend(point.iter().flatten());
            let is_short = row.cells.len() < layout.width && head.sheet.workbook_rows.is_none();
            match point {
                Some(_) if is_short || mended.cells.len() < row.cells.len() => Fit::Mended,
                point => judge(point.is_some()),
            }
        }
        Plan::Matrix(shape) => {
            let own = shape.left + index - top;
            let costs = row.cells.iter().enumerate().skip(shape.left).take(shape.cities);
            gist.extend(costs.clone().take(4).filter_map(|(_, cell)| rough_value(cell)));
            let is_good = costs.into_iter().all(|(column, cell)| column == own || is_cost(cell));
            let end = shape.left + shape.cities + shape.spare;
            let is_cut =
                head.is_whole && head.rows.len() - top < shape.cities && head.sheet.is_spaced();
            judge(is_good && !is_cut && index - top < shape.cities && row.width() <= end)
        }
        Plan::Edges(ends) => {
            gist.extend(ends.cost.and_then(|cost| rough_value(row.cell(cost))));
            judge(ends.fault(&head.sheet, row).is_none())
        }
        Plan::Vectors(grid) => {
            let fitted = grid.fitted(&head.sheet, row, is_number);
            for row in fitted.iter().filter(|_| !grid.has_symbols) {
                gist.extend(
                    grid.columns.iter().take(4).filter_map(|&at| rough_value(row.cell(at))),
                );
            }
            judge(fitted.is_some())
        }
        Plan::Strokes(segments) => {
            let is_coordinate = |cell: &str| segments.is_coordinate(cell);
            judge(segments.grid.fitted(&head.sheet, row, is_coordinate).is_some())
        }
        Plan::Refusal(_) => judge(row.cells.len() == usual_width),
    }
}

/// 1 for a row in which no cell hints at another delimiter, and less as the hint is stronger.
fn purity(reading: &Reading, row: &Row) -> f64 {
    let Reading { head, plan, .. } = reading;
    let sheet = &head.sheet;
    if sheet.workbook_rows.is_some() {
        return 1.0;
    }
    let pair = if let Plan::Points(layout) = plan { layout.axes.pair_column() } else { None };
    let is_bare = |&(column, cell): &(usize, &Cow<str>)| {
        let Cow::Borrowed(cell) = cell else { return false };
        let offset = cell.as_ptr().addr().wrapping_sub(sheet.text.as_ptr().addr());
        let before = sheet.text.get(row.offset..offset).unwrap_or("");
        Some(column) != pair && !before.trim_end().ends_with('"')
    };
    let mut cells = row.cells.iter().enumerate().filter(is_bare).map(|(_, cell)| &**cell);
    if cells.any(traps_number) {
        return 0.4;
    }
    let line = sheet.text[row.offset..].lines().next().unwrap_or("").trim();
    match sheet.delimiter {
        b',' if has_decimal_commas(line) => 0.4,
        // Blanks do not explain why a line has both tabs and spaces.
        BLANKS => {
            let fields = line.split('\t').filter(|_| line.contains('\t')).map(kinds_of_word);
            let purities = fields.map(|kinds| match kinds {
                (1.., 1..) => 0.5,
                (2.., _) | (_, 2..) => 0.9,
                _ => 1.0,
            });
            purities.fold(1.0, f64::min)
        }
        _ => 1.0,
    }
}

/// Whether another delimiter would free a number from a cell, as from `5;2` or `West,2`.
fn traps_number(cell: &str) -> bool {
    const MARKS: [char; 4] = ['\t', ';', ',', '|'];
    cell.contains(MARKS)
        && (cell.ends_with(MARKS) || cell.contains('\t') || !is_number(cell))
        && cell.split(MARKS).any(|part| is_number(part.trim()))
}

/// Whether blanks part a line's words, and each comma is the decimal mark of one: `1,5 2,5`.
fn has_decimal_commas(line: &str) -> bool {
    let is_decimal = |word: &str| {
        word.split_once(',').is_some_and(|(whole, fraction)| {
            is_number(whole)
                && !fraction.is_empty()
                && fraction.bytes().all(|byte| byte.is_ascii_digit())
        }) && is_number(word)
    };
    line.contains(' ')
        && line.contains(',')
        && line.split_whitespace().filter(|word| word.contains(',')).all(is_decimal)
}

/// How many numbers, and how many other words, lie between the blanks of some text.
fn kinds_of_word(text: &str) -> (usize, usize) {
    if !text.trim().contains(' ') {
        return (0, 0);
    }
    let numbers = text.split_whitespace().filter(|word| is_number(word)).count();
    (numbers, text.split_whitespace().count() - numbers)
}
