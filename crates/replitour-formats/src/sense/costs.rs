//! Costs that a search would leap at, and that probably stand for something else.

use replitour::Problem;

use super::{FirstRow, first_row, is_like_a_map, some_of};
use crate::document::Document;
use crate::options::ReadOptions;
use crate::sample::{median, spread};

pub(super) fn doubts(document: &Document, options: &ReadOptions) -> Vec<String> {
    let problem = document.problem();
    let mut doubts = Vec::new();
    if options.header.is_none()
        && !document.is_graph
        && document.label(0).is_none()
        && first_row(problem.cities(), |from, to| Some(problem.cost(from, to))) == FirstRow::Names
    {
        doubts.push(
            "the first row and column look like the cities' numbers, but were read as costs".into(),
        );
    }
    if problem.cities() > 1 && problem.least_cost() <= 0.0 {
        let census = Census::of(problem);
        doubts.extend(negatives(document, &census));
        // Whoever names the costs that mean no edge has thought about 0. Between the jobs of an
        // SOP or a TSPTW, it is usual.
        let may_mean_no_road = options.missing.is_empty() && !problem.is_scheduled();
        doubts.extend(zeros(document, &census, may_mean_no_road));
    }
    doubts
}

/// Some cells of a matrix: how many, and the first in each of the first rows that have one.
#[derive(Default)]
struct Cells {
    count: usize,
    examples: Vec<[usize; 2]>,
}

impl Cells {
    fn add(&mut self, cell: [usize; 2]) {
        const MOST: usize = 500;
        const MOST_OF_A_ROW: usize = 4;
        self.count += 1;
        let mut latest = self.examples.iter().rev().take(MOST_OF_A_ROW);
        let is_row_full = latest.len() == MOST_OF_A_ROW && latest.all(|other| other[0] == cell[0]);
        if self.examples.len() < MOST && !is_row_full {
            self.examples.push(cell);
        }
    }
}

fn legs(document: &Document, count: usize, cells: &[[usize; 2]]) -> String {
    let leg = |&[from, to]: &[usize; 2]| {
        format!("{} to {}", document.describe(from), document.describe(to))
    };
    some_of(count, cells.iter().map(leg))
}

/// What one pass over the cells off the diagonal finds.
#[derive(Default)]
struct Census {
    negatives: Cells,
    /// Whether all negative costs are the same.
    is_one_negative: bool,
    zeros: Cells,
    zeros_above_diagonal: usize,
    positives: usize,
}

impl Census {
    fn of(problem: &Problem) -> Census {
        let mut census = Census { is_one_negative: true, ..Census::default() };
        let (cities, least) = (problem.cities(), problem.least_cost());
        if let Some(edges) = problem.edges() {
            for (from, to, cost) in edges {
                census.positives += usize::from(cost > 0.0);
                census.note([from, to], cost, least);
            }
            return census;
        }
        let mut row = vec![0.0; cities];
        for from in 0..cities {
            problem.copy_costs_from(from, &mut row);
            census.positives +=
                row.iter().filter(|&&cost| cost > 0.0 && cost < f64::INFINITY).count();
            // Most rows have only the 0 of the diagonal, and counting is much quicker than finding.
            if row.iter().filter(|&&cost| cost <= 0.0).count() == 1 {
                continue;
            }
            for (to, &cost) in row.iter().enumerate().filter(|&(to, _)| to != from) {
                census.note([from, to], cost, least);
            }
        }
        census
    }

    /// Counts a cost if it is 0 or less.
    fn note(&mut self, cell: [usize; 2], cost: f64, least: f64) {
        if cost == 0.0 {
            self.zeros.add(cell);
            self.zeros_above_diagonal += usize::from(cell[0] < cell[1]);
        } else if cost < 0.0 {
            self.negatives.add(cell);
            self.is_one_negative &= cost == least;
        }
    }
}

fn negatives(document: &Document, census: &Census) -> Option<String> {
    let Cells { count, examples } = &census.negatives;
    let (least, legs) = (document.problem().least_cost(), legs(document, *count, examples));
    if *count == 0 {
        None
    } else if census.is_one_negative && census.positives > 1 && least.fract() == 0.0 {
        Some(format!(
            "the only negative cost is {least}, which was taken as it stands: from {legs}; if it \
             means no road, pass --missing {least}"
        ))
    } else {
        document.is_by_road.then(|| {
            format!(
                "some costs are negative, which no road's is: from {legs}; ask the service again, \
                 or to leave such a leg out pass --missing {least}"
            )
        })
    }
}

fn zeros(document: &Document, census: &Census, may_mean_no_road: bool) -> Option<String> {
    let (problem, Cells { count, examples }) = (document.problem(), &census.zeros);
    let cities = problem.cities();
    if *count > 0 && census.positives + census.negatives.count == 0 {
        let cause = if document.is_by_road {
            "; were latitude and longitude swapped in the request?"
        } else {
            ""
        };
        return Some(format!("every cost is zero, so all tours are equal{cause}"));
    }
    if cities < 3 || !may_mean_no_road || (census.negatives.count > 0 && !census.is_one_negative) {
        return None;
    }
    let triangle = cities.saturating_mul(cities - 1) / 2;
    if [census.zeros_above_diagonal, count - census.zeros_above_diagonal].contains(&triangle) {
        let doubt = "one triangle of the matrix is all zeros, which are free edges; to use the other \
                     both ways, pass --missing 0";
        return Some(doubt.into());
    }
    let scale = Scale::of(problem)?;
    let odd: Vec<[usize; 2]> =
        examples.iter().copied().filter(|&cell| scale.is_odd_zero(cell)).collect();
    let positive =
        |from, to| Some(problem.cost(from, to)).filter(|cost| cost.is_finite() && *cost > 0.0);
    // Among the costs of changing a machine over, which are nothing like distances, 0 is usual.
    let are_many = *count as f64 > scale.low_share * census.positives as f64;
    let stand_out = if is_two_way(cities, positive) {
        are_many || is_like_a_map(cities, positive)
    } else {
        are_many && (3 * count > census.positives || scale.low_share == 0.0)
    };
    (!odd.is_empty() && stand_out).then(|| {
        let legs =
            legs(document, if odd.len() == examples.len() { *count } else { odd.len() }, &odd);
        format!(
            "a cost of 0 between different places was taken for a free edge: from {legs}; if it \
             means no road, pass --missing 0"
        )
    })
}

/// Whether most pairs cost about the same both ways.
fn is_two_way(cities: usize, cost: impl Fn(usize, usize) -> Option<f64>) -> bool {
    let pairs = spread(cities, 32).flat_map(|a| spread(cities, 32).map(move |b| (a, b)));
    let ratios = pairs.filter_map(|(a, b)| Some((cost(a, b)? / cost(b, a)?).ln().abs()));
    median(ratios).is_none_or(|ratio| ratio < 0.15)
}

/// How large a matrix's costs above 0 are.
struct Scale<'a> {
    problem: &'a Problem,
    /// Two costs that differ by no more than this may be the same but for rounding or a side street.
    slack: f64,
    /// The share of them that are next to 0.
    low_share: f64,
}

impl<'a> Scale<'a> {
    fn of(problem: &'a Problem) -> Option<Scale<'a>> {
        let cities = problem.cities();
        let cells =
            spread(cities, 32).flat_map(|from| (0..cities).map(move |to| problem.cost(from, to)));
        let mut costs: Vec<f64> = match problem.edges() {
            Some(edges) => edges.map(|(.., cost)| cost).collect(),
            None => cells.collect(),
        };
        costs.retain(|cost| cost.is_finite() && *cost > 0.0);
        let usual = median(costs.iter().copied())?;
        let step = if problem.is_integral() && usual > 1.0 { 1.0 } else { 0.0 };
        let low = costs.iter().filter(|&&cost| cost <= (0.25 * usual).max(step)).count();
        Some(Scale {
            problem,
            slack: (0.1 * usual).max(step),
            low_share: low as f64 / costs.len() as f64,
        })
    }

    /// Whether an edge of no cost neither joins two stops at one place, nor belongs to a city that
    /// is free to reach or to leave, as the one is that people add to make a loop a path.
    fn is_odd_zero(&self, [from, to]: [usize; 2]) -> bool {
        let cost = |from, to| self.problem.cost(from, to);
        let others =
            || spread(self.problem.cities(), 64).filter(|&city| city != from && city != to);
        let is_free = others().all(|city| cost(from, city) == 0.0)
            || others().all(|city| cost(city, to) == 0.0);
        let saves =
            |straight: f64, onward: f64| straight.is_finite() && straight - onward > self.slack;
        !is_free
            && others().any(|city| {
                saves(cost(from, city), cost(to, city)) || saves(cost(city, to), cost(city, from))
            })
    }
}
