//! Results in an engineer's words, where a query would use their names.

use crate::results::{Entry, Value};

/// The names that are not already words.
const WORDS: [(&str, &str); 38] = [
    ("wu", "factored load wu"),
    ("dead", "dead load"),
    ("live", "live load"),
    ("roof", "roof load"),
    ("snow", "snow load"),
    ("ratio", "short span over long"),
    ("alpha", "stiffness ratio αf"),
    ("alpha_fm", "mean stiffness ratio αfm"),
    ("min_thickness", "minimum thickness"),
    ("min_depth", "minimum depth"),
    ("d", "effective depth d"),
    ("as_required", "steel required"),
    ("as_min", "minimum steel"),
    ("as_provided", "steel provided"),
    ("mo", "total static moment Mo"),
    ("center_moment", "moment at the center"),
    ("moment_x", "moment along x"),
    ("moment_y", "moment along y"),
    ("tributary", "load by areas"),
    ("long_term", "long-term"),
    ("after_attachment", "long-term and live"),
    ("live_limit", "limit for live"),
    ("governs", "governed by"),
    ("column_strip", "column strip"),
    ("middle_strip", "middle strip"),
    ("mid", "midspan"),
    ("x", "along x"),
    ("y", "along y"),
    ("mx", "moment mx"),
    ("my", "moment my"),
    ("mxy", "twisting moment mxy"),
    ("transfer", "moment transfer"),
    ("outer", "outer section"),
    ("concrete_per_area", "mean thickness"),
    ("steel_per_area", "steel for the area"),
    ("formwork_per_area", "formwork for the area"),
    ("cost_per_area", "cost for the area"),
    ("hook_ties", "ties at the hooks"),
];

/// What each condition says when it holds, and when it does not. Where that is usual, it says nothing.
const CONDITIONS: [(&str, &str, &str); 5] = [
    ("binding", "the limits apply", "accepted by its thickness"),
    ("continuous", "continuous", "discontinuous"),
    ("top_runs_through", "top bars run through", ""),
    ("deep", "a deep beam", ""),
    ("required", "needed for shear", "not needed for shear"),
];

/// What to call a result within the group named `within`.
pub fn label(within: &str, name: &str) -> String {
    let words = match (within, name) {
        ("deflection", "dead" | "live") => return format!("under {name} load"),
        ("center", "x") => Some("east"),
        ("center", "y") => Some("north"),
        ("anchorage", "length") => Some("length needed"),
        _ => WORDS.iter().find(|(known, _)| *known == name).map(|(_, words)| *words),
    };
    words.map_or_else(|| name.replace('_', " "), str::to_owned)
}

/// A true or false result as a few words, which may be none. None for any other result.
pub fn condition(entry: &Entry) -> Option<String> {
    let Value::Bool { value, .. } = entry.value else { return None };
    Some(match CONDITIONS.iter().find(|(name, ..)| *name == entry.name) {
        Some((_, holds, fails)) => if value { holds } else { fails }.to_string(),
        None => format!("{}: {}", label("", entry.name), if value { "yes" } else { "no" }),
    })
}
