//! The raw file, to which each run is added as it ends, so that a comparison can be resumed.

use std::fs::{self, File};
use std::path::Path;
use std::sync::{Mutex, MutexGuard};

use anyhow::{Context, Result};

use super::record::{Record, Solver, Trial};

pub(super) const FILE_NAME: &str = "runs.csv";
const BACKUP_NAME: &str = "runs.before.csv";

pub(super) struct Journal(Mutex<Contents>);

struct Contents {
    records: Vec<Record>,
    writer: csv::Writer<File>,
}

/// The runs in a folder's raw file.
pub(super) fn read(folder: &Path) -> Result<Vec<Record>> {
    let path = folder.join(FILE_NAME);
    csv::Reader::from_path(&path)
        .and_then(|reader| reader.into_deserialize().collect())
        .with_context(|| format!("cannot read {}", path.display()))
}

impl Journal {
    /// Starts the folder's raw file anew with `records`. The file as it was is kept beside it.
    pub(super) fn create(folder: &Path, records: Vec<Record>) -> Result<Self> {
        let path = folder.join(FILE_NAME);
        let create = || {
            fs::create_dir_all(folder)?;
            if path.exists() {
                fs::rename(&path, folder.join(BACKUP_NAME))?;
            }
            csv::Writer::from_path(&path)
        };
        let writer = create().with_context(|| format!("cannot write {}", path.display()))?;
        let journal = Self(Mutex::new(Contents { records: Vec::new(), writer }));
        records.into_iter().try_for_each(|record| journal.add(record))?;
        Ok(journal)
    }

    pub(super) fn add(&self, record: Record) -> Result<()> {
        let mut contents = self.contents();
        contents.writer.serialize(&record)?;
        contents.writer.flush()?;
        contents.records.push(record);
        Ok(())
    }

    pub(super) fn runs(&self, trial: Trial, instance: &str, solver: Solver) -> Vec<Record> {
        let records = &self.contents().records;
        records.iter().filter(|record| record.is(trial, instance, solver)).cloned().collect()
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().expect("no holder of the lock panics")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_run_is_on_disk_at_once_and_the_old_file_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        let runs = [
            Record::example(Trial::Optimum, "ring", Solver::Lkh, 1.0 / 3.0, &[]),
            Record::example(Trial::Small, "grid", Solver::Replitour2, 8.0, &[(0.1 + 0.2, 101.0)]),
        ];
        let journal = Journal::create(folder, runs[..1].to_vec()).unwrap();
        journal.add(runs[1].clone()).unwrap();
        assert_eq!(read(folder).unwrap(), runs);
        assert_eq!(journal.runs(Trial::Small, "grid", Solver::Replitour2), runs[1..]);

        drop(journal);
        let before = fs::read(folder.join(FILE_NAME)).unwrap();
        Journal::create(folder, Vec::new()).unwrap();
        assert_eq!(read(folder).unwrap(), []);
        assert_eq!(fs::read(folder.join(BACKUP_NAME)).unwrap(), before);
    }
}
