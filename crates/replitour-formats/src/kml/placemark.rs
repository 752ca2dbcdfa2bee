//! One placemark: its points, and its text and data as columns.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::error::{Error, Result, quote};
use crate::extras::ON_THE_GROUND;
use crate::limits;
use crate::number;
use crate::number::Decimal;
use crate::places::check_on_globe;
use crate::table::angles::{self, EAST_WEST, NORTH_SOUTH};
use crate::xml::{Tag, Xml, decimal};

/// The elements of a placemark that are columns, in the order that the schema demands.
pub(crate) const FIELDS: [&str; 4] = ["name", "address", "phoneNumber", "description"];

const AXES: [&str; 3] = ["latitude", "longitude", "altitude"];
const SHAPES: [&str; 6] = ["LineString", "LinearRing", "Polygon", "Model", "Track", "MultiTrack"];
const ALTITUDE_MODES: [&str; 4] =
    ["absolute", "relativeToGround", "clampToSeaFloor", "relativeToSeaFloor"];

#[derive(Default)]
pub(super) struct Placemark {
    pub(super) points: Vec<Point>,
    /// The kinds of its geometries that are no points.
    pub(super) shapes: Vec<&'static str>,
    /// About how many bytes each of its points repeats.
    pub(super) size: usize,
    fields: [String; FIELDS.len()],
    /// The names and values of its extended data.
    data: Vec<(String, String)>,
}

pub(super) struct Point {
    pub(super) latitude: f64,
    pub(super) longitude: f64,
    /// A decimal, or nothing.
    pub(super) altitude: String,
    pub(super) altitude_mode: &'static str,
}

impl Placemark {
    /// Reads the open placemark.
    pub(super) fn read(xml: &mut Xml) -> Result<Placemark> {
        let mut placemark = Placemark::default();
        while let Some(tag) = xml.child()? {
            match FIELDS.iter().position(|field| tag.is(field)) {
                Some(field) if placemark.fields[field].is_empty() => {
                    placemark.fields[field] = xml.text()?;
                }
                _ if tag.is("ExtendedData") => placemark.read_data(xml)?,
                _ => placemark.read_geometry(xml, &tag)?,
            }
        }
        let data = placemark.data.iter().flat_map(|(key, value)| [key, value]);
        placemark.size = data.chain(&placemark.fields).map(|text| text.len() + 1).sum();
        Ok(placemark)
    }

    /// One of `FIELDS`, unless it is empty.
    pub(super) fn field(&self, name: &str) -> Option<&str> {
        self.filled_fields().find(|&(field, _)| field == name).map(|(_, text)| text)
    }

    /// The row of one of the points. Data that only repeats a field or a coordinate is left out,
    /// as two columns of latitudes would make the row ambiguous as a table.
    pub(super) fn cells<'a>(&'a self, point: &'a Point) -> Vec<(Cow<'a, str>, Cow<'a, str>)> {
        let place =
            [point.latitude.to_string(), point.longitude.to_string(), point.altitude.clone()];
        let place = AXES.into_iter().zip(place).filter(|(_, value)| !value.is_empty());
        let mut cells: Vec<(Cow<str>, Cow<str>)> =
            self.filled_fields().map(|(field, text)| (field.into(), text.into())).collect();
        cells.extend(place.map(|(axis, value)| (axis.into(), value.into())));
        let mut uses: HashMap<Cow<str>, usize> =
            cells.iter().map(|(key, _)| (key.clone(), 1)).collect();
        for (key, value) in &self.data {
            if self.field(key) != Some(value) && !point.is_repeated_by(key, value) {
                let count = *uses.entry(key.into()).and_modify(|count| *count += 1).or_insert(1);
                let key = if count > 1 { format!("{key}_{count}").into() } else { key.into() };
                cells.push((key, value.into()));
            }
        }
        cells
    }

    fn filled_fields(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let fields = FIELDS.into_iter().zip(self.fields.iter().map(String::as_str));
        fields.filter(|(_, text)| !text.is_empty())
    }

    /// Reads the open `ExtendedData`, or a `SchemaData` inside it.
    fn read_data(&mut self, xml: &mut Xml) -> Result<()> {
        while let Some(tag) = xml.child()? {
            let key = tag.attribute("name")?.unwrap_or_else(|| tag.name().into());
            match tag.among(&["SchemaData", "Data"]) {
                Some("Data") => self.data.push((key, read_value(xml)?)),
                Some(_) => self.read_data(xml)?,
                // `SimpleData`, or an element of the author's own namespace.
                None => self.data.push((key, xml.text()?)),
            }
        }
        Ok(())
    }

    fn read_geometry(&mut self, xml: &mut Xml, tag: &Tag) -> Result<()> {
        if tag.is("Point") {
            Point::read(xml)?.map_or(Ok(()), |point| limits::push(&mut self.points, point))?;
        // `GeometryCollection` is the older name.
        } else if tag.among(&["MultiGeometry", "GeometryCollection"]).is_some() {
            while let Some(part) = xml.child()? {
                self.read_geometry(xml, &part)?;
            }
        } else {
            self.shapes.extend(tag.among(&SHAPES));
            xml.skip()?;
        }
        Ok(())
    }
}

/// The value of the open `Data`.
fn read_value(xml: &mut Xml) -> Result<String> {
    let mut value = String::new();
    while let Some(tag) = xml.child()? {
        if tag.is("value") { value = xml.text()? } else { xml.skip()? }
    }
    Ok(value)
}

impl Point {
    /// Reads the open point. `None` if it has no coordinates.
    fn read(xml: &mut Xml) -> Result<Option<Point>> {
        let (mut point, mut altitude_mode) = (None, ON_THE_GROUND);
        while let Some(tag) = xml.child()? {
            let text = xml.text()?;
            if tag.is("coordinates") && !text.is_empty() {
                point = Some(Point::parse(&text)?);
            } else if tag.is("altitudeMode") {
                let known = ALTITUDE_MODES.into_iter().find(|&mode| mode == text);
                altitude_mode = known.unwrap_or(ON_THE_GROUND);
            }
        }
        Ok(point.map(|point| Point { altitude_mode, ..point }))
    }

    fn parse(coordinates: &str) -> Result<Point> {
        let refusal = || {
            Error::file(format!(
                "expected longitude,latitude and perhaps an altitude, with decimal points, but found {}",
                quote(coordinates)
            ))
        };
        let mut parts = coordinates.splitn(3, ',').map(str::trim);
        let mut angle = || number::plain(parts.next()?, Decimal::Point);
        let (longitude, latitude) = angle().zip(angle()).ok_or_else(refusal)?;
        let altitude = match parts.next().unwrap_or("") {
            "" => String::new(),
            rest => decimal(rest).filter(|_| !rest.contains(',')).ok_or_else(refusal)?.into(),
        };
        check_on_globe(latitude, longitude)
            .map_err(|error| error.within("longitude comes first"))?;
        Ok(Point { latitude, longitude, altitude, altitude_mode: ON_THE_GROUND })
    }

    fn is_repeated_by(&self, key: &str, value: &str) -> bool {
        /// About a tenth of a metre, for data that was rounded.
        const TOLERANCE: f64 = 1e-6;
        let is_near = |own: f64, letters| {
            angles::degrees(value, letters)
                .is_some_and(|angle| (angle - own + TOLERANCE).rem_euclid(360.0) <= 2.0 * TOLERANCE)
        };
        match &*key.to_ascii_lowercase() {
            "lat" | "latitude" => is_near(self.latitude, NORTH_SOUTH),
            "lon" | "lng" | "long" | "longitude" => is_near(self.longitude, EAST_WEST),
            "altitude" => value == self.altitude,
            _ => false,
        }
    }
}
