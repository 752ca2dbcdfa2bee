//! Finds the columns of a list of edges: where each starts, where it ends, and what it costs.

mod links;

use std::collections::HashSet;

use super::Head;
use super::cells::{Row, Sheet};
use super::witness::Witness;
use crate::error::{Error, Result, quote};
use crate::headings::{self, Measure};
use crate::number::{is_cost, is_number, rough_value};
use crate::options::{Columns, Cost, ReadOptions, Role};

const ADVICE: &str = "name the columns with --columns, as in from=1,to=2,cost=3";

pub(super) struct Ends {
    pub(super) from: usize,
    pub(super) to: usize,
    /// `None` if each edge costs 1.
    pub(super) cost: Option<usize>,
    /// Other columns that could be the cost.
    pub(super) other_costs: Vec<usize>,
    /// Empty if there is no header.
    pub(super) headings: Vec<String>,
    /// The first row of data, as an index into the head.
    pub(super) top: usize,
    /// The most cells in a row.
    width: usize,
}

impl Ends {
    /// The columns, if anything speaks for edges. With `is_stated`, the user has.
    pub(super) fn find(
        head: &Head,
        options: &ReadOptions,
        is_stated: bool,
    ) -> Option<(Result<Ends>, Witness)> {
        let given = options.columns.as_ref();
        let named = (0..head.rows.len().min(if head.sheet.is_frame() { 1 } else { 40 }))
            .filter(|_| options.header != Some(false))
            .take_while(|&index| index == 0 || head.rows[index].numbers() < 2)
            .find_map(|index| Some((index, ends_under(head, index, given)?)));
        if let Some((header, ends)) = named {
            let found = Ends::with_cost(head, header + 1, true, ends, options);
            let found = found.or_else(|error| {
                let links = Ends::without_cost(head, header, true, ends, options);
                match links {
                    Some(links) if is_stated => Ok(links),
                    Some(_) => Err(error.with_hint("for a cost of 1 an edge, pass --format edges")),
                    None => Err(error),
                }
            });
            let witness = match &found {
                Ok(ends) if !is_stated && ends.measure().is_none() => Witness::UnnamedCost,
                Ok(ends) if ends.are_routes(head) => Witness::NamedPairs,
                Err(_) if !is_stated => Witness::EndsAlone,
                _ => Witness::NamedEnds,
            };
            return Some((found, witness));
        }
        let bare = Ends::bare(head, options);
        let witness = bare.as_ref().ok().and_then(|ends| ends.pattern(head));
        let bare = bare.or_else(|error| Ends::bare_links(head, options).ok_or(error));
        Some((bare, if is_stated { Witness::NamedEnds } else { witness? }))
    }

    /// Edges in the first columns, or those given by number, with a header of any words or none.
    fn bare(head: &Head, options: &ReadOptions) -> Result<Ends> {
        let given = |role| options.columns.as_ref().and_then(|columns| columns.given(role));
        let first_wide = head.rows.iter().position(|row| row.width() >= 3);
        let first_wide = first_wide.ok_or_else(|| {
            head.sheet
                .error(&head.rows[0], "a list of edges needs three columns, from, to and cost, or with --format edges just two")
        })?;
        let has_header =
            options.header.unwrap_or_else(|| !head.rows[first_wide].filled().any(is_cost));
        let column = |role, default| match given(role) {
            Some(given) => headings::column_given(given, &head.rows[first_wide].cells),
            None => Ok(default),
        };
        let ends = [column(Role::From, 0)?, column(Role::To, 1)?];
        Ends::with_cost(head, first_wide + usize::from(has_header), has_header, ends, options)
    }

    fn with_cost(
        head: &Head,
        top: usize,
        has_header: bool,
        [from, to]: [usize; 2],
        options: &ReadOptions,
    ) -> Result<Ends> {
        let first = &head.rows[top - usize::from(has_header)];
        let headings =
            Vec::from_iter(first.cells.iter().filter(|_| has_header).map(|cell| cell.to_string()));
        let measure = |column: usize| headings.get(column).and_then(|text| headings::measure(text));
        let is_numeric = |&column: &usize| {
            let cells = || head.column(top, column);
            let is_other =
                headings.get(column).is_some_and(|text| headings::is_no_coordinate(text));
            ![from, to].contains(&column)
                && (!is_other || measure(column).is_some())
                && cells().any(is_number)
                && 2 * cells().filter(|cell| is_cost(cell)).count() >= cells().count()
        };
        let mut costs: Vec<usize> = (0..first.cells.len()).filter(is_numeric).collect();
        if let Some(given) = options.columns.as_ref().and_then(|columns| columns.given(Role::Cost))
        {
            costs = vec![headings::column_given(given, &first.cells)?];
        } else if costs.iter().any(|&column| measure(column).is_some()) {
            let wanted = options.cost.map(|cost| match cost {
                Cost::Duration => Measure::Duration,
                Cost::Distance => Measure::Distance,
            });
            costs.retain(|&column| {
                measure(column).is_some_and(|(kind, _)| wanted.is_none_or(|wanted| wanted == kind))
            });
            costs.sort_by_key(|&column| measure(column).map(|(kind, is_total)| (!is_total, kind)));
        } else if costs.len() > 1 {
            let cause =
                format!("this is a list of edges, but several columns may hold the cost; {ADVICE}");
            return Err(head.sheet.error(first, cause));
        }
        if costs.is_empty() && options.cost.is_some() {
            return Err(no_such_cost().at(head.sheet.line(first.offset)));
        } else if costs.is_empty() {
            let cause =
                format!("this is a list of edges, but no column holds their cost; {ADVICE}");
            return Err(head.sheet.error(first, cause));
        }
        let (cost, width) = (Some(costs.remove(0)), first.cells.len());
        Ok(Ends { from, to, cost, other_costs: costs, headings, top, width })
    }

    /// The heading of the costs, if they have one.
    pub(super) fn cost_heading(&self) -> Option<&str> {
        self.headings.get(self.cost?).map(String::as_str)
    }

    /// What that heading measures.
    pub(super) fn measure(&self) -> Option<Measure> {
        Some(headings::measure(self.cost_heading()?)?.0)
    }

    /// A row's cost, as it is written.
    pub(super) fn cost_in<'r>(&self, row: &'r Row) -> &'r str {
        self.cost.map_or("1", |column| row.cell(column))
    }

    /// Whether there are columns other than the ends.
    pub(super) fn has_more_columns(&self) -> bool {
        self.width > 2
    }

    /// Why a row is no edge.
    pub(super) fn fault(&self, sheet: &Sheet, row: &Row) -> Option<Error> {
        let is_uneven = row.width() > self.width || (sheet.is_spaced() && row.width() < self.width);
        let cause = if is_uneven && sheet.workbook_rows.is_none() {
            format!("the row has {} cells, but the table has {} columns", row.width(), self.width)
        } else if row.cell(self.from).is_empty() || row.cell(self.to).is_empty() {
            "the edge lacks one of its ends".into()
        } else if !is_cost(self.cost_in(row)) {
            return Some(self.bad_cost(sheet, row));
        } else {
            return None;
        };
        Some(sheet.error(row, cause))
    }

    pub(super) fn bad_cost(&self, sheet: &Sheet, row: &Row) -> Error {
        let (cell, column) = (quote(self.cost_in(row)), self.cost.unwrap_or(0) + 1);
        sheet.error(row, format!("the cost {cell} in column {column} is not a number"))
    }

    /// Whether named ends are places with distances between them, and not, say, opening hours.
    fn are_routes(&self, head: &Head) -> bool {
        let pairs = pairs(head, self.top, [self.from, self.to]);
        let is_distance = self.measure() == Some(Measure::Distance);
        let is_worded =
            pairs.iter().all(|pair| pair.iter().all(|end| end.starts_with(char::is_alphabetic)));
        (is_distance || is_worded) && is_grouped(&pairs) && are_distinct(&pairs)
    }

    /// What the rows say for edges, where no heading does.
    fn pattern(&self, head: &Head) -> Option<Witness> {
        let pairs = pairs(head, self.top, [self.from, self.to]);
        let [starts, ends] =
            [0, 1].map(|end| HashSet::<&str>::from_iter(pairs.iter().map(|pair| pair[end])));
        let is_linked = !starts.is_disjoint(&ends) || (!head.is_whole && is_grouped(&pairs));
        if self.width > 3 && head.rows[self.top..].iter().any(|row| row.width() > 3) || !is_linked {
            return None;
        }
        if pairs.iter().flatten().all(|end| !is_number(end)) {
            return Some(Witness::Pairs);
        }
        // Numbers may be points in space. Edges cost something, except from a place to itself.
        let is_edge = |row: &Row| {
            let is_id = |column| row.cell(column).bytes().all(|byte| byte.is_ascii_digit());
            let is_loop = row.cell(self.from) == row.cell(self.to);
            is_id(self.from)
                && is_id(self.to)
                && is_loop == (rough_value(self.cost_in(row)) == Some(0.0))
        };
        let cities = starts.union(&ends).count();
        if cities < 4 || !are_distinct(&pairs) || !head.rows[self.top..].iter().all(is_edge) {
            return None;
        }
        let links: HashSet<[&str; 2]> =
            pairs.iter().filter(|[a, b]| a != b).map(|&[a, b]| [a.min(b), a.max(b)]).collect();
        let degree = |city: &str| links.iter().filter(|link| link.contains(&city)).count();
        if head.is_whole && 2 * links.len() == cities * (cities - 1) {
            Some(Witness::Pairs)
        } else if head.is_whole {
            let is_toured = starts.union(&ends).all(|city| degree(city) >= 2);
            (is_toured && links.len() > cities).then_some(Witness::Chance)
        } else if pairs[0].iter().any(|city| degree(city) + 1 == cities) {
            Some(Witness::Pairs)
        } else {
            is_grouped(&pairs).then_some(Witness::Chance)
        }
    }
}

/// The refusal of `--cost`, where no heading says what it asks for.
pub(super) fn no_such_cost() -> Error {
    Error::options(
        "--cost: no column of the list of edges is headed as that kind of cost; leave it out, or \
         pass --columns cost=HEADING",
    )
}

/// The columns of the two ends, if the row `header` has the headings that name them.
fn ends_under(head: &Head, header: usize, given: Option<&Columns>) -> Option<[usize; 2]> {
    let cells = &head.rows[header].cells;
    if let Some(given) =
        given.and_then(|columns| columns.given(Role::From).zip(columns.given(Role::To)))
    {
        let by_heading = [given.0, given.1].iter().any(|text| text.parse::<usize>().is_err());
        let column = |text| headings::column_given(text, cells).ok().filter(|_| by_heading);
        return Some([column(given.0)?, column(given.1)?]);
    }
    // GIS tools give each end both a name and an id. The two ends' ids may be numbered apart, and
    // names may repeat.
    headings::ends_of_edges(cells).into_iter().rev().max_by_key(|&ends| {
        let pairs = pairs(head, header + 1, ends);
        let starts: HashSet<&str> = pairs.iter().map(|pair| pair[0]).collect();
        let is_linked = pairs.iter().any(|pair| starts.contains(pair[1]));
        (is_linked, are_distinct(&pairs), headings::name_claim(&cells[ends[0]]))
    })
}

fn pairs<'h>(head: &'h Head, top: usize, ends: [usize; 2]) -> Vec<[&'h str; 2]> {
    head.rows[top..].iter().map(|row| ends.map(|column| row.cell(column))).collect()
}

fn are_distinct(pairs: &[[&str; 2]]) -> bool {
    pairs.iter().collect::<HashSet<_>>().len() == pairs.len()
}

/// Whether the same places start, or end, row after row.
fn is_grouped(pairs: &[[&str; 2]]) -> bool {
    let repeats = |end: usize| pairs.windows(2).filter(|two| two[0][end] == two[1][end]).count();
    3 * repeats(0).max(repeats(1)) >= pairs.len()
}
