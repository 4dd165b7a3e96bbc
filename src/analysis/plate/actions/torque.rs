//! The torque in a plate's beams, and the solution in which none takes more than it can before it cracks.
//!
//! A beam that is twisted past φTcr is made softer, and the floor is solved again. The slab and the other beams then
//! carry what it sheds. If its torque will not fall, the floor needs that torque, and the beam is designed for all of it.

use super::reader::Reader;
use super::shear::{Fit, Reading, half};
use crate::analysis::plate::element::{cubics, on_side};
use crate::analysis::plate::pattern::{Arrangement, Patterns};
use crate::analysis::plate::solution::Solution;
use crate::analysis::torque::{Shaft, holds_slab_up};
use crate::analysis::{BeamActions, Setting, Strip, Torque, Twist};
use crate::geometry::Ends;
use crate::model::{Element, Finding, Stretch};
use crate::units::{Length, Measure, Moment, MomentPerWidth};
use crate::working::greatest;

/// How many times beams are softened before those that are left count as needed.
const PASSES: usize = 5;
/// The least share of its stiffness that a beam is left.
const SOFTEST: f64 = 0.02;
/// A torque under this, in N·m, is the noise of a solution.
const NOISE: f64 = 1.0;

/// A span that the first solution twists past cracking.
#[derive(Debug)]
pub struct Crack {
    span: Stretch,
    /// In that solution, at the section of each end.
    torques: Ends<Moment>,
    /// The share of its stiffness that it is left.
    share: f64,
}

/// A torque by its size, with the place and the load at which it was read.
type Read = Fit<(f64, Arrangement)>;

/// The error is fatal.
pub fn solve(setting: &Setting) -> Result<(Solution, Vec<Crack>), Finding> {
    let layout = &setting.floor.layout;
    let thickness: Vec<Length> = setting.panels.iter().map(|panel| panel.thickness.plain()).collect();
    let solved = |cracks: &[Crack]| {
        let softened: Vec<(Stretch, f64)> = cracks.iter().map(|crack| (crack.span, crack.share)).collect();
        Solution::new(setting.floor, &thickness, &setting.materials, &softened, &setting.aids.cancel)
    };
    let spans = layout.framing.runs.iter().flat_map(|run| run.spans(layout));
    let spans: Vec<Stretch> = spans.filter(|span| !holds_slab_up(setting, *span)).collect();
    let mut cracks: Vec<Crack> = Vec::new();
    for pass in 0..=PASSES {
        let solution = solved(&cracks)?;
        let past: Vec<_> =
            spans.iter().filter_map(|span| Some((*span, past_cracking(setting, &solution, *span)?))).collect();
        if past.is_empty() {
            return Ok((solution, cracks));
        }
        if pass == PASSES {
            cracks.retain(|crack| past.iter().all(|(span, _)| *span != crack.span));
            break;
        }
        for (span, (torques, excess)) in past {
            let place = cracks.iter().position(|crack| crack.span == span).unwrap_or_else(|| {
                cracks.push(Crack { span, torques, share: 1.0 });
                cracks.len() - 1
            });
            // The torque falls more slowly than the stiffness does.
            cracks[place].share = (0.9 * cracks[place].share / excess.powf(1.5)).max(SOFTEST);
        }
    }
    Ok((solved(&cracks)?, cracks))
}

/// The torque at each end's section, and the greater over φTcr, if that is more than 1.
fn past_cracking(setting: &Setting, solution: &Solution, span: Stretch) -> Option<(Ends<Moment>, f64)> {
    let section = Shaft::new(&setting.floor.layout, span)?.section;
    let torques =
        read(setting, solution, span, section).map(|fit| Moment::new(fit.map_or(0.0, |fit| fit.at(section.get()))));
    let cracking = setting.materials.cracking_torque(&setting.torsion_outline(span)?);
    let excess = torques.start.or_greater(torques.end).get() / cracking.get();
    (excess > 1.0).then_some((torques, excess))
}

/// The torque near each end, from the middles of the elements outside the joints.
fn read(setting: &Setting, solution: &Solution, span: Stretch, section: Length) -> Ends<Option<Read>> {
    let layout = &setting.floor.layout;
    let along = span.along;
    let insets = layout.faces_of(span);
    let face = |end: usize| layout[span.ends()[end]].at[along] - along.sides()[end].sign() * insets[end].get();
    let faces = [0, 1].map(|end| solution.on_line(along, face(end)));
    let intervals = solution.mesh.snapped(along, faces);
    let patterns = Patterns { solution, combinations: &setting.combinations, share: Some(1.0) };
    let mut torques = Vec::new();
    for line in span.edges().filter_map(|edge| solution.members.lines.get(&edge)) {
        for (spot, side) in line.pieces.iter().copied() {
            if !intervals.contains(&spot[along]) || solution.joint(spot).is_some() {
                continue;
            }
            let [from, to] = solution.mesh.range(along, spot[along]);
            let mut torque = solution.zero();
            solution.gather(&mut torque, spot, &on_side(side, 1, cubics(1, 0.5, to - from)), line.torsion);
            let worst = [1.0, -1.0].into_iter().filter_map(|sign| patterns.worst(&torque, sign));
            torques.extend(greatest(worst, |worst| worst.0.abs()).map(|worst| (from.midpoint(to), worst)));
        }
    }
    Ends::from([0, 1]).map(|end| {
        let reading = |(at, (value, arrangement)): (f64, (f64, Arrangement))| Reading {
            distance: (at - faces[end]).abs(),
            size: value.abs(),
            source: (at, arrangement),
        };
        let readings: Vec<_> = half(torques.clone(), end).into_iter().map(reading).collect();
        let fit = Fit::of(&readings, section.get()).filter(|fit| fit.at_face > NOISE)?;
        // The torque of a beam that joins nearer than the section is taken at the face.
        let mut joints = layout.vertices_of(span).filter(|vertex| !span.ends().contains(vertex));
        let is_joined_near = joints.any(|vertex| {
            let has_beam = along.other().sides().into_iter().any(|side| layout.beam_toward(vertex, side).is_some());
            has_beam && layout[vertex].column.is_none() && (layout[vertex].at[along] - faces[end]).abs() < section.get()
        });
        if is_joined_near { Fit::of(&readings, 0.0).map(Fit::level) } else { Some(fit) }
    })
}

/// Gives the beams their torques.
pub fn with_twists(
    reader: &Reader,
    cracks: &[Crack],
    mut beams: Vec<(BeamActions, Strip)>,
) -> Vec<(BeamActions, Strip)> {
    for (actions, strip) in &mut beams {
        strip.twist = twist(reader, cracks, actions.stretch).map(Box::new);
    }
    beams
}

fn twist(reader: &Reader, cracks: &[Crack], span: Stretch) -> Option<Twist> {
    let setting = reader.setting;
    setting.about(Element::Beam(span));
    let section = Shaft::new(&setting.floor.layout, span)?.section;
    let torques = read(setting, reader.solution, span, section);
    let torques = torques.map(|fit| fit.map(|fit| named(reader, span, fit)).unwrap_or_default());
    let cracking = setting.materials.cracking_torque(&setting.torsion_outline(span)?);
    let is_needed = holds_slab_up(setting, span) || torques.iter().any(|torque| torque.at(section).exceeds(cracking));
    if is_needed {
        return Some(Twist { equilibrium: torques, ..Twist::default() });
    }
    let Some(crack) = cracks.iter().find(|crack| crack.span == span) else {
        return Some(Twist { compatibility: torques, ..Twist::default() });
    };
    let before = crack.torques.map(|torque| {
        let torque = torque.named("T", Measure::Moment, "Torque by finite elements, before the beam sheds any");
        let share = 100.0 * crack.share;
        Torque::level(
            torque.note(|_| format!("the floor is solved again with {share:.0}% of this beam's stiffness in torsion")),
        )
    });
    let compatibility = Ends::from_fn(|end| before[end].greater_at(torques[end], section));
    Some(Twist { compatibility, ..Twist::default() })
}

fn named(reader: &Reader, span: Stretch, fit: Read) -> Torque {
    let (at, arrangement) = fit.source;
    let at_face =
        Moment::new(fit.at_face).named("T", Measure::Moment, "Torque by finite elements, carried back to the face");
    let at_face = at_face.note(|units| format!("read at {} = {}", span.along.name(), Measure::Span.show(at, units)));
    let at_face = reader.under(at_face, arrangement);
    if fit.relief == 0.0 {
        return Torque::level(at_face);
    }
    let relief = MomentPerWidth::new(fit.relief);
    Torque {
        at_face,
        relief: relief.named("tu", Measure::MomentPerWidth, "Rate at which the torque falls from the face"),
    }
}
