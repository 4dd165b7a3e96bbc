//! `slab eval`.

use std::ffi::OsString;

use super::Input;
use crate::diagnostic::{Diagnostic, FileId};
use crate::eval::{Outcome, Status};
use crate::output::{style, working};
use crate::syntax;
use crate::terminal::{Exit, Failure, console};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Expressions, such as `B2.case` or "B2.x.moment to kip*ft/ft"
    #[arg(required = true, value_name = "EXPR")]
    expressions: Vec<String>,
    /// Show how each value came about: formulas, numbers and clauses
    #[arg(long)]
    why: bool,
}

pub fn run(args: Args) -> Exit {
    let (program, options) = args.input.load()?;
    let evaluation = program.evaluate(&options);
    console::report(&program.sources, &evaluation.diagnostics);
    if evaluation.status() == Status::Invalid {
        return Ok(Status::Invalid);
    }
    let floor = Input::only(&program, &evaluation)?;
    let answers: Vec<_> = args
        .expressions
        .iter()
        .map(|text| text.trim())
        .map(|text| answer(floor, text, args.why).map_err(|errors| console::report_in_expression(text, &errors)))
        .collect();
    // Either every line is printed or none, so that a script never takes one expression's value for another's.
    let status = if floor.designed().is_some() { Status::Invalid } else { Status::Fails };
    console::print(&answers.into_iter().collect::<Result<String, ()>>().map_err(|()| Failure::reported(status))?)?;
    Ok(Status::Passes)
}

fn answer(floor: &Outcome, text: &str, why: bool) -> Result<String, Vec<Diagnostic>> {
    let units = floor.input.units;
    match why {
        true => Ok(working::render(&floor.working(&syntax::parse_expression(FileId(0), text)?)?, units)),
        false => Ok(format!("{}\n", style::tame(&floor.query(text)?.show(units, 6)))),
    }
}

/// Puts a space before each expression that starts with a minus sign, which would otherwise be read as flags.
///
/// clap can allow such values, but then takes a `--floor` that follows them for one more.
pub fn shield_signs(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_eval = arguments.get(1).is_some_and(|command| command == "eval");
    for place in (3..arguments.len()).filter(|_| is_eval) {
        let rest = arguments[place].to_str().and_then(|text| text.strip_prefix('-'));
        let is_value = arguments[place - 1] == "--floor" || arguments[place - 1] == "--";
        if let Some(rest) = rest.filter(|rest| !["", "h"].contains(rest) && !rest.starts_with('-') && !is_value) {
            arguments[place] = format!(" -{rest}").into();
        }
    }
    arguments
}
