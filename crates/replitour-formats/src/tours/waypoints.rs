//! Which city a GPX waypoint is. It has only a place and a name, which is the city's number if that
//! has none. Several cities may share the name.

use std::collections::HashMap;

use crate::document::{Document, Position};
use crate::error::{Error, Result, quote};
use crate::number::{amount, node_number};
use crate::visits::{CitiesByName, cities_by_name};
use crate::xml::Tag;

/// A place to a centimetre, and the letters of a name, as XML cannot hold all other characters.
type Marker = ([i64; 2], String);

pub(super) struct WaypointIndex<'d> {
    document: &'d Document,
    by_name: CitiesByName<'d>,
    /// The cities that no waypoint has stood for yet, the lowest last.
    unclaimed: HashMap<Marker, Vec<usize>>,
}

impl<'d> WaypointIndex<'d> {
    pub(super) fn of(document: &'d Document) -> Self {
        let mut unclaimed: HashMap<_, Vec<_>> = HashMap::new();
        for city in (0..document.problem().cities()).rev() {
            if let Some(Position::Globe { latitude, longitude }) = document.position(city) {
                let marker = marker(latitude, longitude, &document.name_or_number(city));
                unclaimed.entry(marker).or_default().push(city);
            }
        }
        WaypointIndex { document, by_name: cities_by_name(document), unclaimed }
    }

    /// The number of the city that has this place and name; else this name alone; else this number.
    pub(super) fn number(&mut self, waypoint: &Tag, name: &str) -> Result<u64> {
        let degrees = |key| amount(&waypoint.attribute(key).ok()??);
        let placed = degrees("lat").zip(degrees("lon")).and_then(|(latitude, longitude)| {
            self.unclaimed.get_mut(&marker(latitude, longitude, name))?.pop()
        });
        let number = match (placed, self.by_name.get(name)) {
            (Some(city), _) | (None, Some(&Some(city))) => Some(self.document.number(city)),
            (None, Some(None)) => None,
            (None, None) => node_number(name),
        };
        number.ok_or_else(|| {
            let [noun, _] = self.document.nouns();
            Error::file(format!("the name {} is not that of just one {noun}", quote(name)))
        })
    }
}

fn marker(latitude: f64, longitude: f64, name: &str) -> Marker {
    const STEPS_A_DEGREE: i64 = 10_000_000;
    let steps = |degrees: f64| (degrees * STEPS_A_DEGREE as f64).round() as i64;
    let place = [steps(latitude), steps(longitude).rem_euclid(360 * STEPS_A_DEGREE)];
    (place, name.chars().filter(|letter| letter.is_alphanumeric()).collect())
}
