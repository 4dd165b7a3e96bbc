//! What the language's own words mean.

use super::markdown::{fixed, paragraphs};
use crate::codes::Code;
use crate::diagnostic::listed;
use crate::eval::{Property, properties};
use crate::syntax::Keyword;
use crate::units::System;

pub fn keyword(keyword: Keyword) -> String {
    let names = listed(properties(keyword).iter().map(|property| format!("`{}`", property.name)), "and");
    let takes = if names.is_empty() { names } else { format!("It takes {names}.") };
    paragraphs([keyword.meaning().to_owned(), fixed("slab", keyword.example()), takes])
}

/// The default is given in the floor's units and the clause in its edition, where those are known.
pub fn property(property: &Property, units: System, code: Option<Code>) -> String {
    let default = property.default(units).map_or("Required.".to_owned(), |default| format!("Default: {default}."));
    let clause = property.topic.zip(code).map(|(topic, code)| format!(" See {}.", code.clause(topic)));
    paragraphs([
        format!("**{}**: {}", property.name, property.takes()),
        property.meaning.to_owned(),
        default + &clause.unwrap_or_default(),
    ])
}
