//! What holds for a whole floor: its code, units, materials and prices.

use super::plan::Extent;
use super::{Builder, Stated};
use crate::codes::{Aggregate, Basis, Code, Concrete, Edition, Spelling, Steel, Topic};
use crate::diagnostic::{Diagnostic, Kind, Severity, Span, choices, listed};
use crate::model::{BarStyle, Detailing, Prices};
use crate::syntax::{Expr, ExprKind, Form, Keyword, Word};
use crate::units::{Measure, Ratio, Stress, System, Unit, UnitWeight};

/// Concrete under this weight is lightweight: ACI 318's 135 pcf, less a little for 21.2 kN/m³.
const LIGHTWEIGHT: UnitWeight = UnitWeight::new(21.2e3);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Project {
    pub name: Option<String>,
    pub engineer: Option<String>,
    pub job: Option<String>,
}

impl<'a> Builder<'a> {
    pub(super) fn project(&mut self) -> Project {
        let name = self.each(&[Keyword::Project]).into_iter().rev().find_map(|stated| match &stated.statement.form {
            Form::Project { name, .. } => Some(name.text.clone()),
            _ => None,
        });
        let set = self.merged(Keyword::Project);
        let mut reader = self.reader(Keyword::Project, set);
        let mut text = |name| reader.text(name).map(|text| text.to_string());
        Project { name, engineer: text("engineer"), job: text("job") }
    }

    /// Reads every statement of a kind, and returns what the last one says.
    fn choice<T>(
        &mut self,
        keyword: Keyword,
        known: &[&str],
        read: impl Fn(&str) -> Option<T>,
    ) -> Option<(T, &'a Word)> {
        let mut last = None;
        for Stated { statement, .. } in self.each(&[keyword]) {
            let Form::Choice(word) = &statement.form else { continue };
            last = read(&word.text).map(|choice| (choice, word));
            if last.is_none() {
                let all = choices(known.iter().copied());
                let message = format!("`{} {}` is not one that this program knows", keyword.word(), word.text);
                let error = Diagnostic::error(Kind::UnknownName, word.span, message);
                // Editions differ by a digit, so the nearest one would be a guess.
                let likely = known.iter().copied().filter(|_| keyword != Keyword::Code);
                self.error(error.suggest(&word.text, likely, format!("write {all}")));
                self.broken.insert(keyword);
            }
        }
        last
    }

    /// The system that most of the first quantities are written in. Until the units are settled, fixes are offered in it.
    pub(super) fn likely_units(&self) -> System {
        let mut votes_for_us = 0;
        for Stated { statement, .. } in self.statements.iter().take(12) {
            let in_block = statement.form.block().into_iter().flat_map(|block| &block.properties);
            let mut values: Vec<&Expr> = in_block.map(|property| &property.value).collect();
            match &statement.form {
                Form::Choice(word) if statement.keyword == Some(Keyword::Units) => {
                    return if word.is("us") { System::Us } else { System::Si };
                }
                Form::Grid { bays, .. } => values.extend(bays.first().map(|bays| &bays.width)),
                Form::Let { value, .. } => values.push(value),
                _ => {}
            }
            votes_for_us += values.into_iter().filter_map(system_of).map(|system| system.pick(-1, 1)).sum::<i32>();
        }
        if votes_for_us > 0 { System::Us } else { System::Si }
    }

    /// Settles the units too, which follow from the grid, or else the outline, unless they are stated.
    pub(super) fn code_and_extent(&mut self) -> (Option<Code>, Option<Extent>) {
        let bare = |text: &str| text.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_lowercase();
        let spelling = self.choice(Keyword::Code, &Edition::ALL.map(Edition::name), Edition::read);
        let stated = self.choice(Keyword::Units, &["si", "us"], |text| match bare(text).as_str() {
            "si" => Some(System::Si),
            "us" => Some(System::Us),
            _ => None,
        });
        let basis = self.choice(Keyword::Design, &["strength", "working-stress"], |text| match bare(text).as_str() {
            "strength" => Some(Basis::Strength),
            "workingstress" => Some(Basis::WorkingStress),
            _ => None,
        });
        self.units = stated.map_or(self.units, |(units, _)| units);
        let (grid, in_grid) = self.grid(stated.is_some());
        let extent = self.extent(grid);
        let written_in = if self.has_grid() { in_grid } else { self.points_written_in };
        if stated.is_none() {
            self.derive_units(written_in, spelling);
        }
        if basis.is_none() {
            self.defaults.statements.push((Keyword::Design, "strength"));
        }
        (self.code(spelling, basis), extent)
    }

    fn derive_units(&mut self, written_in: [Option<Span>; 2], spelling: Option<(Spelling, &Word)>) {
        self.units = match written_in {
            [None, None] => self.units,
            [None, Some(_)] => System::Us,
            [Some(_), _] => System::Si,
        };
        self.defaults.statements.push((Keyword::Units, self.units.pick("si", "us")));
        let source = if self.has_grid() { "the grids" } else { "the corners of the outline" };
        let error = match (written_in, spelling) {
            _ if self.is_excused(Keyword::Units) => return,
            ([Some(si), Some(us)], _) => {
                let error = Diagnostic::error(
                    Kind::Missing,
                    us,
                    format!("{source} mix SI and US units, so `units` must say which to design in"),
                );
                if si == us { error } else { error.label("US units").related(si, "SI units") }
            }
            ([None, Some(us)], Some((spelling, word))) if spelling.metric => {
                let message =
                    format!("the edition is metric and {source} are not, so `units` must say which to design in");
                Diagnostic::error(Kind::Missing, word.span, message).related(us, "US units")
            }
            _ => return,
        };
        self.error(error.help("add `units si` or `units us`"));
    }

    fn code(&mut self, spelling: Option<(Spelling, &Word)>, basis: Option<(Basis, &Word)>) -> Option<Code> {
        let Some((Spelling { edition, draft, .. }, word)) = spelling else {
            if !self.is_excused(Keyword::Code) {
                let error = Diagnostic::error(Kind::Missing, self.home, "the floor names no code to design by");
                self.error(error.help(format!("add a line like `{}`", Keyword::Code.example())));
            }
            return None;
        };
        if draft {
            let note = Diagnostic::new(
                Severity::Note,
                Kind::Draft,
                word.span,
                "BNBC 2013 is the draft of BNBC 2020, whose rules are used",
            );
            self.warnings.push((note.help("write `code BNBC 2020`").fix(word.span, "BNBC 2020"), usize::MAX));
        }
        if let Some((Basis::WorkingStress, word)) = basis
            && !edition.has_working_stress()
        {
            let error =
                Diagnostic::error(Kind::Edition, word.span, format!("{} has no working stress design", edition.name()));
            self.error(error.help(format!("use `design strength`, or {}", editions_with(Edition::has_working_stress))));
            return Some(Code::new(edition, self.units, Basis::Strength));
        }
        Some(Code::new(edition, self.units, basis.map_or(Basis::Strength, |(basis, _)| basis)))
    }

    pub(super) fn concrete(&mut self, code: Option<Code>) -> Option<Concrete> {
        let (set, units) = (self.merged(Keyword::Concrete), self.units);
        self.origins.materials[0] = set;
        let mut reader = self.reader(Keyword::Concrete, set);
        let (fc, weight): (Option<Stress>, UnitWeight) = (reader.quantity("fc"), reader.quantity("weight")?);
        let word = reader.word("aggregate");
        let aggregate = Aggregate::ALL.into_iter().find(|aggregate| aggregate.word() == word)?;
        if LIGHTWEIGHT.exceeds(weight) && !reader.has("aggregate") {
            let message =
                format!("concrete of {} needs its `aggregate` stated", units.show(weight, Measure::UnitWeight));
            reader.refuse(
                Kind::Missing,
                "weight",
                message,
                "add `aggregate: sand-lightweight` or `all-lightweight`, which lower the shear strength",
            );
        }
        if LIGHTWEIGHT.exceeds(weight) && reader.has("aggregate") && aggregate == Aggregate::Normal {
            let message =
                format!("concrete of {} is light for `normal` aggregate", units.show(weight, Measure::UnitWeight));
            reader.doubt("weight", message, "it is given the full shear strength; lightweight concrete has less");
        }
        if aggregate.is_lightweight() && !reader.has("weight") {
            let help = format!(
                "add it, like `weight: {}`; it sets the self weight and the modulus",
                units.pick("18 kN/m3", "115 pcf")
            );
            reader.refuse(Kind::Missing, "aggregate", "lightweight concrete needs its `weight` stated", help);
        }
        if let Some(code) = code.filter(|code| aggregate == Aggregate::Brick && !code.edition.has_brick_aggregate()) {
            let message = format!("{} has no rules for brick aggregate", code.edition.name());
            reader.refuse(
                Kind::Edition,
                "aggregate",
                message,
                format!("use {}", editions_with(Edition::has_brick_aggregate)),
            );
        }
        if let Some((code, fc)) = code.zip(fc).filter(|(code, fc)| code.least_fc().exceeds(*fc)) {
            let message = format!(
                "{} is weaker than {} allows for structural concrete",
                units.stress(fc),
                code.clause(Topic::LeastStrength)
            );
            reader.refuse(Kind::Edition, "fc", message, format!("use at least {}", units.stress(code.least_fc())));
        }
        let (allowable, n): (Option<Stress>, Option<Ratio>) = (reader.quantity("allowable"), reader.quantity("n"));
        if allowable.zip(fc).is_some_and(|(allowable, fc)| !fc.exceeds(allowable)) {
            reader.refuse(
                Kind::Value,
                "allowable",
                "the allowable stress must be under `fc`",
                "the code's is 0.45 f'c",
            );
        } else if allowable.zip(fc).is_some_and(|(allowable, fc)| allowable.exceeds(0.5 * fc)) {
            reader.doubt("allowable", "the allowable stress is over half of `fc`", "the code's is 0.45 f'c");
        }
        Some(Concrete {
            fc: fc?,
            weight,
            aggregate,
            ec: reader.quantity("ec"),
            poisson: reader.quantity("poisson")?,
            allowable,
            n,
        })
    }

    pub(super) fn steel(&mut self, code: Option<Code>) -> Option<Steel> {
        let (set, units) = (self.merged(Keyword::Steel), self.units);
        self.origins.materials[1] = set;
        let mut reader = self.reader(Keyword::Steel, set);
        let (fy, allowable): (Stress, Option<Stress>) = (reader.quantity("fy")?, reader.quantity("allowable"));
        // 80 ksi is 552 MPa, and is sold as Grade 550.
        if let Some(code) = code.filter(|code| fy.exceeds(code.greatest_fy() * 1.005)) {
            let message = format!(
                "{} is above the yield strength that {} allows in design",
                units.stress(fy),
                code.clause(Topic::YieldCap)
            );
            reader.refuse(Kind::Edition, "fy", message, format!("use at most {}", units.stress(code.greatest_fy())));
        }
        if allowable.is_some_and(|allowable| !fy.exceeds(allowable)) {
            reader.refuse(
                Kind::Value,
                "allowable",
                "the allowable stress must be under `fy`",
                "leave it out to take the code's",
            );
        } else if allowable.is_some_and(|allowable| allowable.exceeds(0.6 * fy)) {
            reader.doubt("allowable", "the allowable stress is over 0.6 of `fy`", "leave it out to take the code's");
        }
        Some(Steel { fy, allowable })
    }

    pub(super) fn prices(&mut self) -> Option<Prices> {
        let set = self.merged(Keyword::Prices);
        self.origins.sets[set].origin?;
        let mut reader = self.reader(Keyword::Prices, set);
        let [concrete, steel, formwork] =
            ["concrete", "steel", "formwork"].map(|name| reader.quantity(name).map(Ratio::get));
        let currency = reader.text("currency").map(|text| text.to_string()).unwrap_or_default();
        Some(Prices { currency, concrete: concrete?, steel: steel?, formwork: formwork? })
    }

    pub(super) fn detailing(&mut self) -> Option<Detailing> {
        let set = self.merged(Keyword::Detailing);
        self.origins.detailing = set;
        let mut reader = self.reader(Keyword::Detailing, set);
        let style = if reader.word("style") == "cranked" { BarStyle::Cranked } else { BarStyle::Straight };
        Some(Detailing { style, stock_length: reader.quantity("stock_length")? })
    }
}

pub(super) fn editions_with(has: impl Fn(Edition) -> bool) -> String {
    listed(Edition::ALL.into_iter().filter(|edition| has(*edition)).map(Edition::name), "or")
}

fn system_of(value: &Expr) -> Option<System> {
    match &value.kind {
        ExprKind::Number { unit, .. } => Unit::parse(&unit.as_ref()?.text).ok()?.system,
        ExprKind::Inches { .. } => Some(System::Us),
        _ => None,
    }
}
