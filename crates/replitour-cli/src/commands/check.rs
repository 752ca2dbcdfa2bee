//! `replitour check`: validates and measures the tours in a file.

use std::path::PathBuf;

use clap::Args;
use replitour_formats::Report;
use replitour_report::Details;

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

/// The shortest of some valid tours, with the lengths of all.
fn verdict<'a>(reports: &[Report<'a>], ruler: Ruler) -> Outcome<'a> {
    let shortest = reports.iter().min_by(|a, b| a.length().total_cmp(&b.length()));
    let report = *shortest.expect("a tour file holds at least one tour");
    let lengths = || reports.iter().map(Report::length);
    let remark = if let [_] = reports {
        "The tour is valid.".into()
    } else {
        let shown: Vec<_> = lengths().map(|length| ruler.show(length)).collect();
        format!("It is the shortest of {} valid tours:\n{}", reports.len(), shown.join(", "))
    };
    Outcome {
        report,
        remark,
        fields: lengths_field(report.document(), lengths()),
        details: Details::default(),
    }
}
