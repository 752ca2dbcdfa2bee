//! Shows how long files take to read, once they are in memory: `time_reading FILE...`.

use std::time::{Duration, Instant};

use replitour_formats::{ReadOptions, read};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for path in std::env::args().skip(1) {
        let bytes = std::fs::read(&path)?;
        let (started, mut best, mut cities) = (Instant::now(), Duration::MAX, 0);
        while started.elapsed() < Duration::from_millis(500) {
            let start = Instant::now();
            cities = read(&bytes, &ReadOptions::default())?.problem().cities();
            best = best.min(start.elapsed());
        }
        println!("{path}: {} bytes, {cities} cities, {best:.1?} at best", bytes.len());
    }
    Ok(())
}
