//! The integration tests, in one binary so that they link once.

mod bad_input;
mod campaign;
mod claims;
mod commands;
mod conform;
mod corpus;
mod curves;
mod library;
mod ordinary_input;
mod run;
mod schemas;
mod scripts;
mod solutions;
mod threads;
mod tips;
