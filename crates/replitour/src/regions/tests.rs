//! Cutting and splicing, on random instances.

use proptest::prelude::*;

use super::*;
use crate::fixtures::{Case, NEVER, scattered, seeded};
use crate::search::{LocalSearch, MoveKind, construct};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_region_gains_what_the_whole_gains(case in Case::any()) {
        let (instance, tour, mut random) = case.build();
        let incumbent = Incumbent::new(&instance, tour, &|_| ());
        let cities: Vec<City> = (0..instance.cities() as City).filter(|&city| city == 0 || random.below(4) == 0).collect();
        let (excerpt, mut gain) = (incumbent.around(&cities), 0);
        let result = incumbent.within(excerpt, |inner| {
            let before = inner.best().length();
            Refiner::of_regions(4, NEVER).refine(inner, &mut random);
            gain = before - inner.best().length();
        });
        prop_assert!(result.tour().is_sound(&instance));
        prop_assert_eq!(incumbent.best().length() - result.length(), gain);
    }

    #[test]
    fn cells_cover_the_cities_and_a_wave_never_overlaps(case in Case::any(), count in 1..12usize, depth in 1..7usize) {
        let (instance, _, mut random) = case.build();
        let count = count.min(instance.cities() / 5);
        let mut cells = cells::cut(&instance, count, depth, &mut random);
        prop_assert_eq!(cells.len(), count);
        let mut covered = Vec::from_iter(instance.hub());
        while !cells.is_empty() {
            let mut is_taken = vec![false; instance.cities()];
            let mut wave: Vec<City> = (0..2).filter_map(|_| take_free(&mut cells, &mut is_taken)).flatten().collect();
            wave.sort_unstable();
            prop_assert!(wave.is_sorted_by(|a, b| a < b));
            covered.extend(wave);
        }
        covered.sort_unstable();
        covered.dedup();
        prop_assert_eq!(covered.len(), instance.cities());
    }
}

#[test]
fn a_pass_beats_local_search_and_gives_one_tour_on_any_threads() {
    // There are so many regions that they nest.
    let instance = scattered(16_000, 1_000_000, true, &mut Random::new(1));
    let first = LocalSearch::descended(
        &instance,
        construct::greedy(&instance, NEVER),
        MoveKind::LinKernighan,
        NEVER,
    )
    .into_tour();
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut incumbent = Incumbent::new(&instance, first.clone(), &|_| ());
        let refiner = Refiner::of_regions(4, NEVER);
        pool.install(|| Regions::default().pass(refiner, 300, &mut incumbent, &mut Random::new(2)));
        incumbent.best().tour().clone()
    });
    assert!(one.is_sound(&instance));
    assert!(one.length() < first.length());
    assert_eq!(one.order(), three.order());
}
