//! The integration tests, in one binary so that they link once.

mod bad_input;
mod claims;
mod commands;
mod corpus;
mod library;
mod run;
mod scripts;
mod solutions;
