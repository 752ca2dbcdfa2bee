//! Tours from any solver.

mod names;

pub(crate) use names::heed_names;

use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::options::ReadOptions;
use crate::table::{Head, Row};
use crate::write::NUMBER_HEADING;
use crate::{gpx, json, text, tsplib};

pub(crate) const FORMS: &str =
    "a tour is read from a .tour, .json or .csv result, or a list of cities";

/// Reads the tours of `document` in a file, as indices from 0. There is at least one, and each has every city once.
///
/// The file, plain or gzipped, may be a TSPLIB tour file, the JSON or CSV that this crate writes, the output of
/// Concorde, linkern or GA-EAX, or a plain list of city numbers, or of names, one a line. Constraints are not checked: see `Problem::measure`.
///
/// # Errors
/// If the file cannot be understood, or a tour repeats a city, misses one or names one that does not exist.
pub fn read_tours(bytes: &[u8], document: &Document) -> Result<Vec<Vec<usize>>> {
    let bytes = text::unpack(bytes)?;
    let text = text::decode(&bytes, None)?.content;
    if let Some(tours) = read_csv(&text, document) {
        return tours;
    }
    match text.trim_start().bytes().next() {
        None => Err(Error::file("the file is empty")),
        _ if json::recognise(&text) => json::read_tours(&text, document),
        _ if tsplib::recognise(&text) => tsplib::read_tours(&text, document),
        _ if gpx::recognise(&text) => Err(Error::file(format!("the file is XML; {FORMS}"))),
        _ => read_list(&text, document).or_else(|error| {
            let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).collect();
            names::spelt(&lines, document).map(|tour| vec![tour]).ok_or(error)
        }),
    }
}

/// Why some numbers are no tour, and at which of them that shows.
pub(crate) struct Fault {
    pub(crate) place: usize,
    pub(crate) cause: String,
}

/// Turns city numbers into a tour. Other solvers may count from 0 or from 1 whatever the problem's numbers are, and may
/// close a loop by repeating its first city. A list that has each city once can be read in only one of these ways.
pub(crate) fn resolve(numbers: &[u64], document: &Document) -> Result<Vec<usize>, Fault> {
    let cities = document.problem().cities();
    let repeats_first = numbers.len() == cities + 1
        && numbers[0] == numbers[cities]
        && document.problem().is_closed();
    let numbers = &numbers[..numbers.len() - usize::from(repeats_first)];
    let counted_from = |first: u64| {
        let city = |number: u64| {
            usize::try_from(number.checked_sub(first)?).ok().filter(|&city| city < cities)
        };
        permutation(numbers, city, document)
    };
    permutation(numbers, |number| document.numbering.city(number), document)
        .or_else(|fault| counted_from(0).or_else(|_| counted_from(1)).map_err(|_| fault))
}

fn permutation(
    numbers: &[u64],
    city_of: impl Fn(u64) -> Option<usize>,
    document: &Document,
) -> Result<Vec<usize>, Fault> {
    let mut seen = vec![false; document.problem().cities()];
    let mut tour = Vec::with_capacity(numbers.len());
    for (place, &number) in numbers.iter().enumerate() {
        let fault = |cause| Fault { place, cause };
        let city =
            city_of(number).ok_or_else(|| fault(format!("the problem has no city {number}")))?;
        if std::mem::replace(&mut seen[city], true) {
            return Err(fault(format!("the tour visits {} twice", document.describe(city))));
        }
        tour.push(city);
    }
    match seen.iter().position(|&seen| !seen) {
        None => Ok(tour),
        Some(city) => Err(Fault {
            place: tour.len().saturating_sub(1),
            cause: format!(
                "the tour has {} of the {} cities: {} is missing",
                tour.len(),
                seen.len(),
                document.describe(city)
            ),
        }),
    }
}

/// Reads the CSV that this crate writes, in the order of its rows. `None` if the text is not that.
fn read_csv(text: &str, document: &Document) -> Option<Result<Vec<Vec<usize>>>> {
    // A spreadsheet's owner may have tidied the heading.
    let plain = |text: &str| text.to_ascii_lowercase().replace(' ', "_");
    plain(&text.chars().take(1 << 16).collect::<String>()).find(NUMBER_HEADING)?;
    let head = Head::of_text(text, &ReadOptions::default());
    let (header, column) = head.rows.iter().find_map(|row| {
        Some((row, row.cells.iter().rposition(|cell| plain(cell).starts_with(NUMBER_HEADING))?))
    })?;
    let (mut cursor, mut row) = (head.sheet.rows_from(header.offset), Row::default());
    let (mut numbers, mut names, mut offsets) = (Vec::new(), Vec::new(), Vec::new());
    let name_column = name_column(header, document);
    cursor.next_filled(&mut row);
    while cursor.next_filled(&mut row) {
        let Some(number) = tsplib::node_number(row.cell(column)) else {
            return Some(Err(not_a_city(row.cell(column)).at(head.sheet.line(row.offset))));
        };
        numbers.push(number);
        names.extend(name_column.map(|column| row.cell(column).to_owned()));
        offsets.push(row.offset);
    }
    Some(heed_names(resolve(&numbers, document), &names, document).map(|tour| vec![tour]).map_err(
        |fault| {
            let offset = offsets.get(fault.place).unwrap_or(&header.offset);
            Error::file(fault.cause).at(head.sheet.line(*offset))
        },
    ))
}

/// The one column that is headed as the names were in the input.
fn name_column(header: &Row, document: &Document) -> Option<usize> {
    let heading = match &document.records {
        Some(records) => &records.headings[records.name?],
        None => "name",
    };
    let mut columns = (0..header.cells.len()).filter(|&column| header.cell(column) == heading);
    columns.next().filter(|_| columns.next().is_none())
}

fn not_a_city(word: &str) -> Error {
    Error::file(format!("{} is not a city's number", quote(word)))
}

/// Reads bare numbers: one tour or several, each perhaps after a line that gives the number of cities.
fn read_list(text: &str, document: &Document) -> Result<Vec<Vec<usize>>> {
    let (mut numbers, mut lines) = (Vec::new(), Vec::new());
    for (line, content) in
        (1..).zip(text.lines()).filter(|(_, content)| !content.trim_start().starts_with('#'))
    {
        let words = content.split(|c: char| c.is_whitespace() || c == ',' || c == ';');
        for word in words.filter(|word| !matches!(*word, "" | "-1" | "EOF" | "->")) {
            let number = tsplib::node_number(word);
            numbers.push(number.ok_or_else(|| not_a_city(word).at(line))?);
            lines.push(line);
        }
    }
    let cities = document.problem().cities();
    let on_first_line = lines.iter().take_while(|&&line| line == lines[0]).count();
    let is_counted = numbers.first() == Some(&(cities as u64));
    if is_counted && on_first_line == 2 && is_edge_list(&numbers[2..], cities) {
        numbers = numbers[2..].iter().step_by(3).copied().collect();
        lines = lines[2..].iter().step_by(3).copied().collect();
    }
    // Concorde's first line is the count; GA-EAX's is the count and the length.
    let heading = if is_counted && on_first_line <= 2 { on_first_line } else { 0 };
    let split = |(heading, size): (usize, usize)| -> Result<Vec<_>> {
        let blocks = numbers.chunks(heading + size).zip(lines.chunks(heading + size));
        let tour = |(numbers, lines): (&[u64], &[usize])| {
            resolve(&numbers[heading..], document)
                .map_err(|fault| Error::file(fault.cause).at(lines[heading + fault.place]))
        };
        blocks.map(tour).collect()
    };
    let shapes = [(heading, cities), (0, cities), (0, cities + 1), (heading, cities + 1)];
    let mut readings = shapes
        .into_iter()
        .filter(|(heading, size)| numbers.len() % (heading + size) == 0)
        .map(split);
    match readings.next().unwrap_or_else(|| split((0, numbers.len()))) {
        Ok(tours) if tours.is_empty() => Err(Error::file("the file holds no tour")),
        first => first.or_else(|error| readings.find(Result::is_ok).unwrap_or(Err(error))),
    }
}

/// linkern writes `from to length` for each edge, in the order of travel.
fn is_edge_list(numbers: &[u64], cities: usize) -> bool {
    numbers.len() == 3 * cities
        && (0..cities).all(|edge| numbers[3 * edge + 1] == numbers[3 * (edge + 1) % numbers.len()])
}
