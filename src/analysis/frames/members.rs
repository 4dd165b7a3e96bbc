//! The members of an equivalent frame: slab-beams of varying section, and columns softened by torsion.

use super::{Frame, Span};
use crate::analysis::Setting;
use crate::analysis::line::Stiffness;
use crate::codes::{Flange, Profile, Topic};
use crate::model::{Axis, Beam, ColumnId, EdgeId, Element, VertexId};
use crate::units::{Inertia, Length, LineLoad, Measure, Moment, Scale};

/// A span's slab-beam, as lengths of constant section.
pub struct SlabBeam {
    length: f64,
    /// Where each piece ends, and its EI.
    pieces: Vec<(f64, f64)>,
    /// The moment at each end for a unit rotation there, and the moment that either rotation carries over.
    pub stiffness: [Moment; 2],
    pub carry: f64,
    /// EI away from the supports.
    pub rigidity: f64,
    /// At each end, how far a drop or head reaches, and its weight for each unit of length.
    pub heads: [(Length, LineLoad); 2],
}

/// A frame's slab-beams and supports.
pub struct Members {
    pub beams: Vec<SlabBeam>,
    pub springs: Vec<Spring>,
}

/// A support's stiffness, for each radian.
#[derive(Clone, Copy, Default)]
pub struct Spring {
    /// That of the code's equivalent column.
    pub equivalent: Moment,
    /// The same with no beam across the frame to twist.
    pub without_beams: f64,
    /// In an uncracked plate, which reactions are taken from.
    pub elastic: f64,
}

/// How much more an uncracked plate resists twisting at a column than the code's strip of slab, as wide as the column, does.
/// It is fitted to the plate solution of flat plates.
const PLATE_TORSION: f64 = 2.5;

impl Members {
    pub fn new(setting: &Setting, frame: &Frame) -> Self {
        let beams = frame.spans.iter().map(|span| SlabBeam::new(setting, span)).collect();
        let supports = frame.supports().enumerate();
        Self {
            beams,
            springs: supports.map(|(support, vertex)| support_stiffness(setting, frame, support, vertex)).collect(),
        }
    }
}

/// The torsional constant of a rectangle.
fn torsion(first: Length, second: Length) -> Inertia {
    let (short, long) = (first.or_lesser(second), first.or_greater(second));
    if short.get() <= 0.0 { Inertia::ZERO } else { (1.0 - 0.63 * short / long) * short.cubed() * long / 3.0 }
}

/// C of a beam with its flanges, split into rectangles the way that gives more.
pub fn beam_torsion(setting: &Setting, edge: EdgeId, beam: &Beam) -> Inertia {
    let profile = setting.stiff_profile(edge, beam);
    let constant = profile.flange.map_or(torsion(beam.width, beam.depth), |flange| {
        let wings = setting.wings(edge).map(|wing| setting.stiff_overhang(wing, beam));
        let by_web =
            torsion(flange.web, beam.depth) + wings.into_iter().map(|wing| torsion(wing, flange.thickness)).sum();
        by_web.or_greater(torsion(profile.width, flange.thickness) + torsion(flange.web, beam.depth - flange.thickness))
    });
    constant
        .named("C", Measure::Inertia, "Torsional constant of the beam with its flange")
        .cite(setting.code().clause(Topic::StripShares))
}

/// The slab's depth for stiffness, over the frame's width.
fn slab_depth(setting: &Setting, span: &Span) -> Length {
    match span.wings {
        [first, second] if first.stiff_depth.matches(second.stiff_depth) => first.stiff_depth,
        _ => (12.0 * setting.slab_inertia(span.edge) / span.width).cbrt(),
    }
}

/// The inertia of the frame's width of slab, with a stem or drop of this width and overall depth.
fn with_stem(span: &Span, slab: Length, width: Length, depth: Length) -> Inertia {
    let flange = Flange { thickness: slab, web: width.or_lesser(span.width) };
    Profile { scale: Scale::Total, width: span.width, flange: Some(flange) }.gross(depth.or_greater(slab)).0
}

/// The inertia of the slab-beam away from its supports.
fn plain_inertia(setting: &Setting, span: &Span) -> Inertia {
    let slab = setting.slab_inertia(span.edge);
    let inertia = match setting.floor.layout.beam(span.edge) {
        None => return slab,
        Some(Beam { alpha: Some(alpha), .. }) => slab * (1.0 + *alpha),
        Some(beam) => with_stem(span, slab_depth(setting, span), beam.width, beam.depth),
    };
    inertia.named("Isb", Measure::Inertia, "Inertia of the slab with its beam")
}

impl SlabBeam {
    pub fn new(setting: &Setting, span: &Span) -> Self {
        setting.about(span.element());
        let (along, length, ec) = (span.stretch.along, span.length.get(), setting.materials.ec.get());
        let plain = plain_inertia(setting, span);
        let mut heads = [(Length::ZERO, LineLoad::ZERO); 2];
        // At each end: how far the column zone and the drop reach, and their inertias.
        let zones = [0, 1].map(|end| {
            let Some(id) = setting.floor.layout[span.support(end)].column else { return [(0.0, plain); 2] };
            let column = &setting.floor.layout[id].column;
            let mut at_face = (0.0, plain);
            if let Some(head) = setting.head(id) {
                let reach = head.reach[along.sides()[1 - end]].or_lesser(span.length.plain() / 2.0);
                heads[end] = (reach, setting.materials.weight.plain() * head.volume / head.size()[along]);
                let counted = setting.counted_drop(id).map_or(Length::ZERO, |drop| drop.depth);
                let depth =
                    setting.thinnest_at(id).map_or(Length::ZERO, |panel| setting.panels[panel].thickness) + counted;
                let inertia = with_stem(span, slab_depth(setting, span), head.size()[along.other()], depth);
                at_face = (
                    reach.get(),
                    inertia.named("Id", Measure::Inertia, "Inertia through the drop or solid head").or_greater(plain),
                );
            }
            let across: Length =
                span.wings.iter().map(|wing| wing.width.plain().or_lesser(column.bearing()[along.other()] / 2.0)).sum();
            let across = across.or_lesser(0.9 * span.width.plain()).named(
                "c2",
                Measure::Size,
                "Width of the support across the frame",
            );
            let in_column = (at_face.1 / (1.0 - across / span.width).squared()).named(
                "Ij",
                Measure::Inertia,
                "Inertia within the support",
            );
            let face = span.faces[end].get().min(length / 2.0);
            [(face, in_column), (at_face.0.max(face), at_face.1)]
        });
        let ends = [zones[0][0].0, zones[0][1].0, length / 2.0, length - zones[1][1].0, length - zones[1][0].0, length];
        let inertias = [zones[0][0].1, zones[0][1].1, plain, plain, zones[1][1].1, zones[1][0].1];
        let pieces = ends.into_iter().zip(inertias.map(|inertia| ec * inertia.get())).collect();
        let mut beam =
            Self { length, pieces, stiffness: [Moment::ZERO; 2], carry: 0.0, rigidity: ec * plain.get(), heads };
        let [near, far] = [0, 1].map(|end| beam.integral(|at| beam.unit(end, at).powi(2)));
        let mixed = beam.integral(|at| beam.unit(0, at) * beam.unit(1, at));
        let determinant = near * far - mixed * mixed;
        beam.carry = mixed / determinant;
        beam.stiffness = [(far, 0), (near, 1)].map(|(flexibility, end)| {
            let stiffness = Moment::new(flexibility / determinant).named(
                "Ksb",
                Measure::Moment,
                "Stiffness of the slab-beam, for each radian",
            );
            let stiffness = stiffness
                .using(setting.materials.ec)
                .using(plain)
                .using(zones[end][0].1)
                .cite(setting.code().clause(Topic::Efm));
            stiffness.note(|_| {
                format!("by integrating 1/EI along the span; the carry-over factor is {:.3}", mixed / flexibility)
            })
        });
        beam
    }

    pub fn end_stiffness(&self) -> Stiffness {
        Stiffness { near: self.stiffness.map(Moment::get), carry: self.carry }
    }

    /// The moment at `at` from a unit sagging moment at one end.
    fn unit(&self, end: usize, at: f64) -> f64 {
        if end == 0 { 1.0 - at / self.length } else { at / self.length }
    }

    /// ∫ f/EI along the span. Simpson's rule is exact for the cubics that arise on each piece.
    pub fn integral(&self, f: impl Fn(f64) -> f64) -> f64 {
        let (mut from, mut sum) = (0.0, 0.0);
        for (to, rigidity) in &self.pieces {
            sum += (to - from) * (f(from) + 4.0 * f((from + to) / 2.0) + f(*to)) / (6.0 * rigidity);
            from = *to;
        }
        sum
    }

    /// The simple-span moment at `at` from a uniform load, and from the heads' weight times `dead_factor`.
    pub fn free_moment(&self, load: f64, dead_factor: f64, at: f64) -> f64 {
        let of_head = |(reach, weight): (Length, LineLoad), near: f64| {
            let (reach, weight) = (reach.get(), weight.get());
            weight * (reach * reach * (1.0 - near / self.length) - (reach - near).max(0.0).powi(2)) / 2.0
        };
        load * at * (self.length - at) / 2.0
            + dead_factor * (of_head(self.heads[0], at) + of_head(self.heads[1], self.length - at))
    }

    /// The size of the hogging moment at each end when both are fixed.
    pub fn fixed_moments(&self, load: f64, dead_factor: f64) -> [f64; 2] {
        let turns = [0, 1].map(|end| self.integral(|at| self.free_moment(load, dead_factor, at) * self.unit(end, at)));
        [0, 1].map(|end| self.stiffness[end].get() * turns[end] - self.carry * turns[1 - end])
    }
}

/// The rotational stiffness of a support: an equivalent column, or a wall that holds fully or not at all.
fn support_stiffness(setting: &Setting, frame: &Frame, support: usize, vertex: VertexId) -> Spring {
    /// So many times the slab-beam's EI/ℓ is as good as fixed.
    const FIXED: f64 = 1e9;
    let (span, end) = match frame.beside(support) {
        [Some(before), _] => (before, 1),
        [_, after] => (after.unwrap_or(&frame.spans[0]), 0),
    };
    let id = match (span.wall_restraint(setting, end), setting.floor.layout[vertex].column) {
        (Some(true), _) => {
            let fixed = (FIXED * setting.materials.ec * setting.slab_inertia(span.edge) / span.length).plain();
            return Spring { equivalent: fixed, without_beams: fixed.get(), elastic: fixed.get() };
        }
        (None, Some(id)) => id,
        _ => return Spring::default(),
    };
    setting.about(Element::Column(id));
    let columns = columns_stiffness(setting, frame, support, id);
    let (twisting, of_slab) = torsional_stiffness(setting, frame, support, id);
    let stiffness = (columns * twisting / (columns + twisting)).named(
        "Kec",
        Measure::Moment,
        "Stiffness of the equivalent column, for each radian",
    );
    let in_series = |twisting: f64| columns.get() * twisting / (columns.get() + twisting);
    Spring {
        equivalent: stiffness.cite(setting.code().clause(Topic::Efm)),
        without_beams: in_series(of_slab),
        elastic: in_series(twisting.get() + (PLATE_TORSION - 1.0) * of_slab),
    }
}

/// The slab's thickness at a column, and its depth there with a drop that counts.
fn depths_at(setting: &Setting, id: ColumnId) -> [Length; 2] {
    let slab = setting.thinnest_at(id).map_or(Length::ZERO, |panel| setting.panels[panel].thickness);
    [slab, slab + setting.counted_drop(id).map_or(Length::ZERO, |drop| drop.depth)]
}

fn columns_stiffness(setting: &Setting, frame: &Frame, support: usize, id: ColumnId) -> Moment {
    let column = &setting.floor.layout[id].column;
    let (floor, [slab, with_drop]) = (setting.floor, depths_at(setting, id));
    let beams = frame.beside(support).into_iter().flatten().filter_map(|span| floor.layout.beam(span.edge));
    // A capital's taper is taken as rigid over its upper half.
    let joint = beams.map(|beam| beam.depth).fold(with_drop + column.capital_depth() / 2.0, Length::or_greater);
    let clear = (column.height - joint).or_greater(column.height / 4.0).named(
        "ℓu",
        Measure::Span,
        "Clear height of the column",
    );
    let modulus = column.fc.map_or(setting.materials.ec, |fc| {
        floor.code.modulus(&floor.concrete, fc.named("f'c", Measure::Stress, "Strength of the column's concrete"))
    });
    let inertia = column.inertia(frame.along).named("Ic", Measure::Inertia, "Inertia of the column");
    let stiffness = |rigid: Length, title| {
        let rigid =
            (rigid / clear).named("a/ℓu", Measure::Number, "Rigid length within the joint, over the clear height");
        (4.0 * modulus * inertia / clear * (1.0 + 3.0 * rigid + 3.0 * rigid.squared())).named(
            "Kc",
            Measure::Moment,
            title,
        )
    };
    let below = stiffness(joint - slab / 2.0, "Stiffness of the column below");
    if column.above { below + stiffness(slab / 2.0, "Stiffness of the column above") } else { below }
}

/// Kt, and what it would be with no beam across the frame.
fn torsional_stiffness(setting: &Setting, frame: &Frame, support: usize, id: ColumnId) -> (Moment, f64) {
    let column = &setting.floor.layout[id].column;
    let (floor, across): (_, Axis) = (setting.floor, frame.along.other());
    let (bearing, depth) = (column.bearing(), depths_at(setting, id)[1]);
    let cut = |side| setting.edge_distance(id, side).unwrap_or(bearing[frame.along]);
    let strip: Length =
        frame.along.sides().into_iter().map(|side| (bearing[frame.along] / 2.0).or_lesser(cut(side))).sum();
    let arm = |side| {
        let span = floor.layout.span_toward(id, side).named("ℓ2", Measure::Span, "Span across the frame");
        let edge = floor.layout[id].vertex().and_then(|vertex| floor.layout.toward(vertex, side));
        let of_slab = torsion(strip.named("c1", Measure::Size, "Width of the torsional member"), depth);
        let constant = edge.and_then(|edge| Some((edge, floor.layout.beam(edge)?))).map_or(of_slab, |(edge, beam)| {
            (of_slab + torsion(beam.width, beam.depth - depth)).or_greater(beam_torsion(setting, edge, beam))
        });
        let constant = constant.named("C", Measure::Inertia, "Torsional constant");
        let stiffness = 9.0 * setting.materials.ec * constant
            / (span * (1.0 - bearing[across].or_lesser(0.9 * span.plain()) / span).cubed());
        (stiffness, stiffness.get() * of_slab.get() / constant.get())
    };
    let arms: Vec<(Moment, f64)> =
        across.sides().into_iter().filter(|side| !floor.layout.span_toward(id, *side).is_zero()).map(arm).collect();
    let mut stiffness: Moment = arms.iter().map(|arm| arm.0).sum();
    let mut of_slab: f64 = arms.iter().map(|arm| arm.1).sum();
    let with_beam = frame.beside(support).into_iter().flatten().filter(|span| floor.layout.beam(span.edge).is_some());
    if let Some(factor) = with_beam
        .map(|span| plain_inertia(setting, span) / setting.slab_inertia(span.edge))
        .reduce(crate::units::Ratio::or_lesser)
    {
        stiffness = stiffness * factor;
        of_slab *= factor.get();
    }
    (stiffness.named("Kt", Measure::Moment, "Stiffness of the torsional members"), of_slab)
}
