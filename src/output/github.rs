//! Diagnostics as GitHub Actions annotations.

use super::Located;

/// The whole output of `slab check` in this format.
pub fn render(_diagnostics: &[Located]) -> Result<String, String> {
    Err("this format is not available yet".to_owned())
}
