//! The pruned search and Borůvka's rounds against Kruskal's algorithm on every edge.

use proptest::prelude::*;
use proptest::sample::select;

use super::graph::{BoundGraph, TreeEdge};
use super::trees::{OneTree, Trees};
use crate::fixtures::{NEVER, seeded};
use crate::random::Random;
use crate::task::Cost;
use crate::{Metric, Problem};

/// Points on a lattice, or else a matrix. The tour 0, 1, 2, … meets its constraints.
fn problem(metric: Option<Metric>, side: usize, random: &mut Random) -> Problem {
    let (cities, has_third) = (3 + random.below(90), random.below(2) == 0);
    let mut draw = |width: f64| (random.below(side) as f64 / (side - 1) as f64 - 0.5) * width;
    let points: Vec<_> = (0..cities).map(|_| [180.0, 360.0, 50.0].map(&mut draw)).collect();
    let mut problem = match metric {
        None => Problem::from_matrix(cities, (0..cities * cities).map(|_| draw(9.0)).collect()),
        Some(metric) if has_third && !metric.is_spherical() => {
            Problem::from_points_3d(points, metric)
        }
        Some(metric) => {
            Problem::from_points(points.iter().map(|&[x, y, _]| [x, y]).collect(), metric)
        }
    }
    .unwrap();
    problem.set_open(random.below(2) == 0);
    for city in 1..cities {
        match (random.below(6), random.below(city)) {
            (0, _) => problem.fix(city - 1, city).unwrap(),
            (1, other) if other > 0 && other + 1 < city => problem.forbid(other, city).unwrap(),
            _ => {}
        }
    }
    problem
}

fn kruskal(graph: &BoundGraph, penalties: &[Cost]) -> OneTree {
    let pairs = (0..=graph.root()).flat_map(|b| (0..b).map(move |a| [a, b]));
    let mut free: Vec<_> = pairs
        .filter_map(|[a, b]| Some(TreeEdge { ends: [a, b], cost: graph.free_cost(a, b)? }))
        .collect();
    free.sort_by_key(|edge| {
        edge.cost + edge.ends.map(|end| penalties[end as usize]).iter().sum::<Cost>()
    });
    let all = graph.fixed.iter().chain(&free);
    let (spokes, inner): (Vec<TreeEdge>, Vec<TreeEdge>) =
        all.partition(|edge| edge.ends.contains(&graph.root()));
    let mut tree = OneTree::without_edges(graph);
    tree.edges = inner.into_iter().filter(|edge| tree.components.unite(edge.ends)).collect();
    tree.edges.extend(&spokes[..2]);
    tree
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn one_trees_are_the_lightest_under_any_penalties(
        metric in proptest::option::weighted(0.85, select(&Metric::ALL)),
        side in select(&[3, 12, 100_000]),
        spread in select(&[0.0, 0.01, 1.0, 30.0]),
        seed: u64,
    ) {
        let mut random = Random::new(seed);
        let problem = problem(metric, side, &mut random);
        let graph = BoundGraph::new(&problem, &Vec::from_iter(0..problem.cities()), NEVER);
        let unit = spread * graph.units(problem.cost(0, 1)).clamp(0, 1 << 50) as f64 / 100.0;
        let penalties: Vec<_> =
            (0..graph.nodes()).map(|_| (unit * (random.below(201) as f64 - 100.0)) as Cost).collect();
        let least = kruskal(&graph, &penalties).value(&penalties);

        let mut trees = Trees::new(&graph);
        let exact = trees.exact(&penalties, NEVER).unwrap();
        prop_assert_eq!((exact.value(&penalties), exact.edges.len()), (least, graph.nodes()));
        trees.widen(&exact, 3, &penalties, NEVER);
        prop_assert_eq!(trees.sparse(&penalties).value(&penalties), least);
    }
}
