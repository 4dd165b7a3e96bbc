//! The designs that a host has made before.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use super::{Design, Shared};
use crate::model::Floor;

/// Finds the design of a floor that has not changed. Its clones are the same cache.
///
/// It keeps no design alive: one is remembered for only as long as the host holds it elsewhere.
#[derive(Clone, Debug, Default)]
pub struct Cache(Arc<Mutex<ByFingerprint>>);

type ByFingerprint = HashMap<u64, Vec<(Floor, Weak<Shared>)>>;

impl Cache {
    pub fn find(&self, floor: &Floor) -> Option<Design> {
        let fingerprint = floor.fingerprint();
        let entries = self.entries();
        let mut equal = entries.get(&fingerprint)?.iter().filter(|(known, _)| known == floor);
        equal.find_map(|(_, design)| design.upgrade()).map(Design)
    }

    pub fn remember(&self, floor: &Floor, design: &Design) {
        let entry = (floor.clone(), Arc::downgrade(&design.0));
        let fingerprint = floor.fingerprint();
        let mut entries = self.entries();
        entries.retain(|_, alike| {
            alike.retain(|(_, design)| design.strong_count() > 0);
            !alike.is_empty()
        });
        entries.entry(fingerprint).or_default().push(entry);
    }

    /// Each entry is whole or absent, so a panic on another thread leaves them fit to use.
    fn entries(&self) -> MutexGuard<'_, ByFingerprint> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
