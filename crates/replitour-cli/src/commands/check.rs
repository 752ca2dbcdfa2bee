//! `replitour check`: validates and measures the tours in a file.

use std::path::PathBuf;

use clap::Args;
use replitour_formats::Report;
use replitour_report::Details;
use replitour_report::words::Standing;

use crate::failure::{Failure, Status};
use crate::input;
use crate::options::ProblemOptions;
use crate::output::{Files, Outcome, OutputOptions, Ruler, lengths_field};

#[derive(Args)]
pub(crate) struct Check {
    #[command(flatten)]
    output: OutputOptions,

    #[command(flatten)]
    problem: ProblemOptions,

    /// One tour or several: a TSPLIB tour file, any other result but a picture, or a list of cities
    #[arg(help_heading = None)]
    tour: PathBuf,
}

impl Check {
    pub(crate) fn run(self) -> Result<Status, Failure> {
        let mut files = Files::reading(self.problem.paths().chain([&*self.tour]))?;
        let outputs = self.output.plan(&mut files)?;
        let document = self.problem.load(self.output.quiet)?;
        outputs.check(document)?;

        let tours = input::read_judged(&self.tour, document, self.output.quiet, Err)?;
        let reports = tours.iter().map(|tour| input::report_stated(document, tour));
        let reports = reports.collect::<Result<Vec<_>, _>>()?;
        outputs.deliver(&verdict(&reports, outputs.ruler(document)))?;
        Ok(Status::Success)
    }
}

/// The best of some valid tours, with the lengths of all.
fn verdict<'a>(reports: &[Report<'a>], ruler: Ruler) -> Outcome<'a> {
    let standings = Vec::from_iter(reports.iter().map(Standing::of_report));
    let best = Standing::best(&standings).expect("a tour file holds at least one tour");
    let (report, document) = (reports[best], reports[best].document());
    let is_late = |standing: &Standing| standing.late > 0.0;
    let remark = match &standings[..] {
        [only] if is_late(only) => "The tour is late, but otherwise valid.".into(),
        [_] => "The tour is valid.".into(),
        all => {
            let is_by_length = !all.iter().any(|each| is_late(each) || each.finish.is_some());
            let (best, tours) =
                if is_by_length { ("shortest", "valid tours") } else { ("best", "tours") };
            let shown = Vec::from_iter(all.iter().map(|each| each.show(document, ruler)));
            format!("It is the {best} of {} {tours}:\n{}", all.len(), shown.join(", "))
        }
    };
    Outcome {
        report,
        remark,
        fields: lengths_field(document, reports.iter().map(Report::length)),
        details: Details::default(),
    }
}
