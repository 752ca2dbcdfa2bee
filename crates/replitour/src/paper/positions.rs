//! A city's *position* in a tour: its distance along the tour from the standard city S, in the
//! direction in which S′ follows S (the paper's appendix).

use crate::task::City;

/// The most common of some items and its count. A tie goes to the one that comes first.
pub(crate) fn most_common<T: Copy + Ord>(items: impl Iterator<Item = T>) -> Option<(T, usize)> {
    let mut items: Vec<(T, usize)> = items.zip(0..).collect();
    items.sort_unstable();
    let runs = items.chunk_by(|a, b| a.0 == b.0);
    let best = runs.min_by_key(|run| (std::cmp::Reverse(run.len()), run[0].1))?;
    Some((best[0].0, best.len()))
}

/// The loop `order` from the city at `place` on, forwards or backwards.
pub(crate) fn turned(order: &[City], place: usize, is_forward: bool) -> Vec<City> {
    let mut turned = [&order[place..], &order[..place]].concat();
    if !is_forward {
        turned[1..].reverse();
    }
    turned
}

/// Each city's distance along `order` from its first city.
pub(crate) fn along(order: &[City], cost: impl Fn(City, City) -> f64) -> Vec<f64> {
    let mut positions = vec![0.0; order.len()];
    let mut distance = 0.0;
    for edge in order.windows(2) {
        distance += cost(edge[0], edge[1]);
        positions[edge[1] as usize] = distance;
    }
    positions
}

/// Each city's position averaged over one tour or more.
pub(crate) fn average(tours: &[&[f64]]) -> Vec<f64> {
    let mut sums = vec![0.0; tours[0].len()];
    for positions in tours {
        sums.iter_mut().zip(*positions).for_each(|(sum, position)| *sum += position);
    }
    sums.iter_mut().for_each(|sum| *sum /= tours.len() as f64);
    sums
}
