//! Keeps a run within the memory that the process can have, since Rust aborts when that runs out.
//!
//! Each need and each limit has two figures, because the two mistakes differ in cost:
//!
//! | Decision | Need | Limit | So that |
//! | --- | --- | --- | --- |
//! | Refuse a run | Its least, and a margin | The most that could be had | Little is refused that would fit |
//! | Let an ensemble grow | Its most | What can be counted on | Growth never ends in an abort |

mod room;

use std::sync::OnceLock;

use crate::Error;
use room::Room;

/// A need that is less than this is taken to fit, which spares a tiny run the look at the limits.
const TRIFLE: u64 = 8 << 20;

/// So many threads are taken to fit too.
const FEW_THREADS: usize = 16;

/// An estimate of memory.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bytes {
    pub least: u64,
    pub most: u64,
}

impl Bytes {
    /// What a replica takes for each stop: as a tour, as a chain of choices, and in a schedule. The
    /// last includes the programme that is run beside an ensemble.
    pub(crate) const TOUR: Self = Self { least: 24, most: 56 };
    pub(crate) const CHAIN: Self = Self { least: 80, most: 170 };
    pub(crate) const ITINERARY: Self = Self { least: 30, most: 56 };

    /// For so many replicas of so many stops.
    pub(crate) fn times(self, replicas: usize, stops: usize) -> Self {
        let count = replicas as u64 * stops as u64;
        Self { least: self.least * count, most: self.most * count }
    }
}

/// What a run needs.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Needs {
    /// At its peak, with the smallest ensembles or else those that the settings fix.
    pub peak: Bytes,
    /// What a run is likely to take beyond the least. It is refused without room for that too.
    pub margin: u64,
    /// The least that it holds beside an ensemble.
    pub kept: u64,
    /// The most that its largest ensemble or its proof could add.
    pub growth: u64,
    /// What the user can change to make the peak less.
    pub remedy: &'static str,
}

/// A run's share of the memory. It is shared by all threads.
#[derive(Default)]
pub(crate) struct Memory {
    needs: Needs,
    /// The tightest limit as the run began, if any is known.
    room: Option<Room>,
    /// What is sure to be left beside the run's peak and its threads, if that is known.
    spare: Option<u64>,
    refusal: OnceLock<Error>,
}

impl Memory {
    /// Refuses a run that cannot fit. Otherwise it also gives how many of the `threads` to start,
    /// which does not change the result.
    pub(crate) fn plan(needs: Needs, threads: usize) -> Result<(Self, usize), Error> {
        let is_tiny = needs.peak.least + needs.growth < TRIFLE && threads <= FEW_THREADS;
        Self::within(&if is_tiny { Vec::new() } else { Room::all() }, needs, threads)
    }

    fn within(rooms: &[Room], needs: Needs, threads: usize) -> Result<(Self, usize), Error> {
        let left = |room: &Room| room.sure.saturating_sub(needs.peak.most + TRIFLE);
        // Threads get at most half of what the ensembles could use.
        let fitting = |room: &Room| {
            (left(room) - needs.growth.min(left(room) / 2)).checked_div(room.for_a_thread)
        };
        let threads = rooms.iter().filter_map(fitting).fold(threads as u64, u64::min).max(1);
        let spare = |room: &Room| left(room).saturating_sub(threads * room.for_a_thread);
        let memory = Self {
            needs,
            room: rooms.iter().copied().min_by_key(|room| room.most),
            spare: rooms.iter().map(spare).min(),
            refusal: OnceLock::new(),
        };
        memory.check(0, needs.peak.least + needs.margin, needs.remedy)?;
        Ok((memory, threads as usize))
    }

    /// Fails unless the run can have so many bytes `more` than those that it `holds`.
    fn check(&self, holds: u64, more: u64, remedy: &str) -> Result<(), Error> {
        let asked = || {
            let room = Room::short_of(Some(more).filter(|&more| more >= TRIFLE)?)?;
            Some(Room { most: holds + room.most, ..room })
        };
        let Some(room) = self.room.or_else(asked).filter(|room| holds + more > room.most) else {
            return Ok(());
        };
        let [needed, left] = [(holds + more).div_ceil(1_000_000), room.most / 1_000_000];
        Err(Error::memory(format!(
            "not enough memory: the search needs about {needed} MB, and {} leaves {left} MB; \
             {remedy}",
            room.name
        )))
    }

    /// Whether an ensemble is sure to fit.
    pub(crate) fn has_room_for(&self, ensemble: Bytes) -> bool {
        match self.spare {
            Some(spare) => ensemble.most <= spare,
            None => self.check(0, ensemble.most, "").is_ok(),
        }
    }

    /// Whether an ensemble of the size that the user chose may fit. If not, the run is refused.
    pub(crate) fn admits(&self, ensemble: Bytes) -> bool {
        let checked = self.check(self.needs.kept, ensemble.least, FEWER_REPLICAS);
        checked.map_err(|error| self.refusal.set(error)).is_ok()
    }

    pub(crate) fn refusal(&self) -> Option<&Error> {
        self.refusal.get()
    }

    /// What is sure to be left for a proof.
    pub(crate) fn spare(&self) -> u64 {
        self.spare.unwrap_or(u64::MAX)
    }
}

/// Fails unless so many bytes can be had now.
pub(crate) fn check(bytes: u64, remedy: &'static str) -> Result<(), Error> {
    let peak = Bytes { least: bytes, most: bytes };
    Memory::plan(Needs { peak, remedy, ..Needs::default() }, 1).map(drop)
}

pub(crate) const FEWER_REPLICAS: &str = "use fewer replicas, or leave their number to the search";

#[cfg(test)]
mod tests {
    use super::*;

    const MB: u64 = 1_000_000;

    /// A run of 100 to 200 MB, whose threads take 50 MB each.
    fn plan(megabytes: u64, threads: usize) -> Result<(Memory, usize), Error> {
        let most = megabytes * MB;
        let room = Room { name: "the jar", most, sure: most + TRIFLE, for_a_thread: 50 * MB };
        let peak = Bytes { least: 100 * MB, most: 200 * MB };
        Memory::within(
            &[room],
            Needs { peak, margin: 10 * MB, kept: 60 * MB, growth: 400 * MB, remedy: "diet" },
            threads,
        )
    }

    #[test]
    fn only_a_run_whose_least_and_margin_do_not_fit_is_refused() {
        assert_eq!(
            plan(109, 1).err().unwrap().to_string(),
            "not enough memory: the search needs about 110 MB, and the jar leaves 109 MB; diet"
        );
        let (memory, _) = plan(110, 1).unwrap();
        assert!(memory.admits(Bytes { least: 50 * MB, most: 90 * MB }));
        assert!(memory.refusal().is_none());
        assert!(!memory.admits(Bytes { least: 51 * MB, most: 90 * MB }));
        assert!(memory.refusal().unwrap().to_string().contains("about 111 MB"));
    }

    #[test]
    fn threads_and_ensembles_share_what_is_left() {
        for (megabytes, threads, spare) in [(110, 1, 0), (600, 4, 200), (2000, 8, 1400)] {
            let (memory, started) = plan(megabytes, 8).unwrap();
            let fits = |most| memory.has_room_for(Bytes { least: 0, most });
            assert_eq!((started, fits(spare * MB), fits(spare * MB + 1)), (threads, true, false));
        }
    }
}
