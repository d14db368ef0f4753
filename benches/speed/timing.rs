//! Timing that holds up on a busy machine.

use std::hint::black_box;
use std::time::{Duration, Instant};

const LEAST_ROUNDS: usize = 15;
const TIME_FOR_EACH_JOB: Duration = Duration::from_millis(400);
/// A job that is quicker than this is repeated within one measurement.
const SHORTEST: Duration = Duration::from_micros(200);

fn seconds_each<T>(job: &impl Fn() -> T, times: u32) -> f64 {
    let start = Instant::now();
    for _ in 0..times {
        black_box(job());
    }
    start.elapsed().as_secs_f64() / f64::from(times)
}

/// The median time of each job in seconds. The jobs take turns, so that noise affects them all alike.
pub(crate) fn medians<const N: usize, T>(jobs: [impl Fn() -> T; N]) -> [f64; N] {
    let mut samples = [const { Vec::new() }; N];
    let start = Instant::now();
    while samples[0].len() < LEAST_ROUNDS || start.elapsed() < TIME_FOR_EACH_JOB * N as u32 {
        for (job, samples) in jobs.iter().zip(&mut samples) {
            // The first run only warms the caches and the branch predictor for this job.
            let times = (SHORTEST.as_secs_f64() / seconds_each(job, 1)).ceil();
            samples.push(seconds_each(job, times as u32));
        }
    }
    samples.map(|mut samples| {
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    })
}

/// The median of how many times as long `first` takes as `second`, in pairs of runs.
pub(crate) fn paired_ratio(first: impl Fn(), second: impl Fn()) -> f64 {
    const PAIRS: usize = 101;
    let mut ratios = [(); PAIRS].map(|()| seconds_each(&first, 1) / seconds_each(&second, 1));
    ratios.sort_by(f64::total_cmp);
    ratios[PAIRS / 2]
}
