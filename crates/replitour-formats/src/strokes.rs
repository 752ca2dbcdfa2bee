//! Strokes with the user's own columns, from whichever format, on their way to a document.

use replitour::{Metric, Problem};

use crate::document::{Document, Position};
use crate::error::{Error, Result};
use crate::options::ReadOptions;
use crate::places::check_on_globe;
use crate::records::Records;
use crate::{limits, naming};

/// For an input that was refused, or read as something else.
pub(crate) const HINT: &str = "to order them as strokes, pass --strokes";

/// Whether a stroke is closed, and more than a dot.
pub(crate) fn is_ring(stroke: &[[f64; 2]]) -> bool {
    stroke.len() > 2 && stroke.first() == stroke.last()
}

pub(crate) struct Strokes {
    /// Whether each vertex is a latitude and a longitude.
    is_on_globe: bool,
    strokes: Vec<Vec<[f64; 2]>>,
}

impl Strokes {
    pub(crate) fn new(is_on_globe: bool) -> Strokes {
        Strokes { is_on_globe, strokes: Vec::new() }
    }

    /// Adds a stroke of at least one vertex. The caller adds the line to an error.
    pub(crate) fn push(&mut self, vertices: Vec<[f64; 2]>) -> Result<()> {
        if self.is_on_globe {
            vertices.iter().try_for_each(|&[north, east]| check_on_globe(north, east))?;
        }
        limits::check_strokes(self.strokes.len() + 1)?;
        limits::push(&mut self.strokes, vertices)
    }

    /// Makes the problem. No name is looked for in the columns that hold `coordinates`.
    pub(crate) fn into_document(
        self,
        records: Records,
        coordinates: &[usize],
        options: &ReadOptions,
    ) -> Result<Document> {
        let natural = if self.is_on_globe { Metric::GreatCircle } else { Metric::Euclidean };
        let metric = options.metric.unwrap_or(natural);
        let place = |&[latitude, longitude]: &[f64; 2]| Position::Globe { latitude, longitude };
        let display = (self.is_on_globe && metric != natural)
            .then(|| self.strokes.iter().map(|stroke| place(&stroke[0])).collect());
        let problem = Problem::from_strokes(self.strokes, metric, options.keep_direction)
            .map_err(|error| Error::file(error.describe(|city| format!("stroke {}", city + 1))))?;
        let mut document = Document::from(problem);
        document.display = display;
        let records = Records { measured: coordinates.to_vec(), ..records };
        naming::attach(records, &mut document, coordinates, options)?;
        Ok(document)
    }
}
