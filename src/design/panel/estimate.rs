//! Direct design by working stress: the balanced depth, and Al-Khafaji's equations for it.
//!
//! A. N. Al-Khafaji, MS thesis, Virginia Polytechnic Institute, 1963: S/d = K·n^0.266·(fs/fc)^−0.773·(fs/W)^0.5.

use super::PanelSections;
use crate::analysis::{PanelActions, Scheme, Setting};
use crate::diagnostic::{Kind, listed};
use crate::model::{Axis, Element, Finding, Floor, PanelId, Words};
use crate::units::{Length, Measure, Moment, Ratio, ratio, significant};

const SOURCE: &str = "Al-Khafaji 1963";
/// K of his equation 11, for an interior one-way span.
const ONE_WAY: f64 = 19.50;
/// m and K of his equations 12 to 14, for interior two-way panels.
const TWO_WAY: [(f64, f64); 3] = [(0.5, 19.70), (0.75, 24.70), (1.0, 31.35)];
/// His four constants are within about 1% of this over the root of the moment coefficient.
const GENERAL: f64 = 5.65;
/// He takes fs in psi and W in psf.
const PSF_IN_PSI: f64 = 144.0;

/// The balanced depth at the panel's largest moment, and the estimate.
pub fn depths(
    setting: &Setting,
    id: PanelId,
    actions: &PanelActions,
    sections: PanelSections,
    findings: &mut Vec<Finding>,
) -> [Length; 2] {
    let (materials, load) = (&setting.materials, setting.panels[id].wu);
    let largest = sections.all().map(|(_, section)| section.design_moment.abs()).fold(Moment::ZERO, Moment::or_greater);
    let largest = largest.named("M", Measure::MomentPerWidth, "The panel's largest moment").per_unit_width();
    let printed = printed_constant(setting, id, actions)
        .map(|constant| ratio(constant).named("K", Measure::Number, "Constant of the printed equation"));
    let constant = printed.unwrap_or_else(|| {
        let coefficient = (largest / (load * actions.length.squared())).named(
            "C",
            Measure::Number,
            "Coefficient of the largest moment",
        );
        (GENERAL / coefficient.sqrt()).named("K", Measure::Number, "Constant of the general equation")
    });
    let stresses = (materials.allowable_fs / materials.allowable_fc).named(
        "fs/fc",
        Measure::Number,
        "Ratio of the allowable stresses",
    );
    let loading = (materials.allowable_fs / (PSF_IN_PSI * load)).named(
        "fs/W",
        Measure::Number,
        "Steel stress in psi over load in psf",
    );
    let slenderness = constant.cite(SOURCE) * materials.n.powf(0.266) * stresses.powf(-0.773) * loading.sqrt();
    let slenderness = slenderness.named("S/d", Measure::Number, "Span over effective depth").cite(SOURCE);
    findings.extend(outside_ranges(
        id,
        [("n", materials.n, 10.0, 15.0), ("fs/fc", stresses, 20.0, 32.0), ("fs/W", loading, 20.0, 200.0)],
    ));
    [
        materials.balanced_depth(largest),
        (actions.length / slenderness).named("d,est", Measure::Size, "Estimated effective depth"),
    ]
}

fn printed_constant(setting: &Setting, id: PanelId, actions: &PanelActions) -> Option<f64> {
    let is_interior = |axis: Axis| setting.panels[id].continuous_ends(axis) == 2;
    match actions.scheme {
        Scheme::OneWay(axis) if is_interior(axis) => Some(ONE_WAY),
        Scheme::Table(_) if is_interior(Axis::X) && is_interior(Axis::Y) => {
            TWO_WAY.into_iter().find(|(m, _)| (actions.ratio.get() - m).abs() < 1e-6).map(|row| row.1)
        }
        _ => None,
    }
}

fn outside_ranges(id: PanelId, ranges: [(&'static str, Ratio, f64, f64); 3]) -> Option<Finding> {
    let is_outside = |(_, value, least, most): &(&str, Ratio, f64, f64)| {
        ratio(*least).exceeds(*value) || value.exceeds(ratio(*most))
    };
    let words = move |floor: &Floor| {
        let figures = ranges.into_iter().filter(is_outside).map(|(name, value, least, most)| {
            format!("{name} is {}, outside {least} to {most}", significant(value.get(), 3))
        });
        Words::new(format!(
            "`estimated_depth` of {} is outside the ranges that Al-Khafaji fitted",
            floor.describe(Element::Panel(id))
        ))
        .label(listed(figures, "and"))
        .help("the design does not use the estimate; `allow estimate \"reason\"` accepts this")
    };
    ranges.iter().any(is_outside).then(|| Finding::warning(Kind::Estimate, Element::Panel(id), "range", words))
}
