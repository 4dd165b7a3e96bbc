//! The drawing and the report, read back as their users would.

mod drawing;
mod files;
mod readers;
mod report;
mod support;
