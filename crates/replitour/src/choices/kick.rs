//! Takes a few near pieces out of a tour and puts each back where and how it is cheapest (ruin and
//! recreate: Schrimpf and others, 2000).

use super::board::Board;
use super::chain::{Chain, Port, across, is_exit, piece_of, ports_of};
use super::chooser::Chooser;
use crate::random::Random;
use crate::task::{City, Stopped};
use crate::tuning::choices::{MOST_ROAMING, MOST_TAKEN, NEAR_FOR_A_JUMP, STEPS_FOR_A_TAKEN};
use crate::work;

pub(super) struct Kicker<'a> {
    board: &'a Board<'a>,
    chooser: Chooser,
    taken: Vec<City>,
    is_out: Vec<bool>,
    /// A port beside each place where the tour was changed.
    seams: Vec<Port>,
    /// The edges where a piece might go, each by the port that it leaves.
    exits: Vec<Port>,
}

impl<'a> Kicker<'a> {
    pub(super) fn new(board: &'a Board) -> Self {
        let (chooser, taken, seams, exits) = Default::default();
        Self { board, chooser, taken, is_out: vec![false; board.menu.pieces()], seams, exits }
    }

    /// Chooses all passages, and then moves each piece on its own.
    pub(super) fn descend(&mut self, chain: &mut Chain, stopped: Stopped) {
        let menu = self.board.menu;
        self.chooser.sweep(menu, chain, stopped);
        for piece in menu
            .all()
            .filter(|_| menu.pieces() > 1)
            .take_while(|piece| piece % 16 > 0 || !stopped())
        {
            self.taken = vec![piece];
            self.put_back(chain, 0.0);
        }
    }

    /// A kick may make the tour longer by up to twice `heat`, in typical legs, which falls to 0.
    pub(super) fn kick(
        &mut self,
        chain: &mut Chain,
        kicks: usize,
        heat: f64,
        random: &mut Random,
        stopped: Stopped,
    ) {
        let pieces = self.board.menu.pieces();
        let offset = random.below(pieces);
        for kick in (0..kicks).take_while(|kick| pieces > 1 && (kick % 8 > 0 || !stopped())) {
            let count = 1 + random.below(MOST_TAKEN.min(pieces - 1));
            self.taken.clear();
            let mut entry = ports_of(((offset + kick) % pieces) as City)[random.below(2)];
            // A random walk, along the tour and to near pieces.
            for _ in 0..STEPS_FOR_A_TAKEN * count {
                if self.taken.len() < count && !self.taken.contains(&piece_of(entry)) {
                    self.taken.push(piece_of(entry));
                }
                let near = &self.board.near[piece_of(entry) as usize];
                entry = match near.get(random.below(3 * near.len().min(NEAR_FOR_A_JUMP))) {
                    Some(&other) if random.below(2) == 0 => ports_of(other)[random.below(2)],
                    _ => chain.mate(across(entry)),
                };
            }
            random.shuffle(&mut self.taken);
            let warmth = heat * self.board.unit * (1.0 - kick as f64 / kicks as f64);
            self.put_back(chain, warmth * random.below(1024) as f64 / 512.0);
        }
    }

    /// Builds the tour anew around each passage of one piece. Where a few groups are spread over
    /// the same land, the best tour is a small one that may lie anywhere.
    pub(super) fn roam(&mut self, chain: &mut Chain, stopped: Stopped) {
        let menu = self.board.menu;
        let choices = menu.all().filter(|&piece| menu.has_choice(piece));
        let Some(home) = choices.min_by_key(|&piece| menu.passages(piece).len()) else { return };
        let (passages, ports) = (menu.passages(home), ports_of(home));
        let work = passages.len() as u64 * menu.size() as u64 * menu.pieces() as u64;
        let step = work.div_ceil(MOST_ROAMING) as usize;
        self.taken = menu.all().filter(|&piece| piece != home).collect();
        for &passage in passages.iter().step_by(step).take_while(|_| !stopped()) {
            chain.set_passage(ports[0], passage);
            ports.into_iter().for_each(|port| chain.join(menu, port, chain.mate(port)));
            self.put_back(chain, 0.0);
        }
    }

    /// Takes the pieces out and puts them back in turn, and keeps that unless it costs over
    /// `slack`.
    fn put_back(&mut self, chain: &mut Chain, slack: f64) {
        let menu = self.board.menu;
        self.seams.clear();
        for &piece in &self.taken {
            let [before, after] = ports_of(piece).map(|port| chain.mate(port));
            chain.join(menu, before, after);
            self.is_out[piece as usize] = true;
            self.seams.push(before);
        }
        for index in 0..self.taken.len() {
            self.insert(chain, self.taken[index]);
        }
        chain.shorten_journal();
        self.seams.clear();
        self.seams
            .extend(chain.changes().map(|[port, _]| port).filter(|&port| port < chain.mate(port)));
        self.seams.iter().for_each(|&port| self.chooser.around(menu, chain, port));
        let gain = chain.gain();
        chain.end_move(gain >= -slack);
    }

    fn insert(&mut self, chain: &mut Chain, piece: City) {
        let (menu, near) = (self.board.menu, &self.board.near[piece as usize]);
        let beside =
            near.iter().flat_map(|&other| ports_of(other)).chain(self.seams.iter().copied());
        self.exits.clear();
        for port in beside.filter(|&port| !self.is_out[piece_of(port) as usize]) {
            let is_ahead = if menu.is_directed { is_exit(port) } else { port < chain.mate(port) };
            let exit = if is_ahead { port } else { chain.mate(port) };
            if !self.exits.contains(&exit) {
                self.exits.push(exit);
            }
        }
        let mut best = None;
        work::count(near.len() * menu.passages(piece).len());
        for &exit in &self.exits {
            let (from, to, leg) = (chain.node(exit), chain.node(chain.mate(exit)), chain.leg(exit));
            for &passage in menu.passages(piece) {
                let cost =
                    menu.fares.between(from, passage[0]) + menu.fares.between(passage[1], to) - leg;
                if best.is_none_or(|(least, _, _)| cost < least) {
                    best = Some((cost, exit, passage));
                }
            }
        }
        let (_, before, passage) = best.expect("the last piece that was taken left a seam");
        let ([entry, exit], after) = (ports_of(piece), chain.mate(before));
        chain.set_passage(entry, passage);
        chain.join(menu, before, entry);
        chain.join(menu, exit, after);
        self.is_out[piece as usize] = false;
    }
}
