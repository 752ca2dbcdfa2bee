//! One pass over the tour, in which workers refine the parts.
//!
//! While a part is out, others come back and change the tour around it. So its cities are cut out
//! again when it returns, and its change is grafted onto them as they then lie.

use std::time::Duration;

use hashbrown::HashMap;
use web_time::Instant;

use super::packer::Packer;
use super::rope::Rope;
use super::{Crew, Part, size};
use crate::orders::is_order_of;
use crate::random::Random;
use crate::regions::{self, Due};
use crate::replicas::{Incumbent, TourReplica};
use crate::run::Referee;
use crate::search::{Excerpt, Region, Tour};
use crate::task::{City, Clock, Cost};

/// The stop rules are looked at so often while nothing comes back.
const PATIENCE: Duration = Duration::from_millis(100);

/// Workers end by themselves at the time limit. Their parts get this long to arrive.
const GRACE: Duration = Duration::from_secs(1);

/// What the passes of one run share.
pub(super) struct Caller<'a, 'r> {
    pub crew: &'a dyn Crew,
    pub referee: &'a Referee<'r>,
    pub packer: Packer<'a>,
    /// How many parts have been sent.
    pub sent: u64,
    /// When the tour was last reported only because it was time.
    pub reported: Instant,
}

impl Caller<'_, '_> {
    /// Has each cell that is due refined by ensembles of this size, and then the long edges.
    pub(super) fn pass(
        &mut self,
        size: usize,
        incumbent: &mut Incumbent,
        due: &Due,
        random: &mut Random,
    ) {
        let (instance, region) = (incumbent.instance, regions::cities_if_cut(size, incumbent));
        let count = size::parts(instance, size, region, self.crew.workers());
        let cells = due.cells(instance, [count, size], random);
        let rope = Rope::new(incumbent.best().tour().order().to_vec());
        let mut pass = SharedPass { caller: self, incumbent, rope, gain: 0, due, size, random };
        pass.share(cells, if instance.table().is_some() { usize::MAX } else { region });
        if !pass.caller.referee.stopped() {
            let ends = regions::long_ends(&Tour::new(instance, pass.rope.order()), region);
            pass.share(vec![ends], usize::MAX);
        }
        pass.report();
    }
}

struct SharedPass<'p, 'c, 'r, 'i> {
    caller: &'p mut Caller<'c, 'r>,
    incumbent: &'p mut Incumbent<'i>,
    /// The best tour, and by how much it is shorter than the incumbent.
    rope: Rope,
    gain: Cost,
    due: &'p Due,
    size: usize,
    random: &'p mut Random,
}

impl SharedPass<'_, '_, '_, '_> {
    /// Keeps the workers busy with cells that do not overlap, until all are back or the search
    /// stops.
    fn share(&mut self, mut cells: Vec<Vec<City>>, region: usize) {
        let (crew, referee) = (self.caller.crew, self.caller.referee);
        let mut is_taken = vec![false; self.incumbent.instance.cities()];
        let mut out: HashMap<u64, (Vec<City>, Excerpt)> = HashMap::new();
        loop {
            while out.len() < crew.workers().max(1)
                && !referee.stopped()
                && let Some(cell) = regions::take_free(&mut cells, &mut is_taken)
            {
                let excerpt = self.send(&cell, region);
                out.insert(self.caller.sent, (cell, excerpt));
            }
            if self.is_news() {
                self.report();
            }
            if out.is_empty() || !self.is_waiting() {
                return;
            }
            if let Some((number, order)) = crew.receive(PATIENCE)
                && let Some((cell, excerpt)) = out.remove(&number)
            {
                cell.iter().for_each(|&city| is_taken[city as usize] = false);
                self.graft(&excerpt, &order);
            }
        }
    }

    fn send(&mut self, cell: &[City], region: usize) -> Excerpt {
        let (instance, caller) = (self.incumbent.instance, &mut *self.caller);
        let excerpt = Excerpt::around(instance.structure(), &self.rope, cell);
        let part = Part {
            region,
            seed: self.random.word(),
            time_limit: caller
                .referee
                .deadline()
                .map(|end| end.saturating_duration_since(Instant::now())),
            ..caller.packer.part(instance, &excerpt, self.due, self.size)
        };
        caller.sent += 1;
        caller.crew.send(caller.sent, part);
        excerpt
    }

    /// Takes what still fits of a worker's `order` for an excerpt of an earlier tour.
    fn graft(&mut self, earlier: &Excerpt, order: &[City]) {
        if !is_order_of(earlier.kept.len(), order.iter().map(|&city| city as usize)) {
            return;
        }
        let instance = self.incumbent.instance;
        let region =
            Region::new(instance, Excerpt::new(instance.structure(), &self.rope, &earlier.kept));
        let mut replica = TourReplica::new(region.tour());
        let (length, [before, after]) =
            (replica.length(), [&earlier.order[..], order].map(TourReplica::links_along));
        replica.graft(&region.instance, [&before, &after]);
        self.gain += length - replica.length();
        self.rope.splice(&region.excerpt, replica.tour().order());
    }

    fn is_waiting(&self) -> bool {
        let referee = self.caller.referee;
        let is_in_grace = |end: Instant| referee.is_out_of_time() && end.elapsed() < GRACE;
        !referee.stopped() || referee.deadline().is_some_and(is_in_grace)
    }

    /// A report takes time for every city, so within a pass it needs a reason. For a matrix that is
    /// little time, and its tolls would hide a target.
    fn is_news(&mut self) -> bool {
        let caller = &mut *self.caller;
        if self.gain == 0 {
            return false;
        }
        if caller.crew.news_interval().is_some_and(|interval| caller.reported.elapsed() >= interval)
        {
            caller.reported = Instant::now();
            return true;
        }
        let share = 1.0 - self.gain as f64 / self.incumbent.best().length() as f64;
        self.incumbent.instance.table().is_some() || caller.referee.is_target_at(share)
    }

    fn report(&mut self) {
        let tour = Tour::new(self.incumbent.instance, self.rope.order());
        debug_assert_eq!(tour.length(), self.incumbent.best().length() - self.gain);
        self.incumbent.offer(TourReplica::new(tour));
        self.gain = 0;
    }
}
