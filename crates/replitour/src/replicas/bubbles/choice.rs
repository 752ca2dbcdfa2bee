//! Chooses a way through each bubble so that they make one short tour.
//!
//! Ways with the same pairing can stand in for each other, so a bubble with one pairing is settled
//! at once. The others bear on each other only where their crossings interlace along the tour. Such
//! bubbles make a *tangle*, which needs a [search](super::tangle). Take a tour that crosses the
//! bubbles A to D in this order:
//!
//! ```text
//!   the crossings   A B A B C D D C
//!   settle          A B A B C     C       D D is one crossing, so D has one pairing
//!   split           A B A B | C C         C interlaces with neither A nor B
//!   settle          A B A B |             now C C is one crossing too
//!   search          A B A B
//! ```
//!
//! D D counts as one crossing because the stretch between the two *returns* to D, and so can be
//! seen as a part of it. Say that D has the doors 1 to 4, and that the stretch runs from 2 to 3:
//!
//! ```text
//!   a way's pairing   its cost   with the stretch
//!      1–2 3–4           9         1–4
//!      1–3 2–4           7         1–4, the shortest of this pairing
//!      1–4 2–3           5         2–3 is a subtour, so the way is dropped
//! ```

use super::tangle::TangleSearch;
use super::way::{BubbleWays, Crossing};
use crate::task::{City, NONE};
use crate::tuning::replicas::MOST_SETTLING_ROUNDS;

/// Sets `chosen` in each bubble. The `crossings` are those of one of the `replicas` that hold the
/// ways, and the result is no longer than any of them.
pub(super) fn choose(
    bubbles: &mut [BubbleWays],
    crossings: Vec<Crossing>,
    cities: usize,
    replicas: usize,
) {
    let mut untangler = Untangler {
        inside: vec![NONE; cities],
        returns: vec![NONE; cities],
        spans: vec![[0; 2]; bubbles.len()],
        bubbles,
    };
    let mut search = None;
    let mut stack = vec![(crossings, 0)];
    while let Some((crossings, round)) = stack.pop() {
        let before = crossings.len();
        let open = untangler.settle(crossings);
        for tangle in untangler.split(open) {
            // Once some crossings are gone, more may settle.
            if tangle.len() < before && round < MOST_SETTLING_ROUNDS || round == 0 {
                stack.push((tangle, round + 1));
            } else {
                let search = search.get_or_insert_with(|| TangleSearch::new(cities, replicas));
                search.search(untangler.bubbles, &tangle);
            }
        }
    }
}

struct Untangler<'a> {
    bubbles: &'a mut [BubbleWays],
    /// For each door, the other end of its path in the way at hand.
    inside: Vec<City>,
    /// For a door whose edge leads straight back to its own bubble, the door where it arrives.
    returns: Vec<City>,
    /// The first and the last crossing of each bubble among those at hand.
    spans: Vec<[usize; 2]>,
}

impl Untangler<'_> {
    /// Makes each stretch that returns to its bubble a part of that bubble, and drops the bubbles
    /// that are left with one pairing.
    fn settle(&mut self, mut crossings: Vec<Crossing>) -> Vec<Crossing> {
        crossings.dedup_by(|next, crossing| {
            let is_return = next.bubble == crossing.bubble;
            if is_return {
                self.returns[crossing.exit as usize] = next.entry;
                self.returns[next.entry as usize] = crossing.exit;
                crossing.exit = next.exit;
            }
            is_return
        });
        self.find_spans(&crossings);
        for (index, crossing) in crossings.iter().enumerate() {
            if self.spans[crossing.bubble][0] == index {
                self.follow_returns(crossing.bubble);
            }
        }
        crossings.retain(|crossing| self.bubbles[crossing.bubble].ways.len() > 1);
        crossings
    }

    /// Restates a bubble's pairings between the doors that remain. A way that closes a subtour
    /// with the returning stretches is dropped.
    fn follow_returns(&mut self, bubble: usize) {
        let Self { inside, returns, .. } = self;
        self.bubbles[bubble].ways.retain_mut(|way| {
            let paths = std::mem::take(&mut way.pairing);
            for &[a, b] in &paths {
                (inside[a as usize], inside[b as usize]) = (b, a);
            }
            let mut walked = 0;
            for &door in paths.as_flattened() {
                if returns[door as usize] == NONE {
                    let mut far = inside[door as usize];
                    walked += 1;
                    while returns[far as usize] != NONE {
                        far = inside[returns[far as usize] as usize];
                        walked += 1;
                    }
                    way.pairing.extend((door < far).then_some([door, far]));
                }
            }
            // Each path is walked from both ends, unless it lies on a subtour.
            walked == 2 * paths.len()
        });
        self.bubbles[bubble].keep_best_of_each_pairing();
    }

    /// Splits the crossings by tangle. Each tangle lies between two crossings of any other, so no
    /// choice in it can change what is valid there.
    fn split(&mut self, crossings: Vec<Crossing>) -> Vec<Vec<Crossing>> {
        /// A tangle whose last crossing is still to come.
        struct OpenTangle {
            span: [usize; 2],
            /// Where its crossings begin among those pending.
            offset: usize,
        }
        self.find_spans(&crossings);
        let (mut tangles, mut pending, mut open) = (Vec::new(), Vec::new(), Vec::new());
        for (index, crossing) in crossings.into_iter().enumerate() {
            let mut tangle =
                OpenTangle { span: self.spans[crossing.bubble], offset: pending.len() };
            if tangle.span[0] < index {
                // Every tangle that opened since the bubble's first crossing, and is not over,
                // interlaces with it.
                let first = tangle.span[0];
                while let Some(OpenTangle { span, offset }) = open.pop() {
                    tangle = OpenTangle { span: [span[0], span[1].max(tangle.span[1])], offset };
                    if span[0] <= first {
                        break;
                    }
                }
            }
            pending.push(crossing);
            if tangle.span[1] == index {
                tangles.push(pending.split_off(tangle.offset));
            } else {
                open.push(tangle);
            }
        }
        tangles
    }

    fn find_spans(&mut self, crossings: &[Crossing]) {
        let all = || crossings.iter().enumerate();
        all().rev().for_each(|(index, crossing)| self.spans[crossing.bubble][0] = index);
        all().for_each(|(index, crossing)| self.spans[crossing.bubble][1] = index);
    }
}
