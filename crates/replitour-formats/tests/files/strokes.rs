//! Strokes in tables, JSON and GeoJSON.

use replitour_formats::{OutputFormat, Position};

use crate::support::*;
use crate::workbooks::books;

const STROKES: &str = "strokes=any";

#[test]
fn the_ends_are_found_by_heading_or_by_order() {
    let headings = [
        "x1,y1,x2,y2\n",
        "X0,Y0,X1,Y1\n",
        "start_x,start_y,end_x,end_y\n",
        "Start X (mm),Start Y (mm),End X (mm),End Y (mm)\n",
        "xFrom,yFrom,xTo,yTo\n",
        "x,y,xend,yend\n",
        "Cuts\n\nx_1,y_1,x_2,y_2\n",
        "",
    ];
    let files = headings.map(|heading| format!("{heading}1,2,3,4\n5,6,7,8.5\n"));
    let others = [
        "x2,x1,y2,y1,speed\n3,1,4,2,9\n7,5,8.5,6,9\n",
        "1;2;3;4\n5;6;7;8,5\n",
        "[[1,2,3,4],[5,6,7,8.5]]",
        "[[[1,2],[3,4]],[[5,6],[7,8.5]]]",
        r#"{"lines":[[[1,2],[3,4]],[[5,6],[7,8.5]]],"unit":"mm"}"#,
        r#"[{"x1":1,"y1":2,"x2":3,"y2":4},{"x1":5,"y1":6,"x2":7,"y2":8.5}]"#,
        r#"[{"from":{"x":1,"y":2},"to":{"x":3,"y":4}},{"from":{"x":5,"y":6},"to":{"x":7,"y":8.5}}]"#,
        r#"{"x1":[1,5],"y1":[2,6],"x2":[3,7],"y2":[4,8.5]}"#,
    ];
    let files = Vec::from_iter(files.iter().map(String::as_str).chain(others));
    let cases = |expected| Vec::from_iter(files.iter().map(|&file| (file, STROKES, expected)));
    assert_read(&cases("1 2 3 4 | 5 6 7 8.5"));
    assert_told(&cases(""));
    assert_read(&[
        ("Old Mill 1 2 3 4\nB 5 6 7 8\n", STROKES, "Old Mill 1 2 3 4 | B 5 6 7 8"),
        ("1,9,2,3,4\n2,5,6,7,8\n", STROKES, "9 2 3 4 | 5 6 7 8"),
        ("p,q,r,s,t\n1,2,3,4,5\n", "strokes=any columns=x1=t,y1=s,x2=q,y2=p", "5 4 2 1"),
        ("from_lon,from_lat,to_lon,to_lat\n1,2,3,4 S\n", STROKES, "@ 2 1 -4 3"),
        ("x1,y1,x2,y2\n1,2,3,4\n", "strokes=any metric=sphere", "@ 2 1 4 3"),
        ("1,2,3,4\n", "strokes=any metric=sphere", "@ 1 2 3 4"),
    ]);
    assert_told(&[("p,q,r,s\n1,2,3,4\n", STROKES, "\"p\", \"q\", \"r\", \"s\" were taken")]);
    for book in books(&[("Cuts", "name|x1|y1|x2|y2\nA|1|2|3|4")]) {
        assert_eq!(summary(book, STROKES), "A 1 2 3 4");
    }
}

#[test]
fn a_stroke_keeps_its_name_and_its_columns() {
    let document = try_read("name,x1,y1,x2,y2,pen\nA,1,2,3,4,red\n", "strokes=forwards").unwrap();
    assert!(document.problem().keeps_direction());
    assert_eq!(document.position(0), Some(Position::Plane { x: 1.0, y: 2.0 }));
    assert_eq!(document.reading(), "1 stroke by x and y, named by name, each to be drawn forwards");
    assert!(written(&document, &[0], OutputFormat::Csv).contains("\nA,1,2,3,4,red,"));
}

fn feature(kind: &str, coordinates: &str) -> String {
    format!(
        r#"{{"type":"Feature","properties":{{"name":"A"}},"geometry":{{"type":"{kind}","coordinates":{coordinates}}}}}"#
    )
}

#[test]
fn each_line_and_ring_of_geojson_is_a_stroke() {
    let (ring, hole) = ("[[0,0],[9,0],[0,9],[0,0]]", "[[1,1],[1,2],[2,1]]");
    let (rings, plane) = ("A 0 0 9 0 0 9 0 0 | A 1 1 1 2 2 1 1 1", "strokes=any metric=plane");
    let (line, point) = (feature("LineString", "[[1,2],[3,4,5]]"), feature("Point", "[1,2]"));
    assert_read(&[
        (&line, STROKES, "@ A 2 1 4 3"),
        (&line, plane, "A 1 2 3 4"),
        (&feature("MultiLineString", "[[[1,2],[3,4]],[[5,6]]]"), plane, "A 1 2 3 4 | A 5 6"),
        (&feature("Polygon", &format!("[{ring},{hole}]")), plane, rings),
        (&feature("MultiPolygon", &format!("[[{ring}],[{hole}]]")), plane, rings),
    ]);
    assert_told(&[(
        &format!("{line}\n{point}"),
        STROKES,
        "no lines or polygons were ignored: 1…altitudes",
    )]);
    assert_refused(&[
        (&point, STROKES, "no lines or polygons, only other geometries"),
        (&feature("LineString", "[[1,2],[3]]"), STROKES, "a longitude and a latitude"),
        (&feature("LineString", "[[1,2],[300,400]]"), STROKES, "latitude 400…--metric euclidean"),
    ]);
}

#[test]
fn a_file_of_strokes_is_read_as_such_only_on_request() {
    let rows = "1,2,3,4\n5,6,7,8\n";
    assert_refused(&[
        (&format!("x1,y1,x2,y2\n{rows}"), "", "--strokes"),
        (&format!("start_x,start_y,end_x,end_y\n{rows}"), "", "--strokes"),
        (rows, "", "--strokes"),
        (&feature("LineString", "[[1,2],[3,4]]"), "", "no points…--strokes"),
        (r#"[{"x1":1,"y1":2,"x2":3,"y2":4}]"#, "", "--strokes"),
        ("[[[1,2],[3,4]],[[5,6],[7,8]]]", "", "--strokes"),
    ]);
    assert!(
        summary(format!("x1,y1,x2,y2\n{rows}"), "").starts_with("the header names the two ends")
    );
    assert_told(&[(&format!("x,y,xend,yend\n{rows}"), "", "--strokes")]);
    assert_read(&[(&format!("x,y,xend,yend\n{rows}"), "", "1 2 | 5 6")]);
}

#[test]
fn broken_strokes_and_options_that_do_not_suit_them_are_refused() {
    let file = "x1,y1,x2,y2\n1,2,3,4\n";
    assert_refused(&[
        ("x1,y1,x2,y2\n1,2,3,4\n5,6,,8\n", STROKES, "line 3: the cell under \"x2\" is empty"),
        ("x1,y1,x2,y2\n1,2,3,4\n5,6,7,8,9\n", STROKES, "line 3: the row has 5 cells"),
        ("lat1,lon1,lat2,lon2\n1,2,93,4\n", STROKES, "line 2: the latitude 93"),
        ("x1,y1,x2,y2\n", STROKES, "no rows below the header"),
        ("name,x,y\nA,1,2\n", STROKES, "2 columns hold numbers"),
        ("[[[1,2]],\n[]]", STROKES, "line 2: the stroke has no vertices"),
        (file, "columns=x1,y1,x2,y2", "are for --strokes"),
        (file, "strokes=any format=points", "--strokes cannot be used with --format"),
        (file, "strokes=any metric=cosine", "--strokes cannot be used with --metric"),
        (file, "strokes=any directed=true", "--strokes cannot be used with…edges"),
        (file, "strokes=any columns=group=x1", "group cannot be used with --strokes"),
        ("<gpx></gpx>", STROKES, "--strokes is for tables and GeoJSON"),
        ("<svg></svg>", STROKES, "an SVG drawing…vpype"),
    ]);
}

#[test]
fn a_dot_is_written_so_that_it_is_read_again() {
    let drawing = try_read("[[[1, 2]], [[3, 4], [5, 6]]]", STROKES).unwrap();
    let file = written(&drawing, &[0, 1], OutputFormat::GeoJson);
    assert_read(&[(&file, "strokes=any metric=plane", "1 2 1 2 | 3 4 5 6")]);
}

#[test]
fn a_message_calls_a_stroke_a_stroke() {
    let drawing = try_read("x1,y1,x2,y2\n1,2,3,4\n5,6,7,8\n9,9,0,0\n", STROKES).unwrap();
    let refusal =
        |tour: &str| replitour_formats::read_tours(tour.as_bytes(), &drawing).unwrap_err();
    assert_eq!(refusal("1 2 2").to_string(), "line 1: the tour visits stroke 2 twice");
    assert_eq!(
        refusal("1 2").to_string(),
        "line 1: the tour has 2 of the 3 strokes: stroke 3 is missing"
    );
    assert_eq!(
        drawing.find_city("7").unwrap_err().to_string(),
        "none of the 3 strokes has the number \"7\""
    );
}
