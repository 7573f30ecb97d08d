//! Function fields: Sections 3 and 4.

mod corpus;
mod reader;
