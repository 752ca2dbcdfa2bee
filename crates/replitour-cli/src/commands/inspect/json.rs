//! An inspection as fields of the JSON result, with cities called by their numbers.

use replitour::{Bubble, Inspection, Reliability, Way};
use replitour_formats::Document;
use serde_json::{Map, Value, json};

use crate::output::{length_value, lengths_field};

pub(super) fn fields(document: &Document, inspection: &Inspection) -> Map<String, Value> {
    let numbers =
        |cities: &[usize]| -> Value { cities.iter().map(|&city| document.number(city)).collect() };
    let way = |way: &Way| {
        let pairing: Value = way.pairing.iter().map(|pair| numbers(pair)).collect();
        json!({"length": length_value(document, way.length), "pairing": pairing})
    };
    let bubble = |bubble: &Bubble| {
        let ways: Value = bubble.ways.iter().map(way).collect();
        json!({"cities": numbers(&bubble.cities), "ways": ways})
    };
    let level = |level: &Reliability| json!({"p": level.p, "q": level.q, "cities": level.cities});
    let reliability = inspection.reliability.as_ref();
    let reliability = reliability.map(|levels| Value::from_iter(levels.iter().map(level)));

    let mut fields = lengths_field(document, inspection.lengths.iter().copied());
    let added = [
        ("agreement", json!(inspection.agreement)),
        ("backbone", numbers(&inspection.backbone)),
        ("bubbles", inspection.bubbles.iter().map(bubble).collect()),
        ("standard_edge", inspection.standard_edge.map(|edge| numbers(&edge)).into()),
        ("spread", json!(inspection.spread)),
        ("coupling_distances", json!(inspection.coupling_distances)),
        ("entropy", inspection.entropy.into()),
        ("reliability", reliability.into()),
    ];
    fields.extend(added.map(|(name, value)| (name.to_owned(), value)));
    fields
}
