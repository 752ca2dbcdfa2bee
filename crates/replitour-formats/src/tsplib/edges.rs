//! EDGE_DATA_SECTION: the edges of a graph that is not complete.

use replitour::Problem;

use super::scanner::{Entry, Scanner};
use crate::document::Document;
use crate::error::{Result, quote};
use crate::numbering::Numbering;
use crate::{graph, limits};

/// What a file says of its edges. They are read last, when the nodes are known.
#[derive(Default)]
pub(super) struct Edges<'a> {
    pub(super) format: Option<Entry<'a>>,
    /// A scanner at the start of the section.
    pub(super) section: Option<Scanner<'a>>,
}

impl Edges<'_> {
    /// The graph in which a Hamiltonian cycle is wanted, if there are edges. Each costs 1.
    pub(super) fn take_graph(
        &mut self,
        cities: usize,
        dimension: &Entry,
        is_directed: bool,
    ) -> Result<Option<Document>> {
        /// No stated size is trusted for allocation.
        const MOST_WITHOUT_EDGES: usize = 10_000;
        let Some(start) = self.section.take() else { return Ok(None) };
        let edges = self.pairs(&start, &Numbering::from_one(cities))?;
        if cities > 2 * edges.len() + MOST_WITHOUT_EDGES {
            let cause = format!("DIMENSION is {cities}, but only {} edges are listed", edges.len());
            return Err(start.error_in(dimension, cause));
        }
        let costed = edges.iter().map(|&[from, to]| (from, to, 1.0));
        let mut document = Document::from(Problem::from_edges(cities, costed, is_directed)?);
        document.source = graph::source(edges.len(), is_directed) + ", at a cost of 1";
        document.is_from_edges = true;
        Ok(Some(document))
    }

    /// Keeps only these edges, if there are any, of a problem that has costs for all. Its cities
    /// stay where they are.
    pub(super) fn restrict(&self, document: &mut Document, is_directed: bool) -> Result<()> {
        let Some(start) = &self.section else { return Ok(()) };
        let (whole, edges) = (document.problem(), self.pairs(start, &document.numbering)?);
        let back = edges.iter().filter(|_| !is_directed).map(|&[from, to]| [to, from]);
        let both = edges.iter().copied().chain(back);
        let costed = both.map(|[from, to]| (from, to, whole.cost(from, to)));
        let problem = Problem::from_edges(whole.cities(), costed, true)?;
        let display = (0..whole.cities()).map(|city| document.position(city)).collect();
        (document.unit, document.is_measured) = (document.unit(), whole.metric().is_some());
        document.source += &format!(", {}", graph::source(edges.len(), is_directed));
        (document.display, document.is_from_edges, document.is_graph) = (display, true, true);
        *document.problem_mut() = problem;
        Ok(())
    }

    fn pairs(&self, start: &Scanner, numbering: &Numbering) -> Result<Vec<[usize; 2]>> {
        let format = self.format.as_ref().map(|entry| {
            let cause = || format!("EDGE_DATA_FORMAT {} is not supported", quote(entry.value));
            EdgeFormat::named(&entry.word()).ok_or_else(|| start.error_in(entry, cause()))
        });
        read(start.clone(), format.transpose()?, numbering)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum EdgeFormat {
    /// Pairs of nodes, and then −1.
    Pairs,
    /// A node, its neighbours and −1, for any number of nodes; and then −1.
    Neighbours,
}

impl EdgeFormat {
    fn named(name: &str) -> Option<EdgeFormat> {
        match name {
            "EDGE_LIST" => Some(EdgeFormat::Pairs),
            "ADJ_LIST" => Some(EdgeFormat::Neighbours),
            _ => None,
        }
    }

    /// In a list of pairs, nothing follows the first −1.
    fn seen_in(mut scanner: Scanner) -> EdgeFormat {
        while scanner.word().is_some_and(|word| word != "-1") {}
        if scanner.has_data() { EdgeFormat::Neighbours } else { EdgeFormat::Pairs }
    }
}

/// The cities at the ends of each edge, from a scanner at the start of the section.
fn read(
    mut scanner: Scanner,
    format: Option<EdgeFormat>,
    numbering: &Numbering,
) -> Result<Vec<[usize; 2]>> {
    let format = format.unwrap_or_else(|| EdgeFormat::seen_in(scanner.clone()));
    let mut edges = Vec::new();
    while let Some(word) = scanner.word().filter(|&word| word != "-1") {
        let from = scanner.city(word, numbering)?;
        if format == EdgeFormat::Pairs {
            // A third number on each line would pair the nodes wrongly.
            let to = scanner.word_on_line().filter(|&word| word != "-1").ok_or_else(|| {
                scanner.error("an edge of an EDGE_LIST is two nodes on one line, with no weight")
            })?;
            limits::reserve(&mut edges, 1)?;
            edges.push([from, scanner.city(to, numbering)?]);
            continue;
        }
        while let Some(to) = scanner.word().filter(|&word| word != "-1") {
            limits::reserve(&mut edges, 1)?;
            edges.push([from, scanner.city(to, numbering)?]);
        }
    }
    if scanner.has_data() {
        return Err(scanner.error("more data follows the -1 that ends EDGE_DATA_SECTION"));
    }
    edges.retain(|[from, to]| from != to);
    Ok(edges)
}
