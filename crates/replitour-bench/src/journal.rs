//! The raw file, to which each run is added as it ends, so that a comparison can be resumed.

use std::fs::{self, File};
use std::path::Path;
use std::sync::{Mutex, MutexGuard};

use anyhow::{Context, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub(crate) struct Journal<R>(Mutex<Contents<R>>);

struct Contents<R> {
    records: Vec<R>,
    writer: csv::Writer<File>,
}

/// The runs in a raw file.
pub(crate) fn read<R: DeserializeOwned>(path: &Path) -> Result<Vec<R>> {
    csv::Reader::from_path(path)
        .and_then(|reader| reader.into_deserialize().collect())
        .with_context(|| format!("cannot read {}", path.display()))
}

/// As [`read`], but a file that does not exist yet has no runs.
pub(crate) fn earlier<R: DeserializeOwned>(path: &Path) -> Result<Vec<R>> {
    if path.exists() { read(path) } else { Ok(Vec::new()) }
}

impl<R: Serialize + Clone> Journal<R> {
    /// Starts the raw file anew with `records`. The file as it was is kept beside it.
    pub(crate) fn create(path: &Path, records: Vec<R>) -> Result<Self> {
        let create = || {
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            if path.exists() {
                fs::rename(path, path.with_extension("before.csv"))?;
            }
            csv::Writer::from_path(path)
        };
        let writer = create().with_context(|| format!("cannot write {}", path.display()))?;
        let journal = Self(Mutex::new(Contents { records: Vec::new(), writer }));
        records.into_iter().try_for_each(|record| journal.add(record))?;
        Ok(journal)
    }

    pub(crate) fn add(&self, record: R) -> Result<()> {
        let mut contents = self.contents();
        contents.writer.serialize(&record)?;
        contents.writer.flush()?;
        contents.records.push(record);
        Ok(())
    }

    pub(crate) fn runs(&self, is_wanted: impl Fn(&R) -> bool) -> Vec<R> {
        self.contents().records.iter().filter(|record| is_wanted(record)).cloned().collect()
    }

    fn contents(&self) -> MutexGuard<'_, Contents<R>> {
        self.0.lock().expect("no holder of the lock panics")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Clone, Copy, Debug, PartialEq, Serialize, serde::Deserialize)]
    struct Run {
        seconds: f64,
    }

    #[test]
    fn each_run_is_on_disk_at_once_and_the_old_file_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = &folder.path().join("out/runs.csv");
        let runs = [1.0 / 3.0, 8.0].map(|seconds| Run { seconds });
        let journal = Journal::create(path, runs[..1].to_vec()).unwrap();
        journal.add(runs[1]).unwrap();
        assert_eq!(read::<Run>(path).unwrap(), runs);
        assert_eq!(journal.runs(|run| run.seconds > 1.0), runs[1..]);

        drop(journal);
        let before = fs::read(path).unwrap();
        Journal::<Run>::create(path, Vec::new()).unwrap();
        assert_eq!(read::<Run>(path).unwrap(), []);
        assert_eq!(fs::read(path.with_file_name("runs.before.csv")).unwrap(), before);
    }
}
