//! (s,c)-dense codes, as Brisaboa et al. use them for their XML Wavelet Tree.
//!
//! The `s` byte values below `s` are *stoppers*, which end a code; the other `c` are *continuers*.
//! The codes' prefixes form a tree, numbered level by level: continuer `b` leads from node `n` to node
//! `n * c + 1 + b - s`, and stopper `b` in node `n` is symbol `n * s + b`. So with `s` = 200,
//! symbol 7 has the code `7`, symbol 207 has `200 7`, and symbol 11,407 has `200 200 7`.

use std::ops::Range;

#[derive(Clone, Copy)]
pub struct DenseCode {
    stoppers: u32,
}

impl DenseCode {
    /// At least two continuers keep the codes' length logarithmic.
    const STOPPERS: Range<u32> = 1..255;

    pub fn new(stoppers: u32) -> Option<Self> {
        Self::STOPPERS.contains(&stoppers).then_some(Self { stoppers })
    }

    /// The code that takes the least space, with its rank counters, for symbols of these descending
    /// frequencies.
    #[cfg(feature = "build")]
    pub fn best(frequencies: impl DoubleEndedIterator<Item = u32>) -> Self {
        let mut from_here_on = vec![0];
        for frequency in frequencies.rev() {
            from_here_on.push(from_here_on[from_here_on.len() - 1] + u64::from(frequency));
        }
        from_here_on.reverse();
        let size = |code: &Self| {
            let tiers = code.tiers(from_here_on.len() as u32 - 1);
            let codes: u64 = tiers.map(|tier| from_here_on[tier.start as usize]).sum();
            let counters = from_here_on[0] * 2 * u64::from(code.continuers());
            codes + counters / u64::from(super::byte_sequence::BLOCK)
        };
        let all = Self::STOPPERS.rev().map(|stoppers| Self { stoppers });
        all.min_by_key(size).expect("there are codes to choose from")
    }

    #[inline(always)]
    pub fn stoppers(self) -> u32 {
        self.stoppers
    }

    #[inline(always)]
    pub fn continuers(self) -> u32 {
        256 - self.stoppers
    }

    /// The runs of symbols whose codes have one byte, two bytes, and so on.
    pub fn tiers(self, symbols: u32) -> impl Iterator<Item = Range<u32>> {
        let mut start = 0;
        std::iter::from_fn(move || {
            let end = u64::from(start) * u64::from(self.continuers()) + u64::from(self.stoppers);
            let tier = start..end.min(symbols.into()) as u32;
            start = tier.end;
            (!tier.is_empty()).then_some(tier)
        })
    }

    /// The node in which a symbol's code ends, and its stopper.
    #[inline]
    pub fn leaf(self, symbol: u32) -> (u32, u8) {
        (symbol / self.stoppers, (symbol % self.stoppers) as u8)
    }

    #[inline(always)]
    pub fn child(self, node: u32, continuer: u8) -> u32 {
        node * self.continuers() + 1 + u32::from(continuer) - self.stoppers
    }

    /// The parent of any node but the root, and the continuer that leads from it.
    #[inline]
    pub fn parent(self, node: u32) -> (u32, u8) {
        ((node - 1) / self.continuers(), (self.stoppers + (node - 1) % self.continuers()) as u8)
    }

    /// The bytes of a symbol's code, each with its node, from the last to the first.
    #[inline]
    pub fn path(self, symbol: u32) -> impl Iterator<Item = (u32, u8)> {
        let up = move |&(node, _): &(u32, u8)| (node > 0).then(|| self.parent(node));
        std::iter::successors(Some(self.leaf(symbol)), up)
    }

    pub fn first_byte(self, symbol: u32) -> u8 {
        self.path(symbol).last().map_or(0, |(_, byte)| byte)
    }
}
