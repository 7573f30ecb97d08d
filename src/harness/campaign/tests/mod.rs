mod enumeration;
mod machinery;
mod properties;
