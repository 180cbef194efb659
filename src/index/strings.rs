//! A numbered table of strings: their bytes end to end, and where each starts.

use crate::Result;
use crate::format::Reader;
use crate::succinct::Packed;

pub struct Strings<'a> {
    text: &'a str,
    starts: Packed<'a>,
}

impl<'a> Strings<'a> {
    pub fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let text = str::from_utf8(reader.bytes("string")?).map_err(|_| reader.bad("string"))?;
        let starts = Packed::read(reader, "string start")?;
        reader.check(starts.len() > 0, "string start")?;
        Ok(Self { text, starts })
    }

    #[cfg(feature = "build")]
    pub fn write<'s>(out: &mut crate::format::Writer, strings: impl Iterator<Item = &'s str>) {
        let (mut text, mut starts) = (String::new(), vec![0]);
        for string in strings {
            text.push_str(string);
            starts.push(text.len() as u32);
        }
        out.bytes(text.as_bytes());
        Packed::write(out, starts.into_iter());
    }

    pub fn len(&self) -> u32 {
        self.starts.len() - 1
    }

    #[inline]
    pub fn get(&self, number: u32) -> &'a str {
        let range = self.starts.range(number);
        self.text.get(range.start as usize..range.end as usize).unwrap_or_default()
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(|number| self.get(number))
    }
}
