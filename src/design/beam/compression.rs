//! Compression steel: given by the file, or chosen where no tension bars alone will do.

use super::BeamSpan;
use crate::analysis::Setting;
use crate::codes::{CompressionSteel, Materials, Topic};
use crate::design::bars::{design_group, passing};
use crate::design::check::{Amount, Check, CheckKind};
use crate::design::faults::CROWDED;
use crate::design::notes::Notes;
use crate::design::section::{Bars, Demand, Section};
use crate::geometry::{End, Ends};
use crate::model::{Beam, Blame, Finding, GivenBars, Place, Words};
use crate::units::{Area, Bar, Length, Measure, Ratio, millimetres, ratio};
use crate::working::unrecorded;

/// The largest bar that is chosen. Larger ones need larger ties.
const LARGEST: Length = millimetres(32.3);

/// The bars that one section counts in compression.
#[derive(Clone, Copy, Debug)]
pub struct Compression {
    /// Its `d`, steel and bars are those in compression. Its moments are those of the whole section.
    pub section: Section,
    pub bars: Bars,
    /// How many of them are not among the span's bottom bars already.
    pub added: u32,
    /// Given bars must have room in their half of the beam.
    pub(super) fit: Option<Check>,
}

/// A section's compression face, before it has bars for that purpose.
#[derive(Clone, Copy)]
pub struct Face {
    beam: Beam,
    /// The bars that lie there anyway: two hangers at midspan, and at an end the span's bottom bars.
    own: Bars,
    /// Whether those can serve. Hangers are lapped at midspan, and do not.
    own_serve: bool,
    /// How far the bars run past the face of a support, where they stop in it.
    room: Option<Length>,
}

/// Bars as they would lie in a face.
#[derive(Clone, Copy)]
struct Laid {
    bars: Bars,
    added: u32,
    steel: CompressionSteel,
    /// The share of their area that is developed.
    developed: Ratio,
}

impl Compression {
    /// ρ', in a section with this width of compression face and this d.
    pub(super) fn ratio(&self, width: Length, d: Length) -> Ratio {
        let ratio = if d.get() > 0.0 { self.section.as_provided / (width * d) } else { Ratio::ZERO };
        ratio.named("ρ'", Measure::Number, "Ratio of compression steel")
    }
}

impl Face {
    pub fn at_midspan(span: &BeamSpan) -> Self {
        let own = Bars { bar: span.beam.bar, spacing: Length::ZERO, count: Some(2), layers: 1, in_ribs: false };
        Self { beam: span.beam, own, own_serve: false, room: None }
    }

    /// `is_lapped` if the bottom bars go on as those of the next span.
    pub fn at_end(span: &BeamSpan, end: End, bottom_bars: Option<Bars>, is_lapped: bool) -> Self {
        let floor = span.setting.floor;
        let face = Ends::from(floor.layout.faces_of(span.actions.stretch))[end];
        let bare = Self::at_midspan(span);
        Self {
            own: bottom_bars.unwrap_or(bare.own),
            own_serve: true,
            room: (!is_lapped).then(|| 2.0 * face - floor.code.end_cover()),
            ..bare
        }
    }

    fn inside(&self) -> Length {
        self.beam.width - 2.0 * (self.beam.cover + self.beam.stirrup.diameter())
    }

    /// They lie in the outermost layer if there is room beside the face's own bars, and otherwise behind those.
    fn lay(&self, materials: &Materials, demand: &Demand, count: u32, bar: Bar) -> Laid {
        let own_count = self.own.count.unwrap_or(2);
        let are_own = self.own_serve && bar == self.own.bar;
        let layers = count.div_ceil(Demand::in_a_layer(materials, self.inside(), bar).max(1));
        let gap = materials.least_gap(bar.or_larger(self.own.bar));
        let together =
            f64::from(count) * (bar.diameter() + gap) + f64::from(own_count) * (self.own.bar.diameter() + gap);
        let is_outermost = are_own || self.own.layers == 1 && !(together - gap).exceeds(self.inside());
        let behind = if is_outermost { 0 } else { self.own.layers };

        let diameter = bar.diameter().named("db", Measure::Size, "Diameter of the compression bars");
        let cover = self.beam.cover.named("cc", Measure::Size, "Cover");
        let stirrup = self.beam.stirrup.diameter().named("ds", Measure::Size, "Diameter of the stirrups");
        let other_layers = f64::from(behind) * (self.own.bar.diameter() + materials.layer_gap())
            + f64::from(layers - 1) * (bar.diameter() + materials.layer_gap()) / 2.0;
        let depth = cover + stirrup + diameter / 2.0 + other_layers;
        let developed = self.room.map_or(ratio(1.0), |room| materials.developed_in_compression(bar, room));
        let area = f64::from(count) * bar.area().named("Ab", Measure::SteelArea, "Area of one bar") * developed;
        Laid {
            bars: demand.counted(bar, count, layers),
            added: if are_own { count.saturating_sub(own_count) } else { count },
            steel: CompressionSteel {
                area: area.named("A's", Measure::SteelArea, "Compression steel provided"),
                depth: depth.named("d'", Measure::Size, "Depth to the compression steel"),
            },
            developed,
        }
    }

    /// The bars that could be chosen, from the least added steel: one layer of any size, or two of the face's own bars.
    fn choices(&self, materials: &Materials, demand: &Demand) -> Vec<Laid> {
        let in_a_layer = |bar: Bar| Demand::in_a_layer(materials, self.inside(), bar).min(100);
        let sizes = demand.bar.and_larger().filter(|bar| *bar == demand.bar || !bar.diameter().exceeds(LARGEST));
        let new = sizes.map(|bar| (bar, in_a_layer(bar)));
        let own = self.own_serve.then(|| (self.own.bar, 2 * in_a_layer(self.own.bar)));
        let counts = own.into_iter().chain(new).flat_map(|(bar, most)| (2..=most).map(move |count| (count, bar)));
        let mut choices: Vec<Laid> = counts.map(|(count, bar)| self.lay(materials, demand, count, bar)).collect();
        let added = |laid: &Laid| f64::from(laid.added) * laid.bars.bar.area().get();
        choices.sort_by(|first, second| added(first).total_cmp(&added(second)));
        // None will do that is too little even beside the thinnest tension bars.
        let d = demand.depth.to(demand.bar);
        choices.retain(|laid| laid.steel.area.get() > 0.0 && laid.suffices(materials, demand, d, d));
        choices
    }
}

impl Laid {
    fn required(&self, materials: &Materials, demand: &Demand, d: Length, outermost: Length) -> Option<Area> {
        (d > self.steel.depth)
            .then(|| materials.required_compression(demand.size(), self.steel.depth, &demand.profile, d, outermost))?
    }

    fn suffices(&self, materials: &Materials, demand: &Demand, d: Length, outermost: Length) -> bool {
        self.required(materials, demand, d, outermost).is_some_and(|required| !required.exceeds(self.steel.area))
    }

    fn in_section(&self, materials: &Materials, demand: &Demand, whole: &Section, is_given: bool) -> Compression {
        let as_required = self.required(materials, demand, whole.d, outermost(demand, whole));
        let as_provided = match self.developed < ratio(1.0) {
            true => self.steel.area.note(|_| "the part that is developed in the support, where the bars end"),
            false => self.steel.area,
        };
        let section = Section {
            d: self.steel.depth,
            as_required,
            as_min: Area::ZERO,
            bars: Some(self.bars),
            is_given,
            as_provided,
            limits: None,
            ..*whole
        };
        let needed = Amount::new(2.0 * self.steel.depth, Measure::Size);
        let fit = Check::limit(
            CheckKind::LeastSpacing,
            place(demand),
            needed,
            demand.depth.height.get(),
            Topic::ClearSpacing,
        );
        Compression { section, bars: self.bars, added: self.added, fit: Some(fit).filter(Check::fails) }
    }
}

fn outermost(demand: &Demand, section: &Section) -> Length {
    section.bars.filter(|bars| bars.layers > 1).map_or(section.d, |bars| demand.depth.to(bars.bar))
}

/// Where a file would give a section's compression steel.
fn place(demand: &Demand) -> Place {
    match demand.place {
        Place::Beam(stretch, position) => Place::Compression(stretch, position),
        other => other,
    }
}

/// Designs the sections that share one set of tension bars. `face` and `keep` take each one's place in the group.
pub fn design(
    setting: &Setting,
    notes: &mut Notes,
    group: &mut [Demand],
    face: impl Fn(usize) -> Face,
    mut keep: impl FnMut(usize, Section, Option<Box<Compression>>),
) {
    let given = |demand: &Demand| match setting.floor.bars.get(&place(demand)) {
        Some(&GivenBars::Counted { count, bar }) => Some((count, bar)),
        _ => None,
    };
    let mut bars: Vec<Option<(u32, Bar)>> = Vec::new();
    if group.iter().any(|demand| given(demand).is_some()) {
        bars = group.iter().map(given).collect();
    } else {
        let mut singly = Notes::default();
        design_group(setting, &mut singly, group).enumerate().for_each(|(side, section)| keep(side, section, None));
        if singly.findings.is_empty() {
            return notes.append(singly);
        }
        bars.resize(group.len(), None);
    }

    let materials = &setting.materials;
    let faces: Vec<Face> = (0..group.len()).map(face).collect();
    let bars = unrecorded(|| choose(setting, group, &faces, &bars)).unwrap_or(bars);
    let mut laid = Vec::with_capacity(group.len());
    for ((demand, face), bars) in group.iter_mut().zip(&faces).zip(bars) {
        setting.about(demand.place.element());
        let own = bars.map(|(count, bar)| face.lay(materials, demand, count, bar));
        demand.beam.compression = own.map(|own| own.steel);
        laid.push(own);
    }
    for (side, section) in design_group(setting, notes, group).enumerate() {
        let demand = &group[side];
        let is_given = given(demand).is_some();
        setting.about(demand.place.element());
        let compression = laid[side].map(|laid| laid.in_section(materials, demand, &section, is_given));
        notes.used_bars.extend(is_given.then(|| place(demand)));
        notes.findings.extend(compression.and_then(|own| too_many(own.fit?, own.bars)));
        keep(side, section, compression.map(Box::new));
    }
}

/// The least compression bars, beside those that are `given`, with which tension bars can be chosen. None if none help.
fn choose(
    setting: &Setting,
    group: &[Demand],
    faces: &[Face],
    given: &[Option<(u32, Bar)>],
) -> Option<Vec<Option<(u32, Bar)>>> {
    let materials = &setting.materials;
    let sides = 0..group.len();
    let as_given = |side: usize| given[side].map(|(count, bar)| faces[side].lay(materials, &group[side], count, bar));
    let passes = |trial: &[Option<Laid>]| {
        let mut group = group.to_vec();
        group.iter_mut().zip(trial).for_each(|(demand, laid)| demand.beam.compression = laid.map(|laid| laid.steel));
        let Some(sections) = passing(setting, &group) else { return false };
        sides.clone().filter(|side| given[*side].is_none()).all(|side| {
            let outermost = outermost(&group[side], &sections[side]);
            trial[side].is_none_or(|laid| laid.suffices(materials, &group[side], sections[side].d, outermost))
        })
    };
    if passes(&sides.clone().map(as_given).collect::<Vec<_>>()) {
        return None;
    }

    let choices =
        |side: usize| as_given(side).map_or_else(|| faces[side].choices(materials, &group[side]), |own| vec![own]);
    let choices: Vec<Vec<Laid>> = sides.clone().map(choices).collect();
    let longest = choices.iter().map(Vec::len).max()?;
    // Both sides of a support go up their lists together. Then each comes back down as far as it can.
    let nth = |step: usize| choices.iter().map(|own| own.get(step).or(own.last()).copied()).collect::<Vec<_>>();
    let mut found = (0..longest).map(nth).find(|trial| passes(trial))?;
    for side in sides.clone().filter(|side| given[*side].is_none() && group.len() > 1) {
        let lesser = std::iter::once(None).chain(choices[side].iter().copied().map(Some));
        let with = |laid: Option<Laid>| {
            let mut trial = found.clone();
            trial[side] = laid;
            trial
        };
        found = lesser.map(with).find(|trial| passes(trial))?;
    }
    Some(found.into_iter().map(|laid| Some((laid?.bars.count?, laid?.bars.bar))).collect())
}

fn too_many(fit: Check, bars: Bars) -> Option<Finding> {
    let finding = fit.finding(CROWDED, move |fit, floor| {
        Words::new(format!(
            "{} at {} do not fit in their half of the beam",
            bars.text(floor.units),
            fit.place_name(floor)
        ))
        .help("give fewer bars, or widen the beam")
    });
    Some(finding?.blame(Blame::Bars(fit.place?)))
}
