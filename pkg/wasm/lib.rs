//! Links the bindings of `src/wasm` into a module.

use xsift as _;
