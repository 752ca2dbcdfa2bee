//! The distance between two points, in the user's units.

use std::f64::consts::PI;

/// The Earth's mean radius in metres.
pub(crate) const EARTH_RADIUS: f64 = 6_371_008.8;

/// The Earth's radius in kilometres, according to TSPLIB.
pub(crate) const GEO_RADIUS: f64 = 6378.388;

/// The same radius in metres, as the World TSP has it.
pub(crate) const GEOM_RADIUS: f64 = 6_378_388.0;

/// How the distance between two points is measured.
///
/// From `RoundedEuclidean` to `Geom`, these are the metrics of TSPLIB files, whose distances are
/// whole numbers. Halves round up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// The straight line.
    Euclidean,
    /// The sum of the differences along the axes.
    Manhattan,
    /// The largest difference along an axis.
    Chebyshev,
    /// Metres on a sphere of radius 6,371,008.8 m. Points are (latitude, longitude) in degrees.
    GreatCircle,
    /// `EUC_2D` and `EUC_3D`: the straight line, to the nearest whole number.
    RoundedEuclidean,
    /// `CEIL_2D`: the straight line, rounded up.
    CeilEuclidean,
    /// `MAN_2D` and `MAN_3D`: `Manhattan`, to the nearest whole number.
    RoundedManhattan,
    /// `MAX_2D` and `MAX_3D`: `Chebyshev`, to the nearest whole number.
    RoundedChebyshev,
    /// `ATT`: the straight line divided by √10, rounded up.
    Att,
    /// `GEO`: kilometres on the Earth. Points are (latitude, longitude) as `degrees.minutes`.
    Geo,
    /// LKH's `FLOOR_2D` and `FLOOR_3D`: the straight line, rounded down.
    FloorEuclidean,
    /// The World TSP's `GEOM`: metres on a sphere of radius 6,378,388 m, rounded down, plus 1.
    /// Points are (latitude, longitude) in degrees.
    Geom,
    /// 1 less the cosine of the angle between two vectors: from 0 to 2.
    Cosine,
    /// 1 less Pearson's correlation between two vectors: from 0 to 2.
    Correlation,
    /// The number of places in which two vectors differ.
    Hamming,
}

impl Metric {
    /// What Python and the page call each.
    #[doc(hidden)]
    pub const NAMES: [(&str, Self); 15] = [
        ("euclidean", Self::Euclidean),
        ("manhattan", Self::Manhattan),
        ("chebyshev", Self::Chebyshev),
        ("great-circle", Self::GreatCircle),
        ("cosine", Self::Cosine),
        ("correlation", Self::Correlation),
        ("hamming", Self::Hamming),
        ("rounded-euclidean", Self::RoundedEuclidean),
        ("ceil-euclidean", Self::CeilEuclidean),
        ("rounded-manhattan", Self::RoundedManhattan),
        ("rounded-chebyshev", Self::RoundedChebyshev),
        ("att", Self::Att),
        ("geo", Self::Geo),
        ("floor-euclidean", Self::FloorEuclidean),
        ("geom", Self::Geom),
    ];

    #[cfg(test)]
    pub(crate) const ALL: [Self; 12] = [
        Self::Euclidean,
        Self::Manhattan,
        Self::Chebyshev,
        Self::GreatCircle,
        Self::RoundedEuclidean,
        Self::CeilEuclidean,
        Self::RoundedManhattan,
        Self::RoundedChebyshev,
        Self::Att,
        Self::Geo,
        Self::FloorEuclidean,
        Self::Geom,
    ];

    /// Whether every distance is a whole number.
    pub(crate) fn is_integral(self) -> bool {
        use Metric::*;
        !matches!(self, Euclidean | Manhattan | Chebyshev | GreatCircle | Cosine | Correlation)
    }

    /// Whether it is one by which two or three coordinates make no place on a map.
    pub(crate) fn is_for_vectors(self) -> bool {
        matches!(self, Self::Cosine | Self::Correlation | Self::Hamming)
    }

    /// Whether a repeated point is never cheaper to visit later than right after its twin. Any
    /// rounding but upwards lets a detour shorten a trip, as do the metrics of angles, and `GEO`
    /// and `GEOM` charge 1 to stay.
    pub(crate) fn keeps_twins_together(self) -> bool {
        !matches!(
            self,
            Self::RoundedEuclidean
                | Self::RoundedManhattan
                | Self::RoundedChebyshev
                | Self::FloorEuclidean
                | Self::Geo
                | Self::Geom
                | Self::Cosine
                | Self::Correlation
        )
    }

    /// Whether points are (latitude, longitude).
    pub(crate) fn is_spherical(self) -> bool {
        matches!(self, Self::GreatCircle | Self::Geo | Self::Geom)
    }

    #[inline]
    pub(crate) fn distance<const D: usize>(self, a: &[f64; D], b: &[f64; D]) -> f64 {
        let gaps: [f64; D] = std::array::from_fn(|axis| (a[axis] - b[axis]).abs());
        match self {
            Self::Euclidean => norm(gaps),
            Self::Manhattan => gaps.iter().sum(),
            Self::Chebyshev => gaps.into_iter().fold(0.0, f64::max),
            Self::GreatCircle => great_circle([a[0], a[1]], [b[0], b[1]]),
            Self::RoundedEuclidean => nearest(norm(gaps)),
            Self::CeilEuclidean => norm(gaps).ceil(),
            Self::RoundedManhattan => nearest(gaps.iter().sum()),
            Self::RoundedChebyshev => nearest(gaps.into_iter().fold(0.0, f64::max)),
            Self::Att => (squares(gaps) / 10.0).sqrt().ceil(),
            Self::Geo => geo([a[0], a[1]].map(geo_radians), [b[0], b[1]].map(geo_radians)),
            Self::FloorEuclidean => rounded_down(norm(gaps)),
            Self::Geom => geom([a[0], a[1]].map(geom_radians), [b[0], b[1]].map(geom_radians)),
            Self::Cosine | Self::Correlation | Self::Hamming => unreachable!("it is for vectors"),
        }
    }
}

/// Rounds a distance as TSPLIB does. Baseline x86-64 has no instruction for `floor`, so a cast
/// does the work wherever a fraction can exist.
#[inline]
fn nearest(distance: f64) -> f64 {
    if distance < (1u64 << 52) as f64 { (distance + 0.5) as i64 as f64 } else { distance }
}

#[inline]
fn rounded_down(distance: f64) -> f64 {
    if distance < (1u64 << 52) as f64 { distance as i64 as f64 } else { distance }
}

#[inline]
fn squares(gaps: impl IntoIterator<Item = f64>) -> f64 {
    gaps.into_iter().map(|gap| gap * gap).sum()
}

/// The length of a vector. The slow way is taken only if the squares overflow or vanish.
#[inline]
pub(super) fn norm(gaps: impl IntoIterator<Item = f64> + Clone) -> f64 {
    let squares = squares(gaps.clone());
    if squares.is_normal() { squares.sqrt() } else { gaps.into_iter().fold(0.0, f64::hypot) }
}

/// The haversine formula. The complement is summed on its own, to stay precise at the antipode.
fn great_circle([lat_a, lon_a]: [f64; 2], [lat_b, lon_b]: [f64; 2]) -> f64 {
    let half_sine = |degrees: f64| (degrees.to_radians() / 2.0).sin();
    let parallels = lat_a.to_radians().cos() * lat_b.to_radians().cos();
    let (sine, cosine) = ((lon_a - lon_b).to_radians() / 2.0).sin_cos();
    let haversine = half_sine(lat_a - lat_b).powi(2) + parallels * (sine * sine);
    let complement = half_sine(lat_a + lat_b).powi(2) + parallels * (cosine * cosine);
    2.0 * EARTH_RADIUS * haversine.sqrt().atan2(complement.sqrt())
}

/// Reads `degrees.minutes`. TSPLIB's published lengths need the truncation and this value of π.
#[expect(clippy::approx_constant)]
pub(crate) fn geo_radians(value: f64) -> f64 {
    let degrees = value.trunc();
    3.141592 * (degrees + 5.0 * (value - degrees) / 3.0) / 180.0
}

/// TSPLIB's `GEO` distance between points in radians.
pub(crate) fn geo([lat_a, lon_a]: [f64; 2], [lat_b, lon_b]: [f64; 2]) -> f64 {
    let (across, near, far) = ((lon_a - lon_b).cos(), (lat_a - lat_b).cos(), (lat_a + lat_b).cos());
    let cosine = ((1.0 + across) * near - (1.0 - across) * far) / 2.0;
    (GEO_RADIUS * cosine.clamp(-1.0, 1.0).acos() + 1.0).trunc()
}

/// Multiplies first, as the World TSP's definition does. `to_radians` can differ in the last bit.
pub(crate) fn geom_radians(degrees: f64) -> f64 {
    PI * degrees / 180.0
}

/// The World TSP's `GEOM` distance between points in radians. The angle comes from the second
/// point's unit vector, as seen from the first.
#[inline(never)]
pub(crate) fn geom(a: [f64; 2], b: [f64; 2]) -> f64 {
    // The last bit depends on the order, and an edge must have one cost.
    let ([lat_a, lon_a], [lat_b, lon_b]) = if a <= b { (a, b) } else { (b, a) };
    let (sine, cosine) = ((lon_a - lon_b) / 2.0).sin_cos();
    let (near, far) = ((lat_a - lat_b).sin_cos(), (lat_a + lat_b).sin_cos());
    let east = lat_b.cos() * (lon_a - lon_b).sin();
    let north = far.0 * sine * sine - near.0 * cosine * cosine;
    let up = near.1 * cosine * cosine - far.1 * sine * sine;
    (GEOM_RADIUS * (east * east + north * north).sqrt().atan2(up) + 1.0).trunc()
}
