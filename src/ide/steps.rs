//! A value's working in the small space of a hover.

use super::markdown::{paragraphs, plain};
use crate::output::wording::mentions;
use crate::working::Line;

const STEPS: usize = 12;
pub const ELSEWHERE: &str = "`why` in `slab repl` shows the whole working.";

/// The last step, then the steps that it uses, then theirs, as far as there is room.
pub fn nearest(working: &[Line]) -> String {
    let mut order = Vec::from_iter(working.len().checked_sub(1));
    for next in 0..4 * STEPS {
        let Some(&user) = order.get(next) else { break };
        let formula = working[user].formula.as_deref().unwrap_or_default();
        let used = (0..user).filter(|step| !order.contains(step) && mentions(formula, working[*step].symbol));
        order.extend(used.collect::<Vec<_>>());
    }
    // A table's rows are found by values that no formula names.
    order.extend((0..working.len()).rev().filter(|step| !order.contains(step)).take(4 * STEPS).collect::<Vec<_>>());
    let is_given = |line: &Line| line.formula.is_none() && line.clause.is_none() && line.notes.is_empty();
    let worked: Vec<&Line> =
        order.iter().map(|step| &working[*step]).filter(|line| working.len() == 1 || !is_given(line)).collect();
    let shown: Vec<String> = worked.iter().take(STEPS).map(|line| step(line, &worked[0].subject)).collect();
    let rest = (worked.len() > STEPS).then(|| ELSEWHERE.to_owned());
    paragraphs([shown.join("\n"), rest.unwrap_or_default()])
}

/// A step that belongs to another element than `subject` names it.
fn step(line: &Line, subject: &str) -> String {
    let owner =
        if line.subject.is_empty() || line.subject == subject { String::new() } else { format!(", {}", line.subject) };
    let clause = line.clause.as_ref().map(|clause| format!(" ({clause})")).unwrap_or_default();
    let notes: String = line.notes.iter().map(|note| format!("  \n  {}", plain(note))).collect();
    format!("- {}  \n  *{}*{notes}", plain(&line.equation()), plain(&format!("{}{owner}{clause}", line.title)))
}
