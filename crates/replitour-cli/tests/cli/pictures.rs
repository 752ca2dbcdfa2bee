//! Drawings as SVG and PNG.

use crate::harness::Folder;

/// On both sides of the date line, with names that look like markup.
pub(crate) const ISLES: &str = "name,latitude,longitude\nWest,-18,178\nEast,-18,-178\n\
    </script><b>,-15,179.5\n\"\"\"&'\",-21,-179.5\n";
pub(crate) const MATRIX: &str = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\n\
    EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 5 1\n1 5\n1\n";

/// The drawing of a path in the order of the table's rows.
fn draw(table: &str) -> String {
    let folder = Folder::new();
    let stops: Vec<_> = (1..table.lines().count()).map(|stop| stop.to_string()).collect();
    folder.write("a.csv", table);
    folder.write("a.tour", format!("TYPE: TOUR\nTOUR_SECTION\n{} -1\n", stops.join(" ")));
    folder.run("check a.csv a.tour --open -o a.svg").exits(0);
    folder.read("a.svg")
}

fn dots(svg: &str) -> Vec<[f64; 2]> {
    let circles = svg.lines().filter(|line| line.starts_with("<circle"));
    circles.map(|line| [1, 3].map(|at| line.split('"').nth(at).unwrap().parse().unwrap())).collect()
}

#[test]
fn a_drawing_keeps_the_aspect_ratio_with_y_upwards() {
    let expected = [[40.0, 400.0], [760.0, 400.0], [760.0, 40.0]];
    assert_eq!(dots(&draw("x,y\n0,0\n8,0\n8,4\n"))[..3], expected);
}

#[test]
fn cities_at_one_place_are_drawn_in_the_middle() {
    assert_eq!(dots(&draw("x,y\n5,5\n5,5\n"))[..2], [[120.0; 2]; 2]);
    assert_eq!(dots(&draw("latitude,longitude\n90,0\n"))[0], [120.0; 2]);
}

#[test]
fn a_drawing_is_titled_with_its_length_in_the_chosen_units() {
    let folder = Folder::new();
    folder.write("coast.csv", crate::words::EQUATOR);
    folder.run("solve coast.csv --open --units mi -o a.svg").exits(0);
    assert!(folder.read("a.svg").contains(">coast: length 690.9 mi</text>"));
    folder.write("a long name for a narrow page.csv", "x,y\n0,0\n0,5\n");
    folder.run("solve 'a long name for a narrow page.csv' -o b.svg").exits(0);
    assert!(folder.read("b.svg").contains(">Length 10</text>"));
}

#[test]
fn the_date_line_is_no_seam() {
    let [west, east, north, south, ..] = dots(&draw(ISLES))[..] else { panic!("too few dots") };
    assert!(west[0] < north[0] && north[0] < south[0] && south[0] < east[0]);
    assert!(north[1] < west[1] && west[1] < south[1]);
}

#[test]
fn a_leg_goes_the_short_way_round_the_earth() {
    let svg = draw("latitude,longitude\n0,-120\n10,-40\n20,40\n30,120\n5,-119\n");
    let (_, route) = svg.split_once("</g>").unwrap();
    assert_eq!(route.matches("<polyline").count(), 2);
}

#[test]
fn a_matrix_is_drawn_only_at_display_coordinates() {
    let folder = Folder::new();
    folder.write("bare.tsp", MATRIX);
    folder.run("solve bare.tsp -o a.png").refuses(2, "coordinates");
    folder
        .write("shown.tsp", format!("{MATRIX}DISPLAY_DATA_SECTION\n1 0 0\n2 8 0\n3 8 4\n4 0 4\n"));
    folder.run("solve shown.tsp -o a.PNG").exits(0);
    let png = std::fs::read(folder.path("a.PNG")).unwrap();
    assert_eq!(png[16..24], [1600u32, 880].map(u32::to_be_bytes).concat());
}
