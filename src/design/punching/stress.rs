//! The greatest shear stress on a critical section, with the part from moment transfer.

use super::perimeter::Perimeter;
use crate::analysis::{Setting, Transfer};
use crate::codes::{Critical, Topic};
use crate::geometry::Point;
use crate::model::{Axis, Xy};
use crate::units::{Area, Force, Inertia, Length, Measure, Moment, Ratio, Stress};
use crate::working::{self, unrecorded};

/// A critical section with its depth.
pub struct Surface {
    pub perimeter: Perimeter,
    pub critical: Critical,
    /// The share of the perimeter that is concrete: less than 1 through ribs.
    solid: Ratio,
    /// From the column's center to the centroid.
    offset: Xy<Length>,
    polar: Xy<Inertia>,
    product: Inertia,
    /// The share of each moment that passes by shear.
    pub gamma: Xy<Ratio>,
}

/// The worst of a section's states of load.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stressed {
    pub shear: Force,
    /// The size of the greatest moment from each direction, about the centroid.
    pub moments: Xy<Moment>,
    /// The greatest stress from shear alone.
    pub direct: Stress,
    pub stress: Stress,
}

impl Surface {
    /// `loaded` is the size of the column, capital or drop that it surrounds.
    pub fn new(setting: &Setting, perimeter: Perimeter, loaded: Xy<Length>, d: Length, solid: Ratio) -> Self {
        let (code, properties) = (setting.code(), perimeter.properties());
        let size = Xy::from_fn(|axis| {
            let side = Length::new(perimeter.size[axis]).named(
                axis.pick("bx", "by"),
                Measure::Size,
                axis.pick("Size of the section along x", "Size of the section along y"),
            );
            side.using(loaded[axis]).using(d)
        });
        let faces = |axis: Axis| axis.other().sides().into_iter().filter(|side| perimeter.sides[*side]).count() as f64;
        let (summed, measured) = (faces(Axis::X) * size.x + faces(Axis::Y) * size.y, Length::new(perimeter.length()));
        let length = if summed.matches(measured) { summed } else { measured }.named(
            "bo",
            Measure::Size,
            "Perimeter of the critical section",
        );
        let length = match perimeter.is_cut {
            true => length
                .using(summed)
                .note(|_| "less what openings or a re-entrant corner take")
                .cite(code.clause(Topic::NearOpenings)),
            false => length.using(summed).cite(code.clause(Topic::PunchingSection)),
        };
        let sides = faces(Axis::X) + faces(Axis::Y) - f64::from(u8::from(perimeter.is_cut));
        let critical = Critical {
            d,
            perimeter: length,
            beta: (if loaded.x < loaded.y { loaded.y / loaded.x } else { loaded.x / loaded.y }).named(
                "β",
                Measure::Number,
                "Long side of the support over its short side",
            ),
            alpha_s: setting.code().alpha_s(sides).named(
                "αs",
                Measure::Number,
                "40, 30 or 20, for a section with four, three or two sides",
            ),
        };
        let polar = Xy::from_fn(|axis| {
            let about_centroid = crate::units::Volume::new(properties.second[axis]);
            let about_centroid = about_centroid.named(
                axis.pick("∫x²ds", "∫y²ds"),
                Measure::SectionModulus,
                "Second moment of the perimeter about its centroid",
            );
            let polar =
                solid * (d * about_centroid.using(length) + Length::new(properties.along[axis]) * d.cubed() / 12.0);
            polar
                .named(axis.pick("Jx", "Jy"), Measure::Inertia, "Jc of the critical section")
                .cite(code.clause(Topic::PunchingStress))
        });
        let gamma = Xy::from_fn(|axis| {
            let gamma = 1.0 - 1.0 / (1.0 + 2.0 * (size[axis] / size[axis.other()]).sqrt() / 3.0);
            gamma
                .named(axis.pick("γvx", "γvy"), Measure::Number, "Share of the moment passed by shear")
                .cite(code.clause(Topic::TransferShare))
        });
        // Openings may leave one straight piece, which has no stiffness against moment about its own line.
        let gamma = Xy::from_fn(|axis| if properties.second[axis] > 1e-9 { gamma[axis] } else { Ratio::ZERO });
        let product = (solid.plain() * d.plain() * crate::units::Volume::new(properties.product)).named(
            "Jxy",
            Measure::Inertia,
            "Product of inertia of the section",
        );
        let offset = Xy::from_fn(|axis| match Length::new(properties.centroid[axis]) {
            offset if offset.is_zero() => offset,
            offset => offset.named("e", Measure::Size, "From the column's center to the section's centroid"),
        });
        Self { perimeter, critical, solid, offset, polar, product, gamma }
    }

    /// The same section at a corner column that takes all its moment by flexure.
    pub fn without_moment_by_shear(self, setting: &Setting) -> Self {
        let gamma = Xy::from_fn(|axis| {
            let gamma =
                Ratio::ZERO.named(axis.pick("γvx", "γvy"), Measure::Number, "Share of the moment passed by shear");
            gamma
                .note(|_| "γf is 1 at a corner column whose direct shear is at most half of φvc")
                .cite(setting.code().clause(Topic::CornerRelief))
        });
        Self { gamma, ..self }
    }

    /// A state of load with its moments about the column's center, for the sections that lie outside this one.
    pub fn about_center(&self, transfer: &Transfer) -> Transfer {
        if transfer.is_about_center {
            return *transfer;
        }
        let shear = self.actions(transfer, &[]).0;
        let moments = Xy::from_fn(|axis| transfer.moments[axis] + shear * self.offset[axis]);
        Transfer { moments, is_about_center: true, ..*transfer }
    }

    /// The shear across the section, and the moments about its centroid that act along `axes`.
    fn actions(&self, transfer: &Transfer, axes: &[Axis]) -> (Force, Xy<Moment>) {
        let inside = Area::new(self.perimeter.area).named("Ai", Measure::PlanArea, "Area inside the critical section");
        let shear = (transfer.shear - transfer.relief * inside).or_greater(Force::ZERO).named(
            "Vu",
            Measure::Force,
            "Shear across the critical section",
        );
        let moments = Xy::from_fn(|axis| {
            let moment = if transfer.is_about_center {
                transfer.moments[axis] - shear * self.offset[axis]
            } else {
                transfer.moments[axis]
            };
            if axes.contains(&axis) {
                moment.named(axis.pick("Mx", "My"), Measure::Moment, "Moment about the section's centroid")
            } else {
                Moment::ZERO
            }
        });
        (shear, moments)
    }

    fn direct(&self, shear: Force) -> Stress {
        (shear / (self.solid * self.critical.perimeter * self.critical.d)).named(
            "vuv",
            Measure::Stress,
            "Stress from shear alone",
        )
    }

    /// The stress at a point, with the product of inertia or without it.
    fn stress_at(&self, shear: Force, moments: Xy<Moment>, point: Point, with_product: bool) -> Stress {
        let at = |axis: Axis| {
            (Length::new(point[axis]) - self.offset[axis].plain()).named(
                axis.pick("cx", "cy"),
                Measure::Size,
                "From the centroid to the point of greatest stress",
            )
        };
        let by_shear = |axis: Axis| self.gamma[axis] * moments[axis];
        let term = |axis: Axis| match with_product && !self.product.is_zero() {
            true => {
                let (own, other) = (self.polar[axis], self.polar[axis.other()]);
                (by_shear(axis) - by_shear(axis.other()) * self.product / other) * at(axis)
                    / (own - self.product * (self.product / other))
            }
            false if moments[axis].is_zero() || self.gamma[axis].is_zero() => Stress::ZERO,
            false => by_shear(axis) * at(axis) / self.polar[axis],
        };
        (self.direct(shear) + term(Axis::X) + term(Axis::Y)).abs()
    }

    /// The greatest stress over the section's corners and ends, and where it is.
    fn peak(&self, shear: Force, moments: Xy<Moment>, with_product: bool) -> (Stress, Point) {
        let stresses = self
            .perimeter
            .lines
            .iter()
            .flatten()
            .map(|point| (unrecorded(|| self.stress_at(shear, moments, *point, with_product)), *point));
        stresses.fold((Stress::ZERO, Point::default()), |most, next| if next.0.exceeds(most.0) { next } else { most })
    }

    /// The two directions are taken one at a time, unless they are known to act together or the column is at a corner.
    pub fn worst(&self, setting: &Setting, transfers: &[Transfer], is_corner: bool) -> Stressed {
        let mut cases: Vec<(&Transfer, &[Axis])> = Vec::new();
        for transfer in transfers {
            match transfer.acts_together || is_corner {
                true => cases.push((transfer, &Axis::BOTH)),
                false if transfer.moments.x.is_zero() && transfer.moments.y.is_zero() => cases.push((transfer, &[])),
                false => cases.extend(
                    [&[Axis::X], &[Axis::Y]]
                        .into_iter()
                        .filter(|axes| !transfer.moments[axes[0]].is_zero())
                        .map(|axes| (transfer, &axes[..])),
                ),
            }
        }
        let greatest = |size: &dyn Fn(Force, Xy<Moment>) -> f64| {
            let worst = working::greatest(&cases, |case| {
                let (shear, moments) = self.actions(case.0, case.1);
                size(shear, moments)
            });
            worst.map(|case| self.actions(case.0, case.1)).unwrap_or_default()
        };
        let (shear, moments) = greatest(&|shear, moments| self.peak(shear, moments, true).0.get());
        let stress = self.stress_at(shear, moments, self.peak(shear, moments, true).1, true);
        let mut stress = stress
            .named("vu", Measure::Stress, "Greatest shear stress")
            .cite(setting.code().clause(Topic::PunchingStress));
        if !self.product.is_zero() && !self.gamma.x.is_zero() {
            let without = self.stress_at(shear, moments, self.peak(shear, moments, false).1, false);
            stress = stress.using(without.named(
                "vu,0",
                Measure::Stress,
                "For comparison: the stress if the product of inertia were left out",
            ));
        }
        Stressed {
            shear,
            moments: Xy::from_fn(|axis| greatest(&|_, moments| moments[axis].get().abs()).1[axis].abs()),
            direct: self.direct(greatest(&|shear, _| shear.get()).0),
            stress,
        }
    }
}
