//! The rows and columns of totals that spreadsheets add to a table.

use crate::number::rough_value;
const TOTALS: [&str; 9] = [
    "total",
    "totals",
    "grand total",
    "sum",
    "summe",
    "gesamt",
    "gesamtergebnis",
    "totale",
    "totaal",
];
const MEANS: [&str; 4] = ["average", "avg", "mean", "mittelwert"];

/// What a row or column is called that may sum up the others.
#[derive(Clone, Copy)]
pub(crate) enum Summary {
    Total,
    Mean,
}

impl Summary {
    pub(crate) fn called(label: &str) -> Option<Summary> {
        let label = label.strip_suffix(':').unwrap_or(label);
        let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(label));
        if is_among(&TOTALS) {
            Some(Summary::Total)
        } else {
            is_among(&MEANS).then_some(Summary::Mean)
        }
    }

    /// A stop may be called Total. A true total also adds up, but for rounding.
    pub(super) fn agrees(self, cell: &str, sum: f64, count: usize) -> bool {
        let expected = match self {
            Summary::Total => sum,
            Summary::Mean => sum / count as f64,
        };
        count > 1
            && rough_value(cell)
                .is_some_and(|value| (value - expected).abs() <= 5e-3 * expected.abs())
    }
}
