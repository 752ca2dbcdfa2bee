//! Whatever the bytes, reading ends with a problem or a refusal; and numbers and names survive any
//! dialect.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use replitour_formats::{OutputFormat, Report, read_tours};

use crate::support::*;

const SAMPLES: [&str; 20] = [
    "from,to,km\nA,B,1\nB,C,0\nC,A,-1\n",
    "name  lat  lon  phone\nOld Mill  1.125  2.125  01 10\n",
    "0,,1,10\n1,a b,0,\n10,c,1,0\n",
    "Title\nname,x,y\n\"A, é\",1,2\nB,3.5,4\nC,5,6\nTotal,,\n",
    "name;lat;lon\nA;47°30'N;8,25\nB;-33,75;70\n",
    "1 Old Mill 2 3\n2 Quay 4 5\n3 Farm 6 7\n",
    ",A,B,C\nA,0,1,2\nB,3,0,inf\nC,5,6,0\n",
    "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n",
    r#"{"durations":[[0,1],[null,0]],"sources":[{"location":[1,2]},{"lat":3,"lon":4}]}"#,
    r#"{"sources_to_targets":[[{"time":0,"to_index":0}]]}"#,
    r#"{"type":"Feature","properties":{"name":"é"},"geometry":{"type":"MultiPoint","coordinates":[[179,2],[-179,4]]}}"#,
    r#"{"origin_addresses":["A"],"rows":[{"elements":[{"duration":{"value":0}}]}]}"#,
    r#"[{"originIndex":1,"duration":"1s"},{"destinationIndex":1,"distanceMeters":10}]"#,
    r#"{"depot":1,"km":{"A":{"B":1,"C":10},"B":{"C":1}}}"#,
    r#"{"columns":["x","y"],"index":["A",1],"data":[[1,0],[0,1]]}"#,
    r#"{"x":{"0":1,"1":10},"y":{"0":1,"1":0},"home":[1,1]}"#,
    r#"{"A":[0,1],"B":[1,0],"matrix":[0,1,1,0]}"#,
    r#"<gpx><wpt lat="1" lon="2"><name>A&amp;</name></wpt></gpx>"#,
    "<kml><Placemark><name>A</name><Point><coordinates>1,2,3</coordinates></Point></Placemark></kml>",
    "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n",
];
const PIECES: [&str; 20] = [
    "", ",", ";", "\t", " ", "\n", "\r", "\"", "#", "-", "0", "1", ".", "é", "x", "[", "]", "/*",
    "<", "1e308",
];
const OPTIONS: [&str; 10] = [
    "",
    "",
    "",
    "format=matrix",
    "format=points",
    "header=true",
    "header=false",
    "metric=sphere",
    "columns=x=2,y=3",
    "decimal=comma",
];

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn a_damaged_file_is_refused_or_can_be_written(
        sample in prop::sample::select(&SAMPLES[..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&[0, 1, 2, 9, 99][..]), prop::sample::select(&PIECES[..])), 1..5),
        words in prop::sample::select(&OPTIONS[..]),
    ) {
        let mut file = sample.as_bytes().to_vec();
        for (place, removed, piece) in edits {
            let start = place.index(file.len() + 1);
            file.splice(start..file.len().min(start + removed), piece.bytes());
        }
        match try_read(&file, words) {
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
            Ok(document) => {
                let tour: Vec<usize> = (0..document.problem().cities()).rev().collect();
                if Report::of_tour(&document, &tour).is_ok() {
                    let csv = written(&document, &tour, OutputFormat::Csv);
                    prop_assert_eq!(read_tours(csv.as_bytes(), &document), Ok(vec![tour.clone()]), "{}", csv);
                    if OutputFormat::GeoJson.check(&document).is_ok() {
                        let map = written(&document, &tour, OutputFormat::GeoJson);
                        prop_assert!(serde_json::from_str::<serde_json::Value>(&map).is_ok());
                        for format in [OutputFormat::Gpx, OutputFormat::Kml] {
                            let again = try_read(written(&document, &tour, format), "");
                            prop_assert_eq!(again.map(|map| map.problem().cities()), Ok(tour.len()));
                        }
                    }
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn names_and_numbers_survive_every_delimiter(
        cities in prop::collection::vec(("[A-Zé][a-z0-9,;\"' \n|#]{0,8}[a-z]", -1e9..1e9_f64, -1.0..1.0_f64), 1..12),
        delimiter in prop::sample::select(&[",", ";", "\t", " ", "|"][..]),
        has_commas: bool,
    ) {
        let number = |value: f64| if has_commas { format!("\"{value}\"").replace('.', ",") } else { value.to_string() };
        let rows = cities.iter().map(|(name, x, y)| {
            [format!("\"{}\"", name.replace('"', "\"\"")), number(*x), number(*y)].join(delimiter) + "\n"
        });
        let document = document(["name", "x", "y\n"].join(delimiter) + &rows.collect::<String>());
        prop_assert_eq!(document.problem().cities(), cities.len());
        for (city, (name, x, y)) in cities.iter().enumerate() {
            prop_assert_eq!(document.label(city), Some(name.as_str()));
            prop_assert_eq!(document.problem().coordinates(city), Some(&[*x, *y][..]));
        }
    }
}

#[test]
fn files_of_other_kinds_are_named() {
    let cases: [(&[u8], &str); 10] = [
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "the workbook cannot be read"),
        (b"\x09\x04\x06\0\0\0\x10\0", "Excel 4"),
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "the file is a PNG picture; give the stops"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF\0", "a JPEG picture"),
        (b"RIFF\x24\0\0\0WEBPVP8 ", "a WebP picture"),
        (b"\0\0\x27\x0a\0\0\0\0", "a shapefile; export its points"),
        (b"SQLite format 3\0\x10\0", "GeoPackage"),
        (b"\x1f\x8b\x08\0\0", "gzip"),
        (b"x,y\n1,2\n\0\0\0\n3,4\n5,6\n7,8\n9,10\n", "line 3: a zero byte"),
    ];
    for (file, expected) in cases {
        assert!(summary(file, "").contains(expected), "{expected}");
    }
}

#[test]
fn text_that_holds_a_pictures_signature_is_read() {
    let read = |heading: &str| summary(format!("{heading}\n0,0,A\n3,4,B\n").as_bytes(), "");
    for heading in ["x,y,ftypheic", "x,y,nameWEBPVP8"] {
        assert_eq!(read(heading), read("x,y,name"), "{heading}");
    }
}

#[test]
fn a_table_of_remarks_alone_is_refused() {
    assert!(summary("# cha;x;3 5é;x 6 *0\n", "columns=name=1,x=2,y=3").contains("no cities"));
}

#[test]
fn no_message_repeats_a_control_character() {
    let file = b"TYPE : TOUR\nDIMENSION : \x1b[2J\nTOUR_SECTION\n1 2 -1\n";
    let message = read_tours(file, &document("x,y\n0,0\n1,1\n")).unwrap_err().to_string();
    assert!(message.contains("DIMENSION") && !message.contains('\x1b'), "{message:?}");
}
