//! Finds sets whose borders a point crosses less than twice. If there is one, it finds one.
//!
//! Pairs that no minimum cut needs to part are merged (Padberg and Rinaldi, 1990). When none is left,
//! an ordering by attachment gives one more (Nagamochi and Ibaraki, 1992; Stoer and Wagner, 1997).

use std::collections::BinaryHeap;

use hashbrown::HashSet;

use super::shrinking::Shrinking;
use super::{LEAST_VIOLATION, NOISE, Point};
use crate::components::Components;
use crate::proof::cut::Cut;
use crate::task::City;

pub(super) fn find(point: &Point) -> Vec<Cut> {
    let mut sets = islands(point);
    if sets.len() == 1 {
        sets = narrow_sets(point);
    }
    let (cuts, mut seen) = (sets.into_iter(), HashSet::new());
    cuts.filter_map(|set| Cut::subtour(point.nodes, set))
        .filter(|cut| seen.insert(cut.clone()))
        .collect()
}

fn islands(point: &Point) -> Vec<Vec<City>> {
    let mut components = Components::new(point.nodes as City);
    point.edges.iter().for_each(|edge| _ = components.unite(edge.0));
    let mut islands = vec![Vec::new(); point.nodes];
    (0..point.nodes as City).for_each(|node| islands[components.of(node) as usize].push(node));
    islands.retain(|island| !island.is_empty());
    islands
}

fn narrow_sets(point: &Point) -> Vec<Vec<City>> {
    let (mut groups, mut sets) = (Shrinking::new(point), Vec::new());
    let mut waiting = Vec::from_iter(groups.all());
    loop {
        while let Some(group) = waiting.pop() {
            let (border, links) = (groups.border(group), &groups.links[group as usize]);
            let Some(&(other, _)) = links.iter().find(|link| link.1 >= border / 2.0 - NOISE) else {
                continue;
            };
            merge(&mut groups, [group, other], &mut waiting, &mut sets);
        }
        let Some(last_two) = order_by_attachment(&groups, &mut sets) else { return sets };
        merge(&mut groups, last_two, &mut waiting, &mut sets);
    }
}

/// Notes the merged group if it is narrower than both parts, and queues those whose links changed.
fn merge(
    groups: &mut Shrinking,
    [a, b]: [City; 2],
    waiting: &mut Vec<City>,
    sets: &mut Vec<Vec<City>>,
) {
    let least = groups.border(a).min(groups.border(b)).min(2.0);
    let merged = groups.merge(a, b);
    if groups.border(merged) < least - LEAST_VIOLATION {
        sets.push(groups.members[merged as usize].to_vec());
    }
    waiting.extend(groups.links[merged as usize].iter().map(|link| link.0).chain([merged]));
}

/// Takes the group that is most attached to those before it, again and again. No border that parts
/// the last two is narrower than the last one's own.
fn order_by_attachment(groups: &Shrinking, sets: &mut Vec<Vec<City>>) -> Option<[City; 2]> {
    const TAKEN: f64 = -1.0;
    let (mut attachments, mut order) = (vec![0.0; groups.links.len()], Vec::new());
    let mut queue = BinaryHeap::from([(0, groups.all().next()?)]);
    let (mut border, mut narrowest) = (0.0, (2.0 - LEAST_VIOLATION, 0));
    while let Some((_, group)) = queue.pop() {
        let attachment = std::mem::replace(&mut attachments[group as usize], TAKEN);
        if attachment == TAKEN {
            continue;
        }
        if order.len() > 1 && border < narrowest.0 {
            narrowest = (border, order.len());
        }
        order.push(group);
        border += groups.border(group) - 2.0 * attachment;
        for &(other, value) in &groups.links[group as usize] {
            let attachment = &mut attachments[other as usize];
            if *attachment != TAKEN {
                *attachment += value;
                queue.push((attachment.to_bits(), other));
            }
        }
    }
    let members = order[..narrowest.1].iter().flat_map(|&group| &groups.members[group as usize]);
    sets.extend((narrowest.1 > 0).then(|| members.copied().collect()));
    order.last_chunk().copied()
}
