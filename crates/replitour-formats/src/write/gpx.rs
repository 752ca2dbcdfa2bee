//! The tour as GPX 1.1: waypoints in visiting order, and a route through them.

use std::io::{self, Write};

use super::{Report, stops};
use crate::document::Document;

pub(super) fn write(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let document = report.document;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<gpx version="1.1" creator="Replitour" xmlns="http://www.topografix.com/GPX/1/1">"#
    )?;
    for &city in report.tour {
        write_point(out, "  ", "wpt", document, city)?;
    }
    writeln!(out, "  <rte>\n    <name>{}</name>", escape(document.name().unwrap_or("Tour")))?;
    for city in stops::route(report) {
        write_point(out, "    ", "rtept", document, city)?;
    }
    writeln!(out, "  </rte>\n</gpx>")
}

fn write_point(
    out: &mut impl Write,
    indent: &str,
    tag: &str,
    document: &Document,
    city: usize,
) -> io::Result<()> {
    let [latitude, longitude] = stops::on_earth(document, city);
    // The schema allows -180, but not 180.
    let longitude = if longitude == 180.0 { -180.0 } else { longitude };
    let label = document.label(city).filter(|label| !label.is_empty());
    let name = label.map_or_else(|| document.number(city).to_string(), escape);
    writeln!(
        out,
        r#"{indent}<{tag} lat="{latitude}" lon="{longitude}"><name>{name}</name></{tag}>"#
    )
}

/// XML 1.0 has no way to write most control characters, so they become spaces.
fn escape(text: &str) -> String {
    let is_barred = |c: char| {
        (c.is_control() && c != '\n' && c != '\t') || matches!(c, '\u{fffe}' | '\u{ffff}')
    };
    quick_xml::escape::escape(text.replace(is_barred, " ")).into_owned()
}
