//! Whether coordinates are degrees, in GeoJSON of 2008, which may name its reference system.
//!
//! EPSG's codes follow no pattern: 4547 is in metres, and 6706 in degrees. So only some systems are
//! known by name, and for the rest the coordinates decide.

use crate::error::quote;
use crate::json::node::Node;

/// The EPSG codes of widely used systems in degrees, with longitudes from Greenwich.
const IN_DEGREES: [u32; 48] = [
    4019, 4148, 4150, 4152, 4167, 4170, 4171, 4173, 4202, 4203, 4214, 4230, 4231, 4236, 4240, 4258,
    4265, 4267, 4269, 4272, 4277, 4283, 4284, 4289, 4299, 4301, 4312, 4313, 4314, 4322, 4326, 4490,
    4610, 4612, 4617, 4618, 4619, 4674, 4686, 4737, 4755, 4759, 4937, 4979, 6318, 6668, 6706, 7844,
];

/// What the coordinates themselves show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Magnitude {
    /// Some are too large to be degrees.
    Large,
    /// All are small whole numbers. As degrees, they would be known only to 100 km.
    Whole,
    /// All are small, and some have fractions. In metres, they would be next to the origin.
    Fractional,
}

/// A reference system, by the name, code or link that the file gives.
pub(super) struct System(String);

impl System {
    pub(super) fn of(crs: Node) -> Option<System> {
        if !crs.is_object() {
            return Some(System(crs.text().into()));
        }
        let properties = crs.object().ok()?.get("properties")?.object().ok()?;
        let name = ["name", "code", "href"].into_iter().find_map(|key| properties.get(key))?;
        Some(System(name.text().into()))
    }

    /// Whether the coordinates are degrees, and a warning unless that is certain.
    pub(super) fn judge(&self, evidence: Magnitude) -> (bool, Option<String>) {
        let stated = self.is_in_degrees();
        if stated == Some(true) {
            return (true, None);
        }
        let is_degrees = stated.is_none() && evidence == Magnitude::Fractional;
        let reading = match evidence {
            Magnitude::Large => "measured on a plane",
            _ if is_degrees => "taken for degrees; if they lie on a plane, pass --metric euclidean",
            _ => "measured on a plane; if they are degrees, pass --metric great-circle",
        };
        let name = quote(&self.0);
        (is_degrees, Some(format!("the coordinates are in the system {name}, and were {reading}")))
    }

    /// `None` unless the name leaves no doubt.
    fn is_in_degrees(&self) -> Option<bool> {
        let name = self.0.to_ascii_uppercase();
        let words = || name.split(|c: char| !c.is_ascii_alphanumeric());
        let has = |known: &[&str]| words().any(|word| known.contains(&word));
        // A projection's definition names the system in degrees that it starts from, too.
        if has(&["PROJCS", "PROJCRS", "ENGCRS", "UTM", "MERCATOR", "LOCAL"]) {
            return Some(false);
        }
        let joined: String = words().collect();
        let is_plain =
            ["CRS84", "CRS84H", "CRS83", "CRS27"].iter().any(|end| joined.ends_with(end))
                || name.rsplit([':', '/', '#']).next()?.replace(' ', "") == "WGS84";
        if is_plain || has(&["GEOGCS", "GEOGCRS", "LONGLAT"]) {
            return Some(true);
        }
        match words().rev().find_map(|word| word.parse().ok())? {
            // Web Mercator, some national grids, and the zones of UTM.
            3857 | 900913 | 2056 | 2154 | 27700 | 28992 => Some(false),
            25828..=25837 | 26901..=26923 | 32601..=32660 | 32701..=32760 => Some(false),
            code => IN_DEGREES.contains(&code).then_some(true),
        }
    }
}
