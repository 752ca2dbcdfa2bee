//! Surveys of matrices whose character is known, and the tolls that come of them.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::select;

use super::Terrain;
use super::rows::Ranking;
use crate::fixtures::{NEVER, directed, seeded, skewed};
use crate::instance::Instance;
use crate::orders::edges_around;
use crate::random::Random;
use crate::search::{Tour, construct};
use crate::task::{City, Cost, Task};

const STOPS: usize = 400;

fn random_costs(
    stops: usize,
    random: &mut Random,
) -> impl Fn(City, City) -> Cost + Send + Sync + use<> {
    let cells: Vec<Cost> = (0..stops * stops).map(|_| random.below(1_000_000) as Cost).collect();
    move |from, to| cells[from as usize * stops + to as usize]
}

#[test]
fn each_kind_of_matrix_is_told_from_the_others() {
    let random = &mut Random::new(1);
    let character = |task: Task| Instance::tuned(&task, NEVER).0.character();

    let (map, stays) = (skewed(STOPS, 2, 0, random), random_costs(STOPS, random));
    let with_stays = character(directed(STOPS, &[], move |from, to| map(from, to) + stays(0, to)));
    assert!(with_stays.is_reversible && with_stays.terrain == Terrain::Map);

    let one_way = character(directed(STOPS, &[], skewed(STOPS, 300, 0, random)));
    assert!(!one_way.is_reversible && one_way.looseness > 0.1);

    let unrelated = character(directed(STOPS, &[], random_costs(STOPS, random)));
    assert!(!unrelated.is_reversible && unrelated.looseness < 0.05);

    let cost = random_costs(STOPS, random);
    let mirrored =
        Task::of_costs(STOPS, Arc::new(move |a, b| cost(a.min(b), a.max(b))), Vec::new());
    assert_eq!(character(mirrored).terrain, Terrain::Random);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn tolls_add_the_same_to_every_tour_and_leave_no_cost_negative(
        stops in 130..200_usize,
        skew in select(&[2, 300, 5000]),
        giants in select(&[0, 5, 97]),
        seed: u64,
    ) {
        let random = &mut Random::new(seed);
        let task = directed(stops, &[[3, 7]], skewed(stops, skew, giants, random));
        let (instance, numbering) = Instance::tuned(&task, NEVER);
        let added = |tour: Tour| {
            let order = numbering.to_task(tour.order());

            tour.length() - edges_around(&order).map(|[a, b]| (task.cost)(a, b)).sum::<Cost>()
        };
        let [first, second] = [(); 2].map(|()| added(construct::random_greedy(&instance, random, NEVER)));
        prop_assert_eq!(first, second);
        let cities = instance.cities() as City;
        prop_assert!((0..cities).all(|a| (0..a).all(|b| instance.cost(a, b) >= 0)));
    }

    #[test]
    fn a_ranking_picks_the_least_finite_values(cells in prop::collection::vec(0..30_u8, 1..100), count in 1..25_usize, from: prop::sample::Index) {
        let row: Vec<f32> = cells.into_iter().map(|cell| if cell < 5 { f32::INFINITY } else { f32::from(cell) }).collect();
        let picked: Vec<f32> = Ranking::default().best(from.index(row.len()), &row, count).map(|to| row[to as usize]).collect();
        let mut expected: Vec<f32> = row.into_iter().filter(|cost| cost.is_finite()).collect();
        expected.sort_by(f32::total_cmp);
        expected.truncate(count);
        prop_assert_eq!(picked, expected);
    }
}
