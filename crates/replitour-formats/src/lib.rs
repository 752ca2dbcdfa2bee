//! Bytes to travelling-salesman problems, and tours to bytes. This crate opens no file and prints
//! nothing.
//!
//! [`read`] recognises TSPLIB, tables of points, matrices and edges (as text, xlsx or JSON),
//! routing services' replies, GeoJSON, GPX and KML by their content. It reads vectors, groups and
//! strokes when [`ReadOptions`] ask for them.
//!
//! ```
//! use replitour_formats::{OutputFormat, ReadOptions, Report, read};
//!
//! let file = "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n";
//! let document = read(file.as_bytes(), &ReadOptions::default())?;
//! let report = Report::of_tour(&document, &[0, 2, 1])?;
//! assert_eq!(report.length(), 12.0);
//! OutputFormat::Json.write(&mut std::io::stdout(), &report)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod checkpoint;
mod clock;
mod document;
mod error;
mod extras;
mod foreign;
mod frame;
mod gpx;
mod graph;
mod groups;
mod headings;
mod index;
mod interner;
mod json;
mod kml;
mod limits;
mod lookup;
#[doc(hidden)]
pub mod memory;
mod naming;
mod number;
mod numbering;
mod options;
mod places;
mod preview;
mod read;
mod records;
mod sample;
mod sense;
mod square;
mod stops;
mod strings;
mod strokes;
mod table;
mod text;
mod times;
mod tours;
mod tsplib;
mod units;
mod vectors;
mod visits;
mod workbook;
mod write;
mod xml;

pub use checkpoint::Checkpoint;
pub use clock::Clock;
pub use document::{Document, Pace, Position, explain};
pub use error::{Error, ErrorKind};
pub use limits::MAX_BYTES;
pub use number::Decimal;
pub use options::{Columns, Cost, Delimiter, Encoding, InputFormat, ReadOptions, Speed};
#[doc(hidden)]
pub use preview::Preview;
pub use read::read;
pub use stops::read_stops;
pub use text::decode_text;
pub use tours::{read_stated_tours, read_tours};
pub use units::Unit;
pub use visits::StatedTour;
pub use write::{Itinerary, OutputFormat, Report, write_tours};
