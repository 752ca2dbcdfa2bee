//! Small, even samples, by which a large problem is judged.

use replitour::Problem;

/// The median cost of some legs.
pub(crate) fn usual_cost(problem: &Problem) -> Option<f64> {
    let is_telling = |cost: &f64| *cost > 0.0 && cost.is_finite();
    if let Some(edges) = problem.edges() {
        return median(edges.map(|edge| edge.2).filter(is_telling).take(1000));
    }
    let sample = || spread(problem.cities(), 32);
    let pairs = sample().flat_map(|from| sample().map(move |to| (from, to)));
    median(
        pairs
            .filter(|(from, to)| from != to)
            .map(|(from, to)| problem.cost(from, to))
            .filter(is_telling),
    )
}

/// At most `most` numbers below `count`, evenly spread.
pub(crate) fn spread(count: usize, most: usize) -> impl Iterator<Item = usize> + Clone {
    (0..count).step_by(count.div_ceil(most).max(1))
}

pub(crate) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len().saturating_sub(1) / 2).copied()
}
