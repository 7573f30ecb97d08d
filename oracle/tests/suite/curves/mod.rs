//! Function fields: Sections 3 and 4.

mod bad_input;
mod claims;
mod corpus;
mod errata;
mod evidence;
mod heights;
mod lattices;
mod places;
mod reader;
mod samples;
