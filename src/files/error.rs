//! Why a file could not be read or written.

use std::io;
use std::path::{Path, PathBuf};

use crate::scenario::Invalid;
use crate::scenario::invalid::printable;

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("{}: {fault}", shown(path))]
    Read { path: PathBuf, fault: Invalid },
    #[error("{}: cannot write: {}", shown(path), plainly(cause))]
    Write { path: PathBuf, cause: io::Error },
}

impl FileError {
    pub(super) fn reading(path: &Path) -> impl Fn(Invalid) -> Self {
        move |fault| Self::Read {
            path: path.into(),
            fault,
        }
    }

    pub(super) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        move |cause| Self::Write {
            path: path.into(),
            cause,
        }
    }
}

/// A path as it may go in a message.
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// The cause without the system's error number, or the name of a temporary file.
pub(super) fn plainly(cause: &io::Error) -> String {
    let text = cause.to_string();
    let words = text.split(" (os error").next().unwrap_or_default();
    let mut letters = words.chars();
    let first = letters.next().into_iter().flat_map(char::to_lowercase);
    first.chain(letters).collect()
}
