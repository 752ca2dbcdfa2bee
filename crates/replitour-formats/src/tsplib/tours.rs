//! TSPLIB tour files, with one tour or many.

use super::scanner::Scanner;
use crate::document::Document;
use crate::error::{Error, Result};
use crate::number::Decimal;
use crate::visits::resolve;

pub(crate) fn read_tours(text: &str, document: &Document) -> Result<Vec<Vec<usize>>> {
    let mut scanner = Scanner::new(text, Decimal::Point);
    let mut tours = Vec::new();
    let sizes = [document.problem().cities(), document.problem().stops()];
    // Files joined end to end hold several EOF lines.
    while !scanner.is_done() {
        let Some(entry) = scanner.entry()? else { continue };
        match entry.keyword.as_str() {
            "TOUR_SECTION" => read_section(&mut scanner, document, &mut tours)?,
            "DIMENSION" if !entry.word().parse().is_ok_and(|size| sizes.contains(&size)) => {
                let [cities, stops] = sizes;
                let some =
                    if stops < cities { format!(", and {stops} to visit") } else { "".into() };
                let cause = format!(
                    "the tour's DIMENSION is {}, but the problem has {cities} {}{some}",
                    entry.word(),
                    document.nouns()[1]
                );
                return Err(scanner.error_in(&entry, cause));
            }
            _ if entry.is_section() => while scanner.word().is_some() {},
            _ => {}
        }
    }
    if tours.is_empty() {
        return Err(Error::file("there is no tour in a TOUR_SECTION"));
    }
    Ok(tours)
}

fn read_section(
    scanner: &mut Scanner,
    document: &Document,
    tours: &mut Vec<Vec<usize>>,
) -> Result<()> {
    while scanner.has_data() {
        let start = scanner.clone();
        let mut numbers = Vec::new();
        while let Some(word) = scanner.word().filter(|&word| word != "-1") {
            numbers.push(scanner.node(word)?);
        }
        if !numbers.is_empty() {
            tours.push(resolve(&numbers, document).map_err(|fault| {
                let mut scanner = start;
                std::iter::from_fn(|| scanner.word()).nth(fault.place);
                scanner.error(fault.cause)
            })?);
        }
    }
    Ok(())
}
