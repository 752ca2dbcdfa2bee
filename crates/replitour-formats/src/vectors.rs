//! Vectors with the user's own columns, from whichever format, on their way to a document.

use std::collections::HashMap;

use replitour::{Metric, Problem};

use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::number::Decimal;
use crate::options::ReadOptions;
use crate::records::Records;
use crate::{limits, naming, number};

/// For an input that was refused.
pub(crate) const HINT: &str = "if each row is a vector, pass --format vectors";

#[derive(Default)]
pub(crate) struct Vectors {
    values: Vec<f64>,
    /// For Hamming's distance, which only asks whether two cells are the same: each symbol's value.
    symbols: HashMap<String, f64>,
    /// The first symbol that usually means that a value is unknown.
    unknown: Option<String>,
}

impl Vectors {
    #[inline]
    pub(crate) fn push(&mut self, value: f64) -> Result<()> {
        limits::reserve(&mut self.values, 1)?;
        self.values.push(value);
        Ok(())
    }

    /// All values of a problem are pushed as numbers, or all as symbols.
    pub(crate) fn push_symbol(&mut self, symbol: &str) -> Result<()> {
        if let Some(&value) = self.symbols.get(symbol) {
            return self.push(value);
        }
        if number::is_unknown(symbol) {
            self.unknown.get_or_insert_with(|| symbol.into());
        }
        // 1 and 1.0 are one symbol.
        let usual = number::plain(symbol, Decimal::Point).map(|number| number.to_string());
        let fresh = self.symbols.len() as f64;
        let value = *self.symbols.entry(usual.unwrap_or(symbol.into())).or_insert(fresh);
        self.symbols.insert(symbol.into(), value);
        self.push(value)
    }

    /// Makes the problem, with a vector for each of the `records`, of which there is at least one.
    /// No name is looked for in the `columns` that hold the vectors.
    pub(crate) fn into_document(
        self,
        records: Records,
        columns: &[usize],
        options: &ReadOptions,
    ) -> Result<Document> {
        let dimensions = self.values.len() / records.rows.len();
        let metric = options.metric.unwrap_or(Metric::Euclidean);
        let call = |city: usize| {
            let name = records.name_column(columns).and_then(|name| records.row(city).nth(name));
            let name = name.map(|name| format!(" ({})", quote(name))).unwrap_or_default();
            format!("vector {}{name}", city + 1)
        };
        let problem = Problem::from_vectors(dimensions, self.values, metric)
            .map_err(|error| Error::file(error.describe(call)))?;
        let mut document = Document::from(problem);
        document.set_vectors(dimensions, metric);
        document.warnings.extend(self.unknown.map(|symbol| {
            let symbol = if symbol.is_empty() { "an empty cell".into() } else { quote(&symbol) };
            format!("{symbol} was compared as a symbol like any other, and not as an unknown value")
        }));
        let records = Records { measured: columns.to_vec(), ..records };
        naming::attach(records, &mut document, columns, options)?;
        Ok(document)
    }
}
