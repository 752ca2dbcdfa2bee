//! Points of any number of dimensions, kept in the type of number that they were given in.

use std::sync::Arc;

use super::Metric;
use super::checks::check_coordinate;
use super::metric::norm;
use crate::Error;

#[derive(Clone, Debug)]
pub(crate) struct Vectors {
    pub dimensions: usize,
    pub metric: Metric,
    values: Arc<Values>,
    /// For the metrics of angles: how each vector becomes one of length 1.
    units: Arc<Vec<Unit>>,
}

/// Row by row.
#[derive(Debug)]
pub(super) enum Values {
    F64(Vec<f64>),
    F32(Vec<f32>),
}

/// What is taken from each coordinate, and what the rest is then divided by.
#[derive(Clone, Copy, Debug)]
struct Unit {
    centre: f64,
    length: f64,
}

impl Unit {
    fn of(vector: &[f64], is_centred: bool) -> Self {
        // Measured from the first value, the mean of equal values is exactly theirs.
        let share = |value: &f64| (value - vector[0]) / vector.len() as f64;
        let centre =
            if is_centred { vector[0] + vector.iter().map(share).sum::<f64>() } else { 0.0 };
        Self { centre, length: norm(vector.iter().map(|value| value - centre)) }
    }

    #[inline]
    fn apply(self, value: f64) -> f64 {
        (value - self.centre) / self.length
    }
}

impl Vectors {
    /// `values` holds `cities` whole vectors.
    pub(super) fn new(
        cities: usize,
        dimensions: usize,
        values: Values,
        metric: Metric,
    ) -> Result<Self, Error> {
        use Metric::*;
        if !matches!(metric, Euclidean | Manhattan | Chebyshev) && !metric.is_for_vectors() {
            let fault = format!("the metric {metric:?} is not for {dimensions} dimensions");
            return Err(Error::problem(fault, &[]));
        }
        let mut vectors =
            Self { dimensions, metric, values: Arc::new(values), units: Arc::default() };
        let mut units = Vec::new();
        for city in 0..cities {
            let vector = vectors.get(city);
            vector.iter().try_for_each(|&value| check_coordinate(city, value, metric, 0))?;
            if matches!(metric, Cosine | Correlation) {
                units.push(Unit::of(&vector, metric == Correlation));
            }
        }
        let flat: Vec<_> = (0..units.len()).filter(|&city| units[city].length == 0.0).collect();
        if !flat.is_empty() {
            let fault = if metric == Cosine {
                "the cosine distance needs a direction, but all values are 0 for *"
            } else {
                "the correlation distance needs values that vary, but all are the same for *"
            };
            return Err(Error::problem(fault, &flat));
        }
        vectors.units = Arc::new(units);
        Ok(vectors)
    }

    pub(super) fn among(&self, cities: &[usize]) -> Self {
        let values = Values::F64(cities.iter().flat_map(|&city| self.get(city)).collect());
        Self::new(cities.len(), self.dimensions, values, self.metric).expect("they were checked")
    }

    pub(crate) fn get(&self, city: usize) -> Vec<f64> {
        let row = city * self.dimensions..(city + 1) * self.dimensions;
        match &*self.values {
            Values::F64(values) => values[row].to_vec(),
            Values::F32(values) => values[row].iter().map(|&value| value.into()).collect(),
        }
    }

    /// As [`get`](Self::get), but of length 1 if the metric is one of angles. That metric is then
    /// half the squared straight line.
    pub(crate) fn normalised(&self, city: usize) -> Vec<f64> {
        let mut vector = self.get(city);
        if let Some(unit) = self.units.get(city) {
            vector.iter_mut().for_each(|value| *value = unit.apply(*value));
        }
        vector
    }

    pub(crate) fn between(&self, a: usize, b: usize) -> f64 {
        match &*self.values {
            Values::F64(values) => self.measure(values, a, b),
            Values::F32(values) => self.measure(values, a, b),
        }
    }

    fn measure<T: Copy + Into<f64>>(&self, values: &[T], a: usize, b: usize) -> f64 {
        let row = |city: usize| {
            values[city * self.dimensions..][..self.dimensions].iter().map(|&value| value.into())
        };
        let pairs = row(a).zip(row(b));
        let gaps = pairs.clone().map(|(x, y): (f64, f64)| (x - y).abs());
        match self.metric {
            Metric::Euclidean => norm(gaps),
            Metric::Manhattan => gaps.sum(),
            Metric::Chebyshev => gaps.fold(0.0, f64::max),
            Metric::Hamming => pairs.filter(|(x, y)| x != y).count() as f64,
            // Unlike 1 − cos, this keeps its digits for vectors that are nearly alike.
            _ => {
                let (of_a, of_b) = (self.units[a], self.units[b]);
                pairs.map(|(x, y)| (of_a.apply(x) - of_b.apply(y)).powi(2)).sum::<f64>() / 2.0
            }
        }
    }
}
