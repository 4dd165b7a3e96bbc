//! Stirrups or headed studs around a column, and how far they must run.

use super::perimeter::Perimeter;
use super::site::Site;
use super::stress::{Stressed, Surface};
use super::{Around, SectionCheck};
use crate::analysis::{Setting, Transfer};
use crate::model::{Axis, ShearSteel, Side, Xy};
use crate::units::{Bar, Length, Measure, Stress, System, ratio};
use crate::working::unrecorded;

/// More lines than this would run past the middle of any bay.
const MOST_LINES: u32 = 40;

#[derive(Clone, Copy, Debug)]
pub struct Reinforcement {
    pub kind: ShearSteel,
    pub bar: Bar,
    /// The legs or studs on one line around the column.
    pub legs: u32,
    pub lines: u32,
    /// Between lines. The first lies this far from the column, or half the depth if that is less.
    pub spacing: Length,
    /// From the column's face to the last line.
    pub reach: Length,
    /// The section half a depth past the last line.
    pub outer: SectionCheck,
}

impl Reinforcement {
    /// `5 lines of 8 Ø10 studs @ 90`.
    pub fn text(&self, units: System) -> String {
        let kind = if self.kind == ShearSteel::Studs { "studs" } else { "legs" };
        format!("{} lines of {} {} {kind} @ {}", self.lines, self.legs, self.bar, units.spacing(self.spacing))
    }
}

/// The reinforcement and the capacity that it gives at the column, or why there can be none.
pub fn design(
    setting: &Setting,
    site: &Site,
    kind: ShearSteel,
    (surface, stressed): (&Surface, &Stressed),
    transfers: &[Transfer],
) -> Result<(Reinforcement, Stress), &'static str> {
    let (materials, code, section) = (&setting.materials, setting.code(), &surface.critical);
    let (phi, d) = (materials.shear_phi(), section.d);
    let smallest = setting.floor.units.pick(Bar::millimetres(10), Bar::Numbered(3));
    let fits = |bar: &Bar| kind == ShearSteel::Studs || !code.least_depth_for_slab_stirrups(*bar).exceeds(d);
    let (nominal, most) = (stressed.stress / phi, materials.greatest_punching_strength(kind));
    match () {
        _ if !materials.has_slab_shear_steel() => {
            return Err("this edition and basis do not define shear reinforcement in slabs");
        }
        _ if !fits(&smallest) => return Err("stirrups need an effective depth of 150 mm (6 in) and 16 bar diameters"),
        _ if nominal.exceeds(most) => {
            return Err("the stress is above the most that the code allows with this reinforcement");
        }
        _ => {}
    }
    let concrete = materials.reinforced_punching_strength(section, kind);
    let needed = (nominal - concrete).max(materials.least_punching_steel(kind)).named(
        "vs,req",
        Measure::Stress,
        "Stress left for the reinforcement",
    );
    let spacing = materials.greatest_line_spacing(kind, nominal, d).round_down(setting.floor.units.length(5.0, 0.25));
    let spacing = spacing.named("s", Measure::Size, "Spacing of the lines").cite(code.clause(kind.topic()));
    // Along each face, rails stand at the corners and no more than 2d apart.
    let faces = Side::ALL.into_iter().filter(|side| surface.perimeter.sides[*side]);
    let rails: u32 = faces
        .clone()
        .map(|side| (site.bearing[side.axis().other()].get() / (2.0 * d.get()) - 1e-9).ceil() as u32 + 1)
        .sum();
    let strength = |bar: Bar, legs: u32| {
        f64::from(legs)
            * bar.area().named("Ab", Measure::SteelArea, "Area of one leg or stud")
            * materials.stirrup_stress()
            / (section.perimeter * spacing)
    };
    let sizes = || smallest.and_larger().take_while(|bar| !bar.diameter().exceeds(code.length(20.0, 0.8))).filter(fits);
    let mut options = (0..8)
        .flat_map(|more| sizes().map(move |bar| (bar, more)))
        .map(|(bar, more)| (bar, rails + more * faces.clone().count() as u32));
    let (bar, legs) = options
        .find(|(bar, legs)| !needed.exceeds(unrecorded(|| strength(*bar, *legs))))
        .ok_or("no practical reinforcement is enough")?;
    let steel = strength(bar, legs).named("vs", Measure::Stress, "Stress that the reinforcement resists").using(needed);
    let capacity =
        (phi * (concrete + steel).min(most)).named("φvn", Measure::Stress, "Capacity with the reinforcement");

    let reach = |lines: u32| spacing.or_lesser(d / 2.0) + f64::from(lines - 1) * spacing;
    let outer = |lines: u32| outer_section(setting, site, reach(lines), d, transfers);
    let lines = (2..=MOST_LINES)
        .find(|lines| unrecorded(|| outer(*lines)).is_some_and(|outer| !outer.utilization.exceeds(ratio(1.0))));
    let span = setting.panels[site.panel].clear;
    let (lines, outer) = lines
        .filter(|lines| reach(*lines) < span.x.or_lesser(span.y) / 2.0)
        .and_then(|lines| Some((lines, outer(lines)?)))
        .ok_or("the reinforcement would have to run past the middle of the bay")?;
    let reach_to_last = reach(lines).named("ℓv", Measure::Size, "From the column's face to the last line");
    Ok((Reinforcement { kind, bar, legs, lines, spacing, reach: reach_to_last, outer }, capacity))
}

fn outer_section(
    setting: &Setting,
    site: &Site,
    reach: Length,
    d: Length,
    transfers: &[Transfer],
) -> Option<SectionCheck> {
    let core = Xy::from_fn(|axis| site.bearing[axis].get() / 2.0);
    let far = Xy::from_fn(|axis| core[axis] + reach.get() + d.get() / 2.0);
    // Past the edge of a drop only the slab's depth is left.
    let outside = site.head.filter(|head| Axis::BOTH.into_iter().any(|axis| far[axis] > head.whole[axis].get() / 2.0));
    let d = outside.map_or(d, |head| d - head.depth);
    let surface = Surface::new(setting, Perimeter::least(far, Some(core), &site.around)?, site.bearing, d, ratio(1.0));
    let stressed = surface.worst(setting, transfers, site.is_corner);
    Some(SectionCheck::new(
        setting,
        Around::Reinforcement,
        &surface,
        stressed,
        setting.materials.outer_punching_strength(d),
    ))
}
