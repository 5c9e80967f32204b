//! Messages on standard error.

/// Stands in for the standard macro in every module, since that one panics when nobody listens. A lost
/// message must not lose the result or change the exit status.
macro_rules! eprintln {
    ($($message:tt)*) => {{
        use std::io::Write as _;
        let _ = writeln!(std::io::stderr(), $($message)*);
    }};
}
