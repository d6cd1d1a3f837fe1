//! Reads that are bounded, and writes that are all or nothing.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use tempfile::NamedTempFile;

use super::error::{FileError, plainly};
use crate::scenario::{Invalid, limits};

const MEBIBYTE: u64 = 1 << 20;

/// The bytes of a regular file within the limit. A pipe or a device is never opened.
pub fn read(path: &Path) -> Result<Vec<u8>, Invalid> {
    let unreadable = |cause| Invalid::new("", format!("cannot read: {}", plainly(&cause)));
    let metadata = fs::metadata(path).map_err(unreadable)?;
    require_regular(&metadata).map_err(unreadable)?;
    check_size(metadata.len()).map_err(|cause| Invalid::new("", cause))?;
    // The file may be growing, or may not know its own length.
    let most = limits::FILE_MEBIBYTES.most as u64 * MEBIBYTE;
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    let read = File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes));
    check_size(read.map_err(unreadable)? as u64).map_err(|cause| Invalid::new("", cause))?;
    Ok(bytes)
}

pub fn check_size(bytes: u64) -> Result<(), String> {
    limits::FILE_MEBIBYTES.check(bytes.div_ceil(MEBIBYTE).try_into().unwrap_or(usize::MAX))
}

fn require_regular(metadata: &fs::Metadata) -> io::Result<()> {
    match metadata {
        _ if metadata.is_file() => Ok(()),
        _ if metadata.is_dir() => Err(io::Error::other("it is a folder, not a regular file")),
        _ => Err(io::Error::other(
            "it is a pipe or a device, not a regular file",
        )),
    }
}

/// Writes a file beside `path` and then renames it, so that any failure leaves the old one whole.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    let replace = || {
        let (draft, target) = draft_for(path)?;
        let mut out = BufWriter::with_capacity(1 << 16, draft.as_file());
        write(&mut out)?;
        out.into_inner()?.sync_all()?;
        draft.persist(target)?;
        Ok(())
    };
    replace().map_err(FileError::writing(path))
}

/// Finds out before a long run that its result could not be written.
pub fn check_writable(path: &Path) -> Result<(), FileError> {
    draft_for(path).map(drop).map_err(FileError::writing(path))
}

/// A temporary file, and the file that it is to replace: the one behind `path`, if that is a link.
fn draft_for(path: &Path) -> io::Result<(NamedTempFile, PathBuf)> {
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&target).ok();
    if let Some(old) = &old {
        require_regular(old)?;
        if old.permissions().readonly() {
            return Err(io::Error::other("the file is read-only"));
        }
    }
    let folder = target.parent().filter(|folder| folder.is_dir());
    let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
    // Made like any new file: the default for a temporary one is that only its owner may read it.
    let draft = (tempfile::Builder::new()
        .prefix(".shockscope-")
        .suffix(".tmp"))
    .make_in(folder, |name| File::create_new(name))?;
    if let Some(old) = old {
        // Some file systems have no permissions to set.
        let _ = draft.as_file().set_permissions(old.permissions());
    }
    Ok((draft, target))
}

/// Differs whenever a file has been rewritten.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stamp {
    modified: SystemTime,
    length: u64,
}

pub fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = fs::metadata(path).ok()?;
    Some(Stamp {
        modified: metadata.modified().ok()?,
        length: metadata.len(),
    })
}

/// A path as people type or paste one: perhaps in quotes, after `file://`, or from `~`.
pub fn typed_path(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    let path = Path::new(text.strip_prefix("file://").unwrap_or(text));
    match (path.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}
