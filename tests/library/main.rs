//! The typed library, as a client without the feature `cli` sees it.

mod arithmetic;
mod claims;
mod commands;
mod control;
mod twins;
mod values;
