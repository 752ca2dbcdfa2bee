//! KML and KMZ.

use std::io::{Cursor, Write};

use replitour_formats::OutputFormat;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::support::*;

fn point(coordinates: &str) -> String {
    format!("<Point><coordinates>{coordinates}</coordinates></Point>")
}

fn placemark(name: &str, content: &str) -> String {
    format!("<Placemark><name>{name}</name>{content}</Placemark>\n")
}

fn kml(content: &str) -> String {
    format!(
        "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><name>Round</name>\n\
         {content}</Document></kml>"
    )
}

/// Its first city is on line 2.
fn two_stops() -> String {
    kml(&(placemark("A", &point("178.5,-18,0")) + &placemark("B", &point("-171,-13.5"))))
}

const TWO_STOPS: &str = "@ A -18 178.5 | B -13.5 -171";

fn kmz(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The input's own columns, as CSV.
fn columns(file: &str) -> Vec<String> {
    let document = document(file);
    let tour = Vec::from_iter(0..document.problem().cities());
    let csv = written(&document, &tour, OutputFormat::Csv);
    csv.lines().map(|line| line.rsplitn(5, ',').last().unwrap().into()).collect()
}

#[test]
fn points_are_found_in_any_folder_with_their_longitude_first() {
    let a = placemark("A", &point("\n  178.5, -18, 30\n"));
    let view = "<LookAt><longitude>1</longitude><latitude>2</latitude></LookAt>";
    let author = "<atom:author><atom:name>Z</atom:name></atom:author>";
    let b = placemark("<![CDATA[B]]>", &format!("{author}{view}{}", point("-171,-13.5,")));
    let update = format!("<NetworkLinkControl><Update>{a}</Update></NetworkLinkControl>");
    for file in [
        two_stops(),
        kml(&format!("<Folder><name>Day</name>{a}<Folder>{b}</Folder></Folder>")),
        two_stops().replace("</", "\0").replace('<', "<k:").replace('\0', "</k:"),
        format!("<?xml version=\"1.0\"?><Folder>{a}{b}</Folder>"),
        format!("<kml>{update}{a}{b}</kml>"),
        kml(&a) + &kml(&b),
    ] {
        assert_read(&[(&file, "", TWO_STOPS), (&file, "format=kml", TWO_STOPS)]);
        assert_eq!(document(&file).warnings(), [""; 0]);
    }
    let inner = format!("<MultiGeometry>{}</MultiGeometry>", point("3,4"));
    let many = placemark("A", &format!("<MultiGeometry>{}{inner}</MultiGeometry>", point("1,2")));
    assert_eq!(summary(kml(&many), ""), "@ A 2 1 | A 4 3");
}

#[test]
fn text_and_data_become_columns() {
    let content = r#"<address>1 Quay</address><description>&lt;b>back&lt;/b></description>
        <ExtendedData><Data name="zip"><displayName>Zip</displayName><value>01234</value></Data>
        <Data name="name"><value>Other</value></Data><Data name="address"><value>1 Quay</value></Data>
        <Data name="Lat"><value>2.0</value></Data><Data name="longitude"><value>9</value></Data>
        <SchemaData><SimpleData name="crates">4</SimpleData></SchemaData><c:gate>7</c:gate>
        </ExtendedData>"#;
    let file = kml(&placemark("A", &format!("{content}{}", point("1,2,3.5"))));
    let expected = [
        "name,address,description,latitude,longitude,altitude,zip,name_2,longitude_2,crates,gate",
        "A,1 Quay,<b>back</b>,2,1,3.5,01234,Other,9,4,7",
    ];
    assert_eq!(columns(&file), expected);
    assert_eq!(summary(&file, "columns=name=zip"), "@ 01234 2 1");
}

#[test]
fn data_names_a_placemark_that_has_no_name_and_keeps_its_type() {
    let schema = r#"<Schema><SimpleField name="zip" type="string"/></Schema>"#;
    let content = r#"<description>Far away</description><ExtendedData><SchemaData>
        <SimpleData name="shop">Mill</SimpleData><SimpleData name="zip">1234</SimpleData>
        <SimpleData name="crates">4</SimpleData></SchemaData></ExtendedData>"#;
    let file = kml(&format!("{schema}{}", placemark("", &format!("{content}{}", point("1,2")))));
    assert_eq!(summary(&file, ""), "@ Mill 2 1");
    let map = written(&document(file), &[0], OutputFormat::GeoJson);
    assert!(map.contains(r#""zip":"1234","crates":4,"#), "{map}");
}

#[test]
fn all_that_gives_no_city_is_named() {
    let link = "<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>";
    for (content, cause) in [
        (placemark("Way", "<LineString/>"), "no points were ignored: 1, such as a LineString"),
        (
            placemark("", "<MultiGeometry><Polygon/><gx:Track/></MultiGeometry>"),
            "2, such as a Polygon, a Track",
        ),
        (format!("<PhotoOverlay>{}</PhotoOverlay>", point("1,2")), "a PhotoOverlay"),
        (format!("<Shop>{}</Shop>", point("1,2")), "a Point outside any placemark"),
        (
            placemark("Mill", "<address>1 Quay</address>"),
            "only an address were ignored: 1, such as \"Mill\"",
        ),
        (placemark("Farm", &point(" ")), "no coordinates were ignored: 1, such as \"Farm\""),
        (link.into(), "network links are not followed"),
    ] {
        let beside_stops = two_stops().replace("</Document>", &format!("{content}</Document>"));
        assert_eq!(summary(&beside_stops, ""), TWO_STOPS);
        assert_warns(beside_stops, cause);
        assert_refused(&[(&kml(&content), "", &format!("the KML has no points; …{cause}"))]);
    }
}

#[test]
fn broken_kml_is_refused_with_its_line() {
    let with = |coordinates| two_stops().replace("-171,-13.5", coordinates);
    let expected = "line 3: expected longitude,latitude";
    assert_refused(&[
        (&with("-13.5,-171"), "", "line 3: the latitude -171…longitude comes first"),
        (&with("-171"), "", expected),
        (&with("-171 -13.5"), "", expected),
        (&with("4,9,52,3"), "", expected),
        (&with("1,2,0 3,4,0"), "", expected),
        (&with("1,2 3,4"), "", expected),
        (&with("NaN,2"), "", expected),
        (&two_stops().replace("</kml>", ""), "", "ends inside an element"),
        (&format!("<kml>{}", "<Folder>".repeat(1000)), "", "nesting is deeper than the limit"),
        ("<gpx></gpx>", "format=kml", "\"gpx\", not KML"),
        (&two_stops(), "columns=lat=1,lon=2", "only the name"),
    ]);
}

#[test]
fn the_main_file_of_an_archive_is_read() {
    let (stops, other) = (&*two_stops(), &*kml(&placemark("C", &point("1,2"))));
    let alone = kmz(&[("icon.png", "x"), ("__MACOSX/._a.kml", "x"), ("trip/a.KML", stops)]);
    assert_eq!([summary(&alone, ""), summary(&alone, "format=kml")], [TWO_STOPS; 2]);
    assert_eq!(document(&alone).warnings(), [""; 0]);
    for main in [
        [("layers/b.kml", other), ("a.kml", stops)],
        [("b.kml", other), ("doc.kml", stops)],
        [("z.kml", stops), ("b.kml", other)],
    ] {
        assert_eq!(summary(kmz(&main), ""), TWO_STOPS);
        assert_warns(kmz(&main), "b.kml");
    }
}

#[test]
fn an_archive_that_gives_no_points_says_why() {
    let whole = kmz(&[("doc.kml", &two_stops())]);
    let layers = kmz(&[("doc.kml", &kml("<NetworkLink/>")), ("layers/a.kml", &two_stops())]);
    for (file, words, cause) in [
        (&whole[..whole.len() / 2], "", "the zip archive cannot be read"),
        (&whole, "format=gpx", "KMZ"),
        (&whole, "sheet=1", "--sheet is for workbooks"),
        (&layers, "", "unpack it to use \"layers/a.kml\""),
        (&kmz(&[("a.txt", "x")]), "format=kml", "holds no .kml file"),
    ] {
        assert!(summary(file, words).contains(cause), "{}", summary(file, words));
    }
}

#[test]
fn a_small_file_cannot_fill_the_memory() {
    let points = format!("<MultiGeometry>{}</MultiGeometry>", point("1,2").repeat(3000));
    let file = kml(&placemark(&"x".repeat(100_000), &points));
    assert_refused(&[(&file, "", "more than 256 MiB")]);
}

#[test]
fn a_table_keeps_its_columns_as_placemarks() {
    let table =
        "Shop,lat,lon,zip,description,\"a \"\"b\"\"\"\n=A&B,1,190,01234,<i>,\nC,1,190,5,,x\n";
    let file = written(&document(table), &[1, 0], OutputFormat::Kml);
    assert!(file.contains("<name>=A&amp;B</name><description>&lt;i&gt;</description>"), "{file}");
    assert_eq!(file.matches("      -170,1\n").count(), 3, "the loop is closed");
    let csv = written(&document(file), &[0, 1], OutputFormat::Csv);
    let rows = [
        r#"name,latitude,longitude,Shop,zip,"a ""b""",visit_order,city_number,leg_cost,running_cost,description,"#,
        "C,1,-170,C,5,x,1,2,0,0,,",
        "'=A&B,1,-170,'=A&B,01234,,2,1,0,0,<i>,",
    ];
    assert!(csv.lines().zip(rows).all(|(line, row)| line.starts_with(row)), "{csv}");
}

#[test]
fn altitudes_pass_between_maps_where_they_mean_the_same() {
    let in_mode = |mode: &str, altitude: &str| {
        let point = point(&format!("1,2,{altitude}"));
        kml(&placemark("A", &point.replace("<Point>", &format!("<Point>{mode}"))))
    };
    let absolute = "<altitudeMode>absolute</altitudeMode>";
    let relative = "<altitudeMode>relativeToGround</altitudeMode>";
    for (file, in_kml, is_above_sea) in [
        (r#"<gpx><wpt lat="2" lon="1"><ele>7.5</ele></wpt></gpx>"#.into(), "", true),
        (r#"{"type":"Point","coordinates":[1,2,75e-1]}"#.into(), "", true),
        (in_mode("", "7.5"), "", true),
        (in_mode(absolute, "7.5"), absolute, true),
        (in_mode(relative, "7.5"), relative, false),
    ] {
        let has = |format, part: &str| written(&document(&file), &[0], format).contains(part);
        assert!(has(OutputFormat::Kml, &format!("<Point>{in_kml}<coordinates>1,2,7.5<")), "{file}");
        assert_eq!(has(OutputFormat::Gpx, "<ele>7.5</ele>"), is_above_sea, "{file}");
        assert_eq!(has(OutputFormat::GeoJson, "[1.0,2.0,7.5]"), is_above_sea, "{file}");
    }
    let gpx = |mode| written(&document(in_mode(mode, "0")), &[0], OutputFormat::Gpx);
    assert!(gpx(absolute).contains("<ele>0</ele>") && !gpx("").contains("<ele>"));
}

#[test]
fn an_archive_of_another_kind_is_named() {
    for (part, kind) in
        [("word/document.xml", "a Word document"), ("gis/a.shp", "a zipped shapefile")]
    {
        let refusal = try_read(kmz(&[("readme.txt", "x"), (part, "x")]), "").unwrap_err();
        assert!(refusal.to_string().starts_with(&format!("the file is {kind}; ")), "{refusal}");
    }
}
