//! Checkpoints: TSPLIB files of tours, with a comment that says whose they are.

use std::collections::HashSet;
use std::io::{self, Write};

use flate2::Crc;

use crate::document::Document;
use crate::error::{Error, Result};
use crate::write::{Report, write_tours_noted};
use crate::{text, tsplib};

/// The comment that comes before the fingerprint.
const MARK: &str = "Replitour checkpoint of problem ";

/// Together these keep a checkpoint's replicas to a few megabytes.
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
    /// Takes the problem's fingerprint, which reads all of its points or its whole matrix.
    pub fn new(document: &'a Document) -> Self {
        Checkpoint { document, fingerprint: format!("{:08x}", fingerprint(document)) }
    }

    /// The most replicas that a checkpoint keeps beside the best tour.
    pub fn most_replicas(&self) -> usize {
        MOST_REPLICAS.min(MOST_REPLICA_CITIES / self.document.problem().cities())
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
                let cause = error.describe(|city| self.document.describe(city));
                Error::file(format!("tour {number}: {cause}"))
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

/// The CRC-32 of all that gives a tour its meaning, its length and its validity. Files in the
/// field hold it, so it must never change: `docs/checkpoints.md` defines it.
fn fingerprint(document: &Document) -> u32 {
    let problem = document.problem();
    let cities = 0..problem.cities();
    let mut digest = Digest::default();
    digest.counts([cities.len()]);
    digest.words(cities.clone().map(|city| document.number(city)));
    match problem.metric() {
        Some(metric) => {
            digest.0.update(format!("{metric:?}").as_bytes());
            let points = cities.filter_map(|city| problem.coordinates(city));
            digest.reals(points.flatten().copied());
        }
        None => {
            for from in cities.clone() {
                digest.reals(cities.clone().map(|to| problem.cost(from, to)));
            }
        }
    }
    // The start of a loop only rotates its tours.
    let ends = [problem.start().filter(|_| !problem.is_closed()), problem.end()];
    digest.counts([usize::from(problem.is_closed())]);
    digest.counts(ends.map(|end| end.map_or(0, |city| city + 1)));
    digest.edges(problem.fixed_edges());
    digest.edges(problem.forbidden_edges());
    digest.0.sum()
}

/// Takes every number as eight bytes, least significant first.
#[derive(Default)]
struct Digest(Crc);

impl Digest {
    fn words(&mut self, words: impl Iterator<Item = u64>) {
        let bytes: Vec<[u8; 8]> = words.map(u64::to_le_bytes).collect();
        self.0.update(bytes.as_flattened());
    }

    fn counts(&mut self, counts: impl IntoIterator<Item = usize>) {
        self.words(counts.into_iter().map(|count| count as u64));
    }

    fn reals(&mut self, reals: impl Iterator<Item = f64>) {
        // Adding zero turns -0.0 into 0.0.
        self.words(reals.map(|real| (real + 0.0).to_bits()));
    }

    fn edges(&mut self, edges: impl ExactSizeIterator<Item = [usize; 2]>) {
        self.counts([edges.len()]);
        self.counts(edges.flatten());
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
