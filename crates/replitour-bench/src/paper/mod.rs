//! The paper's experiments. Lengths follow from the seeds alone; times are CPU times on one thread.

mod ablation;
mod inference;
mod lab;
mod replicas;
mod table1;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::catalogue::Catalogue;
use crate::options::Seeds;
use lab::Lab;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// The folder of instances, whose lengths.tsv lists the paper's nine
    #[arg(long, value_name = "FOLDER")]
    data: PathBuf,
    /// The folder for each part's table, figures and raw runs
    #[arg(long, value_name = "FOLDER", default_value = "target/paper")]
    out: PathBuf,
    /// The seeds, as in 1-5 or 1,4,10-12
    #[arg(long, default_value = "1-10")]
    seeds: Seeds,
    /// Run only these parts
    #[arg(long, value_delimiter = ',', value_name = "PARTS")]
    only: Vec<Part>,
    /// The coupling steps of a run, for a quick look [default: the method's own, or 300 in the
    /// ablation]
    #[arg(long, value_name = "N")]
    rounds: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// Table 1: k-opt with and without coupling, on nine instances
    Table1,
    /// Coupling with 1, 5 and 20 replicas on lin318
    Replicas,
    /// Inference on lin318 and att532, p_j by city, and q against p
    Inference,
    /// What each part of the method contributes at equal work
    Ablation,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let Options { data, out, seeds, only, rounds } = options;
    let catalogue = &Catalogue::open(data)?;
    fs::create_dir_all(out).with_context(|| format!("cannot make {}", out.display()))?;
    let parts = if only.is_empty() { Part::value_variants() } else { only };
    for part in parts {
        let name = part.to_possible_value().context("every part has a name")?.get_name().to_owned();
        let mut lab = Lab::new(catalogue, &seeds.0, rounds.map(u64::from), out, &name)?;
        let text = match part {
            Part::Table1 => table1::run(&mut lab)?,
            Part::Replicas => replicas::run(&mut lab)?,
            Part::Inference => inference::run(&mut lab)?,
            Part::Ablation => ablation::run(&mut lab)?,
        };
        println!("{text}");
        lab.write(&format!("{name}.md"), &text)?;
    }
    Ok(())
}
