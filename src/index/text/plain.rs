//! Text as it is, searched by brute force: the answers that every index must give.

use std::ops::Range;

use super::{Hit, Placement, PlainText, Segments, is_seam};

impl PlainText {
    pub fn of(segments: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut plain = Self::default();
        for segment in segments {
            plain.text.push_str(segment.as_ref());
            plain.ends.push(plain.text.len() as u32);
        }
        plain
    }

    fn bytes(&self, segments: Segments) -> Range<usize> {
        let start = |segment: u32| segment.checked_sub(1).map_or(0, |at| self.ends[at as usize]);
        start(segments.start) as usize..start(segments.end) as usize
    }

    pub fn get(&self, segments: Segments) -> &str {
        &self.text[self.bytes(segments)]
    }

    pub fn test(&self, segments: Segments, needle: &str, placement: Placement) -> bool {
        let text = self.get(segments);
        match placement {
            Placement::Anywhere => text.contains(needle),
            Placement::Start => text.starts_with(needle),
            Placement::End => text.ends_with(needle),
            Placement::Whole => text == needle,
        }
    }

    /// Every occurrence in `within`, overlapping ones too.
    pub fn occurrences(&self, within: Segments, needle: &str) -> Vec<Occurrence> {
        let segment = |at: usize| self.ends.partition_point(|&end| end as usize <= at) as u32;
        let seam_after = |segment: u32| {
            let (before, after) = self.text.split_at(self.ends[segment as usize] as usize);
            is_seam(before.chars().next_back().unwrap(), after.chars().next().unwrap())
        };
        let (bytes, mut found) = (self.bytes(within), Vec::new());
        for (offset, text) in self.text.as_bytes()[bytes.clone()].windows(needle.len()).enumerate()
        {
            if text[0] == needle.as_bytes()[0] && text == needle.as_bytes() {
                let (start, end) = (bytes.start + offset, bytes.start + offset + needle.len());
                let hit = Hit { first: segment(start), last: segment(end - 1) };
                let around = self.bytes(hit.first..hit.last + 1);
                let (at_start, at_end) = (around.start == start, around.end == end);
                let over_seam = (hit.first..hit.last).any(seam_after);
                found.push(Occurrence { hit, at_start, at_end, over_seam });
            }
        }
        found
    }
}

pub struct Occurrence {
    pub hit: Hit,
    /// Whether it starts its first segment, and ends its last.
    pub at_start: bool,
    pub at_end: bool,
    pub over_seam: bool,
}
