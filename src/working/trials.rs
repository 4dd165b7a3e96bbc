//! Ways through many cases that leave the working as if there had been one thread and no trials.

use rayon::prelude::*;

use super::{has_tape, unrecorded};
use crate::units::ROUNDING;

/// `find` for each number under `count`, on several threads if `is_slow`. A recorded calculation stays on the thread with its tape.
pub fn spread<T: Send>(count: usize, is_slow: bool, find: impl Fn(usize) -> T + Send + Sync) -> Vec<T> {
    if is_slow && !has_tape() { (0..count).into_par_iter().map(find).collect() } else { (0..count).map(find).collect() }
}

/// The case with the greatest effect, and the first of those that differ only by rounding. The trials are not recorded.
pub fn greatest<T>(cases: impl IntoIterator<Item = T>, effect: impl Fn(&T) -> f64) -> Option<T> {
    unrecorded(|| {
        let sized = cases.into_iter().map(|case| (effect(&case), case));
        sized
            .reduce(|most, next| if next.0 > most.0 + ROUNDING * most.0.abs() { next } else { most })
            .map(|most| most.1)
    })
}
