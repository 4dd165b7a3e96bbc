//! Methods 2 and 3: two-way panels on walls or stiff beams.

use super::{AnalyzedPanel, Bent, PanelActions, PanelSetting, Sag, Scheme, Setting, Shear, Stations, Strip};
use crate::codes::{Method2Row, Method3Table, Topic, method2, method3};
use crate::geometry::Ends;
use crate::model::{Axis, Element, Method, PanelId, Side, Xy};
use crate::units::{AreaLoad, Length, Measure, MomentPerWidth, Ratio, ratio};

/// Method 3's case, by the number of continuous long edges and then of continuous short edges.
const METHOD_3_CASES: [[f64; 3]; 3] = [[1.0, 7.0, 3.0], [6.0, 4.0, 8.0], [5.0, 9.0, 2.0]];

/// A panel as a coefficient method sees it.
pub struct Lookup<'a> {
    setting: &'a Setting<'a>,
    id: PanelId,
    panel: &'a PanelSetting,
    method: Method,
    pub short: Axis,
    pub spans: Xy<Length>,
    pub m: Ratio,
    pub case: Ratio,
}

impl<'a> Lookup<'a> {
    pub fn new(setting: &'a Setting<'a>, id: PanelId, method: Method) -> Self {
        let panel = &setting.panels[id];
        let clause = setting.code().clause(if method == Method::Two { Topic::Method2 } else { Topic::Method3 });
        let mut spans = panel.clear;
        if method == Method::Two {
            spans = Xy::from_fn(|axis| panel.span[axis].min(panel.clear[axis] + 2.0 * panel.thickness));
        }
        let short = if spans.x.exceeds(spans.y) { Axis::Y } else { Axis::X };
        if method == Method::Two {
            spans[short] = spans[short].named("S", Measure::Span, "Short span").cite(clause);
            spans[short.other()] = spans[short.other()].named("L", Measure::Span, "Long span").cite(clause);
        }
        let m = (spans[short] / spans[short.other()]).named("m", Measure::Number, "Short span over long");
        Self { setting, id, panel, method, short, spans, m, case: case(panel, method, short).cite(clause) }
    }

    /// A panel that Method 3 has already analyzed.
    pub fn of(setting: &'a Setting<'a>, id: PanelId, actions: &PanelActions) -> Self {
        let (panel, case) = (&setting.panels[id], actions.case.unwrap_or(ratio(1.0)));
        Self {
            setting,
            id,
            panel,
            method: Method::Three,
            short: actions.outer,
            spans: panel.clear,
            m: actions.ratio,
            case,
        }
    }

    /// A one-way panel as Method 3 would see it if it were only twice as long as its span.
    pub fn at_half(setting: &'a Setting<'a>, id: PanelId, span: Axis) -> Self {
        let panel = &setting.panels[id];
        let spans = Xy::oriented(span, panel.clear[span], 2.0 * panel.clear[span]);
        let m = ratio(0.5).named("m", Measure::Number, "Span ratio taken for the short edges of a one-way panel");
        let m = m.cite(setting.code().clause(Topic::Method3SideRules));
        Self {
            setting,
            id,
            panel,
            method: Method::Three,
            short: span,
            spans,
            m,
            case: case(panel, Method::Three, span),
        }
    }

    fn method3(&self, table: Method3Table, axis: Axis) -> Ratio {
        method3(self.setting.code(), self.case, table, self.m, axis == self.short)
    }

    /// Method 3's share of the load that spans along `axis`.
    pub fn share(&self, axis: Axis) -> Ratio {
        self.method3(Method3Table::LoadShare, axis)
    }

    /// The positive coefficients for dead and for live load, and the span that they apply to.
    fn positive_coefficients(&self, axis: Axis) -> (Ratio, Ratio, Length) {
        if self.method == Method::Two {
            let coefficient = method2(self.setting.code(), self.case, Method2Row::Positive, self.m, axis == self.short);
            return (coefficient, coefficient, self.spans[self.short]);
        }
        (
            self.method3(Method3Table::PositiveDead, axis),
            self.method3(Method3Table::PositiveLive, axis),
            self.spans[axis],
        )
    }

    fn positive(&self, (dead, live, span): (Ratio, Ratio, Length)) -> MomentPerWidth {
        let (setting, loads) = (self.setting, &self.panel.loads);
        let moment = if self.method == Method::Two {
            dead * self.panel.wu * span.squared()
        } else {
            let combination = setting.governing(|combination| {
                let parts = combination.apply(loads);
                (dead * parts.dead + live * parts.live).get()
            });
            let parts = setting.parts(combination, loads);
            (dead * parts.dead + live * parts.live) * span.squared()
        };
        self.named(moment, "M+", "Moment at midspan")
    }

    fn named(&self, moment: MomentPerWidth, symbol: &'static str, title: &'static str) -> MomentPerWidth {
        let topic = if self.method == Method::Two { Topic::Method2 } else { Topic::Method3 };
        moment.named(symbol, Measure::MomentPerWidth, title).cite(self.setting.code().clause(topic))
    }

    fn negative(&self, side: Side, positive: MomentPerWidth) -> MomentPerWidth {
        let (axis, edge, wu) = (side.axis(), self.panel.edges[side], self.panel.wu);
        let title = [
            "Moment at the west edge",
            "Moment at the east edge",
            "Moment at the south edge",
            "Moment at the north edge",
        ][side as usize];
        let moment = if self.method == Method::Two {
            let row = if edge.continuous { Method2Row::Continuous } else { Method2Row::Discontinuous };
            let coefficient = method2(self.setting.code(), self.case, row, self.m, axis == self.short);
            self.named(-(coefficient * wu * self.spans[self.short].squared()), "M−", title)
        } else if edge.continuous {
            self.named(-(self.method3(Method3Table::Negative, axis) * wu * self.spans[axis].squared()), "M−", title)
        } else {
            self.named(-(positive / 3.0), "M−", title).cite(self.setting.code().clause(Topic::Method3SideRules))
        };
        moment.note(|_| format!("{}: {}", if edge.continuous { "continuous" } else { "discontinuous" }, edge.why()))
    }

    fn shear(&self, axis: Axis) -> Shear {
        let named = |shear: crate::units::LineLoad, title| shear.named("V", Measure::LineLoad, title).on_unit_strip();
        let wu = self.panel.wu;
        if self.method == Method::Two {
            let own = named(wu * self.spans[self.short] / 2.0, "Shear at the edge");
            let at_face = named(wu * self.panel.clear[self.short] / 2.0, "Shear at the face of the support");
            return Shear { own, at_face, relief: wu.on_unit_strip() };
        }
        let load = self.share(axis) * wu;
        Shear::new(named(load * self.spans[axis] / 2.0, "Shear at the face of the support"), load.on_unit_strip())
    }

    /// The middle strip that spans along `axis`.
    pub fn strip(&self, axis: Axis) -> Strip {
        let coefficients = self.positive_coefficients(axis);
        let positive = self.positive(coefficients);
        let shear = self.shear(axis);
        let negative = Ends::from_fn(|end| self.negative(axis.side_at(end), positive));
        Strip {
            stations: Stations::of_moments(negative.map(MomentPerWidth::on_unit_strip), positive.on_unit_strip()),
            shear: Ends::new(shear, shear),
            sag: self.sag(axis, coefficients, negative),
            ..Strip::unloaded(self.id, axis)
        }
    }

    /// A parabolic moment diagram through the midspan moment. Under dead load a continuous end holds twice that moment, as a fixed
    /// end does; under live load on alternate panels, half of it.
    fn sag(&self, axis: Axis, (dead, live, span): (Ratio, Ratio, Length), hogging: Ends<MomentPerWidth>) -> Sag {
        let (panel, length) = (self.panel, self.spans[axis]);
        let held = panel.continuous_ends(axis) as f64;
        let service = |moment: MomentPerWidth, symbol, title| {
            moment.named(symbol, Measure::MomentPerWidth, title).on_unit_strip()
        };
        let from_dead = service(dead * panel.loads.dead() * span.squared(), "MD", "Midspan moment from dead load");
        let from_live = service(live * panel.loads.live() * span.squared(), "ML", "Midspan moment from live load");
        let ends = |load: AreaLoad| {
            axis.sides().map(|side| match panel.edges[side].continuous {
                true => service(hogging[side.strip_end()].abs() * load / panel.wu, "Ma", "Service moment at the edge"),
                false => Default::default(),
            })
        };
        let (dead_part, live_part) = ((1.0 - 0.2 * held) * from_dead, (1.0 - 0.05 * held) * from_live);
        let under_dead =
            Bent { bending: 5.0 * dead_part * length.squared() / 48.0, mid: from_dead, ends: ends(panel.loads.dead()) };
        let under_both = Bent {
            bending: 5.0 * (dead_part + live_part) * length.squared() / 48.0,
            mid: (from_dead + from_live).named("Ma", Measure::MomentPerWidth, "Service moment at midspan"),
            ends: ends(panel.loads.dead() + panel.loads.live()),
        };
        Sag { length, cases: [under_dead, under_both] }
    }
}

fn case(panel: &PanelSetting, method: Method, short: Axis) -> Ratio {
    let (long_edges, short_edges) = (panel.continuous_ends(short), panel.continuous_ends(short.other()));
    let case = if method == Method::Two {
        (5 - long_edges - short_edges) as f64
    } else {
        METHOD_3_CASES[long_edges][short_edges]
    };
    let mut case = ratio(case).named(
        "case",
        Measure::Number,
        if method == Method::Two { "Case of Method 2" } else { "Case of Method 3" },
    );
    for side in Side::ALL {
        let (edge, length) = (panel.edges[side], if side.axis() == short { "long" } else { "short" });
        let state = if edge.continuous { "continuous" } else { "discontinuous" };
        case = case.note(|_| format!("{} ({length} edge) is {state}: {}", side.name(), edge.why()));
    }
    case
}

pub fn analyze(setting: &Setting, panel: PanelId, method: Method) -> AnalyzedPanel {
    setting.about(Element::Panel(panel));
    let lookup = Lookup::new(setting, panel, method);
    let middle = Xy::from_fn(|axis| lookup.strip(axis));
    let clause = setting.code().clause(if method == Method::Two { Topic::Method2 } else { Topic::Method3SideRules });
    let reduced = |moment: crate::units::Moment| {
        (2.0 * moment / 3.0).named("Mcs", Measure::MomentPerWidth, "Mean moment in a column strip").cite(clause)
    };
    let column = Xy::from_fn(|axis| {
        let stations = &middle[axis].stations;
        let sagging = reduced(stations.mid.moment);
        let hogging = Ends::from_fn(|end| reduced(stations[end].moment));
        middle[axis].column_strip(Stations::of_moments(hogging, sagging))
    });
    let actions = PanelActions {
        scheme: Scheme::Table(method),
        method: method.word(),
        why: match setting.floor.slabs[panel].method {
            Some(Method::Two | Method::Three) => "the file names it",
            _ => "walls or beams at least three thicknesses deep hold all four edges, and the spans are within 2 to 1",
        },
        case: Some(lookup.case),
        ratio: lookup.m,
        length: lookup.spans[lookup.short],
        outer: lookup.short,
    };
    AnalyzedPanel { actions, middle, column: Some(column) }
}
