//! The explanations of diagnostic codes.

use super::Failure;
use crate::diagnostic::{Kind, nearest};
use crate::output::style::{BOLD, paint, wrap};

const COLUMNS: usize = 100;

/// One code's explanation, or a sentence on each.
pub fn text(code: Option<&str>) -> Result<String, Failure> {
    Ok(match code {
        Some(code) => explanation(kind(code)?),
        None => Kind::ALL.iter().map(|kind| first_sentence(*kind)).collect(),
    })
}

fn kind(code: &str) -> Result<Kind, Failure> {
    Kind::from_code(code).ok_or_else(|| {
        Failure::new(format!("`{code}` is not a diagnostic code")).help(
            match nearest(code, Kind::ALL.iter().map(|kind| kind.code())) {
                Some(known) => format!("did you mean `{known}`?"),
                None => "`slab explain` lists them all".to_owned(),
            },
        )
    })
}

fn explanation(kind: Kind) -> String {
    let allow = if kind.can_be_allowed() {
        format!("\n`allow {} \"the reason\"` accepts it.\n", kind.code())
    } else {
        String::new()
    };
    format!("{}\n\n{}{allow}", paint(BOLD, kind.code()), wrap("", kind.explanation().split(' '), " ", COLUMNS))
}

fn first_sentence(kind: Kind) -> String {
    wrap(&paint(BOLD, format_args!("{:17}", kind.code())), kind.first_sentence().split_whitespace(), " ", COLUMNS)
}
