//! The report: one file that holds its data, styles and scripts.
//!
//! The scripts know a city by its *stop*: its place in the reported tour, from 0.

mod data;
mod route;
mod search;

use std::io::{self, Write};
use std::time::Duration;

use replitour_formats::Report;

use crate::Snapshots;
use crate::words::Units;
pub use data::route_data;

const PAGE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = concat!(include_str!("charts.js"), include_str!("page.js"));

/// What a report shows besides its tour. Each part may be left empty.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Details<'a> {
    /// A sentence or two on how the tour came about.
    pub remark: &'a str,
    /// The time and length of each new best tour.
    pub trace: &'a [(Duration, f64)],
    /// A length that no tour beats.
    pub lower_bound: Option<f64>,
    /// Tours to compare. The first [`replitour::Inspection::MAX_TOURS`] are shown, if they list every city
    /// and go straight from each to the next.
    pub tours: &'a [Vec<usize>],
    /// The replicas at moments of the search.
    pub snapshots: Option<&'a Snapshots>,
    /// An optimal tour, which adds q against p.
    pub optimal: Option<&'a [usize]>,
    /// What distances are shown in. The default suits the input.
    pub units: Option<Units>,
    /// Whether a better tour will soon replace this one, so that its stops need no columns or links.
    pub is_passing: bool,
}

/// Writes a page that shows the tour and its details, and that uses no network.
///
/// # Errors
/// If writing fails, or a tour among the details is not one of the report's problem.
pub fn write_html(out: &mut dyn Write, report: &Report, details: &Details) -> io::Result<()> {
    // In JSON a `<` can only be inside a string, and without it nothing can end the element.
    let data = route_data(report, details)?.replace('<', "\\u003c");
    let data = format!("<script id=\"data\" type=\"application/json\">{data}</script>\n");
    out.write_all(route::assemble(PAGE, STYLE, &data, SCRIPT).as_bytes())
}
