//! Finite elements, judged through the language. Each expected number names its source or shows its working.

mod command;
mod irregular;
mod manual;
mod punching;
mod statics;
mod unchecked;
