//! Replica inference (section 5, steps 2 to 5).

use crate::instance::Instance;
use crate::replicas::{TourReplica, bubbles};
use crate::search::Tour;
use crate::task::Stopped;

/// Combines `replicas`. Each tour that is shorter than they and than the last goes to `improved`.
pub(crate) fn run(
    instance: &Instance,
    mut replicas: Vec<TourReplica>,
    stopped: Stopped,
    mut improved: impl FnMut(&Tour),
) {
    replicas.sort_by_key(|replica| replica.tour().length());
    replicas.dedup_by(|a, b| a.links() == b.links());
    if replicas.len() < 2 || stopped() {
        return;
    }
    let mut best = replicas[0].clone();
    let mut adopt = |best: &mut TourReplica, found: Option<TourReplica>| {
        if let Some(found) = found.filter(|found| found.tour().length() < best.tour().length()) {
            improved(found.tour());
            *best = found;
        }
    };
    // Steps 2 to 4, on the backbone of all the replicas.
    adopt(&mut best, bubbles::infer(instance, &Vec::from_iter(&replicas), stopped));

    // Step 5. A gain can part bubbles that were one, so it goes round until none has more to give.
    let mut idle = 0;
    for replica in replicas.iter().cycle() {
        if idle == replicas.len() || stopped() {
            return;
        }
        let length = best.tour().length();
        let swapped = bubbles::merge(instance, best.clone(), replica.clone());
        adopt(&mut best, Some(swapped));
        let inferred = bubbles::infer(instance, &[&best, replica], stopped);
        adopt(&mut best, inferred);
        idle = if best.tour().length() < length { 1 } else { idle + 1 };
    }
}
