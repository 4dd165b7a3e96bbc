//! Studies of many designs.
