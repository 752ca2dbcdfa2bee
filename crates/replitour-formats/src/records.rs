//! The user's own columns, which are carried from the input to the outputs.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use crate::error::Result;
use crate::headings::{self, NameClaim, Timely};
use crate::limits;
use crate::strings::Strings;

/// The input's own columns, a row for each city.
#[derive(Clone, Debug, Default)]
pub(crate) struct Records {
    pub(crate) headings: Vec<String>,
    /// A row's cells are joined by zeros, which no cell holds. It may end before the headings do.
    pub(crate) rows: Strings,
    /// The row of units below the header, where a schedule is read and there is one.
    pub(crate) units: Vec<String>,
    /// The line of each row, where a schedule is read from a table. Otherwise empty.
    pub(crate) lines: Vec<usize>,
    /// The column that names the cities.
    pub(crate) name: Option<usize>,
    /// The columns that hold the coordinates, axis by axis, if any do.
    pub(crate) measured: Vec<usize>,
    /// For straight strokes: the two columns, of the start and of the end, for each axis.
    pub(crate) ends: Vec<[usize; 2]>,
    /// The headings of the columns that are known to be text, even where they look like numbers.
    pub(crate) texts: HashSet<String>,
    /// For maps: a row of [`Extras`](crate::extras::Extras) for each city. Otherwise empty.
    pub(crate) extras: Strings,
    /// Where the rows come as keys and values: each key's column.
    pub(crate) keys: HashMap<String, usize>,
}

impl Records {
    pub(crate) fn row(&self, city: usize) -> impl Iterator<Item = &str> {
        self.rows.get(city).split('\0').chain(std::iter::repeat("")).take(self.headings.len())
    }

    pub(crate) fn column(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.split('\0').nth(column).unwrap_or(""))
    }

    /// What to call a column: its heading, or else its number.
    pub(crate) fn title(&self, column: usize) -> String {
        match self.headings.get(column).filter(|heading| !heading.is_empty()) {
            Some(heading) => heading.chars().take(40).collect(),
            None => format!("column {}", column + 1),
        }
    }

    /// The seconds in the unit that a column's heading, or the cell below that, states.
    pub(crate) fn time_unit(&self, column: usize) -> Option<f64> {
        let below = || headings::time_unit(self.units.get(column)?);
        headings::time_unit(&self.headings[column]).or_else(below)
    }

    /// Keeps a row as that of the units, if it has nothing else and gives one for a time.
    pub(crate) fn take_units<S: AsRef<str>>(&mut self, cells: &[S]) -> bool {
        let cells = || cells.iter().map(AsRef::as_ref);
        let is_of_time =
            |cell: &str| !cell.contains(char::is_numeric) && headings::time_unit(cell).is_some();
        let is_unit =
            |cell: &str| matches!(cell, "" | "-") || headings::is_unit(cell) || is_of_time(cell);
        let is_timely = |(heading, cell): (&String, &str)| {
            is_of_time(cell)
                && headings::timely(heading).is_some_and(|(kind, _)| kind != Timely::After)
        };
        let are_units = cells().all(is_unit) && self.headings.iter().zip(cells()).any(is_timely);
        if are_units {
            self.units = cells().map(String::from).collect();
        }
        are_units
    }

    /// Adds a city's row. The caller adds the line to an error.
    pub(crate) fn push<S: AsRef<str>>(&mut self, cells: &[S]) -> Result<()> {
        limits::check_points(self.rows.len() + 1)?;
        self.headings.resize(self.headings.len().max(cells.len()), String::new());
        self.rows.push_joined(cells, '\0')
    }

    /// Adds a row whose cells come by key. A new key makes a new column.
    pub(crate) fn push_keyed<K: AsRef<str>, V: AsRef<str>>(
        &mut self,
        members: &[(K, V)],
    ) -> Result<()> {
        let mut cells = Vec::new();
        for (key, value) in members {
            let column = match self.keys.get(key.as_ref()) {
                Some(&column) => column,
                None => {
                    limits::check_keys(self.keys.len() + 1)?;
                    self.headings.push(key.as_ref().into());
                    self.keys.insert(key.as_ref().into(), self.keys.len());
                    self.keys.len() - 1
                }
            };
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = value.as_ref().replace('\0', " ").trim().into();
        }
        self.push(&cells)
    }

    pub(crate) fn keep_as_text<'k>(&mut self, keys: impl Iterator<Item = &'k str>) {
        for key in keys {
            if !self.texts.contains(key) {
                self.texts.insert(key.into());
            }
        }
    }

    /// The column, of those not `taken`, that best names the cities: by its heading, then by
    /// whether it is text and tells them apart.
    pub(crate) fn name_column(&self, taken: &[usize]) -> Option<usize> {
        /// How many rows, and how many columns, are looked at.
        const SAMPLE: usize = 100;
        let merit = |column: usize| {
            let claim = headings::name_claim(&self.headings[column]);
            let cells: Vec<&str> = self.column(column).take(SAMPLE).collect();
            let filled = || cells.iter().filter(|cell| !cell.is_empty());
            let is_text = filled().any(|cell| is_wordy(cell));
            let is_distinct = 2 * filled().collect::<HashSet<_>>().len() > cells.len();
            let is_fit = claim > NameClaim::None || (is_text && is_distinct);
            (is_fit && (filled().next().is_some() || self.rows.len() > SAMPLE)).then_some((
                claim == NameClaim::Name,
                is_distinct,
                is_text,
                claim,
            ))
        };
        let taken: HashSet<&usize> = taken.iter().collect();
        let columns = (0..self.headings.len()).filter(|column| !taken.contains(column));
        let merits =
            columns.take(SAMPLE).filter_map(|column| Some((merit(column)?, Reverse(column))));
        merits.max().map(|(_, Reverse(column))| column)
    }
}

/// Whether a cell reads like a name, and not like a number, a colour, a timestamp or a link.
fn is_wordy(cell: &str) -> bool {
    cell.split(' ').any(|word| word.starts_with(char::is_alphabetic)) && !cell.contains("://")
}
