//! `save`, through which the Python package writes what `--output` does.

use std::fs;
use std::io::ErrorKind;

use replitour_cli::{SaveError, save};
use replitour_formats::{ReadOptions, Report, read, read_tours};

use crate::harness::Folder;
use crate::words::EQUATOR;

#[test]
fn each_extension_gives_the_commands_file() {
    let folder = Folder::new();
    folder.write("round.csv", EQUATOR);
    folder.write("order", "1 3 2 4");
    let mut document = read(EQUATOR.as_bytes(), &ReadOptions::default()).unwrap();
    document.set_name("round");
    let report = Report::of_tour(&document, &[0, 2, 1, 3]).unwrap();
    let saved = |name: &str| {
        save(&folder.path(name), &report).unwrap();
        fs::read(folder.path(name)).unwrap()
    };
    for extension in ["tour", "csv", "geojson", "gpx", "kml", "svg", "PNG"] {
        folder.run(&format!("check round.csv order -o a.{extension}")).exits(0);
        let own = fs::read(folder.path(&format!("a.{extension}"))).unwrap();
        assert!(saved(&format!("b.{extension}")) == own, "{extension}");
    }
    for name in ["b.json", "b.xlsx"] {
        assert_eq!(read_tours(&saved(name), &document).unwrap(), [report.tour()]);
    }
    let page = String::from_utf8(saved("b.html")).unwrap();
    assert!(page.contains(r#"a loop of 4 stops.""#));
}

#[test]
fn a_wrong_format_is_told_from_a_failure_to_write() {
    let folder = Folder::new();
    let document = read(b",A,B\nA,0,1\nB,2,0\n", &ReadOptions::default()).unwrap();
    let report = Report::of_tour(&document, &[0, 1]).unwrap();
    folder.write("a.kml", "old");
    for (name, cause) in [("a.doc", ".xlsx"), ("a.kml", "latitude"), ("a.svg", "coordinates")] {
        let refusal = save(&folder.path(name), &report);
        assert!(
            matches!(&refusal, Err(SaveError::Format(text)) if text.contains(cause)),
            "{refusal:?}"
        );
    }
    let failure = save(&folder.path("absent/a.csv"), &report);
    assert!(matches!(&failure, Err(SaveError::Io(error)) if error.kind() == ErrorKind::NotFound));
    assert_eq!((folder.new_files(), folder.read("a.kml")), (vec!["a.kml".into()], "old".into()));
}
