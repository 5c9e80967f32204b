//! Cuts a stream of bytes into lines, however an editor has saved them.

use crate::Result;
use encoding_rs::{Decoder, UTF_8};

/// Of a longer line only the start is kept: enough to see that it is a comment, or to quote it.
pub(super) const LONGEST: usize = 1024;

pub(super) struct Lines {
    decoder: Decoder,
    line: String,
    after_return: bool,
}

impl Default for Lines {
    fn default() -> Self {
        Self { decoder: UTF_8.new_decoder(), line: String::new(), after_return: false }
    }
}

impl Lines {
    /// Hands on each line that these bytes end. One that was cut is longer than [`LONGEST`].
    pub fn read(&mut self, bytes: &[u8], is_last: bool, mut take: impl FnMut(&str) -> Result<()>) -> Result<()> {
        let mut text = String::with_capacity(self.decoder.max_utf8_buffer_length(bytes.len()).unwrap_or(0));
        let _ = self.decoder.decode_to_string(bytes, &mut text, is_last);
        for c in text.chars() {
            let was_return = std::mem::replace(&mut self.after_return, c == '\r');
            if c == '\r' || c == '\n' && !was_return {
                take(&self.line)?;
                self.line.clear();
            } else if c != '\n' && self.line.len() <= LONGEST {
                self.line.push(c);
            }
        }
        if is_last { take(&self.line) } else { Ok(()) }
    }
}
