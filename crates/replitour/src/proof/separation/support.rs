//! A point's graph, shrunk for the search of domino cuts.

use smallvec::SmallVec;

use super::NOISE;
use super::shrinking::Shrinking;
use crate::task::{City, NONE};

/// Some edges of a support.
pub(super) type Edges = SmallVec<[u32; 12]>;

/// A connected graph whose vertices are groups of nodes.
pub(super) struct Support {
    /// The vertex of each node.
    pub vertex_of: Vec<u32>,
    /// The value of each edge, and the other vertex and the edge for each edge at a vertex.
    pub values: Vec<f64>,
    pub links: Vec<SmallVec<[(u32, u32); 6]>>,
    /// A spanning tree from vertex 0: each other vertex after its parent, and the edge between them.
    pub tree: Vec<(u32, u32, u32)>,
}

impl Support {
    /// `None` if the graph is not connected.
    pub(super) fn new(mut groups: Shrinking) -> Option<Self> {
        shrink(&mut groups);
        let nodes = groups.members.len();
        let (mut number, mut vertex_of) = (vec![NONE; nodes], vec![0; nodes]);
        for (group, vertex) in groups.all().zip(0..) {
            number[group as usize] = vertex;
            groups.members[group as usize]
                .iter()
                .for_each(|&node| vertex_of[node as usize] = vertex);
        }
        let (mut values, mut links) = (Vec::new(), vec![SmallVec::new(); groups.all().count()]);
        for group in groups.all() {
            for &(other, value) in groups.links[group as usize].iter().filter(|link| link.0 > group)
            {
                let [a, b] = [group, other].map(|group| number[group as usize]);
                links[a as usize].push((b, values.len() as u32));
                links[b as usize].push((a, values.len() as u32));
                values.push(value);
            }
        }
        let (mut tree, mut is_reached) = (vec![(0, 0, 0)], vec![false; links.len()]);
        is_reached[0] = true;
        for next in 0..links.len() {
            let parent = tree.get(next)?.0;
            for &(vertex, edge) in &links[parent as usize] {
                if !std::mem::replace(&mut is_reached[vertex as usize], true) {
                    tree.push((vertex, parent, edge));
                }
            }
        }
        tree.remove(0);
        Some(Self { vertex_of, values, links, tree })
    }

    pub(super) fn vertices(&self) -> usize {
        self.links.len()
    }

    /// For up to 64 borders at once: given each edge's bits for the borders that it is on, each
    /// vertex's bits for those that part it from vertex 0.
    pub(super) fn sides(&self, borders: &[u64]) -> Vec<u64> {
        let mut sides = vec![0; self.vertices()];
        for &(vertex, parent, edge) in &self.tree {
            sides[vertex as usize] = sides[parent as usize] ^ borders[edge as usize];
        }
        sides
    }

    /// The cycles that each edge is on, as an XOR of `tag` for each. There is one cycle for each edge
    /// outside the tree. Some edges are a border just if they are on each cycle an even number of
    /// times, and so if their tags cancel.
    pub(super) fn cycles<T: Clone>(
        &self,
        none: T,
        mut tag: impl FnMut(usize) -> T,
        add: impl Fn(&mut T, &T),
    ) -> Vec<T> {
        let mut is_in_tree = vec![false; self.values.len()];
        self.tree.iter().for_each(|&(.., edge)| is_in_tree[edge as usize] = true);
        let (mut tags, mut cycles) = (vec![none; self.values.len()], 0..);
        for (edge, cycle) in (0..tags.len()).filter(|&edge| !is_in_tree[edge]).zip(&mut cycles) {
            tags[edge] = tag(cycle);
        }
        for &(vertex, _, edge) in self.tree.iter().rev() {
            let mut sum = tags[edge as usize].clone();
            let others = self.links[vertex as usize].iter().filter(|link| link.1 != edge);
            others.for_each(|link| add(&mut sum, &tags[link.1 as usize]));
            tags[edge as usize] = sum;
        }
        tags
    }
}

/// Merges two groups that a whole edge joins, if they have a whole edge's worth to a third (Padberg
/// and Rinaldi, 1990). A path of whole edges ends as one edge.
fn shrink(groups: &mut Shrinking) {
    let mut waiting = Vec::from_iter(groups.all());
    let is_whole = |value: f64| (value - 1.0).abs() < NOISE;
    while let Some(a) = waiting.pop() {
        let links = &groups.links[a as usize];
        let has_third = |b: City| {
            links
                .iter()
                .any(|&(third, value)| third != b && is_whole(value + groups.between(b, third)))
        };
        if let Some(&(b, _)) = links.iter().find(|link| is_whole(link.1) && has_third(link.0)) {
            let merged = groups.merge(a, b);
            waiting.extend(groups.links[merged as usize].iter().map(|link| link.0).chain([merged]));
        }
    }
}
