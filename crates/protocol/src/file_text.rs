//! Files in messages.

use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

/// A file's text as JavaScript holds it: a string, or a `Blob`, which is sent and stored without a copy.
/// A checkpoint can have 80 MB, so only the workers read it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct FileText(#[serde(with = "serde_wasm_bindgen::preserve")] pub JsValue);

#[wasm_bindgen]
extern "C" {
    type Blob;
    #[wasm_bindgen(method, getter)]
    fn size(this: &Blob) -> f64;
    #[wasm_bindgen(method, setter)]
    fn set_ballast(this: &Blob, ballast: ArrayBuffer);

    type ArrayBuffer;
    #[wasm_bindgen(constructor, catch)]
    fn new(bytes: f64) -> Result<ArrayBuffer, JsValue>;
}

impl FileText {
    /// Tells this thread's garbage collector the size. Chromium's takes a `Blob` for a few bytes, and lets gigabytes
    /// of a long run's old checkpoints pile up. It does count a buffer, which takes no memory while it is untouched.
    pub fn add_ballast(&self) {
        if let Some(blob) = self.0.dyn_ref::<Blob>()
            && let Ok(ballast) = ArrayBuffer::new(blob.size())
        {
            blob.set_ballast(ballast);
        }
    }
}
