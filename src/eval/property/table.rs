//! Every property of every statement.

use super::{Bounds, Datum, Fallback, Property, Takes};
use crate::codes::Topic;
use crate::syntax::Keyword;
use crate::units::{Bar, FOOT, INCH, Measure, POUND};

/// The properties that a statement's block takes; none if it has no block.
pub fn properties(keyword: Keyword) -> &'static [Property] {
    let all = &PANELS[..];
    match keyword {
        Keyword::Project => &PROJECT,
        Keyword::Concrete => &CONCRETE,
        Keyword::Steel => &STEEL,
        Keyword::Column => &COLUMN,
        Keyword::Beam => &BEAM,
        Keyword::Wall => &WALL,
        Keyword::Support => &SUPPORT,
        Keyword::Cantilever => all,
        Keyword::Panel => &all[1..],
        Keyword::Slab => &all[1..all.len() - 1],
        Keyword::Waffle => &RIBS,
        Keyword::Joists => &RIBS[..3],
        Keyword::Opening => &OPENING,
        Keyword::Sleeve => &SLEEVE,
        Keyword::Prices => &PRICES,
        Keyword::Detailing => &DETAILING,
        _ => &[],
    }
}

impl Property {
    const fn new(name: &'static str, takes: Takes, fallback: Fallback, meaning: &'static str) -> Self {
        Self { name, takes, words: &[], fallback, meaning, topic: None }
    }

    /// A property that takes one of some words, of which the first is the default.
    const fn choice(name: &'static str, words: &'static [&'static str], meaning: &'static str) -> Self {
        Self::new(name, Takes::Words, word(words[0]), meaning).or(words)
    }

    const fn or(mut self, words: &'static [&'static str]) -> Self {
        self.words = words;
        self
    }

    const fn on(mut self, topic: Topic) -> Self {
        self.topic = Some(topic);
        self
    }
}

const fn quantity(measure: Measure, limits: [f64; 4], examples: [&'static str; 2]) -> Takes {
    Takes::Quantity(Bounds::new(measure, limits, examples))
}

/// Limits in millimetres.
const fn length(limits: [f64; 4], examples: [&'static str; 2]) -> Takes {
    quantity(Measure::Size, limits, examples)
}

/// Limits in millimetres.
const fn size(limits: [f64; 4], examples: [&'static str; 2]) -> Takes {
    Takes::Size(Bounds::new(Measure::Size, limits, examples))
}

/// Limits in megapascals.
const fn stress(limits: [f64; 4], examples: [&'static str; 2]) -> Takes {
    quantity(Measure::Stress, limits, examples)
}

const fn plain_or_zero(limits: [f64; 4], example: &'static str) -> Takes {
    Takes::Quantity(Bounds::new(Measure::Number, limits, [example, example]).or_zero())
}

const fn word(word: &'static str) -> Fallback {
    Fallback::Default(Datum::Word(word), Datum::Word(word))
}

const fn number(si: f64, us: f64) -> Fallback {
    Fallback::Default(Datum::Number(si), Datum::Number(us))
}

const fn bar(millimetres: u32, number: u8) -> Fallback {
    Fallback::Default(Datum::Bar(Bar::millimetres(millimetres)), Datum::Bar(Bar::Numbered(number)))
}

use Fallback::{Required, Without};

const FLAG: &[&str] = &["false", "true"];
const FC: Takes = stress([3.0, 10.0, 120.0, 250.0], ["28 MPa", "4000 psi"]);
const COVER: Takes = length([1.0, 5.0, 100.0, 300.0], ["20 mm", "0.75 in"]);
const SHAFT: [f64; 4] = [50.0, 150.0, 4000.0, 20_000.0];
const OVER_A_COLUMN: [f64; 4] = [100.0, 300.0, 8000.0, 30_000.0];
const OFFSET: [f64; 4] = [0.0, 0.0, 2000.0, 20_000.0];
const SLEEVE_WIDTH: [f64; 4] = [5.0, 15.0, 500_000.0, 500_000.0];

#[rustfmt::skip]
const MARK: Property = Property::new("mark", Takes::Text, Without("none"), "Its label on drawings, such as `\"B1\"`.");

#[rustfmt::skip]
const SIDEWAYS: Property = Property::new("offset", Takes::Quantity(Bounds::new(Measure::Size, OFFSET, ["50 mm", "2 in"]).signed()), Without("none"),
    "How far it lies east or north of its line; negative for west or south.");

#[rustfmt::skip]
const FLUSH: Property = Property::new("flush", Takes::Words, Without("none"),
    "`outside` moves it out to the outer faces of its columns. With `none` it stays on its line.").or(&["outside", "none"]);

#[rustfmt::skip]
static PROJECT: [Property; 2] = [
    Property::new("engineer", Takes::Text, Without("none"), "Who answers for the design, for the report's title block."),
    Property::new("job", Takes::Text, Without("none"), "The job's number, for the report's title block."),
];

#[rustfmt::skip]
static CONCRETE: [Property; 7] = [
    Property::new("fc", FC, Required, "The specified compressive strength, f'c.").on(Topic::LeastStrength),
    Property::new("weight", quantity(Measure::UnitWeight, [5.0, 14.0, 28.0, 60.0], ["24 kN/m3", "150 pcf"]),
        number(24e3, 150.0 * POUND / (FOOT * FOOT * FOOT)), "The unit weight of the reinforced concrete."),
    Property::choice("aggregate", &["normal", "sand-lightweight", "all-lightweight", "brick"],
        "The type of aggregate, which sets λ and the modulus. Required where `weight` is under 21.2 kN/m3 (135 pcf).").on(Topic::Lambda),
    Property::new("ec", stress([1000.0, 8000.0, 60_000.0, 200_000.0], ["25000 MPa", "3600 ksi"]), Without("by the code's formula"),
        "The modulus of elasticity.").on(Topic::Modulus),
    Property::new("poisson", plain_or_zero([0.0, 0.0, 0.35, 0.49], "0.2"), number(0.2, 0.2), "Poisson's ratio, for finite elements."),
    Property::new("allowable", stress([0.5, 2.0, 50.0, 150.0], ["12 MPa", "1350 psi"]), Without("0.45 f'c"),
        "The allowable stress in bending, for working stress design.").on(Topic::Allowable),
    Property::new("n", quantity(Measure::Number, [1.0, 5.0, 20.0, 60.0], ["9", "9"]), Without("Es/Ec, rounded"),
        "The modular ratio, for working stress design.").on(Topic::Modulus),
];

#[rustfmt::skip]
static STEEL: [Property; 2] = [
    Property::new("fy", stress([100.0, 200.0, 2000.0, 2000.0], ["420 MPa", "60 ksi"]), Required, "The specified yield strength.").on(Topic::YieldCap),
    Property::new("allowable", stress([20.0, 70.0, 350.0, 700.0], ["170 MPa", "24 ksi"]), Without("by the code, from fy"),
        "The allowable stress, for working stress design.").on(Topic::AllowableSteel),
];

#[rustfmt::skip]
static COLUMN: [Property; 12] = [
    Property::new("size", size(SHAFT, ["400 x 400 mm", "16 x 16 in"]), Required, "The cross-section, x by y. A round column takes `diameter` instead."),
    Property::new("diameter", length(SHAFT, ["450 mm", "18 in"]), Without("rectangular"), "The diameter of a round column."),
    Property::new("height", quantity(Measure::Span, [0.5, 2.0, 15.0, 100.0], ["3 m", "10 ft"]), number(3.0, 10.0 * FOOT), "The height from floor to floor."),
    Property::new("fc", FC, Without("the slab's"), "The strength of the column's concrete, which sets its stiffness."),
    Property::new("drop", size(OVER_A_COLUMN, ["2 x 2 m", "7 x 7 ft"]), Without("none"), "The plan size of a drop panel, x by y.").or(&["none"]).on(Topic::Drop),
    Property::new("drop_depth", length([5.0, 20.0, 600.0, 2000.0], ["75 mm", "3 in"]), Without("none"),
        "How far the drop projects below the slab. Required with `drop`.").on(Topic::Drop),
    Property::new("capital", length(OVER_A_COLUMN, ["1000 mm", "40 in"]), Without("none"), "The diameter at the top of a capital, which flares at 45°.").or(&["none"]),
    Property::choice("above", &["same", "none"], "Whether the column goes on above the floor."),
    Property::choice("shear_steel", &["none", "studs", "stirrups"], "The reinforcement to design where the concrete alone cannot resist punching.").on(Topic::Studs),
    Property::new("offset", Takes::Point(Bounds::new(Measure::Size, OFFSET, ["(0 mm, 150 mm)", "(0 in, 6 in)"]).signed()), Without("none"),
        "How far its center lies east and north of its intersection or point, such as `(0 mm, 150 mm)`."),
    Property::new("angle", Takes::Quantity(Bounds::new(Measure::Angle, [0.0, 0.0, 360.0, 360.0], ["30 deg", "30 deg"]).signed()), Without("not turned"),
        "How far it is turned, anticlockwise. `size` is x by y before turning."),
    MARK,
];

#[rustfmt::skip]
static BEAM: [Property; 8] = [
    Property::new("size", size([50.0, 120.0, 3000.0, 10_000.0], ["300 x 600 mm", "12 x 24 in"]), Required, "Width by overall depth, the slab included.").on(Topic::BeamDepth),
    Property::new("alpha", plain_or_zero([0.0, 0.0, 1000.0, 1e6], "2"), Without("computed from the section"),
        "The ratio of the beam's stiffness to the slab's, αf.").on(Topic::StiffnessRatio),
    Property::new("cover", COVER, number(0.04, 1.5 * INCH), "The clear cover to the stirrups.").on(Topic::Cover),
    Property::new("bar", Takes::Bar, bar(16, 5), "The least main bar to choose. If it is not given, one size less is taken where the default cannot be anchored."),
    Property::new("stirrup", Takes::Bar, bar(10, 3), "The bar of the stirrups.").on(Topic::MinStirrups),
    SIDEWAYS,
    FLUSH,
    MARK,
];

#[rustfmt::skip]
static WALL: [Property; 5] = [
    Property::new("thickness", length([25.0, 90.0, 1500.0, 5000.0], ["250 mm", "10 in"]), Required, "The wall's thickness, centered on its line."),
    Property::choice("integral", FLAG, "Whether the wall is cast with the slab, and so restrains its edge."),
    SIDEWAYS,
    FLUSH,
    MARK,
];

static SUPPORT: [Property; 1] = [MARK];

/// A cantilever takes them all, a panel all but the first, and `slab` neither the first nor the last.
#[rustfmt::skip]
static PANELS: [Property; 14] = [
    Property::new("length", quantity(Measure::Span, [0.05, 0.2, 6.0, 30.0], ["1.2 m", "4 ft"]), Required, "How far the cantilever projects from the outer face of its support."),
    Property::choice("method", &["auto", "2", "3", "ddm", "efm", "fem", "hand"],
        "The method of analysis: the coefficients of Method 2 or 3, the Direct Design or Equivalent Frame Method, or finite elements. `auto` takes the first whose limits hold. `hand` takes the hand method that suits each panel, even where the beams need finite elements."),
    Property::new("thickness", length([20.0, 50.0, 1000.0, 5000.0], ["150 mm", "6 in"]), word("auto"),
        "The overall thickness. `auto` is the least multiple of 10 mm (1/2 in) at which every check passes.").or(&["auto"]).on(Topic::TwoWayThickness),
    Property::new("cover", COVER, number(0.02, 0.75 * INCH), "The clear cover to the outer layer of bars, top and bottom.").on(Topic::Cover),
    Property::new("bar", Takes::Bar, bar(12, 4), "The least bar to choose. The next size is taken where this one would lie closer than 75 mm (3 in). If it is not given, one size less is taken where the default cannot be anchored."),
    Property::new("d", length([5.0, 20.0, 1000.0, 5000.0], ["125 mm", "5 in"]), word("layered"),
        "The effective depth: that of each layer, the average of the two, or a stated length.").or(&["layered", "average"]),
    Property::new("spacing_step", length([0.5, 1.0, 100.0, 150.0], ["10 mm", "0.5 in"]), number(0.01, 0.5 * INCH), "Bar spacings are rounded down to a multiple of this."),
    Property::choice("support_moments", &["larger", "distribute", "average"],
        "How the moments on the two sides of a shared support are reconciled: the larger, by the 80 percent rule, or their mean."),
    Property::new("overhang", Takes::Quantity(Bounds::new(Measure::Size, [0.0, 0.0, 3000.0, 10_000.0], ["150 mm", "6 in"]).or_zero()), number(0.0, 0.0),
        "How far the slab runs past the outer face of its edge columns or beams."),
    Property::new("mesh", quantity(Measure::Span, [0.001, 0.01, 5.0, 100.0], ["0.25 m", "1 ft"]), Without("from the spans"), "The greatest size of a finite element."),
    Property::choice("partitions", FLAG, "Whether the slab carries partitions that deflection could damage.").on(Topic::DeflectionLimits),
    Property::choice("thickness_rule", &["minimum", "deflection"],
        "Whether the code's minimum thickness must be met, or computed deflections may justify less.").on(Topic::DeflectionLimits),
    Property::new("sustained", plain_or_zero([0.0, 0.0, 1.0, 1.0], "25%"), number(0.0, 0.0),
        "The share of the live load that stays on long enough to cause creep, as a fraction or a percentage.").on(Topic::LongTerm),
    Property::new("step", Takes::Quantity(Bounds::new(Measure::Size, [0.0, 0.0, 1500.0, 5000.0], ["300 mm", "12 in"]).signed()), number(0.0, 0.0),
        "How far a sunken panel lies below the floor's level; negative if it is raised. A step of more than the thinner slab's thickness breaks continuity."),
];

#[rustfmt::skip]
static RIBS: [Property; 4] = [
    Property::new("rib", length([25.0, 75.0, 500.0, 2000.0], ["150 mm", "6 in"]), Required, "The width of a rib.").on(Topic::Ribs),
    Property::new("spacing", length([100.0, 300.0, 2000.0, 5000.0], ["900 mm", "36 in"]), Required, "The spacing of the ribs, center to center.").on(Topic::Ribs),
    Property::new("topping", length([15.0, 35.0, 250.0, 1000.0], ["75 mm", "3 in"]), Required, "The thickness of the slab over the ribs.").on(Topic::Ribs),
    Property::new("head", size(OVER_A_COLUMN, ["2.7 x 2.7 m", "9 x 9 ft"]), Without("the least that counts as a drop"),
        "The plan size of the solid head at each column, x by y.").on(Topic::Drop),
];

#[rustfmt::skip]
static OPENING: [Property; 2] = [
    Property::new("size", size([20.0, 50.0, 30_000.0, 500_000.0], ["600 x 900 mm", "2 x 3 ft"]), Required, "The size, x by y, of an opening that is placed by its center."),
    MARK,
];

/// The greatest width depends on the units, and is checked where these are read.
#[rustfmt::skip]
static SLEEVE: [Property; 2] = [
    Property::new("size", size(SLEEVE_WIDTH, ["200 x 200 mm", "8 x 8 in"]), Required, "The size, x by y, up to 450 mm (18 in) each way. A round sleeve takes `diameter` instead."),
    Property::new("diameter", length(SLEEVE_WIDTH, ["150 mm", "6 in"]), Without("rectangular"), "The diameter of a round sleeve, up to 450 mm (18 in)."),
];

#[rustfmt::skip]
static PRICES: [Property; 4] = [
    Property::new("currency", Takes::Text, Without("none"), "The name that is printed with costs."),
    Property::new("concrete", Takes::Price(Measure::Volume), Required, "The price of concrete, placed."),
    Property::new("steel", Takes::Price(Measure::Mass), Required, "The price of reinforcement, fixed."),
    Property::new("formwork", Takes::Price(Measure::PlanArea), Required, "The price of formwork, by its area of contact."),
];

#[rustfmt::skip]
static DETAILING: [Property; 2] = [
    Property::choice("style", &["straight", "cranked"], "Straight top and bottom bars, or alternate bottom bars bent up over the supports.").on(Topic::Extensions),
    Property::new("stock_length", quantity(Measure::Span, [3.0, 5.0, 25.0, 100.0], ["12 m", "40 ft"]), number(12.0, 40.0 * FOOT),
        "The longest bar to be had. Longer runs are lapped.").on(Topic::Laps),
];
