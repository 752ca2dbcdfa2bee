//! A problem in the test's own terms, and a judge of tours that shares no code with the library.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashSet};

use replitour::{Error, Metric, Minimise, Problem, Timing};

/// Lateness, the finish if that is minimised, and length.
pub(super) type Rank = [f64; 3];

/// For each city, the cost of each edge from it.
pub(super) type Roads = Vec<BTreeMap<usize, f64>>;

pub(super) enum Places {
    Graph(Roads),
    Matrix(Roads),
    Vectors(Vec<Vec<f64>>, Metric),
    Strokes { lines: Vec<Vec<[f64; 2]>>, metric: Metric, keep_direction: bool },
}

#[derive(Default, Debug)]
pub(super) struct Rules {
    pub revisit: bool,
    pub groups: Option<Vec<Vec<usize>>>,
    pub open: bool,
    pub start: Option<usize>,
    pub end: Option<usize>,
    pub fixed: BTreeSet<[usize; 2]>,
    pub forbidden: BTreeSet<[usize; 2]>,
    pub before: BTreeSet<[usize; 2]>,
    pub timing: Option<Timing>,
}

pub(super) struct Statement {
    pub cities: usize,
    pub places: Places,
    /// Whether a fixed or forbidden edge holds both ways.
    pub is_symmetric: bool,
    pub rules: Rules,
}

impl Statement {
    pub(super) fn new(cities: usize, places: Places) -> Self {
        let is_symmetric = match &places {
            Places::Graph(roads) | Places::Matrix(roads) => (0..cities)
                .all(|a| roads[a].iter().all(|(&b, cost)| roads[b].get(&a) == Some(cost))),
            _ => true,
        };
        Self { cities, places, is_symmetric, rules: Rules::default() }
    }

    pub(super) fn problem(&self) -> Result<Problem, Error> {
        let (cities, rules) = (self.cities, &self.rules);
        let mut problem = match &self.places {
            Places::Graph(roads) => {
                let from = |a: usize| roads[a].iter().map(move |(&b, &cost)| (a, b, cost));
                Problem::from_edges(cities, (0..cities).flat_map(from), true)
            }
            Places::Matrix(_) => {
                let cell = |cell| self.edge(cell / cities, cell % cities);
                Problem::from_matrix(cities, (0..cities * cities).map(cell).collect())
            }
            Places::Vectors(rows, metric) => {
                Problem::from_vectors(rows[0].len(), rows.concat(), *metric)
            }
            Places::Strokes { lines, metric, keep_direction } => {
                Problem::from_strokes(lines.clone(), *metric, *keep_direction)
            }
        }?;
        problem.set_revisit(rules.revisit)?;
        rules.groups.clone().map(|groups| problem.set_groups(groups)).transpose()?;
        problem.set_open(rules.open);
        rules.start.map(|city| problem.set_start(city)).transpose()?;
        rules.end.map(|city| problem.set_end(city)).transpose()?;
        rules.fixed.iter().try_for_each(|&[a, b]| problem.fix(a, b))?;
        rules.forbidden.iter().try_for_each(|&[a, b]| problem.forbid(a, b))?;
        rules.before.iter().try_for_each(|&[a, b]| problem.add_precedence(a, b))?;
        rules.timing.clone().map(|timing| problem.set_timing(timing)).transpose()?;
        Ok(problem)
    }

    pub(super) fn is_loop(&self) -> bool {
        !self.rules.open && self.rules.end.is_none()
    }

    pub(super) fn is_scheduled(&self) -> bool {
        self.rules.timing.is_some() || !self.rules.before.is_empty()
    }

    /// For each stop of a tour, the cities that it can be.
    pub(super) fn stops(&self) -> Vec<Vec<usize>> {
        let Some(groups) = &self.rules.groups else {
            return (0..self.cities).map(|city| vec![city]).collect();
        };
        let mut lone = self.pinned();
        groups.iter().flatten().for_each(|city| _ = lone.remove(city));
        groups.iter().cloned().chain(lone.into_iter().map(|city| vec![city])).collect()
    }

    fn pinned(&self) -> BTreeSet<usize> {
        let Rules { fixed, before, start, end, .. } = &self.rules;
        fixed.iter().chain(before).flatten().chain(start).chain(end).copied().collect()
    }

    fn is_among(&self, edges: &BTreeSet<[usize; 2]>, a: usize, b: usize) -> bool {
        edges.contains(&[a, b]) || (self.is_symmetric && edges.contains(&[b, a]))
    }

    /// Infinite if the edge is missing or forbidden.
    pub(super) fn open_edge(&self, a: usize, b: usize) -> f64 {
        if self.is_among(&self.rules.forbidden, a, b) { f64::INFINITY } else { self.edge(a, b) }
    }

    fn edge(&self, a: usize, b: usize) -> f64 {
        match &self.places {
            Places::Graph(roads) | Places::Matrix(roads) => {
                roads[a].get(&b).copied().unwrap_or(f64::INFINITY)
            }
            Places::Vectors(rows, metric) => distance(&rows[a], &rows[b], *metric),
            Places::Strokes { .. } => unreachable!("their legs depend on the entries"),
        }
    }

    pub(super) fn leg(&self, a: usize, b: usize) -> f64 {
        match &self.places {
            Places::Graph(roads) | Places::Matrix(roads)
                if self.rules.revisit && !self.is_among(&self.rules.fixed, a, b) =>
            {
                self.shortest_path(roads, a, b)
            }
            _ => self.open_edge(a, b),
        }
    }

    fn shortest_path(&self, roads: &Roads, from: usize, to: usize) -> f64 {
        let (mut queue, mut seen) = (BinaryHeap::from([Reverse((0, from))]), HashSet::new());
        while let Some(Reverse((bits, city))) = queue.pop() {
            if city == to {
                return f64::from_bits(bits);
            } else if seen.insert(city) {
                let onward = |&next| (f64::from_bits(bits) + self.open_edge(city, next), next);
                let open = roads[city].keys().map(onward).filter(|way| way.0.is_finite());
                queue.extend(open.map(|(length, next)| Reverse((length.to_bits(), next))));
            }
        }
        f64::INFINITY
    }

    pub(super) fn pairs(&self, tour: &[usize]) -> Vec<[usize; 2]> {
        let count = tour.len() - usize::from(!self.is_loop() || tour.len() == 1);
        (0..count).map(|at| [tour[at], tour[(at + 1) % tour.len()]]).collect()
    }

    /// Names the first rule that this order breaks, but for its costs and times.
    pub(super) fn check_order(&self, tour: &[usize]) -> Result<(), &'static str> {
        let (rules, stops) = (&self.rules, self.stops());
        let places = BTreeMap::from_iter(tour.iter().zip(0..));
        let is_visited = |city: &&usize| places.contains_key(city);
        let first = rules.start.or(tour.iter().copied().min().filter(|_| self.is_loop()));
        let legs = BTreeSet::from_iter(self.pairs(tour));
        let checks = [
            ("its size", tour.len() == stops.len()),
            ("a stop", stops.iter().all(|stop| stop.iter().filter(is_visited).count() == 1)),
            ("a pinned city", self.pinned().iter().all(|city| is_visited(&city))),
            ("the start", first.is_none_or(|first| tour[0] == first)),
            ("the end", rules.end.is_none_or(|end| tour.last() == Some(&end))),
            ("a fixed edge", rules.fixed.iter().all(|&[a, b]| self.is_among(&legs, a, b))),
            ("a precedence", rules.before.iter().all(|[a, b]| places.get(a) < places.get(b))),
        ];
        checks.into_iter().find(|check| !check.1).map_or(Ok(()), |check| Err(check.0))
    }

    /// `None` if a leg cannot be travelled, or the tour is late and may not be.
    pub(super) fn rank(&self, tour: &[usize], legs: &[f64]) -> Option<Rank> {
        let length = Some(legs.iter().sum::<f64>()).filter(|length| length.is_finite())?;
        let Some(timing) = &self.rules.timing else { return Some([0.0, 0.0, length]) };
        let lateness = |time: f64, city: usize| {
            Some(time - timing.windows[city][1]).filter(|&late| late > 1e-12 * time).unwrap_or(0.0)
        };
        let mut time = timing.depart.unwrap_or(timing.windows[tour[0]][0].max(0.0));
        let mut late = 0.0;
        for (place, &city) in tour.iter().enumerate() {
            if place > 0 || !self.is_loop() {
                late += lateness(time, city);
            }
            time = time.max(timing.windows[city][0]) + timing.service[city];
            time += legs.get(place).unwrap_or(&0.0);
        }
        if self.is_loop() {
            late += lateness(time, tour[0]);
        }
        let finish = if timing.minimise == Minimise::Finish { time } else { 0.0 };
        (late == 0.0 || timing.allow_late).then_some([late, finish, length])
    }

    /// The vertices at which a stroke may be entered. Any other city has one way.
    pub(super) fn entries(&self, city: usize) -> Vec<usize> {
        let Places::Strokes { lines, keep_direction, .. } = &self.places else { return vec![0] };
        match &lines[city] {
            line if line.first() == line.last() => (0..(line.len() - 1).max(1)).collect(),
            _ if *keep_direction => vec![0],
            line => vec![0, line.len() - 1],
        }
    }

    /// The cost of each leg, with each stroke entered as given.
    pub(super) fn legs(&self, tour: &[usize], entries: &[usize]) -> Vec<f64> {
        let Places::Strokes { lines, metric, .. } = &self.places else {
            return self.pairs(tour).into_iter().map(|[a, b]| self.leg(a, b)).collect();
        };
        let leg = |at: usize| {
            let (next, line) = ((at + 1) % tour.len(), &lines[tour[at]]);
            let is_closed = line.first() == line.last();
            let exit = if is_closed { entries[at] } else { line.len() - 1 - entries[at] };
            distance(&line[exit], &lines[tour[next]][entries[next]], *metric)
        };
        (0..tour.len() - usize::from(!self.is_loop())).map(leg).collect()
    }

    /// The rank of every valid tour, unless there are too many to try.
    pub(super) fn all_ranks(&self) -> Option<Vec<Rank>> {
        let ways = |&city: &usize| self.entries(city).into_iter().map(move |entry| (city, entry));
        let stops = self.stops();
        let mut left =
            Vec::from_iter(stops.iter().map(|stop| Vec::from_iter(stop.iter().flat_map(ways))));
        let count: f64 = left.iter().zip(1..).map(|(ways, at)| (ways.len() * at) as f64).product();
        let mut ranks = Vec::new();
        (count <= 6000.0).then(|| self.extend(&mut Vec::new(), &mut left, &mut ranks))?;
        Some(ranks)
    }

    fn extend(
        &self,
        visits: &mut Vec<(usize, usize)>,
        left: &mut Vec<Vec<(usize, usize)>>,
        ranks: &mut Vec<Rank>,
    ) {
        if left.is_empty() {
            let (tour, entries): (Vec<_>, Vec<_>) = visits.iter().copied().unzip();
            if self.check_order(&tour).is_ok() {
                ranks.extend(self.rank(&tour, &self.legs(&tour, &entries)));
            }
        }
        for index in 0..left.len() {
            let stop = left.remove(index);
            for &way in &stop {
                visits.push(way);
                self.extend(visits, left, ranks);
                visits.pop();
            }
            left.insert(index, stop);
        }
    }
}

fn distance(a: &[f64], b: &[f64], metric: Metric) -> f64 {
    let gaps = a.iter().zip(b).map(|(x, y)| (x - y).abs());
    let centred = |vector: &[f64]| {
        let mean = vector.iter().sum::<f64>() / vector.len() as f64;
        Vec::from_iter(vector.iter().map(|value| value - mean))
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    match metric {
        Metric::Euclidean => gaps.map(|gap| gap * gap).sum::<f64>().sqrt(),
        Metric::Manhattan => gaps.sum(),
        Metric::Chebyshev => gaps.fold(0.0, f64::max),
        Metric::Hamming => gaps.filter(|&gap| gap > 0.0).count() as f64,
        Metric::Cosine => (1.0 - dot(a, b) / (dot(a, a) * dot(b, b)).sqrt()).max(0.0),
        Metric::Correlation => distance(&centred(a), &centred(b), Metric::Cosine),
        Metric::GreatCircle => {
            let unit = |place: &[f64]| {
                let [(up, out), (y, x)] = [place[0], place[1]].map(|at| at.to_radians().sin_cos());
                [out * x, out * y, up]
            };
            let chord = distance(&unit(a), &unit(b), Metric::Euclidean);
            2.0 * 6_371_008.8 * (chord / 2.0).asin()
        }
        _ => unreachable!("it is not drawn"),
    }
}
