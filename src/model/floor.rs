//! One floor, whole.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::*;
use crate::codes::{Code, Concrete, Steel};
use crate::units::{AreaLoad, Bar, Length, LineLoad, System};

/// Everything that the design of a floor needs. Elements that a statement made together share one record.
///
/// Whoever builds it has checked each value, and that every panel keeps a clear span between its supports.
#[derive(Clone, Debug, PartialEq)]
pub struct Floor {
    pub code: Code,
    /// The units of results and messages.
    pub units: System,
    pub concrete: Concrete,
    pub steel: Steel,
    pub plan: Plan,
    /// One for each panel.
    pub slabs: Vec<Arc<Slab>>,
    /// One list for each panel, without self weight.
    pub area_loads: Vec<Arc<[Load<AreaLoad>]>>,
    pub columns: NodeMap<Option<Arc<Column>>>,
    pub supports: SegmentMap<Option<Arc<Support>>>,
    /// Line loads that stand on beams or walls.
    pub line_loads: SegmentMap<Option<Arc<[Load<LineLoad>]>>>,
    /// Line loads on the tips of cantilevers.
    pub tip_loads: HashMap<PanelId, Vec<Load<LineLoad>>>,
    /// Stated continuity. A shared edge has an entry for each of its panels.
    pub edges: HashMap<(PanelId, Side), bool>,
    pub bars: BTreeMap<Place, GivenBars>,
    pub posts: Vec<Post>,
    pub holes: Vec<Hole>,
    pub placed_loads: Vec<PlacedLoad>,
    pub prices: Option<Prices>,
    pub detailing: Detailing,
}

/// A column off the grid.
#[derive(Clone, Debug, PartialEq)]
pub struct Post {
    pub name: String,
    pub at: Xy<Length>,
    pub column: Column,
}

/// A rectangular opening placed by its center.
#[derive(Clone, Debug, PartialEq)]
pub struct Hole {
    pub name: String,
    pub at: Xy<Length>,
    pub size: Xy<Length>,
}

/// Unit prices: for a cubic metre of concrete, a newton of steel and a square metre of formwork.
#[derive(Clone, Debug, PartialEq)]
pub struct Prices {
    pub currency: String,
    pub concrete: f64,
    pub steel: f64,
    pub formwork: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Detailing {
    pub style: BarStyle,
    /// The longest bar to be had.
    pub stock_length: Length,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BarStyle {
    Straight,
    /// Alternate bottom bars are bent up over the supports.
    Cranked,
}

/// Something on a floor that has results or findings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Element {
    Floor,
    Panel(PanelId),
    /// A beam from one support to the next.
    Beam(Stretch),
    /// A wall or a `support` line.
    Wall(Segment),
    /// One span of a design frame.
    Span(Stretch),
    Column(Node),
    /// A place in [`Floor::posts`].
    Post(usize),
}

/// A section that can be given bars.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    Panel(PanelId, PanelPlace),
    Beam(Stretch, Position),
    /// At a beam's start or end.
    Stirrups(Stretch, Position),
    Strip(Stretch, Position, StripKind),
    /// A frame's whole width, in shear. A file cannot give it bars.
    Frame(Stretch, Position),
    /// The slab over a column that passes it moment from the spans along an axis. A file cannot give it bars.
    Transfer(Element, Axis),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum PanelPlace {
    Mid(Axis),
    ColumnStrip(Axis),
    Edge(Side),
    /// The column strips at an edge.
    EdgeStrip(Side),
    Corner,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Position {
    Start,
    Mid,
    End,
}

impl Position {
    pub const ALL: [Self; 3] = [Self::Start, Self::Mid, Self::End];
    pub const ENDS: [Self; 2] = [Self::Start, Self::End];

    pub fn name(self) -> &'static str {
        ["start", "mid", "end"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum StripKind {
    Column,
    Middle,
}

impl StripKind {
    pub const BOTH: [Self; 2] = [Self::Column, Self::Middle];

    pub fn name(self) -> &'static str {
        ["column_strip", "middle_strip"][self as usize]
    }
}

/// Panels and stirrups take spaced bars, beams counted ones, and a frame's strips either.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GivenBars {
    Spaced { bar: Bar, spacing: Length },
    Counted { count: u32, bar: Bar },
}

impl GivenBars {
    pub fn bar(self) -> Bar {
        let (Self::Spaced { bar, .. } | Self::Counted { bar, .. }) = self;
        bar
    }
}

impl Floor {
    pub fn grid(&self) -> &Grid {
        &self.plan.grid
    }

    pub fn column(&self, node: Node) -> Option<&Column> {
        self.columns.get(node)?.as_deref()
    }

    pub fn support(&self, segment: Segment) -> Option<&Support> {
        self.supports.get(segment)?.as_deref()
    }

    pub fn beam(&self, segment: Segment) -> Option<&Beam> {
        self.support(segment)?.beam()
    }

    /// Whether a wall or a `support` line lies on a segment.
    pub fn is_wall(&self, segment: Segment) -> bool {
        self.support(segment).is_some_and(|support| support.beam().is_none())
    }

    /// The columns on the grid and then the posts, with their centers.
    pub fn all_columns(&self) -> impl Iterator<Item = (Element, Xy<Length>, &Column)> {
        let grid = self.grid();
        let on_grid =
            grid.nodes().filter_map(|node| Some((Element::Column(node), grid.point(node), self.column(node)?)));
        on_grid.chain(self.posts.iter().enumerate().map(|(place, post)| (Element::Post(place), post.at, &post.column)))
    }

    /// Whether a column or a wall stands under a node.
    pub fn is_grounded(&self, node: Node) -> bool {
        self.column(node).is_some() || Side::ALL.into_iter().any(|side| self.is_wall(node.segment(side)))
    }

    pub fn loads_on(&self, segment: Segment) -> &[Load<LineLoad>] {
        self.line_loads.get(segment).and_then(Option::as_deref).unwrap_or_default()
    }

    /// Half the width of the narrowest support along a stretch; zero if any part has none.
    pub fn half_width(&self, stretch: Stretch) -> Length {
        let widths = stretch.segments().map(|segment| self.support(segment).map_or(Length::ZERO, Support::width));
        widths.reduce(Length::or_lesser).unwrap_or_default() / 2.0
    }

    /// From a line to the outer face of what stands on it: its beam or wall, or where there is none, its columns.
    pub fn outer_face(&self, stretch: Stretch) -> Length {
        let face = |segment: Segment| match self.support(segment) {
            Some(support) => support.width(),
            None => {
                let columns = [segment.from, segment.to()].into_iter().filter_map(|node| self.column(node));
                columns.map(|column| column.overall()[segment.along.other()]).fold(Length::ZERO, Length::or_greater)
            }
        };
        stretch.segments().map(face).fold(Length::ZERO, Length::or_greater) / 2.0
    }

    /// How far the slab runs past a segment that has slab on one side only, a cantilever apart.
    pub fn rim(&self, segment: Segment) -> Length {
        let ([Some(panel), None] | [None, Some(panel)]) = self.plan.beside(segment) else { return Length::ZERO };
        let overhangs = self.plan.is_perimeter(segment) && self.plan.cantilever_at(segment).is_none();
        self.outer_face(segment.stretch()) + if overhangs { self.slabs[panel].overhang } else { Length::ZERO }
    }

    /// Whether a panel's `overhang` runs past this edge.
    pub fn overhangs(&self, panel: PanelId, side: Side) -> bool {
        let has_none = self.slabs[panel].overhang.is_zero()
            || self.plan[panel].projection.is_some()
            || self.plan.cantilever_of(panel, side).is_some();
        !has_none && self.plan.edge(panel, side).segments().any(|segment| self.plan.is_perimeter(segment))
    }

    /// A panel's south-west and north-east corners: on the grid lines, or for a cantilever from its support's face to its tip.
    pub fn extent(&self, panel: PanelId) -> [Xy<Length>; 2] {
        let block = self.plan[panel].block;
        let mut corners = [block.from, block.to].map(|node| self.grid().point(node));
        if let Some(Projection { side, length, .. }) = self.plan[panel].projection {
            let (axis, end) = (side.axis(), side.end());
            let root = corners[end][axis] + self.outer_face(block.edge(side)) * side.sign();
            corners[1 - end][axis] = root;
            corners[end][axis] = root + length * side.sign();
        }
        corners
    }

    /// The panel or cantilever that holds a point, or else the nearest one, whose rim it is then on.
    pub fn panel_under(&self, point: Xy<Length>) -> Option<PanelId> {
        let gap = |panel: &PanelId| {
            let [from, to] = self.extent(*panel);
            let gap = Xy::from_fn(|axis| (from[axis] - point[axis]).get().max((point[axis] - to[axis]).get()).max(0.0));
            gap.x.hypot(gap.y)
        };
        let in_bay = self.grid().bay_at(point).and_then(|bay| self.plan.panel_at(bay));
        in_bay.or_else(|| self.plan.ids().min_by(|first, second| gap(first).total_cmp(&gap(second))))
    }

    /// An element as an expression names it: `B2`, `beam(B2:C2)`, `column(B2)`.
    pub fn name(&self, element: Element) -> String {
        let grid = self.grid();
        match element {
            Element::Floor => "floor".to_owned(),
            Element::Panel(panel) => self.plan.name(panel),
            Element::Beam(stretch) => format!("beam({})", grid.stretch_name(stretch)),
            Element::Wall(segment) => format!("wall({})", grid.stretch_name(segment.stretch())),
            Element::Span(stretch) => format!("span({})", grid.stretch_name(stretch)),
            Element::Column(node) => format!("column({})", grid.node_name(node)),
            Element::Post(post) => format!("column({})", self.posts[post].name),
        }
    }

    /// An element as a sentence names it: `panel B2`, `beam B2:C2`.
    pub fn describe(&self, element: Element) -> String {
        match element {
            Element::Floor => "the floor".to_owned(),
            Element::Panel(panel) if self.plan[panel].projection.is_some() => {
                format!("cantilever {}", self.name(element))
            }
            Element::Panel(_) => format!("panel {}", self.name(element)),
            _ => self.name(element).replacen('(', " ", 1).trim_end_matches(')').to_owned(),
        }
    }

    /// A section as an expression names it: `B2.west`, `beam(B2:C2).mid`.
    pub fn place_name(&self, place: Place) -> String {
        let fields = match place {
            Place::Panel(_, PanelPlace::Mid(axis)) => axis.name().to_owned(),
            Place::Panel(_, PanelPlace::ColumnStrip(axis)) => format!("{}.column_strip", axis.name()),
            Place::Panel(_, PanelPlace::Edge(side)) => side.name().to_owned(),
            Place::Panel(_, PanelPlace::EdgeStrip(side)) => format!("{}.column_strip", side.name()),
            Place::Panel(_, PanelPlace::Corner) => "corner".to_owned(),
            Place::Beam(_, station) | Place::Frame(_, station) => station.name().to_owned(),
            Place::Stirrups(_, station) => format!("{}.stirrups", station.name()),
            Place::Transfer(_, axis) => format!("transfer.{}", axis.name()),
            Place::Strip(_, station, strip) => format!("{}.{}", station.name(), strip.name()),
        };
        format!("{}.{fields}", self.name(place.element()))
    }
}

impl Place {
    pub fn element(self) -> Element {
        match self {
            Self::Panel(panel, _) => Element::Panel(panel),
            Self::Beam(stretch, _) | Self::Stirrups(stretch, _) => Element::Beam(stretch),
            Self::Strip(stretch, ..) | Self::Frame(stretch, _) => Element::Span(stretch),
            Self::Transfer(column, _) => column,
        }
    }
}
