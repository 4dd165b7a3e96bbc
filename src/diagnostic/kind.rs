//! The diagnostic codes, and what `slab explain` says of each.

macro_rules! kinds {
    ($($variant:ident $code:literal $about:ident $explanation:literal)*) => {
        /// A kind of problem. Its code is a promise: scripts may match on it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Kind { $($variant),* }

        impl Kind {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn code(self) -> &'static str {
                match self { $(Self::$variant => $code),* }
            }

            /// What the code means and what to do about it.
            pub fn explanation(self) -> &'static str {
                match self { $(Self::$variant => $explanation),* }
            }

            fn about(self) -> About {
                match self { $(Self::$variant => About::$about),* }
            }
        }
    };
}

#[derive(PartialEq)]
enum About {
    /// As an error it rejects the file.
    Input,
    /// An input error in its gross form, a warning otherwise.
    InputOrWarning,
    /// A design check that nothing may waive.
    Strength,
    /// A design check that `allow` may waive.
    Judgment,
    Warning,
}

kinds! {
    Syntax "syntax" Input "The text is not a statement of the language. The message says what was expected and what was found, and the help shows how the statement is written. A statement ends at the end of its line; inside `{ }`, commas or line ends separate properties."
    Unit "unit" Input "A quantity has no unit, an unknown one, or one of the wrong kind, such as a length where a stress is due. Units are never guessed. Write `150 mm`, `28 MPa`, `2 kPa`, `25'-2\"`. A compound unit has no spaces: `kN/m3`, `kip*ft/ft`."
    UnknownName "unknown-name" Input "A name is not a `let`, a panel, a grid line, a property or a result of this floor. Grid labels are upper case, and a `let` must come before its use. A result that does not exist for an element, such as the `case` of a one-way panel, is reported in the same way, with the reason."
    Value "invalid-value" Input "A value cannot be used where it stands: it is zero or negative, is not one of the property's choices, does not fit the floor's geometry, or the arithmetic has no finite answer."
    Missing "missing" Input "The floor lacks something that has no default. Every floor needs `code`, `concrete { fc }`, `steel { fy }`, and a grid or an `outline`; a beam or column needs its size, a wall its thickness and a cantilever its length."
    Conflict "conflict" Input "Two statements contradict each other: a name is defined twice, two kinds of support lie on one stretch of line, or a merged panel overlaps an opening. Remove one, for instance with `beam A none` before putting a wall on line A."
    Selector "selector" Input "A selector is off the grid, selects nothing, or is of a form that the statement cannot use. `B2` is a column, or the panel whose south-west corner is there; `A1:B2` is a block; `B1:B3` is a stretch of line; `B` and `2` are whole lines."
    LoadConflict "load-conflict" Input "Two loads of the same kind and name meet on one element, and it is unclear whether they add or one replaces the other. Loads with different names add. A later load replaces an earlier one if its selection is strictly narrower, or if it stands in a floor and the earlier outside. Dead loads must have names to do either."
    Import "import" Input "An imported file cannot be read, or imports itself through a chain of others. The path is relative to the file that holds the `import`."
    File "file" Input "A file named on the command line cannot be read as text."
    Edition "edition" Input "The chosen code edition does not define or permit what the file asks for, such as snow load under NSCP, working stress under ACI 318-19, or steel above the edition's greatest yield strength."
    NoSupport "no-support" Input "Nothing holds up a panel, a cantilever or a beam. Give it beams on columns, walls or `support` lines, or make the bay an `opening`. A beam needs two supports: columns, walls or other beams."
    Limit "limit" Input "The input passes one of the program's stated limits on size, which lie well above real use. The message names the limit."
    Implausible "implausible" InputOrWarning "A value is far from anything built, which usually means a slip in its unit: `28 kPa` for `28 MPa`, `6 mm` for `6 m`. An impossible value is an error. An unusual one is a warning, which `allow implausible \"reason\"` accepts."
    MethodLimit "method-limit" Judgment "The floor lies outside the limits of its method of analysis; the message compares the two figures. Change the floor, or let `method: auto` pick a method whose limits hold. If the method could still compute, `allow method-limit on B2 \"reason\"` accepts its results on your judgment."
    MinThickness "min-thickness" Judgment "A slab or beam is thinner than the code's minimum, which controls deflection where none is computed. Thicken it, use `thickness: auto`, or set `thickness_rule: deflection` so that computed deflections decide."
    Deflection "deflection" Judgment "A computed deflection is over the code's limit. It is an error where the code relies on the computation: under the minimum thickness, or with `partitions: true`. Otherwise the code accepts the member by its thickness, and this is a note, or a warning past one and a half times the limit."
    Flexure "flexure" Strength "A section cannot carry its moment: given bars are too few, or the section is so thin that the steel it needs would not yield well before the concrete crushes. Use the bars or the thickness that the message gives."
    MinSteel "min-steel" Strength "Given bars are less than the code's minimum for flexure, shrinkage and temperature, or shear. Use the bars that the message gives."
    Spacing "spacing" Strength "Bars are farther apart than the code allows, or too close for concrete to pass between them."
    Shear "shear" Strength "One-way shear is over the section's capacity. Slabs have no stirrups, so the remedy is depth or stronger concrete. From ACI 318-19 on, the capacity also depends on the tension steel and falls with depth."
    Punching "punching" Strength "The shear stress around a column, with the part from moment transfer, is over the slab's capacity. The message gives the thickness, column size or drop that would pass. `column B2 { shear_steel: studs }` or `stirrups` designs reinforcement instead."
    Torsion "torsion" Strength "A beam is too small for its torque and shear together, whatever stirrups it has. Widen it, or give the slab that twists it another path for its moment. Given bars or stirrups that are too few for the torque fail too; use those that the message gives."
    Anchorage "anchorage" Judgment "A bar cannot be developed or lapped where it must be: its hook does not fit its support, or it has too little concrete to run into. Use a wider support, smaller bars or stronger concrete."
    Uplift "uplift" Judgment "A support must pull, under the worst pattern of live load and 0.9 of the dead load. It is an error where the slab only rests on the support, and a warning where they are cast together. Shorten the cantilever, lengthen the short span, or tie the slab down with `integral: true`."
    AssertFailed "assert-failed" Strength "An `assert` does not hold for the floor's results. The message gives the actual values."
    Continuity "continuity" Warning "An edge's continuity deserves a look: it is only partly shared, its neighbor is too short to restrain it, or it is fixed to a wall, or to a beam whose torque no column takes. `edge B2.west: discontinuous` overrides what was derived."
    Unchecked "unchecked" Warning "Something that could govern is not checked: punching around two close columns together, the corner between two cantilevers, the struts of a heavily loaded deep beam, or a step that leaves a slab nothing to bear on; and under finite elements, punching through ribs or at the end of a `support` line. The message says which. Check it yourself, and record that with `allow unchecked \"reason\"`."
    LoadMissed "load-missed" Warning "A load on `perimeter` or `interior` beams leaves out a beam that a reader would expect it on. Those words follow the slab, so a beam beside an opening may be neither. Name the beam in the load's selector."
    Detailing "detailing" Warning "`detailing { style: cranked }` bends no bar on this floor. Bars are cranked only in solid panels on beams or walls that a hand method designs, and only where the slab has room for the bends. Use `style: straight`."
    NoLiveLoad "no-live-load" Warning "A panel has no live, roof or snow load. Add one, or state `load live 0 kPa` if none is meant."
    EffectiveDepth "effective-depth" Warning "The stated `d` is deeper than bars of this size could lie under this cover. Results use the stated value, and so overstate the strength. Use `d: layered`."
    Cover "cover" Warning "The cover is less than the code's least value for interior exposure."
    Drop "drop" Warning "A drop is too small to count as one: it must project a quarter of the slab's thickness, and reach a sixth of the span each way. Its weight is carried, and its depth is not used."
    Estimate "estimate" Warning "`estimated_depth` is used outside the ranges for which Al-Khafaji fitted his equations. The design does not depend on it."
    UnusedAllow "unused-allow" Warning "An `allow` matches no finding. Remove it, so that it cannot hide a later one."
    Draft "draft-edition" Warning "`BNBC 2013` names the draft of BNBC 2020, and is designed by the rules of BNBC 2020."
}

impl Kind {
    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.code().eq_ignore_ascii_case(code))
    }

    pub fn first_sentence(self) -> &'static str {
        self.explanation().split_inclusive(". ").next().unwrap_or_default().trim_end()
    }

    /// Whether an error of this kind means that the input is wrong, rather than that the design fails.
    pub fn is_about_input(self) -> bool {
        matches!(self.about(), About::Input | About::InputOrWarning)
    }

    /// Whether `allow` may name this kind.
    pub fn can_be_allowed(self) -> bool {
        matches!(self.about(), About::Judgment | About::Warning | About::InputOrWarning) && self != Self::UnusedAllow
    }
}
