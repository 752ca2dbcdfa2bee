//! Pictures of a tour: [`write_svg`] and [`write_png`].
//!
//! ```
//! use replitour::{Metric, Problem};
//! use replitour_formats::{Document, Report};
//!
//! let corners = vec![[0.0, 0.0], [3.0, 0.0], [3.0, 4.0]];
//! let document = Document::from(Problem::from_points(corners, Metric::Euclidean)?);
//! let mut svg = Vec::new();
//! replitour_report::write_svg(&mut svg, &Report::of_tour(&document, &[0, 1, 2])?)?;
//! assert!(svg.starts_with(b"<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod components;
mod font;
mod html;
mod labels;
mod map;
mod plane;
mod png;
mod projection;
mod scene;
mod sketch;
mod snapshots;
mod svg;
#[doc(hidden)]
pub mod words;

pub use png::write_png;
pub use sketch::check_drawable;
pub use svg::write_svg;
// These serve the command and the page, and are no part of the stable interface.
#[doc(hidden)]
pub use {
    html::{Details, route_data, write_html},
    png::write_png_in,
    snapshots::Snapshots,
    svg::write_svg_in,
};
