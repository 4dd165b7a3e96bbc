//! The engineering, judged through the language. Each expected number names its source or shows its working.

mod beams;
mod cases;
mod continuity;
mod deflection;
mod editions;
mod frames;
mod guides;
mod manual;
mod one_way;
mod properties;
mod punching;
mod sections;
mod support;
