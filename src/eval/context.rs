//! What a host lends to an evaluation, and the slow work that an evaluation may hand back to it.

use std::sync::Arc;

use crate::cancel::{Cancel, Cancelled};
use crate::model::{Finding, Floor};
use crate::results::{Cache, Design};

/// The default is never cancelled, remembers nothing, and does all the work itself.
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub cancel: Cancel,
    pub cache: Option<Cache>,
    pub leaves: Leaves,
}

/// The slow work that an evaluation leaves undone where the cache lacks it, and lists as [`Task`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Leaves {
    #[default]
    Nothing,
    /// The searches for values that would pass.
    Cures,
    /// Those, and the designs.
    Designs,
}

impl Context {
    /// None if the design is left to the host.
    pub(super) fn design(&self, floor: &Floor) -> Result<Option<Design>, Cancelled> {
        let known = self.cache.as_ref().and_then(|cache| cache.find(floor));
        if known.is_some() || self.leaves == Leaves::Designs {
            return Ok(known);
        }
        let design = Design::new(floor, &self.cancel)?;
        if let Some(cache) = &self.cache {
            cache.remember(floor, &design);
        }
        Ok(Some(design))
    }
}

/// Slow work on one floor. Once it has run, an evaluation with the same cache finds it done.
#[derive(Clone, Debug)]
pub enum Task {
    Design(Arc<Floor>),
    Cure(Arc<Floor>, Design, Vec<Finding>),
}

impl Task {
    /// The cache holds the design for only as long as the caller does.
    pub fn run(&self, cache: &Cache, cancel: &Cancel) -> Result<Design, Cancelled> {
        match self {
            Self::Design(floor) => {
                let design = cache.find(floor).map_or_else(|| Design::new(floor, cancel), Ok)?;
                cache.remember(floor, &design);
                Ok(design)
            }
            Self::Cure(floor, design, findings) => {
                for finding in findings {
                    design.cures().find(floor, design, finding, cancel)?;
                }
                Ok(design.clone())
            }
        }
    }

    pub fn is_design(&self) -> bool {
        matches!(self, Self::Design(_))
    }

    pub fn floor(&self) -> &Floor {
        let (Self::Design(floor) | Self::Cure(floor, ..)) = self;
        floor
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::disk::Disk;
    use crate::eval::{Evaluation, Options, Program, Status};

    const STRIP: &str = "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\n\
                         grid x: 3 m\ngrid y: 8 m\nsupport A, B\nload live 2 kPa\n";

    fn evaluate(more: &str, context: &Context) -> Evaluation {
        let program = Program::load(Path::new("test.slab"), format!("{STRIP}{more}"), &Disk);
        program.evaluate(&Options { context: context.clone(), ..Options::advised() })
    }

    fn design(more: &str, context: &Context) -> Design {
        evaluate(more, context).floors.remove(0).design.unwrap()
    }

    fn remembering(leaves: Leaves) -> Context {
        Context { cache: Some(Cache::default()), leaves, ..Context::default() }
    }

    #[test]
    fn only_a_floor_that_has_changed_is_designed_again() {
        let context = remembering(Leaves::Nothing);
        let first = design("", &context);
        assert!(first.is(&design("// A remark.\nassert A1.live == 2 kPa", &context)));
        for change in ["load dead 1 kPa", "slab { cover: 25 mm }", "bars A1.x: 12 mm @ 200 mm", "steel { fy: 500 MPa }"]
        {
            assert!(!first.is(&design(change, &context)), "{change}");
        }
    }

    #[test]
    fn like_floors_share_one_design() {
        let floors = "floor \"1\" {}\nfloor \"2\" { slab { cover: 25 mm } }\nfloor \"3\" { assert A1.live == 3 kPa }";
        let floors = evaluate(floors, &Context::default()).floors;
        assert_eq!(floors.iter().map(|floor| floor.name().unwrap()).collect::<Vec<_>>(), ["1", "2", "3"]);
        let [first, second, third] = [0, 1, 2].map(|floor| floors[floor].design.as_ref().unwrap());
        assert!(first.is(third) && !first.is(second));
        assert_eq!([floors[0].status(), floors[2].status()], [Status::Passes, Status::Fails]);
    }

    #[test]
    fn the_cache_keeps_no_design_alive() {
        let context = remembering(Leaves::Nothing);
        drop(design("", &context));
        let waiting = evaluate("", &Context { leaves: Leaves::Designs, ..context });
        assert!(waiting.floors[0].design.is_none());
    }

    // ACI 318-19 Table 7.3.1.1 asks for 3000 / 20 = 150 mm.
    #[test]
    fn a_host_is_left_the_design_and_then_the_cure() {
        let context = remembering(Leaves::Designs);
        let thin = || evaluate("slab { thickness: 90 mm }", &context);
        let run =
            |left: &Evaluation| left.tasks().next().unwrap().run(context.cache.as_ref().unwrap(), &context.cancel);
        let waiting = thin();
        assert_ne!(waiting.floors[0].status(), Status::Passes);
        let _held = run(&waiting).unwrap();
        let failing = thin();
        assert!(failing.status() == Status::Fails && failing.diagnostics[0].fixes.is_empty());
        run(&failing).unwrap();
        let cured = thin();
        assert_eq!((cured.tasks().count(), cured.diagnostics[0].fixes[0].replacement.as_str()), (0, "150 mm"));
    }

    #[test]
    fn a_cancelled_evaluation_has_no_floor() {
        let context = Context::default();
        context.cancel.set();
        assert!(evaluate("slab { thickness: 150 mm }", &context).floors.is_empty());
    }
}
