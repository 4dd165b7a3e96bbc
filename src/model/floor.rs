//! One floor, whole.

use std::collections::{BTreeMap, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use super::*;
use crate::codes::{Code, Concrete, Steel};
use crate::geometry::{Point, Rect};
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
    pub layout: Layout,
    /// One for each panel.
    pub slabs: Vec<Arc<Slab>>,
    /// One list for each panel, without self weight.
    pub area_loads: Vec<Arc<[Load<AreaLoad>]>>,
    /// For each edge, the line loads that stand on its beam or wall, or on the free edge of a cantilever around a corner.
    pub line_loads: Vec<Option<Arc<[Load<LineLoad>]>>>,
    /// Line loads on the tips of cantilevers.
    pub tip_loads: HashMap<PanelId, Vec<Load<LineLoad>>>,
    /// Stated continuity. A shared edge has an entry for each of its panels.
    pub edges: HashMap<(PanelId, Side), bool>,
    pub bars: BTreeMap<Place, GivenBars>,

    pub placed_loads: Vec<PlacedLoad>,
    pub prices: Option<Prices>,
    pub detailing: Detailing,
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
    Wall(Stretch),
    /// One span of a design frame.
    Span(Stretch),
    Column(ColumnId),
}

/// A section that can be given bars.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    Panel(PanelId, PanelPlace),
    Beam(Stretch, Position),
    /// At a beam's start or end.
    Stirrups(Stretch, Position),
    /// The bars in the compression face of a beam's section.
    Compression(Stretch, Position),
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
    /// Only stirrups may be given `legs`.
    Spaced {
        bar: Bar,
        spacing: Length,
        legs: Option<u32>,
    },
    Counted {
        count: u32,
        bar: Bar,
    },
}

impl GivenBars {
    pub fn bar(self) -> Bar {
        let (Self::Spaced { bar, .. } | Self::Counted { bar, .. }) = self;
        bar
    }
}

impl Floor {
    pub fn loads_on(&self, edge: EdgeId) -> &[Load<LineLoad>] {
        self.line_loads[edge.index()].as_deref().unwrap_or_default()
    }

    /// An element as an expression names it: `B2`, `beam(B2:C2)`, `column(B2)`.
    pub fn name(&self, element: Element) -> String {
        let layout = &self.layout;
        match element {
            Element::Floor => "floor".to_owned(),
            Element::Panel(panel) => layout.panel_name(panel),
            Element::Beam(stretch) => format!("beam({})", layout.stretch_name(stretch, self.units)),
            Element::Wall(stretch) => format!("wall({})", layout.stretch_name(stretch, self.units)),
            Element::Span(stretch) => format!("span({})", layout.stretch_name(stretch, self.units)),
            Element::Column(column) => format!("column({})", layout.column_name(column, self.units)),
        }
    }

    /// An element as a sentence names it: `panel B2`, `beam B2:C2`.
    pub fn describe(&self, element: Element) -> String {
        let layout = &self.layout;
        match element {
            Element::Floor => "the floor".to_owned(),
            Element::Panel(panel) if layout[panel].is_cantilever() => format!("cantilever {}", self.name(element)),
            Element::Panel(_) => format!("panel {}", self.name(element)),
            Element::Beam(stretch) => format!("beam {}", self.stretch_words(stretch)),
            Element::Wall(stretch) => format!("wall {}", self.stretch_words(stretch)),
            Element::Span(stretch) => format!("span {}", self.stretch_words(stretch)),
            Element::Column(column) => match layout.column_label(column) {
                Some(label) => format!("column {label}"),
                None => format!("column at ({})", coordinates(layout[column].center, self.units)),
            },
        }
    }

    /// `B2:C2`, or `from B2 to (8 m, 5 m)`.
    pub fn stretch_words(&self, stretch: Stretch) -> String {
        self.layout.stretch_words(stretch, self.units)
    }

    /// `B2`, or `(3 m, 4.5 m)`.
    pub fn vertex_name(&self, vertex: VertexId) -> String {
        self.layout.vertex_name(vertex, self.units)
    }

    /// The middle of an element in plan.
    pub fn center(&self, element: Element) -> Point {
        let layout = &self.layout;
        match element {
            Element::Floor => SlabShape::of(self).bounds().center(),
            Element::Panel(panel) if layout[panel].is_rectangle() => self.extent(panel).center(),
            Element::Panel(panel) => layout.centroid(panel),
            Element::Beam(stretch) | Element::Wall(stretch) | Element::Span(stretch) => layout.line(stretch).center(),
            Element::Column(column) => layout[column].center,
        }
    }

    /// The rectangle that holds an element's center lines.
    pub fn bounds(&self, element: Element) -> Rect {
        match element {
            Element::Floor => SlabShape::of(self).bounds(),
            Element::Panel(panel) => self.layout[panel].bounds,
            Element::Beam(stretch) | Element::Wall(stretch) | Element::Span(stretch) => self.layout.line(stretch),
            Element::Column(column) => Rect::at(self.layout[column].center),
        }
    }

    /// A number that equal floors share, and that most floors of one file do not. It is quicker than comparing them.
    pub fn fingerprint(&self) -> u64 {
        let layout = &self.layout;
        let loads = self.area_loads.iter().flat_map(|loads| loads.iter()).map(|load| load.value.get());
        let thicknesses = self.slabs.iter().filter_map(|slab| slab.thickness).map(Length::get);
        let lengths = layout.edges.iter().map(|edge| edge.length.get());
        let depths = layout.members.iter().filter_map(|member| member.support.beam()).map(|beam| beam.depth.get());
        let sums = [loads.sum(), thicknesses.sum(), lengths.sum(), depths.sum(), self.concrete.fc.get()];
        let mut hasher = DefaultHasher::new();
        (sums.map(f64::to_bits), self.bars.len(), self.placed_loads.len()).hash(&mut hasher);
        hasher.finish()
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
            Place::Compression(_, station) => format!("{}.compression", station.name()),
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
            Self::Beam(stretch, _) | Self::Stirrups(stretch, _) | Self::Compression(stretch, _) => {
                Element::Beam(stretch)
            }
            Self::Strip(stretch, ..) | Self::Frame(stretch, _) => Element::Span(stretch),
            Self::Transfer(column, _) => column,
        }
    }
}
