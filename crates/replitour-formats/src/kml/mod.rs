//! KML: the points of the placemarks, in whichever folder they lie.

pub(crate) mod archive;
mod placemark;

use crate::document::Document;
use crate::error::{Error, Result, list, quote};
use crate::extras::{self, Extras};
use crate::headings::Frame;
use crate::options::ReadOptions;
use crate::places::Places;
use crate::strings::Strings;
use crate::xml::{self, Tag, Xml};
pub(crate) use placemark::FIELDS;
use placemark::Placemark;

/// Excerpts, and early versions of KML, do without `kml` around the rest.
const ROOTS: [&str; 4] = ["kml", "Document", "Folder", "Placemark"];

/// Whether the text is XML that starts as KML does.
pub(crate) fn recognise(text: &str) -> bool {
    xml::recognise(text) && xml::root(text).is_some_and(|root| root.among(&ROOTS).is_some())
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Document> {
    if options.columns.as_ref().is_some_and(|columns| columns.has_coordinates()) {
        return Err(Error::options("in KML, --columns can choose only the name"));
    }
    let mut places = Places::new(Frame::Globe, Vec::new());
    places.records.keep_as_text(FIELDS.into_iter());
    let mut kml = Kml { places, extras: Strings::default(), omissions: Omissions::default() };
    xml::walk(text, |xml, root| match root.among(&ROOTS) {
        Some(_) => kml.visit(xml, &root),
        None => Err(root.is_not("KML")),
    })?;
    kml.into_document(options)
}

struct Kml {
    places: Places,
    extras: Strings,
    omissions: Omissions,
}

impl Kml {
    /// Elements are known by their names alone, as files mix prefixes and versions freely.
    fn visit(&mut self, xml: &mut Xml, tag: &Tag) -> Result<()> {
        if tag.is("Placemark") {
            let placemark = Placemark::read(xml)?;
            return self.add(xml, &placemark);
        } else if tag.is("NetworkLink") {
            self.omissions.links += 1;
        } else if let Some(kind) = tag.among(&["GroundOverlay", "PhotoOverlay"]) {
            self.omissions.shapes.add(|| format!("a {kind}"));
        } else if tag.is("Point") {
            self.omissions.shapes.add(|| "a Point outside any placemark".into());
        } else if tag.is("SimpleField") && tag.attribute("type")?.as_deref() == Some("string") {
            self.places.records.keep_as_text(tag.attribute("name")?.as_deref().into_iter());
        // The placemarks inside an update are changes to those of another file.
        } else if !tag.is("Update") {
            while let Some(child) = xml.child()? {
                self.visit(xml, &child)?;
            }
            return Ok(());
        }
        xml.skip()
    }

    fn add(&mut self, xml: &mut Xml, placemark: &Placemark) -> Result<()> {
        placemark.shapes.iter().for_each(|kind| self.omissions.shapes.add(|| format!("a {kind}")));
        if placemark.points.is_empty() && placemark.shapes.is_empty() {
            let Omissions { addresses, unplaced, .. } = &mut self.omissions;
            let tally = if placemark.field("address").is_some() { addresses } else { unplaced };
            let name = placemark.field("name").or_else(|| placemark.field("address"));
            tally.add(|| name.map_or("one with no name".into(), quote));
        }
        xml.spend(placemark.size.saturating_mul(placemark.points.len()))?;
        for point in &placemark.points {
            let cells = placemark.cells(point);
            self.places.push_keyed([point.latitude, point.longitude, 0.0], &cells)?;
            let (altitude, altitude_mode) = (&*point.altitude, point.altitude_mode);
            Extras { altitude, altitude_mode, ..Extras::default() }.push_to(&mut self.extras)?;
        }
        Ok(())
    }

    fn into_document(self, options: &ReadOptions) -> Result<Document> {
        let omissions = self.omissions.warnings();
        if self.places.len() == 0 {
            let causes: String = omissions.iter().map(|cause| format!("; {cause}")).collect();
            return Err(Error::file(format!("the KML has no points{causes}")));
        }
        // A description is prose, or a whole web page.
        let headings = &self.places.records.headings;
        let unnamed = Vec::from_iter(headings.iter().position(|heading| heading == "description"));
        let mut document = self.places.into_document(&unnamed, options)?;
        extras::attach(self.extras, &mut document);
        document.warnings.extend(omissions);
        Ok(document)
    }
}

/// All that gave no city.
#[derive(Default)]
struct Omissions {
    /// Placemarks that have an address in place of a point.
    addresses: Tally,
    /// Placemarks that have neither.
    unplaced: Tally,
    shapes: Tally,
    links: usize,
}

impl Omissions {
    fn warnings(&self) -> Vec<String> {
        let tallies = [
            (
                &self.addresses,
                "addresses are not looked up, so placemarks that have only an address were ignored",
            ),
            (&self.unplaced, "placemarks with no coordinates were ignored"),
            (&self.shapes, "geometries that are no points were ignored"),
        ];
        let tallies = tallies.into_iter().filter(|(tally, _)| tally.count > 0);
        let links = (self.links > 0)
            .then(|| format!("network links are not followed, and were ignored: {}", self.links));
        let warnings = tallies.map(|(Tally { count, examples }, what)| {
            format!("{what}: {count}, such as {}", list(examples.iter().cloned()))
        });
        warnings.chain(links).collect()
    }
}

#[derive(Default)]
struct Tally {
    count: usize,
    /// The first few that differ.
    examples: Vec<String>,
}

impl Tally {
    fn add(&mut self, example: impl FnOnce() -> String) {
        const MOST_EXAMPLES: usize = 5;
        self.count += 1;
        let example = (self.examples.len() < MOST_EXAMPLES).then(example);
        self.examples.extend(example.filter(|example| !self.examples.contains(example)));
    }
}
