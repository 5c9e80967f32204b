//! Tries again where a file is only busy.

use std::io::{Error, ErrorKind, Result};
use std::time::Duration;

/// Repeats an action for about two seconds while the file is busy. Windows refuses to replace a file
/// that an editor, a backup or a virus scanner has open.
pub fn patiently(mut sleep: impl FnMut(Duration), mut action: impl FnMut() -> Result<()>) -> Result<()> {
    for doublings in 0..8 {
        match action() {
            Err(cause) if is_busy(&cause) => sleep(Duration::from_millis(8 << doublings)),
            result => return result,
        }
    }
    action()
}

fn is_busy(cause: &Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    matches!(cause.kind(), ErrorKind::PermissionDenied | ErrorKind::ResourceBusy)
        || (cfg!(windows) && cause.raw_os_error() == Some(SHARING_VIOLATION))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The outcome and the number of tries, for an action that fails so often.
    fn run(kind: ErrorKind, failures: usize) -> (bool, usize) {
        let mut tries = 0;
        let action = || {
            tries += 1;
            if tries > failures { Ok(()) } else { Err(kind.into()) }
        };
        (patiently(drop, action).is_ok(), tries)
    }

    #[test]
    fn only_a_busy_file_is_waited_for_and_not_for_ever() {
        assert_eq!(run(ErrorKind::PermissionDenied, 3), (true, 4));
        assert_eq!(run(ErrorKind::PermissionDenied, 100), (false, 9));
        assert_eq!(run(ErrorKind::StorageFull, 1), (false, 1));
    }
}
