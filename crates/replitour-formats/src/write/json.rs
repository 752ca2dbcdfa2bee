//! The JSON result.

use serde::ser::{Error, Serialize, SerializeMap, Serializer};

use super::Report;
use super::itinerary::has_rings;
use crate::document::Document;

impl Report<'_> {
    pub(super) fn cost(&self, value: f64) -> JsonCost {
        JsonCost { value, integral: self.document.problem().is_integral() }
    }
}

/// A length that serializes as an integer where the problem's lengths are integers.
pub(super) struct JsonCost {
    value: f64,
    integral: bool,
}

impl Serialize for JsonCost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let whole = self.value as i64;
        if self.integral && whole as f64 == self.value && whole < i64::MAX {
            serializer.serialize_i64(whole)
        } else {
            serializer.serialize_f64(self.value)
        }
    }
}

/// Serializes the items of an iterator without collecting them.
pub(super) struct Sequence<I>(pub(super) I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Sequence<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

fn numbers(document: &Document, cities: &[usize]) -> impl Serialize {
    Sequence(cities.iter().map(|&city| document.number(city)))
}

fn labels(document: &Document, cities: &[usize]) -> Option<impl Serialize> {
    let labels = document.labels.as_ref()?;
    Some(Sequence(cities.iter().map(move |&city| labels.get(city))))
}

impl Serialize for Report<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Report { document, tour, .. } = *self;
        let problem = document.problem();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &document.name())?;
        map.serialize_entry("cities", &problem.cities())?;
        map.serialize_entry("length", &self.cost(self.length))?;
        map.serialize_entry("closed", &problem.is_closed())?;
        map.serialize_entry("tour", &numbers(document, tour))?;
        map.serialize_entry("labels", &labels(document, tour))?;
        if problem.revisits() || problem.stroke(0).is_some() || problem.timing().is_some() {
            let route = self.itinerary().map_err(S::Error::custom)?.route;
            if let Some(walk) = &route.walk {
                map.serialize_entry("walk", &numbers(document, walk))?;
                if let Some(labels) = labels(document, walk) {
                    map.serialize_entry("walk_labels", &labels)?;
                }
            }
            if let Some(reversed) = &route.reversed {
                map.serialize_entry("reversed", reversed)?;
            }
            if has_rings(problem) {
                map.serialize_entry("entries", &route.entries)?;
            }
            if let Some(times) = &route.timetable {
                for (key, list) in [("arrivals", &times.arrivals), ("late", &times.late)] {
                    map.serialize_entry(key, &Sequence(list.iter().map(|&time| self.cost(time))))?;
                }
                map.serialize_entry("finish", &self.cost(times.finish))?;
            }
        }
        if let Some(run) = self.run {
            map.serialize_entry("lower_bound", &run.lower_bound.map(|bound| self.cost(bound)))?;
            map.serialize_entry("stop", &run.stop.to_string())?;
            map.serialize_entry("seconds", &(run.elapsed.as_micros() as f64 / 1e6))?;
            map.serialize_entry("seed", &run.seed)?;
        }
        map.end()
    }
}
