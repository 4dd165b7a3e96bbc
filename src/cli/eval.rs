//! `slab eval`.

use super::{Exit, Failure, Input, console};
use crate::diagnostic::{Diagnostic, FileId, Source, Sources};
use crate::eval::{Outcome, Status};
use crate::output::{style, working};
use crate::syntax;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Expressions, such as `B2.case` or "B2.x.moment to kip*ft/ft"
    ///
    /// Put `--` before the expressions if one starts with a minus sign.
    #[arg(required = true, value_name = "EXPR", allow_negative_numbers = true)]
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
        .map(|text| answer(floor, text, args.why).map_err(|errors| report(text, &errors)))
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

/// Prints the errors in an expression.
pub fn report(text: &str, errors: &[Diagnostic]) {
    let mut sources = Sources::default();
    sources.add(Source::new("<expression>".into(), text.to_owned()));
    // Other places that take part lie in the file, not in this text.
    let errors: Vec<_> = errors.iter().map(|error| Diagnostic { related: Vec::new(), ..error.clone() }).collect();
    console::report(&sources, &errors);
}
