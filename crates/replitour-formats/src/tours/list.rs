//! Tours as plain lists, of numbers or of names.

use super::not_a_city;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::number::node_number;
use crate::visits::{is_partial, resolve, spelt};

pub(super) fn read(text: &str, document: &Document) -> Result<Vec<Vec<usize>>> {
    let by_names = || {
        let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).collect();
        spelt(&lines, document).map(|tour| vec![tour])
    };
    match read_numbers(text, document) {
        // A few ids would also pass for the numbers of some other cities.
        Ok(tours) if is_partial(document) => Ok(by_names().unwrap_or(tours)),
        read => read.or_else(|error| by_names().ok_or(error)),
    }
}

/// Reads bare numbers: one tour or several, each perhaps after a line that gives the number of
/// cities.
fn read_numbers(text: &str, document: &Document) -> Result<Vec<Vec<usize>>> {
    let (mut numbers, mut lines) = (Vec::new(), Vec::new());
    for (line, content) in
        (1..).zip(text.lines()).filter(|(_, content)| !content.trim_start().starts_with('#'))
    {
        let words = content.split(|c: char| c.is_whitespace() || c == ',' || c == ';');
        for word in words.filter(|word| !matches!(*word, "" | "-1" | "EOF" | "->")) {
            let number = node_number(word);
            numbers.push(number.ok_or_else(|| not_a_city(word).at(line))?);
            lines.push(line);
        }
    }
    let cities = document.problem().stops();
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
