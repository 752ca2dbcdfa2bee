//! Reads a list of edges whose columns are known.

use super::Head;
use super::cells::{Row, Sheet};
use super::ends::{self, Ends};
use super::numbers::Numbers;
use super::summary::Summary;
use crate::clock::Costs;
use crate::document::Document;
use crate::error::{Error, Result, list, quote};
use crate::graph::{self, Edge, Graph};
use crate::interner::{self, Interner};
use crate::number::{is_cost, is_duration};
use crate::numbering::Numbering;
use crate::options::{ReadOptions, Role};
use crate::strings::{Strings, without_point_zero};
use crate::{headings, limits, number};

/// The cities, in the order in which they first appear, and the edges between them.
#[derive(Default)]
struct EdgeList {
    names: Strings,
    edges: Vec<Edge>,
    /// The line at which totals or notes begin.
    footer: Option<usize>,
}

pub(super) fn read(
    head: &Head,
    ends: &Ends,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Document> {
    if options.cost.is_some() && options.given(Role::Cost).is_none() && ends.measure().is_none() {
        return Err(ends::no_such_cost());
    }
    let first = head.rows.get(ends.top).ok_or_else(|| {
        head.sheet.error(&head.rows[ends.top - 1], "there are no edges below the header")
    })?;
    let mut listing = Numbers::settle(&head.sheet, options.decimal, warnings, |numbers| {
        EdgeList::read(&head.sheet, first.offset, ends, &options.missing, numbers)
    })?;
    if let Some(twins) = interner::twins(&listing.names) {
        let [a, b] = twins.map(quote);
        warnings
            .push(format!("{a} and {b} were taken for different places; else spell them alike"));
    }
    if let Some(name) = listing.broken_number() {
        warnings
            .push(format!("{} was taken for a place, though the others are numbers", quote(name)));
    }
    warnings.extend(listing.footer.map(|line| format!("the text from line {line} on was ignored")));
    let numbers = listing.sort_by_number();
    let edges = Graph::new(listing.names.len(), std::mem::take(&mut listing.edges));
    let is_directed = is_directed(&edges, options.directed, warnings)?;
    if let Some(ends) = clash(&edges, is_directed) {
        let [from, to] = ends.map(|city| quote(listing.names.get(city as usize)));
        warnings.push(format!(
            "the edge from {from} to {to} is listed with several costs; of such, the least was used"
        ));
    }
    let source = graph::source(edges.edges().len(), is_directed);
    let mut document = Document::from(edges.into_problem(is_directed)?);
    match numbers {
        Some(numbering) => document.numbering = numbering,
        None => document.labels = Some(listing.names),
    }
    document.source = source;
    if ends.cost.is_none() {
        document.source += ", at a cost of 1";
        let doubt = "no column was taken for the cost, so each edge costs 1; else pass --columns \
                     cost=HEADING";
        warnings.extend(ends.has_more_columns().then(|| doubt.into()));
    } else if let Some(heading) = ends.cost_heading() {
        document.source += &format!(", at the cost under {heading}");
        document.unit = headings::unit(heading);
        document.clock.costs = Costs::under(heading);
        if !ends.other_costs.is_empty() {
            let others = list(ends.other_costs.iter().map(|&column| quote(&ends.headings[column])));
            let taken = quote(heading);
            warnings.push(format!(
                "{taken} was taken for the cost, and not {others}; else pass --columns cost=HEADING"
            ));
        }
    }
    if is_duration(ends.cost_in(first)) {
        document.clock.costs = Costs::Times(1.0);
    }
    (document.is_from_edges, document.is_graph) = (true, true);
    Ok(document)
}

impl EdgeList {
    fn read(
        sheet: &Sheet,
        start: usize,
        ends: &Ends,
        missing: &[f64],
        numbers: &mut Numbers,
    ) -> Result<EdgeList> {
        let (mut listing, mut cursor, mut row) =
            (EdgeList::default(), sheet.rows_from(start), Row::default());
        // The refusal of a total or a note, which stands if another edge follows.
        let mut footer = None;
        let mut cities = Interner::default();
        while cursor.next_data(&mut row) {
            if let Some(fault) = ends.fault(sheet, &row) {
                let is_units = row.offset == start && headings::is_unit(ends.cost_in(&row));
                let is_total = row.filled().next().and_then(Summary::called).is_some();
                let is_note = row.filled().count() == 1 && row.cell(0).contains(' ');
                // Files joined end to end repeat their header.
                if is_units || row.cells.iter().eq(&ends.headings) {
                } else if (is_total || is_note) && !listing.edges.is_empty() && !sheet.is_frame() {
                    footer.get_or_insert(fault);
                } else {
                    return Err(footer.unwrap_or(fault));
                }
                continue;
            }
            if ends.cost.is_none() && row.cells.iter().eq(&ends.headings) {
                continue;
            }
            footer.take().map_or(Ok(()), Err)?;
            let at = |error: Error| error.at(sheet.line(row.offset));
            let [from, to] =
                [ends.from, ends.to].map(|end| cities.number(without_point_zero(row.cell(end))));
            let (from, to, cell) = (from.map_err(at)?, to.map_err(at)?, ends.cost_in(&row));
            let cost = match numbers.read(cell, &row) {
                _ if from == to => continue,
                Some(cost) if !missing.contains(&cost) => cost,
                None if !number::means_no_edge(cell) => return Err(ends.bad_cost(sheet, &row)),
                _ => f64::INFINITY,
            };
            limits::reserve(&mut listing.edges, 1)?;
            listing.edges.push((from, to, cost));
        }
        listing.names = cities.into_names();
        listing.footer = footer.and_then(|fault| fault.line());
        Ok(listing)
    }

    /// Among whole numbers, a name that is what programs write for an unknown value.
    fn broken_number(&self) -> Option<&str> {
        let is_broken = |name: &&str| is_cost(name) || name.starts_with('#');
        let mut others = self.names.iter().filter(|name| name.parse::<i64>().is_err());
        let other = others.next().filter(|_| others.next().is_none() && self.names.len() > 3);
        other.filter(is_broken)
    }

    /// If all names are whole numbers, makes them the cities' numbers, in rising order.
    fn sort_by_number(&mut self) -> Option<Numbering> {
        let number =
            |name: &str| name.parse().ok().filter(|number: &u64| number.to_string() == name);
        let numbers: Vec<u64> = self.names.iter().map(number).collect::<Option<_>>()?;
        let mut sorted = numbers.clone();
        sorted.sort_unstable();
        let place = |number: &u64| sorted.partition_point(|other| other < number) as u32;
        let places: Vec<u32> = numbers.iter().map(place).collect();
        for (from, to, _) in &mut self.edges {
            (*from, *to) = (places[*from as usize], places[*to as usize]);
        }
        self.names = sorted.iter().map(u64::to_string).collect();
        Numbering::new(sorted).ok()
    }
}

/// Whether each edge goes one way only.
fn is_directed(graph: &Graph, stated: Option<bool>, warnings: &mut Vec<String>) -> Result<bool> {
    if let Some(stated) = stated {
        return Ok(stated);
    }
    let (edges, mut is_start) = (graph.edges(), vec![false; graph.cities()]);
    edges.iter().for_each(|edge| is_start[edge.0 as usize] = true);
    if edges.len() > 1 && edges.iter().all(|edge| !is_start[edge.1 as usize]) {
        return Err(Error::file(
            "no edge ends where another starts, so the origins and the destinations are different \
             places; list the edges among all places, or pass --undirected",
        ));
    }
    let returning = edges.iter().filter(|edge| graph.way_back(edge).is_some()).count();
    if returning > 0 && 2 * returning < edges.len() {
        warnings.push(format!(
            "only {returning} of the {} edges are listed both ways, and the rest were taken to be \
             one-way; else pass --undirected",
            edges.len()
        ));
    }
    Ok(returning > 0)
}

/// The ends of an edge that is listed with different costs.
fn clash(graph: &Graph, is_directed: bool) -> Option<[u32; 2]> {
    let runs = graph.edges().chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
    let mut clashing = runs.filter(|run| {
        let (from, to, _) = run[0];
        let back = if is_directed || from < to { &[] } else { graph.between(to, from) };
        let mut costs =
            back.iter().chain(*run).map(|edge| edge.2).skip_while(|cost| cost.is_infinite());
        costs.next().is_some_and(|first| costs.any(|cost| cost != first))
    });
    clashing.next().map(|run| [run[0].0, run[0].1])
}
