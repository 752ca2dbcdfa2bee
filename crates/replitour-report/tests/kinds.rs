//! Drawings of groups, walks, strokes and vectors.

use replitour::{Metric, Problem};
use replitour_formats::{Document, ReadOptions, Report, read};
use replitour_report::{check_drawable, write_png, write_svg};

const ROUTE: &str = r##"stroke="#2563b8""##;
const INK: &str = r##"stroke="#1b2733""##;
const PEN_UP: &str = r##"stroke="#f08a24""##;
const FAINT: &str = r##"fill="#b4bec9""##;

fn svg(document: &Document, tour: &[usize]) -> String {
    let (report, mut svg, mut png) = (Report::of_tour(document, tour).unwrap(), vec![], vec![]);
    check_drawable(document).unwrap();
    write_png(&mut png, &report).unwrap();
    assert!(png.starts_with(b"\x89PNG"));
    write_svg(&mut svg, &report).unwrap();
    String::from_utf8(svg).unwrap()
}

/// The first attribute of each element in the group that has this colour.
fn elements<'a>(svg: &'a str, colour: &str) -> Vec<&'a str> {
    let lines = svg.lines().skip_while(|line| !line.contains(colour)).skip(1);
    lines.map_while(|line| Some(line.split('"').nth(1)?.trim())).collect()
}

#[test]
fn cities_that_are_not_visited_are_faint_and_only_those_of_groups_widen_the_page() {
    let points = [0.0, 2.0, 4.0, 8.0, 99.0].map(|x| [x, 0.0]);
    let mut problem = Problem::from_points(points.to_vec(), Metric::Euclidean).unwrap();
    problem.set_groups(vec![vec![0], vec![2, 3]]).unwrap();
    let svg = svg(&problem.into(), &[0, 2]);
    assert_eq!(elements(&svg, ROUTE), ["40.00,120.00 400.00,120.00 40.00,120.00"]);
    assert_eq!(elements(&svg, FAINT), ["760.00", "220.00"]);
}

#[test]
fn a_walk_is_drawn_through_the_cities_that_it_passes() {
    let file = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n\
                EDGE_WEIGHT_SECTION\n1 9 1\nDISPLAY_DATA_SECTION\n1 0 0\n2 4 4\n3 8 0\n";
    let mut document = read(file.as_bytes(), &ReadOptions::default()).unwrap();
    let problem = document.problem_mut();
    problem.set_open(true);
    problem.set_revisit(true).unwrap();
    problem.set_stops(&[0, 2]).unwrap();
    assert_eq!(
        elements(&svg(&document, &[0, 2]), ROUTE),
        ["40.00,400.00 400.00,40.00 760.00,400.00"]
    );
}

#[test]
fn ink_and_the_travel_between_strokes_are_apart() {
    let strokes =
        vec![vec![[0.0, 0.0], [8.0, 0.0]], vec![[0.0, 4.0], [8.0, 4.0]], vec![[0.0, 2.0]]];
    let mut problem = Problem::from_strokes(strokes, Metric::Euclidean, false).unwrap();
    problem.set_open(true);
    let svg = svg(&problem.into(), &[0, 1, 2]);
    let ink =
        ["40.00,400.00 760.00,400.00", "760.00,40.00 40.00,40.00", "40.00,220.00 40.00,220.00"];
    assert_eq!(elements(&svg, INK), ink);
    assert_eq!(elements(&svg, PEN_UP), ["760.00,400.00 760.00,40.00", "40.00,40.00 40.00,220.00"]);
}

#[test]
fn many_strokes_share_few_elements() {
    let strokes = (0..2500).map(|row| vec![[0.0, f64::from(row)], [9.0, f64::from(row)]]).collect();
    let problem = Problem::from_strokes(strokes, Metric::Euclidean, false).unwrap();
    let svg = svg(&problem.into(), &Vec::from_iter(0..2500));
    for colour in [INK, PEN_UP] {
        let lines = elements(&svg, colour).into_iter().map(|path| path.matches('M').count());
        assert_eq!(Vec::from_iter(lines), [2000, 500]);
    }
}

#[test]
fn a_route_that_would_cover_the_page_is_drawn_thin() {
    // In their own order, the points go up and down the columns of a grid.
    let point = |city: i32| [city / 75, (city % 150).min(149 - city % 150)].map(f64::from);
    let points = (0..5100).map(point).collect();
    let document = Problem::from_points(points, Metric::Euclidean).unwrap().into();
    let is_drawn = |step: usize, width: &str| {
        let tour = Vec::from_iter((0..5100).map(|place| place * step % 5100));
        let mut svg = Vec::new();
        write_svg(&mut svg, &Report::of_tour(&document, &tour).unwrap()).unwrap();
        String::from_utf8(svg).unwrap().contains(&format!(r#"{INK} stroke-width="{width}""#))
    };
    assert!(is_drawn(1, "2.00") && is_drawn(2587, "0.10"));
}

#[test]
fn a_picture_of_vectors_says_what_it_shows() {
    let values = vec![1.0, 0.0, 0.0, 2.0, 0.0, 1.0, 0.0, 2.0, 0.0, 0.0, 1.0, 2.0];
    let document = Problem::from_vectors(4, values, Metric::Cosine).unwrap().into();
    let caption = "The two main components of 4 dimensions, with 100% of the variance";
    assert!(svg(&document, &[0, 1, 2]).contains(caption));
}

#[test]
fn a_graph_without_positions_cannot_be_drawn() {
    let graph = Problem::from_edges(2, [(0, 1, 1.0)], false).unwrap();
    assert!(check_drawable(&graph.into()).unwrap_err().to_string().contains(".html"));
}
