//! The fields of a site's files, which are small and read from end to end: numbers seven bits to a byte,
//! lowest first, with the top bit set on all but the last; and strings after their length.

use super::damaged;
use crate::Result;

#[derive(Clone, Copy)]
pub struct Varints<'a>(pub &'a [u8]);

impl<'a> Varints<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn wide(&mut self) -> Result<u64> {
        let mut number = 0;
        for (at, &byte) in self.0.iter().enumerate().take(9) {
            number |= u64::from(byte & 0x7F) << (7 * at);
            if byte < 0x80 {
                self.0 = &self.0[at + 1..];
                return Ok(number);
            }
        }
        Err(damaged("a number in a site's file does not end"))
    }

    pub fn number(&mut self) -> Result<u32> {
        u32::try_from(self.wide()?).map_err(|_| damaged("a number in a site's file is too large"))
    }

    pub fn bytes(&mut self) -> Result<&'a [u8]> {
        let (len, bytes) = (self.number()? as usize, self.0);
        let (bytes, rest) =
            bytes.split_at_checked(len).ok_or_else(|| damaged("a site's file ends early"))?;
        self.0 = rest;
        Ok(bytes)
    }

    pub fn text(&mut self) -> Result<&'a str> {
        str::from_utf8(self.bytes()?).map_err(|_| damaged("a site's text is not UTF-8"))
    }
}

#[cfg(feature = "build")]
#[derive(Default)]
pub struct VarintWriter(pub Vec<u8>);

#[cfg(feature = "build")]
impl VarintWriter {
    #[inline]
    pub fn number(&mut self, number: impl Into<u64>) {
        let mut number = number.into();
        while number > 0x7F {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    pub fn count(&mut self, count: usize) {
        self.number(count as u64);
    }

    pub fn bytes(&mut self, bytes: impl AsRef<[u8]>) {
        self.count(bytes.as_ref().len());
        self.0.extend_from_slice(bytes.as_ref());
    }
}
