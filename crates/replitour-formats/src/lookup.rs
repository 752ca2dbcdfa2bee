//! From what a user calls a city to the city.

use crate::document::Document;
use crate::error::{Error, Result, list, quote};
use crate::headings::{self, NameClaim};
use crate::strings::{Strings, fold};

impl Document {
    /// The city with this name; else with this number; else with this name in another case; else
    /// with this in a column of ids.
    ///
    /// # Errors
    /// Of kind [`Options`](crate::ErrorKind::Options), if no city matches, or several do.
    pub fn find_city(&self, text: &str) -> Result<usize> {
        let text = text.trim();
        self.find(text, self.numbered(text))?.ok_or_else(|| {
            let (count, names) =
                (self.problem().cities(), if self.labels.is_some() { "name or " } else { "" });
            let hint =
                if text == "0" && self.number(0) == 1 { "; numbers count from 1" } else { "" };
            Error::options(format!(
                "none of the {count} {} has the {names}number {}{hint}",
                self.nouns()[1],
                quote(text)
            ))
        })
    }

    /// As [`find_city`](Self::find_city), for those to whom a city's place in the input is no text.
    #[doc(hidden)]
    pub fn find_named(&self, text: &str) -> Result<usize> {
        let (text, is_own) = (text.trim(), self.is_from_edges);
        let city = self.find(text, self.numbered(text).filter(|_| is_own))?;
        city.ok_or_else(|| Error::options(format!("no {} are named '{text}'", self.nouns()[1])))
    }

    /// A warning, if `text` is one city's id and another's number.
    #[doc(hidden)]
    pub fn doubt_about(&self, text: &str) -> Option<String> {
        let text = text.trim();
        let (taken, numbered) = (self.find_city(text).ok()?, self.numbered(text)?);
        if taken != numbered {
            // Those who count from 0 expect it.
            let labels = self.labels.iter().flat_map(Strings::iter);
            let counts = (0..).zip(labels).all(|(place, label)| label.parse() == Ok(place));
            return (!counts).then(|| {
                let (row, other) = (self.number(taken), quote(&self.describe(numbered)));
                format!(
                    "{text} was taken for the id in row {row}; for row {text}, give its id, {other}"
                )
            });
        }
        let (heading, cities) =
            self.with_id(text).filter(|(_, cities)| !cities.contains(&taken))?;
        let (taken, other) = (self.describe(taken), self.cite(cities[0]));
        Some(format!(
            "{text} was taken for row {text}, {taken}, but is also the id of {other}; give a name \
             instead, or to go by ids pass --columns {}",
            quote(&format!("name={heading}"))
        ))
    }

    fn numbered(&self, text: &str) -> Option<usize> {
        self.numbering.city(text.parse().ok()?)
    }

    fn find(&self, text: &str, numbered: Option<usize>) -> Result<Option<usize>> {
        if let Some(city) = self.only(text, self.named(|label| label == text))?.or(numbered) {
            return Ok(Some(city));
        }
        let folded = fold(text);
        match self.only(text, self.named(|label| fold(label) == folded))? {
            None => self.only(text, self.with_id(text).map_or(Vec::new(), |(_, cities)| cities)),
            city => Ok(city),
        }
    }

    fn named(&self, matches: impl Fn(&str) -> bool) -> Vec<usize> {
        places(self.labels.iter().flat_map(Strings::iter), matches)
    }

    /// The heading of the column of ids in which `text` best picks a city, and the cities with it.
    fn with_id(&self, text: &str) -> Option<(&str, Vec<usize>)> {
        let records = self.records.as_ref()?;
        let columns = records.headings.iter().enumerate();
        let ids = columns.filter(|(_, heading)| {
            headings::name_claim(heading) == NameClaim::Id || headings::numbers_rows(heading)
        });
        let found = ids.map(|(column, heading)| {
            (heading.as_str(), places(records.column(column), |id| id.eq_ignore_ascii_case(text)))
        });
        found.filter(|(_, cities)| !cities.is_empty()).min_by_key(|(_, cities)| cities.len())
    }

    fn only(&self, text: &str, cities: Vec<usize>) -> Result<Option<usize>> {
        if cities.len() > 1 {
            let places = list(cities.iter().map(|&city| {
                if self.is_in_memory { city.to_string() } else { self.number(city).to_string() }
            }));
            return Err(Error::options(format!(
                "several {} are named {}; give a number instead: {places}",
                self.nouns()[1],
                quote(text)
            )));
        }
        Ok(cities.first().copied())
    }
}

fn places<'a>(cells: impl Iterator<Item = &'a str>, matches: impl Fn(&str) -> bool) -> Vec<usize> {
    let found = cells.enumerate().filter(|(_, cell)| !cell.is_empty() && matches(cell));
    found.map(|(city, _)| city).collect()
}
