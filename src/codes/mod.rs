//! The provisions of the code editions. All that differs between editions lives here.

mod clause;
mod coefficients;
mod compression;
mod cutoff;
mod deflection;
mod development;
mod edition;
mod flexure;
mod frames;
mod loads;
mod materials;
mod punching;
mod ribs;
mod shear;
mod steel;
mod thickness;
mod torsion;
mod web;
mod working_stress;

pub use clause::{Clause, Topic};
pub use coefficients::{Method2Row, Method3Table, method2, method3};
pub use compression::CompressionSteel;
pub use development::{Bond, Hook, HookTerms};
pub use edition::{Edition, Spelling};
pub use flexure::{Flange, Profile};
pub use frames::{EndCondition, FrameMoment};
pub use loads::{Combination, Factored, LoadKind, Loads};
pub use materials::{Aggregate, Concrete, Materials, Steel};
pub use punching::{Critical, ShearSteel};
pub use shear::Web;
pub use steel::SlabSteel;
pub use thickness::FlatPanel;
pub use torsion::{Hoop, Outline};

use crate::units::{Length, Measure, Stress, System};
use edition::Generation;

/// The rules that a floor is designed by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code {
    pub edition: Edition,
    /// The SI and inch-pound constants are rounded separately, so one is never converted into the other.
    pub constants: System,
    pub basis: Basis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Basis {
    Strength,
    WorkingStress,
}

impl Code {
    pub fn new(edition: Edition, units: System, basis: Basis) -> Self {
        Self { edition, constants: edition.constants(units), basis }
    }

    pub fn clause(self, topic: Topic) -> Clause {
        Clause(self.edition, topic)
    }

    pub fn is_working_stress(self) -> bool {
        self.basis == Basis::WorkingStress
    }

    fn generation(self) -> Generation {
        self.edition.generation()
    }

    fn pick<T>(self, si: T, us: T) -> T {
        self.constants.pick(si, us)
    }

    /// So many millimetres, or so many inches.
    pub fn length(self, millimetres: f64, inches: f64) -> Length {
        self.constants.length(millimetres, inches)
    }

    /// So many MPa, or so many psi.
    pub fn stress(self, megapascals: f64, psi: f64) -> Stress {
        Stress::new(self.pick(megapascals, psi) * Measure::Stress.unit(self.constants).1)
    }
}
