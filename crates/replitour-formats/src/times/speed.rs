//! Turns distances into times, at a speed.

use replitour::Metric;

use super::table::StopRows;
use crate::clock::Costs;
use crate::document::{Document, Pace, explain};
use crate::error::{Error, Result};
use crate::headings;
use crate::options::Speed;
use crate::units::{MILE, Unit};

impl Speed {
    /// Whether it names a unit of length, so that the costs become seconds.
    pub(super) fn has_length(self) -> bool {
        self.length.is_some()
    }

    /// The distance in a unit of the new costs. The old ones are in a unit of so many `metres`.
    fn covered(self, metres: Option<f64>, document: &Document) -> Option<(f64, Option<Unit>)> {
        let (count, length) = match (self.length, metres) {
            (Some((length, _)), _) => (self.count / self.seconds, length),
            (None, Some(length)) => (self.count, length),
            (None, None) => {
                let are_distances = document.informed_clock().costs == Costs::Distances;
                return are_distances.then_some((self.count, None));
            }
        };
        // Whoever goes by miles an hour wants to hear of miles.
        let (unit, size) = if length == MILE { (Unit::Miles, MILE) } else { (Unit::Metres, 1.0) };
        Some((count * length / size, Some(unit)))
    }

    /// Turns the document's costs into times. Its points are kept for the pictures.
    pub(super) fn apply(self, table: Option<StopRows>, document: &mut Document) -> Result<()> {
        let has_windows = document.problem().timing().is_some();
        if has_windows || matches!(document.informed_clock().costs, Costs::Times(_)) {
            let hint =
                if document.is_by_road { "; to go by distance, pass --cost distance" } else { "" };
            return Err(Error::options(format!(
                "--speed is for distances, and the costs are times already{hint}"
            )));
        }
        let metres = metres_in_unit(table, document);
        let covered = self.covered(metres, document);
        let (speed, tick) = match (self.length, metres) {
            (None, _) => (self.count, self.seconds),
            (Some((length, _)), Some(unit)) => (self.count * length / unit / self.seconds, 1.0),
            (Some((_, name)), None) => {
                document.warnings.push(format!(
                    "the input has no unit of length, so its distances were taken for {name}; else \
                     give --speed in their unit, as in 8m/s, or with none, as in 2/min"
                ));
                (self.count / self.seconds, 1.0)
            }
        };
        let timed = document.problem().at_speed(speed);
        let timed = timed
            .map_err(|error| Error::options(format!("--speed: {}", explain(&error, document))))?;
        document.display = (0..timed.cities()).map(|city| document.position(city)).collect();
        *document.problem_mut() = timed;
        document.pace = Some(Pace { seconds: tick, covered });
        (document.unit, document.clock.costs) =
            ((tick == 1.0).then_some(Unit::Seconds), Costs::Times(tick));
        Ok(())
    }
}

/// The unit of the distances, if the input or the headings of its coordinates state it.
fn metres_in_unit(table: Option<StopRows>, document: &Document) -> Option<f64> {
    let of_axes = || {
        let headings = &table.filter(|_| document.problem().metric().is_some())?.records.headings;
        headings.iter().find_map(|heading| headings::unit_of_axis(heading))
    };
    match document.unit().or_else(of_axes) {
        Some(Unit::Metres) => Some(1.0),
        Some(Unit::Kilometres) => Some(1000.0),
        Some(Unit::Miles) => Some(MILE),
        _ => (document.problem().metric() == Some(Metric::Geo)).then_some(1000.0),
    }
}
