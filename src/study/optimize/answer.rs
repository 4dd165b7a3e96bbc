//! What a search found, as text and as JSON.

use serde_json::{Map, json};

use super::{Answer, Choice, Totals, Trial, lets_of};
use crate::diagnostic::{counted, listed};
use crate::eval::{Status, Value};
use crate::output::json::Quantity;
use crate::output::style::{self, ACCENT, BAD, BOLD, DOUBTFUL, FAINT, GOOD, paint, tame};
use crate::output::without_noise;
use crate::output::wording::utilization;
use crate::study::{Variable, number_json};
use crate::units::{Length, Measure, System, significant};

impl Answer<'_> {
    fn listed(&self) -> impl Iterator<Item = (&Trial, &Totals)> {
        self.ranked.iter().map(|place| &self.trials[*place]).filter_map(|trial| Some((trial, trial.totals.as_ref()?)))
    }

    fn currency(&self) -> &str {
        self.search.base.model.as_ref().and_then(|floor| floor.prices.as_ref()).map_or("", |prices| &prices.currency)
    }

    fn money(&self, amount: f64) -> String {
        format!("{} {}", figure(amount), tame(self.currency())).trim_end().to_owned()
    }

    fn lets(&self, choice: Choice) -> Vec<(String, Value)> {
        Variable::combination(&self.search.request.variables, choice.lets)
    }

    /// The trial that differs only in being the next thinner.
    pub(super) fn thinner(&self, trial: &Trial) -> Option<&Trial> {
        let thicknesses = &self.search.space.thicknesses;
        let place = thicknesses.iter().position(|thickness| *thickness == trial.choice.thickness)?;
        let choice = Choice { thickness: thicknesses[place.checked_sub(1)?], ..trial.choice };
        self.trials.iter().find(|other| other.choice == choice)
    }

    /// The trial that is least overloaded; of those that are not, the thinnest with the fewest errors.
    fn nearest(&self) -> Option<&Trial> {
        let load = |trial: &Trial| trial.totals.as_ref().map_or(f64::INFINITY, |totals| totals.utilization.max(1.0));
        self.trials.iter().min_by(|one, other| load(one).total_cmp(&load(other)).then(one.errors.cmp(&other.errors)))
    }

    /// Each `let` to change: its file, its line and its new text.
    fn replacements(&self, choice: Choice) -> Vec<(String, usize, String)> {
        let replacement = |(name, value): (String, Value)| {
            let span = lets_of(self.search.base).find(|word| word.text == name)?.span;
            let (source, shown) = (&self.search.program.sources[span.file], value.show(self.search.space.units, 12));
            let shown = if matches!(value, Value::Text(_)) { format!("\"{shown}\"") } else { shown };
            Some((source.name(), source.position(span.start).0, format!("let {name} = {shown}")))
        };
        self.lets(choice).into_iter().filter_map(replacement).collect()
    }

    pub fn text(&self) -> String {
        let name = self.search.base.name().map(|name| format!("Floor \"{}\". ", tame(name))).unwrap_or_default();
        let Some((best, totals)) = self.listed().next() else {
            return format!("{name}{}\n{}\n{}", paint(BAD, "No candidate passes."), self.failure(), self.extent());
        };
        let cost = totals.cost.unwrap_or_default();
        let headline = format!("The cheapest that passes costs {}", paint(GOOD, self.money(cost)));
        let mut text = format!("{name}{headline}{}.\n\n{}\n", self.comparison(cost), self.table());
        if let Some((thinner, reason)) =
            self.thinner(best).and_then(|trial| trial.choice.thickness.zip(trial.failure.as_ref()))
        {
            text += &format!("At {}, {}.\n", self.search.space.size(thinner), tame(&reason.message));
        }
        if !best.warnings.is_empty() {
            let codes = listed(best.warnings.iter().map(|kind| kind.code()), "and");
            text += &format!(
                "{}\n",
                paint(DOUBTFUL, format_args!("The cheapest has warnings of {codes}; `slab check` will show them."))
            );
        }
        format!("{text}{}\n{}", self.extent(), self.edits(best.choice))
    }

    fn comparison(&self, cost: f64) -> String {
        let base = self.search.base;
        match Totals::of(base).and_then(|totals| totals.cost).filter(|_| base.status() == Status::Passes) {
            None => "; the file as it stands does not pass".to_owned(),
            Some(own) if (own - cost).abs() <= 1e-9 * own => ", the same as the file as it stands".to_owned(),
            Some(own) => {
                let (share, way) =
                    (significant(100.0 * (cost / own - 1.0).abs(), 2), if cost < own { "less" } else { "more" });
                format!(", {share}% {way} than the {} of the file as it stands", self.money(own))
            }
        }
    }

    fn table(&self) -> String {
        let (space, units) = (&self.search.space, self.search.space.units);
        let title = |title: &str, is_shown: bool| if is_shown { paint(BOLD, title) } else { String::new() };
        let mut head = vec![String::new(), title("thickness", true), title("bar", space.bars[0].is_some())];
        head.push(title("beam depth", space.beam_depths[0].is_some()));
        head.extend(self.search.request.variables.iter().map(|variable| title(&variable.name, true)));
        head.extend(["concrete", "steel", "cost", "utilization", "governed by"].map(|name| title(name, true)));
        head.push(title("a step thinner", space.thicknesses.len() > 1));
        let right: Vec<usize> = (0..head.len() - 2).collect();
        let mut rows = vec![head];
        for (rank, (trial, totals)) in self.listed().enumerate() {
            let choice = trial.choice;
            let mut row =
                vec![(rank + 1).to_string(), space.size(choice.thickness.unwrap_or(Length::new(totals.thickness)))];
            row.push(choice.bar.map(|bar| bar.to_string()).unwrap_or_default());
            row.push(choice.beam_depth.map(|depth| space.size(depth)).unwrap_or_default());
            row.extend(self.lets(choice).iter().map(|(_, value)| tame(&value.show(units, 10)).into_owned()));
            row.push(Measure::Volume.show(totals.concrete, units));
            row.push(Measure::Mass.show(totals.steel.unwrap_or_default(), units));
            row.extend([
                figure(totals.cost.unwrap_or_default()),
                utilization(totals.utilization),
                totals.governs.clone(),
            ]);
            let verdict = |thinner: &Trial| {
                thinner.failure.as_ref().map_or("passes".to_owned(), |reason| format!("fails {}", reason.kind.code()))
            };
            row.extend(self.thinner(trial).map(verdict));
            rows.push(row);
        }
        style::table(&rows, "  ", &right)
    }

    fn failure(&self) -> String {
        let Some((trial, reason)) = self.nearest().and_then(|trial| Some((trial, trial.failure.as_ref()?))) else {
            return String::new();
        };
        let lets = self.replacements(trial.choice).into_iter().map(|(_, _, text)| text);
        let lines = listed(lets.chain(self.search.space.lines(trial.choice)).map(|line| format!("`{line}`")), "and");
        let help = "change what the message names, or let the search do so with `--beam-depth` or `--vary`";
        let (code, message) = (reason.kind.code(), tame(&reason.message));
        format!(
            "The nearest is {},\nwhich fails [{code}]: {message}\n  {} {help}",
            tame(&lines),
            paint(ACCENT, "help:")
        )
    }

    /// What was searched, so that "cheapest" is not taken for more than it is.
    fn extent(&self) -> String {
        let (space, all) = (&self.search.space, self.search.candidates);
        let ends = space.thicknesses[0].zip(space.thicknesses[space.thicknesses.len() - 1]);
        let thick = ends.map(|(least, most)| format!(", {} to {} thick", space.size(least), space.size(most)));
        let bars = listed(space.bars.iter().flatten().map(ToString::to_string), "or");
        let bars = if bars.is_empty() { bars } else { format!(", with {bars}") };
        let designed = match self.trials.len() {
            count if count == all => "all were designed".to_owned(),
            count if self.search.walks => {
                format!("{count} were designed, from the least thickness that passes until the cost rose")
            }
            count => format!("{count} were designed; the rest could not cost less"),
        };
        let words = format!("Of {}{}{bars}, {designed}.", counted(all, "candidate"), thick.unwrap_or_default());
        paint(FAINT, words) + "\n"
    }

    fn edits(&self, choice: Choice) -> String {
        let mut text = String::new();
        for (file, line, new) in self.replacements(choice) {
            text += &format!("Change line {line} of {} to:\n  {}\n", tame(&file), paint(BOLD, tame(&new)));
        }
        let lines = self.search.space.lines(choice);
        if !lines.is_empty() {
            let place = self.search.base.name().map(|name| format!("floor \"{}\", before its `}}`", tame(name)));
            text += &format!("Add at the end of {}:\n", place.as_deref().unwrap_or("the file"));
        }
        text + &lines.iter().map(|line| format!("  {}\n", paint(BOLD, tame(line)))).collect::<String>()
    }

    pub fn json(&self) -> serde_json::Value {
        let units = self.search.space.units;
        let quantity = |value: f64, measure: Measure| Quantity::new(value, measure, units);
        let reason = |trial: &Trial| trial.failure.as_ref().map(crate::study::Reason::json);
        let design = |(trial, totals): (&Trial, &Totals)| {
            let replacement = |(file, line, text)| json!({ "file": file, "line": line, "text": text });
            let lets = self.lets(trial.choice).into_iter().map(|(name, value)| (name, let_json(&value, units)));
            json!({
                "thickness": quantity(trial.choice.thickness.map_or(totals.thickness, Length::get), Measure::Size),
                "bar": trial.choice.bar.map(|bar| bar.to_string()),
                "beam_depth": trial.choice.beam_depth.map(|depth| quantity(depth.get(), Measure::Size)),
                "lets": lets.collect::<Map<_, _>>(),
                "concrete": quantity(totals.concrete, Measure::Volume),
                "steel": totals.steel.map(|steel| quantity(steel, Measure::Mass)),
                "cost": totals.cost.map(without_noise),
                "utilization": without_noise(totals.utilization),
                "governs": totals.governs,
                "thinner": self.thinner(trial).and_then(reason),
                "warnings": trial.warnings.iter().map(|kind| kind.code()).collect::<Vec<_>>(),
                "replace": self.replacements(trial.choice).into_iter().map(replacement).collect::<Vec<_>>(),
                "add": self.search.space.lines(trial.choice),
            })
        };
        json!({
            "floor": self.search.base.name(),
            "currency": self.currency(),
            "candidates": self.search.candidates,
            "designed": self.trials.len(),
            "designs": self.listed().map(design).collect::<Vec<_>>(),
            "reason": self.nearest().filter(|_| !self.passes()).and_then(reason),
        })
    }
}

/// A let's value, in the form that a sweep gives it.
fn let_json(value: &Value, units: System) -> serde_json::Value {
    match value {
        Value::Number(number) => {
            let (unit, size) = number.unit(units);
            number_json(without_noise(number.value / size), &unit)
        }
        Value::Bool(value) => json!(value),
        other => json!(other.show(units, 10)),
    }
}

/// A cost in whole units of its currency, unless it is small.
fn figure(amount: f64) -> String {
    if amount < 1000.0 { format!("{amount:.2}") } else { format!("{amount:.0}") }
}
