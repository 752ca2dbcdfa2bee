//! The paper's figures of length against attempts, for 1, 5 and 20 replicas on lin318.

use anyhow::Result;
use replitour::Method;

use super::lab::{Lab, Trial, axis, length, mean};
use crate::plot::{Chart, Line, PALETTE};
use crate::stats;
use crate::table::Table;

const SIZES: [usize; 3] = [1, 5, 20];

pub(super) fn run(lab: &mut Lab) -> Result<String> {
    let subject = lab.load("lin318")?;
    let optimum = subject.instance.length;
    let mut table = Table::new("Base solver", SIZES.map(|size| format!("R = {size}")));
    for k in [2, 3] {
        let (mut cells, mut lines) = (Vec::new(), Vec::new());
        for (size, colour) in SIZES.into_iter().zip(PALETTE) {
            let mut settings = lab.settings(Method::Gdc, k);
            (settings.replicas, settings.target) = (Some(size), Some(optimum));
            let trials = lab.repeat(&subject, &format!("{k}-opt GDC, R = {size}"), settings)?;
            let mean_of = |trials: &[Trial]| mean(trials, |trial| trial.length);
            cells.push(length(mean_of(&trials)));
            let point = |count| (count as f64, stats::gap(mean_of(&trials[..count]), optimum));
            let points = (1..=trials.len()).map(point).collect();
            lines.push(Line {
                name: format!("R = {size}"),
                colour,
                points,
                dots: true,
                bold: false,
            });
        }
        table.row(&format!("{k}-opt"), cells);
        let gaps = lines.iter().flat_map(|line| &line.points).map(|point| point.1);
        let chart = Chart {
            title: format!("{k}-opt GDC on lin318"),
            subtitle: "The mean of the first Y runs, by the number of replicas".into(),
            x: axis("Runs (Y)", lab.seeds.len() as f64),
            y: axis("Percent above the optimum", stats::max(gaps).unwrap_or(0.0)),
            lines,
            notes: Vec::new(),
        };
        lab.write(&format!("replicas-{k}-opt.svg"), &chart.svg())?;
    }
    let seeds = lab.seeds.len();
    Ok(format!("## Replicas\n\nMean length of GDC on lin318 over {seeds} seeds.\n\n{table}"))
}
