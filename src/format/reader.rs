//! Checked reads inside one section. A section is a run of fields, each a multiple of 8 bytes
//! long: a number is a little-endian `u64`; an array is its length in bytes, its bytes, and padding.
//! Arrays come back as views, which need no alignment.

use crate::{Error, ErrorCode, Result};

/// The error for a structure that contradicts itself.
pub fn damaged(what: &str) -> Error {
    Error::new(ErrorCode::Damaged, format!("the index is damaged: {what}; build it again"))
}

pub struct Reader<'a> {
    section: &'a str,
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    pub fn new(section: &'a str, bytes: &'a [u8]) -> Self {
        Self { section, rest: bytes }
    }

    /// Fails, naming `field`, unless `holds`.
    pub fn check(&self, holds: bool, field: &str) -> Result<()> {
        if holds { Ok(()) } else { Err(self.bad(field)) }
    }

    pub fn bad(&self, field: &str) -> Error {
        damaged(&format!("section \"{}\" has a bad {field}", self.section))
    }

    pub fn u64(&mut self, field: &str) -> Result<u64> {
        let (number, rest) = self.rest.split_first_chunk().ok_or_else(|| self.bad(field))?;
        self.rest = rest;
        Ok(u64::from_le_bytes(*number))
    }

    pub fn u32(&mut self, field: &str) -> Result<u32> {
        u32::try_from(self.u64(field)?).map_err(|_| self.bad(field))
    }

    pub fn bytes(&mut self, field: &str) -> Result<&'a [u8]> {
        let len = self.u32(field)? as usize;
        let padded = len.checked_next_multiple_of(8).ok_or_else(|| self.bad(field))?;
        let (bytes, rest) = self.rest.split_at_checked(padded).ok_or_else(|| self.bad(field))?;
        self.rest = rest;
        Ok(&bytes[..len])
    }

    pub fn u32s(&mut self, field: &str) -> Result<U32s<'a>> {
        Ok(U32s(self.bytes(field)?.as_chunks().0))
    }

    pub fn words(&mut self, field: &str) -> Result<Words<'a>> {
        Ok(Words(self.bytes(field)?.as_chunks().0))
    }
}

/// An array of little-endian `u32`.
#[derive(Clone, Copy)]
pub struct U32s<'a>(&'a [[u8; 4]]);

impl U32s<'_> {
    #[inline]
    pub fn len(self) -> u32 {
        self.0.len() as u32
    }

    #[inline(always)]
    pub fn get(self, index: u32) -> u32 {
        u32::from_le_bytes(self.0[index as usize])
    }
}

/// An array of little-endian `u64`.
#[derive(Clone, Copy)]
pub struct Words<'a>(&'a [[u8; 8]]);

impl Words<'_> {
    #[inline]
    pub fn len(self) -> u32 {
        self.0.len() as u32
    }

    #[inline(always)]
    pub fn get(self, index: u32) -> u64 {
        u64::from_le_bytes(self.0[index as usize])
    }
}
