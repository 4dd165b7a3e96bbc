//! Ctrl-C while the REPL works. At the prompt it is a key, which the line editor reads.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::SIGINT;

use crate::cancel::Cancel;

/// The default is never set, and leaves Ctrl-C to end the program.
#[derive(Clone, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// If the system refuses, Ctrl-C ends the program as it would without this.
    pub fn caught() -> Self {
        let interrupt = Self::default();
        let _ = signal_hook::flag::register(SIGINT, interrupt.0.clone());
        interrupt
    }

    pub fn cancel(&self) -> Cancel {
        Cancel::from(self.0.clone())
    }

    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}
