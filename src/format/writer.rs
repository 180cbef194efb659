//! Writes the fields that [`super::Reader`] reads.

#[derive(Default)]
pub struct Writer {
    bytes: Vec<u8>,
}

impl Writer {
    pub fn u64(&mut self, number: u64) {
        self.bytes.extend_from_slice(&number.to_le_bytes());
    }

    pub fn u32(&mut self, number: u32) {
        self.u64(number.into());
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.array(bytes.len(), |out| out.extend_from_slice(bytes));
    }

    pub fn u32s(&mut self, numbers: &[u32]) {
        self.array(numbers.len() * 4, |out| {
            out.extend(numbers.iter().flat_map(|n| n.to_le_bytes()))
        });
    }

    pub fn words(&mut self, words: &[u64]) {
        self.array(words.len() * 8, |out| out.extend(words.iter().flat_map(|w| w.to_le_bytes())));
    }

    fn array(&mut self, len: usize, fill: impl FnOnce(&mut Vec<u8>)) {
        self.u64(len as u64);
        self.bytes.reserve(len + 8);
        fill(&mut self.bytes);
        self.bytes.resize(self.bytes.len().next_multiple_of(8), 0);
    }

    pub fn finish(self) -> Vec<u8> {
        self.bytes
    }
}
