//! GPX 1.0 and 1.1: the waypoints, or else the points of routes, or else of tracks.

mod fields;

use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::extras;
use crate::headings::Frame;
use crate::options::ReadOptions;
use crate::places::{Places, check_on_globe};
use crate::strings::Strings;
use crate::table::angles::{self, EAST_WEST, NORTH_SOUTH};
use crate::xml::{self, Tag, Xml};
use fields::Fields;

/// That of GPX 1.1, which is written.
pub(crate) const NAMESPACE: &str = "http://www.topografix.com/GPX/1/1";

/// The kinds of point, in order of preference. Each lies one level deeper than the one before.
const KINDS: [(&str, &str); 3] =
    [("wpt", "waypoints"), ("rtept", "route points"), ("trkpt", "track points")];

/// The points of one kind.
struct Waypoints {
    places: Places,
    extras: Strings,
    /// How many of their fields cannot be written as valid GPX.
    invalid: usize,
}

struct Gpx {
    kinds: [Waypoints; 3],
    /// The root's namespace prefix, once there is a root. It is usually empty.
    prefix: Option<String>,
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Document> {
    let kinds = KINDS.map(|_| Waypoints {
        places: Places::new(Frame::Globe, vec!["latitude".into(), "longitude".into()]),
        extras: Strings::default(),
        invalid: 0,
    });
    let mut gpx = Gpx { kinds, prefix: None };
    xml::walk(text, |xml, root| {
        if !root.is("gpx") {
            return Err(root.is_not(if options.format.is_some() { "GPX" } else { "GPX or KML" }));
        }
        gpx.prefix = Some(root.prefix().into());
        gpx.find_points(xml, root.prefix())
    })?;
    gpx.into_document(options)
}

impl Gpx {
    /// GPX 1.0 lets elements of other namespaces stand among its own, which have `prefix`.
    fn find_points(&mut self, xml: &mut Xml, prefix: &str) -> Result<()> {
        let kind = xml.depth() - 1;
        while let Some(tag) = xml.child()? {
            match KINDS.get(kind) {
                Some((name, _)) if tag.is(name) && tag.prefix() == prefix => {
                    self.kinds[kind].add(xml, &tag)?;
                }
                Some(_) => self.find_points(xml, prefix)?,
                None => xml.skip()?,
            }
        }
        Ok(())
    }

    fn into_document(self, options: &ReadOptions) -> Result<Document> {
        let mut kinds = self.kinds.into_iter().zip(KINDS).filter(|(kind, _)| kind.places.len() > 0);
        let Some((Waypoints { places, extras, invalid }, (tag, used))) = kinds.next() else {
            return Err(Error::file(if self.prefix.is_some() {
                "the GPX file has no waypoints"
            } else {
                "the file is not GPX"
            }));
        };
        // Only a name names a point: not its time, nor its symbol.
        let headings = &places.records.headings;
        let unnamed: Vec<usize> =
            (0..headings.len()).filter(|&column| headings[column] != "name").collect();
        let mut document = places.into_document(&unnamed, options)?;
        extras::attach(extras, &mut document);
        if tag != KINDS[0].0 {
            document.warnings.push(format!("there are no waypoints, so the {used} were read"));
        }
        let unused =
            kinds.map(|(points, (_, kind))| format!("{} {kind} were ignored", points.places.len()));
        document.warnings.extend(unused);
        document.warnings.extend((invalid > 0).then(|| {
            format!("fields that are not valid GPX are left out of a GPX output: {invalid}")
        }));
        Ok(document)
    }
}

impl Waypoints {
    fn add(&mut self, xml: &mut Xml, point: &Tag) -> Result<()> {
        let angle = |key: &str, letters| {
            let value = point.attribute(key)?;
            let value = value.ok_or_else(|| Error::file(format!("the point has no {key}")))?;
            angles::degrees(value.trim(), letters)
                .ok_or_else(|| Error::file(format!("{key}={} is not a number", quote(&value))))
        };
        let (latitude, longitude) = (angle("lat", NORTH_SOUTH)?, angle("lon", EAST_WEST)?);
        check_on_globe(latitude, longitude)?;
        let fields = Fields::read(xml, point.prefix())?;
        self.invalid += fields.invalid;
        fields.push_extras(&mut self.extras)?;
        let mut cells =
            vec![("latitude", latitude.to_string()), ("longitude", longitude.to_string())];
        cells.extend(fields.cells);
        self.places.push_keyed([latitude, longitude, 0.0], &cells)
    }
}
