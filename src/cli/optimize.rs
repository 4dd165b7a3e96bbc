//! `slab optimize`.

use super::Input;
use super::study::{load, with_progress};
use crate::eval::{Options, Status, Value};
use crate::study::optimize::{Request, Search};
use crate::study::{Variable, values};
use crate::terminal::{Exit, Failure, console};
use crate::units::{Bar, Dimension, Length};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  slab optimize floor.slab
  slab optimize floor.slab --thickness \"125 mm to 250 mm step 25 mm\" --bar \"10 mm, 12 mm\"
  slab optimize floor.slab --beam-depth \"500 mm, 600 mm\" --vary \"fc = 25 MPa, 30 MPa\"

The file needs prices, such as
  prices { currency: \"USD\", concrete: 140 per m3, steel: 1.2 per kg, formwork: 35 per m2 }
It is not changed: the answer ends with the lines to put in it. The exit status is 1 if no candidate passes.")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The slab thicknesses to try [default: every 10 mm or 1/2 in]
    #[arg(long, value_name = "VALUES")]
    thickness: Option<String>,
    /// The slab bars to try [default: 10 to 20 mm, or #3 to #6]
    #[arg(long, value_name = "VALUES")]
    bar: Option<String>,
    /// Overall depths to try for the beams, all alike [default: the beams stay as they are]
    #[arg(long, value_name = "VALUES")]
    beam_depth: Option<String>,
    /// A `let` of the file, and a list or a range of values to try; may be repeated
    #[arg(long, value_name = "NAME = VALUES")]
    vary: Vec<String>,
    /// How many of the cheapest to list
    #[arg(long, value_name = "COUNT", default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..=1000))]
    top: u16,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// For people
    #[default]
    Text,
    /// One object, for scripts
    Json,
}

pub fn run(args: Args) -> Exit {
    let (program, floor) = load(&args.input)?;
    let request = Request {
        thicknesses: read("--thickness", args.thickness.as_deref(), "150 mm", length)?,
        bars: read("--bar", args.bar.as_deref(), "12 mm` or `#4", bar)?,
        beam_depths: read("--beam-depth", args.beam_depth.as_deref(), "600 mm", length)?,
        variables: Variable::all(&program, &args.vary)?,
        wanted: args.top.into(),
    };
    let base = program.evaluate(&Options { floor, ..Options::default() });
    if base.status() == Status::Invalid {
        console::report(&program.sources, base.diagnostics.iter().filter(|found| found.rejects_input()));
        return Ok(Status::Invalid);
    }
    // Floors that share a let cannot each have their own value of it.
    if !request.variables.is_empty() {
        Input::only(&program, &base)?;
    }
    let searches = base.floors.iter().map(|floor| Search::new(&program, floor, &request));
    let searches = searches.collect::<Result<Vec<_>, _>>()?;
    let candidates = searches.iter().map(|search| search.candidates).sum();
    let answers: Vec<_> = with_progress(candidates, |tick| searches.iter().map(|search| search.run(tick)).collect());
    match args.format {
        Format::Text => console::print(&answers.iter().map(|answer| answer.text()).collect::<Vec<_>>().join("\n"))?,
        Format::Json => {
            let searches: Vec<_> = answers.iter().map(|answer| answer.json()).collect();
            console::print_json(&serde_json::json!({ "format": 1, "searches": searches }))?;
        }
    }
    Ok(if answers.iter().all(|answer| answer.passes()) { Status::Passes } else { Status::Fails })
}

/// The values that follow a flag, each once.
fn read<T: PartialEq>(
    flag: &str,
    text: Option<&str>,
    example: &str,
    convert: fn(&Value) -> Option<T>,
) -> Result<Option<Vec<T>>, Failure> {
    let Some(text) = text else { return Ok(None) };
    let misfit = || Failure::new(format!("`{flag}` cannot take `{text}`")).help(format!("give sizes like `{example}`"));
    let mut all = values(text)?.iter().map(convert).collect::<Option<Vec<T>>>().ok_or_else(misfit)?;
    all.dedup();
    Ok(Some(all))
}

fn length(value: &Value) -> Option<Length> {
    let number = value.number().filter(|number| number.dimension == Dimension::LENGTH && number.value > 0.0)?;
    Some(Length::new(number.value))
}

fn bar(value: &Value) -> Option<Bar> {
    if let Value::Bar(bar) = value { Some(*bar) } else { length(value).map(Bar::of_diameter) }
}
