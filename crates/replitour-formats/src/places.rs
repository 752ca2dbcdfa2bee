//! Points with the user's own columns, from whichever format, on their way to a document.

use replitour::{Metric, Problem};

use crate::document::{Document, Position};
use crate::error::{Error, Result};
use crate::headings::{self, Frame};
use crate::options::ReadOptions;
use crate::records::Records;
use crate::{limits, naming};

pub(crate) struct Places {
    frame: Frame,
    coordinates: Vec<f64>,
    pub(crate) records: Records,
}

impl Places {
    pub(crate) fn new(frame: Frame, headings: Vec<String>) -> Places {
        let keys = headings.iter().cloned().zip(0..).collect();
        let records = Records { headings, keys, ..Records::default() };
        Places { frame, coordinates: Vec::new(), records }
    }

    pub(crate) fn len(&self) -> usize {
        self.records.rows.len()
    }

    /// The sum of the points' coordinates on one axis.
    pub(crate) fn sum(&self, axis: usize) -> f64 {
        self.coordinates.iter().skip(axis).step_by(self.axes()).sum()
    }

    fn axes(&self) -> usize {
        if self.frame == Frame::Space { 3 } else { 2 }
    }

    fn push_point(&mut self, point: [f64; 3]) -> Result<()> {
        if self.frame == Frame::Globe {
            check_on_globe(point[0], point[1])?;
        }
        limits::reserve(&mut self.coordinates, 3)?;
        self.coordinates.extend(&point[..self.axes()]);
        Ok(())
    }

    /// Adds a city. The caller adds the line to an error.
    pub(crate) fn push<S: AsRef<str>>(&mut self, point: [f64; 3], cells: &[S]) -> Result<()> {
        self.push_point(point)?;
        self.records.push(cells)
    }

    /// Adds a city whose cells come by key.
    pub(crate) fn push_keyed<K: AsRef<str>, V: AsRef<str>>(
        &mut self,
        point: [f64; 3],
        members: &[(K, V)],
    ) -> Result<()> {
        self.push_point(point)?;
        self.records.push_keyed(members)
    }

    /// Makes the problem. No name is looked for in the columns that hold `coordinates`.
    pub(crate) fn into_document(
        self,
        coordinates: &[usize],
        options: &ReadOptions,
    ) -> Result<Document> {
        let Places { frame, coordinates: values, records } = self;
        let natural = if frame == Frame::Globe { Metric::GreatCircle } else { Metric::Euclidean };
        let metric = options.metric.unwrap_or(natural);
        let problem = match frame {
            Frame::Space => Problem::from_points_3d(values.as_chunks().0.to_vec(), metric),
            _ => Problem::from_points(values.as_chunks().0.to_vec(), metric),
        };
        let mut document = Document::from(problem?);
        if frame == Frame::Globe && metric != natural {
            let place = |&[latitude, longitude]: &[f64; 2]| Position::Globe { latitude, longitude };
            document.display = Some(values.as_chunks().0.iter().map(place).collect());
        }
        drop(values);
        document.source = source(frame, coordinates, &records);
        naming::attach(records, &mut document, coordinates, options)?;
        Ok(document)
    }
}

/// What the points are, and the headings that were taken for them unless those say just that.
fn source(frame: Frame, coordinates: &[usize], records: &Records) -> String {
    let (axes, count) = match frame {
        Frame::Plane => ("x and y", 2),
        Frame::Space => ("x, y and z", 3),
        Frame::Globe => ("latitude and longitude", 2),
    };
    let is_unusual = |&column: &usize| {
        records.headings.get(column).is_some_and(|heading| !headings::is_plain_axis(heading))
    };
    let mut source = format!("by {axes}");
    if coordinates.len() <= count && coordinates.iter().any(is_unusual) {
        source += &format!(
            " under {}",
            Vec::from_iter(coordinates.iter().map(|&column| records.title(column))).join(" and ")
        );
    }
    source
}

/// The rows that have no coordinates. None is left out unasked, so the user must hear of all.
#[derive(Default)]
pub(crate) struct Unplaced {
    count: usize,
    /// What to call the first few.
    named: Vec<String>,
}

impl Unplaced {
    pub(crate) fn add(&mut self, name: impl FnOnce() -> Option<String>) {
        const MOST_NAMED: usize = 10;
        self.count += 1;
        self.named.extend((self.count <= MOST_NAMED).then(name).flatten());
    }

    /// Which they are and what to do, to follow the refusal of the first.
    pub(crate) fn advice(self) -> String {
        let Unplaced { count, named } = self;
        let (rows, those) = match count {
            1 => ("1 row has".into(), "that row"),
            _ => (format!("{count} rows have"), "those rows"),
        };
        let names = match (named.join(", "), count - named.len()) {
            (names, _) if names.is_empty() => names,
            (names, 0) => format!(": {names}"),
            (names, more) => format!(": {names} and {more} more"),
        };
        format!(
            "{rows} no coordinates{names}; fill them in or delete {those}, as no address is looked up"
        )
    }
}

pub(crate) fn check_on_globe(latitude: f64, longitude: f64) -> Result<()> {
    if latitude.abs() > 90.0 {
        let hint = if longitude.abs() <= 90.0 && latitude.abs() <= 360.0 {
            "are latitude and longitude swapped?"
        } else {
            "coordinates on the Earth must be in degrees"
        };
        return Err(Error::file(format!("the latitude {latitude:?} is outside -90 to 90: {hint}")));
    }
    if longitude.abs() > 360.0 {
        return Err(Error::file(format!("the longitude {longitude:?} is outside -360 to 360")));
    }
    Ok(())
}
