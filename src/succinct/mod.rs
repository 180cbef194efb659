//! Succinct structures, read in place. Nothing here knows of XML.
