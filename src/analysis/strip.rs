//! Strips: one span of a band of slab or of a beam, whichever method found its moments. Hogging moments are negative.

use std::ops::{Index, IndexMut, Range};

use super::{Envelope, Sag, Shear, Twist};
use crate::geometry::{End, Ends};
use crate::model::{Axis, Element, PanelId, PanelPlace, Place, Position, Side, StripKind};
use crate::units::{Length, Moment};

/// A place in [`Strips`].
pub type StripId = usize;
pub type JointId = usize;

#[derive(Clone, Debug)]
pub struct Strip {
    /// A panel, a span of a frame or a beam.
    pub owner: Element,
    pub role: StripRole,
    pub along: Axis,
    /// The width of slab that its actions are totals for. None in a beam, and in a panel, whose strips are one unit wide.
    pub width: Option<Length>,
    pub stations: Stations<Station>,
    /// At the faces of the supports. A panel's middle strip has the panel's; a frame's shear is that of its whole width.
    pub shear: Ends<Shear>,
    pub sag: Sag,
    /// Whether some pattern of load makes it hog at midspan, so that top bars must run through.
    pub hogs_throughout: bool,
    pub bars: BarSource,
    /// Its actions between the stations. Only a beam has one.
    pub envelope: Option<Box<Envelope>>,
    /// None unless it is a beam that something twists.
    pub twist: Option<Box<Twist>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StripRole {
    /// In a panel that has no column strips, the whole width.
    Middle,
    /// In a panel, it stands for the strips on both sides of the middle one.
    Column,
    Beam,
}

/// Whose bars lie in a strip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BarSource {
    Own,
    /// Those of these strips of the frames beside its panel. There are none between two walls.
    Frames(Vec<StripId>),
}

/// One value for each place where a strip's bars are designed.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stations<T> {
    /// At the face of the first support.
    pub start: T,
    /// Where it sags most.
    pub mid: T,
    pub end: T,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Station {
    /// The method's own value.
    pub moment: Moment,
    /// A hogging moment to design for even where the method gives less, such as that from unplanned restraint.
    pub least: Moment,
    /// The moment to design for. At a joint, the two sides have been reconciled.
    pub design_moment: Moment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StripEnd {
    pub strip: StripId,
    pub end: End,
}

/// The strip ends that share one set of top bars. At the slab's edge there is only one.
#[derive(Clone, Debug)]
pub struct Joint {
    pub ends: Vec<StripEnd>,
    /// Whether it gets the minimum steel even if it has no moment.
    pub is_always_reinforced: bool,
}

/// All the strips of a floor, and the joints between them.
#[derive(Clone, Debug, Default)]
pub struct Strips {
    strips: Vec<Strip>,
    joints: Vec<Joint>,
    /// For each strip. A strip whose bars are not its own is in no joint.
    joints_at: Vec<Ends<Option<JointId>>>,
    of_panels: Vec<Range<StripId>>,
    /// These two have a row for each edge, which stands for the span that starts with it.
    of_spans: Vec<Range<StripId>>,
    of_beams: Vec<Range<StripId>>,
}

impl Strip {
    /// A strip with bars of its own, and no shear or deflection as yet.
    pub fn new(owner: Element, role: StripRole, along: Axis, stations: Stations<Station>) -> Self {
        Self {
            owner,
            role,
            along,
            width: None,
            stations,
            shear: Ends::default(),
            sag: Sag::default(),
            hogs_throughout: false,
            bars: BarSource::Own,
            envelope: None,
            twist: None,
        }
    }

    /// A panel's middle strip with no moments as yet.
    pub fn unloaded(panel: PanelId, along: Axis) -> Self {
        Self::new(Element::Panel(panel), StripRole::Middle, along, Stations::default())
    }

    /// The column strip beside this middle strip of a panel. Their top bars run through together.
    pub fn column_strip(&self, stations: Stations<Station>) -> Self {
        Self { hogs_throughout: self.hogs_throughout, ..Self::new(self.owner, StripRole::Column, self.along, stations) }
    }

    /// The name by which a file gives bars to one of its sections.
    pub fn place(&self, position: Position) -> Place {
        let is_column = self.role == StripRole::Column;
        match self.owner {
            Element::Panel(panel) => {
                let place = match position.end().map(|end| self.along.side_at(end)) {
                    None if is_column => PanelPlace::ColumnStrip(self.along),
                    None => PanelPlace::Mid(self.along),
                    Some(side) if is_column => PanelPlace::EdgeStrip(side),
                    Some(side) => PanelPlace::Edge(side),
                };
                Place::Panel(panel, place)
            }
            Element::Span(stretch) if is_column => Place::Strip(stretch, position, StripKind::Column),
            Element::Span(stretch) => Place::Strip(stretch, position, StripKind::Middle),
            Element::Beam(stretch) => Place::Beam(stretch, position),
            other => unreachable!("{other:?} has no strips"),
        }
    }

    /// The strips of the frames whose bars lie in this one.
    pub fn frames(&self) -> &[StripId] {
        match &self.bars {
            BarSource::Own => &[],
            BarSource::Frames(strips) => strips,
        }
    }
}

impl Station {
    pub fn at_midspan(moment: Moment) -> Self {
        Self { moment, least: Moment::ZERO, design_moment: moment }
    }

    pub fn at_support(moment: Moment, least: Moment) -> Self {
        Self { moment, least, design_moment: moment.or_lesser(least) }
    }

    /// Designs a support for this hogging moment at least.
    pub fn require(&mut self, least: Moment) {
        *self = Self::at_support(self.moment, self.least.or_lesser(least));
    }

    /// What this side of a support asks for by itself.
    pub fn hogging(&self) -> Moment {
        self.moment.or_lesser(self.least)
    }
}

impl Strips {
    pub fn reserve(&mut self, more: usize) {
        self.strips.reserve(more);
        self.joints_at.reserve(more);
    }

    /// Adds all the strips of one element, which must come together. A panel's come along x first, the middle strip before the column strip.
    pub fn add(&mut self, owner: Element, strips: impl IntoIterator<Item = Strip>) {
        let first = self.strips.len();
        self.strips.extend(strips);
        self.joints_at.resize(self.strips.len(), Ends::default());
        let added = first..self.strips.len();
        let (table, row) = match owner {
            Element::Panel(panel) => (&mut self.of_panels, panel),
            Element::Span(stretch) => (&mut self.of_spans, stretch.first.index()),
            Element::Beam(stretch) => (&mut self.of_beams, stretch.first.index()),
            other => unreachable!("{other:?} has no strips"),
        };
        table.resize(table.len().max(row + 1), 0..0);
        table[row] = added;
    }

    pub fn join(&mut self, joint: Joint) {
        for at in &joint.ends {
            self.joints_at[at.strip][at.end] = Some(self.joints.len());
        }
        self.joints.push(joint);
    }

    pub fn ids(&self) -> Range<StripId> {
        0..self.strips.len()
    }

    /// An element's strips; none if it is not of a kind that has any.
    pub fn of(&self, owner: Element) -> Range<StripId> {
        let found = match owner {
            Element::Panel(panel) => return self.of_panels[panel].clone(),
            Element::Span(stretch) => self.of_spans.get(stretch.first.index()),
            Element::Beam(stretch) => self.of_beams.get(stretch.first.index()),
            _ => None,
        };
        found.filter(|ids| !Range::is_empty(ids) && self[ids.start].owner == owner).cloned().unwrap_or_default()
    }

    pub fn find(&self, owner: Element, along: Axis, role: StripRole) -> Option<StripId> {
        let mut ids = self.of(owner);
        if !matches!(owner, Element::Panel(_)) {
            return ids.find(|id| self[*id].along == along && self[*id].role == role);
        }
        // Panels are looked up most often, and their strips' order spares a look at each.
        let each_way = ids.len() / 2;
        let middle = ids.start + along.pick(0, each_way);
        match role {
            StripRole::Middle => Some(middle),
            StripRole::Column => (each_way == 2).then_some(middle + 1),
            StripRole::Beam => None,
        }
    }

    /// Every panel has a middle strip each way.
    pub fn middle(&self, panel: PanelId, along: Axis) -> StripId {
        self.find(Element::Panel(panel), along, StripRole::Middle).expect("a panel has a middle strip each way")
    }

    /// False where a panel's bars are those of the frames that cross it.
    pub fn has_own_bars(&self, panel: PanelId) -> bool {
        self[self.of_panels[panel].start].bars == BarSource::Own
    }

    pub fn joints(&self) -> &[Joint] {
        &self.joints
    }

    pub fn joint_at(&self, at: StripEnd) -> Option<&Joint> {
        Some(&self.joints[self.joints_at[at.strip][at.end]?])
    }

    /// The first strip that goes on past an end, and shares its top bars. A beam or a frame has at most one.
    pub fn next(&self, at: StripEnd) -> Option<StripId> {
        self.joint_at(at)?.ends.iter().find(|other| other.end != at.end).map(|other| other.strip)
    }

    pub fn station(&self, at: StripEnd) -> &Station {
        &self[at.strip].stations[at.end]
    }
}

impl Index<StripId> for Strips {
    type Output = Strip;
    fn index(&self, id: StripId) -> &Strip {
        &self.strips[id]
    }
}

impl IndexMut<StripId> for Strips {
    fn index_mut(&mut self, id: StripId) -> &mut Strip {
        &mut self.strips[id]
    }
}

impl Stations<Station> {
    /// A method's own moments, with no least moment at either end.
    pub fn of_moments(hogging: Ends<Moment>, sagging: Moment) -> Self {
        Self::new(hogging.map(|moment| Station::at_support(moment, Moment::ZERO)), Station::at_midspan(sagging))
    }
}

impl<T> Stations<T> {
    pub fn new(ends: Ends<T>, mid: T) -> Self {
        Self { start: ends.start, mid, end: ends.end }
    }

    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Stations<U> {
        Stations { start: change(self.start), mid: change(self.mid), end: change(self.end) }
    }

    pub fn from_fn(mut value: impl FnMut(Position) -> T) -> Self {
        Self { start: value(Position::Start), mid: value(Position::Mid), end: value(Position::End) }
    }

    pub fn iter(&self) -> std::array::IntoIter<&T, 3> {
        [&self.start, &self.mid, &self.end].into_iter()
    }
}

impl<T> From<[T; 3]> for Stations<T> {
    fn from([start, mid, end]: [T; 3]) -> Self {
        Self { start, mid, end }
    }
}

impl<T, P: Into<Position>> Index<P> for Stations<T> {
    type Output = T;
    fn index(&self, position: P) -> &T {
        match position.into() {
            Position::Start => &self.start,
            Position::Mid => &self.mid,
            Position::End => &self.end,
        }
    }
}

impl<T, P: Into<Position>> IndexMut<P> for Stations<T> {
    fn index_mut(&mut self, position: P) -> &mut T {
        match position.into() {
            Position::Start => &mut self.start,
            Position::Mid => &mut self.mid,
            Position::End => &mut self.end,
        }
    }
}

impl Position {
    /// None at midspan.
    pub fn end(self) -> Option<End> {
        match self {
            Self::Start => Some(End::Start),
            Self::Mid => None,
            Self::End => Some(End::End),
        }
    }
}

impl From<End> for Position {
    fn from(end: End) -> Self {
        end.pick(Self::Start, Self::End)
    }
}

impl From<StripKind> for StripRole {
    fn from(kind: StripKind) -> Self {
        match kind {
            StripKind::Column => Self::Column,
            StripKind::Middle => Self::Middle,
        }
    }
}

impl Axis {
    /// The side of a panel at which a strip in this direction has this end.
    pub fn side_at(self, end: End) -> Side {
        Ends::from(self.sides())[end]
    }
}

impl Side {
    /// Which end of a strip lies at this side.
    pub fn strip_end(self) -> End {
        if matches!(self, Self::West | Self::South) { End::Start } else { End::End }
    }
}
