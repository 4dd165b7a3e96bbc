//! `slab sweep`.

use std::path::{Path, PathBuf};

use super::Input;
use super::study::{load, with_progress};
use crate::eval::Status;
use crate::output::chart;
use crate::study::Variable;
use crate::study::sweep::Sweep;
use crate::terminal::{Exit, Failure, console, files};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  slab sweep floor.slab --vary \"bay = 4 m to 8 m step 0.5 m\"
  slab sweep floor.slab --vary \"bay = 4..8 m step 1 m\" --show floor.cost -o cost.svg
  slab sweep floor.slab --vary \"rebar = #4 to #6\" --show B2.x.spacing --format csv

A combination that fails is a row that says why, and the exit status is still 0.")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// A `let` of the file, and a list or a range of values. Repeat it to try every combination
    #[arg(long, required = true, value_name = "NAME = VALUES")]
    vary: Vec<String>,
    /// A result or an expression to show; may be repeated [default: the floor's totals]
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    show: Vec<String>,
    /// How to give the results [default: by the ending of --output, or text]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Format>,
    /// The file to write: .svg for a chart, .csv, .json or .txt
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// What runs along the chart's axis [default: the first varied let]
    #[arg(short, long, value_name = "EXPR", help_heading = "Chart")]
    x: Option<String>,
    /// The varied lets that tell the chart's curves apart [default: the others]
    #[arg(long, value_name = "NAME", value_delimiter = ',', help_heading = "Chart")]
    by: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A table
    #[value(alias = "txt")]
    Text,
    /// A table for a spreadsheet
    Csv,
    /// One object, for scripts
    Json,
    /// A chart
    Svg,
}

impl Args {
    fn format(&self) -> Result<Format, Failure> {
        let Some(path) = self.output.as_deref().filter(|path| !files::is_standard(path)) else {
            return Ok(self.format.unwrap_or(Format::Text));
        };
        let ending = path.extension().and_then(|ending| clap::ValueEnum::from_str(ending.to_str()?, true).ok());
        match (self.format, ending) {
            (Some(format), Some(ending)) if format != ending => {
                Err(Failure::new(format!("`--format` contradicts the ending of {}", path.display())))
            }
            (format, ending) => format.or(ending).ok_or_else(|| {
                Failure::new(format!("the name {} does not say what to write", path.display()))
                    .help("end it with .svg, .csv, .json or .txt")
            }),
        }
    }
}

pub fn run(args: Args) -> Exit {
    let format = args.format()?;
    if format != Format::Svg && (args.x.is_some() || !args.by.is_empty()) {
        return Err(Failure::new("`-x` and `--by` lay out a chart").help("add `-o chart.svg`"));
    }
    let (program, floor) = load(&args.input)?;
    let mut sweep = Sweep::new(&program, floor, Variable::all(&program, &args.vary)?, &args.show)?;
    let plot = (format == Format::Svg).then(|| sweep.plot(args.x.as_deref(), &args.by)).transpose()?;
    let table = with_progress(sweep.combinations, |tick| sweep.run(tick))?;
    if table.rows.iter().all(|row| row.status == Status::Invalid) {
        console::report(&program.sources, &sweep.evaluate(0).diagnostics);
        return Err(Failure::new("no combination of these values makes a valid floor"));
    }
    let bytes = match (format, plot) {
        (_, Some(plot)) => chart::render(&table.chart(&plot)?).into_bytes(),
        (Format::Csv, _) => table.csv().map_err(|error| Failure::new(error.to_string()))?,
        (Format::Json, _) => format!("{:#}\n", table.json()).into_bytes(),
        _ if args.output.is_none() => return console::print(&table.text()).map(|()| Status::Passes),
        _ => anstream::adapter::strip_str(&table.text()).to_string().into_bytes(),
    };
    let path = args.output.as_deref().unwrap_or(Path::new("-"));
    files::deliver(path, &bytes, &program)?;
    if !files::is_standard(path) {
        console::complain(&format!("{}\n", table.summary()));
    }
    Ok(Status::Passes)
}
