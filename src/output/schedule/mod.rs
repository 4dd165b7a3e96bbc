//! The bar bending schedule.
