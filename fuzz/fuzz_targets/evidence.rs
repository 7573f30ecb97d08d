#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| polylat::fuzz("evidence", bytes));
