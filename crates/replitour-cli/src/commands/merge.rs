//! `replitour merge`: combines tours from any solver.

use clap::Args;
use replitour_formats::Report;
use replitour_report::Details;

use crate::failure::{Failure, Status};
use crate::input;
use crate::options::{ProblemOptions, TourFiles};
use crate::output::{Files, Outcome, OutputOptions, Ruler, lengths_field};

#[derive(Args)]
pub(crate) struct Merge {
    #[command(flatten)]
    output: OutputOptions,

    #[command(flatten)]
    problem: ProblemOptions,

    #[command(flatten)]
    tours: TourFiles,
}

impl Merge {
    pub(crate) fn run(self) -> Result<Status, Failure> {
        let mut files = Files::reading(self.tours.paths().chain(self.problem.paths()))?;
        let outputs = self.output.plan(&mut files)?;
        let document = self.problem.load(self.output.quiet)?;
        outputs.check(document)?;

        let tours = self.tours.read(document, self.output.quiet)?;
        let measure = |tour: &Vec<usize>| Ok(input::report(document, tour)?.length());
        let lengths = tours.iter().map(measure).collect::<Result<Vec<_>, Failure>>()?;
        let merged = replitour::merge(document.problem(), &tours)
            .map_err(|error| Failure::of_solver(&error, document).about("merge"))?;
        let report = input::report(document, &merged.tour)?;
        let remark = remark(&report, &lengths, outputs.ruler(document));
        let mut details = Details::default();
        details.tours = &tours;
        outputs.deliver(&Outcome {
            report,
            remark,
            fields: lengths_field(document, lengths),
            details,
        })?;
        Ok(Status::Success)
    }
}

fn remark(merged: &Report, lengths: &[f64], ruler: Ruler) -> String {
    let (count, best) = (lengths.len(), lengths.iter().copied().fold(f64::INFINITY, f64::min));
    if merged.length() < best && ruler.has_unit() {
        // Rounded for people, the two lengths may look the same.
        let gain = ruler.show(best - merged.length());
        format!("The best of the {count} tours given is {gain} longer.")
    } else if merged.length() < best {
        format!("The best of the {count} tours given has {}.", ruler.tell(best))
    } else if count == 1 {
        "There was only one tour to merge.".into()
    } else {
        format!("Merging did not improve on the best of the {count} tours.")
    }
}
