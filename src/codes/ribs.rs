//! The limits within which ribs count as joists.

use super::Code;
use crate::units::Length;

impl Code {
    pub fn least_rib_width(self) -> Length {
        self.length(100.0, 4.0)
    }

    /// Below the topping.
    pub fn greatest_rib_depth(self, width: Length) -> Length {
        3.5 * width
    }

    /// Between faces, or between centers where [`Code::limits_rib_centers`].
    pub fn greatest_rib_spacing(self) -> Length {
        self.length(750.0, 30.0)
    }

    /// Over ribs this far apart between their faces.
    pub fn least_topping(self, clear: Length) -> Length {
        self.length(50.0, 2.0).or_greater(clear / 12.0)
    }
}
