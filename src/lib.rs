//! A small language for designing reinforced concrete floors.
//!
//! [`load`] a `.slab` file, [`design`](Program::design) it, then read its [`diagnostics`](Design::diagnostics) and
//! [`query`](Floor::query) its floors by the same names that asserts and `slab eval` use.
//!
//! ```
//! let text = "
//!     code ACI 318-19
//!     concrete { fc: 28 MPa }
//!     steel { fy: 420 MPa }
//!     grid x: 3 m
//!     grid y: 8 m
//!     support A, B
//!     slab { thickness: 150 mm }
//!     load live 2 kPa
//! ";
//! let design = slab_lang::load_text("strip.slab", text).design();
//! assert!(design.passes());
//!
//! // 1.2 × 0.15 m × 24 kN/m³ + 1.6 × 2 kPa
//! let wu = design.floors()[0].query("A1.wu to kPa").unwrap();
//! assert_eq!(wu.to_string(), "7.52 kPa");
//! ```

// Unit tests may read files. Clippy also checks the library without them.
#![cfg_attr(test, allow(clippy::disallowed_macros, clippy::disallowed_methods, clippy::disallowed_types))]

mod analysis;
mod api;
mod cancel;
mod cli;
mod codes;
mod design;
mod detail;
mod diagnostic;
mod disk;
mod eval;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzz;
mod geometry;
mod ide;
mod layout;
mod limits;
mod lsp;
mod model;
mod output;
#[cfg(test)]
mod reference;
mod repl;
mod results;
mod study;
mod syntax;
mod terminal;
mod units;
mod working;

pub use api::{Design, Diagnostic, Floor, Program, Value, load, load_text};
#[doc(hidden)]
pub use cli::run;
pub use diagnostic::Severity;
