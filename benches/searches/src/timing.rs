//! Medians of interleaved samples, so that a slow moment of the machine hits every engine alike.

use std::time::Instant;

const ROUNDS: u32 = 9;
/// A quick engine is called often enough to fill this, which is far above the clock's resolution.
const SAMPLE_SECONDS: f64 = 0.002;
/// A slow engine gets no more samples once they add up to this.
const ENOUGH_SECONDS: f64 = 0.15;
/// Beyond this, cold caches and the log make no difference, so the checked run serves as a sample.
const VERY_SLOW_SECONDS: f64 = 0.5;

/// One engine, ready to do one case.
pub struct Timed<'r> {
    run: Box<dyn FnMut() + 'r>,
    /// How many calls make a sample.
    calls: u32,
    /// The seconds for one call, in each sample.
    samples: Vec<f64>,
}

impl<'r> Timed<'r> {
    /// Prepares to time `run`, whose checked run took `checked_seconds`.
    pub fn new(run: impl FnMut() + 'r, checked_seconds: f64) -> Self {
        let mut timed = Self { run: Box::new(run), calls: 1, samples: Vec::new() };
        if checked_seconds > VERY_SLOW_SECONDS {
            timed.samples.push(checked_seconds);
            return timed;
        }
        while timed.sample() * f64::from(timed.calls) < SAMPLE_SECONDS {
            timed.samples.clear();
            timed.calls *= 2;
        }
        timed
    }

    fn sample(&mut self) -> f64 {
        let start = Instant::now();
        (0..self.calls).for_each(|_| (self.run)());
        let seconds = start.elapsed().as_secs_f64() / f64::from(self.calls);
        self.samples.push(seconds);
        seconds
    }

    fn spent(&self) -> f64 {
        self.samples.iter().sum::<f64>() * f64::from(self.calls)
    }
}

/// The median seconds for one call of each of `engines`. `effort` multiplies the time spent.
pub fn medians(mut engines: Vec<Timed<'_>>, effort: u32) -> Vec<f64> {
    for _ in 1..ROUNDS * effort {
        for engine in &mut engines {
            if engine.spent() < ENOUGH_SECONDS * f64::from(effort) {
                engine.sample();
            }
        }
    }
    let median = |mut engine: Timed<'_>| {
        engine.samples.sort_by(f64::total_cmp);
        engine.samples[(engine.samples.len() - 1) / 2]
    };
    engines.into_iter().map(median).collect()
}
