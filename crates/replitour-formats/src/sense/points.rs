//! Points that are probably not where, or not what, the input's author meant.

use replitour::{Metric, Problem};

use super::some_of;
use crate::document::Document;
use crate::options::ReadOptions;
use crate::sample::{median, spread};

pub(super) fn doubts(document: &Document, options: &ReadOptions) -> Vec<String> {
    let points = Points(document.problem());
    if points.0.metric() == Some(Metric::GreatCircle) {
        return strays(document, points);
    }
    // Other metrics are a file's own word that its points are no degrees, or are.
    let is_plain = matches!(points.0.metric(), Some(Metric::Euclidean | Metric::RoundedEuclidean));
    let degrees = (is_plain && options.metric.is_none()).then(|| degrees(document, points));
    let doubts = [
        rounding(document, points),
        degrees.flatten(),
        origin(document, points),
        counter(document, points),
    ];
    doubts.into_iter().flatten().collect()
}

#[derive(Clone, Copy)]
struct Points<'a>(&'a Problem);

impl<'a> Points<'a> {
    fn at(self, city: usize) -> &'a [f64] {
        let first_vertex = || Some(&self.0.stroke(city)?[0][..]);
        self.0.coordinates(city).or_else(first_vertex).expect("the problem has points or strokes")
    }

    fn all(self) -> impl Iterator<Item = &'a [f64]> {
        (0..self.0.cities()).map(move |city| self.at(city))
    }

    fn sample(self) -> impl Iterator<Item = &'a [f64]> {
        spread(self.0.cities(), 500).map(move |city| self.at(city))
    }

    /// The middle of the sample, which a few strays do not move.
    fn centre(self) -> [f64; 2] {
        [0, 1].map(|axis| median(self.sample().map(|point| point[axis])).unwrap_or(0.0))
    }

    /// The least and the greatest value of the sample on an axis.
    fn range(self, axis: usize) -> [f64; 2] {
        let widen =
            |[low, high]: [f64; 2], point: &[f64]| [low.min(point[axis]), high.max(point[axis])];
        self.sample().fold([f64::INFINITY, f64::NEG_INFINITY], widen)
    }

    /// Whether most coordinates are finer than the halves and quarters of made-up points.
    fn are_fine(self) -> bool {
        let values = || self.sample().flat_map(|point| &point[..2]);
        let is_fine = |value: &&f64| (*value * 4.0).fract() != 0.0;
        2 * values().filter(is_fine).count() > values().count()
    }
}

/// Stops at 0, 0, where failed lookups land, and those that a slip has put far from all the rest.
fn strays(document: &Document, points: Points) -> Vec<String> {
    let (centre, cities) = (points.centre(), points.0.cities());
    let shrink = centre[0].to_radians().cos();
    // In degrees of latitude, roughly.
    let distance = |north: f64, east: f64| {
        let around = (east - centre[1]).abs();
        (north - centre[0]).abs().max(around.min((360.0 - around).abs()) * shrink)
    };
    let radius = median(points.sample().map(|point| distance(point[0], point[1]))).unwrap_or(0.0);
    let (mut nulls, mut swapped, mut unsigned) = (Vec::new(), Vec::new(), Vec::new());
    for (city, point) in points.all().enumerate() {
        let ([north, east], far) = ([point[0], point[1]], distance(point[0], point[1]));
        let fits = |north, east| distance(north, east) < (3.0 * radius).max(far / 30.0);
        if [north, east] == [0.0; 2] {
            nulls.push(city);
        } else if cities < 3 || far < (8.0 * radius).max(0.5) {
        } else if fits(east, north) {
            swapped.push(city);
        } else if fits(north, -east) || fits(-north, east) {
            unsigned.push(city);
        }
    }
    // Made-up places may start from 0, 0. They are whole degrees, or lie close by.
    let is_close = |point: &[f64]| point != [0.0; 2] && point[0].abs().max(point[1].abs()) <= 1.0;
    if points.sample().flatten().all(|value| value.fract() == 0.0) || points.sample().any(is_close)
    {
        nulls.clear();
    }
    let faults = [
        (nulls, "at latitude 0 and longitude 0, in the sea, where failed lookups land"),
        (swapped, "far from the rest, but among them if latitude and longitude are swapped"),
        (unsigned, "far from the rest, but among them if a minus sign is wrong"),
    ];
    let warn = |(cities, fault): (Vec<usize>, &str)| {
        let names = some_of(cities.len(), cities.iter().map(|&city| document.cite(city)));
        let (verb, rows) = if cities.len() == 1 { ("is", "the row") } else { ("are", "the rows") };
        (!cities.is_empty()).then(|| format!("{names} {verb} {fault}; correct or remove {rows}"))
    };
    faults.into_iter().filter_map(warn).collect()
}

/// A stop at 0, 0, when the rest huddle far from there, as those in a map's grid do.
fn origin(document: &Document, points: Points) -> Option<String> {
    let city = points.all().position(|point| point[0] == 0.0 && point[1] == 0.0)?;
    let centre = points.centre();
    let distance = |point: &[f64]| (point[0] - centre[0]).hypot(point[1] - centre[1]);
    let radius = median(points.sample().map(distance))?;
    if points.0.cities() < 4 || distance(&[0.0; 2]) < 100.0 * radius.max(100.0) {
        return None;
    }
    Some(format!(
        "{} is at 0, 0, far from all the rest; if that stands for no place, remove the row",
        document.cite(city)
    ))
}

/// A metric of whole numbers, on points so close that many legs are lost in the rounding.
fn rounding(document: &Document, points: Points) -> Option<String> {
    const SAMPLE: usize = 16;
    let (problem, cities) = (points.0, points.0.cities());
    // Two points that lie far apart show that most legs are long.
    let is_wide = |point: &[f64]| {
        ((point[0] - points.at(0)[0]) * (point[1] - points.at(0)[1])).abs() > 400.0 * cities as f64
    };
    if !problem.is_integral()
        || points.sample().any(is_wide)
        || matches!(document.position(0), Some(crate::Position::Globe { .. }))
        || points.sample().flatten().all(|value| value.fract() == 0.0)
    {
        return None;
    }
    let is_close = |a: &[f64], b: &[f64]| {
        a != b && a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>() < 0.25
    };
    let neighbour = |city: usize| points.all().position(|other| is_close(points.at(city), other));
    let legs: Vec<_> =
        spread(cities, SAMPLE).filter_map(|city| Some((city, neighbour(city)?))).collect();
    let &(from, to) = legs.first().filter(|_| 4 * legs.len() > spread(cities, SAMPLE).count())?;
    let (cost, from, to) = (problem.cost(from, to), document.cite(from), document.cite(to));
    Some(format!(
        "the metric rounds each leg to a whole number, and many round to {cost}, such as from \
         {from} to {to}; to keep the fractions, pass --metric euclidean"
    ))
}

/// Points of the plane that look like places on the Earth.
fn degrees(document: &Document, points: Points) -> Option<String> {
    if points.at(0)[0].abs() > 180.0 {
        return None;
    }
    let ranges = [points.range(0), points.range(1)];
    let [first, second] = ranges.map(|[low, high]| low.abs().max(high.abs()));
    if first.min(second) > 90.0 || first.max(second) > 180.0 || !points.are_fine() {
        return None;
    }
    // Made-up points start near 0, and a region of the Earth seldom does. A few may be off by chance.
    let is_flat = points.at(0).len() == 2;
    let factor = if points.0.cities() < 8 || !is_flat { 3.0 } else { 1.0 };
    let is_offset = |&[low, high]: &[f64; 2]| {
        low >= (factor * (high - low)).max(5.0) || -high >= (high - low).max(5.0)
    };
    let is_named =
        is_flat && document.has_bare_axes && document.label(0).is_some() && !document.is_in_memory;
    let is_table = document.records.is_some();
    let order = match (document.has_bare_axes || !is_table, first <= 90.0, second <= 90.0) {
        (true, true, _) => "pass --metric great-circle, which takes the latitude first",
        (false, _, true) => "pass --metric great-circle, which takes x for the longitude",
        _ if points.0.stroke(0).is_some() => "head the columns lat1, lon1, lat2 and lon2",
        _ if !is_table => "put the latitude first, and pass --metric great-circle",
        _ => "say which is which, as in --columns lat=2,lon=1",
    };
    (is_named || (points.0.cities() > 2 && ranges.iter().any(is_offset))).then(|| {
        format!(
            "the coordinates look like degrees, but were measured on a plane; if they are, {order}"
        )
    })
}

/// Three coordinates of which the first only counts the rows.
fn counter(document: &Document, points: Points) -> Option<String> {
    let first = points.at(0)[0];
    let counts =
        || (0..).zip(points.all()).all(|(step, point)| point[0] == first + f64::from(step));
    let is_erratic = |axis: usize| {
        let step = points.at(1)[axis] - points.at(0)[axis];
        (1..points.0.cities()).any(|city| points.at(city)[axis] - points.at(city - 1)[axis] != step)
    };
    let is_counter = document.has_bare_axes
        && points.at(0).len() == 3
        && points.0.cities() > 4
        && (first == 0.0 || first == 1.0)
        && counts()
        && is_erratic(1)
        && is_erratic(2);
    is_counter
        .then(|| "the first column counts the rows, but was read as a coordinate in space".into())
}
