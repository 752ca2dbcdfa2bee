//! A table about the cities of a matrix or a graph: which to visit, and what else is known of them.

mod columns;
mod list;
mod matching;

use crate::document::Document;
use crate::error::{Error, Result};
use crate::index::Index;
use crate::options::{Columns, ReadOptions, Role};
use crate::{groups, json, table, text, times, workbook};
use list::StopList;
use matching::Matching;

/// Reads which cities of a matrix or a graph to visit: a list of them, or a table or workbook with
/// a row for each. The tour of a graph may then pass other cities on its way.
///
/// Rows are matched to cities by name or number, or by order if the cities have no names. The
/// table's columns are carried to the outputs, and its names and coordinates serve cities that have
/// none. Of the `options`, which are about this table, `columns`, `sheet`, `encoding`, `decimal`,
/// `windows` and `speed` count.
///
/// ```
/// use replitour_formats::{ReadOptions, read, read_stops};
///
/// let options = ReadOptions::default();
/// let mut roads = read(b"from,to,km\nDepot,Mill,4\nMill,Quay,3\n", &options)?;
/// read_stops(b"Depot\nQuay\n", &mut roads, &options)?;
/// assert_eq!(roads.problem().measure(&[0, 2])?, 14.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the table is broken, if a stop is unknown or listed twice, or if the problem is neither a
/// matrix nor a graph or has groups already.
pub fn read_stops(bytes: &[u8], document: &mut Document, options: &ReadOptions) -> Result<()> {
    options.check()?;
    if document.problem().metric().is_some() {
        return Err(Error::options(
            "--stops is for a matrix or a graph, and the input has coordinates: keep only the rows \
             to visit in the input itself",
        ));
    }
    if document.problem().groups().is_some() {
        return Err(Error::options("--stops cannot be used with an input that has groups"));
    }
    let index = Index::of(document);
    let mut list = read_list(&text::unpack(bytes)?, &index, options)?;
    let mut matching = Matching::of(&mut list, &index, options)?;
    document.warnings.append(&mut list.warnings);
    document.warnings.append(&mut matching.warnings);
    let group = list.column_given(options, Role::Group)?;
    columns::add(&list, &matching, document, options)?;
    let refuse = |error: replitour::Error, document: &Document| {
        Error::options(error.describe(|city| document.describe(city)))
    };
    if document.is_graph {
        document.problem_mut().set_revisit(true).map_err(|error| refuse(error, document))?;
    }
    if let Some(column) = group {
        let members = matching.cities.iter().copied().zip(list.records.column(column));
        groups::set(document, members, &list.records.title(column))?;
    } else if matching.cities.len() < document.problem().cities() {
        let outcome = document.problem_mut().set_stops(&matching.cities);
        outcome.map_err(|error| refuse(error, document))?;
    }
    let table = times::StopRows {
        records: &list.records,
        lines: &list.lines,
        cities: Some(&matching.cities),
    };
    times::heed(Some(table), document, options)
}

impl ReadOptions {
    /// Takes out the options that are about a table of stops, and not about the `input` beside it.
    #[doc(hidden)]
    pub fn take_for_stops(&mut self, input: &[u8]) -> ReadOptions {
        let roles = self.columns.take().map_or(Vec::new(), |columns| columns.0);
        let (edges, cities) = roles.into_iter().partition(|(role, _)| role.is_of_edges());
        let some = |roles: Vec<_>| (!roles.is_empty()).then_some(Columns(roles));
        self.columns = some(edges);
        let sheet = self.sheet.take_if(|_| !workbook::recognise(input));
        let (windows, speed) = (std::mem::take(&mut self.windows), self.speed.take());
        let (encoding, decimal) = (self.encoding, self.decimal);
        ReadOptions {
            columns: some(cities),
            sheet,
            encoding,
            decimal,
            windows,
            speed,
            untimed: std::mem::take(&mut self.untimed),
            ..Self::default()
        }
    }
}

fn read_list(bytes: &[u8], index: &Index, options: &ReadOptions) -> Result<StopList> {
    let list = if workbook::recognise(bytes) {
        let read = |head: &table::Head| StopList::of(head, index, options);
        workbook::read_sheet(bytes, options.sheet.as_deref(), "stops", read)?
    } else if options.sheet.is_some() {
        return Err(Error::options("--sheet is for workbooks, and neither file is one"));
    } else {
        // The option is about the input, which may well come from another program.
        let encoding = options.encoding.filter(|_| str::from_utf8(bytes).is_err());
        let text = text::decode(bytes, encoding.map(|encoding| encoding.0))?;
        if json::recognise(&text.content) {
            return Err(Error::file("the stops are JSON; give a table, or one stop on each line"));
        }
        let mut list = StopList::of_text(&text.content, index, options)?;
        list.iter_mut().for_each(|list| list.dialect.needs_mark &= !text.is_bare_utf8);
        list
    };
    list.ok_or_else(|| Error::file("there are no stops"))
}
