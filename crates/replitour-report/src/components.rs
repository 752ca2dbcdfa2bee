//! Vectors as seen along the two directions in which they vary most: their principal components.

use replitour::{Metric, Problem};

use crate::plane::Point;

/// The directions are those of an even sample of about so many values, but never of fewer vectors
/// than `FEWEST_VECTORS`.
const SAMPLED_VALUES: usize = 250_000;
const FEWEST_VECTORS: usize = 50;

/// Power iteration is slow only between directions of nearly equal spread, where either will do.
const ITERATIONS: usize = 40;

pub(crate) struct Components<'a> {
    problem: &'a Problem,
    axes: [Vec<f64>; 2],
    /// The share of the variance that lies along the two axes.
    pub(crate) share: f64,
}

impl<'a> Components<'a> {
    /// `None` unless the cities are vectors.
    pub(crate) fn of(problem: &'a Problem) -> Option<Self> {
        let (cities, dimensions) = (problem.cities(), problem.vector(0)?.len());
        let count = (SAMPLED_VALUES / dimensions).max(FEWEST_VECTORS).min(cities);
        let city = |index: usize| (index as u64 * cities as u64 / count as u64) as usize;
        let mut sample: Vec<f64> =
            (0..count).flat_map(|at| as_compared(problem, city(at))).collect();
        scale_down(&mut sample);
        for axis in 0..dimensions {
            let mean = sample[axis..].iter().step_by(dimensions).sum::<f64>() / count as f64;
            sample[axis..].iter_mut().step_by(dimensions).for_each(|value| *value -= mean);
        }
        let whole = dot(&sample, &sample);
        let axes = [(); 2].map(|()| take_main_axis(&mut sample, dimensions));
        let share = if whole > 0.0 { 1.0 - dot(&sample, &sample) / whole } else { 1.0 };
        Some(Components { problem, axes, share })
    }

    pub(crate) fn dimensions(&self) -> usize {
        self.axes[0].len()
    }

    pub(crate) fn place(&self, city: usize) -> Point {
        let vector = as_compared(self.problem, city);
        self.axes.each_ref().map(|axis| dot(axis, &vector))
    }
}

/// A city's vector without what its metric ignores: its length, and for a correlation its mean.
fn as_compared(problem: &Problem, city: usize) -> Vec<f64> {
    let mut vector = problem.vector(city).unwrap_or_default();
    if problem.metric() == Some(Metric::Correlation) {
        let mean = vector.iter().sum::<f64>() / vector.len() as f64;
        vector.iter_mut().for_each(|value| *value -= mean);
    }
    if matches!(problem.metric(), Some(Metric::Cosine | Metric::Correlation)) {
        normalise(&mut vector);
    }
    vector
}

/// Finds the direction in which centred vectors vary most, and flattens them along it.
fn take_main_axis(sample: &mut [f64], dimensions: usize) -> Vec<f64> {
    let rows = || sample.chunks(dimensions);
    let longest = rows().max_by(|a, b| dot(a, a).total_cmp(&dot(b, b))).unwrap_or_default();
    // The longest vector alone could be at right angles to the direction that is sought.
    let size = dot(longest, longest).sqrt() / dimensions as f64;
    let nudged = longest.iter().zip(1..).map(|(value, at)| value + size * f64::from(at).sin());
    let mut axis: Vec<f64> = nudged.collect();
    for _ in 0..ITERATIONS {
        let mut next = vec![0.0; dimensions];
        rows().for_each(|row| add(&mut next, dot(row, &axis), row));
        normalise(&mut next);
        axis = next;
    }
    sample.chunks_mut(dimensions).for_each(|row| add(row, -dot(row, &axis), &axis));
    axis
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add(sum: &mut [f64], times: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, value)| *sum += times * value);
}

/// Makes the largest value 1, so that no square overflows or vanishes.
fn scale_down(values: &mut [f64]) {
    let largest = values.iter().fold(f64::MIN_POSITIVE, |largest, value| value.abs().max(largest));
    values.iter_mut().for_each(|value| *value /= largest);
}

fn normalise(vector: &mut [f64]) {
    scale_down(vector);
    let length = dot(vector, vector).sqrt().max(f64::MIN_POSITIVE);
    vector.iter_mut().for_each(|value| *value /= length);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tilted_plane_is_seen_from_the_front_at_any_scale() {
        let (long, short) = ([0.5, 0.5, -0.5, 0.5, 0.0], [0.0, 0.6, 0.6, 0.0, 0.28_f64.sqrt()]);
        for scale in [1.0, 1e140, 1e-140] {
            let corners = [[0.0, 0.0], [8.0, 0.0], [8.0, 3.0], [0.0, 3.0]];
            let value = |[x, y]: Point, at: usize| scale * (7.0 + x * long[at] + y * short[at]);
            let values = corners.iter().flat_map(|&corner| (0..5).map(move |at| value(corner, at)));
            let problem = Problem::from_vectors(5, values.collect(), Metric::Euclidean).unwrap();
            let components = Components::of(&problem).unwrap();
            let [first, opposite] = [0, 2].map(|city| components.place(city));
            let sides = [0, 1].map(|axis| (opposite[axis] - first[axis]).abs() / scale);
            assert!((sides[0] - 8.0).abs() < 1e-6 && (sides[1] - 3.0).abs() < 1e-6, "{sides:?}");
            assert!((components.share - 1.0).abs() < 1e-9);
        }
    }

    #[test]
    fn vectors_that_do_not_span_a_plane_have_finite_places() {
        for (dimensions, values) in [(1, vec![1.0, 5.0, 2.0]), (4, vec![3.0; 8]), (4, vec![0.0; 4])]
        {
            let problem = Problem::from_vectors(dimensions, values, Metric::Euclidean).unwrap();
            let components = Components::of(&problem).unwrap();
            assert!(components.place(0).iter().all(|value| value.is_finite()));
            assert!((components.share - 1.0).abs() < 1e-9);
        }
    }
}
