//! EDGE_DATA_SECTION: the edges of a graph that is not complete.

use replitour::Problem;

use super::scanner::Scanner;
use crate::document::Document;
use crate::error::Result;
use crate::numbering::Numbering;
use crate::{graph, limits};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EdgeFormat {
    /// Pairs of nodes, and then −1.
    Pairs,
    /// A node, its neighbours and −1, for any number of nodes; and then −1.
    Neighbours,
}

impl EdgeFormat {
    pub(super) fn named(name: &str) -> Option<EdgeFormat> {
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
pub(super) fn read(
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

/// Keeps only these edges of a problem that has costs for all. Its cities stay where they are.
pub(super) fn restrict(
    document: &mut Document,
    edges: &[[usize; 2]],
    is_directed: bool,
) -> Result<()> {
    let whole = document.problem();
    let back = edges.iter().filter(|_| !is_directed).map(|&[from, to]| [to, from]);
    let costed =
        edges.iter().copied().chain(back).map(|[from, to]| (from, to, whole.cost(from, to)));
    let problem = Problem::from_edges(whole.cities(), costed, true)?;
    let display = (0..whole.cities()).map(|city| document.position(city)).collect();
    (document.unit, document.is_measured) = (document.unit(), whole.metric().is_some());
    document.source += &format!(", {}", graph::source(edges.len(), is_directed));
    (document.display, document.is_from_edges, document.is_graph) = (display, true, true);
    *document.problem_mut() = problem;
    Ok(())
}
