//! Whether a document's costs are times, and in which unit.

use crate::clock::{Clock, Costs};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::sample::usual_cost;
use crate::units::{MINUTE, Unit};

impl Document {
    /// The clock, with all that the rest of the document says of the costs.
    pub(super) fn informed_clock(&self) -> Clock {
        let costs = match (self.clock.costs, self.unit()) {
            (Costs::Unknown, Some(Unit::Seconds)) => Costs::Times(1.0),
            (Costs::Unknown, Some(_)) => Costs::Distances,
            (Costs::Unknown, _) if self.problem().metric().is_some() || self.is_measured => {
                Costs::Distances
            }
            (costs, _) => costs,
        };
        Clock { costs, ..self.clock }
    }

    /// Costs of no known unit are taken for seconds beside times that `has_units`, unless they are
    /// too small for that.
    pub(super) fn check_costs_as_times(&mut self, has_units: bool) -> Result<()> {
        if has_units && self.clock.costs == Costs::Unknown {
            let advice = "say which with --speed 1/s, --speed 1/min or --speed 1/h";
            if usual_cost(self.problem()).is_some_and(|cost| cost < MINUTE) {
                let doubt = "the costs have no unit of time, and are small for seconds";
                return Err(Error::options(format!("{doubt}; {advice}")));
            }
            self.warnings.push(format!(
                "the costs have no unit of time, and were taken for seconds; {advice}"
            ));
            self.clock.costs = Costs::Times(1.0);
        } else if self.unit().is_some_and(|unit| unit != Unit::Seconds) {
            let doubt = "the costs are distances, and were taken for times as they are";
            self.warnings.push(format!("{doubt}; else pass --speed, as in 30km/h"));
        }
        Ok(())
    }
}
