//! Ranked search, on a self-index and on the files of a site.
