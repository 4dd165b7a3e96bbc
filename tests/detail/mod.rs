//! Detailing and the bar schedule, through the command line.

mod anchorage;
mod bars;
mod concrete;
mod continuity;
mod manual;
mod schedule;
mod support;
