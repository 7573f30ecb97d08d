//! The integration tests, in one binary so that they link once.

mod bad_input;
mod campaign;
mod certificates;
mod claims;
mod commands;
mod conform;
mod corpus;
mod curves;
mod engines;
mod evidence;
mod library;
mod ordinary_input;
mod reading;
mod resources;
mod run;
mod schemas;
mod scripts;
mod signals;
mod solutions;
mod threads;
mod tips;
mod verdicts;
