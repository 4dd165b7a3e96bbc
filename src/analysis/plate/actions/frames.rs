//! The column and middle strips of a slab on a full grid of columns, laid out as the frame methods lay them out.

use super::beams;
use super::reader::{Band, Envelope, Reader};
use crate::analysis::frames::{Frame, Span, framed_panels};
use crate::analysis::plate::pattern::Arrangement;
use crate::analysis::plate::solution::{ByCase, add_scaled, dot};
use crate::analysis::{Analysis, AnalyzedPanel, BarSource, Bent, FrameSpan, Hold, Sag, Shear, Stations, Strip};
use crate::geometry::{Ends, metres};
use crate::model::{Method, PanelId, PlacedColumn, Side, StripKind, Xy};
use crate::units::{Length, Measure, Moment};
use crate::working::greatest;

/// The slab of one span of a frame.
struct FrameBands {
    whole: Band,
    /// The column strip, in two parts if a beam divides it; then the two half middle strips.
    parts: [Vec<Band>; 2],
    /// The whole width but for a beam's web.
    slab: Vec<[f64; 2]>,
}

impl Reader<'_> {
    /// Whether the floor is a slab on a column at every corner of every bay, with no wall and no stiff beam inside it.
    pub fn has_frames(&self) -> bool {
        let (setting, floor) = (self.setting, self.setting.floor);
        let is_plain = |id: PanelId| {
            let is_open = |side: Side| {
                let edge = floor.layout.side(id, side).first;
                let is_inner = !floor.layout.beside(edge).contains(&None);
                !floor.layout.is_wall(edge)
                    && !(is_inner
                        && (setting.panels[id].hold[side] == Hold::Stiff || !setting.panels[id].edges[side].continuous))
            };
            let has_joists = floor.slabs[id].ribs.is_some_and(|ribs| !ribs.both_ways);
            floor.layout[id].is_simple()
                && !floor.layout[id].is_cantilever()
                && !self.is_on_lines(id)
                && !has_joists
                && Side::ALL.into_iter().all(is_open)
        };
        let layout = &floor.layout;
        let has_column = |vertex| {
            !layout.touches_a_boundary(vertex) || layout[vertex].column.is_some_and(|it| layout.is_centered(it))
        };
        let is_apart =
            |column: &PlacedColumn| if layout.is_drawn { column.vertices.is_empty() } else { column.is_placed };
        !layout.columns.iter().any(is_apart) && layout.bay_ids().all(is_plain) && layout.vertex_ids().all(has_column)
    }

    /// Adds every span of every frame, and gives the panels that they cross.
    pub fn frames(&self, analysis: &mut Analysis) -> Vec<AnalyzedPanel> {
        for frame in Frame::all(self.setting) {
            for (index, span) in frame.spans.iter().enumerate() {
                let (whole, strips) = self.frame_span(span, frame.continuous(index));
                analysis.add_span(whole, strips);
            }
        }
        let mut panels = framed_panels(self.setting, Method::Fem, analysis);
        for (id, panel) in panels.iter_mut().enumerate() {
            if panel.middle.x.bars == BarSource::Own {
                *panel = self.panel(id);
                continue;
            }
            self.setting.about(crate::model::Element::Panel(id));
            for side in Side::ALL {
                let strips = self.strips(id, side.axis(), self.setting.floor.extent(id));
                let is_local = self.setting.panels[id].is_held(side) || !self.zones(strips.middle).is_empty();
                panel.middle[side.axis()].shear[side.strip_end()] =
                    if is_local { self.panel_shear(id, &strips, side) } else { Shear::default() };
            }
        }
        panels
    }

    fn frame_strips(&self, span: &Span) -> FrameBands {
        let (floor, edge, axis) = (self.setting.floor, span.edge, span.stretch.along);
        let ends = [0, 1].map(|end| metres(floor.layout.point(span.support(end))));
        let panel = floor.layout.beside(edge).into_iter().flatten().next().unwrap_or_default();
        let from_ends = |insets: [f64; 2]| {
            [0, 1].map(|end| self.solution.on_line(axis, ends[end][axis] - axis.sides()[end].sign() * insets[end]))
        };
        let line = ends[0][axis.other()];
        let out = |offsets: [Length; 2]| [line - offsets[0].get(), line + offsets[1].get()];
        let (whole, column, web) = (
            out(span.wings.map(|wing| wing.width)),
            out(span.column_reach()),
            out([floor.layout.half_width(span.stretch); 2]),
        );
        let band = Band {
            axis,
            along: from_ends(span.faces.map(Length::get)),
            across: whole,
            share: self.share_on_columns,
            panel,
        };
        // Between the columns the middle strip runs on to the grid line, or to the face of a beam on it.
        let beam_face = |end: usize| {
            span.crossing(floor, end)
                .map(|(edge, _)| floor.layout.half_width(floor.layout.stretch(edge)).get())
                .fold(f64::INFINITY, f64::min)
        };
        let middle = Band { along: from_ends([0, 1].map(beam_face)), ..band };
        let is_wide = |across: &[f64; 2]| across[1] - across[0] > self.setting.panels[panel].thickness.get();
        let beside_web =
            |range: [f64; 2]| if web[0] < web[1] { vec![[range[0], web[0]], [web[1], range[1]]] } else { vec![range] };
        let bands = |band: Band, ranges: Vec<[f64; 2]>| {
            ranges.into_iter().filter(is_wide).map(|across| Band { across, ..band }).collect()
        };
        let parts =
            [bands(band, beside_web(column)), bands(middle, vec![[whole[0], column[0]], [column[1], whole[1]]])];
        FrameBands { whole: band, parts, slab: beside_web(whole) }
    }

    /// The moment across the frame's whole width, with its beam's, at each place between the faces.
    fn frame_moments(&self, span: &Span, strips: &FrameBands) -> Vec<(f64, ByCase)> {
        let (axis, beam) = (strips.whole.axis, beams::Span::new(self, span.stretch));
        let total = |position| {
            let (mut total, at) = (self.solution.zero(), self.solution.coordinate(axis, position));
            for across in &strips.slab {
                add_scaled(&mut total, &self.solution.bending_cut(axis, position, *across).total(), 1.0);
            }
            let start = self.solution.mesh.lines[axis][position.interval];
            if let Some(piece) = beam
                .pieces
                .iter()
                .find(|piece| piece.range[0] == start && self.setting.floor.layout.beam(span.edge).is_some())
            {
                add_scaled(&mut total, &piece.moments[position.t as usize], 1.0);
            }
            (at, total)
        };
        self.positions(axis, strips.whole.along).map(total).collect()
    }

    /// The frame's moments at its start, in its span and at its end, and its total static moment.
    fn frame_totals(&self, span: &Span, strips: &FrameBands) -> ([Moment; 3], Moment) {
        let (moments, band) = (self.frame_moments(span, strips), strips.whole);
        let worst = |places: &[(f64, ByCase)], sign: f64| {
            let found =
                places.iter().filter_map(|(at, effect)| Some((*at, self.patterns(band.share).worst(effect, sign)?)));
            let Some((at, (value, arrangement))) = greatest(found, |(_, (value, _))| sign * value) else {
                return Moment::ZERO;
            };
            let moment = Moment::new(value).named(
                "M",
                Measure::Moment,
                "Moment across the whole frame, by finite elements, without twisting",
            );
            self.under(
                moment.note(|units| format!("at {} = {}", band.axis.name(), Measure::Span.show(at, units))),
                arrangement,
            )
        };
        let ends = [moments.first(), moments.last()].map(|end| end.map_or(&[][..], std::slice::from_ref));
        let lifted = |arrangement: Arrangement| {
            let factors = arrangement.factors(self.solution);
            let [start, end] = ends.map(|end| end.iter().map(|(_, effect)| dot(&factors, effect)).sum::<f64>());
            let chord = |at: f64| start + (end - start) * (at - band.along[0]) / (band.along[1] - band.along[0]);
            (moments.iter().map(|(at, effect)| dot(&factors, effect) - chord(*at)).fold(0.0, f64::max), arrangement)
        };
        let all = self.setting.combinations.iter().map(|combination| lifted(Arrangement::everywhere(*combination)));
        let mo = greatest(all, |found| found.0).map_or(Moment::ZERO, |(value, arrangement)| {
            self.under(
                Moment::new(value).named("Mo", Measure::Moment, "Static moment between the faces, by finite elements"),
                arrangement,
            )
        });
        ([worst(ends[0], -1.0), worst(&moments, 1.0), worst(ends[1], -1.0)], mo)
    }

    /// A strip's deflection below its own ends, as that of a beam of this width.
    fn strip_sag(&self, bands: &[Band], width: Length, length: Length) -> Sag {
        let deflections = bands.iter().flat_map(|band| {
            let points = self
                .places(band.axis, band.along)
                .into_iter()
                .map(|at| Xy::oriented(band.axis, at, (band.across[0] + band.across[1]) / 2.0));
            points.filter_map(|point| Some((band.panel, self.below_chord(point, band.axis, band.along)?)))
        });
        let Some((panel, deflection, loaded)) = self.deepest(deflections) else {
            return Sag { length, ..Sag::default() };
        };
        let (services, inertia) =
            (self.service_moments(bands, loaded), width * self.setting.panels[panel].stiff_depth.cubed() / 12.0);
        let bent = |(arrangement, case): (Arrangement, usize)| Bent {
            bending: self.uncracked(&deflection, arrangement) * self.setting.materials.ec * inertia,
            mid: services[case].mid * width,
            ends: services[case].ends.map(|end| end * width),
        };
        Sag { length, cases: [(self.dead(), 0), (loaded, 1)].map(bent) }
    }

    fn frame_span(&self, span: &Span, continuous: Ends<bool>) -> (FrameSpan, [Strip; 2]) {
        self.setting.about(span.element());
        let (strips, widths) = (self.frame_strips(span), span.strip_widths(self.setting));
        let envelopes = [0, 1].map(|strip| {
            strips.parts[strip].iter().map(|band| self.envelope(*band)).fold(Envelope::default(), Envelope::worse)
        });
        let (totals, mo) = self.frame_totals(span, &strips);
        let hogs_throughout = envelopes.iter().any(|envelope| envelope.hogs_throughout);
        let strip = |kind: StripKind| {
            let index = kind as usize;
            let (symbol, title) = match kind {
                StripKind::Column => ("Mcs", "Moment in the column strip's slab"),
                StripKind::Middle => ("Mms", "Moment in the middle strip, from its more heavily loaded half"),
            };
            let total = |peak| (self.moment(peak) * widths[index]).named(symbol, Measure::Moment, title);
            let hogging = Ends::from(envelopes[index].hogging).map(total);
            let stations = Stations::of_moments(hogging, total(envelopes[index].sagging));
            Strip {
                width: Some(widths[index]),
                sag: self.strip_sag(&strips.parts[index], widths[index], span.length),
                hogs_throughout,
                ..Strip::new(span.element(), kind.into(), span.stretch.along, stations)
            }
        };
        let shear = |end: usize| {
            let Some(fit) = self.end_shear(strips.whole, &[], end) else { return Shear::default() };
            let (shear, width) = (self.slab_shear(fit), widths[0] + widths[1]);
            Shear::new(
                (shear.at_face.per_unit_width() * width).named("V", Measure::Force, "Shear across the frame"),
                shear.relief.per_unit_width() * width,
            )
        };
        let whole = FrameSpan {
            stretch: span.stretch,
            method: super::METHOD,
            span: span.length,
            clear_span: span.clear,
            wings: Ends::from(span.wings).map(|wing| wing.width),
            column_reach: span.column_reach().into(),
            mo,
            moments: totals.into(),
            center_moments: None,
            shear: [0, 1].map(shear).into(),
            continuous,
        };
        (whole, StripKind::BOTH.map(strip))
    }
}
