//! The powers of length, force and angle that a quantity carries.

/// Powers of length, force and angle. Mass is carried as its weight, so `kg` and `lb` are forces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dimension {
    pub length: i8,
    pub force: i8,
    /// An angle has a dimension of its own, so that a bare number is not taken for one.
    pub angle: i8,
}

/// No formula of floor design comes near this power.
const GREATEST_POWER: f64 = 24.0;

impl Dimension {
    pub const NONE: Self = Self::new(0, 0);
    pub const LENGTH: Self = Self::new(1, 0);
    pub const FORCE: Self = Self::new(0, 1);
    pub const LINE_LOAD: Self = Self::new(-1, 1);
    pub const STRESS: Self = Self::new(-2, 1);
    pub const ANGLE: Self = Self { angle: 1, ..Self::NONE };

    pub const fn new(length: i8, force: i8) -> Self {
        Self { length, force, angle: 0 }
    }

    pub const fn inverse(self) -> Self {
        Self { length: -self.length, force: -self.force, angle: -self.angle }
    }

    /// The dimension of `self × other^power`, if its powers are whole and small.
    pub fn times(self, other: Self, power: f64) -> Option<Self> {
        let combine = |own: i8, theirs: i8| {
            let sum = f64::from(own) + f64::from(theirs) * power;
            let whole = (sum - sum.round()).abs() < 1e-9 && sum.abs() <= GREATEST_POWER;
            whole.then_some(sum.round() as i8)
        };
        Some(Self {
            length: combine(self.length, other.length)?,
            force: combine(self.force, other.force)?,
            angle: combine(self.angle, other.angle)?,
        })
    }

    /// What an engineer calls a quantity of this dimension.
    pub fn describe(self) -> String {
        match (self.length, self.force) {
            _ if self == Self::ANGLE => "an angle",
            _ if self.angle != 0 => return format!("a quantity in {}", self.spell("kN", "m")),
            (0, 0) => "a plain number",
            (1, 0) => "a length",
            (2, 0) => "an area",
            (3, 0) => "a volume",
            (4, 0) => "a moment of inertia",
            (0, 1) => "a force, or a moment per unit width",
            (1, 1) => "a moment",
            (-1, 1) => "a force per length",
            (-2, 1) => "a force per area",
            (-3, 1) => "a unit weight",
            _ => return format!("a quantity in {}", self.spell("kN", "m")),
        }
        .to_owned()
    }

    /// Spells the dimension as a compound unit.
    pub fn spell(self, force: &str, length: &str) -> String {
        let factors = [(force, self.force), (length, self.length), ("deg", self.angle)];
        let side = |sign: i8| -> Vec<String> {
            let on_side = factors.iter().filter(|(_, power)| power.signum() == sign);
            on_side
                .map(|(name, power)| match power.abs() {
                    1 => (*name).to_owned(),
                    power => format!("{name}{power}"),
                })
                .collect()
        };
        let (above, below) = (side(1), side(-1));
        let above = if above.is_empty() && !below.is_empty() { "1".to_owned() } else { above.join("*") };
        below.iter().fold(above, |text, factor| format!("{text}/{factor}"))
    }
}
