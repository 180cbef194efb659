//! `BELOW` and `NEAR`.
