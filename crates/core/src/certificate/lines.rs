//! Cuts a stream of bytes into lines, however an editor has saved them.

/// Of a longer line only the start is kept: enough to see that it is a comment, or to quote it.
pub(super) const LONGEST: usize = 1024;

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
}

#[derive(Default)]
pub(super) struct Lines {
    /// Known after the first two bytes.
    encoding: Option<Encoding>,
    /// The first byte of a pair.
    held: Option<u8>,
    line: Vec<u8>,
    after_return: bool,
}

impl Lines {
    /// Takes one byte, and returns whether it ended a line. Then [`Lines::line`] is that line.
    #[inline]
    pub fn push(&mut self, byte: u8) -> bool {
        if self.encoding == Some(Encoding::Utf8) {
            return self.add(byte);
        }
        let Some(first) = self.held.take() else {
            self.held = Some(byte);
            return false;
        };
        let encoding = *self.encoding.get_or_insert(match [first, byte] {
            [0xfe, 0xff] | [0, _] => Encoding::Utf16 { big_endian: true },
            [0xff, 0xfe] | [_, 0] => Encoding::Utf16 { big_endian: false },
            _ => Encoding::Utf8,
        });
        let Encoding::Utf16 { big_endian } = encoding else {
            // A line that ends here is empty, and only its number matters.
            self.held = self.add(first).then_some(byte);
            return self.held.is_some() || self.add(byte);
        };
        let unit = if big_endian { u16::from_be_bytes([first, byte]) } else { u16::from_le_bytes([first, byte]) };
        let character = char::from_u32(unit.into()).unwrap_or(char::REPLACEMENT_CHARACTER);
        character.encode_utf8(&mut [0; 4]).bytes().fold(false, |_, byte| self.add(byte))
    }

    #[inline]
    fn add(&mut self, byte: u8) -> bool {
        let was_return = std::mem::replace(&mut self.after_return, byte == b'\r');
        match byte {
            b'\n' => return !was_return,
            b'\r' => return true,
            _ if self.line.len() <= LONGEST => self.line.push(byte),
            _ => {}
        }
        false
    }

    /// The line at hand. It is longer than [`LONGEST`] if it was cut.
    pub fn line(&self) -> &[u8] {
        &self.line
    }

    /// Begins the next line, and returns whether that has ended already.
    pub fn advance(&mut self) -> bool {
        self.line.clear();
        self.held.take().is_some_and(|byte| self.add(byte))
    }
}
