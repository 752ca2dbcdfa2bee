//! A TSPLIB problem: its keywords are gathered in any order, then checked against each other.

use replitour::{Metric, Problem};

use super::edges::Edges;
use super::ignored::Ignored;
use super::orders::{self, Orders};
use super::scanner::{Entry, Scanner};
use super::sections::{self, FixedEdge, Nodes};
use super::sets::Sets;
use super::weights::WeightFormat;
use crate::document::{Document, Position, geo_degrees};
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::{Decimal, node_number};
use crate::options::ReadOptions;

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<Document> {
    let mut scanner = Scanner::new(text, options.decimal.unwrap_or(Decimal::Point));
    let mut file = File::default();
    while let Some(entry) = scanner.entry()? {
        if entry.is_section() {
            file.read_section(&mut scanner, &entry)
        } else {
            file.read_keyword(&scanner, entry)
        }?;
    }
    file.ignored.rest(scanner.clone());
    file.into_document(&scanner, options)
}

#[derive(Default)]
struct File<'a> {
    name: Option<&'a str>,
    /// The TYPE.
    kind: Option<Entry<'a>>,
    dimension: Option<(usize, Entry<'a>)>,
    weight_type: Option<Entry<'a>>,
    layout: Option<WeightFormat>,
    nodes: Option<Nodes>,
    display: Option<Nodes>,
    weights: Option<Vec<f64>>,
    fixed_edges: Vec<FixedEdge<'a>>,
    edges: Edges<'a>,
    sets: Sets<'a>,
    orders: Orders<'a>,
    ignored: Ignored,
}

/// The metric and the number of axes that an EDGE_WEIGHT_TYPE stands for.
fn metric_named(name: &str) -> Option<(Metric, usize)> {
    let metric = match name {
        "EUC_2D" | "EUC_3D" => Metric::RoundedEuclidean,
        "MAN_2D" | "MAN_3D" => Metric::RoundedManhattan,
        "MAX_2D" | "MAX_3D" => Metric::RoundedChebyshev,
        "CEIL_2D" => Metric::CeilEuclidean,
        "FLOOR_2D" | "FLOOR_3D" => Metric::FloorEuclidean,
        "EXACT_2D" => Metric::Euclidean,
        "ATT" => Metric::Att,
        "GEO" => Metric::Geo,
        "GEOM" => Metric::Geom,
        _ => return None,
    };
    Some((metric, if name.ends_with("3D") { 3 } else { 2 }))
}

impl<'a> File<'a> {
    fn read_keyword(&mut self, scanner: &Scanner, entry: Entry<'a>) -> Result<()> {
        let (keyword, word) = (entry.keyword.as_str(), entry.word());
        let refuse =
            |why: &str| scanner.error_in(&entry, format!("{keyword} {} {why}", quote(entry.value)));
        match (keyword, word.as_str()) {
            ("NAME", _) => self.name = Some(entry.value).filter(|name| !name.is_empty()),
            ("TYPE", "TSP" | "STSP" | "ATSP" | "HCP" | "GTSP" | "AGTSP") => self.kind = Some(entry),
            ("TYPE", kind) if orders::TYPES.contains(&kind) => self.kind = Some(entry),
            ("TYPE", "TOUR") => return Err(refuse("is a tour, not a problem")),
            ("TYPE", _) => {
                return Err(refuse(
                    "is not supported; only TSP, ATSP, HCP, GTSP, AGTSP, SOP, TSPTW and PDTSP are, \
                     with no fleets or capacities",
                ));
            }
            ("DIMENSION", _) => {
                let cities = node_number(&word).filter(|&cities| cities > 0);
                let cities = cities.ok_or_else(|| refuse("is not a number of cities"))?;
                if cities > limits::MAX_POINTS as u64 {
                    return Err(refuse(&format!(
                        "is above the limit of {} cities",
                        limits::MAX_POINTS
                    )));
                }
                if self.dimension.as_ref().is_some_and(|&(earlier, _)| earlier as u64 != cities) {
                    return Err(refuse("contradicts an earlier one"));
                }
                self.dimension = Some((cities as usize, entry));
            }
            ("EDGE_WEIGHT_TYPE", _)
                if self.weight_type.as_ref().is_some_and(|earlier| earlier.word() != word) =>
            {
                return Err(refuse("contradicts an earlier one"));
            }
            ("EDGE_WEIGHT_TYPE", _) if word == "EXPLICIT" || metric_named(&word).is_some() => {
                self.weight_type = Some(entry)
            }
            ("EDGE_WEIGHT_FORMAT", "FUNCTION" | "") => {}
            ("EDGE_WEIGHT_FORMAT", _) if WeightFormat::named(&word).is_some() => {
                self.layout = WeightFormat::named(&word)
            }
            ("EDGE_WEIGHT_TYPE" | "EDGE_WEIGHT_FORMAT", _) => {
                return Err(refuse("is not supported"));
            }
            ("EDGE_DATA_FORMAT", _) => self.edges.format = Some(entry),
            ("GTSP_SETS", _) => self.sets.count = Some(entry),
            ("SALESMEN" | "VEHICLES" | "SCALE", "1") => {}
            ("SCALE", _) => return Err(refuse("is not supported; scale the coordinates instead")),
            ("SALESMEN" | "VEHICLES", _) => {
                return Err(refuse("is not supported; there is one tour"));
            }
            _ => {
                self.ignored.keyword(keyword);
                self.orders.note(entry);
            }
        }
        Ok(())
    }

    fn read_section(&mut self, scanner: &mut Scanner<'a>, entry: &Entry) -> Result<()> {
        let repeated = match entry.keyword.as_str() {
            "NODE_COORD_SECTION" => self.nodes.replace(sections::nodes(scanner, entry)?).is_some(),
            "DISPLAY_DATA_SECTION" => {
                self.display.replace(sections::nodes(scanner, entry)?).is_some()
            }
            "EDGE_WEIGHT_SECTION" => {
                let weights = self.read_weights(scanner, entry)?;
                self.weights.replace(weights).is_some()
            }
            "FIXED_EDGES_SECTION" => {
                self.fixed_edges.extend(sections::fixed_edges(scanner)?);
                false
            }
            "EDGE_DATA_SECTION" => self.edges.section.replace(scanner.put_off()).is_some(),
            "GTSP_SET_SECTION" => self.sets.section.replace(scanner.put_off()).is_some(),
            "DEPOT_SECTION" => {
                self.orders.depots = Some(scanner.clone());
                self.ignored.depots(scanner);
                false
            }
            "TOUR_SECTION" => {
                scanner.put_off();
                false
            }
            other => {
                let cause = || format!("{} is not supported", quote(other));
                let section =
                    self.orders.section(other).ok_or_else(|| scanner.error_in(entry, cause()))?;
                section.replace(scanner.put_off()).is_some()
            }
        };
        if repeated {
            Err(scanner.error_in(entry, format!("there is a second {}", entry.keyword)))
        } else {
            Ok(())
        }
    }

    fn read_weights(&self, scanner: &mut Scanner, entry: &Entry) -> Result<Vec<f64>> {
        let missing = |keyword| {
            scanner.error_in(entry, format!("{keyword} must come before EDGE_WEIGHT_SECTION"))
        };
        let (cities, dimension) = self.dimension.as_ref().ok_or_else(|| missing("DIMENSION"))?;
        limits::check_matrix(*cities)
            .map_err(|error| scanner.error_in(dimension, format!("DIMENSION {cities}: {error}")))?;
        // An SOP's precedences can take several times the memory of its weights.
        if self.kind() == "SOP" {
            limits::check_schedule(*cities)
                .map_err(|error| scanner.error_in(dimension, error.to_string()))?;
        }
        let layout =
            self.layout.ok_or_else(|| missing("an EDGE_WEIGHT_FORMAT such as FULL_MATRIX"))?;
        // An SOP's weights may begin with the dimension once more.
        let mut rest = scanner.clone();
        if self.kind() == "SOP" && rest.word().and_then(node_number) == Some(*cities as u64) {
            let weights = sections::weights(&mut rest, layout, *cities);
            let weights = weights.inspect(|_| *scanner = rest);
            return weights
                .or_else(|error| sections::weights(scanner, layout, *cities).or(Err(error)));
        }
        sections::weights(scanner, layout, *cities)
    }

    fn kind(&self) -> String {
        self.kind.as_ref().map_or(String::new(), Entry::word)
    }

    fn into_document(mut self, scanner: &Scanner, options: &ReadOptions) -> Result<Document> {
        self.check_dimension(scanner)?;
        let kind = self.kind();
        self.orders.check(&kind)?;
        let is_ordered = orders::TYPES.contains(&kind.as_str());
        let says_symmetric =
            self.kind.as_ref().filter(|_| !is_ordered).map(|_| !kind.starts_with('A'));
        let is_directed = options.directed.unwrap_or(says_symmetric == Some(false));
        let is_explicit = self
            .weight_type
            .as_ref()
            .map_or(self.weights.is_some(), |entry| entry.word() == "EXPLICIT");
        if kind == "SOP" {
            let weights = self.weights.as_mut().filter(|_| self.layout == Some(WeightFormat::Full));
            let cause = "an SOP needs an EDGE_WEIGHT_SECTION that is a FULL_MATRIX";
            self.orders.take_precedences(weights.ok_or_else(|| scanner.error(cause))?);
        }
        let mut document = if kind == "HCP" {
            self.take_graph(scanner, is_directed)
        } else if is_explicit {
            self.take_matrix(scanner)
        } else {
            self.take_points(scanner, options.metric)
        }?;
        self.edges.restrict(&mut document, is_directed)?;
        if kind.ends_with("GTSP") && self.sets.section.is_none() {
            return Err(scanner.error("there is no GTSP_SET_SECTION"));
        }
        let unset = self.sets.add_to(&mut document, &mut self.ignored)?;
        if is_ordered {
            self.orders.add_to(&mut document, &kind, scanner)?;
            self.ignored.heed_order();
        }
        let is_on_earth = matches!(document.position(0), Some(Position::Globe { .. }));
        if let Some(nodes) = self.display.or(self.nodes).filter(|_| !is_on_earth) {
            document.display = Some(positions(&nodes, &document).ok_or_else(|| {
                Error::file("the display coordinates do not belong to the problem's nodes")
            })?);
        }
        for (numbers, place) in self.fixed_edges {
            let [from, to] = numbers.map(|number| {
                document
                    .numbering
                    .city(number)
                    .ok_or_else(|| place.error(format!("there is no node {number} to fix")))
            });
            let fixed = document.problem_mut().fix(from?, to?);
            fixed.map_err(|error| place.error(error.describe(|city| document.describe(city))))?;
        }
        let problem = document.problem();
        let doubt = match (says_symmetric, problem.is_symmetric()) {
            (Some(true), false) if !is_directed => {
                let kind = kind.trim_start_matches('S');
                Some(format!(
                    "TYPE is {kind}, but the matrix is asymmetric; it was read as A{kind}"
                ))
            }
            (Some(false), true) if problem.fixed_edges().len() > 0 => Some(format!(
                "TYPE is {kind}, but the costs are symmetric, so fixed edges may run either way"
            )),
            _ => None,
        };
        document.name = self.name.map(str::to_owned);
        document.warnings = self.ignored.warnings(&document);
        document.warnings.extend(doubt.into_iter().chain(unset));
        Ok(document)
    }

    fn check_dimension(&self, scanner: &Scanner) -> Result<()> {
        let Some((cities, entry)) = &self.dimension else { return Ok(()) };
        for (nodes, section) in
            [(&self.nodes, "NODE_COORD_SECTION"), (&self.display, "DISPLAY_DATA_SECTION")]
        {
            if let Some(found) = nodes.as_ref().map(Nodes::len).filter(|found| found != cities) {
                return Err(scanner.error_in(
                    entry,
                    format!("DIMENSION is {cities}, but {section} lists {found} nodes"),
                ));
            }
        }
        Ok(())
    }

    fn take_graph(&mut self, scanner: &Scanner, is_directed: bool) -> Result<Document> {
        let (cities, entry) =
            self.dimension.as_ref().ok_or_else(|| scanner.error("there is no DIMENSION"))?;
        if self.weights.is_some() {
            let cause = "an HCP has no EDGE_WEIGHT_SECTION; for costs, make TYPE TSP";
            return Err(scanner.error(cause));
        }
        let graph = self.edges.take_graph(*cities, entry, is_directed)?;
        graph.ok_or_else(|| scanner.error("there is no EDGE_DATA_SECTION"))
    }

    fn take_matrix(&mut self, scanner: &Scanner) -> Result<Document> {
        let weights =
            self.weights.take().ok_or_else(|| scanner.error("there is no EDGE_WEIGHT_SECTION"))?;
        Ok(Problem::from_matrix(weights.len().isqrt(), weights)?.into())
    }

    fn take_points(&mut self, scanner: &Scanner, chosen: Option<Metric>) -> Result<Document> {
        if let (Some(entry), Some(_)) = (&self.weight_type, &self.weights) {
            return Err(scanner.error_in(
                entry,
                "with an EDGE_WEIGHT_SECTION, EDGE_WEIGHT_TYPE must be EXPLICIT",
            ));
        }
        let mut nodes =
            self.nodes.take().ok_or_else(|| scanner.error("there is no NODE_COORD_SECTION"))?;
        let stated =
            self.weight_type.as_ref().and_then(|entry| Some((entry, metric_named(&entry.word())?)));
        if let Some((entry, (_, axes))) = stated.filter(|(_, (_, axes))| *axes != nodes.axes) {
            let cause = format!(
                "{} needs {axes} coordinates a node, but the nodes have {}",
                entry.word(),
                nodes.axes
            );
            return Err(scanner.error_in(entry, cause));
        }
        let stated = stated.map(|(_, (metric, _))| metric);
        let metric = chosen.or(stated).ok_or_else(|| {
            Error::file("there is no EDGE_WEIGHT_TYPE; add one, or pass --metric")
        })?;
        if (stated, metric) == (Some(Metric::Geo), Metric::GreatCircle) {
            nodes.coordinates.iter_mut().for_each(|value| *value = geo_degrees(*value));
        }
        let problem = match nodes.axes {
            2 => Problem::from_points(nodes.coordinates.as_chunks().0.to_vec(), metric),
            _ => Problem::from_points_3d(nodes.coordinates.as_chunks().0.to_vec(), metric),
        };
        let name = |city| format!("node {}", nodes.numbering.number(city));
        let mut document =
            Document::from(problem.map_err(|error| Error::file(error.describe(name)))?);
        document.numbering = nodes.numbering;
        Ok(document)
    }
}

/// Matches display coordinates to cities by node number, or by order if they count from 0.
fn positions(nodes: &Nodes, document: &Document) -> Option<Vec<Position>> {
    let shift =
        u64::from(nodes.numbering.city(0).is_some() && document.numbering.city(0).is_none());
    (0..document.problem().cities())
        .map(|city| {
            let first = nodes.numbering.city(document.number(city) - shift)? * nodes.axes;
            Some(Position::Plane { x: nodes.coordinates[first], y: nodes.coordinates[first + 1] })
        })
        .collect()
}
