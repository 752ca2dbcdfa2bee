//! Lists of edges that have no costs, and only say which cities are linked.

use std::borrow::Cow;

use super::Ends;
use crate::headings::{self, RowClaim};
use crate::number::{has_digits, is_number};
use crate::options::{InputFormat, ReadOptions, Role};
use crate::table::Head;

impl Ends {
    /// Edges in the first two columns, or those given by number. Any two columns would do, so the
    /// user must have said that they are edges.
    pub(super) fn bare_links(head: &Head, options: &ReadOptions) -> Option<Ends> {
        let given = [Role::From, Role::To].map(|role| options.given(role));
        if options.format != Some(InputFormat::Edges) && given[0].is_none() {
            return None;
        }
        let width = head.rows[head.rows.len() / 2].width();
        let first = head.rows.iter().position(|row| row.width() >= 2 && row.width() <= width)?;
        let (row, below) = (&head.rows[first], &head.rows[first + 1..]);
        let column = |given: Option<&str>, default| {
            given.map_or(Some(default), |given| headings::column_given(given, &row.cells).ok())
        };
        let ends = [column(given[0], 0)?, column(given[1], 1)?];
        // Words above numbers are a header, and so are two that name nothing below them.
        let is_heading = |column: usize| {
            let cell = row.cell(column);
            let is_new = !below.iter().any(|row| row.filled().any(|other| other == cell));
            let tops_numbers = below.iter().all(|row| is_number(row.cell(column)));
            !is_number(cell) && is_new && (tops_numbers || head.is_whole || is_named_end(cell))
        };
        let is_header = !below.is_empty() && ends.into_iter().all(is_heading);
        Ends::without_cost(head, first, options.header.unwrap_or(is_header), ends, options)
    }

    /// Edges that cost 1 each, from the row `first` on, unless some column may be meant for costs.
    pub(super) fn without_cost(
        head: &Head,
        first: usize,
        has_header: bool,
        [from, to]: [usize; 2],
        options: &ReadOptions,
    ) -> Option<Ends> {
        let (cells, top) = (&head.rows[first].cells, first + usize::from(has_header));
        let headings = Vec::from_iter(cells.iter().filter(|_| has_header).map(Cow::to_string));
        let may_cost = |column: usize| match headings.get(column) {
            Some(heading) if headings::measure(heading).is_some() => true,
            Some(heading) if headings::is_no_coordinate(heading) => false,
            Some(_) => head.column(top, column).any(is_number),
            None => head.column(top, column).any(has_digits),
        };
        let mut others = (0..cells.len()).filter(|column| ![from, to].contains(column));
        let is_free = options.cost.is_none() && options.given(Role::Cost).is_none();
        (is_free && !others.any(may_cost)).then(|| Ends {
            from,
            to,
            cost: None,
            other_costs: Vec::new(),
            headings,
            top,
            width: cells.len(),
        })
    }
}

/// Whether a heading is such as `node1` or `City A`.
fn is_named_end(heading: &str) -> bool {
    headings::row_claim(heading.trim_end_matches(['1', '2', 'A', 'B'])) > RowClaim::None
}
