//! Micro-benchmarks of the search's hot kernels: `cargo bench -p replitour`.
//!
//! The kernels are private to the library, so their modules are compiled in here.

#![allow(dead_code, unused_imports, unreachable_pub, reason = "only part of each module is timed")]

#[path = "../src"]
mod source {
    pub(crate) mod ablation;
    pub(crate) mod components;
    pub(crate) mod error;
    pub(crate) mod fixtures;
    pub(crate) mod instance;
    pub(crate) mod lists;
    pub(crate) mod memory;
    pub(crate) mod neighbours;
    pub(crate) mod network;
    pub(crate) mod orders;
    pub(crate) mod random;
    pub(crate) mod replicas;
    pub(crate) mod search;
    pub(crate) mod structure;
    pub(crate) mod survey;
    pub(crate) mod task;
    pub(crate) mod tuning;
    pub(crate) mod work;
}

use criterion::{BatchSize, Criterion};

use error::{Error, ErrorKind};
use fixtures::{NEVER, scattered};
use random::Random;
use replicas::{Annealing, Ensemble, TourReplica, bubbles, gather};
use search::{LocalSearch, MoveKind, construct};
use source::{
    ablation, components, error, fixtures, instance, lists, memory, neighbours, network, orders,
    random, replicas, search, structure, survey, task, tuning, work,
};

const CITIES: usize = 3000;
const SIDE: usize = 1_000_000;

fn one_tour(criterion: &mut Criterion) {
    let mut random = Random::new(1);
    let instance = &scattered(CITIES, SIDE, false, &mut random);
    let rough = construct::random_greedy(instance, &mut random, NEVER);
    let descended = |moves| LocalSearch::descended(instance, rough.clone(), moves, NEVER);

    criterion.bench_function("neighbour lists", |bencher| {
        bencher.iter(|| scattered(CITIES, SIDE, false, &mut random))
    });
    criterion.bench_function("random greedy tour", |bencher| {
        bencher.iter(|| construct::random_greedy(instance, &mut random, NEVER))
    });
    criterion
        .bench_function("3-opt descent", |bencher| bencher.iter(|| descended(MoveKind::ThreeOpt)));
    criterion.bench_function("Lin-Kernighan descent", |bencher| {
        bencher.iter(|| descended(MoveKind::LinKernighan))
    });
    let mut search = descended(MoveKind::LinKernighan);
    criterion.bench_function("kick", |bencher| {
        bencher.iter(|| search.kick(1, 0..CITIES as u32, &mut random, NEVER))
    });
}

fn replicas(criterion: &mut Criterion) {
    let mut random = Random::new(2);
    let instance = &scattered(CITIES, SIDE, false, &mut random);
    let mut annealing = Annealing::new(instance, 30, Vec::new(), random.fork(), NEVER)
        .expect("it is never stopped");
    for (name, rounds) in [("fresh", 0), ("after 40 rounds", 40)] {
        for _ in 0..rounds {
            annealing.advance();
        }
        let pair =
            || Vec::from_iter((0..2).map(|index| annealing.ensemble().replica(index).into_owned()));
        criterion.bench_function(&format!("exchange of a pair, {name}"), |bencher| {
            let exchange =
                |mut ensemble: Box<dyn Ensemble>| ensemble.round(0.0, &mut random, NEVER);
            bencher.iter_batched(
                || gather(instance, Vec::new(), pair(), NEVER).expect("it is never stopped"),
                exchange,
                BatchSize::LargeInput,
            );
        });
        criterion.bench_function(&format!("bubble swaps of a pair, {name}"), |bencher| {
            let merge = |pair: Vec<TourReplica>| {
                pair.into_iter().reduce(|a, b| bubbles::merge(instance, a, b))
            };
            bencher.iter_batched(pair, merge, BatchSize::LargeInput);
        });
    }
}

fn main() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread();
    pool.build_global().expect("this is the first pool");
    let mut criterion = Criterion::default().configure_from_args();
    one_tour(&mut criterion);
    replicas(&mut criterion);
    criterion.final_summary();
}
