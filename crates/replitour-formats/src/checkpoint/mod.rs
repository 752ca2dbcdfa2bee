//! Checkpoints: TSPLIB files of tours, with a comment that says whose they are.

mod fingerprint;

use std::collections::HashSet;
use std::io::{self, Write};

use crate::document::{Document, explain};
use crate::error::{Error, Result};
use crate::write::{Itinerary, Report, write_tours_noted};
use crate::{text, tsplib};

/// The comment that comes before the fingerprint.
const MARK: &str = "Replitour checkpoint of problem ";

/// Together these keep a checkpoint's replicas to a few megabytes, and quick to measure.
const MOST_REPLICAS: usize = 100;
const MOST_REPLICA_CITIES: usize = 500_000;

/// Reads and writes the checkpoints of one problem.
///
/// ```
/// use replitour::{Metric, Problem};
/// use replitour_formats::{Checkpoint, Document};
///
/// let points = vec![[0.0, 0.0], [3.0, 0.0], [3.0, 4.0]];
/// let document = Document::from(Problem::from_points(points, Metric::Euclidean)?);
/// let checkpoint = Checkpoint::new(&document);
/// let mut file = Vec::new();
/// checkpoint.write(&mut file, &[0, 1, 2], &[vec![0, 2, 1]])?;
/// assert_eq!(checkpoint.read(&file)?, [[0, 1, 2], [0, 2, 1]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Checkpoint<'a> {
    document: &'a Document,
    fingerprint: String,
}

impl<'a> Checkpoint<'a> {
    /// Takes the problem's fingerprint, in time proportional to its points, edges or matrix.
    pub fn new(document: &'a Document) -> Self {
        Checkpoint { document, fingerprint: format!("{:08x}", fingerprint::of(document)) }
    }

    /// The most replicas that a checkpoint keeps beside the best tour.
    pub fn most_replicas(&self) -> usize {
        let problem = self.document.problem();
        MOST_REPLICAS.min(MOST_REPLICA_CITIES / problem.stops().max(Itinerary::work(problem)))
    }

    /// The tours of a checkpoint, for `Settings::initial`. An empty file has none.
    ///
    /// # Errors
    /// If the file is no checkpoint, is damaged, or belongs to another problem.
    pub fn read(&self, bytes: &[u8]) -> Result<Vec<Vec<usize>>> {
        if bytes.is_empty() {
            return Ok(Vec::new());
        }
        let text = text::decode(bytes, None)?.content;
        self.check_owner(&text)?;
        let tours = tsplib::read_tours(&text, self.document)?;
        for (number, tour) in (1..).zip(&tours) {
            self.document.problem().measure(tour).map_err(|error| {
                Error::file(format!("tour {number}: {}", explain(&error, self.document)))
            })?;
        }
        Ok(tours)
    }

    /// Writes the best tour, and then as many different replicas as a checkpoint keeps.
    ///
    /// # Errors
    /// If writing fails, or a tour is not valid.
    pub fn write(
        &self,
        out: &mut dyn Write,
        best: &[usize],
        replicas: &[Vec<usize>],
    ) -> io::Result<()> {
        let mut seen = HashSet::new();
        let tours = [best].into_iter().chain(replicas.iter().map(Vec::as_slice));
        let kept = tours.filter(|&tour| seen.insert(tour)).take(1 + self.most_replicas());
        let reports: Result<Vec<_>, _> =
            kept.map(|tour| Report::of_tour(self.document, tour)).collect();
        let reports =
            reports.map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        write_tours_noted(out, &reports, &format!("{MARK}{}", self.fingerprint))
    }

    fn check_owner(&self, text: &str) -> Result<()> {
        let header = text.lines().take_while(|line| !line.starts_with("TOUR_SECTION"));
        let mark =
            (1..).zip(header).find_map(|(line, text)| Some((line, text.split_once(MARK)?.1)));
        match mark {
            Some((_, fingerprint)) if fingerprint.trim() == self.fingerprint => Ok(()),
            Some((line, _)) => Err(Error::file(
                "this is a checkpoint of another problem: the cities, costs or constraints differ",
            )
            .at(line)),
            None => Err(Error::file("this is not a checkpoint: no comment names its problem")),
        }
    }
}

#[cfg(test)]
mod tests {
    use replitour::{Metric, Problem};

    use super::*;

    fn row(cities: usize) -> Document {
        let points = (0..cities).map(|city| [city as f64, 0.0]).collect();
        Problem::from_points(points, Metric::Euclidean).unwrap().into()
    }

    #[test]
    fn replicas_are_kept_once_each_and_up_to_the_limit() {
        let document = row(150);
        let checkpoint = Checkpoint::new(&document);
        let turned = |by: usize| (0..150).map(|city| (city + by) % 150).collect::<Vec<_>>();
        let replicas: Vec<_> = (0..300).map(|index| turned(index / 2)).collect();
        let mut file = Vec::new();
        checkpoint.write(&mut file, &turned(0), &replicas).unwrap();
        assert_eq!(checkpoint.read(&file).unwrap(), Vec::from_iter((0..=100).map(turned)));
        assert_eq!(Checkpoint::new(&row(50_000)).most_replicas(), 10);
    }

    #[test]
    fn a_checkpoint_that_is_cut_short_never_gives_a_wrong_tour() {
        let document = row(12);
        let checkpoint = Checkpoint::new(&document);
        let tours = [Vec::from_iter(0..12), Vec::from_iter((0..12).rev())];
        let mut file = Vec::new();
        checkpoint.write(&mut file, &tours[0], &tours[1..]).unwrap();
        for end in 1..file.len() {
            if let Ok(read) = checkpoint.read(&file[..end]) {
                assert!(!read.is_empty() && tours.starts_with(&read), "{end}");
            }
        }
    }
}
