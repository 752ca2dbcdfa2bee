//! A route as the scripts take it. `data.js` describes each field.

use std::io;

use replitour_formats::{Itinerary, Position, Report, Unit};
use serde_json::{Value, json};

use super::{Details, search};
use crate::map::Map;
use crate::plane::Point;
use crate::sketch::Sketch;
use crate::words::{self, Aims, Ruler, Units};

/// All that the report or the page shows of a tour, as JSON.
///
/// # Errors
/// If a tour among the details is not one of the report's problem.
pub fn route_data(report: &Report, details: &Details) -> io::Result<String> {
    let (itinerary, document, tour) = (&report.itinerary()?, report.document(), report.tour());
    let (problem, ruler) = (document.problem(), Ruler::new(document, details.units));
    let is_timed = problem.timing().is_some();
    let has_notes = problem.revisits() || problem.stroke(0).is_some() || is_timed;
    let rows = || 0..=itinerary.legs().len();
    let ensembles = problem.is_plain().then(|| search::ensembles(report, details));
    let (is_whole, has_scale) = (!details.is_passing, document.position(0).is_some());
    let nouns = if tour.len() < problem.cities() { ["place", "places"] } else { ["stop", "stops"] };
    let data = json!({
        "name": document.name(),
        "headline": words::length(report, ruler, nouns)?,
        "timing": words::times(report)?,
        "reading": words::reading(document),
        "remark": details.remark,
        "length": report.length(),
        "bound": details.lower_bound,
        "closed": problem.is_closed(),
        "symmetric": problem.is_symmetric(),
        "unit": document.unit().map(|unit| match unit {
            Unit::Metres => "m",
            Unit::Kilometres => "km",
            Unit::Miles => "mi",
            Unit::Seconds => "s",
        }),
        "inMiles": ruler.units() == Units::Mi,
        "numbers": tour.iter().map(|&city| document.number(city)).collect::<Value>(),
        "labels": tour.iter().map(|&city| document.label(city)).collect::<Option<Vec<_>>>(),
        "columns": if is_whole { itinerary.own_columns() } else { Vec::new() },
        "places": is_whole.then(|| places(itinerary)),
        "legs": itinerary.legs(),
        "notes": has_notes.then(|| rows().map(|row| itinerary.remark(row)).collect::<Value>()),
        "times": is_timed.then(|| rows().map(|row| itinerary.times(row)).collect::<Vec<_>>()),
        "lateRows": rows().filter(|&row| itinerary.lateness(row).is_some()).collect::<Value>(),
        "beforeLength": before_length(Aims::of(problem)),
        "map": Sketch::of(itinerary).map(|sketch| map(&Map::of(sketch), has_scale)),
        "trace": search::trace(report, details),
        "ensembles": ensembles.transpose().map_err(io::Error::other)?.unwrap_or_default(),
    });
    Ok(data.to_string())
}

/// What counts before the length, if anything does, so that a better tour can be longer.
fn before_length(aims: Aims) -> Option<&'static str> {
    match (aims.lateness, aims.finish) {
        (true, true) => Some("Lateness and the finish count"),
        (true, false) => Some("Lateness counts"),
        (false, true) => Some("The finish counts"),
        (false, false) => None,
    }
}

/// Each stop's latitude and longitude, to a tenth of a metre, if all are on the Earth.
fn places(itinerary: &Itinerary) -> Option<Vec<f64>> {
    let report = itinerary.report();
    let mut places = Vec::new();
    for (stop, &city) in report.tour().iter().enumerate() {
        let [latitude, longitude] = match report.document().position(city)? {
            _ if itinerary.is_drawn_on_earth() => itinerary.drawn(stop)[0],
            Position::Globe { latitude, longitude } if latitude.abs() <= 90.0 => {
                [latitude, longitude]
            }
            _ => return None,
        };
        let longitude = (longitude + 180.0).rem_euclid(360.0) - 180.0;
        places.extend([latitude, longitude].map(|degrees| (degrees * 1e6).round() / 1e6));
    }
    Some(places)
}

/// The `points` are the stops, and then those of the lines. A line is the first and the last of a
/// run of them.
fn map(map: &Map, has_scale: bool) -> Value {
    let sketch = &map.sketch;
    let mut points = sketch.stops.clone();
    let mut runs = |lines: &[Vec<Point>]| {
        let mut runs = Vec::new();
        for line in lines {
            runs.extend([points.len(), points.len() + line.len() - 1]);
            points.extend(line);
        }
        runs
    };
    let (roads, ink) = (runs(&sketch.roads), runs(&sketch.ink));
    let travel = sketch.travel.as_deref().map(runs);
    json!({
        "size": map.size,
        "wrap": map.wrap,
        "scale": has_scale.then_some(map.scale),
        "onEarth": sketch.is_on_earth,
        "points": flat(&points),
        "roads": roads,
        "ink": ink,
        "travel": travel,
        "unvisited": flat(&[&sketch.spurned[..], &sketch.others].concat()),
        "caption": sketch.caption,
        "graticule": map.graticule.iter().map(|line| flat(line)).collect::<Value>(),
    })
}

/// Rounded to what the deepest zoom can show.
fn flat(points: &[Point]) -> Value {
    points.iter().flatten().map(|value| (value * 1e4).round() / 1e4).collect()
}
