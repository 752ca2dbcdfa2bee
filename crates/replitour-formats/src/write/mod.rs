//! From tours to bytes.

mod added;
mod csv;
mod earlier;
mod figures;
mod geojson;
mod gpx;
mod itinerary;
mod json;
mod kml;
mod notes;
mod report;
mod stops;
mod strokes;
mod timetable;
mod tour;
mod xlsx;

use std::io::{self, BufWriter, Write};

pub(crate) use added::NUMBER_HEADING;
pub use itinerary::Itinerary;
pub use report::Report;
pub(crate) use stops::result_keys;
pub use tour::write_tours;
pub(crate) use tour::write_tours_noted;

use crate::document::{Document, Position};
use crate::error::{Error, Result};
use crate::places::check_on_globe;

/// A format in which a tour can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// A TSPLIB tour file.
    Tour,
    /// The result as one JSON object, on one line.
    Json,
    /// The input's own rows in visiting order, with the cost of each leg and the running cost,
    /// and any times.
    Csv,
    /// The route as a line, and each stop as a point. Strokes are lines, as they are to be drawn.
    GeoJson,
    /// The stops as waypoints, and as a route. Strokes are tracks.
    Gpx,
    /// The route as a line, and each stop as a placemark. Strokes are lines.
    Kml,
    /// The rows of the CSV as an Excel workbook, in which text stays text.
    Xlsx,
}

impl OutputFormat {
    /// Each format's file extension, without the dot.
    pub const EXTENSIONS: &[(&str, OutputFormat)] = &[
        ("tour", Self::Tour),
        ("json", Self::Json),
        ("csv", Self::Csv),
        ("geojson", Self::GeoJson),
        ("gpx", Self::Gpx),
        ("kml", Self::Kml),
        ("xlsx", Self::Xlsx),
    ];

    /// Says, before any search, whether tours of the document can be written in this format.
    ///
    /// # Errors
    /// Of kind [`Options`](crate::ErrorKind::Options), if the format is a map and the cities are
    /// not on the Earth, or if it is a workbook and a sheet cannot hold them. GeoJSON also takes
    /// strokes in the plane.
    pub fn check(self, document: &Document) -> Result<()> {
        match self {
            Self::GeoJson if document.problem().stroke(0).is_some() => Ok(()),
            Self::Gpx | Self::Kml if strokes::are_on_earth(document) => Ok(()),
            Self::GeoJson | Self::Gpx | Self::Kml => check_on_earth(document),
            Self::Xlsx => xlsx::check(document),
            Self::Tour | Self::Json | Self::Csv => Ok(()),
        }
    }

    /// Writes the report through a buffer of its own, and flushes.
    ///
    /// # Errors
    /// If writing fails, or [`OutputFormat::check`] does.
    pub fn write(self, out: &mut dyn Write, report: &Report) -> io::Result<()> {
        self.check(report.document)
            .map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        let mut out = BufWriter::new(out);
        match self {
            Self::Tour => write_tours(&mut out, &[*report])?,
            Self::Json => {
                serde_json::to_writer(&mut out, report)?;
                writeln!(out)?;
            }
            Self::Csv => csv::write(&mut out, &report.itinerary()?)?,
            Self::GeoJson => geojson::write(&mut out, &report.itinerary()?)?,
            Self::Gpx => gpx::write(&mut out, &report.itinerary()?)?,
            Self::Kml => kml::write(&mut out, &report.itinerary()?)?,
            Self::Xlsx => xlsx::write(&mut out, &report.itinerary()?)?,
        }
        out.flush()
    }
}

fn check_on_earth(document: &Document) -> Result<()> {
    let problem = document.problem();
    let is_flat = problem.coordinates(0).is_some() || problem.stroke(0).is_some();
    let hint =
        if is_flat { "; if its coordinates are those, pass --metric great-circle" } else { "" };
    (0..problem.cities()).try_for_each(|city| match document.position(city) {
        // TSPLIB's GEO measures between any numbers.
        Some(Position::Globe { latitude, longitude }) => check_on_globe(latitude, longitude)
            .map_err(|error| Error::options(format!("{}: {error}", document.describe(city)))),
        _ => Err(Error::options(format!(
            "this format needs the {}' latitude and longitude, which the input does not give{hint}",
            document.nouns()[1]
        ))),
    })
}
