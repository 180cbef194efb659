//! XQuery on tiny documents.
