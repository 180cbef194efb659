//! Text indexes.
