//! Floors on columns.

use super::Setting;
use super::scheme::Obstacle;
use crate::diagnostic::Kind;
use crate::model::{Element, Finding, Floor, Method, Words};

pub fn choose(_: &Setting, named: Result<Method, Obstacle>, findings: &mut Vec<Finding>) -> Option<(Method, String)> {
    let words = move |floor: &Floor| {
        let why =
            named.map_or_else(|obstacle| obstacle.describe(floor), |method| format!("it names {}", method.title()));
        Words::new(format!("this floor needs a method that is not built yet: {why}"))
    };
    findings.push(Finding::error(Kind::MethodLimit, Element::Floor, "not built", words).fatal());
    None
}
