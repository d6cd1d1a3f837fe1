//! A problem in, states out.
