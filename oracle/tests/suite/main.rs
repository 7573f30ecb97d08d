//! The oracle's tests, through its public interface.

mod corpus;
mod curves;
mod factoring;
mod reader;
