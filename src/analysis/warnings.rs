//! Edges, steps, cantilevers and drops that deserve a second look.

use super::{Hold, Scheme, Setting};
use crate::codes::Topic;
use crate::diagnostic::Kind;
use crate::model::*;
use crate::units::Length;

const DOUBTFUL_SHARE: std::ops::Range<f64> = 0.5..0.8;

pub fn add(setting: &Setting, schemes: &[Scheme], findings: &mut Vec<Finding>) {
    if schemes.iter().any(|scheme| matches!(scheme, Scheme::Whole(_))) {
        findings.extend(setting.floor.layout.column_ids().into_iter().filter_map(|column| small_drop(setting, column)));
    }
    if setting.has_steps {
        findings.extend(setting.floor.layout.edge_ids().filter_map(|edge| of_step(setting, edge)));
    }
    for (panel, scheme) in schemes.iter().enumerate() {
        match *scheme {
            Scheme::Cantilever(_) => findings.extend(bare_corner(&setting.floor.layout, panel)),
            Scheme::Whole(Method::Fem) => {
                findings.extend(Side::ALL.into_iter().filter_map(|side| fixed_in_plate(setting, panel, side)))
            }
            _ => findings.extend(Side::ALL.into_iter().filter_map(|side| of_edge(setting, *scheme, panel, side))),
        }
        if matches!(scheme, Scheme::Table(_)) && setting.code().edition.limits_beam_stiffness() {
            findings.extend(Side::ALL.into_iter().find_map(|side| flexible_beam(setting, panel, side)));
        }
    }
}

/// A warning where a beam is deep enough for the tables, but not stiff enough.
fn flexible_beam(setting: &Setting, id: PanelId, side: Side) -> Option<Finding> {
    let (layout, panel) = (&setting.floor.layout, &setting.panels[id]);
    let is_deep_beam = |edge: &EdgeId| layout.beam(*edge).is_some() && panel.hold[side] == Hold::Stiff;
    let alphas = layout.open_edges(id, side).filter(is_deep_beam).map(|edge| setting.alpha(edge).get());
    let stiffness = alphas.reduce(f64::min)? * panel.span[side.axis()].get() / panel.span[side.axis().other()].get();
    let words = move |floor: &Floor| {
        let name = floor.place_name(Place::Panel(id, PanelPlace::Edge(side)));
        Words::new(format!("the beam under {name} may be too flexible for the coefficients"))
            .label(format!("αf1·ℓ2/ℓ1 is {stiffness:.2}, and {} asks for 1", floor.code.clause(Topic::Method3Scope)))
            .help("deepen the beam, or use `method: fem`")
    };
    (stiffness < 1.0).then(|| Finding::warning(Kind::MethodLimit, Element::Panel(id), "flexible beam", words))
}

fn is_fixed(setting: &Setting, id: PanelId, side: Side) -> bool {
    setting.panels[id].edges[side].continuous
        && setting.floor.layout.beyond(id, side).all(|(_, beyond)| beyond.is_none())
}

/// None where beams between columns take the moment, since they are designed for it.
fn fixed(setting: &Setting, id: PanelId, side: Side) -> Option<Finding> {
    let layout = &setting.floor.layout;
    if layout.open_edges(id, side).all(|edge| super::torque::is_held_by_columns(layout, edge)) {
        return None;
    }
    let is_held = setting.panels[id].is_held(side);
    let words = move |floor: &Floor| {
        let name = floor.place_name(Place::Panel(id, PanelPlace::Edge(side)));
        match is_held {
            true => Words::new(format!("{name} is taken as fixed, but its support is not designed for that moment"))
                .help("design the wall, or what holds the beam's ends, for the slab's edge moment"),
            false => Words::new(format!("{name} is taken as fixed, but nothing there resists that moment"))
                .help("leave out the `edge` statement, unless the slab goes on past this edge"),
        }
    };
    Some(Finding::warning(Kind::Continuity, Element::Panel(id), "fixed", words).blame(Blame::Edge(id, side)))
}

fn fixed_in_plate(setting: &Setting, id: PanelId, side: Side) -> Option<Finding> {
    let floor = setting.floor;
    let is_bay = floor.layout[id].projection.is_none() && floor.layout.cantilever_of(id, side).is_none();
    (is_bay && is_fixed(setting, id, side)).then(|| fixed(setting, id, side)).flatten()
}

/// A warning where the lower of two slabs has nothing to bear on.
fn of_step(setting: &Setting, edge: EdgeId) -> Option<Finding> {
    let floor = setting.floor;
    if floor.layout.is_in_column(edge) {
        return None;
    }
    let [first, second] = floor.layout.beside(edge).map(|panel| panel.or(floor.layout[edge].cantilever));
    let mut panels = [first.or(second)?, second.or(first)?];
    panels.sort_by(|first, second| floor.slabs[*first].step.get().total_cmp(&floor.slabs[*second].step.get()));
    let [upper, lower] = panels;
    let top = if floor.layout.beam(edge).is_some() { floor.beam_top(edge) } else { floor.slabs[upper].step };
    let step = floor.slabs[lower].step - top;
    let soffit = step + setting.thickness[lower];
    let has_beam = match floor.layout.support(edge) {
        Some(Support::Beam(beam)) if !step.is_zero() && soffit.exceeds(beam.depth) => true,
        None if !floor.is_level(&setting.thickness, upper, lower) => false,
        _ => return None,
    };
    let words = move |floor: &Floor| {
        let [upper, lower] = panels.map(|panel| floor.describe(Element::Panel(panel)));
        let (line, depth) = (floor.stretch_words(floor.layout.stretch(edge)), floor.units.size(soffit));
        let message = match has_beam {
            true => format!("{lower} is sunk below the soffit of beam {line}, which is taken to carry it"),
            false => format!("{lower} is sunk clear of {upper}, and nothing on {line} joins them"),
        };
        Words::new(message).help(format!("use a beam at least {depth} deep there, or design the fold yourself"))
    };
    Some(Finding::warning(Kind::Unchecked, Element::Panel(lower), "step", words).property("step"))
}

/// Makes a warning's words from the name of its edge.
type AboutEdge = Box<dyn Fn(&Floor, String) -> Words + Send + Sync>;

fn of_edge(setting: &Setting, scheme: Scheme, id: PanelId, side: Side) -> Option<Finding> {
    let layout = &setting.floor.layout;
    let panel = &setting.panels[id];
    let (edge, axis) = (panel.edges[side], side.axis());
    let warn = |cause, words: AboutEdge| {
        let name = move |floor: &Floor| floor.place_name(Place::Panel(id, PanelPlace::Edge(side)));
        Some(
            Finding::warning(Kind::Continuity, Element::Panel(id), cause, move |floor| words(floor, name(floor)))
                .blame(Blame::Edge(id, side)),
        )
    };
    if is_fixed(setting, id, side) {
        return fixed(setting, id, side);
    }
    // On a drawn plan most edges meet several things, so only a share near the rule's two thirds is in doubt.
    if edge.reason == Reason::PartlyShared && (!layout.is_drawn || DOUBTFUL_SHARE.contains(&edge.shared)) {
        return warn(
            "partly shared",
            Box::new(move |_, name| {
                let state = if edge.continuous { "continuous" } else { "discontinuous" };
                Words::new(format!("{name} is taken as {state}: {}", edge.why()))
                    .help(format!("`edge {name}: {state}` confirms it"))
            }),
        );
    }
    let spans_this_way = matches!(scheme, Scheme::Table(_)) || scheme == Scheme::OneWay(axis);
    if edge.reason != Reason::Slab || !spans_this_way {
        return None;
    }
    let span = panel.span[axis].plain();
    let spans = layout
        .beyond(id, side)
        .filter_map(|(edge, beyond)| Some((edge, beyond?, setting.span_across(beyond?, edge).plain())));
    let mut short_ones = spans.filter(|(_, _, other)| span.exceeds(2.0 * *other));
    // Where several panels lie beyond, the short ones must take up enough of the edge to change its continuity.
    let share =
        short_ones.clone().map(|(edge, ..)| layout[edge].length).sum::<Length>() / layout.length(layout.side(id, side));
    let (_, neighbor, short) = short_ones.next().filter(|_| !layout.is_drawn || share.get() > 1.0 / 3.0)?;
    warn(
        "short neighbor",
        Box::new(move |floor, name| {
            let (neighbor, [short, span]) =
                (floor.layout.panel_name(neighbor), [short, span].map(|length| floor.units.span(length)));
            Words::new(format!(
                "{name} is taken as continuous, but {neighbor} spans only {short} beside this panel's {span}"
            ))
            .help(format!(
                "so short a neighbor may not restrain it; try `edge {name}: discontinuous`, or confirm `continuous`"
            ))
        }),
    )
}

/// A warning where a cantilever that projects along x meets one along y at a corner, which a reader would take to have slab.
fn bare_corner(layout: &Layout, id: PanelId) -> Option<Finding> {
    let tip = layout[id].projection.filter(|projection| projection.side.axis() == Axis::X)?.side;
    let root = layout.side(id, tip);
    let around_the_corner = |(vertex, toward): (VertexId, Side)| {
        let other = layout[layout.toward(vertex, tip.opposite())?].cantilever?;
        let is_bare = layout.quadrant(vertex, Xy::new(tip, toward)).is_none();
        (is_bare && layout[other].projection?.side == toward).then_some((vertex, other))
    };
    let (vertex, other) = root.ends().into_iter().zip(Axis::Y.sides()).find_map(around_the_corner)?;
    let element = Element::Panel(id);
    let words = move |floor: &Floor| {
        let [own, other] = [id, other].map(|panel| floor.describe(Element::Panel(panel)));
        Words::new(format!(
            "{own} and {other} meet at {}, and the corner between them has no slab",
            floor.vertex_name(vertex)
        ))
        .label("that corner is neither loaded nor designed")
        .help("to have it, name both edges in one statement, as in `cantilever veranda = A1.south, A1.west`")
    };
    Some(Finding::warning(Kind::Unchecked, element, "bare corner", words))
}

fn small_drop(setting: &Setting, column: ColumnId) -> Option<Finding> {
    let drop = setting.floor.layout[column].column.drop.filter(|_| setting.counted_drop(column).is_none())?;
    let depth = setting.thickest_at(column)? / 4.0;
    let size = setting.floor.layout.least_drop(column);
    let element = Element::Column(column);
    let is_shallow = depth.exceeds(drop.depth);
    let words = move |floor: &Floor| {
        let (units, step) = (floor.units, floor.units.length(10.0, 0.25));
        let enough = |axis: Axis| size[axis].or_greater(drop.size[axis]).round_up(step);
        let (label, value) = match is_shallow {
            true => (
                format!("it must project a quarter of the slab's thickness, {}", units.size(depth)),
                units.size(depth.round_up(step)),
            ),
            false => (
                "it must reach a sixth of the span each way".to_owned(),
                units.section(enough(Axis::X), enough(Axis::Y)),
            ),
        };
        let clause = floor.code.clause(Topic::Drop);
        Words::new(format!(
            "the drop at {} is too small to count by {clause}, so only its weight is taken",
            floor.describe(element)
        ))
        .label(label)
        .help(format!("use {value}"))
        .replacement(value)
    };
    let property = if is_shallow { "drop_depth" } else { "drop" };
    let ratio = if is_shallow { depth / drop.depth } else { (size.x / drop.size.x).or_greater(size.y / drop.size.y) };
    Some(Finding::warning(Kind::Drop, element, property, words).property(property).ratio(ratio.get()))
}
