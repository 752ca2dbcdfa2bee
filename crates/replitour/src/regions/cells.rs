//! Cuts the cities into compact, overlapping cells, differently each time.
//!
//! It reads only costs, so it serves the plane, space and the sphere alike.

use crate::instance::Instance;
use crate::random::Random;
use crate::task::City;
use crate::tuning::regions::CELL_CHORDS;

/// `count` cells of about equal size that cover the entrance of every stop but the hub. There must
/// be several cities for each. Each side of a cut reaches about `depth` cities beyond it.
pub(super) fn cut(
    instance: &Instance,
    count: usize,
    depth: usize,
    random: &mut Random,
) -> Vec<Vec<City>> {
    let structure = instance.structure();
    let cities = (0..structure.sites as City).map(|site| structure.entrance(site));
    let mut cells = Vec::new();
    divide(instance, cities.collect(), count, depth, random, &mut cells);
    cells
}

/// Removes and returns the first cell of which no city is taken, and takes its cities.
pub(crate) fn take_free(cells: &mut Vec<Vec<City>>, is_taken: &mut [bool]) -> Option<Vec<City>> {
    let is_free = |cell: &mut Vec<City>| {
        let taken = cell.iter().position(|&city| is_taken[city as usize]);
        // At the front, that city makes the next look at this cell short.
        taken.inspect(|&index| cell.swap(0, index)).is_none()
    };
    let index = cells.iter_mut().position(is_free)?;
    cells[index].iter().for_each(|&city| is_taken[city as usize] = true);
    Some(cells.remove(index))
}

fn divide(
    instance: &Instance,
    cities: Vec<City>,
    count: usize,
    depth: usize,
    random: &mut Random,
    cells: &mut Vec<Vec<City>>,
) {
    if count == 1 {
        return cells.push(cities);
    }
    let exit = |city: City| instance.structure().exit(instance.structure().stop_of(city));
    let distance = |a: City, b: City| if a == b { 0.0 } else { instance.cost(a, exit(b)) as f32 };
    let mut pick = || cities[random.below(cities.len())];
    let chords = (0..CELL_CHORDS).map(|_| [pick(), pick()]);
    let [a, b] = chords
        .max_by(|&[a, b], &[c, d]| distance(a, b).total_cmp(&distance(c, d)))
        .expect("there are chords");
    // With straight-line costs, this orders the cities along the chord.
    let along = |&city: &City| (distance(city, a).powi(2) - distance(city, b).powi(2), city);
    let mut ranked: Vec<(f32, City)> = cities.iter().map(along).collect();

    // Uneven shares keep the cuts of different passes from all meeting in the middle.
    let first = (count / 3).max(1) + random.below(count / 2 - (count / 3).max(1) + 1);
    let split = cities.len() * first / count;
    // The cut is about √n cities long.
    let overlap = (depth * cities.len().isqrt()).min(split / 2).max(1);
    let order = |x: &(f32, City), y: &(f32, City)| x.0.total_cmp(&y.0);
    ranked.select_nth_unstable_by(split + overlap, order);
    ranked[..split + overlap].select_nth_unstable_by(split - overlap, order);
    for (side, count) in
        [(&ranked[..split + overlap], first), (&ranked[split - overlap..], count - first)]
    {
        divide(instance, side.iter().map(|entry| entry.1).collect(), count, depth, random, cells);
    }
}
