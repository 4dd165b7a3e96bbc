//! Compatibility torsion under the hand and frame methods: a beam takes the moment of the slab or beam that ends on it.
//!
//! Those methods give an edge its moment whatever the beam's size. But a beam twists no farther than the edge would turn
//! if it were free, so a slender one takes less. What it does not take goes back into the span.

use std::collections::BTreeMap;

use super::statics::by_strips;
use super::{Applied, Shaft, Torque};
use crate::analysis::plate::torsional_stiffness;
use crate::analysis::{Analysis, Scheme, Setting, Strip, StripId, StripRole, Strips};
use crate::codes::Topic;
use crate::geometry::{End, Ends};
use crate::model::{EdgeId, Element, PanelId, Side, VertexId};
use crate::units::{Inertia, Length, Measure, Moment, MomentPerWidth, Ratio, ratio};
use crate::working::unrecorded;

/// A slab or a beam that ends on the span.
struct Source {
    loads: Vec<Applied>,
    /// The torque that twists the span as far as this end would turn if it were free.
    limit: Ends<Torque>,
    leaning: Vec<Leaning>,
}

/// A strip whose midspan moment counts on the moment at one end.
#[derive(Clone, Copy)]
struct Leaning {
    strip: StripId,
    end: End,
    balance: Balance,
}

#[derive(Clone, Copy)]
enum Balance {
    /// A strip by itself, whose moments must still add up to this static moment.
    Static(Moment),
    /// A strip of a frame, which brings this share of its end moment to the beam and the rest straight to the column.
    Framed(f64),
}

/// For each strip and end, the share of its moment that a beam does not take.
#[derive(Default)]
pub struct Shed(BTreeMap<(StripId, End), (Ratio, Balance)>);

pub fn torques(setting: &Setting, analysis: &Analysis, shaft: &Shaft, shed: &mut Shed) -> Ends<Torque> {
    let layout = &setting.floor.layout;
    let stretch = shaft.stretch;
    let [first, second] = stretch.along.other().sides().map(|side| {
        let slabs = layout.beams_of(stretch).filter_map(|(edge, _)| slab_edge(setting, analysis, shaft, edge, side));
        let beams = layout.vertices_of(stretch).filter_map(|vertex| beam_end(setting, analysis, shaft, vertex, side));
        let sources: Vec<Source> = slabs.chain(beams).collect();
        if sources.is_empty() { Ends::default() } else { taken(setting, shaft, &sources, shed) }
    });
    shaft.greater(first, second)
}

/// What a span takes from the sources on one of its sides.
fn taken(setting: &Setting, shaft: &Shaft, sources: &[Source], shed: &mut Shed) -> Ends<Torque> {
    let loads: Vec<Applied> = sources.iter().flat_map(|source| &source.loads).copied().collect();
    let offered = shaft.torques(&loads);
    let limit = sources.iter().fold(Ends::default(), |most, source| shaft.greater(most, source.limit));
    let at_section = |torque: Torque| unrecorded(|| torque.at(shaft.section));
    let taken =
        Ends::from_fn(|end| if at_section(limit[end]) < at_section(offered[end]) { limit[end] } else { offered[end] });

    let outline = unrecorded(|| setting.torsion_outline(shaft.stretch));
    let cracking = outline.map_or(Moment::ZERO, |outline| unrecorded(|| setting.materials.cracking_torque(&outline)));
    let kept: Moment = taken.into_iter().map(|torque| at_section(torque).or_lesser(cracking)).sum();
    let whole: Moment = offered.into_iter().map(at_section).sum();
    if whole.exceeds(kept) {
        let kept = kept.named("T", Measure::Moment, "Torque that the beam takes, at both ends");
        let whole =
            whole.named("T0", Measure::Moment, "Torque that the method's edge moment would give it, at both ends");
        let share = (1.0 - kept / whole).named("ks", Measure::Number, "Share of the edge moment that the beam sheds");
        sources.iter().flat_map(|source| &source.leaning).for_each(|leaning| shed.add(*leaning, share));
    }
    taken
}

/// The slab on one side of an edge that has none on the other. Slabs on both sides turn a beam opposite ways.
fn slab_edge(setting: &Setting, analysis: &Analysis, shaft: &Shaft, edge: EdgeId, side: Side) -> Option<Source> {
    let floor = setting.floor;
    let layout = &floor.layout;
    let is_spandrel = layout.bare_side(edge) == Some(side.opposite()) && layout[edge].cantilever.is_none();
    let id = layout.beside(edge)[side.end()].filter(|_| is_spandrel)?;
    let panel = &setting.panels[id];
    if panel.edges[side.opposite()].is_fixed() {
        return None;
    }
    let end = side.opposite().strip_end();
    let overhang = if floor.overhangs(id, side.opposite()) { floor.slabs[id].overhang } else { Length::ZERO };
    // The least moment of an edge with something past it is the moment of that, and twists nothing.
    let has_projection = !overhang.is_zero() || layout.cantilever_of(id, side.opposite()).is_some();
    let of_strip = |strip: &Strip| {
        let station = strip.stations[end];
        let moment = if has_projection { station.moment } else { station.hogging() };
        let torque = moment.abs().per_unit_width() - panel.wu * overhang.squared() / 2.0;
        torque.or_greater(MomentPerWidth::ZERO).named(
            "tu",
            Measure::MomentPerWidth,
            "Torque from the slab's edge, along the beam",
        )
    };
    let range = layout.line(layout.stretch(edge))[shaft.stretch.along];
    let loads = by_strips(setting, analysis, shaft, id, range, of_strip);

    // The short edge of a one-way panel turns about as far as its long edges do.
    let axis = if let Scheme::OneWay(span) = analysis.panels[id].scheme { span } else { side.axis() };
    let sagging = analysis.strips[analysis.strips.middle(id, axis)].stations.mid.moment.per_unit_width();
    let rotation =
        named_rotation(4.0 * sagging * panel.clear[axis] / (setting.materials.ec * panel.stiff_depth.cubed()));
    // The twist rises as a parabola from each end that is held.
    let reach = if shaft.held.start && shaft.held.end { shaft.length / 2.0 } else { shaft.length };
    let at_face = named_limit(2.0 * torsional_stiffness(floor, &setting.materials, &shaft.beam) * rotation / reach);
    let limit = Ends::from_fn(|end| match (shaft.held[end], shaft.held[end.opposite()]) {
        (true, _) => Torque { at_face, relief: at_face / reach },
        (false, true) => Torque::level(at_face / 2.0),
        (false, false) => Torque::default(),
    });
    Some(Source { loads, limit, leaning: leaning_strips(setting, analysis, shaft, id, side.opposite()) })
}

/// The strips that count on the moment at one side of a panel. Methods 2 and 3 take a discontinuous edge as free to turn.
fn leaning_strips(setting: &Setting, analysis: &Analysis, shaft: &Shaft, id: PanelId, side: Side) -> Vec<Leaning> {
    let strips = &analysis.strips;
    let axis = side.axis();
    let end = side.strip_end();
    if analysis.panels[id].scheme == Scheme::OneWay(axis) {
        let panel = &setting.panels[id];
        let whole = (panel.wu * panel.clear[axis].squared() / 8.0).on_unit_strip();
        return vec![Leaning { strip: strips.middle(id, axis), end, balance: Balance::Static(whole) }];
    }
    let own = [StripRole::Middle, StripRole::Column]
        .into_iter()
        .filter_map(|role| strips.find(Element::Panel(id), axis, role));
    let faces = setting.floor.layout.faces_of(shaft.stretch);
    let beside_column = faces[0].or_lesser(faces[1]) + shaft.section;
    let framed = |strip: &StripId| {
        let half_width = strips[*strip].width.unwrap_or_default().or_greater(2.0 * beside_column) / 2.0;
        let direct = if strips[*strip].role == StripRole::Column { (beside_column / half_width).get() } else { 0.0 };
        Leaning { strip: *strip, end, balance: Balance::Framed(1.0 - direct) }
    };
    own.flat_map(|strip| strips[strip].frames()).map(framed).collect()
}

/// The beam that comes from one side and ends on the span.
fn beam_end(setting: &Setting, analysis: &Analysis, shaft: &Shaft, vertex: VertexId, side: Side) -> Option<Source> {
    let floor = setting.floor;
    let layout = &floor.layout;
    let edge = layout.toward(vertex, side).filter(|_| layout.beam_toward(vertex, side.opposite()).is_none())?;
    let beam = layout.beam(edge)?;
    let span = layout.framing.whole(edge).filter(|span| layout.rests_on_beam(*span, vertex))?;
    let id = analysis.strips.of(Element::Beam(span)).next()?;
    let strip = &analysis.strips[id];
    let end = side.opposite().strip_end();
    let load = shaft.at_one_place(strip.stations[end].hogging().abs(), layout[vertex].at[shaft.stretch.along]);

    // Beams' strips come last, in the order of their actions.
    let actions = &analysis.beams[id + analysis.beams.len() - analysis.strips.ids().len()];
    let inertia: Inertia = setting.beam_inertia(edge, beam);
    let rotation =
        named_rotation(strip.stations.mid.moment * actions.clear_span / (3.0 * setting.materials.ec * inertia));
    let limit = Ends::from_fn(|own| {
        let distance =
            Length::new(own.pick(load.range[0], shaft.length.get() - load.range[0])).or_greater(shaft.section);
        let torque =
            torsional_stiffness(floor, &setting.materials, &shaft.beam) * rotation / distance.or_greater(beam.width);
        if shaft.held[own] { Torque::level(named_limit(torque)) } else { Torque::default() }
    });
    // With one end free, the same torque runs through both halves.
    let is_held = shaft.held.start && shaft.held.end;
    let limit = if is_held { limit } else { shaft.greater(limit, Ends::new(limit.end, limit.start)) };
    let balance = Balance::Static(actions.load * actions.clear_span.squared() / 8.0);
    Some(Source { loads: vec![load], limit, leaning: vec![Leaning { strip: id, end, balance }] })
}

fn named_rotation(rotation: Ratio) -> Ratio {
    rotation.named("θ", Measure::Number, "Rotation of what ends on the beam, if it were free, in radians")
}

fn named_limit(torque: Moment) -> Moment {
    let torque = torque.named("T", Measure::Moment, "Torque that twists the beam by that rotation");
    torque.note(|_| "the method's own edge moment would give more")
}

impl Shed {
    fn add(&mut self, leaning: Leaning, share: Ratio) {
        let known = self.0.entry((leaning.strip, leaning.end)).or_insert((share, leaning.balance));
        known.0 = known.0.or_greater(share);
    }

    /// Raises the midspan moments that counted on what was shed. The top bars stay as the method has them.
    pub fn give_to_spans(self, setting: &Setting, strips: &mut Strips) {
        for ((id, end), (share, balance)) in self.0 {
            let strip = &mut strips[id];
            setting.about(strip.owner);
            let stations = &mut strip.stations;
            let own = stations[end].moment.abs();
            let moment = match balance {
                Balance::Static(whole) => whole - ((1.0 - share) * own + stations[end.opposite()].moment.abs()) / 2.0,
                Balance::Framed(part) => stations.mid.design_moment + share * ratio(part) * own / 2.0,
            };
            // Only a span that counted on the edge has anything to take back.
            if !own.is_zero() && moment.exceeds(stations.mid.design_moment) {
                let is_slab = matches!(strip.owner, Element::Panel(_));
                let measure = if is_slab { Measure::MomentPerWidth } else { Measure::Moment };
                let moment = moment.named("Md", measure, "Moment at midspan, with what the edge beam sheds");
                stations.mid.design_moment = moment.cite(setting.code().clause(Topic::DesignTorque));
            }
        }
    }
}
