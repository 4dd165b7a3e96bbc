//! The words that start a statement, with what messages, hovers and the reference say of each.

macro_rules! keywords {
    ($($variant:ident $word:literal $example:literal $meaning:literal)*) => {
        /// The first word of a statement.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Keyword { $($variant),* }

        impl Keyword {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $word),* }
            }

            /// A typical statement.
            pub fn example(self) -> &'static str {
                match self { $(Self::$variant => $example),* }
            }

            pub fn meaning(self) -> &'static str {
                match self { $(Self::$variant => $meaning),* }
            }
        }
    };
}

keywords! {
    Project "project" "project \"Riverside flats\"" "The title of the job."
    Code "code" "code ACI 318-19" "The code edition to design by. Required."
    Units "units" "units si" "`si` or `us`: the units of the results, and which set of the code's constants applies. By default, the system that the grids are written in."
    Design "design" "design strength" "`strength` (the default) or `working-stress`."
    Concrete "concrete" "concrete { fc: 28 MPa }" "The concrete of the slab and beams."
    Steel "steel" "steel { fy: 420 MPa }" "The reinforcing steel."
    Grid "grid" "grid x: 6 m, 2 @ 5.4 m" "Bay widths, center to center, west to east or south to north. `labels A, B, D, E` at the end gives the drawing's own line labels."
    Outline "outline" "outline corners (0 m, 0 m), (8 m, 0 m), (8 m, 4 m), (0 m, 6 m)" "The slab's extent, in place of the grid's rectangle. `outline from A1 to C3` is a rectangle. Several outlines add."
    Column "column" "column all { size: 400 x 400 mm, height: 3 m }" "Columns at grid intersections. `column B2 none` removes one. `column at (3 m, 4 m)` places one anywhere."
    Beam "beam" "beam all { size: 300 x 600 mm }" "Beams along grid lines, cast with the slab. `beam B2:B3 none` removes a stretch. `beam from A1 to (3 m, 4 m)` places one anywhere."
    Wall "wall" "wall perimeter { thickness: 250 mm }" "Bearing walls along grid lines. `wall from A1 to (3 m, 4 m)` places one anywhere."
    Support "support" "support A, B" "Line supports of no width that let the slab rotate, for problems stated in clear spans. They count as walls in every rule."
    Slab "slab" "slab { thickness: auto, cover: 20 mm, bar: 10 mm }" "Defaults for all panels."
    Panel "panel" "panel B2 { thickness: 180 mm }" "Overrides `slab` for some panels. `panel hall = A1:B1` merges a block of bays into one named panel. `panel hall at (3 m, 4 m)` names the panel that holds a point."
    Waffle "waffle" "waffle all { rib: 150 mm, spacing: 900 mm, topping: 75 mm }" "Ribs both ways under a thin topping. The slab's `thickness` is the overall depth."
    Joists "joists" "joists all { rib: 150 mm, spacing: 750 mm, topping: 75 mm }" "Ribs one way under a thin topping. The slab's `thickness` is the overall depth."
    Opening "opening" "opening C3" "Bays with no slab: stair wells, courts, the missing part of an L-shaped plan. `opening well from A1 to (2 m, 3 m)` is a rectangle, and `corners` gives any shape."
    Sleeve "sleeve" "sleeve drain at (3 m, 4 m) { diameter: 150 mm }" "A small opening, of up to 450 mm (18 in). It is trimmed, and counts in punching, but does not change the analysis."
    Cantilever "cantilever" "cantilever balcony = B1.south { length: 1.2 m }" "A slab that projects from the outer face of a panel edge's support."
    Edge "edge" "edge A1.west: continuous" "Overrides the derived continuity, `continuous` or `discontinuous`, for both sides of a shared edge. Continuous with no neighbor means fixed."
    Bars "bars" "bars A1.x: 12 mm @ 200 mm" "Checks the given bars at a section instead of choosing them."
    Load "load" "load dead \"finishes\" 1.5 kPa on A1:B2" "A `dead`, `live`, `roof` or `snow` load. The name and `on` are optional. Self weight is always added."
    Prices "prices" "prices { currency: \"USD\", concrete: 140 per m3, steel: 1.2 per kg, formwork: 25 per m2 }" "Unit prices, from which the floor's cost follows."
    Detailing "detailing" "detailing { style: cranked }" "How bars are cut and bent."
    Let "let" "let bay = 6 m" "Names a value for the statements that follow."
    Floor "floor" "floor \"Level 2\" { load live 3 kPa }" "One of several floors. Statements outside any floor apply to each floor before its own."
    Import "import" "import \"office.slab\"" "Reads the statements of another file, relative to this one."
    Assert "assert" "assert B2.thickness <= 180 mm" "A condition on the results that must hold. `assert A == B within 1%` gives a tolerance."
    Allow "allow" "allow method-limit on B2 \"checked by yield lines\"" "Accepts one kind of finding, with a reason that is printed with the results."
}

impl Keyword {
    /// Reads a keyword in any letter case.
    pub fn read(word: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|keyword| keyword.word().eq_ignore_ascii_case(word))
    }
}
