//! `--checkpoint`: the file that a run resumes from, and saves to.

use std::path::Path;

use replitour_formats::{Checkpoint, Document, Report};
use replitour_report::words::Standing;

use crate::autosave::Autosave;
use crate::failure::Failure;
use crate::input;
use crate::output::{Destination, Files};

/// A checkpoint's path, which could be written when it was checked.
pub(crate) struct CheckpointFile<'a> {
    path: &'a Path,
    destination: Destination,
}

impl<'a> CheckpointFile<'a> {
    pub(crate) fn claim(path: &'a Path, files: &mut Files) -> Result<Self, Failure> {
        let destination = files.claim(path)?.durable().ok_or_else(|| {
            Failure::usage(format!("the checkpoint {} is not a regular file", path.display()))
        })?;
        Ok(CheckpointFile { path, destination })
    }

    /// Adds the file's tours, if it exists, to `initial`. Gives what keeps the file up to date, and
    /// the standing of its best tour.
    pub(crate) fn resume<'d>(
        self,
        document: &'d Document,
        initial: &mut Vec<Vec<usize>>,
    ) -> Result<(Autosave<'d>, Option<Standing>), Failure> {
        let checkpoint = Checkpoint::new(document);
        let bytes = if self.path.exists() { input::read_bytes(self.path)? } else { Vec::new() };
        let tours = checkpoint.read(&bytes).map_err(|error| {
            Failure::file(format!(
                "{}: {error}; the file was left as it is. Choose another checkpoint; \
                 --initial starts from any file of tours",
                self.path.display()
            ))
        })?;
        let most = checkpoint.most_replicas();
        let autosave = Autosave::new(
            self.destination,
            Box::new(move |out, best, replicas| checkpoint.write(out, best, replicas)),
        );
        let autosave = autosave.with_replicas(most, &tours);
        let reports = tours.iter().filter_map(|tour| Report::of_tour(document, tour).ok());
        let standings = Vec::from_iter(reports.map(|report| Standing::of_report(&report)));
        let best = Standing::best(&standings).map(|best| standings[best]);
        initial.extend(tours);
        Ok((autosave, best))
    }
}
