//! Reading, saving, import and export. Nothing else touches the disk.

pub mod figure;
