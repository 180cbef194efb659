//! Turns the panics that a malformed index causes into errors.
//!
//! Opening checks only what keeps loops and allocations bounded. Past that the reader trusts the file, and
//! a wrong number in it fails a bounds check. WebAssembly cannot catch the panic: it traps, and `pkg/src`
//! starts a new instance.

use std::any::Any;
use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};

use super::Index;
use crate::format::damaged;
use crate::{Error, Result};

thread_local! {
    /// While a guard is at work: the message that the panic hook has held back for it.
    static HELD: RefCell<Option<String>> = const { RefCell::new(None) };
}

struct Panic {
    payload: Box<dyn Any + Send>,
    unsaid: String,
}

#[inline]
fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Panic> {
    if cfg!(panic = "abort") {
        return Ok(work());
    }
    let outer = HELD.replace(Some(String::new()));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    let unsaid = HELD.replace(outer).unwrap_or_default();
    outcome.map_err(|payload| Panic { payload, unsaid })
}

fn contradiction() -> Error {
    damaged("its structures contradict each other")
}

/// For work that can panic only because of the file.
#[inline]
pub fn unless_malformed<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch(work).unwrap_or_else(|_| Err(contradiction()))
}

impl Index<'_> {
    /// Runs `work`, which reads this index. If that panics because the index is malformed, the result is
    /// the error [`Damaged`](crate::ErrorCode::Damaged). On a sound index the panic goes on.
    #[inline]
    pub fn guard<T, E: From<Error>>(&self, work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        catch(work).unwrap_or_else(|panic| Err(self.blame(panic).into()))
    }

    #[cold]
    fn blame(&self, Panic { payload, unsaid }: Panic) -> Error {
        #[cfg(feature = "build")]
        let verdict = self.verify();
        #[cfg(not(feature = "build"))]
        let verdict: Result<()> = Err(contradiction());
        match verdict {
            Err(error) => error,
            Ok(()) if unsaid.is_empty() => panic::resume_unwind(payload),
            Ok(()) => panic!("{unsaid}"),
        }
    }

    /// Wraps the process's panic hook, so that it prints nothing for a panic that becomes an error.
    pub fn silence_damage() {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            let hold = |held: &RefCell<Option<String>>| {
                held.borrow_mut().as_mut().map(|message| *message = panic.to_string())
            };
            if HELD.try_with(hold).ok().flatten().is_none() {
                report(panic);
            }
        }));
    }
}
