//! Work on several cores whose outcome does not depend on their number.

use std::collections::VecDeque;
use std::{panic, thread};

use crate::cli::failure::Outcome;

/// Each thread holds a shard in the making, and beyond this many they only wait for the caller's.
const MOST_THREADS: usize = 8;

/// Does `work` for each job on other threads. Jobs are drawn, and results taken in the jobs' order, on
/// this one, which alone may use the host. Only about as many as there are cores exist at once.
pub fn in_order<J: Send, R: Send>(
    cores: usize,
    mut jobs: impl Iterator<Item = J>,
    work: impl Fn(J) -> R + Sync,
    mut take: impl FnMut(R) -> Outcome,
) -> Outcome {
    if cfg!(target_family = "wasm") || cores < 2 {
        return jobs.try_for_each(|job| take(work(job)));
    }
    thread::scope(|scope| {
        let mut started = jobs.map(|job| scope.spawn(|| work(job))).fuse();
        let mut running: VecDeque<_> = started.by_ref().take(cores.min(MOST_THREADS)).collect();
        while let Some(oldest) = running.pop_front() {
            let result = oldest.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
            running.extend(started.next());
            take(result)?;
        }
        Ok(())
    })
}
