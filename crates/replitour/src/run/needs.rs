//! How much memory a run needs, from its problem and settings alone.
//!
//! The figures are bytes, each a little under the least that was measured for its kind. A test
//! holds their sums between a third of the true peak and all of it.

use crate::memory::{Bytes, FEWER_REPLICAS, Needs};
use crate::problem::costs::Costs;
use crate::random::scramble;
use crate::search::exact::MOST_PIECES;
use crate::tuning::choices::MOST_PASSAGES_SURVEYED;
use crate::tuning::costs::{
    LONG_VECTOR, MOST_GRAPH_CITIES_IN_A_MATRIX, MOST_LONG_VECTORS_IN_A_TABLE, MOST_STOPS_TO_COPY,
    MOST_STORED, MOST_STORED_IF_SLOW, MOST_STROKES_IN_A_MATRIX, MOST_VECTORS_IN_A_TABLE,
    PAIRS_FOR_AN_EDGE,
};
use crate::tuning::ladder::LARGEST;
use crate::{Method, Problem, Settings, stand_in};

/// For each stop, by how the engine gets its costs: the instance, the first tours and their search.
const POINT: u64 = 340;
const ROW: u64 = 650;
const NODE: u64 = 500;
const VECTOR: u64 = 850;
const ONE_WAY_STROKE: u64 = 1200;

/// What stays of that while an ensemble works.
const KEPT: u64 = 200;

/// For each stop: the estimates of its shortest paths, its place in a menu of choices, a lower bound
/// and a proof.
const ESTIMATES: u64 = 2400;
const PIECE: u64 = 150;
const BOUND: u64 = 480;
const PROOF: u64 = 6000;

/// For each city of a group, or vertex of a closed stroke, while their neighbours are found.
const CHOICE: u64 = 420;

/// For each group or stroke, if any has a choice: its near pieces, and the first chains.
const CHOOSING: u64 = 900;

/// For each edge of a graph, while it is checked that the stops are connected.
const EDGE: u64 = 28;

/// For each city of any problem, to check a tour; and of points or vectors, to find the repeats.
const CITY: u64 = 8;
const REPEAT: u64 = 16;

/// A schedule has four tables of eight bytes a cell at first, and then two or three.
const SCHEDULE_CELL: u64 = 32;
const KEPT_SCHEDULE_CELL: u64 = 16;

/// What one search holds.
#[derive(Default)]
struct Holdings {
    /// Tables and copies of costs, which stay.
    tables: u64,
    /// All else, at its peak.
    rest: u64,
}

/// The needs of a search by these settings. Repeated points are counted once if there are only so
/// many `places`.
pub(super) fn of_search(problem: &Problem, settings: &Settings, places: usize) -> Needs {
    let (stops, cities) = (problem.stops(), stand_in::cities(problem));
    let sites = stops.min(places) as u64;
    let Holdings { mut tables, mut rest } = match problem.strokes() {
        _ if problem.is_scheduled() => Holdings {
            tables: KEPT_SCHEDULE_CELL * square(stops),
            rest: (SCHEDULE_CELL - KEPT_SCHEDULE_CELL) * square(stops),
        },
        _ if stops <= MOST_PIECES => Holdings::default(),
        Some(_) => of_strokes(problem),
        None if cities > stops => of_groups(problem, stops.min(places), cities),
        None => of_engine(problem, stops.min(places)),
    };
    let mut squares = if problem.is_scheduled() { tables + rest } else { tables };
    if problem.revisits() && stand_in::is_exact(problem) {
        tables += 8 * square(cities);
        squares += 8 * square(cities);
    } else if problem.revisits() {
        tables += ESTIMATES * cities as u64;
    }

    let replicas = match (settings.method, &problem.costs) {
        (Method::Auto, Costs::Matrix(_)) if problem.special_kind().is_none() => {
            Bytes::TOUR.least * settings.replicas.unwrap_or(0) as u64
        }
        // Whether they get whole tours or regions is known only later.
        (Method::Auto, _) => 0,
        (method, _) => of_paper(method) * settings.replicas.unwrap_or(20) as u64,
    };
    let mut remedy = "allow more memory, or solve fewer stops at a time";
    let given = Bytes::TOUR.least * settings.initial.len() as u64;
    let has_proof = settings.prove && problem.special_kind().is_none() && stops > MOST_PIECES;
    // These come one after another, so the greatest counts.
    for (bytes, advice) in [
        (KEPT + given, "allow more memory, or give fewer initial tours"),
        (KEPT + replicas, FEWER_REPLICAS),
        (u64::from(settings.bound) * BOUND, "allow more memory, or do without the lower bound"),
        (u64::from(has_proof) * PROOF, "allow more memory, or do without the proof"),
    ] {
        if bytes * sites > rest {
            remedy = if bytes * sites > rest + tables / 10 { advice } else { remedy };
            rest = bytes * sites;
        }
    }
    let least = (tables + rest).max(before_the_search(problem));
    let largest = Bytes::CHAIN.times(settings.replicas.unwrap_or(0), stops).most;
    let growth = Bytes::TOUR.times(LARGEST as usize, stops).most.max(largest);
    Needs {
        // A contraction copies much of a table.
        peak: Bytes { least, most: 2 * least },
        margin: margin(squares, least - squares),
        kept: tables + KEPT * sites,
        growth: if has_proof { growth.max(1 << 30) } else { growth },
        remedy,
    }
}

/// The size of a square table is all but known. Small blocks take up to twice their least, with the
/// allocator's gaps and the first ensembles, whose share falls as the problem grows.
fn margin(squares: u64, small_blocks: u64) -> u64 {
    squares / 8 + small_blocks.min((128 << 20) + small_blocks / 4)
}

/// The needs of merging so many tours.
pub(super) fn of_merge(problem: &Problem, tours: usize, places: usize) -> Needs {
    let peak = Bytes::TOUR.times(tours, problem.stops().min(places));
    Needs { peak, remedy: "allow more memory, or merge fewer tours at a time", ..Needs::default() }
}

fn square(count: usize) -> u64 {
    (count as u64).pow(2)
}

fn before_the_search(problem: &Problem) -> u64 {
    let edges = match &problem.costs {
        Costs::Graph(graph) if problem.revisits() => graph.size(),
        Costs::Graph(graph) if problem.groups().is_none() && !graph.is_complete() => graph.size(),
        _ => 0,
    };
    let open_edges = edges.saturating_sub(2 * problem.forbidden.len());
    let each = if problem.metric().is_some() && problem.is_plain() { REPEAT } else { CITY };
    EDGE * open_edges as u64 + each * problem.cities() as u64
}

/// For each replica and stop. Coupling adds each city's place, and inference a copy of each tour.
fn of_paper(method: Method) -> u64 {
    if method == Method::Rib { 56 } else { 32 }
}

/// The engine's search of so many of the problem's cities.
fn of_engine(problem: &Problem, count: usize) -> Holdings {
    let table = if count <= MOST_STOPS_TO_COPY { 4 * square(count) } else { 0 };
    let is_dense = |edges: usize| square(count) <= (PAIRS_FOR_AN_EDGE * edges) as u64;
    let (tables, each) = match &problem.costs {
        _ if problem.revisits() && !stand_in::is_exact(problem) => (0, NODE),
        _ if problem.revisits() => (table, ROW),
        Costs::Matrix(_) => (table, ROW),
        Costs::Graph(graph)
            if count <= MOST_GRAPH_CITIES_IN_A_MATRIX
                || count == graph.cities() && is_dense(graph.size()) =>
        {
            (8 * square(count) + table, POINT)
        }
        Costs::Graph(_) => (0, NODE),
        Costs::Vectors(vectors) => {
            let copy = 4 * vectors.dimensions as u64 * count as u64;
            let is_long = vectors.dimensions > LONG_VECTOR;
            let most = if is_long { MOST_LONG_VECTORS_IN_A_TABLE } else { MOST_VECTORS_IN_A_TABLE };
            if count <= most { (copy + table, ROW) } else { (copy, VECTOR) }
        }
        Costs::Plane(_, metric) if count <= MOST_STORED && metric.is_spherical() => {
            (8 * square(count), POINT)
        }
        _ => (0, POINT),
    };
    Holdings { tables, rest: each * count as u64 }
}

/// The engine orders one city of each group, and finds the neighbours of all if they are not many.
fn of_groups(problem: &Problem, groups: usize, cities: usize) -> Holdings {
    let engine = of_engine(problem, if cities <= MOST_PASSAGES_SURVEYED { cities } else { groups });
    let most = if problem.coordinates(0).is_some() { MOST_STORED } else { MOST_STORED_IF_SLOW };
    let fares = if cities <= most { 8 * square(cities) } else { 0 };
    // The engine's table does not stay beside the ensembles.
    let rest = engine.tables + engine.rest.max(of_choices(cities)) + CHOOSING * groups as u64;
    Holdings { tables: fares, rest }
}

fn of_choices(count: usize) -> u64 {
    if count <= MOST_PASSAGES_SURVEYED { CHOICE * count as u64 } else { 0 }
}

/// An open stroke is two cities to the engine, or one of an asymmetric problem.
fn of_strokes(problem: &Problem) -> Holdings {
    let strokes = problem.strokes().expect("they are strokes");
    let of_stroke = |stroke: usize| match strokes.is_closed(stroke) {
        true => PIECE + POINT,
        false if strokes.keeps_direction => PIECE + ONE_WAY_STROKE,
        false => PIECE + 2 * POINT,
    };
    let count = problem.cities();
    let is_one_way = strokes.keeps_direction && (0..count).any(|stroke| !strokes.is_closed(stroke));
    let tables =
        if is_one_way && count <= MOST_STROKES_IN_A_MATRIX { 8 * square(count) } else { 0 };
    let has_choice =
        (0..count).any(|stroke| strokes.is_closed(stroke) && strokes.count(stroke) > 1);
    let tried = |stroke: usize| {
        if strokes.is_closed(stroke) { strokes.passages(stroke, false).count() } else { 1 }
    };
    let choices = if has_choice { of_choices((0..count).map(tried).sum()) } else { 0 };
    let choosing = u64::from(has_choice) * CHOOSING * count as u64;
    Holdings { tables, rest: (0..count).map(of_stroke).sum::<u64>() + choices.max(choosing) }
}

/// The number of different places among the cities, if they are points or vectors.
pub(super) fn places(problem: &Problem) -> usize {
    let (cities, mut hashes) = (problem.cities(), Vec::new());
    let has_places = problem.metric().is_some() && problem.strokes().is_none();
    if !has_places || hashes.try_reserve_exact(cities).is_err() {
        return cities;
    }
    let hash = |place: &[f64]| {
        place.iter().fold(0, |hash, value| scramble(hash ^ (value + 0.0).to_bits()))
    };
    hashes.extend((0..cities).map(|city| match problem.coordinates(city) {
        Some(point) => hash(point),
        None => hash(&problem.vector(city).unwrap_or_default()),
    }));
    hashes.sort_unstable();
    hashes.chunk_by(u64::eq).count()
}
