//! `contains text`.
