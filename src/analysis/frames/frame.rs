//! The geometry and loads of a design frame.

use crate::analysis::heads::HeadsWithin;
use crate::analysis::one_way::tip_load;
use crate::analysis::{Setting, Wing, named_by_kind};
use crate::codes::{LoadKind, Loads, Topic};
use crate::geometry::Ends;
use crate::model::*;
use crate::units::{Force, Length, LineLoad, Measure, Moment, Ratio, ratio};

/// The spans that follow one another along a grid line, between the center lines of the panels on each side.
pub struct Frame {
    pub along: Axis,
    pub spans: Vec<Span>,
}

pub struct Span {
    pub edge: EdgeId,
    pub stretch: Stretch,
    pub length: Length,
    /// At least 0.65 of the length.
    pub clear: Length,
    pub faces: [Length; 2],
    pub wings: [Wing; 2],
    pub width: Length,
    /// The span of the panels across the frame: the mean where there are two.
    pub transverse: Length,
    /// The slab's load over the whole width.
    pub loads: Loads<LineLoad>,
    /// The stem's weight, and line loads on the beam.
    pub direct: Loads<LineLoad>,
    /// The drops or solid heads at its ends.
    pub heads: Option<HeadsWithin>,
    /// ℓ2/ℓ1 within the range of the code's tables. Outside it the method's limit is reported.
    pub aspect: Ratio,
    /// αf1·ℓ2/ℓ1, at most 1.
    pub stiffness: Ratio,
}

/// The slab past a frame's last support.
#[derive(Clone, Copy, Default)]
pub struct Overhang {
    pub force: Loads<Force>,
    /// The size of its moment about the support's center; and about its outer face, with the frame's worse half standing for both.
    pub moments: [Loads<Moment>; 2],
}

impl Frame {
    pub fn all(setting: &Setting) -> Vec<Self> {
        let (floor, mut frames) = (setting.floor, Vec::<Self>::new());
        for edge in
            floor.layout.edge_ids().filter(|edge| floor.layout.is_boundary(*edge) && !floor.layout.is_wall(*edge))
        {
            let span = Span::new(setting, edge);
            let follows = |last: &Span| {
                let (before, after) = (floor.layout.beside(last.edge), floor.layout.beside(edge));
                last.stretch.along == span.stretch.along
                    && last.stretch.to == span.stretch.from
                    && (0..2).any(|side| before[side].and(after[side]).is_some())
            };
            match frames.last_mut() {
                Some(frame) if frame.spans.last().is_some_and(follows) => frame.spans.push(span),
                _ => frames.push(Self { along: span.stretch.along, spans: vec![span] }),
            }
        }
        frames
    }

    pub fn supports(&self) -> impl Iterator<Item = VertexId> {
        std::iter::once(self.spans[0].stretch.from).chain(self.spans.iter().map(|span| span.stretch.to))
    }

    /// The spans before and after a support.
    pub fn beside(&self, support: usize) -> [Option<&Span>; 2] {
        [support.checked_sub(1), Some(support)].map(|span| self.spans.get(span?))
    }

    /// Whether a span's end is one of the frame's two ends.
    pub fn is_outer(&self, span: usize, end: usize) -> bool {
        span == [0, self.spans.len() - 1][end]
    }

    /// Whether the frame goes on past each end of a span.
    pub fn continuous(&self, index: usize) -> Ends<bool> {
        Ends::new(!self.is_outer(index, 0), !self.is_outer(index, 1))
    }

    /// The rim, overhang and cantilevers past one end.
    pub fn overhang(&self, setting: &Setting, end: usize) -> Overhang {
        let (floor, span) = (setting.floor, &self.spans[end * (self.spans.len() - 1)]);
        setting.about_support(span.support(end));
        let (side, mut overhang) = (self.along.sides()[end], Overhang::default());
        let (mut worse, mut whole) = (Loads::<Force>::default(), Length::ZERO);
        let across = self.along.other().sides();
        for (toward, wing) in across.into_iter().zip(span.wings) {
            let Some(edge) = floor.layout.toward(span.support(end), toward) else { continue };
            let Some(panel) = floor.layout.beside(span.edge)[toward.end()] else { continue };
            let width = wing.width.plain();
            let mut at_face = Loads::<Force>::default();
            let mut add = |loads: Loads<LineLoad>, at: Length, from_face: Length| {
                overhang.force += loads * width;
                overhang.moments[0] += loads * width * at;
                at_face += loads * from_face;
            };
            let (rim, outside) = (floor.rim(edge), (floor.rim(edge) - span.faces[end]).or_greater(Length::ZERO));
            let lever = if rim.is_zero() { rim } else { outside.squared() / (2.0 * rim) };
            add(setting.panels[panel].loads * rim, rim / 2.0, lever);
            if let Some(cantilever) = floor.layout.cantilever_of(panel, side) {
                let length = setting.panels[cantilever].span[self.along];
                add(setting.panels[cantilever].loads * length, rim + length / 2.0, outside + length / 2.0);
                add(tip_load(setting, cantilever), rim + length, outside + length);
            }
            worse = Loads(std::array::from_fn(|kind| worse.0[kind].or_greater(at_face.0[kind])));
            whole += width;
        }
        overhang.moments[1] = worse * whole;
        overhang
    }
}

impl Span {
    pub fn has_beam(&self, setting: &Setting) -> bool {
        setting.floor.layout.beam(self.edge).is_some()
    }

    /// From each support's center to where the clear span begins. That may lie within a very wide support.
    pub fn clear_from(&self) -> Ends<Length> {
        let faces = Ends::from(self.faces).map(Length::get);
        let both = faces.start + faces.end;
        let kept = if both > 0.0 { (self.length.get() - self.clear.get()) / both } else { 0.0 };
        faces.map(|face| Length::new(kept * face))
    }

    pub fn new(setting: &Setting, edge: EdgeId) -> Self {
        let floor = setting.floor;
        let stretch = floor.layout.stretch(edge);
        let along = stretch.along;
        setting.about(Element::Span(stretch));
        let length = floor.layout.length(stretch).named("ℓ1", Measure::Span, "Span of the frame");
        let faces = floor.layout.faces_of(stretch);
        let clear =
            (length - faces[0] - faces[1]).max(0.65 * length).named("ℓn", Measure::Span, "Clear span of the frame");
        let (wings, beside) = (setting.wings(edge), floor.layout.beside(edge));
        let width = (wings[0].width + wings[1].width).named("ℓ2", Measure::Span, "Width of the frame");
        let panels = || beside.into_iter().flatten().map(|panel| &setting.panels[panel]);
        let transverse =
            panels().map(|panel| panel.span[along.other()].plain()).sum::<Length>() / panels().count().max(1) as f64;
        let is_uniform = floor.layout[edge].cantilever.is_none()
            && panels().all(|panel| panels().all(|other| other.loads == panel.loads));
        let loads = match panels().next() {
            Some(panel) if is_uniform => panel.loads * width,
            _ => {
                let inner = panels().map(|panel| panel.loads * (panel.span[along.other()] / 2.0 + floor.rim(edge)));
                inner.fold(setting.cantilever_load(edge), |sum, load| sum + load)
            }
        };
        let aspect = (transverse / length).named("ℓ2/ℓ1", Measure::Number, "Span across the frame over span along it");
        let stiffness = match floor.layout.beam(edge) {
            Some(_) => {
                (setting.alpha(edge) * aspect).min(ratio(1.0)).named("kb", Measure::Number, "αf1·ℓ2/ℓ1, at most 1")
            }
            None => Ratio::ZERO,
        };
        Self {
            edge,
            stretch,
            length,
            clear: clear.cite(setting.code().clause(Topic::StaticMoment)),
            faces,
            wings,
            width,
            transverse,
            loads: named_by_kind(loads, Measure::LineLoad),
            direct: setting.line_loads(edge) + Loads::of(LoadKind::Dead, setting.stem_weight(edge)),
            heads: setting.heads_within(stretch),
            aspect: aspect.or_greater(ratio(0.5)).or_lesser(ratio(2.0)),
            stiffness,
        }
    }

    pub fn element(&self) -> Element {
        Element::Span(self.stretch)
    }

    pub fn support(&self, end: usize) -> VertexId {
        self.stretch.ends()[end]
    }

    pub fn dead_factor(&self, setting: &Setting) -> f64 {
        setting.heaviest(&self.loads).0.dead()
    }

    /// The factored load on the slab, and the total static moment.
    pub fn static_moment(&self, setting: &Setting) -> (LineLoad, Moment) {
        let load = setting.factored(&self.loads, "qu·ℓ2", Measure::LineLoad, "Factored load on the frame");
        let mut mo = load * self.clear.squared() / 8.0;
        if let Some(heads) = &self.heads {
            mo += (self.dead_factor(setting) * heads.moment).named(
                "Mo,h",
                Measure::Moment,
                "Factored moment of the drops or solid heads",
            );
        }
        let mo = mo.named("Mo", Measure::Moment, "Total static moment");
        (load, mo.cite(setting.code().clause(Topic::StaticMoment)))
    }

    /// The column strip's reach on each side of the line: a quarter of the shorter span, as far as there is slab.
    pub fn column_reach(&self) -> [Length; 2] {
        self.wings.map(|wing| {
            let across = if wing.is_free { self.transverse } else { 2.0 * wing.width };
            (self.length.min(across) / 4.0).or_lesser(wing.width)
        })
    }

    /// The widths of the column strip without its beam, and of the two half middle strips.
    pub fn strip_widths(&self, setting: &Setting) -> [Length; 2] {
        let ([first, second], clause) = (self.column_reach(), setting.code().clause(Topic::StripWidth));
        let whole = (first + second).named("bcs", Measure::Span, "Width of the column strip").cite(clause);
        let slab = match setting.floor.layout.beam(self.edge) {
            Some(beam) => (whole - beam.width).or_greater(whole / 4.0).named(
                "b",
                Measure::Span,
                "Width of the column strip beside its beam",
            ),
            None => whole,
        };
        [slab, (self.width - whole).named("bms", Measure::Span, "Width of the two half middle strips").cite(clause)]
    }

    /// The supports that cross the frame at one end, where slab lies beside this span.
    pub fn crossing<'a>(
        &self,
        floor: &'a Floor,
        end: usize,
    ) -> impl Iterator<Item = (EdgeId, Option<&'a Support>)> + Clone + use<'a> {
        let (vertex, beside) = (self.support(end), floor.layout.beside(self.edge));
        let sides = self.stretch.along.other().sides().into_iter().filter(move |side| beside[side.end()].is_some());
        sides.filter_map(move |side| floor.layout.toward(vertex, side)).map(|edge| (edge, floor.layout.support(edge)))
    }

    /// Where an end rests on a wall and no column, whether the wall holds it against rotation.
    pub fn wall_restraint(&self, setting: &Setting, end: usize) -> Option<bool> {
        let (floor, side) = (setting.floor, self.stretch.along.sides()[end]);
        let is_fixed = floor
            .layout
            .beside(self.edge)
            .into_iter()
            .flatten()
            .any(|panel| setting.panels[panel].edges[side].is_fixed());
        let is_integral =
            self.crossing(floor, end).any(|(_, support)| matches!(support, Some(Support::Wall { integral: true, .. })));
        let is_on_wall = self.crossing(floor, end).any(|(edge, _)| floor.layout.is_wall(edge));
        (is_on_wall && (is_fixed || is_integral || floor.layout.column(self.support(end)).is_none()))
            .then_some(is_fixed || is_integral)
    }
}
