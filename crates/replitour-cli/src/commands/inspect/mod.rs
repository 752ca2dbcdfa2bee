//! `replitour inspect`: compares tours by the paper's measures.

mod json;
mod text;

use std::path::PathBuf;

use clap::Args;
use replitour_formats::Document;
use replitour_report::Details;

use crate::failure::{Failure, Status};
use crate::input;
use crate::options::{ProblemOptions, TourFiles};
use crate::output::{Files, Outcome, OutputOptions};

#[derive(Args)]
pub(crate) struct Inspect {
    #[command(flatten)]
    output: OutputOptions,

    #[command(flatten)]
    problem: ProblemOptions,

    #[command(flatten)]
    tours: TourFiles,

    /// An optimal tour, to show how often the tours are right where they agree (q against p)
    #[arg(long, value_name = "TOUR", help_heading = None)]
    optimal: Option<PathBuf>,
}

impl Inspect {
    pub(crate) fn run(self) -> Result<Status, Failure> {
        let inputs = self.tours.paths().chain(self.problem.paths()).chain(self.optimal.as_deref());
        let outputs = self.output.plan(&mut Files::reading(inputs)?)?.without_order();
        let document = self.problem.load(self.output.quiet)?;
        outputs.check(document)?;

        let tours = self.tours.read(document, self.output.quiet)?;
        let optimal = self
            .optimal
            .as_deref()
            .map(|path| input::read_tours(path, document, self.output.quiet));
        let optimal = optimal.transpose()?;
        let optimal = optimal.as_deref().map(|tours| shortest(document, tours));
        let inspection = replitour::inspect(document.problem(), &tours, optimal)
            .map_err(|error| Failure::of_solver(&error, document).about("inspect"))?;

        let report = input::report(document, shortest(document, &tours))?;
        let remark = text::describe(document, &inspection, outputs.ruler(document));
        let mut details = Details::default();
        (details.tours, details.optimal) = (&tours, optimal);
        outputs.deliver(&Outcome {
            report,
            remark,
            fields: json::fields(document, &inspection),
            details,
        })?;
        Ok(Status::Success)
    }
}

/// The shortest of some valid tours.
fn shortest<'a>(document: &Document, tours: &'a [Vec<usize>]) -> &'a [usize] {
    let length = |tour| document.problem().measure(tour).unwrap_or(f64::INFINITY);
    let measured = tours.iter().map(|tour| (length(tour), tour));
    measured.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a tour file holds at least one tour").1
}
