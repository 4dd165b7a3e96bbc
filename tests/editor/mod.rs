//! The language server and `slab fmt`, through the real program.

mod capabilities;
mod client;
mod completion;
mod diagnostics;
mod extension;
mod fixes;
mod fmt;
mod freshness;
mod hover;
mod imports;
mod navigation;
mod plans;
mod preview;
mod robustness;
mod wire;

/// A floor that passes. By hand, from ACI 318-19 and the Method 3 tables:
///
/// - wu = 1.2 × (0.15 × 24 + 1.5) + 1.6 × 2 = 9.32 kPa.
/// - Clear spans are 5.7 by 4.7 m, so m = 0.8246, and case 2 has C = 0.06254 between 0.065 and 0.060.
///   B2's south edge takes 0.06254 × 9.32 × 4.7² = 12.88 kN·m/m.
/// - Table 8.3.1.2 asks for 5700 × 1.1 / (36 + 9 × 5.7 / 4.7) = 133.6 mm.
const FLOOR: &str = include_str!("floor.slab");
