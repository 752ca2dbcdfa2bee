//! Outputs, tour files and checkpoints of graphs, vectors, groups and strokes.

use proptest::prelude::*;
use replitour::{Metric, Problem};
use replitour_formats::{
    Checkpoint, Document, OutputFormat, Report, read_stated_tours, read_tours,
};
use serde_json::{Value, json};

use crate::support::*;

/// A tree: 1–2–3, and 2–4–5.
fn streets(stops: &[usize]) -> Problem {
    let edges = [(0, 1, 4.0), (1, 2, 3.0), (1, 3, 5.0), (3, 4, 2.0)];
    let mut problem = Problem::from_edges(5, edges, false).unwrap();
    problem.set_revisit(true).unwrap();
    problem.set_stops(stops).unwrap();
    problem
}

/// Four places on the equator, of which a tour visits one of the first two, and the last.
fn errands() -> Document {
    let mut errands = document("name,latitude,longitude\nA,0,0\nB,0,1\nC,0,2\nD,0,3\n");
    errands.problem_mut().set_groups(vec![vec![0, 1], vec![3]]).unwrap();
    errands
}

/// As a path in this order, the second is best reversed, and the square entered at (2, 3).
fn drawing(metric: Metric, keep_direction: bool) -> Problem {
    let strokes = vec![
        vec![[0.0, 0.0], [9.0, 0.0]],
        vec![[2.0, 1.0], [5.0, 1.5], [9.0, 1.0]],
        vec![[4.0, 5.0], [2.0, 5.0], [2.0, 3.0], [4.0, 3.0], [4.0, 5.0]],
    ];
    let mut problem = Problem::from_strokes(strokes, metric, keep_direction).unwrap();
    problem.set_open(true);
    problem
}

fn parsed(document: &Document, tour: &[usize], format: OutputFormat) -> Value {
    serde_json::from_str(&written(document, tour, format)).unwrap()
}

/// The length of a file's tour as it is stated, or what is wrong with it.
fn judged(file: impl AsRef<[u8]>, document: &Document) -> Result<f64, String> {
    let tours = read_stated_tours(file.as_ref(), document).map_err(|error| error.to_string())?;
    let report = Report::of_stated(document, &tours[0]).map_err(|error| error.to_string())?;
    tours[0].walk_fault(document, report.length()).map_or(Ok(report.length()), Err)
}

#[track_caller]
fn assert_faults(document: &Document, cases: &[(&str, &str)]) {
    for (file, part) in cases {
        let verdict = judged(file, document);
        assert!(verdict.as_ref().is_err_and(|fault| fault.contains(part)), "{file}: {verdict:?}");
    }
}

#[test]
fn a_walk_is_in_the_json_and_its_legs_in_the_table() {
    let document = streets(&[0, 2, 4]).into();
    let expected = json!({
        "name": null, "cities": 5, "length": 28, "closed": true, "tour": [1, 5, 3], "labels": null,
        "walk": [1, 2, 4, 5, 4, 2, 3, 2, 1],
    });
    assert_eq!(parsed(&document, &[0, 4, 2], OutputFormat::Json), expected);
    let rows = "visit_order,city_number,leg_cost,running_cost,via\n\
                1,1,11,11,2 > 4\n2,5,10,21,4 > 2\n3,3,7,28,2\n";
    assert_eq!(written(&document, &[0, 4, 2], OutputFormat::Csv), rows);
}

#[test]
fn a_leg_may_pass_a_stop_that_comes_later() {
    let rows = written(&streets(&[0, 1, 2]).into(), &[0, 2, 1], OutputFormat::Csv);
    assert!(rows.ends_with("1,1,7,7,2\n2,3,3,10,\n3,2,4,14,\n"), "{rows}");
    let alone = written(&streets(&[3]).into(), &[3], OutputFormat::Csv);
    assert!(alone.ends_with("via\n1,4,0,0,\n"), "{alone}");
}

#[test]
fn a_walk_too_long_for_a_cell_is_cut_in_a_workbook() {
    let mut road = Problem::from_edges(9000, (1..9000).map(|to| (to - 1, to, 1.0)), false).unwrap();
    road.set_revisit(true).unwrap();
    road.set_stops(&[0, 8999]).unwrap();
    let document = road.into();
    let file = written_bytes(&document, &[0, 8999], OutputFormat::Xlsx);
    assert_eq!(read_tours(&file, &document), Ok(vec![vec![0, 8999]]));
}

#[test]
fn a_stated_walk_must_be_one_of_the_tour() {
    let mut document = Document::from(streets(&[0, 2, 4]));
    let result = |walk: &str| format!(r#"{{"tour": [1, 5, 3], "walk": [{walk}]}}"#);
    assert_eq!(judged(result("1,2,4,5,4,2,3,2,1"), &document), Ok(28.0));
    let cases = [
        ("1,2,5,4,2,3,2,1", "from city 2 to city 5, but that edge is missing"),
        ("1,2,4,5,4,2,3", "must lead from city 1 to city 1"),
        ("", "must lead from"),
        ("1,2,3,2,4,5,4,2,1", "does not reach city 3 in the tour's order"),
        ("1,2,1,2,4,5,4,2,3,2,1", "has length 36, but the tour has length 28"),
        ("1,9", "passes city 9, but there is none"),
    ];
    cases.iter().for_each(|&(walk, part)| assert_faults(&document, &[(&result(walk), part)]));

    document = Problem::from_matrix(3, vec![1.0; 9]).unwrap().into();
    document.problem_mut().set_revisit(true).unwrap();
    document.problem_mut().forbid(0, 2).unwrap();
    assert_faults(&document, &[(r#"{"tour": [1, 2, 3], "walk": [1, 2, 3, 1]}"#, "forbidden")]);
}

#[test]
fn a_walk_goes_by_names_only_when_its_numbers_are_stale() {
    let graph = |rows: &str| {
        let mut graph = document(format!("from,to,cost\n{rows}"));
        graph.problem_mut().set_revisit(true).unwrap();
        graph
    };
    let first = graph("A,B,1\nB,C,2\n");
    let file = written(&first, &[0, 1, 2], OutputFormat::Json);
    assert!(file.contains(r#""walk":[1,2,3,2,1],"walk_labels":["A","B","C","B","A"]"#), "{file}");
    assert_eq!(judged(&file, &graph("B,C,2\nA,B,1\n")), Ok(6.0));
    assert_faults(&first, &[(&file.replace("[1,2,3,2,1]", "[1,2,3,1]"), "missing")]);
}

#[test]
fn every_output_of_some_cities_is_read_back() {
    let document = errands();
    for &(extension, format) in OutputFormat::EXTENSIONS {
        let file = written_bytes(&document, &[3, 1], format);
        assert_eq!(read_tours(&file, &document), Ok(vec![vec![3, 1]]), "{extension}");
    }
    let result = parsed(&document, &[3, 1], OutputFormat::Json);
    assert_eq!((&result["cities"], &result["labels"]), (&json!(4), &json!(["D", "B"])));
    assert!(result.get("walk").is_none() && result.get("reversed").is_none());
}

#[test]
fn a_list_of_some_cities_keeps_the_problems_numbers() {
    let document = errands();
    for file in ["4 2", "4 2 4", "2\n4 2", "D\nB", "DIMENSION: 4\nTOUR_SECTION\n4 2 -1"] {
        assert_eq!(read_tours(file.as_bytes(), &document), Ok(vec![vec![3, 1]]), "{file}");
    }
    let cases = [
        ("3 0", "no city 0"),
        ("4", "group"),
        ("1 2 4", "group"),
        ("DIMENSION: 3\nTOUR_SECTION\n4 2 -1", "has 4 cities, and 2 to visit"),
    ];
    assert_faults(&document, &cases);
}

#[test]
fn strokes_come_out_as_they_are_drawn() {
    let document = drawing(Metric::Euclidean, false).into();
    let result = parsed(&document, &[0, 1, 2], OutputFormat::Json);
    assert_eq!(result["length"], 3.0);
    assert_eq!(result["reversed"], json!([false, true, false]));
    assert_eq!(result["entries"], json!([0, 2, 2]));
    let rows = "visit_order,city_number,leg_cost,running_cost,reversed,entry_vertex,WKT\n\
                1,1,1,1,false,,\"LINESTRING (0 0, 9 0)\"\n\
                2,2,2,3,true,,\"LINESTRING (9 1, 5 1.5, 2 1)\"\n\
                3,3,0,3,false,2,\"LINESTRING (2 3, 4 3, 4 5, 2 5, 2 3)\"\n";
    assert_eq!(written(&document, &[0, 1, 2], OutputFormat::Csv), rows);
    let map = parsed(&document, &[0, 1, 2], OutputFormat::GeoJson);
    assert_eq!(map["features"].as_array().unwrap().len(), 3);
    let line = json!([[9.0, 1.0], [5.0, 1.5], [2.0, 1.0]]);
    assert_eq!(map["features"][1]["geometry"]["coordinates"], line);
    assert!([OutputFormat::Gpx, OutputFormat::Kml].iter().all(|map| map.check(&document).is_err()));
}

#[test]
fn straight_strokes_get_their_ends_and_no_entries() {
    let strokes = vec![vec![[0.0, 0.0], [3.0, 0.0]], vec![[0.0, 1.0], [3.0, 1.0]]];
    let mut problem = Problem::from_strokes(strokes, Metric::Euclidean, false).unwrap();
    problem.set_open(true);
    let document = problem.into();
    assert!(parsed(&document, &[0, 1], OutputFormat::Json).get("entries").is_none());
    let stated = read_stated_tours(br#"{"tour": [1, 2], "reversed": [false, true]}"#, &document);
    let (stated, mut rows) = (stated.unwrap(), Vec::new());
    OutputFormat::Csv.write(&mut rows, &Report::of_stated(&document, &stated[0]).unwrap()).unwrap();
    assert!(rows.ends_with(b"reversed,x1,y1,x2,y2\n1,1,1,1,false,0,0,3,0\n2,2,0,1,true,3,1,0,1\n"));
}

#[test]
fn a_cell_that_changes_ends_is_written_as_its_new_column_needs() {
    // The second stroke is reversed, which moves its odd cell to the start.
    let table = |cell| format!("name,lat1,lon1,lat2,lon2\nA,0,0,0,4\nB,3,0,{cell},4\n");
    for cell in ["3.", "03", "+3", "3°N"] {
        let document = try_read(table(cell), "strokes=any").unwrap();
        let features = &parsed(&document, &[0, 1], OutputFormat::GeoJson)["features"];
        let ends = ["lat1", "lon1", "lat2", "lon2"].map(|key| &features[1]["properties"][key]);
        assert_eq!(json!(ends), json!([cell, 4, "3", 0]));
        let data = format!(r#"<Data name="lat1"><value>{cell}</value>"#);
        assert!(written(&document, &[0, 1], OutputFormat::Kml).contains(&data));
    }
}

#[test]
fn only_the_columns_that_were_read_as_ends_are_swapped() {
    let table = "a,b,c,d,copy\n0,0,4,0,0\n1,3,4,3,1\n";
    let document = try_read(table, "strokes=any columns=x1=a,y1=b,x2=c,y2=d").unwrap();
    let rows = written(&document, &[0, 1], OutputFormat::Csv);
    assert!(rows.contains(",reversed\n0,0,4,0,0,1,") && rows.contains("\n4,3,1,3,1,2,"), "{rows}");
}

#[test]
fn stated_directions_are_measured_and_survive_every_format() {
    let document = drawing(Metric::GreatCircle, false).into();
    let poor = r#"{"tour": [1, 2, 3], "reversed": [true, true, false], "entries": [1, 2, 3]}"#;
    let stated = read_stated_tours(poor.as_bytes(), &document).unwrap();
    let report = Report::of_stated(&document, &stated[0]).unwrap();
    let best = judged("1 2 3", &document).unwrap();
    assert!(report.length() > 2.0 * best);
    for &(extension, format) in OutputFormat::EXTENSIONS {
        let mut file = Vec::new();
        format.write(&mut file, &report).unwrap();
        let length = if format == OutputFormat::Tour { best } else { report.length() };
        assert_eq!(judged(file, &document), Ok(length), "{extension}");
    }
}

#[test]
fn directions_that_cannot_be_are_refused() {
    let result = |members: &str| format!(r#"{{"tour": [1, 2, 3], {members}}}"#);
    let cases = [
        (false, r#""reversed": [true]"#, "an item for each"),
        (false, r#""reversed": true"#, "expected an array"),
        (false, r#""reversed": [0, "maybe", 0]"#, "stroke 2: reversed must be true or false"),
        (false, r#""entries": [0, 0, 5]"#, "stroke 3: its vertices count from 0 to 4"),
        (false, r#""entries": [0, 1, 0]"#, "where it cannot"),
        (false, r#""entries": [0, 0, 0], "reversed": [1, 0, 0]"#, "does not agree"),
        (true, r#""reversed": [0, 1, 0]"#, "must keep its direction"),
        (true, r#""reversed": [0, 0, 1]"#, "must keep its direction"),
    ];
    for (keep_direction, members, part) in cases {
        let document = drawing(Metric::Euclidean, keep_direction).into();
        assert_faults(&document, &[(&result(members), part)]);
    }
}

#[test]
fn vectors_keep_their_values_in_a_table() {
    let values = vec![1.0, 0.0, 0.0, 0.5, 0.0, 0.0, 1.0, 0.5];
    let document = Problem::from_vectors(4, values, Metric::Hamming).unwrap().into();
    let rows = "x1,x2,x3,x4,visit_order,city_number,leg_cost,running_cost\n\
                0,0,1,0.5,1,2,2,2\n1,0,0,0.5,2,1,2,4\n";
    assert_eq!(written(&document, &[1, 0], OutputFormat::Csv), rows);
    assert!(OutputFormat::GeoJson.check(&document).is_err());
}

/// A checkpoint shows its fingerprint by what it accepts, and in its comment.
fn fingerprint(problem: Problem, tour: &[usize]) -> String {
    let (document, mut file) = (problem.into(), Vec::new());
    let checkpoint = Checkpoint::new(&document);
    checkpoint.write(&mut file, tour, &[]).unwrap();
    assert_eq!(checkpoint.read(&file).unwrap(), [tour]);
    String::from_utf8(file).unwrap().lines().nth(2).unwrap().into()
}

#[test]
fn a_fingerprint_covers_what_each_kind_adds() {
    let vectors = |last, metric| {
        Problem::from_vectors(4, vec![1.0, 2.0, 3.0, 4.0, 4.0, 3.0, 1.0, last], metric).unwrap()
    };
    let grouped = |groups: &[&[usize]], revisit, start: Option<usize>| {
        let mut problem = Problem::from_matrix(4, vec![1.0; 16]).unwrap();
        problem.set_groups(groups.iter().map(|group| group.to_vec()).collect()).unwrap();
        problem.set_revisit(revisit).unwrap();
        start.into_iter().for_each(|start| problem.set_start(start).unwrap());
        fingerprint(problem, &[0, 2])
    };
    let split = |at: usize| {
        let vertices = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0], [4.0, 0.0]];
        let strokes = vec![vertices[..at].to_vec(), vertices[at..].to_vec()];
        Problem::from_strokes(strokes, Metric::Euclidean, false).unwrap()
    };
    let all = [
        fingerprint(vectors(1.0, Metric::Cosine), &[0, 1]),
        fingerprint(vectors(2.0, Metric::Cosine), &[0, 1]),
        fingerprint(vectors(1.0, Metric::Correlation), &[0, 1]),
        grouped(&[&[0], &[2]], false, None),
        grouped(&[&[0], &[2]], true, None),
        grouped(&[&[0, 1], &[2]], false, None),
        grouped(&[&[0, 1], &[2]], false, Some(0)),
        grouped(&[&[0], &[1, 2]], false, None),
        fingerprint(drawing(Metric::Euclidean, false), &[0, 1, 2]),
        fingerprint(drawing(Metric::Euclidean, true), &[0, 1, 2]),
        fingerprint(split(2), &[0, 1]),
        fingerprint(split(3), &[0, 1]),
    ];
    assert_eq!(all.iter().collect::<std::collections::HashSet<_>>().len(), all.len(), "{all:#?}");
    assert_eq!(grouped(&[&[2], &[1, 0]], false, Some(2)), all[5]);
}

#[test]
fn a_large_graph_has_a_fingerprint_without_its_matrix() {
    const CITIES: usize = 100_000;
    let ring = |cost| {
        let edges = (0..CITIES).map(|city| (city, (city + 1) % CITIES, cost));
        fingerprint(Problem::from_edges(CITIES, edges, true).unwrap(), &Vec::from_iter(0..CITIES))
    };
    assert_ne!(ring(1.0), ring(2.0));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(40) })]

    #[test]
    fn a_graph_has_the_fingerprint_of_its_matrix(
        cities in 1..70_usize,
        chords in prop::collection::vec((0..70_usize, 0..70_usize, -3..9_i8), 0..90),
        directed: bool,
    ) {
        let ring = (0..cities).map(|city| (city, city + 1, 1));
        let edges: Vec<_> =
            ring.chain(chords).map(|(a, b, cost)| (a % cities, b % cities, f64::from(cost))).collect();
        let mut costs = vec![f64::INFINITY; cities * cities];
        for &(a, b, cost) in &edges {
            for cell in [a * cities + b, b * cities + a].into_iter().take(2 - usize::from(directed)) {
                costs[cell] = costs[cell].min(cost);
            }
        }
        let tour = Vec::from_iter(0..cities);
        prop_assert_eq!(
            fingerprint(Problem::from_edges(cities, edges, directed).unwrap(), &tour),
            fingerprint(Problem::from_matrix(cities, costs).unwrap(), &tour)
        );
    }
}
