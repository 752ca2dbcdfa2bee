//! Integer costs for vectors. The search reads a copy of them in single precision.

use std::sync::Arc;

use super::matrix;
use super::pricing::{Fidelity, Priced, Pricing};
use super::tiers::{median, sample};
use crate::Metric;
use crate::problem::matrix::Matrix;
use crate::problem::vectors::Vectors;
use crate::task::{Cost, Listing, Shape};

/// Up to so many vectors become a matrix in full precision.
const MOST_IN_FULL: usize = 200;

/// The distances of up to so many are all computed once. Where each takes long, so are those of more.
const MOST_IN_A_TABLE: usize = 3000;
const MOST_IN_A_TABLE_IF_LONG: usize = 7000;
const LONG: usize = 256;

/// The cost from a vector to its nearest in a sample, and the greatest cost.
const NEAR: f64 = (1 << 24) as f64;
const GREATEST: f64 = (1u64 << 48) as f64;

/// No coordinate is further from the middle than this, in typical distances: squares stay finite.
const FARTHEST: f64 = 1e12;

/// So many sums are kept apart, which lets the compiler add them all at once.
const LANES: usize = 16;

/// `cities` are those that stand for the sites.
pub(super) fn price(
    vectors: &Vectors,
    cities: &[usize],
    pricing: Pricing,
    must_be_fine: bool,
) -> Priced {
    let sites = cities.len();
    if sites <= MOST_IN_FULL {
        let row = |&a: &usize| cities.iter().map(move |&b| vectors.between(a, b));
        let matrix = Matrix::of_cells(sites, cities.iter().flat_map(row).collect(), true);
        return matrix::price(&matrix, pricing, must_be_fine);
    }
    let (copy, metric) = (Arc::new(Singles::new(vectors, cities)), vectors.metric);
    let greatest = pricing.budget().min(GREATEST);
    let gaps = |a| {
        sample(0..sites)
            .map(|b| f64::from(copy.between(metric, a, b)))
            .filter(|&gap| gap > 0.0)
            .collect::<Vec<_>>()
    };
    let [near, far] = [f64::min, f64::max].map(|keep| {
        median(sample(0..sites).filter_map(|a| gaps(a).into_iter().reduce(keep))).unwrap_or(1.0)
    });
    let factor = (NEAR / near).min(greatest / far / 4.0);
    let (cost, rows) = pricing.complete_with_rows(greatest as Cost, move |a, b| {
        Some((f64::from(copy.between(metric, a, b)) * factor).min(greatest) as Cost)
    });
    let most = if vectors.dimensions > LONG { MOST_IN_A_TABLE_IF_LONG } else { MOST_IN_A_TABLE };
    let shape =
        if sites <= most { Shape::Matrix(rows) } else { Shape::Listed(rows, Listing::Distances) };
    Priced { cost, shape, fidelity: Fidelity::NONE }
}

/// The vectors about their middle, at a typical distance of 1 from it, each filled up with zeros.
struct Singles {
    blocks: Vec<[f32; LANES]>,
    width: usize,
}

impl Singles {
    fn new(vectors: &Vectors, cities: &[usize]) -> Self {
        let width = vectors.dimensions.div_ceil(LANES);
        let samples: Vec<_> = sample(cities.iter()).map(|&city| vectors.normalised(city)).collect();
        let middle = |axis: usize| median(samples.iter().map(|vector| vector[axis])).unwrap_or(0.0);
        let centre: Vec<f64> = (0..vectors.dimensions).map(middle).collect();
        let radius = |vector: &Vec<f64>| {
            let gaps = vector.iter().zip(&centre).map(|(value, centre)| (value - centre).abs());
            if vectors.metric == Metric::Manhattan {
                gaps.sum()
            } else {
                gaps.fold(0.0, f64::hypot)
            }
        };
        let unit = median(samples.iter().map(radius).filter(|&radius| radius > 0.0)).unwrap_or(1.0);

        let mut blocks = vec![[0.0; LANES]; cities.len() * width];
        for (row, &city) in blocks.chunks_exact_mut(width).zip(cities) {
            let values = vectors.normalised(city).into_iter().zip(&centre);
            for (slot, (value, centre)) in row.as_flattened_mut().iter_mut().zip(values) {
                *slot = if vectors.metric == Metric::Hamming {
                    symbol(value)
                } else {
                    ((value - centre) / unit).clamp(-FARTHEST, FARTHEST) as f32
                };
            }
        }
        Self { blocks, width }
    }

    /// A distance that grows in proportion to the metric's.
    #[inline]
    fn between(&self, metric: Metric, a: usize, b: usize) -> f32 {
        let [a, b] = [a, b].map(|site| &self.blocks[site * self.width..][..self.width]);
        let add = |x: f32, y: f32| x + y;
        match metric {
            Metric::Euclidean => fold(a, b, |x, y| (x - y) * (x - y), add).sqrt(),
            Metric::Manhattan => fold(a, b, |x, y| (x - y).abs(), add),
            Metric::Chebyshev => fold(a, b, |x, y| (x - y).abs(), |x, y| if x > y { x } else { y }),
            Metric::Hamming => fold(a, b, |x, y| if x == y { 0.0 } else { 1.0 }, add),
            _ => fold(a, b, |x, y| (x - y) * (x - y), add),
        }
    }
}

/// A float from 1 up that stands for `value`. Two values get the same one time in a billion.
fn symbol(value: f64) -> f32 {
    let bits = (value + 0.0).to_bits();
    let hash = (bits ^ bits >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 34;
    f32::from_bits(1.0_f32.to_bits() + hash as u32)
}

#[inline(always)]
fn fold(
    a: &[[f32; LANES]],
    b: &[[f32; LANES]],
    term: impl Fn(f32, f32) -> f32,
    join: impl Fn(f32, f32) -> f32,
) -> f32 {
    let mut sums = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        sums = std::array::from_fn(|lane| join(sums[lane], term(a[lane], b[lane])));
    }
    // Without this, the compiler splits the loop's lanes to suit the last additions.
    let sums = std::hint::black_box(sums);
    let quarter =
        |lane: usize| join(join(sums[lane], sums[lane + 4]), join(sums[lane + 8], sums[lane + 12]));
    join(join(quarter(0), quarter(2)), join(quarter(1), quarter(3)))
}
