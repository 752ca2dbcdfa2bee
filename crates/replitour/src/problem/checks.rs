//! The checks on a problem's sizes, cities and coordinates.

use super::{Metric, Problem};
use crate::Error;

/// Keeps every distance finite. `ATT` squares its differences, so it has a limit of its own.
const LARGEST_COORDINATE: f64 = 1e300;
const LARGEST_ATT_COORDINATE: f64 = 1e150;

/// Checks that the points can be measured by `metric`.
pub(super) fn check_points<const D: usize>(
    points: &[[f64; D]],
    metric: Metric,
) -> Result<(), Error> {
    check_size(points.len(), Problem::MAX_POINTS, "points")?;
    if metric.is_spherical() && D != 2 {
        return Err(Error::problem("a point on the sphere has two coordinates, not three", &[]));
    }
    for (city, point) in points.iter().enumerate() {
        for (axis, &value) in point.iter().enumerate() {
            check_coordinate(city, value, metric, axis)?;
        }
    }
    Ok(())
}

#[inline]
pub(super) fn check_coordinate(
    city: usize,
    value: f64,
    metric: Metric,
    axis: usize,
) -> Result<(), Error> {
    let (name, limit) = match (metric, axis) {
        (Metric::GreatCircle | Metric::Geom, 0) => ("latitude", 90.0),
        (Metric::GreatCircle | Metric::Geom, _) => ("longitude", 360.0),
        (Metric::Att, _) => ("coordinate", LARGEST_ATT_COORDINATE),
        _ => ("coordinate", LARGEST_COORDINATE),
    };
    if value.is_nan() {
        return Err(Error::problem(format!("@ has a {name} that is missing or NaN"), &[city]));
    }
    if value.abs() > limit {
        let fault = format!("@ has the {name} {value:?}, outside -{limit:?} to {limit:?}");
        return Err(Error::problem(fault, &[city]));
    }
    Ok(())
}

pub(super) fn check_city(city: usize, cities: usize) -> Result<(), Error> {
    if city >= cities {
        let fault = format!("there is no city {city}: indices end at {}", cities - 1);
        return Err(Error::problem(fault, &[]));
    }
    Ok(())
}

pub(super) fn check_size(cities: usize, most: usize, form: &str) -> Result<(), Error> {
    if cities == 0 {
        return Err(Error::problem("there are no cities", &[]));
    }
    if cities > most {
        let fault = format!("there are {cities} cities, and the limit for {form} is {most}");
        return Err(Error::problem(fault, &[]));
    }
    Ok(())
}
