//! Reads and writes files piece by piece, so that a tab never holds many copies of a long one. Only a worker can.

use crate::FileText;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Error, Request, Result};
use js_sys::{Array, Uint8Array};
use std::fmt::{self, Display, Write};
use wasm_bindgen::prelude::*;

/// A text of one piece stays a string: some browsers store no `Blob` in a private window.
const PIECE: usize = 1 << 22;

#[wasm_bindgen]
extern "C" {
    type Blob;
    #[wasm_bindgen(constructor)]
    fn new(parts: &Array) -> Blob;
    #[wasm_bindgen(method, getter)]
    fn size(this: &Blob) -> f64;
    #[wasm_bindgen(method)]
    fn slice(this: &Blob, start: f64, end: f64) -> Blob;

    type FileReaderSync;
    #[wasm_bindgen(constructor)]
    fn new() -> FileReaderSync;
    #[wasm_bindgen(method, catch, js_name = readAsArrayBuffer)]
    fn read(this: &FileReaderSync, blob: &Blob) -> std::result::Result<JsValue, js_sys::Error>;
}

/// A file, and how far it has been read.
pub(crate) struct Source {
    blob: Blob,
    offset: f64,
}

impl Source {
    pub fn new(FileText(text): &FileText) -> Self {
        Self { blob: Blob::new(&Array::of1(text)), offset: 0.0 }
    }

    /// So many more bytes, or all that are left; `None` at the end.
    pub fn next(&mut self, bytes: usize) -> Result<Option<Vec<u8>>> {
        if self.offset >= self.blob.size() {
            return Ok(None);
        }
        let piece = FileReaderSync::new().read(&self.blob.slice(self.offset, self.offset + bytes as f64));
        self.offset += bytes as f64;
        let refuse =
            |cause: js_sys::Error| Error::new(format!("the browser cannot read it ({})", String::from(cause.name())));
        Ok(Some(Uint8Array::new(&piece.map_err(refuse)?).to_vec()))
    }

    /// The part that has been read, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        (self.offset / self.blob.size()).min(1.0)
    }
}

/// The work in a checkpoint, which must be on this request.
pub fn open(text: &FileText, request: &Request) -> Result<Checkpoint> {
    let work = Checkpoint::read(&read(text)?)?;
    work.check_job(request).map(|()| work)
}

/// A whole checkpoint.
pub(crate) fn read(text: &FileText) -> Result<Vec<u8>> {
    if let Some(text) = text.0.as_string() {
        return Ok(text.into_bytes());
    }
    let mut source = Source::new(text);
    let size = source.blob.size() as usize;
    gleason_core::checkpoint::check_size(size)?;
    let mut bytes = Vec::with_capacity(size);
    while let Some(piece) = source.next(PIECE)? {
        bytes.extend_from_slice(&piece);
    }
    Ok(bytes)
}

pub fn write(content: &dyn Display) -> FileText {
    let mut sink = Sink::default();
    write!(sink, "{content}").expect("the sink takes everything");
    if sink.parts.length() == 0 {
        return FileText(sink.text.into());
    }
    sink.flush();
    let file = FileText(Blob::new(&sink.parts).into());
    file.add_ballast();
    file
}

#[derive(Default)]
struct Sink {
    text: String,
    /// A `Blob` cannot be made from shared memory, so each piece passes through this.
    buffer: Option<Uint8Array>,
    /// The browser moves a `Blob` out of the tab while the next piece is written.
    parts: Array,
}

impl Sink {
    fn flush(&mut self) {
        let buffer = self.buffer.get_or_insert_with(|| Uint8Array::new_with_length(PIECE as u32));
        for piece in self.text.as_bytes().chunks(PIECE) {
            let view = buffer.subarray(0, piece.len() as u32);
            view.copy_from(piece);
            self.parts.push(&Blob::new(&Array::of1(&view)));
        }
        self.text.clear();
    }
}

impl Write for Sink {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.text.len() + text.len() > PIECE {
            self.flush();
        }
        self.text += text;
        Ok(())
    }
}
