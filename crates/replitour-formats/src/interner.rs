//! Gives each distinct name a number, in a few bytes beyond the name's own.

use std::hash::{BuildHasher, RandomState};

use hashbrown::HashTable;

use crate::error::Result;
use crate::limits;
use crate::strings::{Strings, likeness};

/// Names in the order in which they first came. The table holds only their numbers, each with a
/// short hash, so that it can grow without reading the names again.
#[derive(Default)]
pub(crate) struct Interner {
    names: Strings,
    numbers: HashTable<(u32, u32)>,
    hasher: RandomState,
}

impl Interner {
    /// The number of a city's name, which is the next one if the name is new.
    pub(crate) fn number(&mut self, name: &str) -> Result<u32> {
        let Interner { names, numbers, hasher } = self;
        let hash = hasher.hash_one(name) as u32;
        let is_it = |&(number, own): &(u32, u32)| own == hash && names.get(number as usize) == name;
        // The table takes bits from both ends of a hash.
        let widened = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        if let Some(&(number, _)) = numbers.find(widened(hash), is_it) {
            return Ok(number);
        }
        limits::check_graph(names.len() + 1)?;
        let number = names.len() as u32;
        names.push_joined(&[name], '\0')?;
        let rehash = |&(_, hash): &(u32, u32)| widened(hash);
        numbers.try_reserve(1, rehash).map_err(|_| limits::out_of_memory())?;
        numbers.insert_unique(widened(hash), (number, hash), rehash);
        Ok(number)
    }

    pub(crate) fn into_names(self) -> Strings {
        self.names
    }
}

/// The first two of these distinct names that differ only by a likely slip, such as in case.
pub(crate) fn twins(names: &Strings) -> Option<[&str; 2]> {
    let (mut seen, hasher) = (HashTable::with_capacity(names.len()), RandomState::new());
    let like = |&number: &u32| likeness(names.get(number as usize));
    for number in 0..names.len() as u32 {
        let own = like(&number);
        let hash = hasher.hash_one(&own);
        if let Some(&twin) = seen.find(hash, |other| like(other) == own) {
            return Some([twin, number].map(|number| names.get(number as usize)));
        }
        seen.insert_unique(hash, number, |other| hasher.hash_one(like(other)));
    }
    None
}
