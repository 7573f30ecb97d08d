//! The oracle's tests, through its public interface.

mod as_printed;
mod bad_input;
mod budget;
mod cases;
mod claims;
mod corpus;
mod curves;
mod division;
mod enumeration;
mod errata;
mod evidence;
mod factoring;
mod isometries;
mod laws;
mod reader;
mod reduced_bases;
mod reduction;
mod semi_reduction;
mod values;
