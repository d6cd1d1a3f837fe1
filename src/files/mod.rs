//! Reading, saving, import and export. Nothing else touches the disk.

mod disk;
mod encoding;
mod error;
pub mod figure;
mod scenarios;
#[cfg(feature = "window")]
mod store;
mod table;
#[cfg(test)]
mod tests;

pub use self::disk::{Stamp, check_writable, stamp, typed_path, write_atomically};
pub use self::error::{FileError, shown};
pub use self::scenarios::{
    embed_tables, from_text, import_table, is_table, open, open_without_tables, save,
};
#[cfg(feature = "window")]
pub use self::store::{Recovered, Settings, Store, Theme, file_stem};
