//! A flag that stops a design from another thread.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Its clones are the same flag. The default is never set.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

/// What work gives when its flag was set.
#[derive(Debug)]
pub struct Cancelled;

impl Cancel {
    pub fn set(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// For `?` between two pieces of slow work.
    pub fn check(&self) -> Result<(), Cancelled> {
        if self.is_set() { Err(Cancelled) } else { Ok(()) }
    }

    /// Leaves the work at once, for the nearest [`Self::catch`].
    ///
    /// It unwinds, as rust-analyzer does, so that no formula has to pass a cancellation on.
    pub fn leave_if_set(&self) {
        if self.is_set() {
            panic::resume_unwind(Box::new(Cancelled));
        }
    }

    /// Runs work that may call [`Self::leave_if_set`]. A real panic goes on its way.
    pub fn catch<T>(&self, work: impl FnOnce() -> T) -> Result<T, Cancelled> {
        self.check()?;
        match panic::catch_unwind(AssertUnwindSafe(work)) {
            Ok(result) => Ok(result),
            Err(cause) if cause.is::<Cancelled>() => Err(Cancelled),
            Err(cause) => panic::resume_unwind(cause),
        }
    }
}

impl From<Arc<AtomicBool>> for Cancel {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

impl PartialEq for Cancel {
    /// Whether the two are the same flag.
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    #[test]
    fn work_on_other_threads_is_left_too() {
        let cancel = Cancel::default();
        let step = |number: usize| {
            if number == 10 {
                cancel.set();
            }
            cancel.leave_if_set();
        };
        assert!(cancel.catch(|| (0..1000).into_par_iter().for_each(step)).is_err());
    }

    #[test]
    #[should_panic = "no such panel"]
    fn a_fault_is_not_taken_for_a_cancellation() {
        let _ = Cancel::default().catch(|| panic!("no such panel"));
    }
}
