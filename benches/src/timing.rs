//! Medians of interleaved samples, so that a slow moment of the machine hits every engine alike.

use std::time::{Duration, Instant};

const ROUNDS: usize = 15;
/// A slow engine stops after three samples, once they add up to this.
const ENOUGH_SECONDS: f64 = 1.0;

/// The median time of one call of each of `runs`, in seconds. A quick one is called often enough to
/// fill a `sample`.
pub fn medians(runs: &mut [&mut dyn FnMut()], sample: Duration) -> Vec<f64> {
    let mut samples = vec![Vec::new(); runs.len()];
    let calls: Vec<_> = runs.iter_mut().map(|run| sample.as_secs_f64() / time(*run, 1)).collect();
    for _ in 0..ROUNDS {
        for ((run, calls), samples) in runs.iter_mut().zip(&calls).zip(&mut samples) {
            if samples.len() < 3 || samples.iter().sum::<f64>() * calls.ceil() < ENOUGH_SECONDS {
                samples.push(time(*run, calls.ceil() as u32));
            }
        }
    }
    samples.into_iter().map(median).collect()
}

fn time(run: &mut dyn FnMut(), calls: u32) -> f64 {
    let start = Instant::now();
    (0..calls).for_each(|_| run());
    start.elapsed().as_secs_f64().max(1e-9) / f64::from(calls)
}

/// The middle one of `samples`.
pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}
