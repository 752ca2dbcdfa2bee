//! One number as a spreadsheet shows it.

use std::borrow::Cow;

use super::Decimal::{self, Comma, Point};
use super::{means_no_edge, plain};

/// What one number tells of the file's decimal mark.
#[derive(Clone, Copy)]
pub(crate) enum Evidence {
    Whole,
    Sure(Decimal),
    /// As in `1,234`: the mark is a decimal one, or else groups digits. It was read as a decimal
    /// one.
    Doubtful(Decimal),
}

/// Whether a cell is a number under either decimal mark.
pub(crate) fn is_number(cell: &str) -> bool {
    parse_cell(cell, None).is_some()
}

/// Whether a cell can stand in a matrix.
pub(crate) fn is_cost(cell: &str) -> bool {
    is_number(cell) || means_no_edge(cell) || cell.eq_ignore_ascii_case("nan")
}

/// Whether a cell is empty, or holds what programs write for a value that they lack.
pub(crate) fn is_unknown(cell: &str) -> bool {
    means_no_edge(cell) || ["nan", "#n/a", "?"].iter().any(|word| word.eq_ignore_ascii_case(cell))
}

pub(crate) fn has_digits(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit())
}

/// How many digits follow the decimal mark of a number. Any other cell has none.
pub(crate) fn decimals(cell: &str) -> usize {
    let fraction = cell.rsplit_once(['.', ',']).filter(|_| is_number(cell));
    fraction.map_or(0, |(_, fraction)| fraction.bytes().take_while(u8::is_ascii_digit).count())
}

/// Whether cells are whole numbers of one length, as postal codes and phone numbers are.
pub(crate) fn are_codes<'a>(mut cells: impl Iterator<Item = &'a str>) -> bool {
    let length = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit()).then_some(cell.len());
    let first = cells.next().and_then(length).filter(|&length| length >= 4);
    first.is_some() && cells.all(|cell| length(cell) == first)
}

/// A cell's value, where the decimal mark is of no great matter.
pub(crate) fn rough_value(cell: &str) -> Option<f64> {
    Some(parse_cell(cell, None)?.0)
}

/// A cell's value, and the mark that was read as a decimal one if that may as well group digits.
pub(crate) fn value_and_doubt(
    cell: &str,
    stated: Option<Decimal>,
) -> Option<(f64, Option<Decimal>)> {
    let (value, evidence) = parse_cell(cell, stated)?;
    Some((value, if let Evidence::Doubtful(mark) = evidence { Some(mark) } else { None }))
}

/// Whether a cell is a number of seconds that is spelt as `1:02:30`.
pub(crate) fn is_duration(cell: &str) -> bool {
    cell.contains(':') && is_number(cell)
}

/// A cell's value under the `stated` mark, or else under the one that it seems to have.
#[inline]
pub(crate) fn parse_cell(cell: &str, stated: Option<Decimal>) -> Option<(f64, Evidence)> {
    ungrouped(cell, stated).or_else(|| dressed(cell, stated))
}

#[inline]
fn ungrouped(cell: &str, stated: Option<Decimal>) -> Option<(f64, Evidence)> {
    let bytes = cell.as_bytes();
    let Some(at) = bytes.iter().position(|&byte| byte == b'.' || byte == b',') else {
        return Some((plain(cell, Point)?, Evidence::Whole));
    };
    let mark = if bytes[at] == b'.' { Point } else { Comma };
    let value = plain(cell, stated.unwrap_or(mark))?;
    let lead = usize::from(!bytes[0].is_ascii_digit() && at > 0);
    let may_group = bytes.len() == at + 4
        && (1..=3).contains(&(at - lead))
        && bytes[lead] != b'0'
        && bytes[at + 1..].iter().all(u8::is_ascii_digit);
    Some((value, if may_group { Evidence::Doubtful(mark) } else { Evidence::Sure(mark) }))
}

/// Reads `1 234,5`, `−7`, `7-`, `(7)`, `1:02:30` (as seconds), and the `'7` and `="7"` that keep a
/// cell as text.
#[cold]
fn dressed(cell: &str, stated: Option<Decimal>) -> Option<(f64, Evidence)> {
    const LONGEST: usize = 100;
    if cell.len() > LONGEST {
        return None;
    }
    let cell = &*undress(cell);
    let negative = negated(cell);
    let digits = negative.unwrap_or(cell.strip_prefix('+').unwrap_or(cell));
    if !digits.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',') {
        return None;
    }
    let marks = [Point, Comma].into_iter().filter(|&mark| stated.is_none_or(|own| own == mark));
    let (value, evidence) = ungrouped(digits, stated)
        .or_else(|| marks.into_iter().find_map(|mark| grouped(digits, mark)))
        .or_else(|| Some((seconds(digits)?, Evidence::Whole)))?;
    Some((if negative.is_some() { -value } else { value }, evidence))
}

/// The digits of `−7`, `7-` or `(7)`.
pub(crate) fn negated(cell: &str) -> Option<&str> {
    const MINUS: [char; 4] = ['-', '−', '–', '‐'];
    (cell.strip_prefix(MINUS))
        .or_else(|| cell.strip_suffix('-'))
        .or_else(|| cell.strip_prefix('(')?.strip_suffix(')'))
}

/// Drops what spreadsheets put around a number to keep it as text, and narrows East Asian
/// full-width digits.
pub(crate) fn undress(cell: &str) -> Cow<'_, str> {
    let formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let marked = || cell.strip_prefix('\'').map(|rest| rest.strip_suffix('\'').unwrap_or(rest));
    let cell = formula.or_else(marked).unwrap_or(cell);
    let is_wide = |c: char| ('！'..='～').contains(&c);
    let narrow = |c: char| if is_wide(c) { char::from((u32::from(c) - 0xfee0) as u8) } else { c };
    if cell.contains(is_wide) { cell.chars().map(narrow).collect() } else { cell.into() }
}

fn grouped(digits: &str, mark: Decimal) -> Option<(f64, Evidence)> {
    let (whole, fraction) = digits.split_once(char::from(mark.mark())).unwrap_or((digits, "0"));
    let groups: Vec<&str> =
        whole.split(|c: char| c.is_whitespace() || matches!(c, '.' | ',' | '\'' | '’')).collect();
    let [first, middle @ .., last] = &groups[..] else { return None };
    // Groups of two are India's.
    let is_regular = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && middle.iter().all(|group| (2..=3).contains(&group.len()))
        && last.len() == 3
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
    let value = plain(&format!("{}.{fraction}", groups.concat()), Point).filter(|_| is_regular)?;
    Some((value, if digits.contains(['.', ',']) { Evidence::Sure(mark) } else { Evidence::Whole }))
}

fn seconds(clock: &str) -> Option<f64> {
    let mut parts = clock.splitn(3, ':');
    let hours: u32 = parts.next()?.parse().ok()?;
    let mut sixtieth = || plain(parts.next()?, Point).filter(|part| (0.0..60.0).contains(part));
    Some(f64::from(hours) * 3600.0 + sixtieth()? * 60.0 + sixtieth()?)
}
