//! A design run again, so that its values have their working on a tape.

use std::sync::{Arc, OnceLock};

use super::{Design, Placement, Shared, once};
use crate::analysis::{Aids, Focus};
use crate::design::FloorDesign;
use crate::model::{Element, Floor};
use crate::working::{self, Tape};

/// On a floor with more panels than this, one question records only the part around what it asks about.
const PANELS_RECORDED_WHOLE: usize = 400;

/// The marks in the design's results lead into the tape.
#[derive(Debug)]
pub struct Worked {
    pub design: Design,
    pub tape: Tape,
}

impl Design {
    /// The working of the whole floor. It is found once, when first asked for.
    pub fn worked(&self, floor: &Floor) -> &Arc<Worked> {
        once(&self.0.worked, || Arc::new(self.record(floor, None, true)))
    }

    /// The working of some elements, and of what they lean on.
    pub fn worked_near(&self, floor: &Floor, elements: &[Element]) -> Arc<Worked> {
        if floor.layout.panels.len() <= PANELS_RECORDED_WHOLE || self.0.worked.get().is_some() {
            return self.worked(floor).clone();
        }
        let has_floor = elements.contains(&Element::Floor);
        let mut members = elements.to_vec();
        if has_floor {
            // The floor's own results lead to its thickest panel, and to the member that governs.
            let thickest = working::greatest(floor.layout.ids(), |panel| self.thickness[*panel].get());
            members.extend(thickest.map(Element::Panel));
            members.extend(self.members.as_ref().map(|members| members.governs.element));
        }
        members.retain(|element| *element != Element::Floor);
        Arc::new(self.record(floor, Some(Focus::around(floor, &members)), has_floor))
    }

    fn record(&self, floor: &Floor, focus: Option<Focus>, with_quantities: bool) -> Worked {
        let solved = self.members.as_ref().and_then(|members| members.analysis.plate.clone());
        let aids = Aids { solved, focus: focus.clone(), ..Aids::default() };
        let (design, tape) = working::record(floor.units, || {
            let mut shared = Shared::of(FloorDesign::at(floor, &self.thickness, aids));
            shared.tally = OnceLock::clone(&self.0.tally);
            let is_recorded = |element: &Element| match (element, &focus) {
                (Element::Floor, _) => with_quantities,
                (_, focus) => focus.as_ref().is_none_or(|focus| focus.holds(floor, *element)),
            };
            let elements = self.elements(floor).into_iter().filter(is_recorded);
            shared.placements = elements.map(|element| (element, Placement::of(floor, element))).collect();
            let design = Design(Arc::new(shared));
            if with_quantities {
                design.quantities(floor);
            }
            design
        });
        Worked { design, tape }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::path::Path;

    use super::*;
    use crate::disk::Disk;
    use crate::eval::{Options, Program};
    use crate::geometry::Point;
    use crate::results::Value;
    use crate::working::Line;

    /// The steps behind each figure, under its name.
    fn steps(tape: &Tape, name: &str, value: &Value, found: &mut Vec<(String, Vec<Line>)>) {
        if let Value::Quantity { mark, .. } = value {
            let lines = tape.steps(*mark, &mut HashSet::new()).into_iter().filter_map(|step| tape.line(step));
            found.push((name.to_owned(), lines.collect()));
        }
        value.entries().iter().for_each(|entry| steps(tape, &format!("{name}.{}", entry.name), &entry.value, found));
    }

    #[test]
    fn a_part_of_a_large_floor_has_the_working_that_the_whole_has() {
        let grid = "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\ngrid x: 2 @ 6 m, 7 @ 5.5 m\n\
                    grid y: 8 @ 5 m\ncolumn all { size: 500 x 500 mm }\nslab { thickness: 220 mm, mesh: 3 m }\nload live 2 kPa\n";
        for more in [
            "",
            "slab { method: efm }\ncolumn all { drop: 2 x 2 m, drop_depth: 80 mm }",
            "slab { method: fem }\nbeam perimeter { size: 300 x 600 mm }",
            "beam all { size: 300 x 600 mm }",
            "beam all { size: 300 x 900 mm }\ncantilever ledge = A1.south { length: 1 m }",
            "beam all { size: 300 x 900 mm }\nbeam from (9 m, 0 m) to (9 m, 5 m) { size: 250 x 600 mm }\nslab { method: hand }",
            "beam all { size: 300 x 900 mm }\nwall 1 { thickness: 200 mm }\ncolumn B1 none\nload dead 5 kN/m on B",
            "slab { method: ddm, overhang: 500 mm }\ncolumn all { shear_steel: studs }",
            "wall all { thickness: 200 mm }\nslab { method: one-way }",
        ] {
            let program = Program::load(Path::new("test.slab"), format!("{grid}{more}"), &Disk);
            let outcome = program.evaluate(&Options::default()).floors.remove(0);
            let (floor, design) = outcome.designed().unwrap_or_else(|| panic!("{:?}", outcome.diagnostics));
            let mut elements = design.elements(floor);
            elements
                .retain(|own| *own != Element::Floor && floor.bounds(*own).grown(0.3).contains(Point::new(6.0, 0.0)));
            let [part, whole] = [Some(Focus::around(floor, &elements)), None].map(|focus| {
                let worked = design.record(floor, focus, false);
                let mut found = Vec::new();
                for element in &elements {
                    let results = worked.design.results(floor, *element).unwrap();
                    steps(&worked.tape, &floor.name(*element), &results, &mut found);
                }
                found
            });
            assert!(whole.len() > 100);
            let differing: Vec<_> = part.iter().zip(&whole).filter(|(part, whole)| part != whole).collect();
            let names: Vec<&String> = differing.iter().map(|(part, _)| &part.0).collect();
            let first = differing.first().map(|(part, whole)| whole.1.iter().find(|line| !part.1.contains(line)));
            assert!(names.is_empty(), "with `{more}`: {names:?}\n{first:?}");
        }
    }
}
