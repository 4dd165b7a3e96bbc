//! What a member comes to, as typed data. The sheet, the report and the hover all read it.

use super::{Figure, floor, panel, plate};
use crate::analysis::Stations;
use crate::codes::Loads;
use crate::design::{
    Around, Bars, Check, Deflection, Hangers, Members, Reinforcement, Section, ShearCheck, SideBars, SpanStrips,
    Stirrups, TransferSteel,
};
use crate::geometry::{End, Ends};
use crate::model::{
    Axis, Continuity, Element, Floor, PanelId, PanelPlace, Place, Position, Side, Sides, StripKind, Xy,
};
use crate::units::{AreaLoad, Force, Length, LineLoad, Measure, Moment, Ratio, Stress};

pub struct Summary<'a> {
    pub element: Element,
    pub details: Details<'a>,
    /// None for the floor, a column or a wall.
    pub method: Option<MethodUsed<'a>>,
    /// In the order in which they are shown. Some may need no bars.
    pub sections: Vec<SectionAt<'a>>,
    pub shears: Vec<ShearAt>,
    pub deflection: Option<&'a Deflection>,
    /// Whether some load makes it hog within its span.
    pub hogs_throughout: bool,
    /// None for a wall, and for a column that takes no shear from the slab.
    pub governs: Option<Check>,
    members: &'a Members,
}

/// What only one kind of element has.
pub enum Details<'a> {
    Floor {
        greatest_thickness: Length,
    },
    Panel(PanelDetails),
    Beam(Box<BeamDetails>),
    Span(SpanDetails),
    /// A column or a wall.
    Support(SupportDetails<'a>),
}

#[derive(Clone, Copy)]
pub struct MethodUsed<'a> {
    /// As the result `method` gives it.
    pub word: &'static str,
    /// Why this method, and not another.
    pub why: &'a str,
    /// The case of Method 2 or 3.
    pub case: Option<Figure>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PanelKind {
    TwoWay,
    OneWay,
    Cantilever,
}

pub struct PanelDetails {
    pub kind: PanelKind,
    /// Whether its bars are those of the design frames that cross it.
    pub is_framed: bool,
    /// False where one analysis of the whole floor gave its moments.
    pub is_analyzed_alone: bool,
    pub span: Xy<Length>,
    pub thickness: Length,
    pub min_thickness: Option<Length>,
    pub dead: AreaLoad,
    pub live: AreaLoad,
    pub wu: AreaLoad,
    pub edges: Sides<Continuity>,
    /// How far the steel at exterior corners runs each way.
    pub corner_length: Option<Length>,
}

pub struct BeamDetails {
    pub width: Length,
    pub depth: Length,
    pub span: Length,
    pub clear_span: Length,
    pub min_depth: Option<Length>,
    pub alpha: Ratio,
    /// Factored.
    pub load: LineLoad,
    pub stirrups: Ends<Stirrups>,
    /// None where the code lets them be neglected.
    pub torques: Option<Ends<Moment>>,
    pub is_deep: bool,
    pub side_bars: Option<SideBars>,
    pub compression: Stations<Option<Bars>>,
    pub hangers: Ends<Option<Hangers>>,
}

pub struct SpanDetails {
    pub span: Length,
    pub clear_span: Length,
    pub mo: Moment,
    pub column_strip_width: Length,
    pub middle_strip_width: Length,
}

pub struct SupportDetails<'a> {
    /// A column's: `interior`, `edge` or `corner`.
    pub position: Option<&'static str>,
    pub loads: Loads<Figure>,
    pub factored: Figure,
    /// At the critical section where it is worst.
    pub punching: Option<WorstPunching>,
    pub shear_steel: Option<&'a Reinforcement>,
    pub transfer: Option<&'a Xy<TransferSteel>>,
}

/// The end of a wall has no `around`, `d` or `moments` to show.
#[derive(Clone, Copy)]
pub struct WorstPunching {
    pub around: Option<Around>,
    pub d: Option<Length>,
    pub perimeter: Length,
    pub shear: Force,
    pub moments: Option<Xy<Moment>>,
    pub stress: Stress,
    pub capacity: Stress,
    pub utilization: Ratio,
}

/// A [`Place`] within its member, whichever member that is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Panel(PanelPlace),
    /// Along a beam, or across the whole width of a frame.
    Along(Position),
    Strip(Position, StripKind),
    /// Over a column, for the spans along this axis.
    Transfer(Axis),
}

#[derive(Clone, Copy)]
pub struct SectionAt<'a> {
    pub location: Location,
    pub section: &'a Section,
}

#[derive(Clone, Copy)]
pub struct ShearAt {
    pub location: Location,
    pub check: ShearCheck,
}

/// Where a section's bars lie, or what they are for if they resist no moment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layer {
    Bottom,
    Top,
    Both,
    Shrinkage,
}

impl BeamDetails {
    /// Whether it has a torque to design for, or any steel besides tension bars and stirrups.
    pub fn is_special(&self) -> bool {
        self.torques.is_some()
            || self.side_bars.is_some()
            || self.compression.iter().any(Option::is_some)
            || self.hangers.iter().any(Option::is_some)
    }
}

impl PanelKind {
    pub fn word(self) -> &'static str {
        match self {
            Self::TwoWay => "two-way",
            Self::OneWay => "one-way",
            Self::Cantilever => "cantilever",
        }
    }
}

impl From<Place> for Location {
    fn from(place: Place) -> Self {
        match place {
            Place::Panel(_, within) => Self::Panel(within),
            Place::Beam(_, position)
            | Place::Stirrups(_, position)
            | Place::Compression(_, position)
            | Place::Frame(_, position) => Self::Along(position),
            Place::Strip(_, position, strip) => Self::Strip(position, strip),
            Place::Transfer(_, axis) => Self::Transfer(axis),
        }
    }
}

impl SectionAt<'_> {
    /// Whether it has a moment or bars.
    pub fn is_needed(&self) -> bool {
        self.section.bars.is_some() || self.section.design_moment.get() != 0.0
    }

    pub fn layer(&self) -> Layer {
        let is_bent = self.section.design_moment.get() != 0.0;
        match self.location {
            Location::Panel(PanelPlace::Corner) => Layer::Both,
            Location::Panel(PanelPlace::Mid(_) | PanelPlace::ColumnStrip(_)) if !is_bent => Layer::Shrinkage,
            Location::Panel(PanelPlace::Mid(_) | PanelPlace::ColumnStrip(_))
            | Location::Along(Position::Mid)
            | Location::Strip(Position::Mid, _) => Layer::Bottom,
            _ => Layer::Top,
        }
    }
}

impl<'a> Summary<'a> {
    /// None if the floor has no such element.
    pub(super) fn new(floor: &Floor, members: &'a Members, element: Element) -> Option<Self> {
        Some(match element {
            Element::Floor => Self::of_floor(members),
            Element::Panel(id) => Self::of_panel(floor, members, id),
            Element::Beam(_) => Self::of_beam(members, element, members.place(element)?),
            Element::Span(_) => Self::of_span(members, element, members.place(element)?),
            Element::Wall(_) => Self::of_wall(members, element, members.place(element)?),
            Element::Column(_) => Self::of_column(floor, members, element, members.place(element)?),
        })
    }

    pub fn checks(&self) -> Vec<Check> {
        self.members.checks_of(self.element)
    }

    pub fn panel(&self) -> Option<&PanelDetails> {
        if let Details::Panel(panel) = &self.details { Some(panel) } else { None }
    }

    pub fn support(&self) -> Option<&SupportDetails<'a>> {
        if let Details::Support(support) = &self.details { Some(support) } else { None }
    }

    /// Whether it is a panel whose bars are those of the design frames that cross it.
    pub fn is_framed(&self) -> bool {
        self.panel().is_some_and(|panel| panel.is_framed)
    }

    pub fn section(&self, location: Location) -> Option<SectionAt<'a>> {
        self.sections.iter().copied().find(|at| at.location == location)
    }

    pub fn shear(&self, location: Location) -> Option<ShearCheck> {
        self.shears.iter().find(|at| at.location == location).map(|at| at.check)
    }

    /// The factored load on a beam, a column or a wall.
    pub fn load(&self) -> Option<Figure> {
        match &self.details {
            Details::Beam(beam) => Some(Figure::new(beam.load, Measure::LineLoad)),
            Details::Support(support) => Some(support.factored),
            Details::Floor { .. } | Details::Panel(_) | Details::Span(_) => None,
        }
    }

    /// That of the check that governs. Like a result, it is withheld if it has no finite value.
    pub fn utilization(&self) -> Option<f64> {
        self.governs.map(|check| check.utilization.get()).filter(|ratio| ratio.is_finite())
    }

    /// With no sections and no checks.
    fn bare(members: &'a Members, element: Element, details: Details<'a>) -> Self {
        Self {
            element,
            details,
            method: None,
            sections: Vec::new(),
            shears: Vec::new(),
            deflection: None,
            hogs_throughout: members.strips().of(element).any(|strip| strip.actions.hogs_throughout),
            governs: None,
            members,
        }
    }

    fn of_floor(members: &'a Members) -> Self {
        let details = Details::Floor { greatest_thickness: floor::greatest_thickness(members) };
        Self { governs: Some(members.governs), ..Self::bare(members, Element::Floor, details) }
    }

    fn of_panel(floor: &Floor, members: &'a Members, id: PanelId) -> Self {
        let setting = &members.settings[id];
        let actions = &members.analysis.panels[id];
        let design = &members.panels[id];
        let details = PanelDetails {
            kind: panel::kind(floor, members, id).0,
            is_framed: !members.strips().actions.has_own_bars(id),
            is_analyzed_alone: members.whole.as_ref().is_none_or(|(method, _)| method.word() != actions.method),
            span: setting.span,
            thickness: setting.thickness,
            min_thickness: design.least.required.thickness,
            dead: setting.loads.dead(),
            live: setting.live,
            wu: setting.wu,
            edges: setting.edges,
            corner_length: design.corner.as_ref().map(|corner| corner.length),
        };

        // Each section of a middle strip is followed by the same section of the column strips.
        let midspans = Axis::BOTH.into_iter().flat_map(|axis| [PanelPlace::Mid(axis), PanelPlace::ColumnStrip(axis)]);
        let edges = Side::ALL.into_iter().flat_map(|side| [PanelPlace::Edge(side), PanelPlace::EdgeStrip(side)]);
        let designed: Vec<_> = members.panel_sections(id).all().collect();
        let sections = (midspans.chain(edges).chain([PanelPlace::Corner]))
            .filter_map(|wanted| designed.iter().find(|(place, _)| *place == wanted))
            .map(|&(place, section)| SectionAt { location: Location::Panel(place), section });
        let shears = Side::ALL.into_iter().filter_map(|side| {
            Some(ShearAt { location: Location::Panel(PanelPlace::Edge(side)), check: design.shear[side]? })
        });

        let case = actions.case.map(|case| Figure::new(case, Measure::Number));
        Self {
            method: Some(MethodUsed { word: actions.method, why: panel::why_method(members, id), case }),
            sections: sections.collect(),
            shears: shears.collect(),
            deflection: Some(&design.deflection),
            governs: Some(design.governs),
            ..Self::bare(members, Element::Panel(id), Details::Panel(details))
        }
    }

    fn of_beam(members: &'a Members, element: Element, place: usize) -> Self {
        let actions = &members.analysis.beams[place];
        let design = &members.beams[place];
        let details = BeamDetails {
            width: design.beam.width,
            depth: design.beam.depth,
            span: actions.span,
            clear_span: actions.clear_span,
            min_depth: design.min_depth,
            alpha: design.alpha,
            load: actions.load,
            stirrups: design.placed_stirrups(),
            torques: design.torsion().map(|_| Ends::from_fn(|end| design.torque(end))),
            is_deep: design.is_deep(),
            side_bars: design.side_bars().copied(),
            compression: Stations::from_fn(|position| Some(design.compression(position)?.bars)),
            hangers: Ends::from_fn(|end| design.hangers(end).copied()),
        };
        let strip = members.strips().beam(element);
        let sections =
            Position::ALL.map(|at| SectionAt { location: Location::Along(at), section: &strip.sections[at] });
        Self {
            method: Some(MethodUsed { word: actions.method, why: actions.why, case: None }),
            sections: sections.to_vec(),
            shears: at_ends(design.shear),
            deflection: Some(&design.deflection),
            governs: Some(design.governs),
            ..Self::bare(members, element, Details::Beam(Box::new(details)))
        }
    }

    fn of_span(members: &'a Members, element: Element, place: usize) -> Self {
        let actions = &members.analysis.spans[place];
        let design = &members.spans[place];
        let SpanStrips { column, middle } = SpanStrips::new(members.strips(), actions.stretch);
        let details = SpanDetails {
            span: actions.span,
            clear_span: actions.clear_span,
            mo: actions.mo,
            column_strip_width: column.width(),
            middle_strip_width: middle.width(),
        };
        let sections = Position::ALL.into_iter().flat_map(|at| {
            [(StripKind::Column, column), (StripKind::Middle, middle)]
                .map(|(kind, strip)| SectionAt { location: Location::Strip(at, kind), section: &strip.sections[at] })
        });
        let why = members.whole.as_ref().map_or("", |(_, why)| why);
        Self {
            method: Some(MethodUsed { word: actions.method, why, case: None }),
            sections: sections.collect(),
            shears: at_ends(design.shear),
            governs: Some(design.governs),
            ..Self::bare(members, element, Details::Span(details))
        }
    }

    fn of_column(floor: &Floor, members: &'a Members, element: Element, place: usize) -> Self {
        let actions = &members.analysis.columns[place];
        let punching = members.punching[place].as_deref();
        let worst = punching.map(|punching| punching.worst()).map(|section| WorstPunching {
            around: Some(section.around),
            d: Some(section.d),
            perimeter: section.perimeter,
            shear: section.shear,
            moments: Some(section.moments),
            stress: section.stress,
            capacity: section.capacity,
            utilization: section.utilization,
        });
        let details = SupportDetails {
            position: Some(floor::position(floor, actions.id).0),
            loads: actions.loads.map(|load| Figure::new(load, Measure::Force)),
            factored: Figure::new(actions.load, Measure::Force),
            punching: worst,
            shear_steel: punching.and_then(|punching| punching.reinforcement.as_ref()),
            transfer: punching.map(|punching| &punching.transfer),
        };
        let governs = punching.map(|punching| punching.governs);
        Self { governs, ..Self::bare(members, element, Details::Support(details)) }
    }

    fn of_wall(members: &'a Members, element: Element, place: usize) -> Self {
        let wall = &members.analysis.walls[place];
        let worst = plate::worst_end(members, element).map(|end| WorstPunching {
            around: None,
            d: None,
            perimeter: end.perimeter,
            shear: end.shear,
            moments: None,
            stress: end.stress,
            capacity: end.capacity,
            utilization: end.utilization,
        });
        let details = SupportDetails {
            position: None,
            loads: wall.loads.map(|load| Figure::new(load, Measure::LineLoad)),
            factored: Figure::new(wall.load, Measure::LineLoad),
            punching: worst,
            shear_steel: None,
            transfer: None,
        };
        Self::bare(members, element, Details::Support(details))
    }
}

fn at_ends(shear: Ends<ShearCheck>) -> Vec<ShearAt> {
    End::BOTH.map(|end| ShearAt { location: Location::Along(end.into()), check: shear[end] }).to_vec()
}
