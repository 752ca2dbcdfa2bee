//! What a map's file says of a point beyond its columns, and only a map can take back.

use crate::document::Document;
use crate::error::Result;
use crate::strings::Strings;

/// KML's default for an altitude, under which viewers ignore it.
pub(crate) const ON_THE_GROUND: &str = "clampToGround";

/// One city's extras. Each may be empty, and none holds a zero byte.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extras<'a> {
    /// In metres, as a decimal with no exponent.
    pub(crate) altitude: &'a str,
    /// From KML: what the altitude is measured from.
    pub(crate) altitude_mode: &'a str,
    /// From GeoJSON: the feature's id, as JSON.
    pub(crate) id: &'a str,
    /// From GPX: the XML of the fields that stand between the elevation and the name.
    pub(crate) before_name: &'a str,
    /// From GPX: the XML of the fields that stand between the name and the extensions.
    pub(crate) after_name: &'a str,
    /// From GPX: the XML inside `extensions`.
    pub(crate) extensions: &'a str,
}

impl<'a> Extras<'a> {
    pub(crate) fn of(document: &'a Document, city: usize) -> Extras<'a> {
        let rows = document.records.as_ref().map(|records| &records.extras);
        let row = rows.filter(|rows| rows.len() > 0).map_or("", |rows| rows.get(city));
        let mut parts = row.split('\0');
        let [altitude, altitude_mode, id, before_name, after_name, extensions] =
            std::array::from_fn(|_| parts.next().unwrap_or(""));
        Extras { altitude, altitude_mode, id, before_name, after_name, extensions }
    }

    pub(crate) fn push_to(self, rows: &mut Strings) -> Result<()> {
        let Extras { altitude, altitude_mode, id, before_name, after_name, extensions } = self;
        let parts = [altitude, altitude_mode, id, before_name, after_name, extensions];
        let filled = parts.iter().rposition(|part| !part.is_empty()).map_or(0, |last| last + 1);
        rows.push_joined(&parts[..filled], '\0')
    }

    /// The altitude, if it is one above the sea, as those of GPX and GeoJSON are. A KML point on
    /// the ground has the ground's altitude, or else 0 for an unknown one.
    pub(crate) fn elevation(self) -> Option<&'a str> {
        let is_above_sea = match self.altitude_mode {
            "" | "absolute" => true,
            mode => mode == ON_THE_GROUND && self.altitude.parse() != Ok(0.0),
        };
        (is_above_sea && !self.altitude.is_empty()).then_some(self.altitude)
    }
}

/// Gives a document of points or strokes the extras that were pushed, a row for each city.
pub(crate) fn attach(rows: Strings, document: &mut Document) {
    document.records.as_mut().expect("points and strokes have records").extras = rows;
}
