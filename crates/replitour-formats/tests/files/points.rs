//! Tables of points in text.

use replitour_formats::{ErrorKind, Position};

use crate::support::*;

#[test]
fn every_dialect_gives_the_same_named_points() {
    assert_same(
        "Old Mill 1.5 -2 | Quay 30 4.25",
        &[
            "name,x,y\nOld Mill,1.5,-2\nQuay,30,4.25\n",
            "Y\tNAME\tX\r\n-2\tOld Mill\t1.5\r\n4.25\tQuay\t30",
            "name;x;y\rOld Mill;1,5;-2\rQuay;30;4,25\r",
            "name x y\nOld Mill 1.5 -2\nQuay   30  4.25\n",
            "name\t\tx\ty\nOld Mill\t1.5\t-2\nQuay\t\t30\t4.25\n",
            "Old Mill 1.5 -2\nQuay 30 4.25\n",
            "Old Mill,1.5,-2\nQuay,30,4.25\n",
            "Old Mill;1,5;-2\nQuay;30;4,25\n",
            "1.5,-2,Old Mill\n30,4.25,Quay\n",
            " name , x , y \n \"Old Mill\" , 1.5 , −2\u{a0}\n\n Quay , +30 , 4.25 \n",
            "name,x,y\nOld Mill,\"1,5\",(2)\nQuay,'30,\"4,25\"\n",
            "sep=;\nname;x;y\nOld Mill;1.5;-2\nQuay;3e1;4.25\n",
            "Round 12, x and y in km\n,,\nname,x,y\nOld Mill,1.5,-2\n,,\nQuay,30,4.25\n,,\n",
            "Exported;2024\n;;;\n;Stop name;X (m);Y (m);\n;Old Mill;1,5;-2;\n;Quay;30;4,25;\n",
            "# made today\n# name x y\n\"Old Mill\" 1.5 -2\n# 7 7\nQuay 30 4.25\n",
            "| name | x | y |\n|---|---|---|\n| Old Mill | 1.5 | -2 |\n| Quay | 30 | 4.25 |\n",
            ",id,kind,Customer,xCoord,yCoord,demand\n0,7,a,Old Mill,1.5,-2,9\n1,8,a,Quay,30,4.25,9\n",
            "\"name\" \"x\" \"y\"\n\"1\" \"Old Mill\" 1.5 -2\n\"2\" \"Quay\" 30 4.25\n",
            "name,x,y\nOld Mill,1.5,-2\nname,x,y\nQuay,30,4.25\n",
            "name,x,y\nOld Mill,1.5,-2\nQuay,30,4.25\nTotal,31.5,2.25\n",
            "name,x,y\nOld Mill,1.5,-2\nQuay,30,4.25\nTotal,,\n",
            "name,x,y\nOld Mill,1.5,-2\nQuay,30,4.25\n,,\nSource: a survey,,\n",
            "name,x,y\n,[km],km\nOld Mill,１．５,2-\nQuay,30,4.25\nMean,15.75,1.125\nSum,31.5,2.25\n",
            "```csv\nname,x,y\nOld Mill,1.5,-2\nQuay,30,4.25\n```\n",
            "[2024] stops\nname,x,y\nOld Mill,1.5,-2\nQuay,30,4.25\n",
            "Stop name   X (km)  Y (km)\n\"Old Mill\"  1.5     -2\nQuay        30      4.25\n",
            "name,x,y,z score\nOld Mill,1.5,-2,1\nQuay,30,4.25,2\n",
            "name,a,b\nOld Mill,1.5,-2\nQuay,30,4.25\n",
        ],
    );
}

#[test]
fn bare_numbers_are_points() {
    assert_same(
        "1.5 2 | 3 4.5 | 5 6",
        &[
            "1.5,2\n3,4.5\n5,6",
            "1.5, 2,\n3, 4.5,\n5, 6,\n",
            "1,5 2\n3 4,5\n5 6\n",
            "1,5;2\n3;4,5\n5;6\n",
            "3\n1.5 2\n3 4.5\n5 6\n",
            "1 1.5 2\n2 3 4.5\n3 5 6\n",
            "1 1.5 2\n2 3 4.5\n3 5 6\nEOF\n",
            ",0,1\n0,1.5,2\n1,3,4.5\n2,5,6\n",
            "The stops of round 12\n1.5 2\n3 4.5\n5 6\n",
            "Stops by x and y\n1.5,2\n3,4.5\n5,6\n",
            "V1,V2\n1.5,2\n3,4.5\n5,6\n",
        ],
    );
    assert_read(&[
        ("7,8", "", "7 8"),
        ("x,y\n7,8", "", "7 8"),
        ("0,0\n3,4\n", "", "0 0 | 3 4"),
        ("z,y,x\n1,2,3\n4,5,6\n7,8,9\n", "", "3 2 1 | 6 5 4 | 9 8 7"),
        ("0 0 0\n1 0 0\n0 1 0\n", "", "0 0 0 | 1 0 0 | 0 1 0"),
        ("0,0,0\n1,0,0\n2,0,0\n3,0,0\n", "", "0 0 0 | 1 0 0 | 2 0 0 | 3 0 0"),
        ("1,0,0,0\n2,3,4,0\n3,3,0,1\n4,5,5,5\n", "", "0 0 0 | 3 4 0 | 3 0 1 | 5 5 5"),
        ("colour,x,y\n#ff0000,1,2\n#00ff00,3,4\n", "", "1 2 | 3 4"),
        ("0,5\n5,0\n", "format=points", "0 5 | 5 0"),
        ("id,x,y\n101,1,2\n205,3,4\n", "", "101 1 2 | 205 3 4"),
        ("name,x,y\n#1,1,2\nTotal,3,4\n", "", "#1 1 2 | Total 3 4"),
        (
            "name,x,y\n\"Big\" Joe,1,2\n\"Ann,3,4\n\"a,\"\"b\"\"\nc\",5,6",
            "",
            "\"Big\" Joe 1 2 | \"Ann 3 4 | a,\"b\"\nc 5 6",
        ),
    ]);
}

#[test]
fn places_on_the_earth_come_in_many_spellings() {
    assert_same(
        "@ A 47.5 8.25 | B -33.75 -70.5",
        &[
            "name,lat,lon\nA,47.5,8.25\nB,-33.75,-70.5\n",
            "LONGITUDE,Latitude,City\n8.25,47.5,A\n-70.5,-33.75,B\n",
            "stop_id,stop_name,stop_lat,stop_lon\n9,A,47.5,8.25\n8,B,-33.75,-70.5\n",
            "name,x,y,Lat (°),Lng (°),altitude\nA,1,2,47.5,8.25,400\nB,3,4,-33.75,-70.5,500\n",
            "name,long description,lat,long\nA,far,47.5,8.25\nB,near,-33.75,-70.5\n",
            "Ort;Breitengrad;Längengrad\nA;47,500;8.250\nB;-33,750;-70,500\n",
            "name;lat;lon\nA;47°30'N;8° 15′ 00″ E\nB;S 33,75°;70°30'0\"W\n",
            "name,Coordinates\nA,\"47.5, 8.25\"\nB,\"(-33.75,-70.5)\"\n",
            "name;lon/lat\nA;8.25,47.5\nB;-70.5,-33.75\n",
            "WKT,name,description\n\"POINT (8.25 47.5)\",A,\n\"POINT Z (-70.5 -33.75 0)\",B,\n",
        ],
    );
    let expected = "@ A 47.5 8.25 | B -33.75 -70.5";
    assert_read(&[
        ("A,47.5,8.25\nB,-33.75,-70.5\n", "metric=sphere", expected),
        ("name,x,y\nA,8.25,47.5\nB,-70.5,-33.75\n", "metric=sphere", expected),
        ("A,9,8.25,47.5\nB,9,-70.5,-33.75\n", "columns=name,_,lon,lat", expected),
        ("p,q,r\nA,47.5,8.25\nB,-33.75,-70.5\n", "columns=lat=2,lon=3", expected),
        ("Title\np,q,r\nA,47.5,8.25\nB,-33.75,-70.5\n", "columns=name=P,lat=q,lon=r", expected),
        ("name,lat,lon\nA,8.25,47.5\nB,-70.5,-33.75\n", "columns=lat=lon,lon=lat", expected),
        ("name,k,lat,lon\nu,A,47.5,8.25\nv,B,-33.75,-70.5\n", "columns=name=k", expected),
    ]);
    let flat = try_read("lat,lon\n1,2\n4,6\n", "metric=manhattan").unwrap();
    assert_eq!(flat.problem().cost(0, 1), 7.0);
    assert_eq!(flat.position(1), Some(Position::Globe { latitude: 4.0, longitude: 6.0 }));
}

#[test]
fn the_other_numbers_settle_what_a_mark_means() {
    assert_read(&[
        ("x;y\n1.234,5;2.000\n7;8\n", "", "1234.5 2000 | 7 8"),
        ("x,y\n\"1,234.5\",\"2,000\"\n7,8\n", "", "1234.5 2000 | 7 8"),
        ("x;y\n1 234,5;2'000\n12,34,567;8\n", "", "1234.5 2000 | 1234567 8"),
        ("x;y\n1,234;5,678\n", "", "1.234 5.678"),
        ("x,y\n1.234,987\n", "", "1.234 987"),
        ("x;y\n1.234;987\n", "decimal=comma", "1234 987"),
        ("x;y\n1.234;987\n", "decimal=point", "1.234 987"),
        ("x\ty\n1,234\t987\n", "decimal=point", "1234 987"),
    ]);
    assert_refused(&[
        ("x;y\n5;6\n1.234;987\n", "", "line 3: \"1.234\" is ambiguous…--decimal"),
        ("x,y\n\"1,234\",987\n", "", "line 2: \"1,234\" is ambiguous…--decimal"),
        ("x;y\n1.5;2,5\n1,234;1\n", "", "line 3: \"1,234\" is ambiguous"),
        ("x;y\n1.5;2\n", "decimal=comma", "line 2: \"1.5\" under \"x\" is not a finite number"),
    ]);
}

#[test]
fn options_override_the_header_and_the_delimiter() {
    assert_read(&[
        ("0,1\n2.5,3\n4,5.5\n", "header=true", "2.5 3 | 4 5.5"),
        ("x:y\n1:2\n", "delimiter=:", "1 2"),
    ]);
    assert_refused(&[("x,y\n1,2\n3,4\n", "header=false", "line 1: \"x\" in column 1 is not")]);
}

#[test]
fn a_bad_row_is_named_and_never_dropped() {
    assert_refused(&[
        ("x,y\n1,2\n\nNaN,3\n6,1\n", "", "line 4: \"NaN\" under \"x\" is not a finite number"),
        ("x,y\ninf,2\n3,4\n", "", "line 2: \"inf\""),
        ("x,y\n1,2\n1e999,3\n", "", "line 3: \"1e999\""),
        ("x,y\n1,2\n#N/A,#N/A\n", "", "line 3: \"#N/A\""),
        ("x,y\n1,2\n3,4\n5\n", "", "line 4: the cell under \"y\" is empty"),
        ("x,y\n1,2\n3,4\nabc,def\n", "", "line 4: \"abc\""),
        ("x y\n1 2\n3 4\nabc 5\n", "", "line 4: \"abc\""),
        ("x,y\nabc,2\n", "", "line 2: \"abc\""),
        ("1,abc\n3,4\n5,6\n", "", "line 1: \"abc\" in column 2"),
        ("\t2\n3\t4\n5\t6\n", "", "line 1: the cell in column 1 is empty"),
        ("3\n3 4\n5 6\n", "", "line 1: a lone number may count the cities, but 2 follow"),
        ("x\n3\n5\n1\n", "", "no row holds two numbers"),
        ("CUST NO. X Y DEMAND\n0 35 35 0\n1 41 49 10\n", "", "line 2: the row has 4 cells"),
        ("\"x,y\"\n\"1,2\"\n\"3.5,4\"\n", "", "line 2: the whole row is in one cell"),
        ("NaN,NaN\n3,4\n5,6\n", "", "line 1: \"NaN\""),
        ("name,x,y\n\"A\nB\",1,2\nC,,\n", "", "line 4: the cell under \"x\" is empty"),
        ("name,x,y\nA,1,2\nB,3,4\nC\n", "", "line 4: the cell under \"x\" is empty"),
        ("name,x,y\nA,1,2\nMain St,12,3,4\n", "", "line 3: the row has 4 cells"),
        ("lat,lon\n47,5,8,25\n46,2,6,1\n", "", "line 2: the row has 4 cells"),
        ("lat,lon\n10,20\n178.4,-18.1\n", "", "line 3: the latitude 178.4…swapped"),
        ("lat,lon\n10,400\n", "", "line 2: the longitude 400"),
        ("lat,lon\n1,2\n47°E,8°N\n", "", "line 3…not a latitude"),
        ("lat,lon\n1,2\n47°75',8\n", "", "line 3…not a latitude"),
    ]);
}

#[test]
fn a_table_that_is_not_understood_says_what_would_settle_it() {
    assert_refused(&[
        ("", "", "the file is empty"),
        (",,\n,,\n", "delimiter=comma", "the table is empty"),
        ("name,x,y\n", "", "line 1: there are no cities"),
        ("name,address\nA,1 High St\nB,2 Low St\n", "", "addresses are not looked up"),
        ("name,lat,demand\nA,1,2\nB,3,4\nC,5,6\n", "", "line 1…--columns"),
        ("a_lat,a_lon,b_lat,b_lon\n1,2,3,4\n", "", "--strokes…--columns"),
        ("home_lat,home_lon,work_lat,work_lon\n1,2,3,4\n", "", "line 1: several columns…--columns"),
        ("17,1.5,2.5\n12,3.5,4.5\n40,5.5,6.5\n33,7.5,8.5\n", "", "--columns"),
        ("x,y\n1,2\n", "columns=x=east,y=2", "there is no column \"east\" among \"x\", \"y\""),
        ("x,y\n1,2\n", "sheet=1", "--sheet is for workbooks"),
    ]);
    assert_eq!(try_read("x,y\n1,2\n", "columns=x=1,y=9").unwrap_err().kind(), ErrorKind::Options);
}

#[test]
fn guesses_are_told() {
    assert_warns("name,a,b\nA,1,2\nB,3,4\nC,5,6\n", "\"a\", \"b\" were taken for x and y");
    assert_warns("1 5 6\n2 7 8\n3 9 1\n4 0 0\n", "column 1 was taken to number the rows");
    assert_warns("x,y\n1,2\n3,4\n\nEnd of list\n", "line 5");
    assert_warns("Depot,,\nA,1,2\nB,3,4\nC,5,6\n", "above line 2");
    assert_warns("Bern,46.95,7.45\nRome,41.9,12.5\nOslo,59.9,10.7\n", "--metric great-circle");
    assert!(document("Title\nname,x,y\nA,1,2\n").warnings().is_empty());
}

#[test]
fn encodings_keep_the_names() {
    let text = "name;x;y\r\nZürich;1;2\r\nGenève;3;4\r\nBesançon;5;6\r\n";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    let legacy = encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    let files: [Vec<u8>; 6] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        gzip(&legacy),
        legacy.clone(),
    ];
    for file in files {
        assert_eq!(summary(file, ""), "Zürich 1 2 | Genève 3 4 | Besançon 5 6");
    }
    let pasted = [text.as_bytes(), b"K\xf6ln;7;8"].concat();
    assert_eq!(summary(pasted, ""), "Zürich 1 2 | Genève 3 4 | Besançon 5 6 | Köln 7 8");
    assert_warns(&legacy, "windows-1252; if names look wrong, pass --encoding");
    assert_eq!(summary(b"name,x,y\nZ\x9frich,1,2\n", "encoding=macroman"), "Zürich 1 2");
    assert!(summary(&legacy, "encoding=utf-8").starts_with("line 2: the text is not valid UTF-8"));
}

#[test]
fn one_name_is_enough_to_guess_a_code_page() {
    use encoding_rs::{MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
    let cases = [
        ("Liège", WINDOWS_1252),
        ("Tromsø", WINDOWS_1252),
        ("Łódź", WINDOWS_1250),
        ("Москва", WINDOWS_1251),
        ("東京都", SHIFT_JIS),
        ("Zürich", MACINTOSH),
    ];
    for (name, encoding) in cases {
        let text = format!("name;x;y\r{name};1;2\r");
        assert_eq!(summary(encoding.encode(&text).0, ""), format!("{name} 1 2"));
    }
}

#[test]
fn a_city_is_found_by_name_before_number() {
    let document = document("name,x,y\n3,0,0\nGenève,1,1\nTwin,2,2\nTwin,3,3\n");
    let found = ["3", "2", "gene\u{300}ve", "4"].map(|text| document.find_city(text).unwrap());
    assert_eq!(found, [0, 1, 1, 3]);
    assert!(document.find_city("Twin").unwrap_err().to_string().ends_with("3, 4"));
    assert_eq!(document.find_city("5").unwrap_err().kind(), ErrorKind::Options);
}

#[test]
fn doubtful_rows_and_columns_are_warned_of() {
    for (file, expected, warning) in [
        ("0,1\n0.5,2.5\n3.5,4.0\n1.0,1.0", "0.5 2.5 | 3.5 4 | 1 1", "read as a header"),
        ("0,1\n5,2\n3,4", "0 1 | 5 2 | 3 4", "read as a city"),
        ("name,x,y,town\nA,1,2,Ely\n,,,\nD,,,Far", "A 1 2", "footer, and ignored: \"D Far\""),
        ("name,coordinates\nA,\"[4.9, 52.3]\"", "@ A 4.9 52.3", "call the column lon/lat"),
    ] {
        assert_eq!(summary(file, ""), expected);
        assert_warns(file, warning);
    }
    assert_read(&[("name,lon/lat\nA,\"[4.9, 52.3]\"", "", "@ A 52.3 4.9")]);
    assert_refused(&[(",A,B\nA,0,1:30\nB,2,0", "", "line 2…h:mm:ss")]);
}

#[test]
fn all_rows_without_coordinates_are_named_at_once() {
    let table = "street,name,lat,lon\nLane,Mill,52,4\nRoad,Quay,,\nWay,Farm,53,5\n,,#N/A,5\n\nMade by hand on Monday\n";
    let objects =
        r#"[{"name": "Mill", "x": 1, "y": 2}, {"name": "Quay", "x": null}, {"name": "Farm"}]"#;
    let many = "x,y\n1,2\n".to_owned() + &"3,\n".repeat(12);
    assert_refused(&[
        (
            table,
            "",
            "line 3: …2 rows have no coordinates: \"Quay\" on line 3, line 5; fill them in or delete",
        ),
        (objects, "", "2 rows have no coordinates: \"Quay\", \"Farm\"; fill them in"),
        (&many, "", "12 rows have no coordinates: line 3, …line 12 and 2 more; fill"),
    ]);
}
