//! A small language for designing reinforced concrete floors.

mod analysis;
mod codes;
mod design;
mod diagnostic;
mod limits;
mod model;
mod syntax;
mod units;
mod working;
