//! The table of stops beside a matrix or a graph.

use replitour_formats::{Document, Error, OutputFormat, Position, read_stops};

use crate::support::*;
use crate::workbooks::books;

const NAMED: &str = "from,to,km\nDepot,Old Mill,4\nOld Mill,\"Quay, East\",3\nOld Mill,Farm,5\n";
const NUMBERED: &str = "from,to,km\n1,2,4\n2,30,3\n2,40,5\n";
const MATRIX: &str = "0,1,2,3\n1,0,4,5\n2,4,0,6\n3,5,6,0\n";

fn with_stops(input: &str, stops: impl AsRef<[u8]>, words: &str) -> Result<Document, Error> {
    let mut document = document(input);
    read_stops(stops.as_ref(), &mut document, &options(words))?;
    Ok(document)
}

#[track_caller]
fn assert_stops(input: &str, expected: &[usize], files: &[&str]) {
    for file in files {
        let document = with_stops(input, file, "").unwrap_or_else(|error| panic!("{file}{error}"));
        assert_eq!(document.problem().groups().unwrap().concat(), expected, "{file}");
        assert_eq!(document.warnings(), [""; 0], "{file}");
    }
}

#[test]
fn stops_are_matched_by_name() {
    assert_stops(
        NAMED,
        &[1, 2],
        &[
            "Old Mill\nQuay, East\n",
            "\u{feff}# today\r\n old  mill \r\n\r\n\"Quay, East\"",
            "Stops\nOld Mill\nQuay, East\n",
            "Old Mill,\"Quay, East\"\n",
            "id,Kunde,opens\n1,Old Mill,8:00\n4,\"Quay, East\",\n",
            "Tuesday;\n\nWo;Pakete\nOld Mill;3\nQuay, East;4\n",
            "Old Mill\t3\nQuay, East\t4\n",
            "name        parcels\nOld Mill    3\nQuay, East  4\n",
            "2\n3\n",
        ],
    );
    assert_stops("from,to,km\nW,X,1\nX,V,2\n", &[2, 0], &["name,x,y\nV,1,2\nW,3,4\n"]);
    let misspelt = with_stops(NAMED, "Dpot,store\nFarm,bank\n", "").unwrap();
    assert_eq!(misspelt.warnings(), ["\"Dpot\" was taken for a heading, and not a stop"]);
    let books =
        books(&[("Roads", "from|to\nDepot|Farm"), ("Stops", "name|parcels\nFarm|3\nDepot|1")]);
    for book in books {
        let document = with_stops(NAMED, book, "").unwrap();
        assert_eq!(document.problem().measure(&[0, 3]), Ok(18.0));
        assert!(document.reading().ends_with("with 2 stops to visit"));
    }
}

#[test]
fn stops_are_matched_by_number() {
    let files =
        ["2\n40\n", "2 40", "2.0,40.0\n", "node\n2\n40\n", "id,junction,name\n5,2,A\n6,40,B\n"];
    assert_stops(NUMBERED, &[1, 3], &files);
    assert_stops(MATRIX, &[1, 3], &["2\n4\n", "demand,id,name\n1,2,A\n3,4,B\n"]);
    let rivals = with_stops(NUMBERED, "id,junction\n1,2\n2,40\n", "").unwrap();
    assert!(rivals.warnings()[0].starts_with("\"junction\" was taken for the cities' numbers"));
    let document = with_stops(NUMBERED, "node,name\n40,Inn\n1,Depot\n", "").unwrap();
    assert_eq!((document.find_city("Inn"), document.describe(1)), (Ok(3), "city 2".into()));
    assert!(!with_stops(MATRIX, "2\n4\n", "").unwrap().problem().revisits());
}

#[test]
fn a_row_for_each_city_names_a_matrix_in_order() {
    let reply = r#"{"code":"Ok","durations":[[0,1,2,3],[1,0,4,5],[2,4,0,6],[3,5,6,0]],"sources":[
        {"name":"D","location":[1,2]},{"name":"Main St","location":[1,2.01]},
        {"name":"Main St","location":[1,2.02]},{"name":"","location":[1,2.03]}]}"#;
    for file in [
        "A\n12 High Street\nC\nD\n",
        "name\nA\n12 High Street\nC\nD\n",
        "id,name,demand\n0,A,4\n1,12 High Street,3\n2,C,2\n3,D,1\n",
        "city_number,name\n4,D\n3,C\n2,12 High Street\n1,A\n",
    ] {
        for input in [MATRIX, reply] {
            let document =
                with_stops(input, file, "").unwrap_or_else(|error| panic!("{file}{error}"));
            assert_eq!(
                [0, 1].map(|city| document.label(city)),
                [Some("A"), Some("12 High Street")]
            );
            assert!(document.problem().is_plain());
        }
    }
}

#[test]
fn the_columns_reach_the_outputs_and_give_positions_and_groups() {
    let table =
        "name,kind,lat,lon\nFarm,a,4,5\nDepot,b,1,2\nOld Mill,a,2,3\n\"Quay, East\",c,3,4\n";
    let document = with_stops(NAMED, table, "columns=group=kind").unwrap();
    assert_eq!(document.problem().groups().unwrap(), [vec![3, 1], vec![0], vec![2]]);
    assert_eq!(document.position(3), Some(Position::Globe { latitude: 4.0, longitude: 5.0 }));
    let csv = written(&document, &[0, 1, 2], OutputFormat::Csv);
    assert!(csv.starts_with("name,kind,lat,lon,visit_order") && csv.contains("\nDepot,b,1,2,1,"));

    let summed = with_stops(NAMED, "name,km\n-,km\nFarm,1\nDepot,2\nTotal,3\n", "").unwrap();
    assert_eq!(summed.warnings(), ["the totals on line 5 were ignored"]);

    let partial = with_stops(NAMED, table.replace(",4,5", ",,"), "").unwrap();
    assert!(
        partial.position(0).is_none() && partial.warnings()[0].contains("Farm (city 4) has no")
    );

    let matrix = "id,name,A,B,C,D\n11,A,0,1,2,3\n12,B,1,0,4,5\n13,C,2,4,0,6\n14,D,3,5,6,0\n";
    let joined = with_stops(matrix, "stop,parcels\nB,7\nC,8\n", "").unwrap();
    assert!(written(&joined, &[1, 2], OutputFormat::Csv).contains("\nB,7,12,1,"));
}

#[test]
fn stops_that_cannot_be_placed_are_named() {
    let gtsp = "TYPE : GTSP\nDIMENSION : 1\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\n\
                EDGE_WEIGHT_SECTION\n0\nGTSP_SET_SECTION\n1 1 -1\n";
    for (input, stops, message) in [
        (
            NAMED,
            "Dpot\nFarm\nInn\n",
            "line 1: these 2 stops are not among the input's cities: \"Dpot\", \"Inn\"",
        ),
        (
            NAMED,
            "id,name\n1,Depot\n2,Frm\n",
            "line 3: this stop is not among the input's cities: \"Frm\"",
        ),
        (NAMED, "id,name\n1,Dpot\n2,Frm\n", "\"Dpot\", \"Frm\""),
        (NAMED, "Farm\n2\n", "line 2: this stop is not among"),
        (
            NAMED,
            "Farm\nDepot\nfarm\n",
            "line 3: each stop is listed once, but these come again: \"farm\"",
        ),
        (NAMED, "name,parcels\nFarm,1\n,2\n", "line 3: the row names no stop"),
        (NAMED, "name,x,y\nFarm,1,2,3\n", "line 2: the row has 4 cells"),
        (NAMED, "name\n", "there are no stops"),
        (NAMED, "", "there are no stops"),
        (NAMED, "[\"Farm\"]", "the stops are JSON"),
        (NUMBERED, "2\n7\n", "line 2: this stop is not among the input's cities: \"7\""),
        (NUMBERED, "A\nB\nC\nD\n", "these 4 stops"),
        (MATRIX, "0\n2\n", "numbers count from 1"),
        (MATRIX, "A\nB\nC\n", "does not name its 4 cities, so the table needs a row for each"),
        ("x,y\n0,0\n1,1\n", "1\n", "--stops is for a matrix or a graph"),
        (gtsp, "1\n", "an input that has groups"),
    ] {
        let error = with_stops(input, stops, "").err().map(|error| error.to_string());
        assert!(error.as_ref().is_some_and(|error| error.contains(message)), "{stops}{error:?}");
    }
}

#[test]
fn a_row_of_too_many_stops_is_refused_and_not_cut_short() {
    let mut roads = crate::support::document("from,to,km\nA,B,4\nB,C,3\n");
    let row = "A,".repeat(30_100) + "B,C\n";
    let refusal = replitour_formats::read_stops(row.as_bytes(), &mut roads, &Default::default());
    assert!(refusal.unwrap_err().to_string().starts_with("line 1: the row has too many cells"));
}
