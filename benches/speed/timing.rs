//! Timing that holds up on a busy machine.

use std::hint::black_box;
use std::time::Instant;

/// The best time of each job in seconds. The jobs take turns, so that a slow spell falls on all alike.
pub(crate) fn best<const N: usize, T>(jobs: [impl Fn() -> T; N]) -> [f64; N] {
    let (mut best, start, mut rounds) = ([f64::INFINITY; N], Instant::now(), 0);
    while rounds < 10 || start.elapsed().as_secs_f64() < 0.4 * N as f64 {
        for (job, best) in jobs.iter().zip(&mut best) {
            // The second run finds the caches and the branch predictor as its own job left them.
            for _ in 0..2 {
                let start = Instant::now();
                black_box(job());
                *best = best.min(start.elapsed().as_secs_f64());
            }
        }
        rounds += 1;
    }
    best
}
