//! Where a problem's costs come from.

use std::sync::Arc;

use super::Metric;
use super::graph::Graph;
use super::matrix::{Function, Matrix};
use super::strokes::Strokes;
use super::vectors::Vectors;
use crate::structure::City;

/// The numbers are shared, so that neither a clone nor a search copies them.
#[derive(Clone, Debug)]
pub(crate) enum Costs {
    Plane(Arc<Vec<[f64; 2]>>, Metric),
    Space(Arc<Vec<[f64; 3]>>, Metric),
    Matrix(Matrix),
    Graph(Arc<Graph>),
    Vectors(Vectors),
    Strokes(Arc<Strokes>),
    /// No user gives these: they stand in for a problem of another kind.
    Listed(Arc<Listed>),
}

/// Costs that are computed when asked for, of too many cities to ask for all.
#[derive(Debug)]
pub(crate) struct Listed {
    /// From 0 to `greatest`.
    pub cost: Function,
    pub greatest: f64,
    pub symmetric: bool,
    /// For each city, those that are worth going to.
    pub near: Arc<Vec<Vec<City>>>,
}

impl Listed {
    fn among(whole: &Arc<Self>, cities: &[usize]) -> Self {
        let mut numbers = vec![None; whole.near.len()];
        cities.iter().zip(0..).for_each(|(&city, number)| numbers[city] = Some(number));
        let list = |&city: &usize| {
            whole.near[city].iter().filter_map(|&to| numbers[to as usize]).collect()
        };
        let (near, source, kept) =
            (Arc::new(cities.iter().map(list).collect()), whole.clone(), cities.to_vec());
        let cost = Function(Box::new(move |from, to| source.cost.0(kept[from], kept[to])));
        Self { cost, near, ..**whole }
    }
}

/// The points of these cities, in their order.
pub(crate) fn points_of<P: Copy>(points: &[P], cities: &[usize]) -> Vec<P> {
    cities.iter().map(|&city| points[city]).collect()
}

impl Costs {
    /// The cost from one city to a different one.
    #[inline]
    pub(crate) fn between(&self, from: usize, to: usize) -> f64 {
        match self {
            Self::Plane(points, metric) => metric.distance(&points[from], &points[to]),
            Self::Space(points, metric) => metric.distance(&points[from], &points[to]),
            Self::Matrix(matrix) => matrix.at(from, to),
            Self::Graph(graph) => graph.at(from, to),
            Self::Vectors(vectors) => vectors.between(from, to),
            Self::Strokes(strokes) => {
                let [from, to] =
                    [from, to].map(|city| strokes.passage(city, 0).expect("it has a vertex"));
                strokes.travel(from, to)
            }
            Self::Listed(listed) => listed.cost.0(from, to),
        }
    }

    /// The costs among these cities, in their order. They are symmetric only if these are.
    pub(crate) fn among(&self, cities: &[usize]) -> Self {
        match self {
            Self::Plane(points, metric) => Self::Plane(points_of(points, cities).into(), *metric),
            Self::Space(points, metric) => Self::Space(points_of(points, cities).into(), *metric),
            Self::Vectors(vectors) => Self::Vectors(vectors.among(cities)),
            Self::Matrix(matrix) => Self::Matrix(matrix.among(cities)),
            Self::Graph(graph) => Self::Graph(Arc::new(graph.among(cities))),
            Self::Listed(listed) => Self::Listed(Arc::new(Listed::among(listed, cities))),
            Self::Strokes(_) => unreachable!("every stroke is drawn"),
        }
    }

    pub(crate) fn is_symmetric(&self) -> bool {
        match self {
            Self::Plane(..) | Self::Space(..) | Self::Vectors(_) => true,
            Self::Matrix(matrix) => matrix.symmetric,
            Self::Graph(graph) => graph.symmetric,
            Self::Strokes(strokes) => !strokes.keeps_direction,
            Self::Listed(listed) => listed.symmetric,
        }
    }

    /// Whether every edge exists.
    pub(crate) fn is_complete(&self) -> bool {
        match self {
            Self::Matrix(matrix) => matrix.complete,
            Self::Graph(graph) => graph.is_complete(),
            _ => true,
        }
    }
}
