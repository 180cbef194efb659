//! Bounds the time and the memory of one query.
//!
//! Loops report their work here, and the clock is read once enough has been done. The account belongs
//! to the thread, since the allocator has to reach it too. Once a bound is passed it stays passed: a
//! loop that cannot fail may stop short with a wrong value, which [`within`] then discards.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::time::Duration;

use crate::{Error, ErrorCode, Result};

/// How much work is done between two looks at the clock. A unit takes some tens of nanoseconds.
const STRIDE: isize = 256;

struct Account {
    is_open: Cell<bool>,
    /// The work left until the next check.
    fuel: Cell<isize>,
    /// In milliseconds, as [`now`] counts them.
    deadline: Cell<f64>,
    /// The bytes that may still be allocated.
    room: Cell<isize>,
    /// The error, once a bound has been passed.
    passed: Cell<Option<&'static str>>,
}

/// More than any query has, with room to give some back.
const PLENTY: isize = isize::MAX / 4 * 3;

thread_local! {
    static ACCOUNT: Account = const {
        Account {
            is_open: Cell::new(false),
            fuel: Cell::new(PLENTY),
            deadline: Cell::new(f64::INFINITY),
            room: Cell::new(PLENTY),
            passed: Cell::new(None),
        }
    };
}

/// Keeps the account open, also while a panic unwinds.
struct Open;

impl Open {
    fn new(timeout: Option<Duration>, max_memory: Option<usize>) -> Self {
        ACCOUNT.with(|account| {
            let ends = |timeout: Duration| now() + timeout.as_secs_f64() * 1000.0;
            account.deadline.set(timeout.map_or(f64::INFINITY, ends));
            account.room.set(max_memory.unwrap_or(usize::MAX).min(PLENTY as usize) as isize);
            account.fuel.set(STRIDE);
            account.is_open.set(max_memory.is_some() || timeout.is_some());
        });
        Self
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        ACCOUNT.with(|account| {
            account.is_open.set(false);
            account.passed.set(None);
        });
    }
}

/// Runs `work` under these bounds, unless it is part of other work that has some.
pub fn within<T, E: From<Error>>(
    timeout: Option<Duration>,
    max_memory: Option<usize>,
    work: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    let is_inner = ACCOUNT.with(|account| account.is_open.get());
    let _open = (!is_inner).then(|| Open::new(timeout, max_memory));
    let result = work();
    verdict()?;
    result
}

/// Reports work, and fails if a bound has been passed.
#[inline(always)]
pub fn spend(work: usize) -> Result<()> {
    if note(work) { check() } else { Ok(()) }
}

/// Reports work where nothing can fail, for the next [`spend`] to act on. Says whether a check is due.
#[inline(always)]
pub fn note(work: usize) -> bool {
    ACCOUNT.with(|account| {
        account.fuel.set(account.fuel.get().saturating_sub_unsigned(work));
        account.fuel.get() < 0
    })
}

/// Counts bytes that are held from now on, or given back if negative.
#[inline(always)]
pub fn hold(bytes: isize) {
    ACCOUNT.with(|account| {
        account.room.set(account.room.get().wrapping_sub(bytes));
        if account.room.get() < 0 && account.is_open.get() {
            account.passed.set(Some("the query needs more memory than it is allowed"));
            account.fuel.set(-1);
        }
    });
}

#[cold]
fn check() -> Result<()> {
    ACCOUNT.with(|account| {
        let is_timed = account.is_open.get() && account.deadline.get().is_finite();
        if is_timed && account.passed.get().is_none() && now() >= account.deadline.get() {
            account.passed.set(Some("the query takes more time than it is allowed"));
        }
        if account.passed.get().is_none() {
            account.fuel.set(if is_timed { STRIDE } else { PLENTY });
        }
    });
    verdict()
}

fn verdict() -> Result<()> {
    let passed = ACCOUNT.with(|account| account.passed.get());
    passed.map_or(Ok(()), |message| Err(Error::new(ErrorCode::Limit, message)))
}

#[cfg(all(target_family = "wasm", feature = "wasm"))]
#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

#[cfg(not(all(target_family = "wasm", feature = "wasm")))]
fn now() -> f64 {
    static START: std::sync::LazyLock<std::time::Instant> =
        std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed().as_secs_f64() * 1000.0
}

/// The system's allocator, with the count that [`QueryOptions::max_memory`] needs.
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: xsift::CountingAllocator = xsift::CountingAllocator;
/// # fn main() {}
/// ```
///
/// [`QueryOptions::max_memory`]: crate::QueryOptions::max_memory
pub struct CountingAllocator;

// SAFETY: each call goes unchanged to `System`. The account needs no allocation and no destructor,
// so counting can neither recurse nor panic.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        hold(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        hold(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        hold(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        hold(size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }
}
