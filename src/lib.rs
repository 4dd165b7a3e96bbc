//! A small language for designing reinforced concrete floors.

mod diagnostic;
mod limits;
mod syntax;
mod units;
mod working;
