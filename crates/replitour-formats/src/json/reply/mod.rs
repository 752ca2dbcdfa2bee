//! Saved replies of routing services.

pub(super) mod arrays;
pub(super) mod google;
mod locations;
pub(super) mod routes;
pub(super) mod valhalla;

use super::node::{Node, Object, is_among, shortened};
use crate::clock::Costs;
use crate::document::Document;
use crate::error::{Error, list};
use crate::options::Cost;
use crate::units::Unit;

/// The members that stand beside a reply's costs and belong to it.
pub(super) const PARTS: &str = "\
    sourcestotargets sources destinations targets metadata fallbackspeedcells rows";

/// Says that the costs are a service's. All give durations in seconds.
fn describe(document: &mut Document, cost: Cost, distances_in: Option<Unit>) {
    document.is_by_road = true;
    document.unit = if cost == Cost::Duration { Some(Unit::Seconds) } else { distances_in };
    document.clock.costs =
        if cost == Cost::Duration { Costs::Times(1.0) } else { Costs::Distances };
    document.source = format!("by the {} of a routing reply", plural(cost));
}

fn plural(cost: Cost) -> &'static str {
    if cost == Cost::Duration { "durations" } else { "distances" }
}

fn unit_named(name: Node) -> Option<Unit> {
    let units = [
        ("m meters", Unit::Metres),
        ("km kilometers", Unit::Kilometres),
        ("mi miles", Unit::Miles),
    ];
    units.into_iter().find(|(names, _)| is_among(&name.text(), names)).map(|(_, unit)| unit)
}

/// The kind of cost to read, of those that a reply has: the one asked for, or else durations.
fn choose(asked: Option<Cost>, has_durations: bool, has_distances: bool) -> Result<Cost, Error> {
    let usual = if has_distances && !has_durations { Cost::Distance } else { Cost::Duration };
    let has = |cost| if cost == Cost::Duration { has_durations } else { has_distances };
    match asked {
        Some(asked) if !has(asked) && has(usual) => Err(Error::options(format!(
            "--cost: the reply has no {}, only {}",
            plural(asked),
            plural(usual)
        ))),
        _ => Ok(asked.unwrap_or(usual)),
    }
}

/// What a service said in place of a matrix, if `reply` is its refusal.
pub(super) fn failure(whole: Node, reply: &Object) -> Option<Error> {
    let is_fine = |said: &Node| is_among(&said.text(), " ok success false 0 200");
    let is_googles = reply.find("errormessage rows").is_some();
    let code = reply.get("code").or(reply.get("status").filter(|_| is_googles));
    let error = reply.get("error").filter(|said| !is_fine(said));
    let error = error.or(code.filter(|said| !is_fine(said)))?;
    let detail = error.as_object().as_ref().unwrap_or(reply).find("message errormessage");
    let said = [Some(error).filter(|error| !error.is_object()), detail].into_iter().flatten();
    let said: Vec<String> = said.map(|node| shortened(&node.text()).into()).collect();
    Some(whole.error(format!("the routing service replied with an error: {}", said.join(": "))))
}

/// The pairs of cities for which a service gave neither a cost nor the answer that no road joins
/// them.
#[derive(Default)]
struct Unanswered {
    count: usize,
    /// The first few, each with its cause.
    first: Vec<([usize; 2], String)>,
}

impl Unanswered {
    fn add(&mut self, pair: [usize; 2], cause: &str) {
        const MOST_SHOWN: usize = 3;
        if pair[0] != pair[1] {
            self.count += 1;
            if self.first.len() < MOST_SHOWN {
                self.first.push((pair, shortened(cause).replace(char::is_control, " ")));
            }
        }
    }

    fn warn(self, document: &mut Document) {
        let shown = self.first.iter().map(|([from, to], cause)| {
            format!("{} to {} ({cause})", document.describe(*from), document.describe(*to))
        });
        let shown = list(shown.chain((self.count > self.first.len()).then(|| "…".into())));
        let legs = if self.count == 1 { "1 leg".into() } else { format!("{} legs", self.count) };
        document.warnings.extend((self.count > 0).then(|| {
            format!("the reply has no answer for {legs}, which the tour will not use: {shown}")
        }));
    }
}
