//! The table of governing checks: for each kind of check, the member that is nearest to its limit.

use maud::{Markup, html};

use super::chapters::Kind;
use super::member::{Member, location_words};
use super::text::{numbers, ratio};
use crate::design::{Check, CheckKind, DeflectionStage};
use crate::model::PanelPlace;
use crate::output::wording::utilization;
use crate::results::{Figure, Location};

struct Governing<'a> {
    member: &'a Member<'a>,
    check: Check,
}

pub fn table(chapters: &[(Kind, Vec<Member>)]) -> Markup {
    html! {
        table.figures.governing {
            thead { tr { th { "Check" } th { "Where" } th { "Demand" } th { "Capacity or limit" } th { "Utilization" } } }
            @for (kind, members) in chapters {
                @for governing in governing(members) { (governing.row(*kind)) }
            }
        }
    }
}

/// Kinds that have one title share a row.
fn title(kind: CheckKind) -> &'static str {
    match kind {
        CheckKind::Nothing => "nothing",
        CheckKind::Flexure => "bending",
        CheckKind::OneWayShear | CheckKind::BeamShear => "shear",
        CheckKind::Punching(_) | CheckKind::PunchingAtWallEnd => "punching",
        CheckKind::PunchingUnderLoad => "punching under a load",
        CheckKind::TransferSteel => "moment transfer",
        CheckKind::Transfer => "bending in moment transfer",
        CheckKind::Deflection(_) => "deflection",
        CheckKind::MinThickness => "thickness",
        CheckKind::MinDepth => "depth",
        CheckKind::Ductility => "neutral axis depth",
        CheckKind::Anchorage => "anchorage",
        CheckKind::MinSteel => "minimum steel",
        CheckKind::GreatestSpacing => "greatest bar spacing",
        CheckKind::LeastSpacing => "least bar spacing",
        CheckKind::MinStirrups => "minimum stirrups",
        CheckKind::GreatestStirrupSpacing => "greatest stirrup spacing",
        CheckKind::StirrupLegs => "stirrup legs",
        CheckKind::LeastStirrupSpacing => "least stirrup spacing",
        CheckKind::Torsion => "size in torsion",
        CheckKind::TorsionStirrups => "stirrups in torsion",
        CheckKind::TorsionSteel => "long bars in torsion",
        CheckKind::BarSize => "least bar size",
        CheckKind::DeepShear => "shear as a deep beam",
        CheckKind::Hangers => "room for hanger stirrups",
    }
}

/// The worst check under each title. It reads every check of every member, so that no kind can be left out.
fn governing<'a>(members: &'a [Member<'a>]) -> Vec<Governing<'a>> {
    let mut worst: Vec<Governing> = Vec::new();
    for member in members {
        let all = member.summary.checks().into_iter().map(|check| Governing { member, check });
        for next in all.filter(Governing::has_news) {
            match worst.iter_mut().find(|known| title(known.check.kind) == title(next.check.kind)) {
                Some(known) if next.is_worse_than(known) => *known = next,
                Some(_) => {}
                None => worst.push(next),
            }
        }
    }
    // The rules on bars follow the checks of strength and size.
    worst.sort_by_key(|governing| governing.check.kind.is_rule_on_bars());
    worst
}

impl Governing<'_> {
    /// False for a section that carries nothing and has no bars, and for one that the row of the frames speaks for.
    fn has_news(&self) -> bool {
        let is_idle = self.check.capacity.value == 0.0 && !self.check.is_exceeded();
        let is_frames = self.member.summary.is_framed()
            && self.check.kind == CheckKind::Flexure
            && self.location() != Some(Location::Panel(PanelPlace::Corner));
        !is_idle && !is_frames
    }

    fn location(&self) -> Option<Location> {
        self.check.place.map(Location::from)
    }

    /// Why it is no failure, though it is over its limit.
    fn excuse(&self) -> Option<&'static str> {
        match self.check.kind {
            _ if !self.check.is_exceeded() => None,
            CheckKind::Deflection(_) if !self.check.is_binding => Some("accepted by its thickness"),
            CheckKind::MinThickness | CheckKind::MinDepth if !self.member.fails => {
                Some("allowed, or shown by deflection")
            }
            _ => None,
        }
    }

    fn fails(&self) -> bool {
        self.check.is_exceeded() && self.excuse().is_none()
    }

    /// A check that fails comes before one that is merely over its limit.
    fn is_worse_than(&self, other: &Self) -> bool {
        match self.fails() == other.fails() {
            true => self.check.utilization.exceeds(other.check.utilization),
            false => self.fails(),
        }
    }

    /// `B2, west edge`.
    fn place(&self) -> String {
        let within = match self.check.kind {
            CheckKind::Deflection(DeflectionStage::Live) => Some("live load".to_owned()),
            CheckKind::Deflection(DeflectionStage::AfterAttachment) => Some("long-term and live".to_owned()),
            _ => self.location().map(location_words),
        };
        match within {
            Some(within) => format!("{}, {within}", self.member.name()),
            None => self.member.name().to_owned(),
        }
    }

    fn row(&self, kind: Kind) -> Markup {
        let used = self.check.utilization.get();
        html! {
            tr {
                th { (if kind == Kind::Span { "Frame" } else { kind.noun() }) " " (title(self.check.kind)) }
                td { (self.place()) }
                @for amount in [self.check.demand, self.check.capacity] {
                    td { (numbers(&Figure::from(amount).text(self.member.units))) }
                }
                td { @match self.excuse() {
                    Some(excuse) => { (utilization(used)) small { (excuse) } }
                    None => (ratio(used)),
                } }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, HashSet};
    use std::path::Path;

    use super::*;
    use crate::design::Around;
    use crate::disk::Disk;
    use crate::eval::{Options, Outcome, Program};
    use crate::output::report::Calculation;

    const MATERIALS: &str = "code ACI 318-19\nconcrete { fc: 28 MPa }\nsteel { fy: 420 MPa }\nload live 2 kPa\n";
    const ON_BEAMS: &str = "grid x: 2 @ 5 m\ngrid y: 5 m\ncolumn all { size: 400 x 400 mm }\n\
                            beam all { size: 300 x 600 mm }\nslab { thickness: 160 mm }\n";
    const ON_COLUMNS: &str = "grid x: 2 @ 6 m\ngrid y: 2 @ 6 m\ncolumn all { size: 400 x 400 mm }\n\
                              slab { thickness: 220 mm, mesh: 1.5 m }\n";
    const HEAVY: &str = "load dead \"wall\" 60 kN/m on beam all\n";

    const HUNG: &str = "panel A1 { step: 300 mm }\ncantilever porch = A1.south { length: 1.5 m }\n";

    /// The kinds of check that can fail. A new kind does not compile until [`failing_floor`] has a floor for it.
    const KINDS: [CheckKind; 26] = [
        CheckKind::Anchorage,
        CheckKind::Flexure,
        CheckKind::OneWayShear,
        CheckKind::BeamShear,
        CheckKind::Punching(Around::Column),
        CheckKind::Punching(Around::Drop),
        CheckKind::PunchingAtWallEnd,
        CheckKind::PunchingUnderLoad,
        CheckKind::Transfer,
        CheckKind::Deflection(DeflectionStage::AfterAttachment),
        CheckKind::MinThickness,
        CheckKind::MinDepth,
        CheckKind::Ductility,
        CheckKind::MinSteel,
        CheckKind::GreatestSpacing,
        CheckKind::LeastSpacing,
        CheckKind::MinStirrups,
        CheckKind::GreatestStirrupSpacing,
        CheckKind::StirrupLegs,
        CheckKind::LeastStirrupSpacing,
        CheckKind::Torsion,
        CheckKind::TorsionStirrups,
        CheckKind::TorsionSteel,
        CheckKind::BarSize,
        CheckKind::DeepShear,
        CheckKind::Hangers,
    ];

    /// A floor that is far from passing this kind of check.
    fn failing_floor(kind: CheckKind) -> Vec<&'static str> {
        match kind {
            CheckKind::Nothing | CheckKind::TransferSteel => unreachable!("{kind:?} cannot fail"),
            CheckKind::Flexure => vec![ON_BEAMS, "load dead 20 kPa\nbars A1.x: 10 mm @ 250 mm"],
            CheckKind::OneWayShear => vec![ON_BEAMS, "load dead 80 kPa"],
            CheckKind::BeamShear => vec![ON_BEAMS, "load dead \"wall\" 400 kN/m on beam all"],
            CheckKind::Punching(_) => {
                vec![ON_COLUMNS, "column all { drop: 2 x 2 m, drop_depth: 100 mm }\nload dead 45 kPa"]
            }
            CheckKind::PunchingAtWallEnd => {
                vec![ON_COLUMNS, "column B1, B2 none\nwall B1:B2 { thickness: 200 mm }\nload dead 20 kPa"]
            }
            CheckKind::PunchingUnderLoad => {
                vec![ON_BEAMS, "slab { mesh: 1.25 m }\nload live \"jack\" 200 kN at (2 m, 2 m)"]
            }
            CheckKind::Transfer => vec![ON_COLUMNS, "load dead 80 kPa"],
            CheckKind::Deflection(_) => vec![ON_BEAMS, "slab { thickness: 80 mm, bar: 8 mm, partitions: true }"],
            CheckKind::MinThickness => vec![ON_BEAMS, "slab { thickness: 100 mm }"],
            CheckKind::MinDepth => vec![ON_BEAMS, "slab { thickness: 80 mm }\nbeam all { size: 300 x 250 mm }"],
            CheckKind::Anchorage => vec![ON_BEAMS, "beam all { bar: 32 mm }"],
            CheckKind::Ductility => vec![ON_BEAMS, "bars A1.x: 25 mm @ 75 mm"],
            CheckKind::MinSteel => vec![ON_BEAMS, "bars A1.x: 8 mm @ 300 mm"],
            CheckKind::GreatestSpacing => vec![ON_BEAMS, "bars A1.x: 20 mm @ 600 mm"],
            CheckKind::LeastSpacing => vec![ON_BEAMS, "bars A1.x: 8 mm @ 30 mm"],
            CheckKind::MinStirrups => vec![ON_BEAMS, HEAVY, "bars beam(A1:B1).start.stirrups: 6 mm @ 260 mm"],
            CheckKind::GreatestStirrupSpacing => {
                vec![ON_BEAMS, HEAVY, "bars beam(A1:B1).start.stirrups: 16 mm @ 400 mm"]
            }
            CheckKind::StirrupLegs => vec![
                ON_BEAMS,
                "beam 1 { size: 900 x 600 mm }\nload dead \"wall\" 120 kN/m on beam 1\n",
                "bars beam(A1:B1).start.stirrups: 12 mm @ 100 mm",
            ],
            CheckKind::LeastStirrupSpacing => vec![ON_BEAMS, "bars beam(A1:B1).start.stirrups: 10 mm @ 30 mm"],
            CheckKind::Torsion => vec![ON_BEAMS, HUNG, "load dead 20 kPa on porch"],
            CheckKind::TorsionStirrups => vec![ON_BEAMS, HUNG, "bars beam(A1:B1).start.stirrups: 6 mm @ 170 mm"],
            CheckKind::TorsionSteel => vec![ON_BEAMS, HUNG, "bars beam(A1:B1).mid: 2 Ø16"],
            CheckKind::BarSize => vec![
                ON_BEAMS,
                "bars beam(A1:B1).mid.compression: 2 Ø20\n",
                "bars beam(A1:B1).start.stirrups: 8 mm @ 150 mm",
            ],
            CheckKind::DeepShear => {
                vec![ON_BEAMS, "beam 1 { size: 300 x 1500 mm }\nload dead \"wall\" 600 kN/m on beam 1"]
            }
            CheckKind::Hangers => vec![
                ON_BEAMS,
                "column B none\nbeam B { size: 1000 x 1000 mm }\n",
                "load dead \"wall\" 600 kN/m on beam B",
            ],
        }
    }

    fn designed(lines: &[&str]) -> Outcome {
        let program = Program::load(Path::new("test.slab"), format!("{MATERIALS}{}\n", lines.concat()), &Disk);
        let mut evaluation = program.evaluate(&Options::default());
        assert!(evaluation.floors[0].input.is_sound, "{lines:?}: {:?}", evaluation.diagnostics);
        evaluation.floors.remove(0)
    }

    #[test]
    fn every_kind_of_check_that_fails_has_a_row_and_an_error() {
        for kind in KINDS {
            let outcome = designed(&failing_floor(kind));
            let calculation = Calculation::of(&outcome).unwrap();
            let mut failed = HashSet::new();
            for chapter in Kind::ALL {
                let members = calculation.members(chapter);
                let rows = governing(&members);
                let failing_rows: BTreeSet<_> =
                    rows.iter().filter(|row| row.fails()).map(|row| title(row.check.kind)).collect();
                for member in members.iter().filter(|member| !member.summary.is_framed()) {
                    for check in member.summary.checks().into_iter().filter(Check::fails) {
                        assert!(failing_rows.contains(title(check.kind)), "no row for {check:?}");
                        assert!(member.fails, "no error for {check:?}");
                        failed.insert(check.kind);
                    }
                }
            }
            assert!(failed.contains(&kind), "the floor for {kind:?} fails only in {failed:?}");
        }
    }
}
