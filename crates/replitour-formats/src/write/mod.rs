//! From tours to bytes.

mod report;
mod tour;

use std::io::{self, BufWriter, Write};

pub use report::Report;
pub use tour::write_tours;
pub(crate) use tour::write_tours_noted;

use crate::document::Document;
use crate::error::Result;

/// A format in which a tour can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// A TSPLIB tour file.
    Tour,
    /// The result as one JSON object, on one line.
    Json,
}

impl OutputFormat {
    /// Each format's file extension, without the dot.
    pub const EXTENSIONS: &[(&str, OutputFormat)] = &[("tour", Self::Tour), ("json", Self::Json)];

    /// The format with this extension, given without the dot and in any case.
    pub fn from_extension(extension: &str) -> Option<OutputFormat> {
        Self::EXTENSIONS
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(extension))
            .map(|&(_, format)| format)
    }

    /// Says, before any search, whether tours of the document can be written in this format.
    ///
    /// # Errors
    /// Of kind [`Options`](crate::ErrorKind::Options), if the format is a map and the cities are not on the Earth.
    pub fn check(self, _document: &Document) -> Result<()> {
        Ok(())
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
        }
        out.flush()
    }
}
