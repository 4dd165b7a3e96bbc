//! The switch that `run.py` compiles into its copy of the crate. It is no part of the program.
//!
//! `SLAB_MUTANT` names the one mutant that is on. With `SLAB_MUTANT_LOG`, each mutant that would have changed a value
//! is written to that file instead.

use std::io::Write;
use std::ops::{Add, Sub};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::units::Quantity;

const FACTOR: f64 = 1.1;

static ACTIVE: LazyLock<Option<usize>> = LazyLock::new(|| std::env::var("SLAB_MUTANT").ok()?.parse().ok());
static LOGGED: [AtomicBool; 1 << 16] = [const { AtomicBool::new(false) }; 1 << 16];

/// Whether mutant `id` acts here, where `differs` says if it would make a difference.
#[inline(always)]
fn acts(id: usize, differs: bool) -> bool {
    match *ACTIVE {
        Some(active) => active == id,
        None => {
            if differs && !LOGGED[id].load(Relaxed) {
                log(id);
            }
            false
        }
    }
}

#[cold]
fn log(id: usize) {
    LOGGED[id].store(true, Relaxed);
    if let Some(path) = std::env::var_os("SLAB_MUTANT_LOG") {
        let mut file = std::fs::File::options().create(true).append(true).open(path).unwrap();
        file.write_all(format!("{id}\n").as_bytes()).unwrap();
    }
}

/// A real number, with or without a dimension.
pub trait Real: Copy + PartialEq {
    fn scaled(self) -> Self;
}

impl Real for f64 {
    fn scaled(self) -> Self {
        self * FACTOR
    }
}

impl<L, F> Real for Quantity<L, F> {
    fn scaled(self) -> Self {
        Self::new(self.get() * FACTOR)
    }
}

impl<T: Real, const N: usize> Real for [T; N] {
    fn scaled(self) -> Self {
        self.map(T::scaled)
    }
}

#[inline]
pub fn literal(id: usize, value: f64) -> f64 {
    scale(id, value)
}

#[inline]
pub fn scale<T: Real>(id: usize, value: T) -> T {
    if acts(id, value != value.scaled()) { value.scaled() } else { value }
}

#[inline]
pub fn add<A, B: Copy, C>(id: usize, left: A, right: B) -> C
where
    A: Copy + Add<B, Output = C> + Sub<B, Output = C>,
{
    if acts(id, true) { left - right } else { left + right }
}

#[inline]
pub fn subtract<A, B: Copy, C>(id: usize, left: A, right: B) -> C
where
    A: Copy + Add<B, Output = C> + Sub<B, Output = C>,
{
    if acts(id, true) { left + right } else { left - right }
}

/// A minimum or a maximum. Mutant `id` keeps only the left side, and the next one only the right.
#[inline]
pub fn choose<T: Copy + PartialEq>(id: usize, left: T, right: T, choice: impl FnOnce(T, T) -> T) -> T {
    let chosen = choice(left, right);
    match (acts(id, left != chosen), acts(id + 1, right != chosen)) {
        (true, _) => left,
        (_, true) => right,
        _ => chosen,
    }
}

#[inline]
pub fn negate(id: usize, truth: bool) -> bool {
    truth != acts(id, true)
}
