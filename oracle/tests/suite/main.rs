//! The oracle's tests, through its public interface.

mod corpus;
mod factoring;
mod reader;
