//! What was written against the release of commit 5fe5d37 keeps working: programs, command lines and stored files.
//!
//! This code stands for a user's. If it stops compiling or passing, mend the library and not the test.

#[cfg(feature = "cli")]
mod command_lines;
mod json;
mod library;
mod oracle;
#[cfg(feature = "cli")]
mod run;
#[cfg(feature = "cli")]
mod saved_files;
mod traits;
mod transcript;
