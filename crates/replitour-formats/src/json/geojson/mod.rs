//! The points in GeoJSON (RFC 7946), or its lines and rings, with their properties as columns.

mod crs;

use std::borrow::Cow;

use replitour::Metric;

use super::node::{Node, Object};
use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::extras::{self, Extras};
use crate::headings::Frame;
use crate::options::{ReadOptions, Role};
use crate::places::Places;
use crate::strings::Strings;
use crate::strokes::{self, Strokes};
use crate::xml;
use crs::{Magnitude, System};

type Properties<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

pub(super) fn recognise(object: &Object) -> bool {
    let parts = ["features", "geometry", "geometries", "coordinates"];
    object.get("type").is_some()
        && parts.iter().any(|part| object.0.iter().any(|(key, _)| key == part))
}

struct Collector<'a> {
    /// The points, or else only the records of the strokes.
    places: Places,
    /// If lines and rings are wanted, and not points.
    strokes: Option<Strokes>,
    /// Whether a vertex of those has an altitude other than 0.
    has_heights: bool,
    /// How many geometries that hold strokes were skipped.
    skipped_lines: usize,
    extras: Strings,
    /// The headings of a position's first and second number.
    axes: [&'static str; 2],
    is_on_globe: bool,
    /// The first reference system that an object names.
    system: Option<System>,
    has_fractions: bool,
    /// The open feature's id as JSON, until a point takes it. Maps drop features that repeat an id.
    id: Option<String>,
    /// The first geometry that is not wanted, and how many there are.
    skipped: Option<(Cow<'a, str>, usize)>,
}

pub(super) fn read(values: &[Node], options: &ReadOptions) -> Result<Document> {
    let has_axes = options.columns.as_ref().is_some_and(|columns| columns.has_coordinates());
    if has_axes || options.given(Role::X1).is_some() {
        return Err(Error::options("in GeoJSON, --columns can choose only the name and the group"));
    }
    // A planar metric is the user's word that coordinates need not be degrees.
    let is_on_globe = options.metric.is_none_or(|metric| metric == Metric::GreatCircle);
    let mut collector = Collector::new(is_on_globe, options);
    let mut added = collector.add_all(values, &Vec::new());
    let mut doubt = None;
    if let Some(system) = collector.system.take().filter(|_| options.metric.is_none()) {
        // Any fault but a point off the globe shows again on the plane.
        let evidence = match added {
            Err(_) => Magnitude::Large,
            Ok(()) if collector.has_fractions => Magnitude::Fractional,
            Ok(()) => Magnitude::Whole,
        };
        let is_degrees;
        (is_degrees, doubt) = system.judge(evidence);
        if !is_degrees {
            collector = Collector::new(false, options);
            added = collector.add_all(values, &Vec::new());
        }
    }
    // Drawings are seldom in degrees, and seldom say so.
    let is_drawing = options.strokes && options.metric.is_none() && doubt.is_none();
    let fits_plane = || Collector::new(false, options).add_all(values, &Vec::new()).is_ok();
    match added {
        Err(error) if is_drawing && fits_plane() => {
            return Err(error.with_hint("for a drawing on a plane, pass --metric euclidean"));
        }
        added => added?,
    }
    let mut document = collector.into_document(options)?;
    document.warnings.extend(doubt);
    Ok(document)
}

/// A feature's id as JSON, if it is a string or a number.
fn id_of(feature: &Object) -> Option<String> {
    let id = feature.get("id")?.text();
    if feature.keys_of_strings().any(|key| key.eq_ignore_ascii_case("id")) {
        return serde_json::to_string(&id).ok();
    }
    id.parse::<serde_json::Number>().is_ok().then(|| id.into())
}

impl<'a> Collector<'a> {
    fn new(is_on_globe: bool, options: &ReadOptions) -> Self {
        let (frame, axes) = if is_on_globe {
            (Frame::Globe, ["longitude", "latitude"])
        } else {
            (Frame::Plane, ["x", "y"])
        };
        Collector {
            places: Places::new(frame, Vec::new()),
            strokes: options.strokes.then(|| Strokes::new(is_on_globe)),
            has_heights: false,
            skipped_lines: 0,
            extras: Strings::default(),
            axes,
            is_on_globe,
            system: None,
            has_fractions: false,
            id: None,
            skipped: None,
        }
    }

    fn into_document(self, options: &ReadOptions) -> Result<Document> {
        let skipped =
            self.skipped.map(|(kind, count)| format!("{count}, such as a {}", quote(&kind)));
        let wanted = if self.strokes.is_some() { "lines or polygons" } else { "points" };
        let is_drawing = self.skipped_lines > self.places.len();
        let hint = if is_drawing { format!("; {}", strokes::HINT) } else { String::new() };
        if self.places.len() == 0 {
            let others = skipped
                .map_or(String::new(), |skipped| format!(", only other geometries: {skipped}"));
            return Err(Error::file(format!("the GeoJSON has no {wanted}{others}{hint}")));
        }
        let mut document = match self.strokes {
            Some(strokes) => strokes.into_document(self.places.records, &[], options)?,
            None => self.places.into_document(&[], options)?,
        };
        extras::attach(self.extras, &mut document);
        document.warnings.extend(skipped.map(|skipped| {
            format!("geometries that are no {wanted} were ignored: {skipped}{hint}")
        }));
        let doubt = "the altitudes of the lines are neither measured nor kept";
        document.warnings.extend(self.has_heights.then(|| doubt.into()));
        Ok(document)
    }

    fn add_all(&mut self, nodes: &[Node<'a>], cells: &Properties<'a>) -> Result<()> {
        nodes.iter().try_for_each(|&node| self.add(node, cells))
    }

    fn add(&mut self, node: Node<'a>, cells: &Properties<'a>) -> Result<()> {
        let object = node.object()?;
        if self.system.is_none() {
            self.system = object.get("crs").and_then(System::of);
        }
        let member = |key: &str| {
            object.get(key).ok_or_else(|| node.error(format!("the object has no {}", quote(key))))
        };
        let kind = member("type")?.text();
        match kind.trim().to_ascii_lowercase().as_str() {
            "featurecollection" => self.add_all(&member("features")?.items()?, cells),
            "geometrycollection" => self.add_all(&member("geometries")?.items()?, cells),
            "feature" => {
                // PHP writes an empty object as `[]`.
                let properties =
                    object.get("properties").filter(|properties| properties.is_object());
                let properties = properties.map(Node::object).transpose()?;
                let mut cells = properties.iter().flat_map(Object::cells).collect::<Properties>();
                self.places
                    .records
                    .keep_as_text(properties.iter().flat_map(Object::keys_of_strings));
                let id = object.get("id").filter(|_| !cells.iter().any(|(key, _)| key == "id"));
                cells.extend(id.map(|id| ("id".into(), id.text())));
                self.id = id_of(&object);
                let added = match object.get("geometry") {
                    Some(geometry) => self.add(geometry, &cells),
                    None => self.skip("Feature with no geometry".into()),
                };
                self.id = None;
                added
            }
            "point" | "multipoint" if self.strokes.is_some() => self.skip(kind),
            "point" => self.add_point(member("coordinates")?, cells),
            "multipoint" => member("coordinates")?
                .items()?
                .into_iter()
                .try_for_each(|point| self.add_point(point, cells)),
            "linestring" | "multilinestring" | "polygon" | "multipolygon"
                if self.strokes.is_none() =>
            {
                self.skipped_lines += 1;
                self.skip(kind)
            }
            "linestring" => self.add_lines(member("coordinates")?, 0, false, cells),
            "multilinestring" => self.add_lines(member("coordinates")?, 1, false, cells),
            "polygon" => self.add_lines(member("coordinates")?, 1, true, cells),
            "multipolygon" => self.add_lines(member("coordinates")?, 2, true, cells),
            _ => Err(node.error(format!("{} is not a GeoJSON type", quote(&kind)))),
        }
    }

    fn skip(&mut self, kind: Cow<'a, str>) -> Result<()> {
        self.skipped.get_or_insert((kind, 0)).1 += 1;
        Ok(())
    }

    /// Adds the lines or rings that lie so many arrays deep.
    fn add_lines(
        &mut self,
        lines: Node<'a>,
        depth: usize,
        are_rings: bool,
        properties: &Properties<'a>,
    ) -> Result<()> {
        let items = lines.items()?;
        if items.is_empty() {
            return self.skip("line with no coordinates".into());
        } else if depth > 0 {
            let add = |inner| self.add_lines(inner, depth - 1, are_rings, properties);
            return items.into_iter().try_for_each(add);
        }
        let mut vertices = Vec::with_capacity(items.len() + 1);
        for position in items {
            let [east, north, ref rest @ ..] = position.items()?[..] else {
                return Err(position.is_not("a longitude and a latitude"));
            };
            self.has_heights |=
                rest.first().and_then(|up| up.as_number()).is_some_and(|up| up != 0.0);
            vertices.push(self.vertex(east, north)?);
        }
        // The standard repeats a ring's first position at its end, but not all programs do.
        if are_rings && vertices.last() != vertices.first() {
            vertices.push(vertices[0]);
        }
        let id = self.id.take().unwrap_or_default();
        Extras { id: &id, ..Extras::default() }.push_to(&mut self.extras)?;
        let added = self.strokes.as_mut().map_or(Ok(()), |strokes| strokes.push(vertices));
        let added = added.and_then(|()| self.places.records.push_keyed(properties));
        added.map_err(|error| lines.locate(error))
    }

    /// A position as the problem takes it: on the globe, with the latitude first.
    fn vertex(&mut self, east: Node, north: Node) -> Result<[f64; 2]> {
        let (x, y) = (east.number()?, north.number()?);
        self.has_fractions |= x.fract() != 0.0 || y.fract() != 0.0;
        Ok(if self.is_on_globe { [y, x] } else { [x, y] })
    }

    fn add_point(&mut self, position: Node<'a>, properties: &Properties<'a>) -> Result<()> {
        let (east, north, up) = match position.items()?[..] {
            [east, north, ref rest @ ..] => (east, north, rest.first().map(|up| up.text())),
            [] => return self.skip("Point with no coordinates".into()),
            _ => return Err(position.is_not("a longitude and a latitude")),
        };
        let [first, second] = self.vertex(east, north)?;
        let altitude = up.as_deref().and_then(xml::decimal).unwrap_or_default();
        let id = self.id.take().unwrap_or_default();
        Extras { altitude: &altitude, id: &id, ..Extras::default() }.push_to(&mut self.extras)?;
        let mut cells = properties.clone();
        for (axis, value) in self.axes.into_iter().zip([east, north]) {
            if !properties.iter().any(|(key, _)| key.eq_ignore_ascii_case(axis)) {
                cells.push((axis.into(), value.text()));
            }
        }
        self.places.push_keyed([first, second, 0.0], &cells).map_err(|error| position.locate(error))
    }
}
