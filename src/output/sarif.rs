//! Diagnostics as SARIF 2.1.0.

use super::Located;

/// The whole output of `slab check` in this format.
pub fn render(_diagnostics: &[Located]) -> Result<String, String> {
    Err("this format is not available yet".to_owned())
}
