//! Costs that exist only along the listed edges.

use std::sync::OnceLock;

use super::matrix::Matrix;
use crate::Error;
use crate::structure::City;

/// The edges from each city, sorted by where they lead, and what one reading of them showed.
#[derive(Debug)]
pub(crate) struct Graph {
    /// Where each city's edges begin, and where the last one's end.
    bounds: Vec<usize>,
    targets: Vec<City>,
    costs: Vec<f64>,
    pub symmetric: bool,
    /// Whether every cost is a whole number.
    pub integral: bool,
    /// The least and the greatest cost, or zeros if there is no edge.
    pub range: [f64; 2],
    reversed: OnceLock<Box<Graph>>,
}

/// From a city, to a city, at a cost.
pub(crate) type Edge = (City, City, f64);

impl Graph {
    /// The graph of a user's edges.
    pub(super) fn checked(
        cities: usize,
        edges: impl Iterator<Item = (usize, usize, f64)>,
        is_directed: bool,
    ) -> Result<Self, Error> {
        let mut kept = Vec::new();
        for (from, to, cost) in edges {
            super::checks::check_city(from.max(to), cities)?;
            if cost.is_nan() || cost == f64::NEG_INFINITY {
                return Err(Error::problem(format!("the cost from @ to @ is {cost}"), &[from, to]));
            }
            kept.push((from as City, to as City, cost));
            kept.extend((!is_directed).then_some((to as City, from as City, cost)));
        }
        Ok(Self::new(cities, kept))
    }

    /// The graph of a matrix's finite costs.
    pub(super) fn of_matrix(matrix: &Matrix) -> Result<Self, Error> {
        let row = |from: usize| {
            let is_edge = move |&(to, cost): &(City, f64)| to as usize != from && cost.is_finite();
            (0..).zip(matrix.row(from)).filter(is_edge)
        };
        let mut bounds = vec![0];
        (0..matrix.cities()).for_each(|from| bounds.push(bounds[from] + row(from).count()));
        let size = bounds[matrix.cities()];
        let bytes = size as u64 * (size_of::<City>() + size_of::<f64>()) as u64;
        crate::memory::check(bytes, "allow more memory, or give only the direct edges as a list")?;
        let mut edges = (Vec::with_capacity(size), Vec::with_capacity(size));
        edges.extend((0..matrix.cities()).flat_map(row));
        let ((targets, costs), &Matrix { symmetric, integral, range, .. }) = (edges, matrix);
        Ok(Self { bounds, targets, costs, symmetric, integral, range, reversed: OnceLock::new() })
    }

    /// Drops loops and infinite costs. Of parallel edges, it keeps the cheapest.
    pub(crate) fn new(cities: usize, mut edges: Vec<Edge>) -> Self {
        edges.retain(|&(from, to, cost)| from != to && cost.is_finite());
        edges.sort_unstable_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)));
        edges.dedup_by_key(|edge| (edge.0, edge.1));
        let bounds = bounds(cities, edges.iter().map(|edge| edge.0));
        let (targets, costs): (Vec<_>, Vec<_>) = edges.iter().map(|edge| (edge.1, edge.2)).unzip();
        let range = [f64::min, f64::max].map(|keep| costs.iter().copied().reduce(keep));
        let (integral, range) =
            (costs.iter().all(|cost| cost.fract() == 0.0), range.map(Option::unwrap_or_default));
        let mut graph = Self {
            bounds,
            targets,
            costs,
            symmetric: false,
            integral,
            range,
            reversed: OnceLock::new(),
        };
        graph.symmetric =
            edges.iter().all(|&(from, to, cost)| graph.at(to as usize, from as usize) == cost);
        graph
    }

    pub(crate) fn cities(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The number of edges, each direction counting as one.
    pub(crate) fn size(&self) -> usize {
        self.targets.len()
    }

    /// Whether every edge exists.
    pub(crate) fn is_complete(&self) -> bool {
        self.size() == self.cities() * (self.cities() - 1)
    }

    /// The cost of an edge, which is infinite if there is none.
    #[inline]
    pub(crate) fn at(&self, from: usize, to: usize) -> f64 {
        match self.targets(from).binary_search(&(to as City)) {
            Ok(index) => self.costs[self.bounds[from] + index],
            Err(_) => f64::INFINITY,
        }
    }

    /// Where the edges from a city lead.
    #[inline]
    pub(crate) fn targets(&self, from: usize) -> &[City] {
        &self.targets[self.bounds[from]..self.bounds[from + 1]]
    }

    /// Where each edge from a city leads, and its cost.
    #[inline]
    pub(crate) fn from(&self, from: usize) -> impl Iterator<Item = (City, f64)> {
        let costs = &self.costs[self.bounds[from]..];
        self.targets(from).iter().copied().zip(costs.iter().copied())
    }

    /// Each direction of each edge, sorted.
    pub(crate) fn edges(&self) -> impl Iterator<Item = Edge> {
        (0..self.cities())
            .flat_map(|from| self.from(from).map(move |(to, cost)| (from as City, to, cost)))
    }

    /// The graph of what `change` makes of each edge.
    pub(crate) fn map(&self, cities: usize, change: impl Fn(Edge) -> Option<Edge>) -> Self {
        Self::new(cities, self.edges().filter_map(change).collect())
    }

    /// The edges among these cities, in their order. It is symmetric only if this is.
    pub(super) fn among(&self, cities: &[usize]) -> Self {
        let mut numbers = vec![None; self.cities()];
        cities.iter().zip(0..).for_each(|(&city, number)| numbers[city] = Some(number));
        let kept =
            |(from, to, cost): Edge| Some((numbers[from as usize]?, numbers[to as usize]?, cost));
        Self { symmetric: self.symmetric, ..self.map(cities.len(), kept) }
    }

    /// The graph with every edge turned round. It is made once, and only if it differs.
    pub(crate) fn reversed(&self) -> &Self {
        if self.symmetric { self } else { self.reversed.get_or_init(|| Box::new(self.turned())) }
    }

    /// Edges come in the order of where they start, so each city's list comes out sorted.
    fn turned(&self) -> Self {
        let mut bounds = bounds(self.cities(), self.targets.iter().copied());
        let (mut targets, mut costs) = (vec![0; self.size()], vec![0.0; self.size()]);
        for (from, to, cost) in self.edges() {
            let slot = &mut bounds[to as usize];
            (targets[*slot], costs[*slot]) = (from, cost);
            *slot += 1;
        }
        // Each city's bound has moved on to the next one's.
        bounds.rotate_right(1);
        bounds[0] = 0;
        Self { bounds, targets, costs, reversed: OnceLock::new(), ..*self }
    }
}

/// Where each city's edges begin in a sorted list, given the city that each edge starts from.
fn bounds(cities: usize, starts: impl Iterator<Item = City>) -> Vec<usize> {
    let mut bounds = vec![0; cities + 1];
    starts.for_each(|city| bounds[city as usize + 1] += 1);
    (0..cities).for_each(|city| bounds[city + 1] += bounds[city]);
    bounds
}
