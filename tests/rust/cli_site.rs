//! `xsift site` and `xsift search`.
