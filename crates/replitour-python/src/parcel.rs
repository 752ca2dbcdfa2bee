//! Parts and their orders as bytes, for the way between processes of one version.

use std::time::Duration;

use pyo3::PyResult;
use replitour::Metric;
use replitour::cluster::{Due, Part, Sites};
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::errors::refuse;

/// A part, in the form that serde knows.
#[derive(Serialize, Deserialize)]
pub(crate) struct Parcel(#[serde(with = "PartForm")] pub Part);

pub(crate) fn pack(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).expect("every list has a length, and every metric a name")
}

pub(crate) fn unpack<T: DeserializeOwned>(bytes: &[u8]) -> PyResult<T> {
    postcard::from_bytes(bytes).map_err(|cause| {
        refuse(format!("{cause}: is the same version of Replitour on every machine?"))
    })
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Part")]
struct PartForm {
    #[serde(with = "SitesForm")]
    sites: Sites,
    has_hub: bool,
    forbidden: Vec<[u32; 2]>,
    fixed: Vec<[u32; 2]>,
    tour: Vec<u32>,
    #[serde(with = "DueForm")]
    due: Due,
    replicas: usize,
    region: usize,
    seed: u64,
    time_limit: Option<Duration>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Sites")]
enum SitesForm {
    Plane(Vec<[f64; 2]>, #[serde(serialize_with = "name", deserialize_with = "named")] Metric),
    Space(Vec<[f64; 3]>, #[serde(serialize_with = "name", deserialize_with = "named")] Metric),
    Shared(Vec<usize>),
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Due")]
struct DueForm {
    has_changed: Vec<bool>,
    is_full: bool,
}

fn name<S: Serializer>(metric: &Metric, serializer: S) -> Result<S::Ok, S::Error> {
    Metric::NAMES.iter().find(|entry| entry.1 == *metric).map(|entry| entry.0).serialize(serializer)
}

fn named<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Metric, D::Error> {
    let name = Option::<&str>::deserialize(deserializer)?;
    let entry = Metric::NAMES.iter().find(|entry| Some(entry.0) == name);
    entry.map(|entry| entry.1).ok_or_else(|| D::Error::custom("an unknown metric"))
}
