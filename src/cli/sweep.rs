//! `slab sweep`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use super::{Exit, Failure, Input, console, files};
use crate::eval::{Options, Program, Status};
use crate::output::chart;
use crate::output::style::{ACCENT, BAD, paint, tame};
use crate::study::sweep::Sweep;
use crate::study::{Refusal, Variable};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  slab sweep floor.slab --vary \"bay = 4 m to 8 m step 0.5 m\"
  slab sweep floor.slab --vary \"bay = 4..8 m step 1 m\" --vary \"live = 2 kPa, 3 kPa\" --show floor.cost -o cost.svg
  slab sweep floor.slab --vary \"rebar = #4 to #6\" --show B2.x.spacing --show floor.steel --format csv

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
        let Some(path) = self.output.as_deref().filter(|path| !files::is_standard_input(path)) else {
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
    files::write_output(path, &bytes, &program.identities)?;
    if !files::is_standard_input(path) {
        console::complain(&format!("wrote {}; {}\n", tame(&path.to_string_lossy()), table.summary()));
    }
    Ok(Status::Passes)
}

/// The program to study and its chosen floor, unless its text is at fault whatever the lets are.
pub fn load(input: &Input) -> Result<(Program, Option<String>), Failure> {
    let (program, Options { floor, .. }) = input.load()?;
    if program.has_errors() {
        console::report(&program.sources, &program.evaluate(&Options::default()).diagnostics);
        return Err(Failure::reported(Status::Invalid));
    }
    Ok((program, floor))
}

/// Runs work that reports each of its steps. A terminal shows a bar once the work has proved to be long.
pub fn with_progress<T>(steps: usize, work: impl FnOnce(&(dyn Fn() + Sync)) -> T) -> T {
    let style = ProgressStyle::with_template("{bar:32.cyan} {pos} of {len}, at most {eta} to go");
    let bar = ProgressBar::with_draw_target(Some(steps as u64), ProgressDrawTarget::hidden())
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear);
    let reveal = std::sync::Once::new();
    work(&|| {
        if bar.elapsed() > Duration::from_millis(500) {
            reveal.call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        bar.inc(1);
    })
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let head = paint(BAD, format_args!("error[{}]", refusal.kind.code()));
        let help = refusal.help.map(|help| format!("  {} {}\n", paint(ACCENT, "help:"), tame(&help)));
        console::complain(&format!("{head}: {}\n{}", tame(&refusal.message), help.unwrap_or_default()));
        Self::reported(Status::Invalid)
    }
}
