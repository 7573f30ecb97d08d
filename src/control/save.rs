//! Writes files so that no reader ever sees half of one.

use std::io::{self, Write};
use std::path::Path;

use crate::control::{Error, Result, quote};

/// Creates or replaces a file, and the folders above it. No reader ever sees half of it.
pub fn save(path: &Path, text: &str) -> Result<()> {
    write(path, text)
        .map_err(|error| Error::input(format!("cannot write {}: {error}", quote(&path.to_string_lossy()))))
}

fn write(path: &Path, text: &str) -> io::Result<()> {
    // A device, a pipe or a link, such as /dev/stdout, must not be replaced.
    if path.symlink_metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return std::fs::write(path, text);
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    std::fs::create_dir_all(folder)?;
    // Created as any other file is, since a temporary file's own permissions would hide it from other users.
    let mut file = tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}
