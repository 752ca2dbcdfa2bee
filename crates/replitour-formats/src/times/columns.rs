//! Which columns of a table hold its schedule.

use super::table::is_blank;
use crate::clock::written::{self, Moment};
use crate::error::{Error, Result, list, quote};
use crate::headings::{self, TimeClaim, Timely};
use crate::number::has_digits;
use crate::options::{ReadOptions, Role};
use crate::records::Records;

/// Wider tables are matrices or vectors.
pub(super) const WIDEST: usize = 1000;

/// What stands between the ends of a window in one cell.
pub(super) const RANGE_MARKS: [&str; 7] = ["-", "–", "—", "/", "~", " to ", " bis "];

#[derive(Default)]
pub(super) struct Schedule {
    pub(super) opens: Option<usize>,
    pub(super) closes: Option<usize>,
    /// Both ends in one cell. Only if neither has a column.
    pub(super) window: Option<usize>,
    pub(super) service: Option<usize>,
    pub(super) after: Option<usize>,
}

/// The columns of the schedule that the options ask for, which name no city and measure nothing.
pub(crate) fn taken_columns(records: &Records, options: &ReadOptions) -> Result<Vec<usize>> {
    Ok(Schedule::of(records, options)?.columns().collect())
}

/// The same, each with the word for its role. A `window` holds both of its ends.
pub(crate) fn roles(
    records: &Records,
    options: &ReadOptions,
) -> Result<Vec<(usize, &'static str)>> {
    let Schedule { opens, closes, window, service, after } = Schedule::of(records, options)?;
    let words = ["opens", "closes", "window", "service", "after"];
    let roles = [opens, closes, window, service, after].into_iter().zip(words);
    Ok(roles.filter_map(|(column, word)| Some((column?, word))).collect())
}

impl Schedule {
    /// The columns that are given, and with windows also those that have the usual headings.
    pub(super) fn of(records: &Records, options: &ReadOptions) -> Result<Schedule> {
        if !options.asks_for_schedule() {
            return Ok(Schedule::default());
        }
        let column = |given: &str| headings::column_given(given, &records.headings);
        let roles = options.columns.iter().flat_map(|columns| &columns.0);
        let given = Vec::from_iter(roles.filter_map(|(_, given)| column(given).ok()));
        let mut claims = if options.asks_for_windows() { claims(records) } else { Vec::new() };
        claims.retain(|(column, _, claim)| {
            *claim > TimeClaim::Loose
                && !given.contains(column)
                && !options.untimed.contains(column)
        });
        // Beside other times, `service` with no digit in it says what is to be done.
        if claims.len() + given.len() > 1 {
            let is_text =
                |at| first_cell(records, at).is_some() && !records.column(at).any(has_digits);
            claims.retain(|&(column, kind, _)| kind != Timely::Service || !is_text(column));
        }
        let usual = |wanted: Timely, word: &str| {
            let rivals = claims.iter().filter(|(_, kind, _)| *kind == wanted);
            let best = rivals.clone().map(|&(.., claim)| claim).max();
            let mut best = rivals.filter(|(.., claim)| Some(*claim) == best).map(|found| found.0);
            match (best.next(), best.next()) {
                (Some(first), Some(second)) => {
                    let [first, second] = [first, second].map(|at| quote(&records.title(at)));
                    Err(Error::file(format!(
                        "both {first} and {second} could be the column {word}; choose one with \
                         --columns {word}=HEADING"
                    )))
                }
                (only, _) => Ok(only),
            }
        };
        let find = |role, kind, word| match options.given(role) {
            Some(given) => column(given).map(Some),
            None => usual(kind, word),
        };
        let opens = find(Role::Opens, Timely::Opens, "opens")?;
        let closes = find(Role::Closes, Timely::Closes, "closes")?;
        let service = find(Role::Service, Timely::Service, "service")?;
        let after = find(Role::After, Timely::After, "after")?;
        let window = match opens.or(closes) {
            None => usual(Timely::Window, "opens=HEADING,closes")?,
            Some(_) => opens.filter(|_| opens == closes),
        };
        let [opens, closes] = [opens, closes].map(|end| end.filter(|_| window.is_none()));
        Ok(Schedule { opens, closes, window, service, after })
    }

    fn times(&self) -> impl Iterator<Item = usize> + use<> {
        [self.opens, self.closes, self.window, self.service].into_iter().flatten()
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = usize> + use<> {
        self.times().chain(self.after)
    }

    pub(super) fn has_times(&self) -> bool {
        self.times().next().is_some()
    }

    /// To follow what a document says of its source.
    pub(super) fn describe(&self, records: &Records) -> String {
        let titles = list(self.columns().map(|column| records.title(column)));
        if titles.is_empty() { titles } else { format!(", scheduled by {titles}") }
    }
}

/// Each column whose heading is about a schedule.
pub(super) fn claims(records: &Records) -> Vec<(usize, Timely, TimeClaim)> {
    let claim = |(column, heading): (usize, &String)| match headings::timely(heading)? {
        // As in "after 9:00".
        (Timely::After, claim) if holds_times(records, column) => {
            Some((column, Timely::Opens, claim.min(TimeClaim::Likely)))
        }
        (kind, claim) => Some((column, kind, claim)),
    };
    records.headings.iter().enumerate().take(WIDEST).filter_map(claim).collect()
}

pub(super) fn first_cell(records: &Records, column: usize) -> Option<&str> {
    records.column(column).take(200).find(|cell| !is_blank(cell))
}

pub(super) fn holds_times(records: &Records, column: usize) -> bool {
    let is_time = |text: &str| match written::moment(text, None) {
        Ok(Moment::Dated(dated)) => dated.time.is_some(),
        Ok(Moment::OfDay(_)) => text.contains([':', 'm', 'M']),
        _ => false,
    };
    let has_time =
        |cell: &str| RANGE_MARKS.iter().any(|mark| cell.split(mark).take(8).any(is_time));
    first_cell(records, column).is_some_and(|cell| is_time(cell) || has_time(cell))
}

pub(super) fn none_in(records: &Records) -> Error {
    let filled = records.headings.iter().filter(|heading| !heading.is_empty());
    let headings = list(filled.map(|heading| quote(heading)));
    let found = if headings.is_empty() {
        "there is no header".into()
    } else {
        format!("the headings are {headings}")
    };
    Error::options(format!(
        "--windows: no column is headed opens, closes or service; {found}; name the columns with \
         --columns, as in opens=2,closes=3"
    ))
}
