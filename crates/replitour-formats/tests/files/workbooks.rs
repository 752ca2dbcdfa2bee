//! What all kinds of workbook do alike, and .xlsx, which these tests put together from its parts.

use std::io::{Cursor, Write};

use replitour_formats::OutputFormat;
use zip::write::SimpleFileOptions;

use crate::support::*;
use crate::{ods, xls};

const MAIN: &str = r#"xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main""#;
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

pub(crate) fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(crate) enum Cell<'a> {
    Empty,
    /// One that has no value.
    Formula(&'a str),
    Date(f64),
    Duration(f64),
    Number(f64),
    Text(&'a str),
}

/// Cells are split at `|`. `=` starts a formula, `d` a date's number and `t` a duration's.
pub(crate) fn cells(row: &str) -> impl Iterator<Item = Cell<'_>> {
    row.split('|').map(|cell| {
        match cell.split_at_checked(1).map(|(mark, rest)| (mark, rest.parse())) {
            None => Cell::Empty,
            Some(("=", _)) => Cell::Formula(&cell[1..]),
            Some(("d", Ok(days))) => Cell::Date(days),
            Some(("t", Ok(days))) => Cell::Duration(days),
            _ => cell.parse().map_or(Cell::Text(cell), Cell::Number),
        }
    })
}

fn sheet(rows: &str) -> String {
    let rows = (1..).zip(rows.lines()).map(|(row, line)| {
        let cells = ('A'..).zip(cells(line)).map(|(column, cell)| {
            let content = match cell {
                Cell::Empty => return String::new(),
                Cell::Formula(formula) => format!("><f>{formula}</f>"),
                Cell::Date(days) => format!(r#" s="1"><v>{days}</v>"#),
                Cell::Duration(days) => format!(r#" s="2"><v>{days}</v>"#),
                Cell::Number(value) => format!("><v>{value}</v>"),
                Cell::Text(text) => format!(r#" t="inlineStr"><is><t>{text}</t></is>"#),
            };
            format!(r#"<c r="{column}{row}"{content}</c>"#)
        });
        format!(r#"<row r="{row}">{}</row>"#, cells.collect::<String>())
    });
    let rows: String = rows.collect();
    format!(
        r#"<worksheet {MAIN}><dimension ref="A1:XFD1048576"/><sheetData>{rows}</sheetData></worksheet>"#
    )
}

fn parts(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    let relation = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
    };
    let (mut parts, mut entries, mut relations) = (Vec::new(), String::new(), String::new());
    for (id, (name, rows)) in (1..).zip(sheets) {
        let state = if *name == "Hidden" { "hidden" } else { "visible" };
        entries +=
            &format!(r#"<sheet name="{name}" sheetId="{id}" state="{state}" r:id="r{id}"/>"#);
        relations += &relation(id, "worksheet", &format!("worksheets/sheet{id}.xml"));
        parts.push((format!("xl/worksheets/sheet{id}.xml"), sheet(rows)));
    }
    let formats = r#"<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="46"/></cellXfs>"#;
    let fixed = [
        (
            "_rels/.rels",
            format!(
                "<Relationships>{}</Relationships>",
                relation(1, "officeDocument", "xl/workbook.xml")
            ),
        ),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{relations}</Relationships>")),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook {MAIN} xmlns:r="{RELATIONS}"><sheets>{entries}</sheets></workbook>"#
            ),
        ),
        ("xl/styles.xml", format!("<styleSheet {MAIN}>{formats}</styleSheet>")),
    ];
    parts.extend(fixed.map(|(name, content)| (name.to_owned(), content)));
    parts
}

/// The sheets as .xlsx, .xls and .ods. One that is called Hidden is so.
pub(crate) fn books(sheets: &[(&str, &str)]) -> [Vec<u8>; 3] {
    [archive(&parts(sheets)), xls::book(sheets), ods::book(sheets)]
}

fn summaries(rows: &str, words: &str) -> [String; 3] {
    books(&[("Stops", rows)]).map(|file| summary(file, words))
}

#[test]
fn a_sheet_is_read_like_any_table() {
    let cases = [
        ("Round\n\n|name|lat|lon\n|A, b|47.5|8,25\n\n|C|1|2|a note", "@ A, b 47.5 8.25 | C 1 2"),
        ("1.234|987\n5|6\n7|8", "1.234 987 | 5 6 | 7 8"),
        ("|A|B|C\nA|0|1\nB|2|0|3\nC||4", "A: 0 1 inf | B: 2 0 3 | C: inf 4 0"),
        ("|A|B\nA|t0|t0.0625\nB|t1.5|t0", "A: 0 5400 | B: 129600 0"),
    ];
    for (rows, expected) in cases {
        assert_eq!(summaries(rows, ""), [expected; 3]);
    }
    assert_eq!(summaries("x|y\n1.234|2,5", "decimal=comma"), ["1.234 2.5"; 3]);
}

#[test]
fn faults_name_the_row_and_the_sheet() {
    let refusal = "line 4: \"far\" under \"x\" is not a finite number (sheet \"Stops\")";
    assert_eq!(summaries("name|x|y\nA&#10;B|1|2\n\nC|far|4", ""), [refusal; 3]);
    let refusals = summaries("|A|B\nA|0|=B3\nB|2|0", "");
    for (refusal, shown) in refusals.iter().zip(["=B3", "=(a formula with no value)", "=B3"]) {
        assert!(refusal.starts_with(&format!("line 2: \"{shown}\"")), "{refusal}");
    }
    assert!(summaries("x|y\n1.234|2,5", "").iter().all(|refusal| refusal.contains("ambiguous")));
}

#[test]
fn the_first_visible_sheet_with_a_table_is_the_default() {
    let sheets = [
        ("Notes", "Read me"),
        ("Hidden", "x|y\n1|1"),
        ("Monday", "x|y\n2|2"),
        ("Friday", "x|y\n3|3"),
    ];
    for file in books(&sheets) {
        let chosen = ["", "sheet=friday", "sheet=2"].map(|words| summary(&file, words));
        assert_eq!(chosen, ["2 2", "3 3", "1 1"]);
        assert_warns(&file, "\"Monday\"; --sheet chooses");
        assert!(document(&file).reading().ends_with(", on the sheet \"Monday\""));
        assert!(
            summary(&file, "sheet=Sunday")
                .starts_with("there is no sheet \"Sunday\" among \"Notes\"")
        );
    }
}

#[test]
fn dates_stay_dates_in_the_output() {
    for file in books(&[("Stops", "x|y|due|at\n1|2|d45292|d45293.25")]) {
        let csv = written(&document(file), &[0], OutputFormat::Csv);
        assert!(csv.ends_with("\n1,2,2024-01-01,2024-01-02 06:00:00,1,1,0,0\n"), "{csv}");
    }
}

#[test]
fn other_and_damaged_archives_are_refused() {
    for file in books(&[("Stops", "x|y\n1|2")]) {
        assert!(summary(&file[..file.len() / 2], "").starts_with("the workbook cannot be read"));
    }
    let other = archive(&[("a.csv".into(), "x,y".into())]);
    assert!(summary(other, "").contains("not an .xlsx or .ods workbook"));
}

#[test]
fn false_counts_and_reversed_ranges_do_no_harm() {
    for formula in [r#"si="0" ref="B4:C3""#, r#"si="99999999999999" ref="A2:A3""#] {
        let mut parts = parts(&[("Stops", "x|y\n1|2")]);
        let shared = format!(r#"<f t="shared" {formula}>3-2</f><v>1</v>"#);
        parts[0].1 = parts[0].1.replace("<v>1</v>", &shared);
        assert_eq!(summary(archive(&parts), ""), "1 2");
    }
    let mut boastful = parts(&[("Stops", "x|y\n1|2")]);
    boastful.push((
        "xl/sharedStrings.xml".into(),
        r#"<sst uniqueCount="999999999999999"></sst>"#.into(),
    ));
    assert_eq!(summary(archive(&boastful), ""), "1 2");
}
