//! Many short lists in one allocation.
//!
//! ```text
//!   the lists   [7, 2]  []  [5, 1, 4]
//!   entries      7  2        5  1  4
//!   starts       0      2    2         5
//! ```

/// Lists that are numbered from 0, in the order in which they were closed.
pub(crate) struct Lists<T> {
    /// The lists end to end, and then the one that is still open.
    entries: Vec<T>,
    /// One more than there are closed lists.
    starts: Vec<u32>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), starts: vec![0] }
    }
}

impl<T> Lists<T> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of entries in all lists together.
    #[inline]
    pub(crate) fn entries(&self) -> usize {
        self.entries.len()
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> &[T] {
        let bounds = &self.starts[index..index + 2];
        &self.entries[bounds[0] as usize..bounds[1] as usize]
    }

    /// Adds entries to the open list, and closes it.
    #[inline]
    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.extend(list);
        self.close();
    }

    /// Adds entries to the open list.
    #[inline]
    pub(crate) fn extend(&mut self, entries: impl IntoIterator<Item = T>) {
        self.entries.extend(entries);
    }

    /// The entries that were added since a list was last closed.
    #[inline]
    pub(crate) fn open(&self) -> &[T] {
        &self.entries[self.starts[self.len()] as usize..]
    }

    /// Gives the open list the next number, and opens an empty one.
    #[inline]
    pub(crate) fn close(&mut self) {
        self.starts.push(self.entries.len() as u32);
    }

    /// Adds all the lists of `others`.
    pub(crate) fn append(&mut self, others: impl IntoIterator<Item = Self>) {
        for other in others {
            let offset = self.entries.len() as u32;
            self.starts.extend(other.starts[1..].iter().map(|start| start + offset));
            self.entries.extend(other.entries);
        }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.entries.clear();
        self.starts.truncate(1);
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.entries.shrink_to_fit();
    }
}
