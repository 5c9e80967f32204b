//! Results on their way from a worker to the keeper.

use gleason_core::FinishedBlock;
use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize};
use std::io::{self, BufWriter, Write};

/// What a worker has counted since its last delivery.
#[derive(Clone, Serialize, Deserialize)]
pub struct Delivery {
    /// The worker's share.
    pub share: usize,
    /// The blocks that it has finished.
    pub blocks: Vec<FinishedBlock>,
    /// How much of the share is done, from 0 to 1.
    pub fraction: f64,
    /// Whether the share is done.
    pub done: bool,
}

/// A [`Delivery`] that the page passes on unread. It can have megabytes, so each thread hands it over to the
/// next: copies would lie in every worker until its garbage is collected.
#[derive(Clone, Serialize, Deserialize)]
pub struct Parcel {
    /// Whether the share is done.
    pub done: bool,
    /// The delivery in JSON, as an array of `ArrayBuffer`s.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub content: wasm_bindgen::JsValue,
}

/// A parcel comes in buffers of about this size.
const BUFFER_BYTES: usize = 1 << 18;

/// Sends bytes out of WebAssembly's memory, which never shrinks.
struct Buffers<'a>(&'a Array);

impl Write for Buffers<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.push(&Uint8Array::from(bytes).buffer());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl From<&Delivery> for Parcel {
    fn from(delivery: &Delivery) -> Self {
        let buffers = Array::new();
        let out = BufWriter::with_capacity(BUFFER_BYTES, Buffers(&buffers));
        serde_json::to_writer(out, delivery).expect("a delivery is plain data");
        Self { done: delivery.done, content: buffers.into() }
    }
}

impl Parcel {
    /// The delivery.
    pub fn open(&self) -> serde_json::Result<Delivery> {
        let pieces: Vec<Vec<u8>> = self.buffers().iter().map(|buffer| Uint8Array::new(&buffer).to_vec()).collect();
        serde_json::from_slice(&pieces.concat())
    }

    /// About its size, rounded down. Most have none to speak of, and the keeper gives receipts only for the others.
    pub fn bytes(&self) -> usize {
        (self.buffers().length() as usize).saturating_sub(1) * BUFFER_BYTES
    }

    pub(crate) fn buffers(&self) -> Array {
        Array::from(&self.content)
    }
}

/// The keeper's word that it has taken in a parcel.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Receipt {
    /// The sender's share.
    pub share: usize,
    /// The [`Parcel::bytes`].
    pub bytes: usize,
}
