//! The definitions of the paper, written plainly.
