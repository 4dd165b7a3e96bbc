//! What a change did to a design.
