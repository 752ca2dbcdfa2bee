//! Listed edges, from whichever format, on their way to a problem.

use replitour::Problem;

use crate::error::Result;
use crate::limits;

/// From, to and cost. An infinite cost is the file's word that there is no edge.
pub(crate) type Edge = (u32, u32, f64);

/// Edges in the order of their ends, so that each can be looked up.
pub(crate) struct Graph {
    /// Parallel edges keep the order in which they were listed.
    edges: Vec<Edge>,
    /// Where each city's edges begin, and where the last one's end.
    starts: Vec<usize>,
}

impl Graph {
    pub(crate) fn new(cities: usize, mut edges: Vec<Edge>) -> Graph {
        edges.sort_by_key(|&(from, to, _)| (from, to));
        let mut starts = vec![0; cities + 1];
        edges.iter().for_each(|edge| starts[edge.0 as usize + 1] += 1);
        (0..cities).for_each(|city| starts[city + 1] += starts[city]);
        Graph { edges, starts }
    }

    pub(crate) fn cities(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The edges that are listed from one city to another.
    pub(crate) fn between(&self, from: u32, to: u32) -> &[Edge] {
        let row = &self.edges[self.starts[from as usize]..self.starts[from as usize + 1]];
        let rest = &row[row.partition_point(|edge| edge.1 < to)..];
        &rest[..rest.partition_point(|edge| edge.1 == to)]
    }

    /// The first cost that is listed for an edge's way back.
    pub(crate) fn way_back(&self, &(from, to, _): &Edge) -> Option<f64> {
        self.between(to, from).first().map(|edge| edge.2)
    }

    /// Whether each pair of cities is listed, one way or both, and a matrix can hold them.
    pub(crate) fn lists_every_pair(&self) -> bool {
        let (cities, runs) = (self.cities(), self.edges.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)));
        let pairs = runs.filter(|run| run[0].0 < run[0].1 || self.way_back(&run[0]).is_none());
        let all = cities.saturating_mul(cities.saturating_sub(1)) / 2;
        cities <= limits::MAX_MATRIX_CITIES && self.edges.len() >= all && pairs.count() == all
    }

    /// Of parallel edges, the cheapest counts. A list of every pair becomes a matrix, which is then
    /// the smaller form.
    pub(crate) fn into_problem(self, is_directed: bool) -> Result<Problem> {
        let (cities, is_full) = (self.cities(), self.lists_every_pair());
        let edges = self.edges.into_iter().map(|(a, b, cost)| (a as usize, b as usize, cost));
        if !is_full {
            return Ok(Problem::from_edges(cities, edges, is_directed)?);
        }
        let mut costs = Vec::new();
        limits::reserve(&mut costs, cities * cities)?;
        costs.resize(cities * cities, f64::INFINITY);
        costs.iter_mut().step_by(cities + 1).for_each(|cost| *cost = 0.0);
        for (from, to, cost) in edges {
            let least = costs[from * cities + to].min(cost);
            costs[from * cities + to] = least;
            if !is_directed {
                costs[to * cities + from] = least;
            }
        }
        Ok(Problem::from_matrix(cities, costs)?)
    }
}

/// What the cities of a graph are, to follow "200 stops".
pub(crate) fn source(edges: usize, is_directed: bool) -> String {
    let way = if is_directed { "each one way" } else { "each both ways" };
    format!("joined by {edges} edges, {way}")
}
