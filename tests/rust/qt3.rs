//! The W3C XQuery tests.
