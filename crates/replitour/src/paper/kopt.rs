//! The paper's base solver: 2-opt or 3-opt (section 2).

use super::{BaseSolver, Moves, Parameters, Replica};
use crate::instance::Instance;
use crate::search::{LocalSearch, MoveKind, Tour};

/// Random trials between two looks at the clock.
const TRIALS_A_POLL: u64 = 256;

pub(crate) struct KOpt {
    k: usize,
    moves: Moves,
}

impl KOpt {
    pub(crate) fn new(parameters: &Parameters) -> Self {
        Self { k: parameters.k, moves: parameters.moves }
    }

    fn descend(&self, replica: &mut Replica) {
        let moves = if self.k == 2 { MoveKind::TwoOpt } else { MoveKind::ThreeOpt };
        let mut search =
            LocalSearch::new(replica.instance, std::mem::take(&mut replica.tour), moves);
        // In random order, so that equal tours need not descend to the same minimum.
        replica.random.shuffle(&mut replica.changed);
        replica.changed.iter().for_each(|&city| search.wake(city));
        search.descend(replica.stopped);
        replica.tour = search.into_tour();
    }

    fn try_at_random(&self, replica: &mut Replica) {
        let Replica { instance, tour, random, .. } = replica;
        for step in 0..replica.steps {
            if step % TRIALS_A_POLL == 0 && (replica.stopped)() {
                return;
            }
            let mut place = || random.below(tour.cities());
            let (first, second) = (place(), place());
            if self.k == 2 {
                try_two(instance, tour, [first, second]);
            } else {
                let places = [first, second, place()];
                try_three(instance, tour, places);
            }
        }
    }
}

impl BaseSolver for KOpt {
    fn improve(&self, replica: &mut Replica<'_>) {
        match self.moves {
            Moves::Descent => self.descend(replica),
            Moves::Random => self.try_at_random(replica),
        }
    }
}

/// Cuts the edges at two places, and rejoins the tour the other way if that is shorter.
fn try_two(instance: &Instance, tour: &mut Tour, [i, j]: [usize; 2]) {
    let [a, b, c, d] = [i, tour.after(i), j, tour.after(j)].map(|place| tour.order()[place]);
    if i != j && tour.leg(i) + tour.leg(j) > instance.cost(a, c) + instance.cost(b, d) {
        tour.flip(instance, [a, b, c, d]);
    }
}

/// Cuts the edges at three places, and rejoins the tour by the best of the seven moves, if one
/// gains.
pub(super) fn try_three(instance: &Instance, tour: &mut Tour, mut places: [usize; 3]) {
    places.sort_unstable();
    let [i, j, k] = places;
    if i == j || j == k {
        return try_two(instance, tour, [i, k]);
    }
    let [[a, b], [c, d], [e, f]] =
        places.map(|place| [tour.order()[place], tour.order()[tour.after(place)]]);
    let [ab, cd, ef] = places.map(|place| tour.leg(place));
    // A stretch may be one city. The moves that would join it to itself are not among these.
    let cost = |from, to| instance.cost(from, to);
    let (ac, ad, ae, bd, be) = (cost(a, c), cost(a, d), cost(a, e), cost(b, d), cost(b, e));
    let (bf, ce, cf, df) = (cost(b, f), cost(c, e), cost(c, f), cost(d, f));
    let all = ab + cd + ef;
    let moves: [(_, &[_]); 7] = [
        (ab + cd - ac - bd, &[[a, b, c, d]]),
        (cd + ef - ce - df, &[[c, d, e, f]]),
        (ab + ef - ae - bf, &[[a, b, e, f]]),
        (all - ac - be - df, &[[a, b, c, d], [b, d, e, f]]),
        (all - ae - bd - cf, &[[a, b, e, f], [d, c, b, f]]),
        (all - ad - ce - bf, &[[a, b, e, f], [a, e, d, c]]),
        (all - ad - be - cf, &[[a, b, e, f], [a, e, d, c], [e, c, b, f]]),
    ];
    if let Some(&(gain, flips)) = moves.iter().filter(|one| one.0 > 0).max_by_key(|one| one.0) {
        let expected = tour.length() - gain;
        for &flip in flips {
            tour.flip(instance, flip);
        }
        debug_assert_eq!(tour.length(), expected);
    }
}
