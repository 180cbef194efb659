//! Remembers transitions in a table of fixed size: a determinised automaton can have exponentially many.

pub struct Memo {
    /// A key and its value. The first word of a key is never zero.
    entries: Vec<([u64; 2], [u64; 2])>,
}

impl Memo {
    /// A table for about `uses` look-ups.
    pub fn new(uses: u32) -> Self {
        Self {
            entries: vec![
                Default::default();
                (uses / 4).clamp(16, 4096).next_power_of_two() as usize
            ],
        }
    }

    /// An empty set of states gives empty sets.
    #[inline]
    pub fn get(&mut self, key: [u64; 2], compute: impl FnOnce() -> [u64; 2]) -> [u64; 2] {
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        if key[0] == 0 {
            return [0, 0];
        }
        let at = ((key[0].wrapping_mul(ODD) ^ key[1]).wrapping_mul(ODD) >> 48) as usize
            & (self.entries.len() - 1);
        let entry = &mut self.entries[at];
        if entry.0[0] != key[0] || entry.0[1] != key[1] {
            *entry = (key, compute());
        }
        entry.1
    }
}
