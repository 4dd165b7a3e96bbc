//! A floor that passes can be built, and one that fails deserves to.

mod bars;
mod beams;
mod built;
mod cases;
mod floors;
mod load_paths;
mod meetings;
mod plate;
mod statics;
mod thickness;
