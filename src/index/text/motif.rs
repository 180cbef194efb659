//! A position-specific scoring matrix over DNA, with the score that a window must reach.

/// Scores are whole numbers, so that a sum does not depend on the order in which an index adds it up.
pub struct Motif {
    /// For each place in the window, the scores of A, C, G and T.
    columns: Vec<[i64; 4]>,
    /// The best score of the columns before each one, and of them all.
    best_before: Vec<i64>,
    threshold: i64,
}

impl Motif {
    /// There must be at least one column.
    pub fn new(columns: Vec<[i64; 4]>, threshold: i64) -> Self {
        let mut best_before = vec![0];
        for (at, [a, c, g, t]) in columns.iter().enumerate() {
            best_before.push(best_before[at] + a.max(c).max(g).max(t));
        }
        Self { columns, best_before, threshold }
    }

    pub fn len(&self) -> usize {
        self.columns.len()
    }

    /// Extends a window leftward: adds the score of `byte` in `column` to `score`, that of the columns
    /// after it. `None` if the byte is no base, or if the threshold is then out of reach.
    #[inline(always)]
    pub fn extend(&self, score: i64, column: usize, byte: u8) -> Option<i64> {
        let score = score + self.columns[column].get(usize::from(BASES[usize::from(byte)]))?;
        (score + self.best_before[column] >= self.threshold).then_some(score)
    }

    /// Where the first window of `text` that reaches the threshold starts.
    pub fn find(&self, text: &[u8]) -> Option<usize> {
        'windows: for start in 0..(text.len() + 1).saturating_sub(self.len()) {
            let (mut score, mut column) = (0, self.len());
            while column > 0 {
                column -= 1;
                let Some(more) = self.extend(score, column, text[start + column]) else {
                    continue 'windows;
                };
                score = more;
            }
            return Some(start);
        }
        None
    }
}

/// Each byte's row in a column, or 4. Case does not matter, and U is T.
static BASES: [u8; 256] = {
    let (mut table, mut at) = ([4; 256], 0);
    while at < 10 {
        table[b"ACGTUacgtu"[at] as usize] = [0, 1, 2, 3, 3][at % 5];
        at += 1;
    }
    table
};
