//! TSPLIB tour files. Wrappers of LKH read them by position, so the lines keep LKH's order.

use std::io::{self, BufWriter, Write};

use super::Report;

/// Writes tours of one document as one TSPLIB tour file, whose comment gives the first tour's
/// length.
///
/// # Errors
/// If writing fails, or there is no tour.
pub fn write_tours(out: &mut dyn Write, reports: &[Report]) -> io::Result<()> {
    write_tours_noted(out, reports, "Found by Replitour")
}

/// As [`write_tours`], with `note` as the second comment.
pub(crate) fn write_tours_noted(
    out: &mut dyn Write,
    reports: &[Report],
    note: &str,
) -> io::Result<()> {
    let first = reports
        .first()
        .ok_or_else(|| io::Error::new(io::ErrorKind::InvalidInput, "there is no tour"))?;
    let mut out = BufWriter::new(out);
    let name = first.document.name().unwrap_or("problem").replace(char::is_control, " ");
    writeln!(out, "NAME : {name}.tour")?;
    writeln!(out, "COMMENT : Length = {}", first.length)?;
    writeln!(out, "COMMENT : {note}")?;
    writeln!(out, "TYPE : TOUR")?;
    writeln!(out, "DIMENSION : {}", first.tour.len())?;
    writeln!(out, "TOUR_SECTION")?;
    for report in reports {
        for &city in report.tour {
            writeln!(out, "{}", report.document.number(city))?;
        }
        writeln!(out, "-1")?;
    }
    // TSPLIB ends a list of tours with one more -1. Readers of a single tour do not expect it.
    if reports.len() > 1 {
        writeln!(out, "-1")?;
    }
    writeln!(out, "EOF")?;
    out.flush()
}
