//! Tours that also choose how to visit each stop.

use crate::run::Referee;
use crate::stand_in::StandIn;
use crate::task::Outcome;
use crate::{Error, Settings, Solution};

pub(crate) fn search(
    stand_in: &StandIn,
    referee: &Referee,
    settings: &Settings,
    _: bool,
) -> Result<Solution, Error> {
    referee.admit(&settings.initial)?;
    let problem = stand_in.problem();
    let tour = problem.groups().map_or((0..problem.cities()).collect(), |groups| {
        groups.iter().map(|group| group[0]).collect()
    });
    referee.receive(|| Ok(stand_in.to_user(tour)));
    referee.conclude(Outcome::Converged, &|_, _| None)
}
