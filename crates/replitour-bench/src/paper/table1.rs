//! The paper's Table 1.

use anyhow::Result;
use replitour::Method;

use super::lab::{Lab, length, mean};
use crate::table::{self, Table};

const METHODS: [(&str, Method, usize); 4] = [
    ("2-opt", Method::Kopt, 2),
    ("3-opt", Method::Kopt, 3),
    ("2-opt GDC", Method::Gdc, 2),
    ("3-opt GDC", Method::Gdc, 3),
];

/// The paper's mean lengths, for each of the methods.
const PUBLISHED: [(&str, [u32; 4]); 9] = [
    ("berlin52", [7721, 7606, 7542, 7542]),
    ("eil51", [433, 429, 426, 426]),
    ("pr76", [110875, 109096, 108280, 108159]),
    ("eil76", [553, 544, 538, 538]),
    ("ch130", [6354, 6232, 6110, 6110]),
    ("ts225", [128103, 126885, 126643, 126643]),
    ("a280", [2701, 2642, 2615, 2579]),
    ("lin318", [44473, 43347, 42423, 42124]),
    ("att532", [29338, 28447, 28607, 28035]),
];

pub(super) fn run(lab: &mut Lab) -> Result<String> {
    let names = METHODS.map(|method| method.0);
    let mut lengths = Table::new("Instance", ["Optimum"].into_iter().chain(names));
    let (mut times, mut longest) = (Table::new("Instance", names), 0f64);
    for (name, published) in PUBLISHED {
        let subject = lab.load(name)?;
        let (mut length_cells, mut time_cells) = (vec![length(subject.instance.length)], vec![]);
        for ((setting, method, k), published) in METHODS.into_iter().zip(published) {
            let mut settings = lab.settings(method, k);
            settings.target = Some(subject.instance.length);
            let trials = lab.repeat(&subject, setting, settings)?;
            let ours = mean(&trials, |trial| trial.length);
            let mark = if ours > f64::from(published) { " †" } else { "" };
            length_cells.push(format!("{}{mark} ({published})", length(ours)));
            time_cells.push(table::seconds(mean(&trials, |trial| trial.cpu_seconds)));
            longest = trials.iter().map(|trial| trial.cpu_seconds).fold(longest, f64::max);
        }
        lengths.row(name, length_cells);
        times.row(name, time_cells);
    }
    Ok(format!(
        "## Table 1\n\nMean length over {} seeds, with the paper's in brackets. † is longer than \
         the paper's.\n\n{lengths}\nMean CPU time. A run ends early at the optimum. The longest \
         took {}.\n\n{times}",
        lab.seeds.len(),
        table::seconds(longest),
    ))
}
