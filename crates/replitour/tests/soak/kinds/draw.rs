//! Draws a problem of any kind from a seed: first a hidden tour, and then rules that it keeps.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use replitour::{Effort, Method, Metric, Minimise, Settings, Timing};

use super::statement::{Places, Roads, Statement};
use crate::dice::Dice;

pub(super) struct Case {
    pub name: String,
    pub statement: Statement,
    pub settings: Settings,
    /// A valid tour, unless the rules were drawn without regard to one.
    pub hidden: Option<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Graph,
    Matrix,
    Points,
    Vectors,
    Strokes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Visits {
    All,
    Stops,
    Groups,
}

impl Case {
    /// With `large`, one case in forty has a size at which the method for its kind changes.
    pub(super) fn new(seed: u64, large: bool) -> Self {
        use {Kind::*, Visits::*};
        let dice = &mut Dice::new(seed);
        let kind = dice.pick(&[Graph, Graph, Graph, Matrix, Points, Vectors, Vectors, Strokes]);
        let visits = match kind {
            Strokes => All,
            _ => dice.pick(&[All, All, Stops, Groups]),
        };
        let revisit = matches!(kind, Graph | Matrix) && dice.one_in(2);
        let is_new = revisit || visits != All || !matches!(kind, Matrix | Points);
        let is_scheduled =
            !is_new || kind != Strokes && dice.one_in(if visits == Groups { 20 } else { 3 });
        let thresholds: &[usize] = match kind {
            Matrix => &[100, 300],
            _ if is_scheduled => &[100, 300, 1000, 4000],
            Graph if revisit => &[1000, 4000],
            Graph => &[1000],
            Strokes => &[1000, 1500, 20_000],
            _ if visits == Groups => &[1000, 3000, 20_000],
            _ => &[1000, 3000, 7000, 10_000],
        };
        let stops = match dice.below(40) {
            0 if large => dice.pick(thresholds) + dice.below(2),
            0..16 => 1 + dice.below(7),
            16..26 => {
                dice.pick(&[12, 12, 13, 24, 50, if large { 100 } else { 14 }]) + dice.below(2)
            }
            _ => dice.size(6, if large { 200 } else { 40 }),
        };
        let cities = if visits == All { stops } else { stops + dice.below(2 * stops.min(300) + 1) };
        let order = dice.order(cities);
        let mut hidden = order[..stops].to_vec();

        let (detail, places) = match kind {
            Graph | Matrix => dice.roads(&order, stops, kind, !revisit && !is_scheduled),
            Points => dice.vectors(cities, 2),
            Vectors => {
                let dimensions = dice.pick(&[1, 3, 4, 9, 33, 257]);
                dice.vectors(cities, dimensions)
            }
            Strokes => dice.strokes(cities),
        };
        let mut statement = Statement::new(cities, places);
        statement.rules.revisit = revisit;
        dice.ends(&mut statement, &mut hidden);
        let is_reckless = stops <= 6 && dice.one_in(3);
        let mut model = || if is_reckless { dice.shuffled(&hidden) } else { hidden.clone() };
        let [for_edges, for_times] = [model(), model()];
        if kind != Strokes {
            dice.edges(&mut statement, &for_edges);
        }
        if visits != All {
            dice.groups(
                &mut statement,
                &hidden,
                if visits == Groups { &order[stops..] } else { &[] },
            );
        }
        if is_scheduled {
            dice.schedule(&mut statement, &for_times);
        }
        let hidden = (!is_reckless).then_some(hidden);
        let mut settings = dice.options(stops);
        settings.initial.extend(hidden.clone().filter(|_| dice.one_in(5)));
        let name = format!(
            "{kind:?} ({detail}), {stops} of {cities}, {visits:?}, revisit: {revisit}, scheduled: \
             {is_scheduled}"
        );
        Self { name, statement, settings, hidden }
    }
}

impl Dice {
    fn shuffled(&mut self, tour: &[usize]) -> Vec<usize> {
        self.order(tour.len()).into_iter().map(|place| tour[place]).collect()
    }

    /// There are edges round all of `order`, and round its first so many `stops`.
    fn roads(
        &mut self,
        order: &[usize],
        stops: usize,
        kind: Kind,
        may_be_negative: bool,
    ) -> (String, Places) {
        let (cities, is_directed) = (order.len(), self.one_in(2));
        let shape = self.pick(&["band", "band", "random", "hub", "bare"]);
        let costs = self.pick(&["equal", "ties", "whole", "real", "wide"]);
        let mut pairs = vec![[stops - 1, 0]];
        for place in 0..cities {
            pairs.push([place, (place + 1) % cities]);
            let count = if kind == Kind::Matrix { 2 * cities } else { 3 };
            for _ in 0..if shape == "bare" { 0 } else { count } {
                let other = match shape {
                    "hub" if self.one_in(2) => 0,
                    "band" => (place + 1 + self.below(2 * count)) % cities,
                    _ => self.below(cities),
                };
                pairs.push(if self.one_in(2) { [place, other] } else { [other, place] });
            }
        }
        let shift = if may_be_negative && self.one_in(4) { 30.0 } else { 0.0 };
        let has_giants = may_be_negative && cities <= 30 && self.one_in(6);
        let mut roads: Roads = vec![BTreeMap::new(); cities];
        for [a, b] in pairs.into_iter().map(|pair| pair.map(|place| order[place])) {
            let cost = match costs {
                _ if has_giants && self.one_in(2 * cities) => -1e300,
                "equal" => 7.0,
                "ties" => self.below(3) as f64,
                "whole" => self.below(1000) as f64,
                "real" => 100.0 * self.real(),
                _ => 10f64.powf(9.0 * self.real() - 3.0),
            };
            if a != b {
                roads[a].insert(b, cost - shift);
                roads[b].extend((!is_directed).then_some((a, cost - shift)));
            }
        }
        let places = if kind == Kind::Graph { Places::Graph(roads) } else { Places::Matrix(roads) };
        (format!("{shape}, {costs}, giants: {has_giants}, directed: {is_directed}"), places)
    }

    fn vectors(&mut self, cities: usize, dimensions: usize) -> (String, Places) {
        use Metric::*;
        let metrics = [Euclidean, Manhattan, Chebyshev, Hamming, Cosine, Correlation];
        let metric = self.pick(&metrics[..if dimensions > 2 { 6 } else { 3 }]);
        let (levels, scale) = (self.pick(&[2, 10, 1 << 30]), self.pick(&[1e-3, 1.0, 1e6]));
        let mut vector = |_| {
            let mut values = Vec::from_iter((0..dimensions).map(|_| self.below(levels) as f64));
            // An angle needs values that vary.
            if dimensions > 2 && values.iter().all(|&value| value == values[0]) {
                values[0] += 1.0;
            }
            Vec::from_iter(values.into_iter().map(|value| value / levels as f64 * scale))
        };
        let mut rows = Vec::from_iter((0..cities).map(&mut vector));
        for _ in 0..self.pick(&[0, 0, cities]) {
            rows[self.below(cities)] = rows[self.below(cities)].clone();
        }
        (format!("{dimensions} of {levels} levels, {metric:?}"), Places::Vectors(rows, metric))
    }

    fn strokes(&mut self, cities: usize) -> (String, Places) {
        use Metric::*;
        let metric = self.pick(&[Euclidean, Euclidean, Manhattan, Chebyshev, GreatCircle]);
        let (keep_direction, closed_of_two) = (self.one_in(3), self.below(3));
        let (most, reach) = (self.pick(&[2, 4, 4, 40]), self.pick(&[1.0, 30.0]));
        let grid = self.pick(&[1e-9, 1e-9, 5.0]);
        let mut line = |_| {
            let (corner, vertices) = ([(); 2].map(|()| 50.0 * self.real()), 1 + self.below(most));
            let vertex = |_| corner.map(|x| ((x + reach * self.real()) / grid).round() * grid);
            let mut line = Vec::from_iter((0..vertices).map(vertex));
            line.extend((self.below(2) < closed_of_two).then_some(line[0]));
            line
        };
        let lines = (0..cities).map(&mut line).collect();
        let detail = format!("{closed_of_two} in 2 closed, keep: {keep_direction}, {metric:?}");
        (detail, Places::Strokes { lines, metric, keep_direction })
    }

    /// A loop with no start begins at its lowest city.
    fn ends(&mut self, statement: &mut Statement, hidden: &mut [usize]) {
        statement.rules.open = self.one_in(4);
        statement.rules.start = self.one_in(3).then_some(hidden[0]);
        statement.rules.end =
            (self.one_in(5) && hidden.len() > 1).then(|| hidden[hidden.len() - 1]);
        if statement.is_loop() && statement.rules.start.is_none() {
            hidden.rotate_left((0..hidden.len()).min_by_key(|&place| hidden[place]).unwrap());
        }
    }

    fn edges(&mut self, statement: &mut Statement, tour: &[usize]) {
        let (legs, cities) = (statement.pairs(tour), statement.cities);
        for _ in 0..self.pick(&[0, 0, 0, 1, legs.len() / 5, 2 * legs.len()]).min(legs.len() * 2) {
            statement.rules.fixed.insert(self.pick(&legs));
        }
        let used = BTreeSet::from_iter(legs.iter().flat_map(|&[a, b]| [[a, b], [b, a]]));
        for _ in 0..self.pick(&[0, 0, 0, 1, cities / 5, 2 * cities]) {
            let (a, mut b) = (self.below(cities), self.below(cities));
            if let Places::Graph(roads) = &statement.places {
                b = roads[a].keys().nth(self.below(4)).copied().unwrap_or(b);
            }
            statement.rules.forbidden.extend((a != b && !used.contains(&[a, b])).then_some([a, b]));
        }
    }

    /// Most of the `others` join the group of a stop. The start is a stop even if it is in none.
    fn groups(&mut self, statement: &mut Statement, hidden: &[usize], others: &[usize]) {
        let mut groups = Vec::from_iter(hidden.iter().map(|&city| vec![city]));
        if statement.rules.start.is_some() && hidden.len() > 1 && self.one_in(2) {
            groups.remove(0);
        }
        for &city in others {
            let group = self.below(groups.len());
            let place = self.below(groups[group].len() + 1);
            if !self.one_in(5) {
                groups[group].insert(place, city);
            }
        }
        statement.rules.groups = Some(groups);
    }

    fn schedule(&mut self, statement: &mut Statement, tour: &[usize]) {
        let stops = tour.len();
        for _ in 0..self.pick(&[0, 0, 1, stops / 2, 3 * stops]) {
            let [a, b] = [(); 2].map(|()| self.below(stops));
            statement.rules.before.extend((a != b).then_some([tour[a.min(b)], tour[a.max(b)]]));
        }
        if statement.is_scheduled() && self.one_in(2) {
            return;
        }
        let direct =
            |[a, b]: [usize; 2]| Some(statement.open_edge(a, b)).filter(|leg| leg.is_finite());
        let legs =
            Vec::from_iter(statement.pairs(tour).into_iter().map(|leg| direct(leg).unwrap_or(1.0)));
        let typical = legs.iter().sum::<f64>() / stops as f64 + 1e-3;
        let (width, stay) = (self.pick(&[0.01, 1.0, 5.0, 50.0]), self.pick(&[0.0, 1.0]));
        let mut timing = Timing::default();
        timing.windows = vec![[f64::NEG_INFINITY, f64::INFINITY]; statement.cities];
        timing.service = (0..statement.cities).map(|_| stay * typical * self.real()).collect();
        timing.depart = self.one_in(3).then_some(typical);
        timing.minimise = self.pick(&[Minimise::Travel, Minimise::Travel, Minimise::Finish]);
        timing.allow_late = self.one_in(3);
        let haste = if timing.allow_late { self.pick(&[1.0, 0.5]) } else { 1.0 };
        let mut time = typical;
        for (place, &city) in tour.iter().enumerate() {
            let [early, late] = [(); 2].map(|()| width * typical * (0.01 + self.real()));
            if !self.one_in(5) {
                timing.windows[city] = [(time - early).max(0.0), time + late];
            }
            time += haste * (timing.service[city] + legs.get(place).unwrap_or(&0.0));
        }
        if statement.is_loop() {
            timing.windows[tour[0]][1] += time;
        }
        statement.rules.timing = Some(timing);
    }

    fn options(&mut self, stops: usize) -> Settings {
        use Method::*;
        let mut settings = Settings::default();
        settings.seed = self.word() >> 1;
        settings.threads = Some(1 + self.below(3));
        settings.method = if self.one_in(12) { self.pick(&[Kopt, Gdc, Rib]) } else { Auto };
        settings.paper.rounds = Some(2);
        settings.replicas = self.pick(&[None, None, None, None, Some(1), Some(2), Some(7)]);
        settings.bound = self.one_in(8);
        settings.prove = self.one_in(if stops <= 25 { 4 } else { 15 });
        let is_normal = stops <= 25 && self.one_in(2);
        settings.effort = Some(if is_normal { Effort::Normal } else { Effort::Quick });
        if stops > 250 || (settings.prove && stops > 25) {
            settings.time_limit = Some(Duration::from_micros(500 * stops.min(6000) as u64));
        }
        settings
    }
}
