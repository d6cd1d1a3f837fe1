//! The variational particle schemes. Knows no file.

pub mod method;
pub mod snapshot;
