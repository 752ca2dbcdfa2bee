//! A matrix or a graph whose costs are found by the names of its cities, as in an object of
//! objects.

use std::borrow::Cow;
use std::collections::HashMap;

use super::matrix::read_cost;
use super::node::{Node, Object};
use super::refuse_cost;
use crate::document::Document;
use crate::error::{Result, quote};
use crate::graph::{self, Edge, Graph};
use crate::limits;
use crate::options::{Cost, ReadOptions};
use crate::strings::fold;

/// Reads `{"Mill": {"Quay": 8}}` as 8 from Mill to Quay.
pub(super) fn read(whole: Node, rows: &Object, options: &ReadOptions) -> Result<Document> {
    let mut cities = Cities::of(whole.keys())?;
    let first = rows.0.iter().flat_map(|(_, row)| row.values()).find(|cell| cell.is_object());
    let measure = first.and_then(|cell| measure(cell, options.cost));
    if measure.is_none() {
        refuse_cost(options)?;
    }
    let (mut chart, mut listed) = (Chart::default(), 0);
    for (from, (_, row)) in rows.0.iter().enumerate() {
        for (place, (key, cell)) in row.object()?.0.into_iter().enumerate() {
            let cell = measure.and_then(|key| cell.as_object()?.find(key)).unwrap_or(cell);
            let to = cities.find_or_add(key, place).map_err(|error| row.locate(error))?;
            chart.set([from, to], cell, &cities)?;
            listed += 1;
        }
    }
    let is_full = listed == cities.names.len().saturating_pow(2);
    let mut document = chart.into_document(&cities, whole, options)?;
    document.source.extend(measure.map(|key| format!(", by each leg's {key}")));
    if is_full && measure.is_none() && is_compact(whole) && !document.problem().is_symmetric() {
        let doubt = "legs were read as running from each outer key to its inner keys; pandas' to_json has them the other way unless orient is \"index\" or \"split\"";
        document.warnings.push(doubt.into());
    }
    Ok(document)
}

/// The key of the cost in a cell that is an object, such as the attributes of a graph's edge.
pub(super) fn measure(cell: Node, cost: Option<Cost>) -> Option<&'static str> {
    let keys = match cost {
        None => "weight cost duration time distance length",
        Some(Cost::Duration) => "duration time",
        Some(Cost::Distance) => "distance length",
    };
    let cell = cell.as_object()?;
    keys.split(' ').find(|key| cell.find(key).is_some_and(Node::is_cost))
}

/// Whether no space follows a key's colon, as in all that pandas writes.
fn is_compact(whole: Node) -> bool {
    whole.text().split_once("\":").is_some_and(|(_, rest)| rest.starts_with('{'))
}

/// Reads rows that are named by `side`, with cells in the order of `top`.
pub(super) fn read_labelled<'a>(
    whole: Node,
    [side, top]: [&[Node]; 2],
    rows: impl Iterator<Item = Result<Vec<Node<'a>>>>,
    options: &ReadOptions,
) -> Result<Document> {
    let names =
        |names: &[Node]| names.iter().map(|name| name.text().into_owned()).collect::<Vec<_>>();
    // Cities may share a name, so long as no column has to be found by it.
    let is_in_order = names(side) == names(top);
    let mut cities =
        if is_in_order { Cities::unchecked(side) } else { Cities::of(side.iter().copied())? };
    let columns =
        top.iter().enumerate().map(|(place, name)| cities.find_or_add(name.text(), place));
    let columns: Vec<usize> = columns.collect::<Result<_>>()?;
    let mut chart = Chart::default();
    for (from, cells) in rows.enumerate() {
        for (&to, cell) in columns.iter().zip(cells?) {
            chart.set([from, to], cell, &cities)?;
        }
    }
    chart.into_document(&cities, whole, options)
}

/// The cities that have rows, and then those that only columns name.
struct Cities<'a> {
    names: Vec<Cow<'a, str>>,
    with_rows: usize,
    exact: HashMap<Cow<'a, str>, usize>,
    /// The same, in any case and spacing.
    folded: HashMap<String, usize>,
}

impl<'a> Cities<'a> {
    fn unchecked(names: &[Node<'a>]) -> Cities<'a> {
        let names: Vec<_> = names.iter().map(|name| name.text()).collect();
        let exact = names.iter().cloned().zip(0..).collect();
        let folded = names.iter().map(|name| fold(name)).zip(0..).collect();
        Cities { with_rows: names.len(), names, exact, folded }
    }

    fn of(names: impl Iterator<Item = Node<'a>>) -> Result<Cities<'a>> {
        let names: Vec<Node> = names.take(limits::MAX_POINTS + 1).collect();
        limits::check_graph(names.len())?;
        let cities = Cities::unchecked(&names);
        match (0..).zip(&names).find(|(city, name)| cities.exact[&name.text()] != *city) {
            Some((_, name)) => Err(name.error(format!("{} has two rows", quote(&name.text())))),
            None => Ok(cities),
        }
    }

    /// Columns are usually in the order of the rows, so the name's `place` is tried first.
    fn find_or_add(&mut self, name: Cow<'a, str>, place: usize) -> Result<usize> {
        if self.names.get(place) == Some(&name) {
            return Ok(place);
        }
        if let Some(&city) = self.exact.get(&name) {
            return Ok(city);
        }
        let city = *self.folded.entry(fold(&name)).or_insert(self.names.len());
        if city == self.names.len() {
            limits::check_graph(city + 1)?;
            self.names.push(name.clone());
        }
        self.exact.insert(name, city);
        Ok(city)
    }

    fn leg(&self, [from, to]: [usize; 2]) -> String {
        format!("from {} to {}", quote(&self.names[from]), quote(&self.names[to]))
    }
}

/// The legs between different cities, row by row.
#[derive(Default)]
struct Chart {
    legs: Vec<Edge>,
    /// For each city, the last row that had a cost to it.
    last_rows: Vec<Option<u32>>,
}

impl Chart {
    fn set(&mut self, leg: [usize; 2], cell: Node, cities: &Cities) -> Result<()> {
        let [from, to] = leg.map(|city| city as u32);
        self.last_rows.resize(cities.names.len(), None);
        if self.last_rows[leg[1]].replace(from) == Some(from) {
            return Err(cell.error(format!("the cost {} is given twice", cities.leg(leg))));
        }
        if from != to {
            let cost = read_cost(cell).map_err(|error| error.within(&cities.leg(leg)))?;
            limits::reserve(&mut self.legs, 1)?;
            self.legs.push((from, to, cost));
        }
        Ok(())
    }

    /// It is a matrix if it lists every pair, and otherwise a graph.
    fn into_document(
        self,
        cities: &Cities,
        whole: Node,
        options: &ReadOptions,
    ) -> Result<Document> {
        let mut graph = Graph::new(cities.names.len(), self.legs);
        let listed = costed(&graph).count();
        let is_once = options.directed.is_none() && gives_pairs_once(&graph);
        let mut doubt =
            is_once.then(|| "each pair is given once, so its cost was used both ways".into());
        let is_mirrored = is_once || options.directed == Some(false);
        if is_mirrored {
            graph = mirrored(&graph);
        } else if options.directed.is_none() {
            if let Some(name) = cities.names.get(cities.with_rows) {
                return Err(whole.error(format!(
                    "{} has no row of its own; rows and columns must be the same cities",
                    quote(name)
                )));
            }
            doubt = one_way_doubt(&graph, cities);
        }
        let mut document = Document::from(graph.into_problem(true)?);
        if document.is_graph {
            document.source = graph::source(listed, !is_mirrored);
        }
        document.labels = Some(cities.names.iter().map(|name| name.trim()).collect());
        document.warnings.extend(doubt);
        document.is_from_edges = true;
        Ok(document)
    }
}

fn costed(graph: &Graph) -> impl Iterator<Item = &Edge> {
    graph.edges().iter().filter(|edge| edge.2.is_finite())
}

/// Whether no pair has a cost both ways, and the other way is simply left out. Where the file says
/// that there is no edge, it means that, unless it says so of a whole triangle.
fn gives_pairs_once(graph: &Graph) -> bool {
    let ways_back = || costed(graph).filter_map(|edge| graph.way_back(edge));
    costed(graph).next().is_some()
        && !ways_back().any(f64::is_finite)
        && (ways_back().next().is_none() || (graph.cities() > 2 && is_triangle(graph)))
}

/// Whether the costs lie on one side of the diagonal, or would fill one in another order.
fn is_triangle(graph: &Graph) -> bool {
    let (mut counts, mut sides) = (vec![0; graph.cities()], [false; 2]);
    for &(from, to, _) in costed(graph) {
        counts[from as usize] += 1;
        sides[usize::from(from < to)] = true;
    }
    counts.sort_unstable();
    sides[0] != sides[1] || counts.into_iter().eq(0..graph.cities())
}

/// Each leg also serves as its own way back, where that has no cost.
fn mirrored(graph: &Graph) -> Graph {
    let one_way = costed(graph).filter(|edge| !graph.way_back(edge).is_some_and(f64::is_finite));
    let back = one_way.map(|&(from, to, cost)| (to, from, cost));
    Graph::new(graph.cities(), graph.edges().iter().copied().chain(back).collect())
}

/// Warns of the legs that are left out though the way back has a cost.
fn one_way_doubt(graph: &Graph, cities: &Cities) -> Option<String> {
    let one_way = || costed(graph).filter(|edge| graph.way_back(edge).is_none());
    let first = cities.leg(one_way().map(|&(from, to, _)| [to as usize, from as usize]).min()?);
    let others = match one_way().count() - 1 {
        0 => String::new(),
        count => format!(", nor for {count} more such legs"),
    };
    Some(format!(
        "no cost is listed {first}{others}, though one is for the way back; that means no edge, unless you pass --undirected"
    ))
}
