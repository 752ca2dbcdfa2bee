//! GeoJSON and GPX as input.

use crate::support::*;

fn feature(properties: &str, geometry: &str) -> String {
    format!(r#"{{"type":"Feature","properties":{properties},"geometry":{geometry}}}"#)
}

fn point(coordinates: &str) -> String {
    format!(r#"{{"type":"Point","coordinates":[{coordinates}]}}"#)
}

fn collection(features: &[&str]) -> String {
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}]}}", features.join(",\n"))
}

#[test]
fn geojson_puts_longitude_first() {
    let a = &feature(r#"{"marker-color":"red","Name":"A"}"#, &point("178.5,-18,30"));
    let b = &feature(r#"{"Name":"B"}"#, &point("-171,-13.5"));
    let line = &feature("{}", r#"{"type":"LineString","coordinates":[[0,0],[1,1]]}"#);
    let mixed = collection(&[line, a, b]);
    assert_same(
        "@ A -18 178.5 | B -13.5 -171",
        &[&collection(&[a, b]), &mixed, &format!("[{a},{b}]"), &format!("\u{1e}{a}\n\u{1e}{b}\n")],
    );
    assert_warns(mixed, "ignored: 1, such as a \"LineString\"");
    let many = r#"{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}"#;
    assert_same(
        "@ 2 1 | 4 3",
        &[
            many,
            &feature("null", many),
            &format!(
                r#"{{"type":"GeometryCollection","geometries":[{},{}]}}"#,
                point("1,2"),
                point("3,4")
            ),
        ],
    );
}

#[test]
fn projected_geojson_lies_in_a_plane() {
    let file = |system: &str, coordinates| {
        let crs = format!(
            r#"{{"crs":{{"type":"name","properties":{{"name":"urn:ogc:def:crs:{system}"}}}},"#
        );
        collection(&[&feature("{}", &point(coordinates))]).replacen('{', &crs, 1)
    };
    assert_read(&[
        (&file("EPSG::27700", "530000,180000"), "", "530000 180000"),
        (&file("EPSG::4647", "32500000,5800000"), "", "32500000 5800000"),
        (&file("27700", "1,2").replace(r#""name":"#, r#""code":"#), "", "1 2"),
        (&file("WGS84", "1,2"), "", "@ 2 1"),
        (&file("epsg.xml#4326", "1,2"), "", "@ 2 1"),
        (&file("OGC:1.3:CRS84", "1,2"), "", "@ 2 1"),
        (&file("EPSG::4326", "1,2"), "", "@ 2 1"),
    ]);
}

#[test]
fn broken_geojson_is_refused_with_its_line() {
    let after_good =
        |geometry: &str| collection(&[&feature("{}", &point("1,2")), &feature("{}", geometry)]);
    assert_refused(&[
        (&after_good(&point("-18,178")), "", "line 3: the latitude 178"),
        (&after_good(&point("1")), "", "line 3: expected a longitude and a latitude"),
        (&after_good(&point("null,1")), "", "line 3: expected a finite number"),
        (&after_good(r#"{"type":"Circle"}"#), "", "line 3: \"Circle\" is not a GeoJSON type"),
        (&collection(&[]), "", "has no points"),
        (r#"{"type":"Polygon","coordinates":[]}"#, "", "no points…Polygon"),
    ]);
    assert_warns(after_good("null"), "no geometry");
    assert_warns(after_good(&point("")), "no coordinates");
}

#[test]
fn foreign_members_are_no_routing_reply() {
    for member in [r#""matrix":[[1,0],[0,1]]"#, r#""code":"NL""#, r#""costs":{"fuel":3}"#] {
        let file = collection(&[&feature("{}", &point("1,2"))]);
        assert_eq!(summary(file.replacen('{', &format!("{{{member},"), 1), ""), "@ 2 1");
    }
}

const GPX: &str = r#"<?xml version="1.0" encoding="ISO-8859-1"?>
<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1" xmlns:g="urn:g">
<metadata><name>Trip</name></metadata>
<wpt lat="47.5" lon=' 8.25'><ele>400</ele><name>Caf&#233; &amp; Bär</name><g:name>foreign</g:name>
  <extensions><g:name>other</g:name><g:wpt lat="0" lon="0"/></extensions></wpt>
<!-- <wpt lat="1" lon="1"/> -->
<wpt lon="-70.5" lat="-33.75"><name><![CDATA[<B>]]></name></wpt>
<wpt lat="1" lon="2"/>
<rte><name>Way</name><rtept lat="5" lon="6"/></rte>
</gpx>"#;

#[test]
fn gpx_gives_waypoints_before_routes_and_tracks() {
    let expected = "@ Café & Bär 47.5 8.25 | <B> -33.75 -70.5 | 1 2";
    assert_eq!(summary(GPX, ""), expected);
    assert_eq!(summary(encoding_rs::WINDOWS_1252.encode(GPX).0, ""), expected);
    assert_warns(GPX, "1 route points were ignored");
    let track = r#"<gpx><trk><trkseg><trkpt lat="1" lon="2"><time>2024-01-01T00:00:00Z</time></trkpt></trkseg></trk></gpx>"#;
    assert_eq!(summary(track, ""), "@ 1 2");
    let prefixed = r#"<p:gpx><p:wpt lat="1" lon="2"><p:name>A</p:name></p:wpt></p:gpx>"#;
    assert_eq!(summary(prefixed, ""), "@ A 1 2");
    assert_warns(track, "track points were read");
}

#[test]
fn broken_gpx_is_refused_with_its_line() {
    assert_refused(&[
        (&GPX.replace("lat=\"-33.75\"", ""), "", "line 7: the point has no lat"),
        (&GPX.replace("-33.75", "south"), "", "line 7: lat=\"south\" is not a number"),
        (&GPX.replace("-33.75", "133.75"), "", "line 7: the latitude 133.75"),
        (&GPX.replace("</ele>", ""), "", "line 5: the XML is broken"),
        (&GPX.replace("</gpx>", ""), "", "ends inside an element"),
        ("<gpx></gpx>", "", "no waypoints"),
        ("<?xml version=\"1.0\"?>\n<kml></kml>", "", "line 2…\"kml\", not GPX"),
        (&format!("<gpx>{}", "<a>".repeat(1000)), "", "nesting is deeper than the limit"),
    ]);
}

#[test]
fn entities_of_a_doctype_are_not_expanded() {
    let file = r#"<!DOCTYPE gpx [<!ENTITY a "long">]><gpx><wpt lat="1" lon="2"><name>&a;</name></wpt></gpx>"#;
    assert_eq!(summary(file, ""), "@ &a; 1 2");
}
