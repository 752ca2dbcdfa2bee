//! Members that stand beside the problem and are not read, though they would change the answer.

use super::node::{Node, is_among};
use super::shape;
use crate::document::Document;
use crate::error::quote;
use crate::options::ReadOptions;

/// What a member would change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bearing {
    /// Which stops to visit. Such a member may well be the list of points itself.
    Visits,
    Vehicles,
    Loads,
    Times,
    Rules,
    /// Costs that a service could not compute.
    Faults,
    /// Where to start. A `start` may also be a date, but a depot is always a place.
    Depot,
    Start,
    End,
    IsLoop,
    IsPath,
    /// A point outside the list, under any key.
    Point,
}

const KEYS: [(Bearing, &str); 11] = [
    (Bearing::Visits, "jobs shipments services visits pickups deliveries"),
    (Bearing::Vehicles, "vehicles numvehicles nvehicles vehiclecount fleet salesmen numsalesmen"),
    (Bearing::Loads, "demand demands capacity capacities vehiclecapacity vehiclecapacities"),
    (Bearing::Times, "timewindow timewindows windows servicetime servicetimes deadlines"),
    (
        Bearing::Rules,
        "constraints precedence precedences pickupsdeliveries pickupsanddeliveries fixededges \
         forbidden forbiddenedges penalties prizes maxdistance maxduration maxtraveltime",
    ),
    (Bearing::Faults, "errorcodes"),
    (Bearing::Depot, "depot depots depotindex depotid warehouse"),
    (
        Bearing::Start,
        "start starts startindex startnode startcity startlocation startpoint origin home",
    ),
    (Bearing::End, "end ends endindex endnode endcity endlocation endpoint destination finish"),
    (Bearing::IsLoop, "roundtrip returntostart returntodepot closed"),
    (Bearing::IsPath, "open opentour openroute"),
];

impl Bearing {
    pub(super) fn of(key: &str, node: Node, options: &ReadOptions) -> Option<Bearing> {
        let known = KEYS.iter().find(|(_, keys)| is_among(key, keys)).map(|&(bearing, _)| bearing);
        known.or_else(|| is_point(node, options).then_some(Bearing::Point))
    }
}

fn is_point(node: Node, options: &ReadOptions) -> bool {
    shape::is_pair(node) || shape::is_point_object(node, options)
}

pub(super) struct Aside<'a> {
    /// Its keys from the top, joined by points.
    pub(super) path: String,
    pub(super) node: Node<'a>,
    pub(super) bearing: Bearing,
}

impl Aside<'_> {
    /// Nothing, if this value happens to ask for what is done anyway.
    pub(super) fn warning(&self, document: &Document, options: &ReadOptions) -> Option<String> {
        let (node, has_points) = (self.node, document.problem().metric().is_some());
        let effect: String = match self.bearing {
            Bearing::Point if has_points => {
                "it is outside the list of points; to visit it, put it there".into()
            }
            Bearing::Depot | Bearing::Start => self.end_of_tour("start", document, options)?,
            Bearing::End => self.end_of_tour("end", document, options)?,
            Bearing::IsLoop if node.text() == "false" => "for a path, pass --open".into(),
            Bearing::IsPath if node.text() == "true" => "for a path, pass --open".into(),
            Bearing::Point | Bearing::IsLoop | Bearing::IsPath => return None,
            _ if is_nothing(node) => return None,
            Bearing::Vehicles if node.as_number() == Some(1.0) => return None,
            Bearing::Vehicles => vehicles(node, document),
            Bearing::Visits => "the tour visits every stop once, in any order".into(),
            Bearing::Loads => "the tour counts no loads".into(),
            Bearing::Times => "the tour keeps no times".into(),
            Bearing::Rules => "the tour need not respect it".into(),
            Bearing::Faults => "every cost was taken as it stands".into(),
        };
        Some(format!("{} was ignored: {effect}", quote(&self.path)))
    }

    /// `end` is the name of an option: `start` or `end`.
    fn end_of_tour(&self, end: &str, document: &Document, options: &ReadOptions) -> Option<String> {
        // OR-Tools has a list, with a stop for each vehicle.
        let node = self.node.only_item().unwrap_or(self.node);
        let holds_point =
            is_point(node, options) || node.values().take(20).any(|part| is_point(part, options));
        match city(node, document) {
            Some(0) if end == "start" => None,
            Some(city) => {
                Some(format!("to {end} there, pass --{end} {}", option_for(city, document)))
            }
            None if holds_point && document.problem().metric().is_some() => Some(format!(
                "it is outside the list of points; to {end} there, put it in the list and pass --{end}"
            )),
            None if is_nothing(node) => None,
            None => (holds_point || node.is_array() || self.bearing == Bearing::Depot)
                .then(|| format!("--{end} sets where the tour must {end}")),
        }
    }
}

/// Whether a value is empty, false or all zeros.
fn is_nothing(node: Node) -> bool {
    if node.is_container() {
        return node.values().all(is_nothing);
    }
    node.as_number() == Some(0.0) || matches!(&*node.text(), "" | "false")
}

/// The city with this name, or with this index from 0.
fn city(node: Node, document: &Document) -> Option<usize> {
    let (cities, text) = (document.problem().cities(), node.text());
    let named = || (0..cities).find(|&city| document.label(city) == Some(&text));
    let is_name = !node.is_container() && !text.is_empty();
    is_name.then(named)?.or_else(|| text.parse().ok().filter(|&city| city < cities))
}

/// What to write after `--start` or `--end`. A name that is a number would outrank the number.
fn option_for(city: usize, document: &Document) -> String {
    let name = document.label(city).filter(|name| name.parse::<u64>().is_ok());
    name.map_or_else(|| document.number(city).to_string(), String::from)
}

/// VROOM gives a vehicle's ends as indices. With only one of them, its route is a path.
fn vehicles(fleet: Node, document: &Document) -> String {
    let only = fleet.only_item().and_then(Node::as_object);
    let end = |key| Some(option_for(city(only.as_ref()?.find(key)?, document)?, document));
    let options = match (end("startindex"), end("endindex")) {
        (Some(start), Some(end)) if start == end => format!("--start {start}"),
        (Some(start), Some(end)) => format!("--start {start} --end {end}"),
        (Some(start), None) => format!("--start {start} --open"),
        (None, Some(end)) => format!("--end {end} --open"),
        (None, None) => {
            return "there is one tour, whose ends --start, --end and --open set".into();
        }
    };
    format!("for the vehicle's own ends, pass {options}")
}
