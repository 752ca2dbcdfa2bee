//! `inspect` and `merge` on tours that can be worked by hand.

use replitour::{ErrorKind, Inspection, Metric, Problem, inspect, merge};

/// Every edge is 5 long, or if it is `directed`, all but the one from city 0 to the last.
fn even(cities: usize, directed: bool) -> Problem {
    let mut costs = vec![5.0; cities * cities];
    costs[cities - 1] += f64::from(directed);
    Problem::from_matrix(cities, costs).unwrap()
}

/// The paper's figure 2: city 7 lies 10, 20 and 30 along three tours from the edge 0–1. They begin
/// at different cities, and the second runs backwards.
fn figure_2() -> Vec<Vec<usize>> {
    let tours = [[0, 1, 7, 2, 3, 4, 5, 6], [3, 2, 1, 0, 6, 5, 4, 7], [7, 6, 0, 1, 2, 3, 4, 5]];
    tours.map(Vec::from).into()
}

#[test]
fn the_measures_of_the_papers_example() {
    let seen = inspect(&even(8, false), &figure_2(), Some(&[0, 1, 2, 3, 4, 5, 7, 6])).unwrap();
    assert_eq!(seen.standard_edge, Some([0, 1]));
    assert_eq!((seen.spread[1], seen.spread[7]), (0.0, 20.0 / 3.0));
    // From the first tour to the second, city 7 moves by 10, and cities 2 and 3 by 5 each.
    assert_eq!(seen.coupling_distances[0], [Some(0.0), Some(20.0 / 8.0), Some(40.0 / 8.0)]);
    assert_eq!(seen.agreement, [3, 2, 2, 2, 2, 2, 2, 1].map(|count| f64::from(count) / 3.0));
    assert_eq!(seen.backbone, [0]);
    assert_eq!(seen.bubbles[0].cities, [1, 2, 3, 4, 5, 6, 7]);
    assert!(seen.bubbles[0].ways.iter().all(|way| way.length == 30.0 && way.pairing == [[1, 6]]));

    let levels = seen.reliability.iter().flatten().map(|level| (level.p, level.q, level.cities));
    assert_eq!(
        Vec::from_iter(levels),
        [(1.0 / 3.0, 0.0, 1), (2.0 / 3.0, 4.0 / 6.0, 6), (1.0, 1.0, 1)]
    );

    // Six edges are in one tour, and three are in two.
    let entropy = 6.0 * 3f64.ln() + 3.0 * 2.0 * 1.5f64.ln();
    assert!((seen.free_energy(2.0) - (120.0 - 2.0 * entropy)).abs() < 1e-12);
}

#[test]
fn direction_counts_only_where_costs_have_one() {
    let both_ways = [vec![0, 1, 2, 3, 4], vec![4, 3, 2, 1, 0]];
    for (directed, open) in [(false, false), (false, true), (true, false), (true, true)] {
        let mut problem = even(5, directed);
        problem.set_open(open);
        let seen = inspect(&problem, &both_ways, None).unwrap();
        assert_eq!(seen.backbone.len(), if directed { 0 } else { 5 });
        let expected = if directed { open.then_some(12.0) } else { Some(0.0) };
        assert_eq!(seen.coupling_distances[0][1], expected);
    }
}

#[test]
fn tours_without_the_standard_edge_are_measured_from_one_of_their_own() {
    let ring = vec![0, 1, 2, 3, 4];
    let tours = [ring.clone(), ring, vec![0, 2, 4, 1, 3], vec![0, 2, 1, 4, 3], vec![0, 1, 3, 2, 4]];
    let seen = inspect(&even(5, false), &tours, None).unwrap();
    assert_eq!(seen.standard_edge, Some([0, 1]));
    assert_eq!(seen.coupling_distances[2][3], Some(2.0));
    assert_eq!(seen.coupling_distances[2][0], None);
}

/// Two rows of cities. Each tour trades a city between the rows, at a different place.
#[test]
fn merging_beats_both_tours_through_two_in_two_out_bubbles() {
    let (out, back) = ((0..20).map(|x| [x, 0]), (0..20).rev().map(|x| [x, 3]));
    let points = out.chain(back).map(|point| point.map(f64::from)).collect();
    let problem = Problem::from_points(points, Metric::Manhattan).unwrap();
    let tours = [5, 14].map(|city| {
        let mut tour = Vec::from_iter(0..40);
        tour.swap(city, 39 - city);
        tour
    });
    let seen = inspect(&problem, &tours, None).unwrap();
    assert_eq!(seen.bubbles[0].ways[0].pairing, [[4, 6], [33, 35]]);
    assert_eq!(seen.lengths, [56.0, 56.0]);
    let merged = merge(&problem, &tours).unwrap();
    assert_eq!((merged.length, merged.tour), (44.0, Vec::from_iter(0..40)));
}

#[test]
fn wrong_tours_are_refused_by_their_number() {
    let (problem, good, short) = (even(3, false), vec![0, 1, 2], vec![0, 1]);
    let tours = [good.clone(), short.clone()];
    let message = "tour 2: the tour misses city 2";
    assert_eq!(merge(&problem, &tours).unwrap_err().to_string(), message);
    assert_eq!(inspect(&problem, &tours, None).unwrap_err().to_string(), message);
    let error = inspect(&problem, &tours[..1], Some(&short)).unwrap_err();
    assert!(error.to_string().starts_with("the optimal tour: "));
    assert_eq!(inspect(&problem, &[], None).unwrap_err().kind(), ErrorKind::InvalidTour);
    let error = inspect(&problem, &vec![good; Inspection::MAX_TOURS + 1], None).unwrap_err();
    assert!(error.to_string().contains("at most 1000 tours"));
}
