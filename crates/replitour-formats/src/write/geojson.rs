//! The tour as GeoJSON (RFC 7946): a feature for the route, then one for each stop.

use std::collections::HashSet;
use std::io::{self, Write};

use serde_json::{json, to_writer};

use super::{Report, stops};

pub(super) fn write(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let document = report.document;
    write!(out, r#"{{"type":"FeatureCollection","features":["#)?;
    write_route(out, report)?;
    let (own, added) = stops::headings(document);
    // Maps label a point by its `name`. Keys must differ, where headings need not.
    let mut taken: HashSet<&str> = document.label(0).map(|_| "name").into_iter().collect();
    let is_named = |column: usize| {
        let is_label =
            |&city: &usize| Some(&*stops::cells(document, city)[column]) == document.label(city);
        own[column] == "name" && report.tour.iter().all(is_label)
    };
    let keys: Vec<Option<String>> = (0..own.len())
        .map(|column| match &own[column] {
            _ if is_named(column) => None,
            heading if !heading.is_empty() && taken.insert(heading) => Some(heading.clone()),
            _ => Some(format!("column_{}", column + 1)),
        })
        .collect();
    for stop in stops::stops(report) {
        let [latitude, longitude] = stops::on_earth(document, stop.city);
        write!(
            out,
            ",\n{{\"type\":\"Feature\",\"geometry\":{{\"type\":\"Point\",\"coordinates\":"
        )?;
        to_writer(&mut *out, &[longitude, latitude])?;
        write!(out, r#"}},"properties":{{"#)?;
        let cells = stops::cells(document, stop.city);
        let columns =
            keys.iter().zip(&cells).filter_map(|(key, cell)| Some((key.as_deref()?, &**cell)));
        for (key, value) in
            document.label(stop.city).map(|label| ("name", label)).into_iter().chain(columns)
        {
            write!(out, "{}:{},", json!(key), json!(value))?;
        }
        let [order, number, leg, running] = &added;
        write!(out, r#""{order}":{},"{number}":{},"#, stop.order, document.number(stop.city))?;
        let costs = [stop.leg, stop.running].map(|cost| json!(report.cost(cost)));
        write!(out, r#""{leg}":{},"{running}":{}}}}}"#, costs[0], costs[1])?;
    }
    writeln!(out, "\n]}}")
}

fn write_route(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let document = report.document;
    let lines = cut_at_date_line(stops::route(report).map(|city| stops::on_earth(document, city)));
    write!(out, "\n{{\"type\":\"Feature\",\"geometry\":{{\"type\":")?;
    if let [line] = &lines[..] {
        write!(out, r#""LineString","coordinates":"#)?;
        to_writer(&mut *out, line)?;
    } else {
        write!(out, r#""MultiLineString","coordinates":"#)?;
        to_writer(&mut *out, &lines)?;
    }
    let properties = json!({
        "name": document.name(),
        "cities": report.tour.len(),
        "length": report.cost(report.length),
        "closed": document.problem().is_closed(),
    });
    write!(out, r#"}},"properties":{properties}}}"#)
}

/// Lines of (longitude, latitude), none of which crosses longitude 180: a map would draw it round the world.
fn cut_at_date_line(places: impl Iterator<Item = [f64; 2]>) -> Vec<Vec<[f64; 2]>> {
    let (mut lines, mut line) = (Vec::new(), Vec::<[f64; 2]>::new());
    for [latitude, longitude] in places {
        if let Some(&[from_longitude, from_latitude]) = line.last()
            && (longitude - from_longitude).abs() > 180.0
        {
            let edge = 180_f64.copysign(from_longitude);
            let span = longitude + 2.0 * edge - from_longitude;
            let share = if span == 0.0 { 0.0 } else { (edge - from_longitude) / span };
            let crossing = from_latitude + share * (latitude - from_latitude);
            line.push([edge, crossing]);
            lines.push(std::mem::replace(&mut line, vec![[-edge, crossing]]));
        }
        line.push([longitude, latitude]);
    }
    // A line needs two positions, even for one city.
    if let [only] = line[..] {
        line.push(only);
    }
    lines.push(line);
    lines
}
