//! Detailing and the bar schedule, through the command line.

mod bars;
mod schedule;
mod support;
