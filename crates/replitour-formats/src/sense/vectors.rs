//! Vectors whose distances say little of them.

use std::collections::HashSet;

use replitour::Metric;

use crate::document::Document;
use crate::sample::spread;

pub(super) fn doubts(document: &Document) -> Vec<String> {
    let problem = document.problem();
    let vector = |city| problem.vector(city).or_else(|| Some(problem.coordinates(city)?.into()));
    let sample: Vec<Vec<f64>> = spread(problem.cities(), 200).filter_map(vector).collect();
    let doubt = match (problem.metric(), sample.first().map_or(0, Vec::len)) {
        (Some(Metric::Correlation), 2) | (Some(Metric::Cosine), 1) => {
            Some("with so few dimensions, every distance is 0 or 2; is the table complete?".into())
        }
        _ if sample.len() < 8 => None,
        (Some(Metric::Hamming), _) => all_differ(&sample),
        (_, 4..) => dominant(&sample),
        _ => None,
    };
    doubt.into_iter().collect()
}

fn column(sample: &[Vec<f64>], dimension: usize) -> impl Iterator<Item = f64> + Clone {
    sample.iter().map(move |vector| vector[dimension])
}

/// Measurements, of which no two are the same.
fn all_differ(sample: &[Vec<f64>]) -> Option<String> {
    let is_varied = |dimension: usize| {
        let values: HashSet<u64> = column(sample, dimension).map(f64::to_bits).collect();
        20 * values.len() > 19 * sample.len()
    };
    (0..sample[0].len()).all(is_varied).then(|| {
        "hardly any two values of a dimension are equal, so Hamming's distance is the same between \
         nearly all vectors; for measurements, pass --metric euclidean or --metric cosine"
            .into()
    })
}

/// One dimension in other units than the rest, such as an id, a year or milliseconds.
fn dominant(sample: &[Vec<f64>]) -> Option<String> {
    let scatter = |dimension: usize| {
        let mean = column(sample, dimension).sum::<f64>() / sample.len() as f64;
        column(sample, dimension).map(|value| (value - mean).powi(2)).sum::<f64>()
    };
    let scatters = Vec::from_iter((0..sample[0].len()).map(scatter));
    let (number, most) = (1..).zip(&scatters).max_by(|a, b| a.1.total_cmp(b.1))?;
    let others = scatters.iter().sum::<f64>() - most;
    (others > 0.0 && *most > 100.0 * others).then(|| {
        format!(
            "dimension {number} varies over ten times as much as all others together, so it alone \
             decides the order; scale the columns alike, or if it is an id pass --columns name=HEADING"
        )
    })
}
