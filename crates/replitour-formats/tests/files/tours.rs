//! Tour files from any solver.

use replitour_formats::{OutputFormat, read_tours};

use crate::support::*;

fn tours(file: impl AsRef<[u8]>) -> Result<Vec<Vec<usize>>, String> {
    let square = document("x,y\n0,0\n0,1\n1,1\n1,0\n");
    read_tours(file.as_ref(), &square).map_err(|error| error.to_string())
}

#[test]
fn every_solvers_form_gives_the_tour() {
    let files = [
        "NAME : a\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n3\n2\n4\n-1\nEOF\n",
        "TOUR_SECTION\r\n1 3\r\n2 4 -1\r\n-1\r\n",
        "1 3 2 4",
        "0,2,1,3,0\n",
        "4\n0 2 1 3\n",
        "4 4\n0 2 1\n2 1 1\n1 3 1\n3 0 1\n",
        "4 17\n1 3 2 4\n",
        "[1, 3, 2, 4]",
        "// best\n[1.0, \"3\", 2, 4,]",
        "X,City Number\n0,1\n1,3\n0,2\n1,4\n",
        r#"{"length": 4.8, "tour": [1, 3, 2, 4]}"#,
        "x;y;visit_order;city_number\n0;0;1;1\n1;1;2;3\n\n0;1;3;2\n1;0;4;4\n",
    ];
    for file in files {
        assert_eq!(tours(file), Ok(vec![vec![0, 2, 1, 3]]), "{file}");
    }
    assert_eq!(tours(gzip(files[0].as_bytes())), tours(files[0]));
}

#[test]
fn a_file_may_hold_many_tours() {
    for file in [
        "TOUR_SECTION\n1 2 3 4 -1\n4 3 2 1 -1\n-1\nEOF",
        "1 2 3 4\n4 3 2 1\n",
        "[[1,2,3,4],[4,3,2,1]]",
    ] {
        assert_eq!(tours(file), Ok(vec![vec![0, 1, 2, 3], vec![3, 2, 1, 0]]), "{file}");
    }
}

#[test]
fn a_wrong_tour_is_refused_with_its_line() {
    let cases = [
        ("TOUR_SECTION\n1\n2\n2\n4\n-1\n", "line 4: the tour visits city 2 twice"),
        ("TOUR_SECTION\n1\n2\n9\n4\n-1\n", "line 4: the problem has no city 9"),
        (
            "TOUR_SECTION\n1\n2\n4\n-1\n",
            "line 4: the tour has 3 of the 4 cities: city 3 is missing",
        ),
        (
            "DIMENSION: 5\nTOUR_SECTION\n1 2 3 4\n",
            "line 1: the tour's DIMENSION is 5, but the problem has 4 cities",
        ),
        ("1\n2\nthree\n4\n", "line 3: \"three\" is not a city's number"),
        ("[1,\n2,\n2,\n4]", "line 3: the tour visits city 2 twice"),
        ("x,city_number\n0,1\n0,1\n", "line 3: the tour visits city 1 twice"),
        ("TOUR_SECTION\n-1\n", "there is no tour in a TOUR_SECTION"),
        (
            "<gpx></gpx>",
            "the file is XML; a tour is read from a .tour file, any other result but a picture, or a list of cities",
        ),
        ("", "the file is empty"),
    ];
    for (file, expected) in cases {
        assert_eq!(tours(file), Err(expected.into()));
    }
}

#[test]
fn names_outrank_numbers_that_have_gone_stale() {
    let stops = |names: &str| document(format!("stop,x,y\n{}", names.replace(' ', ",0,0\n")));
    let read = |file: &str, names| {
        read_tours(file.as_bytes(), &stops(names)).map_err(|error| error.to_string())
    };
    for format in [OutputFormat::Csv, OutputFormat::Json] {
        let file = written(&stops("A B =C D "), &[0, 2, 1, 3], format);
        assert_eq!(read(&file, "D =C B A "), Ok(vec![vec![3, 1, 2, 0]]));
        assert_eq!(read(&file, "A Renamed =C D "), Ok(vec![vec![0, 2, 1, 3]]));
        let file = written(&stops("A A B D "), &[0, 2, 1, 3], format);
        assert_eq!(read(&file, "A A B D "), Ok(vec![vec![0, 2, 1, 3]]));
        let refusal = read(&file, "A B A D ").unwrap_err();
        assert!(refusal.ends_with("calls city 3 \"B\", but in the input that is A"), "{refusal}");
    }
    assert_eq!(read("C\nA\n\nB\n", "A B C "), Ok(vec![vec![2, 0, 1]]));
    assert!(read("C\nA\nA\n", "A B C ").is_err());
}

#[test]
fn waypoints_that_share_a_name_are_told_apart_by_their_places() {
    use crate::support::{document, written};
    // The last has no name, so its waypoint is called 5, as two others are.
    let shops = document("name,lat,lon\nShop,1,1\nShop,2,190\n5,3,3\n5,4,4\n,5,5\n");
    let tour = [1, 4, 3, 0, 2];
    let file = written(&shops, &tour, replitour_formats::OutputFormat::Gpx);
    assert_eq!(read_tours(file.as_bytes(), &shops), Ok(vec![tour.to_vec()]));
    let map = written(&shops, &tour, replitour_formats::OutputFormat::Kml);
    assert_eq!(read_tours(map.as_bytes(), &shops), Ok(vec![tour.to_vec()]));
    let moved = file.replace(r#"lat="4""#, r#"lat="7""#);
    let refusal = read_tours(moved.as_bytes(), &shops).unwrap_err();
    assert_eq!(
        refusal.to_string().rsplit(": ").next(),
        Some("the name \"5\" is not that of just one city")
    );
}
