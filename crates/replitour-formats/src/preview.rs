//! The first rows of an input as a table, in which the page lets people give the columns roles.

use serde::Serialize;

use crate::document::{Document, Position};
use crate::headings::column_given;
use crate::options::{Delimiter, ReadOptions, Role};
use crate::read::Kind;
use crate::records::Records;
use crate::table::Head;
use crate::{text, times, workbook};

const ROWS: usize = 5;
const COLUMNS: usize = 60;
const LETTERS: usize = 40;

/// The corner of a table.
#[derive(Debug, Default, Serialize)]
pub struct Preview {
    /// One for each column. They are empty where the header is not known.
    pub headings: Vec<String>,
    /// For each column, its role as `--columns` calls it, or nothing. `pair` is a latitude and a
    /// longitude, and `window` an opening and a closing.
    pub roles: Vec<&'static str>,
    /// Each has a cell for each column.
    pub rows: Vec<Vec<String>>,
    /// Whether some headings are those of a schedule.
    pub has_schedule: bool,
}

impl Preview {
    /// A document's own columns, and what these options made of them.
    pub fn of_document(document: &Document, options: &ReadOptions) -> Option<Preview> {
        let records = document.records.as_ref()?;
        let rows = (0..records.rows.len()).map(|city| records.row(city));
        let mut preview = Preview::of_rows(rows)?;
        preview.headings = cut(records.headings.iter().map(String::as_str));
        for (column, role) in roles(document, records, options) {
            preview.roles.get_mut(column).into_iter().for_each(|shown| *shown = role);
        }
        let timed = ReadOptions { windows: true, untimed: Vec::new(), ..options.clone() };
        preview.has_schedule = !times::roles(records, &timed).is_ok_and(|roles| roles.is_empty());
        Some(preview)
    }

    /// The cells of a table in text or a workbook, even if they state no problem.
    pub fn of_bytes(bytes: &[u8], options: &ReadOptions) -> Option<Preview> {
        let of_head = |head: &Head| {
            Preview::of_rows(head.rows.iter().map(|row| row.cells.iter().map(|cell| &**cell)))
        };
        let bytes = text::unpack(bytes).ok()?;
        if workbook::recognise(&bytes) {
            let sheet = options.sheet.as_deref();
            return workbook::read_sheet(&bytes, sheet, "", |head| Ok(of_head(head))).ok()?;
        }
        split(&bytes, options, of_head)
    }

    /// The mark at which [`of_bytes`](Self::of_bytes) splits a table in text, unless it is blanks.
    pub fn delimiter(bytes: &[u8], options: &ReadOptions) -> Option<Delimiter> {
        let mark =
            |head: &Head| (!head.sheet.is_spaced()).then_some(Delimiter(head.sheet.delimiter));
        split(&text::unpack(bytes).ok()?, options, mark)
    }

    fn of_rows<'a>(rows: impl Iterator<Item: Iterator<Item = &'a str>>) -> Option<Preview> {
        let mut rows = Vec::from_iter(rows.take(ROWS).map(cut));
        let width = rows.iter().map(Vec::len).max().filter(|&width| width > 0)?;
        rows.iter_mut().for_each(|row| row.resize(width, String::new()));
        let (headings, roles) = (vec![String::new(); width], vec![""; width]);
        Some(Preview { headings, roles, rows, has_schedule: false })
    }
}

/// What `find` makes of the first rows, if the bytes are a table in text.
fn split<T>(bytes: &[u8], options: &ReadOptions, find: impl Fn(&Head) -> Option<T>) -> Option<T> {
    let content = text::decode(bytes, options.encoding.map(|named| named.0)).ok()?.content;
    let is_table = Kind::of(&content, options) == Kind::Table;
    is_table.then(|| find(&Head::of_text(&content, options)))?
}

fn cut<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<String> {
    cells.take(COLUMNS).map(|cell| cell.chars().take(LETTERS).collect()).collect()
}

fn roles(
    document: &Document,
    records: &Records,
    options: &ReadOptions,
) -> Vec<(usize, &'static str)> {
    let axes: &[&str] = match (document.position(0), records.measured.len()) {
        _ if document.problem().stroke(0).is_some() => &["x1", "y1", "x2", "y2"],
        _ if document.is_vectors => &[],
        (Some(Position::Globe { .. }), 1) => &["pair"],
        (Some(Position::Globe { .. }), _) => &["lat", "lon"],
        _ => &["x", "y", "z"],
    };
    let group =
        options.given(Role::Group).and_then(|given| column_given(given, &records.headings).ok());
    let mut roles = Vec::from_iter(records.measured.iter().copied().zip(axes.iter().copied()));
    roles.extend(records.name.map(|column| (column, "name")));
    roles.extend(group.map(|column| (column, "group")));
    roles.extend(times::roles(records, options).unwrap_or_default());
    roles
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::read;

    const DAY: &[u8] =
        b"Round of Monday\nwho;lon;lat;due;note\nMill;4,9;52,3;9:00;x\nQuay;4,8;52,4;9:30;x\n";

    fn of(file: &[u8], options: &ReadOptions) -> Preview {
        Preview::of_document(&read(file, options).unwrap(), options).unwrap()
    }

    #[test]
    fn each_column_shows_the_role_that_reading_gave_it() {
        let mut options = ReadOptions::default();
        let preview = of(DAY, &options);
        assert_eq!(preview.headings, ["who", "lon", "lat", "due", "note"]);
        assert_eq!(preview.rows[1], ["Quay", "4,8", "52,4", "9:30", "x"]);
        assert_eq!(
            (preview.roles, preview.has_schedule),
            (vec!["name", "lon", "lat", "", ""], true)
        );

        (options.windows, options.speed) = (true, "30km/h".parse().ok());
        options.columns = "lat=2,lon=3,group=note".parse().ok();
        assert_eq!(of(DAY, &options).roles, ["name", "lat", "lon", "closes", "group"]);

        options.untimed = vec![3];
        (options.columns, options.windows) = ("service=2".parse().ok(), true);
        assert!(!of(DAY, &options).roles.contains(&"closes"));

        let paired = of(b"name,lat/lon\nA,\"52.3, 4.9\"\nB,\"52.4, 4.8\"\n", &Default::default());
        assert_eq!((paired.roles, paired.has_schedule), (vec!["name", "pair"], false));
    }

    #[test]
    fn a_refused_table_still_shows_its_cells_and_other_files_show_none() {
        let (file, options) = (b"who;street\nMill;High Street, 4\nQuay\n", &ReadOptions::default());
        assert!(read(file, options).is_err());
        let rows = Preview::of_bytes(file, options).unwrap().rows;
        assert_eq!(rows, [["who", "street"], ["Mill", "High Street, 4"], ["Quay", ""]]);
        for other in [&b"{\"a\": 1}"[..], b"<gpx/>", b"\x89PNG\r\n\x1a\n\0", b""] {
            assert!(Preview::of_bytes(other, options).is_none());
        }
    }
}
