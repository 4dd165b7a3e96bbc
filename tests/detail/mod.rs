//! Detailing and the bar schedule, through the command line.

mod bars;
mod continuity;
mod manual;
mod schedule;
mod support;
