//! The critical section around a concentrated load.

use super::perimeter::Perimeter;
use super::site::around_load;
use super::stress::Surface;
use super::{Around, SectionCheck};
use crate::analysis::plate::Concentrated;
use crate::analysis::{Setting, Transfer};
use crate::model::Xy;
use crate::units::{AreaLoad, Force, Length, ratio};

/// None if openings leave no section.
pub fn under_load(setting: &Setting, load: &Concentrated, shear: Force, d: Length) -> Option<SectionCheck> {
    let reach = Xy::from_fn(|axis| (load.size[axis].get() + d.get()) / 2.0);
    let around = around_load(setting, load.panel, load.at, load.size);
    // A slab narrower than the section is checked in one-way shear, so its edges are left out here.
    let perimeter =
        Perimeter::least(reach, None, &around).or_else(|| Perimeter::least(reach, None, &around.without_edges()))?;
    let surface = (!perimeter.lines.is_empty()).then(|| Surface::new(setting, perimeter, load.size, d, ratio(1.0)))?;
    let transfer =
        Transfer { shear, relief: AreaLoad::ZERO, moments: Xy::default(), is_about_center: true, acts_together: true };
    let (stressed, strength) =
        (surface.worst(setting, &[transfer], false), setting.materials.punching_strength(&surface.critical));
    Some(SectionCheck::new(setting, Around::Column, &surface, stressed, strength))
}
