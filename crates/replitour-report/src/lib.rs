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

pub use png::write_png;
pub use sketch::check_drawable;
pub use svg::write_svg;
// The HTML report serves the command, and is no part of the stable interface.
#[doc(hidden)]
pub use {
    html::{Details, write_html},
    snapshots::Snapshots,
};
