//! The `shockscope` program.

fn main() {}
