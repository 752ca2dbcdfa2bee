//! TSPLIB's types with precedences and windows.

use crate::support::{assert_refused, assert_told, document, try_read};

const SOP: &str = "TYPE: SOP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\n\
    EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n4\n\
    0\t1\t2\t1000000\n-1 0 -1 3\n-1 4 0 5\n-1 -1 -1 0\nEOF\n";
const TSPTW: &str = "TYPE: TSPTW\nDIMENSION: 3\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n\
    EDGE_WEIGHT_SECTION\n0 1 2\n3 0 4\n5 6 0\n\
    TIME_WINDOW_SECTION\n1 0 100\n3 0 5\n2 7 20.5\nDEPOT_SECTION\n1\n-1\nEOF\n";
const PDTSP: &str = "TYPE: PDTSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\n\
    NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\nPICKUP_AND_DELIVERY_SECTION\n\
    1 0 0 0 0 0 0\n2 -1 0 0 0 3 0\n3 1 0 0 0 0 2\nDEPOT_SECTION\n1\n-1\nEOF\n";

#[test]
fn an_sop_is_a_path_with_precedences() {
    let unrepeated = SOP.replace("SECTION\n4\n", "SECTION\n");
    for file in [SOP, &unrepeated, &unrepeated.replace("SECTION\n0", "SECTION\n4")] {
        let document = document(file);
        let problem = document.problem();
        assert_eq!((problem.start(), problem.end(), problem.timing()), (Some(0), Some(3), None));
        assert_eq!(problem.measure(&[0, 2, 1, 3]).unwrap(), 9.0);
        assert!(problem.precedences().any(|pair| pair == [2, 1]));
        assert!(problem.measure(&[0, 1, 2, 3]).is_err());
    }
}

#[test]
fn windows_and_services_go_by_node_number() {
    let timing = |file: &str| document(file).problem().timing().unwrap().clone();
    assert_eq!(timing(TSPTW).windows, [[0.0, 100.0], [7.0, 20.5], [0.0, 5.0]]);
    assert_eq!(timing(&format!("SERVICE_TIME: 2\n{TSPTW}")).service, [0.0, 2.0, 2.0]);
    let listed = TSPTW.replace("DEPOT", "SERVICE_TIME_SECTION\n3 1.5\nDEPOT");
    assert_eq!(timing(&listed).service, [0.0, 0.0, 1.5]);
    let inside = timing(&PDTSP.replace("2 -1 0 0 0", "2 -1 4 9 2"));
    assert_eq!((inside.windows[1], inside.windows[2][1]), ([4.0, 9.0], f64::INFINITY));
    assert_eq!(inside.service, [0.0, 2.0, 0.0]);
    assert_eq!(document(TSPTW.replace("1\n-1", "2\n-1")).problem().start(), Some(1));
}

#[test]
fn a_pickup_comes_before_its_delivery() {
    for file in [PDTSP, &PDTSP.replace("0 3 0", "0 0 0"), &PDTSP.replace("0 0 2", "0 0 0")] {
        let document = document(file);
        assert_eq!(Vec::from_iter(document.problem().precedences()), [[2, 1]]);
        assert_eq!(document.problem().timing(), None);
    }
}

#[test]
fn the_rules_outlast_missing_edges_and_need_no_warning() {
    let sop = try_read(SOP, "missing=1000000").unwrap();
    assert_eq!((sop.problem().precedences().len(), sop.problem().end()), (6, Some(3)));
    let windows = try_read(TSPTW, "missing=4").unwrap();
    assert_eq!(windows.problem().timing(), document(TSPTW).problem().timing());
    let served = format!("SERVICE_TIME: 2\nVEHICLES: 1\n{TSPTW}");
    let roomy = format!("CAPACITY: 1\n{PDTSP}");
    assert_told(&[(SOP, "", ""), (&served, "", ""), (PDTSP, "", ""), (&roomy, "", "")]);
}

#[test]
fn faults_fleets_and_capacities_are_named() {
    assert_refused(&[
        (
            &format!("CAPACITY: 0.5\n{PDTSP}"),
            "",
            "line 1: CAPACITY…holds all the demands at once, 1",
        ),
        (&format!("DISTANCE: 50\n{PDTSP}"), "", "line 1: DISTANCE is not supported"),
        (&format!("VEHICLES: 2\n{TSPTW}"), "", "line 1: VEHICLES \"2\" is not supported"),
        (&format!("SERVICE_TIME: x\n{TSPTW}"), "", "line 1: SERVICE_TIME \"x\" is not a time"),
        (&PDTSP.replace("PDTSP", "PDPTW"), "", "line 1: TYPE…no fleets or capacities"),
        (&TSPTW.replace("1\n-1", "1\n2\n-1"), "", "line 14: several depots"),
        (&TSPTW.replace("TSPTW", "TSP"), "", "line 8: \"TIME_WINDOW_SECTION\" is not supported"),
        (&TSPTW.replace("3 0 5\n", ""), "", "line 8: TIME_WINDOW_SECTION has no line for node 3"),
        (&TSPTW.replace("3 0 5", "1 0 5"), "", "line 10: node 1 is listed twice"),
        (&TSPTW.replace("3 0 5", "3 6 5"), "", "line 10: the window closes at 5, before"),
        (&TSPTW.replace("3 0 5", "3 0"), "", "line 10: a line of TIME_WINDOW_SECTION holds"),
        (&TSPTW.replace("TSPTW", "PDTSP"), "", "there is no PICKUP_AND_DELIVERY_SECTION"),
        (&PDTSP.replace("0 3 0", "0 9 0"), "", "line 10: there is no node 9"),
        (&PDTSP.replace("0 3 0", "0 2 0"), "", "node 2 cannot come before itself"),
        (&PDTSP.replace("PDTSP", "SOP"), "", "an SOP needs an EDGE_WEIGHT_SECTION"),
        (&SOP.replace(" 3\n-1 4", "\n-1"), "", "needs 16 weights"),
    ]);
}

#[test]
fn too_large_an_sop_is_refused_by_its_header() {
    let file =
        "TYPE: SOP\nDIMENSION: 4001\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1\n";
    assert_refused(&[(file, "", "line 2: there are 4001 stops, and the limit…is 4000")]);
}
