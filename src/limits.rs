//! The stated limits on input. Each lies well above real use, and passing one is a `limit` error.

/// A fuzzer learns more from many small floors than from a few large ones.
const FUZZING: bool = cfg!(fuzzing);

/// Bytes in one file.
pub const FILE_BYTES: usize = 16 << 20;
/// Brackets within brackets.
pub const BRACKETS: usize = 32;
/// Operators in one expression.
pub const OPERATORS: usize = 250;
/// Imports within imports.
pub const IMPORT_DEPTH: usize = 16;
/// Imports followed for one file, a file imported twice counting twice.
pub const IMPORTS: usize = 2_000;
/// Statements that one file's floors apply in all, shared ones counting once for each floor.
pub const STATEMENTS: usize = 5_000_000;
/// Floors in one file.
pub const FLOORS: usize = 10_000;
/// Bays on one floor.
pub const BAYS: usize = if FUZZING { 30 } else { 250_000 };
/// Bays on all the floors of one file.
pub const BAYS_IN_FILE: usize = 500_000;
/// Panels on a floor whose working is shown.
pub const PANELS_WITH_WORKING: usize = 10_000;
/// Nodes in one floor's finite element mesh, counting those that fall in openings.
pub const MESH_NODES: usize = if FUZZING { 400 } else { 300_000 };
/// Elements that the selectors of one file pick in all, each counting once for each selector that picks it.
pub const SELECTED: usize = 50_000_000;
/// Columns, openings and loads placed by coordinates on one floor.
pub const PLACED: usize = 5_000;
/// Straight lengths of beam, of wall or of `support` line that are placed by their ends on one floor.
pub const PLACED_MEMBERS: usize = if FUZZING { 60 } else { 50_000 };
/// Designs in one sweep or one search for the cheapest floor.
pub const DESIGNS: usize = 250_000;
