//! Precedences, from the column that lists the stops after which each must come.

use std::collections::{BTreeSet, HashMap};

use super::table::StopRows;
use crate::document::{Document, explain};
use crate::error::{Result, quote};
use crate::headings::{self, NameClaim};
use crate::index::{Index, Named};
use crate::strings::{fold, without_point_zero};

/// Finds a stop by its name; else by its id; else, if the table has no ids, by its number.
struct Finder<'a> {
    index: Index<'a>,
    ids: Vec<HashMap<String, usize>>,
}

pub(super) fn set(table: StopRows, column: usize, document: &mut Document) -> Result<()> {
    let finder = Finder { index: Index::of(document), ids: ids(table, column) };
    let mut rows = Vec::new();
    for cell in table.cells(column) {
        let firsts = finder.all(cell.text).map_err(|cause| table.refuse(cell, cause, document))?;
        rows.push((Vec::from_iter(firsts), cell));
    }
    let pairs = rows
        .into_iter()
        .flat_map(|(firsts, cell)| firsts.into_iter().map(move |first| (first, cell)));
    for (first, cell) in pairs {
        if let Err(error) = document.problem_mut().add_precedence(first, table.city(cell.row)) {
            let cause = format!("cannot hold: {}", explain(&error, document));
            return Err(table.refuse(cell, cause, document));
        }
    }
    Ok(())
}

/// The columns of ids that tell all rows apart, each as the city of each id.
fn ids(table: StopRows, after: usize) -> Vec<HashMap<String, usize>> {
    const MOST: usize = 8;
    let records = table.records;
    let is_of_ids = |&column: &usize| {
        let heading = &records.headings[column];
        let is_postal = headings::is_postal_code(heading);
        column != after
            && ((headings::name_claim(heading) == NameClaim::Id && !is_postal)
                || headings::numbers_rows(heading))
    };
    let cities = |column| {
        let mut cities = HashMap::new();
        let mut cells = table.cells(column);
        let is_distinct =
            cells.all(|cell| cities.insert(key(cell.text), table.city(cell.row)).is_none());
        (is_distinct && !cities.is_empty()).then_some(cities)
    };
    (0..records.headings.len()).filter(is_of_ids).take(MOST).filter_map(cities).collect()
}

fn key(id: &str) -> String {
    fold(without_point_zero(id))
}

impl Finder<'_> {
    /// A name may hold a comma, so the cell is cut only as far as it must be.
    fn all(&self, cell: &str) -> Result<BTreeSet<usize>, String> {
        let mut cities = BTreeSet::new();
        self.collect(cell, &[&[';', '|', '\n'], &[','], &[' ']], &mut cities)?;
        Ok(cities)
    }

    fn collect(
        &self,
        text: &str,
        marks: &[&[char]],
        cities: &mut BTreeSet<usize>,
    ) -> Result<(), String> {
        if let Some(city) = self.one(text)? {
            cities.insert(city);
            return Ok(());
        }
        // Blanks part only numbers.
        let is_numbers = text.split_whitespace().all(|word| word.parse::<u64>().is_ok());
        match marks.split_first().filter(|(first, _)| **first != [' '] || is_numbers) {
            Some((first, rest)) => {
                (text.split(*first).map(str::trim).filter(|part| !part.is_empty()))
                    .try_for_each(|part| self.collect(part, rest, cities))
            }
            None => Err(format!(
                "names no stop: none is called {}; part several by semicolons",
                quote(text)
            )),
        }
    }

    fn one(&self, text: &str) -> Result<Option<usize>, String> {
        let several = || format!("is ambiguous: several stops are called {}", quote(text));
        match self.index.named(text) {
            Some(Named::One(city)) => return Ok(Some(city)),
            Some(Named::Several) => return Err(several()),
            None => {}
        }
        let document = self.index.document;
        if self.ids.is_empty() && document.is_in_memory && !document.is_from_edges {
            let row = without_point_zero(text).parse().ok();
            return Ok(row.filter(|&row| row < document.problem().cities()));
        } else if self.ids.is_empty() {
            return Ok(self.index.numbered(text));
        }
        let id = key(text);
        let mut cities = self.ids.iter().filter_map(|ids| ids.get(&id).copied());
        let first = cities.next();
        if cities.all(|city| Some(city) == first) { Ok(first) } else { Err(several()) }
    }
}
