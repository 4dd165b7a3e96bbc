//! What a host lends to a design: a flag that stops it, and the designs that it has made before.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use super::FloorDesign;
use crate::model::Floor;

/// A look-up compares the floor with each one that is remembered, so there must be few.
const REMEMBERED: usize = 100;

/// The default is never cancelled, and remembers nothing.
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub cancel: Cancel,
    pub cache: Option<Cache>,
}

/// Once it is set, a design stops before its next trial. Its clones are the same flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

/// What a design gives when its flag was set.
#[derive(Debug)]
pub struct Cancelled;

/// Finds the design of a floor that has not changed. Its clones are the same cache.
///
/// It keeps no design alive: one is remembered for only as long as the host holds it elsewhere.
#[derive(Clone, Debug, Default)]
pub struct Cache(Arc<Mutex<VecDeque<Remembered>>>);

#[derive(Debug)]
struct Remembered {
    floor: Floor,
    design: Weak<FloorDesign>,
}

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
}

impl PartialEq for Cancel {
    /// Whether the two are the same flag.
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Cache {
    pub(super) fn find(&self, floor: &Floor) -> Option<Arc<FloorDesign>> {
        let mut entries = self.entries();
        entries.retain(|entry| entry.design.strong_count() > 0);
        entries.iter().find(|entry| entry.floor == *floor)?.design.upgrade()
    }

    pub(super) fn remember(&self, floor: &Floor, design: &Arc<FloorDesign>) {
        let entry = Remembered { floor: floor.clone(), design: Arc::downgrade(design) };
        let mut entries = self.entries();
        entries.push_front(entry);
        entries.truncate(REMEMBERED);
    }

    /// Each entry is whole or absent, so a panic on another thread leaves them fit to use.
    fn entries(&self) -> MutexGuard<'_, VecDeque<Remembered>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::design::design;
    use crate::disk::Disk;
    use crate::eval::{Options, Program};

    const STRIP: &str = "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\n\
                         grid x: 3 m\ngrid y: 8 m\nsupport A, B\nload live 2 kPa\n";

    fn floor(more: &str) -> Floor {
        let program = Program::load(Path::new("test.slab"), format!("{STRIP}{more}"), &Disk);
        program.evaluate(&Options::default()).floors.remove(0).model.unwrap()
    }

    fn remembering() -> Context {
        Context { cache: Some(Cache::default()), ..Context::default() }
    }

    #[test]
    fn only_a_floor_that_has_changed_is_designed_again() {
        let context = remembering();
        let first = design(&floor(""), &context).unwrap();
        let same = design(&floor("// A remark.\nassert A1.live == 2 kPa"), &context).unwrap();
        assert!(Arc::ptr_eq(&first, &same));
        for change in ["load dead 1 kPa", "slab { cover: 25 mm }", "bars A1.x: 12 mm @ 200 mm", "steel { fy: 500 MPa }"]
        {
            assert!(!Arc::ptr_eq(&first, &design(&floor(change), &context).unwrap()), "{change}");
        }
    }

    #[test]
    fn the_cache_keeps_no_design_alive() {
        let context = remembering();
        let dropped = Arc::downgrade(&design(&floor(""), &context).unwrap());
        assert!(dropped.upgrade().is_none());
    }

    #[test]
    fn a_cancelled_design_gives_nothing() {
        let context = Context::default();
        context.cancel.set();
        assert!(design(&floor("slab { thickness: auto }"), &context).is_err());
        assert!(design(&floor("slab { thickness: 150 mm }"), &context).is_err());
    }
}
