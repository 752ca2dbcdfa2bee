//! The KML and the GPX that this crate writes. The tour is the order of their placemarks, waypoints
//! or tracks.

use super::not_a_city;
use super::waypoints::WaypointIndex;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::number::node_number;
use crate::visits::{FORMS, Listing, StatedTour};
use crate::write::result_keys;
use crate::xml::{self, Tag, Xml};

/// What one placemark, waypoint or track says, by key.
type KeyedTexts = Vec<(String, String)>;

pub(super) fn read(text: &str, document: &Document) -> Result<StatedTour> {
    let (keys, mut waypoints, mut listing) = (result_keys(document), None, Listing::default());
    let mut add = |tag: &Tag, fields: KeyedTexts| {
        let field = |key: &str| Some(fields.iter().find(|field| field.0 == key)?.1.clone());
        let number = if tag.is("wpt") {
            waypoints
                .get_or_insert_with(|| WaypointIndex::of(document))
                .number(tag, &field("name").unwrap_or_default())?
        } else if let Some(number) = field(&keys.number) {
            node_number(&number).ok_or_else(|| not_a_city(&number))?
        } else {
            return Ok(());
        };
        listing.push(number, &keys, field);
        Ok(())
    };
    xml::walk(text, |xml, _| visit(xml, &mut add))?;
    if listing.numbers.is_empty() {
        return Err(Error::file(format!("the file is XML; {FORMS}")));
    }
    listing.tour(document).map_err(|fault| Error::file(fault.cause))
}

/// Hands `add` each stop inside the open element.
fn visit(xml: &mut Xml, add: &mut impl FnMut(&Tag, KeyedTexts) -> Result<()>) -> Result<()> {
    while let Some(tag) = xml.child()? {
        if tag.among(&["Placemark", "wpt", "trk"]).is_some() {
            let mut fields = KeyedTexts::new();
            gather(xml, &mut fields)?;
            add(&tag, fields)?;
        } else {
            visit(xml, add)?;
        }
    }
    Ok(())
}

fn gather(xml: &mut Xml, fields: &mut KeyedTexts) -> Result<()> {
    while let Some(tag) = xml.child()? {
        if tag.among(&["ExtendedData", "extensions"]).is_some() {
            gather(xml, fields)?;
        } else if tag.is("Data") {
            let (key, mut parts) = (tag.attribute("name")?, KeyedTexts::new());
            gather(xml, &mut parts)?;
            let value = parts.into_iter().find(|part| part.0 == "value");
            fields.extend(key.zip(value.map(|part| part.1)));
        } else {
            fields.push((tag.name().into(), xml.text()?));
        }
    }
    Ok(())
}
