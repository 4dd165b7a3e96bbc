//! A floor that passes can be built, and one that fails deserves to.

mod cases;
mod floors;
mod statics;
