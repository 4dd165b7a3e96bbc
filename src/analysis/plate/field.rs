//! The moments and the deflection at a point, each with its working.

use super::element::{Rigidity, Vector};
use super::members::shape_at;
use super::mesh::Spot;
use super::solution::{Solution, dot};
use crate::model::{Axis, Xy};
use crate::units::{Length, Measure, Moment, MomentPerWidth, Ratio, ratio};
use crate::working::unrecorded;

/// The moments per unit width and the deflection at a point. Sagging moments and downward deflection are positive.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Field {
    pub bending: Xy<f64>,
    pub twisting: f64,
    pub deflection: f64,
}

/// The same as steps of the working.
#[derive(Clone, Copy, Debug)]
pub struct PointValues {
    pub bending: Xy<MomentPerWidth>,
    pub twisting: MomentPerWidth,
    pub deflection: Length,
}

impl PointValues {
    pub fn field(self) -> Field {
        let bending = Xy::from_fn(|axis| self.bending[axis].get());
        Field { bending, twisting: self.twisting.get(), deflection: self.deflection.get() }
    }
}

/// How one cell bends at a point. Curvatures are positive where it sags.
#[derive(Clone, Copy)]
struct Curved {
    rigidity: Rigidity,
    thickness: f64,
    curvature: Xy<f64>,
    twist: f64,
}

impl Curved {
    fn strain(&self, curvature: f64, symbol: &'static str, title: &'static str) -> Ratio {
        let strain = ratio(curvature * self.thickness / 2.0).named(symbol, Measure::Number, title);
        strain.note(|_| "the curvature of the finite element there, times h/2")
    }

    fn half_depth(&self) -> Length {
        Length::new(self.thickness).named("h", Measure::Size, "Thickness there") / 2.0
    }

    fn moment(&self, axis: Axis) -> MomentPerWidth {
        let strain = |axis: Axis| {
            self.strain(self.curvature[axis], axis.pick("εx", "εy"), axis.pick("Strain along x", "Strain along y"))
        };
        let own = Moment::new(self.rigidity.bending[axis]).named(
            axis.pick("Dx", "Dy"),
            Measure::Moment,
            "Rigidity of the plate",
        );
        let own = own.note(|_| "Ec·h³/12(1 − ν²), or that of the ribs over their spacing");
        let coupling =
            Moment::new(self.rigidity.coupling).named("D1", Measure::Moment, "ν times the rigidity of the solid part");
        let moment = (own * strain(axis) + coupling * strain(axis.other())) / self.half_depth();
        moment.named(axis.pick("mx", "my"), Measure::MomentPerWidth, "Bending moment")
    }

    fn twisting(&self) -> MomentPerWidth {
        let rigidity =
            Moment::new(self.rigidity.twisting).named("Dxy", Measure::Moment, "Rigidity of the plate in twisting");
        let rigidity = rigidity.note(|_| "Ec·h³/24(1 + ν) of the solid part, with the torsion of any ribs");
        let moment = 2.0 * rigidity * self.strain(self.twist, "εxy", "Strain from twisting") / self.half_depth();
        moment.named("mxy", Measure::MomentPerWidth, "Twisting moment")
    }
}

/// The greatest in size of some cells' moments, and only its working.
fn greatest(cells: impl Iterator<Item = Curved>, moment: impl Fn(&Curved) -> MomentPerWidth) -> MomentPerWidth {
    let sized = cells.map(|cell| (unrecorded(|| moment(&cell)).get().abs(), cell));
    let most = sized.reduce(|most, next| if next.0 > most.0 { next } else { most });
    most.map_or(MomentPerWidth::ZERO, |(_, cell)| moment(&cell))
}

impl Solution {
    /// A cell's unknowns under the cases times their factors.
    fn displaced(&self, spot: Spot, factors: &[f64]) -> Vector {
        std::array::from_fn(|place| dot(self.unknown(spot, place), factors))
    }

    /// The cells of slab that hold a point, outside any column.
    fn curved(&self, point: Xy<f64>, factors: &[f64]) -> impl Iterator<Item = Curved> {
        let cells = self.mesh.cells_at(point).filter(|(_, cell)| cell.panel.is_some() && cell.joint.is_none());
        cells.map(move |(spot, cell)| {
            let values = self.displaced(spot, factors);
            let curvature = |orders| -dot(&shape_at(&self.mesh, spot, point, orders), &values);
            Curved {
                rigidity: cell.section.rigidity,
                thickness: cell.section.thickness,
                curvature: Xy::from_fn(|axis| curvature(Xy::oriented(axis, 2, 0))),
                twist: curvature(Xy::new(1, 1)),
            }
        })
    }

    /// The moments under one set of factors, and the deflection under another; None where there is no slab.
    ///
    /// On a line between cells each moment is the greatest of theirs, so that a support line has its own hogging
    /// moment. Within a column, which is rigid, the moments are those at its faces.
    pub fn values_at(&self, point: Xy<f64>, factored: &[f64], service: &[f64]) -> Option<PointValues> {
        let (spot, cell) = self.mesh.cells_at(point).find(|(_, cell)| cell.panel.is_some())?;
        let joint = cell.joint.filter(|_| self.curved(point, factored).next().is_none());
        let bending = Xy::from_fn(|axis| {
            let faces = joint.map(|joint| self.shape.columns[joint as usize].1.footprint()[axis]);
            let places =
                faces.map_or([Some(point[axis]), None], |faces| faces.map(|face| Some(self.on_line(axis, face))));
            let points = places.into_iter().flatten().map(|at| Xy::oriented(axis, at, point[axis.other()]));
            greatest(points.flat_map(|point| self.curved(point, factored)), |cell| cell.moment(axis))
        });
        let deflection = dot(&shape_at(&self.mesh, spot, point, Xy::new(0, 0)), &self.displaced(spot, service));
        // What is left at a support is the give of its stand-in for rigidity.
        let deflection = Length::new(if deflection.abs() < 1e-8 { 0.0 } else { deflection });
        Some(PointValues {
            bending,
            twisting: greatest(self.curved(point, factored), Curved::twisting),
            deflection: deflection.named("δg", Measure::Size, "Uncracked deflection, by finite elements"),
        })
    }
}
