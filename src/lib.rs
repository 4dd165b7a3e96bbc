//! A small language for designing reinforced concrete floors.

mod codes;
mod diagnostic;
mod limits;
mod model;
mod syntax;
mod units;
mod working;
